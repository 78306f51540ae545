#include "frc-study.h"

#include <glib/gi18n.h>

static const FrcStudyKind *const KINDS[] = {
    &frc_study_sweep,           &frc_study_factor_check,
    &frc_study_reliability,     &frc_study_reference_period,
    &frc_study_property,        &frc_study_fits,
    &frc_study_conversion,      &frc_study_prior,
    &frc_study_prior_knowledge, &frc_study_proof_load,
    &frc_study_virtual_tests,   NULL,
};

const FrcStudyKind *const *frc_study_list_kinds(void)
{
    return KINDS;
}

const FrcStudyKind *frc_study_find_kind(const char *id)
{
    const FrcStudyKind *const *kind = KINDS;
    while (*kind && g_strcmp0((*kind)->id, id) != 0)
        kind++;
    return *kind;
}

const FrcStudyKind *frc_study_find_owner(FrcOptionId option)
{
    for (const FrcStudyKind *const *kind = KINDS; *kind; kind++) {
        if (option >= (*kind)->first_option && option < (*kind)->first_option + (*kind)->n_options)
            return *kind;
    }
    return NULL;
}

const FrcStudyKind *frc_study_find_owner_of_place(const FrcPlace *place)
{
    if (place->part == FRC_PART_MAIN)
        return place->kind == FRC_PLACE_OPTION ? frc_study_find_owner(place->option) : NULL;
    const FrcStudyKind *const *kind = KINDS;
    while (*kind && (*kind)->element != frc_part_get_element(place->part))
        kind++;
    return *kind;
}

gboolean frc_study_is_in(const FrcStudyKind *self, const FrcDossier *dossier)
{
    return self->is_in ? self->is_in(dossier)
                       : frc_dossier_count_records(dossier, self->element) > 0;
}

FrcStep *frc_study_begin(const FrcStudyKind *self, FrcSheet *sheet, FrcStep properties)
{
    properties.id = self->id;
    properties.name = _(self->name);
    if (!properties.title)
        properties.title = properties.name;
    properties.introduction =
        properties.introduction
            ? frc_sheet_printf(sheet, "%s %s", _(self->purpose), properties.introduction)
            : _(self->purpose);
    return frc_sheet_add_study(sheet, properties);
}

gboolean frc_study_lacks(const FrcStudyKind *self, const FrcRecord *record, FrcOptionId option,
                         FrcSheet *sheet)
{
    g_autofree char *value = frc_record_dup(record, option);
    if (value)
        return FALSE;
    /* Translators: a study's name, an input's label, and its name in a file */
    frc_sheet_ask(sheet, frc_place_of_option(option, 0), _("%s: “%s” (%s) is missing. Fill it in."),
                  _(self->name), _(frc_option_get(option)->label), frc_option_get(option)->name);
    return TRUE;
}
