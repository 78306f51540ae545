#include "frc-summary-numbers.h"

#include "frc-decimal.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

enum {
    /* So many sums in one row are no accident. */
    MAX_CHECKED_COLUMNS = 6,
};

/* A test may equal the mean by chance. Below this probability it is taken for the mean. */
static const double NEGLIGIBLE_CHANCE = 0.005;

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
static double compare_with_column(FrcRowRange above, const FrcRawLine *line, guint column,
                                  FrcDecimalSign sign)
{
    const WrittenNumber number = read_number(line, column, sign);
    if (isnan(number.value))
        return NAN;

    Totals totals = {0};
    for (guint i = above.first; i < above.end; i++)
        totals_add(&totals, read_number(above.rows->pdata[i], column, sign).value);
    const double tolerance = number.half_last_digit + 1e-12 * fabs(totals.sum);
    if (totals.count < FRC_MIN_SUMMED_ROWS)
        return NAN;
    /* A sum lies outside the values, or else a column of zeros would prove one. */
    const gboolean is_outside = number.value > totals.greatest || number.value < totals.least;
    if (fabs(number.value - totals.sum) <= tolerance * sqrt(totals.count))
        return is_outside ? 0 : 1;
    if (fabs(number.value - totals.sum / totals.count) > tolerance)
        return NAN;
    return fmin(1, 2 * tolerance / (totals.greatest - totals.least));
}

gboolean frc_summary_numbers_are_sums(FrcRowRange above, const FrcRawLine *line,
                                      gboolean stands_out)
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

typedef struct {
    double values[FRC_N_STATISTICS];
    double half_last_digit; /* of the number with most decimals */
} Statistics;

/* FALSE if the column has too few numbers. */
static gboolean find_statistics(FrcRowRange above, guint column, FrcDecimalSign sign,
                                Statistics *found)
{
    g_autofree double *numbers = g_new(double, above.end - above.first);
    Totals totals = {0};
    found->half_last_digit = INFINITY;
    for (guint i = above.first; i < above.end; i++) {
        const WrittenNumber number = read_number(above.rows->pdata[i], column, sign);
        if (isnan(number.value))
            continue;
        numbers[totals.count] = number.value;
        totals_add(&totals, number.value);
        found->half_last_digit = fmin(found->half_last_digit, number.half_last_digit);
    }
    if (totals.count < FRC_MIN_SUMMED_ROWS)
        return FALSE;
    double *values = found->values;
    values[FRC_STATISTIC_SUM] = totals.sum;
    values[FRC_STATISTIC_MEAN] = totals.sum / totals.count;
    values[FRC_STATISTIC_VARIANCE] = gsl_stats_variance(numbers, 1, totals.count);
    values[FRC_STATISTIC_DEVIATION] = sqrt(values[FRC_STATISTIC_VARIANCE]);
    values[FRC_STATISTIC_COV] = values[FRC_STATISTIC_DEVIATION] / fabs(values[FRC_STATISTIC_MEAN]);
    values[FRC_STATISTIC_LEAST] = totals.least;
    values[FRC_STATISTIC_GREATEST] = totals.greatest;
    values[FRC_STATISTIC_MEDIAN] = gsl_stats_median(numbers, 1, totals.count);
    values[FRC_STATISTIC_COUNT] = totals.count;
    return TRUE;
}

/* How far a statistic can be off because it was computed before the column was rounded. */
static double estimate_rounding(const Statistics *column, FrcStatistic statistic)
{
    const double root = sqrt(column->values[FRC_STATISTIC_COUNT]);
    /* Three standard errors of a uniform rounding error */
    const double of_mean = sqrt(3) * column->half_last_digit / root;
    switch (statistic) {
    case FRC_STATISTIC_SUM:
        return of_mean * root * root;
    case FRC_STATISTIC_MEAN:
    case FRC_STATISTIC_DEVIATION:
        return of_mean;
    case FRC_STATISTIC_COV:
        return of_mean / fabs(column->values[FRC_STATISTIC_MEAN]);
    case FRC_STATISTIC_VARIANCE:
        return 2 * of_mean * column->values[FRC_STATISTIC_DEVIATION];
    default:
        return 0;
    }
}

static gboolean is_statistic(WrittenNumber number, const Statistics *column, FrcStatistic statistic)
{
    const double count = column->values[FRC_STATISTIC_COUNT];
    double of_population = 1;
    if (statistic == FRC_STATISTIC_DEVIATION || statistic == FRC_STATISTIC_COV)
        of_population = sqrt((count - 1) / count);
    else if (statistic == FRC_STATISTIC_VARIANCE)
        of_population = (count - 1) / count;
    const double percent = statistic == FRC_STATISTIC_COV ? 100 : 1;
    const double factors[] = {1, of_population, percent, percent * of_population};
    for (guint i = 0; i < G_N_ELEMENTS(factors); i++) {
        const double expected = factors[i] * column->values[statistic];
        const double tolerance = number.half_last_digit +
                                 factors[i] * estimate_rounding(column, statistic) +
                                 1e-12 * fabs(expected);
        if (isfinite(expected) && fabs(number.value - expected) <= tolerance)
            return TRUE;
    }
    return FALSE;
}

/* Numbers with so few digits often equal some statistic by chance. */
static gboolean is_coarse(const Statistics *column)
{
    return column->half_last_digit > 0.01 * fabs(column->values[FRC_STATISTIC_MEAN]);
}

static gboolean is_unlike_column(WrittenNumber number, const Statistics *column)
{
    if (number.half_last_digit < column->half_last_digit / 2)
        return TRUE;
    if (is_coarse(column))
        return FALSE;
    return number.value < column->values[FRC_STATISTIC_LEAST] - column->half_last_digit ||
           number.value > column->values[FRC_STATISTIC_GREATEST] + column->half_last_digit;
}

/* What the columns that have been compared say of each statistic. */
typedef struct {
    guint compared;
    gboolean has_fine_column;
    guint matches[FRC_N_STATISTICS];
    gboolean is_unlike_tests[FRC_N_STATISTICS];
} Votes;

static void add_vote(Votes *votes, FrcRowRange above, const FrcRawLine *line, guint column)
{
    if (frc_raw_line_get(line, column).kind != FRC_CELL_NUMBER)
        return;
    votes->compared++;
    gboolean matches[FRC_N_STATISTICS] = {FALSE};
    for (FrcDecimalSign sign = FRC_DECIMAL_POINT; sign <= FRC_DECIMAL_COMMA; sign++) {
        const WrittenNumber number = read_number(line, column, sign);
        Statistics statistics;
        if (isnan(number.value) || !find_statistics(above, column, sign, &statistics))
            continue;
        votes->has_fine_column |= !is_coarse(&statistics);
        for (FrcStatistic statistic = FRC_STATISTIC_SUM; statistic < FRC_N_STATISTICS;
             statistic++) {
            if (matches[statistic] || !is_statistic(number, &statistics, statistic))
                continue;
            matches[statistic] = TRUE;
            votes->is_unlike_tests[statistic] |= is_unlike_column(number, &statistics);
        }
    }
    for (FrcStatistic statistic = FRC_STATISTIC_SUM; statistic < FRC_N_STATISTICS; statistic++)
        votes->matches[statistic] += matches[statistic];
}

static gboolean is_unanimous(const Votes *votes)
{
    for (FrcStatistic statistic = FRC_STATISTIC_SUM; statistic < FRC_N_STATISTICS; statistic++) {
        if (votes->matches[statistic] == votes->compared)
            return TRUE;
    }
    return FALSE;
}

/* Each column costs a pass through the table, so it ends early if all must agree and do not. */
static Votes collect_votes(FrcRowRange above, const FrcRawLine *line, const GArray *columns,
                           gboolean must_agree)
{
    Votes votes = {0};
    for (guint i = 0; i < columns->len && votes.compared < MAX_CHECKED_COLUMNS; i++) {
        add_vote(&votes, above, line, g_array_index(columns, guint, i));
        if (must_agree && !is_unanimous(&votes))
            break;
    }
    return votes;
}

FrcStatisticMatch frc_summary_numbers_match(FrcRowRange above, const FrcRawLine *line)
{
    const Votes needed = collect_votes(above, line, above.in_use, TRUE);
    /* A test with a bad cell may have the same prediction as the strongest. */
    if (needed.compared > 0 && frc_raw_line_count(line, above.in_use, FRC_CELL_TEXT) > 0)
        return (FrcStatisticMatch){.statistic = FRC_STATISTIC_NONE};
    Votes all = {0};
    for (FrcStatistic statistic = FRC_STATISTIC_SUM; statistic < FRC_N_STATISTICS; statistic++) {
        if (needed.matches[statistic] < needed.compared)
            continue;
        if (all.compared == 0)
            all = collect_votes(above, line, above.columns, FALSE);
        if (2 * all.matches[statistic] > all.compared)
            return (FrcStatisticMatch){
                statistic, all.is_unlike_tests[statistic] || needed.is_unlike_tests[statistic],
                all.has_fine_column};
    }
    return (FrcStatisticMatch){.statistic = FRC_STATISTIC_NONE};
}
