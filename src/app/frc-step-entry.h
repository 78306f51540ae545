/* A step in the sidebar: its number, name and result, and a mark if it has a warning. */
#pragma once

#include "frc-study.h"
#include "frc-ui.h"

#define FRC_TYPE_STEP_ENTRY (frc_step_entry_get_type())
G_DECLARE_FINAL_TYPE(FrcStepEntry, frc_step_entry, FRC, STEP_ENTRY, GtkListBoxRow)

void frc_step_entry_show(FrcStepEntry *self, const FrcSheet *sheet, guint index, gboolean is_stale);
/* The sheet need not have it yet. */
void frc_step_entry_show_study(FrcStepEntry *self, const FrcSheet *sheet, const FrcStudyKind *kind,
                               gboolean is_stale);
