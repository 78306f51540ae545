/* Turns a fit into a basic variable of the model. */
#include "frc-property-private.h"

#include "frc-study-edits.h"
#include "frc-unit.h"
#include "frc-words.h"

/* A name that a formula can use. */
static char *dup_identifier(const char *heading)
{
    GString *name = g_string_new(g_unichar_isalpha(g_utf8_get_char(heading)) ? "" : "x_");
    for (const char *next = heading; *next; next = g_utf8_next_char(next)) {
        const gunichar character = g_utf8_get_char(next);
        g_string_append_unichar(
            name, g_unichar_isalpha(character) || g_ascii_isdigit(*next) ? character : '_');
    }
    if (frc_words_is_reserved(name->str))
        g_string_append(name, "_x");
    return g_string_free(name, FALSE);
}

const FrcVariable *frc_property_find_variable(const FrcPropertyStudy *self, guint column)
{
    for (guint i = 0; i < self->dossier->variables->len; i++) {
        const FrcVariable *variable = frc_dossier_get_variable(self->dossier, i);
        const char *reference = variable->column ? variable->column : variable->name;
        int found;
        if (reference && frc_table_find_columns(self->dossier->tests, reference, &found) == 1 &&
            found == (int)column)
            return variable;
    }
    return NULL;
}

static void name_after_column(const FrcPropertyStudy *self, const FrcDossier *offer,
                              FrcVariable *variable, guint column)
{
    const FrcColumn *heading = frc_table_get_column(self->dossier->tests, column);
    g_autofree char *stem = dup_identifier(heading->name);
    char *name = g_strdup(stem);
    for (guint i = 2; frc_dossier_find_variable(self->dossier, name) >= 0 ||
                      frc_dossier_find_variable(offer, name) >= 0;
         i++) {
        g_free(name);
        name = g_strdup_printf("%s_%u", stem, i);
    }
    variable->name = name;
    variable->unit = g_strdup(heading->unit);
    g_autofree char *reference = frc_table_dup_reference(self->dossier->tests, column);
    if (!g_str_equal(name, reference))
        variable->column = g_steal_pointer(&reference);
}

static double round_for_typing(double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.6g", value), NULL);
}

const FrcVariable *frc_property_offer_variable(const FrcPropertyStudy *self, FrcDossier *offer,
                                               guint column, const FrcFit *fit, guint n)
{
    const FrcVariable *present = frc_property_find_variable(self, column);
    FrcVariable *variable = frc_dossier_add_variable(offer);
    if (present)
        frc_record_copy_options(&variable->record, &present->record);
    else
        name_after_column(self, offer, variable, column);
    for (FrcOptionId id = FRC_OPTION_MEAN; id <= FRC_OPTION_VARIABLE_SOURCE; id++)
        frc_record_set(&variable->record, id, NULL, NULL);

    double factor;
    frc_unit_match(frc_table_get_column(self->dossier->tests, column)->unit, variable->unit,
                   &factor);
    variable->family = fit->family;
    variable->mean = round_for_typing(factor * fit->mean);
    variable->sd = round_for_typing(factor * fit->sd);
    variable->source = g_strdup_printf(_("Fitted to %u tests"), n);
    return variable;
}
