/* GSL's own inverses stop converging in the far tails, so we invert its distribution functions. */
#include "frc-quantile.h"

#include "frc-root.h"
#include "frc-vector-math.h"

#include <gsl/gsl_cdf.h>

/* Beyond this shape a series is better than GSL's incomplete gamma function. */
static const double LARGE_SHAPE = 5e4;
/* Stands in for the infinite z of a probability that has underflowed. */
static const double Z_LIMIT = 40;

typedef struct {
    double z;
    double parameter;
} Target;

static double z_of_tail(double probability)
{
    return probability > 0 ? gsl_cdf_ugaussian_Pinv(probability) : -Z_LIMIT;
}

/* Above 30 degrees of freedom GSL uses a series, which loses digits far out unless they are many.
 */
static double student_tail(double t, double degrees)
{
    if (t > 4 && degrees < 1000)
        return gsl_cdf_beta_P(degrees / (degrees + t * t), degrees / 2, 0.5) / 2;
    return gsl_cdf_tdist_Q(t, degrees);
}

static double student_miss(double asinh_t, void *data)
{
    const Target *target = data;
    return -z_of_tail(student_tail(sinh(asinh_t), target->parameter)) - target->z;
}

double frc_student_at(double z, double degrees_of_freedom)
{
    Target target = {fabs(z), degrees_of_freedom};
    gsl_function miss = {student_miss, &target};
    return copysign(sinh(frc_root_of_rising(&miss, asinh(fabs(z)), 0.25)), z);
}

static double gamma_miss(double log_x, void *data)
{
    const Target *target = data;
    const double below = gsl_cdf_gamma_P(exp(log_x), target->parameter, 1);
    if (below < 0.5)
        return z_of_tail(below) - target->z;
    return -z_of_tail(gsl_cdf_gamma_Q(exp(log_x), target->parameter, 1)) - target->z;
}

/* Cornish and Fisher 1938 */
static double expand_gamma(double z, double shape)
{
    const double root = sqrt(shape);
    const double square = z * z;
    return shape + root * z + (square - 1) / 3 + z * (square - 7) / (36 * root) -
           (3 * square * square + 7 * square - 16) / (810 * shape);
}

double frc_gamma_at(double z, double shape)
{
    if (shape > LARGE_SHAPE)
        return expand_gamma(z, shape);

    Target target = {z, shape};
    gsl_function miss = {gamma_miss, &target};
    return exp(frc_root_of_rising(&miss, log(shape), MIN(1, 1 / sqrt(shape))));
}

double frc_student_quantile(double probability, double degrees_of_freedom)
{
    return frc_student_at(gsl_cdf_ugaussian_Pinv(probability), degrees_of_freedom);
}

double frc_chi_square_quantile(double probability, double degrees_of_freedom)
{
    return 2 * frc_gamma_at(gsl_cdf_ugaussian_Pinv(probability), degrees_of_freedom / 2);
}

enum {
    NODES_PER_UNIT = 32,
    TABLE_REACH = 9,
    TABLE_NODES = 2 * TABLE_REACH * NODES_PER_UNIT + 1
};

/* Holds asinh t or ln x, which are nearly quadratic in z even where the quantile explodes. */
struct FrcQuantileTable {
    gboolean is_student;
    double parameter;
    double nodes[TABLE_NODES];
};

static double z_of_node(int node)
{
    return (double)node / NODES_PER_UNIT - TABLE_REACH;
}

FrcQuantileTable *frc_quantile_table_new_student(double degrees_of_freedom)
{
    FrcQuantileTable *self = g_new0(FrcQuantileTable, 1);
    self->is_student = TRUE;
    self->parameter = degrees_of_freedom;
    for (int node = TABLE_NODES / 2; node < TABLE_NODES; node++) {
        self->nodes[node] = asinh(frc_student_at(z_of_node(node), degrees_of_freedom));
        self->nodes[TABLE_NODES - 1 - node] = -self->nodes[node];
    }
    return self;
}

FrcQuantileTable *frc_quantile_table_new_gamma(double shape)
{
    FrcQuantileTable *self = g_new0(FrcQuantileTable, 1);
    self->parameter = shape;
    for (int node = 0; node < TABLE_NODES; node++)
        self->nodes[node] = log(frc_gamma_at(z_of_node(node), shape));
    return self;
}

void frc_quantile_table_free(FrcQuantileTable *self)
{
    g_free(self);
}

/* Lagrange's cubic through the four nodes around z. */
FRC_KERNEL_INLINE double interpolate(const double *nodes, double z)
{
    const double position = (z + TABLE_REACH) * NODES_PER_UNIT;
    const double not_too_low = position > 1 ? position : 1;
    const int node = (int)(not_too_low < TABLE_NODES - 3 ? not_too_low : TABLE_NODES - 3);
    const double t = position - node;
    const double outer = (t + 1) * nodes[node + 2] - (t - 2) * nodes[node - 1];
    const double inner = (t - 1) * nodes[node] - t * nodes[node + 1];
    return t * (t - 1) * outer * (1.0 / 6) + (t + 1) * (t - 2) * inner / 2;
}

FRC_KERNEL_INLINE void look_up_body(const FrcQuantileTable *restrict self, const double *z,
                                    guint count, double *results)
{
    for (guint i = 0; i < count; i++)
        results[i] = interpolate(self->nodes, z[i]);
    frc_vector_exp(results, count, results);
    if (!self->is_student)
        return;
    for (guint i = 0; i < count; i++)
        results[i] = (results[i] - 1 / results[i]) / 2;
}

FRC_KERNEL(look_up, look_up_body,
           (const FrcQuantileTable *restrict self, const double *z, guint count, double *results),
           (self, z, count, results))

void frc_quantile_table_transform(const FrcQuantileTable *self, const double *z, guint count,
                                  double *results)
{
    look_up(self, z, count, results);
}

double frc_quantile_table_at(const FrcQuantileTable *self, double z)
{
    double result;
    look_up(self, &z, 1, &result);
    return result;
}

void frc_quantile_table_mend_tails(const FrcQuantileTable *self, const double *z, guint count,
                                   double *results)
{
    for (guint i = 0; i < count; i++) {
        if (fabs(z[i]) > TABLE_REACH)
            results[i] = self->is_student ? frc_student_at(z[i], self->parameter)
                                          : frc_gamma_at(z[i], self->parameter);
    }
}
