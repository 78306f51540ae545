/* The four places at which the derivatives for V_rt may be taken. EN 1990 leaves them open, and
 * these are the variants 1 to 4 of Huemer, Zuverlässigkeit im Stahlbau, TU Graz. */
#include "frc-calibration-private.h"

#include "frc-built-in-text.h"
#include "frc-specimen.h"

/* In lines of a formula evaluated for one sample. This much takes about 10 ms. */
static const double AFFORDABLE_WORK = 1.5e6;
/* Reading a test and setting up its blocks costs about as much as this many lines. */
static const double WORK_PER_TEST = 200;
static const double EVALUATIONS_PER_SOLUTION = 30;

/* Sums over the tests. */
typedef struct {
    const FrcCalibration *calibration;
    const FrcModel *model;
    FrcSubset *subset;
    FrcSpecimen specimen;
    FrcScatter scatter;
    double v_rt;
    double product_excess;
    double gamma_m_star;
    guint n_scattering;
} Survey;

static FrcAnnexD evaluate_at(const FrcCalibration *self, const FrcSubset *subset,
                             FrcModelValues values)
{
    return frc_annex_d_evaluate(&subset->annex_d, &subset->series, values,
                                self->options->combination);
}

static void evaluate_model_variant(const FrcCalibration *self, const FrcModel *model,
                                   FrcSubset *subset, FrcVariant variant)
{
    const FrcScatter *scatter = frc_model_get_scatter(model, variant);
    FrcVariantResult *result = &subset->variants[variant];
    *result = (FrcVariantResult){.shares = scatter->shares};
    if (scatter->status != FRC_SLOPE_FOUND)
        result->obstacle = frc_scatter_explain(scatter, model, self->sheet);
    else
        result->annex_d = evaluate_at(self, subset,
                                      (FrcModelValues){model->at_mean, model->at_nominal,
                                                       scatter->v_rt, scatter->product_excess});
}

static void obstruct(const Survey *survey, FrcVariant first, guint row, const char *reason)
{
    const FrcCalibration *self = survey->calibration;
    const char *name = frc_test_set_name_row(&self->tests, self->dossier->tests, row, self->sheet);
    for (FrcVariant variant = first; variant < FRC_N_VARIANTS; variant++) {
        FrcVariantResult *result = &survey->subset->variants[variant];
        if (!result->obstacle)
            /* Translators: "row 7", and a clause such as "a value is missing" */
            *result = (FrcVariantResult){TEXT(self, _("in %s, %s"), name, reason), .row = row};
    }
}

/* NaN if there is none, which obstructs this variant and the next. */
static double predict(const Survey *survey, const double *values, FrcVariant variant, guint row)
{
    if (survey->subset->variants[variant].obstacle)
        return NAN;
    const FrcPrediction prediction =
        frc_specimen_predict(&survey->specimen, values, survey->calibration->sheet);
    if (prediction.state != FRC_ROW_USED)
        obstruct(survey, variant, row, prediction.flaw ? prediction.flaw : _("a value is missing"));
    return prediction.g;
}

static void add_scatter(Survey *survey)
{
    survey->v_rt += survey->scatter.v_rt;
    survey->product_excess += survey->scatter.product_excess;
    if (survey->scatter.v_rt == 0)
        return;
    survey->n_scattering++;
    for (guint i = 0; i < survey->model->n_variables; i++)
        survey->subset->test_shares[i] += survey->scatter.shares[i];
}

static void survey_test(Survey *survey, guint row)
{
    const FrcCalibration *self = survey->calibration;
    FrcSpecimen *specimen = &survey->specimen;
    frc_specimen_read(specimen, &self->tests.columns, self->dossier->tests, row, TRUE);
    if (specimen->unreadable_column != FRC_NO_COLUMN)
        obstruct(survey, FRC_VARIANT_MEASURED, row, _("a value is not a number"));
    const double measured = predict(survey, specimen->measured, FRC_VARIANT_MEASURED, row);
    const double at_mean = predict(survey, specimen->means, FRC_VARIANT_MEASURED, row);
    if (isnan(at_mean))
        return;

    const FrcScatterSite site = {
        {specimen->measured, specimen->nominals}, specimen->sds, measured, measured};
    frc_scatter_find(&survey->scatter, survey->model, &site);
    if (survey->scatter.status != FRC_SLOPE_FOUND) {
        obstruct(survey, FRC_VARIANT_MEASURED, row,
                 frc_scatter_explain(&survey->scatter, survey->model, self->sheet));
        return;
    }
    add_scatter(survey);
    const double at_nominal = predict(survey, specimen->nominals, FRC_VARIANT_PER_TEST, row);
    const FrcModelValues values = {at_mean, at_nominal, survey->scatter.v_rt,
                                   survey->scatter.product_excess};
    survey->gamma_m_star += evaluate_at(self, survey->subset, values).gamma_m_star;
}

static void conclude_survey(const Survey *survey)
{
    const FrcModel *model = survey->model;
    FrcSubset *subset = survey->subset;
    const guint n = subset->series.n;
    for (guint i = 0; i < model->n_variables; i++)
        subset->test_shares[i] = frc_safe_ratio(subset->test_shares[i], survey->n_scattering);

    const FrcModelValues values = {model->at_mean, model->at_nominal, survey->v_rt / n,
                                   survey->product_excess / n};
    for (FrcVariant variant = FRC_VARIANT_MEASURED; variant < FRC_N_VARIANTS; variant++) {
        subset->variants[variant].annex_d = evaluate_at(survey->calibration, subset, values);
        subset->variants[variant].shares = subset->test_shares;
    }
    if (frc_model_has_nominal(model))
        subset->variants[FRC_VARIANT_PER_TEST].annex_d.gamma_m_star = survey->gamma_m_star / n;
}

static void evaluate_test_variants(const FrcCalibration *self, const FrcModel *model,
                                   FrcSubset *subset)
{
    Survey survey = {.calibration = self, .model = model, .subset = subset};
    subset->test_shares = g_new0(double, model->n_variables);
    frc_specimen_init(&survey.specimen, model);
    frc_scatter_init(&survey.scatter, model->n_variables);
    for (guint i = 0; i < subset->tests->len && !frc_job_is_cancelled(self->job); i++) {
        const FrcTest *test = frc_test_at(subset->tests, i);
        if (frc_tail_keeps(self->options, test) && !subset->variants[FRC_VARIANT_MEASURED].obstacle)
            survey_test(&survey, test->row);
    }
    conclude_survey(&survey);
    frc_specimen_clear(&survey.specimen);
    frc_scatter_clear(&survey.scatter);
}

static gboolean has_mismatched_column(const FrcCalibration *self)
{
    for (guint i = 0; i < self->model.n_variables; i++) {
        const FrcBinding *binding = frc_test_columns_get_binding(&self->tests.columns, i);
        const FrcUnitMatch worst = MAX(binding->measured.unit_match, binding->nominal.unit_match);
        if (frc_model_uses(&self->model, i) &&
            (binding->is_ambiguous || worst >= FRC_UNITS_INCOMPATIBLE))
            return TRUE;
    }
    return FALSE;
}

static double estimate_work(const FrcCalibration *self, const FrcSubset *subset)
{
    double evaluations = 3;
    for (guint i = 0; i < self->model.n_variables; i++)
        evaluations += self->model.sds[i] > 0 ? 4 : 0;
    if (self->dossier->model.solve)
        evaluations *= EVALUATIONS_PER_SOLUTION;
    const double work = self->model.frame ? FRC_FRAME_WORK : self->sheet->formula->len;
    return subset->series.n * (WORK_PER_TEST + evaluations * work);
}

static const char *find_impediment(const FrcCalibration *self)
{
    if (self->options->variant >= FRC_VARIANT_MEASURED)
        return NULL;
    if (self->is_stated)
        return _("needs the tests themselves");
    if (!self->tests.columns.binds_variables)
        return _("no variable has a column");
    if (has_mismatched_column(self) && !self->tests.columns.needs_specimens)
        return _("a variable’s column is doubled or in another unit");
    return NULL;
}

gboolean frc_calibration_can_survey(const FrcCalibration *self)
{
    return !find_impediment(self);
}

/* Why the variants that go test by test are not worked out, or NULL. */
static const char *find_excuse(const FrcCalibration *self, const FrcSubset *subset, guint repeats)
{
    if (self->options->variant >= FRC_VARIANT_MEASURED || find_impediment(self))
        return find_impediment(self);
    if (repeats == 0 || repeats * estimate_work(self, subset) > AFFORDABLE_WORK)
        return _("slow with so many tests: choose it to see it");
    return NULL;
}

const FrcVariantResult *frc_calibration_evaluate_variants(const FrcCalibration *self,
                                                          FrcSubset *subset, guint repeats)
{
    const FrcModel *model = subset->model;
    evaluate_model_variant(self, model, subset, FRC_VARIANT_NOMINAL);
    evaluate_model_variant(self, model, subset, FRC_VARIANT_MEAN);
    const char *excuse = find_excuse(self, subset, repeats);
    subset->variants[FRC_VARIANT_MEASURED].obstacle = excuse;
    subset->variants[FRC_VARIANT_PER_TEST].obstacle = excuse;
    if (!excuse)
        evaluate_test_variants(self, model, subset);

    const FrcVariantResult *chosen = &subset->variants[self->options->variant];
    subset->is_evaluated = !chosen->obstacle;
    if (subset->is_evaluated) {
        subset->annex_d = chosen->annex_d;
        subset->shares = chosen->shares;
    }
    return chosen;
}

const char *frc_variant_get_label(FrcVariant variant)
{
    return _(frc_option_get(FRC_OPTION_V_RT)->choices[variant].label);
}

static FrcVariableGroup *find_group(GArray *groups, const char *name)
{
    for (guint i = 0; i < groups->len; i++) {
        if (g_str_equal(g_array_index(groups, FrcVariableGroup, i).name, name))
            return &g_array_index(groups, FrcVariableGroup, i);
    }
    const FrcVariableGroup group = {.name = name};
    g_array_append_val(groups, group);
    return &g_array_index(groups, FrcVariableGroup, groups->len - 1);
}

GArray *frc_calibration_group_shares(const FrcCalibration *self, const double *shares)
{
    GArray *groups = g_array_new(FALSE, FALSE, sizeof(FrcVariableGroup));
    gboolean has_groups = FALSE;
    for (guint i = 0; i < self->model.n_variables; i++) {
        const FrcBasicVariable *variable = &self->model.variables[i];
        if (!frc_basic_variable_is_random(variable))
            continue;
        const char *name = variable->source->group;
        FrcVariableGroup *group = find_group(groups, name ? name : variable->source->name);
        group->share += shares[i];
        group->title = name ? frc_sheet_quote(self->sheet, frc_translate_group(self->dossier, name))
                            : TEXT(self, "$%s$", variable->symbol);
        has_groups |= name != NULL;
    }
    if (!has_groups)
        g_array_set_size(groups, 0);
    return groups;
}
