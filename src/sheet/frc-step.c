#include "frc-step.h"

#include "frc-number.h"

#include <glib/gi18n.h>
#include <math.h>

const char *frc_method_get_name(FrcMethod method)
{
    if (method == FRC_METHOD_BOTH)
        return _("Both methods");
    return method == FRC_METHOD_ANNEX_D ? _("Annex D") : _("Monte Carlo");
}

static FrcDigits show_value(const FrcLine *self)
{
    return self->is_exact ? frc_number_brief(self->value, 10)
                          : frc_number_significant(self->value, 4);
}

char *frc_line_dup_value(const FrcLine *self)
{
    return g_strjoin(" ", show_value(self).text, self->unit, NULL);
}

char *frc_line_dup_equation(const FrcLine *self)
{
    g_autofree char *bold = g_strdup_printf("\\bold{%s}", show_value(self).text);
    g_autofree char *value =
        self->is_definition
            ? NULL
            : g_strjoin("\u00a0", bold, isnan(self->value) ? NULL : self->unit, NULL);
    const char *const parts[] = {self->symbol, self->formula, self->numbers, value};

    GString *equation = g_string_new(NULL);
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
        if (parts[i])
            g_string_append_printf(equation, "%s%s", equation->len > 0 ? " = " : "", parts[i]);
    }
    return g_string_free(equation, FALSE);
}

const char *frc_card_get_title(const FrcCard *self)
{
    return self->title ? self->title : frc_method_get_name(self->method);
}

void frc_card_add_line(FrcCard *self, FrcLine line)
{
    g_array_append_val(self->lines, line);
}

void frc_card_add_option(FrcCard *self, FrcOptionId option)
{
    g_array_append_val(self->options, option);
}

static void card_free(FrcCard *card)
{
    g_array_unref(card->lines);
    g_array_unref(card->options);
    g_free(card);
}

void frc_sheet_table_add_row(FrcSheetTable *self, const FrcSheetCell *cells)
{
    for (guint i = 0; i < self->n_columns; i++) {
        FrcSheetCell cell = cells[i];
        if (!cell.text)
            cell.text = "";
        g_array_append_val(self->cells, cell);
    }
}

FrcSheetCell *frc_sheet_table_get_cell(const FrcSheetTable *self, guint index)
{
    g_assert(index < self->cells->len);
    return &g_array_index(self->cells, FrcSheetCell, index);
}

static void table_free(FrcSheetTable *table)
{
    g_array_unref(table->cells);
    g_free(table);
}

static void offer_clear(FrcOffer *offer)
{
    frc_dossier_unref(offer->records);
}

FrcStep *frc_step_new(FrcStep properties)
{
    FrcStep *self = g_memdup2(&properties, sizeof properties);
    self->offers = g_array_new(FALSE, FALSE, sizeof(FrcOffer));
    g_array_set_clear_func(self->offers, (GDestroyNotify)offer_clear);
    self->cards = g_ptr_array_new_with_free_func((GDestroyNotify)card_free);
    self->figures = g_ptr_array_new_with_free_func((GDestroyNotify)frc_figure_free);
    self->tables = g_ptr_array_new_with_free_func((GDestroyNotify)table_free);
    return self;
}

void frc_step_free(FrcStep *self)
{
    if (!self)
        return;
    g_array_unref(self->offers);
    g_ptr_array_unref(self->cards);
    g_ptr_array_unref(self->figures);
    g_ptr_array_unref(self->tables);
    g_free(self);
}

FrcCard *frc_step_add_card(FrcStep *self, FrcMethod method)
{
    FrcCard *card = g_new0(FrcCard, 1);
    card->method = method;
    card->lines = g_array_new(FALSE, FALSE, sizeof(FrcLine));
    card->options = g_array_new(FALSE, FALSE, sizeof(FrcOptionId));
    g_ptr_array_add(self->cards, card);
    return card;
}

FrcCard *frc_step_add_working(FrcStep *self, FrcMethod method)
{
    FrcCard *card = frc_step_add_card(self, method);
    card->is_working = TRUE;
    return card;
}

const FrcCard *frc_step_get_card_on_paper(const FrcStep *self, guint index)
{
    return self->cards->pdata[self->ends_with_working ? index : self->cards->len - 1 - index];
}

FrcDossier *frc_step_add_offer(FrcStep *self, const char *label)
{
    const FrcOffer offer = {label, frc_dossier_new()};
    g_array_append_val(self->offers, offer);
    return offer.records;
}

void frc_step_add_figure(FrcStep *self, FrcFigure *figure)
{
    g_ptr_array_add(self->figures, figure);
}

FrcSheetTable *frc_step_add_table(FrcStep *self, const char *name, const char *title,
                                  guint n_text_columns, const char *const *header)
{
    FrcSheetTable *table = g_new0(FrcSheetTable, 1);
    table->name = name;
    table->title = title;
    table->n_text_columns = n_text_columns;
    table->cells = g_array_new(FALSE, FALSE, sizeof(FrcSheetCell));
    for (; header[table->n_columns]; table->n_columns++) {
        const FrcSheetCell heading = {.text = header[table->n_columns]};
        g_array_append_val(table->cells, heading);
    }
    g_ptr_array_add(self->tables, table);
    return table;
}

static void borrow_lines(FrcCard *card, const FrcStep *earlier)
{
    for (guint i = 0; i < earlier->cards->len; i++) {
        const FrcCard *twin = earlier->cards->pdata[i];
        if (twin->method == card->method && twin->is_working == card->is_working) {
            g_array_set_size(card->lines, 0);
            g_array_append_vals(card->lines, twin->lines->data, twin->lines->len);
        }
    }
}

static void borrow_layers(FrcFigure *figure, const FrcStep *earlier)
{
    for (guint i = 0; i < earlier->figures->len; i++) {
        const FrcFigure *twin = earlier->figures->pdata[i];
        if (g_str_equal(twin->id, figure->id) && g_strcmp0(twin->variant, figure->variant) == 0)
            frc_figure_borrow_simulated(figure, twin);
    }
}

void frc_step_borrow_simulated(FrcStep *self, const FrcStep *earlier)
{
    for (guint i = 0; i < self->cards->len; i++) {
        FrcCard *card = self->cards->pdata[i];
        if (card->is_pending)
            borrow_lines(card, earlier);
    }
    for (guint i = 0; i < self->figures->len; i++) {
        FrcFigure *figure = self->figures->pdata[i];
        if (figure->is_pending)
            borrow_layers(figure, earlier);
    }
}

GArray *frc_step_list_plot_starts(const FrcStep *self)
{
    GArray *starts = g_array_new(FALSE, FALSE, sizeof(guint));
    const char *id = NULL;
    for (guint i = 0; i < self->figures->len; i++) {
        const FrcFigure *figure = self->figures->pdata[i];
        if (g_strcmp0(figure->id, id) != 0)
            g_array_append_val(starts, i);
        id = figure->id;
    }
    g_array_append_vals(starts, &self->figures->len, 1);
    return starts;
}
