#include "frc-typos.h"

#include "frc-text.h"

#include <glib/gi18n.h>

static void typo_clear(FrcTypo *typo)
{
    g_free(typo->typed);
    g_free(typo->message);
}

GArray *frc_typos_new(void)
{
    GArray *typos = g_array_new(FALSE, FALSE, sizeof(FrcTypo));
    g_array_set_clear_func(typos, (GDestroyNotify)typo_clear);
    return typos;
}

gboolean frc_place_is_at_field(const FrcPlace *place, FrcField field)
{
    const gboolean names_option = place->kind == FRC_PLACE_OPTION || place->kind == FRC_PLACE_ROLE;
    return names_option && frc_field_equals(frc_place_get_field(place), field);
}

const FrcTypo *frc_typos_find(const GArray *typos, FrcField field)
{
    for (guint i = 0; i < typos->len; i++) {
        const FrcTypo *typo = &g_array_index(typos, FrcTypo, i);
        if (frc_place_is_at_field(&typo->problem.place, field))
            return typo;
    }
    return NULL;
}

void frc_typos_remove(GArray *typos, FrcField field)
{
    for (guint i = typos->len; i-- > 0;) {
        if (frc_place_is_at_field(&g_array_index(typos, FrcTypo, i).problem.place, field))
            g_array_remove_index(typos, i);
    }
}

void frc_typos_add(GArray *typos, FrcField field, const char *typed, const GError *error)
{
    g_autofree char *cause = frc_text_escape(error->message);
    FrcTypo typo = {
        .typed = g_strdup(typed),
        .message = g_strdup_printf("%s: %s", frc_option_get_label(field.option), cause),
        .problem.place = frc_place_of_option(field.option, field.index),
    };
    typo.problem.place.part = field.part;
    typo.problem.message = typo.message;
    g_array_append_val(typos, typo);
}

void frc_typos_drop_orphaned(GArray *typos, const FrcDossier *dossier)
{
    for (guint i = typos->len; i-- > 0;) {
        const FrcPlace *place = &g_array_index(typos, FrcTypo, i).problem.place;
        if (!frc_dossier_has_field(dossier, frc_place_get_field(place)))
            g_array_remove_index(typos, i);
    }
}

void frc_typos_follow_removal(GArray *typos, const FrcDossier *before, const FrcDossier *after,
                              FrcElement element, guint index)
{
    for (guint i = typos->len; i-- > 0;) {
        FrcPlace *place = &g_array_index(typos, FrcTypo, i).problem.place;
        const FrcElement holder = frc_option_get(place->option)->element;
        const gboolean has_shrunk =
            frc_dossier_count_records(frc_dossier_get_part(after, place->part), holder) <
            frc_dossier_count_records(frc_dossier_get_part(before, place->part), holder);
        if (has_shrunk && (holder != element || place->row == index))
            g_array_remove_index(typos, i);
        else if (has_shrunk && place->row > index)
            place->row--;
    }
}
