#include "frc-model.h"

#include "frc-model-formula.h"
#include "frc-number.h"

#include <glib/gi18n.h>
#include <math.h>

/* Why the model has no resistance at one of its own points. */
typedef struct {
    const char *flaw; /* NULL if it has */
    const char *point;
    guint line;
} Failure;

static gboolean check_factor(const FrcBasicVariable *variable, guint index, FrcSheet *sheet)
{
    if (variable->source->text) {
        frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_VARIABLE_TEXT, index),
                         _("Variable $%s$: a text cannot be a factor of a resistance. Write a "
                           "formula that compares it, or remove it."),
                         variable->symbol);
        return FALSE;
    }
    const double least = MIN(variable->nominal, variable->distribution.mean);
    if (least > 0)
        return TRUE;

    const FrcOptionId option =
        variable->source->nominal <= 0 ? FRC_OPTION_NOMINAL : FRC_OPTION_MEAN;
    frc_sheet_refuse(sheet, frc_place_of_option(option, index),
                     _("Variable $%s$: %s cannot be a factor of a resistance. Give a positive "
                       "mean and nominal value."),
                     variable->symbol, FRC_GIVEN(least));
    return FALSE;
}

static gboolean resolve_variables(FrcModel *self, const FrcDossier *dossier, FrcSheet *sheet)
{
    const gboolean is_product = self->is_product;
    gboolean are_valid = TRUE;
    self->variables = g_new0(FrcBasicVariable, self->n_variables);
    self->is_relative = is_product;
    for (guint i = 0; i < self->n_variables; i++) {
        FrcBasicVariable *variable = &self->variables[i];
        *variable = frc_basic_variable_resolve(dossier, i, sheet);
        are_valid &= variable->is_valid && (!is_product || check_factor(variable, i, sheet));
        self->is_relative &= fabs(variable->nominal - 1) < 1e-12;
    }
    return are_valid;
}

static void list_values(FrcModel *self)
{
    self->means = g_new(double, self->n_variables);
    self->nominals = g_new(double, self->n_variables);
    self->sds = g_new(double, self->n_variables);
    for (guint i = 0; i < self->n_variables; i++) {
        const FrcBasicVariable *variable = &self->variables[i];
        self->means[i] = variable->is_valid ? variable->distribution.mean : NAN;
        self->nominals[i] = variable->is_valid ? variable->nominal : NAN;
        self->sds[i] = variable->is_valid ? variable->distribution.sd : NAN;
    }
    if (self->nested) {
        self->means[self->nested_result] = self->nested->at_mean;
        self->nominals[self->nested_result] =
            frc_model_has_nominal(self->nested) ? self->nested->at_nominal : self->nested->at_mean;
    }
    frc_scatter_init(&self->about_nominal, self->n_variables);
    frc_scatter_init(&self->about_mean, self->n_variables);
}

static gboolean prepare_formula(FrcModel *self, const FrcDossier *dossier, FrcSheet *sheet)
{
    if (frc_formula_is_blank(dossier->formula)) {
        if (dossier->model.solve)
            frc_sheet_ask(sheet, frc_place_of_option(FRC_OPTION_SOLVE, 0),
                          _("There is no formula to solve for “%s”. Write one, or solve for "
                            "nothing."),
                          frc_sheet_quote(sheet, dossier->model.solve));
        return !dossier->model.solve;
    }
    self->formula = frc_model_compile_formula(dossier, sheet);
    if (frc_formula_get_faults(self->formula)->len == 0)
        self->evaluator = frc_evaluator_new(self->formula);
    frc_model_list_formula(self, dossier->model.solve, sheet);
    return self->evaluator != NULL;
}

static void linearise(FrcModel *self, double at_nominal)
{
    const FrcScatterSite nominal = {frc_model_get_nominal_point(self), self->sds, at_nominal,
                                    self->at_mean};
    const FrcScatterSite mean = {frc_model_get_mean_point(self), self->sds, self->at_mean,
                                 self->at_mean};
    frc_scatter_find(&self->about_nominal, self, &nominal);
    frc_scatter_find(&self->about_mean, self, &mean);
}

static Failure work_out(FrcModel *self, FrcSheet *sheet)
{
    if (self->frame)
        frc_frame_model_choose_signs(self->frame, self->nominals);
    const FrcEvaluation at_mean = frc_model_evaluate(self, frc_model_get_mean_point(self));
    const char *flaw = frc_model_find_flaw(at_mean, sheet);
    if (flaw)
        return (Failure){flaw, _("at the mean values"), at_mean.line};
    const FrcEvaluation at_nominal = frc_model_evaluate(self, frc_model_get_nominal_point(self));
    flaw = frc_model_find_flaw(at_nominal, sheet);
    if (flaw)
        return (Failure){flaw, _("at the nominal values"), at_nominal.line};

    self->at_mean = at_mean.value;
    for (guint i = 0; i < self->n_variables; i++) {
        const FrcBasicVariable *variable = &self->variables[i];
        if (variable->has_nominal && frc_basic_variable_is_random(variable))
            self->at_nominal = at_nominal.value;
        self->scatters |= self->sds[i] > 0 && frc_model_uses_value(self, i);
    }
    linearise(self, at_nominal.value);
    return (Failure){NULL};
}

static gboolean check_product(FrcModel *self, FrcSheet *sheet)
{
    if (!work_out(self, sheet).flaw && isfinite(self->about_mean.v_rt))
        return TRUE;
    frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_NOMINAL, 0),
                     _("The product of the variables is too large or too small to calculate "
                       "with. Check their values and units."));
    return FALSE;
}

static gboolean check_formula(FrcModel *self, FrcVariant variant, FrcSheet *sheet)
{
    const Failure failure = work_out(self, sheet);
    if (failure.flaw) {
        /* Translators: "at the mean values", and a clause such as "line 3 is undefined" */
        frc_sheet_refuse(sheet, (FrcPlace){.kind = FRC_PLACE_FORMULA, .row = failure.line},
                         _("There is no resistance %s: %s. Check the formula, and the values and "
                           "units of its variables."),
                         failure.point, failure.flaw);
        return FALSE;
    }
    const FrcScatter *scatter = frc_model_get_scatter(self, variant);
    if (scatter->status == FRC_SLOPE_FOUND || variant >= FRC_VARIANT_MEASURED)
        return TRUE;
    frc_sheet_refuse(sheet, (FrcPlace){.kind = FRC_PLACE_FORMULA},
                     _("There is no derivative for $V_{rt}$ %s: %s. Move that variable off this "
                       "value, or put the condition on its nominal()."),
                     variant == FRC_VARIANT_NOMINAL ? _("at the nominal values")
                                                    : _("at the mean values"),
                     frc_scatter_explain(scatter, self, sheet));
    return FALSE;
}

static gboolean check_frame(FrcModel *self, FrcVariant variant, FrcSheet *sheet)
{
    const FrcPlace place = frc_place_of_option(FRC_OPTION_FEET, 0);
    const Failure failure = work_out(self, sheet);
    const FrcScatter *scatter = frc_model_get_scatter(self, variant);
    if (failure.flaw)
        frc_sheet_refuse(sheet, place,
                         _("There is no resistance %s: %s. Check the frame’s supports, sections, "
                           "dimensions and loads."),
                         failure.point, failure.flaw);
    else if (scatter->status != FRC_SLOPE_FOUND && variant < FRC_VARIANT_MEASURED)
        frc_sheet_refuse(
            sheet, place,
            _("The frame has no derivative for $V_{rt}$: %s. Change that variable a little."),
            frc_scatter_explain(scatter, self, sheet));
    else
        return TRUE;
    return FALSE;
}

static gboolean read_dossier(FrcModel *self, const FrcDossier *dossier, FrcSheet *sheet)
{
    self->n_variables = dossier->variables->len;
    self->at_mean = self->at_nominal = NAN;
    self->can_evaluate = resolve_variables(self, dossier, sheet);
    list_values(self);
    if (frc_dossier_get_frame(dossier)) {
        self->frame = frc_frame_model_new(dossier, self->variables, sheet);
        self->can_evaluate &= self->frame != NULL;
    } else {
        self->can_evaluate &= prepare_formula(self, dossier, sheet);
    }
    return frc_correlations_init(&self->correlations, dossier, self->variables, sheet) &&
           self->can_evaluate;
}

gboolean frc_model_read(FrcModel *self, const FrcDossier *dossier, gboolean may_be_product,
                        FrcSheet *sheet)
{
    *self = (FrcModel){.is_product = may_be_product && frc_formula_is_blank(dossier->formula) &&
                                     !frc_dossier_get_frame(dossier)};
    return read_dossier(self, dossier, sheet);
}

gboolean frc_model_read_around(FrcModel *self, const FrcDossier *dossier, const FrcModel *nested,
                               FrcSheet *sheet)
{
    *self = (FrcModel){.nested = nested,
                       .nested_result = dossier->variables->len - nested->n_variables - 1};
    return read_dossier(self, dossier, sheet);
}

void frc_model_init(FrcModel *self, const FrcDossier *dossier, FrcSheet *sheet)
{
    if (!frc_model_read(self, dossier, TRUE, sheet))
        return;
    if (self->frame)
        self->is_valid = check_frame(self, dossier->calibration.variant, sheet);
    else if (self->formula)
        self->is_valid = check_formula(self, dossier->calibration.variant, sheet);
    else
        self->is_valid = check_product(self, sheet);
}

static FrcModel copy_original(const FrcModel *original)
{
    return (FrcModel){
        .variables =
            g_memdup2(original->variables, original->n_variables * sizeof *original->variables),
        .n_variables = original->n_variables,
        .formula = original->formula,
        .evaluator = original->evaluator,
        .frame = original->frame,
        .is_product = original->is_product,
        .correlations = original->correlations,
        .can_evaluate = TRUE,
        .at_mean = NAN,
        .at_nominal = NAN,
        .is_relative = original->is_relative,
        .original = original,
    };
}

static const char *complete_copy(FrcModel *self, gboolean is_moved, FrcSheet *sheet)
{
    if (!is_moved)
        return _("a random variable cannot be scaled to the other sign");
    list_values(self);
    const Failure failure = work_out(self, sheet);
    self->is_valid = !failure.flaw;
    return self->is_valid ? NULL : frc_sheet_printf(sheet, "%s, %s", failure.point, failure.flaw);
}

const char *frc_model_init_swept(FrcModel *self, const FrcModel *original, guint variable,
                                 double nominal, FrcSheet *sheet)
{
    *self = copy_original(original);
    self->is_swept = TRUE;
    self->swept = variable;
    return complete_copy(self, frc_basic_variable_move(&self->variables[variable], nominal), sheet);
}

const char *frc_model_init_changed(FrcModel *self, const FrcModel *original, const GArray *changes,
                                   FrcSheet *sheet)
{
    *self = copy_original(original);
    gboolean is_moved = TRUE;
    for (guint i = 0; i < changes->len; i++) {
        const FrcModelChange *change = &g_array_index(changes, FrcModelChange, i);
        FrcBasicVariable *variable = &self->variables[change->variable];
        if (change->is_fixed)
            frc_basic_variable_fix(variable, change->value);
        else if (variable->nominal == 0) /* There is no bias or CoV to keep. */
            frc_basic_variable_shift(variable, change->value);
        else
            is_moved &= frc_basic_variable_move(variable, change->value);
    }
    return complete_copy(self, is_moved, sheet);
}

void frc_model_clear(FrcModel *self)
{
    if (!self->original) {
        g_clear_pointer(&self->evaluator, frc_evaluator_free);
        g_clear_pointer(&self->formula, frc_formula_free);
        g_clear_pointer(&self->frame, g_free);
        frc_correlations_clear(&self->correlations);
    }
    g_clear_pointer(&self->variables, g_free);
    g_clear_pointer(&self->means, g_free);
    g_clear_pointer(&self->nominals, g_free);
    g_clear_pointer(&self->sds, g_free);
    frc_scatter_clear(&self->about_nominal);
    frc_scatter_clear(&self->about_mean);
}

gboolean frc_model_has_nominal(const FrcModel *self)
{
    return !isnan(self->at_nominal);
}

gboolean frc_model_is_costly(const FrcModel *self)
{
    return self->frame || (self->nested && self->nested->frame);
}

static gboolean uses_directly(const FrcModel *self, guint variable)
{
    if (self->frame)
        return frc_frame_model_uses(self->frame, variable);
    return !self->formula || (self->evaluator && frc_formula_uses_value(self->formula, variable));
}

gboolean frc_model_uses_value(const FrcModel *self, guint variable)
{
    const gboolean is_nested = self->nested && variable > self->nested_result;
    return uses_directly(self, variable) ||
           (is_nested && uses_directly(self, self->nested_result) &&
            uses_directly(self->nested, variable - self->nested_result - 1));
}

gboolean frc_model_uses_nominal(const FrcModel *self, guint variable)
{
    return self->evaluator && frc_formula_uses_nominal(self->formula, variable);
}

gboolean frc_model_uses(const FrcModel *self, guint variable)
{
    return frc_model_uses_value(self, variable) || frc_model_uses_nominal(self, variable);
}

FrcFormulaPoint frc_model_get_mean_point(const FrcModel *self)
{
    return (FrcFormulaPoint){self->means, self->nominals};
}

FrcFormulaPoint frc_model_get_nominal_point(const FrcModel *self)
{
    return (FrcFormulaPoint){self->nominals, self->nominals};
}

const FrcScatter *frc_model_get_scatter(const FrcModel *self, FrcVariant variant)
{
    return variant == FRC_VARIANT_NOMINAL ? &self->about_nominal : &self->about_mean;
}

static FrcEvaluation evaluate_directly(const FrcModel *self, FrcFormulaPoint point)
{
    if (self->frame)
        return frc_frame_model_evaluate(self->frame, point);
    if (self->formula)
        return frc_evaluator_run(self->evaluator, point);

    double product = 1;
    gboolean has_negative_factor = FALSE;
    for (guint i = 0; i < self->n_variables; i++) {
        product *= point.values[i];
        has_negative_factor |= point.values[i] < 0;
    }
    if (!isfinite(product))
        return (FrcEvaluation){FRC_EVALUATION_UNDEFINED, .value = NAN};
    /* Two negative factors do not make a resistance. */
    return (FrcEvaluation){.value = has_negative_factor ? -fabs(product) : product};
}

FrcEvaluation frc_model_evaluate(const FrcModel *self, FrcFormulaPoint point)
{
    if (!self->nested)
        return evaluate_directly(self, point);
    g_autofree double *values = g_memdup2(point.values, self->n_variables * sizeof *values);
    const FrcFormulaPoint inner = {&values[self->nested_result + 1], self->nested->nominals};
    values[self->nested_result] = evaluate_directly(self->nested, inner).value;
    return evaluate_directly(self, (FrcFormulaPoint){values, point.nominals});
}

const char *frc_model_find_flaw(FrcEvaluation evaluation, FrcSheet *sheet)
{
    if (evaluation.reason)
        return evaluation.reason;
    if (evaluation.status == FRC_EVALUATION_NO_ROOT)
        return _("the last line never reaches 1, so the load factor to solve for has no root");
    if (evaluation.status == FRC_EVALUATION_UNDEFINED && evaluation.line > 0)
        return frc_sheet_printf(sheet, _("line %u of the formula is undefined"), evaluation.line);
    if (evaluation.status == FRC_EVALUATION_UNDEFINED)
        return _("the model is undefined");
    if (evaluation.value <= 0)
        return frc_sheet_printf(sheet, _("the model gives %s, which is not positive"),
                                FRC_BRIEF(evaluation.value));
    return isnormal(evaluation.value) ? NULL : _("the result is too large or too small");
}
