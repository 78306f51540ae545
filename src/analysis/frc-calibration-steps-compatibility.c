/* Step 5: whether the tests bear out what the method assumes. */
#include "frc-calibration-private.h"

/* Returns whether the check fails. */
static gboolean add_check(const FrcCalibration *self, FrcSheetTable *table, const char *name,
                          FrcTestOutcome outcome)
{
    const gboolean fails = frc_test_rejects(outcome);
    const char *verdict = fails ? _("✗ no") : _("✓ yes");
    const FrcSheetCell cells[] = {
        frc_text_cell(name),
        frc_text_cell(isnan(outcome.statistic) ? _("cannot be tested") : verdict),
        frc_number_cell(self->sheet, outcome.statistic),
        frc_number_cell(self->sheet, outcome.limit)};
    frc_sheet_table_add_row(table, cells);
    return fails;
}

/* Returns how many checks fail. */
static guint add_check_table(const FrcCalibration *self, FrcStep *step)
{
    const FrcDiagnostics *diagnostics = &self->whole->diagnostics;
    const char *const header[] = {_("Assumption"), _("Holds"), _("Statistic"), _("Limit"), NULL};
    FrcSheetTable *table =
        /* xgettext:no-c-format */
        frc_step_add_table(step, "checks", _("Checks on all tests, at the 5 % level"), 2, header);
    guint failures = add_check(self, table, _("No outlier (Grubbs)"), diagnostics->outlier);
    failures += add_check(self, table,
                          self->is_additive ? _("$ε$ is normal (Anderson-Darling)")
                                            : _("$δ$ is lognormal (Anderson-Darling)"),
                          diagnostics->normality);
    for (guint i = 0; i < diagnostics->trends->len; i++) {
        const FrcTrend *trend = &g_array_index(diagnostics->trends, FrcTrend, i);
        failures += add_check(
            self, table,
            TEXT(self, _("No trend with %s (Student)"), frc_calibration_name_trend(self, trend)),
            trend->outcome);
    }
    return failures;
}

static void add_group_table(const FrcCalibration *self, FrcStep *step)
{
    const char *const header[] = {_("Group"),
                                  "$n$",
                                  "$b$",
                                  self->is_additive ? "$s$" : "$V_δ$",
                                  self->is_additive ? _("Mean of $r_e/r_t$") : _("Mean of $δ$"),
                                  NULL};
    FrcSheetTable *table =
        frc_step_add_table(step, "groups", _("Each group on its own"), 1, header);
    for (guint i = 0; i < self->subsets->len; i++) {
        const FrcSubset *subset = self->subsets->pdata[i];
        const FrcSeries *series = &subset->series;
        const FrcSheetCell cells[] = {
            frc_name_cell(self->sheet, subset->title, subset->name),
            frc_count_cell(self->sheet, series->n), frc_number_cell(self->sheet, series->b),
            frc_number_cell(self->sheet, self->is_additive ? series->delta_sd : series->v_delta),
            frc_number_cell(self->sheet,
                            self->is_additive ? series->ratio_mean : series->delta_mean)};
        frc_sheet_table_add_row(table, cells);
    }
}

void frc_calibration_add_compatibility_step(const FrcCalibration *self)
{
    FrcStep *step = frc_sheet_add_step(
        self->sheet,
        (FrcStep){
            .name = _("Compatibility"),
            .title = _("Compatibility"),
            .clause = "EN 1990:2002, D8.2.2.5",
            .introduction = self->is_additive
                                ? _("The method assumes one normal error for the whole series. "
                                    "Then the tests lie on a straight line on probability paper, "
                                    "and the residuals show no pattern.")
                                : _("The method assumes one lognormal error for the whole series. "
                                    "Then the tests lie on a straight line on probability paper, "
                                    "and the residuals show no pattern."),
            .summary = _("statistics as stated"),
        });
    frc_step_add_figure(step, frc_calibration_plot_probability(self));
    if (self->is_stated) {
        step->conclusion = _("Stated statistics cannot be checked for outliers, shape or trends. "
                             "That needs the tests.");
        return;
    }

    FrcCard *card = frc_step_add_card(step, FRC_METHOD_BOTH);
    if (!self->is_additive) {
        frc_card_add_option(card, FRC_OPTION_TAIL);
        frc_card_add_option(card, FRC_OPTION_TAIL_METHOD);
    }
    frc_card_add_option(card, FRC_OPTION_GROUP);
    frc_card_add_option(card, FRC_OPTION_SUBSET_FACTORS);
    frc_calibration_plot_residuals(self, step);

    const guint failures = add_check_table(self, step);
    step->summary =
        failures == 0
            ? _("no check fails")
            : TEXT(self, ngettext("%u check fails", "%u checks fail", failures), failures);
    if (self->subsets->len > 1)
        add_group_table(self, step);
    if (!self->options->ratio)
        frc_card_add_option(frc_step_add_working(step, FRC_METHOD_BOTH), FRC_OPTION_RIVAL_COLUMN);
    frc_calibration_add_rivals(self, step);
}
