/* Refuses options that do not go together. */
#include "frc-calibration-private.h"

static gboolean is_given(const FrcCalibration *self, FrcOptionId option)
{
    return !frc_record_is_default(&self->options->record, option);
}

static void check_multiplicative_statement(const FrcCalibration *self)
{
    for (FrcOptionId id = FRC_OPTION_STATED_N; id <= FRC_OPTION_STATED_V_DELTA; id++) {
        if (!is_given(self, id))
            frc_sheet_ask(self->sheet, frc_place_of_option(id, 0),
                          _("Stated statistics need $n$, $b$ and $V_δ$. Still missing: %s."),
                          _(frc_option_get(id)->label));
    }
    if (self->options->stated.b <= 0)
        frc_sheet_refuse(self->sheet, frc_place_of_option(FRC_OPTION_STATED_B, 0),
                         _("$b$ = %s cannot be a factor of a resistance. State a $b$ above 0, or "
                           "take the model’s error as a term."),
                         FRC_GIVEN(self->options->stated.b));
    if (self->options->delta == FRC_DELTA_CONFIDENCE)
        frc_sheet_refuse(
            self->sheet, frc_place_of_option(FRC_OPTION_DELTA, 0),
            _("$δ$ at its confidence limits needs the tests themselves, but statistics "
              "are stated. Choose another law for $δ$."));
}

static void check_additive_statement(const FrcCalibration *self)
{
    static const FrcOptionId needed[] = {FRC_OPTION_STATED_N, FRC_OPTION_STATED_B,
                                         FRC_OPTION_STATED_DELTA_SD};
    for (guint i = 0; i < G_N_ELEMENTS(needed); i++) {
        if (!is_given(self, needed[i]))
            frc_sheet_ask(self->sheet, frc_place_of_option(needed[i], 0),
                          _("The additive form needs $n$, and the mean $b$ and standard deviation "
                            "(delta-sd) of $r_e − r_t$. Still missing: %s."),
                          _(frc_option_get(needed[i])->label));
    }
    /* They betray statistics of ratios, whose b would pass for a tiny difference. */
    for (FrcOptionId id = FRC_OPTION_STATED_V_DELTA; id <= FRC_OPTION_STATED_DELTA_MEAN; id++) {
        if (is_given(self, id))
            frc_sheet_refuse(self->sheet, frc_place_of_option(id, 0),
                             _("“%s” describes ratios, but the additive form needs the statistics "
                               "of $r_e − r_t$. Remove it, or take the model’s error as a factor."),
                             frc_option_get(id)->name);
    }
}

static void refuse_without_tests(const FrcCalibration *self, FrcOptionId option, const char *name)
{
    frc_sheet_refuse(self->sheet, frc_place_of_option(option, 0),
                     _("“%s” needs the tests themselves, but statistics are stated. Remove "
                       "one or the other."),
                     name);
}

static void check_statement(const FrcCalibration *self)
{
    if (self->is_additive)
        check_additive_statement(self);
    else
        check_multiplicative_statement(self);

    static const FrcOptionId need_tests[] = {FRC_OPTION_TAIL, FRC_OPTION_GROUP};
    for (guint i = 0; i < G_N_ELEMENTS(need_tests); i++) {
        if (is_given(self, need_tests[i]))
            refuse_without_tests(self, need_tests[i], frc_option_get(need_tests[i])->name);
    }
    if (self->dossier->rivals->len > 0)
        refuse_without_tests(self, FRC_OPTION_RIVAL_COLUMN,
                             frc_element_get_name(FRC_ELEMENT_RIVAL));
    if (self->options->variant >= FRC_VARIANT_MEASURED)
        frc_sheet_refuse(self->sheet, frc_place_of_option(FRC_OPTION_V_RT, 0),
                         _("Derivatives at each test (v-rt) need the tests themselves, but "
                           "statistics are stated. Take them at the mean or the nominal values."));
}

static void check_additive_form(const FrcCalibration *self)
{
    const FrcPlace form = frc_place_of_option(FRC_OPTION_FORM, 0);
    if (is_given(self, FRC_OPTION_TAIL))
        frc_sheet_refuse(self->sheet, frc_place_of_option(FRC_OPTION_TAIL, 0),
                         _("The additive form has no tail limit, which is one on ratios. Remove "
                           "it, or take the model’s error as a factor."));
    if (self->options->ratio && !self->is_stated)
        frc_sheet_refuse(self->sheet, form,
                         _("The additive form needs $r_e − r_t$, but the table holds ratios alone. "
                           "Name both columns, or take the model’s error as a factor."));
    if (self->model.is_relative)
        frc_sheet_refuse(self->sheet, form,
                         _("The additive form needs a model in the unit of the tests, but this one "
                           "gives only multiples of its prediction. Give it a formula or variables "
                           "with real values, or take the model’s error as a factor."));
}

void frc_calibration_check_options(const FrcCalibration *self)
{
    if (self->is_stated)
        check_statement(self);
    if (self->is_additive)
        check_additive_form(self);
}
