#include "frc-export.h"

#include "frc-direction.h"
#include "frc-error.h"
#include "frc-number.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <math.h>

/* With plain blanks, so that a spreadsheet finds the text as it reads. */
static char *dup_plain(const char *rich)
{
    g_autofree char *plain = frc_text_to_plain(rich);
    GString *text = g_string_new(plain);
    g_string_replace(text, "\u00a0", " ", 0);
    g_string_replace(text, "\u202f", " ", 0);
    return g_string_free(text, FALSE);
}

/* Takes the table. */
static FrcExport *export_new(const char *name, FrcTable *table, const FrcSheet *sheet)
{
    FrcExport *self = g_new(FrcExport, 1);
    *self = (FrcExport){name, table, g_ptr_array_new_with_free_func(g_free)};
    for (guint i = 0; i < sheet->warnings->len; i++) {
        const FrcWarning *warning = &g_array_index(sheet->warnings, FrcWarning, i);
        g_autofree char *message = dup_plain(warning->message);
        g_ptr_array_add(self->notes,
                        g_strdup_printf(_("Warning (%s): %s"), warning->code, message));
    }
    return self;
}

void frc_export_free(FrcExport *self)
{
    if (!self)
        return;
    frc_table_free(self->table);
    g_ptr_array_unref(self->notes);
    g_free(self);
}

static char *dup_cell(const FrcSheetCell *cell)
{
    if (cell->is_number)
        return g_strdup(isfinite(cell->value) ? frc_number_exact(cell->value).text : "");
    g_autofree char *plain = dup_plain(cell->full_text ? cell->full_text : cell->text);
    /* A cell stands alone, and a name in it must match the name in the user's table. */
    GString *text = g_string_new(plain);
    g_string_replace(text, FRC_LEFT_TO_RIGHT_MARK, "", 0);
    return g_string_free(text, FALSE);
}

FrcExport *frc_export_new_for_table(const FrcSheet *sheet, const FrcSheetTable *table)
{
    g_return_val_if_fail(!table->is_pending, NULL);
    const guint width = table->n_columns;
    FrcTable *plain = frc_table_new();
    for (guint column = 0; column < width; column++) {
        const FrcColumn heading = {dup_cell(frc_sheet_table_get_cell(table, column)), NULL};
        frc_table_insert_column(plain, column, heading);
    }
    for (guint first = width; first < table->cells->len; first += width) {
        const guint row = frc_table_append_row(plain, 0);
        for (guint column = 0; column < width; column++) {
            g_autofree char *text = dup_cell(frc_sheet_table_get_cell(table, first + column));
            frc_table_set_cell(plain, row, column, text);
        }
    }
    FrcExport *self = export_new(table->name, plain, sheet);
    /* A title may hold the unit. */
    g_ptr_array_insert(self->notes, 0, dup_plain(table->title));
    return self;
}

static FrcTable *tabulate_results(const FrcSheet *sheet)
{
    FrcTable *table = frc_table_new();
    frc_table_insert_column(table, 0, (FrcColumn){g_strdup("key"), NULL});
    frc_table_insert_column(table, 1, (FrcColumn){g_strdup("value"), NULL});
    g_autoptr(GArray) values = frc_result_flatten(sheet->results);
    for (guint i = 0; i < values->len; i++) {
        const FrcKeyedValue *value = &g_array_index(values, FrcKeyedValue, i);
        const guint row = frc_table_append_row(table, 0);
        frc_table_set_cell(table, row, 0, value->key);
        frc_table_set_cell(table, row, 1, frc_number_exact(value->value).text);
    }
    return table;
}

static const FrcSheetTable *find_table(const FrcSheet *sheet, const char *name)
{
    g_autoptr(GPtrArray) tables = frc_sheet_list_tables(sheet);
    for (guint i = 0; i < tables->len; i++) {
        const FrcSheetTable *table = tables->pdata[i];
        if (g_str_equal(table->name, name))
            return table;
    }
    return NULL;
}

static gboolean has_tests(const FrcDossier *dossier)
{
    return dossier->tests->columns->len > 0 && dossier->tests->rows->len > 0;
}

static gboolean exists(const FrcDossier *dossier, const FrcSheet *sheet, const char *name)
{
    if (g_str_equal(name, FRC_EXPORT_TESTS))
        return has_tests(dossier);
    return g_str_equal(name, FRC_EXPORT_RESULTS) || find_table(sheet, name);
}

gboolean frc_export_is_ready(const FrcDossier *dossier, const FrcSheet *sheet, const char *name)
{
    if (!frc_sheet_has_results(sheet) || !exists(dossier, sheet, name))
        return FALSE;
    if (g_str_equal(name, FRC_EXPORT_RESULTS))
        return !sheet->is_pending && !sheet->awaits_studies;
    const FrcSheetTable *table = find_table(sheet, name);
    return !table || !table->is_pending;
}

static void refuse_name(const FrcDossier *dossier, const FrcSheet *sheet, const char *name,
                        GError **error)
{
    g_autoptr(GString) names = g_string_new(has_tests(dossier) ? FRC_EXPORT_TESTS ", " : "");
    g_string_append(names, FRC_EXPORT_RESULTS);
    g_autoptr(GPtrArray) tables = frc_sheet_list_tables(sheet);
    for (guint i = 0; i < tables->len; i++) {
        const FrcSheetTable *table = tables->pdata[i];
        g_string_append_printf(names, ", %s", table->name);
    }
    g_autofree char *clean = frc_text_dup_clean(name);
    frc_fail(error, FRC_ERROR_INVALID, _("This calibration has no table “%s”. Choose one of: %s."),
             clean, names->str);
}

FrcExport *frc_export_new(const FrcDossier *dossier, const FrcSheet *sheet, const char *name,
                          GError **error)
{
    if (frc_sheet_has_results(sheet) && !exists(dossier, sheet, name)) {
        refuse_name(dossier, sheet, name, error);
        return NULL;
    }
    if (!frc_export_is_ready(dossier, sheet, name)) {
        frc_fail(error, FRC_ERROR_INVALID,
                 _("There are no finished results to export. Complete the input, and let the "
                   "calculation end."));
        return NULL;
    }
    if (g_str_equal(name, FRC_EXPORT_TESTS))
        return export_new(FRC_EXPORT_TESTS, frc_export_add_outcomes(dossier, sheet), sheet);
    if (g_str_equal(name, FRC_EXPORT_RESULTS))
        return export_new(FRC_EXPORT_RESULTS, tabulate_results(sheet), sheet);
    return frc_export_new_for_table(sheet, find_table(sheet, name));
}
