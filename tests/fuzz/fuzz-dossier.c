/* Any bytes are refused with a message, or are a dossier that can be calibrated, and that comes
 * back from its file with the same content and results. */
#include "fuzz-target.h"
#include "same-dossier.h"

#include "frc-analysis.h"
#include "frc-dossier-xml.h"
#include "frc-json.h"
#include "frc-root.h"

static char *dup_results(const FrcDossier *dossier)
{
    g_autoptr(FrcJob) job = frc_job_new(1);
    g_autoptr(FrcSheet) sheet = frc_analyse(dossier, FRC_DEPTH_CLOSED_FORM, job);
    return sheet->problems->len > 0 ? NULL : frc_json_from_sheet(sheet);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    frc_numeric_init();
    g_autoptr(GBytes) contents = g_bytes_new(data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(FrcDossier) dossier = frc_dossier_read(contents, &error);
    if (!dossier) {
        g_assert_true(error && g_utf8_validate(error->message, -1, NULL));
        return 0;
    }
    g_autofree char *results = dup_results(dossier);

    g_autoptr(GBytes) written = frc_dossier_write(dossier, NULL);
    g_autoptr(FrcDossier) reopened = frc_dossier_read(written, &error);
    g_assert_no_error(error);
    assert_same_dossier(reopened, dossier);
    g_autofree char *recomputed = dup_results(reopened);
    g_assert_cmpstr(recomputed, ==, results);
    return 0;
}
