#include "frc-diagnostics.h"

/* They differ from ln δ or ε by a constant, which none of these checks can see. */
static double *dup_residuals(const double *errors, guint n, FrcForm form)
{
    if (form == FRC_FORM_ADDITIVE)
        return g_memdup2(errors, n * sizeof(double));
    return frc_dup_logarithms(errors, n);
}

static double get_uncorrected_error(const FrcTest *test, FrcForm form)
{
    return form == FRC_FORM_ADDITIVE ? test->r_e - test->r_t : test->ratio;
}

FrcTrend frc_trend_find(const GArray *tests, const FrcDossier *dossier, int column)
{
    const FrcTable *table = dossier->tests;
    const FrcForm form = dossier->calibration.form;
    g_autofree double *values = g_new(double, tests->len);
    g_autofree double *errors = g_new(double, tests->len);
    guint n = 0;
    for (guint i = 0; i < tests->len; i++) {
        const FrcTest *test = frc_test_at(tests, i);
        values[n] = test->r_t;
        errors[n] = get_uncorrected_error(test, form);
        if (column == FRC_NO_COLUMN || frc_cell_read(frc_table_get_cell(table, test->row, column),
                                                     &values[n]) == FRC_CELL_NUMBER)
            n++;
    }
    g_autofree double *residuals = dup_residuals(errors, n, form);
    const double rho = frc_correlation(values, residuals, n);
    return (FrcTrend){column, rho, frc_correlation_test(rho, n)};
}

static void add_trend(FrcDiagnostics *self, const GArray *tests, const FrcDossier *dossier,
                      int column)
{
    const FrcTrend trend = frc_trend_find(tests, dossier, column);
    g_array_append_val(self->trends, trend);
}

void frc_diagnostics_init(FrcDiagnostics *self, const GArray *tests, const FrcDossier *dossier,
                          const FrcTestColumns *columns)
{
    const FrcForm form = dossier->calibration.form;
    g_autofree double *errors = g_new(double, tests->len);
    for (guint i = 0; i < tests->len; i++)
        errors[i] = get_uncorrected_error(frc_test_at(tests, i), form);
    g_autofree double *residuals = dup_residuals(errors, tests->len, form);

    guint suspect;
    self->outlier = frc_grubbs_test(residuals, tests->len, &suspect);
    self->suspect = frc_test_at(tests, suspect);
    self->normality = frc_anderson_darling_test(residuals, tests->len);

    self->trends = g_array_new(FALSE, FALSE, sizeof(FrcTrend));
    add_trend(self, tests, dossier, FRC_NO_COLUMN);
    for (guint i = 0; i < columns->variables->len; i++) {
        const int column = frc_test_columns_get_binding(columns, i)->measured.column;
        if (column != FRC_NO_COLUMN && !frc_dossier_get_variable(dossier, i)->text)
            add_trend(self, tests, dossier, column);
    }
}

void frc_diagnostics_clear(FrcDiagnostics *self)
{
    g_clear_pointer(&self->trends, g_array_unref);
}
