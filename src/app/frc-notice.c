#include "frc-notice.h"

struct _FrcNotice {
    GtkBox parent_instance;
    GtkImage *icon;
    GtkLabel *message;
    GtkButton *button;
};

G_DEFINE_FINAL_TYPE(FrcNotice, frc_notice, GTK_TYPE_BOX)

void frc_notice_show(FrcNotice *self, FrcNoticeKind kind, const char *message)
{
    static const char *const icons[] = {[FRC_NOTICE_HINT] = "dialog-information-symbolic",
                                        [FRC_NOTICE_WARNING] = "dialog-warning-symbolic",
                                        [FRC_NOTICE_ERROR] = "dialog-error-symbolic"};
    gtk_widget_set_visible(GTK_WIDGET(self), message != NULL);
    if (g_strcmp0(gtk_image_get_icon_name(self->icon), icons[kind]) != 0)
        gtk_image_set_from_icon_name(self->icon, icons[kind]);
    frc_ui_set_class(GTK_WIDGET(self), "doubtful", kind == FRC_NOTICE_WARNING);
    frc_ui_set_class(GTK_WIDGET(self), "wrong", kind == FRC_NOTICE_ERROR);
    frc_ui_set_text(self->message, message);
}

void frc_notice_show_problem(FrcNotice *self, const FrcProblem *problem)
{
    if (!problem) {
        frc_notice_show(self, FRC_NOTICE_HINT, NULL);
        return;
    }
    const char *advice = problem->place.kind == FRC_PLACE_ROLE
                             ? _("Click a column’s heading in the tests to give it a role. A "
                                 "column of ratios can stand for both resistances, and a formula "
                                 "on the Model page can give the predicted one. Tests without a "
                                 "model are evaluated on the Studies page.")
                             : NULL;
    g_autofree char *message = g_strjoin(" ", problem->message, advice, NULL);
    frc_notice_show(self, problem->is_incomplete ? FRC_NOTICE_HINT : FRC_NOTICE_ERROR, message);
}

void frc_notice_offer(FrcNotice *self, const char *label, const char *action)
{
    gtk_widget_set_visible(GTK_WIDGET(self->button), action != NULL);
    if (!action || g_strcmp0(label, gtk_button_get_label(self->button)) == 0)
        return;
    gtk_button_set_label(self->button, label);
    /* GTK warns whenever name and target do not fit, even between two calls. */
    g_autofree char *name = NULL;
    g_autoptr(GVariant) target = NULL;
    g_action_parse_detailed_name(action, &name, &target, NULL);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->button), NULL);
    gtk_actionable_set_action_target_value(GTK_ACTIONABLE(self->button), target);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(self->button), name);
}

char *frc_notice_dup_overflow(guint rest)
{
    return g_strdup_printf(ngettext("There is %u more warning. The command line lists all.",
                                    "There are %u more warnings. The command line lists all.",
                                    rest),
                           rest);
}

void frc_notices_show_warnings(GtkBox *box, const FrcSheet *sheet, guint step, guint most)
{
    const guint total = most > 0 ? frc_sheet_count_warnings(sheet, step) : 0;
    GtkWidget *notice = frc_ui_fit_children(box, FRC_TYPE_NOTICE, MIN(total, most + 1));
    for (guint i = 0; notice; i++) {
        const FrcWarning *warning = &g_array_index(sheet->warnings, FrcWarning, i);
        if (warning->step != step)
            continue;
        frc_notice_show(FRC_NOTICE(notice), FRC_NOTICE_WARNING, warning->message);
        notice = gtk_widget_get_next_sibling(notice);
    }
    if (total > most + 1) {
        g_autofree char *overflow = frc_notice_dup_overflow(total - most);
        frc_notice_show(FRC_NOTICE(gtk_widget_get_last_child(GTK_WIDGET(box))), FRC_NOTICE_WARNING,
                        overflow);
    }
}

static void frc_notice_class_init(FrcNoticeClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-notice"));
    gtk_widget_class_bind_template_child(widget_class, FrcNotice, icon);
    gtk_widget_class_bind_template_child(widget_class, FrcNotice, message);
    gtk_widget_class_bind_template_child(widget_class, FrcNotice, button);
}

static void frc_notice_init(FrcNotice *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
