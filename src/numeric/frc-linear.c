#include "frc-linear.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_sort_vector.h>
#include <math.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_eigen_symm_workspace, gsl_eigen_symm_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_eigen_symmv_workspace, gsl_eigen_symmv_free)

double frc_dot(const double *a, const double *b, guint n)
{
    double sum = 0;
    for (guint i = 0; i < n; i++)
        sum += a[i] * b[i];
    return sum;
}

double frc_norm(const double *a, guint n)
{
    return sqrt(frc_dot(a, a, n));
}

double frc_distance(const double *a, const double *b, guint n)
{
    double sum = 0;
    for (guint i = 0; i < n; i++)
        sum += (a[i] - b[i]) * (a[i] - b[i]);
    return sqrt(sum);
}

void frc_add_scaled(double *target, double factor, const double *source, guint n)
{
    for (guint i = 0; i < n; i++)
        target[i] += factor * source[i];
}

void frc_scale_vector(double *target, double factor, guint n)
{
    for (guint i = 0; i < n; i++)
        target[i] *= factor;
}

double *frc_dup_vector(const double *source, guint n)
{
    return g_memdup2(source, n * sizeof *source);
}

void frc_matrix_set_identity(double *matrix, guint n)
{
    for (gsize i = 0; i < (gsize)n * n; i++)
        matrix[i] = i % (n + 1) == 0;
}

void frc_matrix_apply(const double *matrix, const double *vector, guint n, double *product)
{
    for (gsize row = 0; row < n; row++)
        product[row] = frc_dot(&matrix[row * n], vector, n);
}

void frc_matrix_find_eigenvalues(const double *matrix, guint n, double *values, double *vectors)
{
    g_autofree double *copy = frc_dup_vector(matrix, n * n);
    gsl_matrix_view input = gsl_matrix_view_array(copy, n, n);
    gsl_vector_view eigenvalues = gsl_vector_view_array(values, n);
    if (!vectors) {
        g_autoptr(gsl_eigen_symm_workspace) workspace = gsl_eigen_symm_alloc(n);
        gsl_eigen_symm(&input.matrix, &eigenvalues.vector, workspace);
        gsl_sort_vector(&eigenvalues.vector);
        return;
    }
    gsl_matrix_view eigenvectors = gsl_matrix_view_array(vectors, n, n);
    g_autoptr(gsl_eigen_symmv_workspace) workspace = gsl_eigen_symmv_alloc(n);
    gsl_eigen_symmv(&input.matrix, &eigenvalues.vector, &eigenvectors.matrix, workspace);
    gsl_eigen_symmv_sort(&eigenvalues.vector, &eigenvectors.matrix, GSL_EIGEN_SORT_VAL_ASC);
    gsl_matrix_transpose(&eigenvectors.matrix);
}

double *frc_matrix_dup_root(const double *matrix, guint n)
{
    /* The root would magnify what rounding leaves of an eigenvalue that is 0. */
    static const double rounding = 1e-12;
    g_autofree double *values = g_new(double, n);
    g_autofree double *vectors = g_new(double, (gsize)n *n);
    frc_matrix_find_eigenvalues(matrix, n, values, vectors);
    double *root = g_new0(double, (gsize)n *n);
    for (gsize k = 0; k < n; k++) {
        const double *vector = &vectors[k * n];
        const double weight = values[k] > rounding ? sqrt(values[k]) : 0;
        for (gsize row = 0; row < n; row++)
            frc_add_scaled(&root[row * n], weight * vector[row], vector, n);
    }
    return root;
}
