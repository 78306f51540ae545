/* The known ways to get Annex D wrong. Most are from published calibrations. */
#pragma once

#include "frc-reading.h"

/* One misreading may be made in several ways. */
typedef enum {
    FRC_SLIP_LARGE_FORMULA,
    FRC_SLIP_LARGE_FACTORS,
    FRC_SLIP_PRINTED_LARGE_FORMULA,
    FRC_SLIP_PRINTED_LARGE_FACTORS,
    FRC_SLIP_KNOWN_COV,
    FRC_SLIP_PRINTED_KNOWN_COV,
    FRC_SLIP_SAMPLE_TERM_TWICE,
    FRC_SLIP_PRINTED_SAMPLE_TERM_TWICE,
    FRC_SLIP_TABLE,
    FRC_SLIP_NEXT_LOWER,
    FRC_SLIP_EXACT,
    FRC_SLIP_LINEAR_IN_N,
    FRC_SLIP_OTHER_B,
    FRC_SLIP_POPULATION_SD,
    FRC_SLIP_NO_VARIABLES,
    FRC_SLIP_AT_NOMINAL,
    FRC_SLIP_AT_MEAN,
    FRC_SLIP_AT_MEASURED,
    FRC_SLIP_PER_TEST,
    FRC_SLIP_NO_HALF_Q2,
    FRC_SLIP_OMITTED_TEST,    /* the reading's `omitted_row` says which */
    FRC_SLIP_EARLIER_RELEASE, /* only for results that version 0.1.0 has stored */
    FRC_N_SLIPS,
} FrcSlip;

/* A public code, such as "omitted-test". */
const char *frc_slip_get_code(FrcSlip slip);
FrcCalibrationStep frc_slip_get_step(FrcSlip slip, gboolean concerns_design_value);
void frc_slip_apply(FrcSlip slip, FrcReading *reading);
/* What the author seems to have done, as a clause that follows "are reproduced". */
const char *frc_slip_describe(FrcSlip slip, const FrcScope *scope, const FrcReading *reading,
                              const FrcSubset *misread);
