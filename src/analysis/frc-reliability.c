/* β and P_f of a limit state that the user writes: EN 1990:2002, Annex C. */
#include "frc-reliability-private.h"

#include "frc-variable-sheet.h"

static double find_partial_factor(const FrcBasicVariable *variable, double alpha, double x)
{
    if (!variable->has_nominal || alpha == 0 || !(x / variable->nominal > 0))
        return NAN;
    return alpha > 0 ? variable->nominal / x : x / variable->nominal;
}

FrcDesignValue *frc_reliability_dup_design_values(const FrcReliabilityStudy *self,
                                                  const FrcLimitPoint *point)
{
    FrcDesignValue *values = g_new(FrcDesignValue, self->model.n_variables);
    g_autofree double *x = point ? frc_standard_model_dup_values(self->space, point->u) : NULL;
    for (guint i = 0; i < self->model.n_variables; i++) {
        const int coordinate = self->space->coordinates[i];
        if (!point)
            values[i] = (FrcDesignValue){NAN, NAN, NAN, NAN};
        else if (coordinate == FRC_NO_COORDINATE)
            values[i] = (FrcDesignValue){0, 0, x[i], NAN};
        else
            values[i] = (FrcDesignValue){
                point->alpha[coordinate], point->u[coordinate], x[i],
                find_partial_factor(&self->model.variables[i], point->alpha[coordinate], x[i])};
    }
    return values;
}

/* Cornell 1969 */
double frc_reliability_get_cornell(const FrcReliabilityStudy *self)
{
    return self->linear_sd > 0 ? self->at_mean / self->linear_sd : NAN;
}

/* What one standard deviation of the variable does to g at the means. */
static double find_effect(const FrcModel *model, double *values, guint variable)
{
    static const double step = 1e-4;
    const FrcFormulaPoint point = {values, model->nominals};
    values[variable] = model->means[variable] + step * model->sds[variable];
    const double above = frc_model_evaluate(model, point).value;
    values[variable] = model->means[variable] - step * model->sds[variable];
    const double below = frc_model_evaluate(model, point).value;
    values[variable] = model->means[variable];
    return (above - below) / (2 * step);
}

static void linearise_at_means(FrcReliabilityStudy *self)
{
    const FrcModel *model = &self->model;
    g_autofree double *values = frc_dup_vector(model->means, model->n_variables);
    g_autofree double *effects = g_new0(double, model->n_variables);
    for (guint d = 0; d < self->space->state.dimension; d++)
        effects[self->space->variables[d]] = find_effect(model, values, self->space->variables[d]);
    double variance = frc_dot(effects, effects, model->n_variables);
    for (guint i = 0; i < model->correlations.pairs->len; i++) {
        const FrcPair *pair = &g_array_index(model->correlations.pairs, FrcPair, i);
        variance += 2 * pair->rho * effects[pair->a] * effects[pair->b];
    }
    self->at_mean = frc_model_evaluate(model, frc_model_get_mean_point(model)).value;
    self->linear_sd = sqrt(variance);
}

const FrcLimitState *frc_reliability_get_state(const FrcReliabilityStudy *self)
{
    return self->system ? &self->system->state : &self->space->state;
}

/* Where one mode alone matters, a costly limit state shows its surface like any other. */
static void adopt_surface(FrcReliabilityStudy *self)
{
    static const double agreement = 0.01;
    g_autoptr(FrcFormResult) rough = NULL;
    g_autoptr(FrcSurface) surface = frc_surface_fit(&self->space->state, &rough);
    if (!surface || !(fabs(frc_form_get_beta(rough) - frc_form_get_beta(self->form)) < agreement))
        return;
    frc_form_free(self->form);
    self->form = g_steal_pointer(&rough);
    self->surface = g_steal_pointer(&surface);
}

static void search_system(FrcReliabilityStudy *self, const double *hint)
{
    const FrcLimitState *state = &self->system->state;
    g_autoptr(GPtrArray) starts = frc_mode_system_list_starts(self->system);
    if (state->cost > 0 && !hint) {
        self->form = frc_form_descend_from(state, starts);
        if (self->form->status == FRC_FORM_FOUND && self->form->points->len == 1)
            adopt_surface(self);
        if (self->form->status == FRC_FORM_FOUND)
            return;
        frc_form_free(self->form);
    }
    self->form = frc_form_search_from(state, starts, hint);
}

static void search_single_mode(FrcReliabilityStudy *self, const double *hint)
{
    const FrcLimitState *state = &self->space->state;
    if (state->cost > 0 && !hint)
        self->surface = frc_surface_fit(state, &self->form);
    if (!self->surface)
        self->form = frc_form_search(state, hint);
}

static void search(FrcReliabilityStudy *self, const double *hint)
{
    g_clear_pointer(&self->form, frc_form_free);
    g_clear_pointer(&self->surface, frc_surface_free);
    if (self->system)
        search_system(self, hint);
    else
        search_single_mode(self, hint);
}

/* Stored results name design points by their place in the list. Those that are equally near
 * therefore keep the order in which a search of g as it is written finds them. */
static void settle_design_point(FrcReliabilityStudy *self)
{
    const FrcLimitState *state = &self->space->state;
    if (self->system && frc_form_has_equally_near_points(self->form)) {
        g_autoptr(FrcFormResult) as_written = frc_form_search(state, NULL);
        frc_form_order_like(self->form, as_written, state->dimension);
        frc_form_check_nearest(self->form, frc_reliability_get_state(self));
    }
    self->nearest = frc_form_get_nearest(self->form);
    self->sorm = (FrcSorm){.breitung.pf = NAN, .tvedt.pf = NAN};
    if (self->nearest)
        self->sorm = frc_sorm(self->nearest->beta, self->nearest->curvatures, state->dimension - 1);
}

/* A failure that is nearer than the design point shows that the search has missed one. */
static void simulate(FrcReliabilityStudy *self, const FrcAssignment *assignment)
{
    const FrcEstimateOrder order = {frc_reliability_get_state(self),
                                    self->form,
                                    self->options->cov,
                                    frc_estimate_limit_evaluations(&self->space->state),
                                    assignment->dossier->simulation.seed,
                                    assignment->job};
    self->estimate = frc_estimate_failure(&order);
    const double *failure = self->estimate->nearest;
    if (failure && self->form->at_origin >= 0 &&
        !(frc_norm(failure, order.state->dimension) >= frc_form_get_beta(self->form)))
        search(self, failure);
}

static gboolean read_limit_state(FrcReliabilityStudy *self, const FrcDossier *dossier)
{
    const FrcDossier *part = frc_dossier_get_part(dossier, FRC_PART_LIMIT_STATE);
    FrcSheet *sheet = frc_sheet_add_part(self->sheet, FRC_PART_LIMIT_STATE);
    const FrcPlace formula = {.kind = FRC_PLACE_FORMULA};
    const gboolean is_read = self->options->resistance
                                 ? frc_reliability_read_combined(self, dossier, sheet)
                                 : frc_model_read(&self->model, part, FALSE, sheet);
    frc_variables_sketch(self->model.variables, MIN(self->model.n_variables, part->variables->len),
                         sheet);
    if (frc_formula_is_blank(part->formula))
        frc_sheet_ask(sheet, formula,
                      _("There is no limit state. Write a formula that is negative where the "
                        "member fails, such as “g = R - E”."));
    else if (is_read)
        self->space = frc_standard_model_new(&self->model);
    if (self->space && self->space->state.dimension == 0)
        frc_sheet_ask(sheet, formula,
                      _("The limit state does not depend on a variable that scatters. Give one a "
                        "distribution."));
    return frc_sheet_accept_part(self->sheet, FRC_PART_LIMIT_STATE) && self->space;
}

static void study_clear(FrcReliabilityStudy *self)
{
    frc_estimate_free(self->estimate);
    frc_form_free(self->form);
    frc_mode_system_free(self->system);
    frc_mode_tree_free(self->tree);
    frc_standard_model_free(self->space);
    frc_surface_free(self->surface);
    frc_model_clear(&self->model);
    frc_model_clear(&self->resistance);
    frc_sheet_unref(self->resistance_sheet);
    frc_dossier_unref(self->combined);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcReliabilityStudy, study_clear)

static void run(const FrcAssignment *assignment)
{
    g_auto(FrcReliabilityStudy) self = {
        .sheet = assignment->sheet,
        .options = (const FrcReliability *)frc_dossier_find_record(assignment->dossier,
                                                                   FRC_ELEMENT_RELIABILITY),
    };
    if (!read_limit_state(&self, assignment->dossier) || self.sheet->problems->len > 0)
        return;
    linearise_at_means(&self);
    self.tree = frc_mode_tree_new(self.space);
    if (self.tree->modes->len > 1)
        self.system = frc_mode_system_new(self.space, self.tree, assignment->job);
    if (frc_job_is_cancelled(assignment->job))
        return;
    search(&self, NULL);
    if (assignment->depth >= FRC_DEPTH_COMPLETE)
        simulate(&self, assignment);
    else
        self.sheet->awaits_studies = TRUE;
    if (frc_job_is_cancelled(assignment->job))
        return;
    settle_design_point(&self);
    frc_reliability_add_step(&self);
    frc_reliability_add_warnings(&self);
    frc_reliability_add_results(&self);
}

/* It starts without a limit state: a ready-made one would give a β that belongs to nothing. */
static void add_to(FrcDossier *dossier)
{
    FrcRecord *record = frc_dossier_add_record(dossier, FRC_ELEMENT_RELIABILITY);
    if (frc_dossier_get_frame(dossier))
        frc_record_set(record, FRC_OPTION_RESISTANCE, "R", NULL);
}

static void remove_from(FrcDossier *dossier)
{
    frc_dossier_remove_record(dossier, FRC_ELEMENT_RELIABILITY, 0);
}

const FrcStudyKind frc_study_reliability = {
    .id = "reliability",
    .name = N_("Reliability"),
    .purpose = N_("Use it to find $β$, the failure probability and the design point of any limit "
                  "state."),
    .element = FRC_ELEMENT_RELIABILITY,
    .first_option = FRC_OPTION_PLOT_X,
    .n_options = FRC_OPTION_FAILURE_COV - FRC_OPTION_PLOT_X + 1,
    .add = add_to,
    .remove = remove_from,
    .run = run,
};
