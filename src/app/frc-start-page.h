/* The drafts, ways to begin, recent dossiers and examples. Each is an action of the window. */
#pragma once

#include "frc-draft-file.h"
#include "frc-ui.h"

#define FRC_TYPE_START_PAGE (frc_start_page_get_type())
G_DECLARE_FINAL_TYPE(FrcStartPage, frc_start_page, FRC, START_PAGE, AdwBin)

void frc_start_page_show_recent(FrcStartPage *self, const char *const *paths);
/* FrcOrphan. */
void frc_start_page_show_drafts(FrcStartPage *self, const GPtrArray *orphans);
/* Its time and its number of tests. */
char *frc_start_page_describe_draft(const FrcOrphan *orphan);
