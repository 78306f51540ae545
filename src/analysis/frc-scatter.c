#include "frc-scatter.h"

#include "frc-model.h"

#include <float.h>
#include <glib/gi18n.h>
#include <math.h>

/* Each variable is moved by a short and a long step to either side. */
enum {
    FAR_BELOW,
    BELOW,
    ABOVE,
    FAR_ABOVE,
    N_PROBES
};
static const double OFFSETS[N_PROBES] = {-10, -1, 1, 10};
/* In standard deviations: short, because at a kink the error is of the first order in the step. */
static const double STEP = 2e-5;
/* As a share of the value, so that rounding does not swallow the step. */
static const double LEAST_STEP = 1e-9;
/* A jump that adds less than this to V_rt passes for rounding. */
static const double HARMLESS_JUMP = 1e-5;
static const double CANCELLATION = 1e-14;
/* The derivatives are good to this. */
static const double PROPORTIONALITY = 1e-6;

void frc_scatter_init(FrcScatter *self, guint n_variables)
{
    *self = (FrcScatter){
        .v_rt = NAN, .terms = g_new0(double, n_variables), .shares = g_new0(double, n_variables)};
}

void frc_scatter_clear(FrcScatter *self)
{
    g_clear_pointer(&self->terms, g_free);
    g_clear_pointer(&self->shares, g_free);
}

static double find_slope(const double *x, const double *g, guint from)
{
    const double rise = g[from + 1] - g[from];
    return fabs(rise) <= 4 * DBL_EPSILON * fabs(g[from]) ? 0 : rise / (x[from + 1] - x[from]);
}

/* At a kink the central slope lies between those on either side. Across a jump it does not. */
static FrcSlopeStatus find_term(const double *x, const double *g, double scale, double *term)
{
    const double below = scale * find_slope(x, g, FAR_BELOW);
    const double above = scale * find_slope(x, g, ABOVE);
    *term = scale * find_slope(x, g, BELOW);
    if (!isfinite(below + *term + above))
        return FRC_SLOPE_UNDEFINED;
    const double excess = fmax(*term - fmax(below, above), fmin(below, above) - *term);
    return excess > HARMLESS_JUMP ? FRC_SLOPE_JUMPS : FRC_SLOPE_FOUND;
}

/* A test may lack a value that its branch of the formula does not need. */
static GArray *list_moved_variables(const FrcModel *model, const FrcScatterSite *site)
{
    GArray *moved = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < model->n_variables; i++) {
        if (site->sds[i] > 0 && !isnan(site->point.values[i]) && frc_model_uses_value(model, i))
            g_array_append_val(moved, i);
    }
    return moved;
}

static void differentiate_numerically(FrcScatter *self, const FrcModel *model,
                                      const FrcScatterSite *site)
{
    g_autoptr(GArray) moved = list_moved_variables(model, site);
    if (moved->len == 0)
        return;
    const gsize count = (gsize)N_PROBES * moved->len;
    g_autofree double *columns = g_new(double, count * moved->len);
    g_autofree const double **samples = g_new0(const double *, model->n_variables);
    for (gsize m = 0; m < moved->len; m++) {
        const guint i = g_array_index(moved, guint, m);
        const double x = site->point.values[i];
        const double step = fmax(STEP * site->sds[i], LEAST_STEP * fabs(x));
        double *column = &columns[m * count];
        for (gsize probe = 0; probe < count; probe++)
            column[probe] = probe / N_PROBES == m ? x + OFFSETS[probe % N_PROBES] * step : x;
        samples[i] = column;
    }

    g_autofree double *g = g_new(double, count);
    if (model->frame)
        frc_frame_model_run_block(model->frame, site->point, samples, count, g);
    else
        frc_evaluator_run_block(model->evaluator, site->point, samples, count, g);
    for (gsize m = 0; m < moved->len && self->status == FRC_SLOPE_FOUND; m++) {
        const guint i = g_array_index(moved, guint, m);
        self->culprit = i;
        self->status = find_term(&samples[i][m * N_PROBES], &g[m * N_PROBES],
                                 site->sds[i] / site->divisor, &self->terms[i]);
    }
}

/* The term of a variable to which g is proportional. */
static double find_term_of_factor(const FrcScatterSite *site, guint i)
{
    return site->sds[i] / site->point.values[i] * (site->g / site->divisor);
}

static void differentiate_product(FrcScatter *self, const FrcModel *model,
                                  const FrcScatterSite *site)
{
    for (guint i = 0; i < model->n_variables; i++)
        self->terms[i] = find_term_of_factor(site, i);
}

/* The derivatives decide, so that a formula such as 0.9*A*f_y/1000 counts as a product too. */
static gboolean is_independent_product(const FrcScatter *self, const FrcModel *model,
                                       const FrcScatterSite *site)
{
    for (guint i = 0; i < model->n_variables; i++) {
        if (self->terms[i] != 0 &&
            !(fabs(self->terms[i] / find_term_of_factor(site, i) - 1) < PROPORTIONALITY))
            return FALSE;
    }
    const GArray *pairs = model->correlations.pairs;
    for (guint i = 0; i < pairs->len; i++) {
        const FrcPair *pair = &g_array_index(pairs, FrcPair, i);
        if (pair->rho != 0 && self->terms[pair->a] != 0 && self->terms[pair->b] != 0)
            return FALSE;
    }
    return TRUE;
}

/* 1 + V_rt² = Π(1 + V_i²): EN 1990:2002, D8.2.2.7. */
static double find_product_excess(const FrcScatter *self, const FrcModel *model)
{
    double variance = 0;
    for (guint i = 0; i < model->n_variables; i++)
        variance += (1 + variance) * (self->terms[i] * self->terms[i]);
    return sqrt(variance) - self->v_rt;
}

/* V_rt² = Σ_i Σ_j ρ_ij·t_i·t_j, of which variable i has the terms with its index first. */
static void share_out_variance(FrcScatter *self, const FrcModel *model)
{
    double independent = 0;
    for (guint i = 0; i < model->n_variables; i++) {
        self->shares[i] = self->terms[i] * self->terms[i];
        independent += self->shares[i];
    }
    double variance = independent;
    const GArray *pairs = model->correlations.pairs;
    for (guint i = 0; i < pairs->len; i++) {
        const FrcPair *pair = &g_array_index(pairs, FrcPair, i);
        const double covariance = pair->rho * self->terms[pair->a] * self->terms[pair->b];
        self->shares[pair->a] += covariance;
        self->shares[pair->b] += covariance;
        variance += 2 * covariance;
    }
    if (variance < CANCELLATION * independent)
        variance = 0;
    for (guint i = 0; i < model->n_variables; i++)
        self->shares[i] = variance > 0 ? self->shares[i] / variance : NAN;
    self->v_rt = sqrt(variance);
}

void frc_scatter_find(FrcScatter *self, const FrcModel *model, const FrcScatterSite *site)
{
    self->status = FRC_SLOPE_FOUND;
    self->v_rt = NAN;
    self->product_excess = 0;
    for (guint i = 0; i < model->n_variables; i++)
        self->terms[i] = 0;
    if (model->is_product)
        differentiate_product(self, model, site);
    else
        differentiate_numerically(self, model, site);
    if (self->status != FRC_SLOPE_FOUND)
        return;
    share_out_variance(self, model);
    if (is_independent_product(self, model, site))
        self->product_excess = find_product_excess(self, model);
}

const char *frc_scatter_explain(const FrcScatter *self, const FrcModel *model, FrcSheet *sheet)
{
    const char *symbol = model->variables[self->culprit].symbol;
    if (self->status == FRC_SLOPE_JUMPS)
        return frc_sheet_printf(sheet, _("$g$ jumps as $%s$ changes"), symbol);
    return frc_sheet_printf(sheet, _("$g$ has no value once $%s$ changes a little"), symbol);
}
