/* The sweep as a study of the sheet: its words, its table and its warnings. */
#include "frc-calibration-private.h"

#include "frc-study.h"

typedef gboolean (*PointTest)(const FrcCalibration *self, const FrcSweepPoint *point);

static const char *name_governing(const FrcCalibration *self, FrcMethod method)
{
    const FrcSweepPoint *point = frc_sweep_find_governing(self, method);
    if (!point)
        return TEXT(self, _("%s gives no factor at any point."), frc_method_get_name(method));
    /* Translators: a method, "λ = 2", a factor's symbol and its value */
    return TEXT(self, _("By %s, %s governs with $%s$ = %s."), frc_method_get_name(method),
                frc_sweep_name_point(self, point), frc_calibration_get_factor_symbol(self),
                FRC_NUM(frc_sweep_get_factor(self, point, method)));
}

static gboolean is_undefined(const FrcCalibration *self G_GNUC_UNUSED, const FrcSweepPoint *point)
{
    return !point->subset.is_evaluated;
}

static gboolean lacks_design_value(const FrcCalibration *self, const FrcSweepPoint *point)
{
    const FrcSubset *subset = &point->subset;
    if (!subset->is_evaluated)
        return FALSE;
    const gboolean lacks_factor = isnan(frc_sweep_get_factor(self, point, FRC_METHOD_ANNEX_D));
    return (lacks_factor && !isnan(subset->annex_d.k_dn.value)) ||
           (subset->is_simulated && subset->monte_carlo.r_d <= 0);
}

static gboolean has_undefined_samples(const FrcCalibration *self G_GNUC_UNUSED,
                                      const FrcSweepPoint *point)
{
    return point->subset.is_simulated && point->subset.monte_carlo.undefined > 0;
}

/* How many points a test picks, and the first of them. */
typedef struct {
    guint count;
    const FrcSweepPoint *first;
} Finding;

static Finding search(const FrcCalibration *self, PointTest test)
{
    Finding finding = {0};
    for (guint i = 0; i < self->sweep.n_points; i++) {
        if (test(self, &self->sweep.points[i]) && finding.count++ == 0)
            finding.first = &self->sweep.points[i];
    }
    return finding;
}

/* Every point takes b and the scatter from all tests, which a trend of the error belies. */
static const char *remark_on_trend(const FrcCalibration *self)
{
    if (!frc_sweep_is_measured(self))
        return NULL;
    const FrcBinding *binding =
        frc_test_columns_get_binding(&self->tests.columns, self->sweep.variable);
    const int column = binding->measured.column != FRC_NO_COLUMN ? binding->measured.column
                                                                 : binding->nominal.column;
    const FrcTrend trend = frc_trend_find(self->whole->tests, self->dossier, column);
    if (!frc_test_rejects(trend.outcome))
        return NULL;
    const char *symbol = self->model.variables[self->sweep.variable].symbol;
    return TEXT(self,
                trend.rho < 0
                    ? _("The model’s error has a trend with $%s$ ($ρ$ = %s), which the sweep does "
                        "not include: its factors are not conservative where $%s$ is large.")
                    : _("The model’s error has a trend with $%s$ ($ρ$ = %s), which the sweep does "
                        "not include: its factors are not conservative where $%s$ is small."),
                symbol, frc_number_fixed(trend.rho, 2).text, symbol);
}

static const char *conclude(const FrcCalibration *self)
{
    const char *text = name_governing(self, FRC_METHOD_ANNEX_D);
    if (self->sweep.is_simulated)
        text = TEXT(self, "%s %s", text, name_governing(self, FRC_METHOD_MONTE_CARLO));
    const char *trend = remark_on_trend(self);
    if (trend)
        text = TEXT(self, "%s %s", text, trend);
    if (frc_calibration_averages_factors(self) && frc_sweep_is_measured(self))
        text = TEXT(self, "%s %s", text,
                    _("Variant 4 takes this variable from the tests, so its factor is the same at "
                      "every point. Choose variant 2 to see the range."));
    if (search(self, is_undefined).first || search(self, lacks_design_value).first)
        text = TEXT(self, "%s %s", text,
                    _("Some points have no factor, and this one does not cover them."));
    return text;
}

static const char *summarise(const FrcCalibration *self)
{
    const FrcSweepPoint *point = frc_sweep_find_governing(self, FRC_METHOD_ANNEX_D);
    if (!point)
        return _("no factor");
    return TEXT(self, _("$%s$ up to %s"), frc_calibration_get_factor_symbol(self),
                FRC_NUM(frc_sweep_get_factor(self, point, FRC_METHOD_ANNEX_D)));
}

static void add_table(const FrcCalibration *self, FrcStep *step)
{
    const gboolean has_nominal = frc_model_has_nominal(&self->model);
    const char *factor = frc_calibration_get_factor_symbol(self);
    const char *const header[] = {frc_sweep_title_axis(self),
                                  has_nominal ? "$r_{nom}$" : "$g(X_m)$",
                                  "$r_m$",
                                  "$V_{rt}$",
                                  "$r_d$",
                                  TEXT(self, "$%s$", factor),
                                  _("Simulated $r_d$"),
                                  TEXT(self, _("Simulated $%s$"), factor),
                                  NULL};
    FrcSheetTable *table = frc_step_add_table(
        step, "sweep", frc_calibration_with_unit(self, _("The points and their resistances")), 0,
        header);
    table->is_pending = !self->sweep.is_simulated;
    for (guint i = 0; i < self->sweep.n_points; i++) {
        const FrcSweepPoint *point = &self->sweep.points[i];
        const FrcSubset *subset = &point->subset;
        const FrcSheetCell cells[] = {
            frc_digits_cell(self->sheet, point->value, frc_number_brief(point->value, 6).text),
            frc_number_cell(self->sheet,
                            has_nominal ? point->model.at_nominal : point->model.at_mean),
            frc_number_cell(self->sheet, subset->is_evaluated ? subset->annex_d.r_m : NAN),
            frc_number_cell(self->sheet, subset->is_evaluated ? subset->annex_d.model.v_rt : NAN),
            frc_number_cell(self->sheet, frc_subset_get_outcome(subset, FRC_METHOD_ANNEX_D).r_d),
            frc_number_cell(self->sheet, frc_sweep_get_factor(self, point, FRC_METHOD_ANNEX_D)),
            frc_number_cell(self->sheet,
                            frc_subset_get_outcome(subset, FRC_METHOD_MONTE_CARLO).r_d),
            frc_number_cell(self->sheet, frc_sweep_get_factor(self, point, FRC_METHOD_MONTE_CARLO)),
        };
        frc_sheet_table_add_row(table, cells);
    }
}

static void warn(const FrcCalibration *self, const char *code, const char *message)
{
    frc_sheet_warn(self->sheet, code, "%s", message);
}

static void add_warnings(const FrcCalibration *self)
{
    const guint total = self->sweep.n_points;
    const Finding undefined = search(self, is_undefined);
    if (undefined.first)
        warn(self, "undefined-points",
             TEXT(self,
                  _("The sweep has no result at %u of its %u points, first at %s: %s. No factor "
                    "covers them. Narrow the range, or extend the formula."),
                  undefined.count, total, frc_sweep_name_point(self, undefined.first),
                  undefined.first->obstacle));
    const Finding unsafe = search(self, lacks_design_value);
    if (unsafe.first)
        warn(self, "no-design-value",
             TEXT(self,
                  _("A method has no positive $r_d$ at %u of the sweep’s %u points, first at %s. "
                    "No factor can reach the target there. Narrow the rule’s range."),
                  unsafe.count, total, frc_sweep_name_point(self, unsafe.first)));
    const Finding patchy = search(self, has_undefined_samples);
    if (patchy.first)
        warn(self, "undefined-samples",
             TEXT(self,
                  _("The model has no value for some samples at %u of the sweep’s %u points, first "
                    "at %s. They count as no resistance, which lowers $r_d$. Narrow the range, or "
                    "choose distributions that stay within the model’s."),
                  patchy.count, total, frc_sweep_name_point(self, patchy.first)));
    if (!frc_model_uses(&self->model, self->sweep.variable))
        warn(self, "unused-variable",
             TEXT(self,
                  _("The formula does not use $%s$, so all points of the sweep are alike. Vary "
                    "another variable."),
                  self->model.variables[self->sweep.variable].symbol));
}

void frc_sweep_add_study(const FrcCalibration *self)
{
    if (self->sweep.n_points == 0)
        return;
    const char *symbol = self->model.variables[self->sweep.variable].symbol;
    FrcStep *step = frc_study_begin(
        &frc_study_sweep, self->sheet,
        (FrcStep){
            .title = TEXT(self, _("Sweep over $%s$"), symbol),
            .clause = _("not in EN 1990"),
            .introduction =
                TEXT(self,
                     _("Each point sets the nominal "
                       "value of $%s$, while biases, coefficients of variation and the tests’ "
                       "statistics stay. All points use the same random numbers."),
                     symbol),
            .summary = summarise(self),
            .conclusion = conclude(self),
        });
    self->sheet->awaits_studies |= !self->sweep.is_simulated;
    frc_sweep_add_figures(self, step);
    frc_sweep_add_interaction_figures(self, step);
    add_table(self, step);
    add_warnings(self);
}

/* The last constant is most often the one that spans the rule's range, such as a slenderness. */
static const FrcVariable *suggest_variable(const FrcDossier *dossier)
{
    const FrcVariable *suggested = NULL;
    for (guint i = 0; i < dossier->variables->len; i++) {
        const FrcVariable *variable = frc_dossier_get_variable(dossier, i);
        if (variable->nominal > 0 && !variable->text &&
            (!suggested || variable->family == FRC_FAMILY_CONSTANT))
            suggested = variable;
    }
    return suggested;
}

static void add_to(FrcDossier *dossier)
{
    const FrcVariable *variable = suggest_variable(dossier);
    FrcSweep *sweep = (FrcSweep *)frc_dossier_add_record(dossier, FRC_ELEMENT_SWEEP);
    if (variable) {
        sweep->variable = g_strdup(variable->name);
        sweep->from = variable->nominal / 2;
        sweep->to = variable->nominal * 2;
    }
}

static void remove_from(FrcDossier *dossier)
{
    frc_dossier_remove_record(dossier, FRC_ELEMENT_SWEEP, 0);
}

const FrcStudyKind frc_study_sweep = {
    .id = "sweep",
    .name = N_("Sweep"),
    .purpose = N_("Use it to see whether one factor covers the whole range of a rule."),
    .element = FRC_ELEMENT_SWEEP,
    .first_option = FRC_OPTION_SWEEP_VARIABLE,
    .n_options = FRC_OPTION_SWEEP_POINTS - FRC_OPTION_SWEEP_VARIABLE + 1,
    .add = add_to,
    .remove = remove_from,
};
