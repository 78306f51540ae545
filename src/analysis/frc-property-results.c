/* The public result keys of a single property. Add, but never rename or remove. */
#include "frc-property-private.h"

#define HIGH FRC_RISK_TOO_HIGH
#define LOW FRC_RISK_TOO_LOW

static void add_parameters(FrcResult *result, const FrcFit *fit)
{
    const FrcQuantity parameters[FRC_N_FAMILIES][2] = {
        [FRC_FAMILY_NORMAL] = {{"mean", N_("Mean of the fit"), .value = fit->location},
                               {"sd", N_("Standard deviation of the fit"), .value = fit->scale}},
        [FRC_FAMILY_LOGNORMAL] = {{"log_mean", N_("Mean of ln $x$"), .value = fit->location},
                                  {"log_sd", N_("Standard deviation of ln $x$"),
                                   .value = fit->scale}},
        [FRC_FAMILY_WEIBULL] = {{"shape", N_("Shape"), .value = 1 / fit->scale},
                                {"scale", N_("Scale"), .value = exp(fit->location)}},
        [FRC_FAMILY_GUMBEL] = {{"location", N_("Location"), .value = fit->location},
                               {"scale", N_("Scale"), .value = fit->scale}},
    };
    frc_result_add_quantities(result, parameters[fit->family], 2);
}

static void add_fits(FrcResult *parent, const FrcSample *sample)
{
    FrcResult *fits = frc_result_add(parent, "fits", FRC_RESULT_OBJECT);
    for (guint i = 0; i < FRC_N_FITS; i++) {
        const FrcFit *fit = &sample->fits[i];
        const FrcChoice *family = &frc_option_get(FRC_OPTION_DISTRIBUTION)->choices[fit->family];
        FrcResult *result = frc_result_add(
            fits, family->name, frc_fit_exists(fit) ? FRC_RESULT_OBJECT : FRC_RESULT_NULL);
        if (!frc_fit_exists(fit))
            continue;
        result->title = _(family->label);
        add_parameters(result, fit);
        frc_result_add_quantity(result,
                                (FrcQuantity){"anderson_darling", N_("Anderson-Darling $A^2$"),
                                              .value = fit->anderson_darling});
        frc_result_add_truth(result, "rejected", frc_test_rejects(fit->test));
    }
}

static void add_fractiles(FrcResult *result, const FrcFractiles *fractiles, gboolean is_headline)
{
    frc_result_add_quantity(result,
                            (FrcQuantity){"k_n", N_("Fractile factor $k_n$ of the property"), LOW,
                                          .value = fractiles->k_n.value});
    frc_result_add_quantity(result,
                            (FrcQuantity){"k_dn", N_("Fractile factor $k_{d,n}$ of the property"),
                                          LOW, .value = fractiles->k_dn.value});
    frc_result_add_quantity(result, (FrcQuantity){"x_k", N_("Characteristic value $x_k$"), HIGH,
                                                  .value = fractiles->x_k})
        ->is_headline = is_headline;
    frc_result_add_quantity(
        result, (FrcQuantity){"x_d", N_("Design value $x_d$"), HIGH, .value = fractiles->x_d})
        ->is_headline = is_headline;
}

static void add_posterior(FrcResult *parent, const FrcSample *sample)
{
    const FrcPosterior *posterior = &sample->posterior;
    const double mean = exp(posterior->log_mean + posterior->log_sd * posterior->log_sd / 2);
    const FrcQuantity quantities[] = {
        {"mean", N_("Posterior mean"), HIGH, .value = mean},
        {"sd", N_("Posterior standard deviation"), LOW,
         .value = mean * frc_cov_of_log_sd(posterior->log_sd)},
        {"dof", N_("Degrees of freedom $ν″$"), HIGH, .value = posterior->dof},
        {"n", N_("Posterior weight $n″$"), HIGH, .value = posterior->n},
        {"log_mean", N_("Posterior mean $m″$ of ln $x$"), HIGH, .value = posterior->log_mean},
        {"log_sd", N_("Posterior scatter $s″$ of ln $x$"), LOW, .value = posterior->log_sd},
    };
    frc_result_add_quantities(frc_result_add(parent, "posterior", FRC_RESULT_OBJECT), quantities,
                              G_N_ELEMENTS(quantities));
    FrcResult *alone = frc_result_add(parent, "without_prior", FRC_RESULT_OBJECT);
    alone->title = _("without the prior");
    add_fractiles(alone, &sample->own, FALSE);
}

static void add_sample(const FrcPropertyStudy *self, FrcResult *result, const FrcSample *sample)
{
    frc_result_add_counted(result,
                           (FrcQuantity){"n", N_("Number of values $n$"), HIGH, .value = sample->n})
        ->is_headline = TRUE;
    frc_result_add_quantity(
        result, (FrcQuantity){"mean", N_("Mean $m_x$"), HIGH, .value = sample->moments.mean})
        ->is_headline = TRUE;
    frc_result_add_quantity(result, (FrcQuantity){"sd", N_("Standard deviation $s_x$"), LOW,
                                                  .value = sample->moments.sd})
        ->is_headline = TRUE;
    add_fractiles(result, frc_property_get_fractiles(self, sample), TRUE);
    add_fits(result, sample);
    if (self->prior)
        add_posterior(result, sample);
    else
        frc_result_add(result, "posterior", FRC_RESULT_NULL);
}

void frc_property_add_results(FrcPropertyStudy *self)
{
    self->results = frc_result_add(self->sheet->results, "property", FRC_RESULT_OBJECT);
    add_sample(self, self->results, frc_property_get_sample(self, 0));
    FrcResult *groups = frc_result_add(self->results, "groups", FRC_RESULT_LIST);
    for (guint i = 1; i < self->samples->len; i++) {
        const FrcSample *group = frc_property_get_sample(self, i);
        FrcResult *item = frc_result_add(groups, NULL, FRC_RESULT_OBJECT);
        frc_result_add_text(item, "name", group->name);
        item->title = TEXT(self, _("group %s"), group->title);
        add_sample(self, item, group);
        frc_result_add_quantity(
            item, (FrcQuantity){"eta", N_("Conversion factor $η$"), HIGH, .value = group->eta});
    }
    if (!frc_study_is_in(&frc_study_conversion, self->dossier))
        frc_result_add(self->results, "eta", FRC_RESULT_NULL);
}

const char *frc_property_key(const FrcPropertyStudy *self, const char *member)
{
    return self->main->name ? TEXT(self, "property.groups[%s].%s", self->main->name, member)
                            : TEXT(self, "property.%s", member);
}
