/* The reliability study under its public keys. */
#include "frc-reliability-private.h"

/* How much a probability may hang on where the search ends, and on rounding in the curvatures. */
static const double RELATIVE_SEARCH_ERROR = 1e-4;

static void add_variable(const FrcReliabilityStudy *self, FrcResult *list, guint index,
                         FrcDesignValue value)
{
    const FrcBasicVariable *variable = &self->model.variables[index];
    FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
    item->title = TEXT(self, "$%s$", variable->symbol);
    frc_result_add_text(item, "name", variable->source->name);
    const double x_error = FRC_SEARCH_ERROR * variable->distribution.sd;
    const FrcQuantity quantities[] = {
        {"alpha", N_("Sensitivity factor $α$"), .value = value.alpha,
         .search_error = FRC_SEARCH_ERROR},
        {"x", N_("Design value $x^*$"), .value = value.x, .search_error = x_error},
        {"gamma", N_("Partial factor $γ$"), FRC_RISK_TOO_LOW, value.gamma,
         .search_error = fabs(value.gamma * x_error / value.x)},
    };
    frc_result_add_quantities(item, quantities, G_N_ELEMENTS(quantities));
}

static FrcQuantity describe_probability(const char *member, const char *label, double pf)
{
    return (FrcQuantity){member, label, FRC_RISK_TOO_LOW, pf,
                         .search_error = RELATIVE_SEARCH_ERROR * pf};
}

static void add_point(const FrcReliabilityStudy *self, FrcResult *result,
                      const FrcLimitPoint *point)
{
    const double beta = point ? point->beta : NAN;
    frc_result_add_quantity(result,
                            (FrcQuantity){"beta", N_("Reliability index $β$"), FRC_RISK_TOO_HIGH,
                                          beta, .search_error = FRC_SEARCH_ERROR})
        ->is_headline = point == self->nearest;
    frc_result_add_quantity(result, describe_probability("pf", N_("Failure probability $P_f$"),
                                                         frc_probability_of_index(beta)));
    g_autofree FrcDesignValue *values = frc_reliability_dup_design_values(self, point);
    FrcResult *list = frc_result_add(result, "variables", FRC_RESULT_LIST);
    for (guint i = 0; i < self->model.n_variables; i++) {
        const gboolean is_result = self->model.nested && i == self->model.nested_result;
        if (!self->model.variables[i].source->text && !is_result)
            add_variable(self, list, i, values[i]);
    }
}

void frc_reliability_add_results(const FrcReliabilityStudy *self)
{
    FrcResult *result = frc_result_add(self->sheet->results, "reliability", FRC_RESULT_OBJECT);
    frc_result_add_quantity(
        result, (FrcQuantity){"beta_cornell", N_("Mean-value index $β_C$"), FRC_RISK_TOO_HIGH,
                              frc_reliability_get_cornell(self), .search_error = FRC_SEARCH_ERROR});
    FrcResult *form = frc_result_add(result, "form", FRC_RESULT_OBJECT);
    form->title = _("FORM");
    add_point(self, form, self->nearest);

    FrcResult *others = frc_result_add(result, "other_points", FRC_RESULT_LIST);
    for (guint i = 1; self->nearest && i < self->form->points->len; i++) {
        FrcResult *other = frc_result_add(others, NULL, FRC_RESULT_OBJECT);
        other->title = TEXT(self, _("design point %u"), i + 1);
        add_point(self, other, self->form->points->pdata[i]);
    }
    frc_reliability_add_mode_results(self, result);
    FrcResult *sorm = frc_result_add(result, "sorm", FRC_RESULT_OBJECT);
    frc_result_add_quantity(sorm, describe_probability("pf_breitung", N_("$P_f$ after Breitung"),
                                                       self->sorm.breitung.pf));
    frc_result_add_quantity(
        sorm, describe_probability("pf_tvedt", N_("$P_f$ after Tvedt"), self->sorm.tvedt.pf));
    if (self->surface) {
        FrcResult *surface = frc_result_add(result, "response_surface", FRC_RESULT_OBJECT);
        frc_result_add_counted(surface,
                               (FrcQuantity){"rounds", N_("Rounds of the response surface"),
                                             .value = self->surface->rounds->len});
        frc_result_add_counted(surface,
                               (FrcQuantity){"evaluations", N_("Analyses for the response surface"),
                                             .value = (double)self->surface->evaluations});
    } else if (self->space->state.cost > 0) {
        frc_result_add(result, "response_surface", FRC_RESULT_NULL);
    }
    frc_estimate_add_results(self->estimate, result);
}
