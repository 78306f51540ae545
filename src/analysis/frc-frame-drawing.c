/* The views of a frame: loads, deflected shape, moments and utilisations. All are in metres. */
#include "frc-frame-sheet.h"

static const double METRE = 1000;

typedef struct {
    FrcSheet *sheet;
    const FrcPortal *portal;
    FrcFigure *figure;
    double unit; /* of what is drawn beside the members, in mm */
} Drawing;

static FrcPlaneVector shift(FrcPlaneVector point, double x, double y)
{
    return (FrcPlaneVector){point.x + x, point.y + y};
}

static void add_point(FrcLayer *layer, FrcPlaneVector point, const char *tip)
{
    frc_layer_add_point(layer, (FrcPoint){point.x / METRE, point.y / METRE, FRC_NO_ROW, tip});
}

static FrcLayer *add_layer(const Drawing *self, FrcLayerKind kind, FrcInk ink, const char *legend)
{
    return frc_figure_add_layer(self->figure,
                                (FrcLayer){.kind = kind, .ink = ink, .legend = legend});
}

/* So far from a node, to the outside of the frame. */
static FrcPlaneVector locate_beside(const Drawing *self, guint member, guint node, double units)
{
    const FrcPlaneVector direction =
        self->portal->chain.beams[self->portal->corner_nodes[member]].direction;
    return shift(frc_portal_locate_node(self->portal, node), -direction.y * units * self->unit,
                 direction.x * units * self->unit);
}

static guint find_middle(const Drawing *self, guint member)
{
    return (self->portal->corner_nodes[member] + self->portal->corner_nodes[member + 1]) / 2;
}

static void draw_supports(const Drawing *self)
{
    const FrcPortal *portal = self->portal;
    const double size = self->unit / 3;
    for (guint corner = 0; corner <= FRC_PORTAL_MEMBERS; corner += FRC_PORTAL_MEMBERS) {
        FrcLayer *support = add_layer(self, FRC_LAYER_CURVE, FRC_INK_NEUTRAL, NULL);
        const double top = portal->layout.has_fixed_feet ? size : 0;
        const FrcPlaneVector outline[] = {
            {top, 0}, {size, -size}, {-size, -size}, {-top, 0}, {top, 0}};
        for (guint i = 0; i < G_N_ELEMENTS(outline); i++)
            add_point(support, shift(portal->corners[corner], outline[i].x, outline[i].y), NULL);
    }
    FrcLayer *hinges = add_layer(self, FRC_LAYER_POINTS, FRC_INK_NEUTRAL, _("hinge"));
    hinges->is_hollow = TRUE;
    for (guint i = 0; i < portal->chain.n_beams; i++) {
        if (portal->chain.beams[i].ends_in_hinge)
            add_point(hinges, frc_portal_locate_node(portal, i + 1), _("hinge"));
    }
}

static void begin(Drawing *self, GPtrArray *figures, const char *variant, const char *title)
{
    self->figure = frc_figure_new((FrcFigure){
        .id = "frame",
        .variant = variant,
        .title = title,
        .description = _("The portal frame in elevation"),
        .is_always_printed = TRUE,
        .has_equal_scales = TRUE,
        .x = {.title = "$x$ [m]"},
        .y = {.title = "$y$ [m]"},
    });
    g_ptr_array_add(figures, self->figure);
    const FrcPlaneVector *corners = self->portal->corners;
    FrcLayer *extent = add_layer(self, FRC_LAYER_EXTENT, FRC_INK_NEUTRAL, NULL);
    add_point(extent, shift(corners[0], -2.2 * self->unit, -self->unit / 2), NULL);
    add_point(extent,
              shift(corners[FRC_PORTAL_MEMBERS], 2.2 * self->unit, corners[2].y + self->unit),
              NULL);
    FrcLayer *outline = add_layer(self, FRC_LAYER_CURVE, FRC_INK_NEUTRAL, NULL);
    outline->line_width = 2.5;
    for (guint corner = 0; corner <= FRC_PORTAL_MEMBERS; corner++)
        add_point(outline, corners[corner], NULL);
    draw_supports(self);
}

static void draw_arrow(const Drawing *self, FrcPlaneVector tail, FrcPlaneVector head, double load)
{
    if (load == 0)
        return;
    FrcLayer *arrow = add_layer(self, FRC_LAYER_ARROW, FRC_INK_ANNEX_D, NULL);
    arrow->line_width = 1.2;
    add_point(arrow, load > 0 ? tail : head, NULL);
    add_point(arrow, load > 0 ? head : tail, NULL);
}

static void draw_variable_loads(const Drawing *self)
{
    static const int arrows = 12;
    const double *values = self->portal->values;
    const double span = values[FRC_PORTAL_SPAN];
    const double above = values[FRC_PORTAL_RIDGE] + self->unit / 4;
    for (int i = 0; i <= arrows; i++) {
        const FrcPlaneVector head = {span * i / arrows, above};
        draw_arrow(self, shift(head, 0, 0.7 * self->unit), head, values[FRC_PORTAL_SNOW]);
        if (i % 3 != 0 || i == 0)
            continue;
        const FrcPlaneVector left = {-self->unit / 5, values[FRC_PORTAL_EAVES] * i / arrows};
        const FrcPlaneVector right = {span + self->unit / 5, left.y};
        draw_arrow(self, shift(left, -self->unit, 0), left, values[FRC_PORTAL_LEFT_WIND]);
        draw_arrow(self, right, shift(right, self->unit, 0), values[FRC_PORTAL_RIGHT_WIND]);
    }
    FrcLayer *notes = add_layer(self, FRC_LAYER_NOTES, FRC_INK_ANNEX_D, NULL);
    const double level = values[FRC_PORTAL_EAVES] + 0.6 * self->unit;
    add_point(notes, (FrcPlaneVector){span / 2, above + 1.2 * self->unit},
              TEXT(self, "$Λ·s$ = $Λ$·%s", FRC_BRIEF(values[FRC_PORTAL_SNOW])));
    add_point(notes, (FrcPlaneVector){-self->unit, level},
              TEXT(self, "$Λ$·%s", FRC_BRIEF(values[FRC_PORTAL_LEFT_WIND])));
    add_point(notes, (FrcPlaneVector){span + self->unit, level},
              TEXT(self, "$Λ$·%s", FRC_BRIEF(values[FRC_PORTAL_RIGHT_WIND])));
}

static void draw_loads(const Drawing *self)
{
    const FrcPortal *portal = self->portal;
    draw_variable_loads(self);
    FrcLayer *restraints =
        add_layer(self, FRC_LAYER_POINTS, FRC_INK_MONTE_CARLO, _("lateral restraint"));
    FrcLayer *notes = add_layer(self, FRC_LAYER_NOTES, FRC_INK_NEUTRAL, NULL);
    for (guint member = 0; member < FRC_PORTAL_MEMBERS; member++) {
        const guint *nodes = &portal->corner_nodes[member];
        const guint stride = (nodes[1] - nodes[0]) / (portal->layout.restraints[member] + 1);
        for (guint node = nodes[0] + (member > 0 ? stride : 0); node <= nodes[1]; node += stride)
            add_point(restraints, frc_portal_locate_node(portal, node), _("lateral restraint"));
        add_point(notes, locate_beside(self, member, find_middle(self, member), -0.7),
                  TEXT(self, "(%u)", member + 1));
    }
    self->figure->caption = TEXT(
        self, _("The permanent loads are $g_c$ = %s on the columns and $g_r$ = %s on the rafters."),
        FRC_BRIEF(portal->values[FRC_PORTAL_COLUMN_WEIGHT]),
        FRC_BRIEF(portal->values[FRC_PORTAL_RAFTER_WEIGHT]));
}

static void draw_deflections(const Drawing *self)
{
    const FrcChain *chain = &self->portal->chain;
    const double *moves = chain->displacements;
    double greatest = 0;
    for (gsize node = 0; node <= chain->n_beams; node++)
        greatest = fmax(
            greatest, hypot(moves[FRC_NODE_FREEDOMS * node], moves[FRC_NODE_FREEDOMS * node + 1]));
    const double scale = fmax(1, round(self->unit / greatest));
    FrcLayer *shape = add_layer(self, FRC_LAYER_CURVE, FRC_INK_ANNEX_D,
                                TEXT(self, _("enlarged %s times"), FRC_COUNT(scale)));
    FrcLayer *notes = add_layer(self, FRC_LAYER_NOTES, FRC_INK_ANNEX_D, NULL);
    for (guint node = 0; node <= chain->n_beams; node++) {
        const double *move = &moves[(gsize)FRC_NODE_FREEDOMS * node];
        add_point(
            shape,
            shift(frc_portal_locate_node(self->portal, node), scale * move[0], scale * move[1]),
            NULL);
    }
    for (guint corner = 1; corner < FRC_PORTAL_MEMBERS; corner++) {
        const double *move = &moves[(gsize)FRC_NODE_FREEDOMS * self->portal->corner_nodes[corner]];
        const gboolean is_ridge = corner == 2;
        add_point(
            notes,
            shift(self->portal->corners[corner], ((int)corner - 2) * self->unit, 0.7 * self->unit),
            TEXT(self, "$%s$ = %s", is_ridge ? "v" : "u",
                 frc_number_significant(move[is_ridge], 3).text));
    }
}

static const FrcSectionForces *get_forces(const Drawing *self, guint member, guint node)
{
    const FrcBeamForces *forces = self->portal->chain.forces;
    return node < self->portal->corner_nodes[member + 1] ? &forces[node].start
                                                         : &forces[node - 1].end;
}

/* A moment is drawn on the side that it stretches. */
static void draw_member_moments(const Drawing *self, guint member, double greatest, FrcLayer *notes)
{
    const guint *nodes = &self->portal->corner_nodes[member];
    FrcLayer *band = add_layer(self, FRC_LAYER_BAND, FRC_INK_ANNEX_D, NULL);
    FrcLayer *edge = add_layer(self, FRC_LAYER_CURVE, FRC_INK_ANNEX_D, NULL);
    add_point(band, self->portal->corners[member], NULL);
    guint peak = nodes[0];
    for (guint node = nodes[0]; node <= nodes[1]; node++) {
        const double moment = get_forces(self, member, node)->moment;
        add_point(band, locate_beside(self, member, node, -moment / greatest), NULL);
        add_point(edge, locate_beside(self, member, node, -moment / greatest), NULL);
        if (moment > get_forces(self, member, peak)->moment)
            peak = node;
    }
    add_point(band, self->portal->corners[member + 1], NULL);
    const guint noted[] = {nodes[1], peak, peak, nodes[0]};
    const double moment = get_forces(self, member, noted[member])->moment;
    if (fabs(moment) > greatest / 100)
        add_point(
            notes,
            locate_beside(self, member, noted[member], -moment / greatest - copysign(0.7, moment)),
            NUMBER(self, moment / 1e6));
}

static void draw_moments(const Drawing *self)
{
    double greatest = 1;
    for (guint member = 0; member < FRC_PORTAL_MEMBERS; member++)
        greatest = fmax(greatest, frc_portal_describe_member(self->portal, member).moment);
    FrcLayer *notes = add_layer(self, FRC_LAYER_NOTES, FRC_INK_ANNEX_D, NULL);
    for (guint member = 0; member < FRC_PORTAL_MEMBERS; member++)
        draw_member_moments(self, member, greatest, notes);
}

static void draw_utilisations(const Drawing *self)
{
    const FrcPortal *portal = self->portal;
    FrcLayer *notes = add_layer(self, FRC_LAYER_NOTES, FRC_INK_NEUTRAL, NULL);
    for (guint member = 0; member < FRC_PORTAL_MEMBERS; member++) {
        FrcLayer *band = add_layer(self, FRC_LAYER_BAND, FRC_INK_ANNEX_D,
                                   member == 0 ? _("cross-sections") : NULL);
        add_point(band, portal->corners[member], NULL);
        for (guint node = portal->corner_nodes[member]; node <= portal->corner_nodes[member + 1];
             node++) {
            const double utilisation =
                frc_portal_check_section(portal, member, get_forces(self, member, node));
            add_point(band, locate_beside(self, member, node, utilisation), NULL);
        }
        add_point(band, portal->corners[member + 1], NULL);
        double worst = 0;
        for (FrcMemberCheckKind kind = 0; kind < FRC_N_CHECKS; kind++)
            worst = fmax(worst, portal->checks[member][kind].utilisation);
        const gboolean is_column = member % 3 == 0;
        add_point(notes,
                  locate_beside(self, member, find_middle(self, member), is_column ? -1.6 : -0.9),
                  TEXT(self, "$η_%u$ = %s", member + 1, frc_number_fixed(worst, 2).text));
    }
}

static void mark_governing_check(const Drawing *self)
{
    const FrcMemberCheck *check = &self->portal->governing;
    const gboolean is_point = check->first_node == check->last_node;
    FrcLayer *mark =
        add_layer(self, is_point ? FRC_LAYER_EMBLEM : FRC_LAYER_CURVE, FRC_INK_CLAIM, _("governs"));
    mark->line_width = 5;
    const char *name = frc_frame_name_check(check, self->sheet);
    add_point(mark, frc_portal_locate_node(self->portal, check->first_node), name);
    add_point(mark, frc_portal_locate_node(self->portal, check->last_node), name);
    self->figure->caption = TEXT(self, _("At the mean values, under $Λ$ = %s. It governs: %s."),
                                 FRC_NUM(self->portal->load_factor), name);
}

void frc_frame_draw(const FrcModel *model, FrcSheet *sheet, GPtrArray *figures)
{
    static const struct {
        const char *variant;
        const char *title;
        void (*draw)(const Drawing *self);
    } results[] = {
        {N_("Utilisations"), N_("The greatest utilisation $η$ of each member"), draw_utilisations},
        {N_("Moments"), N_("Moments [kNm]"), draw_moments},
        {N_("Deflections"), N_("Deflected shape [mm]"), draw_deflections},
    };
    g_autofree FrcPortal *portal = g_new(FrcPortal, 1);
    const FrcPortalStatus status =
        frc_frame_model_solve(model->frame, frc_model_get_mean_point(model), portal);
    if (status == FRC_PORTAL_NO_SHAPE || status == FRC_PORTAL_NO_SECTION)
        return;
    Drawing self = {
        sheet, portal,
        .unit = fmax(portal->values[FRC_PORTAL_SPAN], portal->values[FRC_PORTAL_RIDGE]) / 12};
    begin(&self, figures, _("Loads"), _("The frame and its loads [kN/m]"));
    draw_loads(&self);
    for (guint i = 0; status == FRC_PORTAL_SOUND && i < G_N_ELEMENTS(results); i++) {
        begin(&self, figures, _(results[i].variant), _(results[i].title));
        results[i].draw(&self);
        mark_governing_check(&self);
    }
}
