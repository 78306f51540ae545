#include "frc-column-digest.h"

#include "frc-number.h"

#include <glib/gi18n.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

enum {
    MAX_DESCRIBED_TEXTS = 6,
    MAX_DESCRIBED_LETTERS = 24,
};

static void count_text(FrcColumnDigest *self, const char *cell)
{
    for (guint i = 0; i < self->texts->len; i++) {
        FrcTextCount *known = &g_array_index(self->texts, FrcTextCount, i);
        if (g_str_equal(known->text, cell)) {
            known->count++;
            return;
        }
    }
    const FrcTextCount first = {cell, 1};
    self->has_more_texts = self->texts->len == FRC_MAX_DIGEST_TEXTS;
    if (!self->has_more_texts)
        g_array_append_val(self->texts, first);
}

static int compare_counts(const FrcTextCount *one, const FrcTextCount *other)
{
    return (int)other->count - (int)one->count;
}

FrcColumnDigest frc_column_digest_make(const FrcTable *table, guint column)
{
    FrcColumnDigest self = {0,    NAN, NAN, NAN, g_array_new(FALSE, FALSE, sizeof(FrcTextCount)),
                            FALSE};
    g_autofree double *numbers = g_new(double, table->rows->len);
    for (guint row = 0; row < table->rows->len; row++) {
        const char *cell = frc_table_get_cell(table, row, column);
        const FrcCellKind kind = frc_cell_read(cell, &numbers[self.numbers]);
        self.numbers += kind == FRC_CELL_NUMBER;
        if (!frc_cell_is_blank(cell) && !self.has_more_texts)
            count_text(&self, cell);
    }
    g_array_sort(self.texts, (GCompareFunc)compare_counts);
    if (self.numbers > 0) {
        gsl_stats_minmax(&self.least, &self.greatest, numbers, 1, self.numbers);
        self.median = gsl_stats_median(numbers, 1, self.numbers);
    }
    return self;
}

void frc_column_digest_clear(FrcColumnDigest *self)
{
    g_clear_pointer(&self->texts, g_array_unref);
}

static char *list_texts(const FrcColumnDigest *self)
{
    GString *list = g_string_new(NULL);
    for (guint i = 0; i < MIN(self->texts->len, MAX_DESCRIBED_TEXTS); i++) {
        const FrcTextCount *entry = &g_array_index(self->texts, FrcTextCount, i);
        const glong letters = g_utf8_strlen(entry->text, -1);
        g_autofree char *start =
            g_utf8_substring(entry->text, 0, MIN(letters, MAX_DESCRIBED_LETTERS));
        g_string_append_printf(list, "%s%s%s", i > 0 ? ", " : "", g_strdelimit(start, "\r\n", ' '),
                               letters > MAX_DESCRIBED_LETTERS ? "…" : "");
        /* Counting stops where there are too many to list. */
        if (!self->has_more_texts)
            g_string_append_printf(list, " (%u)", entry->count);
    }
    if (self->texts->len > MAX_DESCRIBED_TEXTS)
        g_string_append(list, ", …");
    return g_string_free(list, FALSE);
}

char *frc_column_dup_description(const FrcTable *table, guint column)
{
    g_auto(FrcColumnDigest) digest = frc_column_digest_make(table, column);
    if (digest.texts->len == 0)
        return g_strdup(_("no values"));
    if (!frc_table_column_is_numeric(table, column))
        return list_texts(&digest);
    if (digest.least == digest.greatest)
        return g_strdup_printf(_("always %s"), FRC_BRIEF(digest.least));
    return g_strdup_printf(_("%s to %s"), FRC_BRIEF(digest.least), FRC_BRIEF(digest.greatest));
}
