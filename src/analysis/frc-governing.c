/* Which of the whole series, its groups and the points of its sweep needs the greatest factor by
 * Annex D. The rule and its 2 % are our own. */
#include "frc-calibration-private.h"

#include "frc-study.h"

static const double NOTABLE_EXCESS = 1.02;
/* Of equal parts the first governs, and not the one that rounding lifts. */
static const double TIE = 1 + 1e-9;

/* A part whose design value is not positive is the worst of all. NaN if it has none. */
static double measure(const FrcSubset *subset)
{
    if (frc_subset_get_outcome(subset, FRC_METHOD_ANNEX_D).r_d <= 0)
        return INFINITY;
    return frc_subset_get_design_factor(subset, FRC_METHOD_ANNEX_D);
}

static void consider(FrcGoverning *governing, const FrcSubset *subset, const FrcSweepPoint *point)
{
    const double so_far = measure(governing->subset);
    if (measure(subset) > (isnan(so_far) ? 0 : so_far * TIE))
        *governing = (FrcGoverning){subset, point, FALSE};
}

FrcGoverning frc_governing_find(const FrcCalibration *self)
{
    FrcGoverning governing = {self->whole, NULL, FALSE};
    for (guint i = 1; i < self->subsets->len; i++)
        consider(&governing, self->subsets->pdata[i], NULL);
    for (guint i = 0; i < self->sweep.n_points; i++)
        consider(&governing, &self->sweep.points[i].subset, &self->sweep.points[i]);
    governing.is_notable = governing.subset != self->whole &&
                           !(measure(governing.subset) <= NOTABLE_EXCESS * measure(self->whole));
    return governing;
}

/* γ_M hardly changes with b, so without nominal values r_d/r_t says what a part needs. */
static const char *write_need(const FrcCalibration *self, const FrcSubset *subset)
{
    if (!isfinite(measure(subset)))
        return _("no design value");
    if (frc_model_has_nominal(&self->model))
        return TEXT(self, "$γ_M^*$\u00a0=\u00a0%s", FRC_NUM(subset->annex_d.gamma_m_star));
    return TEXT(self, "$r_d$\u00a0=\u00a0%s\u00a0$r_t$",
                FRC_NUM(frc_subset_get_design_ratio(subset, FRC_METHOD_ANNEX_D)));
}

static const char *name_part(const FrcCalibration *self)
{
    const FrcGoverning *governing = &self->governing;
    return governing->point ? frc_sweep_name_point(self, governing->point)
                            : governing->subset->title;
}

static const char *write_detail(const FrcCalibration *self)
{
    const FrcSubset *subset = self->governing.subset;
    const char *member = subset->member ? subset->member->title : NULL;
    if (frc_model_has_nominal(&self->model) || isnan(subset->annex_d.gamma_m))
        return member;
    const char *factor = TEXT(self, "$γ_M$ = %s", FRC_NUM(subset->annex_d.gamma_m));
    return member ? TEXT(self, "%s; %s", factor, member) : factor;
}

void frc_governing_set_headline(const FrcCalibration *self)
{
    const FrcGoverning *governing = &self->governing;
    if (!governing->is_notable)
        return;
    FrcSheet *sheet = self->sheet;
    sheet->governing = (FrcHeadline){
        /* Translators: a point of a sweep such as "λ = 2"; or the name of a group */
        TEXT(self, governing->point ? _("%s governs") : _("Group %s governs"), name_part(self)),
        write_need(self, governing->subset), write_detail(self)};
    sheet->governing_step = governing->point
                                ? (guint)frc_sheet_find_study(sheet, frc_study_sweep.id)
                                : FRC_STEP_PARTIAL_FACTOR;
}

const char *frc_governing_qualify_rule(const FrcCalibration *self)
{
    const FrcGoverning *governing = &self->governing;
    if (!governing->is_notable)
        return NULL;
    /* Translators: a point such as "λ = 2" or a group's name, and "γ_M* = 1.32" */
    return TEXT(self,
                governing->point ? _("This rule does not cover the sweep at %s, which has %s.")
                                 : _("This rule does not cover group %s, which has %s."),
                name_part(self), write_need(self, governing->subset));
}

const char *frc_governing_write_warning(const FrcCalibration *self)
{
    const FrcGoverning *governing = &self->governing;
    const char *need = write_need(self, governing->subset);
    const char *of_whole = write_need(self, self->whole);
    if (governing->point)
        return TEXT(self,
                    _("At %s the sweep has %s, where the model’s own member has %s. One rule is "
                      "not conservative for the whole range. Use the value of that point, or "
                      "limit the range of the rule."),
                    name_part(self), need, of_whole);
    return TEXT(self,
                _("Group %s has %s, where all tests together have %s. The common rule is not "
                  "conservative for that group. Use the group’s value, or give each group a rule "
                  "of its own."),
                name_part(self), need, of_whole);
}

static const char *name_for_scripts(const FrcCalibration *self)
{
    const FrcSweepPoint *point = self->governing.point;
    if (!point)
        return self->governing.subset->name;
    return TEXT(self, "%s = %s", self->model.variables[self->sweep.variable].source->name,
                frc_number_exact(point->value).text);
}

void frc_governing_add_results(const FrcCalibration *self, FrcResult *parent)
{
    const FrcSubset *subset = self->governing.subset;
    const FrcSweepPoint *point = self->governing.point;
    FrcResult *result = frc_result_add(parent, "governing", FRC_RESULT_OBJECT);
    result->title = _("what governs");
    result->is_repetition = TRUE;
    frc_result_add_text(result, "kind", point ? "sweep" : subset->name ? "group" : "whole");
    frc_result_add_text(result, "name", name_for_scripts(self));
    const FrcQuantity quantities[] = {
        {"value", N_("Swept value"), .value = point ? point->value : NAN},
        {"gamma_m_star", N_("Partial factor $γ_M^*$"), FRC_RISK_TOO_LOW,
         .value = subset->annex_d.gamma_m_star},
        {"rd_over_rt", N_("Design value over prediction $r_d/r_t$"), FRC_RISK_TOO_HIGH,
         .value = frc_subset_get_design_ratio(subset, FRC_METHOD_ANNEX_D)},
    };
    frc_result_add_quantities(result, quantities, G_N_ELEMENTS(quantities));
}
