/* Vectors and symmetric matrices, as plain arrays. A matrix is n × n, by rows. */
#pragma once

#include <glib.h>

double frc_dot(const double *a, const double *b, guint n);
double frc_norm(const double *a, guint n);
double frc_distance(const double *a, const double *b, guint n);
/* target += factor · source */
void frc_add_scaled(double *target, double factor, const double *source, guint n);
void frc_scale_vector(double *target, double factor, guint n);
double *frc_dup_vector(const double *source, guint n);

void frc_matrix_set_identity(double *matrix, guint n);
void frc_matrix_apply(const double *matrix, const double *vector, guint n, double *product);
/* The eigenvalues rise, and row i of `vectors` belongs to value i. `vectors` may be NULL. */
void frc_matrix_find_eigenvalues(const double *matrix, guint n, double *values, double *vectors);
/* The symmetric S with S·S = matrix, which may be singular. */
double *frc_matrix_dup_root(const double *matrix, guint n);
