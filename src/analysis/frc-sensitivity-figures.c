/* The chart of other choices, and the factor against the number of tests. */
#include "frc-review-private.h"

/* Without nominal values γ_M does not show a change of b, so r_d/r_t is shown first. */
typedef enum {
    MEASURE_FACTOR,
    MEASURE_DESIGN_RATIO,
} Measure;

typedef struct {
    const FrcCalibration *calibration;
    const FrcSensitivity *found;
    Measure measure;
    FrcFigure *figure;
} Chart;

static double get_value(const Chart *chart, const FrcAlternative *alternative)
{
    return chart->measure == MEASURE_FACTOR ? alternative->factor : alternative->design_ratio;
}

static void add_bars(const Chart *chart)
{
    const FrcCalibration *self = chart->calibration;
    const double present = get_value(chart, &chart->found->present);
    FrcLayer *layers[] = {
        [FRC_METHOD_ANNEX_D] = frc_figure_add_layer(
            chart->figure,
            (FrcLayer){.kind = FRC_LAYER_BARS, .ink = FRC_INK_ANNEX_D, .base = present}),
        [FRC_METHOD_MONTE_CARLO] = frc_figure_add_layer(
            chart->figure,
            (FrcLayer){.kind = FRC_LAYER_BARS, .ink = FRC_INK_MONTE_CARLO, .base = present}),
    };
    for (guint i = 0; i < chart->found->alternatives->len; i++) {
        const FrcAlternative *alternative =
            &g_array_index(chart->found->alternatives, FrcAlternative, i);
        const double value = get_value(chart, alternative);
        /* The table lists the choices that change nothing. */
        if (g_str_equal(FRC_NUM(value), FRC_NUM(present)))
            continue;
        const double place = frc_axis_add_category(&chart->figure->y, alternative->label);
        const FrcPoint end = {isnan(value) ? present : value, place, FRC_NO_ROW,
                              isnan(value) ? _("no factor") : NUMBER(self, value)};
        frc_layer_add_point(layers[alternative->method], end);
    }
}

static void add_omissions(const Chart *chart)
{
    const GArray *omissions = chart->found->omissions;
    if (omissions->len == 0 || isnan(g_array_index(omissions, FrcAlternative, 0).factor))
        return;
    const double place = frc_axis_add_category(&chart->figure->y, _("Each test left out"));
    FrcLayer *layer = frc_figure_add_layer(
        chart->figure, (FrcLayer){.kind = FRC_LAYER_POINTS, .ink = FRC_INK_ANNEX_D});
    for (guint i = 0; i < omissions->len; i++) {
        const FrcAlternative *omission = &g_array_index(omissions, FrcAlternative, i);
        const double value = get_value(chart, omission);
        const char *tip =
            TEXT(chart->calibration, _("Without %s: %s"), omission->label, FRC_NUM(value));
        frc_layer_add_point(layer, (FrcPoint){value, place, omission->row, tip});
    }
}

static void add_bootstrap(const Chart *chart)
{
    static const double half_height = 0.3;
    const double lower = get_value(chart, &chart->found->bootstrap.lower);
    const double upper = get_value(chart, &chart->found->bootstrap.upper);
    if (!(upper >= lower))
        return;
    const double place = frc_axis_add_category(&chart->figure->y, _("Bootstrap, 95\u00a0%"));
    FrcLayer *band = frc_figure_add_layer(
        chart->figure, (FrcLayer){.kind = FRC_LAYER_BAND, .ink = FRC_INK_ANNEX_D});
    frc_layer_add(band, lower, place - half_height);
    frc_layer_add(band, upper, place - half_height);
    frc_layer_add(band, upper, place + half_height);
    frc_layer_add(band, lower, place + half_height);
    /* Bars without length put each number on the outer side of its end. */
    const double ends[] = {lower, upper};
    for (guint i = 0; i < 2; i++) {
        const FrcLayer style = {.kind = FRC_LAYER_BARS,
                                .ink = FRC_INK_ANNEX_D,
                                .base = i == 0 ? nextafter(lower, INFINITY) : upper};
        frc_layer_add_point(
            frc_figure_add_layer(chart->figure, style),
            (FrcPoint){ends[i], place, FRC_NO_ROW, NUMBER(chart->calibration, ends[i])});
    }
}

static void add_claim(const Chart *chart)
{
    const FrcCalibration *self = chart->calibration;
    const FrcReview *review = self->sheet->review;
    const FrcResult *factor =
        frc_result_resolve(self->sheet->results, frc_model_has_nominal(&self->model)
                                                     ? "calibration.annex_d.gamma_m_star"
                                                     : "calibration.annex_d.gamma_m");
    for (guint i = 0; i < review->checks->len; i++) {
        const FrcCheck *check = frc_review_get_check(review, i);
        /* A wild claim would squeeze all the bars into a line. */
        if (check->result != factor || check->matches ||
            !(fabs(log(check->claimed / factor->number)) < 1))
            continue;
        const FrcLayer style = {.ink = FRC_INK_CLAIM,
                                .dash = FRC_DASH_DASHED,
                                .legend = TEXT(self, _("claimed: %s"), check->claimed_text)};
        frc_figure_add_rule(chart->figure, style, check->claimed, 1);
        return;
    }
}

static FrcFigure *plot_choices(const FrcCalibration *self, const FrcSensitivity *found,
                               Measure measure)
{
    const char *symbol = measure == MEASURE_FACTOR
                             ? TEXT(self, "$%s$", frc_calibration_get_factor_symbol(self))
                             : "$r_d/r_t$";
    const Chart chart = {
        self, found, measure,
        frc_figure_new((FrcFigure){
            .id = "sensitivity",
            .variant = symbol,
            .title = _("What the factor hangs on"),
            .description = _("A bar for each other choice, from the dossier’s factor to the one "
                             "that the choice would give. A table has the same numbers."),
            .x.title = symbol,
        })};
    const double present = get_value(&chart, &found->present);
    if (isnan(present)) {
        chart.figure->placeholder = _("The dossier’s choices give no factor.");
        return chart.figure;
    }
    if (measure == MEASURE_FACTOR)
        add_claim(&chart);
    add_bars(&chart);
    add_omissions(&chart);
    add_bootstrap(&chart);
    frc_figure_add_rule(chart.figure,
                        (FrcLayer){.legend = TEXT(self, _("recomputed: %s"), FRC_NUM(present))},
                        present, 1);
    return chart.figure;
}

static void mark_number(FrcFigure *figure, const GArray *growth, guint n, FrcLayer style)
{
    style.kind = FRC_LAYER_EMBLEM;
    FrcLayer *layer = frc_figure_add_layer(figure, style);
    for (guint i = 0; i < growth->len; i++) {
        const FrcPoint *point = &g_array_index(growth, FrcPoint, i);
        if (point->x == n)
            frc_layer_add_point(layer, (FrcPoint){point->x, point->y, FRC_NO_ROW, style.legend});
    }
}

static double look_up(const GArray *growth, guint n)
{
    const guint index = n - (guint)g_array_index(growth, FrcPoint, 0).x;
    return g_array_index(growth, FrcPoint, MIN(index, growth->len - 1)).y;
}

static FrcFigure *plot_growth(const FrcCalibration *self, const GArray *growth)
{
    const guint n = self->whole->series.n;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "growth",
        .title = _("What more tests would buy"),
        .description = _("The factor against the number of tests, if their mean and scatter stayed "
                         "as they are."),
        .caption = n >= FRC_MANY_TESTS
                       ? TEXT(self,
                              _("From %d tests on, the standard makes no allowance for their "
                                "number. There are %u, so more would buy nothing."),
                              FRC_MANY_TESTS, n)
                       : NULL,
        .x.title = _("Number of tests $n$, at the present scatter"),
        .y.title = TEXT(self, "$%s$", frc_calibration_get_factor_symbol(self)),
    });
    FrcLayer *curve =
        frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_CURVE, .ink = FRC_INK_ANNEX_D});
    for (guint i = 0; i < growth->len; i++) {
        FrcPoint point = g_array_index(growth, FrcPoint, i);
        point.tip = TEXT(self, "$n$ = %s: %s", FRC_COUNT(point.x), FRC_NUM(point.y));
        frc_layer_add_point(curve, point);
    }
    if (curve->points->len == 0)
        figure->placeholder = _("No number of tests gives a factor.");
    const guint more = n + FRC_FURTHER_TESTS;
    mark_number(figure, growth, n,
                (FrcLayer){.ink = FRC_INK_ANNEX_D,
                           .legend = TEXT(self, _("now: %s"), FRC_NUM(look_up(growth, n)))});
    if (n < FRC_MANY_TESTS)
        mark_number(
            figure, growth, more,
            (FrcLayer){.ink = FRC_INK_ANNEX_D,
                       .is_hollow = TRUE,
                       .legend = TEXT(self, _("five more: %s"), FRC_NUM(look_up(growth, more)))});
    return figure;
}

void frc_sensitivity_add_figures(const FrcCalibration *calibration, const FrcSensitivity *found,
                                 FrcStep *step)
{
    if (!frc_model_has_nominal(&calibration->model))
        frc_step_add_figure(step, plot_choices(calibration, found, MEASURE_DESIGN_RATIO));
    frc_step_add_figure(step, plot_choices(calibration, found, MEASURE_FACTOR));
    frc_step_add_figure(step, plot_growth(calibration, found->growth));
}
