#include "frc-rows.h"

#include "frc-number.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MAX_LISTED_COLUMNS = 20
};

const char *frc_rows_list_columns(const FrcTable *table, FrcSheet *sheet)
{
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < MIN(table->columns->len, MAX_LISTED_COLUMNS); i++) {
        g_autofree char *name = frc_text_dup_name(frc_table_get_column(table, i)->name);
        g_string_append_printf(list, "%s%s", i > 0 ? ", " : "", name);
    }
    if (table->columns->len > MAX_LISTED_COLUMNS)
        g_string_append(list, ", …");
    return frc_sheet_take(sheet, g_string_free(list, FALSE));
}

int frc_rows_find_column(const FrcTable *table, const char *name, FrcPlace place, FrcSheet *sheet)
{
    int column;
    const guint count = frc_table_find_columns(table, name, &column);
    if (count == 1)
        return column;

    if (count == 0)
        frc_sheet_refuse(sheet, place, _("There is no column “%s”. Choose one of: %s."),
                         frc_sheet_quote(sheet, name), frc_rows_list_columns(table, sheet));
    else
        frc_sheet_refuse(sheet, place, _("Several columns are called “%s”. Rename all but one."),
                         frc_sheet_quote(sheet, name));
    return FRC_NO_COLUMN;
}

void frc_rows_find_filtered(const FrcDossier *dossier, GArray *columns, FrcSheet *sheet)
{
    for (guint i = 0; i < dossier->filters->len; i++) {
        const FrcFilter *filter = &g_array_index(dossier->filters, FrcFilter, i);
        const FrcPlace place = frc_place_of_option(FRC_OPTION_FILTER_COLUMN, i);
        int column = FRC_NO_COLUMN;
        if (filter->column)
            column = frc_rows_find_column(dossier->tests, filter->column, place, sheet);
        else
            frc_sheet_ask(sheet, place, _("Filter %u names no column. Choose one."), i + 1);
        if (filter->min > filter->max)
            frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_FILTER_MAX, i),
                             _("Filter %u has its upper limit below its lower one. Swap them."),
                             i + 1);
        g_array_append_val(columns, column);
    }
}

static gboolean cell_equals(const char *cell, const char *wanted)
{
    double cell_value;
    double wanted_value;
    if (frc_number_parse(cell, &cell_value) && frc_number_parse(wanted, &wanted_value))
        return cell_value == wanted_value;
    return g_str_equal(cell, wanted);
}

static FrcRowState apply_filter(const FrcFilter *filter, const char *cell)
{
    if (filter->equals && !cell_equals(cell, filter->equals))
        return FRC_ROW_FILTERED;
    if (isnan(filter->min) && isnan(filter->max))
        return FRC_ROW_USED;

    double value;
    const FrcCellKind kind = frc_cell_read(cell, &value);
    if (kind != FRC_CELL_NUMBER)
        return kind == FRC_CELL_MISSING ? FRC_ROW_INCOMPLETE : FRC_ROW_INVALID;
    return value < filter->min || value > filter->max ? FRC_ROW_FILTERED : FRC_ROW_USED;
}

FrcRowState frc_rows_apply_filters(const FrcDossier *dossier, const GArray *columns, guint row,
                                   int *unreadable_column)
{
    FrcRowState worst = FRC_ROW_USED;
    int unreadable = FRC_NO_COLUMN;
    *unreadable_column = FRC_NO_COLUMN;
    for (guint i = 0; i < dossier->filters->len; i++) {
        const int column = g_array_index(columns, int, i);
        const FrcRowState state = apply_filter(&g_array_index(dossier->filters, FrcFilter, i),
                                               frc_table_get_cell(dossier->tests, row, column));
        if (state == FRC_ROW_FILTERED)
            return state;
        if (state == FRC_ROW_INVALID)
            unreadable = column;
        worst = MAX(worst, state);
    }
    *unreadable_column = unreadable;
    return worst;
}

const char *frc_rows_name(const FrcTable *table, int label_column, guint row, FrcSheet *sheet)
{
    const char *label =
        label_column == FRC_NO_COLUMN ? "" : frc_table_get_cell(table, row, label_column);
    if (frc_cell_is_blank(label))
        return frc_sheet_printf(sheet, _("row %u"), row + 1);
    return frc_sheet_printf(sheet, _("row %u (%s)"), row + 1, frc_sheet_quote(sheet, label));
}

void frc_rows_refuse_cell(const FrcTable *table, const char *row_name, FrcPlace place,
                          const char *reason, FrcSheet *sheet)
{
    g_autofree char *heading = frc_text_dup_name(frc_table_get_column(table, place.column)->name);
    /* Translators: a column's name, "row 7", the cell's text, and "is not a number. …" */
    frc_sheet_refuse(sheet, place, _("Column %s, %s: “%s” %s"), heading, row_name,
                     frc_sheet_quote(sheet, frc_table_get_cell(table, place.row, place.column)),
                     reason);
}

const char *frc_rows_get_unreadable_reason(void)
{
    return _("is not a number. Correct it, or exclude the test.");
}
