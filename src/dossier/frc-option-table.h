/* Shared by the parts of the table of options. */
#pragma once

#include "frc-dossier.h"

#include <glib/gi18n.h>
#include <math.h>

#define FRC_FIRST_STUDY_OPTION FRC_OPTION_SWEEP_VARIABLE
#define FRC_FIRST_STEEL_OPTION FRC_OPTION_STEEL

/* Each is empty outside its own range. */
extern const FrcOption frc_steel_options[FRC_N_OPTIONS];
extern const FrcOption frc_study_options[FRC_N_OPTIONS];

#define FIELD(element_, Struct, type_, name_, member)                                              \
    .element = (element_), .type = FRC_TYPE_##type_, .name = (name_),                              \
    .offset = offsetof(Struct, member)
#define CHOICES(array) .choices = (array), .n_choices = G_N_ELEMENTS(array)
#define ANY_NUMBER .range = {.min = -INFINITY, .max = INFINITY}
#define POSITIVE .range = {.min = 0, .max = INFINITY, .excludes_min = TRUE}
#define NOT_NEGATIVE .range = {.min = 0, .max = INFINITY}
