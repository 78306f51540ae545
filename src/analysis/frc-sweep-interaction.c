/* Interaction curves: the internal forces under each point's load factor, one against another. */
#include "frc-calibration-private.h"

/* In the order in which they go on the horizontal axis. Underscores in a name do not count. */
static const char *const FORCE_NAMES[] = {"M", "My", "Mz", "V", "N"};
enum {
    N_FORCES = G_N_ELEMENTS(FORCE_NAMES)
};
/* In radians, with each force scaled to its greatest value. */
static const double LEAST_TURN = 1e-6;
/* Beside the greatest force, a smaller one is the rounding of sin π. */
static const double NO_FORCE = 1e-12;

typedef struct {
    double of[N_FORCES];
} Forces;

typedef struct {
    const FrcCalibration *calibration;
    const FrcFormulaLine *lines[N_FORCES]; /* NULL where the formula has none */
    guint indices[N_FORCES];
    Forces *levels[FRC_N_LEVELS]; /* one for each point */
    Forces *loads;                /* the same under one load factor for all points */
} Interaction;

typedef struct {
    guint x;
    guint y;
    double turn;
} Plane;

static void find_lines(Interaction *self)
{
    const GArray *lines = frc_formula_get_lines(self->calibration->model.formula);
    for (guint i = 0; i < lines->len; i++) {
        const FrcFormulaLine *line = &g_array_index(lines, FrcFormulaLine, i);
        g_autoptr(GString) name = g_string_new(line->name);
        g_string_replace(name, "_", "", 0);
        for (guint force = 0; force < N_FORCES; force++) {
            if (!self->lines[force] && g_str_equal(name->str, FORCE_NAMES[force])) {
                self->lines[force] = line;
                self->indices[force] = i;
            }
        }
    }
}

static Forces find_forces(const Interaction *self, const FrcModel *model, gboolean is_nominal,
                          double load_factor)
{
    g_autofree double *values = g_new(double, frc_formula_get_lines(model->formula)->len);
    const gboolean exists = model->is_valid && load_factor > 0;
    if (exists)
        frc_evaluator_run_lines(model->evaluator,
                                is_nominal ? frc_model_get_nominal_point(model)
                                           : frc_model_get_mean_point(model),
                                load_factor, values);
    Forces forces;
    for (guint force = 0; force < N_FORCES; force++)
        forces.of[force] = exists && self->lines[force] ? values[self->indices[force]] : NAN;
    return forces;
}

static void trace(Interaction *self)
{
    const FrcSweepStudy *sweep = &self->calibration->sweep;
    self->loads = g_new(Forces, sweep->n_points);
    for (guint i = 0; i < sweep->n_points; i++)
        self->loads[i] =
            find_forces(self, &sweep->points[i].model, TRUE, self->calibration->model.at_mean);
    for (FrcLevel level = 0; level < FRC_N_LEVELS; level++) {
        self->levels[level] = g_new(Forces, sweep->n_points);
        for (guint i = 0; i < sweep->n_points; i++)
            self->levels[level][i] =
                find_forces(self, &sweep->points[i].model, level == FRC_LEVEL_NOMINAL,
                            frc_sweep_get_level(&sweep->points[i], level));
    }
}

static double find_reach(const Interaction *self, guint force)
{
    double reach = 0;
    for (guint i = 0; i < self->calibration->sweep.n_points; i++)
        reach = fmax(reach, fabs(self->loads[i].of[force]));
    return reach;
}

/* How far the sweep turns the load in the plane of two forces. */
static double measure_turn(const Interaction *self, guint x, guint y)
{
    const double x_reach = find_reach(self, x);
    const double y_reach = find_reach(self, y);
    if (fmin(x_reach, y_reach) <= NO_FORCE * fmax(x_reach, y_reach))
        return 0;
    double least = INFINITY;
    double greatest = -INFINITY;
    for (guint i = 0; i < self->calibration->sweep.n_points; i++) {
        const double across = self->loads[i].of[x] / x_reach;
        const double up = self->loads[i].of[y] / y_reach;
        if (hypot(across, up) > NO_FORCE) {
            least = fmin(least, atan2(up, across));
            greatest = fmax(greatest, atan2(up, across));
        }
    }
    return greatest - least;
}

static void add_curve(const Interaction *self, FrcFigure *figure, const Plane *plane,
                      FrcLevel level)
{
    const FrcCalibration *calibration = self->calibration;
    FrcLayer style = frc_level_get_style(level);
    const char *name = style.legend;
    style.kind = FRC_LAYER_CURVE;
    FrcLayer *stretch = NULL;
    for (guint i = 0; i < calibration->sweep.n_points; i++) {
        const double x = self->levels[level][i].of[plane->x];
        const double y = self->levels[level][i].of[plane->y];
        if (!isfinite(x + y)) {
            stretch = NULL;
            continue;
        }
        if (!stretch)
            stretch = frc_figure_add_layer(figure, style);
        style.legend = NULL;
        const char *tip = TEXT(calibration, "%s, %s\n$%s$ = %s, $%s$ = %s",
                               frc_sweep_name_point(calibration, &calibration->sweep.points[i]),
                               name, self->lines[plane->x]->symbol, FRC_NUM(x),
                               self->lines[plane->y]->symbol, FRC_NUM(y));
        frc_layer_add_point(stretch, (FrcPoint){x, y, FRC_NO_ROW, tip});
    }
}

static FrcFigure *plot_plane(const Interaction *self, const Plane *plane)
{
    const FrcCalibration *calibration = self->calibration;
    const char *x = TEXT(calibration, "$%s$", self->lines[plane->x]->symbol);
    const char *y = TEXT(calibration, "$%s$", self->lines[plane->y]->symbol);
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "sweep-interaction",
        .variant = TEXT(calibration, "%s – %s", y, x),
        .title = _("Interaction curves"),
        .description =
            TEXT(calibration, _("%s against %s at the nominal, mean and design resistance"), y, x),
        .caption = _("In the units of the formula. Its other forces act as well."),
        .is_pending = !calibration->sweep.is_simulated,
        .x = {.title = x, .includes_zero = TRUE},
        .y = {.title = y, .includes_zero = TRUE},
    });
    for (FrcLevel level = 0; level < FRC_N_LEVELS; level++)
        add_curve(self, figure, plane, level);
    return figure;
}

/* The widest turn first. Planes that differ by rounding alone keep their order. */
static int compare_planes(gconstpointer first, gconstpointer second)
{
    const double a = round(((const Plane *)first)->turn / LEAST_TURN);
    const double b = round(((const Plane *)second)->turn / LEAST_TURN);
    return (a < b) - (a > b);
}

void frc_sweep_add_interaction_figures(const FrcCalibration *self, FrcStep *step)
{
    if (!self->dossier->model.solve)
        return;
    Interaction interaction = {.calibration = self};
    find_lines(&interaction);
    trace(&interaction);

    g_autoptr(GArray) planes = g_array_new(FALSE, FALSE, sizeof(Plane));
    for (guint x = 0; x < N_FORCES; x++) {
        for (guint y = x + 1; y < N_FORCES; y++) {
            const Plane plane = {x, y, measure_turn(&interaction, x, y)};
            if (plane.turn > LEAST_TURN)
                g_array_append_val(planes, plane);
        }
    }
    g_array_sort(planes, compare_planes);
    for (guint i = 0; i < planes->len; i++)
        frc_step_add_figure(step, plot_plane(&interaction, &g_array_index(planes, Plane, i)));

    g_free(interaction.loads);
    for (FrcLevel level = 0; level < FRC_N_LEVELS; level++)
        g_free(interaction.levels[level]);
}
