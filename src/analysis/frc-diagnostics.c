#include "frc-diagnostics.h"

/* Tests that lack a value in the column are left out of this one check. */
static void add_trend(FrcDiagnostics *self, const GArray *tests, const FrcTable *table, int column)
{
    g_autofree double *values = g_new(double, tests->len);
    g_autofree double *ratios = g_new(double, tests->len);
    guint n = 0;
    for (guint i = 0; i < tests->len; i++) {
        const FrcTest *test = frc_test_at(tests, i);
        values[n] = test->r_t;
        ratios[n] = test->ratio;
        if (column == FRC_NO_COLUMN || frc_cell_read(frc_table_get_cell(table, test->row, column),
                                                     &values[n]) == FRC_CELL_NUMBER)
            n++;
    }
    g_autofree double *log_ratios = frc_dup_logarithms(ratios, n);
    const double rho = frc_correlation(values, log_ratios, n);
    const FrcTrend trend = {column, rho, frc_correlation_test(rho, n)};
    g_array_append_val(self->trends, trend);
}

void frc_diagnostics_init(FrcDiagnostics *self, const GArray *tests, const FrcTable *table,
                          const FrcTestColumns *columns)
{
    /* ln δ and ln(r_e/r_t) differ by a constant, which none of these tests can see. */
    g_autofree double *ratios = g_new(double, tests->len);
    for (guint i = 0; i < tests->len; i++)
        ratios[i] = frc_test_at(tests, i)->ratio;
    g_autofree double *log_ratios = frc_dup_logarithms(ratios, tests->len);

    guint suspect;
    self->outlier = frc_grubbs_test(log_ratios, tests->len, &suspect);
    self->suspect = frc_test_at(tests, suspect);
    self->normality = frc_anderson_darling_test(log_ratios, tests->len);

    self->trends = g_array_new(FALSE, FALSE, sizeof(FrcTrend));
    add_trend(self, tests, table, FRC_NO_COLUMN);
    for (guint i = 0; i < columns->variables->len; i++) {
        const int column = g_array_index(columns->variables, int, i);
        if (column != FRC_NO_COLUMN)
            add_trend(self, tests, table, column);
    }
}

void frc_diagnostics_clear(FrcDiagnostics *self)
{
    g_clear_pointer(&self->trends, g_array_unref);
}
