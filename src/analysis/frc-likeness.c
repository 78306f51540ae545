#include "frc-likeness.h"

#include "frc-column-digest.h"
#include "frc-formula.h"
#include "frc-literals.h"
#include "frc-roles.h"
#include "frc-text.h"
#include "frc-unit.h"

#include <string.h>

/* German databases name members and their shapes in German. */
static const struct {
    const char *text;
    const char *synonym;
} SYNONYMS[] = {
    {"square", "quadratisch"},    {"rectangular", "rechteckig"},
    {"rectangular", "rectangle"}, {"circular", "kreisförmig"},
    {"circular", "circle"},       {"circular", "round"},
    {"circular", "rund"},         {"column", "stütze"},
    {"slab", "platte"},           {"load", "last"},
    {"beam", "träger"},
};

typedef enum {
    LIKENESS_NONE,
    LIKENESS_REMOTE, /* enough for a warning, but not to choose the column */
    LIKENESS_FAINT,
    LIKENESS_CLOSE,
    LIKENESS_SAME,
} Likeness;

/* In lower case, without punctuation, and with "rho" as ρ. */
static char *dup_bare(const char *name)
{
    g_autofree char *symbol = frc_formula_can_name(name) ? frc_formula_dup_symbol(name) : NULL;
    g_autofree char *plain = symbol ? frc_text_formula_to_plain(symbol) : g_strdup(name);
    g_autofree char *normal = g_utf8_normalize(plain, -1, G_NORMALIZE_NFKC);
    GString *bare = g_string_new(NULL);
    for (const char *at = normal; *at; at = g_utf8_next_char(at)) {
        if (g_unichar_isalnum(g_utf8_get_char(at)))
            g_string_append_unichar(bare, g_unichar_tolower(g_utf8_get_char(at)));
    }
    return g_string_free(bare, FALSE);
}

static Likeness compare_cell(const char *cell, const char *text)
{
    g_autofree char *folded_cell = g_utf8_strdown(cell, -1);
    g_autofree char *folded_text = g_utf8_strdown(text, -1);
    if (g_str_equal(folded_cell, folded_text))
        return LIKENESS_SAME;
    /* The grade 1 is no abbreviation of the grade 10.9. */
    if (!g_unichar_isalpha(g_utf8_get_char(cell)) || strpbrk(text, "0123456789"))
        return LIKENESS_NONE;
    if (g_str_has_prefix(folded_text, folded_cell))
        return LIKENESS_CLOSE;
    for (guint i = 0; i < G_N_ELEMENTS(SYNONYMS); i++) {
        if (g_str_equal(SYNONYMS[i].text, folded_text) &&
            g_str_has_prefix(SYNONYMS[i].synonym, folded_cell))
            return LIKENESS_FAINT;
    }
    return LIKENESS_NONE;
}

/* The index of the one text that the cell is most like, or -1. */
static int find_meaning(const char *cell, const char *const *texts)
{
    Likeness best = LIKENESS_NONE;
    int meaning = -1;
    for (int i = 0; texts[i]; i++) {
        const Likeness likeness = compare_cell(cell, texts[i]);
        if (likeness >= best)
            meaning = likeness > best ? i : -1;
        best = MAX(best, likeness);
    }
    return meaning;
}

GStrv frc_likeness_dup_spellings(const char *const *texts, const FrcTable *table, guint column)
{
    g_auto(FrcColumnDigest) digest = frc_column_digest_make(table, column);
    GStrv spellings = g_strdupv((GStrv)texts);
    /* Backwards, so that the commonest spelling has the last word. */
    for (guint i = digest.texts->len; i-- > 0;) {
        const char *cell = g_array_index(digest.texts, FrcTextCount, i).text;
        const int meaning = frc_literal_can_be(cell) ? find_meaning(cell, texts) : -1;
        if (meaning >= 0) {
            g_free(spellings[meaning]);
            spellings[meaning] = g_strdup(cell);
        }
    }
    return spellings;
}

/* How many different cells the column has, if every one stands for a text. Otherwise 0. */
static guint count_meanings(const char *const *texts, const FrcTable *table, guint column)
{
    if (!texts[0] || frc_table_column_is_numeric(table, column))
        return 0;
    g_auto(FrcColumnDigest) digest = frc_column_digest_make(table, column);
    for (guint i = 0; i < digest.texts->len; i++) {
        if (find_meaning(g_array_index(digest.texts, FrcTextCount, i).text, texts) < 0)
            return 0;
    }
    return digest.texts->len;
}

typedef struct {
    const FrcDossier *dossier;
    GPtrArray *headings; /* bare; NULL for a column that is taken */
    Likeness least;
} Search;

/* f_c is found in "fcm,cyl", but a lone letter would be found in any word, and c_1 in c12. */
static Likeness compare_names(const char *heading, const char *name)
{
    if (g_str_equal(heading, name))
        return LIKENESS_SAME;
    const gboolean is_stem = g_utf8_strlen(name, -1) > 1 && g_str_has_prefix(heading, name) &&
                             !g_ascii_isdigit(heading[strlen(name)]);
    return is_stem ? LIKENESS_FAINT : LIKENESS_NONE;
}

static gboolean can_hold_number(const FrcTable *table, guint column, const FrcVariable *variable)
{
    double factor;
    return frc_unit_match(frc_table_get_column(table, column)->unit, variable->unit, &factor) !=
               FRC_UNITS_INCOMPATIBLE &&
           frc_table_column_is_numeric(table, column);
}

static gboolean has_word(const char *heading, const char *bare_word)
{
    g_auto(GStrv) words = g_strsplit_set(heading, " _,.-([{)]}", -1);
    for (guint i = 0; words[i]; i++) {
        g_autofree char *bare = dup_bare(words[i]);
        if (g_str_equal(bare, bare_word))
            return TRUE;
    }
    return FALSE;
}

/* d is like "d1", "deff", "depth d" and "depth [mm]", and f_cm is like "fc" and "f". */
static gboolean is_remotely_like(const FrcColumn *column, const char *heading,
                                 const FrcVariable *variable, const char *name)
{
    static const glong longest_subscript = 3;
    if (*heading == '\0' || *name == '\0')
        return FALSE;
    if (has_word(column->name, name))
        return TRUE;
    if (g_str_has_prefix(name, heading))
        return g_utf8_strlen(heading, -1) > 1 || has_word(variable->name, heading);
    return g_str_has_prefix(heading, name) &&
           (g_utf8_strlen(heading + strlen(name), -1) <= longest_subscript ||
            (column->unit && variable->unit));
}

/* A shape in the group "column" is rather that of the column than that of the slab. */
static gboolean names_group(const char *heading, const FrcVariable *variable)
{
    return variable->group && compare_cell(heading, variable->group) != LIKENESS_NONE;
}

static guint score_column(const Search *search, guint column, const FrcVariable *variable,
                          const char *name, const char *const *texts)
{
    const FrcTable *table = search->dossier->tests;
    const char *heading = search->headings->pdata[column];
    Likeness likeness = compare_names(heading, name);
    if (likeness == LIKENESS_NONE && search->least == LIKENESS_REMOTE &&
        is_remotely_like(frc_table_get_column(table, column), heading, variable, name))
        likeness = LIKENESS_REMOTE;
    const guint by_name = likeness >= search->least ? likeness * 2 * FRC_MAX_DIGEST_TEXTS : 0;
    if (!variable->text)
        return by_name > 0 && can_hold_number(table, column, variable) ? by_name : 0;
    const guint meanings = search->least < LIKENESS_SAME ? count_meanings(texts, table, column) : 0;
    return by_name + 2 * meanings + (meanings > 0 && names_group(heading, variable));
}

static FrcLikelyColumn find_likeliest(const Search *search, const FrcVariable *variable)
{
    const char *formula = variable->text ? search->dossier->formula : NULL;
    g_auto(GStrv) texts = frc_literals_list(formula ? formula : "", variable->name);
    g_autofree char *name = dup_bare(variable->name);
    guint best = 0;
    FrcLikelyColumn found = {FRC_NO_COLUMN, FRC_NO_COLUMN};
    for (guint column = 0; column < search->headings->len; column++) {
        if (!search->headings->pdata[column])
            continue;
        const guint score =
            score_column(search, column, variable, name, (const char *const *)texts);
        if (score > best)
            found = (FrcLikelyColumn){(int)column, FRC_NO_COLUMN};
        else if (score == best && score > 0)
            found.rival = (int)column;
        best = MAX(best, score);
    }
    return found;
}

int frc_likeness_find_bound(const FrcDossier *dossier, guint variable)
{
    const FrcVariable *source = frc_dossier_get_variable(dossier, variable);
    const char *reference = source->column ? source->column : source->name;
    int column = FRC_NO_COLUMN;
    if (reference)
        frc_table_find_columns(dossier->tests, reference, &column);
    return column;
}

static void take(const Search *search, int column)
{
    if (column != FRC_NO_COLUMN)
        g_clear_pointer(&search->headings->pdata[column], g_free);
}

static void take_nominal_column(const Search *search, const FrcVariable *variable)
{
    int column = FRC_NO_COLUMN;
    if (variable->nominal_column)
        frc_table_find_columns(search->dossier->tests, variable->nominal_column, &column);
    take(search, column);
}

static void fill_gaps(const Search *search, FrcLikelyColumn *columns)
{
    for (guint i = 0; i < search->dossier->variables->len; i++) {
        const FrcVariable *variable = frc_dossier_get_variable(search->dossier, i);
        if (columns[i].column != FRC_NO_COLUMN || !variable->name || variable->nominal_column)
            continue;
        columns[i] = find_likeliest(search, variable);
        if (columns[i].rival == FRC_NO_COLUMN)
            take(search, columns[i].column);
    }
}

static FrcLikelyColumn *dup_columns(const FrcDossier *dossier, Likeness least)
{
    g_autoptr(GPtrArray) headings = g_ptr_array_new_with_free_func(g_free);
    for (guint column = 0; column < dossier->tests->columns->len; column++)
        g_ptr_array_add(headings, dup_bare(frc_table_get_column(dossier->tests, column)->name));
    Search search = {dossier, headings, LIKENESS_SAME};
    const FrcRoles roles = frc_roles_find(dossier);
    for (FrcRole role = 0; role < FRC_ROLE_GROUP; role++)
        take(&search, roles.columns[role]);

    FrcLikelyColumn *columns = g_new0(FrcLikelyColumn, dossier->variables->len + 1);
    for (guint i = 0; i < dossier->variables->len; i++) {
        columns[i] = (FrcLikelyColumn){frc_likeness_find_bound(dossier, i), FRC_NO_COLUMN};
        take(&search, columns[i].column);
        take_nominal_column(&search, frc_dossier_get_variable(dossier, i));
    }
    /* So that f_y does not take the column of f_yw. */
    fill_gaps(&search, columns);
    for (search.least = LIKENESS_FAINT; search.least >= least; search.least--)
        fill_gaps(&search, columns);
    return columns;
}

FrcLikelyColumn *frc_likeness_dup_columns(const FrcDossier *dossier)
{
    return dup_columns(dossier, LIKENESS_FAINT);
}

FrcLikelyColumn *frc_likeness_dup_possible_columns(const FrcDossier *dossier)
{
    return dup_columns(dossier, LIKENESS_REMOTE);
}
