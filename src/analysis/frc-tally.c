#include "frc-tally.h"

#include "frc-model-sampler.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum {
    CLOUD_SAMPLES = 4000,
    DRAWN_TAIL_SAMPLES = 1200
};
/* The design point is a median of samples below r_d; more than this many would not improve it. */
static const double ENOUGH_TAIL_SAMPLES = 1e6;

typedef struct {
    guint32 index;
    double r;
    FrcDesignPoint point;
} TailSample;

/* The part that all branches share, and that nobody changes. */
typedef struct {
    const FrcModel *model;
    const FrcAnnexD *annex_d;
    gboolean is_additive;
    gboolean is_of_sweep;
    double centre;
    double b;
    double design_probability;
    FrcDeltaLaw laws[FRC_N_LAWS];
    FrcLaw law_of_moments;
    FrcQuantileTable *student;
} Setting;

struct FrcTally {
    Setting setting;
    gboolean is_branch;
    guint64 undefined;
    FrcBracket characteristic;
    FrcBracket upper;
    FrcBracket design[FRC_N_LAWS];
    FrcHistogram histogram;
    GArray *tail;  /* TailSample */
    GArray *cloud; /* FrcDesignPoint; only in the parent */
};

static Setting make_setting(const FrcDossier *dossier, const FrcSimulationOrder *order)
{
    const FrcDeltaModel chosen = dossier->calibration.delta;
    const gboolean allows_for_few_tests =
        chosen == FRC_DELTA_PREDICTIVE || chosen == FRC_DELTA_CONFIDENCE;
    const gboolean is_additive = frc_series_is_additive(order->series);
    Setting setting = {
        .model = order->model,
        .annex_d = order->annex_d,
        .is_additive = is_additive,
        .is_of_sweep = order->model->original != NULL,
        /* In the additive form r_m may be 0. */
        .centre = is_additive ? order->model->at_mean : order->annex_d->r_m,
        .b = order->series->b,
        .design_probability = frc_target_get_probability(&dossier->target),
        /* A log-Student law has no moments. */
        .law_of_moments = chosen == FRC_DELTA_PREDICTIVE ? FRC_LAW_FITTED : FRC_LAW_CHOSEN,
    };
    setting.laws[FRC_LAW_ASSUMED] = frc_delta_law_make(FRC_DELTA_LOGNORMAL, order->series);
    setting.laws[FRC_LAW_FITTED] =
        frc_delta_law_make(allows_for_few_tests ? FRC_DELTA_PLUG_IN : chosen, order->series);
    setting.laws[FRC_LAW_CHOSEN] = frc_delta_law_make(chosen, order->series);
    setting.student = frc_delta_law_new_table(&setting.laws[FRC_LAW_CHOSEN]);
    return setting;
}

static gboolean explains_difference(const Setting *setting)
{
    return !setting->is_additive && !setting->is_of_sweep;
}

static gboolean needs_law(const Setting *setting, FrcLaw law)
{
    return law == FRC_LAW_CHOSEN || law == setting->law_of_moments || explains_difference(setting);
}

static FrcDesignPoint get_sample(const FrcSampleBlock *block, const double *delta, guint index)
{
    return (FrcDesignPoint){isnan(block->g[index]) ? 0 : block->g[index], delta[index]};
}

static void find_resistances(const Setting *setting, FrcLaw law, const FrcSampleBlock *block,
                             double *delta, double *r)
{
    const FrcQuantileTable *table = law == FRC_LAW_CHOSEN ? setting->student : NULL;
    frc_delta_law_transform(&setting->laws[law], table, block->z, block->count, delta);
    for (guint i = 0; i < block->count; i++) {
        const double g = block->g[i];
        const double resistance =
            setting->is_additive ? g + setting->b + delta[i] : setting->b * g * delta[i];
        r[i] = isnan(g) ? 0 : resistance;
    }
}

static double select_fractile(double *values, guint n, double probability)
{
    return gsl_stats_select(values, 1, n, (size_t)(probability * (n - 1)));
}

/* Wide enough for both design values, but not for the long upper tail of a few tests. */
static FrcHistogram plan_histogram(const Setting *setting, double *r, guint n)
{
    const double median = select_fractile(r, n, 0.5);
    const double spread = select_fractile(r, n, 0.84) - median;
    const double design =
        fmin(select_fractile(r, n, setting->design_probability), setting->annex_d->r_d);
    const double lowest = fmin(design, select_fractile(r, n, 0.001));
    const double low = fmax(lowest - 0.2 * (median - lowest), fmin(0, 1.2 * lowest));
    const double high = fmin(select_fractile(r, n, 0.9995), median + 4.5 * spread);
    return (FrcHistogram){.low = low,
                          .bin_width = spread > 0 ? (high - low) / FRC_HISTOGRAM_BINS : 0};
}

FrcTally *frc_tally_new(const FrcDossier *dossier, const FrcSimulationOrder *order,
                        const FrcSampleBlock *pilot, double margin)
{
    FrcTally *self = g_new0(FrcTally, 1);
    self->setting = make_setting(dossier, order);
    self->tail = g_array_new(FALSE, FALSE, sizeof(TailSample));
    self->cloud = g_array_new(FALSE, FALSE, sizeof(FrcDesignPoint));

    g_autofree double *delta = g_new(double, pilot->count);
    g_autofree double *r = g_new(double, pilot->count);
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++) {
        find_resistances(&self->setting, law, pilot, delta, r);
        frc_bracket_init_around(&self->design[law], r, pilot->count,
                                self->setting.design_probability, margin);
    }

    /* The chosen law came last. */
    frc_bracket_init_around(&self->characteristic, r, pilot->count, FRC_CHARACTERISTIC_PROBABILITY,
                            margin);
    frc_bracket_init_around(&self->upper, r, pilot->count, FRC_UPPER_PROBABILITY, margin);
    self->histogram = plan_histogram(&self->setting, r, pilot->count);
    for (guint i = 0; i < MIN(pilot->count, CLOUD_SAMPLES); i++) {
        const FrcDesignPoint point = get_sample(pilot, delta, i);
        g_array_append_val(self->cloud, point);
    }
    return self;
}

FrcTally *frc_tally_new_branch(const FrcTally *parent)
{
    FrcTally *self = g_new0(FrcTally, 1);
    self->setting = parent->setting;
    self->is_branch = TRUE;
    self->tail = g_array_new(FALSE, FALSE, sizeof(TailSample));
    self->histogram =
        (FrcHistogram){.low = parent->histogram.low, .bin_width = parent->histogram.bin_width};
    frc_bracket_init_like(&self->characteristic, &parent->characteristic);
    frc_bracket_init_like(&self->upper, &parent->upper);
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++)
        frc_bracket_init_like(&self->design[law], &parent->design[law]);
    return self;
}

void frc_tally_free(FrcTally *self)
{
    if (!self)
        return;
    if (!self->is_branch)
        frc_quantile_table_free(self->setting.student);
    frc_bracket_clear(&self->characteristic);
    frc_bracket_clear(&self->upper);
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++)
        frc_bracket_clear(&self->design[law]);
    g_array_unref(self->tail);
    g_clear_pointer(&self->cloud, g_array_unref);
    g_free(self);
}

static void add_to_histogram(FrcHistogram *histogram, const double *r, guint count)
{
    if (histogram->bin_width <= 0)
        return;
    for (guint i = 0; i < count; i++) {
        const double bin = (r[i] - histogram->low) / histogram->bin_width;
        if (bin >= 0 && bin < FRC_HISTOGRAM_BINS)
            histogram->counts[(guint)bin]++;
    }
}

static void add_to_tail(FrcTally *self, const FrcSampleBlock *block, const double *delta,
                        const double *r)
{
    if (block->first * self->setting.design_probability > ENOUGH_TAIL_SAMPLES)
        return;
    for (guint i = 0; i < block->count; i++) {
        if (r[i] < self->design[FRC_LAW_CHOSEN].high) {
            const TailSample sample = {block->first + i, r[i], get_sample(block, delta, i)};
            g_array_append_val(self->tail, sample);
        }
    }
}

static void add_to_sums(FrcSums *sums, const double *r, guint count, double centre)
{
    FrcSums of_block = {0};
    for (guint i = 0; i < count; i++) {
        const double deviation = (r[i] - centre) / centre;
        of_block.deviations += deviation;
        of_block.squares += deviation * deviation;
    }
    sums->deviations += of_block.deviations;
    sums->squares += of_block.squares;
}

void frc_tally_add(FrcTally *self, const FrcSampleBlock *block, FrcSums *sums)
{
    g_assert(block->count <= FRC_BLOCK_SIZE);
    double delta[FRC_BLOCK_SIZE];
    double r[FRC_BLOCK_SIZE];
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++) {
        if (!needs_law(&self->setting, law))
            continue;
        find_resistances(&self->setting, law, block, delta, r);
        frc_bracket_add(&self->design[law], r, block->count);
        if (law == self->setting.law_of_moments)
            add_to_sums(sums, r, block->count, self->setting.centre);
    }
    frc_bracket_add(&self->characteristic, r, block->count);
    self->undefined += block->undefined;
    if (self->setting.is_of_sweep)
        frc_bracket_add(&self->upper, r, block->count);
    else
        add_to_histogram(&self->histogram, r, block->count);
    add_to_tail(self, block, delta, r);
}

void frc_tally_merge(FrcTally *self, const FrcTally *branch)
{
    self->undefined += branch->undefined;
    frc_bracket_merge(&self->characteristic, &branch->characteristic);
    frc_bracket_merge(&self->upper, &branch->upper);
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++)
        frc_bracket_merge(&self->design[law], &branch->design[law]);
    for (guint bin = 0; bin < FRC_HISTOGRAM_BINS; bin++)
        self->histogram.counts[bin] += branch->histogram.counts[bin];
    g_array_append_vals(self->tail, branch->tail->data, branch->tail->len);
}

static gboolean read_fractiles(FrcTally *self, FrcMonteCarlo *result, double *r_d_by_law)
{
    const double n = (double)result->samples;
    const double p = self->setting.design_probability;
    const double half_interval = 1.96 * sqrt(n * p * (1 - p));
    result->characteristic_rank = FRC_CHARACTERISTIC_PROBABILITY * (n + 1);
    result->design_rank = p * (n + 1);

    frc_bracket_finish(&self->characteristic);
    gboolean found =
        frc_bracket_get(&self->characteristic, result->characteristic_rank, &result->r_k);
    for (FrcLaw law = 0; law < FRC_N_LAWS; law++) {
        frc_bracket_finish(&self->design[law]);
        found &= frc_bracket_get(&self->design[law], result->design_rank, &r_d_by_law[law]);
    }
    frc_bracket_finish(&self->upper);
    found &= frc_bracket_get(&self->upper, FRC_UPPER_PROBABILITY * (n + 1), &result->r_95);
    result->r_d = r_d_by_law[FRC_LAW_CHOSEN];
    found &=
        frc_bracket_get(&self->design[FRC_LAW_CHOSEN], n * p - half_interval, &result->r_d_lower);
    found &=
        frc_bracket_get(&self->design[FRC_LAW_CHOSEN], n * p + half_interval, &result->r_d_upper);
    return found;
}

static int compare_indices(gconstpointer first, gconstpointer second)
{
    const TailSample *a = first;
    const TailSample *b = second;
    return (a->index > b->index) - (a->index < b->index);
}

static GArray *collect_below(GArray *tail, double r_d)
{
    GArray *below = g_array_new(FALSE, FALSE, sizeof(FrcDesignPoint));
    g_array_sort(tail, compare_indices);
    for (guint i = 0; i < tail->len; i++) {
        const TailSample *sample = &g_array_index(tail, TailSample, i);
        if (sample->r < r_d)
            g_array_append_vals(below, &sample->point, 1);
    }
    return below;
}

static FrcDesignPoint find_medians(const GArray *samples)
{
    g_autofree double *g = g_new(double, samples->len);
    g_autofree double *delta = g_new(double, samples->len);
    for (guint i = 0; i < samples->len; i++) {
        g[i] = g_array_index(samples, FrcDesignPoint, i).g;
        delta[i] = g_array_index(samples, FrcDesignPoint, i).delta;
    }
    return (FrcDesignPoint){gsl_stats_median(g, 1, samples->len),
                            gsl_stats_median(delta, 1, samples->len)};
}

/* The medians of the samples below r_d, scaled by one factor onto the curve b·g·δ = r_d, or
 * shifted by one term onto the line g + b + ε = r_d. */
static FrcDesignPoint find_design_point(const Setting *setting, const GArray *below, double r_d)
{
    if (below->len == 0 || !(r_d > 0))
        return (FrcDesignPoint){NAN, NAN};
    const double target = setting->is_additive ? r_d - setting->b : r_d / setting->b;
    /* A g without scatter cannot move, so the error alone goes onto the curve. */
    const double g = setting->model->at_mean;
    if (!setting->model->scatters)
        return (FrcDesignPoint){g, setting->is_additive ? target - g : target / g};

    const FrcDesignPoint median = find_medians(below);
    if (setting->is_additive) {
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

gboolean frc_tally_conclude(FrcTally *self, FrcSums sums, FrcMonteCarlo *result)
{
    double r_d_by_law[FRC_N_LAWS];
    *result = (FrcMonteCarlo){.samples = self->characteristic.total,
                              .undefined = self->undefined,
                              .histogram = self->histogram};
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

    result->cloud = g_array_ref(self->cloud);
    result->tail = collect_below(self->tail, result->r_d);
    result->design_point = find_design_point(&self->setting, result->tail, result->r_d);
    g_array_set_size(result->tail, MIN(result->tail->len, DRAWN_TAIL_SAMPLES));
    return TRUE;
}
