/* Tooltips in which the symbols of a text explain themselves. */
#pragma once

#include "frc-document.h"

#include <gtk/gtk.h>

/* The tooltip is made when it is asked for, and gives way to one that was written for the widget
 * or for a control around it. */
void frc_symbol_tips_offer(GtkWidget *widget, const char *rich);
/* For all within the window: the names that the user gave. */
void frc_symbol_tips_bind(GtkWindow *window, FrcDocument *document);
/* For all within the widget: a static scope of frc-glossary.h. */
void frc_symbol_tips_set_scope(GtkWidget *widget, const char *scope);
/* For a widget that answers "query-tooltip" itself. FALSE if there is nothing to say. */
gboolean frc_symbol_tips_fill(GtkWidget *widget, const char *rich, GtkTooltip *tooltip);
