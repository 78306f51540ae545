/* The transfer factor of a proof load, after Marx, Grünberg and Schacht 2019. */
#include "frc-study-edits.h"
#include "frc-study.h"
#include "frc-values.h"
#include "frc-wording.h"

#include <gsl/gsl_cdf.h>

enum {
    GREATEST_SMALL_LOT = 20,
    PLOTTED_POINTS = 20,
};

typedef struct {
    FrcSheet *sheet;
    const FrcProofLoad *options;
    const FrcTarget *target;
    double n;
    double members; /* infinite for many */
} Proof;

/* Nearly always, the weakest of n members lies no more than z standard deviations above the mean.
 */
static double find_weakest(const Proof *self, double n)
{
    return gsl_cdf_ugaussian_Pinv(-expm1(log(self->options->error_probability) / n));
}

static double find_weakest_untested(const Proof *self, double n)
{
    return gsl_cdf_ugaussian_Pinv(
        -expm1(log1p(-self->options->error_probability) / (self->members - n)));
}

static double find_for_many(const Proof *self, double n)
{
    return exp(self->options->cov *
               (find_weakest(self, n) + self->target->alpha_r * self->target->beta));
}

static gboolean is_small_lot(const Proof *self)
{
    return self->members <= GREATEST_SMALL_LOT;
}

static double find_unraised(const Proof *self, double n)
{
    if (n == self->members)
        return 1;
    if (!is_small_lot(self))
        return find_for_many(self, n);
    return exp(self->options->cov * (find_weakest(self, n) - find_weakest_untested(self, n)));
}

static double find_factor(const Proof *self, double n)
{
    return fmax(1, find_unraised(self, n));
}

/* NaN unless the rule for small lots applies. */
static double find_other_factor(const Proof *self, double n)
{
    return is_small_lot(self) && n < self->members ? fmax(1, find_for_many(self, n)) : NAN;
}

static const char *operand(const Proof *self, double value)
{
    return value < 0 ? TEXT(self, "(%s)", FRC_NUM(value)) : NUMBER(self, value);
}

static FrcLine write_for_many(const Proof *self, const char *key, const char *label,
                              const char *symbol)
{
    const double unraised = find_for_many(self, self->n);
    return (FrcLine){
        .key = key,
        .label = label,
        .symbol = symbol,
        .formula = "exp(V·(z + α_R·β))",
        .numbers = TEXT(self, "exp(%s·(%s + %s·%s))", FRC_GIVEN(self->options->cov),
                        FRC_NUM(find_weakest(self, self->n)), FRC_GIVEN(self->target->alpha_r),
                        FRC_GIVEN(self->target->beta)),
        .value = unraised,
        .note = unraised < 1 ? _("It is raised to 1.") : NULL,
    };
}

static void add_small_lot_lines(const Proof *self, FrcCard *card)
{
    const double untested = find_weakest_untested(self, self->n);
    const double unraised = find_unraised(self, self->n);
    frc_card_add_line(card, (FrcLine){
                                .label = _("The weakest untested member"),
                                .symbol = "z_u",
                                .formula = "Φ^{−1}(1 − (1 − p)^{1/(N − n)})",
                                .numbers = TEXT(self, "Φ^{−1}(1 − %s^{1/%s})",
                                                FRC_GIVEN(1 - self->options->error_probability),
                                                FRC_COUNT(self->members - self->n)),
                                .value = untested,
                            });
    frc_card_add_line(
        card, (FrcLine){
                  .key = unraised < 1 ? NULL : "proof_load.gamma",
                  .label = _("Transfer factor for a small lot"),
                  .symbol = "γ",
                  .formula = "exp(V·(z − z_u))",
                  .numbers = TEXT(self, "exp(%s·(%s − %s))", FRC_GIVEN(self->options->cov),
                                  FRC_NUM(find_weakest(self, self->n)), operand(self, untested)),
                  .value = unraised,
                  .note = unraised < 1 ? _("It is raised to 1.") : NULL,
              });
    frc_card_add_line(card, write_for_many(self, NULL, _("By the rule for many members"), "γ_∞"));
}

static void add_card(const Proof *self, FrcStep *step)
{
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_BOTH);
    card->title = _("Transfer factor");
    if (self->n == self->members) {
        frc_card_add_line(card, (FrcLine){.key = "proof_load.gamma",
                                          .label = _("Every member is tested"),
                                          .symbol = "γ",
                                          .value = 1});
        return;
    }
    frc_card_add_line(
        card, (FrcLine){
                  .label = _("The weakest tested member"),
                  .symbol = "z",
                  .formula = "Φ^{−1}(1 − p^{1/n})",
                  .numbers = TEXT(self, "Φ^{−1}(1 − %s^{1/%s})",
                                  FRC_GIVEN(self->options->error_probability), FRC_COUNT(self->n)),
                  .value = find_weakest(self, self->n),
              });
    const char *key = find_unraised(self, self->n) < 1 ? NULL : "proof_load.gamma";
    if (is_small_lot(self))
        add_small_lot_lines(self, card);
    else
        frc_card_add_line(card,
                          write_for_many(self, key, _("Transfer factor for many members"), "γ"));
}

/* The numbers of tested members that the plot and the table show: 1, 2, 3 and then wider steps. */
static double find_next_count(const Proof *self, double n)
{
    const double last = fmin(self->members, fmax(PLOTTED_POINTS, self->n));
    const double next = n < PLOTTED_POINTS ? n + 1 : fmin(ceil(1.5 * n), last);
    return n < last ? next : NAN;
}

static const char *describe(const Proof *self, double n, double factor)
{
    return TEXT(self, "$n$ = %s\n$γ$ = %s", FRC_COUNT(n), FRC_NUM(factor));
}

static FrcFigure *plot(const Proof *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "proof-load",
        .title = _("How many members, at what load"),
        .description = _("The transfer factor against the number of members that are tested"),
        .x = {.title = _("Members tested $n$"),
              .includes_zero = self->n <= PLOTTED_POINTS,
              .is_logarithmic = self->n > PLOTTED_POINTS},
        .y = {.title = _("Test load over design load $γ$")},
    });
    const char *rule = is_small_lot(self) ? _("rule for a small lot") : _("rule for many members");
    frc_layer_add(
        frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_LEVEL, .dash = FRC_DASH_DOTTED}),
        0, 1);
    FrcLayer *other =
        frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_CURVE,
                                                .dash = FRC_DASH_DASHED,
                                                .legend = _("rule for many members")});
    FrcLayer *curve = frc_figure_add_layer(
        figure, (FrcLayer){.kind = FRC_LAYER_CURVE, .ink = FRC_INK_ANNEX_D, .legend = rule});
    FrcLayer *points = frc_figure_add_layer(figure, (FrcLayer){.ink = FRC_INK_ANNEX_D});
    double n = 1;
    while (!isnan(n)) {
        const double factor = find_factor(self, n);
        frc_layer_add(other, n, find_other_factor(self, n));
        frc_layer_add(curve, n, factor);
        frc_layer_add_point(points, (FrcPoint){n, factor, FRC_NO_ROW, describe(self, n, factor)});
        n = find_next_count(self, n);
    }
    const double chosen = find_factor(self, self->n);
    FrcLayer *emblem = frc_figure_add_layer(
        figure,
        (FrcLayer){.kind = FRC_LAYER_EMBLEM, .ink = FRC_INK_ANNEX_D, .legend = _("this test")});
    frc_layer_add_point(emblem,
                        (FrcPoint){self->n, chosen, FRC_NO_ROW, describe(self, self->n, chosen)});
    return figure;
}

static void add_table(const Proof *self, FrcStep *step)
{
    const char *const header[] = {_("Tested $n$"), "$γ$",
                                  is_small_lot(self) ? _("$γ_∞$ for many members") : NULL, NULL};
    FrcSheetTable *table =
        frc_step_add_table(step, "proof-load", _("The factor for each number of tests"), 0, header);
    double n = 1;
    while (!isnan(n)) {
        const FrcSheetCell cells[] = {frc_count_cell(self->sheet, (guint)n),
                                      frc_number_cell(self->sheet, find_factor(self, n)),
                                      frc_number_cell(self->sheet, find_other_factor(self, n))};
        frc_sheet_table_add_row(table, cells);
        n = find_next_count(self, n);
    }
}

static void add_offers(const Proof *self, FrcStep *step)
{
    static const struct {
        const char *label;
        double cov;
    } modes[] = {
        {N_("Steel in tension"), 0.07},
        {N_("Concrete in compression"), 0.167},
        {N_("Concrete in tension"), 0.2},
    };
    step->offers_title = _("Take $V$ from the failure mode");
    for (guint i = 0; i < G_N_ELEMENTS(modes); i++) {
        FrcDossier *offer = frc_step_add_offer(
            step, TEXT(self, "%s: %s", _(modes[i].label), FRC_GIVEN(modes[i].cov)));
        FrcProofLoad *changed =
            (FrcProofLoad *)frc_dossier_add_record(offer, FRC_ELEMENT_PROOF_LOAD);
        frc_record_copy_options(&changed->record, &self->options->record);
        changed->cov = modes[i].cov;
    }
}

static void add_warnings(const Proof *self)
{
    const double other = find_other_factor(self, self->n);
    if (!isnan(other))
        frc_sheet_warn(self->sheet, "small-lot",
                       _("The rule for up to %d members holds no $β$: it accepts a chance of "
                         "%s\u00a0%% that an untested member fails at the design load. If that is "
                         "too much, use $γ_∞$ = %s from the rule for many members."),
                       GREATEST_SMALL_LOT, FRC_BRIEF(100 * self->options->error_probability),
                       FRC_NUM(other));
    const double unraised = find_unraised(self, self->n);
    if (unraised < 1)
        frc_sheet_warn(self->sheet, "raised-to-one",
                       _("The formula gives $γ$ = %s, which is raised to 1: a test below the "
                         "design load proves nothing."),
                       FRC_NUM(unraised));
}

static void add_results(const Proof *self)
{
    FrcResult *result = frc_result_add(self->sheet->results, "proof_load", FRC_RESULT_OBJECT);
    frc_result_add_quantity(result,
                            (FrcQuantity){"gamma", N_("Transfer factor $γ$"), FRC_RISK_TOO_LOW,
                                          .value = find_factor(self, self->n)})
        ->is_headline = TRUE;
    frc_result_add_quantity(
        result, (FrcQuantity){"gamma_many", N_("Transfer factor $γ_∞$ for many members"),
                              FRC_RISK_TOO_LOW, .value = find_other_factor(self, self->n)});
}

static const char *name_basis(const Proof *self)
{
    if (self->n == self->members)
        return _("every member is tested");
    if (is_small_lot(self))
        return _("rule for a small lot");
    return TEXT(self, _("for $β$ = %s"), FRC_GIVEN(self->target->beta));
}

static FrcStep *add_step(const Proof *self)
{
    const char *factor = NUMBER(self, find_factor(self, self->n));
    const char *share = isinf(self->members) ? TEXT(self, _("%s of many"), FRC_COUNT(self->n))
                                             : TEXT(self, _("%s of %s"), FRC_COUNT(self->n),
                                                    FRC_COUNT(self->members));
    const char *summary = TEXT(self, "$γ$ = %s", factor);
    return frc_study_begin(
        &frc_study_proof_load, self->sheet,
        (FrcStep){
            .clause = _("Marx et al. 2019"),
            .introduction = is_small_lot(self)
                                ? NULL
                                : _("The source takes $β$ = 3.2 for a sound existing structure."),
            .summary = summary,
            .conclusion = TEXT(self,
                               _("Load %s members to %s times the design load. If they carry it, "
                                 "all count as verified."),
                               share, factor),
            .headlines = {{_("Transfer factor"), summary, name_basis(self)},
                          {_("Members tested"), share,
                           TEXT(self, "$V$ = %s", FRC_GIVEN(self->options->cov))}},
        });
}

static void run(const FrcAssignment *assignment)
{
    const FrcDossier *dossier = assignment->dossier;
    FrcSheet *sheet = assignment->sheet;
    const FrcRecord *record = frc_dossier_find_record(dossier, FRC_ELEMENT_PROOF_LOAD);
    if (frc_study_lacks(&frc_study_proof_load, record, FRC_OPTION_TESTED, sheet) ||
        frc_study_lacks(&frc_study_proof_load, record, FRC_OPTION_PROOF_COV, sheet))
        return;
    const FrcProofLoad *options = (const FrcProofLoad *)record;
    const Proof self = {sheet, options, &dossier->target, (double)options->tested,
                        options->members == FRC_NO_INTEGER ? INFINITY : (double)options->members};
    if (self.n > self.members) {
        frc_sheet_refuse(sheet, frc_place_of_option(FRC_OPTION_TESTED, 0),
                         _("Proof load: %s members are tested, but there are only %s. Lower the "
                           "number tested, or raise that of the members."),
                         FRC_COUNT(self.n), FRC_COUNT(self.members));
        return;
    }
    FrcStep *step = add_step(&self);
    add_card(&self, step);
    frc_step_add_figure(step, plot(&self));
    add_table(&self, step);
    add_offers(&self, step);
    add_warnings(&self);
    add_results(&self);
    if (dossier->tests->rows->len == 0)
        frc_values_offer_diagram(sheet, plot(&self));
}

/* It starts with the widest scatter among the failure modes. */
static void add_to(FrcDossier *dossier)
{
    FrcProofLoad *options = (FrcProofLoad *)frc_dossier_add_record(dossier, FRC_ELEMENT_PROOF_LOAD);
    options->tested = 1;
    options->cov = 0.2;
}

static void remove_from(FrcDossier *dossier)
{
    frc_dossier_remove_record(dossier, FRC_ELEMENT_PROOF_LOAD, 0);
}

const FrcStudyKind frc_study_proof_load = {
    .id = "proof-load",
    .name = N_("Proof load"),
    .purpose = N_("Use it to verify like members of a structure by loading only some of them."),
    .element = FRC_ELEMENT_PROOF_LOAD,
    .first_option = FRC_OPTION_TESTED,
    .n_options = FRC_OPTION_ERROR_PROBABILITY - FRC_OPTION_TESTED + 1,
    .add = add_to,
    .remove = remove_from,
    .run = run,
};
