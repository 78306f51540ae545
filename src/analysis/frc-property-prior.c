/* A conjugate prior on the logarithms of a single property: the JCSS model, as in Graubner, Schmidt
 * and Daus 2007. */
#include "frc-property-private.h"

#include "frc-study-edits.h"
#include "frc-unit.h"

#include <gsl/gsl_cdf.h>

/* For the strength of concrete in MPa, each with n′ = 3 and ν′ = 10. */
static const struct {
    guint f_ck;
    double log_mean;
    double log_sd;
} CONCRETES[] = {
    {15, 3.40, 0.14}, {20, 3.53, 0.13}, {25, 3.65, 0.12}, {30, 3.75, 0.11}, {35, 3.85, 0.09}};

gboolean frc_property_check_prior(const FrcPropertyStudy *self)
{
    for (FrcOptionId id = FRC_OPTION_PRIOR_LOG_MEAN; id <= FRC_OPTION_PRIOR_DOF; id++) {
        if (frc_study_lacks(&frc_study_prior, &self->prior->record, id, self->sheet))
            return FALSE;
    }
    if (!self->is_lognormal)
        frc_sheet_refuse(
            self->sheet, frc_place_of_option(FRC_OPTION_PROPERTY_DISTRIBUTION, 0),
            _("A prior acts on the logarithms. Choose the lognormal law, or remove the prior."));
    else if (self->knowledge == FRC_COV_KNOWN)
        frc_sheet_refuse(self->sheet, frc_place_of_option(FRC_OPTION_COV_KNOWN, 0),
                         _("A prior and a known $V$ both claim to know the scatter. Clear the "
                           "known $V$, or remove the prior."));
    return self->is_lognormal && self->knowledge == FRC_COV_UNKNOWN;
}

static FrcFractileFactor find_factor(const FrcPosterior *posterior, double z)
{
    const double t =
        posterior->dof >= 1 && posterior->log_sd > 0 ? frc_student_at(z, posterior->dof) : NAN;
    return (FrcFractileFactor){
        .value = t * sqrt(1 + 1 / posterior->n), .n = posterior->n, .z = z, .is_exact = TRUE};
}

static double get_sample_sd(const FrcSample *sample)
{
    return sample->n > 1 ? sample->log_moments.sd : 0;
}

FrcPosterior frc_property_update_prior(const FrcPropertyStudy *self, const FrcSample *sample)
{
    const FrcPrior *prior = self->prior;
    const double n = sample->n;
    const double shift = sample->log_moments.mean - prior->log_mean;
    FrcPosterior posterior = {.n = prior->n + n,
                              .dof = prior->dof + n - 1 + (prior->n > 0 ? 1 : 0)};
    posterior.log_mean = prior->log_mean + shift * n / posterior.n;
    /* The last term is the source's n′m′² + n·m² − n″m″², written without its cancellation. */
    const double squares = prior->dof * pow(prior->log_sd, 2) +
                           (n - 1) * pow(get_sample_sd(sample), 2) +
                           prior->n * n / posterior.n * shift * shift;
    posterior.log_sd = sqrt(squares / posterior.dof);

    const FrcTarget *target = &self->dossier->target;
    FrcFractiles *fractiles = &posterior.fractiles;
    fractiles->k_n = find_factor(&posterior, gsl_cdf_ugaussian_Pinv(0.95));
    fractiles->k_dn = find_factor(&posterior, target->alpha_r * target->beta);
    fractiles->x_k = exp(posterior.log_mean - fractiles->k_n.value * posterior.log_sd);
    fractiles->x_d = exp(posterior.log_mean - fractiles->k_dn.value * posterior.log_sd);
    return posterior;
}

static gboolean contradicts_prior(const FrcPropertyStudy *self, const FrcSample *sample)
{
    const FrcPrior *prior = self->prior;
    if (prior->n == 0 || prior->dof == 0)
        return FALSE;
    const double limit = frc_student_quantile(0.975, prior->dof) * prior->log_sd *
                         sqrt(1.0 / sample->n + 1 / prior->n);
    return fabs(sample->log_moments.mean - prior->log_mean) > limit;
}

static const char *show_logarithm(const FrcPropertyStudy *self, double value)
{
    return TEXT(self, value < 0 ? "(%s)" : "%s", frc_number_fixed(value, 4).text);
}

static FrcLine write_fractile(const FrcPropertyStudy *self, gboolean is_design)
{
    const FrcPosterior *posterior = &self->main->posterior;
    const FrcFractiles *fractiles = &posterior->fractiles;
    const double alone = is_design ? self->main->own.x_d : self->main->own.x_k;
    return (FrcLine){
        .key = frc_property_key(self, is_design ? "x_d" : "x_k"),
        .label = is_design ? _("Design value") : _("Characteristic value"),
        .symbol = is_design ? "x_d" : "x_k",
        .formula = is_design ? "exp(m″ − k_{d,n}·s″)" : "exp(m″ − k_n·s″)",
        .numbers = TEXT(self, "exp(%s − %s·%s)", show_logarithm(self, posterior->log_mean),
                        FRC_NUM(is_design ? fractiles->k_dn.value : fractiles->k_n.value),
                        FRC_NUM(posterior->log_sd)),
        .value = is_design ? fractiles->x_d : fractiles->x_k,
        .unit = self->values.unit,
        .note = isnan(alone) ? _("The tests alone give none.")
                             : TEXT(self, _("The tests alone give %s."),
                                    frc_values_show(&self->values, alone)),
    };
}

static FrcLine write_factor(const FrcPropertyStudy *self, gboolean is_design)
{
    const FrcPosterior *posterior = &self->main->posterior;
    const FrcFractileFactor *k = is_design ? &posterior->fractiles.k_dn : &posterior->fractiles.k_n;
    return (FrcLine){
        .key = frc_property_key(self, is_design ? "k_dn" : "k_n"),
        .label = _("Fractile factor from Student’s distribution"),
        .symbol = is_design ? "k_{d,n}" : "k_n",
        .formula = TEXT(self, "t(Φ(%s); ν″)·\\sqrt{1 + 1/n″}", FRC_BRIEF(k->z)),
        .numbers = TEXT(self, "%s·\\sqrt{1 + 1/%s}", FRC_NUM(k->value / sqrt(1 + 1 / k->n)),
                        FRC_GIVEN(k->n)),
        .value = k->value,
    };
}

static void add_working(const FrcPropertyStudy *self, FrcStep *step)
{
    const FrcPrior *prior = self->prior;
    const FrcSample *sample = self->main;
    const FrcPosterior *posterior = &sample->posterior;
    const char *prior_mean = show_logarithm(self, prior->log_mean);
    const char *mean = show_logarithm(self, sample->log_moments.mean);
    const char *extra = prior->n > 0 ? " + 1" : "";
    const FrcLine lines[] = {
        {.key = frc_property_key(self, "posterior.n"),
         .label = _("Weight of the mean"),
         .symbol = "n″",
         .formula = "n′ + n",
         .numbers = TEXT(self, "%s + %u", FRC_GIVEN(prior->n), sample->n),
         .value = posterior->n,
         .is_exact = TRUE},
        {.key = frc_property_key(self, "posterior.dof"),
         .label = _("Degrees of freedom"),
         .symbol = "ν″",
         .formula = TEXT(self, "ν′ + ν%s", extra),
         .numbers = TEXT(self, "%s + %u%s", FRC_GIVEN(prior->dof), sample->n - 1, extra),
         .value = posterior->dof,
         .is_exact = TRUE},
        {.key = frc_property_key(self, "posterior.log_mean"),
         .label = _("Mean of the logarithms"),
         .symbol = "m″",
         .formula = "\\frac{n′·m′ + n·m}{n″}",
         .numbers = TEXT(self, "\\frac{%s·%s + %u·%s}{%s}", FRC_GIVEN(prior->n), prior_mean,
                         sample->n, mean, FRC_GIVEN(posterior->n)),
         .value = posterior->log_mean},
        {.key = frc_property_key(self, "posterior.log_sd"),
         .label = _("Scatter of the logarithms"),
         .symbol = "s″",
         .formula = "\\sqrt{\\frac{ν′·s′^2 + ν·s^2 + (m − m′)^2·n′·n/n″}{ν″}}",
         .numbers = TEXT(self, "\\sqrt{\\frac{%s·%s^2 + %u·%s^2 + (%s − %s)^2·%s}{%s}}",
                         FRC_GIVEN(prior->dof), FRC_GIVEN(prior->log_sd), sample->n - 1,
                         FRC_NUM(get_sample_sd(sample)), mean, prior_mean,
                         FRC_BRIEF(prior->n * sample->n / posterior->n), FRC_GIVEN(posterior->dof)),
         .value = posterior->log_sd},
        write_factor(self, FALSE),
        write_factor(self, TRUE),
    };
    FrcCard *card = frc_step_add_working(step, FRC_METHOD_BOTH);
    card->title = frc_property_entitle(self, _("The posterior"));
    for (guint i = 0; i < G_N_ELEMENTS(lines); i++)
        frc_card_add_line(card, lines[i]);
}

static void add_law(FrcFigure *figure, double log_mean, double log_sd, FrcLayer style)
{
    const FrcFit law = {.family = FRC_FAMILY_LOGNORMAL, .location = log_mean, .scale = log_sd};
    frc_property_add_density(figure, &law, style);
}

static FrcFigure *plot(const FrcPropertyStudy *self)
{
    const FrcSample *sample = self->main;
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "prior",
        .title = frc_property_entitle(self, _("Prior, sample and posterior")),
        .description = _("The lognormal laws of the prior, of the tests and of both together"),
        .x = {.title = self->values.title},
        .y = {.title = _("Density"), .includes_zero = TRUE},
    });
    add_law(figure, self->prior->log_mean, self->prior->log_sd,
            (FrcLayer){.dash = FRC_DASH_DASHED, .legend = _("prior")});
    add_law(
        figure, sample->log_moments.mean, get_sample_sd(sample),
        (FrcLayer){
            .ink = FRC_INK_SERIES, .series = 1, .dash = FRC_DASH_DOTTED, .legend = _("sample")});
    add_law(figure, sample->posterior.log_mean, sample->posterior.log_sd,
            (FrcLayer){.ink = FRC_INK_ANNEX_D, .legend = _("posterior")});
    FrcLayer *tests = frc_figure_add_layer(
        figure, (FrcLayer){.ink = FRC_INK_SERIES, .series = 1, .legend = _("tests")});
    for (guint i = 0; i < sample->values->len; i++) {
        const FrcValue *value = frc_value_at(sample->values, i);
        frc_layer_add_point(tests, (FrcPoint){value->value, 0, (int)value->row,
                                              frc_values_describe(&self->values, value)});
    }
    frc_property_add_fractile_rules(self, figure);
    return figure;
}

static void set_concrete(FrcPrior *prior, guint index)
{
    prior->log_mean = CONCRETES[index].log_mean;
    prior->log_sd = CONCRETES[index].log_sd;
    prior->n = 3;
    prior->dof = 10;
}

/* The f_ck of the preset that the prior equals, or 0. */
static guint find_concrete(const FrcPrior *prior)
{
    for (guint i = 0; i < G_N_ELEMENTS(CONCRETES); i++) {
        if (prior->log_mean == CONCRETES[i].log_mean && prior->log_sd == CONCRETES[i].log_sd)
            return CONCRETES[i].f_ck;
    }
    return 0;
}

static const char *name_prior(const FrcPropertyStudy *self)
{
    const guint f_ck = find_concrete(self->prior);
    return f_ck > 0
               ? TEXT(self, _("With the prior of a concrete with $f_{ck}$ = %u\u00a0MPa"), f_ck)
               : _("With the prior");
}

static void add_warnings(const FrcPropertyStudy *self)
{
    const char *samples = frc_property_list_samples(self, contradicts_prior);
    if (samples)
        frc_sheet_warn(
            self->sheet, "prior-conflict",
            _("The prior, with its median of %s, is contradicted by %s. It may describe another "
              "material or unit. Choose another prior, or trust the tests alone."),
            FRC_NUM(exp(self->prior->log_mean)), samples);
    const char *unit = self->is_stated
                           ? NULL
                           : frc_table_get_column(self->values.table, self->values.column)->unit;
    double factor;
    const FrcUnitMatch match = frc_unit_match(unit, "MPa", &factor);
    if (find_concrete(self->prior) > 0 && (match == FRC_UNITS_INCOMPATIBLE || factor != 1))
        frc_sheet_warn(self->sheet, "prior-unit",
                       _("The prior is that of a concrete in MPa, but the values are in %s. "
                         "Convert the values, or enter a prior in their unit."),
                       frc_sheet_quote(self->sheet, unit));
}

static void add_offers(const FrcPropertyStudy *self, FrcStep *step)
{
    step->offers_title = _("Take the prior of a concrete in MPa");
    for (guint i = 0; i < G_N_ELEMENTS(CONCRETES); i++) {
        FrcDossier *offer =
            frc_step_add_offer(step, TEXT(self, "$f_{ck}$ = %u", CONCRETES[i].f_ck));
        set_concrete((FrcPrior *)frc_dossier_add_record(offer, FRC_ELEMENT_PRIOR), i);
    }
}

void frc_property_add_prior(const FrcPropertyStudy *self)
{
    FrcStep *step = frc_study_begin(
        &frc_study_prior, self->sheet,
        (FrcStep){
            .clause = _("JCSS; Graubner et al. 2007"),
            .introduction = _("A prior can outvote bad tests, so compare with the tests alone."),
        });
    frc_property_set_headlines(self, step);
    const FrcLine characteristic = write_fractile(self, FALSE);
    step->summary = step->headlines[0].factor;
    step->conclusion =
        /* Translators: "With the prior", an equation, and a sentence */
        TEXT(self, _("%s, %s. %s"), name_prior(self), step->summary, characteristic.note);
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_BOTH);
    card->title = frc_property_entitle(self, _("Fractiles with the prior"));
    frc_card_add_line(card, characteristic);
    frc_card_add_line(card, write_fractile(self, TRUE));
    add_working(self, step);
    frc_step_add_figure(step, plot(self));
    add_offers(self, step);
    add_warnings(self);
}

/* It starts with the weakest concrete, which is the least likely to flatter the tests. */
static void add_to(FrcDossier *dossier)
{
    frc_dossier_ensure_property(dossier);
    set_concrete((FrcPrior *)frc_dossier_add_record(dossier, FRC_ELEMENT_PRIOR), 0);
}

static void remove_from(FrcDossier *dossier)
{
    frc_dossier_remove_record(dossier, FRC_ELEMENT_PRIOR, 0);
}

const FrcStudyKind frc_study_prior = {
    .id = "prior",
    .name = N_("Prior"),
    .purpose = N_("Use it when there are few tests of a material that is well known, such as cores "
                  "of a concrete."),
    .element = FRC_ELEMENT_PRIOR,
    .first_option = FRC_OPTION_PRIOR_LOG_MEAN,
    .n_options = FRC_OPTION_PRIOR_DOF - FRC_OPTION_PRIOR_LOG_MEAN + 1,
    .add = add_to,
    .remove = remove_from,
};
