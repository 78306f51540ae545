#include "frc-property-private.h"

#include "frc-rows.h"
#include "frc-similar-values.h"

enum {
    MAX_LISTED = 8
};

const char *frc_property_list_samples(const FrcPropertyStudy *self, FrcSampleTest test)
{
    g_autoptr(GString) list = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; i < self->samples->len; i++) {
        const FrcSample *sample = frc_property_get_sample(self, i);
        if (!test(self, sample) || count++ >= MAX_LISTED)
            continue;
        const char *whole = self->samples->len > 1 ? _("all tests together") : _("the tests");
        g_string_append_printf(list, "%s%s", count > 1 ? ", " : "",
                               sample->name ? sample->title : whole);
    }
    if (count > MAX_LISTED)
        g_string_append_printf(list, _(" and %u more"), count - MAX_LISTED);
    return count > 0 ? TEXT(self, "%s", list->str) : NULL;
}

static gboolean is_floored(const FrcPropertyStudy *self, const FrcSample *sample)
{
    return !self->prior && self->knowledge == FRC_COV_UNKNOWN && !isnan(sample->own.x_k) &&
           sample->own_scatter < sample->scatter;
}

static gboolean is_negative(const FrcPropertyStudy *self, const FrcSample *sample)
{
    return !self->is_lognormal &&
           (sample->own.x_k <= 0 || sample->own.x_d <= 0 || sample->moments.mean <= 0);
}

static gboolean is_too_small(const FrcPropertyStudy *self, const FrcSample *sample)
{
    return isnan(frc_property_get_fractiles(self, sample)->k_n.value);
}

static gboolean lacks_design_factor(const FrcPropertyStudy *self, const FrcSample *sample)
{
    return self->options->factors != FRC_FACTORS_TOLERANCE && !is_too_small(self, sample) &&
           isnan(frc_property_get_fractiles(self, sample)->k_dn.value);
}

static gboolean is_uniform(const FrcPropertyStudy *self G_GNUC_UNUSED, const FrcSample *sample)
{
    return sample->n > 1 && sample->moments.sd == 0;
}

static gboolean belies_known_scatter(const FrcPropertyStudy *self, const FrcSample *sample)
{
    if (self->knowledge != FRC_COV_KNOWN || sample->n < 2)
        return FALSE;
    const double dof = sample->n - 1;
    return sample->own_scatter > sample->scatter * sqrt(frc_chi_square_quantile(0.95, dof) / dof);
}

static void check_scatter(const FrcPropertyStudy *self)
{
    const char *samples = frc_property_list_samples(self, is_floored);
    if (samples)
        frc_sheet_warn(self->sheet, "cov-floor",
                       _("The floor on $V$ governs for %s, as the measured scatter is smaller. EN "
                         "1990 advises the floor where $V$ is unknown. Give a known $V$ if earlier "
                         "tests support one."),
                       samples);
    samples = frc_property_list_samples(self, is_uniform);
    if (samples)
        frc_sheet_warn(self->sheet, "identical-values",
                       _("All values are the same for %s, so they say nothing of the scatter. "
                         "Check that they are not rounded or copied."),
                       samples);
    samples = frc_property_list_samples(self, belies_known_scatter);
    if (samples)
        frc_sheet_warn(self->sheet, "cov-exceeded",
                       _("The scatter of %s is significantly wider than the known $V$ (chi-square "
                         "test at 5\u00a0%%). Treat $V$ as unknown."),
                       samples);
}

static void check_fractiles(const FrcPropertyStudy *self)
{
    const char *samples = frc_property_list_samples(self, is_negative);
    if (samples)
        frc_sheet_warn(self->sheet, "negative-value",
                       _("The normal law gives a value of zero or less for %s, which no design can "
                         "use. Choose the lognormal law, or add tests."),
                       samples);
    samples = frc_property_list_samples(self, is_too_small);
    if (samples)
        frc_sheet_warn(self->sheet, "few-tests",
                       _("There is no result for %s: too few values for these factors. Add tests, "
                         "or give a known $V$."),
                       samples);
    samples = frc_property_list_samples(self, lacks_design_factor);
    if (samples)
        frc_sheet_warn(self->sheet, "no-design-factor",
                       _("There is no design value for %s: Table D2 needs 4 values where $V$ is "
                         "unknown. Add tests, give a known $V$, or choose the exact factors."),
                       samples);
}

static void check_gaps(const FrcPropertyStudy *self)
{
    const FrcValues *values = &self->values;
    if (values->gaps->len > 0)
        frc_sheet_warn(self->sheet, "incomplete-rows",
                       ngettext("%u row is passed over for lack of a value: %s. Fill in the gap, "
                                "or exclude the test with a reason.",
                                "%u rows are passed over for lack of a value, first %s. Fill in "
                                "the gaps, or exclude these tests with a reason.",
                                values->gaps->len),
                       values->gaps->len,
                       frc_rows_name(values->table, values->label_column,
                                     g_array_index(values->gaps, guint, 0), self->sheet));
    guint ungrouped = 0;
    for (guint i = 0; values->group_column != FRC_NO_COLUMN && i < values->used->len; i++)
        ungrouped += frc_value_at(values->used, i)->group == NULL;
    if (ungrouped > 0)
        frc_sheet_warn(
            self->sheet, "ungrouped-rows",
            ngettext(
                "%u value has no group, and counts only among all tests. Fill in its group.",
                "%u values have no group, and count only among all tests. Fill in their groups.",
                ungrouped),
            ungrouped);
}

static void check_spellings(const FrcPropertyStudy *self)
{
    frc_similar_values_warn_of_filters(self->dossier, self->sheet);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 1; i < self->samples->len; i++)
        g_ptr_array_add(names, (char *)frc_property_get_sample(self, i)->name);
    const char *message = frc_similar_values_check_groups(names, self->sheet);
    if (message)
        frc_sheet_warn(self->sheet, FRC_SIMILAR_VALUES_CODE, "%s", message);
}

void frc_property_add_warnings(const FrcPropertyStudy *self)
{
    check_fractiles(self);
    check_scatter(self);
    check_gaps(self);
    if (!self->is_stated)
        check_spellings(self);
    if (self->is_stated && self->options->column)
        frc_sheet_warn(self->sheet, "unused-tests",
                       _("The stated statistics win over column “%s”, which is not used. Clear "
                         "them to use it."),
                       frc_sheet_quote(self->sheet, self->options->column));
}
