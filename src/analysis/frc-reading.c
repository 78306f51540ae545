#include "frc-reading.h"

#include <string.h>

enum {
    /* Tests read in all while each is left out in turn, which covers 2,000 of them. */
    OMISSION_WORK = 4000000,
    FEWEST_OMISSIONS = 20,
    NOTHING_SELECTED = -2,
};

FrcReading frc_reading_of(const FrcCalibration *calibration)
{
    return (FrcReading){.options = *calibration->options,
                        .target = calibration->dossier->target,
                        .omitted_row = FRC_NO_ROW};
}

FrcScope *frc_scope_new(const FrcCalibration *calibration, const FrcSubset *subset,
                        const FrcScope *sibling)
{
    FrcScope *self = g_new(FrcScope, 1);
    *self = (FrcScope){
        .calibration = calibration,
        .subset = subset,
        .sorted = frc_tests_sort_by_ratio(subset->tests),
        .surveys =
            sibling ? g_hash_table_ref(sibling->surveys)
                    : g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)frc_test_survey_free),
        .selection = g_array_new(FALSE, FALSE, sizeof(FrcTest)),
        .selection_omits = NOTHING_SELECTED,
        .shares = g_new0(double, calibration->model.n_variables + 1),
    };
    return self;
}

void frc_scope_free(FrcScope *self)
{
    if (!self)
        return;
    g_array_unref(self->sorted);
    g_hash_table_unref(self->surveys);
    g_array_unref(self->selection);
    g_free(self->shares);
    g_free(self);
}

static void misread_factor(FrcFractileFactor *k, const FrcReading *reading)
{
    if (reading->interpolates_in_n && !k->is_exact && k->n_above > k->n_below)
        k->value = k->k_below +
                   (k->n - k->n_below) / (k->n_above - k->n_below) * (k->k_above - k->k_below);
    if (reading->repeats_sample_term)
        k->value *= sqrt(1 + 1 / k->n);
}

static FrcAnnexD prepare_factors(const FrcReading *reading, guint n)
{
    const gboolean has_many_tests =
        n >= FRC_MANY_TESTS || reading->large_sample == FRC_LARGE_SAMPLE_FORMULA;
    const double n_of_table =
        has_many_tests || reading->large_sample == FRC_LARGE_SAMPLE_FACTORS ? INFINITY : (double)n;
    const FrcFactors factors = reading->options.factors;
    FrcAnnexD prepared = {
        .has_many_tests = has_many_tests,
        .k_n = frc_characteristic_factor(factors, reading->knowledge, n_of_table),
        .k_dn = frc_design_factor(factors, reading->knowledge, n_of_table,
                                  frc_target_get_z(&reading->target)),
    };
    misread_factor(&prepared.k_n, reading);
    misread_factor(&prepared.k_dn, reading);
    return prepared;
}

static void drop_half_q2(FrcAnnexD *annex_d)
{
    const double gain = exp(annex_d->q * annex_d->q / 2);
    annex_d->r_k *= gain;
    annex_d->r_d *= gain;
    annex_d->r_d_of_many_tests *= gain;
    annex_d->k_c /= gain;
    annex_d->gamma_m_star /= gain;
    annex_d->design_point.g *= exp(annex_d->q_rt * annex_d->q_rt / 2);
    annex_d->design_point.delta *= exp(annex_d->q_delta * annex_d->q_delta / 2);
}

static FrcAnnexD evaluate(const FrcSubset *subset, const FrcReading *reading, FrcModelValues values)
{
    if (reading->drops_variables)
        values.v_rt = 0;
    if (reading->drops_variables || reading->follows_first_release)
        values.product_excess = 0;
    FrcAnnexD annex_d = frc_annex_d_evaluate(&subset->annex_d, &subset->series, values,
                                             reading->options.combination);
    if (reading->drops_half_q2 && !frc_series_is_additive(&subset->series))
        drop_half_q2(&annex_d);
    return annex_d;
}

/* The tests have a member's values in their own cells, so the groups share one survey. */
static const FrcTestSurvey *get_survey(FrcScope *self)
{
    const FrcModel *model = self->is_group ? &self->calibration->model : self->subset->model;
    if (!g_hash_table_contains(self->surveys, model))
        g_hash_table_insert(self->surveys, (FrcModel *)model,
                            frc_test_survey_new(self->calibration, model));
    return g_hash_table_lookup(self->surveys, model);
}

/* Sets the mean V_rt. The tests up to the tail limit are the first n. */
static void average_scatter(FrcScope *self, const GArray *sorted, guint n, FrcModelValues *values)
{
    const FrcTestSurvey *survey = get_survey(self);
    const gsize count = survey->n_variables;
    memset(self->shares, 0, count * sizeof *self->shares);
    double sum = 0;
    double excess = 0;
    guint n_scattering = 0;
    for (guint i = 0; i < n; i++) {
        const guint row = frc_test_at(sorted, i)->row;
        sum += survey->values[row].v_rt;
        excess += survey->values[row].product_excess;
        if (survey->values[row].v_rt == 0)
            continue;
        n_scattering++;
        for (gsize j = 0; j < count; j++)
            self->shares[j] += survey->shares[row * count + j];
    }
    for (gsize j = 0; j < count; j++)
        self->shares[j] = frc_safe_ratio(self->shares[j], n_scattering);
    values->v_rt = sum / n;
    values->product_excess = excess / n;
}

static double average_factor(FrcScope *self, const FrcSubset *subset, const FrcReading *reading,
                             const GArray *sorted)
{
    const FrcTestSurvey *survey = get_survey(self);
    double sum = 0;
    for (guint i = 0; i < subset->series.n; i++)
        sum += evaluate(subset, reading, survey->values[frc_test_at(sorted, i)->row]).gamma_m_star;
    return sum / subset->series.n;
}

static guint count_for_factors(const FrcScope *self, const FrcReading *reading, guint own)
{
    if (reading->n_for_factors > 0)
        return reading->n_for_factors;
    if (!self->is_group || reading->options.subset_factors != FRC_SUBSET_FACTORS_WHOLE)
        return own;
    const FrcCalibration *calibration = self->calibration;
    const gboolean loses_one =
        reading->omitted_row != FRC_NO_ROW &&
        !g_array_index(calibration->sheet->rows, FrcRowOutcome, reading->omitted_row).is_above_tail;
    return calibration->whole->series.n - loses_one;
}

static FrcSubset read_series(FrcScope *self, const FrcReading *reading, FrcSeries series,
                             const GArray *sorted)
{
    const FrcModel *model = self->is_group && reading->follows_first_release
                                ? &self->calibration->model
                                : self->subset->model;
    const FrcVariant variant = reading->options.variant;
    FrcSubset subset = {.model = model,
                        .series = reading->divides_by_n ? frc_series_divide_by_n(series) : series};
    const gboolean goes_by_test = variant >= FRC_VARIANT_MEASURED;
    if (series.n < FRC_MIN_TESTS || !model->is_valid ||
        (goes_by_test && !frc_calibration_can_survey(self->calibration)))
        return subset;

    const FrcScatter *scatter = frc_model_get_scatter(model, variant);
    FrcModelValues values = {model->at_mean, model->at_nominal, scatter->v_rt,
                             scatter->product_excess};
    if (goes_by_test)
        average_scatter(self, sorted, series.n, &values);
    if (isnan(values.v_rt))
        return subset;
    subset.is_evaluated = TRUE;
    subset.shares = goes_by_test ? self->shares : scatter->shares;
    subset.annex_d = prepare_factors(reading, count_for_factors(self, reading, series.n));
    subset.annex_d = evaluate(&subset, reading, values);
    if (variant == FRC_VARIANT_PER_TEST && frc_model_has_nominal(model))
        subset.annex_d.gamma_m_star = average_factor(self, &subset, reading, sorted);
    return subset;
}

FrcSubset frc_scope_read_tests(FrcScope *self, const FrcReading *reading, const GArray *sorted)
{
    return read_series(self, reading, frc_series_from_sorted(sorted, &reading->options), sorted);
}

static void select_tests(FrcScope *self, int omitted_row)
{
    if (self->selection_omits == omitted_row)
        return;
    guint place = 0;
    while (place < self->sorted->len && (int)frc_test_at(self->sorted, place)->row != omitted_row)
        place++;
    g_array_set_size(self->selection, 0);
    g_array_append_vals(self->selection, self->sorted->data, self->sorted->len);
    if (place < self->sorted->len)
        g_array_remove_index(self->selection, place);
    self->selection_omits = omitted_row;
    memset(self->has_series, 0, sizeof self->has_series);
}

FrcSubset frc_scope_read(FrcScope *self, const FrcReading *reading)
{
    if (self->calibration->is_stated)
        return read_series(self, reading, self->subset->series, self->sorted);
    const FrcBMethod method = reading->options.b_method;
    select_tests(self, reading->omitted_row);
    if (!self->has_series[method])
        self->series[method] = frc_series_from_sorted(self->selection, &reading->options);
    self->has_series[method] = TRUE;
    return read_series(self, reading, self->series[method], self->selection);
}

typedef struct {
    int row;
    double weight;
} Weighted;

static int compare_weights(gconstpointer first, gconstpointer second)
{
    const Weighted *a = first;
    const Weighted *b = second;
    return (a->weight < b->weight) - (a->weight > b->weight);
}

/* What a test adds to the scatter and to b, to first order. It only serves to rank them. */
static double weigh(const FrcSeries *series, const FrcTest *test)
{
    const double error = frc_series_get_error(series, test);
    if (frc_series_is_additive(series))
        return fabs(error);
    const double deviation = log(error) - series->log_delta_mean;
    const double of_scatter = 1.5 * deviation * deviation / (series->n * series->log_delta_sd);
    const double of_b = fabs(error - 1) * test->r_t * test->r_t / series->sum_of_squares;
    return (isfinite(of_scatter) ? of_scatter : 0) + (isfinite(of_b) ? of_b : 0);
}

GArray *frc_scope_list_omissions(const FrcScope *self)
{
    const guint n = self->sorted->len;
    g_autoptr(GArray) weighted = g_array_new(FALSE, FALSE, sizeof(Weighted));
    for (guint i = 0; i < n; i++) {
        const FrcTest *test = frc_test_at(self->sorted, i);
        const Weighted item = {(int)test->row, weigh(&self->subset->series, test)};
        g_array_append_val(weighted, item);
    }
    g_array_sort(weighted, compare_weights);
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint i = 0; i < n && i < MAX(OMISSION_WORK / n, FEWEST_OMISSIONS); i++)
        g_array_append_val(rows, g_array_index(weighted, Weighted, i).row);
    return rows;
}
