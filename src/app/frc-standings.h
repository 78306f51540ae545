/* Which sets of claims a save may replace with its own results. They are known by their content, so
 * that undo brings back their standing with them. */
#pragma once

#include "frc-dossier.h"

typedef enum {
    FRC_STANDING_UNPROVEN, /* stored claims that have never been seen to hold: ask */
    FRC_STANDING_OWN,      /* none, or such as once held: a save brings them up to date */
    FRC_STANDING_KEPT,     /* typed, or kept on request */
} FrcStanding;

GHashTable *frc_standings_new(void);
FrcStanding frc_standings_get(GHashTable *self, const FrcClaims *claims);
void frc_standings_set(GHashTable *self, const FrcClaims *claims, FrcStanding standing);
