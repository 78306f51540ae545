/* Makes the names and units of columns from a header, the level above it and a row of units. */
#pragma once

#include "frc-cells.h"

/* Each may be NULL. */
typedef struct {
    const FrcRawLine *upper;
    const FrcRawLine *names;
    const FrcRawLine *units;
} FrcHeader;

/* One FrcColumn for each of `places`, which holds guint. Its name is "" where it has no heading. */
GArray *frc_headings_compose(const FrcHeader *header, const GArray *places);
/* Whether frc_headings_compose() takes anything from the upper line. */
gboolean frc_headings_use_upper(const FrcHeader *header, const GArray *places);
gboolean frc_headings_are_units(const FrcRawLine *line);
