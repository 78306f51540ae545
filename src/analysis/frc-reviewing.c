#include "frc-reviewing.h"

#include "frc-fingerprint.h"
#include "frc-review-private.h"
#include "frc-verification.h"

void frc_review(FrcSheet *sheet, const FrcDossier *dossier, const FrcCalibration *calibration,
                FrcDepth depth)
{
    sheet->review = frc_review_new();
    sheet->review->fingerprint = frc_sheet_take(sheet, frc_dossier_dup_fingerprint(dossier));
    frc_verify(sheet, &dossier->claims);

    g_autoptr(FrcScope) whole =
        calibration ? frc_scope_new(calibration, calibration->whole, NULL) : NULL;
    if (sheet->review->verdict == FRC_VERDICT_FAILS && whole)
        frc_calibration_explain(whole);
    else if (sheet->review->verdict == FRC_VERDICT_FAILS)
        frc_review_leave_unexplained(sheet, &dossier->claims);
    frc_verify_add_results(sheet, &dossier->claims);
    frc_review_add_choices(sheet, dossier);
    if (whole)
        frc_calibration_add_sensitivity(whole);
    if (depth < FRC_DEPTH_REPORTED)
        return;
    frc_review_add_assumptions(sheet, dossier);
    frc_review_list_tests(sheet, dossier, calibration);
}
