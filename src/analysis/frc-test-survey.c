#include "frc-test-survey.h"

#include "frc-specimen.h"

typedef struct {
    FrcTestSurvey *survey;
    const FrcCalibration *calibration;
    FrcSpecimen specimen;
    FrcScatter scatter;
} Surveyor;

static double predict(const Surveyor *self, const double *values)
{
    const FrcPrediction prediction =
        frc_specimen_predict(&self->specimen, values, self->calibration->sheet);
    return prediction.state == FRC_ROW_USED ? prediction.g : NAN;
}

static FrcModelValues survey_row(Surveyor *self, guint row)
{
    const FrcCalibration *calibration = self->calibration;
    FrcSpecimen *specimen = &self->specimen;
    frc_specimen_read(specimen, &calibration->tests.columns, calibration->dossier->tests, row,
                      TRUE);
    FrcModelValues values = {predict(self, specimen->means), predict(self, specimen->nominals), NAN,
                             0};
    const double g = predict(self, specimen->measured);
    if (specimen->unreadable_column != FRC_NO_COLUMN || isnan(g) || isnan(values.at_mean))
        return values;

    const FrcScatterSite site = {{specimen->measured, specimen->nominals}, specimen->sds, g, g};
    frc_scatter_find(&self->scatter, specimen->model, &site);
    values.v_rt = self->scatter.v_rt;
    values.product_excess = self->scatter.product_excess;
    const gsize count = self->survey->n_variables;
    for (gsize i = 0; i < count; i++)
        self->survey->shares[row * count + i] = self->scatter.shares[i];
    return values;
}

static void survey_tests(Surveyor *self, const GArray *tests)
{
    for (guint i = 0; i < tests->len && !frc_job_is_cancelled(self->calibration->job); i++) {
        const guint row = frc_test_at(tests, i)->row;
        self->survey->values[row] = survey_row(self, row);
    }
}

FrcTestSurvey *frc_test_survey_new(const FrcCalibration *calibration, const FrcModel *model)
{
    const gsize n_rows = calibration->dossier->tests->rows->len;
    FrcTestSurvey *self = g_new(FrcTestSurvey, 1);
    *self = (FrcTestSurvey){g_new0(FrcModelValues, n_rows),
                            g_new0(double, n_rows * model->n_variables), model->n_variables};

    Surveyor surveyor = {.survey = self, .calibration = calibration};
    frc_specimen_init(&surveyor.specimen, model);
    frc_scatter_init(&surveyor.scatter, model->n_variables);
    survey_tests(&surveyor, calibration->tests.used);
    survey_tests(&surveyor, calibration->tests.excluded);
    frc_specimen_clear(&surveyor.specimen);
    frc_scatter_clear(&surveyor.scatter);
    return self;
}

void frc_test_survey_free(FrcTestSurvey *self)
{
    if (!self)
        return;
    g_free(self->values);
    g_free(self->shares);
    g_free(self);
}
