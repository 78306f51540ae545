#pragma once

#include "frc-sheet.h"

/* The results and warnings, at full precision and whatever the locale. */
char *frc_json_from_sheet(const FrcSheet *sheet);
