#include "frc-tally.h"

#include "frc-bracket.h"
#include "frc-portrait.h"
#include "frc-sampling-errors.h"
#include "frc-tail.h"

#include <math.h>

enum {
    /* Sums run in this many strands, whatever the width of the processor's vectors. */
    STRANDS = 16
};
/* The design point is a median of samples below r_d; more than this many would not improve it. */
static const double ENOUGH_TAIL_SAMPLES = 1e6;

/* The part that all branches share, and that nobody changes. */
typedef struct {
    const FrcModel *model;
    const FrcAnnexD *annex_d;
    FrcResistanceForm form;
    gboolean is_of_sweep;
    double centre;
    double design_probability;
    double margin;
    FrcDeltaLaw laws[FRC_N_LAWS];
    FrcLaw stand_ins[FRC_N_LAWS]; /* of equal laws, only the last is simulated */
    FrcLaw law_of_moments;
    const FrcQuantileTable *student;
    FrcPortrait *portrait; /* NULL unless the samples are drawn */
} Setting;

struct FrcTally {
    Setting setting;
    gboolean is_branch;
    guint64 undefined;
    FrcBracket characteristic;
    FrcBracket upper;
    FrcBracket design[FRC_N_LAWS];
    FrcTail tail;
    FrcBins bins;
};

static void choose_laws(Setting *setting, FrcDeltaModel chosen, const FrcSeries *series)
{
    const gboolean allows_for_few_tests =
        chosen == FRC_DELTA_PREDICTIVE || chosen == FRC_DELTA_CONFIDENCE;
    setting->laws[FRC_LAW_ASSUMED] = frc_delta_law_make(FRC_DELTA_LOGNORMAL, series);
    setting->laws[FRC_LAW_FITTED] =
        frc_delta_law_make(allows_for_few_tests ? FRC_DELTA_PLUG_IN : chosen, series);
    setting->laws[FRC_LAW_CHOSEN] = frc_delta_law_make(chosen, series);
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++) {
        FrcLaw last = FRC_LAW_CHOSEN;
        while (last > law && !frc_delta_law_equals(&setting->laws[last], &setting->laws[law]))
            last--;
        setting->stand_ins[law] = last;
    }
    /* A log-Student law has no moments. */
    setting->law_of_moments =
        setting->stand_ins[chosen == FRC_DELTA_PREDICTIVE ? FRC_LAW_FITTED : FRC_LAW_CHOSEN];
}

static FrcTally *new_empty(const Setting *setting)
{
    FrcTally *self = g_new0(FrcTally, 1);
    self->setting = *setting;
    frc_bracket_init(&self->characteristic, FRC_CHARACTERISTIC_PROBABILITY, setting->margin);
    frc_bracket_init(&self->upper, FRC_UPPER_PROBABILITY, setting->margin);
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++)
        frc_bracket_init(&self->design[law], setting->design_probability, setting->margin);
    frc_tail_init(&self->tail, setting->portrait != NULL);
    return self;
}

FrcTally *frc_tally_new(const FrcDossier *dossier, const FrcSimulationOrder *order,
                        const FrcQuantileTable *student, double margin)
{
    const gboolean is_additive = frc_series_is_additive(order->series);
    Setting setting = {
        .model = order->model,
        .annex_d = order->annex_d,
        .form = {is_additive, order->series->b},
        .is_of_sweep = order->model->is_swept,
        /* In the additive form r_m may be 0. */
        .centre = is_additive ? order->model->at_mean : order->annex_d->r_m,
        .design_probability = frc_target_get_probability(&dossier->target),
        .margin = margin,
        .student = student,
    };
    choose_laws(&setting, order->delta, order->series);
    if (order->is_drawn)
        setting.portrait = frc_portrait_new(dossier->simulation.samples, setting.design_probability,
                                            order->annex_d->r_d);
    return new_empty(&setting);
}

FrcTally *frc_tally_new_branch(const FrcTally *parent)
{
    FrcTally *self = new_empty(&parent->setting);
    self->is_branch = TRUE;
    return self;
}

static void drop_samples(FrcTally *self)
{
    frc_bracket_clear(&self->characteristic);
    frc_bracket_clear(&self->upper);
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++)
        frc_bracket_clear(&self->design[law]);
    frc_tail_clear(&self->tail);
    frc_bins_clear(&self->bins);
}

void frc_tally_free(FrcTally *self)
{
    if (!self)
        return;
    if (!self->is_branch)
        frc_portrait_free(self->setting.portrait);
    drop_samples(self);
    g_free(self);
}

FRC_KERNEL_INLINE guint64 combine(FrcResistanceForm form, const double *restrict g,
                                  const double *restrict delta, gsize count, double *restrict r)
{
    guint64 defined = 0;
    for (gsize i = 0; i < count; i++) {
        r[i] = frc_resistance_of(form, g[i], delta[i]);
        defined += fabs(g[i]) <= G_MAXDOUBLE ? 1 : 0;
    }
    return count - defined;
}

FRC_KERNEL_INLINE void find_resistances_body(FrcResistanceForm form, const FrcSampleBlock *block,
                                             double *r, guint64 *undefined)
{
    /* Each form gets a loop of its own. */
    if (form.is_additive)
        *undefined =
            combine((FrcResistanceForm){TRUE, form.b}, block->g, block->delta, block->count, r);
    else
        *undefined =
            combine((FrcResistanceForm){FALSE, form.b}, block->g, block->delta, block->count, r);
}

FRC_KERNEL(find_resistances, find_resistances_body,
           (FrcResistanceForm form, const FrcSampleBlock *block, double *r, guint64 *undefined),
           (form, block, r, undefined))

FRC_KERNEL_INLINE void add_to_strands(const double *r, gsize count, double centre,
                                      double *restrict deviations, double *restrict squares)
{
    const double scale = 1 / centre;
#ifndef __clang__ /* which vectorises worse with the hint */
#pragma GCC unroll 8
#endif
    for (gsize i = 0; i < count; i++) {
        const double deviation = (r[i] - centre) * scale;
        deviations[i] += deviation;
        squares[i] += deviation * deviation;
    }
}

FRC_KERNEL_INLINE void add_to_sums_body(FrcSums *sums, const double *r, gsize count, double centre)
{
    double deviations[STRANDS] = {0};
    double squares[STRANDS] = {0};
    const gsize whole = count - count % STRANDS;
    for (gsize first = 0; first < whole; first += STRANDS)
        add_to_strands(r + first, STRANDS, centre, deviations, squares);
    add_to_strands(r + whole, count - whole, centre, deviations, squares);
    FrcSums of_block = {0};
    for (gsize i = 0; i < STRANDS; i++) {
        of_block.deviations += deviations[i];
        of_block.squares += squares[i];
    }
    sums->deviations += of_block.deviations;
    sums->squares += of_block.squares;
}

FRC_KERNEL(add_to_sums, add_to_sums_body,
           (FrcSums * sums, const double *r, gsize count, double centre), (sums, r, count, centre))

static void add_to_design(FrcTally *self, FrcLaw law, const FrcSampleBlock *block)
{
    FrcBracket *bracket = &self->design[law];
    guint lowest[FRC_BLOCK_SIZE];
    const guint count = frc_bracket_add_and_list(bracket, block->r, block->count, lowest);
    if (law != FRC_LAW_CHOSEN ||
        block->first * self->setting.design_probability > ENOUGH_TAIL_SAMPLES)
        return;
    for (guint i = 0; i < count; i++) {
        if (block->r[lowest[i]] < bracket->high)
            frc_tail_add(&self->tail, block, lowest[i]);
    }
}

static gboolean needs_design_value(const Setting *setting, FrcLaw law)
{
    const gboolean explains_difference = !setting->form.is_additive && !setting->is_of_sweep;
    return law == FRC_LAW_CHOSEN || (explains_difference && setting->stand_ins[law] == law);
}

void frc_tally_add(FrcTally *self, guint32 first, guint count, const double *g,
                   FrcDeltaDraw *deltas, FrcSums *sums)
{
    g_assert(count <= FRC_BLOCK_SIZE);
    const Setting *setting = &self->setting;
    _Alignas(FRC_BLOCK_ALIGNMENT) double r[FRC_BLOCK_SIZE];
    FrcSampleBlock block = {.first = first, .count = count, .g = g, .r = r};
    guint64 undefined = 0;
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++) {
        if (!needs_design_value(setting, law) && law != setting->law_of_moments)
            continue;
        block.delta = frc_delta_draw_get(deltas, law, &setting->laws[law],
                                         law == FRC_LAW_CHOSEN ? setting->student : NULL);
        find_resistances(setting->form, &block, r, &undefined);
        if (needs_design_value(setting, law))
            add_to_design(self, law, &block);
        if (law == setting->law_of_moments)
            add_to_sums(sums, r, count, setting->centre);
    }

    /* The chosen law came last. */
    self->undefined += undefined;
    frc_bracket_add(&self->characteristic, r, count);
    if (setting->is_of_sweep)
        frc_bracket_add(&self->upper, r, count);
    if (setting->portrait)
        frc_portrait_add(setting->portrait, &self->bins, &block);
}

void frc_tally_merge(FrcTally *self, FrcTally *branch)
{
    self->undefined += branch->undefined;
    frc_bracket_merge(&self->characteristic, &branch->characteristic);
    frc_bracket_merge(&self->upper, &branch->upper);
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++)
        frc_bracket_merge(&self->design[law], &branch->design[law]);
    frc_tail_merge(&self->tail, &branch->tail);
    if (self->setting.portrait)
        frc_portrait_collect(self->setting.portrait, &branch->bins);
}

static gboolean read_fractiles(FrcTally *self, FrcMonteCarlo *result, double *r_d_by_law)
{
    const double n = (double)result->samples;
    const double p = self->setting.design_probability;
    const double half_interval = 1.96 * sqrt(n * p * (1 - p));
    result->characteristic_rank = FRC_CHARACTERISTIC_PROBABILITY * (n + 1);
    result->design_rank = p * (n + 1);

    gboolean found =
        frc_bracket_get(&self->characteristic, result->characteristic_rank, &result->r_k);
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++)
        found &= frc_bracket_get(&self->design[self->setting.stand_ins[law]], result->design_rank,
                                 &r_d_by_law[law]);
    found &= frc_bracket_get(&self->upper, FRC_UPPER_PROBABILITY * (n + 1), &result->r_95);
    result->r_d = r_d_by_law[FRC_LAW_CHOSEN];
    found &=
        frc_bracket_get(&self->design[FRC_LAW_CHOSEN], n * p - half_interval, &result->r_d_lower);
    found &=
        frc_bracket_get(&self->design[FRC_LAW_CHOSEN], n * p + half_interval, &result->r_d_upper);
    return found;
}

/* The fractile's 95 % interval over 3.92. NaN where the samples are too few for one. */
static double find_standard_error(FrcBracket *bracket)
{
    const double rank = (double)bracket->total * bracket->probability;
    const double half_interval = 1.96 * sqrt(rank * (1 - bracket->probability));
    double lower;
    double upper;
    if (!frc_bracket_get(bracket, rank - half_interval, &lower) ||
        !frc_bracket_get(bracket, rank + half_interval, &upper))
        return NAN;
    return (upper - lower) / 3.92;
}

static FrcSamplingErrors find_errors(FrcTally *self, const FrcMonteCarlo *result,
                                     const double *r_d_by_law)
{
    const Setting *setting = &self->setting;
    FrcErrorSources sources = {
        .r_k = find_standard_error(&self->characteristic),
        .r_d = find_standard_error(&self->design[FRC_LAW_CHOSEN]),
        .medians = setting->model->scatters ? frc_tail_find_median_errors(&self->tail)
                                            : (FrcDesignPoint){0, 0},
        .form = setting->form,
        .scatters = setting->model->scatters,
    };
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++) {
        sources.stand_ins[law] = setting->stand_ins[law];
        sources.relative_r_d[law] =
            find_standard_error(&self->design[setting->stand_ins[law]]) / r_d_by_law[law];
    }
    return frc_sampling_errors_derive(&sources, result);
}

/* The medians of the samples below r_d, scaled by one factor onto the curve b·g·δ = r_d, or
 * shifted by one term onto the line g + b + ε = r_d. */
static FrcDesignPoint find_design_point(const Setting *setting, const FrcTail *below, double r_d)
{
    if (below->count == 0 || !(r_d > 0))
        return (FrcDesignPoint){NAN, NAN};
    const double target = setting->form.is_additive ? r_d - setting->form.b : r_d / setting->form.b;
    /* A g without scatter cannot move, so the error alone goes onto the curve. */
    const double g = setting->model->at_mean;
    if (!setting->model->scatters)
        return (FrcDesignPoint){g, setting->form.is_additive ? target - g : target / g};

    const FrcDesignPoint median = frc_tail_find_medians(below);
    if (setting->form.is_additive) {
        const double shift = (target - median.g - median.delta) / 2;
        return (FrcDesignPoint){median.g + shift, median.delta + shift};
    }
    const double factor = sqrt(frc_safe_ratio(target, median.g * median.delta));
    return (FrcDesignPoint){factor * median.g, factor * median.delta};
}

static FrcDifference explain_difference(const FrcAnnexD *annex_d, const double *r_d_by_law)
{
    const double assumed = r_d_by_law[FRC_LAW_ASSUMED];
    const double fitted = r_d_by_law[FRC_LAW_FITTED];
    return (FrcDifference){
        .model = frc_safe_ratio(assumed, annex_d->r_d_of_many_tests),
        .delta = frc_safe_ratio(fitted, assumed),
        .sample_size = frc_safe_ratio(annex_d->r_d_of_many_tests, annex_d->r_d) *
                       frc_safe_ratio(r_d_by_law[FRC_LAW_CHOSEN], fitted),
    };
}

gboolean frc_tally_conclude(FrcTally *self, FrcSums sums, const FrcJob *job, FrcMonteCarlo *result)
{
    double r_d_by_law[FRC_N_LAWS];
    *result = (FrcMonteCarlo){.samples = self->characteristic.total, .undefined = self->undefined};
    if (!read_fractiles(self, result, r_d_by_law))
        return FALSE;

    const double n = (double)result->samples;
    const double centre = self->setting.centre;
    const double squares = sums.squares - sums.deviations * sums.deviations / n;
    result->mean = centre * (1 + sums.deviations / n);
    result->sd = centre * sqrt(frc_safe_ratio(squares < 0 ? 0 : squares, n - 1));
    /* With a small β, r_k is the lower of the two. */
    result->gamma_m = result->r_k > 0 ? frc_safe_ratio(result->r_k, result->r_d) : NAN;
    result->gamma_m_star = frc_safe_ratio(self->setting.model->at_nominal, result->r_d);
    result->difference = explain_difference(self->setting.annex_d, r_d_by_law);

    frc_tail_keep_below(&self->tail, self->setting.form, result->r_d);
    if (frc_job_is_cancelled(job))
        return FALSE;
    result->design_point = find_design_point(&self->setting, &self->tail, result->r_d);
    if (frc_job_is_cancelled(job))
        return FALSE;
    result->errors = find_errors(self, result, r_d_by_law);
    if (self->setting.portrait) {
        frc_portrait_collect(self->setting.portrait, &self->bins);
        frc_portrait_conclude(self->setting.portrait, result);
        result->tail = frc_tail_list_first(&self->tail);
    }
    drop_samples(self);
    return TRUE;
}
