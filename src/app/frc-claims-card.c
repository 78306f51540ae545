#include "frc-claims-card.h"

#include "frc-dossier-xml.h"
#include "frc-field-chooser.h"
#include "frc-number.h"
#include "frc-text.h"

enum {
    FIRST_STORED_ROWS = 6,
    FIRST_TYPED_ROWS = 20,
    WHOLE_SERIES = 0,
};

typedef enum {
    COLUMN_QUANTITY,
    COLUMN_CLAIMED,
    COLUMN_COMPUTED,
    COLUMN_OUTCOME,
    COLUMN_REMOVE,
} Column;

struct _FrcClaimsCard {
    GtkBox parent_instance;
    GtkWidget *replace;
    GtkWidget *clear;
    GtkGrid *grid;
    GtkButton *more;
    GtkLabel *rule;
    FrcFieldChooser *scope;
    FrcFieldChooser *quantity;
    GtkEditable *value;
    GtkLabel *fault;

    FrcDocument *document;
    FrcSheet *sheet;
    guint max_rows; /* 0 until more are asked for */
    int chosen_scope;
    char *chosen_key;
};

G_DEFINE_FINAL_TYPE(FrcClaimsCard, frc_claims_card, GTK_TYPE_BOX)

static void add_cell(FrcClaimsCard *self, Column column, guint row, const char *text,
                     const char *style_class)
{
    GtkLabel *label = frc_ui_label_new(row == 0 ? "head" : "cell");
    const gboolean is_number = column == COLUMN_CLAIMED || column == COLUMN_COMPUTED;
    gtk_label_set_xalign(label, is_number ? 1 : 0);
    gtk_label_set_wrap(label, !is_number);
    gtk_widget_set_hexpand(GTK_WIDGET(label), !is_number);
    if (style_class)
        gtk_widget_add_css_class(GTK_WIDGET(label), style_class);
    frc_ui_set_text(label, text);
    gtk_grid_attach(self->grid, GTK_WIDGET(label), column, (int)row, 1, 1);
}

static void add_row(FrcClaimsCard *self, guint row, const FrcCheck *check, gboolean can_be_removed)
{
    add_cell(self, COLUMN_QUANTITY, row, check->quantity, NULL);
    add_cell(self, COLUMN_CLAIMED, row, check->claimed_text, NULL);
    add_cell(self, COLUMN_COMPUTED, row, check->computed_text, NULL);
    add_cell(self, COLUMN_OUTCOME, row, check->outcome, check->matches ? "holds" : "fails");
    if (!can_be_removed)
        return;
    GtkWidget *button = frc_ui_icon_button_new("list-remove-symbolic", _("Remove Claim"));
    gtk_actionable_set_action_target(GTK_ACTIONABLE(button), "u", check->claim);
    gtk_actionable_set_action_name(GTK_ACTIONABLE(button), "claims.remove");
    gtk_grid_attach(self->grid, button, COLUMN_REMOVE, (int)row, 1, 1);
}

static gboolean are_typed(const FrcClaimsCard *self)
{
    return !frc_document_get_dossier(self->document)->claims.sampler;
}

static guint count_shown(const FrcClaimsCard *self)
{
    const FrcReview *review = self->sheet->review;
    const guint at_first =
        MIN(review->n_telling, are_typed(self) ? FIRST_TYPED_ROWS : FIRST_STORED_ROWS);
    return MIN(MAX(self->max_rows, at_first), review->checks->len);
}

static void show_checks(FrcClaimsCard *self)
{
    const FrcReview *review = self->sheet->review;
    const char *const header[] = {_("Quantity"), _("Claimed"), _("Recomputed"), _("Outcome")};
    const guint count = count_shown(self);
    frc_ui_remove_children(GTK_WIDGET(self->grid));
    for (Column column = 0; count > 0 && column < COLUMN_REMOVE; column++)
        add_cell(self, column, 0, header[column], NULL);
    for (guint i = 0; i < count; i++) {
        const FrcCheck *check = frc_review_get_check(review, i);
        add_row(self, i + 1, check, are_typed(self) || !check->result);
    }
    const guint hidden = review->checks->len - count;
    g_autofree char *offer = g_strdup_printf(
        ngettext("Show More (%u claim left)", "Show More (%u claims left)", hidden), hidden);
    gtk_button_set_label(self->more, offer);
    gtk_widget_set_visible(GTK_WIDGET(self->more), hidden > 0);
    gtk_widget_set_visible(GTK_WIDGET(self->grid), count > 0);
    gtk_widget_set_visible(self->clear, count > 0);
    gtk_widget_set_visible(self->replace, count > 0 && review->verdict != FRC_VERDICT_HOLDS);
    frc_ui_set_text(self->rule, count > 0 ? review->parts[FRC_REVIEW_CLAIMS]->introduction
                                          : _("To check a submission on paper, type its figures "
                                              "here, with as many digits as it prints."));
}

static void show_more(FrcClaimsCard *self)
{
    self->max_rows = 2 * count_shown(self) + FIRST_TYPED_ROWS;
    show_checks(self);
}

/* Returns the chosen one, which is NULL for the whole series. */
static const FrcResult *offer_scopes(FrcClaimsCard *self, const GArray *values)
{
    const FrcResult *chosen = NULL;
    const FrcResult *last = NULL;
    int count = 1;
    frc_field_chooser_add_number(self->scope, WHOLE_SERIES, _("all tests"));
    for (guint i = 0; i < values->len; i++) {
        const FrcResult *scope =
            frc_result_get_scope(g_array_index(values, FrcKeyedValue, i).result);
        if (!scope || scope == last)
            continue;
        chosen = count == self->chosen_scope ? scope : chosen;
        frc_field_chooser_add_number(self->scope, count++, scope->title);
        last = scope;
    }
    frc_field_chooser_show_number(self->scope, chosen ? self->chosen_scope : WHOLE_SERIES);
    gtk_widget_set_visible(GTK_WIDGET(self->scope), count > 1);
    return chosen;
}

static gboolean is_claimed(const FrcClaimsCard *self, const char *key, guint *index)
{
    const GArray *claims = frc_document_get_dossier(self->document)->claims.values;
    for (*index = 0; *index < claims->len; (*index)++) {
        if (g_str_equal(g_array_index(claims, FrcClaim, *index).key, key))
            return TRUE;
    }
    return FALSE;
}

static int compare_importance(gconstpointer first, gconstpointer second)
{
    const FrcKeyedValue *a = first;
    const FrcKeyedValue *b = second;
    return b->result->is_headline - a->result->is_headline;
}

/* The headlines come first. Unless the user has chosen, the first one not yet claimed is offered.
 */
static void offer_quantities(FrcClaimsCard *self)
{
    g_autoptr(GArray) values = frc_result_flatten(self->sheet->results);
    const FrcResult *scope = offer_scopes(self, values);
    const char *shown = NULL;
    const char *first = NULL;
    g_array_sort(values, compare_importance);
    for (guint i = 0; i < values->len; i++) {
        const FrcKeyedValue *value = &g_array_index(values, FrcKeyedValue, i);
        if (frc_result_get_scope(value->result) != scope)
            continue;
        g_autofree char *name = frc_result_dup_name(value->result, FALSE);
        frc_field_chooser_add(self->quantity, value->key, name);
        guint index;
        first = first ? first : value->key;
        if (g_strcmp0(value->key, self->chosen_key) == 0 ||
            (!shown && !is_claimed(self, value->key, &index)))
            shown = value->key;
    }
    g_free(self->chosen_key);
    self->chosen_key = g_strdup(shown ? shown : first);
    frc_field_chooser_show(self->quantity, self->chosen_key);
}

static void on_scope_chosen(FrcClaimsCard *self, const char *value)
{
    self->chosen_scope = frc_field_chooser_read_number(value);
    offer_quantities(self);
}

static void on_quantity_chosen(FrcClaimsCard *self, const char *key)
{
    g_free(self->chosen_key);
    self->chosen_key = g_strdup(key);
}

static void show_fault(FrcClaimsCard *self, const char *message)
{
    frc_ui_set_text(self->fault, message);
    frc_ui_set_class(GTK_WIDGET(self->value), "wrong", message != NULL);
}

/* With a typed value among them, all claims count as typed, and no save replaces them. */
static void add_claim(FrcClaimsCard *self)
{
    g_autofree char *typed = frc_text_dup_clean(gtk_editable_get_text(self->value));
    g_autofree char *number = frc_number_dup_from_typed(typed);
    gtk_widget_grab_focus(GTK_WIDGET(self->value));
    if (!number || !self->chosen_key) {
        show_fault(self, _("That is not a number. Type the figure as it is printed, without a unit "
                           "or a percent sign."));
        return;
    }
    show_fault(self, NULL);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    g_autofree char *key = g_steal_pointer(&self->chosen_key);
    guint index;
    if (is_claimed(self, key, &index))
        g_array_remove_index(draft->claims.values, index);
    frc_claims_add(&draft->claims, key, number);
    g_clear_pointer(&draft->claims.sampler, g_free);
    gtk_editable_set_text(self->value, "");
    frc_document_commit(self->document, draft, _("Add claim"));
    offer_quantities(self);
}

static void remove_claim(GtkWidget *widget, const char *action, GVariant *index)
{
    const FrcClaimsCard *self = FRC_CLAIMS_CARD(widget);
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    g_array_remove_index(draft->claims.values, g_variant_get_uint32(index));
    gtk_widget_grab_focus(GTK_WIDGET(self->value));
    frc_document_commit(self->document, draft, _("Remove claim"));
}

static void clear_claims(FrcClaimsCard *self)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    frc_claims_reset(&draft->claims, NULL, NULL);
    g_clear_pointer(&self->chosen_key, g_free);
    gtk_widget_grab_focus(GTK_WIDGET(self->value));
    frc_document_commit(self->document, draft, _("Remove all claims"));
}

static void replace_claims(FrcClaimsCard *self)
{
    g_autoptr(FrcDossier) draft = frc_document_draft(self->document);
    frc_dossier_adopt_results(draft, self->sheet);
    gtk_widget_grab_focus(GTK_WIDGET(self->value));
    frc_document_commit(self->document, draft, _("Replace claims"));
}

void frc_claims_card_show(FrcClaimsCard *self, FrcDocument *document, FrcSheet *sheet,
                          gboolean is_stale)
{
    self->document = document;
    frc_ui_set_stale(GTK_WIDGET(self->grid), is_stale);
    gtk_widget_set_sensitive(self->replace, !is_stale);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "claims.remove", !is_stale);
    if (sheet == self->sheet)
        return;
    frc_sheet_unref(self->sheet);
    self->sheet = frc_sheet_ref(sheet);
    show_checks(self);
    offer_quantities(self);
}

void frc_claims_card_reset(FrcClaimsCard *self)
{
    self->max_rows = 0;
    self->chosen_scope = WHOLE_SERIES;
    g_clear_pointer(&self->chosen_key, g_free);
    gtk_editable_set_text(self->value, "");
    show_fault(self, NULL);
}

static void frc_claims_card_finalize(GObject *object)
{
    FrcClaimsCard *self = FRC_CLAIMS_CARD(object);
    frc_sheet_unref(self->sheet);
    g_free(self->chosen_key);
    G_OBJECT_CLASS(frc_claims_card_parent_class)->finalize(object);
}

static void frc_claims_card_class_init(FrcClaimsCardClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = frc_claims_card_finalize;
    g_type_ensure(FRC_TYPE_FIELD_CHOOSER);
    gtk_widget_class_set_template_from_resource(widget_class, FRC_TEMPLATE("frc-claims-card"));
    gtk_widget_class_bind_template_child(widget_class, FrcClaimsCard, replace);
    gtk_widget_class_bind_template_child(widget_class, FrcClaimsCard, clear);
    gtk_widget_class_bind_template_child(widget_class, FrcClaimsCard, grid);
    gtk_widget_class_bind_template_child(widget_class, FrcClaimsCard, more);
    gtk_widget_class_bind_template_child(widget_class, FrcClaimsCard, rule);
    gtk_widget_class_bind_template_child(widget_class, FrcClaimsCard, scope);
    gtk_widget_class_bind_template_child(widget_class, FrcClaimsCard, quantity);
    gtk_widget_class_bind_template_child(widget_class, FrcClaimsCard, value);
    gtk_widget_class_bind_template_child(widget_class, FrcClaimsCard, fault);
    gtk_widget_class_bind_template_callback(widget_class, replace_claims);
    gtk_widget_class_bind_template_callback(widget_class, clear_claims);
    gtk_widget_class_bind_template_callback(widget_class, show_more);
    gtk_widget_class_bind_template_callback(widget_class, on_scope_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_quantity_chosen);
    gtk_widget_class_bind_template_callback(widget_class, add_claim);
    gtk_widget_class_install_action(widget_class, "claims.remove", "u", remove_claim);
}

static void frc_claims_card_init(FrcClaimsCard *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    frc_field_chooser_set_caption(self->scope, _("A claim about"), TRUE);
    frc_field_chooser_set_caption(self->quantity, _("Claimed quantity"), FALSE);
}
