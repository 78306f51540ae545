/* Maps the values of an axis to positions, and chooses round ticks. */
#pragma once

#include "frc-number.h"

typedef struct {
    double min;
    double max;
    gboolean is_logarithmic;
    double start; /* the position of min */
    double end;
} FrcScale;

typedef struct {
    double value;
    FrcDigits label; /* rich text */
} FrcTick;

double frc_scale_to_position(const FrcScale *self, double value);
double frc_scale_to_value(const FrcScale *self, double position);
/* Adds shares of the present span below and above. Negative shares narrow it. */
void frc_scale_widen(FrcScale *self, double below, double above);

/* An array of FrcTick, at least `spacing` apart on average. */
GArray *frc_scale_make_ticks(const FrcScale *self, double spacing);
