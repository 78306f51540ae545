#include "frc-summary-labels.h"

#include <string.h>

enum {
    LONGEST_LABEL = 40,
    COMPARED_ROWS = 50,
    /* More letters in a row are a word, and no longer a code such as "T" or "SB". */
    LONGEST_CODE = 3,
};

/* Labels are compared in lower case and without punctuation, and may end in a filler. */
static const char SUMMARY_WORDS[] =
    " sum total totals mean average avg median min minimum max maximum n count"
    " sd std stdev stdv stddev stddeviation standarddev standarddeviation variance σ"
    " cov cv coefficientofvariation coeffofvariation coeffofvar"
    " summe gesamtsumme gesamt variationskoeff mittel mittelwert mw durchschnitt anzahl"
    " standardabweichung standardabw stabw stdabw varianz variationskoeffizient vark ";
static const char *const FILLERS[] = {"", "value", "values", "all", "ofall", "wert"};

/* Where tests are named by words, only a word can tell. One of these counts only together with the
 * numbers of a summary, since "media" may also be a level between "alta" and "baja". */
static const char FIRST_WORDS[] =
    " mean average sum total minimum maximum min max median mittelwert summe"
    " moyenne moy somme médiane media média medio médio promedio suma soma somma totale mediana"
    " mínimo máximo minimo massimo gemiddelde gemiddeld totaal som medel medelvärde middel"
    " gennemsnit gjennomsnitt summa keskiarvo średnia průměr priemer átlag medie ortalama toplam"
    " среднее средняя сумма итого середнє μέσος 平均 平均值 平均値 均值 合计 合計 평균 합계 ";

/* Up to a unit in brackets. */
static char *dup_letters(const char *label)
{
    GString *letters = g_string_new(NULL);
    for (const char *at = label; *at && !strchr("([", *at); at = g_utf8_next_char(at)) {
        if (g_unichar_isalpha(g_utf8_get_char(at)))
            g_string_append_unichar(letters, g_unichar_tolower(g_utf8_get_char(at)));
    }
    return g_string_free(letters, FALSE);
}

static gboolean is_among(const char *words, const char *word, size_t length)
{
    char between_blanks[LONGEST_LABEL + 3] = " ";
    memcpy(between_blanks + 1, word, length);
    between_blanks[length + 1] = ' ';
    return strstr(words, between_blanks) != NULL;
}

/* "Mean value" and "C.o.V. [%]" name a summary, but "SD-1" and "Max B" name specimens. */
gboolean frc_summary_labels_is_known(const char *label)
{
    /* So does a capital N, which may follow specimen M. */
    if (strpbrk(label, "0123456789") || g_str_equal(label, "N"))
        return FALSE;
    g_autofree char *letters = dup_letters(label);
    for (guint i = 0; strlen(letters) <= LONGEST_LABEL && i < G_N_ELEMENTS(FILLERS); i++) {
        if (g_str_has_suffix(letters, FILLERS[i]) &&
            is_among(SUMMARY_WORDS, letters, strlen(letters) - strlen(FILLERS[i])))
            return TRUE;
    }
    return FALSE;
}

typedef struct {
    guint letters; /* at the start */
    gsize letter_bytes;
    glong length;
    gboolean has_digit; /* before a bracket such as "(n = 8)" */
    gboolean is_ascii;
} Shape;

static Shape find_shape(const char *label)
{
    Shape shape = {.length = g_utf8_strlen(label, -1),
                   .has_digit = strcspn(label, "0123456789") < strcspn(label, "(["),
                   .is_ascii = g_str_is_ascii(label)};
    const char *at = label;
    for (; g_unichar_isalpha(g_utf8_get_char(at)); at = g_utf8_next_char(at))
        shape.letters++;
    shape.letter_bytes = (gsize)(at - label);
    return shape;
}

static gboolean starts_with_summary_word(const char *label, Shape shape)
{
    g_autofree char *word = g_utf8_strdown(label, (gssize)shape.letter_bytes);
    return *word && strlen(word) <= LONGEST_LABEL && is_among(FIRST_WORDS, word, strlen(word));
}

/* What the labels above have in common. */
typedef struct {
    guint count;
    guint with_digit;
    guint most_letters;
    glong longest;
    gboolean are_ascii;
    gboolean has_same;       /* as the new label */
    gboolean has_same_start; /* its first letters, with a digit somewhere after them */
} Pattern;

static Pattern find_pattern(FrcRowRange above, FrcRawCell label, Shape own)
{
    Pattern pattern = {.are_ascii = TRUE};
    const guint first = above.end - MIN(above.end - above.first, COMPARED_ROWS);
    for (guint i = above.end; i-- > first && !pattern.has_same;) {
        const FrcRawCell cell = frc_raw_line_get(above.rows->pdata[i], label.column);
        if (cell.kind == FRC_CELL_MISSING)
            continue;
        const Shape shape = find_shape(cell.text);
        pattern.count++;
        pattern.with_digit += shape.has_digit;
        pattern.most_letters = MAX(pattern.most_letters, shape.letters);
        pattern.longest = MAX(pattern.longest, shape.length);
        pattern.are_ascii &= shape.is_ascii;
        pattern.has_same = g_str_equal(cell.text, label.text);
        pattern.has_same_start |= shape.has_digit == own.has_digit &&
                                  shape.letter_bytes == own.letter_bytes &&
                                  strncmp(cell.text, label.text, own.letter_bytes) == 0;
    }
    return pattern;
}

static FrcLabelFit compare_with_pattern(const Pattern *pattern, const char *label, Shape own)
{
    if (pattern->has_same_start && (own.letters > 0 || own.has_digit))
        return FRC_LABEL_FOLLOWS;
    if (starts_with_summary_word(label, own))
        return FRC_LABEL_SUMS_UP;
    const gboolean is_word = own.letters > LONGEST_CODE;
    if (pattern->with_digit == pattern->count) {
        if (!own.has_digit || (is_word && pattern->most_letters <= LONGEST_CODE))
            return FRC_LABEL_BREAKS;
        return is_word ? FRC_LABEL_UNCLEAR : FRC_LABEL_FOLLOWS;
    }
    if (pattern->longest > LONGEST_CODE)
        return FRC_LABEL_UNCLEAR;
    const gboolean is_alike =
        own.length <= pattern->longest + 1 && (own.is_ascii || !pattern->are_ascii);
    return is_alike ? FRC_LABEL_FOLLOWS : FRC_LABEL_BREAKS;
}

FrcLabelFit frc_summary_labels_compare(FrcRowRange above, const FrcRawLine *line)
{
    gboolean follows_number = FALSE;
    for (guint i = 0; line->n_texts > 0 && i < above.columns->len; i++) {
        const FrcRawCell cell = frc_raw_line_get(line, g_array_index(above.columns, guint, i));
        follows_number |= cell.kind == FRC_CELL_NUMBER;
        if (cell.kind != FRC_CELL_TEXT)
            continue;
        const Shape own = find_shape(cell.text);
        const Pattern pattern = find_pattern(above, cell, own);
        if (pattern.has_same)
            continue;
        const FrcLabelFit fit = compare_with_pattern(&pattern, cell.text, own);
        /* Text after the numbers is more often a remark on a test. */
        return follows_number && fit == FRC_LABEL_BREAKS ? FRC_LABEL_UNCLEAR : fit;
    }
    return FRC_LABEL_FOLLOWS;
}
