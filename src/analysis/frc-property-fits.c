/* Four laws fitted to a single property, ranked by Anderson-Darling. */
#include "frc-property-private.h"

typedef struct {
    FrcFit fits[FRC_N_FITS]; /* the best first */
    guint count;
} Ranking;

static const char *name_law(const FrcFit *fit)
{
    return _(frc_option_get(FRC_OPTION_DISTRIBUTION)->choices[fit->family].label);
}

static Ranking rank(const FrcSample *sample)
{
    Ranking ranking = {0};
    for (guint i = 0; i < FRC_N_FITS; i++) {
        const FrcFit *fit = &sample->fits[i];
        if (!frc_fit_exists(fit))
            continue;
        guint place = ranking.count++;
        for (; place > 0 && ranking.fits[place - 1].anderson_darling > fit->anderson_darling;
             place--)
            ranking.fits[place] = ranking.fits[place - 1];
        ranking.fits[place] = *fit;
    }
    return ranking;
}

/* A law keeps its colour and dash, whatever its rank. */
static FrcLayer style_of(const FrcFit *fit)
{
    static const FrcDash dashes[FRC_N_FITS] = {FRC_DASH_SOLID, FRC_DASH_DASHED, FRC_DASH_DOTTED,
                                               FRC_DASH_DASHED};
    const guint index = fit->family - FRC_FAMILY_NORMAL;
    return (FrcLayer){.kind = FRC_LAYER_CURVE,
                      .ink = FRC_INK_SERIES,
                      .series = index,
                      .dash = dashes[index],
                      .legend = name_law(fit)};
}

static FrcFigure *plot_histogram(const FrcPropertyStudy *self, const Ranking *ranking)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "fits",
        .title = frc_property_entitle(self, _("Histogram")),
        .description = _("A histogram of the values, with the density of each fitted law"),
        .x = {.title = self->values.title},
        .y = {.title = _("Density"), .includes_zero = TRUE},
    });
    frc_property_add_histogram(self, figure);
    for (guint i = 0; i < ranking->count; i++)
        frc_property_add_density(figure, &ranking->fits[i], style_of(&ranking->fits[i]));
    return figure;
}

static const char *title_ordinate(const FrcFit *fit)
{
    if (fit->family == FRC_FAMILY_WEIBULL)
        return "$ln(−ln(1 − F))$";
    return fit->family == FRC_FAMILY_GUMBEL ? "$−ln(−ln F)$" : _("Standard normal value $z$");
}

static FrcFigure *plot_paper(const FrcPropertyStudy *self, const FrcFit *fit,
                             const char *const *tips)
{
    const GArray *values = self->main->values;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "fit-paper",
        .variant = name_law(fit),
        .title = _("Probability paper"),
        .description =
            _("The values on the paper of one law, where they follow the line if it fits"),
        .is_always_printed = TRUE,
        .x = {.title = self->values.title, .is_logarithmic = frc_fit_is_logarithmic(fit)},
        .y = {.title = title_ordinate(fit)},
    });
    FrcLayer *line = frc_figure_add_layer(figure, style_of(fit));
    FrcLayer *points = frc_figure_add_layer(figure, (FrcLayer){.legend = _("tests")});
    for (guint i = 0; i < values->len; i++) {
        const FrcValue *value = frc_value_at(values, i);
        /* Blom's plotting position */
        const double ordinate = frc_fit_get_ordinate(fit, (i + 0.625) / (values->len + 0.25));
        frc_layer_add_point(points, (FrcPoint){value->value, ordinate, (int)value->row, tips[i]});
        if (i == 0 || i + 1 == values->len)
            frc_layer_add(line, frc_fit_at_ordinate(fit, ordinate), ordinate);
    }
    return figure;
}

static void add_figures(const FrcPropertyStudy *self, FrcStep *step, const Ranking *ranking)
{
    const GArray *values = self->main->values;
    g_autofree const char **tips = g_new0(const char *, values->len);
    for (guint i = 0; i < values->len; i++)
        tips[i] = frc_values_describe(&self->values, frc_value_at(values, i));
    frc_step_add_figure(step, plot_histogram(self, ranking));
    for (guint i = 0; i < ranking->count; i++)
        frc_step_add_figure(step, plot_paper(self, &ranking->fits[i], tips));
}

static const char *describe_parameters(const FrcPropertyStudy *self, const FrcFit *fit)
{
    if (fit->family == FRC_FAMILY_WEIBULL)
        return TEXT(self, _("shape %s, scale %s"), FRC_NUM(1 / fit->scale),
                    FRC_NUM(exp(fit->location)));
    if (fit->family == FRC_FAMILY_GUMBEL)
        return TEXT(self, _("location %s, scale %s"), FRC_NUM(fit->location), FRC_NUM(fit->scale));
    return TEXT(self,
                fit->family == FRC_FAMILY_LOGNORMAL ? "$m_y$ = %s, $s_y$ = %s"
                                                    : "$m_x$ = %s, $s_x$ = %s",
                FRC_NUM(fit->location), FRC_NUM(fit->scale));
}

static void add_table(const FrcPropertyStudy *self, FrcStep *step, const Ranking *ranking)
{
    const char *const header[] = {_("Law"),  _("Parameters"), _("At 5\u00a0%"),
                                  "$A^2$",   _("Corrected"),  _("Limit"),
                                  _("Mean"), "$V$",           NULL};
    FrcSheetTable *table = frc_step_add_table(
        step, "fits", frc_property_entitle(self, _("The laws, the best first")), 3, header);
    for (guint i = 0; i < ranking->count; i++) {
        const FrcFit *fit = &ranking->fits[i];
        const FrcSheetCell cells[] = {
            frc_text_cell(name_law(fit)),
            frc_text_cell(describe_parameters(self, fit)),
            frc_text_cell(frc_test_rejects(fit->test) ? _("rejected") : _("not rejected")),
            frc_number_cell(self->sheet, fit->anderson_darling),
            frc_number_cell(self->sheet, fit->test.statistic),
            frc_digits_cell(self->sheet, fit->test.limit, FRC_GIVEN(fit->test.limit)),
            frc_number_cell(self->sheet, fit->mean),
            frc_number_cell(self->sheet, fit->sd / fit->mean),
        };
        frc_sheet_table_add_row(table, cells);
    }
}

static void add_offers(const FrcPropertyStudy *self, FrcStep *step, const Ranking *ranking)
{
    step->offers_title = _("Take into the model");
    for (guint i = 0; i < ranking->count; i++) {
        const FrcFit *fit = &ranking->fits[i];
        FrcDossier *offer = frc_step_add_offer(step, TEXT(self, _("%s variable"), name_law(fit)));
        frc_property_offer_variable(self, offer, self->values.column, fit, self->main->n);
    }
}

static gboolean rejects_assumed_law(const FrcPropertyStudy *self, const FrcSample *sample)
{
    /* Groups that differ are bound to spoil the fit of all tests together. */
    if (!sample->name && sample != self->main)
        return FALSE;
    return frc_test_rejects(sample->fits[self->is_lognormal ? 1 : 0].test);
}

static const char *conclude(const FrcPropertyStudy *self, const Ranking *ranking)
{
    guint rejected = 0;
    for (guint i = 0; i < ranking->count; i++)
        rejected += frc_test_rejects(ranking->fits[i].test);
    const char *best = name_law(&ranking->fits[0]);
    if (rejected == ranking->count)
        return TEXT(self, _("%s fits best, but the test rejects every law."), best);
    if (rejected == 0)
        return TEXT(
            self,
            _("%s fits best, but the test rejects none: the values cannot tell the laws apart."),
            best);
    return TEXT(self, _("%s fits best, and the test rejects %u of the %u laws."), best, rejected,
                ranking->count);
}

void frc_property_add_fits(const FrcPropertyStudy *self)
{
    const Ranking ranking = rank(self->main);
    FrcStep *step = frc_study_begin(
        &frc_study_fits, self->sheet,
        (FrcStep){
            .title = TEXT(self, _("Fits to %s"), self->values.title),
            .clause = _("not in EN 1990"),
            .introduction =
                _("The smaller the Anderson-Darling distance $A^2$, the better the fit."),
            .summary = _("too few values"),
            .conclusion = TEXT(self, _("A fit needs at least %d values that are not all the same."),
                               FRC_MIN_FITTED_VALUES),
        });
    frc_property_set_headlines(self, step);
    if (ranking.count == 0)
        return;
    step->summary = TEXT(self, _("%s fits best"), name_law(&ranking.fits[0]));
    step->conclusion = conclude(self, &ranking);
    add_figures(self, step, &ranking);
    add_table(self, step, &ranking);
    add_offers(self, step, &ranking);
    frc_property_add_correlations(self, step);
    const char *misfits = frc_property_list_samples(self, rejects_assumed_law);
    if (misfits)
        frc_sheet_warn(self->sheet, "fit-rejected",
                       _("The Anderson-Darling test rejects the assumed law for %s. Look on the "
                         "probability paper for outliers, or for series that should be groups."),
                       misfits);
}
