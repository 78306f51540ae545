#include "frc-review-private.h"

#include "frc-fingerprint.h"
#include "frc-verification.h"

void frc_calibration_review(const FrcCalibration *self, FrcDepth depth)
{
    FrcSheet *sheet = self->sheet;
    sheet->review = frc_review_new();
    sheet->review->fingerprint = frc_sheet_take(sheet, frc_dossier_dup_fingerprint(self->dossier));
    frc_verify(sheet, &self->dossier->claims);

    g_autoptr(FrcScope) whole = frc_scope_new(self, self->whole, &self->model, NULL);
    if (sheet->review->verdict == FRC_VERDICT_FAILS)
        frc_calibration_explain(whole);
    frc_verify_add_results(sheet, &self->dossier->claims);
    frc_review_add_choices(sheet, self->dossier, &self->tests);
    frc_calibration_add_sensitivity(whole);
    if (depth < FRC_DEPTH_REPORTED)
        return;
    frc_review_add_assumptions(sheet, self->dossier);
    frc_calibration_list_tests(self);
}
