#include "frc-test-columns.h"

#include "frc-text.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
    MAX_LISTED_COLUMNS = 20
};

static const char *list_columns(const FrcTable *table, FrcSheet *sheet)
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

static int find_named_column(const FrcTable *table, const char *name, FrcPlace place,
                             FrcSheet *sheet)
{
    int column;
    const guint count = frc_table_find_columns(table, name, &column);
    if (count == 1)
        return column;

    if (count == 0)
        frc_sheet_refuse(sheet, place, _("There is no column “%s”. Choose one of: %s."),
                         frc_sheet_quote(sheet, name), list_columns(table, sheet));
    else
        frc_sheet_refuse(sheet, place, _("Several columns are called “%s”. Rename all but one."),
                         frc_sheet_quote(sheet, name));
    return FRC_NO_COLUMN;
}

static void check_role(const FrcRoles *roles, FrcRole role, const FrcDossier *dossier,
                       FrcSheet *sheet)
{
    const FrcPlace place = {.kind = FRC_PLACE_ROLE, .option = frc_role_get_option(role)};
    g_autofree char *reference = frc_record_dup(&dossier->calibration.record, place.option);
    if (reference) {
        const int column = find_named_column(dossier->tests, reference, place, sheet);
        if (column != FRC_NO_COLUMN && frc_roles_get_role(roles, column) != role)
            frc_sheet_refuse(sheet, place,
                             _("Column “%s” has two roles. Give each its own column."),
                             frc_sheet_quote(sheet, reference));
        return;
    }

    const gboolean is_needed = role < FRC_ROLE_RATIO && !dossier->calibration.ratio;
    if (!is_needed || roles->columns[role] != FRC_NO_COLUMN)
        return;
    const char *wanted = role == FRC_ROLE_MEASURED ? _("the measured resistance $r_e$")
                                                   : _("the predicted resistance $r_t$");
    if (roles->candidates[role] > 1)
        frc_sheet_ask(sheet, place, _("Several columns could hold %s. The columns are: %s."),
                      wanted, list_columns(dossier->tests, sheet));
    else
        frc_sheet_ask(sheet, place,
                      _("No heading says which column holds %s. The columns are: %s."), wanted,
                      list_columns(dossier->tests, sheet));
}

static void find_filtered_columns(FrcTestColumns *self, const FrcDossier *dossier, FrcSheet *sheet)
{
    for (guint i = 0; i < dossier->filters->len; i++) {
        const FrcFilter *filter = &g_array_index(dossier->filters, FrcFilter, i);
        const FrcPlace place = frc_place_of_option(FRC_OPTION_FILTER_COLUMN, i);
        int column = FRC_NO_COLUMN;
        if (filter->column)
            column = find_named_column(dossier->tests, filter->column, place, sheet);
        else
            frc_sheet_ask(sheet, place, _("Filter %u names no column. Choose one."), i + 1);
        if (filter->min > filter->max)
            frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_FILTER_MAX, i),
                             _("Filter %u has its upper limit below its lower one. Swap them."),
                             i + 1);
        g_array_append_val(self->filtered, column);
    }
}

static void find_variable_columns(FrcTestColumns *self, const FrcDossier *dossier, FrcSheet *sheet)
{
    for (guint i = 0; i < dossier->variables->len; i++) {
        const FrcVariable *variable = frc_dossier_get_variable(dossier, i);
        int column = FRC_NO_COLUMN;
        if (variable->column)
            column = find_named_column(dossier->tests, variable->column,
                                       frc_place_of_option(FRC_OPTION_VARIABLE_COLUMN, i), sheet);
        else if (variable->name)
            frc_table_find_columns(dossier->tests, variable->name, &column);
        g_array_append_val(self->variables, column);
    }
}

static void match_units(FrcTestColumns *self, const FrcTable *table, FrcSheet *sheet)
{
    const char *measured = frc_table_get_column(table, self->measured)->unit;
    const char *predicted = frc_table_get_column(table, self->predicted)->unit;
    self->unit = predicted ? predicted : measured;
    self->unit_match = frc_unit_match(measured, predicted, &self->to_predicted_unit);
    if (self->unit_match == FRC_UNITS_INCOMPATIBLE)
        frc_sheet_refuse(sheet, (FrcPlace){.kind = FRC_PLACE_TESTS},
                         _("$r_e$ is in %s and $r_t$ in %s, which measure different things. "
                           "Correct a heading, or choose another column."),
                         frc_sheet_quote(sheet, measured), frc_sheet_quote(sheet, predicted));
}

gboolean frc_test_columns_init(FrcTestColumns *self, const FrcDossier *dossier, FrcSheet *sheet)
{
    const FrcCalibrationOptions *options = &dossier->calibration;
    const guint earlier_problems = sheet->problems->len;
    *self = (FrcTestColumns){.roles = frc_roles_find(dossier), .to_predicted_unit = 1};
    self->measured = self->roles.columns[options->ratio ? FRC_ROLE_RATIO : FRC_ROLE_MEASURED];
    self->predicted = self->roles.columns[FRC_ROLE_PREDICTED];
    self->filtered = g_array_new(FALSE, FALSE, sizeof(int));
    self->variables = g_array_new(FALSE, FALSE, sizeof(int));

    if (options->ratio && (options->r_e || options->r_t))
        frc_sheet_refuse(
            sheet, frc_place_of_option(FRC_OPTION_RATIO, 0),
            _("A column of ratios stands in for $r_e$ and $r_t$. Name either it or them."));
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++)
        check_role(&self->roles, role, dossier, sheet);
    find_filtered_columns(self, dossier, sheet);
    find_variable_columns(self, dossier, sheet);
    if (self->measured != FRC_NO_COLUMN && self->predicted != FRC_NO_COLUMN)
        match_units(self, dossier->tests, sheet);
    return sheet->problems->len == earlier_problems;
}

void frc_test_columns_clear(FrcTestColumns *self)
{
    g_clear_pointer(&self->filtered, g_array_unref);
    g_clear_pointer(&self->variables, g_array_unref);
}
