#include "frc-importance.h"

#include "frc-sorm.h"
#include "frc-vector-math.h"

enum {
    BLOCKS_PER_BATCH = 2,
    BATCH = BLOCKS_PER_BATCH * FRC_LIMIT_BLOCK,
    LEAST_BATCHES = 4,
    LEAST_PLAIN_BATCHES = 64,
    MAX_ROUNDS = 5,
    /* Up to this dimension a failure can be a centre itself. Beyond, it is mostly noise. */
    FEW_DIMENSIONS = 10,
    MAX_VAIN_CENTRES = 16,
    /* So many states of the exploration's chains are worth one independent sample. */
    CHAIN_REDUNDANCY = 4,
};

typedef struct {
    FrcGauge *gauge;
    const FrcEstimateOrder *order;
    FrcMixture *mixture;
    double pf; /* rough; 0 while nothing is known */
} Adaptation;

static void count_failure(FrcBatchSums *sums, double g, double weight)
{
    sums->sum += weight;
    sums->squares += weight * weight;
    sums->undefined += isnan(g) != 0;
    sums->undefined_sum += isnan(g) ? weight : 0;
}

/* Moves them to the front of the block, and returns how many they are. */
static guint gather_failures(FrcGauge *gauge, gboolean with_points)
{
    guint places[FRC_LIMIT_BLOCK];
    guint count = 0;
    for (guint i = 0; i < FRC_LIMIT_BLOCK; i++) {
        places[count] = i;
        gauge->g[count] = gauge->g[i];
        count += frc_is_failure(gauge->g[i]);
    }
    for (guint d = 0; with_points && d < gauge->dimension; d++) {
        double *row = frc_gauge_get_row(gauge, d);
        for (guint i = 0; i < count; i++)
            row[i] = row[places[i]];
    }
    return count;
}

static FrcBatchSums run(const FrcEstimator *estimator, FrcGauge *gauge, FrcDice *dice,
                        FrcSamples *cloud)
{
    const FrcMixture *mixture = ((const FrcImportancePlan *)estimator)->mixture;
    FrcBatchSums sums = {.count = BATCH};
    for (guint block = 0; block < BLOCKS_PER_BATCH; block++) {
        if (mixture)
            frc_mixture_draw(mixture, dice, gauge);
        else
            frc_dice_draw_block(dice, gauge);
        frc_gauge_run(gauge, FRC_LIMIT_BLOCK);
        for (guint i = 0; cloud && i < FRC_LIMIT_BLOCK; i++)
            frc_samples_add(cloud, gauge->block, i, gauge->g[i]);
        const guint n_failures = gather_failures(gauge, mixture != NULL);
        double weights[FRC_LIMIT_BLOCK];
        if (mixture)
            frc_mixture_weigh(mixture, gauge->block, n_failures, estimator->unit, weights);
        for (guint i = 0; i < n_failures; i++)
            count_failure(&sums, gauge->g[i], mixture ? weights[i] : 1);
    }
    return sums;
}

FrcImportancePlan frc_importance_plan_plain(void)
{
    return (FrcImportancePlan){.estimator = {run, 1, BATCH, LEAST_PLAIN_BATCHES}};
}

static void start_at(Adaptation *self, const double *centre)
{
    const double probability = frc_probability_of_index(frc_norm(centre, self->gauge->dimension));
    frc_mixture_add_centre(self->mixture, centre, probability);
    self->pf += probability;
}

/* Where design points form a ring, those that were found are only some of it. */
static gboolean is_on_ring(const FrcLimitPoint *point, guint n)
{
    return n > 2 && point && point->curvatures &&
           1 + point->beta * point->curvatures[(n - 1) / 2] < FRC_CURVATURE_NOISE;
}

static void start_at_design_points(Adaptation *self)
{
    const FrcFormResult *form = self->order->form;
    const guint n = self->gauge->dimension;
    if (form->at_origin > 0 && !is_on_ring(frc_form_get_nearest(form), n)) {
        for (guint i = 0; i < form->points->len; i++)
            start_at(self, ((const FrcLimitPoint *)form->points->pdata[i])->u);
        for (guint i = 0; i < form->corners->len; i++)
            start_at(self, form->corners->pdata[i]);
    }
    g_autofree double *origin = g_new0(double, n);
    if (frc_mixture_count_centres(self->mixture) == 0)
        frc_mixture_add_centre(self->mixture, origin, 1);
    frc_mixture_assemble(self->mixture);
}

/* At a plane limit state the greatest weight is about 2.5·β·P_f. This allows four times that. */
static double find_greatest_log_weight(const Adaptation *self)
{
    return log(10 * fmax(3, sqrt(-2 * log(fmin(1, self->pf)))) * self->pf);
}

static gboolean covers(const Adaptation *self, const double *centre, const double *failure)
{
    const guint n = self->gauge->dimension;
    return frc_dot(centre, centre, n) / 2 - frc_dot(centre, failure, n) <
           find_greatest_log_weight(self);
}

/* The design point of the plane that g is near the failure, or else the failure itself. */
static gboolean find_centre(const Adaptation *self, const double *failure, double g, double *centre)
{
    const guint n = self->gauge->dimension;
    if (frc_gauge_find_gradient(self->gauge, failure, g, centre)) {
        frc_scale_vector(centre, frc_dot(centre, failure, n) / frc_dot(centre, centre, n), n);
        if (covers(self, centre, failure))
            return TRUE;
    }
    for (guint d = 0; d < n; d++)
        centre[d] = failure[d];
    return n <= FEW_DIMENSIONS;
}

/* Adds centres for failures that the mixture draws too rarely, and returns how many. */
static guint cover(const Adaptation *self, const FrcSamples *failures, const double *log_weights,
                   double share)
{
    const guint before = frc_mixture_count_centres(self->mixture);
    g_autofree gboolean *is_covered = g_new(gboolean, failures->count);
    g_autofree double *centre = g_new(double, failures->dimension);
    const double limit = find_greatest_log_weight(self) + M_LN2;
    for (guint i = 0; i < failures->count; i++)
        is_covered[i] = log_weights[i] < limit;
    guint vain = 0;
    for (guint i = 0; i < failures->count && vain < MAX_VAIN_CENTRES; i++) {
        if (is_covered[i] || frc_mixture_count_centres(self->mixture) == FRC_MAX_CENTRES)
            continue;
        if (!find_centre(self, frc_samples_get_point(failures, i),
                         frc_samples_get_value(failures, i), centre)) {
            vain++;
            continue;
        }
        frc_mixture_add_centre(self->mixture, centre, share);
        for (guint j = i + 1; j < failures->count; j++)
            is_covered[j] =
                is_covered[j] || covers(self, centre, frc_samples_get_point(failures, j));
    }
    frc_mixture_assemble(self->mixture);
    return frc_mixture_count_centres(self->mixture) - before;
}

static double *dup_log_weights(const Adaptation *self, const FrcSamples *failures)
{
    double *logs = g_new(double, failures->count);
    for (guint first = 0; first < failures->count; first += FRC_LIMIT_BLOCK) {
        const guint count = MIN(FRC_LIMIT_BLOCK, failures->count - first);
        for (guint i = 0; i < count; i++)
            frc_block_set(self->gauge->block, failures->dimension, i,
                          frc_samples_get_point(failures, first + i));
        frc_mixture_weigh(self->mixture, self->gauge->block, count, 1, &logs[first]);
    }
    frc_vector_log(logs, failures->count, logs);
    return logs;
}

/* Adapting from the design points alone would never find a way of failing that they miss. */
static void learn_from_exploration(Adaptation *self, const FrcSubsetPlan *explored)
{
    const FrcSamples *failures = explored->failures;
    g_autofree double *shares = g_new(double, failures->count);
    for (guint i = 0; i < failures->count; i++)
        shares[i] = 1.0 / failures->count;
    self->pf = explored->pf;
    frc_mixture_fit(self->mixture, failures, shares, CHAIN_REDUNDANCY);
    g_autofree double *log_weights = dup_log_weights(self, failures);
    if (cover(self, failures, log_weights, 1.0 / FRC_MAX_CENTRES) > 0)
        frc_mixture_fit(self->mixture, failures, shares, CHAIN_REDUNDANCY);
}

static FrcSamples *draw_failures(const Adaptation *self, guint round, guint n_blocks)
{
    FrcGauge *gauge = self->gauge;
    FrcSamples *failures = frc_samples_new(gauge->dimension);
    FrcDice dice = frc_dice_make(self->order->seed, FRC_PHASE_ADAPTING, round);
    for (guint block = 0; block < n_blocks; block++) {
        frc_mixture_draw(self->mixture, &dice, gauge);
        frc_gauge_run(gauge, FRC_LIMIT_BLOCK);
        for (guint i = 0; i < FRC_LIMIT_BLOCK; i++) {
            if (frc_is_failure(gauge->g[i]))
                frc_samples_add(failures, gauge->block, i, gauge->g[i]);
        }
    }
    return failures;
}

/* Returns the variance of one sample over P_f², as it was before this round's changes. Each round
 * is twice as long as the last. */
static double adapt_once(Adaptation *self, guint round, gboolean *has_settled)
{
    static const double enough_evidence = 100;
    const guint n_blocks = 4 << round;
    g_autoptr(FrcSamples) failures = draw_failures(self, round, n_blocks);
    g_autofree double *log_weights = dup_log_weights(self, failures);
    g_autofree double *shares = g_new(double, failures->count);
    double sum = 0;
    for (guint i = 0; i < failures->count; i++) {
        shares[i] = exp(log_weights[i]);
        sum += shares[i];
    }
    *has_settled = FALSE;
    if (!isnormal(sum))
        return INFINITY;
    frc_scale_vector(shares, 1 / sum, failures->count);
    const double evidence = 1 / frc_dot(shares, shares, failures->count);
    self->pf = sum / (n_blocks * FRC_LIMIT_BLOCK);
    const guint added = cover(self, failures, log_weights, 1.0 / FRC_MAX_CENTRES);
    *has_settled = added == 0 && evidence > enough_evidence + failures->dimension;
    frc_mixture_fit(self->mixture, failures, shares, 1);
    return n_blocks * FRC_LIMIT_BLOCK / evidence - 1;
}

/* The same variance from failures that follow their true law, which shows what the mixture misses.
 */
static double judge_by_exploration(const Adaptation *self, const FrcSamples *failures)
{
    g_autofree double *log_weights = dup_log_weights(self, failures);
    double mean = 0;
    for (guint i = 0; i < failures->count; i++)
        mean += exp(log_weights[i] - log(self->pf)) / failures->count;
    return mean - 1;
}

FrcImportancePlan frc_importance_adapt(FrcGauge *gauge, const FrcEstimateOrder *order,
                                       const FrcSubsetPlan *explored)
{
    Adaptation self = {gauge, order, frc_mixture_new(gauge->dimension), .pf = 0};
    const gboolean has_explored = explored && explored->pf > 0;
    start_at_design_points(&self);
    if (has_explored)
        learn_from_exploration(&self, explored);
    double variance = INFINITY;
    gboolean has_settled = FALSE;
    for (guint round = 0; round < MAX_ROUNDS && !has_settled; round++) {
        if (!frc_job_is_cancelled(order->job))
            variance = adapt_once(&self, round, &has_settled);
    }
    if (has_explored)
        variance = fmax(variance, judge_by_exploration(&self, explored->failures));

    /* A run that stopped much sooner than foreseen would not have met its rare, heavy samples. */
    const double evaluations = variance / (order->cov * order->cov);
    const double least = fmin(evaluations / 2, order->max_evaluations) / BATCH;
    return (FrcImportancePlan){
        .estimator = {run, self.pf, BATCH, (guint)fmax(LEAST_BATCHES, least)},
        .mixture = self.mixture,
        .evaluations = evaluations,
    };
}

void frc_importance_plan_clear(FrcImportancePlan *self)
{
    g_clear_pointer(&self->mixture, frc_mixture_free);
}
