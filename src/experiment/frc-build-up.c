/* The histogram of a simulation, sample by sample: Latin hypercube beside plain sampling. */
#include "frc-experiment.h"
#include "frc-true-law.h"
#include "frc-wording.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

enum {
    BINS = 20,
    CURVE_POINTS = 80,
};
/* The plot's ends, as standard normal values. */
static const double REACH = 3.5;

typedef enum {
    KNOB_SAMPLES,
    KNOB_LAW,
    KNOB_COV,
} Knob;

static const FrcKnob KNOBS[] = {
    [KNOB_SAMPLES] = {"samples", N_("Samples in all $N$"), 200, 20, 5000, .is_logarithmic = TRUE},
    [KNOB_LAW] = {"law", N_("True law of $r$"), .max = FRC_N_TRUE_LAWS - 1,
                  .choices = frc_true_law_choices},
    [KNOB_COV] = {"cov", N_("True $V_r$"), 0.1, 0.03, 0.3, .decimals = 2},
};

typedef struct {
    FrcSheet *sheet;
    FrcDistribution law;
    FrcSampling sampling;
    guint total;
    guint count;
    double *values; /* sorted */
    double latest;
} Run;

static guint count_draws(const FrcSetting *setting)
{
    return (guint)setting->knobs[KNOB_SAMPLES];
}

static void draw(Run *self, guint64 seed)
{
    const FrcStream stream = frc_stream_make(self->sampling, seed, self->sampling, self->total);
    frc_stream_draw_normal(&stream, 0, self->count, self->values);
    for (guint i = 0; i < self->count; i++) {
        self->latest = frc_distribution_at(&self->law, self->values[i]);
        self->values[i] = self->latest;
    }
    gsl_sort(self->values, 1, self->count);
}

/* Kolmogorov's statistic. */
static double find_widest_gap(const Run *self)
{
    double gap = 0;
    for (guint i = 0; i < self->count; i++) {
        const double share = frc_true_law_get_share_below(&self->law, self->values[i]);
        const double above = (i + 1.0) / self->count - share;
        gap = fmax(gap, fmax(above, 1.0 / self->count - above));
    }
    return gap;
}

static gboolean is_stratified(const Run *self)
{
    return self->sampling == FRC_SAMPLING_LATIN_HYPERCUBE;
}

static const char *get_name(const Run *self)
{
    return is_stratified(self) ? _("Latin hypercube") : _("Plain sampling");
}

static void add_histogram(const Run *self, FrcLayer *layer, double start)
{
    guint next = 0;
    for (int bin = (int)floor((self->values[0] - start) / layer->bin_width); next < self->count;
         bin++) {
        const guint first = next;
        while (next < self->count && self->values[next] < start + (bin + 1) * layer->bin_width)
            next++;
        frc_layer_add(layer, start + (bin + 0.5) * layer->bin_width, next - first);
    }
}

static FrcFigure *plot(const Run *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = is_stratified(self) ? "latin-hypercube" : "plain",
        .title = get_name(self),
        .description =
            _("A histogram of the samples so far, under the curve that it will approach."),
        .x.title = _("Resistance $r$ over its mean"),
        .y = {.title = _("Samples"), .includes_zero = TRUE},
    });
    const double start = frc_distribution_at(&self->law, -REACH);
    const double width = frc_distribution_at(&self->law, REACH) - start;
    const FrcInk ink = is_stratified(self) ? FRC_INK_ANNEX_D : FRC_INK_MONTE_CARLO;
    /* The curve alone sets the axes, so that both plots have the same and they stand still. */
    const FrcLayer bars = {
        .kind = FRC_LAYER_HISTOGRAM, .ink = ink, .bin_width = width / BINS, .is_backdrop = TRUE};
    add_histogram(self, frc_figure_add_layer(figure, bars), start);
    FrcLayer *curve =
        frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_CURVE, .legend = _("true law")});
    FrcLayer *room = frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_EXTENT});
    for (guint i = 0; i <= CURVE_POINTS; i++) {
        const double x = start + width * i / CURVE_POINTS;
        const double expected =
            self->total * bars.bin_width * frc_distribution_density(&self->law, x);
        frc_layer_add(curve, x, expected);
        frc_layer_add(room, x, expected + 2.5 * sqrt(expected));
    }
    frc_figure_add_rule(figure,
                        (FrcLayer){.ink = ink, .legend = _("last sample"), .is_backdrop = TRUE},
                        self->latest, 0.15);
    return figure;
}

static void describe(const Run *self, FrcStep *step, FrcResult *results)
{
    const double mean = gsl_stats_mean(self->values, 1, self->count);
    const double gap = find_widest_gap(self);
    FrcCard *card =
        frc_step_add_card(step, is_stratified(self) ? FRC_METHOD_ANNEX_D : FRC_METHOD_MONTE_CARLO);
    card->title = get_name(self);
    frc_card_add_line(card, (FrcLine){.label = _("Mean, truly 1"), .symbol = "r_m", .value = mean});
    frc_card_add_line(card, (FrcLine){.label = _("Widest gap to the true law"),
                                      .symbol = "D",
                                      .value = 100 * gap,
                                      .unit = "%"});
    frc_step_add_figure(step, plot(self));

    FrcResult *part = frc_result_add(results, is_stratified(self) ? "latin_hypercube" : "random",
                                     FRC_RESULT_OBJECT);
    frc_result_add_number(part, "mean", mean);
    frc_result_add_number(part, "gap", gap);
}

static void run(const FrcSetting *setting, FrcSheet *sheet, FrcStep *step)
{
    g_autofree double *values = g_new(double, setting->draws);
    Run self = {
        .sheet = sheet,
        .law = frc_true_law_make((FrcTrueLaw)setting->knobs[KNOB_LAW], setting->knobs[KNOB_COV]),
        .total = count_draws(setting),
        .count = setting->draws,
        .values = values,
    };
    FrcResult *results = frc_result_add(sheet->results, "experiment", FRC_RESULT_OBJECT);
    frc_result_add_count(results, "draws", self.count);
    for (self.sampling = 0; self.sampling <= FRC_SAMPLING_RANDOM; self.sampling++) {
        draw(&self, setting->seed);
        describe(&self, step, results);
    }
    step->conclusion =
        self.count < self.total
            ? frc_sheet_printf(sheet, _("Samples drawn: %s of %s."), FRC_COUNT(self.count),
                               FRC_COUNT(self.total))
            : frc_sheet_printf(sheet,
                               _("All %s strata have been hit once. With several variables the "
                                 "gain is smaller."),
                               FRC_COUNT(self.total));
}

const FrcExperiment frc_experiment_sampling = {
    .id = "sampling",
    .name = N_("A simulation, sample by sample"),
    .purpose = N_("A Latin hypercube takes one sample from each of $N$ equally likely strata."),
    .draw_label = N_("Draw a Sample"),
    .knobs = KNOBS,
    .n_knobs = G_N_ELEMENTS(KNOBS),
    .count_draws = count_draws,
    .run = run,
};
