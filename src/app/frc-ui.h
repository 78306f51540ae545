/* Small things that many widgets need. */
#pragma once

#include "frc-config.h"
#include "frc-document.h"
#include "frc-palette.h"
#include "frc-typesetter.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define FRC_TEMPLATE(stem) FRC_RESOURCE_PATH "/" stem ".ui"

/* Aligned to the start, and wrapping. */
GtkLabel *frc_ui_label_new(const char *style_class);
GtkWidget *frc_ui_icon_button_new(const char *icon, const char *name);
/* Focuses a widget and scrolls to it, even if it has not been laid out yet. */
void frc_ui_focus(GtkWidget *widget);
/* Shows rich text, or hides the label if that is NULL. */
void frc_ui_set_text(GtkLabel *label, const char *rich);
/* Its message, red unless input is merely incomplete. NULL hides the label. */
void frc_ui_show_problem(GtkLabel *label, const FrcProblem *problem);
/* Rich text: what a screen reader calls the widget, and its tooltip, which may be NULL. */
void frc_ui_set_name(GtkWidget *widget, const char *rich);
void frc_ui_set_tooltip(GtkWidget *widget, const char *rich);

void frc_ui_set_class(GtkWidget *widget, const char *style_class, gboolean has_it);
/* A value that is out of date is dimmed, never shown as current. */
void frc_ui_set_stale(GtkWidget *widget, gboolean is_stale);

/* Adds or removes children until there are `count`, and returns the first. Those that stay keep
 * their focus and their state. */
GtkWidget *frc_ui_fit_children(GtkBox *box, GType type, guint count);
/* Of a box, a grid or a list box. */
void frc_ui_remove_children(GtkWidget *container);

/* Calls `update` with the view at each change of the document while the view can be seen, and
 * when it comes into sight. */
void frc_ui_follow(GtkWidget *view, FrcDocument *document, GCallback update);
/* Calls `handler` with the view at each emission, for as long as the view lives. */
void frc_ui_listen(GtkWidget *view, FrcDocument *document, const char *signal, GCallback handler);

/* An action. `activate` takes the owner and, if there is a parameter type, a GVariant. */
typedef struct {
    const char *name;
    GCallback activate;
    const char *parameter_type;
    const char *state; /* in GVariant's text format, or NULL */
} FrcCommand;

void frc_ui_add_commands(GtkWidget *owner, GActionMap *map, const FrcCommand *commands,
                         guint count);
void frc_ui_enable_command(GActionMap *map, const char *name, gboolean is_enabled);

/* A drop-down of rich text. The list ends with NULL. Setting it may notify "selected". */
void frc_ui_prepare_drop_down(GtkDropDown *drop_down);
void frc_ui_fill_drop_down(GtkDropDown *drop_down, const char *const *choices, guint selected);

FrcTypesetter *frc_ui_get_typesetter(void);
const FrcPalette *frc_ui_get_palette(void);
/* In pixels. */
double frc_ui_get_font_size(GtkWidget *widget);
GdkRGBA frc_ui_get_text_colour(GtkWidget *widget);
