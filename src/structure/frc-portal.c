#include "frc-portal.h"

#include <math.h>
#include <string.h>

static gboolean is_column(guint member)
{
    return member == 0 || member == FRC_PORTAL_MEMBERS - 1;
}

static void place_corners(FrcPortal *self)
{
    const double span = self->values[FRC_PORTAL_SPAN];
    const double eaves = self->values[FRC_PORTAL_EAVES];
    const double left = self->values[FRC_PORTAL_LEFT_SWAY] * eaves;
    const double right = self->values[FRC_PORTAL_RIGHT_SWAY] * eaves;
    const double ridge =
        self->values[FRC_PORTAL_RIDGE] - self->values[FRC_PORTAL_RIDGE_DROP] * span / 2;
    self->corners[0] = (FrcPlaneVector){0, 0};
    self->corners[1] = (FrcPlaneVector){left, eaves};
    self->corners[2] = (FrcPlaneVector){(span + left + right) / 2, ridge};
    self->corners[3] = (FrcPlaneVector){span + right, eaves};
    self->corners[4] = (FrcPlaneVector){span, 0};
}

static gboolean has_shape(const FrcPortal *self)
{
    double sum = 0;
    for (guint i = 0; i < FRC_PORTAL_FIRST_STEEL; i++)
        sum += self->values[i];
    return isfinite(sum) && self->values[FRC_PORTAL_SPAN] > 0 &&
           self->values[FRC_PORTAL_EAVES] > 0 &&
           self->values[FRC_PORTAL_RIDGE] >= self->values[FRC_PORTAL_EAVES] &&
           self->corners[3].x > self->corners[1].x;
}

/* Each restraint gets a node, and so does the middle between two. */
static guint count_elements(const FrcPortalLayout *layout, guint member)
{
    const guint halves = 2 * (layout->restraints[member] + 1);
    return (layout->elements + halves - 1) / halves * halves;
}

static void mesh_member(FrcPortal *self, guint member)
{
    const FrcSteel *steel = &self->members[member];
    const FrcPlaneVector *ends = &self->corners[member];
    const FrcPlaneVector extent = {ends[1].x - ends[0].x, ends[1].y - ends[0].y};
    const double length = sqrt(extent.x * extent.x + extent.y * extent.y);
    const guint count = count_elements(&self->layout, member);
    const FrcBeam beam = {.length = length / count,
                          .direction = {extent.x / length, extent.y / length},
                          .axial_stiffness = steel->e * steel->area,
                          .bending_stiffness = steel->e * steel->i_y};
    for (guint i = 0; i < count; i++)
        self->chain.beams[self->chain.n_beams++] = beam;
    self->corner_nodes[member + 1] = self->chain.n_beams;
    const gboolean hinges[] = {self->layout.has_eaves_hinges, self->layout.has_ridge_hinge,
                               self->layout.has_eaves_hinges, FALSE};
    self->chain.beams[self->chain.n_beams - 1].ends_in_hinge = hinges[member];
}

FrcPortalStatus frc_portal_init(FrcPortal *self, const FrcPortalLayout *layout,
                                const double *values)
{
    self->layout = *layout;
    memcpy(self->values, values, sizeof self->values);
    place_corners(self);
    if (!has_shape(self))
        return FRC_PORTAL_NO_SHAPE;
    self->chain.n_beams = 0;
    self->chain.has_fixed_ends = layout->has_fixed_feet;
    self->corner_nodes[0] = 0;
    for (guint member = 0; member < FRC_PORTAL_MEMBERS; member++) {
        if (!frc_steel_init(&self->members[member],
                            &values[FRC_PORTAL_FIRST_STEEL + member * FRC_N_STEEL_VALUES]))
            return FRC_PORTAL_NO_SECTION;
        mesh_member(self, member);
    }
    /* With three hinges it is statically determinate. */
    const guint hinges =
        2 * !layout->has_fixed_feet + 2 * layout->has_eaves_hinges + layout->has_ridge_hinge;
    return hinges > 3 ? FRC_PORTAL_MECHANISM : FRC_PORTAL_SOUND;
}

static void load_member(FrcPortal *self, guint member)
{
    const double *values = self->values;
    FrcBeam *beams = self->chain.beams;
    const double wind = values[member == 0 ? FRC_PORTAL_LEFT_WIND : FRC_PORTAL_RIGHT_WIND];
    const double snow = values[FRC_PORTAL_SNOW] * beams[self->corner_nodes[member]].direction.x;
    const FrcPlaneVector on_column = {self->load_factor * wind, -values[FRC_PORTAL_COLUMN_WEIGHT]};
    const FrcPlaneVector on_rafter = {0,
                                      -values[FRC_PORTAL_RAFTER_WEIGHT] - self->load_factor * snow};
    for (guint i = self->corner_nodes[member]; i < self->corner_nodes[member + 1]; i++)
        beams[i].load = is_column(member) ? on_column : on_rafter;
}

static FrcSpan describe_span(const FrcChain *chain, guint first, guint last)
{
    FrcSpan span = {.length = chain->beams[first].length * (last - first),
                    .start_moment = chain->forces[first].start.moment,
                    .middle_moment = chain->forces[(first + last) / 2].start.moment,
                    .end_moment = chain->forces[last - 1].end.moment};
    span.moment = fabs(span.start_moment);
    for (guint i = first; i < last; i++) {
        const FrcBeamForces *forces = &chain->forces[i];
        const double compression = -MIN(forces->start.tension, forces->end.tension);
        span.compression = MAX(span.compression, compression);
        span.moment = MAX(span.moment, fabs(forces->end.moment));
    }
    return span;
}

FrcSpan frc_portal_describe_member(const FrcPortal *self, guint member)
{
    FrcSpan span =
        describe_span(&self->chain, self->corner_nodes[member], self->corner_nodes[member + 1]);
    /* What a hinge shows is rounding. */
    span.start_moment *= fabs(span.start_moment) > FRC_MOMENT_ROUNDING * span.moment;
    span.end_moment *= fabs(span.end_moment) > FRC_MOMENT_ROUNDING * span.moment;
    return span;
}

static void note_check(FrcPortal *self, FrcMemberCheck check)
{
    FrcMemberCheck *worst = &self->checks[check.member][check.kind];
    /* A check without a value must not pass for one that holds. */
    if (isnan(check.utilisation))
        check.utilisation = INFINITY;
    if (check.utilisation <= worst->utilisation)
        return;
    *worst = check;
    if (check.utilisation > self->governing.utilisation)
        self->governing = check;
}

double frc_portal_check_section(const FrcPortal *self, guint member, const FrcSectionForces *forces)
{
    return frc_steel_check_section(&self->members[member], forces->tension, forces->shear,
                                   forces->moment);
}

static void check_member(FrcPortal *self, guint member)
{
    const FrcSteel *steel = &self->members[member];
    const FrcBucklingCurves *curves = &self->layout.curves[member];
    const guint first = self->corner_nodes[member];
    const guint last = self->corner_nodes[member + 1];
    for (FrcMemberCheckKind kind = 0; kind < FRC_N_CHECKS; kind++)
        self->checks[member][kind].utilisation = -1;
    for (guint node = first; node <= last; node++) {
        const FrcBeamForces *forces = &self->chain.forces[MIN(node, last - 1)];
        const double utilisation =
            frc_portal_check_section(self, member, node < last ? &forces->start : &forces->end);
        note_check(self, (FrcMemberCheck){utilisation, FRC_CHECK_SECTION, member, node, node});
    }
    const guint stride = (last - first) / (self->layout.restraints[member] + 1);
    double bending = 0;
    for (guint node = first; node < last; node += stride) {
        const FrcSpan span = describe_span(&self->chain, node, node + stride);
        const FrcLateralCheck check = frc_steel_check_lateral(steel, curves, &span);
        bending = MAX(bending, check.bending);
        note_check(self, (FrcMemberCheck){check.utilisation, FRC_CHECK_LATERAL, member, node,
                                          node + stride});
    }
    const FrcSpan whole = describe_span(&self->chain, first, last);
    note_check(self, (FrcMemberCheck){frc_steel_check_in_plane(steel, curves, &whole, bending),
                                      FRC_CHECK_IN_PLANE, member, first, last});
}

gboolean frc_portal_analyse(FrcPortal *self, double load_factor)
{
    self->load_factor = load_factor;
    for (guint member = 0; member < FRC_PORTAL_MEMBERS; member++)
        load_member(self, member);
    if (!frc_chain_solve(&self->chain))
        return FALSE;
    self->governing.utilisation = -1;
    for (guint member = 0; member < FRC_PORTAL_MEMBERS; member++)
        check_member(self, member);
    return TRUE;
}

FrcPlaneVector frc_portal_locate_node(const FrcPortal *self, guint node)
{
    guint member = 0;
    while (node > self->corner_nodes[member + 1])
        member++;
    const guint *nodes = &self->corner_nodes[member];
    const FrcPlaneVector *ends = &self->corners[member];
    const double share = (double)(node - nodes[0]) / (nodes[1] - nodes[0]);
    return (FrcPlaneVector){ends[0].x + share * (ends[1].x - ends[0].x),
                            ends[0].y + share * (ends[1].y - ends[0].y)};
}
