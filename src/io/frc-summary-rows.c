#include "frc-summary-rows.h"

#include "frc-decimal.h"

#include <math.h>
#include <string.h>

enum {
    MAX_SUMMARY_ROWS = 12,
    MIN_SUMMED_ROWS = 3,
    /* Where so many rows only look like sums, a word such as "mean" names a kind of test. */
    MAX_FALSE_ALARMS = 12,
    /* So many sums in one row are no accident. */
    MAX_CHECKED_COLUMNS = 6,
    LONGEST_LABEL = 40,
};

/* A test may equal the mean by chance. Below this probability it is taken for the mean. */
static const double NEGLIGIBLE_CHANCE = 0.005;

/* Labels are compared in lower case and without punctuation, and may end in a filler. */
static const char SUMMARY_WORDS[] =
    " sum total totals mean average avg median min minimum max maximum n count"
    " sd std stdev stdv stddev stddeviation standarddev standarddeviation variance σ"
    " cov cv coefficientofvariation coeffofvariation coeffofvar"
    " summe gesamtsumme gesamt variationskoeff mittel mittelwert mw durchschnitt anzahl"
    " standardabweichung standardabw stabw stdabw varianz variationskoeffizient vark ";
static const char *const FILLERS[] = {"", "value", "values", "all", "ofall", "wert"};

/* The rows from `first` up to, but without, `end`. */
typedef struct {
    const GPtrArray *rows;
    const GArray *columns;
    guint first;
    guint end;
} Series;

static const char *get_label(Series series, guint index)
{
    const FrcRawLine *line = series.rows->pdata[index];
    for (guint i = 0; line->n_texts > 0 && i < series.columns->len; i++) {
        const FrcRawCell cell = frc_raw_line_get(line, g_array_index(series.columns, guint, i));
        if (cell.kind == FRC_CELL_TEXT)
            return cell.text;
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
    char between_blanks[LONGEST_LABEL + 3] = " ";
    memcpy(between_blanks + 1, word, length);
    between_blanks[length + 1] = ' ';
    return strstr(SUMMARY_WORDS, between_blanks) != NULL;
}

/* "Mean value" and "C.o.V. [%]" name a summary, but "SD-1" and "Max B" name specimens. */
gboolean frc_summary_rows_is_label(const char *label)
{
    /* So does a capital N, which may follow specimen M. */
    if (strpbrk(label, "0123456789") || g_str_equal(label, "N"))
        return FALSE;
    g_autofree char *letters = dup_letters(label);
    for (guint i = 0; strlen(letters) <= LONGEST_LABEL && i < G_N_ELEMENTS(FILLERS); i++) {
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

static WrittenNumber read_number(const FrcRawLine *line, guint column, FrcDecimalSign sign)
{
    const FrcRawCell cell = frc_raw_line_get(line, column);
    FrcPlainNumber plain;
    if (!frc_decimal_read(cell.text, cell.origin == FRC_ORIGIN_TEXT ? sign : FRC_DECIMAL_POINT,
                          &plain))
        return (WrittenNumber){NAN, 0};
    const char *point = strchr(plain.text, '.');
    const char *exponent = strpbrk(plain.text, "eE");
    const double decimals = point ? (double)strspn(point + 1, "0123456789") : 0;
    const double power = exponent ? g_ascii_strtod(exponent + 1, NULL) : 0;
    return (WrittenNumber){g_ascii_strtod(plain.text, NULL), 0.5 * pow(10, power - decimals)};
}

typedef struct {
    double sum;
    double least;
    double greatest;
    guint count;
} Totals;

static void totals_add(Totals *self, double value)
{
    if (isnan(value))
        return;
    self->sum += value;
    self->least = self->count > 0 ? fmin(self->least, value) : value;
    self->greatest = self->count > 0 ? fmax(self->greatest, value) : value;
    self->count++;
}

/* The probability that a test has this number by chance: 0 for a sum, NAN if it is no mean either.
 */
static double compare_with_column(Series above, const FrcRawLine *line, guint column,
                                  FrcDecimalSign sign)
{
    const WrittenNumber number = read_number(line, column, sign);
    if (isnan(number.value))
        return NAN;

    Totals totals = {0};
    for (guint i = above.first; i < above.end; i++)
        totals_add(&totals, read_number(above.rows->pdata[i], column, sign).value);
    const double tolerance = number.half_last_digit + 1e-12 * fabs(totals.sum);
    if (totals.count < MIN_SUMMED_ROWS)
        return NAN;
    /* A sum lies outside the values, or else a column of zeros would prove one. */
    const gboolean is_outside = number.value > totals.greatest || number.value < totals.least;
    if (fabs(number.value - totals.sum) <= tolerance * sqrt(totals.count))
        return is_outside ? 0 : 1;
    if (fabs(number.value - totals.sum / totals.count) > tolerance)
        return NAN;
    return fmin(1, 2 * tolerance / (totals.greatest - totals.least));
}

/* Whether each number of the line is its column's sum or mean. */
static gboolean is_summed_up(Series above, const FrcRawLine *line, gboolean stands_out)
{
    double chance = 1;
    guint checked = 0;
    for (guint i = 0; i < above.columns->len && checked < MAX_CHECKED_COLUMNS; i++) {
        const guint column = g_array_index(above.columns, guint, i);
        if (frc_raw_line_get(line, column).kind != FRC_CELL_NUMBER)
            continue;
        double of_column = compare_with_column(above, line, column, FRC_DECIMAL_POINT);
        if (isnan(of_column))
            of_column = compare_with_column(above, line, column, FRC_DECIMAL_COMMA);
        if (isnan(of_column))
            return FALSE;
        chance *= of_column;
        checked++;
    }
    return checked > 0 && (stands_out || chance < NEGLIGIBLE_CHANCE);
}

/* Whether the row at `index` carries on the summaries that follow the series. */
static gboolean continues_summaries(Series above, guint index)
{
    const char *label = get_label(above, index);
    const char *label_of_tests = get_label(above, above.end - 1);
    /* Where tests have names, a nameless row below a summary is none of them. */
    if (!label)
        return label_of_tests && index > above.end;
    /* Tests in a group called "max" all have that label. */
    return g_strcmp0(label, label_of_tests) != 0 &&
           g_strcmp0(label, get_label(above, index - 1)) != 0 && frc_summary_rows_is_label(label);
}

static gboolean is_unlabelled_summary(Series above, guint index)
{
    const FrcRawLine *line = above.rows->pdata[index];
    const FrcRawLine *last_test = above.rows->pdata[above.end - 1];
    const gboolean stands_out =
        line->n_filled < last_test->n_filled || line->position > last_test->position + 1;
    return !get_label(above, index) && is_summed_up(above, line, stands_out);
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
static void mark_closing_rows(const GPtrArray *rows, const GArray *columns, gboolean *is_summary)
{
    Series above = {rows, columns, 0,
                    rows->len > MAX_SUMMARY_ROWS ? rows->len - MAX_SUMMARY_ROWS : 1};
    while (above.end < rows->len && !closes_table(above))
        above.end++;
    for (guint i = above.end; i < rows->len; i++)
        is_summary[i] = TRUE;
}

/* Between two series, the first row must have the numbers of a sum or mean as well as a label. */
static void mark_subtotals(const GPtrArray *rows, const GArray *columns, gboolean *is_summary)
{
    guint false_alarms = 0;
    Series above = {rows, columns, 0, MIN_SUMMED_ROWS};
    for (; above.end < rows->len && false_alarms < MAX_FALSE_ALARMS; above.end++) {
        if (!continues_summaries(above, above.end))
            continue;
        if (!is_summed_up(above, rows->pdata[above.end], TRUE)) {
            false_alarms++;
            continue;
        }
        guint next = above.end;
        while (next < rows->len && get_label(above, next) && continues_summaries(above, next))
            is_summary[next++] = TRUE;
        above = (Series){rows, columns, next, next};
    }
}

void frc_summary_rows_split_off(GPtrArray *tests, GPtrArray *summaries, const GArray *columns)
{
    g_autofree gboolean *is_summary = g_new0(gboolean, tests->len);
    mark_closing_rows(tests, columns, is_summary);
    mark_subtotals(tests, columns, is_summary);

    guint kept = 0;
    for (guint i = 0; i < tests->len; i++) {
        if (is_summary[i])
            g_ptr_array_add(summaries, tests->pdata[i]);
        else
            tests->pdata[kept++] = tests->pdata[i];
    }
    g_ptr_array_set_size(tests, (int)kept);
}
