/* Each kernel must agree with a library, and give the same digits in every instruction set. */
#include "support.h"

#include "frc-distribution.h"
#include "frc-normal.h"
#include "frc-stream.h"
#include "frc-vector-math.h"

#include <float.h>
#include <gsl/gsl_cdf.h>

enum {
    /* Leaves a remainder after any vector and any chunk. */
    COUNT = 20011
};

/* What frc-normal.h promises. */
#define TOLERANCE_INVERSE 1e-14
#define TOLERANCE_TAIL 1e-13

typedef void (*Kernel)(double *values, guint count, gconstpointer data);

static double *make_range(double from, double to)
{
    double *values = g_new(double, COUNT);
    for (guint i = 0; i < COUNT; i++)
        values[i] = from + (to - from) * i / (COUNT - 1);
    return values;
}

static void assert_same_digits(const double *actual, const double *expected, guint count)
{
    for (guint i = 0; i < count; i++) {
        if (!isnan(actual[i]) || !isnan(expected[i]))
            g_assert_cmphex(frc_bits_of_double(actual[i]), ==, frc_bits_of_double(expected[i]));
    }
}

static double *run_at_every_level(Kernel kernel, gconstpointer data, const double *inputs,
                                  guint count)
{
    double *baseline = g_memdup2(inputs, count * sizeof *inputs);
    g_assert_true(frc_simd_force_level(FRC_SIMD_BASELINE));
    kernel(baseline, count, data);
    for (FrcSimdLevel level = FRC_SIMD_BASELINE + 1; level < FRC_N_SIMD_LEVELS; level++) {
        if (!frc_simd_force_level(level)) {
            g_test_message("This processor lacks %s.", frc_simd_get_name(level));
            continue;
        }
        g_autofree double *outputs = g_memdup2(inputs, count * sizeof *inputs);
        kernel(outputs, count, data);
        assert_same_digits(outputs, baseline, count);
    }
    return baseline;
}

static void run_exp(double *values, guint count, G_GNUC_UNUSED gconstpointer data)
{
    frc_vector_exp(values, count, values);
}

static void run_log(double *values, guint count, G_GNUC_UNUSED gconstpointer data)
{
    frc_vector_log(values, count, values);
}

static void assert_within_one_unit(Kernel kernel, double (*library)(double), const double *inputs)
{
    g_autofree double *outputs = run_at_every_level(kernel, NULL, inputs, COUNT);
    for (guint i = 0; i < COUNT; i++) {
        const double expected = library(inputs[i]);
        const double unit = nextafter(fabs(expected), INFINITY) - fabs(expected);
        if (outputs[i] != expected)
            assert_within("value", outputs[i], expected, unit);
    }
}

static void test_exp(void)
{
    static const double ranges[][2] = {{-750, 715}, {-746, -700}, {-2, 2}, {-1e-9, 1e-9}};
    for (guint i = 0; i < G_N_ELEMENTS(ranges); i++) {
        g_autofree double *inputs = make_range(ranges[i][0], ranges[i][1]);
        assert_within_one_unit(run_exp, exp, inputs);
    }
}

static void test_log(void)
{
    static const double ranges[][2] = {{0.1, 4}, {1 - 1e-9, 1 + 1e-9}};
    for (guint i = 0; i < G_N_ELEMENTS(ranges); i++) {
        g_autofree double *inputs = make_range(ranges[i][0], ranges[i][1]);
        assert_within_one_unit(run_log, log, inputs);
    }
    g_autofree double *magnitudes = make_range(-323, 308);
    for (guint i = 0; i < COUNT; i++)
        magnitudes[i] = pow(10, magnitudes[i]);
    assert_within_one_unit(run_log, log, magnitudes);
}

/* A long run of the value reaches both the vectors and the remainder. */
static void assert_exactly(Kernel kernel, double input, double expected)
{
    double inputs[31];
    for (guint i = 0; i < G_N_ELEMENTS(inputs); i++)
        inputs[i] = input;
    g_autofree double *outputs = run_at_every_level(kernel, NULL, inputs, G_N_ELEMENTS(inputs));
    for (guint i = 0; i < G_N_ELEMENTS(inputs); i++)
        assert_same_digits(&outputs[i], &expected, 1);
}

static void test_special_values(void)
{
    static const double exps[][2] = {
        {0, 1},
        {-0.0, 1},
        {DBL_TRUE_MIN, 1},
        {-745, DBL_TRUE_MIN},
        {-745.2, 0},
        {-DBL_MAX, 0},
        {-INFINITY, 0},
        {709.79, INFINITY},
        {DBL_MAX, INFINITY},
        {INFINITY, INFINITY},
        {NAN, NAN},
    };
    static const double logs[][2] = {
        {1, 0},
        {0, -INFINITY},
        {-0.0, -INFINITY},
        {-DBL_TRUE_MIN, NAN},
        {-1, NAN},
        {-INFINITY, NAN},
        {INFINITY, INFINITY},
        {NAN, NAN},
        {DBL_TRUE_MIN, -744.4400719213812},
        {DBL_MAX, 709.782712893384},
    };
    for (guint i = 0; i < G_N_ELEMENTS(exps); i++)
        assert_exactly(run_exp, exps[i][0], exps[i][1]);
    for (guint i = 0; i < G_N_ELEMENTS(logs); i++)
        assert_exactly(run_log, logs[i][0], logs[i][1]);
}

static void run_inverse(double *values, guint count, G_GNUC_UNUSED gconstpointer data)
{
    frc_normal_invert(values, count);
}

/* GSL shares our algorithm, so the C library's erfc is the second witness. */
static void assert_inverts(const double *probabilities)
{
    g_autofree double *z = run_at_every_level(run_inverse, NULL, probabilities, COUNT);
    for (guint i = 0; i < COUNT; i++) {
        assert_close("z", z[i], gsl_cdf_ugaussian_Pinv(probabilities[i]), TOLERANCE_INVERSE);
        assert_close("tail", erfc(fabs(z[i]) * M_SQRT1_2) / 2,
                     MIN(probabilities[i], 1 - probabilities[i]),
                     TOLERANCE_INVERSE * (1 + z[i] * z[i]));
    }
}

static void test_inverse_normal(void)
{
    g_autofree double *even = make_range(1e-4, 1 - 1e-4);
    g_autofree double *lower = make_range(-700, -1);
    g_autofree double *upper = make_range(-37, -1);
    for (guint i = 0; i < COUNT; i++) {
        lower[i] = exp(lower[i]);
        upper[i] = 1 - exp(upper[i]);
    }
    assert_inverts(even);
    assert_inverts(lower);
    assert_inverts(upper);
    assert_exactly(run_inverse, 0.5, 0);
}

static void run_tail(double *values, guint count, G_GNUC_UNUSED gconstpointer data)
{
    g_autofree double *z = g_memdup2(values, count * sizeof *values);
    frc_normal_tail(z, count, values);
}

static void test_normal_tail(void)
{
    g_autofree double *z = make_range(-20, 20);
    g_autofree double *tails = run_at_every_level(run_tail, NULL, z, COUNT);
    for (guint i = 0; i < COUNT; i++)
        assert_close("tail", tails[i], gsl_cdf_ugaussian_Q(fabs(z[i])), TOLERANCE_TAIL);
    assert_exactly(run_tail, 40, 0);
    assert_exactly(run_tail, -INFINITY, 0);
}

static void run_sampler(double *values, guint count, gconstpointer sampler)
{
    frc_sampler_transform(sampler, values, count);
}

static void assert_samples(const FrcDistribution *distribution)
{
    FrcSampler sampler;
    frc_sampler_init(&sampler, distribution);
    g_autofree double *z = make_range(-8, 8);
    g_autofree double *x = run_at_every_level(run_sampler, &sampler, z, COUNT);
    const double tolerance = sampler.table ? TOLERANCE_INTERPOLATED : TOLERANCE_ROUNDING;
    for (guint i = 0; i < COUNT; i += 7) {
        const double expected = frc_distribution_at(distribution, z[i]);
        assert_within("x", x[i], expected,
                      tolerance * (fabs(expected) + fabs(distribution->location)));
    }
    frc_sampler_clear(&sampler);
}

static void test_families(void)
{
    static const double covs[] = {0.02, 0.3, FRC_MAX_SHAPED_COV};
    for (FrcFamily family = 0; family < FRC_N_FAMILIES; family++) {
        for (guint i = 0; i < G_N_ELEMENTS(covs); i++) {
            FrcDistribution distribution;
            g_assert_true(frc_distribution_from_moments(&distribution, family, 2, 2 * covs[i], 0));
            assert_samples(&distribution);
        }
    }
    static const double modes[] = {0, 0.1, 0.9, 1};
    for (guint i = 0; i < G_N_ELEMENTS(modes); i++) {
        const FrcDistribution distribution = frc_distribution_triangular(1, 1 + modes[i], 2);
        assert_samples(&distribution);
    }
}

static void run_table(double *values, guint count, gconstpointer table)
{
    frc_quantile_table_transform(table, values, count, values);
}

static void test_student_tables(void)
{
    static const double degrees[] = {1, 2, 3, 10, 30, 31, 119, 1000, 1e6};
    g_autofree double *z = make_range(-8, 8.0001);
    for (guint i = 0; i < G_N_ELEMENTS(degrees); i++) {
        g_autoptr(FrcQuantileTable) table = frc_quantile_table_new_student(degrees[i]);
        g_autofree double *t = run_at_every_level(run_table, table, z, COUNT);
        for (guint j = 0; j < COUNT; j += 7)
            assert_close("t", t[j], frc_student_at(z[j], degrees[i]), TOLERANCE_INTERPOLATED);
    }
}

static void run_stream(double *values, guint count, gconstpointer data)
{
    const FrcStream *stream = data;
    frc_stream_draw_normal(stream, stream->length - count, count, values);
}

static void test_streams(void)
{
    static const guint32 lengths[] = {COUNT, 845000, 1000000000};
    g_autofree double *room = g_new0(double, COUNT);
    for (FrcSampling sampling = 0; sampling <= FRC_SAMPLING_RANDOM; sampling++) {
        for (guint i = 0; i < G_N_ELEMENTS(lengths); i++) {
            const FrcStream stream = frc_stream_make(sampling, 0xfedcba9876543210, 7, lengths[i]);
            g_free(run_at_every_level(run_stream, &stream, room, COUNT));
        }
    }
}

int main(int argc, char **argv)
{
    test_init(&argc, &argv);
    g_test_add_func("/kernels/exp", test_exp);
    g_test_add_func("/kernels/log", test_log);
    g_test_add_func("/kernels/special-values", test_special_values);
    g_test_add_func("/kernels/inverse-normal", test_inverse_normal);
    g_test_add_func("/kernels/normal-tail", test_normal_tail);
    g_test_add_func("/kernels/families", test_families);
    g_test_add_func("/kernels/student-tables", test_student_tables);
    g_test_add_func("/kernels/streams", test_streams);
    return g_test_run();
}
