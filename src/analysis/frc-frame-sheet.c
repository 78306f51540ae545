#include "frc-frame-sheet.h"

static const char *const MEMBERS[] = {N_("Left column"), N_("Left rafter"), N_("Right rafter"),
                                      N_("Right column")};

const char *frc_frame_name_check(const FrcMemberCheck *check, FrcSheet *sheet)
{
    static const char *const kinds[] = {[FRC_CHECK_SECTION] = N_("cross-section"),
                                        [FRC_CHECK_IN_PLANE] = N_("buckling in the plane"),
                                        [FRC_CHECK_LATERAL] = N_("buckling out of the plane")};
    return frc_sheet_printf(sheet, "%s, %s", _(MEMBERS[check->member]), _(kinds[check->kind]));
}

static FrcPortal *dup_solved(const FrcModel *model, FrcFormulaPoint point)
{
    FrcPortal *portal = g_new(FrcPortal, 1);
    frc_frame_model_solve(model->frame, point, portal);
    return portal;
}

static const char *explain_signs(const FrcModel *model, FrcSheet *sheet)
{
    const guint *variables = model->frame->variables;
    return frc_sheet_printf(sheet,
                            _("The nominal imperfections take their worst signs: $φ_1$ = %s, $φ_4$ "
                              "= %s and $φ_r$ = %s."),
                            FRC_BRIEF(model->nominals[variables[FRC_PORTAL_LEFT_SWAY]]),
                            FRC_BRIEF(model->nominals[variables[FRC_PORTAL_RIGHT_SWAY]]),
                            FRC_BRIEF(model->nominals[variables[FRC_PORTAL_RIDGE_DROP]]));
}

void frc_frame_add_lines(const FrcModel *model, FrcSheet *sheet, FrcCard *card)
{
    g_autofree FrcPortal *portal = dup_solved(model, frc_model_get_mean_point(model));
    frc_card_add_line(
        card, (FrcLine){
                  .label = _("The factor $Λ$ on snow and wind at which the first check $η$ of a "
                             "second-order analysis reaches 1"),
                  .formula = "max η(X; Λ) = 1",
                  .is_definition = TRUE,
                  .clause = "EN 1993-1-1, 6.3.3",
                  .note = frc_sheet_printf(sheet, _("At the mean values this governs: %s. %s"),
                                           frc_frame_name_check(&portal->governing, sheet),
                                           explain_signs(model, sheet)),
              });
}

static void add_member_row(const FrcPortal *portal, guint member, FrcSheet *sheet,
                           FrcSheetTable *table)
{
    const FrcSpan span = frc_portal_describe_member(portal, member);
    const FrcMemberCheck *checks = portal->checks[member];
    const FrcSheetCell cells[] = {
        frc_text_cell(frc_sheet_printf(sheet, "%u %s", member + 1, _(MEMBERS[member]))),
        frc_number_cell(sheet, span.compression / 1e3),
        frc_number_cell(sheet, span.start_moment / 1e6),
        frc_number_cell(sheet, span.middle_moment / 1e6),
        frc_number_cell(sheet, span.end_moment / 1e6),
        frc_number_cell(sheet, checks[FRC_CHECK_SECTION].utilisation),
        frc_number_cell(sheet, checks[FRC_CHECK_IN_PLANE].utilisation),
        frc_number_cell(sheet, checks[FRC_CHECK_LATERAL].utilisation),
    };
    frc_sheet_table_add_row(table, cells);
}

void frc_frame_add_checks(const FrcModel *model, FrcSheet *sheet, FrcStep *step)
{
    g_autofree FrcPortal *portal = dup_solved(model, frc_model_get_mean_point(model));
    const char *const header[] = {_("Member"),
                                  "$N$",
                                  _("$M$ start"),
                                  _("$M$ middle"),
                                  _("$M$ end"),
                                  _("$η$ section"),
                                  _("$η$ in plane"),
                                  _("$η$ out of plane"),
                                  NULL};
    FrcSheetTable *table = frc_step_add_table(
        step, "frame-checks",
        frc_sheet_printf(sheet, _("Forces [kN, kNm] and checks at the mean values, under $Λ$ = %s"),
                         FRC_NUM(portal->load_factor)),
        1, header);
    for (guint member = 0; member < FRC_PORTAL_MEMBERS; member++)
        add_member_row(portal, member, sheet, table);
}
