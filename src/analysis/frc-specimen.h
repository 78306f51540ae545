/* The basic variables of one test: as measured, and as a designer would have specified them. */
#pragma once

#include "frc-model.h"
#include "frc-test-columns.h"

/* Each array has a number for each variable, and NaN where the test lacks it. */
typedef struct {
    const FrcModel *model;
    double *measured;
    double *nominals;
    double *means;
    double *sds;
    int unreadable_column; /* holds text where a number is needed; or FRC_NO_COLUMN */
} FrcSpecimen;

typedef struct {
    FrcRowState state; /* used, incomplete or invalid */
    double g;
    const char *flaw; /* why it is invalid, as a clause */
} FrcPrediction;

void frc_specimen_init(FrcSpecimen *self, const FrcModel *model);
void frc_specimen_clear(FrcSpecimen *self);
/* Without `wants_nominals`, a column of nominal values is needed only where r_t depends on it. */
void frc_specimen_read(FrcSpecimen *self, const FrcTestColumns *columns, const FrcTable *table,
                       guint row, gboolean wants_nominals);
/* g at one of the specimen's own arrays of values. */
FrcPrediction frc_specimen_predict(const FrcSpecimen *self, const double *values, FrcSheet *sheet);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcSpecimen, frc_specimen_clear)
