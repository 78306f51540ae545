#include "frc-similar-values.h"

#include "frc-formula.h"
#include "frc-literals.h"
#include "frc-number.h"

#include <glib/gi18n.h>
#include <string.h>

static char *dup_folded(const char *text)
{
    g_autofree char *lower = g_utf8_casefold(text, -1);
    g_autofree char *normal = g_utf8_normalize(lower, -1, G_NORMALIZE_NFKC);
    GString *folded = g_string_new(NULL);
    for (const char *at = normal; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (!g_unichar_isspace(character) && g_unichar_type(character) != G_UNICODE_FORMAT)
            g_string_append_unichar(folded, character);
    }
    while (folded->len > 1 && strchr(".,;", folded->str[folded->len - 1]))
        g_string_truncate(folded, folded->len - 1);
    return g_string_free(folded, FALSE);
}

/* From each folded text to the text. */
static GHashTable *new_index(void)
{
    return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

static GHashTable *index_texts(const char *const *texts)
{
    GHashTable *index = new_index();
    for (guint i = 0; texts[i]; i++)
        g_hash_table_insert(index, dup_folded(texts[i]), (char *)texts[i]);
    return index;
}

static const char *find_similar(GHashTable *index, const char *text)
{
    g_autofree char *folded = dup_folded(text);
    return g_hash_table_lookup(index, folded);
}

/* The first cell that is like one of the indexed texts but equal to none; or NULL. Excluded tests
 * do not count. */
static const char *find_similar_cell(const FrcTable *table, guint column, GHashTable *index,
                                     const char *const *texts)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; texts[i]; i++)
        g_hash_table_add(seen, (char *)texts[i]);
    for (guint row = 0; row < table->rows->len; row++) {
        const char *cell = frc_table_get_cell(table, row, column);
        if (!frc_table_get_row(table, row)->excluded && g_hash_table_add(seen, (char *)cell) &&
            find_similar(index, cell))
            return cell;
    }
    return NULL;
}

const char *frc_similar_values_check_filter(const FrcDossier *dossier, guint filter,
                                            FrcSheet *sheet)
{
    const FrcFilter *source = &g_array_index(dossier->filters, FrcFilter, filter);
    int column;
    double number;
    if (!source->equals || !source->column || frc_number_parse(source->equals, &number) ||
        frc_table_find_columns(dossier->tests, source->column, &column) != 1)
        return NULL;
    const char *const texts[] = {source->equals, NULL};
    g_autoptr(GHashTable) index = index_texts(texts);
    const char *cell = find_similar_cell(dossier->tests, (guint)column, index, texts);
    if (!cell)
        return NULL;
    return frc_sheet_printf(
        sheet,
        _("Filter %u keeps the tests with “%s” and leaves out those with “%s”, although the two "
          "look alike. If they mean the same, spell them in one way in column “%s”."),
        filter + 1, frc_sheet_quote(sheet, source->equals), frc_sheet_quote(sheet, cell),
        frc_sheet_quote(sheet, source->column));
}

const char *frc_similar_values_check_groups(const GPtrArray *names, FrcSheet *sheet)
{
    g_autoptr(GHashTable) index = new_index();
    for (guint i = 0; i < names->len; i++) {
        const char *name = names->pdata[i];
        const char *earlier = find_similar(index, name);
        if (earlier)
            return frc_sheet_printf(
                sheet,
                _("“%s” and “%s” are evaluated as two groups, although they look alike. If they "
                  "mean the same, spell them in one way in the table."),
                frc_sheet_quote(sheet, earlier), frc_sheet_quote(sheet, name));
        g_hash_table_insert(index, dup_folded(name), (char *)name);
    }
    return NULL;
}

/* A formula takes an ü for the same letter whether it is stored as one character or as two. */
static gboolean is_same_in_formula(const char *one, const char *other)
{
    return frc_formula_encode_text(one) == frc_formula_encode_text(other);
}

const char *frc_similar_values_check_formula(const FrcDossier *dossier, const FrcVariable *variable,
                                             int column, FrcSheet *sheet)
{
    if (!variable->text || !variable->name || !dossier->formula)
        return NULL;
    g_auto(GStrv) literals = frc_literals_list(dossier->formula, variable->name);
    const char *const *texts = (const char *const *)literals;
    g_autoptr(GHashTable) index = index_texts(texts);
    const char *value = NULL;
    if (!g_strv_contains(texts, variable->text) && find_similar(index, variable->text))
        value = variable->text;
    else if (column != FRC_NO_COLUMN)
        value = find_similar_cell(dossier->tests, (guint)column, index, texts);
    const char *literal = value ? find_similar(index, value) : NULL;
    if (!literal || is_same_in_formula(literal, value))
        return NULL;
    return frc_sheet_printf(
        sheet,
        _("The formula compares %s with “%s”, so the value “%s” counts as something else, although "
          "the two look alike. If they mean the same, spell them in one way."),
        frc_sheet_quote(sheet, variable->name), frc_sheet_quote(sheet, literal),
        frc_sheet_quote(sheet, value));
}

static gboolean has_warning(const FrcSheet *sheet, const char *message)
{
    for (guint i = 0; i < sheet->warnings->len; i++) {
        if (g_str_equal(g_array_index(sheet->warnings, FrcWarning, i).message, message))
            return TRUE;
    }
    return FALSE;
}

void frc_similar_values_warn_of_filters(const FrcDossier *dossier, FrcSheet *sheet)
{
    if (!sheet->lacks_calibration && !frc_dossier_has_stated_statistics(dossier))
        return;
    for (guint i = 0; i < dossier->filters->len; i++) {
        const char *message = frc_similar_values_check_filter(dossier, i, sheet);
        if (message && !has_warning(sheet, message))
            frc_sheet_warn(sheet, FRC_SIMILAR_VALUES_CODE, "%s", message);
    }
}
