/* Sets the dimensions of a rolled section. It shows only for a model that has them. */
#pragma once

#include "frc-ui.h"

typedef enum {
    FRC_SECTION_OF_MODEL,
    FRC_SECTION_OF_COLUMNS,
    FRC_SECTION_OF_RAFTERS,
    FRC_SECTION_OF_SPECIMENS,
} FrcSectionUser;

#define FRC_TYPE_SECTION_CHOOSER (frc_section_chooser_get_type())
G_DECLARE_FINAL_TYPE(FrcSectionChooser, frc_section_chooser, FRC, SECTION_CHOOSER, GtkBox)

void frc_section_chooser_show(FrcSectionChooser *self, FrcDocument *document, FrcSectionUser user);
