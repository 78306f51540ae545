#include "frc-plot-card.h"

#include "frc-dialogs.h"
#include "frc-file.h"
#include "frc-plot-export.h"

static const double ZOOM_STEP = 1.5;

struct _FrcPlotCard {
    GtkBox parent_instance;
    GtkLabel *title;
    GtkDropDown *chooser;
    FrcPlotView *view;
    GtkLabel *caption;
    GtkWidget *save_button;
    GtkWidget *remedy;

    FrcDocument *document;
    FrcSheet *sheet;
    GPtrArray *variants; /* FrcFigure */
    char *chosen;        /* the variant that the user last asked for */
    gboolean is_stale;
    gboolean is_updating;
    GBytes *picture_to_save;
};

G_DEFINE_FINAL_TYPE(FrcPlotCard, frc_plot_card, GTK_TYPE_BOX)

static void update_actions(FrcPlotCard *self)
{
    GtkWidget *widget = GTK_WIDGET(self);
    const FrcFigure *figure = frc_plot_view_get_figure(self->view);
    const gboolean has_plot = figure && !figure->placeholder;
    const gboolean is_final = has_plot && !figure->is_pending && !self->is_stale;
    gtk_widget_action_set_enabled(widget, "plot.zoom-in", has_plot);
    gtk_widget_action_set_enabled(widget, "plot.reset", frc_plot_view_is_zoomed(self->view));
    gtk_widget_action_set_enabled(widget, "plot.copy", is_final);
    gtk_widget_action_set_enabled(widget, "plot.save", is_final);
    gtk_widget_set_sensitive(self->save_button, is_final);
}

static void show_variant(FrcPlotCard *self, guint index)
{
    const FrcFigure *figure = self->variants->pdata[index];
    frc_ui_set_text(self->title, figure->title);
    frc_ui_set_text(self->caption, figure->caption);
    gtk_widget_set_visible(self->remedy, figure->lacks_variables);
    frc_ui_set_stale(GTK_WIDGET(self->caption), self->is_stale || figure->is_pending);
    frc_plot_view_show(self->view, self->document, self->sheet, figure);
    update_actions(self);
}

static void on_variant_chosen(FrcPlotCard *self)
{
    const guint index = gtk_drop_down_get_selected(self->chooser);
    if (self->is_updating || index >= self->variants->len)
        return;
    const FrcFigure *figure = self->variants->pdata[index];
    g_free(self->chosen);
    self->chosen = g_strdup(figure->variant);
    show_variant(self, index);
}

void frc_plot_card_show(FrcPlotCard *self, FrcDocument *document, FrcSheet *sheet,
                        FrcFigure *const *variants, guint count)
{
    g_autoptr(FrcSheet) earlier = self->sheet;
    self->document = document;
    self->sheet = frc_sheet_ref(sheet);
    g_ptr_array_set_size(self->variants, 0);

    g_autofree const char **names = g_new0(const char *, count + 1);
    guint selected = 0;
    for (guint i = 0; i < count; i++) {
        g_ptr_array_add(self->variants, variants[i]);
        names[i] = variants[i]->variant;
        if (g_strcmp0(names[i], self->chosen) == 0)
            selected = i;
    }
    self->is_updating = TRUE;
    frc_ui_fill_drop_down(self->chooser, names, selected);
    self->is_updating = FALSE;
    gtk_widget_set_visible(GTK_WIDGET(self->chooser), count > 1);
    show_variant(self, selected);
}

void frc_plot_card_set_stale(FrcPlotCard *self, gboolean is_stale)
{
    self->is_stale = is_stale;
    frc_ui_set_stale(GTK_WIDGET(self->view), is_stale);
    update_actions(self);
}

FrcPlotView *frc_plot_card_get_view(const FrcPlotCard *self)
{
    return self->view;
}

static GBytes *export_picture(const FrcPlotCard *self, FrcPictureFormat format)
{
    const FrcPlotFrame *zoom =
        frc_plot_view_is_zoomed(self->view) ? frc_plot_view_get_frame(self->view) : NULL;
    return frc_plot_export(frc_plot_view_get_figure(self->view), frc_ui_get_typesetter(), zoom,
                           format);
}

static void zoom_in(GtkWidget *widget, const char *action, GVariant *parameter)
{
    frc_plot_view_zoom_by(FRC_PLOT_CARD(widget)->view, ZOOM_STEP);
}

static void reset_zoom(GtkWidget *widget, const char *action, GVariant *parameter)
{
    frc_plot_view_reset_zoom(FRC_PLOT_CARD(widget)->view);
}

static void copy(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autoptr(GBytes) png = export_picture(FRC_PLOT_CARD(widget), FRC_PICTURE_PNG);
    g_autoptr(GdkTexture) texture = gdk_texture_new_from_bytes(png, NULL);
    gdk_clipboard_set_texture(gtk_widget_get_clipboard(widget), texture);
    gtk_widget_activate_action(widget, "win.toast", "s", _("Plot copied"));
}

static void on_path_chosen(GtkWidget *widget, const char *path)
{
    g_autoptr(GBytes) picture = g_steal_pointer(&FRC_PLOT_CARD(widget)->picture_to_save);
    g_autoptr(GError) error = NULL;
    if (frc_file_write(path, picture, &error))
        gtk_widget_activate_action(widget, "win.toast", "s", _("Plot saved"));
    else
        frc_dialog_tell(widget, _("The Plot Was Not Saved"), error->message);
}

static void save(GtkWidget *widget, const char *action, GVariant *parameter)
{
    FrcPlotCard *self = FRC_PLOT_CARD(widget);
    const char *suffix = g_variant_get_string(parameter, NULL);
    for (FrcPictureFormat format = 0; format < FRC_N_PICTURE_FORMATS; format++) {
        if (!g_str_equal(suffix, frc_picture_format_get_suffix(format)))
            continue;
        g_clear_pointer(&self->picture_to_save, g_bytes_unref);
        self->picture_to_save = export_picture(self, format);
        g_autofree char *dotted = g_strconcat(".", suffix, NULL);
        frc_dialog_save_file(widget, _("Save Plot"), frc_plot_view_get_figure(self->view)->id,
                             dotted, on_path_chosen);
    }
}

static void frc_plot_card_finalize(GObject *object)
{
    FrcPlotCard *self = FRC_PLOT_CARD(object);
    frc_sheet_unref(self->sheet);
    g_ptr_array_unref(self->variants);
    g_free(self->chosen);
    g_clear_pointer(&self->picture_to_save, g_bytes_unref);
    G_OBJECT_CLASS(frc_plot_card_parent_class)->finalize(object);
}

static void frc_plot_card_class_init(FrcPlotCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_plot_card_finalize;
    g_type_ensure(FRC_TYPE_PLOT_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-plot-card"));
    gtk_widget_class_bind_template_child(widget_class, FrcPlotCard, title);
    gtk_widget_class_bind_template_child(widget_class, FrcPlotCard, chooser);
    gtk_widget_class_bind_template_child(widget_class, FrcPlotCard, view);
    gtk_widget_class_bind_template_child(widget_class, FrcPlotCard, caption);
    gtk_widget_class_bind_template_child(widget_class, FrcPlotCard, save_button);
    gtk_widget_class_bind_template_child(widget_class, FrcPlotCard, remedy);
    gtk_widget_class_bind_template_callback(widget_class, on_variant_chosen);
    gtk_widget_class_bind_template_callback(widget_class, update_actions);
    gtk_widget_class_install_action(widget_class, "plot.zoom-in", NULL, zoom_in);
    gtk_widget_class_install_action(widget_class, "plot.reset", NULL, reset_zoom);
    gtk_widget_class_install_action(widget_class, "plot.copy", NULL, copy);
    gtk_widget_class_install_action(widget_class, "plot.save", "s", save);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "plot.copy",
                                        NULL);
}

static void frc_plot_card_init(FrcPlotCard *self)
{
    self->variants = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
    frc_ui_prepare_drop_down(self->chooser);
    update_actions(self);
}
