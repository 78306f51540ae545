#include "frc-basic-variable.h"

#include "frc-formula.h"
#include "frc-number.h"
#include "frc-root.h"
#include "frc-text.h"
#include "frc-unit.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>

typedef struct {
    const FrcVariable *input;
    guint index;
    const char *name;
    FrcSheet *sheet;
} Context;

static gboolean is_given(double value)
{
    return !isnan(value);
}

static gboolean refuse(const Context *context, FrcOptionId option, const char *reason)
{
    frc_sheet_refuse(context->sheet, frc_place_of_option(option, context->index),
                     _("Variable %s: %s"), context->name, reason);
    return FALSE;
}

static gboolean ask(const Context *context, FrcOptionId option, const char *need)
{
    frc_sheet_ask(context->sheet, frc_place_of_option(option, context->index), _("Variable %s: %s"),
                  context->name, need);
    return FALSE;
}

static gboolean has_centre(const FrcVariable *input)
{
    return is_given(input->mean) || is_given(input->bias) || is_given(input->fractile);
}

static gboolean has_scatter(const FrcVariable *input)
{
    return is_given(input->sd) || is_given(input->cov);
}

static gboolean is_fixed_by_limits(const FrcVariable *input)
{
    const gboolean is_bounded =
        input->family == FRC_FAMILY_UNIFORM || input->family == FRC_FAMILY_TRIANGULAR;
    const gboolean has_limit =
        is_given(input->lower) || is_given(input->mode) || is_given(input->upper);
    return is_bounded && (has_limit || !has_scatter(input));
}

static gboolean check_nothing_is_said_twice(const Context *context)
{
    const FrcVariable *input = context->input;
    if (is_given(input->mean) + is_given(input->bias) + is_given(input->fractile) > 1)
        return refuse(context, is_given(input->mean) ? FRC_OPTION_MEAN : FRC_OPTION_BIAS,
                      _("mean, bias and fractile each fix the mean. Keep only one of them."));
    if (is_given(input->sd) && is_given(input->cov))
        return refuse(context, FRC_OPTION_SD,
                      _("sd and cov both fix the scatter. Keep only one of them."));
    if (is_fixed_by_limits(input) && (has_centre(input) || has_scatter(input)))
        return refuse(context, FRC_OPTION_LOWER,
                      _("its limits alone fix it. Give either limits, or a mean and a scatter."));
    return TRUE;
}

static gboolean check_family_has_parameters(const Context *context)
{
    const FrcVariable *input = context->input;
    if (input->family == FRC_FAMILY_CONSTANT && (has_scatter(input) || is_given(input->fractile)))
        return refuse(context, FRC_OPTION_DISTRIBUTION,
                      _("a constant has no scatter and no fractile. Choose a distribution."));
    if (is_given(input->mode) && input->family != FRC_FAMILY_TRIANGULAR)
        return refuse(context, FRC_OPTION_MODE,
                      _("only a triangular variable has a mode. Remove it."));
    if (is_given(input->upper) && !is_fixed_by_limits(input))
        return refuse(context, FRC_OPTION_UPPER,
                      _("this distribution has no upper limit. Remove it."));
    if (is_given(input->lower) && !is_fixed_by_limits(input) &&
        input->family != FRC_FAMILY_LOGNORMAL)
        return refuse(context, FRC_OPTION_LOWER,
                      _("this distribution takes no lower limit. Remove it."));
    return TRUE;
}

static gboolean resolve_limits(const Context *context, FrcDistribution *distribution)
{
    const FrcVariable *input = context->input;
    if (!is_given(input->lower) || !is_given(input->upper))
        return ask(context, is_given(input->lower) ? FRC_OPTION_UPPER : FRC_OPTION_LOWER,
                   _("give its lower and its upper limit."));
    if (input->lower >= input->upper)
        return refuse(context, FRC_OPTION_UPPER,
                      _("the upper limit must lie above the lower one."));
    if (input->family == FRC_FAMILY_UNIFORM) {
        *distribution = frc_distribution_uniform(input->lower, input->upper);
        return TRUE;
    }
    if (!is_given(input->mode))
        return ask(context, FRC_OPTION_MODE, _("give its mode, the most likely value."));
    if (input->mode < input->lower || input->mode > input->upper)
        return refuse(context, FRC_OPTION_MODE, _("the mode must lie between the limits."));
    *distribution = frc_distribution_triangular(input->lower, input->mode, input->upper);
    return TRUE;
}

static double get_shift(const FrcVariable *input)
{
    return is_given(input->lower) ? input->lower : 0;
}

static double get_nominal_or_one(const FrcVariable *input)
{
    return is_given(input->nominal) ? input->nominal : 1;
}

static gboolean make_with_mean(const FrcVariable *input, double mean, FrcDistribution *distribution)
{
    double sd = is_given(input->sd) ? input->sd : input->cov * fabs(mean);
    if (!has_scatter(input))
        sd = input->family == FRC_FAMILY_EXPONENTIAL ? mean : 0;
    return frc_distribution_from_moments(distribution, input->family, mean, sd, get_shift(input));
}

/* The unknown is the logarithm of the mean's distance from the lower bound. */
static double fractile_miss(double log_excess, void *data)
{
    const FrcVariable *input = data;
    FrcDistribution distribution;
    if (!make_with_mean(input, get_shift(input) + exp(log_excess), &distribution))
        return NAN;
    const double z = gsl_cdf_ugaussian_Pinv(input->fractile);
    return frc_distribution_at(&distribution, z) - get_nominal_or_one(input);
}

static double find_mean(const FrcVariable *input)
{
    if (is_given(input->mean))
        return input->mean;
    if (!is_given(input->fractile))
        return get_nominal_or_one(input) * (is_given(input->bias) ? input->bias : 1);

    FrcVariable trial = *input;
    gsl_function miss = {fractile_miss, &trial};
    const double guess = log(get_nominal_or_one(input) - get_shift(input));
    return get_shift(input) + exp(frc_root_of_rising(&miss, guess, 0.05));
}

static gboolean resolve_moments(const Context *context, FrcDistribution *distribution)
{
    const FrcVariable *input = context->input;
    if (!has_scatter(input) && input->family != FRC_FAMILY_CONSTANT &&
        input->family != FRC_FAMILY_EXPONENTIAL)
        return ask(context, FRC_OPTION_COV,
                   _("give its coefficient of variation (cov) or its standard deviation (sd)."));

    const double mean = find_mean(input);
    if (isnan(mean))
        return refuse(context, FRC_OPTION_FRACTILE,
                      _("no mean puts the nominal value at this fractile. Check the nominal value "
                        "and the scatter."));
    if (make_with_mean(input, mean, distribution))
        return TRUE;
    if (mean <= get_shift(input))
        return refuse(
            context, is_given(input->lower) ? FRC_OPTION_LOWER : FRC_OPTION_MEAN,
            frc_sheet_printf(context->sheet,
                             _("the mean is %s, but this distribution needs one above %s."),
                             FRC_GIVEN(mean), FRC_GIVEN(get_shift(input))));
    return refuse(context, is_given(input->sd) ? FRC_OPTION_SD : FRC_OPTION_COV,
                  _("the scatter is beyond what this distribution can have. Write a coefficient of "
                    "variation as a fraction: 0.07, not 7."));
}

static gboolean check_name(const Context *context, const FrcDossier *dossier)
{
    if (!context->input->name)
        return ask(context, FRC_OPTION_VARIABLE_NAME, _("give it a name."));
    for (guint i = 0; i < context->index; i++) {
        if (g_strcmp0(frc_dossier_get_variable(dossier, i)->name, context->input->name) == 0)
            return refuse(context, FRC_OPTION_VARIABLE_NAME,
                          _("another variable has this name. Rename one of them."));
    }
    return TRUE;
}

static gboolean resolve_text(const Context *context, FrcBasicVariable *variable)
{
    for (FrcOptionId id = FRC_OPTION_NOMINAL; id <= FRC_OPTION_UPPER; id++) {
        if (!frc_record_is_default(&context->input->record, id))
            return refuse(context, FRC_OPTION_VARIABLE_TEXT,
                          _("a text has no number and no distribution. Remove one or the other."));
    }
    variable->nominal = frc_formula_encode_text(context->input->text);
    variable->distribution =
        (FrcDistribution){.mean = variable->nominal, .location = variable->nominal};
    return TRUE;
}

const char *frc_basic_variable_write_symbol(const char *name, gboolean has_formula, FrcSheet *sheet)
{
    const gboolean is_of_formula = has_formula && frc_formula_can_name(name);
    return frc_sheet_take(sheet,
                          is_of_formula ? frc_formula_dup_symbol(name) : frc_text_dup_symbol(name));
}

FrcBasicVariable frc_basic_variable_resolve(const FrcDossier *dossier, guint index, FrcSheet *sheet)
{
    const FrcVariable *input = frc_dossier_get_variable(dossier, index);
    FrcBasicVariable self = {.source = input};
    const gboolean has_formula =
        !frc_formula_is_blank(dossier->formula) || frc_dossier_get_frame(dossier);
    self.symbol = input->name ? frc_basic_variable_write_symbol(input->name, has_formula, sheet)
                              : frc_sheet_printf(sheet, "%u", index + 1);
    const Context context = {input, index, frc_sheet_printf(sheet, "$%s$", self.symbol), sheet};

    if (!check_name(&context, dossier))
        return self;
    if (input->text) {
        self.is_valid = resolve_text(&context, &self);
        return self;
    }
    if (!check_family_has_parameters(&context) || !check_nothing_is_said_twice(&context))
        return self;
    self.is_valid = is_fixed_by_limits(input) ? resolve_limits(&context, &self.distribution)
                                              : resolve_moments(&context, &self.distribution);
    self.has_nominal =
        is_given(input->nominal) || is_given(input->bias) || is_given(input->fractile);
    self.nominal = self.has_nominal ? get_nominal_or_one(input) : self.distribution.mean;
    return self;
}

gboolean frc_basic_variable_is_random(const FrcBasicVariable *self)
{
    return self->source->family != FRC_FAMILY_CONSTANT;
}

gboolean frc_basic_variable_move(FrcBasicVariable *self, double nominal)
{
    FrcDistribution *distribution = &self->distribution;
    const double factor = nominal / self->nominal;
    if (distribution->sd == 0) {
        const gboolean has_bias = distribution->mean != self->nominal && self->nominal != 0;
        distribution->mean =
            has_bias ? factor * distribution->mean : nominal + (distribution->mean - self->nominal);
        distribution->location = distribution->mean;
    } else if (factor >= 0) {
        distribution->mean *= factor;
        distribution->sd *= factor;
        distribution->location *= factor;
        distribution->scale *= factor;
    } else {
        return FALSE;
    }
    self->nominal = nominal;
    return TRUE;
}

void frc_basic_variable_shift(FrcBasicVariable *self, double amount)
{
    self->nominal += amount;
    self->distribution.mean += amount;
    self->distribution.location += amount;
}

void frc_basic_variable_fix(FrcBasicVariable *self, double value)
{
    self->nominal = value;
    self->distribution = (FrcDistribution){.mean = value, .location = value};
}

const char *frc_basic_variable_describe(const FrcBasicVariable *self, double value,
                                        const char *text, FrcSheet *sheet)
{
    const char *unit = self->source->unit;
    if (text)
        return frc_sheet_printf(sheet, "$%s$ = “%s”", self->symbol, frc_sheet_quote(sheet, text));
    return frc_sheet_printf(sheet, "$%s$ = %s%s%s", self->symbol, frc_number_brief(value, 6).text,
                            unit ? "\u00a0" : "", unit ? frc_sheet_quote(sheet, unit) : "");
}

gboolean frc_basic_variable_convert(const FrcBasicVariable *self, guint index, const char *unit,
                                    double *factor, FrcSheet *sheet)
{
    const char *own = self->source->unit;
    const gboolean converts = frc_unit_match(own, unit, factor) <= FRC_UNITS_CONVERTIBLE;
    const gboolean is_ratio = !own || g_str_equal(own, "rad");
    const FrcPlace place = frc_place_of_option(FRC_OPTION_VARIABLE_UNIT, index);
    if (self->source->text)
        frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_VARIABLE_TEXT, index),
                         _("Variable $%s$ must be a number. Remove its text."), self->symbol);
    else if (!unit && !is_ratio)
        frc_sheet_refuse(sheet, place, _("Variable $%s$ is a ratio. Remove its unit."),
                         self->symbol);
    else if (unit && !(own && converts))
        frc_sheet_refuse(sheet, place, _("Variable $%s$ needs a unit such as %s. Enter one."),
                         self->symbol, unit);
    else
        return TRUE;
    return FALSE;
}
