/* What a step offers to change in the dossier, one button each. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_OFFER_LIST (frc_offer_list_get_type())
G_DECLARE_FINAL_TYPE(FrcOfferList, frc_offer_list, FRC, OFFER_LIST, GtkBox)

/* The step is the sheet's, or NULL. Without offers the list hides. */
void frc_offer_list_show(FrcOfferList *self, FrcDocument *document, FrcSheet *sheet,
                         const FrcStep *step);
