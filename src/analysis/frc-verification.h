/* Compares a dossier's claims with a sheet's results, whichever analysis wrote them. */
#pragma once

#include "frc-dossier.h"
#include "frc-sheet.h"

/* Whether every claim has its key among the results, and matches. */
gboolean frc_claims_hold(const FrcClaims *claims, const FrcResult *results);

/* Fills in the checks of the sheet's review, its verdict and its table of claims. */
void frc_verify(FrcSheet *sheet, const FrcClaims *claims);
/* The same rule for a result of another calculation. NULL matches nothing. */
gboolean frc_check_accepts(const FrcCheck *self, const FrcResult *result);
/* The worst side on which a claim fails. */
FrcSide frc_review_find_side(const FrcReview *review);
/* Writes the keys under "verify", once the review has its explanations. */
void frc_verify_add_results(const FrcSheet *sheet, const FrcClaims *claims);
