/* Factor, resistance and scatter against the swept variable. */
#include "frc-calibration-private.h"

enum {
    MAX_PLOTTED_SHARES = 8
};

/* A curve with a gap wherever a point has no value. */
typedef struct {
    const FrcCalibration *calibration;
    FrcFigure *figure;
    FrcLayer style;
    const char *name;
    FrcLayer *stretch;
} Curve;

static Curve start_curve(const FrcCalibration *self, FrcFigure *figure, FrcLayer style)
{
    style.kind = FRC_LAYER_CURVE;
    return (Curve){self, figure, style, style.legend, NULL};
}

static void end_stretch(Curve *curve)
{
    /* A point between two gaps has no line to show it. */
    if (curve->stretch && curve->stretch->points->len == 1)
        curve->stretch->kind = FRC_LAYER_POINTS;
    curve->stretch = NULL;
}

static void extend_curve(Curve *curve, guint index, double y)
{
    const FrcCalibration *self = curve->calibration;
    const FrcSweepPoint *point = &self->sweep.points[index];
    if (isfinite(y) && !curve->stretch) {
        curve->stretch = frc_figure_add_layer(curve->figure, curve->style);
        curve->style.legend = NULL;
    }
    if (isfinite(y)) {
        const char *tip =
            TEXT(self, "%s\n%s: %s", frc_sweep_name_point(self, point), curve->name, FRC_NUM(y));
        frc_layer_add_point(curve->stretch, (FrcPoint){point->value, y, FRC_NO_ROW, tip});
    }
    if (!isfinite(y) || index + 1 == self->sweep.n_points)
        end_stretch(curve);
}

static FrcFigure *add_figure(const FrcCalibration *self, FrcStep *step, FrcFigure properties)
{
    properties.x.title = frc_sweep_title_axis(self);
    if (frc_sweep_count_defined(&self->sweep) == 0)
        properties.placeholder = _("The model has no value at any point of the sweep.");
    FrcFigure *figure = frc_figure_new(properties);
    frc_step_add_figure(step, figure);
    return figure;
}

static const FrcAnnexD *get_variant(const FrcSweepPoint *point, FrcVariant variant)
{
    const FrcVariantResult *result = &point->subset.variants[variant];
    return point->subset.is_evaluated && !result->obstacle ? &result->annex_d : NULL;
}

static Curve start_variant_curve(const FrcCalibration *self, FrcFigure *figure, FrcVariant variant)
{
    const gboolean is_chosen = variant == self->options->variant;
    const char *label = frc_variant_get_label(variant);
    return start_curve(
        self, figure,
        (FrcLayer){.ink = is_chosen ? FRC_INK_ANNEX_D : FRC_INK_SERIES,
                   .series = is_chosen ? 0 : variant,
                   .dash = is_chosen ? FRC_DASH_SOLID : FRC_DASH_DOTTED,
                   .legend = is_chosen ? TEXT(self, _("Annex D, %s"), label) : label});
}

static void add_variant_factors(const FrcCalibration *self, FrcFigure *figure, FrcVariant variant)
{
    const gboolean has_nominal = frc_model_has_nominal(&self->model);
    Curve curve = start_variant_curve(self, figure, variant);
    for (guint i = 0; i < self->sweep.n_points; i++) {
        const FrcAnnexD *annex_d = get_variant(&self->sweep.points[i], variant);
        double factor = NAN;
        if (annex_d)
            factor = has_nominal ? annex_d->gamma_m_star : annex_d->gamma_m;
        extend_curve(&curve, i, factor);
    }
}

static void mark_governing(const FrcCalibration *self, FrcFigure *figure, FrcMethod method)
{
    const FrcSweepPoint *point = frc_sweep_find_governing(self, method);
    if (!point)
        return;
    const gboolean is_simulated = method == FRC_METHOD_MONTE_CARLO;
    const double factor = frc_sweep_get_factor(self, point, method);
    FrcLayer *layer = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_EMBLEM,
                           .ink = is_simulated ? FRC_INK_MONTE_CARLO : FRC_INK_ANNEX_D,
                           .is_simulated = is_simulated,
                           .legend = TEXT(self, _("governs: %s"), FRC_NUM(factor))});
    const char *tip = TEXT(self, "%s\n%s: %s", frc_sweep_name_point(self, point),
                           frc_method_get_name(method), FRC_NUM(factor));
    frc_layer_add_point(layer, (FrcPoint){point->value, factor, FRC_NO_ROW, tip});
}

static const char *remark_on_variants(const FrcCalibration *self)
{
    if (self->is_stated || !self->tests.columns.binds_variables)
        return NULL;
    if (frc_sweep_is_measured(self))
        return _("The tests have their own values of this variable, so variants 3 and 4 keep one "
                 "$V_{rt}$, and variant 4 one factor.");
    for (guint i = 0; i < self->sweep.n_points; i++) {
        const FrcSubset *subset = &self->sweep.points[i].subset;
        if (subset->is_evaluated && subset->variants[FRC_VARIANT_MEASURED].obstacle)
            return TEXT(self, _("Variants 3 and 4 are left out: %s."),
                        subset->variants[FRC_VARIANT_MEASURED].obstacle);
    }
    return NULL;
}

static void plot_factor(const FrcCalibration *self, FrcStep *step)
{
    const char *title =
        TEXT(self, _("Partial factor $%s$"), frc_calibration_get_factor_symbol(self));
    FrcFigure *figure = add_figure(
        self, step,
        (FrcFigure){
            .id = "sweep-factor",
            .title = title,
            .description = _("The partial factor over the range of the sweep, by each variant of "
                             "Annex D and by Monte Carlo, with the governing points"),
            .caption = remark_on_variants(self),
            .is_pending = !self->sweep.is_simulated,
            .y = {.title = title},
        });
    add_variant_factors(self, figure, self->options->variant);
    for (FrcVariant variant = 0; variant < FRC_N_VARIANTS; variant++) {
        if (variant != self->options->variant)
            add_variant_factors(self, figure, variant);
    }
    mark_governing(self, figure, FRC_METHOD_ANNEX_D);

    Curve curve = start_curve(self, figure,
                              (FrcLayer){.ink = FRC_INK_MONTE_CARLO,
                                         .dash = FRC_DASH_DASHED,
                                         .is_simulated = TRUE,
                                         .legend = frc_method_get_name(FRC_METHOD_MONTE_CARLO)});
    for (guint i = 0; i < self->sweep.n_points; i++)
        extend_curve(&curve, i,
                     frc_sweep_get_factor(self, &self->sweep.points[i], FRC_METHOD_MONTE_CARLO));
    mark_governing(self, figure, FRC_METHOD_MONTE_CARLO);
}

static gboolean has_band(const FrcCalibration *self, guint index)
{
    const FrcSubset *subset = &self->sweep.points[index].subset;
    return subset->is_simulated && isfinite(subset->monte_carlo.r_k + subset->monte_carlo.r_95);
}

/* One band for each unbroken row of points. */
static void add_bands(const FrcCalibration *self, FrcFigure *figure)
{
    const FrcSweepPoint *points = self->sweep.points;
    FrcLayer style = {.kind = FRC_LAYER_BAND, .ink = FRC_INK_MONTE_CARLO, .is_simulated = TRUE};
    /* xgettext:no-c-format */
    style.legend = _("5 % to 95 % of the samples");
    for (guint next = 0; next < self->sweep.n_points; next++) {
        if (!has_band(self, next))
            continue;
        FrcLayer *band = frc_figure_add_layer(figure, style);
        style.legend = NULL;
        const guint first = next;
        for (; next < self->sweep.n_points && has_band(self, next); next++)
            frc_layer_add(band, points[next].value, points[next].subset.monte_carlo.r_k);
        for (guint i = next; i-- > first;)
            frc_layer_add(band, points[i].value, points[i].subset.monte_carlo.r_95);
    }
}

double frc_sweep_get_level(const FrcSweepPoint *point, FrcLevel level)
{
    if (!point->subset.is_evaluated)
        return NAN;
    const double levels[FRC_N_LEVELS] = {
        [FRC_LEVEL_NOMINAL] = point->model.at_nominal,
        [FRC_LEVEL_MEAN] = point->subset.annex_d.r_m,
        [FRC_LEVEL_DESIGN] = point->subset.annex_d.r_d,
        [FRC_LEVEL_SIMULATED_DESIGN] =
            frc_subset_get_outcome(&point->subset, FRC_METHOD_MONTE_CARLO).r_d,
    };
    return levels[level];
}

FrcLayer frc_level_get_style(FrcLevel level)
{
    const FrcLayer styles[FRC_N_LEVELS] = {
        [FRC_LEVEL_NOMINAL] = {.legend = _("nominal $r_{nom}$")},
        [FRC_LEVEL_MEAN] = {.ink = FRC_INK_SERIES,
                            .dash = FRC_DASH_DOTTED,
                            .legend = _("mean $r_m$")},
        [FRC_LEVEL_DESIGN] = {.ink = FRC_INK_ANNEX_D, .legend = _("$r_d$, Annex D")},
        [FRC_LEVEL_SIMULATED_DESIGN] = {.ink = FRC_INK_MONTE_CARLO,
                                        .dash = FRC_DASH_DASHED,
                                        .is_simulated = TRUE,
                                        .legend = _("$r_d$, Monte Carlo")},
    };
    return styles[level];
}

static void plot_resistance(const FrcCalibration *self, FrcStep *step)
{
    FrcFigure *figure = add_figure(
        self, step,
        (FrcFigure){
            .id = "sweep-resistance",
            .title = _("Resistance"),
            .description = _("The nominal, mean and design resistance over the range of the sweep, "
                             "with the band that holds nine in ten simulated members"),
            .is_pending = !self->sweep.is_simulated,
            .y = {.title = frc_calibration_with_unit(self, _("Resistance $r$")),
                  .includes_zero = TRUE},
        });
    add_bands(self, figure);
    for (FrcLevel level = 0; level < FRC_N_LEVELS; level++) {
        Curve curve = start_curve(self, figure, frc_level_get_style(level));
        for (guint i = 0; i < self->sweep.n_points; i++)
            extend_curve(&curve, i, frc_sweep_get_level(&self->sweep.points[i], level));
    }
}

static void plot_scatter(const FrcCalibration *self, FrcStep *step)
{
    FrcFigure *figure = add_figure(
        self, step,
        (FrcFigure){
            .id = "sweep-scatter",
            .title = _("Scatter $V_{rt}$"),
            .description = _("The scatter of the basic variables over the range of the sweep"),
            .y = {.title = "$V_{rt}$", .includes_zero = TRUE},
        });
    /* Variants 3 and 4 have the same V_rt. */
    const FrcVariant by_tests = MAX(self->options->variant, FRC_VARIANT_MEASURED);
    const FrcVariant variants[] = {FRC_VARIANT_NOMINAL, FRC_VARIANT_MEAN, by_tests};
    for (guint v = 0; v < G_N_ELEMENTS(variants); v++) {
        Curve curve = start_variant_curve(self, figure, variants[v]);
        for (guint i = 0; i < self->sweep.n_points; i++) {
            const FrcAnnexD *annex_d = get_variant(&self->sweep.points[i], variants[v]);
            extend_curve(&curve, i, annex_d ? annex_d->model.v_rt : NAN);
        }
    }
}

static FrcFigure *add_share_figure(const FrcCalibration *self, FrcStep *step, const char *variant)
{
    return add_figure(
        self, step,
        (FrcFigure){
            .id = "sweep-shares",
            .variant = variant,
            .title = _("Where the scatter comes from"),
            .description = _("The shares in the variance of the model over the range of the sweep"),
            .y = {.title = _("Share of $V_{rt}^2$ [%]"), .includes_zero = TRUE},
        });
}

static Curve start_share_curve(const FrcCalibration *self, FrcFigure *figure, guint series,
                               const char *legend)
{
    return start_curve(
        self, figure,
        (FrcLayer){.ink = FRC_INK_SERIES, .series = series, .dash = series % 3, .legend = legend});
}

static void plot_variable_shares(const FrcCalibration *self, FrcStep *step, const char *variant)
{
    FrcFigure *figure = add_share_figure(self, step, variant);
    guint count = 0;
    for (guint v = 0; v < self->model.n_variables; v++) {
        if (self->model.sds[v] == 0 || !frc_model_uses_value(&self->model, v) ||
            ++count > MAX_PLOTTED_SHARES)
            continue;
        Curve curve = start_share_curve(self, figure, count - 1,
                                        TEXT(self, "$%s$", self->model.variables[v].symbol));
        for (guint i = 0; i < self->sweep.n_points; i++) {
            const FrcSubset *subset = &self->sweep.points[i].subset;
            extend_curve(&curve, i, subset->is_evaluated ? 100 * subset->shares[v] : NAN);
        }
    }
    if (count > MAX_PLOTTED_SHARES)
        figure->caption = TEXT(self, _("The first %d of %u variables."), MAX_PLOTTED_SHARES, count);
    if (count == 0)
        figure->placeholder = _("No basic variable scatters yet.");
}

static void plot_group_shares(const FrcCalibration *self, FrcStep *step, const GArray *groups)
{
    FrcFigure *figure = add_share_figure(self, step, _("By group"));
    const guint count = MIN(groups->len, MAX_PLOTTED_SHARES);
    Curve curves[MAX_PLOTTED_SHARES];
    for (guint g = 0; g < count; g++)
        curves[g] =
            start_share_curve(self, figure, g, g_array_index(groups, FrcVariableGroup, g).title);
    for (guint i = 0; i < self->sweep.n_points; i++) {
        const FrcSubset *subset = &self->sweep.points[i].subset;
        g_autoptr(GArray) own =
            subset->is_evaluated ? frc_calibration_group_shares(self, subset->shares) : NULL;
        for (guint g = 0; g < count; g++)
            extend_curve(&curves[g], i,
                         own ? 100 * g_array_index(own, FrcVariableGroup, g).share : NAN);
    }
    if (groups->len > count)
        figure->caption = TEXT(self, _("The first %u of %u groups."), count, groups->len);
}

void frc_sweep_add_figures(const FrcCalibration *self, FrcStep *step)
{
    g_autoptr(GArray) groups = frc_calibration_group_shares(self, self->whole->shares);
    plot_factor(self, step);
    plot_resistance(self, step);
    plot_scatter(self, step);
    plot_variable_shares(self, step, groups->len > 0 ? _("By variable") : NULL);
    if (groups->len > 0)
        plot_group_shares(self, step, groups);
}
