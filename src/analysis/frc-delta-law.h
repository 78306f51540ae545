/* The distribution from which the simulation draws the model error: δ, or ε in the additive form.
 */
#pragma once

#include "frc-series.h"

typedef enum {
    FRC_DELTA_FORM_LOGNORMAL,
    FRC_DELTA_FORM_LOG_STUDENT,
    FRC_DELTA_FORM_NORMAL,
    FRC_DELTA_FORM_STUDENT,
} FrcDeltaForm;

/* δ, or its logarithm, is location + scale · (a standard normal or Student value). */
typedef struct {
    FrcDeltaForm form;
    double location; /* NaN if the law does not exist for this series */
    double scale;
    double degrees_of_freedom;
} FrcDeltaLaw;

FrcDeltaLaw frc_delta_law_make(FrcDeltaModel model, const FrcSeries *series);
gboolean frc_delta_law_exists(const FrcDeltaLaw *self);
double frc_delta_law_density(const FrcDeltaLaw *self, double delta);

gboolean frc_delta_law_equals(const FrcDeltaLaw *self, const FrcDeltaLaw *other);
gboolean frc_delta_law_is_student(const FrcDeltaLaw *self);
/* From standard normal values, or from Student's if the law is his. */
void frc_delta_law_transform(const FrcDeltaLaw *self, const double *standard, guint count,
                             double *delta);
