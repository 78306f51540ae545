/* Headings that have their unit close to the name, such as "d(mm)", "d/mm" and "d_mm". */
#pragma once

#include "frc-table.h"

/* One way to read a heading as a name and a unit. */
typedef struct {
    FrcColumn column;
    char separator;      /* '(' for any bracket */
    gboolean is_symbol;  /* the unit is a common symbol too, as "tf" is in "b/tf" */
    gboolean is_certain; /* the heading can mean nothing else */
} FrcHeadingSplit;

/* FrcHeadingSplit, the longest unit first. Only that one can be certain. */
GArray *frc_heading_list_splits(const char *heading);
/* Like frc_column_from_heading(), but also makes a split that is certain. That function is for
 * saved dossiers, whose columns must stay as they are. */
FrcColumn frc_heading_read(const char *heading);
