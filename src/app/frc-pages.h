/* The pages of a dossier, and which of them holds each input. */
#pragma once

#include "frc-sheet.h"

typedef enum {
    FRC_PAGE_TESTS,
    FRC_PAGE_MODEL,
    FRC_PAGE_CALIBRATION,
    FRC_PAGE_STUDIES,
    FRC_PAGE_REVIEW,
} FrcPage;

/* As in frc-window.ui, and as the target of the action win.page. */
const char *frc_page_get_name(FrcPage page);
FrcPage frc_page_of_place(const FrcPlace *place);
