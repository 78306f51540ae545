/* Does a γ_M deliver its β? */
#include "frc-factor-check.h"

#include "frc-study-edits.h"
#include "frc-surface.h"
#include "frc-variable-sheet.h"

enum {
    MAX_RATIOS = 50,
    MAX_SECANTS = 40,
};

#define JCSS "JCSS CodeCal 2.0", "JCSS"
#define GRAUBNER "Graubner, Schmidt, Daus 2007", "Graubner et al."

static const FrcLoadPreset PRESETS[] = {
    [FRC_LOAD_PERMANENT] = {"G", NULL, FRC_FAMILY_NORMAL, 1, 0.1, GRAUBNER},
    [FRC_LOAD_VARIABLE] = {"Q", N_("Imposed"), FRC_FAMILY_GUMBEL, 0.74, 0.26, JCSS},
    [FRC_LOAD_ERROR] = {"theta", NULL, FRC_FAMILY_LOGNORMAL, 1, 0.1, JCSS},
    {"Q", N_("Office or snow"), FRC_FAMILY_GUMBEL, 1.129, 0.25, GRAUBNER},
    {"Q", N_("Retail"), FRC_FAMILY_GUMBEL, 1.159, 0.3, GRAUBNER},
    {NULL},
};

const FrcLoadPreset *frc_load_presets_list(void)
{
    return PRESETS;
}

static void add_preset(const FrcLoadPreset *self, FrcDossier *loads)
{
    FrcVariable *variable = frc_dossier_add_variable(loads);
    variable->name = g_strdup(self->name);
    variable->family = self->family;
    variable->mean = self->mean;
    variable->cov = self->cov;
    variable->source = g_strdup(self->source);
}

void frc_load_preset_add(const FrcLoadPreset *self, FrcDossier *dossier)
{
    add_preset(self, frc_dossier_edit_part(dossier, FRC_PART_LOADS));
}

static void add_missing_loads(FrcDossier *loads)
{
    for (FrcLoad load = 0; load < FRC_N_LOADS; load++) {
        if (frc_dossier_find_variable(loads, PRESETS[load].name) < 0)
            add_preset(&PRESETS[load], loads);
    }
}

static void read_load(FrcFactorCheckStudy *self, guint index, FrcSheet *sheet)
{
    FrcBasicVariable variable = frc_basic_variable_resolve(self->loads, index, sheet);
    const char *name = variable.source->name;
    frc_variables_sketch(&variable, 1, sheet);
    FrcLoad load = 0;
    while (load < FRC_N_LOADS && g_strcmp0(PRESETS[load].name, name) != 0)
        load++;
    if (!variable.is_valid)
        return;
    if (load == FRC_N_LOADS)
        frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_VARIABLE_NAME, index),
                         _("“%s” is none of the loads. Name it G, Q or theta, or remove it."),
                         frc_sheet_quote(sheet, name));
    else if (variable.source->text || !(variable.distribution.mean > 0) ||
             (variable.has_nominal && variable.nominal != 1))
        frc_sheet_refuse(
            sheet,
            frc_place_of_option(variable.has_nominal ? FRC_OPTION_NOMINAL : FRC_OPTION_MEAN, index),
            _("“%s” must be relative to its characteristic value. Give it a positive "
              "mean, and 1 or nothing as its nominal value."),
            name);
    else
        self->variables[load] = variable;
}

static void ratio_clear(FrcCheckedRatio *ratio)
{
    frc_form_free(ratio->form);
}

static void read_ratios(FrcFactorCheckStudy *self)
{
    const FrcPlace place = frc_place_of_option(FRC_OPTION_LOAD_RATIOS, 0);
    g_autofree char *culprit = NULL;
    g_autoptr(GArray) numbers = frc_number_parse_list(self->options->ratios, 0, 1, &culprit);
    if (culprit) {
        frc_sheet_refuse(self->sheet, place,
                         _("Factor check: “%s” is no ratio. Write numbers from 0 to 1, with "
                           "blanks between."),
                         frc_sheet_quote(self->sheet, culprit));
        return;
    }
    for (guint i = 0; i < numbers->len; i++) {
        const FrcCheckedRatio ratio = {.ratio = g_array_index(numbers, double, i),
                                       .beta_at_required = NAN};
        g_array_append_val(self->ratios, ratio);
    }
    if (self->ratios->len == 0 || self->ratios->len > MAX_RATIOS)
        frc_sheet_refuse(self->sheet, place,
                         _("Factor check: there are %u ratios. Give from 1 to %d."),
                         self->ratios->len, MAX_RATIOS);
}

void frc_factor_check_read(FrcFactorCheckStudy *self, const FrcCalibration *calibration)
{
    const FrcDossier *dossier = calibration->dossier;
    *self = (FrcFactorCheckStudy){
        .sheet = calibration->sheet,
        .calibration = calibration,
        .options =
            (const FrcFactorCheck *)frc_dossier_find_record(dossier, FRC_ELEMENT_FACTOR_CHECK),
        .beta_mean = NAN,
        .required = NAN,
        .required_min = NAN,
    };
    if (!self->options)
        return;
    self->ratios = g_array_new(FALSE, FALSE, sizeof(FrcCheckedRatio));
    g_array_set_clear_func(self->ratios, (GDestroyNotify)ratio_clear);
    read_ratios(self);
    self->loads = frc_dossier_copy(frc_dossier_get_part(dossier, FRC_PART_LOADS));
    add_missing_loads(self->loads);
    FrcSheet *part = frc_sheet_add_part(self->sheet, FRC_PART_LOADS);
    for (guint i = 0; i < self->loads->variables->len; i++)
        read_load(self, i, part);
    frc_sheet_accept_part(self->sheet, FRC_PART_LOADS);
}

static FrcCheckedRatio *get_ratio(const FrcFactorCheckStudy *self, guint index)
{
    return &g_array_index(self->ratios, FrcCheckedRatio, index);
}

static double follow(const FrcFactorCheckStudy *self, const FrcCheckedRatio *ratio, double gamma_m)
{
    if (frc_job_is_cancelled(self->calibration->job))
        return NAN;
    const FrcDesignedMember member =
        frc_code_design_make_member(self->design, gamma_m, ratio->ratio);
    g_autoptr(FrcFormResult) followed = frc_form_follow(&member.state, ratio->form);
    g_autoptr(FrcFormResult) searched =
        followed->status == FRC_FORM_FOUND ? NULL : frc_surface_search(&member.state);
    return frc_form_get_beta(searched ? searched : followed);
}

/* By how much the mean β, or the lowest, exceeds the target. */
static double find_excess(const FrcFactorCheckStudy *self, double log_factor, gboolean of_lowest)
{
    double sum = 0;
    double lowest = INFINITY;
    for (guint i = 0; i < self->ratios->len; i++) {
        const double beta = follow(self, get_ratio(self, i), exp(log_factor));
        sum += beta;
        lowest = fmin(lowest, beta);
    }
    const double target = self->calibration->dossier->target.beta;
    return (of_lowest && !isnan(sum) ? lowest : sum / self->ratios->len) - target;
}

/* β is nearly linear in ln γ_M, so secants converge at once. NaN if no factor meets the target. */
static double find_required(const FrcFactorCheckStudy *self, gboolean of_lowest)
{
    static const double close_enough = 1e-9;
    static const double longest_step = 0.7;
    double log_factor = log(self->gamma_m);
    double excess = find_excess(self, log_factor, of_lowest);
    double slope = 5;
    for (guint i = 0; i < MAX_SECANTS && fabs(excess) > close_enough && slope > 0; i++) {
        const double step = CLAMP(-excess / slope, -longest_step, longest_step);
        const double next = find_excess(self, log_factor + step, of_lowest);
        slope = (next - excess) / step;
        log_factor += step;
        excess = next;
    }
    return fabs(excess) < FRC_SEARCH_ERROR ? exp(log_factor) : NAN;
}

static void search_ratios(FrcFactorCheckStudy *self)
{
    double sum = 0;
    const FrcCheckedRatio *lowest = get_ratio(self, 0);
    for (guint i = 0; i < self->ratios->len; i++) {
        FrcCheckedRatio *ratio = get_ratio(self, i);
        const FrcDesignedMember member =
            frc_code_design_make_member(self->design, self->gamma_m, ratio->ratio);
        ratio->form = frc_surface_search(&member.state);
        sum += frc_form_get_beta(ratio->form);
        if (frc_form_get_beta(ratio->form) < frc_form_get_beta(lowest->form))
            lowest = ratio;
    }
    if (isnan(sum))
        return;
    self->lowest = lowest;
    self->beta_mean = sum / self->ratios->len;
    self->required = find_required(self, FALSE);
    self->required_min = find_required(self, TRUE);
    for (guint i = 0; !isnan(self->required) && i < self->ratios->len; i++)
        get_ratio(self, i)->beta_at_required = follow(self, get_ratio(self, i), self->required);
}

static void confirm(FrcFactorCheckStudy *self)
{
    const FrcDesignedMember member =
        frc_code_design_make_member(self->design, self->gamma_m, self->lowest->ratio);
    const FrcEstimateOrder order = {&member.state,
                                    self->lowest->form,
                                    FRC_FACTOR_CHECK_COV,
                                    frc_estimate_limit_evaluations(&member.state),
                                    self->calibration->dossier->simulation.seed,
                                    self->calibration->job};
    self->estimate = frc_estimate_failure(&order);
}

static gboolean prepare_design(FrcFactorCheckStudy *self)
{
    const FrcModel *model = &self->calibration->model;
    const FrcSubset *whole = self->calibration->whole;
    const gboolean has_nominal = frc_model_has_nominal(model);
    const double calibrated = has_nominal ? whole->annex_d.gamma_m_star : whole->annex_d.gamma_m;
    self->gamma_m = isnan(self->options->gamma_m) ? calibrated : self->options->gamma_m;
    self->design = frc_code_design_new(model, &whole->series, &whole->delta_law, self->variables);
    self->design->reference = has_nominal ? model->at_nominal : whole->annex_d.r_k;
    self->design->gamma_g = self->options->gamma_g;
    self->design->gamma_q = self->options->gamma_q;
    const FrcPlace place = frc_place_of_option(FRC_OPTION_CHECKED_FACTOR, 0);
    if (!(self->design->reference > 0))
        frc_sheet_refuse(self->sheet, place,
                         _("Factor check: $r_k$ is not positive, so no member can be designed with "
                           "it. Give the variables nominal values, or remove the study."));
    else if (isnan(self->gamma_m))
        frc_sheet_ask(self->sheet, place,
                      _("Factor check: Annex D gives no factor for these tests. Enter one "
                        "(gamma-m), or remove the study."));
    return self->sheet->problems->len == 0;
}

void frc_factor_check_evaluate(FrcFactorCheckStudy *self, FrcDepth depth)
{
    if (!self->options || !prepare_design(self))
        return;
    /* With a frame it takes seconds, for which Annex D must not wait. */
    if (frc_model_is_costly(&self->calibration->model) && depth < FRC_DEPTH_COMPLETE) {
        self->sheet->awaits_studies = TRUE;
        self->options = NULL;
        return;
    }
    search_ratios(self);
    if (self->lowest && depth >= FRC_DEPTH_COMPLETE)
        confirm(self);
    else if (self->lowest)
        self->sheet->awaits_studies = TRUE;
}

void frc_factor_check_clear(FrcFactorCheckStudy *self)
{
    frc_estimate_free(self->estimate);
    frc_code_design_free(self->design);
    g_clear_pointer(&self->ratios, g_array_unref);
    frc_dossier_unref(self->loads);
}

/* The presets are written out, so that the dossier shows them and they can be changed. */
static void add_to(FrcDossier *dossier)
{
    frc_dossier_add_record(dossier, FRC_ELEMENT_FACTOR_CHECK);
    if (frc_dossier_count_all_variables(dossier) + FRC_N_LOADS <= FRC_MAX_VARIABLES)
        add_missing_loads(frc_dossier_edit_part(dossier, FRC_PART_LOADS));
}

static void remove_from(FrcDossier *dossier)
{
    frc_dossier_remove_record(dossier, FRC_ELEMENT_FACTOR_CHECK, 0);
}

const FrcStudyKind frc_study_factor_check = {
    .id = "factor-check",
    .name = N_("Factor check"),
    .purpose = N_("Use it to see which $β$ a partial factor delivers, in members that are designed "
                  "exactly to the code."),
    .element = FRC_ELEMENT_FACTOR_CHECK,
    .first_option = FRC_OPTION_CHECKED_FACTOR,
    .n_options = FRC_OPTION_LOAD_RATIOS - FRC_OPTION_CHECKED_FACTOR + 1,
    .add = add_to,
    .remove = remove_from,
};
