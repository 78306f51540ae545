/* The claims beside the recomputed values, and a row in which to type those of a paper. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_CLAIMS_CARD (frc_claims_card_get_type())
G_DECLARE_FINAL_TYPE(FrcClaimsCard, frc_claims_card, FRC, CLAIMS_CARD, GtkBox)

/* The sheet has a review. Claims can still be typed while it is out of date. */
void frc_claims_card_show(FrcClaimsCard *self, FrcDocument *document, FrcSheet *sheet,
                          gboolean is_stale);
/* For another dossier. */
void frc_claims_card_reset(FrcClaimsCard *self);
