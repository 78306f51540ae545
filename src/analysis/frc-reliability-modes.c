/* The failure modes of the reliability study on the sheet. */
#include "frc-reliability-private.h"

#include "frc-text.h"

static const char *quote_name(const FrcReliabilityStudy *self, const FrcMode *mode)
{
    return frc_sheet_take(self->sheet, frc_text_dup_shortened(mode->node->name, FRC_LONG_EXCERPT));
}

const char *frc_reliability_name_mode(const FrcReliabilityStudy *self, const FrcLimitPoint *point)
{
    const FrcMode *mode = self->system ? frc_mode_system_find_owner(self->system, point) : NULL;
    return mode ? quote_name(self, mode) : NULL;
}

static const char *remark_on(const FrcReliabilityStudy *self, const FrcMode *mode)
{
    if (!mode->form)
        return _("It depends on no random variable.");
    if (mode->form->status == FRC_FORM_NO_CROSSING)
        return mode->form->at_origin < 0 ? _("It fails wherever the search has looked.")
                                         : _("The search found no failure.");
    if (mode->form->status != FRC_FORM_FOUND)
        return _("The search found no design point.");
    return self->nearest && mode == frc_mode_system_find_owner(self->system, self->nearest)
               ? _("It governs.")
               : NULL;
}

void frc_reliability_add_mode_table(const FrcReliabilityStudy *self, FrcStep *step)
{
    if (!self->system)
        return;
    const char *const header[] = {_("Failure mode"), _("Remark"), "$β$", "$Φ(−β)$", NULL};
    FrcSheetTable *table = frc_step_add_table(
        step, "modes",
        self->tree->is_series ? _("The failure modes, of which any one makes the member fail")
                              : _("Each branch of the limit state on its own"),
        2, header);
    for (guint i = 0; i < self->system->n_modes; i++) {
        const FrcMode *mode = &self->system->modes[i];
        const double beta = frc_mode_get_beta(mode);
        const FrcSheetCell cells[] = {
            frc_name_cell(self->sheet, quote_name(self, mode), mode->node->name),
            frc_text_cell(remark_on(self, mode)), frc_number_cell(self->sheet, beta),
            frc_number_cell(self->sheet, frc_probability_of_index(beta))};
        frc_sheet_table_add_row(table, cells);
    }
}

void frc_reliability_add_mode_results(const FrcReliabilityStudy *self, FrcResult *parent)
{
    FrcResult *list = frc_result_add(parent, "modes", FRC_RESULT_LIST);
    for (guint i = 0; self->system && i < self->system->n_modes; i++) {
        const FrcMode *mode = &self->system->modes[i];
        FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
        item->title = TEXT(self, _("mode %s"), quote_name(self, mode));
        frc_result_add_text(item, "name", mode->node->name);
        frc_result_add_quantity(item, (FrcQuantity){"beta", N_("Reliability index $β$"),
                                                    FRC_RISK_TOO_HIGH, frc_mode_get_beta(mode),
                                                    .search_error = FRC_SEARCH_ERROR});
    }
}

void frc_reliability_check_modes(const FrcReliabilityStudy *self)
{
    if (self->tree->is_cut)
        frc_sheet_warn(self->sheet, "too-many-modes",
                       _("The limit state has more branches of min and max than can be searched "
                         "one by one; the limit is %d. A failure mode may have been missed, and "
                         "$P_f$ may be too low. Check the modes in separate dossiers."),
                       FRC_MAX_MODES);
}
