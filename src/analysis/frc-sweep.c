/* The calibration again for each of a row of nominal values of one variable. */
#include "frc-calibration-private.h"

static const FrcSweep *get_input(const FrcCalibration *self)
{
    const GArray *sweeps = self->dossier->sweeps;
    return sweeps->len > 0 ? &g_array_index(sweeps, FrcSweep, 0) : NULL;
}

static void check_variable(const FrcCalibration *self, const char *name)
{
    const FrcPlace place = frc_place_of_option(FRC_OPTION_SWEEP_VARIABLE, 0);
    const int index = frc_dossier_find_variable(self->dossier, name);
    if (index < 0) {
        frc_sheet_refuse(self->sheet, place,
                         _("The sweep varies “%s”, which is no variable. Choose another."),
                         frc_sheet_quote(self->sheet, name));
        return;
    }
    const FrcBasicVariable *variable = &self->model.variables[index];
    if (variable->source->text)
        frc_sheet_refuse(self->sheet, place,
                         _("The sweep varies $%s$, which is a text. Choose a number."),
                         variable->symbol);
    else if (variable->is_valid && variable->distribution.sd > 0 && variable->nominal == 0)
        frc_sheet_refuse(self->sheet, place,
                         _("A sweep scales a random variable, but the nominal value of $%s$ is 0. "
                           "Add a constant to it in the formula, and vary that."),
                         variable->symbol);
}

void frc_sweep_check(const FrcCalibration *self)
{
    const FrcSweep *input = get_input(self);
    if (!input)
        return;
    for (FrcOptionId id = FRC_OPTION_SWEEP_VARIABLE; id <= FRC_OPTION_SWEEP_TO; id++) {
        if (frc_record_is_default(&input->record, id)) {
            frc_sheet_ask(self->sheet, frc_place_of_option(id, 0),
                          _("The sweep needs a variable and both ends of its range. Fill it in, or "
                            "remove it."));
            return;
        }
    }
    check_variable(self, input->variable);
    if (input->from == input->to || !isfinite((input->to - input->from) * FRC_MAX_SWEEP_POINTS))
        frc_sheet_refuse(self->sheet, frc_place_of_option(FRC_OPTION_SWEEP_TO, 0),
                         _("The sweep from %s to %s has no range that can be divided. Change one "
                           "end."),
                         FRC_GIVEN(input->from), FRC_GIVEN(input->to));
}

static double find_value(const FrcSweep *input, guint index)
{
    /* Else a range from −0.1 to 0.2 would miss 0 by a hair. */
    static const double rounding = 1e-12;
    const double last = (double)input->points - 1;
    const double range = input->to - input->from;
    if (index == 0 || index == last)
        return index == 0 ? input->from : input->to;
    const double value = input->from + range * index / last;
    return fabs(value) < rounding * fabs(range) ? 0 : value;
}

static void evaluate_point(const FrcCalibration *self, FrcSweepPoint *point)
{
    FrcSubset *subset = &point->subset;
    subset->tests = g_array_ref(self->whole->tests);
    subset->model = &point->model;
    subset->series = self->whole->series;
    subset->annex_d = self->whole->annex_d;
    point->obstacle = frc_model_init_swept(&point->model, &self->model, self->sweep.variable,
                                           point->value, self->sheet);
    if (!point->obstacle)
        point->obstacle =
            frc_calibration_evaluate_variants(self, subset, self->sweep.n_points)->obstacle;
}

void frc_sweep_evaluate(FrcCalibration *self)
{
    const FrcSweep *input = get_input(self);
    if (!input)
        return;
    FrcSweepStudy *sweep = &self->sweep;
    sweep->variable = frc_dossier_find_variable(self->dossier, input->variable);
    sweep->n_points = input->points;
    sweep->points = g_new0(FrcSweepPoint, sweep->n_points);
    for (guint i = 0; i < sweep->n_points && !frc_job_is_cancelled(self->job); i++) {
        sweep->points[i].value = find_value(input, i);
        evaluate_point(self, &sweep->points[i]);
    }
}

guint frc_sweep_count_defined(const FrcSweepStudy *self)
{
    guint count = 0;
    for (guint i = 0; i < self->n_points; i++)
        count += self->points[i].subset.is_evaluated;
    return count;
}

void frc_sweep_add_orders(FrcSweepStudy *self, FrcDeltaModel delta, GArray *orders)
{
    for (guint i = 0; i < self->n_points; i++) {
        FrcSweepPoint *point = &self->points[i];
        FrcSubset *subset = &point->subset;
        const FrcSimulationOrder order = {&point->model,        &subset->series, &subset->annex_d,
                                          &subset->monte_carlo, delta,           FALSE};
        subset->is_simulated = subset->is_evaluated;
        if (subset->is_simulated)
            g_array_append_val(orders, order);
    }
    self->is_simulated = TRUE;
}

void frc_sweep_clear(FrcSweepStudy *self)
{
    for (guint i = 0; i < self->n_points; i++) {
        frc_subset_clear(&self->points[i].subset);
        frc_model_clear(&self->points[i].model);
    }
    g_clear_pointer(&self->points, g_free);
}

gboolean frc_sweep_is_measured(const FrcCalibration *self)
{
    return !self->is_stated && frc_binding_has_column(frc_test_columns_get_binding(
                                   &self->tests.columns, self->sweep.variable));
}

double frc_sweep_get_factor(const FrcCalibration *self, const FrcSweepPoint *point,
                            FrcMethod method)
{
    const FrcOutcome outcome = frc_subset_get_outcome(&point->subset, method);
    return frc_model_has_nominal(&self->model) ? outcome.gamma_m_star : outcome.gamma_m;
}

const FrcSweepPoint *frc_sweep_find_governing(const FrcCalibration *self, FrcMethod method)
{
    /* On a level curve the first point governs, and not the one that rounding lifts. */
    static const double tie = 1 + 1e-9;
    const FrcSweepPoint *governing = NULL;
    double greatest = 0;
    for (guint i = 0; i < self->sweep.n_points; i++) {
        const double factor = frc_sweep_get_factor(self, &self->sweep.points[i], method);
        if (factor > greatest * tie) {
            greatest = factor;
            governing = &self->sweep.points[i];
        }
    }
    return governing;
}

const char *frc_sweep_name_point(const FrcCalibration *self, const FrcSweepPoint *point)
{
    return frc_basic_variable_describe(&self->model.variables[self->sweep.variable], point->value,
                                       NULL, self->sheet);
}

const char *frc_sweep_title_axis(const FrcCalibration *self)
{
    const FrcBasicVariable *variable = &self->model.variables[self->sweep.variable];
    const char *unit = variable->source->unit;
    if (!unit)
        return TEXT(self, "$%s$", variable->symbol);
    return TEXT(self, "$%s$ [%s]", variable->symbol, frc_sheet_quote(self->sheet, unit));
}
