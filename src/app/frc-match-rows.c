/* The rows of the dialog that matches columns: one for r_e, and one for each variable. */
#include "frc-match-window-private.h"

#include "frc-column-digest.h"
#include "frc-literals.h"
#include "frc-number.h"
#include "frc-text.h"
#include "frc-unit.h"
#include "frc-variable-edits.h"

#include <math.h>

typedef enum {
    PLACE_SYMBOL,
    PLACE_REFERENCE,
    PLACE_COLUMN,
    PLACE_UNIT,
    PLACE_DESCRIPTION,
    N_PLACES,
} Place;

enum {
    COLUMN_WIDTH = 210,
    UNDECIDED = FRC_NO_COLUMN - 1,
};

static FrcMatch *get_match(const FrcMatchRow *row)
{
    FrcMatching *matching = &row->window->matching;
    return row->variable == FRC_MATCH_MEASURED ? &matching->measured
                                               : frc_matching_get(matching, row->variable);
}

static const char *get_model_unit(const FrcMatchRow *row)
{
    const FrcDossier *draft = row->window->draft;
    return row->variable == FRC_MATCH_MEASURED
               ? draft->model.unit
               : frc_dossier_get_variable(draft, row->variable)->unit;
}

/* A variable always reads the column that has its name. */
static gboolean can_go_without(const FrcMatchRow *row)
{
    const FrcDossier *draft = row->window->draft;
    const char *name = frc_dossier_get_variable(draft, row->variable)->name;
    int namesake;
    return !name || frc_table_find_columns(draft->tests, name, &namesake) == 0;
}

static gboolean is_undecided(const FrcMatchRow *row)
{
    const FrcMatch *match = get_match(row);
    return match->candidates ||
           (row->variable == FRC_MATCH_MEASURED && match->column == FRC_NO_COLUMN);
}

static void show_columns(const FrcMatchRow *row)
{
    const int column = get_match(row)->column;
    const gboolean is_measured = row->variable == FRC_MATCH_MEASURED;
    const gboolean is_needed = is_undecided(row);
    if (is_needed)
        frc_field_chooser_add_number(row->column, UNDECIDED, _("Choose…"));
    if (!is_measured && can_go_without(row))
        frc_field_chooser_add_number(row->column, FRC_NO_COLUMN, _("None"));
    frc_field_chooser_add_columns(row->column, row->window->draft->tests);
    frc_field_chooser_show_number(row->column, is_needed ? UNDECIDED : column);
    frc_field_chooser_set_needed(row->column, is_needed);
}

static void show_units(const FrcMatchRow *row)
{
    const char *unit = get_match(row)->unit;
    gtk_widget_set_visible(GTK_WIDGET(row->unit), unit != NULL);
    if (!unit)
        return;
    g_auto(GStrv) units = frc_unit_list_alike(get_model_unit(row));
    for (guint i = 0; units[i]; i++)
        frc_field_chooser_add_plain(row->unit, units[i], units[i]);
    frc_field_chooser_show(row->unit, unit);
}

static void show_description(const FrcMatchRow *row)
{
    const FrcMatch *match = get_match(row);
    if (match->column == FRC_NO_COLUMN) {
        frc_ui_set_text(row->description,
                        is_undecided(row) ? NULL : _("Every test takes the model’s value."));
        return;
    }
    const gboolean is_inferred = match->unit && !row->window->is_unit_chosen &&
                                 !g_str_equal(match->unit, get_model_unit(row));
    g_autofree char *values = frc_column_dup_description(row->window->draft->tests, match->column);
    g_autofree char *plain = is_inferred
                                 ? g_strdup_printf(_("%s; the unit is guessed from that"), values)
                                 : g_strdup(values);
    g_autofree char *rich = frc_text_escape(plain);
    frc_ui_set_text(row->description, rich);
}

static void on_spelling_chosen(const FrcMatchRow *row, const char *cell, GtkWidget *chooser)
{
    guint index = 0;
    while ((chooser = gtk_widget_get_prev_sibling(chooser)))
        index++;
    char **spelling = &get_match(row)->spellings[index];
    g_free(*spelling);
    *spelling = g_strdup(cell);
    frc_match_window_show_outcome(row->window);
}

static void add_spelling(FrcMatchRow *row, guint index, const GArray *cells)
{
    const FrcMatch *match = get_match(row);
    const char *text = match->texts[index];
    FrcFieldChooser *chooser = g_object_new(FRC_TYPE_FIELD_CHOOSER, NULL);
    g_autofree char *excerpt = frc_text_dup_excerpt(text);
    g_autofree char *caption = g_strdup_printf(_("“%s” is written"), excerpt);
    frc_field_chooser_set_caption(chooser, caption, TRUE);
    gboolean is_in_column = FALSE;
    for (guint i = 0; i < cells->len; i++) {
        const char *cell = g_array_index(cells, FrcTextCount, i).text;
        is_in_column |= g_str_equal(cell, text);
        if (frc_literal_can_be(cell))
            frc_field_chooser_add_plain(chooser, cell, cell);
    }
    if (!is_in_column)
        frc_field_chooser_add(chooser, text, _("Nowhere"));
    frc_field_chooser_show(chooser, match->spellings[index]);
    g_signal_connect_swapped(chooser, "chosen", G_CALLBACK(on_spelling_chosen), row);
    gtk_box_append(row->spellings, GTK_WIDGET(chooser));
}

static void show_spellings(FrcMatchRow *row)
{
    const FrcMatch *match = get_match(row);
    frc_ui_remove_children(GTK_WIDGET(row->spellings));
    gtk_widget_set_visible(GTK_WIDGET(row->spellings), match->texts && match->texts[0]);
    if (!match->texts)
        return;
    g_auto(FrcColumnDigest) digest =
        frc_column_digest_make(row->window->draft->tests, match->column);
    for (guint i = 0; match->texts[i]; i++)
        add_spelling(row, i, digest.texts);
}

static void show_row(FrcMatchRow *row)
{
    show_columns(row);
    show_units(row);
    show_description(row);
    show_spellings(row);
}

/* The unit of r_e is inferred from the predictions, and so follows the variables. */
static void on_column_chosen(FrcMatchRow *row, const char *value)
{
    FrcMatchWindow *self = row->window;
    const int column = frc_field_chooser_read_number(value);
    if (row->variable == FRC_MATCH_MEASURED) {
        self->matching.measured.column = column;
        self->is_unit_chosen = FALSE;
    } else {
        frc_matching_set_column(&self->matching, self->draft, row->variable, column);
        show_row(row);
    }
    if (!self->is_unit_chosen) {
        frc_matching_set_measured(&self->matching, self->draft, self->matching.measured.column);
        show_row(self->rows->pdata[0]);
    }
    frc_match_window_show_outcome(self);
}

static void on_unit_chosen(FrcMatchRow *row, const char *unit)
{
    FrcMatch *match = get_match(row);
    g_free(match->unit);
    match->unit = g_strdup(unit);
    row->window->is_unit_chosen |= row->variable == FRC_MATCH_MEASURED;
    show_description(row);
    frc_match_window_show_outcome(row->window);
}

static char *dup_reference(const FrcMatchRow *row)
{
    const char *unit = get_model_unit(row);
    if (row->variable == FRC_MATCH_MEASURED)
        return g_strdup(unit ? unit : "");
    const FrcVariable *variable = frc_dossier_get_variable(row->window->draft, row->variable);
    const double value = isnan(variable->nominal) ? variable->mean : variable->nominal;
    if (variable->text)
        return g_strdup(variable->text);
    return g_strjoin(" ", isnan(value) ? "" : FRC_BRIEF(value), unit, NULL);
}

static void attach_label(GtkGrid *grid, const char *rich, const char *style_class, Place place,
                         int top)
{
    GtkLabel *label = frc_ui_label_new(style_class);
    gtk_label_set_wrap(label, FALSE);
    frc_ui_set_text(label, rich);
    gtk_grid_attach(grid, GTK_WIDGET(label), place, top, 1, 1);
}

static FrcFieldChooser *attach_chooser(FrcMatchRow *row, const char *name, Place place, int top,
                                       GCallback chosen)
{
    FrcFieldChooser *chooser = g_object_new(FRC_TYPE_FIELD_CHOOSER, NULL);
    frc_field_chooser_set_caption(chooser, name, FALSE);
    g_signal_connect_swapped(chooser, "chosen", chosen, row);
    gtk_grid_attach(row->window->grid, GTK_WIDGET(chooser), place, top, 1, 1);
    return chooser;
}

static void add_row(FrcMatchWindow *self, int variable)
{
    const int top = 1 + 2 * (int)self->rows->len;
    FrcMatchRow *row = g_new0(FrcMatchRow, 1);
    *row = (FrcMatchRow){.window = self, .variable = variable};
    g_ptr_array_add(self->rows, row);

    g_autofree char *title = variable == FRC_MATCH_MEASURED
                                 ? g_strdup("$r_e$")
                                 : frc_variable_dup_title(self->draft, variable);
    g_autofree char *reference = dup_reference(row);
    g_autofree char *rich_reference = frc_text_dup_excerpt(reference);
    g_autofree char *column_name = g_strdup_printf(_("Column of %s"), title);
    g_autofree char *unit_name = g_strdup_printf(_("Unit of the column of %s"), title);
    attach_label(self->grid, title, "variable-symbol", PLACE_SYMBOL, top);
    attach_label(self->grid, rich_reference, NULL, PLACE_REFERENCE, top);
    row->column = attach_chooser(row, column_name, PLACE_COLUMN, top, G_CALLBACK(on_column_chosen));
    row->unit = attach_chooser(row, unit_name, PLACE_UNIT, top, G_CALLBACK(on_unit_chosen));
    row->description = frc_ui_label_new("remark");
    row->spellings = g_object_new(GTK_TYPE_BOX, "spacing", 10, NULL);
    gtk_widget_set_size_request(GTK_WIDGET(row->column), COLUMN_WIDTH, -1);
    gtk_widget_set_hexpand(GTK_WIDGET(row->description), TRUE);
    gtk_grid_attach(self->grid, GTK_WIDGET(row->description), PLACE_DESCRIPTION, top, 1, 1);
    gtk_grid_attach(self->grid, GTK_WIDGET(row->spellings), PLACE_COLUMN, top + 1,
                    N_PLACES - PLACE_COLUMN, 1);
    show_row(row);
}

void frc_match_window_add_rows(FrcMatchWindow *self)
{
    attach_label(self->grid, _("In the model"), "remark", PLACE_REFERENCE, 0);
    attach_label(self->grid, _("Column of the tests"), "remark", PLACE_COLUMN, 0);
    attach_label(self->grid, _("Its unit"), "remark", PLACE_UNIT, 0);
    attach_label(self->grid, _("Its values"), "remark", PLACE_DESCRIPTION, 0);
    for (int variable = FRC_MATCH_MEASURED; variable < (int)self->draft->variables->len; variable++)
        add_row(self, variable);
}
