/* What the studies that work with P_f have in common on the sheet. */
#pragma once

#include "frc-estimate.h"
#include "frc-wording.h"

/* What a search may leave of β, α and their like. */
#define FRC_SEARCH_ERROR 2e-6
/* FORM and simulation disagree if their β differ by more than this. */
#define FRC_AGREEMENT 0.1

/* Why there is no β, as a clause. */
const char *frc_form_explain(const FrcFormResult *form);

double frc_estimate_get_beta(const FrcEstimate *self);
/* The standard error of that β. */
double frc_estimate_get_beta_error(const FrcEstimate *self);
gboolean frc_estimate_disagrees(const FrcEstimate *self, double beta);
const char *frc_estimate_name_method(const FrcEstimate *self);

/* In all that follows, an estimate that is NULL is still pending. `key` is that of its results. */
FrcCard *frc_estimate_add_card(const FrcEstimate *self, FrcSheet *sheet, FrcStep *step,
                               const char *key);
void frc_estimate_add_working(const FrcEstimate *self, FrcSheet *sheet, FrcStep *step,
                              const char *key);
FrcFigure *frc_estimate_plot_convergence(const FrcEstimate *self, FrcSheet *sheet,
                                         double form_beta);
void frc_estimate_add_warnings(const FrcEstimate *self, FrcSheet *sheet, double wanted_cov,
                               double form_beta);
void frc_estimate_add_results(const FrcEstimate *self, FrcResult *parent);

/* The shares α² as bars, the greatest first. `symbols` are formulas. */
FrcFigure *frc_plot_importances(FrcSheet *sheet, const char *const *symbols, const double *alpha,
                                guint count);
/* The α of the greatest size that is not taken. Of equal ones, the first. */
guint frc_find_greatest(const double *alpha, const gboolean *is_taken, guint count);
