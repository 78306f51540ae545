#include "frc-terminal.h"

#include "frc-built-in-text.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    PAGE_WIDTH = 100,
    CARD_INDENT = 3,
    LINE_INDENT = 5,
    EQUATION_INDENT = 7
};

static int measure(const char *text)
{
    int width = 0;
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        width += g_unichar_iszerowidth(character) ? 0 : 1 + g_unichar_iswide(character);
    }
    return width;
}

/* Breaks plain text before each `joint` that would pass the edge of the page. */
static void write_wrapped(GString *page, int indent, const char *text, const char *joint)
{
    g_auto(GStrv) parts = g_strsplit(text, joint, -1);
    int column = indent;
    g_string_append_printf(page, "%*s", indent, "");
    for (guint i = 0; parts[i]; i++) {
        const char *before = i > 0 ? joint : "";
        if (i > 0 && column + measure(before) + measure(parts[i]) > PAGE_WIDTH) {
            g_string_append_printf(page, "\n%*s", indent, "");
            column = indent;
            before += strspn(before, " ");
        }
        g_string_append_printf(page, "%s%s", before, parts[i]);
        column += measure(before) + measure(parts[i]);
    }
    g_string_append_c(page, '\n');
}

static void write_prose(GString *page, int indent, const char *rich)
{
    if (!rich)
        return;
    g_autofree char *plain = frc_text_to_plain(rich);
    write_wrapped(page, indent, plain, " ");
}

static void write_line(GString *page, const FrcLine *line)
{
    if (line->label) {
        g_autofree char *label = line->clause
                                     ? g_strdup_printf("%s (%s)", line->label, line->clause)
                                     : g_strdup(line->label);
        write_prose(page, LINE_INDENT, label);
    }
    g_autofree char *equation = frc_line_dup_equation(line);
    g_autofree char *plain = frc_text_formula_to_plain(equation);
    write_wrapped(page, EQUATION_INDENT, plain, " = ");
    write_prose(page, EQUATION_INDENT, line->note);
}

static void write_option(GString *page, FrcOptionId id, const FrcDossier *dossier)
{
    const FrcOption *option = frc_option_get(id);
    /* A list, such as that of the rivals, is printed as a table. */
    if (option->element >= FRC_ELEMENT_VARIABLE)
        return;
    const FrcRecord *record = frc_dossier_get_record(dossier, option->element, 0);
    g_autofree char *value = frc_record_dup(record, id);
    if (!value)
        return;
    g_autofree char *local = frc_option_dup_for_typing(id, value);
    g_autofree char *shown =
        option->type == FRC_TYPE_CHOICE
            ? g_strdup(_(option->choices[frc_record_get_choice(record, id)].label))
            : frc_text_escape(local);
    g_autofree char *text = g_strdup_printf("[%s: %s]", _(option->label), shown);
    write_prose(page, LINE_INDENT, text);
}

static void write_card(GString *page, const FrcCard *card, const FrcDossier *dossier)
{
    if (card->title)
        write_prose(page, CARD_INDENT, card->title);
    for (guint i = 0; i < card->lines->len; i++)
        write_line(page, &g_array_index(card->lines, FrcLine, i));
    for (guint i = 0; i < card->options->len; i++)
        write_option(page, g_array_index(card->options, FrcOptionId, i), dossier);
}

static void write_method(GString *page, const FrcStep *step, FrcMethod method,
                         const FrcDossier *dossier)
{
    g_autoptr(GString) cards = g_string_new(NULL);
    for (guint i = 0; i < step->cards->len; i++) {
        const FrcCard *card = frc_step_get_card_on_paper(step, i);
        if (card->method == method)
            write_card(cards, card, dossier);
    }
    if (cards->len == 0)
        return;
    if (!step->id)
        write_prose(page, CARD_INDENT, frc_method_get_name(method));
    g_string_append(page, cards->str);
}

static void write_table(GString *page, const FrcSheetTable *table)
{
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    g_autofree int *widths = g_new0(int, table->n_columns);
    for (guint i = 0; i < table->cells->len; i++) {
        g_ptr_array_add(cells, frc_text_to_plain(frc_sheet_table_get_cell(table, i)->text));
        widths[i % table->n_columns] = MAX(widths[i % table->n_columns], measure(cells->pdata[i]));
    }

    write_prose(page, CARD_INDENT, table->title);
    for (guint i = 0; i < cells->len; i++) {
        const guint column = i % table->n_columns;
        const char *cell = cells->pdata[i];
        const int padding = widths[column] - measure(cell);
        const int before = column < table->n_text_columns ? 0 : padding;
        g_string_append_printf(page, "%*s%s%*s%s", (column == 0 ? LINE_INDENT : 2) + before, "",
                               cell, padding - before, "",
                               column + 1 == table->n_columns ? "\n" : "");
    }
}

static void write_step(GString *page, guint number, const FrcStep *step, const FrcDossier *dossier)
{
    g_autofree char *heading = g_strdup_printf("%u  %s (%s)", number, step->title, step->clause);
    write_prose(page, 0, heading);
    write_prose(page, CARD_INDENT, step->introduction);
    write_method(page, step, FRC_METHOD_BOTH, dossier);
    write_method(page, step, FRC_METHOD_ANNEX_D, dossier);
    write_method(page, step, FRC_METHOD_MONTE_CARLO, dossier);
    for (guint i = 0; i < step->tables->len; i++)
        write_table(page, step->tables->pdata[i]);
    g_string_append_c(page, '\n');
}

static void write_warnings(GString *page, const GArray *warnings)
{
    if (warnings->len == 0)
        return;
    write_prose(page, 0, _("Warnings"));
    for (guint i = 0; i < warnings->len; i++) {
        const FrcWarning *warning = &g_array_index(warnings, FrcWarning, i);
        write_prose(page, CARD_INDENT, warning->code);
        write_prose(page, LINE_INDENT, warning->message);
    }
    g_string_append_c(page, '\n');
}

static void write_headline(GString *page, const FrcHeadline *headline)
{
    if (!headline->name)
        return;
    g_autofree char *values = g_strjoin("  ", headline->factor, headline->detail, NULL);
    g_autofree char *text = g_strdup_printf("%s: %s", headline->name, values);
    write_prose(page, CARD_INDENT, text);
}

static void write_result(GString *page, const FrcSheet *sheet)
{
    write_prose(page, 0, _("Result"));
    for (guint i = 0; i < FRC_N_HEADLINES && !sheet->lacks_calibration; i++)
        write_headline(page, &sheet->headlines[i]);
    write_headline(page, &sheet->governing);
    for (guint i = 0; i < sheet->steps->len; i++) {
        const FrcStep *step = sheet->steps->pdata[i];
        write_prose(page, CARD_INDENT, step->conclusion);
    }
    for (guint i = 0; i < sheet->studies->len; i++) {
        const FrcStep *study = sheet->studies->pdata[i];
        write_prose(page, CARD_INDENT, study->conclusion);
    }
}

static void write_review_part(GString *page, const FrcStep *part)
{
    write_prose(page, 0, part->title);
    write_prose(page, CARD_INDENT, part->introduction);
    for (guint i = 0; i < part->tables->len; i++)
        write_table(page, part->tables->pdata[i]);
    write_prose(page, CARD_INDENT, part->summary);
    g_string_append_c(page, '\n');
}

static void write_explanations(GString *page, const GArray *explanations)
{
    if (explanations->len == 0)
        return;
    write_prose(page, 0, ngettext("Likely cause", "Likely causes", explanations->len));
    for (guint i = 0; i < explanations->len; i++) {
        const FrcExplanation *explanation = &g_array_index(explanations, FrcExplanation, i);
        g_autoptr(GString) heading = g_string_new(NULL);
        for (guint j = 0; j < 2 && explanation->codes[j]; j++) {
            g_string_append_printf(heading, "%s%s", j > 0 ? ", " : "", explanation->codes[j]);
            if (explanation->steps[j] != FRC_NO_STEP)
                g_string_append_printf(heading, _(" (step %d)"), explanation->steps[j] + 1);
        }
        write_prose(page, CARD_INDENT, heading->str);
        write_prose(page, LINE_INDENT, explanation->message);
    }
    g_string_append_c(page, '\n');
}

static void write_review(GString *page, const FrcSheet *sheet)
{
    const FrcReview *review = sheet->review;
    write_prose(page, 0, review->headline);
    write_prose(page, CARD_INDENT, review->detail);
    g_string_append_printf(page, "%*s%s %s\n\n", CARD_INDENT, "", _("Fingerprint"),
                           review->fingerprint);
    write_review_part(page, review->parts[FRC_REVIEW_CLAIMS]);
    write_explanations(page, review->explanations);
    write_review_part(page, review->parts[FRC_REVIEW_CHOICES]);
    if (review->parts[FRC_REVIEW_SENSITIVITY]->tables->len > 0)
        write_review_part(page, review->parts[FRC_REVIEW_SENSITIVITY]);
}

char *frc_terminal_from_sheet(const FrcSheet *sheet, const FrcDossier *dossier)
{
    GString *page = g_string_new(NULL);
    if (dossier->about.title) {
        g_autofree char *title =
            frc_text_dup_shortened(frc_translate_title(dossier), FRC_LONG_EXCERPT);
        write_prose(page, 0, title);
        g_string_append_c(page, '\n');
    }
    if (sheet->review)
        write_review(page, sheet);
    for (guint i = 0; !sheet->review && i < sheet->steps->len + sheet->studies->len; i++)
        write_step(page, i + 1, frc_sheet_get_step(sheet, i), dossier);
    write_warnings(page, sheet->warnings);
    write_result(page, sheet);
    /* Plain blanks, so that the output can be searched as it reads. */
    g_string_replace(page, "\u00a0", " ", 0);
    g_string_replace(page, "\u202f", " ", 0);
    return g_string_free(page, FALSE);
}
