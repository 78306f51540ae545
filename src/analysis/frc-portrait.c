#include "frc-portrait.h"

#include "frc-bracket.h"

#include <string.h>

enum {
    CLOUD_SAMPLES = 4000,
    PILOT_SAMPLES = 8192,
};
G_STATIC_ASSERT(PILOT_SAMPLES % FRC_BLOCK_SIZE == 0);

struct FrcPortrait {
    double design_probability;
    double r_d;
    double *pilot;
    guint n_pilot;
    int n_missing; /* of the pilot */
    int is_planned;
    FrcHistogram histogram;
    GArray *cloud; /* FrcDesignPoint */
};

FrcPortrait *frc_portrait_new(guint32 samples, double design_probability, double r_d)
{
    FrcPortrait *self = g_new0(FrcPortrait, 1);
    self->design_probability = design_probability;
    self->r_d = r_d;
    self->n_pilot = MIN(samples, PILOT_SAMPLES);
    self->n_missing = (int)self->n_pilot;
    self->pilot = g_new(double, self->n_pilot);
    self->cloud = g_array_new(FALSE, FALSE, sizeof(FrcDesignPoint));
    g_array_set_size(self->cloud, MIN(samples, CLOUD_SAMPLES));
    return self;
}

void frc_portrait_free(FrcPortrait *self)
{
    if (!self)
        return;
    g_free(self->pilot);
    g_array_unref(self->cloud);
    g_free(self);
}

static double select_fractile(FrcPortrait *self, double probability)
{
    return frc_select(self->pilot, self->n_pilot, (gsize)(probability * (self->n_pilot - 1)));
}

/* Wide enough for both design values, but not for the long upper tail of a few tests. */
static void plan_histogram(FrcPortrait *self)
{
    const double median = select_fractile(self, 0.5);
    const double spread = select_fractile(self, 0.84) - median;
    const double design = fmin(select_fractile(self, self->design_probability), self->r_d);
    const double lowest = fmin(design, select_fractile(self, 0.001));
    const double low = fmax(lowest - 0.2 * (median - lowest), fmin(0, 1.2 * lowest));
    const double high = fmin(select_fractile(self, 0.9995), median + 4.5 * spread);
    self->histogram.low = low;
    self->histogram.bin_width = spread > 0 ? (high - low) / FRC_HISTOGRAM_BINS : 0;
    g_atomic_int_set(&self->is_planned, TRUE);
}

static void add_to_pilot(FrcPortrait *self, const FrcSampleBlock *block)
{
    for (guint i = 0; i < block->count && block->first + i < self->cloud->len; i++)
        g_array_index(self->cloud, FrcDesignPoint, block->first + i) =
            frc_sample_to_point(block->g[i], block->delta[i]);
    memcpy(self->pilot + block->first, block->r, block->count * sizeof(double));
    if (g_atomic_int_add(&self->n_missing, -(int)block->count) == (int)block->count)
        plan_histogram(self);
}

FRC_KERNEL_INLINE void count_into_bins_body(const FrcHistogram *plan, const double *r, gsize count,
                                            guint64 *counts)
{
    const double low = plan->low;
    const double bins_per_unit = 1 / plan->bin_width;
    int bins[FRC_BLOCK_SIZE];
    for (gsize i = 0; i < count; i++) {
        const double bin = (r[i] - low) * bins_per_unit;
        const double capped = bin < FRC_HISTOGRAM_BINS ? bin : FRC_HISTOGRAM_BINS;
        bins[i] = (int)(bin >= 0 ? capped : FRC_HISTOGRAM_BINS);
    }
    for (gsize i = 0; i < count; i++)
        counts[bins[i]]++;
}

FRC_KERNEL(count_into_bins, count_into_bins_body,
           (const FrcHistogram *plan, const double *r, gsize count, guint64 *counts),
           (plan, r, count, counts))

static void add_to_bins(const FrcPortrait *self, FrcBins *bins, const double *r, guint count)
{
    for (guint first = 0; first < count && self->histogram.bin_width > 0; first += FRC_BLOCK_SIZE)
        count_into_bins(&self->histogram, r + first, MIN(FRC_BLOCK_SIZE, count - first),
                        bins->counts);
}

static void work_off_backlog(const FrcPortrait *self, FrcBins *bins)
{
    if (bins->backlog)
        add_to_bins(self, bins, (const double *)bins->backlog->data, bins->backlog->len);
    g_clear_pointer(&bins->backlog, g_array_unref);
}

void frc_portrait_add(FrcPortrait *self, FrcBins *bins, const FrcSampleBlock *block)
{
    if (block->first < self->n_pilot)
        add_to_pilot(self, block);
    if (g_atomic_int_get(&self->is_planned)) {
        work_off_backlog(self, bins);
        add_to_bins(self, bins, block->r, block->count);
        return;
    }
    if (!bins->backlog)
        bins->backlog = g_array_sized_new(FALSE, FALSE, sizeof(double), PILOT_SAMPLES);
    g_array_append_vals(bins->backlog, block->r, block->count);
}

void frc_portrait_collect(FrcPortrait *self, FrcBins *bins)
{
    work_off_backlog(self, bins);
    for (guint bin = 0; bin < FRC_HISTOGRAM_BINS; bin++)
        self->histogram.counts[bin] += bins->counts[bin];
}

void frc_portrait_conclude(const FrcPortrait *self, FrcMonteCarlo *result)
{
    result->histogram = self->histogram;
    result->cloud = g_array_ref(self->cloud);
}

void frc_bins_clear(FrcBins *self)
{
    g_clear_pointer(&self->backlog, g_array_unref);
}
