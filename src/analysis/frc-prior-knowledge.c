/* One to three further tests, with V_r known from earlier ones: EN 1990:2002, D8.4. */
#include "frc-similar-values.h"
#include "frc-study-edits.h"
#include "frc-study.h"
#include "frc-values.h"
#include "frc-wording.h"

enum {
    MAX_TESTS = 3
};
/* Equation (D.27), with room for rounding: a test that is exactly 10 % off still counts. */
static const double GREATEST_DEVIATION = 0.1 + 1e-12;

typedef struct {
    FrcSheet *sheet;
    const FrcValues *values;
    guint n;
    double cov;
    double mean;
    double deviation; /* the greatest, as a share of the mean */
    double eta_k;
    double r_k;
} Further;

static Further evaluate(const FrcValues *values, double cov)
{
    Further self = {.sheet = values->sheet, .values = values, .n = values->used->len, .cov = cov};
    for (guint i = 0; i < self.n; i++)
        self.mean += frc_value_at(values->used, i)->value / self.n;
    for (guint i = 0; i < self.n; i++)
        self.deviation =
            fmax(self.deviation, fabs(frc_value_at(values->used, i)->value / self.mean - 1));
    /* Equations (D.24) and (D.26) */
    self.eta_k =
        self.n == 1 ? 0.9 * exp(-2.31 * cov - cov * cov / 2) : exp(-2 * cov - cov * cov / 2);
    self.r_k = self.deviation > GREATEST_DEVIATION ? NAN : self.eta_k * self.mean;
    return self;
}

static void add_card(const Further *self, FrcStep *step)
{
    const gboolean is_single = self->n == 1;
    const char *cov = TEXT(self, "%s", FRC_GIVEN(self->cov));
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_BOTH);
    card->title = is_single ? _("One further test") : _("Two or three further tests");
    frc_card_add_line(card,
                      (FrcLine){.key = "prior_knowledge.mean",
                                .label = is_single ? _("Test result") : _("Mean of the tests"),
                                .symbol = is_single ? "r_e" : "r_{em}",
                                .value = self->mean,
                                .unit = self->values->unit});
    if (!is_single)
        frc_card_add_line(card, (FrcLine){.label = _("Greatest deviation, at most 0.10"),
                                          .symbol = "max |r_e − r_{em}|/r_{em}",
                                          .value = self->deviation,
                                          .clause = "D.27"});
    frc_card_add_line(card,
                      (FrcLine){
                          .key = "prior_knowledge.eta_k",
                          .label = _("Reduction factor"),
                          .symbol = "η_k",
                          .formula = is_single ? TEXT(self, "%s·exp(−%s·V_r − V_r^2/2)",
                                                      FRC_GIVEN(0.9), FRC_GIVEN(2.31))
                                               : "exp(−2·V_r − V_r^2/2)",
                          .numbers = is_single ? TEXT(self, "%s·exp(−%s·%s − %s^2/2)",
                                                      FRC_GIVEN(0.9), FRC_GIVEN(2.31), cov, cov)
                                               : TEXT(self, "exp(−2·%s − %s^2/2)", cov, cov),
                          .value = self->eta_k,
                          .clause = is_single ? "D.24" : "D.26",
                      });
    frc_card_add_line(
        card, (FrcLine){
                  .key = "prior_knowledge.r_k",
                  .label = _("Characteristic value"),
                  .symbol = "r_k",
                  .formula = is_single ? "η_k·r_e" : "η_k·r_{em}",
                  .numbers = isnan(self->r_k)
                                 ? NULL
                                 : TEXT(self, "%s·%s", FRC_NUM(self->eta_k), FRC_NUM(self->mean)),
                  .value = self->r_k,
                  .unit = self->values->unit,
                  .clause = is_single ? "D.23" : "D.25",
              });
}

static FrcFigure *plot(const Further *self)
{
    FrcFigure *figure = frc_values_plot(self->values);
    if (self->n > 1) {
        frc_values_add_level(figure, _("mean"), FRC_DASH_SOLID, self->mean);
        frc_values_add_level(figure, "+10\u00a0%", FRC_DASH_DOTTED, 1.1 * self->mean);
        frc_values_add_level(figure, "−10\u00a0%", FRC_DASH_DOTTED, 0.9 * self->mean);
    }
    frc_values_add_level(figure, "$r_k$", FRC_DASH_DASHED, self->r_k);
    return figure;
}

static void add_results(const Further *self)
{
    FrcResult *result = frc_result_add(self->sheet->results, "prior_knowledge", FRC_RESULT_OBJECT);
    frc_result_add_counted(result, (FrcQuantity){"n", N_("Number of further tests $n$"),
                                                 FRC_RISK_TOO_HIGH, .value = self->n});
    frc_result_add_quantity(result, (FrcQuantity){"mean", N_("Mean $r_{em}$ of the further tests"),
                                                  FRC_RISK_TOO_HIGH, .value = self->mean});
    frc_result_add_quantity(result, (FrcQuantity){"eta_k", N_("Reduction factor $η_k$"),
                                                  FRC_RISK_TOO_HIGH, .value = self->eta_k})
        ->is_headline = TRUE;
    frc_result_add_quantity(
        result, (FrcQuantity){"r_k", N_("Characteristic value $r_k$ of the further tests"),
                              FRC_RISK_TOO_HIGH, .value = self->r_k})
        ->is_headline = TRUE;
}

static void write_study(const Further *self)
{
    const gboolean disagree = isnan(self->r_k);
    const char *summary = TEXT(self, "$r_k$ = %s", frc_values_show(self->values, self->r_k));
    const char *count = TEXT(self, ngettext("from %u test", "from %u tests", self->n), self->n);
    FrcStep *step = frc_study_begin(
        &frc_study_prior_knowledge, self->sheet,
        (FrcStep){
            .clause = "EN 1990 D8.4",
            .summary = summary,
            .conclusion = disagree ? _("The tests disagree, so they give no characteristic value.")
                                   : TEXT(self, _("The characteristic resistance is %s."), summary),
            .headlines = {{C_("in a narrow place", "Characteristic value"), summary,
                           disagree ? _("the tests disagree") : count},
                          {_("Reduction factor"), TEXT(self, "$η_k$ = %s", FRC_NUM(self->eta_k)),
                           TEXT(self, "$V_r$ = %s", FRC_GIVEN(self->cov))}},
        });
    add_card(self, step);
    frc_step_add_figure(step, plot(self));
    frc_values_offer_diagram(self->sheet, plot(self));
    add_results(self);
    if (disagree)
        frc_sheet_warn(self->sheet, "tests-disagree",
                       _("A test lies %s\u00a0%% from the mean, and D8.4 allows 10\u00a0%%. The "
                         "earlier scatter may not hold here. Make more tests, and evaluate them as "
                         "a single property."),
                       FRC_PERCENT(self->deviation));
}

static void run(const FrcAssignment *assignment)
{
    const FrcDossier *dossier = assignment->dossier;
    FrcSheet *sheet = assignment->sheet;
    const FrcRecord *record = frc_dossier_find_record(dossier, FRC_ELEMENT_PRIOR_KNOWLEDGE);
    const FrcValuesRequest request = {
        FRC_OPTION_FURTHER_COLUMN, FRC_N_OPTIONS,
        _("is not positive, as a resistance must be. Correct it, or exclude the test.")};
    g_auto(FrcValues) values = frc_values_make(dossier, sheet);
    if (frc_study_lacks(&frc_study_prior_knowledge, record, FRC_OPTION_FURTHER_COLUMN, sheet) ||
        !frc_values_read(&values, dossier, request))
        return;
    const FrcPlace place = frc_place_of_option(FRC_OPTION_FURTHER_COLUMN, 0);
    if (values.used->len == 0) {
        frc_sheet_ask(sheet, place,
                      _("Further tests: %s has no value that counts. Enter one to three results."),
                      values.title);
    } else if (values.used->len > MAX_TESTS) {
        frc_sheet_refuse(sheet, place,
                         _("Further tests: %s has %u values, and D8.4 is for three at most. "
                           "Evaluate them as a single property with a known $V$."),
                         values.title, values.used->len);
    } else if (!frc_study_lacks(&frc_study_prior_knowledge, record, FRC_OPTION_FURTHER_COV,
                                sheet)) {
        const Further self = evaluate(&values, ((const FrcPriorKnowledge *)record)->cov);
        write_study(&self);
        frc_similar_values_warn_of_filters(dossier, sheet);
    }
}

static void add_to(FrcDossier *dossier)
{
    FrcPriorKnowledge *options =
        (FrcPriorKnowledge *)frc_dossier_add_record(dossier, FRC_ELEMENT_PRIOR_KNOWLEDGE);
    options->column = frc_dossier_dup_likely_results(dossier);
}

static void remove_from(FrcDossier *dossier)
{
    frc_dossier_remove_record(dossier, FRC_ELEMENT_PRIOR_KNOWLEDGE, 0);
}

const FrcStudyKind frc_study_prior_knowledge = {
    .id = "further-tests",
    .name = N_("Further tests"),
    .purpose = N_("Use it for one to three tests of a member whose scatter is known from many "
                  "earlier tests."),
    .element = FRC_ELEMENT_PRIOR_KNOWLEDGE,
    .first_option = FRC_OPTION_FURTHER_COLUMN,
    .n_options = 2,
    .add = add_to,
    .remove = remove_from,
    .run = run,
};
