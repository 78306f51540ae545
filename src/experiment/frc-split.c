/* How fixed α_E and α_R split β between a normal load effect and a normal resistance:
 * EN 1990:2002, C7 and Figure C2. */
#include "frc-experiment.h"
#include "frc-wording.h"

enum {
    CURVE_POINTS = 120
};
/* C7(3): between these σ_E/σ_R the standard allows its fixed α. */
static const double LEAST_RATIO = 0.16;
static const double GREATEST_RATIO = 7.6;

typedef enum {
    KNOB_RATIO,
    KNOB_BETA,
    KNOB_ALPHA_E,
    KNOB_ALPHA_R,
} Knob;

static const FrcKnob KNOBS[] = {
    [KNOB_RATIO] = {"ratio", N_("Ratio $σ_E/σ_R$"), 3, 0.05, 20, .decimals = 2,
                    .is_logarithmic = TRUE},
    [KNOB_BETA] = {"beta", N_("Target $β$"), 3.8, 2.5, 5, .decimals = 1},
    [KNOB_ALPHA_E] = {"alpha-e", N_("Fixed $α_E$"), -0.7, -1, -0.1, .decimals = 2},
    [KNOB_ALPHA_R] = {"alpha-r", N_("Fixed $α_R$"), 0.8, 0.1, 1, .decimals = 2},
};

/* A place in the plane, in standard deviations from the means. */
typedef struct {
    double r;
    double e;
} Place;

typedef struct {
    FrcSheet *sheet;
    double ratio;
    double target;
    Place fixed; /* the design values that the fixed α give */
    double alpha_e;
    double alpha_r;
    double beta;
} Split;

/* With E_d = R_d the line R = E passes through the fixed design values, and β is its distance. */
static double find_beta(Place fixed, double ratio)
{
    return (fixed.e * ratio - fixed.r) / hypot(ratio, 1);
}

static void add_circle(const Split *self, FrcFigure *figure)
{
    FrcLayer *circle = frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_CURVE,
                                                               .dash = FRC_DASH_DASHED,
                                                               .legend = _("target"),
                                                               .is_backdrop = TRUE});
    for (guint i = 0; i <= CURVE_POINTS; i++) {
        const double angle = 2 * G_PI * i / CURVE_POINTS;
        frc_layer_add(circle, self->target * cos(angle), self->target * sin(angle));
    }
    /* All happens where the resistance is low and the load effect high. */
    FrcLayer *quadrant = frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_EXTENT});
    frc_layer_add(quadrant, 0.1 * self->target, -0.1 * self->target);
    frc_layer_add(quadrant, -1.2 * self->target, 1.2 * self->target);
}

static void add_failure_region(const Split *self, FrcFigure *figure)
{
    static const double far = 40;
    const Place along = {-self->alpha_e * far, self->alpha_r * far};
    const Place beyond = {-self->alpha_r * far, -self->alpha_e * far};
    FrcLayer *region = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_BAND, .ink = FRC_INK_CLAIM, .is_backdrop = TRUE});
    frc_layer_add(region, self->fixed.r + beyond.r, self->fixed.e + beyond.e);
    FrcLayer *limit = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_CURVE, .ink = FRC_INK_CLAIM, .is_backdrop = TRUE});
    for (int side = -1; side <= 1; side += 2) {
        frc_layer_add(region, self->fixed.r + side * along.r, self->fixed.e + side * along.e);
        frc_layer_add(limit, self->fixed.r + side * along.r, self->fixed.e + side * along.e);
    }
    const FrcLayer note = {.kind = FRC_LAYER_NOTES, .ink = FRC_INK_CLAIM, .is_backdrop = TRUE};
    const FrcPoint corner = {-1.15 * self->target, 1.1 * self->target, FRC_NO_ROW, "$E$ > $R$"};
    frc_layer_add_point(frc_figure_add_layer(figure, note), corner);
}

static void add_design_points(const Split *self, FrcFigure *figure)
{
    FrcLayer *legs = frc_figure_add_layer(
        figure,
        (FrcLayer){.kind = FRC_LAYER_CURVE, .ink = FRC_INK_ANNEX_D, .dash = FRC_DASH_DOTTED});
    frc_layer_add(legs, 0, 0);
    frc_layer_add(legs, self->fixed.r, 0);
    frc_layer_add(legs, self->fixed.r, self->fixed.e);
    const Place real = {-self->alpha_r * self->beta, -self->alpha_e * self->beta};
    FrcLayer *arrow = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_ARROW, .ink = FRC_INK_MONTE_CARLO});
    frc_layer_add(arrow, 0, 0);
    frc_layer_add(arrow, real.r, real.e);

    FrcLayer emblem = {.kind = FRC_LAYER_EMBLEM, .ink = FRC_INK_ANNEX_D, .legend = _("fixed")};
    frc_layer_add(frc_figure_add_layer(figure, emblem), self->fixed.r, self->fixed.e);
    emblem.ink = FRC_INK_MONTE_CARLO;
    emblem.legend = _("real");
    frc_layer_add(frc_figure_add_layer(figure, emblem), real.r, real.e);
}

static FrcFigure *plot_plane(const Split *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "plane",
        .title = _("The $E$–$R$ plane"),
        .description =
            _("The failure line passes through the fixed design values, and turns with "
              "the ratio of the scatters. Its distance from the means is the real index."),
        .has_equal_scales = TRUE,
        .x.title = "$(R − μ_R)/σ_R$",
        .y.title = "$(E − μ_E)/σ_E$",
    });
    add_circle(self, figure);
    add_failure_region(self, figure);
    add_design_points(self, figure);
    return figure;
}

static FrcFigure *plot_beta(const Split *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "beta",
        .title = _("The $β$ that they give"),
        .description = _("The real index against the ratio of the scatters, with the target and "
                         "the range in which the standard allows the fixed values."),
        .x = {.title = "$σ_E/σ_R$", .is_logarithmic = TRUE},
        .y.title = "$β$",
    });
    const FrcLayer level = {
        .kind = FRC_LAYER_LEVEL, .dash = FRC_DASH_DASHED, .legend = _("target")};
    frc_layer_add(frc_figure_add_layer(figure, level), 1, self->target);
    frc_figure_add_rule(figure, (FrcLayer){.dash = FRC_DASH_DOTTED, .legend = _("range of C7(3)")},
                        LEAST_RATIO, 1);
    frc_figure_add_rule(figure, (FrcLayer){.dash = FRC_DASH_DOTTED}, GREATEST_RATIO, 1);
    FrcLayer *curve = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_CURVE, .ink = FRC_INK_MONTE_CARLO});
    const FrcKnob *span = &KNOBS[KNOB_RATIO];
    for (guint i = 0; i <= CURVE_POINTS; i++) {
        const double ratio = span->min * pow(span->max / span->min, (double)i / CURVE_POINTS);
        frc_layer_add(curve, ratio, find_beta(self->fixed, ratio));
    }
    const FrcLayer emblem = {.kind = FRC_LAYER_EMBLEM, .ink = FRC_INK_MONTE_CARLO};
    frc_layer_add(frc_figure_add_layer(figure, emblem), self->ratio, self->beta);
    return figure;
}

static void add_cards(const Split *self, FrcStep *step)
{
    FrcCard *fixed = frc_step_add_card(step, FRC_METHOD_ANNEX_D);
    fixed->title = _("Design values from the fixed $α$");
    frc_card_add_line(
        fixed, (FrcLine){.symbol = "E_d",
                         .formula = "μ_E − α_E·β·σ_E",
                         .numbers = TEXT(self, "μ_E + \\bold{%s}·σ_E", FRC_NUM(self->fixed.e)),
                         .is_definition = TRUE});
    frc_card_add_line(
        fixed, (FrcLine){.symbol = "R_d",
                         .formula = "μ_R − α_R·β·σ_R",
                         .numbers = TEXT(self, "μ_R − \\bold{%s}·σ_R", FRC_NUM(-self->fixed.r)),
                         .is_definition = TRUE});
    FrcCard *real = frc_step_add_card(step, FRC_METHOD_MONTE_CARLO);
    real->title = _("The real $α$ at this ratio");
    frc_card_add_line(real, (FrcLine){.symbol = "α_E",
                                      .formula = "−σ_E/\\sqrt{σ_E^2 + σ_R^2}",
                                      .value = self->alpha_e});
    frc_card_add_line(
        real,
        (FrcLine){.symbol = "α_R", .formula = "σ_R/\\sqrt{σ_E^2 + σ_R^2}", .value = self->alpha_r});
}

static void run(const FrcSetting *setting, FrcSheet *sheet, FrcStep *step)
{
    const double ratio = setting->knobs[KNOB_RATIO];
    const double target = setting->knobs[KNOB_BETA];
    const Place fixed = {-setting->knobs[KNOB_ALPHA_R] * target,
                         -setting->knobs[KNOB_ALPHA_E] * target};
    const Split self = {.sheet = sheet,
                        .ratio = ratio,
                        .target = target,
                        .fixed = fixed,
                        .alpha_e = -ratio / hypot(ratio, 1),
                        .alpha_r = 1 / hypot(ratio, 1),
                        .beta = find_beta(fixed, ratio)};
    step->clause = "C7";
    step->conclusion = TEXT(&self,
                            ratio > LEAST_RATIO && ratio < GREATEST_RATIO
                                ? _("A design with $E_d$ = $R_d$ has $β$ = %s, for a target of %s.")
                                : _("$β$ = %s, for a target of %s. At this ratio C7(4) asks for "
                                    "other $α$."),
                            FRC_NUM(self.beta), FRC_GIVEN(target));
    add_cards(&self, step);
    frc_step_add_figure(step, plot_plane(&self));
    frc_step_add_figure(step, plot_beta(&self));

    FrcResult *results = frc_result_add(sheet->results, "experiment", FRC_RESULT_OBJECT);
    frc_result_add_number(results, "beta", self.beta);
    frc_result_add_number(results, "alpha_e", self.alpha_e);
    frc_result_add_number(results, "alpha_r", self.alpha_r);
}

const FrcExperiment frc_experiment_split = {
    .id = "split",
    .name = N_("Load and resistance share the index"),
    .purpose = N_("Fixed $α_E$ and $α_R$ let each side be designed alone. Both are normal here."),
    .knobs = KNOBS,
    .n_knobs = G_N_ELEMENTS(KNOBS),
    .run = run,
};
