/* The scatter of g to first order, and each variable's part in it (EN 1990:2002, D8.2.2.6). */
#pragma once

#include "frc-evaluator.h"
#include "frc-sheet.h"

typedef struct FrcModel FrcModel;

typedef enum {
    FRC_SLOPE_FOUND,
    FRC_SLOPE_JUMPS,
    FRC_SLOPE_UNDEFINED,
} FrcSlopeStatus;

typedef struct {
    FrcSlopeStatus status;
    guint culprit; /* the variable that has no slope */
    double v_rt;   /* NaN unless every slope was found */
    /* What multiplying the 1 + V_i² adds to V_rt. It is 0 unless g is a product of independent
     * variables. */
    double product_excess;
    double *terms;  /* σ·∂g/∂X over the divisor, for each variable */
    double *shares; /* of V_rt²; NaN where that is 0 */
} FrcScatter;

/* Where the derivatives are taken. */
typedef struct {
    FrcFormulaPoint point;
    const double *sds;
    double g; /* at the point */
    double divisor;
} FrcScatterSite;

void frc_scatter_init(FrcScatter *self, guint n_variables);
void frc_scatter_clear(FrcScatter *self);
void frc_scatter_find(FrcScatter *self, const FrcModel *model, const FrcScatterSite *site);
/* Why there is no V_rt, as a clause such as "g jumps with t". */
const char *frc_scatter_explain(const FrcScatter *self, const FrcModel *model, FrcSheet *sheet);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcScatter, frc_scatter_clear)
