#include "frc-summary-rows.h"

#include "frc-decimal.h"

#include <math.h>
#include <string.h>

enum {
    MAX_SUMMARY_ROWS = 12,
    MIN_SUMMED_ROWS = 3,
    /* Where so many rows only look like sums, a word such as "mean" names a kind of test. */
    MAX_FALSE_ALARMS = 12,
};

/* Labels are compared in lower case and without punctuation, and may end in a filler. */
static const char SUMMARY_WORDS[] =
    " sum total totals mean average avg median min minimum max maximum n count"
    " sd std stdev stdv stddev stddeviation standarddev standarddeviation variance σ"
    " cov cv coefficientofvariation coeffofvariation coeffofvar"
    " summe gesamt mittel mittelwert mw durchschnitt anzahl"
    " standardabweichung standardabw stabw stdabw varianz variationskoeffizient vark ";
static const char *const FILLERS[] = {"", "value", "values", "all", "ofall", "wert"};

/* The rows from `first` up to, but without, `end`. */
typedef struct {
    const GPtrArray *rows;
    guint first;
    guint end;
} Series;

static const char *get_label(const FrcTextLine *line)
{
    for (guint column = 0; column < line->cells->len; column++) {
        if (frc_text_line_classify(line, column) == FRC_CELL_TEXT)
            return frc_text_line_get_cell(line, column);
    }
    return NULL;
}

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

static gboolean is_summary_word(const char *word, size_t length)
{
    g_autofree char *between_blanks = g_strdup_printf(" %.*s ", (int)length, word);
    return strstr(SUMMARY_WORDS, between_blanks) != NULL;
}

/* "Mean value" and "C.o.V. [%]" name a summary, but "SD-1" and "Max B" name specimens. */
static gboolean is_summary_label(const char *label)
{
    /* So does a capital N, which may follow specimen M. */
    if (strpbrk(label, "0123456789") || g_str_equal(label, "N"))
        return FALSE;
    g_autofree char *letters = dup_letters(label);
    for (guint i = 0; i < G_N_ELEMENTS(FILLERS); i++) {
        if (g_str_has_suffix(letters, FILLERS[i]) &&
            is_summary_word(letters, strlen(letters) - strlen(FILLERS[i])))
            return TRUE;
    }
    return FALSE;
}

typedef struct {
    double value;
    double half_last_digit;
} WrittenNumber;

static WrittenNumber read_number(const FrcTextLine *line, guint column, FrcDecimalSign sign)
{
    g_autofree char *plain = frc_decimal_dup_plain(frc_text_line_get_cell(line, column), sign);
    if (!plain)
        return (WrittenNumber){NAN, 0};
    const char *point = strchr(plain, '.');
    const double decimals = point ? (double)strspn(point + 1, "0123456789") : 0;
    return (WrittenNumber){g_ascii_strtod(plain, NULL), 0.5 * pow(10, -decimals)};
}

static gboolean sums_up_column(Series above, const FrcTextLine *line, guint column,
                               FrcDecimalSign sign, gboolean may_be_mean)
{
    const WrittenNumber number = read_number(line, column, sign);
    if (isnan(number.value))
        return FALSE;

    double sum = 0;
    guint count = 0;
    for (guint i = above.first; i < above.end; i++) {
        const double value = read_number(above.rows->pdata[i], column, sign).value;
        sum += isnan(value) ? 0 : value;
        count += !isnan(value);
    }
    const double tolerance = number.half_last_digit + 1e-9 * fabs(sum);
    return count >= MIN_SUMMED_ROWS &&
           (fabs(number.value - sum) <= tolerance * sqrt(count) ||
            (may_be_mean && fabs(number.value - sum / count) <= tolerance));
}

/* Whether each number of the line is its column's sum or mean. */
static gboolean is_summed_up(Series above, const FrcTextLine *line, gboolean may_be_mean)
{
    for (guint column = 0; column < line->cells->len; column++) {
        if (frc_text_line_classify(line, column) == FRC_CELL_NUMBER &&
            !sums_up_column(above, line, column, FRC_DECIMAL_POINT, may_be_mean) &&
            !sums_up_column(above, line, column, FRC_DECIMAL_COMMA, may_be_mean))
            return FALSE;
    }
    return frc_text_line_count(line, FRC_CELL_NUMBER) > 0;
}

/* Whether the row at `index` carries on the summaries that follow the series. */
static gboolean continues_summaries(Series above, guint index)
{
    const char *label = get_label(above.rows->pdata[index]);
    const char *label_of_tests = get_label(above.rows->pdata[above.end - 1]);
    /* Where tests have names, a nameless row below a summary is none of them. */
    if (!label)
        return label_of_tests && index > above.end;
    /* Tests in a group called "max" all have that label. */
    return is_summary_label(label) && g_strcmp0(label, label_of_tests) != 0 &&
           g_strcmp0(label, get_label(above.rows->pdata[index - 1])) != 0;
}

static gboolean is_unlabelled_summary(Series above, guint index)
{
    const FrcTextLine *line = above.rows->pdata[index];
    const FrcTextLine *last_test = above.rows->pdata[above.end - 1];
    /* A real test can equal the mean, so that also needs a missing label or a gap above it. */
    const gboolean may_be_mean =
        frc_text_line_count_filled(line) < frc_text_line_count_filled(last_test) ||
        line->number > last_test->number + 1;
    return !get_label(line) && is_summed_up(above, line, may_be_mean);
}

static gboolean closes_table(Series above)
{
    for (guint i = above.end; i < above.rows->len; i++) {
        if (!continues_summaries(above, i) && !is_unlabelled_summary(above, i))
            return FALSE;
    }
    return TRUE;
}

/* At the foot of the table a label is evidence enough. */
static void mark_closing_rows(const GPtrArray *rows, gboolean *is_summary)
{
    Series above = {rows, 0, rows->len > MAX_SUMMARY_ROWS ? rows->len - MAX_SUMMARY_ROWS : 1};
    while (above.end < rows->len && !closes_table(above))
        above.end++;
    for (guint i = above.end; i < rows->len; i++)
        is_summary[i] = TRUE;
}

/* Between two series, the first row must have the numbers of a sum or mean as well as a label. */
static void mark_subtotals(const GPtrArray *rows, gboolean *is_summary)
{
    guint false_alarms = 0;
    Series above = {rows, 0, MIN_SUMMED_ROWS};
    for (; above.end < rows->len && false_alarms < MAX_FALSE_ALARMS; above.end++) {
        if (!continues_summaries(above, above.end))
            continue;
        if (!is_summed_up(above, rows->pdata[above.end], TRUE)) {
            false_alarms++;
            continue;
        }
        guint next = above.end;
        while (next < rows->len && get_label(rows->pdata[next]) && continues_summaries(above, next))
            is_summary[next++] = TRUE;
        above = (Series){rows, next, next};
    }
}

void frc_summary_rows_split_off(GPtrArray *tests, GPtrArray *summaries)
{
    g_autofree gboolean *is_summary = g_new0(gboolean, tests->len);
    mark_closing_rows(tests, is_summary);
    mark_subtotals(tests, is_summary);

    guint kept = 0;
    for (guint i = 0; i < tests->len; i++) {
        if (is_summary[i])
            g_ptr_array_add(summaries, tests->pdata[i]);
        else
            tests->pdata[kept++] = tests->pdata[i];
    }
    g_ptr_array_set_size(tests, (int)kept);
}
