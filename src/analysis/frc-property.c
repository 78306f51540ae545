/* Reads a single property and finds its fractiles: EN 1990:2002, D7.2 and D7.3. */
#include "frc-property-private.h"

#include "frc-study-edits.h"

static const FrcFamily FITTED_FAMILIES[FRC_N_FITS] = {FRC_FAMILY_NORMAL, FRC_FAMILY_LOGNORMAL,
                                                      FRC_FAMILY_WEIBULL, FRC_FAMILY_GUMBEL};

static void sample_free(FrcSample *sample)
{
    g_array_unref(sample->values);
    g_free(sample);
}

static FrcSample *add_sample(const FrcPropertyStudy *self, const char *name)
{
    FrcSample *sample = g_new0(FrcSample, 1);
    sample->name = name;
    sample->title = name ? frc_sheet_quote(self->sheet, name) : _("All tests");
    sample->values = g_array_new(FALSE, FALSE, sizeof(FrcValue));
    sample->eta = NAN;
    g_ptr_array_add(self->samples, sample);
    return sample;
}

static gboolean form_samples(const FrcPropertyStudy *self)
{
    const GArray *used = self->values.used;
    g_array_append_vals(add_sample(self, NULL)->values, used->data, used->len);
    g_autoptr(GHashTable) groups = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < used->len && g_hash_table_size(groups) <= FRC_MAX_GROUPS; i++) {
        const FrcValue *value = frc_value_at(used, i);
        if (!value->group)
            continue;
        if (!g_hash_table_contains(groups, value->group))
            g_hash_table_insert(groups, (char *)value->group, add_sample(self, value->group));
        const FrcSample *group = g_hash_table_lookup(groups, value->group);
        g_array_append_vals(group->values, value, 1);
    }
    if (g_hash_table_size(groups) <= FRC_MAX_GROUPS)
        return TRUE;
    frc_sheet_refuse(
        self->sheet, frc_place_of_option(FRC_OPTION_PROPERTY_GROUP, 0),
        _("Column “%s” makes more than %d groups. Group by a column with fewer values."),
        frc_sheet_quote(self->sheet, self->options->group), FRC_MAX_GROUPS);
    return FALSE;
}

static int compare_values(const FrcValue *one, const FrcValue *other)
{
    return (one->value > other->value) - (one->value < other->value);
}

static void describe_values(FrcSample *sample)
{
    const guint n = sample->values->len;
    g_array_sort(sample->values, (GCompareFunc)compare_values);
    g_autofree double *sorted = g_new(double, n);
    for (guint i = 0; i < n; i++)
        sorted[i] = frc_value_at(sample->values, i)->value;
    g_autofree double *logarithms = frc_dup_logarithms(sorted, n);
    sample->n = n;
    sample->moments = frc_moments(sorted, n);
    sample->log_moments = frc_moments(logarithms, n);
    for (guint i = 0; i < FRC_N_FITS; i++)
        sample->fits[i] = frc_fit(FITTED_FAMILIES[i], sorted, n);
}

static void describe_statement(FrcSample *sample, const FrcProperty *options)
{
    const double log_sd = frc_log_sd_of_cov(options->cov);
    sample->n = (guint)options->n;
    sample->moments = (FrcMoments){options->mean, options->cov * options->mean};
    sample->log_moments = (FrcMoments){log(options->mean) - log_sd * log_sd / 2, log_sd};
    for (guint i = 0; i < FRC_N_FITS; i++)
        sample->fits[i] = frc_fit(FITTED_FAMILIES[i], NULL, 0);
}

static void choose_scatter(const FrcPropertyStudy *self, FrcSample *sample)
{
    const gboolean is_known = self->knowledge == FRC_COV_KNOWN;
    const double cov = is_known ? self->options->cov_known : self->options->cov_floor;
    const double given = self->is_lognormal ? frc_log_sd_of_cov(cov) : cov;
    sample->own_scatter =
        self->is_lognormal ? sample->log_moments.sd : sample->moments.sd / sample->moments.mean;
    sample->scatter = is_known ? given : fmax(sample->own_scatter, given);
}

/* Equations (D.1) and (D.4) with their notes, and without the conversion factor. */
static double find_fractile(const FrcPropertyStudy *self, const FrcSample *sample, double k)
{
    /* Without any scatter the mean itself would pass for the design value. */
    if (sample->scatter == 0)
        return NAN;
    if (self->is_lognormal)
        return exp(sample->log_moments.mean - k * sample->scatter);
    return sample->moments.mean > 0 ? sample->moments.mean * (1 - k * sample->scatter) : NAN;
}

static void evaluate_sample(const FrcPropertyStudy *self, FrcSample *sample)
{
    if (self->is_stated)
        describe_statement(sample, self->options);
    else
        describe_values(sample);
    choose_scatter(self, sample);
    const FrcTarget *target = &self->dossier->target;
    FrcFractiles *own = &sample->own;
    own->k_n = frc_characteristic_factor(self->options->factors, self->knowledge, sample->n);
    own->k_dn = frc_design_factor(self->options->factors, self->knowledge, sample->n,
                                  target->alpha_r * target->beta);
    own->x_k = find_fractile(self, sample, own->k_n.value);
    own->x_d = isnan(own->x_k) ? NAN : find_fractile(self, sample, own->k_dn.value);
    if (self->prior)
        sample->posterior = frc_property_update_prior(self, sample);
}

static gboolean read_values(FrcPropertyStudy *self)
{
    const FrcRecord *record = &self->options->record;
    for (FrcOptionId id = FRC_OPTION_PROPERTY_N; self->is_stated && id <= FRC_OPTION_PROPERTY_COV;
         id++) {
        if (frc_study_lacks(&frc_study_property, record, id, self->sheet))
            return FALSE;
    }
    if (self->is_stated)
        return TRUE;
    const FrcPlace place = frc_place_of_option(FRC_OPTION_PROPERTY_COLUMN, 0);
    if (!self->options->column) {
        frc_sheet_ask(
            self->sheet, place,
            _("Single property: choose the column of the values, or state $n$, the mean and $V$."));
        return FALSE;
    }
    const char *reason = _("is not positive, as the lognormal law needs. Correct it, exclude the "
                           "test, or choose the normal law.");
    const FrcValuesRequest request = {FRC_OPTION_PROPERTY_COLUMN, FRC_OPTION_PROPERTY_GROUP,
                                      self->is_lognormal ? reason : NULL};
    if (!frc_values_read(&self->values, self->dossier, request))
        return FALSE;
    if (self->values.used->len == 0)
        frc_sheet_ask(self->sheet, place,
                      _("Single property: %s has no value that counts. Enter values, or bring "
                        "excluded and filtered ones back."),
                      self->values.title);
    return self->values.used->len > 0;
}

static gboolean check_whole(const FrcPropertyStudy *self)
{
    const FrcSample *whole = frc_property_get_sample(self, 0);
    const double x_k = frc_property_get_fractiles(self, whole)->x_k;
    if (isfinite(x_k))
        return TRUE;
    if (self->prior)
        frc_sheet_refuse(self->sheet, frc_place_of_option(FRC_OPTION_PRIOR_DOF, 0),
                         _("The prior and the tests together say nothing of the scatter. Raise "
                           "$ν′$, or add tests that differ."));
    else if (isnan(whole->own.k_n.value))
        frc_sheet_ask(self->sheet, frc_place_of_option(FRC_OPTION_COV_KNOWN, 0),
                      _("Single property: with $V$ unknown, these factors need at least %d values, "
                        "and there are %u. Add tests, give a known $V$, or add a prior."),
                      self->options->factors < FRC_FACTORS_EXACT ? 3 : 2, whole->n);
    else if (whole->moments.mean <= 0)
        frc_sheet_refuse(self->sheet, frc_place_of_option(FRC_OPTION_PROPERTY_COLUMN, 0),
                         _("Single property: the mean is %s, so $V$ has no meaning. Enter the "
                           "values as magnitudes."),
                         FRC_NUM(whole->moments.mean));
    else
        frc_sheet_refuse(
            self->sheet, frc_place_of_option(FRC_OPTION_COV_FLOOR, 0),
            _("Single property: all values are the same, so they say nothing of the scatter. Enter "
              "them with more digits, set a floor on $V$, or give a known $V$."));
    return FALSE;
}

static gboolean evaluate(FrcPropertyStudy *self)
{
    if (!read_values(self) || (self->prior && !frc_property_check_prior(self)) ||
        !form_samples(self))
        return FALSE;
    for (guint i = 0; i < self->samples->len; i++)
        evaluate_sample(self, frc_property_get_sample(self, i));
    if (!check_whole(self))
        return FALSE;
    self->main = frc_property_get_sample(self, 0);
    return !frc_study_is_in(&frc_study_conversion, self->dossier) ||
           frc_property_check_conversion(self);
}

static void write_studies(FrcPropertyStudy *self)
{
    frc_property_add_results(self);
    frc_property_add_step(self);
    frc_property_add_warnings(self);
    if (!self->is_stated)
        frc_property_add_fits(self);
    if (frc_study_is_in(&frc_study_conversion, self->dossier))
        frc_property_add_conversion(self);
    if (self->prior)
        frc_property_add_prior(self);
}

static gboolean is_stated(const FrcProperty *options)
{
    return options->n != FRC_NO_INTEGER || !isnan(options->mean) || !isnan(options->cov);
}

static void run(const FrcAssignment *assignment)
{
    const FrcDossier *dossier = assignment->dossier;
    FrcSheet *sheet = assignment->sheet;
    const FrcProperty *options =
        (const FrcProperty *)frc_dossier_find_record(dossier, FRC_ELEMENT_PROPERTY);
    FrcPropertyStudy self = {
        .sheet = sheet,
        .dossier = dossier,
        .options = options,
        .prior = (const FrcPrior *)frc_dossier_find_record(dossier, FRC_ELEMENT_PRIOR),
        .is_stated = is_stated(options),
        .is_lognormal = options->law == FRC_PROPERTY_LOGNORMAL,
        .knowledge = isnan(options->cov_known) ? FRC_COV_UNKNOWN : FRC_COV_KNOWN,
        .values = frc_values_make(dossier, sheet),
        .samples = g_ptr_array_new_with_free_func((GDestroyNotify)sample_free),
    };
    const gboolean has_results = evaluate(&self);
    if (has_results)
        write_studies(&self);
    if (sheet->lacks_calibration)
        frc_values_offer_diagram(sheet, has_results ? frc_property_plot_diagram(&self)
                                                    : frc_values_plot(&self.values));
    g_ptr_array_unref(self.samples);
    frc_values_clear(&self.values);
}

const FrcFractiles *frc_property_get_fractiles(const FrcPropertyStudy *self,
                                               const FrcSample *sample)
{
    return self->prior ? &sample->posterior.fractiles : &sample->own;
}

const FrcSample *frc_property_find_group(const FrcPropertyStudy *self, const char *name)
{
    for (guint i = 1; i < self->samples->len; i++) {
        if (g_strcmp0(frc_property_get_sample(self, i)->name, name) == 0)
            return frc_property_get_sample(self, i);
    }
    return NULL;
}

static void add_to(FrcDossier *dossier)
{
    frc_dossier_ensure_property(dossier);
}

static void remove_from(FrcDossier *dossier)
{
    frc_dossier_remove_record(dossier, FRC_ELEMENT_PROPERTY, 0);
}

static gboolean has_values_to_fit(const FrcDossier *dossier)
{
    const FrcRecord *record = frc_dossier_find_record(dossier, FRC_ELEMENT_PROPERTY);
    return record && !is_stated((const FrcProperty *)record);
}

const FrcStudyKind frc_study_property = {
    .id = "property",
    .name = N_("Single property"),
    .purpose = N_("Use it when the tests measure one property, such as a strength, and no model "
                  "predicts it."),
    .element = FRC_ELEMENT_PROPERTY,
    .first_option = FRC_OPTION_PROPERTY_COLUMN,
    .n_options = FRC_OPTION_PROPERTY_COV - FRC_OPTION_PROPERTY_COLUMN + 1,
    .add = add_to,
    .remove = remove_from,
    .run = run,
};

const FrcStudyKind frc_study_fits = {
    .id = "fits",
    .name = N_("Fits"),
    .purpose =
        N_("Use it to choose a distribution for measured values, and to take it into the model."),
    .element = FRC_ELEMENT_PROPERTY,
    .is_in = has_values_to_fit,
    .add = add_to,
};
