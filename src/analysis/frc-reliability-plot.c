/* The design-point plot: a plane of two variables through the design point, as it lies in standard
 * space and as it maps to their own values. */
#include "frc-reliability-private.h"

#include "frc-contour.h"

enum {
    GRID = 97,
    NODES = GRID * GRID,
    LINE_POINTS = 64,
    MAX_RINGS = 6,
};

/* In standard space. */
typedef struct {
    double x;
    double y;
} Spot;

typedef struct {
    const FrcReliabilityStudy *study;
    FrcGauge *gauge;
    guint axes[2];        /* coordinates */
    const double *anchor; /* where the other coordinates stay */
    Spot design;
    double distance; /* of the design point, in the plane */
    double reach;    /* of the grid, from the middle between the origin and the design point */
    gboolean is_physical;
} Plane;

static Spot locate_node(const Plane *self, double column, double row)
{
    const double half = (GRID - 1) / 2.0;
    return (Spot){self->design.x / 2 + self->reach * (column / half - 1),
                  self->design.y / 2 + self->reach * (row / half - 1)};
}

static GArray *spots_new(void)
{
    return g_array_new(FALSE, FALSE, sizeof(Spot));
}

static GArray *dup_nodes(const Plane *self)
{
    GArray *spots = spots_new();
    for (guint row = 0; row < GRID; row++) {
        for (guint column = 0; column < GRID; column++) {
            const Spot spot = locate_node(self, column, row);
            g_array_append_val(spots, spot);
        }
    }
    return spots;
}

/* Returns how many spots the gauge's block now holds. */
static guint load_block(const Plane *self, const GArray *spots, guint first)
{
    const guint count = MIN(FRC_LIMIT_BLOCK, spots->len - first);
    frc_gauge_fill(self->gauge, self->anchor, count);
    for (guint i = 0; i < count; i++) {
        const Spot spot = g_array_index(spots, Spot, first + i);
        frc_gauge_get_row(self->gauge, self->axes[0])[i] = spot.x;
        frc_gauge_get_row(self->gauge, self->axes[1])[i] = spot.y;
    }
    return count;
}

static double *dup_limit_state(const Plane *self)
{
    g_autoptr(GArray) nodes = dup_nodes(self);
    double *values = g_new0(double, NODES);
    for (guint first = 0; first < NODES; first += FRC_LIMIT_BLOCK) {
        const guint count = load_block(self, nodes, first);
        frc_gauge_run(self->gauge, count);
        memcpy(&values[first], self->gauge->g, count * sizeof *values);
    }
    return values;
}

/* Where the first `count` points of the gauge's block are drawn. */
static void project_block(const Plane *self, guint count, Spot *places)
{
    double values[2][FRC_LIMIT_BLOCK];
    for (guint axis = 0; axis < 2; axis++) {
        if (self->is_physical)
            frc_standard_model_transform(self->study->space, self->axes[axis], self->gauge->block,
                                         count, values[axis]);
        else
            memcpy(values[axis], frc_gauge_get_row(self->gauge, self->axes[axis]),
                   count * sizeof(double));
    }
    for (guint i = 0; i < count; i++)
        places[i] = (Spot){values[0][i], values[1][i]};
}

static void project(const Plane *self, GArray *spots)
{
    for (guint first = 0; first < spots->len; first += FRC_LIMIT_BLOCK)
        project_block(self, load_block(self, spots, first), &g_array_index(spots, Spot, first));
}

/* Empties `spots`. */
static void draw(const Plane *self, FrcFigure *figure, FrcLayer style, GArray *spots)
{
    project(self, spots);
    FrcLayer *layer = frc_figure_add_layer(figure, style);
    for (guint i = 0; i < spots->len; i++)
        frc_layer_add(layer, g_array_index(spots, Spot, i).x, g_array_index(spots, Spot, i).y);
    g_array_set_size(spots, 0);
}

/* One curve for each stretch that does not run along the rim. The first has the legend. */
static void draw_contour(const Plane *self, FrcFigure *figure, FrcLayer style,
                         const GPtrArray *loops)
{
    g_autoptr(GArray) spots = spots_new();
    for (guint i = 0; i < loops->len; i++) {
        const GArray *loop = loops->pdata[i];
        for (guint j = 0; j < loop->len; j++) {
            const FrcContourPoint point = g_array_index(loop, FrcContourPoint, j);
            const Spot spot = locate_node(self, point.x, point.y);
            if (!point.is_on_rim)
                g_array_append_val(spots, spot);
            if (spots->len > 0 && (point.is_on_rim || j + 1 == loop->len)) {
                draw(self, figure, style, spots);
                style.legend = NULL;
            }
        }
    }
}

/* One outline holds all loops: from each it returns to the first, which encloses nothing. */
static void draw_failure_region(const Plane *self, FrcFigure *figure, const GPtrArray *loops)
{
    g_autoptr(GArray) spots = spots_new();
    for (guint i = 0; i < loops->len; i++) {
        const GArray *loop = loops->pdata[i];
        for (guint j = 0; j < loop->len; j++) {
            const FrcContourPoint point = g_array_index(loop, FrcContourPoint, j);
            const Spot spot = locate_node(self, point.x, point.y);
            g_array_append_val(spots, spot);
        }
        const Spot first = g_array_index(spots, Spot, 0);
        g_array_append_val(spots, first);
    }
    draw(self, figure,
         (FrcLayer){.kind = FRC_LAYER_BAND, .ink = FRC_INK_CLAIM, .is_backdrop = TRUE}, spots);
}

/* The logarithm of the standard normal density, over the area that a cell of the grid maps to. */
static double *dup_log_densities(const Plane *self, double *greatest)
{
    g_autoptr(GArray) nodes = dup_nodes(self);
    g_autoptr(GArray) images = dup_nodes(self);
    project(self, images);
    const Spot *image = (const Spot *)images->data;
    double *logs = g_new0(double, NODES);
    *greatest = -INFINITY;
    for (guint i = 0; i < NODES; i++) {
        const guint inner = CLAMP(i / GRID, 1, GRID - 2) * GRID + CLAMP(i % GRID, 1, GRID - 2);
        const Spot across = {image[inner + 1].x - image[inner - 1].x,
                             image[inner + 1].y - image[inner - 1].y};
        const Spot up = {image[inner + GRID].x - image[inner - GRID].x,
                         image[inner + GRID].y - image[inner - GRID].y};
        const Spot u = g_array_index(nodes, Spot, inner);
        const double square = u.x * u.x + u.y * u.y;
        logs[i] = -square / 2 - log(fabs(across.x * up.y - across.y * up.x));
        /* A density may have a pole at a limit of its variable. */
        if (square < 4 && isfinite(logs[i]))
            *greatest = fmax(*greatest, logs[i]);
    }
    for (guint i = 0; i < NODES; i++)
        logs[i] = isfinite(logs[i]) ? logs[i] : NAN;
    return logs;
}

static void draw_densities(const Plane *self, FrcFigure *figure)
{
    const double outermost = fmax(3, ceil(self->distance));
    const guint spacing = (guint)ceil(outermost / MAX_RINGS);
    double greatest;
    g_autofree double *logs = dup_log_densities(self, &greatest);
    for (guint radius = spacing; radius <= outermost; radius += spacing) {
        g_autoptr(GPtrArray) loops =
            frc_contour_trace(logs, GRID, greatest - radius * radius / 2.0);
        const FrcLayer style = {.kind = FRC_LAYER_CURVE,
                                .dash = FRC_DASH_DOTTED,
                                .is_backdrop = TRUE,
                                .legend = radius == spacing ? _("density") : NULL};
        draw_contour(self, figure, style, loops);
    }
}

static void draw_line(const Plane *self, FrcFigure *figure, FrcLayer style, Spot from, Spot to)
{
    g_autoptr(GArray) spots = spots_new();
    for (guint i = 0; i <= LINE_POINTS; i++) {
        const double share = (double)i / LINE_POINTS;
        const Spot spot = {from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)};
        g_array_append_val(spots, spot);
    }
    draw(self, figure, style, spots);
}

static void mark_design_point(const Plane *self, FrcFigure *figure, const FrcLimitPoint *point)
{
    const gboolean is_nearest = point == self->study->nearest;
    const guint n = self->gauge->dimension;
    const double *other = point->u;
    for (guint d = 0; d < n; d++) {
        if (d != self->axes[0] && d != self->axes[1] && fabs(other[d] - self->anchor[d]) > 0.01)
            return;
    }
    Spot place;
    frc_gauge_fill(self->gauge, point->u, 1);
    project_block(self, 1, &place);
    FrcLayer *layer =
        frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_EMBLEM,
                                                .ink = FRC_INK_ANNEX_D,
                                                .is_hollow = !is_nearest,
                                                .legend = is_nearest ? _("design point") : NULL});
    frc_layer_add_point(layer,
                        (FrcPoint){place.x, place.y, FRC_NO_ROW,
                                   TEXT(self->study, "$β$ = %s\n%s; %s", FRC_NUM(point->beta),
                                        FRC_NUM(place.x), FRC_NUM(place.y))});
}

static void draw_form(const Plane *self, FrcFigure *figure)
{
    const FrcLimitPoint *nearest = self->study->nearest;
    const Spot normal = {nearest->alpha[self->axes[0]], nearest->alpha[self->axes[1]]};
    const double scale = self->reach / hypot(normal.x, normal.y);
    const Spot along = {-normal.y * scale, normal.x * scale};
    const Spot design = self->design;
    if (isfinite(scale))
        draw_line(self, figure,
                  (FrcLayer){.kind = FRC_LAYER_CURVE,
                             .ink = FRC_INK_ANNEX_D,
                             .dash = FRC_DASH_DASHED,
                             .is_backdrop = TRUE,
                             .legend = _("tangent")},
                  (Spot){design.x - along.x, design.y - along.y},
                  (Spot){design.x + along.x, design.y + along.y});
    if (self->distance > 0)
        draw_line(self, figure,
                  (FrcLayer){.kind = FRC_LAYER_ARROW, .ink = FRC_INK_ANNEX_D, .legend = "$β$"},
                  (Spot){0, 0}, design);
    for (guint i = 0; i < self->study->form->points->len; i++)
        mark_design_point(self, figure, self->study->form->points->pdata[i]);
}

static void draw_samples(const Plane *self, FrcFigure *figure, const FrcSamples *cloud)
{
    const FrcLayer style = {.kind = FRC_LAYER_CLOUD, .is_backdrop = TRUE, .is_simulated = TRUE};
    FrcLayer *safe = frc_figure_add_layer(figure, style);
    FrcLayer *failed = frc_figure_add_layer(figure, style);
    failed->ink = FRC_INK_MONTE_CARLO;
    failed->legend = _("failed samples");
    Spot places[FRC_LIMIT_BLOCK];
    for (guint first = 0; first < cloud->count; first += FRC_LIMIT_BLOCK) {
        const guint count = MIN(FRC_LIMIT_BLOCK, cloud->count - first);
        for (guint i = 0; i < count; i++)
            frc_block_set(self->gauge->block, cloud->dimension, i,
                          frc_samples_get_point(cloud, first + i));
        project_block(self, count, places);
        for (guint i = 0; i < count; i++)
            frc_layer_add(frc_is_failure(frc_samples_get_value(cloud, first + i)) ? failed : safe,
                          places[i].x, places[i].y);
    }
}

/* The axes must hold the bulk of the density, and the design point with its surroundings. */
static void hold_frame(const Plane *self, FrcFigure *figure)
{
    const double bulk = self->study->nearest ? 2.5 : 5;
    const double margin = 1.2;
    const Spot corners[] = {
        {fmin(-bulk, self->design.x - margin), fmin(-bulk, self->design.y - margin)},
        {fmax(bulk, self->design.x + margin), fmax(bulk, self->design.y + margin)}};
    g_autoptr(GArray) spots = spots_new();
    for (guint i = 0; i < 4; i++) {
        const Spot corner = {corners[i / 2].x, corners[i % 2].y};
        g_array_append_val(spots, corner);
    }
    draw(self, figure, (FrcLayer){.kind = FRC_LAYER_EXTENT}, spots);
}

static const char *title_axis(const Plane *self, guint axis)
{
    const FrcReliabilityStudy *study = self->study;
    const FrcBasicVariable *variable =
        &study->model.variables[study->space->variables[self->axes[axis]]];
    if (!self->is_physical)
        return TEXT(study, _("$u$ of $%s$"), variable->symbol);
    if (!variable->source->unit)
        return TEXT(study, "$%s$", variable->symbol);
    return TEXT(study, "$%s$ [%s]", variable->symbol,
                frc_sheet_quote(study->sheet, variable->source->unit));
}

static const char *write_caption(const FrcReliabilityStudy *study)
{
    if (study->space->state.dimension <= 2)
        return NULL;
    return study->nearest ? _("A section through the design point. The samples vary in all "
                              "variables, so they cross its line.")
                          : _("A section through the medians. The samples vary in all variables, "
                              "so they cross its line.");
}

static FrcFigure *figure_new(const FrcReliabilityStudy *study)
{
    return frc_figure_new((FrcFigure){
        .id = "design-point",
        .title = _("The design point"),
        .description = _("Two variables with their density, the limit state, its tangent, the way "
                         "from the origin to the design point, and the samples"),
        .caption = write_caption(study),
    });
}

static FrcFigure *plot(const Plane *self, const GPtrArray *limit)
{
    const FrcReliabilityStudy *study = self->study;
    FrcFigure *figure = figure_new(study);
    figure->variant = self->is_physical ? _("Physical space") : _("Standard space");
    figure->has_equal_scales = !self->is_physical;
    figure->is_always_printed = TRUE;
    figure->is_pending = !study->estimate;
    figure->x.title = title_axis(self, 0);
    figure->y.title = title_axis(self, 1);
    if (study->estimate)
        draw_samples(self, figure, study->estimate->cloud);
    hold_frame(self, figure);
    draw_failure_region(self, figure, limit);
    draw_densities(self, figure);
    draw_contour(self, figure,
                 (FrcLayer){.kind = FRC_LAYER_CURVE,
                            .ink = FRC_INK_CLAIM,
                            .is_backdrop = TRUE,
                            .legend = "$g$ = 0"},
                 limit);
    if (study->nearest)
        draw_form(self, figure);
    return figure;
}

static int find_coordinate(const FrcReliabilityStudy *study, const char *name)
{
    for (guint d = 0; name && d < study->space->state.dimension; d++) {
        if (g_strcmp0(study->model.variables[study->space->variables[d]].source->name, name) == 0)
            return (int)d;
    }
    return FRC_NO_COORDINATE;
}

/* Where the user has named none, the weightiest, in their own order: so a drag cannot swap them. */
static void choose_axes(Plane *self)
{
    const guint n = self->gauge->dimension;
    int chosen[] = {find_coordinate(self->study, self->study->options->plot_x),
                    find_coordinate(self->study, self->study->options->plot_y)};
    if (chosen[1] == chosen[0])
        chosen[1] = FRC_NO_COORDINATE;
    g_autofree gboolean *is_taken = g_new0(gboolean, n);
    for (guint axis = 0; axis < 2; axis++) {
        if (chosen[axis] != FRC_NO_COORDINATE)
            is_taken[chosen[axis]] = TRUE;
    }
    guint axes[2];
    for (guint axis = 0; axis < 2; axis++) {
        axes[axis] = chosen[axis] == FRC_NO_COORDINATE
                         ? frc_find_greatest(self->anchor, is_taken, n)
                         : (guint)chosen[axis];
        is_taken[axes[axis]] = TRUE;
    }
    const gboolean swaps = chosen[0] == chosen[1] && axes[0] > axes[1];
    self->axes[0] = axes[swaps];
    self->axes[1] = axes[!swaps];
}

void frc_reliability_plot_design_point(const FrcReliabilityStudy *self, FrcStep *step)
{
    if (self->space->state.dimension < 2) {
        FrcFigure *figure = figure_new(self);
        figure->placeholder = _("This plot needs two variables that scatter.");
        frc_step_add_figure(step, figure);
        return;
    }
    g_autoptr(FrcGauge) gauge =
        frc_gauge_new(self->surface ? &self->surface->state : frc_reliability_get_state(self));
    g_autofree double *origin = g_new0(double, gauge->dimension);
    Plane plane = {
        .study = self, .gauge = gauge, .anchor = self->nearest ? self->nearest->u : origin};
    choose_axes(&plane);
    plane.design = (Spot){plane.anchor[plane.axes[0]], plane.anchor[plane.axes[1]]};
    plane.distance = hypot(plane.design.x, plane.design.y);
    /* Equal scales widen the plot to about twice its height. */
    plane.reach = fmin(25, 12 + plane.distance);
    g_autofree double *values = dup_limit_state(&plane);
    g_autoptr(GPtrArray) limit = frc_contour_trace(values, GRID, 0);
    frc_step_add_figure(step, plot(&plane, limit));
    if (frc_sheet_wants_diagram(self->sheet))
        self->sheet->diagram = plot(&plane, limit);
    plane.is_physical = TRUE;
    frc_step_add_figure(step, plot(&plane, limit));
}
