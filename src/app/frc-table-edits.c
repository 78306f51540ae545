#include "frc-table-edits.h"

#include "frc-error.h"
#include "frc-export.h"
#include "frc-number.h"

#include <glib/gi18n.h>

char *frc_cell_dup_shown(const FrcTable *table, FrcCell cell)
{
    if (cell.row >= table->rows->len)
        return g_strdup("");
    return frc_number_dup_for_typing(frc_table_get_cell(table, cell.row, cell.column));
}

void frc_cell_type(FrcTable *table, FrcCell cell, const char *typed)
{
    g_autofree char *number = frc_number_dup_from_typed(typed);
    if (cell.row == table->rows->len)
        frc_table_append_row(table, 0);
    frc_table_set_cell(table, cell.row, cell.column, number ? number : typed);
}

gboolean frc_range_contains(FrcCellRange range, FrcCell cell)
{
    return cell.row >= range.first.row && cell.row <= range.last.row &&
           cell.column >= range.first.column && cell.column <= range.last.column;
}

guint frc_range_count_rows(const FrcTable *table, FrcCellRange range)
{
    return MIN(range.last.row + 1, table->rows->len) - MIN(range.first.row, table->rows->len);
}

static void append_cell(GString *text, const char *cell, gboolean ends_line)
{
    frc_export_append_cell(text, cell);
    g_string_append_c(text, ends_line ? '\n' : '\t');
}

char *frc_range_dup_text(const FrcTable *table, FrcCellRange range, gboolean with_headings)
{
    GString *text = g_string_new(NULL);
    for (guint column = range.first.column; with_headings && column <= range.last.column;
         column++) {
        g_autofree char *heading = frc_column_dup_heading(frc_table_get_column(table, column));
        append_cell(text, heading, column == range.last.column);
    }
    for (guint i = 0; i < frc_range_count_rows(table, range); i++) {
        for (guint column = range.first.column; column <= range.last.column; column++) {
            g_autofree char *cell =
                frc_cell_dup_shown(table, (FrcCell){range.first.row + i, column});
            append_cell(text, cell, column == range.last.column);
        }
    }
    return g_string_free(text, FALSE);
}

void frc_range_clear(FrcTable *table, FrcCellRange range)
{
    for (guint i = 0; i < frc_range_count_rows(table, range); i++) {
        for (guint column = range.first.column; column <= range.last.column; column++)
            frc_table_set_cell(table, range.first.row + i, column, "");
    }
}

void frc_table_add_usual_columns(FrcTable *table)
{
    if (table->columns->len > 0)
        return;
    frc_table_insert_column(table, 0, frc_column_from_heading("r_e"));
    frc_table_insert_column(table, 1, frc_column_from_heading("r_t"));
}

static void append_unnamed_column(FrcTable *table)
{
    const guint position = table->columns->len;
    for (guint number = position + 1;; number++) {
        g_autofree char *name = g_strdup_printf(_("column %u"), number);
        int namesake;
        if (frc_table_find_columns(table, name, &namesake) == 0) {
            frc_table_insert_column(table, position, (FrcColumn){g_steal_pointer(&name), NULL});
            return;
        }
    }
}

static gboolean grow_to_hold(FrcTable *table, FrcCell last, GError **error)
{
    if (last.row >= FRC_MAX_ROWS || last.column >= FRC_MAX_COLUMNS)
        return frc_fail(error, FRC_ERROR_LIMIT,
                        _("The table would grow beyond the limit of %d rows and %d columns. Paste "
                          "only the tests and columns that you need."),
                        FRC_MAX_ROWS, FRC_MAX_COLUMNS);
    while (table->rows->len <= last.row)
        frc_table_append_row(table, 0);
    while (table->columns->len <= last.column)
        append_unnamed_column(table);
    return TRUE;
}

gboolean frc_range_paste(FrcTable *table, FrcCellRange *range, const FrcTable *block,
                         GError **error)
{
    const guint height = block->rows->len;
    const guint width = block->columns->len;
    if (height == 0 || width == 0)
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("The clipboard holds no cells. Copy some in your spreadsheet first."));
    const FrcCell first = range->first;
    if (height * width > 1)
        range->last = (FrcCell){first.row + height - 1, first.column + width - 1};
    if (!grow_to_hold(table, range->last, error))
        return FALSE;

    for (guint row = first.row; row <= range->last.row; row++) {
        for (guint column = first.column; column <= range->last.column; column++)
            frc_table_set_cell(table, row, column,
                               frc_table_get_cell(block, (row - first.row) % height,
                                                  (column - first.column) % width));
        const char *reason = frc_table_get_row(block, (row - first.row) % height)->excluded;
        if (reason)
            frc_table_set_excluded(table, row, reason);
    }
    return TRUE;
}

int frc_find_rival(const FrcDossier *dossier, guint column)
{
    for (guint i = 0; i < dossier->rivals->len; i++) {
        const char *reference = g_array_index(dossier->rivals, FrcRival, i).column;
        int found;
        if (reference && frc_table_find_columns(dossier->tests, reference, &found) > 0 &&
            found == (int)column)
            return (int)i;
    }
    return -1;
}
