#include "frc-subset.h"

#include "frc-simd.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

enum {
    /* One chain starts from each point of a block, and each of its steps fills another. */
    STEPS = 10,
    POPULATION = STEPS * FRC_LIMIT_BLOCK,
    MAX_LEVELS = 30,
    LEAST_RUNS = 30,
    CLOUD_POINTS = 1500,
};
static const double FIRST_STRIDE = 0.6;
static const double WANTED_ACCEPTANCE = 0.4;

typedef struct {
    FrcGauge *gauge;
    FrcDice *dice;
    double *blocks[STEPS + 1];              /* the last holds the seeds of the chains */
    double g[POPULATION + FRC_LIMIT_BLOCK]; /* −∞ where undefined */
    guint64 undefined;
} Population;

static void population_free(Population *self)
{
    for (guint i = 0; i <= STEPS; i++)
        g_free(self->blocks[i]);
    g_free(self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Population, population_free)

static void run_gauge(Population *self)
{
    frc_gauge_run(self->gauge, FRC_LIMIT_BLOCK);
    for (guint i = 0; i < FRC_LIMIT_BLOCK; i++) {
        if (isnan(self->gauge->g[i])) {
            self->gauge->g[i] = -INFINITY;
            self->undefined++;
        }
    }
}

static Population *population_new(FrcGauge *gauge, FrcDice *dice)
{
    Population *self = g_new0(Population, 1);
    self->gauge = gauge;
    self->dice = dice;
    self->blocks[STEPS] = frc_block_new(gauge->dimension);
    for (gsize step = 0; step < STEPS; step++) {
        frc_dice_draw_block(dice, gauge);
        run_gauge(self);
        self->blocks[step] = frc_dup_vector(gauge->block, gauge->dimension * FRC_LIMIT_STRIDE);
        memcpy(&self->g[step * FRC_LIMIT_BLOCK], gauge->g, sizeof gauge->g);
    }
    return self;
}

static double find_share_below(const Population *self, double threshold)
{
    guint count = 0;
    for (guint i = 0; i < POPULATION; i++)
        count += self->g[i] < threshold;
    return (double)count / POPULATION;
}

/* Evenly spaced from a random start, so that each member below the threshold is equally likely. */
static void choose_seeds(Population *self, double threshold)
{
    guint members[POPULATION] = {0};
    guint count = 0;
    for (guint i = 0; i < POPULATION; i++) {
        if (self->g[i] < threshold)
            members[count++] = i;
    }
    double start;
    frc_dice_draw_uniform(self->dice, 1, &start);
    for (guint i = 0; i < FRC_LIMIT_BLOCK; i++) {
        const guint seed = members[((guint)(start * count) + i * count) / FRC_LIMIT_BLOCK];
        const double *source = &self->blocks[seed / FRC_LIMIT_BLOCK][seed % FRC_LIMIT_BLOCK];
        for (guint d = 0; d < self->gauge->dimension; d++)
            self->blocks[STEPS][d * FRC_LIMIT_STRIDE + i] = source[d * FRC_LIMIT_STRIDE];
        self->g[POPULATION + i] = self->g[seed];
    }
}

/* The gauge holds fresh normal values. A proposal keeps their law, so only g decides. */
FRC_KERNEL_INLINE void propose_body(const FrcGauge *gauge, const double *chains, double stride)
{
    const double memory = sqrt(1 - stride * stride);
    for (guint d = 0; d < gauge->dimension; d++) {
        double *restrict proposed = frc_gauge_get_row(gauge, d);
        const double *present = &chains[d * FRC_LIMIT_STRIDE];
        for (guint i = 0; i < FRC_LIMIT_BLOCK; i++)
            proposed[i] = memory * present[i] + stride * proposed[i];
    }
}

FRC_KERNEL(propose, propose_body, (const FrcGauge *gauge, const double *chains, double stride),
           (gauge, chains, stride))

FRC_KERNEL_INLINE void accept_below_body(const FrcGauge *gauge, const double *chains,
                                         double threshold, double *moved)
{
    for (guint d = 0; d < gauge->dimension; d++) {
        const double *proposed = frc_gauge_get_row(gauge, d);
        const double *present = &chains[d * FRC_LIMIT_STRIDE];
        double *restrict next = &moved[d * FRC_LIMIT_STRIDE];
        for (guint i = 0; i < FRC_LIMIT_BLOCK; i++) {
            const double choices[] = {present[i], proposed[i]};
            next[i] = gauge->g[i] < threshold ? choices[1] : choices[0];
        }
    }
}

FRC_KERNEL(accept_below, accept_below_body,
           (const FrcGauge *gauge, const double *chains, double threshold, double *moved),
           (gauge, chains, threshold, moved))

/* Returns the share accepted. */
static double move(Population *self, FrcSubsetLevel level, gsize from, gsize to)
{
    FrcGauge *gauge = self->gauge;
    frc_dice_draw_block(self->dice, gauge);
    propose(gauge, self->blocks[from], level.stride);
    run_gauge(self);
    accept_below(gauge, self->blocks[from], level.threshold, self->blocks[to]);
    guint accepted = 0;
    for (guint i = 0; i < FRC_LIMIT_BLOCK; i++) {
        const gboolean is_accepted = gauge->g[i] < level.threshold;
        self->g[to * FRC_LIMIT_BLOCK + i] =
            is_accepted ? gauge->g[i] : self->g[from * FRC_LIMIT_BLOCK + i];
        accepted += is_accepted;
    }
    return (double)accepted / FRC_LIMIT_BLOCK;
}

/* Replaces the population by one below the threshold. Returns the level's stride, tuned or not. */
static double descend(Population *self, FrcSubsetLevel level, gboolean tunes)
{
    choose_seeds(self, level.threshold);
    for (guint step = 0; step < STEPS; step++) {
        const double acceptance = move(self, level, step == 0 ? STEPS : step - 1, step);
        if (tunes)
            level.stride = fmin(1, level.stride * (1 + acceptance - WANTED_ACCEPTANCE));
    }
    return level.stride;
}

static void keep_samples(const Population *self, guint step, guint count, FrcSamples *samples)
{
    for (guint i = 0; samples && i < MIN(count, FRC_LIMIT_BLOCK); i++) {
        const double g = self->g[step * FRC_LIMIT_BLOCK + i];
        frc_samples_add(samples, self->blocks[step], i, isinf(g) ? NAN : g);
    }
}

static FrcBatchSums run(const FrcEstimator *estimator, FrcGauge *gauge, FrcDice *dice,
                        FrcSamples *cloud)
{
    const GArray *levels = ((const FrcSubsetPlan *)estimator)->levels;
    const guint n_kept = CLOUD_POINTS / (levels->len + 1);
    g_autoptr(Population) population = population_new(gauge, dice);
    keep_samples(population, 0, n_kept, cloud);
    double reached = 1 / estimator->unit;
    for (guint i = 0; i < levels->len; i++) {
        const FrcSubsetLevel level = g_array_index(levels, FrcSubsetLevel, i);
        reached *= find_share_below(population, level.threshold);
        if (reached == 0)
            break;
        descend(population, level, FALSE);
        keep_samples(population, STEPS - 1, n_kept, cloud);
    }
    const double estimate = reached * find_share_below(population, 0);
    return (FrcBatchSums){
        .count = 1,
        .sum = estimate,
        .squares = estimate * estimate,
        .undefined_sum = reached * find_share_below(population, -G_MAXDOUBLE),
        .undefined = population->undefined,
    };
}

/* The value that one member in STEPS lies below, but never one below 0. */
static double choose_threshold(const Population *self)
{
    g_autofree double *values = frc_dup_vector(self->g, POPULATION);
    return fmax(0, gsl_stats_select(values, 1, POPULATION, FRC_LIMIT_BLOCK));
}

FrcSubsetPlan *frc_subset_explore(FrcGauge *gauge, const FrcEstimateOrder *order)
{
    FrcSubsetPlan *self = g_new0(FrcSubsetPlan, 1);
    self->levels = g_array_new(FALSE, FALSE, sizeof(FrcSubsetLevel));
    self->failures = frc_samples_new(gauge->dimension);
    FrcDice dice = frc_dice_make(order->seed, FRC_PHASE_EXPLORING, 0);
    g_autoptr(Population) population = population_new(gauge, &dice);
    FrcSubsetLevel level = {.stride = FIRST_STRIDE};
    double reached = 1;
    while (self->levels->len < MAX_LEVELS && !frc_job_is_cancelled(order->job)) {
        level.threshold = choose_threshold(population);
        reached *= find_share_below(population, level.threshold);
        if (reached == 0)
            break;
        level.stride = descend(population, level, TRUE);
        if (level.threshold == 0) {
            self->pf = reached;
            keep_samples(population, STEPS / 2 - 1, FRC_LIMIT_BLOCK, self->failures);
            keep_samples(population, STEPS - 1, FRC_LIMIT_BLOCK, self->failures);
            break;
        }
        g_array_append_val(self->levels, level);
    }
    self->estimator =
        (FrcEstimator){run, self->pf, POPULATION * (self->levels->len + 1.0), LEAST_RUNS};
    return self;
}

void frc_subset_plan_free(FrcSubsetPlan *self)
{
    if (!self)
        return;
    g_array_unref(self->levels);
    frc_samples_free(self->failures);
    g_free(self);
}

/* Au and Beck 2001, section 6.2. A chain's correlation multiplies the variance by about the number
 * of strides that a random walk takes to forget its start, and by no less than 4. */
double frc_subset_predict_evaluations(const FrcSubsetPlan *self, double cov)
{
    double redundancy = 4;
    for (guint i = 0; i < self->levels->len; i++) {
        const double stride = g_array_index(self->levels, FrcSubsetLevel, i).stride;
        redundancy += fmax(4, 1 / (stride * stride));
    }
    const double stages = self->levels->len + 1;
    return self->pf > 0 ? (STEPS - 1) * stages * redundancy / (cov * cov) : INFINITY;
}
