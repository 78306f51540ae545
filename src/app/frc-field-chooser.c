#include "frc-field-chooser.h"

#include "frc-text.h"

struct _FrcFieldChooser {
    GtkBox parent_instance;
    GtkLabel *caption;
    GtkDropDown *drop_down;
    GStrvBuilder *next_values;
    GStrvBuilder *next_labels;
    GStrv values;
    gboolean is_filling;
    guint announcement;
    char *chosen;
};

G_DEFINE_FINAL_TYPE(FrcFieldChooser, frc_field_chooser, GTK_TYPE_BOX)

void frc_field_chooser_set_caption(FrcFieldChooser *self, const char *caption, gboolean is_shown)
{
    frc_ui_set_text(self->caption, is_shown ? caption : NULL);
    frc_ui_set_name(GTK_WIDGET(self->drop_down), caption);
}

void frc_field_chooser_set_needed(FrcFieldChooser *self, gboolean is_needed)
{
    frc_ui_set_class(GTK_WIDGET(self->drop_down), "needed", is_needed);
}

void frc_field_chooser_add(FrcFieldChooser *self, const char *value, const char *label)
{
    g_strv_builder_add(self->next_values, value);
    g_strv_builder_add(self->next_labels, label);
}

void frc_field_chooser_add_plain(FrcFieldChooser *self, const char *value, const char *label)
{
    g_autofree char *rich = frc_text_dup_excerpt(label);
    frc_field_chooser_add(self, value, rich);
}

void frc_field_chooser_add_number(FrcFieldChooser *self, int value, const char *label)
{
    g_autofree char *digits = g_strdup_printf("%d", value);
    frc_field_chooser_add(self, digits, label);
}

void frc_field_chooser_add_columns(FrcFieldChooser *self, const FrcTable *table)
{
    for (guint column = 0; column < table->columns->len; column++) {
        g_autofree char *title = frc_column_dup_title(frc_table_get_column(table, column));
        frc_field_chooser_add_number(self, (int)column, title);
    }
}

void frc_field_chooser_show(FrcFieldChooser *self, const char *value)
{
    g_auto(GStrv) labels = g_strv_builder_end(self->next_labels);
    g_strfreev(self->values);
    self->values = g_strv_builder_end(self->next_values);
    guint selected = 0;
    while (self->values[selected] && g_strcmp0(self->values[selected], value) != 0)
        selected++;
    self->is_filling = TRUE;
    frc_ui_fill_drop_down(self->drop_down, (const char *const *)labels,
                          self->values[selected] ? selected : 0);
    self->is_filling = FALSE;
}

void frc_field_chooser_show_number(FrcFieldChooser *self, int value)
{
    g_autofree char *digits = g_strdup_printf("%d", value);
    frc_field_chooser_show(self, digits);
}

int frc_field_chooser_read_number(const char *value)
{
    return (int)g_ascii_strtoll(value, NULL, 10);
}

static gboolean announce(gpointer chooser)
{
    FrcFieldChooser *self = chooser;
    g_autofree char *chosen = g_steal_pointer(&self->chosen);
    self->announcement = 0;
    g_signal_emit_by_name(self, "chosen", chosen);
    return G_SOURCE_REMOVE;
}

/* The owner may refill the list, which GTK must first be done with. */
static void on_selected(FrcFieldChooser *self)
{
    const guint selected = gtk_drop_down_get_selected(self->drop_down);
    if (self->is_filling || !self->values || selected >= g_strv_length(self->values))
        return;
    g_free(self->chosen);
    self->chosen = g_strdup(self->values[selected]);
    if (!self->announcement)
        self->announcement = g_idle_add_full(G_PRIORITY_HIGH, announce, self, NULL);
}

static void frc_field_chooser_dispose(GObject *object)
{
    FrcFieldChooser *self = FRC_FIELD_CHOOSER(object);
    self->is_filling = TRUE;
    g_clear_handle_id(&self->announcement, g_source_remove);
    G_OBJECT_CLASS(frc_field_chooser_parent_class)->dispose(object);
}

static void frc_field_chooser_finalize(GObject *object)
{
    FrcFieldChooser *self = FRC_FIELD_CHOOSER(object);
    g_strv_builder_unref(self->next_values);
    g_strv_builder_unref(self->next_labels);
    g_strfreev(self->values);
    g_free(self->chosen);
    G_OBJECT_CLASS(frc_field_chooser_parent_class)->finalize(object);
}

static void frc_field_chooser_class_init(FrcFieldChooserClass *class)
{
    G_OBJECT_CLASS(class)->dispose = frc_field_chooser_dispose;
    G_OBJECT_CLASS(class)->finalize = frc_field_chooser_finalize;
    g_signal_new("chosen", FRC_TYPE_FIELD_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void frc_field_chooser_init(FrcFieldChooser *self)
{
    self->next_values = g_strv_builder_new();
    self->next_labels = g_strv_builder_new();
    self->caption = frc_ui_label_new("remark");
    self->drop_down = GTK_DROP_DOWN(gtk_drop_down_new(NULL, NULL));
    gtk_label_set_wrap(self->caption, FALSE);
    gtk_label_set_ellipsize(self->caption, PANGO_ELLIPSIZE_END);
    frc_ui_prepare_drop_down(self->drop_down);
    g_signal_connect_swapped(self->drop_down, "notify::selected", G_CALLBACK(on_selected), self);
    gtk_orientable_set_orientation(GTK_ORIENTABLE(self), GTK_ORIENTATION_VERTICAL);
    gtk_box_set_spacing(GTK_BOX(self), 2);
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->caption));
    gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->drop_down));
}
