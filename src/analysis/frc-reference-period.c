/* β and a Gumbel load over another reference period, where the years are independent. */
#include "frc-factor-check.h"
#include "frc-limit-state.h"
#include "frc-study.h"
#include "frc-values.h"
#include "frc-wording.h"

#include <gsl/gsl_cdf.h>

enum {
    CURVE_POINTS = 80
};

typedef struct {
    FrcSheet *sheet;
    const FrcReferencePeriod *options;
    double n; /* the new period over the old */
} Conversion;

/* EN 1990:2002, (C.3). In logarithms, because Φ(β) rounds to 1. */
static double convert_index(double beta, double n)
{
    const double log_survival = n * (beta > 0 ? log1p(-frc_probability_of_index(beta))
                                              : log(frc_probability_of_index(-beta)));
    return log_survival > -M_LN2 ? gsl_cdf_ugaussian_Qinv(-expm1(log_survival))
                                 : gsl_cdf_ugaussian_Pinv(exp(log_survival));
}

static double get_sd(const Conversion *self)
{
    return self->options->mean * self->options->cov;
}

/* The greatest of n Gumbel values is one again, shifted. */
static double convert_mean(const Conversion *self, double n)
{
    return self->options->mean + get_sd(self) * sqrt(6) / M_PI * log(n);
}

static void add_lines(const Conversion *self, FrcCard *card)
{
    const FrcReferencePeriod *options = self->options;
    const double mean = convert_mean(self, self->n);
    const FrcLine lines[] = {
        {.label = _("The new period over the old"),
         .symbol = "n",
         .numbers = TEXT(self, "\\frac{%s}{%s}", FRC_GIVEN(options->to), FRC_GIVEN(options->from)),
         .value = self->n},
        {.key = "reference_period.beta",
         .label = _("Reliability index"),
         .symbol = "β_n",
         .formula = "Φ^{−1}(Φ(β)^n)",
         .numbers = TEXT(self, "Φ^{−1}(Φ(%s)^{%s})", FRC_GIVEN(options->beta), FRC_BRIEF(self->n)),
         .value = convert_index(options->beta, self->n),
         .clause = "C6"},
        {.key = "reference_period.mean",
         .label = _("Mean of the greatest load"),
         .symbol = "μ_n",
         .formula = "μ·(1 + V·\\frac{\\sqrt{6}}{π}·ln(n))",
         .numbers = TEXT(self, "%s·(1 + %s·%s·ln(%s))", FRC_GIVEN(options->mean),
                         FRC_GIVEN(options->cov), FRC_NUM(sqrt(6) / M_PI), FRC_BRIEF(self->n)),
         .value = mean},
        {.key = "reference_period.cov",
         .label = _("Its standard deviation stays"),
         .symbol = "V_n",
         .formula = "\\frac{μ·V}{μ_n}",
         .numbers = TEXT(self, "\\frac{%s}{%s}", FRC_NUM(get_sd(self)), FRC_NUM(mean)),
         .value = get_sd(self) / mean},
    };
    for (guint i = 0; i < G_N_ELEMENTS(lines); i++) {
        if (!isnan(lines[i].value))
            frc_card_add_line(card, lines[i]);
    }
}

static double convert(const Conversion *self, gboolean is_load, double years)
{
    const double n = years / self->options->from;
    return is_load ? convert_mean(self, n) : convert_index(self->options->beta, n);
}

static FrcFigure *plot(const Conversion *self, gboolean is_load)
{
    const double years[] = {self->options->from, self->options->to};
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = is_load ? "period-load" : "period-index",
        .title = is_load ? _("The longer, the greater the load") : _("The longer, the lower $β$"),
        .description = _("The converted value against the reference period"),
        .x = {.title = _("Reference period [years]"), .is_logarithmic = TRUE},
        .y = {.title = is_load ? _("Mean of the greatest load") : _("Reliability index $β$")},
    });
    const double first = fmin(1, fmin(years[0], years[1]));
    const double last = fmax(100, fmax(years[0], years[1]));
    FrcLayer *curve =
        frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_CURVE, .ink = FRC_INK_ANNEX_D});
    for (guint i = 0; i <= CURVE_POINTS; i++) {
        const double period = first * pow(last / first, (double)i / CURVE_POINTS);
        frc_layer_add(curve, period, convert(self, is_load, period));
    }
    for (guint i = 0; i < 2; i++) {
        const double value = convert(self, is_load, years[i]);
        const FrcLayer style = {.kind = FRC_LAYER_EMBLEM,
                                .ink = FRC_INK_ANNEX_D,
                                .is_hollow = i == 0,
                                .legend = i == 0 ? _("given") : _("converted")};
        frc_layer_add_point(frc_figure_add_layer(figure, style),
                            (FrcPoint){years[i], value, FRC_NO_ROW, NUMBER(self, value)});
    }
    return figure;
}

static void offer_load(const Conversion *self, FrcStep *step)
{
    const double mean = convert_mean(self, self->n);
    step->offers_title = _("If the load is relative to its characteristic value");
    FrcDossier *offer = frc_step_add_offer(step, _("Use It as $Q$ of the Factor Check"));
    const FrcLoadPreset load = {
        .name = "Q", .family = FRC_FAMILY_GUMBEL, .mean = mean, .cov = get_sd(self) / mean};
    frc_load_preset_add(&load, offer);
}

static void add_results(const Conversion *self)
{
    FrcResult *result = frc_result_add(self->sheet->results, "reference_period", FRC_RESULT_OBJECT);
    result->title = _("new reference period");
    const double mean = convert_mean(self, self->n);
    const FrcQuantity quantities[] = {
        {"beta", N_("Reliability index $β$"), FRC_RISK_TOO_HIGH,
         .value = convert_index(self->options->beta, self->n)},
        {"mean", N_("Mean of the greatest load"), FRC_RISK_TOO_LOW, .value = mean},
        {"cov", N_("CoV of the greatest load"), FRC_RISK_TOO_LOW, .value = get_sd(self) / mean},
    };
    frc_result_add_quantities(result, quantities, G_N_ELEMENTS(quantities));
}

static FrcHeadline write_headline(const Conversion *self, double years)
{
    const char *name = TEXT(self, _("Period of %s a"), FRC_GIVEN(years));
    const char *load = TEXT(self, "$μ$ = %s", FRC_NUM(convert(self, TRUE, years)));
    if (isnan(self->options->beta))
        return (FrcHeadline){name, load, NULL};
    return (FrcHeadline){name, TEXT(self, "$β$ = %s", FRC_NUM(convert(self, FALSE, years))),
                         isnan(self->options->mean) ? NULL : load};
}

static gboolean check(const Conversion *self)
{
    const FrcReferencePeriod *options = self->options;
    const FrcStudyKind *kind = &frc_study_reference_period;
    if (isnan(options->mean) && isnan(options->cov) &&
        frc_study_lacks(kind, &options->record, FRC_OPTION_PERIOD_BETA, self->sheet))
        return FALSE;
    if (isnan(options->mean) != isnan(options->cov))
        return !frc_study_lacks(
            kind, &options->record,
            isnan(options->mean) ? FRC_OPTION_PERIOD_MEAN : FRC_OPTION_PERIOD_COV, self->sheet);
    if (!(convert_mean(self, self->n) <= 0))
        return TRUE;
    frc_sheet_refuse(self->sheet, frc_place_of_option(FRC_OPTION_PERIOD_TO, 0),
                     _("Reference period: over so short a time the mean load would be %s, so the "
                       "Gumbel law no longer describes it. Choose a longer period."),
                     FRC_NUM(convert_mean(self, self->n)));
    return FALSE;
}

static void run(const FrcAssignment *assignment)
{
    const FrcReferencePeriod *options = (const FrcReferencePeriod *)frc_dossier_find_record(
        assignment->dossier, FRC_ELEMENT_REFERENCE_PERIOD);
    const Conversion self = {assignment->sheet, options, options->to / options->from};
    if (!check(&self))
        return;
    const FrcHeadline given = write_headline(&self, options->from);
    const FrcHeadline converted = write_headline(&self, options->to);
    FrcStep *step = frc_study_begin(
        &frc_study_reference_period, self.sheet,
        (FrcStep){
            .clause = "EN 1990:2002, C6",
            .introduction = _("The years count as independent. Where the resistance or a permanent "
                              "load governs they are not, and $β$ changes less."),
            .summary = converted.factor,
            .conclusion = TEXT(&self, _("%s over %s a becomes %s over %s a."), given.factor,
                               FRC_GIVEN(options->from), converted.factor, FRC_GIVEN(options->to)),
            .headlines = {given, converted},
        });
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_BOTH);
    card->title = converted.name;
    add_lines(&self, card);
    if (!isnan(options->beta))
        frc_step_add_figure(step, plot(&self, FALSE));
    if (!isnan(options->mean))
        frc_step_add_figure(step, plot(&self, TRUE));
    if (!isnan(options->mean) && frc_study_is_in(&frc_study_factor_check, assignment->dossier))
        offer_load(&self, step);
    if (frc_sheet_wants_diagram(self.sheet))
        self.sheet->diagram = plot(&self, isnan(options->beta));
    add_results(&self);
}

/* It starts with the target over 50 years, as an index for one. */
static void add_to(FrcDossier *dossier)
{
    FrcReferencePeriod *options =
        (FrcReferencePeriod *)frc_dossier_add_record(dossier, FRC_ELEMENT_REFERENCE_PERIOD);
    options->from = 50;
    options->to = 1;
    options->beta = dossier->target.beta;
}

static void remove_from(FrcDossier *dossier)
{
    frc_dossier_remove_record(dossier, FRC_ELEMENT_REFERENCE_PERIOD, 0);
}

const FrcStudyKind frc_study_reference_period = {
    .id = "reference-period",
    .name = N_("Reference period"),
    .purpose = N_("Use it to convert $β$, or a Gumbel load, from one period to another."),
    .element = FRC_ELEMENT_REFERENCE_PERIOD,
    .first_option = FRC_OPTION_PERIOD_FROM,
    .n_options = FRC_OPTION_PERIOD_COV - FRC_OPTION_PERIOD_FROM + 1,
    .add = add_to,
    .remove = remove_from,
    .run = run,
};
