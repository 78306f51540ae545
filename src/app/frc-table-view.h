/* A table of the sheet, to be read, copied and saved. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_TABLE_VIEW (frc_table_view_get_type())
G_DECLARE_FINAL_TYPE(FrcTableView, frc_table_view, FRC, TABLE_VIEW, GtkBox)

/* A table that is out of date or pending cannot be copied or saved. */
void frc_table_view_show(FrcTableView *self, FrcSheet *sheet, const FrcSheetTable *table,
                         gboolean is_stale);
