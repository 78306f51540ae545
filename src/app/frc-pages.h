/* The pages of a dossier, and which of them holds each input. */
#pragma once

#include "frc-sheet.h"

typedef enum {
    FRC_PAGE_TESTS,
    FRC_PAGE_MODEL,
    FRC_PAGE_CALIBRATION,
    FRC_PAGE_STUDIES,
} FrcPage;

/* As in frc-window.ui, and as the target of the action win.page. */
const char *frc_page_get_name(FrcPage page);
FrcPage frc_page_of_place(const FrcPlace *place);

/* Studies are numbered on from the steps. */
static inline const FrcStep *frc_sheet_get_step(const FrcSheet *sheet, guint index)
{
    return index < sheet->steps->len ? sheet->steps->pdata[index]
                                     : sheet->studies->pdata[index - sheet->steps->len];
}
