/* Conversion factors from groups that were tested under other conditions, after Ciupack 2016. */
#include "frc-property-private.h"

#include "frc-study-edits.h"

enum {
    MAX_PLOTTED_GROUPS = 24
};

typedef struct {
    const char *name;
    const FrcSample *governing;
    double eta; /* capped at 1 */
} Influence;

static const FrcInfluence *get_member(const FrcDossier *dossier, guint index)
{
    return (const FrcInfluence *)frc_dossier_get_record(dossier, FRC_ELEMENT_INFLUENCE, index);
}

static gboolean is_group(const FrcPropertyStudy *self G_GNUC_UNUSED, const FrcSample *sample)
{
    return sample->name != NULL;
}

/* NULL once the sheet has a problem. */
static const FrcSample *find_usable_group(const FrcPropertyStudy *self, const char *name,
                                          FrcPlace place)
{
    const FrcSample *group = frc_property_find_group(self, name);
    const char *groups = frc_property_list_samples(self, is_group);
    if (!name)
        frc_sheet_ask(self->sheet, place,
                      _("Conversion factors: “%s” names no group. Choose one of: %s."),
                      _(frc_option_get(place.option)->label), groups);
    else if (!group)
        frc_sheet_refuse(
            self->sheet, place,
            _("Conversion factors: no test that counts is in a group “%s”. Choose one of: %s."),
            frc_sheet_quote(self->sheet, name), groups);
    else if (self->options->factors == FRC_FACTORS_TOLERANCE && !self->prior)
        frc_sheet_refuse(self->sheet, frc_place_of_option(FRC_OPTION_PROPERTY_FACTORS, 0),
                         _("Conversion factors compare design values, which tolerance factors do "
                           "not give. Choose other factors."));
    else if (!(frc_property_get_fractiles(self, group)->x_d > 0))
        frc_sheet_refuse(self->sheet, place,
                         _("Conversion factors: group “%s” ($n$ = %u) has no positive design "
                           "value. Add tests, give a known $V$, or choose the lognormal law."),
                         group->title, group->n);
    else
        return group;
    return NULL;
}

static gboolean check_influences(const FrcPropertyStudy *self)
{
    for (guint i = 0; i < frc_dossier_count_records(self->dossier, FRC_ELEMENT_INFLUENCE); i++) {
        const FrcInfluence *member = get_member(self->dossier, i);
        if (!member->name) {
            frc_sheet_ask(self->sheet, frc_place_of_option(FRC_OPTION_INFLUENCE_NAME, i),
                          _("Conversion factors: an influence has no name. Give it one, such as "
                            "“temperature”."));
            return FALSE;
        }
        if (!find_usable_group(self, member->group,
                               frc_place_of_option(FRC_OPTION_INFLUENCE_GROUP, i)))
            return FALSE;
    }
    return TRUE;
}

gboolean frc_property_check_conversion(FrcPropertyStudy *self)
{
    if (self->samples->len == 1) {
        frc_sheet_ask(self->sheet, frc_place_of_option(FRC_OPTION_PROPERTY_GROUP, 0),
                      _("Conversion factors compare groups, and there are none. Group the single "
                        "property by the column that names each test’s condition."));
        return FALSE;
    }
    const FrcSample *reference = find_usable_group(self, self->options->reference,
                                                   frc_place_of_option(FRC_OPTION_REFERENCE, 0));
    if (!reference || !check_influences(self))
        return FALSE;
    self->main = reference;
    for (guint i = 1; i < self->samples->len; i++) {
        FrcSample *group = frc_property_get_sample(self, i);
        group->eta = frc_property_get_fractiles(self, group)->x_d /
                     frc_property_get_fractiles(self, reference)->x_d;
    }
    return TRUE;
}

/* Within one influence the least η governs. */
static GArray *find_influences(const FrcPropertyStudy *self)
{
    GArray *influences = g_array_new(FALSE, FALSE, sizeof(Influence));
    for (guint i = 0; i < frc_dossier_count_records(self->dossier, FRC_ELEMENT_INFLUENCE); i++) {
        const FrcInfluence *member = get_member(self->dossier, i);
        const FrcSample *group = frc_property_find_group(self, member->group);
        const Influence candidate = {member->name, group, fmin(group->eta, 1)};
        guint index = 0;
        while (index < influences->len &&
               !g_str_equal(g_array_index(influences, Influence, index).name, member->name))
            index++;
        if (index == influences->len)
            g_array_append_val(influences, candidate);
        else if (group->eta < g_array_index(influences, Influence, index).governing->eta)
            g_array_index(influences, Influence, index) = candidate;
    }
    return influences;
}

static FrcLine write_influence(const FrcPropertyStudy *self, const Influence *influence,
                               guint number)
{
    return (FrcLine){
        /* Translators: an influence such as "temperature", and a group */
        .label = TEXT(self, _("%s: group %s governs"),
                      frc_sheet_quote(self->sheet, influence->name), influence->governing->title),
        .symbol = TEXT(self, "η_{%u}", number),
        .formula = "min(x_d/x_{d,ref}; 1)",
        .numbers = TEXT(self, "min(%s/%s; 1)",
                        FRC_NUM(frc_property_get_fractiles(self, influence->governing)->x_d),
                        FRC_NUM(frc_property_get_fractiles(self, self->main)->x_d)),
        .value = influence->eta,
    };
}

/* Returns the product over the influences, or NaN if there are none. */
static double multiply_influences(const FrcPropertyStudy *self, FrcStep *step)
{
    g_autoptr(GArray) influences = find_influences(self);
    FrcResult *list = frc_result_add(self->results, "influences", FRC_RESULT_LIST);
    if (influences->len == 0)
        return NAN;
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_BOTH);
    card->title = _("Influences");
    g_autoptr(GString) factors = g_string_new(NULL);
    double product = 1;
    for (guint i = 0; i < influences->len; i++) {
        const Influence *influence = &g_array_index(influences, Influence, i);
        product *= influence->eta;
        g_string_append_printf(factors, "%s%s", i > 0 ? "·" : "", FRC_NUM(influence->eta));
        frc_card_add_line(card, write_influence(self, influence, i + 1));
        FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
        frc_result_add_text(item, "name", influence->name);
        item->title = frc_sheet_quote(self->sheet, influence->name);
        frc_result_add_quantity(item, (FrcQuantity){"eta", N_("Conversion factor $η$"),
                                                    FRC_RISK_TOO_HIGH, .value = influence->eta});
    }
    frc_card_add_line(
        card, (FrcLine){.key = "property.eta",
                        .label = _("All influences together"),
                        .symbol = "η",
                        .formula = "Π η_i",
                        .numbers = influences->len > 1 ? TEXT(self, "%s", factors->str) : NULL,
                        .value = product});
    return product;
}

static FrcFigure *plot_factors(const FrcPropertyStudy *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "conversion",
        .title = _("Conversion factor of each group"),
        .description = _("Each group’s design value as a share of the reference group’s"),
        .x = {.title = "$η = x_d/x_{d,ref}$", .includes_zero = TRUE},
    });
    if (self->samples->len > MAX_PLOTTED_GROUPS + 1) {
        figure->placeholder = _("There are too many groups to plot. The table has them all.");
        return figure;
    }
    FrcLayer *bars =
        frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_BARS, .ink = FRC_INK_ANNEX_D});
    for (guint i = 1; i < self->samples->len; i++) {
        const FrcSample *group = frc_property_get_sample(self, i);
        frc_layer_add_point(bars,
                            (FrcPoint){group->eta, frc_axis_add_category(&figure->y, group->title),
                                       FRC_NO_ROW, NUMBER(self, group->eta)});
    }
    return figure;
}

static const char *name_influences(const FrcPropertyStudy *self, const FrcSample *group)
{
    g_autoptr(GString) names = g_string_new(group == self->main ? _("reference") : NULL);
    for (guint i = 0; i < frc_dossier_count_records(self->dossier, FRC_ELEMENT_INFLUENCE); i++) {
        const FrcInfluence *member = get_member(self->dossier, i);
        if (g_str_equal(member->group, group->name))
            g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "",
                                   frc_sheet_quote(self->sheet, member->name));
    }
    return TEXT(self, "%s", names->str);
}

static void add_table(const FrcPropertyStudy *self, FrcStep *step)
{
    const char *const header[] = {_("Group"), _("Influence"), "$n$", "$x_d$", "$η$", NULL};
    FrcSheetTable *table =
        frc_step_add_table(step, "conversion", _("The groups and their factors"), 2, header);
    for (guint i = 1; i < self->samples->len; i++) {
        const FrcSample *group = frc_property_get_sample(self, i);
        const FrcSheetCell cells[] = {
            frc_name_cell(self->sheet, group->title, group->name),
            frc_text_cell(name_influences(self, group)),
            frc_count_cell(self->sheet, group->n),
            frc_number_cell(self->sheet, frc_property_get_fractiles(self, group)->x_d),
            frc_number_cell(self->sheet, group->eta),
        };
        frc_sheet_table_add_row(table, cells);
    }
}

static gboolean is_weak_and_left_out(const FrcPropertyStudy *self, const FrcSample *sample)
{
    return sample->eta < 1 && !*name_influences(self, sample);
}

void frc_property_add_conversion(const FrcPropertyStudy *self)
{
    FrcStep *step = frc_study_begin(
        &frc_study_conversion, self->sheet,
        (FrcStep){
            .clause = _("D7.2; Ciupack 2016"),
            .introduction =
                _("Within one influence the least $η$ governs, and influences multiply."),
        });
    const double eta = multiply_influences(self, step);
    frc_result_add_quantity(self->results,
                            (FrcQuantity){"eta", N_("Conversion factor $η$ of all influences"),
                                          FRC_RISK_TOO_HIGH, .value = eta})
        ->is_headline = TRUE;
    const double x_d = eta * frc_property_get_fractiles(self, self->main)->x_d;
    step->summary = TEXT(self, "$η$ = %s", FRC_NUM(eta));
    step->headlines[0] =
        (FrcHeadline){_("Conversion factor"), step->summary,
                      isnan(eta) ? _("no influence is named") : _("of all influences")};
    step->headlines[1] =
        (FrcHeadline){_("Converted design value"),
                      TEXT(self, "$η·x_d$ = %s", frc_values_show(&self->values, x_d)),
                      TEXT(self, _("reference %s"), self->main->title)};
    step->conclusion =
        isnan(eta) ? _("Name the influence of each group to combine their factors.")
                   : TEXT(self, _("Design with $R_d = η·R_k/γ_M = %s·R_k/γ_M$."), FRC_NUM(eta));
    frc_step_add_figure(step, frc_property_plot_groups(self));
    frc_step_add_figure(step, plot_factors(self));
    add_table(self, step);
    const char *left_out =
        isnan(eta) ? NULL : frc_property_list_samples(self, is_weak_and_left_out);
    if (left_out)
        frc_sheet_warn(self->sheet, "group-without-influence",
                       _("No influence covers %s, where $η$ is below 1. Add each to an influence, "
                         "unless the rule excludes its condition."),
                       left_out);
}

static gboolean is_in(const FrcDossier *dossier)
{
    const FrcProperty *property =
        (const FrcProperty *)frc_dossier_find_record(dossier, FRC_ELEMENT_PROPERTY);
    return property &&
           (property->reference || frc_dossier_find_record(dossier, FRC_ELEMENT_INFLUENCE));
}

static void add_to(FrcDossier *dossier)
{
    FrcProperty *property = frc_dossier_ensure_property(dossier);
    g_autoptr(GPtrArray) groups = frc_dossier_list_groups(dossier);
    if (groups->len > 0)
        property->reference = g_strdup(groups->pdata[0]);
    else
        frc_dossier_add_record(dossier, FRC_ELEMENT_INFLUENCE);
}

static void remove_from(FrcDossier *dossier)
{
    frc_dossier_set_value(dossier, frc_field_of(FRC_OPTION_REFERENCE, 0), NULL, NULL);
    while (frc_dossier_find_record(dossier, FRC_ELEMENT_INFLUENCE))
        frc_dossier_remove_record(dossier, FRC_ELEMENT_INFLUENCE, 0);
}

const FrcStudyKind frc_study_conversion = {
    .id = "conversion",
    .name = N_("Conversion factors"),
    .purpose = N_("Use it when groups were tested under other conditions, such as heat or ageing."),
    .element = FRC_ELEMENT_INFLUENCE,
    .first_option = FRC_OPTION_REFERENCE,
    .n_options = FRC_OPTION_INFLUENCE_GROUP - FRC_OPTION_REFERENCE + 1,
    .is_in = is_in,
    .add = add_to,
    .remove = remove_from,
};
