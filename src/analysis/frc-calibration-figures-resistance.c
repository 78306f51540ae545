/* The figures that set the two methods side by side. */
#include "frc-calibration-private.h"

#include <gsl/gsl_randist.h>

enum {
    CURVE_POINTS = 200,
    MAX_PLOTTED_GROUPS = 20
};

static void add_sample_histogram(const FrcCalibration *self, FrcFigure *figure, double upper_end)
{
    const FrcMonteCarlo *monte_carlo = &self->whole->monte_carlo;
    const FrcHistogram *histogram = &monte_carlo->histogram;
    const double width = histogram->bin_width;
    FrcLayer *layer =
        frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_HISTOGRAM,
                                                .ink = FRC_INK_MONTE_CARLO,
                                                .bin_width = width,
                                                .is_simulated = TRUE,
                                                .legend = TEXT(self, _("Monte Carlo, %s samples"),
                                                               FRC_COUNT(monte_carlo->samples))});
    for (guint bin = 0; bin < FRC_HISTOGRAM_BINS; bin++) {
        const double low = histogram->low + bin * width;
        const double count = (double)histogram->counts[bin];
        if (count == 0 || low > upper_end)
            continue;
        const char *tip = TEXT(self, _("Samples from %s to %s: %s"), FRC_NUM(low),
                               FRC_NUM(low + width), FRC_COUNT(count));
        frc_layer_add_point(layer, (FrcPoint){low + width / 2,
                                              count / ((double)monte_carlo->samples * width),
                                              FRC_NO_ROW, tip});
    }
}

static void add_lognormal_curve(const FrcCalibration *self, FrcFigure *figure, double upper_end)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    const double log_median = log(annex_d->r_m) - annex_d->q * annex_d->q / 2;
    const double low = exp(log_median - 4 * annex_d->q);
    const double high = fmin(upper_end, exp(log_median + 3.2 * annex_d->q));
    FrcLayer *layer = frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_CURVE,
                                                              .ink = FRC_INK_ANNEX_D,
                                                              .legend = _("Annex D, lognormal")});
    for (guint i = 0; i <= CURVE_POINTS; i++) {
        const double r = low + (high - low) * i / CURVE_POINTS;
        frc_layer_add(layer, r, gsl_ran_lognormal_pdf(r, log_median, annex_d->q));
    }
}

static void add_normal_curve(const FrcCalibration *self, FrcFigure *figure, double upper_end)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    const double low = annex_d->r_m - 4 * annex_d->sd;
    const double high = fmin(upper_end, annex_d->r_m + 3.2 * annex_d->sd);
    FrcLayer *layer = frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_CURVE,
                                                              .ink = FRC_INK_ANNEX_D,
                                                              .legend = _("Annex D, normal")});
    for (guint i = 0; i <= CURVE_POINTS; i++) {
        const double r = low + (high - low) * i / CURVE_POINTS;
        frc_layer_add(layer, r, gsl_ran_gaussian_pdf(r - annex_d->r_m, annex_d->sd));
    }
}

static void mark(const FrcCalibration *self, FrcFigure *figure, FrcMethod method,
                 const char *symbol, double value)
{
    const gboolean is_simulated = method == FRC_METHOD_MONTE_CARLO;
    const FrcLayer rule = {
        .ink = is_simulated ? FRC_INK_MONTE_CARLO : FRC_INK_ANNEX_D,
        .dash = is_simulated ? FRC_DASH_DASHED : FRC_DASH_SOLID,
        .is_simulated = is_simulated,
        .label = TEXT(self, "$%s$ %s", symbol, FRC_NUM(value)),
    };
    frc_figure_add_rule(figure, rule, value, is_simulated ? 0.6 : 0.78);
}

static FrcFigure *plot_distribution(const FrcCalibration *self, FrcCalibrationStep which,
                                    gboolean shows_tail)
{
    const FrcSubset *whole = self->whole;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "resistance",
        .variant = shows_tail ? _("Tail, logarithmic") : _("Whole, linear"),
        .title = _("Distribution of r"),
        .description =
            _("A histogram of the simulated resistance beside the curve of Annex D, with "
              "each method’s fractile"),
        .is_pending = self->sheet->is_pending,
        .x = {.title = frc_calibration_with_unit(self, _("Resistance $r$"))},
        .y = {.title = self->unit && !self->model.is_relative
                           ? TEXT(self, _("Density [1/$%s$]"), self->unit)
                           : _("Density"),
              .is_logarithmic = shows_tail,
              .includes_zero = !shows_tail},
    });
    const double spread = self->is_additive ? whole->annex_d.sd : whole->annex_d.q;
    if (spread == 0 && !self->model.scatters) {
        figure->placeholder = _("Nothing scatters, so every member has the mean resistance.");
        return figure;
    }

    const gboolean is_design = which == FRC_STEP_DESIGN_VALUE;
    const double upper_end = shows_tail ? whole->annex_d.r_m : INFINITY;
    if (whole->is_simulated)
        add_sample_histogram(self, figure, upper_end);
    if (self->is_additive)
        add_normal_curve(self, figure, upper_end);
    else
        add_lognormal_curve(self, figure, upper_end);
    frc_figure_add_rule(
        figure,
        (FrcLayer){.label = TEXT(self, "$r_{nom}$ %s", FRC_NUM(self->model.at_nominal)),
                   .is_backdrop = shows_tail},
        self->model.at_nominal, 0.96);
    const char *symbol = is_design ? "r_d" : "r_k";
    mark(self, figure, FRC_METHOD_ANNEX_D, symbol,
         is_design ? whole->annex_d.r_d : whole->annex_d.r_k);
    if (whole->is_simulated)
        mark(self, figure, FRC_METHOD_MONTE_CARLO, symbol,
             is_design ? whole->monte_carlo.r_d : whole->monte_carlo.r_k);
    return figure;
}

void frc_calibration_plot_resistance(const FrcCalibration *self, FrcStep *step,
                                     FrcCalibrationStep which)
{
    frc_step_add_figure(step, plot_distribution(self, which, FALSE));
    frc_step_add_figure(step, plot_distribution(self, which, TRUE));
}

static void add_cloud(const FrcCalibration *self, FrcFigure *figure, const GArray *samples,
                      FrcLayer style)
{
    /* With few tests some δ are enormous, and would squeeze the rest into a line. */
    const FrcSeries *series = &self->whole->series;
    const double greatest_delta = self->is_additive
                                      ? 4.5 * series->delta_sd
                                      : exp(series->log_delta_mean + 4.5 * series->log_delta_sd);
    const double design_error = fmin(self->whole->monte_carlo.design_point.delta, -greatest_delta);
    const double least_delta = self->is_additive ? 2 * design_error : -INFINITY;
    style.kind = FRC_LAYER_CLOUD;
    style.is_simulated = TRUE;
    FrcLayer *layer = frc_figure_add_layer(figure, style);
    for (guint i = 0; i < samples->len; i++) {
        const FrcDesignPoint *sample = &g_array_index(samples, FrcDesignPoint, i);
        if (sample->delta >= least_delta && sample->delta <= greatest_delta * (1 + 1e-9))
            frc_layer_add(layer, sample->g, sample->delta);
    }
}

/* All pairs of g and the error that give this resistance. */
static void trace_level(const FrcCalibration *self, FrcLayer *curve, double r_d)
{
    /* g may scatter although V_rt is 0. */
    static const double least_cov = 0.05;
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    const double spread = frc_log_sd_of_cov(fmax(annex_d->model.v_rt, least_cov));
    const double b = self->whole->series.b;
    for (guint i = 0; r_d > 0 && i <= CURVE_POINTS; i++) {
        const double g = self->model.at_mean * exp(spread * (24.0 * i / CURVE_POINTS - 14));
        frc_layer_add(curve, g, self->is_additive ? r_d - b - g : r_d / (b * g));
    }
}

static const char *name_design_error(const FrcCalibration *self)
{
    return self->is_additive ? "ε_d" : "δ_d";
}

static void add_design_point(const FrcCalibration *self, FrcFigure *figure, FrcMethod method,
                             FrcDesignPoint point, double r_d)
{
    const gboolean is_simulated = method == FRC_METHOD_MONTE_CARLO;
    const FrcInk ink = is_simulated ? FRC_INK_MONTE_CARLO : FRC_INK_ANNEX_D;
    FrcLayer *curve = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_CURVE,
                           .ink = ink,
                           .dash = is_simulated ? FRC_DASH_DASHED : FRC_DASH_SOLID,
                           .is_backdrop = TRUE,
                           .is_simulated = is_simulated});
    trace_level(self, curve, r_d);

    FrcLayer *emblem =
        frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_EMBLEM,
                                                .ink = ink,
                                                .is_simulated = is_simulated,
                                                .legend = frc_method_get_name(method)});
    const char *tip = TEXT(self, "%s\n$g_d$ = %s, $%s$ = %s", frc_method_get_name(method),
                           FRC_NUM(point.g), name_design_error(self), FRC_NUM(point.delta));
    frc_layer_add_point(emblem, (FrcPoint){point.g, point.delta, FRC_NO_ROW, tip});
}

static FrcFigure *plot_design_errors(const FrcCalibration *self)
{
    FrcFigure *figure = frc_calibration_plot_delta(self);
    figure->title = _("Design points");
    figure->is_pending = self->sheet->is_pending;
    mark(self, figure, FRC_METHOD_ANNEX_D, name_design_error(self),
         self->whole->annex_d.design_point.delta);
    if (self->whole->is_simulated)
        mark(self, figure, FRC_METHOD_MONTE_CARLO, name_design_error(self),
             self->whole->monte_carlo.design_point.delta);
    return figure;
}

FrcFigure *frc_calibration_plot_design_points(const FrcCalibration *self)
{
    if (!self->model.scatters)
        return plot_design_errors(self);

    const FrcSubset *whole = self->whole;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "design-points",
        .title = _("Design points"),
        .description =
            _("The model’s error against the basic variables: a cloud of samples, those below the "
              "design value, and each method’s design point on its curve"),
        .is_pending = self->sheet->is_pending,
        .x = {.title = frc_calibration_with_unit(self, _("Basic variables $g(X)$"))},
        .y = {.title = self->is_additive ? frc_calibration_with_unit(self, _("Model error $ε$"))
                                         : _("Model error $δ$")},
    });
    if (whole->is_simulated) {
        add_cloud(self, figure, whole->monte_carlo.cloud, (FrcLayer){.legend = _("samples")});
        add_cloud(self, figure, whole->monte_carlo.tail,
                  (FrcLayer){.ink = FRC_INK_MONTE_CARLO, .legend = _("below $r_d$")});
    }
    add_design_point(self, figure, FRC_METHOD_ANNEX_D, whole->annex_d.design_point,
                     whole->annex_d.r_d);
    if (whole->is_simulated)
        add_design_point(self, figure, FRC_METHOD_MONTE_CARLO, whole->monte_carlo.design_point,
                         whole->monte_carlo.r_d);
    return figure;
}

static const char *explain_difference(const FrcCalibration *self)
{
    const FrcDifference *difference = &self->whole->monte_carlo.difference;
    const double of_model = fabs(difference->model - 1);
    const double of_delta = fabs(difference->delta - 1);
    const double of_sample_size = fabs(difference->sample_size - 1);
    if (isnan(of_model + of_delta + of_sample_size))
        return _("A part is missing where a method has no positive design value.");
    if (fmax(of_model, fmax(of_delta, of_sample_size)) < 0.005)
        return _("The methods agree closely in every part.");
    if (of_delta >= of_model && of_delta >= of_sample_size)
        return TEXT(
            self,
            _("Annex D takes $δ$ to be lognormal with the mean 1. Here its mean is %s, and the "
              "simulation uses the chosen law."),
            FRC_NUM(self->whole->series.delta_mean));
    if (of_model >= of_sample_size)
        return _("Annex D takes $g(X)$ to be lognormal. The simulation draws each variable from "
                 "its own distribution.");
    return _("The methods allow differently for few tests: Annex D by $k_{d,n}$, the simulation by "
             "the law of $δ$.");
}

static void add_change(const FrcCalibration *self, FrcLayer *bars, double place, double factor)
{
    frc_layer_add_point(bars, (FrcPoint){100 * (factor - 1), place, FRC_NO_ROW,
                                         TEXT(self, "%s", FRC_PERCENT(factor - 1))});
}

FrcFigure *frc_calibration_plot_difference(const FrcCalibration *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "difference",
        .title = _("Why Monte Carlo differs"),
        .description =
            _("The three reasons why the simulated design value differs from that of Annex D"),
        .is_pending = self->sheet->is_pending,
        .x = {.title = _("Change in $r_d$ [%]"), .includes_zero = TRUE},
    });
    const double model_place = frc_axis_add_category(&figure->y, _("Shape of $g(X)$"));
    const double delta_place = frc_axis_add_category(&figure->y, _("Centre and shape of $δ$"));
    const double sample_size_place = frc_axis_add_category(&figure->y, _("Few tests"));
    const double total_place = frc_axis_add_category(&figure->y, _("Together"));
    if (!self->whole->is_simulated)
        return figure;

    const FrcMonteCarlo *monte_carlo = &self->whole->monte_carlo;
    if (!(monte_carlo->r_d > 0 && self->whole->annex_d.r_d > 0)) {
        figure->placeholder = _("This needs a design value from both methods.");
        return figure;
    }
    FrcLayer *parts =
        frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_BARS, .is_simulated = TRUE});
    add_change(self, parts, model_place, monte_carlo->difference.model);
    add_change(self, parts, delta_place, monte_carlo->difference.delta);
    add_change(self, parts, sample_size_place, monte_carlo->difference.sample_size);
    FrcLayer *total = frc_figure_add_layer(
        figure,
        (FrcLayer){.kind = FRC_LAYER_BARS, .ink = FRC_INK_MONTE_CARLO, .is_simulated = TRUE});
    add_change(self, total, total_place,
               frc_safe_ratio(monte_carlo->r_d, self->whole->annex_d.r_d));
    figure->caption = explain_difference(self);
    return figure;
}

/* γ_M alone would mislead, because each group has an r_k of its own. */
static void add_group_point(const FrcCalibration *self, FrcLayer *layer, double place,
                            const FrcSubset *subset, FrcMethod method)
{
    const double value = frc_model_has_nominal(&self->model)
                             ? frc_subset_get_outcome(subset, method).gamma_m_star
                             : frc_subset_get_design_ratio(subset, method);
    frc_layer_add_point(layer, (FrcPoint){value, place, FRC_NO_ROW,
                                          TEXT(self, "%s: %s", layer->legend, FRC_NUM(value))});
}

FrcFigure *frc_calibration_plot_groups(const FrcCalibration *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "groups",
        .title = _("The groups compared"),
        .description = _("The result of each group and of the whole series, by both methods"),
        .is_pending = self->sheet->is_pending,
        .x = {.title = frc_model_has_nominal(&self->model)
                           ? _("Partial factor $γ_M^*$")
                           : _("Design value over prediction $r_d/r_t$")},
    });
    FrcLayer *annex_d =
        frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_EMBLEM,
                                                .ink = FRC_INK_ANNEX_D,
                                                .legend = frc_method_get_name(FRC_METHOD_ANNEX_D)});
    FrcLayer *monte_carlo = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_EMBLEM,
                           .ink = FRC_INK_MONTE_CARLO,
                           .is_simulated = TRUE,
                           .legend = frc_method_get_name(FRC_METHOD_MONTE_CARLO)});
    for (guint i = 0; i < MIN(self->subsets->len, MAX_PLOTTED_GROUPS + 1); i++) {
        const FrcSubset *subset = self->subsets->pdata[i];
        const double place = frc_axis_add_category(
            &figure->y, TEXT(self, "%s (%u)", subset->title, subset->series.n));
        add_group_point(self, annex_d, place, subset, FRC_METHOD_ANNEX_D);
        add_group_point(self, monte_carlo, place, subset, FRC_METHOD_MONTE_CARLO);
    }
    if (self->subsets->len > MAX_PLOTTED_GROUPS + 1)
        figure->caption =
            TEXT(self, _("The first %d groups. The table has all."), MAX_PLOTTED_GROUPS);
    return figure;
}
