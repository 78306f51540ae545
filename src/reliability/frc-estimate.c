#include "frc-estimate.h"

#include "frc-importance.h"

/* Work counts evaluations times their cost. One core does about 10⁸ a second. */
static const double CHEAP_PLAIN_WORK = 5e6;
static const double CHEAP_SUBSET_WORK = 5e7;
/* What plain sampling spends where nothing hints at a failure. */
static const double FRUITLESS_WORK = 3e8;
/* The most that a costly model gets. */
static const double GREATEST_WORK = 1e10;

static double find_cost(const FrcEstimateOrder *order)
{
    return order->state->dimension + 2 + order->state->cost;
}

static double *dup_nearest(const FrcSamples *failures)
{
    const double *nearest = NULL;
    double least = INFINITY;
    for (guint i = 0; i < failures->count; i++) {
        const double *point = frc_samples_get_point(failures, i);
        const double distance = frc_norm(point, failures->dimension);
        if (distance < least && !isnan(frc_samples_get_value(failures, i))) {
            nearest = point;
            least = distance;
        }
    }
    return nearest ? frc_dup_vector(nearest, failures->dimension) : NULL;
}

static void count_failures(FrcEstimate *self, const FrcEstimateOrder *order,
                           const FrcImportancePlan *plan)
{
    FrcEstimateOrder quick = *order;
    if (order->state->same_failures)
        quick.state = order->state->same_failures;
    frc_run_batches(&plan->estimator, &quick, self);
}

static void run_plain(FrcEstimate *self, const FrcEstimateOrder *order)
{
    const FrcImportancePlan plain = frc_importance_plan_plain();
    self->method = FRC_ESTIMATE_PLAIN;
    count_failures(self, order, &plain);
    if (isnan(self->pf))
        self->pf_upper = 3 / (double)self->samples;
}

static void run_subset(FrcEstimate *self, const FrcEstimateOrder *order, const FrcSubsetPlan *plan)
{
    self->method = FRC_ESTIMATE_SUBSET;
    self->parts = plan->levels->len + 1;
    frc_run_batches(&plan->estimator, order, self);
}

static void run_cheapest(FrcEstimate *self, const FrcEstimateOrder *order, FrcGauge *gauge,
                         const FrcSubsetPlan *subset)
{
    g_auto(FrcImportancePlan) importance = frc_importance_adapt(gauge, order, subset);
    const double by_subset = frc_subset_predict_evaluations(subset, order->cov);
    if (isinf(importance.evaluations) && isinf(by_subset)) {
        FrcEstimateOrder shortened = *order;
        shortened.max_evaluations = fmin(order->max_evaluations, FRUITLESS_WORK / find_cost(order));
        run_plain(self, &shortened);
    } else if (by_subset < importance.evaluations) {
        run_subset(self, order, subset);
    } else {
        self->method = FRC_ESTIMATE_IMPORTANCE;
        self->parts = frc_mixture_count_centres(importance.mixture);
        count_failures(self, order, &importance);
    }
}

double frc_estimate_limit_evaluations(const FrcLimitState *state)
{
    return fmin(FRC_MAX_EVALUATIONS, GREATEST_WORK / state->cost);
}

FrcEstimate *frc_estimate_failure(const FrcEstimateOrder *order)
{
    FrcEstimate *self = g_new0(FrcEstimate, 1);
    self->pf_upper = NAN;
    self->history = g_array_new(FALSE, FALSE, sizeof(FrcInterim));
    self->cloud = frc_samples_new(order->state->dimension);
    g_autoptr(FrcGauge) gauge = frc_gauge_new(order->state);
    g_autoptr(FrcSubsetPlan) subset = frc_subset_explore(gauge, order);
    self->nearest = dup_nearest(subset->failures);

    const double by_plain = (1 - subset->pf) / (subset->pf * order->cov * order->cov);
    const double by_subset = frc_subset_predict_evaluations(subset, order->cov);
    const gboolean has_centre = frc_form_get_beta(order->form) > 0;
    if (by_plain * find_cost(order) <= CHEAP_PLAIN_WORK || subset->pf > 0.1)
        run_plain(self, order);
    else if (!has_centre && by_subset * find_cost(order) <= CHEAP_SUBSET_WORK)
        run_subset(self, order, subset);
    else
        run_cheapest(self, order, gauge, subset);
    return self;
}

void frc_estimate_free(FrcEstimate *self)
{
    if (!self)
        return;
    g_array_unref(self->history);
    frc_samples_free(self->cloud);
    g_free(self->nearest);
    g_free(self);
}
