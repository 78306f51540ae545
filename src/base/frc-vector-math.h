/* Elementary functions over blocks, good to about one unit in the last place, with the same digits
 * on every processor. `values` and `results` may be the same array. */
#pragma once

#include "frc-simd.h"

void frc_vector_exp(const double *values, guint count, double *results);
void frc_vector_log(const double *values, guint count, double *results);

/* For kernels: at least two coefficients, the constant one first. Even and odd powers are summed
 * apart, which halves the chain of operations that wait for one another. */
#define FRC_POLYNOMIAL(coefficients, x) frc_polynomial(coefficients, G_N_ELEMENTS(coefficients), x)

FRC_KERNEL_INLINE double frc_polynomial(const double *coefficients, int count, double x)
{
    const double square = x * x;
    double sums[2];
    sums[(count - 1) % 2] = coefficients[count - 1];
    sums[count % 2] = coefficients[count - 2];
    FRC_UNROLL
    for (int power = count - 3; power >= 0; power--)
        sums[power % 2] = sums[power % 2] * square + coefficients[power];
    return sums[0] + x * sums[1];
}
