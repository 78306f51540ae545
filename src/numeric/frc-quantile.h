/* Quantiles that have no closed form. Each takes the standard normal value z of the probability,
 * p = Φ(z), which keeps both tails exact. */
#pragma once

#include <glib.h>

double frc_student_at(double z, double degrees_of_freedom);
/* With scale 1. */
double frc_gamma_at(double z, double shape);

double frc_student_quantile(double probability, double degrees_of_freedom);
double frc_chi_square_quantile(double probability, double degrees_of_freedom);

/* The same quantiles, interpolated: fast enough for sampling, and good to 1e-6 for |z| ≤ 8. */
typedef struct FrcQuantileTable FrcQuantileTable;

FrcQuantileTable *frc_quantile_table_new_student(double degrees_of_freedom);
FrcQuantileTable *frc_quantile_table_new_gamma(double shape);
void frc_quantile_table_free(FrcQuantileTable *self);
double frc_quantile_table_at(const FrcQuantileTable *self, double z);
/* The same for many values. `results` may be `z` itself. */
void frc_quantile_table_transform(const FrcQuantileTable *self, const double *z, guint count,
                                  double *results);

/* Puts exact values among those results where z lies beyond the table, as no random one does. */
void frc_quantile_table_mend_tails(const FrcQuantileTable *self, const double *z, guint count,
                                   double *results);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcQuantileTable, frc_quantile_table_free)
