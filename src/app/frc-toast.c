#include "frc-toast.h"

enum {
    USUAL_DURATION_MS = 2000
};

struct _FrcToast {
    AdwBin parent_instance;
    GtkRevealer *revealer;
    GtkLabel *message;
    GtkButton *button;
    char *action; /* NULL unless one is on offer */
    guint duration_ms;
    guint timer;
};

G_DEFINE_FINAL_TYPE(FrcToast, frc_toast, ADW_TYPE_BIN)

static void set_shown(FrcToast *self, gboolean is_shown)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->action, g_free);
    gtk_revealer_set_reveal_child(self->revealer, is_shown);
    /* It can still be seen while it slides out. */
    gtk_widget_set_can_target(GTK_WIDGET(self), is_shown);
    gtk_widget_set_can_focus(GTK_WIDGET(self), is_shown);
}

void frc_toast_hide(FrcToast *self)
{
    set_shown(self, FALSE);
}

void frc_toast_expire(FrcToast *self)
{
    if (!self->action)
        frc_toast_hide(self);
}

/* It stays for whoever points at it. */
static gboolean on_time_over(FrcToast *self)
{
    if (gtk_widget_get_state_flags(GTK_WIDGET(self)) & GTK_STATE_FLAG_PRELIGHT)
        return G_SOURCE_CONTINUE;
    frc_toast_hide(self);
    return G_SOURCE_REMOVE;
}

static void present(FrcToast *self, const char *message, gboolean has_button)
{
    frc_ui_set_text(self->message, message);
    gtk_widget_set_visible(GTK_WIDGET(self->button), has_button);
    set_shown(self, TRUE);
}

void frc_toast_show(FrcToast *self, const char *message)
{
    present(self, message, FALSE);
    if (self->duration_ms > 0)
        self->timer = g_timeout_add(self->duration_ms, G_SOURCE_FUNC(on_time_over), self);
}

void frc_toast_offer(FrcToast *self, const char *message, const char *button, const char *action)
{
    gtk_button_set_label(self->button, button);
    present(self, message, TRUE);
    self->action = g_strdup(action);
}

gboolean frc_toast_is_offering(const FrcToast *self, const char *action)
{
    return g_strcmp0(self->action, action) == 0;
}

void frc_toast_set_duration(FrcToast *self, guint milliseconds)
{
    self->duration_ms = milliseconds;
}

/* It hides first, because the action may have a message of its own. */
static void on_answered(FrcToast *self)
{
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    if (!self->action || !g_action_parse_detailed_name(self->action, &name, &target, NULL))
        return;
    frc_toast_hide(self);
    gtk_widget_activate_action_variant(GTK_WIDGET(self), name, target);
}

static void frc_toast_dispose(GObject *object)
{
    FrcToast *self = FRC_TOAST(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_clear_pointer(&self->action, g_free);
    G_OBJECT_CLASS(frc_toast_parent_class)->dispose(object);
}

static void frc_toast_class_init(FrcToastClass *class)
{
    G_OBJECT_CLASS(class)->dispose = frc_toast_dispose;
}

static void frc_toast_init(FrcToast *self)
{
    self->duration_ms = USUAL_DURATION_MS;
    self->message = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                 PANGO_ELLIPSIZE_END, "margin-start", 6, "margin-end", 6, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(self->message), "heading");
    self->button = g_object_new(GTK_TYPE_BUTTON, "valign", GTK_ALIGN_CENTER, "use-underline", TRUE,
                                "focus-on-click", FALSE, NULL);
    g_signal_connect_swapped(self->button, "clicked", G_CALLBACK(on_answered), self);
    GtkWidget *dismiss = frc_ui_icon_button_new("window-close-symbolic", _("Dismiss"));
    gtk_widget_add_css_class(dismiss, "circular");
    gtk_widget_set_focus_on_click(dismiss, FALSE);
    g_signal_connect_swapped(dismiss, "clicked", G_CALLBACK(frc_toast_hide), self);

    /* The name gives it libadwaita's style. */
    GtkBox *box = g_object_new(GTK_TYPE_BOX, "css-name", "toast", "accessible-role",
                               GTK_ACCESSIBLE_ROLE_ALERT, "hexpand", FALSE, NULL);
    gtk_box_append(box, GTK_WIDGET(self->message));
    gtk_box_append(box, GTK_WIDGET(self->button));
    gtk_box_append(box, dismiss);
    self->revealer = g_object_new(GTK_TYPE_REVEALER, "child", box, "transition-type",
                                  GTK_REVEALER_TRANSITION_TYPE_SLIDE_UP, NULL);
    g_object_set(self, "child", self->revealer, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_END,
                 NULL);
    frc_toast_hide(self);
}
