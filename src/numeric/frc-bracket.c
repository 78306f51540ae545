#include "frc-bracket.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

static void init_between(FrcBracket *self, double low, double high)
{
    *self = (FrcBracket){.low = low, .high = high};
    self->inside = g_array_new(FALSE, FALSE, sizeof(double));
}

static double select_or_infinite(double *pilot, guint n, double index)
{
    if (index < 0)
        return -INFINITY;
    return index < n ? gsl_stats_select(pilot, 1, n, (size_t)index) : INFINITY;
}

void frc_bracket_init_around(FrcBracket *self, double *pilot, guint n, double probability,
                             double margin)
{
    const double expected = n * probability;
    const double reach = margin * (sqrt(expected * (1 - probability)) + 1);
    const double low = select_or_infinite(pilot, n, floor(expected - reach));
    const double high = select_or_infinite(pilot, n, ceil(expected + reach));
    init_between(self, low, high);
}

void frc_bracket_init_like(FrcBracket *self, const FrcBracket *model)
{
    init_between(self, model->low, model->high);
}

void frc_bracket_clear(FrcBracket *self)
{
    g_clear_pointer(&self->inside, g_array_unref);
}

void frc_bracket_add(FrcBracket *self, const double *values, guint count)
{
    self->total += count;
    for (guint i = 0; i < count; i++) {
        if (values[i] > self->high)
            continue;
        if (values[i] < self->low)
            self->below++;
        else if (values[i] == self->low)
            self->at_low++;
        else if (values[i] == self->high)
            self->at_high++;
        else
            g_array_append_vals(self->inside, &values[i], 1);
    }
}

void frc_bracket_merge(FrcBracket *self, const FrcBracket *part)
{
    self->total += part->total;
    self->below += part->below;
    self->at_low += part->at_low;
    self->at_high += part->at_high;
    g_array_append_vals(self->inside, part->inside->data, part->inside->len);
}

void frc_bracket_finish(FrcBracket *self)
{
    if (self->inside->len > 0)
        gsl_sort(&g_array_index(self->inside, double, 0), 1, self->inside->len);
}

static gboolean get_whole_rank(const FrcBracket *self, guint64 rank, double *value)
{
    const guint64 before_inside = self->below + self->at_low;
    const guint64 end_of_inside = before_inside + self->inside->len;
    if (rank <= self->below || rank > end_of_inside + self->at_high)
        return FALSE;

    if (rank <= before_inside)
        *value = self->low;
    else if (rank <= end_of_inside)
        *value = g_array_index(self->inside, double, rank - before_inside - 1);
    else
        *value = self->high;
    return TRUE;
}

gboolean frc_bracket_get(const FrcBracket *self, double rank, double *value)
{
    *value = NAN;
    if (rank < 1 || rank > (double)self->total)
        return TRUE;

    double lower;
    double upper;
    if (!get_whole_rank(self, (guint64)floor(rank), &lower) ||
        !get_whole_rank(self, (guint64)ceil(rank), &upper))
        return FALSE;
    *value = lower + (rank - floor(rank)) * (upper - lower);
    return TRUE;
}
