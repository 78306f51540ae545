/* "NA" and the like in a column of names, where R and databases write them for a missing value. */
#pragma once

#include "frc-needs.h"

/* Replaces them by "n/a", unless they look like one of the names, and says so. */
void frc_missing_words_replace(FrcTable *table, const FrcNeeds *needs, GArray *warnings);
