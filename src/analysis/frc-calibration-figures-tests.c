/* The figures that show the tests themselves. */
#include "frc-calibration-private.h"

enum {
    CURVE_POINTS = 200,
    MAX_MARKED_GROUPS = 8,
    MAX_CATEGORIES = 24,
    /* Bounds the time that a vast table spends on plots which nobody may open. */
    MAX_RESIDUAL_POINTS = 2000000,
};

/* One layer of points for each group, and one for the tests in none. */
typedef struct {
    const FrcCalibration *calibration;
    FrcLayer *layers[MAX_MARKED_GROUPS + 1];
    guint n_groups;
} GroupLayers;

static GroupLayers add_group_layers(const FrcCalibration *self, FrcFigure *figure)
{
    const guint n_groups = self->subsets->len - 1;
    GroupLayers layers = {self, {NULL}, n_groups <= MAX_MARKED_GROUPS ? n_groups : 0};
    guint ungrouped = self->whole->tests->len;
    for (guint i = 0; i < layers.n_groups; i++) {
        const FrcSubset *group = self->subsets->pdata[i + 1];
        ungrouped -= group->tests->len;
        layers.layers[i] = frc_figure_add_layer(
            figure, (FrcLayer){.ink = FRC_INK_SERIES,
                               .series = i,
                               .legend = TEXT(self, "%s (%u)", group->title, group->tests->len)});
    }
    layers.layers[layers.n_groups] = frc_figure_add_layer(
        figure,
        (FrcLayer){.ink = FRC_INK_SERIES,
                   .series = layers.n_groups,
                   .legend = TEXT(self, "%s (%u)", layers.n_groups > 0 ? _("no group") : _("tests"),
                                  ungrouped)});
    return layers;
}

static void add_test(const GroupLayers *layers, const FrcTest *test, double x, double y)
{
    guint index = 0;
    for (; index < layers->n_groups; index++) {
        const FrcSubset *group = layers->calibration->subsets->pdata[index + 1];
        if (g_strcmp0(group->name, test->group) == 0)
            break;
    }
    frc_layer_add_point(layers->layers[index], (FrcPoint){x, y, (int)test->row, test->tip});
}

static void add_line(FrcFigure *figure, FrcLayer style, double intercept, double slope,
                     double reach)
{
    if (isnan(intercept + slope))
        return;
    style.kind = FRC_LAYER_CURVE;
    FrcLayer *layer = frc_figure_add_layer(figure, style);
    /* No resistance is negative. */
    const double start = intercept < 0 ? fmin(-intercept / slope, reach) : 0;
    frc_layer_add(layer, start, intercept + slope * start);
    frc_layer_add(layer, reach, intercept + slope * reach);
}

/* The line on which the model's own prediction has this resistance. */
static void add_level(const FrcCalibration *self, FrcFigure *figure, FrcLayer style,
                      double resistance, double reach)
{
    style.ink = FRC_INK_ANNEX_D;
    if (self->is_additive)
        add_line(figure, style, resistance - self->model.at_mean, 1, reach);
    else
        add_line(figure, style, 0, resistance / self->model.at_mean, reach);
}

static void add_rays(const FrcCalibration *self, FrcFigure *figure, double reach)
{
    /* With r_e and r_t in different units the diagonal would crush the tests against an axis. */
    add_line(figure, (FrcLayer){.label = "1 : 1", .is_backdrop = TRUE}, 0, 1, reach);
    if (!self->whole->is_evaluated)
        return;
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    const char *label = TEXT(self, "$b$ = %s", FRC_NUM(self->whole->series.b));
    add_level(self, figure, (FrcLayer){.label = label}, annex_d->r_m, reach);
    add_level(self, figure, (FrcLayer){.dash = FRC_DASH_DASHED, .label = "$r_k$"}, annex_d->r_k,
              reach);
    add_level(self, figure, (FrcLayer){.dash = FRC_DASH_DOTTED, .label = "$r_d$"}, annex_d->r_d,
              reach);
}

static double find_greatest_prediction(const GArray *tests)
{
    double greatest = 0;
    for (guint i = 0; i < tests->len; i++)
        greatest = fmax(greatest, frc_test_at(tests, i)->r_t);
    return greatest;
}

FrcFigure *frc_calibration_plot_diagram(const FrcCalibration *self)
{
    const GArray *used = self->tests.used;
    const GArray *excluded = self->tests.excluded;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "diagram",
        .title = _("Tests against the model"),
        .description =
            _("Measured against predicted resistance, with the diagonal and the lines of the mean, "
              "characteristic and design value"),
        .x = {.title = frc_calibration_with_test_unit(self, _("Predicted resistance $r_t$")),
              .includes_zero = TRUE},
        .y = {.title = frc_calibration_title_results(self), .includes_zero = TRUE},
    });
    const double greatest =
        fmax(find_greatest_prediction(used), find_greatest_prediction(excluded));
    if (greatest == 0 && !self->whole->is_evaluated) {
        figure->placeholder = self->is_stated
                                  ? _("The lines appear here once $n$, $b$ and $V_δ$ are stated.")
                                  : _("Each pair of $r_e$ and $r_t$ appears here as a point.");
        return figure;
    }

    const double without_tests = self->is_additive ? 1.5 * self->model.at_mean : 1;
    add_rays(self, figure, self->is_stated ? without_tests : 1.05 * greatest);
    const GroupLayers layers = add_group_layers(self, figure);
    for (guint i = 0; i < used->len; i++)
        add_test(&layers, frc_test_at(used, i), frc_test_at(used, i)->r_t,
                 frc_test_at(used, i)->r_e);

    FrcLayer *hollow = frc_figure_add_layer(
        figure, (FrcLayer){.is_hollow = TRUE,
                           .legend = TEXT(self, "%s (%u)", _("excluded"), excluded->len)});
    for (guint i = 0; i < excluded->len; i++) {
        const FrcTest *test = frc_test_at(excluded, i);
        frc_layer_add_point(hollow, (FrcPoint){test->r_t, test->r_e, (int)test->row, test->tip});
    }
    return figure;
}

static void add_delta_histogram(const FrcCalibration *self, FrcFigure *figure)
{
    const FrcSeries *series = &self->whole->series;
    g_autoptr(GArray) sorted = frc_tests_sort_by_error(self->whole->tests, series->form);
    /* A fit stands for all tests, and a cut series for the kept ones. */
    const guint n = series->origin == FRC_SERIES_OF_TAIL_FIT ? sorted->len : series->n;
    g_autofree double *errors = g_new(double, n);
    for (guint i = 0; i < n; i++)
        errors[i] = frc_series_get_error(series, frc_test_at(sorted, i));
    frc_add_test_histogram(self->sheet, figure, errors, n);
}

static void add_delta_curve(const FrcCalibration *self, FrcFigure *figure, const FrcDeltaLaw *law,
                            FrcLayer style)
{
    const FrcSeries *series = &self->whole->series;
    const double low = self->is_additive
                           ? -4 * series->delta_sd
                           : exp(fmin(0, series->log_delta_mean) - 4 * series->log_delta_sd);
    const double high = self->is_additive
                            ? -low
                            : exp(fmax(0, series->log_delta_mean) + 3.2 * series->log_delta_sd);
    style.kind = FRC_LAYER_CURVE;
    FrcLayer *layer = frc_figure_add_layer(figure, style);
    for (guint i = 0; i <= CURVE_POINTS; i++) {
        const double delta = low + (high - low) * i / CURVE_POINTS;
        frc_layer_add(layer, delta, frc_delta_law_density(law, delta));
    }
}

static const char *name_law(const FrcCalibration *self)
{
    const gboolean is_normal = self->whole->delta_law.form == FRC_DELTA_FORM_NORMAL;
    const FrcDeltaModel law = is_normal ? FRC_DELTA_NORMAL : self->options->delta;
    return _(frc_option_get(FRC_OPTION_DELTA)->choices[law].label);
}

FrcFigure *frc_calibration_plot_delta(const FrcCalibration *self)
{
    const FrcSeries *series = &self->whole->series;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "delta",
        .title = _("Distribution of the model’s error"),
        .description = _(
            "A histogram of the error in the tests, with the curve that each method takes for it"),
        .x = {.title = self->is_additive ? frc_calibration_with_unit(self, _("Model error $ε$"))
                                         : _("Model error $δ$")},
        .y = {.title = _("Density"), .includes_zero = TRUE},
    });
    if ((self->is_additive ? series->delta_sd : series->log_delta_sd) == 0) {
        figure->placeholder = _("The model’s error does not scatter.");
        return figure;
    }
    if (!self->is_stated)
        add_delta_histogram(self, figure);
    const FrcDeltaLaw assumed = frc_delta_law_make(FRC_DELTA_LOGNORMAL, series);
    add_delta_curve(self, figure, &assumed,
                    (FrcLayer){.ink = FRC_INK_ANNEX_D,
                               .legend = self->is_additive ? _("Annex D: normal, mean 0")
                                                           : _("Annex D: lognormal, mean 1")});
    add_delta_curve(self, figure, &self->whole->delta_law,
                    (FrcLayer){.ink = FRC_INK_MONTE_CARLO,
                               .dash = FRC_DASH_DASHED,
                               .legend = TEXT(self, _("Monte Carlo: %s"), name_law(self))});
    return figure;
}

static void add_ranked_tests(const FrcCalibration *self, FrcFigure *figure)
{
    const FrcSeries *series = &self->whole->series;
    g_autoptr(GArray) sorted = frc_tests_sort_by_error(self->whole->tests, series->form);
    const GroupLayers layers = add_group_layers(self, figure);
    FrcLayer *dropped =
        frc_figure_add_layer(figure, (FrcLayer){.is_hollow = TRUE, .legend = _("above the limit")});
    for (guint i = 0; i < sorted->len; i++) {
        const FrcTest *test = frc_test_at(sorted, i);
        const double score = frc_normal_score(i + 1, sorted->len);
        if (i < series->n)
            add_test(&layers, test, self->is_additive ? test->r_e - test->r_t : test->ratio, score);
        else
            frc_layer_add_point(dropped, (FrcPoint){test->ratio, score, (int)test->row, test->tip});
    }
}

static void add_tail_limit(const FrcCalibration *self, FrcFigure *figure)
{
    const double tail = self->options->tail;
    const FrcLayer limit = {
        .dash = FRC_DASH_DASHED,
        .is_draggable = TRUE,
        .option = FRC_OPTION_TAIL,
        .is_backdrop = TRUE,
        .label = isnan(tail) ? _("drag for a tail limit")
                             : TEXT(self, _("tail limit %s"), FRC_GIVEN(tail)),
    };
    frc_figure_add_rule(figure, limit, isnan(tail) ? INFINITY : tail, 1);
}

static FrcFigure *plot_normal_probability(const FrcCalibration *self)
{
    const FrcSeries *series = &self->whole->series;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "probability",
        .title = _("Probability plot"),
        .description =
            _("The differences of the tests on normal probability paper, with the fitted line"),
        .x = {.title = frc_calibration_with_unit(self, _("Difference $r_e − r_t$"))},
        .y = {.title = _("Standard normal value $z$")},
    });
    FrcLayer *line = frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_CURVE,
                                                             .ink = FRC_INK_ANNEX_D,
                                                             .legend = _("normal fit"),
                                                             .is_backdrop = !self->is_stated});
    for (int z = -4; z <= 4; z++)
        frc_layer_add(line, series->b + z * series->delta_sd, z);
    if (!self->is_stated)
        add_ranked_tests(self, figure);
    return figure;
}

FrcFigure *frc_calibration_plot_probability(const FrcCalibration *self)
{
    if (self->is_additive)
        return plot_normal_probability(self);
    const FrcSeries *series = &self->whole->series;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "probability",
        .title = _("Probability plot"),
        .description =
            _("The ratios of the tests on lognormal probability paper, with the fitted line"),
        .x = {.title = _("Ratio $r_e/r_t$, logarithmic"), .is_logarithmic = TRUE},
        .y = {.title = _("Standard normal value $z$")},
    });
    if (self->is_stated && series->log_delta_sd == 0)
        figure->placeholder = _("The model is stated to have no error.");
    /* Beside tests, the line must not move the axes while the limit is dragged along them. */
    FrcLayer *line = frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_CURVE,
                                                             .ink = FRC_INK_ANNEX_D,
                                                             .legend = _("lognormal fit"),
                                                             .is_backdrop = !self->is_stated});
    for (int z = -4; z <= 4; z++)
        frc_layer_add(line, series->b * exp(series->log_delta_mean + z * series->log_delta_sd), z);
    if (!self->is_stated) {
        add_ranked_tests(self, figure);
        add_tail_limit(self, figure);
    }
    return figure;
}

/* NaN once there are too many categories to show. */
static double find_category(const FrcCalibration *self, FrcAxis *axis, GPtrArray *seen,
                            const char *cell)
{
    guint index;
    if (g_ptr_array_find_with_equal_func(seen, cell, g_str_equal, &index))
        return index;
    if (seen->len == MAX_CATEGORIES)
        return NAN;
    g_ptr_array_add(seen, (char *)cell);
    return frc_axis_add_category(axis, frc_sheet_quote(self->sheet, cell));
}

static double find_residual(const FrcCalibration *self, const FrcTest *test)
{
    const double error = frc_series_get_error(&self->whole->series, test);
    return self->is_additive ? error : log(error);
}

static FrcFigure *start_residual_plot(const FrcCalibration *self, const char *title)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "residuals",
        .variant = title,
        .title = _("Residuals"),
        .description = self->is_additive
                           ? TEXT(self, _("Each test’s error against %s"), title)
                           : TEXT(self, _("The logarithm of each test’s error against %s"), title),
        .x = {.title = title},
        .y = {.title = self->is_additive ? frc_calibration_with_unit(self, "$ε$") : "$Δ = ln δ$",
              .includes_zero = TRUE},
    });
    FrcLayer *zero = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_LEVEL, .ink = FRC_INK_ANNEX_D, .is_backdrop = TRUE});
    frc_layer_add(zero, 0, 0);
    return figure;
}

static FrcFigure *plot_residuals_against_prediction(const FrcCalibration *self)
{
    FrcFigure *figure = start_residual_plot(self, frc_calibration_with_test_unit(self, "$r_t$"));
    const GroupLayers layers = add_group_layers(self, figure);
    for (guint i = 0; i < self->whole->tests->len; i++) {
        const FrcTest *test = frc_test_at(self->whole->tests, i);
        add_test(&layers, test, test->r_t, find_residual(self, test));
    }
    return figure;
}

/* Against a column of text, the residuals stand in categories. */
static FrcFigure *plot_residuals_against(const FrcCalibration *self, guint column)
{
    const FrcTable *table = self->dossier->tests;
    FrcFigure *figure = start_residual_plot(
        self,
        frc_sheet_take(self->sheet, frc_column_dup_title(frc_table_get_column(table, column))));
    const GroupLayers layers = add_group_layers(self, figure);
    const gboolean is_numeric = frc_table_column_is_numeric(table, column);
    g_autoptr(GPtrArray) seen = g_ptr_array_new();
    for (guint i = 0; i < self->whole->tests->len; i++) {
        const FrcTest *test = frc_test_at(self->whole->tests, i);
        const char *cell = frc_table_get_cell(table, test->row, column);
        double x = NAN;
        if (frc_cell_read(cell, &x) != FRC_CELL_MISSING && !is_numeric) {
            x = find_category(self, &figure->x, seen, cell);
            if (isnan(x)) {
                figure->placeholder =
                    _("This column has too many different texts to plot against.");
                break;
            }
        }
        add_test(&layers, test, x, find_residual(self, test));
    }
    return figure;
}

void frc_calibration_plot_residuals(const FrcCalibration *self, FrcStep *step)
{
    const FrcTestColumns *columns = &self->tests.columns;
    if (columns->computes_r_t)
        frc_step_add_figure(step, plot_residuals_against_prediction(self));
    if (columns->predicted != FRC_NO_COLUMN)
        frc_step_add_figure(step, plot_residuals_against(self, columns->predicted));

    const guint affordable = MAX_RESIDUAL_POINTS / self->whole->tests->len;
    for (guint column = 0; column < MIN(self->dossier->tests->columns->len, affordable); column++) {
        if ((int)column == columns->predicted || (int)column == columns->measured)
            continue;
        frc_step_add_figure(step, plot_residuals_against(self, column));
    }
    frc_step_add_figure(step, plot_residuals_against(self, columns->measured));
}
