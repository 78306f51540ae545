/* The verdict on the dossier's claims, the author's choices, and what the factor hangs on. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_REVIEW_PAGE (frc_review_page_get_type())
G_DECLARE_FINAL_TYPE(FrcReviewPage, frc_review_page, FRC, REVIEW_PAGE, GtkBox)

void frc_review_page_bind(FrcReviewPage *self, FrcDocument *document);
