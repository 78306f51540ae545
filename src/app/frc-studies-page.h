/* The further analyses of a dossier. So far that is the sweep. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_STUDIES_PAGE (frc_studies_page_get_type())
G_DECLARE_FINAL_TYPE(FrcStudiesPage, frc_studies_page, FRC, STUDIES_PAGE, GtkBox)

void frc_studies_page_bind(FrcStudiesPage *self, FrcDocument *document);
