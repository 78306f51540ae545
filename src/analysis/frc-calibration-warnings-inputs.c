/* The warnings about the model and the table, which hold for every group alike. */
#include "frc-calibration-private.h"

#include "frc-likeness.h"
#include "frc-model-formula.h"
#include "frc-similar-values.h"

enum {
    MAX_LISTED_ROWS = 20
};
static const double GREATEST_PLAUSIBLE_COV = 1;
static const double GREATEST_PLAUSIBLE_BIAS = 3;

static void check_incomplete_rows(const FrcCalibration *self)
{
    g_autoptr(GString) names = g_string_new(NULL);
    guint count = 0;
    for (guint row = 0; row < self->sheet->rows->len; row++) {
        if (g_array_index(self->sheet->rows, FrcRowOutcome, row).state != FRC_ROW_INCOMPLETE)
            continue;
        if (++count <= MAX_LISTED_ROWS)
            g_string_append_printf(
                names, "%s%s", count > 1 ? ", " : "",
                frc_test_set_name_row(&self->tests, self->dossier->tests, row, self->sheet));
    }
    if (count > MAX_LISTED_ROWS)
        g_string_append_printf(names, _(" and %u more"), count - MAX_LISTED_ROWS);
    if (count > 0)
        frc_calibration_warn(
            self, "incomplete-rows", FRC_STEP_COMPARISON,
            _("Passed over for lack of a value: %s. The factor does not cover them. Fill in the "
              "gaps, or exclude these tests with a reason."),
            names->str);
}

static void check_ungrouped_rows(const FrcCalibration *self)
{
    guint count = 0;
    for (guint i = 0; self->options->group && i < self->tests.used->len; i++)
        count += frc_test_at(self->tests.used, i)->group == NULL;
    if (count > 0)
        frc_calibration_warn(
            self, "ungrouped-rows", FRC_STEP_COMPATIBILITY,
            ngettext("%u test has no group. It counts in the whole series only, so no group’s "
                     "factor covers it. Fill in its group.",
                     "%u tests have no group. They count in the whole series only, so no group’s "
                     "factor covers them. Fill in their group.",
                     count),
            count);
}

static void check_biases(const FrcCalibration *self)
{
    const FrcModel *model = &self->model;
    for (guint i = 0; i < model->n_variables; i++) {
        const FrcBasicVariable *variable = &model->variables[i];
        const double bias = variable->distribution.mean / variable->nominal;
        /* An imperfection may well have the nominal value 0. */
        if (isnormal(bias) && fmax(bias, 1 / bias) > GREATEST_PLAUSIBLE_BIAS)
            frc_calibration_warn(
                self, "large-bias", FRC_STEP_MODEL,
                _("The mean of $%s$ is %s times its nominal value, and $γ_M^*$ changes with it. "
                  "Give both in one unit, and a bias as their quotient: 1.15, not 15."),
                variable->symbol, FRC_NUM(bias));
    }
}

static void check_unused_variables(const FrcCalibration *self)
{
    const FrcModel *model = &self->model;
    for (guint i = 0; i < model->n_variables; i++) {
        if (model->sds[i] > 0 && !frc_model_uses_value(model, i))
            frc_calibration_warn(
                self, "unused-variable", FRC_STEP_MODEL,
                _("$%s$ is random, but the result of the formula does not depend on it, so the "
                  "factor does not cover its scatter. Use it outside nominal(), or remove it."),
                model->variables[i].symbol);
    }
}

static void check_unbound_variables(const FrcCalibration *self)
{
    if (!self->tests.columns.computes_r_t)
        return;
    g_autofree FrcLikelyColumn *likely = frc_likeness_dup_possible_columns(self->dossier);
    for (guint i = 0; i < self->model.n_variables; i++) {
        if (likely[i].column == FRC_NO_COLUMN || !frc_calibration_lacks_column(self, i))
            continue;
        const char *heading = frc_table_get_column(self->dossier->tests, likely[i].column)->name;
        frc_calibration_warn(
            self, "unbound-variable", FRC_STEP_COMPARISON,
            _("$%s$ has no column, so every $r_t$ is computed with the model’s own value. If "
              "column “%s” holds it, choose that column for the variable."),
            self->model.variables[i].symbol, frc_sheet_quote(self->sheet, heading));
    }
}

static void check_texts(const FrcCalibration *self)
{
    for (guint i = 0; !self->is_stated && i < self->model.n_variables; i++) {
        const FrcBasicVariable *variable = &self->model.variables[i];
        if (frc_member_is_text_untested(&self->model, &self->tests, self->dossier->tests, i))
            frc_calibration_warn(
                self, "other-member", FRC_STEP_MODEL,
                _("The model has %s, but none of the tests that count has that text. The results "
                  "for all tests therefore belong to a member that was not tested. Give the "
                  "variable a text that the tests have."),
                frc_basic_variable_describe(variable, NAN, variable->source->text, self->sheet));
    }
}

static void warn_of_spelling(const FrcCalibration *self, FrcCalibrationStep step,
                             const char *message)
{
    if (message)
        frc_calibration_warn(self, FRC_SIMILAR_VALUES_CODE, step, "%s", message);
}

static void check_spellings(const FrcCalibration *self)
{
    const FrcTestColumns *columns = &self->tests.columns;
    for (guint i = 0; i < self->model.n_variables; i++) {
        const int column = columns->needs_specimens
                               ? frc_test_columns_get_binding(columns, i)->measured.column
                               : FRC_NO_COLUMN;
        warn_of_spelling(self, FRC_STEP_MODEL,
                         frc_similar_values_check_formula(
                             self->dossier, self->model.variables[i].source, column, self->sheet));
    }
    for (guint i = 0; !self->is_stated && i < self->dossier->filters->len; i++)
        warn_of_spelling(self, FRC_STEP_COMPARISON,
                         frc_similar_values_check_filter(self->dossier, i, self->sheet));
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 1; i < self->subsets->len; i++)
        g_ptr_array_add(names, (char *)((const FrcSubset *)self->subsets->pdata[i])->name);
    warn_of_spelling(self, FRC_STEP_COMPATIBILITY,
                     frc_similar_values_check_groups(names, self->sheet));
}

static void check_decimal_commas(const FrcCalibration *self)
{
    const char *message = frc_model_check_decimal_commas(&self->model, self->sheet);
    if (message)
        frc_calibration_warn(self, "decimal-comma", FRC_STEP_MODEL, "%s", message);
}

static void check_variable_units(const FrcCalibration *self)
{
    for (guint i = 0; self->tests.columns.needs_specimens && i < self->model.n_variables; i++) {
        const FrcBinding *binding = frc_test_columns_get_binding(&self->tests.columns, i);
        const gboolean is_unknown = binding->measured.unit_match == FRC_UNITS_UNKNOWN ||
                                    binding->nominal.unit_match == FRC_UNITS_UNKNOWN;
        if (is_unknown && frc_model_uses(&self->model, i))
            frc_calibration_warn(
                self, "unknown-units", FRC_STEP_COMPARISON,
                _("$%s$ and its column have different units that cannot be converted here, so the "
                  "numbers are used as they stand. Check that both are in one unit."),
                self->model.variables[i].symbol);
    }
}

/* A term in the wrong unit looks plausible, where a factor would not. */
static void check_additive_range(const FrcCalibration *self)
{
    double least = INFINITY;
    double greatest = 0;
    for (guint i = 0; i < self->tests.used->len; i++) {
        least = fmin(least, frc_test_at(self->tests.used, i)->r_t);
        greatest = fmax(greatest, frc_test_at(self->tests.used, i)->r_t);
    }
    const double g = self->model.at_mean;
    if (g < FRC_LEAST_PLAUSIBLE_B * least || g > FRC_GREATEST_PLAUSIBLE_B * greatest)
        frc_calibration_warn(
            self, "outside-tests", FRC_STEP_MEAN_CORRECTION,
            _("The model gives %s, far from the tests’ predictions of %s to %s. An additive error "
              "holds only near them. Check that the model has the tests’ unit."),
            FRC_NUM(g), FRC_NUM(least), FRC_NUM(greatest));
}

static void check_scatter(const FrcCalibration *self)
{
    const double v_rt = self->whole->annex_d.model.v_rt;
    if (v_rt == 0 && self->model.scatters)
        frc_calibration_warn(
            self, "no-basic-variables", FRC_STEP_VARIABLES,
            _("To first order the variables do not move $g$, so Annex D’s factor covers the "
              "model’s error only. Rely on Monte Carlo, which sees their whole effect."));
    else if (v_rt == 0)
        frc_calibration_warn(
            self, "no-basic-variables", FRC_STEP_VARIABLES,
            _("No basic variable scatters, so the factor covers the model’s error only. Add the "
              "strengths and dimensions that vary in real members."));
    if (fmax(v_rt, self->whole->series.v_delta) > GREATEST_PLAUSIBLE_COV)
        frc_calibration_warn(
            self, "large-scatter", FRC_STEP_VARIABLES,
            _("$V_{rt}$ = %s and $V_δ$ = %s. No resistance scatters by more than its mean, so the "
              "factor is hardly meaningful. Write a coefficient of variation as a fraction: 0.07, "
              "not 7."),
            FRC_NUM(v_rt), FRC_NUM(self->whole->series.v_delta));
}

void frc_calibration_check_inputs(const FrcCalibration *self)
{
    const guint computed = self->is_stated ? 0 : frc_table_count_computed(self->dossier->tests);
    if (computed > 0)
        frc_calibration_warn(
            self, "computed-tests", FRC_STEP_COMPARISON,
            _("%u of the tests are computed, not measured. The factor does not cover the error of "
              "that analysis: check it against real tests."),
            computed);
    check_incomplete_rows(self);
    check_ungrouped_rows(self);
    check_biases(self);
    check_unused_variables(self);
    check_unbound_variables(self);
    check_texts(self);
    check_spellings(self);
    check_decimal_commas(self);
    check_variable_units(self);
    if (self->is_additive && !self->is_stated)
        check_additive_range(self);
    if (self->is_stated && self->dossier->tests->rows->len > 0)
        frc_calibration_warn(
            self, "unused-tests", FRC_STEP_COMPARISON,
            _("The stated statistics are used, and the dossier’s tests are not. The two may "
              "disagree. To calibrate on the tests, remove the stated statistics."));
    if (self->tests.columns.unit_match == FRC_UNITS_UNKNOWN)
        frc_calibration_warn(
            self, "unknown-units", FRC_STEP_COMPARISON,
            _("$r_e$ and $r_t$ have different units that cannot be converted here, so the numbers "
              "are compared as they stand. Check that both columns are in one unit."));
    check_scatter(self);
}
