/* The public result keys. Scripts depend on them: add, but never rename or remove. */
#include "frc-calibration-private.h"

#include "frc-text.h"

static void add_series(FrcResult *parent, const FrcSeries *series)
{
    FrcResult *result = frc_result_add(parent, "series", FRC_RESULT_OBJECT);
    frc_result_add_count(result, "n", series->n);
    frc_result_add_number(result, "b", series->b);
    frc_result_add_number(result, "delta_mean", series->delta_mean);
    frc_result_add_number(result, "delta_sd", series->delta_sd);
    frc_result_add_number(result, "log_delta_mean", series->log_delta_mean);
    frc_result_add_number(result, "log_delta_sd", series->log_delta_sd);
    frc_result_add_number(result, "v_delta", series->v_delta);
    frc_result_add_number(result, "ratio_mean", series->ratio_mean);
    frc_result_add_number(result, "ratio_sd", series->ratio_sd);
    frc_result_add_number(result, "ratio_mean_lower", series->ratio_mean_lower);
    frc_result_add_number(result, "ratio_sd_upper", series->ratio_sd_upper);
}

static void add_design_point(FrcResult *parent, FrcDesignPoint point)
{
    FrcResult *result = frc_result_add(parent, "design_point", FRC_RESULT_OBJECT);
    frc_result_add_number(result, "g", point.g);
    frc_result_add_number(result, "delta", point.delta);
}

static void add_share(FrcResult *list, const char *name, double share)
{
    FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
    frc_result_add_text(item, "name", name);
    frc_result_add_number(item, "share", share);
}

static void add_shares(const FrcCalibration *self, FrcResult *parent, const double *shares)
{
    FrcResult *list = frc_result_add(parent, "variables", FRC_RESULT_LIST);
    for (guint i = 0; i < self->model.n_variables; i++) {
        const FrcBasicVariable *variable = &self->model.variables[i];
        if (frc_basic_variable_is_random(variable))
            add_share(list, variable->source->name, shares[i]);
    }
    list = frc_result_add(parent, "variable_groups", FRC_RESULT_LIST);
    g_autoptr(GArray) groups = frc_calibration_group_shares(self, shares);
    for (guint i = 0; i < groups->len; i++) {
        const FrcVariableGroup *group = &g_array_index(groups, FrcVariableGroup, i);
        add_share(list, group->name, group->share);
    }
}

static FrcResult *add_object_if(FrcResult *parent, const char *member, gboolean exists)
{
    return frc_result_add(parent, member, exists ? FRC_RESULT_OBJECT : FRC_RESULT_NULL);
}

static void add_annex_d(const FrcCalibration *self, FrcResult *parent, const FrcSubset *subset)
{
    const FrcAnnexD *annex_d = &subset->annex_d;
    FrcResult *result = add_object_if(parent, "annex_d", subset->is_evaluated);
    if (!subset->is_evaluated)
        return;
    frc_result_add_number(result, "v_rt", annex_d->model.v_rt);
    frc_result_add_number(result, "v_r", annex_d->v_r);
    frc_result_add_number(result, "k_n", annex_d->k_n.value);
    frc_result_add_number(result, "k_dn", annex_d->k_dn.value);
    frc_result_add_number(result, "r_m", annex_d->r_m);
    frc_result_add_number(result, "r_nom", annex_d->model.at_nominal);
    frc_result_add_number(result, "r_k", annex_d->r_k);
    frc_result_add_number(result, "r_d", annex_d->r_d);
    frc_result_add_number(result, "gamma_m", annex_d->gamma_m);
    frc_result_add_number(result, "k_c", annex_d->k_c);
    frc_result_add_number(result, "gamma_m_star", annex_d->gamma_m_star);
    add_shares(self, result, subset->shares);
    add_design_point(result, annex_d->design_point);
}

static void add_monte_carlo(FrcResult *parent, const FrcSubset *subset)
{
    const FrcMonteCarlo *monte_carlo = &subset->monte_carlo;
    FrcResult *result = add_object_if(parent, "monte_carlo", subset->is_simulated);
    if (!subset->is_simulated)
        return;
    frc_result_add_count(result, "samples", monte_carlo->samples);
    frc_result_add_count(result, "undefined", monte_carlo->undefined);
    frc_result_add_number(result, "mean", monte_carlo->mean);
    frc_result_add_number(result, "sd", monte_carlo->sd);
    frc_result_add_number(result, "r_k", monte_carlo->r_k);
    frc_result_add_number(result, "r_d", monte_carlo->r_d);
    frc_result_add_number(result, "r_d_lower", monte_carlo->r_d_lower);
    frc_result_add_number(result, "r_d_upper", monte_carlo->r_d_upper);
    frc_result_add_number(result, "gamma_m", monte_carlo->gamma_m);
    frc_result_add_number(result, "gamma_m_star", monte_carlo->gamma_m_star);
    add_design_point(result, monte_carlo->design_point);
}

static void add_difference(const FrcCalibration *self, FrcResult *parent, const FrcSubset *subset)
{
    const FrcDifference *difference = &subset->monte_carlo.difference;
    const gboolean exists = subset->is_simulated && !self->is_additive;
    FrcResult *result = add_object_if(parent, "difference", exists);
    if (!exists)
        return;
    frc_result_add_number(result, "model", difference->model);
    frc_result_add_number(result, "delta", difference->delta);
    frc_result_add_number(result, "sample_size", difference->sample_size);
}

static void add_subset(const FrcCalibration *self, FrcResult *parent, const FrcSubset *subset)
{
    add_series(parent, &subset->series);
    add_annex_d(self, parent, subset);
    add_monte_carlo(parent, subset);
    add_difference(self, parent, subset);
}

static void add_rivals(const FrcCalibration *self, FrcResult *parent)
{
    FrcResult *list = frc_result_add(parent, "rivals", FRC_RESULT_LIST);
    for (guint i = 0; i < self->rivals->len; i++) {
        const FrcSubset *rival = self->rivals->pdata[i];
        FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
        frc_result_add_text(item, "name", rival->name);
        add_series(item, &rival->series);
        add_annex_d(self, item, rival);
    }
}

static void add_sweep(const FrcCalibration *self, FrcResult *parent)
{
    FrcResult *list = frc_result_add(parent, "sweep", FRC_RESULT_LIST);
    for (guint i = 0; i < self->sweep.n_points; i++) {
        const FrcSweepPoint *point = &self->sweep.points[i];
        FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
        frc_result_add_number(item, "value", point->value);
        add_annex_d(self, item, &point->subset);
        add_monte_carlo(item, &point->subset);
    }
}

void frc_calibration_add_results(const FrcCalibration *self)
{
    FrcResult *calibration = frc_result_add(self->sheet->results, "calibration", FRC_RESULT_OBJECT);
    add_subset(self, calibration, self->whole);
    g_autofree char *rule = frc_text_to_plain(frc_calibration_state_rule(self));
    frc_result_add_text(calibration, "design_rule", rule);

    FrcResult *groups = frc_result_add(calibration, "groups", FRC_RESULT_LIST);
    for (guint i = 1; i < self->subsets->len; i++) {
        const FrcSubset *group = self->subsets->pdata[i];
        FrcResult *item = frc_result_add(groups, NULL, FRC_RESULT_OBJECT);
        frc_result_add_text(item, "name", group->name);
        add_subset(self, item, group);
    }
    add_rivals(self, calibration);
    add_sweep(self, calibration);
}
