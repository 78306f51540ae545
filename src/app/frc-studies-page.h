/* The further analyses of a dossier: a list of them, the inputs of the open one, and its sheet. */
#pragma once

#include "frc-study.h"
#include "frc-ui.h"

#define FRC_TYPE_STUDIES_PAGE (frc_studies_page_get_type())
G_DECLARE_FINAL_TYPE(FrcStudiesPage, frc_studies_page, FRC, STUDIES_PAGE, GtkBox)

void frc_studies_page_bind(FrcStudiesPage *self, FrcDocument *document);
void frc_studies_page_show_study(FrcStudiesPage *self, const FrcStudyKind *kind);
void frc_studies_page_show_place(FrcStudiesPage *self, const FrcPlace *place);
