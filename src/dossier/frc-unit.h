/* The units of force, moment, stress, length and cross-section that laboratories write. */
#pragma once

#include <glib.h>

/* A plain number, where 0.008 is 0.8 %. */
#define FRC_UNIT_FRACTION "-"

typedef enum {
    FRC_UNITS_SAME, /* or not both given */
    FRC_UNITS_CONVERTIBLE,
    FRC_UNITS_INCOMPATIBLE,
    FRC_UNITS_UNKNOWN,
} FrcUnitMatch;

/* Whether it can be converted. */
gboolean frc_unit_is_known(const char *unit);
/* Also true of those that cannot, such as °C. */
gboolean frc_unit_is_recognised(const char *unit);
/* Whether a resistance can have it: a force, a moment, a stress or a force per length. */
gboolean frc_unit_has_force(const char *unit);
/* The unit as it is written, and then the other units of its kind. */
GStrv frc_unit_list_alike(const char *unit);
/* `factor` turns a value in `from` into one in `to`. It is 1 unless they are convertible. */
FrcUnitMatch frc_unit_match(const char *from, const char *to, double *factor);
