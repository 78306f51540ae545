/* The public result keys. Scripts depend on them: add, but never rename or remove. */
#include "frc-calibration-private.h"

#include "frc-text.h"

#define HIGH FRC_RISK_TOO_HIGH
#define LOW FRC_RISK_TOO_LOW

static void add_headline(FrcResult *parent, FrcQuantity quantity)
{
    frc_result_add_quantity(parent, quantity)->is_headline = TRUE;
}

static void add_series(FrcResult *parent, const FrcSeries *series)
{
    FrcResult *result = frc_result_add(parent, "series", FRC_RESULT_OBJECT);
    const gboolean is_additive = frc_series_is_additive(series);
    const FrcQuantity n = {"n", N_("Number of tests $n$"), HIGH, .value = series->n};
    frc_result_add_counted(result, n)->is_headline = TRUE;
    add_headline(result, (FrcQuantity){"b", N_("Mean correction $b$"), HIGH, .value = series->b});
    const FrcQuantity of_errors[] = {
        {"delta_mean", N_("Mean of $δ$"), HIGH, .value = series->delta_mean},
        {"delta_sd", is_additive ? N_("Scatter $s$") : N_("Standard deviation of $δ$"), LOW,
         .value = series->delta_sd},
        {"log_delta_mean", N_("Mean $\\bar{Δ}$ of ln $δ$"), HIGH, .value = series->log_delta_mean},
        {"log_delta_sd", N_("Standard deviation $s_Δ$"), LOW, .value = series->log_delta_sd},
    };
    frc_result_add_quantities(result, of_errors, G_N_ELEMENTS(of_errors));
    add_headline(result,
                 (FrcQuantity){"v_delta", N_("Scatter $V_δ$"), LOW, .value = series->v_delta});
    const FrcQuantity of_ratios[] = {
        {"ratio_mean", N_("Mean of $r_e/r_t$"), HIGH, .value = series->ratio_mean},
        {"ratio_sd", N_("Standard deviation of $r_e/r_t$"), LOW, .value = series->ratio_sd},
        {"ratio_mean_lower", N_("Lower limit of the mean ratio"), HIGH,
         .value = series->ratio_mean_lower},
        {"ratio_sd_upper", N_("Upper limit of the ratios’ scatter"), LOW,
         .value = series->ratio_sd_upper},
    };
    frc_result_add_quantities(result, of_ratios, G_N_ELEMENTS(of_ratios));
}

static void add_design_point(FrcResult *parent, FrcDesignPoint point, FrcDesignPoint error)
{
    FrcResult *result = frc_result_add(parent, "design_point", FRC_RESULT_OBJECT);
    const FrcQuantity quantities[] = {
        {"g", N_("Design point $g_d$"), HIGH, point.g, .standard_error = error.g},
        {"delta", N_("Design point $δ_d$"), HIGH, point.delta, .standard_error = error.delta},
    };
    frc_result_add_quantities(result, quantities, G_N_ELEMENTS(quantities));
}

static void add_share(FrcResult *list, const char *name, double share)
{
    FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
    frc_result_add_text(item, "name", name);
    frc_result_add_quantity(item,
                            (FrcQuantity){"share", N_("Share of $V_{rt}^2$"), .value = share});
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
    list->title = _("by group");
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
    const FrcQuantity quantities[] = {
        {"v_rt", N_("Scatter $V_{rt}$"), LOW, .value = annex_d->model.v_rt},
        {"v_r", N_("Scatter $V_r$"), LOW, .value = annex_d->v_r},
        {"k_n", N_("Fractile factor $k_n$"), LOW, .value = annex_d->k_n.value},
        {"k_dn", N_("Fractile factor $k_{d,n}$"), LOW, .value = annex_d->k_dn.value},
        {"r_m", N_("Mean resistance $r_m$"), HIGH, .value = annex_d->r_m},
        {"r_nom", N_("Nominal resistance $r_{nom}$"), .value = annex_d->model.at_nominal},
        {"r_k", N_("Characteristic value $r_k$"), HIGH, .value = annex_d->r_k},
    };
    frc_result_add_quantities(result, quantities, G_N_ELEMENTS(quantities));
    add_headline(result,
                 (FrcQuantity){"r_d", N_("Design value $r_d$"), HIGH, .value = annex_d->r_d});
    add_headline(result, (FrcQuantity){"gamma_m", N_("Partial factor $γ_M$"), LOW,
                                       .value = annex_d->gamma_m});
    frc_result_add_quantity(result,
                            (FrcQuantity){"k_c", N_("Factor $k_c$"), LOW, .value = annex_d->k_c});
    add_headline(result, (FrcQuantity){"gamma_m_star", N_("Partial factor $γ_M^*$"), LOW,
                                       .value = annex_d->gamma_m_star});
    add_shares(self, result, subset->shares);
    add_design_point(result, annex_d->design_point, (FrcDesignPoint){0, 0});
}

static void add_monte_carlo(FrcResult *parent, const FrcSubset *subset)
{
    const FrcMonteCarlo *found = &subset->monte_carlo;
    const FrcSamplingErrors *error = &found->errors;
    FrcResult *result = add_object_if(parent, "monte_carlo", subset->is_simulated);
    result->title = frc_method_get_name(FRC_METHOD_MONTE_CARLO);
    if (!subset->is_simulated)
        return;
    frc_result_add_counted(
        result, (FrcQuantity){"samples", N_("Samples"), .value = (double)found->samples});
    frc_result_add_counted(result, (FrcQuantity){"undefined", N_("Undefined samples"), LOW,
                                                 (double)found->undefined,
                                                 .standard_error = error->undefined});
    const FrcQuantity quantities[] = {
        {"mean", N_("Mean resistance"), HIGH, found->mean, .standard_error = error->mean},
        {"sd", N_("Standard deviation of $r$"), LOW, found->sd, .standard_error = error->sd},
        {"r_k", N_("Characteristic value $r_k$"), HIGH, found->r_k, .standard_error = error->r_k},
        {"r_d", N_("Design value $r_d$"), HIGH, found->r_d, .standard_error = error->r_d},
        {"r_d_lower", N_("Lower limit of $r_d$"), HIGH, found->r_d_lower,
         .standard_error = error->r_d},
        {"r_d_upper", N_("Upper limit of $r_d$"), HIGH, found->r_d_upper,
         .standard_error = error->r_d},
    };
    frc_result_add_quantities(result, quantities, G_N_ELEMENTS(quantities));
    add_headline(result, (FrcQuantity){"gamma_m", N_("Partial factor $γ_M$"), LOW, found->gamma_m,
                                       .standard_error = error->gamma_m});
    add_headline(result, (FrcQuantity){"gamma_m_star", N_("Partial factor $γ_M^*$"), LOW,
                                       found->gamma_m_star, .standard_error = error->gamma_m_star});
    add_design_point(result, found->design_point, error->design_point);
}

static void add_difference(const FrcCalibration *self, FrcResult *parent, const FrcSubset *subset)
{
    const FrcDifference *difference = &subset->monte_carlo.difference;
    const gboolean exists = subset->is_simulated && !self->is_additive;
    FrcResult *result = add_object_if(parent, "difference", exists);
    if (!exists)
        return;
    const FrcDifference *error = &subset->monte_carlo.errors.difference;
    const FrcQuantity quantities[] = {
        {"model", N_("Methods’ difference from the model"), FRC_RISK_NEITHER, difference->model,
         .standard_error = error->model},
        {"delta", N_("Methods’ difference from $δ$"), FRC_RISK_NEITHER, difference->delta,
         .standard_error = error->delta},
        {"sample_size", N_("Methods’ difference from $n$"), FRC_RISK_NEITHER,
         difference->sample_size, .standard_error = error->sample_size},
    };
    frc_result_add_quantities(result, quantities, G_N_ELEMENTS(quantities));
}

void frc_calibration_add_subset_results(const FrcCalibration *self, FrcResult *parent,
                                        const FrcSubset *subset)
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
        item->title = TEXT(self, _("rival %s"), rival->title);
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
        item->title = frc_sweep_name_point(self, point);
        frc_result_add_quantity(item,
                                (FrcQuantity){"value", N_("Swept value"), .value = point->value});
        add_annex_d(self, item, &point->subset);
        add_monte_carlo(item, &point->subset);
    }
}

/* The values in which a group's member differs from the model. */
static void add_member(const FrcCalibration *self, FrcResult *parent, const FrcMember *member)
{
    FrcResult *list = frc_result_add(parent, "member", FRC_RESULT_LIST);
    list->is_repetition = TRUE;
    for (guint i = 0; member && i < member->values->len; i++) {
        const FrcModelChange *change = &g_array_index(member->values, FrcModelChange, i);
        FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
        frc_result_add_text(item, "name", self->model.variables[change->variable].source->name);
        if (change->text)
            frc_result_add_text(item, "value", change->text);
        else
            frc_result_add_quantity(
                item, (FrcQuantity){"value", N_("Value of the member"), .value = change->value});
    }
}

static void add_group(const FrcCalibration *self, FrcResult *list, const FrcSubset *group)
{
    FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
    frc_result_add_text(item, "name", group->name);
    /* Translators: a group's name, and values such as "d = 16 mm" */
    item->title = group->member
                      ? TEXT(self, _("group %s with %s"), group->title, group->member->title)
                      : TEXT(self, _("group %s"), group->title);
    frc_calibration_add_subset_results(self, item, group);
    add_member(self, item, group->member);
    frc_result_add_quantity(
        item, (FrcQuantity){"rd_over_rt", N_("Design value over prediction $r_d/r_t$"), HIGH,
                            .value = frc_subset_get_design_ratio(group, FRC_METHOD_ANNEX_D)})
        ->is_repetition = TRUE;
}

void frc_calibration_add_results(const FrcCalibration *self)
{
    FrcResult *calibration = frc_result_add(self->sheet->results, "calibration", FRC_RESULT_OBJECT);
    frc_calibration_add_subset_results(self, calibration, self->whole);
    g_autofree char *rule = frc_text_to_plain(frc_calibration_state_rule(self));
    frc_result_add_text(calibration, "design_rule", rule);

    FrcResult *groups = frc_result_add(calibration, "groups", FRC_RESULT_LIST);
    for (guint i = 1; i < self->subsets->len; i++)
        add_group(self, groups, self->subsets->pdata[i]);
    add_rivals(self, calibration);
    add_sweep(self, calibration);
    frc_governing_add_results(self, calibration);

    FrcResult *unbound = frc_result_add(calibration, "variables_without_column", FRC_RESULT_LIST);
    unbound->is_repetition = TRUE;
    for (guint i = 0; i < self->model.n_variables; i++) {
        if (frc_calibration_lacks_column(self, i))
            frc_result_add_text(frc_result_add(unbound, NULL, FRC_RESULT_OBJECT), "name",
                                self->model.variables[i].source->name);
    }
}
