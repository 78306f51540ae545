#include "frc-missing-words.h"

#include "frc-import-warnings.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    LONGEST_ABBREVIATION = 4
};

/* "NA" beside "RA" or "RCA-50" is natural aggregate. */
static gboolean is_abbreviation(const char *name)
{
    const size_t capitals = strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return capitals >= 2 && capitals <= LONGEST_ABBREVIATION && !g_ascii_isalpha(name[capitals]);
}

typedef struct {
    const char *word; /* the first, or NULL */
    gboolean has_abbreviation;
} Contents;

static Contents read_contents(const FrcTable *table, guint column)
{
    Contents contents = {0};
    for (guint row = 0; row < table->rows->len; row++) {
        const char *cell = frc_table_get_cell(table, row, column);
        if (!frc_cell_is_missing_word(cell))
            contents.has_abbreviation |= g_ascii_isupper(*cell) && is_abbreviation(cell);
        else if (!contents.word)
            contents.word = cell;
    }
    return contents;
}

/* A "Null" series is a reference series in German. */
static gboolean is_name(const char *word, Contents contents, const FrcNeeds *needs)
{
    return (g_str_equal(word, "NA") && contents.has_abbreviation) || g_str_equal(word, "Null") ||
           frc_needs_value(needs, word);
}

static void replace_in_column(FrcTable *table, guint column, const FrcNeeds *needs,
                              GArray *warnings)
{
    const Contents contents = read_contents(table, column);
    if (!contents.word)
        return;
    const FrcColumn *heading = frc_table_get_column(table, column);
    const gboolean is_in_use = frc_needs_text_of(needs, heading);
    if (!is_in_use && frc_table_column_is_numeric(table, column))
        return;
    g_autofree char *replaced = NULL;
    g_autofree char *kept = NULL;
    for (guint row = 0; row < table->rows->len; row++) {
        const char *cell = frc_table_get_cell(table, row, column);
        if (!frc_cell_is_missing_word(cell))
            continue;
        const gboolean stays = is_name(cell, contents, needs);
        char **example = stays ? &kept : &replaced;
        if (!*example)
            *example = g_strdup(cell);
        if (!stays)
            frc_table_set_cell(table, row, column, "n/a");
    }
    const FrcImportSeverity severity = is_in_use ? FRC_IMPORT_REMARK : FRC_IMPORT_DETAIL;
    if (replaced)
        frc_import_warn(
            warnings, severity, "missing-values",
            _("In column “%s”, “%s” is read as a missing value. If it is a name, spell it out."),
            heading->name, replaced);
    if (kept)
        frc_import_warn(warnings, severity, "missing-values",
                        _("In column “%s”, “%s” is read as a name. If the value is missing, leave "
                          "the cell empty."),
                        heading->name, kept);
}

void frc_missing_words_replace(FrcTable *table, const FrcNeeds *needs, GArray *warnings)
{
    for (guint column = 0; column < table->columns->len; column++)
        replace_in_column(table, column, needs, warnings);
}
