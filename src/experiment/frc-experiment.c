#include "frc-experiment.h"

#include "frc-error.h"
#include "frc-wording.h"

const FrcExperiment *frc_experiment_get(guint index)
{
    static const FrcExperiment *const all[FRC_N_EXPERIMENTS] = {
        &frc_experiment_series, &frc_experiment_sampling, &frc_experiment_split};
    return all[index];
}

const FrcExperiment *frc_experiment_find(const char *id)
{
    for (guint i = 0; i < FRC_N_EXPERIMENTS; i++) {
        if (g_strcmp0(frc_experiment_get(i)->id, id) == 0)
            return frc_experiment_get(i);
    }
    return NULL;
}

FrcSetting frc_experiment_make_setting(const FrcExperiment *self)
{
    FrcSetting setting = {.seed = 1, .draws = 1};
    for (guint i = 0; i < self->n_knobs; i++)
        setting.knobs[i] = self->knobs[i].usual;
    return setting;
}

guint frc_experiment_count_draws(const FrcExperiment *self, const FrcSetting *setting)
{
    return self->count_draws ? self->count_draws(setting) : 0;
}

FrcSheet *frc_experiment_run(const FrcExperiment *self, const FrcSetting *setting)
{
    FrcSheet *sheet = frc_sheet_new();
    sheet->lacks_calibration = TRUE;
    FrcStep *step = frc_sheet_add_study(sheet, (FrcStep){.id = self->id,
                                                         .name = _(self->name),
                                                         .title = _(self->name),
                                                         .clause = _("invented data"),
                                                         .introduction = _(self->purpose),
                                                         .ends_with_working = TRUE});
    FrcSetting bounded = *setting;
    bounded.draws = MAX(1, MIN(setting->draws, frc_experiment_count_draws(self, setting)));
    self->run(&bounded, sheet, step);
    return sheet;
}

static gboolean parse_choice(const FrcKnob *self, const char *text, double *value, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i <= (guint)self->max; i++) {
        if (g_str_equal(text, self->choices[i].name)) {
            *value = i;
            return TRUE;
        }
        g_string_append_printf(names, "%s%s", i > 0 ? ", " : "", self->choices[i].name);
    }
    return frc_fail(error, FRC_ERROR_INVALID, _("“%s” is not known. Use one of: %s."), text,
                    names->str);
}

gboolean frc_knob_parse(const FrcKnob *self, const char *text, double *value, GError **error)
{
    if (self->choices)
        return parse_choice(self, text, value, error);
    const gboolean is_whole = self->decimals == 0;
    if (frc_number_parse(text, value) && *value >= self->min && *value <= self->max &&
        (!is_whole || *value == floor(*value)))
        return TRUE;
    return frc_fail(error, FRC_ERROR_INVALID,
                    is_whole ? _("“%s” is not a whole number from %s to %s.")
                             : _("“%s” is not a number from %s to %s."),
                    text, frc_number_exact(self->min).text, frc_number_exact(self->max).text);
}
