/* The SHA-256 of a dossier's inputs in the canonical form of docs/review.md. Printed reports carry
 * it, so the form of an existing dossier must never change. */
#pragma once

#include "frc-dossier.h"

char *frc_dossier_dup_canonical_form(const FrcDossier *self);
/* In lower-case hexadecimal digits. */
char *frc_dossier_dup_fingerprint(const FrcDossier *self);
