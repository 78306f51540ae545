/* A limit state that uses the dossier's own model: its variables, then the model's result, and then
 * the model's variables. */
#include "frc-reliability-private.h"

#include "frc-study-edits.h"

static gboolean check_names(const FrcReliabilityStudy *self, const FrcDossier *dossier,
                            FrcSheet *part_sheet)
{
    const FrcDossier *part = frc_dossier_get_part(dossier, FRC_PART_LIMIT_STATE);
    const char *result = self->options->resistance;
    if (frc_dossier_find_variable(dossier, result) >= 0 ||
        frc_dossier_find_variable(part, result) >= 0) {
        frc_sheet_refuse(self->sheet, frc_place_of_option(FRC_OPTION_RESISTANCE, 0),
                         _("Reliability: “%s” is a variable already. Give the model another name, "
                           "or remove that variable."),
                         frc_sheet_quote(self->sheet, result));
        return FALSE;
    }
    for (guint i = 0; i < part->variables->len; i++) {
        const char *name = frc_dossier_get_variable(part, i)->name;
        if (name && frc_dossier_find_variable(dossier, name) >= 0)
            frc_sheet_refuse(part_sheet, frc_place_of_option(FRC_OPTION_VARIABLE_NAME, i),
                             _("The model has a variable “%s” too. Rename this one, or remove it "
                               "to use the model’s."),
                             frc_sheet_quote(part_sheet, name));
    }
    return part_sheet->problems->len == 0;
}

/* The Model page says what is wrong with it. */
static gboolean read_resistance(FrcReliabilityStudy *self, const FrcDossier *dossier)
{
    self->resistance_sheet = frc_sheet_new();
    frc_model_init(&self->resistance, dossier, self->resistance_sheet);
    const gboolean is_valid = self->resistance.is_valid && dossier->variables->len > 0;
    if (!is_valid)
        frc_sheet_ask(self->sheet, frc_place_of_option(FRC_OPTION_RESISTANCE, 0),
                      _("Reliability: the dossier’s model gives no resistance for “%s”. Complete "
                        "the model, or take that name out."),
                      frc_sheet_quote(self->sheet, self->options->resistance));
    return is_valid;
}

static void append_records(FrcDossier *self, const FrcDossier *source, FrcElement element)
{
    for (guint i = 0; i < frc_dossier_count_records(source, element); i++)
        frc_record_copy_options(frc_dossier_add_record(self, element),
                                frc_dossier_get_record(source, element, i));
}

/* A fault in what was appended has no place among the limit state's own inputs. */
static void move_stray_problems(const FrcDossier *part, GArray *problems)
{
    for (guint i = 0; i < problems->len; i++) {
        FrcPlace *place = &g_array_index(problems, FrcProblem, i).place;
        if (place->kind == FRC_PLACE_OPTION &&
            !frc_dossier_has_field(part, frc_place_get_field(place)))
            *place = (FrcPlace){.kind = FRC_PLACE_FORMULA};
    }
}

gboolean frc_reliability_read_combined(FrcReliabilityStudy *self, const FrcDossier *dossier,
                                       FrcSheet *part_sheet)
{
    if (!check_names(self, dossier, part_sheet) || !read_resistance(self, dossier))
        return FALSE;
    const FrcDossier *part = frc_dossier_get_part(dossier, FRC_PART_LIMIT_STATE);
    self->combined = frc_dossier_copy(part);
    FrcVariable *result = frc_dossier_add_variable(self->combined);
    result->name = g_strdup(self->options->resistance);
    result->unit = g_strdup(dossier->model.unit);
    result->mean = self->resistance.at_mean;
    append_records(self->combined, dossier, FRC_ELEMENT_VARIABLE);
    append_records(self->combined, dossier, FRC_ELEMENT_CORRELATION);
    const gboolean is_read =
        frc_model_read_around(&self->model, self->combined, &self->resistance, part_sheet);
    move_stray_problems(part, part_sheet->problems);
    return is_read;
}
