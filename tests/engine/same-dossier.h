#pragma once

#include "frc-dossier.h"

/* Compares all but the lines of the file that either was read from. */
void assert_same_dossier(const FrcDossier *actual, const FrcDossier *expected);
