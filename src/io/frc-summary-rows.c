#include "frc-summary-rows.h"

#include "frc-summary-labels.h"

#include <string.h>

enum {
    MAX_SUMMARY_ROWS = 12,
    /* Where so many rows only look like sums, a word such as "mean" names a kind of test. */
    MAX_FALSE_ALARMS = 12,
};

static const char *get_label(FrcRowRange series, guint index)
{
    const FrcRawLine *line = series.rows->pdata[index];
    for (guint i = 0; line->n_texts > 0 && i < series.columns->len; i++) {
        const FrcRawCell cell = frc_raw_line_get(line, g_array_index(series.columns, guint, i));
        if (cell.kind == FRC_CELL_TEXT)
            return cell.text;
    }
    return NULL;
}

/* Whether the row at `index` carries on the summaries that follow the series. */
static gboolean continues_summaries(FrcRowRange above, guint index)
{
    const char *label = get_label(above, index);
    const char *label_of_tests = get_label(above, above.end - 1);
    /* Where tests have names, a nameless row below a summary is none of them. */
    if (!label)
        return label_of_tests && index > above.end;
    /* Tests in a group called "max" all have that label. */
    return g_strcmp0(label, label_of_tests) != 0 &&
           g_strcmp0(label, get_label(above, index - 1)) != 0 && frc_summary_labels_is_known(label);
}

static gboolean is_unlabelled_summary(FrcRowRange above, guint index)
{
    const FrcRawLine *line = above.rows->pdata[index];
    const FrcRawLine *last_test = above.rows->pdata[above.end - 1];
    const gboolean stands_out =
        line->n_filled < last_test->n_filled || line->position > last_test->position + 1;
    return !get_label(above, index) && frc_summary_numbers_are_sums(above, line, stands_out);
}

static gboolean stands_apart(FrcRowRange above, const FrcRawLine *line)
{
    const FrcRawLine *last_test = above.rows->pdata[above.end - 1];
    return line->position > last_test->position + 1;
}

static gboolean has_statistic(FrcRowRange above, guint index)
{
    return frc_summary_numbers_match(above, above.rows->pdata[index]).statistic !=
           FRC_STATISTIC_NONE;
}

/* Where its label is unclear, the first summary needs more than a test can have by chance: numbers
 * unlike those of tests, a gap above it, or another statistic of the same tests below it. */
static gboolean is_beyond_chance(FrcRowRange above, FrcStatisticMatch match)
{
    if (match.is_unlike_tests || stands_apart(above, above.rows->pdata[above.end]))
        return TRUE;
    if (above.end + 1 == above.rows->len)
        return FALSE;
    const FrcStatisticMatch next =
        frc_summary_numbers_match(above, above.rows->pdata[above.end + 1]);
    return next.statistic != FRC_STATISTIC_NONE && next.statistic != match.statistic &&
           (next.is_unlike_tests || next.has_fine_column);
}

/* For a label in any language. */
static gboolean is_computed_summary(FrcRowRange above, guint index)
{
    const FrcRawLine *line = above.rows->pdata[index];
    const FrcLabelFit fit = frc_summary_labels_compare(above, line);
    if (fit == FRC_LABEL_FOLLOWS)
        return FALSE;
    /* Below a summary may stand a fractile or the like, which cannot be checked. */
    if (index > above.end && fit >= FRC_LABEL_BREAKS && has_statistic(above, above.end))
        return TRUE;
    const FrcStatisticMatch match = frc_summary_numbers_match(above, line);
    if (match.statistic == FRC_STATISTIC_NONE || index > above.end)
        return match.statistic != FRC_STATISTIC_NONE;
    /* A weak test can equal the variance of a few small numbers, and no summary starts with it. */
    return match.statistic != FRC_STATISTIC_VARIANCE &&
           (fit >= FRC_LABEL_BREAKS || is_beyond_chance(above, match));
}

static gboolean closes_table(FrcRowRange above)
{
    for (guint i = above.end; i < above.rows->len; i++) {
        if (!continues_summaries(above, i) && !is_unlabelled_summary(above, i) &&
            !is_computed_summary(above, i))
            return FALSE;
    }
    return TRUE;
}

/* At the foot of the table a known label is evidence enough. Returns where the tests end. */
static guint mark_closing_rows(FrcRowRange all, gboolean *is_summary)
{
    FrcRowRange above = all;
    above.end = all.end > MAX_SUMMARY_ROWS ? all.end - MAX_SUMMARY_ROWS : 1;
    while (above.end < all.end && !closes_table(above))
        above.end++;
    for (guint i = above.end; i < all.end; i++)
        is_summary[i] = TRUE;
    return above.end;
}

static gboolean has_digit(const char *text)
{
    return strpbrk(text, "0123456789") != NULL;
}

/* The comparison of all labels is too slow for each row of a long table. */
static gboolean breaks_numbering(FrcRowRange above, guint index)
{
    const FrcRawLine *line = above.rows->pdata[index];
    const FrcRawCell first = frc_raw_line_get_filled(line, 0);
    return first.kind == FRC_CELL_TEXT && !has_digit(first.text) &&
           has_digit(frc_raw_line_get(above.rows->pdata[above.end - 1], first.column).text) &&
           frc_summary_labels_compare(above, line) >= FRC_LABEL_BREAKS;
}

static gboolean continues_subtotal(FrcRowRange above, guint index)
{
    if (get_label(above, index) && continues_summaries(above, index))
        return TRUE;
    return index < above.end + MAX_SUMMARY_ROWS && breaks_numbering(above, index) &&
           (index == above.end || has_statistic(above, index));
}

/* Between two series, the first row must have the numbers of a sum or mean as well as a label. */
static void mark_subtotals(FrcRowRange all, gboolean *is_summary)
{
    guint false_alarms = 0;
    FrcRowRange above = all;
    for (above.end = FRC_MIN_SUMMED_ROWS; above.end < all.end && false_alarms < MAX_FALSE_ALARMS;
         above.end++) {
        const FrcRawLine *line = all.rows->pdata[above.end];
        if (line->n_numbers == 0 || !continues_subtotal(above, above.end))
            continue;
        if (!frc_summary_numbers_are_sums(above, line, TRUE)) {
            false_alarms++;
            continue;
        }
        guint next = above.end;
        while (next < all.end && continues_subtotal(above, next))
            is_summary[next++] = TRUE;
        above.first = above.end = next;
    }
}

static gboolean may_be_summary(FrcRowRange above)
{
    const FrcRawLine *line = above.rows->pdata[above.end];
    const FrcLabelFit fit = frc_summary_labels_compare(above, line);
    /* The tests may have been edited since their mean was typed. */
    if (fit == FRC_LABEL_SUMS_UP)
        return line->n_numbers > 0 && above.end >= FRC_MIN_SUMMED_ROWS;
    return fit == FRC_LABEL_UNCLEAR && has_statistic(above, above.end);
}

const FrcRawLine *frc_summary_rows_split_off(GPtrArray *tests, GPtrArray *summaries,
                                             const GArray *columns, const GArray *in_use)
{
    if (tests->len == 0)
        return NULL;
    g_autofree gboolean *is_summary = g_new0(gboolean, tests->len);
    FrcRowRange range = {tests, columns, in_use, 0, tests->len};
    const guint last = mark_closing_rows(range, is_summary) - 1;
    mark_subtotals(range, is_summary);
    range.end = last;
    const FrcRawLine *doubtful =
        !is_summary[last] && may_be_summary(range) ? tests->pdata[last] : NULL;

    guint kept = 0;
    for (guint i = 0; i < tests->len; i++) {
        if (is_summary[i])
            g_ptr_array_add(summaries, tests->pdata[i]);
        else
            tests->pdata[kept++] = tests->pdata[i];
    }
    g_ptr_array_set_size(tests, (int)kept);
    return doubtful;
}
