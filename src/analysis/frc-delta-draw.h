/* One thread's block of the model's error. A law is worked out once for all who ask in a row. */
#pragma once

#include "frc-delta-law.h"
#include "frc-model-sampler.h"

/* The same random numbers go through three laws of δ, to tell why the two methods differ. */
typedef enum {
    FRC_LAW_ASSUMED, /* lognormal with mean 1, as in Annex D */
    FRC_LAW_FITTED,  /* the chosen one without its allowance for few tests */
    FRC_LAW_CHOSEN,
    FRC_N_LAWS,
} FrcLaw;

typedef struct FrcDeltaDraw FrcDeltaDraw;

FrcDeltaDraw *frc_delta_draw_new(const FrcSimulationOptions *options);
void frc_delta_draw_free(FrcDeltaDraw *self);
void frc_delta_draw_fill(FrcDeltaDraw *self, guint32 first, guint count);
/* The values last until the next call for this role. `table` is the law's, or NULL. */
const double *frc_delta_draw_get(FrcDeltaDraw *self, FrcLaw role, const FrcDeltaLaw *law,
                                 const FrcQuantileTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcDeltaDraw, frc_delta_draw_free)
