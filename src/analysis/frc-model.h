/* The resistance function g(X): a formula, a frame, or else the product of the basic variables
 * (EN 1990:2002, D8.2.2.1). */
#pragma once

#include "frc-correlations.h"
#include "frc-frame-model.h"
#include "frc-scatter.h"

struct FrcModel {
    FrcBasicVariable *variables;
    guint n_variables;
    FrcFormula *formula;     /* or NULL */
    FrcEvaluator *evaluator; /* for the thread that made the model; NULL if there are faults */
    FrcFrameModel *frame;    /* or NULL */
    FrcCorrelations correlations;
    /* A formula may use another model's result. That is then the variable `nested_result`, and the
     * other model's variables follow it as the last ones. */
    const FrcModel *nested;
    guint nested_result;

    /* One for each variable, and NaN where it is not valid. */
    double *means;
    double *nominals;
    double *sds;

    gboolean is_product;
    gboolean can_evaluate; /* at any point, whatever it gives at its own */
    gboolean is_valid;
    double at_mean;
    double at_nominal; /* NaN if no random variable has a nominal value */
    FrcScatter about_nominal;
    FrcScatter about_mean;
    /* g depends on a random variable. V_rt may still be 0, as at the top of a parabola. */
    gboolean scatters;
    /* Every nominal value is 1, so resistances are multiples of the model's prediction. */
    gboolean is_relative;

    /* A point of a sweep, or a group's member, shares the formula and the correlations of its
     * original. */
    const FrcModel *original;
    gboolean is_swept;
    guint swept;
};

/* Another value of one variable. */
typedef struct {
    guint variable;
    double value;
    gboolean is_fixed; /* it is the mean too; otherwise it is nominal, and bias and CoV stay */
    const char *text;  /* that the value stands for; or NULL */
} FrcModelChange;

/* Records on the sheet why a model is not valid, and the lines of its formula. */
void frc_model_init(FrcModel *self, const FrcDossier *dossier, FrcSheet *sheet);
/* Only as far as evaluating it needs, so that g need not be a resistance. FALSE after a problem. */
gboolean frc_model_read(FrcModel *self, const FrcDossier *dossier, gboolean may_be_product,
                        FrcSheet *sheet);
/* The same for a dossier whose last variables are as `nested` describes. It must outlive this. */
gboolean frc_model_read_around(FrcModel *self, const FrcDossier *dossier, const FrcModel *nested,
                               FrcSheet *sheet);
/* The same model with another nominal value of one variable, whose bias and CoV stay.
 * Returns why it is not valid, as a clause, or NULL. */
const char *frc_model_init_swept(FrcModel *self, const FrcModel *original, guint variable,
                                 double nominal, FrcSheet *sheet);
/* The same for a list of FrcModelChange. Unlike a point of a sweep, it draws its own samples. */
const char *frc_model_init_changed(FrcModel *self, const FrcModel *original, const GArray *changes,
                                   FrcSheet *sheet);
void frc_model_clear(FrcModel *self);

gboolean frc_model_has_nominal(const FrcModel *self);
/* Whether an evaluation takes a structural analysis. */
gboolean frc_model_is_costly(const FrcModel *self);
gboolean frc_model_uses_value(const FrcModel *self, guint variable);
gboolean frc_model_uses_nominal(const FrcModel *self, guint variable);
/* In either way. */
gboolean frc_model_uses(const FrcModel *self, guint variable);
FrcFormulaPoint frc_model_get_mean_point(const FrcModel *self);
FrcFormulaPoint frc_model_get_nominal_point(const FrcModel *self);
/* That about the means stands in for the variants that need tests. */
const FrcScatter *frc_model_get_scatter(const FrcModel *self, FrcVariant variant);

FrcEvaluation frc_model_evaluate(const FrcModel *self, FrcFormulaPoint point);
/* Why this is no resistance, as a clause; or NULL if it is one. */
const char *frc_model_find_flaw(FrcEvaluation evaluation, FrcSheet *sheet);
