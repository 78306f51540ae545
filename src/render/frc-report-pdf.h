/* The report as a PDF with bookmarks. It holds no time, so one dossier gives the same bytes. */
#pragma once

#include "frc-job.h"
#include "frc-report.h"

/* `job` may be NULL. Cancelling it gives NULL without an error. */
GBytes *frc_report_write_pdf(const FrcDossier *dossier, FrcSheet *sheet, FrcJob *job,
                             GError **error);
