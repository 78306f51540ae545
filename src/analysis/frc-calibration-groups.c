/* The groups in step 9: the member that each stands for, and its factors. */
#include "frc-calibration-private.h"

static const char *describe_model(const FrcCalibration *self)
{
    return self->members ? frc_members_describe_model(self->members) : NULL;
}

static const char *describe_member(const FrcCalibration *self, const FrcSubset *subset,
                                   const char *own_values)
{
    if (subset->member)
        return subset->member->title;
    /* Translators: values such as "d = 12 mm" */
    return subset->name ? _("the model’s own") : TEXT(self, _("the model’s own: %s"), own_values);
}

static void add_member_table(const FrcCalibration *self, FrcStep *step, const char *own_values)
{
    const gboolean has_nominal = frc_model_has_nominal(&self->model);
    const char *const header[] = {
        _("Group"), C_("of a group of tests", "Member"),
        frc_calibration_with_unit(self, has_nominal ? "$r_{nom}$" : "$g(X_m)$"), "$V_{rt}$", NULL};
    FrcSheetTable *table = frc_step_add_table(
        step, "group-members", _("The member for which each group is evaluated"), 2, header);
    for (guint i = 0; i < self->subsets->len; i++) {
        const FrcSubset *subset = self->subsets->pdata[i];
        const FrcSheetCell cells[] = {
            frc_name_cell(self->sheet, subset->title, subset->name),
            frc_text_cell(describe_member(self, subset, own_values)),
            frc_number_cell(self->sheet,
                            has_nominal ? subset->model->at_nominal : subset->model->at_mean),
            frc_number_cell(self->sheet, subset->is_evaluated ? subset->annex_d.model.v_rt : NAN),
        };
        frc_sheet_table_add_row(table, cells);
    }
}

static FrcSheetCell make_resistance_cell(const FrcCalibration *self, double value)
{
    const char *shown = TEXT(self, "$%s$", frc_calibration_show_resistance(self, value));
    return (FrcSheetCell){.text = shown, .is_number = TRUE, .value = value};
}

/* An exported number is bare, so its unit moves to the heading. */
static void add_unit_to_heading(const FrcCalibration *self, FrcSheetTable *table, guint column)
{
    FrcSheetCell *heading = frc_sheet_table_get_cell(table, column);
    heading->full_text = frc_calibration_with_unit(self, heading->text);
}

static const char *entitle_factors(const FrcCalibration *self, gboolean has_members)
{
    if (self->model.is_relative)
        return _("Factors of the groups");
    return has_members ? _("Factors of the groups, each for its member above")
                       : _("Factors of the groups, all for the member of step 1");
}

static void add_factor_table(const FrcCalibration *self, FrcStep *step, gboolean has_members)
{
    const gboolean has_nominal = frc_model_has_nominal(&self->model);
    const char *const header[] = {_("Group"),
                                  _("Method"),
                                  "$n$",
                                  "$r_k$",
                                  "$r_d$",
                                  "$γ_M$",
                                  has_nominal ? "$γ_M^*$" : "$r_d/r_t$",
                                  has_nominal && !self->model.is_relative ? "$r_d/r_t$" : NULL,
                                  NULL};
    FrcSheetTable *table =
        frc_step_add_table(step, "group-factors", entitle_factors(self, has_members), 2, header);
    table->is_pending = self->sheet->is_pending;
    add_unit_to_heading(self, table, 3);
    add_unit_to_heading(self, table, 4);
    for (guint i = 0; i < self->subsets->len; i++) {
        const FrcSubset *subset = self->subsets->pdata[i];
        for (FrcMethod method = 0; method < FRC_METHOD_BOTH; method++) {
            const FrcOutcome outcome = frc_subset_get_outcome(subset, method);
            const double design_ratio = frc_subset_get_design_ratio(subset, method);
            FrcSheetCell group = frc_name_cell(self->sheet, subset->title, subset->name);
            if (method != FRC_METHOD_ANNEX_D)
                group.text = NULL;
            const FrcSheetCell cells[] = {
                group,
                frc_text_cell(frc_method_get_name(method)),
                frc_count_cell(self->sheet, subset->series.n),
                make_resistance_cell(self, outcome.r_k),
                make_resistance_cell(self, outcome.r_d),
                frc_number_cell(self->sheet, outcome.gamma_m),
                frc_number_cell(self->sheet, has_nominal ? outcome.gamma_m_star : design_ratio),
                frc_number_cell(self->sheet, design_ratio),
            };
            frc_sheet_table_add_row(table, cells);
        }
    }
}

void frc_calibration_add_groups(const FrcCalibration *self, FrcStep *step)
{
    if (self->subsets->len == 1)
        return;
    const char *own_values = describe_model(self);
    frc_step_add_figure(step, frc_calibration_plot_groups(self));
    if (own_values)
        add_member_table(self, step, own_values);
    add_factor_table(self, step, own_values != NULL);
}
