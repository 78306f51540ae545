/* The bits of text that several steps share. */
#include "frc-calibration-private.h"

#include "frc-variable-sheet.h"

#include "frc-text.h"

FrcOutcome frc_subset_get_outcome(const FrcSubset *self, FrcMethod method)
{
    const FrcAnnexD *a = &self->annex_d;
    const FrcMonteCarlo *m = &self->monte_carlo;
    if (method == FRC_METHOD_ANNEX_D && self->is_evaluated)
        return (FrcOutcome){"calibration.annex_d", a->r_k,         a->r_d, a->gamma_m,
                            a->gamma_m_star,       a->design_point};
    if (method == FRC_METHOD_MONTE_CARLO && self->is_simulated)
        return (FrcOutcome){"calibration.monte_carlo", m->r_k,         m->r_d, m->gamma_m,
                            m->gamma_m_star,           m->design_point};
    return (FrcOutcome){NULL, NAN, NAN, NAN, NAN, {NAN, NAN}};
}

double frc_subset_get_design_ratio(const FrcSubset *self, FrcMethod method)
{
    return frc_subset_get_outcome(self, method).r_d / self->model->at_mean;
}

double frc_subset_get_design_factor(const FrcSubset *self, FrcMethod method)
{
    const FrcOutcome outcome = frc_subset_get_outcome(self, method);
    return frc_model_has_nominal(self->model) ? outcome.gamma_m_star
                                              : frc_safe_ratio(self->model->at_mean, outcome.r_d);
}

gboolean frc_calibration_averages_factors(const FrcCalibration *self)
{
    return self->options->variant == FRC_VARIANT_PER_TEST && frc_model_has_nominal(&self->model);
}

const char *frc_calibration_get_factor_symbol(const FrcCalibration *self)
{
    return frc_model_has_nominal(&self->model) ? "γ_M^*" : "γ_M";
}

const char *frc_calibration_with_unit(const FrcCalibration *self, const char *title)
{
    if (!self->unit)
        return title;
    if (self->model.is_relative)
        return TEXT(self, _("%s, in multiples of $%s$"), title, self->unit);
    return TEXT(self, "%s [$%s$]", title, self->unit);
}

const char *frc_calibration_with_test_unit(const FrcCalibration *self, const char *title)
{
    const char *unit = self->tests.columns.unit;
    return unit ? TEXT(self, "%s [%s]", title, frc_sheet_quote(self->sheet, unit)) : title;
}

const char *frc_calibration_operand(const FrcCalibration *self, double value)
{
    return value < 0 ? TEXT(self, "(%s)", FRC_NUM(value)) : NUMBER(self, value);
}

const char *frc_calibration_show_resistance(const FrcCalibration *self, double value)
{
    if (!self->unit || !isfinite(value))
        return NUMBER(self, value);
    return TEXT(self, "%s\u00a0%s", FRC_NUM(value), self->unit);
}

const char *frc_calibration_name_trend(const FrcCalibration *self, const FrcTrend *trend)
{
    if (trend->column == FRC_NO_COLUMN)
        return "$r_t$";
    const FrcColumn *column = frc_table_get_column(self->dossier->tests, trend->column);
    return frc_sheet_take(self->sheet, frc_text_dup_name(column->name));
}

FrcCard *frc_calibration_add_simulated_card(const FrcCalibration *self, FrcStep *step,
                                            gboolean is_working)
{
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_MONTE_CARLO);
    card->is_working = is_working;
    card->is_pending = self->sheet->is_pending;
    return card;
}

FrcSheetCell frc_variable_cell(const FrcCalibration *self, guint variable)
{
    return frc_symbol_cell(&self->model.variables[variable], self->sheet);
}

const char *frc_calibration_title_results(const FrcCalibration *self)
{
    const gboolean is_computed = frc_table_count_computed(self->dossier->tests) > 0;
    return frc_calibration_with_test_unit(self, is_computed ? _("Computed resistance $r_e$")
                                                            : _("Measured resistance $r_e$"));
}
