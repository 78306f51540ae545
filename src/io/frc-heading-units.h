/* Takes the units out of headings such as "d(mm)" and "d_mm", with the dossier's help. */
#pragma once

#include "frc-needs.h"

/* `columns` holds FrcColumn. `warnings` may be NULL. */
void frc_heading_units_split(GArray *columns, const FrcNeeds *needs, GArray *warnings);
