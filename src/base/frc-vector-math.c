/* Range reduction after Cody and Waite 1980, then Taylor series. There are no tables and no
 * branches, so the loops vectorise. */
#include "frc-vector-math.h"

#include <float.h>
#include <math.h>

enum {
    FRACTION_BITS = 52,
    EXPONENT_BIAS = 1023,
};

/* The head is short enough for its product with any exponent to be exact. */
static const double LN2_HEAD = 0x1.62e42feep-1;
static const double LN2_REST = 0x1.a39ef35793c76p-33;
/* Adding this rounds to a whole number, and leaves that number in the lowest bits. */
static const double ROUNDER = 0x1.8p52;

/* (eʳ − 1 − r)/r² */
static const double EXP_SERIES[] = {
    1.0 / 2,     1.0 / 6,      1.0 / 24,      1.0 / 120,      1.0 / 720,       1.0 / 5040,
    1.0 / 40320, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800,
};

/* (2 artanh s − 2s)/s³, in powers of s² */
static const double LOG_SERIES[] = {
    2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21,
};

/* In two steps, since the power itself may be out of range where the product is not. */
FRC_KERNEL_INLINE double scale_by_power_of_two(double value, guint64 twice_biased_exponent)
{
    const guint64 half = twice_biased_exponent / 2;
    return value * frc_double_of_bits(half << FRACTION_BITS) *
           frc_double_of_bits((twice_biased_exponent - half) << FRACTION_BITS);
}

FRC_KERNEL_INLINE double exp_of(double value)
{
    /* Beyond these limits the result is 0 or infinite. NaN passes both. */
    const double not_too_low = value < -746 ? -746 : value;
    const double x = not_too_low > 710 ? 710 : not_too_low;

    const double rounded = x * M_LOG2E + ROUNDER;
    const double exponent = rounded - ROUNDER;
    const double head = x - exponent * LN2_HEAD;
    const double rest = exponent * LN2_REST;
    const double r = head - rest;
    const double near_one = 1 + (head + (r * r * FRC_POLYNOMIAL(EXP_SERIES, r) - rest));
    const guint64 whole = frc_bits_of_double(rounded) - frc_bits_of_double(ROUNDER);
    return scale_by_power_of_two(near_one, whole + 2ULL * EXPONENT_BIAS);
}

/* Clang takes one array passed twice for an overlap, and would leave its vectors unused. */
FRC_KERNEL_INLINE void exp_body(const double *values, guint count, double *results)
{
    if (values == results) {
        for (guint i = 0; i < count; i++)
            results[i] = exp_of(results[i]);
    } else {
        for (guint i = 0; i < count; i++)
            results[i] = exp_of(values[i]);
    }
}

FRC_KERNEL(exp_kernel, exp_body, (const double *values, guint count, double *results),
           (values, count, results))

void frc_vector_exp(const double *values, guint count, double *results)
{
    exp_kernel(values, count, results);
}

/* x = 2ᵏ (1 + f) with 1 + f between √½ and √2, and ln(1 + f) = 2 artanh(f/(2 + f)). */
FRC_KERNEL_INLINE double log_of_positive(double x)
{
    const double normal = x * (x < DBL_MIN ? 0x1p54 : 1);
    const double bias = x < DBL_MIN ? EXPONENT_BIAS + 54 : EXPONENT_BIAS;
    const guint64 lowest = frc_bits_of_double(M_SQRT1_2);
    const guint64 bits = frc_bits_of_double(normal) + (frc_bits_of_double(1) - lowest);
    const double exponent =
        frc_double_of_bits(frc_bits_of_double(ROUNDER) | bits >> FRACTION_BITS) - (ROUNDER + bias);
    const double f = frc_double_of_bits((bits & ((1ULL << FRACTION_BITS) - 1)) + lowest) - 1;

    /* 2s = f − f²/2 + s f²/2 keeps the rounding of s out of the leading terms. */
    const double s = f / (2 + f);
    const double half_square = f * f / 2;
    const double small = s * (half_square + s * s * FRC_POLYNOMIAL(LOG_SERIES, s * s));
    return exponent * LN2_HEAD + (f - (half_square - (small + exponent * LN2_REST)));
}

FRC_KERNEL_INLINE double log_of(double x)
{
    const double regular = log_of_positive(x);
    const double if_positive = x <= DBL_MAX ? regular : x;
    const double otherwise = x == 0 ? -INFINITY : NAN;
    return x > 0 ? if_positive : otherwise;
}

FRC_KERNEL_INLINE void log_body(const double *values, guint count, double *results)
{
    if (values == results) {
        for (guint i = 0; i < count; i++)
            results[i] = log_of(results[i]);
    } else {
        for (guint i = 0; i < count; i++)
            results[i] = log_of(values[i]);
    }
}

FRC_KERNEL(log_kernel, log_body, (const double *values, guint count, double *results),
           (values, count, results))

void frc_vector_log(const double *values, guint count, double *results)
{
    log_kernel(values, count, results);
}
