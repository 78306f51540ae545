/* The tests as a spreadsheet. One widget paints every cell, and one entry edits the cell under the
 * cursor, so the number of rows does not matter. Emits "selection-changed".
 * Its scroll bars must always be shown: GTK loses the layout if one appears during it. */
#pragma once

#include "frc-roles.h"
#include "frc-table-edits.h"
#include "frc-ui.h"

#define FRC_TYPE_GRID (frc_grid_get_type())
G_DECLARE_FINAL_TYPE(FrcGrid, frc_grid, FRC, GRID, GtkWidget)

void frc_grid_bind(FrcGrid *self, FrcDocument *document, GMenuModel *cell_menu,
                   GMenuModel *column_menu);

FrcRole frc_grid_get_role(const FrcGrid *self, guint column);
/* Whether the cursor was ever put anywhere in this dossier, rather than just starting there. */
gboolean frc_grid_has_moved(const FrcGrid *self);
FrcCell frc_grid_get_cursor(const FrcGrid *self);
FrcCellRange frc_grid_get_selection(const FrcGrid *self);
/* Both end an edit, and scroll the cursor into sight. The cursor goes to the first cell. */
void frc_grid_select(FrcGrid *self, FrcCellRange range);
void frc_grid_move_to(FrcGrid *self, FrcCell cell);

/* Rich text on why the cell is marked or its row does not count, or NULL. */
char *frc_grid_dup_remark(const FrcGrid *self, FrcCell cell);
/* In the widget's coordinates. */
GdkRectangle frc_grid_get_cell_area(const FrcGrid *self, FrcCell cell);
