#include "frc-vector-math.h"

#include <math.h>

void frc_vector_exp(const double *values, guint count, double *results)
{
    for (guint i = 0; i < count; i++)
        results[i] = exp(values[i]);
}

void frc_vector_log(const double *values, guint count, double *results)
{
    for (guint i = 0; i < count; i++)
        results[i] = log(values[i]);
}
