#include "frc-analysis.h"

#include "frc-calibration.h"
#include "frc-reviewing.h"
#include "frc-roles.h"
#include "frc-series.h"
#include "frc-study.h"

/* A calibration without tests would have a problem, and hide the study that supplies them. */
static gboolean awaits_virtual_tests(const FrcDossier *dossier)
{
    return frc_study_is_in(&frc_study_virtual_tests, dossier) &&
           dossier->tests->rows->len < FRC_MIN_TESTS && !frc_dossier_has_stated_statistics(dossier);
}

gboolean frc_analysis_calibrates(const FrcDossier *dossier)
{
    if (awaits_virtual_tests(dossier))
        return FALSE;
    if (!frc_dossier_has_lone_study(dossier) || frc_dossier_has_stated_statistics(dossier) ||
        dossier->sweeps->len > 0 || frc_study_is_in(&frc_study_factor_check, dossier))
        return TRUE;
    const FrcCalibrationOptions *options = &dossier->calibration;
    const FrcRoles roles = frc_roles_find(dossier);
    const gboolean has_ratios = options->ratio || roles.candidates[FRC_ROLE_RATIO] > 0;
    const gboolean has_results = options->r_e || roles.candidates[FRC_ROLE_MEASURED] > 0;
    const gboolean has_predictions =
        options->r_t || roles.candidates[FRC_ROLE_PREDICTED] > 0 || frc_dossier_has_rule(dossier);
    return (has_ratios || (has_results && has_predictions)) &&
           dossier->tests->rows->len >= FRC_MIN_TESTS;
}

static void run_studies(const FrcAssignment *assignment)
{
    for (const FrcStudyKind *const *kind = frc_study_list_kinds(); *kind; kind++) {
        if ((*kind)->run && frc_study_is_in(*kind, assignment->dossier))
            (*kind)->run(assignment);
    }
}

/* No study needs the model, so it may be unfinished. */
static void show_model(const FrcDossier *dossier, FrcSheet *sheet)
{
    const guint first = sheet->problems->len;
    frc_calibration_show_model(dossier, sheet);
    for (guint i = sheet->problems->len; i > first; i--) {
        if (g_array_index(sheet->problems, FrcProblem, i - 1).is_incomplete)
            g_array_remove_index(sheet->problems, i - 1);
    }
}

/* Analyses that read the same cell find the same fault in it. */
static void drop_repeated_problems(GArray *problems)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    guint kept = 0;
    for (guint i = 0; i < problems->len; i++) {
        const FrcProblem problem = g_array_index(problems, FrcProblem, i);
        if (g_hash_table_add(seen, (char *)problem.message))
            g_array_index(problems, FrcProblem, kept++) = problem;
    }
    g_array_set_size(problems, kept);
}

FrcSheet *frc_analyse(const FrcDossier *dossier, FrcDepth depth, FrcJob *job)
{
    g_autoptr(FrcSheet) sheet = frc_sheet_new();
    sheet->lacks_calibration = !frc_analysis_calibrates(dossier);
    /* They come first, because a conversion factor enters the calibration's design rule. */
    run_studies(&(FrcAssignment){dossier, sheet, depth, job});
    if (sheet->lacks_calibration)
        show_model(dossier, sheet);
    else
        frc_calibrate(dossier, depth, job, sheet);

    if (frc_dossier_has_lone_study(dossier))
        drop_repeated_problems(sheet->problems);
    if (sheet->problems->len > 0)
        frc_sheet_withdraw_studies(sheet);
    else if (sheet->lacks_calibration && depth >= FRC_DEPTH_REVIEWED)
        frc_review(sheet, dossier, NULL, depth);
    return frc_job_is_cancelled(job) ? NULL : g_steal_pointer(&sheet);
}
