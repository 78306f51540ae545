#include "frc-misreadings.h"

static const struct {
    const char *code;
    FrcCalibrationStep step;
    /* Reads the tables as they are printed, whatever the dossier's factors and β. */
    gboolean is_as_printed;
} SLIPS[FRC_N_SLIPS] = {
    [FRC_SLIP_LARGE_FORMULA] = {"large-sample-factors", FRC_STEP_DESIGN_VALUE},
    [FRC_SLIP_LARGE_FACTORS] = {"large-sample-factors", FRC_STEP_DESIGN_VALUE},
    [FRC_SLIP_PRINTED_LARGE_FORMULA] = {"large-sample-factors", FRC_STEP_DESIGN_VALUE, TRUE},
    [FRC_SLIP_PRINTED_LARGE_FACTORS] = {"large-sample-factors", FRC_STEP_DESIGN_VALUE, TRUE},
    [FRC_SLIP_KNOWN_COV] = {"known-cov-factors", FRC_STEP_DESIGN_VALUE},
    [FRC_SLIP_PRINTED_KNOWN_COV] = {"known-cov-factors", FRC_STEP_DESIGN_VALUE, TRUE},
    [FRC_SLIP_SAMPLE_TERM_TWICE] = {"sample-term-twice", FRC_STEP_DESIGN_VALUE},
    [FRC_SLIP_PRINTED_SAMPLE_TERM_TWICE] = {"sample-term-twice", FRC_STEP_DESIGN_VALUE, TRUE},
    [FRC_SLIP_TABLE] = {"other-factors", FRC_STEP_DESIGN_VALUE, TRUE},
    [FRC_SLIP_NEXT_LOWER] = {"other-factors", FRC_STEP_DESIGN_VALUE},
    [FRC_SLIP_EXACT] = {"other-factors", FRC_STEP_DESIGN_VALUE},
    [FRC_SLIP_LINEAR_IN_N] = {"other-factors", FRC_STEP_DESIGN_VALUE},
    [FRC_SLIP_OTHER_B] = {"other-b-method", FRC_STEP_MEAN_CORRECTION},
    [FRC_SLIP_POPULATION_SD] = {"population-sd", FRC_STEP_SCATTER},
    [FRC_SLIP_NO_VARIABLES] = {"no-basic-variables", FRC_STEP_VARIABLES},
    [FRC_SLIP_AT_NOMINAL] = {"other-v-rt", FRC_STEP_VARIABLES},
    [FRC_SLIP_AT_MEAN] = {"other-v-rt", FRC_STEP_VARIABLES},
    [FRC_SLIP_AT_MEASURED] = {"other-v-rt", FRC_STEP_VARIABLES},
    [FRC_SLIP_PER_TEST] = {"other-v-rt", FRC_STEP_VARIABLES},
    [FRC_SLIP_NO_HALF_Q2] = {"no-half-q2", FRC_STEP_DESIGN_VALUE},
    [FRC_SLIP_OMITTED_TEST] = {"omitted-test", FRC_STEP_COMPARISON},
    [FRC_SLIP_EARLIER_RELEASE] = {"earlier-release", FRC_STEP_VARIABLES},
};

const char *frc_slip_get_code(FrcSlip slip)
{
    return SLIPS[slip].code;
}

FrcCalibrationStep frc_slip_get_step(FrcSlip slip, gboolean concerns_design_value)
{
    if (SLIPS[slip].step == FRC_STEP_DESIGN_VALUE && !concerns_design_value)
        return FRC_STEP_CHARACTERISTIC_VALUE;
    return SLIPS[slip].step;
}

static void apply_to_factors(FrcSlip slip, FrcReading *reading)
{
    if (SLIPS[slip].is_as_printed) {
        reading->options.factors = FRC_FACTORS_TABLE;
        reading->target.alpha_r = 1;
        reading->target.beta = FRC_TABLE_DESIGN_Z;
    }
    if (slip == FRC_SLIP_LARGE_FORMULA || slip == FRC_SLIP_PRINTED_LARGE_FORMULA)
        reading->large_sample = FRC_LARGE_SAMPLE_FORMULA;
    if (slip == FRC_SLIP_LARGE_FACTORS || slip == FRC_SLIP_PRINTED_LARGE_FACTORS)
        reading->large_sample = FRC_LARGE_SAMPLE_FACTORS;
    if (slip == FRC_SLIP_KNOWN_COV || slip == FRC_SLIP_PRINTED_KNOWN_COV)
        reading->knowledge = FRC_COV_KNOWN;
    if (slip == FRC_SLIP_NEXT_LOWER)
        reading->options.factors = FRC_FACTORS_NEXT_LOWER;
    if (slip == FRC_SLIP_EXACT)
        reading->options.factors = FRC_FACTORS_EXACT;
    if (slip == FRC_SLIP_LINEAR_IN_N)
        reading->options.factors = FRC_FACTORS_TABLE;
    reading->interpolates_in_n |= slip == FRC_SLIP_LINEAR_IN_N;
    reading->repeats_sample_term |=
        slip == FRC_SLIP_SAMPLE_TERM_TWICE || slip == FRC_SLIP_PRINTED_SAMPLE_TERM_TWICE;
}

void frc_slip_apply(FrcSlip slip, FrcReading *reading)
{
    FrcCalibrationOptions *options = &reading->options;
    apply_to_factors(slip, reading);
    if (slip == FRC_SLIP_OTHER_B)
        options->b_method = options->b_method == FRC_B_METHOD_MEAN_RATIO
                                ? FRC_B_METHOD_LEAST_SQUARES
                                : FRC_B_METHOD_MEAN_RATIO;
    if (slip >= FRC_SLIP_AT_NOMINAL && slip <= FRC_SLIP_PER_TEST)
        options->variant = FRC_VARIANT_NOMINAL + (slip - FRC_SLIP_AT_NOMINAL);
    reading->divides_by_n |= slip == FRC_SLIP_POPULATION_SD;
    reading->drops_variables |= slip == FRC_SLIP_NO_VARIABLES;
    reading->drops_half_q2 |= slip == FRC_SLIP_NO_HALF_Q2;
    reading->follows_first_release |= slip == FRC_SLIP_EARLIER_RELEASE;
}

static const char *name_other_factors(FrcSlip slip)
{
    if (slip <= FRC_SLIP_PRINTED_LARGE_FACTORS)
        return _("with the fractile factors for 100 tests or more");
    if (slip <= FRC_SLIP_PRINTED_KNOWN_COV)
        return _("with the fractile factors for a known $V$");
    if (slip <= FRC_SLIP_PRINTED_SAMPLE_TERM_TWICE)
        return _(
            "with the fractile factors multiplied by $\\sqrt{1 + 1/n}$, which they hold already");
    if (slip == FRC_SLIP_TABLE)
        return _("with the fractile factors of the tables");
    if (slip == FRC_SLIP_NEXT_LOWER)
        return _("with the tables’ factors for the next lower $n$");
    return slip == FRC_SLIP_EXACT ? _("with exact fractile factors")
                                  : _("with the tables’ factors interpolated in $n$, not in $1/n$");
}

static const char *describe_factors(FrcSlip slip, const FrcScope *scope, const FrcAnnexD *misread)
{
    const FrcAnnexD *right = &scope->subset->annex_d;
    if (isnan(right->k_dn.value))
        /* Translators: a clause such as "with exact fractile factors", and two numbers */
        return TEXT(scope->calibration, _("%s: $k_n$ = %s in place of %s"),
                    name_other_factors(slip), FRC_BRIEF(misread->k_n.value),
                    FRC_BRIEF(right->k_n.value));
    return TEXT(scope->calibration, _("%s: $k_{d,n}$ = %s in place of %s"),
                name_other_factors(slip), FRC_BRIEF(misread->k_dn.value),
                FRC_BRIEF(right->k_dn.value));
}

const char *frc_slip_describe(FrcSlip slip, const FrcScope *scope, const FrcReading *reading,
                              const FrcSubset *misread)
{
    const FrcCalibration *self = scope->calibration;
    if (slip <= FRC_SLIP_LINEAR_IN_N)
        return describe_factors(slip, scope, &misread->annex_d);
    switch (slip) {
    case FRC_SLIP_OMITTED_TEST:
        /* Translators: such as "row 7 (T7)" */
        return TEXT(self, _("without the test in %s, which the dossier includes"),
                    frc_test_set_name_row(&self->tests, self->dossier->tests, reading->omitted_row,
                                          self->sheet));
    case FRC_SLIP_OTHER_B:
        return reading->options.b_method == FRC_B_METHOD_MEAN_RATIO
                   ? _("with the mean of $r_e/r_t$ as $b$, in place of the least-squares slope")
                   : _("with the least-squares slope as $b$, in place of the mean of $r_e/r_t$");
    case FRC_SLIP_POPULATION_SD:
        return _("with a standard deviation that divides by $n$, in place of $n − 1$");
    case FRC_SLIP_NO_VARIABLES:
        return _("with $V_{rt}$ = 0, as if the basic variables did not scatter");
    case FRC_SLIP_NO_HALF_Q2:
        return _("without the term $−Q^2/2$ in the exponent");
    case FRC_SLIP_EARLIER_RELEASE:
        return scope->subset->member
                   ? _("as Fractile 0.1.0 stored them. That version evaluated every group for the "
                       "model’s own member, which has since been corrected")
                   : _("as Fractile 0.1.0 stored them. That version summed the $V_i^2$ in the "
                       "product form, which has since been corrected");
    default:
        return TEXT(self, _("with the derivatives for $V_{rt}$ taken by variant %s"),
                    frc_variant_get_label(reading->options.variant));
    }
}
