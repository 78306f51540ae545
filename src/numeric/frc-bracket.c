#include "frc-bracket.h"

#include "frc-simd.h"

#include <math.h>

enum {
    /* The limits close in whenever the total has grown by this factor. */
    NARROWING_RATIO = 2,
    /* Room that is never touched costs less than moving. */
    LEAST_CAPACITY = 3072,
    WORD_BITS = 64,
    STRETCH = 16 * WORD_BITS,
};

/* Without a branch, because none could be predicted. Returns how many went to the front. */
static inline gsize partition(double *values, gsize count, double pivot, gboolean takes_ties)
{
    gsize front = 0;
    for (gsize i = 0; i < count; i++) {
        const double value = values[i];
        values[i] = values[front];
        values[front] = value;
        front += takes_ties ? !(value > pivot) : value < pivot;
    }
    return front;
}

/* Of a few values spread over all, the one whose rank is most like that of the wanted one. */
static double choose_pivot(const double *values, gsize count, gsize index)
{
    enum {
        CANDIDATES = 7,
        WORTH_CHOOSING = 128
    };
    if (count < WORTH_CHOOSING)
        return values[count / 2];
    double candidates[CANDIDATES];
    for (gsize i = 0; i < CANDIDATES; i++)
        candidates[i] = values[count / CANDIDATES * i + count / CANDIDATES / 2];
    return frc_select(candidates, CANDIDATES, 1 + (guint64)index * (CANDIDATES - 2) / count);
}

double frc_select(double *values, gsize count, gsize index)
{
    while (count > 1) {
        const double pivot = choose_pivot(values, count, index);
        gsize front = partition(values, count, pivot, FALSE);
        if (index < front) {
            count = front;
            continue;
        }
        if (front == 0) {
            front = partition(values, count, pivot, TRUE);
            if (index < front)
                break;
        }
        values += front;
        count -= front;
        index -= front;
    }
    return values[index];
}

static double find_least(const double *values, gsize count)
{
    double least = INFINITY;
    for (gsize i = 0; i < count; i++)
        least = MIN(least, values[i]);
    return least;
}

double frc_select_median(double *values, gsize count)
{
    const double lower = frc_select(values, count, (count - 1) / 2);
    return count % 2 ? lower : (lower + find_least(values + count / 2, count / 2)) / 2;
}

void frc_bracket_init(FrcBracket *self, double probability, double margin)
{
    *self = (FrcBracket){
        .probability = probability, .margin = margin, .low = -INFINITY, .high = INFINITY};
}

void frc_bracket_clear(FrcBracket *self)
{
    g_clear_pointer(&self->inside, g_free);
    self->n_inside = 0;
    self->capacity = 0;
}

static void reserve(FrcBracket *self, gsize count)
{
    if (self->n_inside + count <= self->capacity)
        return;
    self->capacity = MAX(2 * (self->n_inside + count), LEAST_CAPACITY);
    self->inside = g_renew(double, self->inside, self->capacity);
}

static inline void count_outside(FrcBracket *self, double value, guint64 times)
{
    self->below += times * (value < self->low);
    self->at_low += times * (value == self->low);
    self->at_high += times * (value == self->high && self->low < self->high);
}

/* There must be room for one more. */
static inline void place(FrcBracket *self, double value)
{
    if (G_UNLIKELY(value == self->low || value == self->high))
        count_outside(self, value, 1);
    else
        self->below += value < self->low;
    self->inside[self->n_inside] = value;
    self->n_inside += (guint)(value > self->low) & (guint)(value < self->high);
}

/* The new limits must lie within the old ones. */
static void move_limits(FrcBracket *self, double low, double high)
{
    FrcBracket moved = *self;
    moved.low = low;
    moved.high = high;
    moved.at_low = 0;
    moved.at_high = 0;
    moved.n_inside = 0;
    count_outside(&moved, self->low, self->at_low);
    count_outside(&moved, self->high, self->at_high);
    for (gsize i = 0; i < self->n_inside; i++)
        place(&moved, self->inside[i]);
    *self = moved;
}

/* The nearer limit for a rank that is not inside. */
static double select_rank(FrcBracket *self, double rank)
{
    const double index = rank - (double)(self->below + self->at_low) - 1;
    if (index < 0)
        return self->low;
    if (index >= (double)self->n_inside)
        return self->high;
    return frc_select(self->inside, self->n_inside, (gsize)index);
}

static void advance(FrcBracket *self, guint count)
{
    self->total += count;
    if (self->total < self->next_narrowing)
        return;
    self->next_narrowing = NARROWING_RATIO * self->total;
    const double expected = (double)self->total * self->probability;
    const double reach = self->margin * (sqrt(expected * (1 - self->probability)) + 1);
    const double low = select_rank(self, floor(expected - reach));
    move_limits(self, low, select_rank(self, ceil(expected + reach)));
}

/* A bit for each value from low to high. Shifts by the index would not be vectorised. */
#define BITS_4(first) 1ULL << (first), 2ULL << (first), 4ULL << (first), 8ULL << (first)
#define BITS_16(first) BITS_4(first), BITS_4((first) + 4), BITS_4((first) + 8), BITS_4((first) + 12)
FRC_KERNEL_INLINE guint64 mark_between(const double *values, gsize count, double low, double high)
{
    static const guint64 bits[WORD_BITS] = {BITS_16(0), BITS_16(16), BITS_16(32), BITS_16(48)};
    guint64 marks = 0;
#ifndef __clang__ /* which vectorises worse with the hint */
#pragma GCC unroll 8
#endif
    for (gsize i = 0; i < count; i++) {
        const guint64 bit = bits[i];
        const guint64 if_high_enough = values[i] >= low ? bit : 0;
        marks |= values[i] <= high ? if_high_enough : 0;
    }
    return marks;
}

FRC_KERNEL_INLINE void list_between_body(const double *values, guint count, double low, double high,
                                         guint *indices, guint *n_listed)
{
    guint listed = 0;
    for (guint first = 0; first < count; first += WORD_BITS) {
        guint64 marks = count - first >= WORD_BITS
                            ? mark_between(values + first, WORD_BITS, low, high)
                            : mark_between(values + first, count - first, low, high);
        /* Most words have one mark or none, and a branch between those two would often miss. */
        do {
            indices[listed] = first + __builtin_ctzll(marks | 1ULL << (WORD_BITS - 1));
            listed += marks != 0;
            marks &= marks - 1;
        } while (marks);
    }
    *n_listed = listed;
}

FRC_KERNEL(list_between, list_between_body,
           (const double *values, guint count, double low, double high, guint *indices,
            guint *n_listed),
           (values, count, low, high, indices, n_listed))

FRC_KERNEL_INLINE void count_below_body(const double *values, gsize count, double limit,
                                        guint64 *total)
{
    guint64 below = 0;
#ifndef __clang__
#pragma GCC unroll 4
#endif
    for (gsize i = 0; i < count; i++)
        below += values[i] < limit ? 1 : 0;
    *total += below;
}

FRC_KERNEL(count_below, count_below_body,
           (const double *values, gsize count, double limit, guint64 *total),
           (values, count, limit, total))

static guint place_from(FrcBracket *self, double low, const double *values, guint count,
                        guint *indices)
{
    guint listed;
    list_between(values, count, low, self->high, indices, &listed);
    reserve(self, listed);
    for (guint i = 0; i < listed; i++)
        place(self, values[indices[i]]);
    advance(self, count);
    return listed;
}

void frc_bracket_add(FrcBracket *self, const double *values, guint count)
{
    guint indices[STRETCH];
    for (guint first = 0; first < count; first += STRETCH) {
        const guint length = MIN(STRETCH, count - first);
        count_below(values + first, length, self->low, &self->below);
        place_from(self, self->low, values + first, length, indices);
    }
}

guint frc_bracket_add_and_list(FrcBracket *self, const double *values, guint count, guint *indices)
{
    return place_from(self, -INFINITY, values, count, indices);
}

void frc_bracket_merge(FrcBracket *self, FrcBracket *part)
{
    /* Limits that cross stay crossed, and then no rank is found. */
    move_limits(self, MAX(self->low, part->low), MIN(self->high, part->high));
    self->total += part->total;
    self->below += part->below;
    count_outside(self, part->low, part->at_low);
    count_outside(self, part->high, part->at_high);
    reserve(self, part->n_inside);
    for (gsize i = 0; i < part->n_inside; i++)
        place(self, part->inside[i]);
    frc_bracket_clear(part);
}

static gboolean holds_rank(const FrcBracket *self, double rank)
{
    const guint64 last = self->below + self->at_low + self->n_inside + self->at_high;
    return self->low <= self->high && rank > (double)self->below &&
           (rank <= (double)last || self->high == INFINITY);
}

/* Quick, because the rank before has just been selected. */
static double select_next_rank(FrcBracket *self, double rank)
{
    const double index = rank - (double)(self->below + self->at_low) - 1;
    if (index < 0 || index >= (double)self->n_inside)
        return select_rank(self, rank);
    return find_least(self->inside + (gsize)index, self->n_inside - (gsize)index);
}

gboolean frc_bracket_get(FrcBracket *self, double rank, double *value)
{
    *value = NAN;
    if (rank < 1 || rank > (double)self->total)
        return TRUE;
    if (!holds_rank(self, floor(rank)) || !holds_rank(self, ceil(rank)))
        return FALSE;

    const double lower = select_rank(self, floor(rank));
    const double upper = rank > floor(rank) ? select_next_rank(self, ceil(rank)) : lower;
    *value = lower + (rank - floor(rank)) * (upper - lower);
    return TRUE;
}
