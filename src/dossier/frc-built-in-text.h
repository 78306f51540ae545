/* The wording of the built-in examples, models and presets in the user's language.
 *
 * A dossier keeps that wording in English, so that its file and its fingerprint are the same in
 * every language, and it is translated where it is shown. It is recognised word for word, and a
 * short text only in the company of a longer one: any other text comes back as it is, and so does
 * NULL. build-aux/update-translations extracts it under the same contexts. */
#pragma once

#include "frc-dossier.h"

/* Notes, the source of a variable, or the reason for an exclusion. */
const char *frc_translate_prose(const char *text);
/* Only if the notes are built in too. */
const char *frc_translate_title(const FrcDossier *dossier);
/* Only if a variable of the group has a built-in source. */
const char *frc_translate_group(const FrcDossier *dossier, const char *group);
/* A copy with other comments, if they are all those of one built-in formula. */
char *frc_translate_formula(const char *formula);
/* The name or the group of a preset that is known to be built in. */
const char *frc_translate_preset_heading(const char *text);
