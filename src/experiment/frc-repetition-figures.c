#include "frc-repetition.h"
#include "frc-wording.h"

enum {
    LEAST_SHOWN_SERIES = 10,
    /* More of them would hide the curve of their mean. */
    MOST_DOTTED_SERIES = 100,
};

static FrcLayer style_of(FrcAllowance allowance, FrcLayerKind kind)
{
    if (allowance == FRC_WITH_ALLOWANCE)
        return (FrcLayer){.kind = kind, .ink = FRC_INK_ANNEX_D, .legend = _("with $k_{d,n}$")};
    return (FrcLayer){.kind = kind, .ink = FRC_INK_MONTE_CARLO, .legend = _("without")};
}

static void add_ray(FrcFigure *figure, FrcLayer style, double slope)
{
    const double end = 1.1 * FRC_GREATEST_PREDICTION;
    FrcLayer *ray = frc_figure_add_layer(figure, style);
    frc_layer_add(ray, 0, 0);
    frc_layer_add(ray, end, slope * end);
}

static FrcFigure *plot_tests(const FrcRepetition *self)
{
    const guint last = self->outcomes[0]->len - 1;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "series",
        .title = TEXT(self, _("Series %s and its $r_d$"), FRC_COUNT(last + 1)),
        .description = _("The tests of the last series, the design values that follow from them, "
                         "and the true one."),
        .x = {.title = _("Predicted $r_t$"), .includes_zero = TRUE},
        .y = {.title = _("Measured $r_e$"), .includes_zero = TRUE},
    });
    /* The axes stand still from one series to the next. */
    add_ray(figure, (FrcLayer){.kind = FRC_LAYER_EXTENT}, 1.2);
    add_ray(figure,
            (FrcLayer){.kind = FRC_LAYER_CURVE, .dash = FRC_DASH_DASHED, .legend = _("true")},
            self->truth.design_ratio);
    for (FrcAllowance allowance = 0; allowance < FRC_N_ALLOWANCES; allowance++)
        add_ray(figure, style_of(allowance, FRC_LAYER_CURVE),
                frc_repetition_get(self, allowance, last)->design_ratio);
    FrcLayer *tests = frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_POINTS});
    for (guint i = 0; i < self->tests->len; i++)
        frc_layer_add(tests, frc_test_at(self->tests, i)->r_t, frc_test_at(self->tests, i)->r_e);
    return figure;
}

/* A figure against the number of the series, with a level at what is true. */
static FrcFigure *begin_history(FrcFigure properties, const char *legend, double level)
{
    properties.id = "history";
    properties.title = _("All series");
    properties.x = (FrcAxis){.title = _("Number of the series"), .includes_zero = TRUE};
    FrcFigure *figure = frc_figure_new(properties);
    const FrcLayer style = {.kind = FRC_LAYER_LEVEL, .dash = FRC_DASH_DASHED, .legend = legend};
    frc_layer_add(frc_figure_add_layer(figure, style), LEAST_SHOWN_SERIES, level);
    return figure;
}

static FrcFigure *plot_factors(const FrcRepetition *self)
{
    FrcFigure *figure =
        begin_history((FrcFigure){.variant = "$γ_M$",
                                  .description = _("The partial factor that each series gives."),
                                  .y.title = "$γ_M$"},
                      _("true"), self->truth.gamma_m);
    for (FrcAllowance allowance = 0; allowance < FRC_N_ALLOWANCES; allowance++) {
        FrcLayer *layer = frc_figure_add_layer(figure, style_of(allowance, FRC_LAYER_POINTS));
        for (guint i = 0; i < self->outcomes[allowance]->len; i++)
            frc_layer_add(layer, i + 1, frc_repetition_get(self, allowance, i)->gamma_m);
    }
    return figure;
}

static void add_shares(const FrcRepetition *self, FrcFigure *figure, FrcAllowance allowance)
{
    const guint count = self->outcomes[allowance]->len;
    FrcLayer style =
        style_of(allowance, count > MOST_DOTTED_SERIES ? FRC_LAYER_CLOUD : FRC_LAYER_POINTS);
    style.legend = NULL;
    FrcLayer *dots = frc_figure_add_layer(figure, style);
    FrcLayer *mean = frc_figure_add_layer(figure, style_of(allowance, FRC_LAYER_CURVE));
    double sum = 0;
    for (guint i = 0; i < count; i++) {
        const double percent = 100 * frc_repetition_get(self, allowance, i)->share;
        sum += percent;
        frc_layer_add(dots, i + 1, percent);
        frc_layer_add(mean, i + 1, sum / (i + 1));
    }
}

static FrcFigure *plot_shares(const FrcRepetition *self)
{
    FrcFigure *figure = begin_history(
        (FrcFigure){.variant = _("Below $r_d$"),
                    .description = _("The share of future members below the design value of each "
                                     "series, and its mean so far."),
                    .y = {.title = _("$p$ and its mean (%)"), .is_logarithmic = TRUE}},
        _("aim"), 100 * self->truth.share);
    for (FrcAllowance allowance = 0; allowance < FRC_N_ALLOWANCES; allowance++)
        add_shares(self, figure, allowance);
    return figure;
}

void frc_repetition_add_figures(const FrcRepetition *self, FrcStep *step)
{
    frc_step_add_figure(step, plot_tests(self));
    frc_step_add_figure(step, plot_factors(self));
    frc_step_add_figure(step, plot_shares(self));
}
