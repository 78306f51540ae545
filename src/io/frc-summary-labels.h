/* Whether the text of a row names a test or a summary. */
#pragma once

#include "frc-summary-numbers.h"

/* "Mean value", "Summe" and the like: enough to tell a summary at the foot of a table. */
gboolean frc_summary_labels_is_known(const char *label);

typedef enum {
    FRC_LABEL_FOLLOWS, /* "T8" below "T7", the name of a group again, or no label */
    FRC_LABEL_UNCLEAR, /* "Miller" below "Smith" and "Jones" */
    FRC_LABEL_BREAKS,  /* "Vidurkis" below "T7" */
    FRC_LABEL_SUMS_UP, /* it also starts with a common word for a summary, such as "Moyenne" */
} FrcLabelFit;

/* How the line's label fits those of the last rows above. */
FrcLabelFit frc_summary_labels_compare(FrcRowRange above, const FrcRawLine *line);
