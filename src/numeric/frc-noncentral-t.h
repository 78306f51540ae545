#pragma once

/* Of (Z + δ)/√(χ²/ν). NaN for fewer than one degree of freedom. */
double frc_noncentral_t_quantile(double probability, double degrees_of_freedom,
                                 double noncentrality);
