#include "frc-series.h"

#include "frc-statistics.h"

#include <gsl/gsl_fit.h>
#include <math.h>

static FrcSeries series_without_values(FrcSeriesOrigin origin, FrcForm form, guint n)
{
    return (FrcSeries){
        .origin = origin,
        .form = form,
        .n = n,
        .b = NAN,
        .delta_mean = NAN,
        .delta_sd = NAN,
        .log_delta_mean = NAN,
        .log_delta_sd = NAN,
        .v_delta = NAN,
        .ratio_mean = NAN,
        .ratio_sd = NAN,
        .ratio_mean_lower = NAN,
        .ratio_sd_upper = NAN,
    };
}

gboolean frc_tail_keeps(const FrcCalibrationOptions *options, const FrcTest *test)
{
    /* 14.3/11 must count as 1.3, although it rounds to a little more. */
    return isnan(options->tail) || test->ratio <= options->tail * (1 + 1e-12);
}

static int compare_ratios(gconstpointer first, gconstpointer second)
{
    const FrcTest *a = first;
    const FrcTest *b = second;
    return (a->ratio > b->ratio) - (a->ratio < b->ratio);
}

static int compare_differences(gconstpointer first, gconstpointer second)
{
    const FrcTest *a = first;
    const FrcTest *b = second;
    const double excess = (a->r_e - a->r_t) - (b->r_e - b->r_t);
    return (excess > 0) - (excess < 0);
}

GArray *frc_tests_sort_by_ratio(const GArray *tests)
{
    return frc_tests_sort_by_error(tests, FRC_FORM_MULTIPLICATIVE);
}

GArray *frc_tests_sort_by_error(const GArray *tests, FrcForm form)
{
    GArray *sorted = g_array_sized_new(FALSE, FALSE, sizeof(FrcTest), tests->len);
    g_array_append_vals(sorted, tests->data, tests->len);
    g_array_sort(sorted, form == FRC_FORM_ADDITIVE ? compare_differences : compare_ratios);
    return sorted;
}

/* Two-sided 95 % limits, as in Graubner, Schmidt and Daus 2007. */
static void describe_ratios(FrcSeries *self, FrcMoments moments)
{
    self->ratio_mean = moments.mean;
    self->ratio_sd = moments.sd;
    self->student_t = frc_student_quantile(0.975, self->n - 1);
    self->chi_square = frc_chi_square_quantile(0.025, self->n - 1);
    self->ratio_mean_lower = moments.mean - self->student_t * moments.sd / sqrt(self->n);
    self->ratio_sd_upper = moments.sd * sqrt((self->n - 1) / self->chi_square);
}

/* D8.2.2.3 */
static void find_b(FrcSeries *self, const GArray *sorted, FrcBMethod method)
{
    for (guint i = 0; i < self->n; i++) {
        const FrcTest *test = frc_test_at(sorted, i);
        self->sum_of_products += test->r_e * test->r_t;
        self->sum_of_squares += test->r_t * test->r_t;
    }
    const double least_squares = self->sum_of_products / self->sum_of_squares;
    self->b = method == FRC_B_METHOD_MEAN_RATIO ? self->ratio_mean : least_squares;
}

/* D8.2.2.4, with δ_i = (r_e/r_t)_i / b */
static void find_scatter(FrcSeries *self, const double *log_ratios)
{
    const FrcMoments logarithms = frc_moments(log_ratios, self->n);
    self->delta_mean = self->ratio_mean / self->b;
    self->delta_sd = self->ratio_sd / self->b;
    self->log_delta_mean = logarithms.mean - log(self->b);
    self->log_delta_sd = logarithms.sd;
    self->v_delta = frc_cov_of_log_sd(logarithms.sd);
}

/* A line through the kept tests on probability paper, each at its rank among all tests. */
static void fit_tail(FrcSeries *self, const double *log_ratios, guint n_all)
{
    g_autofree double *scores = g_new(double, self->n);
    for (guint i = 0; i < self->n; i++)
        scores[i] = frc_normal_score(i + 1, n_all);

    double slope;
    double unused[4];
    gsl_fit_linear(scores, 1, log_ratios, 1, self->n, &self->tail_intercept, &slope, &unused[0],
                   &unused[1], &unused[2], &unused[3]);
    self->origin = FRC_SERIES_OF_TAIL_FIT;
    self->log_delta_sd = self->ratio_sd > 0 ? slope : 0;
    self->log_delta_mean = -slope * slope / 2;
    self->b = exp(self->tail_intercept + slope * slope / 2);
    self->v_delta = frc_cov_of_log_sd(self->log_delta_sd);
    self->delta_mean = 1;
    self->delta_sd = self->v_delta;
}

/* Ciupack 2016, Annex C */
static void describe_differences(FrcSeries *self, const GArray *tests)
{
    g_autofree double *differences = g_new(double, self->n);
    for (guint i = 0; i < self->n; i++)
        differences[i] = frc_test_at(tests, i)->r_e - frc_test_at(tests, i)->r_t;
    const FrcMoments moments = frc_moments(differences, self->n);
    self->b = moments.mean;
    self->delta_sd = moments.sd;
}

FrcSeries frc_series_from_tests(const GArray *tests, const FrcCalibrationOptions *options)
{
    g_autoptr(GArray) sorted = frc_tests_sort_by_ratio(tests);
    return frc_series_from_sorted(sorted, options);
}

FrcSeries frc_series_from_sorted(const GArray *sorted, const FrcCalibrationOptions *options)
{
    guint kept = 0;
    while (kept < sorted->len && frc_tail_keeps(options, frc_test_at(sorted, kept)))
        kept++;
    FrcSeries self = series_without_values(FRC_SERIES_OF_TESTS, options->form, kept);
    if (kept < FRC_MIN_TESTS)
        return self;

    g_autofree double *ratios = g_new(double, kept);
    for (guint i = 0; i < kept; i++)
        ratios[i] = frc_test_at(sorted, i)->ratio;
    g_autofree double *log_ratios = frc_dup_logarithms(ratios, kept);
    describe_ratios(&self, frc_moments(ratios, kept));
    if (options->form == FRC_FORM_ADDITIVE) {
        describe_differences(&self, sorted);
    } else if (!isnan(options->tail) && options->tail_method == FRC_TAIL_FIT) {
        fit_tail(&self, log_ratios, sorted->len);
    } else {
        find_b(&self, sorted, options->b_method);
        find_scatter(&self, log_ratios);
    }
    return self;
}

FrcSeries frc_series_from_statement(const FrcCalibrationOptions *options)
{
    const FrcStatedStatistics *stated = &options->stated;
    FrcSeries self = series_without_values(FRC_SERIES_AS_STATED, options->form, (guint)stated->n);
    self.b = stated->b;
    if (options->form == FRC_FORM_ADDITIVE) {
        self.delta_sd = stated->delta_sd;
        return self;
    }
    self.v_delta = stated->v_delta;
    self.delta_mean = isnan(stated->delta_mean) ? 1 : stated->delta_mean;
    self.delta_sd = isnan(stated->delta_sd) ? stated->v_delta : stated->delta_sd;
    self.log_delta_sd = frc_log_sd_of_cov(stated->v_delta);
    self.log_delta_mean = log(self.delta_mean) - self.log_delta_sd * self.log_delta_sd / 2;
    return self;
}

FrcSeries frc_series_divide_by_n(FrcSeries self)
{
    if (self.origin == FRC_SERIES_AS_STATED || self.n < FRC_MIN_TESTS)
        return self;
    const double shrinkage = sqrt((self.n - 1.0) / self.n);
    describe_ratios(&self, (FrcMoments){self.ratio_mean, self.ratio_sd * shrinkage});
    if (self.origin == FRC_SERIES_OF_TAIL_FIT)
        return self;
    self.delta_sd *= shrinkage;
    self.log_delta_sd *= shrinkage;
    self.v_delta = frc_cov_of_log_sd(self.log_delta_sd);
    return self;
}

gboolean frc_series_is_additive(const FrcSeries *self)
{
    return self->form == FRC_FORM_ADDITIVE;
}

double frc_series_get_error(const FrcSeries *self, const FrcTest *test)
{
    return frc_series_is_additive(self) ? test->r_e - test->r_t - self->b : test->ratio / self->b;
}
