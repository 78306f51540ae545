#include "frc-test-columns.h"

#include "frc-rows.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <math.h>

static void check_role(const FrcTestColumns *self, FrcRole role, const FrcDossier *dossier,
                       FrcSheet *sheet)
{
    const FrcRoles *roles = &self->roles;
    const FrcPlace place = {.kind = FRC_PLACE_ROLE, .option = frc_role_get_option(role)};
    g_autofree char *reference = frc_record_dup(&dossier->calibration.record, place.option);
    if (reference) {
        const int column = frc_rows_find_column(dossier->tests, reference, place, sheet);
        if (column != FRC_NO_COLUMN && frc_roles_get_role(roles, column) != role)
            frc_sheet_refuse(sheet, place,
                             _("Column “%s” has two roles. Give each its own column."),
                             frc_sheet_quote(sheet, reference));
        return;
    }

    const gboolean is_computed = role == FRC_ROLE_PREDICTED && self->computes_r_t;
    const gboolean is_needed = role < FRC_ROLE_RATIO && !dossier->calibration.ratio && !is_computed;
    if (!is_needed || roles->columns[role] != FRC_NO_COLUMN)
        return;
    const char *wanted = role == FRC_ROLE_MEASURED ? _("the measured resistance $r_e$")
                                                   : _("the predicted resistance $r_t$");
    if (roles->candidates[role] > 1)
        frc_sheet_ask(sheet, place, _("Several columns could hold %s. The columns are: %s."),
                      wanted, frc_rows_list_columns(dossier->tests, sheet));
    else
        frc_sheet_ask(sheet, place,
                      _("No heading says which column holds %s. The columns are: %s."), wanted,
                      frc_rows_list_columns(dossier->tests, sheet));
}

typedef struct {
    FrcTestColumns *columns;
    const FrcDossier *dossier;
    const FrcModel *model;
    FrcSheet *sheet;
} Finder;

static FrcBoundColumn convert_column(const Finder *finder, int column, const char *unit)
{
    FrcBoundColumn bound = {column, 1, FRC_UNITS_SAME};
    if (column != FRC_NO_COLUMN)
        bound.unit_match = frc_unit_match(
            frc_table_get_column(finder->dossier->tests, column)->unit, unit, &bound.factor);
    return bound;
}

static FrcBoundColumn bind_column(const Finder *finder, const char *name, const char *unit,
                                  FrcPlace place)
{
    const int column =
        name ? frc_rows_find_column(finder->dossier->tests, name, place, finder->sheet)
             : FRC_NO_COLUMN;
    return convert_column(finder, column, unit);
}

static void check_kind(const Finder *finder, FrcBoundColumn bound, const char *user,
                       const char *unit, FrcPlace place)
{
    if (bound.unit_match != FRC_UNITS_INCOMPATIBLE)
        return;
    FrcSheet *sheet = finder->sheet;
    const FrcColumn *column = frc_table_get_column(finder->dossier->tests, bound.column);
    frc_sheet_refuse(sheet, place,
                     _("Column “%s” is in %s and $%s$ in %s, which measure different things. "
                       "Correct a unit, or choose another column."),
                     frc_sheet_quote(sheet, column->name), frc_sheet_quote(sheet, column->unit),
                     user, frc_sheet_quote(sheet, unit));
}

static void bind_variable(const Finder *finder, guint index)
{
    const FrcVariable *variable = frc_dossier_get_variable(finder->dossier, index);
    FrcBinding binding = {
        .measured = bind_column(finder, variable->column, variable->unit,
                                frc_place_of_option(FRC_OPTION_VARIABLE_COLUMN, index)),
        .nominal = bind_column(finder, variable->nominal_column, variable->unit,
                               frc_place_of_option(FRC_OPTION_NOMINAL_COLUMN, index)),
    };
    if (!variable->column && variable->name) {
        int namesake;
        binding.is_ambiguous =
            frc_table_find_columns(finder->dossier->tests, variable->name, &namesake) > 1;
        binding.measured = convert_column(finder, namesake, variable->unit);
    }
    g_array_append_val(finder->columns->variables, binding);
    finder->columns->binds_variables |=
        frc_binding_has_column(&binding) && frc_model_uses(finder->model, index);
}

static void check_bindings(const Finder *finder)
{
    for (guint i = 0; i < finder->model->n_variables; i++) {
        const FrcBasicVariable *variable = &finder->model->variables[i];
        const FrcBinding *binding = frc_test_columns_get_binding(finder->columns, i);
        if (!frc_model_uses(finder->model, i))
            continue;
        if (binding->is_ambiguous)
            frc_rows_find_column(finder->dossier->tests, variable->source->name,
                                 frc_place_of_option(FRC_OPTION_VARIABLE_COLUMN, i), finder->sheet);
        check_kind(finder, binding->measured, variable->symbol, variable->source->unit,
                   frc_place_of_option(FRC_OPTION_VARIABLE_COLUMN, i));
        check_kind(finder, binding->nominal, variable->symbol, variable->source->unit,
                   frc_place_of_option(FRC_OPTION_NOMINAL_COLUMN, i));
    }
}

static gboolean has_rival(const FrcTestColumns *self, int column)
{
    for (guint i = 0; i < self->rivals->len; i++) {
        if (g_array_index(self->rivals, FrcBoundColumn, i).column == column)
            return TRUE;
    }
    return FALSE;
}

static void bind_rival(const Finder *finder, guint index)
{
    FrcTestColumns *self = finder->columns;
    const char *name = g_array_index(finder->dossier->rivals, FrcRival, index).column;
    const FrcPlace place = frc_place_of_option(FRC_OPTION_RIVAL_COLUMN, index);
    const FrcBoundColumn bound = bind_column(finder, name, self->unit, place);
    check_kind(finder, bound, "r_t", self->unit, place);
    if (!name)
        frc_sheet_ask(finder->sheet, place,
                      _("Rival model %u names no column. Choose one, or remove it."), index + 1);
    else if (finder->dossier->calibration.ratio)
        frc_sheet_refuse(finder->sheet, place,
                         _("A rival model needs $r_e$, but the table holds ratios alone. Name the "
                           "columns of $r_e$ and $r_t$, or remove the rival."));
    else if (bound.column != FRC_NO_COLUMN &&
             (bound.column == self->measured || has_rival(self, bound.column)))
        frc_sheet_refuse(finder->sheet, place,
                         _("Column “%s” holds $r_e$ or is a rival model already. Choose another "
                           "column."),
                         frc_sheet_quote(finder->sheet, name));
    g_array_append_val(self->rivals, bound);
}

static void match_units(const Finder *finder)
{
    FrcTestColumns *self = finder->columns;
    FrcSheet *sheet = finder->sheet;
    const FrcTable *table = finder->dossier->tests;
    const char *measured = frc_table_get_column(table, self->measured)->unit;
    const char *predicted = self->computes_r_t ? finder->dossier->model.unit
                                               : frc_table_get_column(table, self->predicted)->unit;
    self->unit = predicted ? predicted : measured;
    self->unit_match = frc_unit_match(measured, predicted, &self->measured_factor);
    if (self->unit_match != FRC_UNITS_INCOMPATIBLE)
        return;
    if (self->computes_r_t)
        frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_MODEL_UNIT, 0),
                         _("$r_e$ is in %s and the model in %s, which measure different things. "
                           "Correct the heading or the model’s unit."),
                         frc_sheet_quote(sheet, measured), frc_sheet_quote(sheet, predicted));
    else
        frc_sheet_refuse(sheet, (FrcPlace){.kind = FRC_PLACE_TESTS},
                         _("$r_e$ is in %s and $r_t$ in %s, which measure different things. "
                           "Correct a heading, or choose another column."),
                         frc_sheet_quote(sheet, measured), frc_sheet_quote(sheet, predicted));
}

/* A difference of resistances can be added to g only in the unit of g. */
static void adopt_model_unit(const Finder *finder)
{
    FrcTestColumns *self = finder->columns;
    const char *unit = finder->dossier->model.unit;
    const FrcUnitMatch match = frc_unit_match(self->unit, unit, &self->predicted_factor);
    const gboolean tests_agree = self->unit_match != FRC_UNITS_UNKNOWN;
    if (match == FRC_UNITS_INCOMPATIBLE || match == FRC_UNITS_UNKNOWN || !tests_agree) {
        const char *other =
            tests_agree ? unit : frc_table_get_column(finder->dossier->tests, self->measured)->unit;
        frc_sheet_refuse(finder->sheet, frc_place_of_option(FRC_OPTION_FORM, 0),
                         _("The additive form needs tests and model in one unit, but %s cannot be "
                           "converted to %s. Correct a unit, or take the error as a factor."),
                         frc_sheet_quote(finder->sheet, other),
                         frc_sheet_quote(finder->sheet, self->unit));
    }
    self->measured_factor *= self->predicted_factor;
    if (unit)
        self->unit = unit;
}

static void find_resistances(const Finder *finder)
{
    FrcTestColumns *self = finder->columns;
    const FrcCalibrationOptions *options = &finder->dossier->calibration;
    const gboolean has_predictions =
        options->ratio || options->r_t || self->roles.candidates[FRC_ROLE_PREDICTED] > 0;
    self->measured = self->roles.columns[options->ratio ? FRC_ROLE_RATIO : FRC_ROLE_MEASURED];
    self->predicted = self->roles.columns[FRC_ROLE_PREDICTED];
    self->computes_r_t = !has_predictions && (!finder->model->is_product || self->binds_variables);
    self->needs_specimens = self->computes_r_t || options->variant >= FRC_VARIANT_MEASURED;

    if (options->ratio && (options->r_e || options->r_t))
        frc_sheet_refuse(
            finder->sheet, frc_place_of_option(FRC_OPTION_RATIO, 0),
            _("A column of ratios stands in for $r_e$ and $r_t$. Name either it or them."));
    for (FrcRole role = 0; role < FRC_ROLE_LABEL; role++)
        check_role(self, role, finder->dossier, finder->sheet);
    if (self->measured == FRC_NO_COLUMN ||
        (self->predicted == FRC_NO_COLUMN && !self->computes_r_t))
        return;
    match_units(finder);
    if (options->form == FRC_FORM_ADDITIVE)
        adopt_model_unit(finder);
}

gboolean frc_test_columns_init(FrcTestColumns *self, const FrcDossier *dossier,
                               const FrcModel *model, FrcSheet *sheet)
{
    const guint earlier_problems = sheet->problems->len;
    *self = (FrcTestColumns){
        .roles = frc_roles_find(dossier),
        .filtered = g_array_new(FALSE, FALSE, sizeof(int)),
        .variables = g_array_new(FALSE, FALSE, sizeof(FrcBinding)),
        .rivals = g_array_new(FALSE, FALSE, sizeof(FrcBoundColumn)),
        .measured_factor = 1,
        .predicted_factor = 1,
    };
    const Finder finder = {self, dossier, model, sheet};
    for (guint i = 0; i < model->n_variables; i++)
        bind_variable(&finder, i);
    find_resistances(&finder);
    frc_rows_find_filtered(dossier, self->filtered, sheet);
    if (self->needs_specimens)
        check_bindings(&finder);
    for (guint i = 0; i < dossier->rivals->len; i++)
        bind_rival(&finder, i);
    return sheet->problems->len == earlier_problems;
}

void frc_test_columns_clear(FrcTestColumns *self)
{
    g_clear_pointer(&self->filtered, g_array_unref);
    g_clear_pointer(&self->variables, g_array_unref);
    g_clear_pointer(&self->rivals, g_array_unref);
}
