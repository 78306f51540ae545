#include "frc-steel.h"

#include <math.h>

static double square(double x)
{
    return x * x;
}

static double cube(double x)
{
    return x * x * x;
}

/* As steel makers' tables work it out. */
static double find_torsion_constant(const FrcSteel *self)
{
    const double r = self->r;
    const double plates = 2 * (self->b - 0.63 * self->t_f) * cube(self->t_f) / 3 +
                          (self->h - 2 * self->t_f) * cube(self->t_w) / 3;
    const double bulb =
        (square(r + self->t_w / 2) + square(r + self->t_f) - r * r) / (2 * r + self->t_f);
    return plates +
           2 * self->t_w / self->t_f * (0.145 + 0.1 * r / self->t_f) * square(square(bulb));
}

static void find_properties(FrcSteel *self)
{
    const double r = self->r;
    const double web = self->h - 2 * self->t_f;
    const double outstands = self->b - self->t_w;
    const double fillets = (4 - G_PI) * r * r;
    const double own_inertia = 0.03 * square(r * r);
    self->area = 2 * self->t_f * self->b + web * self->t_w + fillets;
    self->shear_area = self->area - 2 * self->b * self->t_f + (self->t_w + 2 * r) * self->t_f;
    self->i_y = (self->b * cube(self->h) - outstands * cube(web)) / 12 + own_inertia +
                0.2146 * square(r * (web - 0.4468 * r));
    self->i_z = (2 * self->t_f * cube(self->b) + web * cube(self->t_w)) / 12 + own_inertia +
                0.2146 * square(r * (self->t_w + 0.4468 * r));
    self->i_t = find_torsion_constant(self);
    self->i_w = self->t_f * cube(self->b) * square(self->h - self->t_f) / 24;
    self->w_y = self->t_w * square(self->h) / 4 + outstands * (self->h - self->t_f) * self->t_f +
                fillets * web / 2 + (3 * G_PI - 10) / 3 * cube(r);
}

gboolean frc_steel_init(FrcSteel *self, const double *values)
{
    *self = (FrcSteel){.h = values[FRC_STEEL_H],
                       .b = values[FRC_STEEL_B],
                       .t_w = values[FRC_STEEL_T_W],
                       .t_f = values[FRC_STEEL_T_F],
                       .r = values[FRC_STEEL_R],
                       .f_y = values[FRC_STEEL_F_Y],
                       .e = values[FRC_STEEL_E]};
    find_properties(self);
    const gboolean has_plates = self->t_w > 0 && self->t_f > 0 && self->r >= 0;
    const gboolean fits = self->h > 2 * (self->t_f + self->r) && self->b > self->t_w + 2 * self->r;
    return has_plates && fits && self->f_y > 0 && self->e > self->f_y &&
           isnormal(self->i_w * self->e);
}

/* Those of S235 to S420, which are on the safe side for S460. */
FrcBucklingCurves frc_steel_choose_curves(const FrcSteel *self)
{
    const double lateral = self->h / self->b <= 2 ? 0.34 : 0.49;
    if (self->t_f > 100)
        return (FrcBucklingCurves){0.76, 0.76, lateral};
    if (self->h / self->b > 1.2 && self->t_f <= 40)
        return (FrcBucklingCurves){0.21, 0.34, lateral};
    return (FrcBucklingCurves){0.34, 0.49, lateral};
}

double frc_steel_find_unit_length(const FrcSteel *self, FrcBendingAxis axis)
{
    const double inertia = axis == FRC_AXIS_STRONG ? self->i_y : self->i_z;
    return G_PI * sqrt(self->e * inertia / (self->area * self->f_y));
}

double frc_steel_reduce(double slenderness, double imperfection)
{
    const double phi = (1 + imperfection * (slenderness - 0.2) + square(slenderness)) / 2;
    return MIN(1, 1 / (phi + sqrt(phi * phi - square(slenderness))));
}

/* 6.2.8 and (6.36), rearranged so that it grows in proportion to the forces. */
double frc_steel_check_section(const FrcSteel *self, double axial, double shear, double moment)
{
    const double v = fabs(shear) * sqrt(3) / (self->shear_area * self->f_y);
    if (v >= 1)
        return INFINITY;
    const double strength = v > 0.5 ? self->f_y * (1 - square(2 * v - 1)) : self->f_y;
    const double n = fabs(axial) / (self->area * strength);
    const double m = fabs(moment) / (self->w_y * strength);
    const double web_share = MIN(0.5, 1 - 2 * self->b * self->t_f / self->area);
    const double combined = MAX(m, n + (1 - web_share / 2) * m);
    return MAX(v, combined);
}

static double find_greater_end(const FrcSpan *span)
{
    return fabs(span->start_moment) > fabs(span->end_moment) ? span->start_moment
                                                             : span->end_moment;
}

/* ψ. With two hinged ends it is that of a uniform moment, which is the safe side. */
static double find_end_ratio(const FrcSpan *span)
{
    const double greater = find_greater_end(span);
    if (fabs(greater) <= FRC_MOMENT_ROUNDING * span->moment)
        return 1;
    return span->start_moment * span->end_moment / square(greater);
}

/* C_m, Table B.3, for a distributed load. */
static double find_moment_factor(const FrcSpan *span)
{
    const double greater = find_greater_end(span);
    const double psi = find_end_ratio(span);
    if (fabs(span->middle_moment) > fabs(greater)) {
        const double ratio = greater / span->middle_moment;
        return 0.95 + 0.05 * ratio * (ratio < 0 && psi < 0 ? 1 + 2 * psi : 1);
    }
    const double ratio = greater == 0 ? 1 : span->middle_moment / greater;
    const double factor = ratio >= 0 ? 0.2 + 0.8 * ratio : 0.1 * (1 - MIN(psi, 0)) - 0.8 * ratio;
    return MAX(0.4, factor);
}

/* χ_LT,mod, 6.3.2.3 with Table 6.6 */
static double reduce_laterally(const FrcSteel *self, double imperfection, const FrcSpan *span)
{
    const double k_c = 1 / (1.33 - 0.33 * find_end_ratio(span));
    const double euler = G_PI * G_PI * self->e * self->i_z / square(span->length);
    const double torsion = self->e / 2.6 * self->i_t;
    const double critical = euler / square(k_c) * sqrt(self->i_w / self->i_z + torsion / euler);
    const double squared = self->w_y * self->f_y / critical;
    const double slenderness = sqrt(squared);
    const double phi = (1 + imperfection * (slenderness - 0.4) + 0.75 * squared) / 2;
    const double limit = MIN(1, 1 / squared);
    const double chi = MIN(limit, 1 / (phi + sqrt(phi * phi - 0.75 * squared)));
    const double f = MIN(1, 1 - (1 - k_c) * (1 - 2 * square(slenderness - 0.8)) / 2);
    return MIN(limit, chi / f);
}

static double find_axial_share(const FrcSteel *self, double compression, double slenderness,
                               double imperfection)
{
    return compression / (frc_steel_reduce(slenderness, imperfection) * self->area * self->f_y);
}

/* Table B.2 */
FrcLateralCheck frc_steel_check_lateral(const FrcSteel *self, const FrcBucklingCurves *curves,
                                        const FrcSpan *span)
{
    const double slenderness = span->length / frc_steel_find_unit_length(self, FRC_AXIS_WEAK);
    const double n = find_axial_share(self, span->compression, slenderness, curves->z);
    const double bending =
        span->moment / (reduce_laterally(self, curves->lateral, span) * self->w_y * self->f_y);
    /* Past n = 1 the check has failed, and the factor must not turn negative. */
    double k_zy = 1 - 0.1 * MIN(slenderness, 1) * MIN(n, 1) / (find_moment_factor(span) - 0.25);
    if (slenderness < 0.4)
        k_zy = MIN(k_zy, 0.6 + slenderness);
    return (FrcLateralCheck){bending, n + k_zy * bending};
}

double frc_steel_check_in_plane(const FrcSteel *self, const FrcBucklingCurves *curves,
                                const FrcSpan *span, double bending)
{
    const double slenderness = span->length / frc_steel_find_unit_length(self, FRC_AXIS_STRONG);
    const double n = find_axial_share(self, span->compression, slenderness, curves->y);
    const double k_yy = find_moment_factor(span) * (1 + MIN(slenderness - 0.2, 0.8) * MIN(n, 1));
    return n + k_yy * bending;
}
