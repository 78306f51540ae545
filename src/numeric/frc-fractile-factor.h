/* The fractile factors k_n and k_d,n of EN 1990:2002, Tables D1 and D2. */
#pragma once

#include <glib.h>

/* The α_R·β that Table D2 is made for. */
#define FRC_TABLE_DESIGN_Z 3.04

typedef enum {
    FRC_FACTORS_TABLE,
    FRC_FACTORS_NEXT_LOWER,
    FRC_FACTORS_EXACT,
    FRC_FACTORS_TOLERANCE, /* for a single property, and for its characteristic value only */
} FrcFactors;

/* The row of a table. D8 always reads that for V unknown. */
typedef enum {
    FRC_COV_UNKNOWN,
    FRC_COV_KNOWN,
} FrcCovKnowledge;

/* A factor and where it came from. */
typedef struct {
    double value; /* NaN where the table has none */
    double n;     /* may be infinite */
    double z;     /* what the factor tends to for many tests */
    gboolean is_exact;
    /* The columns of the table that were read. They are the same unless it was interpolated. */
    double n_below, k_below;
    double n_above, k_above;
} FrcFractileFactor;

FrcFractileFactor frc_characteristic_factor(FrcFactors factors, FrcCovKnowledge knowledge,
                                            double n);
/* Exact, whatever `factors` says, unless z = α_R·β is the table's. */
FrcFractileFactor frc_design_factor(FrcFactors factors, FrcCovKnowledge knowledge, double n,
                                    double z);
