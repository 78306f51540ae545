/* Offers the names that a formula can use: variables, its own lines, and functions. */
#pragma once

#include "frc-document.h"

#include <gtksourceview/gtksource.h>

#define FRC_TYPE_COMPLETION (frc_completion_get_type())
G_DECLARE_FINAL_TYPE(FrcCompletion, frc_completion, FRC, COMPLETION, GObject)

GtkSourceCompletionProvider *frc_completion_new(FrcDocument *document, FrcPart part);
