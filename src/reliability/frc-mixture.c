#include "frc-mixture.h"

#include "frc-vector-math.h"

enum {
    MAX_COMPONENTS = 2 * FRC_MAX_CENTRES + 1,
    /* A fit needs so many independent failures. */
    LEAST_EVIDENCE = 20,
};
static const double WIDE_SHARE = 0.2;
/* Of the rest, so much is shared evenly by the centres, and so much of each stays unfitted. */
static const double EVEN_SHARE = 0.1;
static const double UNFITTED_SHARE = 0.25;
/* Below about this, a fit alone would give weights with no finite variance. */
static const double NARROW_SD = 0.75;
/* A term this far below the greatest, in logarithms, is lost in rounding. */
static const double NEGLIGIBLE = 40;
/* Far below this, exp() leaves its fast path. */
static const double LEAST_EXPONENT = -600;

typedef struct {
    double share;
    double *point;
    double *mean; /* these two are NULL until it is fitted */
    double *sd;
} Centre;

struct FrcMixture {
    guint dimension;
    GArray *centres; /* Centre */

    /* The components, as assembled. Coordinate d of component k is at d · count + k. */
    guint count;
    guint capacity;
    double *means;
    double *sds;
    double *inverse_sds;
    double log_heights[MAX_COMPONENTS]; /* ln(share / Π sd) */
    double ends[MAX_COMPONENTS];        /* the shares, added up */
    guint owners[MAX_COMPONENTS];       /* each one's centre, but for the first: the wide one */
};

/* The weighted moments of the failures that belong to one centre. */
typedef struct {
    double weight;
    double squared_weights;
    double *shifts; /* from the centre's point */
    double *squared_shifts;
} Moments;

static Centre *get_centre(const FrcMixture *self, guint index)
{
    return &g_array_index(self->centres, Centre, index);
}

static void centre_clear(Centre *centre)
{
    g_free(centre->point);
    g_free(centre->mean);
    g_free(centre->sd);
}

FrcMixture *frc_mixture_new(guint dimension)
{
    FrcMixture *self = g_new0(FrcMixture, 1);
    self->dimension = dimension;
    self->centres = g_array_new(FALSE, FALSE, sizeof(Centre));
    g_array_set_clear_func(self->centres, (GDestroyNotify)centre_clear);
    return self;
}

void frc_mixture_free(FrcMixture *self)
{
    if (!self)
        return;
    g_array_unref(self->centres);
    g_free(self->means);
    g_free(self->sds);
    g_free(self->inverse_sds);
    g_free(self);
}

void frc_mixture_add_centre(FrcMixture *self, const double *centre, double share)
{
    /* Rounded, so that the last digits of a search do not reach the samples. */
    static const double grid = 64;
    if (self->centres->len == FRC_MAX_CENTRES)
        return;
    const Centre added = {.share = share, .point = g_new(double, self->dimension)};
    for (guint d = 0; d < self->dimension; d++)
        added.point[d] = round(centre[d] * grid) / grid;
    g_array_append_val(self->centres, added);
}

guint frc_mixture_count_centres(const FrcMixture *self)
{
    return self->centres->len;
}

/* Without `sd` it is a standard normal. */
static void add_component(FrcMixture *self, guint owner, double share, const double *mean,
                          const double *sd)
{
    const guint k = self->count++;
    self->owners[k] = owner;
    self->ends[k] = share + (k > 0 ? self->ends[k - 1] : 0);
    self->log_heights[k] = log(share);
    for (gsize d = 0; d < self->dimension; d++) {
        const gsize place = d * self->capacity + k;
        self->means[place] = mean[d];
        self->sds[place] = sd ? sd[d] : 1;
        self->inverse_sds[place] = 1 / self->sds[place];
        self->log_heights[k] -= log(self->sds[place]);
    }
}

static void add_wide_component(FrcMixture *self)
{
    g_autofree double *origin = g_new0(double, self->dimension);
    g_autofree double *sd = g_new(double, self->dimension);
    for (guint d = 0; d < self->dimension; d++)
        sd[d] = fmin(3, 1 + 3 / sqrt(self->dimension));
    add_component(self, 0, WIDE_SHARE, origin, sd);
}

void frc_mixture_assemble(FrcMixture *self)
{
    const guint n_centres = self->centres->len;
    self->count = 0;
    self->capacity = 2 * n_centres + 1;
    const gsize size = (gsize)self->capacity * self->dimension;
    self->means = g_renew(double, self->means, size);
    self->sds = g_renew(double, self->sds, size);
    self->inverse_sds = g_renew(double, self->inverse_sds, size);
    add_wide_component(self);

    double total = 0;
    for (guint i = 0; i < n_centres; i++)
        total += get_centre(self, i)->share;
    for (guint i = 0; i < n_centres; i++) {
        const Centre *centre = get_centre(self, i);
        const double earned = total > 0 ? centre->share / total : 1.0 / n_centres;
        const double share =
            (1 - WIDE_SHARE) * ((1 - EVEN_SHARE) * earned + EVEN_SHARE / n_centres);
        add_component(self, i, centre->mean ? UNFITTED_SHARE * share : share, centre->point, NULL);
        if (centre->mean)
            add_component(self, i, (1 - UNFITTED_SHARE) * share, centre->mean, centre->sd);
    }
}

static guint find_component(const FrcMixture *self, double uniform)
{
    guint low = 0;
    for (guint length = self->count; length > 1; length -= length / 2)
        low += self->ends[low + length / 2 - 1] <= uniform ? length / 2 : 0;
    return low;
}

FRC_KERNEL_INLINE void stretch_body(const FrcMixture *self, const guint *counts, double *block)
{
    for (gsize d = 0; d < self->dimension; d++) {
        double *row = &block[d * FRC_LIMIT_STRIDE];
        for (guint k = 0; k < self->count; k++) {
            const double mean = self->means[d * self->capacity + k];
            const double sd = self->sds[d * self->capacity + k];
            for (gsize i = 0; i < counts[k]; i++)
                row[i] = mean + sd * row[i];
            row += counts[k];
        }
    }
}

FRC_KERNEL(stretch, stretch_body, (const FrcMixture *self, const guint *counts, double *block),
           (self, counts, block))

/* The order within a block does not matter, so the points of one component lie together. */
void frc_mixture_draw(const FrcMixture *self, FrcDice *dice, FrcGauge *gauge)
{
    double uniforms[FRC_LIMIT_BLOCK];
    guint counts[MAX_COMPONENTS] = {0};
    frc_dice_draw_uniform(dice, FRC_LIMIT_BLOCK, uniforms);
    for (guint i = 0; i < FRC_LIMIT_BLOCK; i++)
        counts[find_component(self, uniforms[i])]++;
    frc_dice_draw_block(dice, gauge);
    stretch(self, counts, gauge->block);
}

/* Each component's part of the density, but for a factor (2π)^(−n/2), in logarithms. */
static void find_log_densities(const FrcMixture *self, const double *point, double *restrict logs)
{
    for (guint k = 0; k < self->count; k++)
        logs[k] = self->log_heights[k];
    for (gsize d = 0; d < self->dimension; d++) {
        const double *means = &self->means[d * self->capacity];
        const double *inverse_sds = &self->inverse_sds[d * self->capacity];
        for (guint k = 0; k < self->count; k++) {
            const double z = (point[d] - means[k]) * inverse_sds[k];
            logs[k] -= z * z / 2;
        }
    }
}

/* Turns logarithms into shares of their sum. */
static void normalise(double *logs, guint count)
{
    double greatest = -INFINITY;
    for (guint k = 0; k < count; k++)
        greatest = MAX(greatest, logs[k]);
    double sum = 0;
    for (guint k = 0; k < count; k++) {
        logs[k] = logs[k] > greatest - NEGLIGIBLE ? exp(logs[k] - greatest) : 0;
        sum += logs[k];
    }
    frc_scale_vector(logs, 1 / sum, count);
}

FRC_KERNEL_INLINE void add_square(const double *row, double mean, double inverse_sd, double factor,
                                  guint count, double *restrict sums)
{
    for (gsize i = 0; i < count; i++) {
        const double z = (row[i] - mean) * inverse_sd;
        sums[i] += factor * z * z;
    }
}

/* A term that overflows makes the weight 0, as it nearly is. The wide one never vanishes. */
FRC_KERNEL_INLINE void weigh_body(const FrcMixture *self, const double *block, guint count,
                                  double log_unit, double *restrict weights)
{
    double offsets[FRC_LIMIT_BLOCK];
    double terms[FRC_LIMIT_BLOCK];
    for (gsize i = 0; i < count; i++) {
        offsets[i] = log_unit;
        weights[i] = 0;
    }
    for (gsize d = 0; d < self->dimension; d++)
        add_square(&block[d * FRC_LIMIT_STRIDE], 0, 1, 0.5, count, offsets);
    for (guint k = 0; k < self->count; k++) {
        for (gsize i = 0; i < count; i++)
            terms[i] = offsets[i] + self->log_heights[k];
        for (gsize d = 0; d < self->dimension; d++) {
            const gsize place = d * self->capacity + k;
            add_square(&block[d * FRC_LIMIT_STRIDE], self->means[place], self->inverse_sds[place],
                       -0.5, count, terms);
        }
        for (gsize i = 0; i < count; i++)
            terms[i] = MAX(terms[i], LEAST_EXPONENT);
        frc_vector_exp(terms, count, terms);
        for (gsize i = 0; i < count; i++)
            weights[i] += terms[i];
    }
    for (gsize i = 0; i < count; i++)
        weights[i] = 1 / weights[i];
}

FRC_KERNEL(weigh, weigh_body,
           (const FrcMixture *self, const double *block, guint count, double log_unit,
            double *weights),
           (self, block, count, log_unit, weights))

void frc_mixture_weigh(const FrcMixture *self, const double *block, guint count, double unit,
                       double *weights)
{
    weigh(self, block, count, log(unit), weights);
}

static void share_out(const FrcMixture *self, const double *point, double weight, Moments *moments)
{
    g_assert(self->count > 1);
    double shares[MAX_COMPONENTS];
    find_log_densities(self, point, shares);
    normalise(shares + 1, self->count - 1);
    for (guint k = 1; k < self->count; k++) {
        const guint owner = self->owners[k];
        const Centre *centre = get_centre(self, owner);
        const double part = weight * (centre->mean ? shares[k] + shares[k + 1] : shares[k]);
        k += centre->mean != NULL;
        moments[owner].weight += part;
        moments[owner].squared_weights += part * part;
        for (guint d = 0; part > 0 && d < self->dimension; d++) {
            const double shift = point[d] - centre->point[d];
            moments[owner].shifts[d] += part * shift;
            moments[owner].squared_shifts[d] += part * shift * shift;
        }
    }
}

/* Draws noisy estimates towards their mean, or those of many variables would ruin the weights
 * (Efron and Morris 1975). `noise` is the variance of each. */
static void shrink(double *values, guint n, double noise)
{
    double mean = 0;
    for (guint d = 0; d < n; d++)
        mean += values[d] / n;
    double spread = 0;
    for (guint d = 0; d < n; d++)
        spread += (values[d] - mean) * (values[d] - mean);
    const double kept = spread > 0 ? fmax(0, 1 - (n - 1) * noise / spread) : 0;
    for (guint d = 0; d < n; d++)
        values[d] = mean + kept * (values[d] - mean);
}

static void fit_centre(Centre *centre, const Moments *moments, guint n, double redundancy)
{
    const double evidence =
        moments->weight * moments->weight / moments->squared_weights / redundancy;
    centre->share = moments->weight;
    if (!(evidence >= LEAST_EVIDENCE))
        return;
    centre->mean = g_renew(double, centre->mean, n);
    centre->sd = g_renew(double, centre->sd, n);
    for (guint d = 0; d < n; d++) {
        centre->mean[d] = moments->shifts[d] / moments->weight;
        const double variance =
            moments->squared_shifts[d] / moments->weight - centre->mean[d] * centre->mean[d];
        const double sd = sqrt(fmax(0, variance));
        centre->sd[d] = fmax(sd, (sd + NARROW_SD) / 2);
    }
    shrink(centre->mean, n, 1 / evidence);
    shrink(centre->sd, n, 0.5 / evidence);
    frc_add_scaled(centre->mean, 1, centre->point, n);
}

void frc_mixture_fit(FrcMixture *self, const FrcSamples *failures, const double *weights,
                     double redundancy)
{
    const gsize n = self->dimension;
    const gsize n_centres = self->centres->len;
    g_autofree Moments *moments = g_new0(Moments, n_centres);
    g_autofree double *room = g_new0(double, 2 * n * n_centres);
    for (gsize i = 0; i < n_centres; i++)
        moments[i] =
            (Moments){.shifts = &room[2 * i * n], .squared_shifts = &room[(2 * i + 1) * n]};
    for (guint i = 0; i < failures->count; i++)
        share_out(self, frc_samples_get_point(failures, i), weights[i], moments);
    for (guint i = 0; i < n_centres; i++)
        fit_centre(get_centre(self, i), &moments[i], n, redundancy);
    frc_mixture_assemble(self);
}
