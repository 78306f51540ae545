#pragma once

#include "frc-report.h"

#include <glib/gi18n.h>

void frc_report_add_cover(FrcReport *self, const FrcDossier *dossier);

/* All of a step below its heading. */
void frc_report_add_step(FrcReport *self, const FrcStep *step);
void frc_report_add_subheading(FrcReport *self, const char *text, FrcColour colour);
/* A paragraph with a bar down its left side. */
void frc_report_add_marked(FrcReport *self, const char *text, FrcTextStyle style, FrcColour colour);
FrcColour frc_report_get_verdict_colour(const FrcReview *review);

#define FRC_WARNING_COLOUR 0x9c6e00
#define FRC_MARK_INSET 14.0
