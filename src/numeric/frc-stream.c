/* The strata of the Latin hypercube are shuffled by a
 * Feistel network on a rectangle, with cycle walking (Black and Rogaway 2002), which needs no
 * memory. The rectangle is barely larger than the stream, so a walk is rare, and its sides fit in
 * 16 bits, so a vector holds many of them. */
#include "frc-stream.h"

#include "frc-normal.h"
#include "frc-philox.h"
#include "frc-simd.h"

enum {
    CHUNK = 1024,
    CELLS_PER_VECTOR = 32,
    /* Two words for each value, and room for a chunk that starts within a counter. */
    MAX_WORDS = 2 * CHUNK + FRC_PHILOX_WORDS * FRC_PHILOX_BATCH,
    /* A network with shorter sides mixes badly. */
    MIN_SIDE_BITS = 4,
    MAX_SIDE_BITS = 15,
    /* Of stratum and place in it together. With more, rounding could reach the next stratum. */
    POSITION_BITS = 50,
};

typedef enum {
    PURPOSE_VALUE,
    PURPOSE_ROUND_KEY,
} Purpose;

/* The words from `first` on, which will lie somewhere in `buffer`. */
static const guint32 *draw_words(const FrcStream *self, Purpose purpose, guint32 first, guint count,
                                 guint32 buffer[MAX_WORDS])
{
    const FrcPhilox philox = {.key = self->seed, .stream = self->number, .purpose = purpose};
    const guint skipped = first % FRC_PHILOX_WORDS;
    const guint counters = (skipped + count + FRC_PHILOX_WORDS - 1) / FRC_PHILOX_WORDS;
    frc_philox_generate(philox, first / FRC_PHILOX_WORDS, counters, buffer);
    return buffer + skipped;
}

FrcStream frc_stream_make(FrcSampling sampling, guint64 seed, guint32 number, guint32 length)
{
    g_assert(length >= 1 && length <= 1U << 2 * MAX_SIDE_BITS);
    const guint column_bits = MAX(MIN_SIDE_BITS, (g_bit_storage(length - 1) + 1) / 2);
    FrcStream self = {
        .sampling = sampling,
        .seed = seed,
        .number = number,
        .length = length,
        .column_bits = column_bits,
        .columns = 1U << column_bits,
        .rows = MAX(1 << MIN_SIDE_BITS, ((length - 1) >> column_bits) + 1),
    };
    guint32 buffer[MAX_WORDS];
    const guint32 *words =
        draw_words(&self, PURPOSE_ROUND_KEY, 0, FRC_PERMUTATION_ROUNDS * FRC_PHILOX_WORDS, buffer);
    for (gsize round = 0; round < FRC_PERMUTATION_ROUNDS; round++) {
        self.round_keys[round][0] = (guint16)words[round * FRC_PHILOX_WORDS];
        self.round_keys[round][1] = (guint16)words[round * FRC_PHILOX_WORDS + 1];
    }
    return self;
}

/* Moves a coordinate round its side, by a keyed multiply-xorshift hash of the other one. */
FRC_KERNEL_INLINE guint16 shift_along(guint16 coordinate, guint16 side, guint16 other,
                                      const guint16 *key)
{
    guint16 hash = (guint16)(other ^ key[0]) * 0x9e37U;
    hash = (guint16)(hash ^ hash >> 7 ^ key[1]) * 0xca6bU;
    const guint16 moved = coordinate + (guint16)((guint32)hash * side >> 16);
    const guint16 wrapped = moved - side;
    return MIN(moved, wrapped);
}

FRC_KERNEL_INLINE void shuffle_cells(const FrcStream *self, guint16 *restrict rows,
                                     guint16 *restrict columns, guint count)
{
    for (guint round = 0; round < FRC_PERMUTATION_ROUNDS; round += 2) {
        for (guint i = 0; i < count; i++) {
            rows[i] = shift_along(rows[i], self->rows, columns[i], self->round_keys[round]);
            columns[i] =
                shift_along(columns[i], self->columns, rows[i], self->round_keys[round + 1]);
        }
    }
}

static guint32 walk_to_stratum(const FrcStream *self, guint32 cell)
{
    while (cell >= self->length) {
        guint16 row = cell >> self->column_bits;
        guint16 column = cell & (self->columns - 1U);
        shuffle_cells(self, &row, &column, 1);
        cell = (guint32)row << self->column_bits | column;
    }
    return cell;
}

FRC_KERNEL_INLINE void bring_strays_back(const FrcStream *self, guint32 *cells, guint count)
{
    guint32 highest = 0;
    for (guint i = 0; i < count; i++)
        highest = MAX(highest, cells[i]);
    if (G_LIKELY(highest < self->length))
        return;
    for (guint i = 0; i < count; i++) {
        if (cells[i] >= self->length)
            cells[i] = walk_to_stratum(self, cells[i]);
    }
}

FRC_KERNEL_INLINE void find_strata(const FrcStream *self, guint32 first, guint count,
                                   guint32 *restrict strata)
{
    FRC_SIMD_ALIGNED guint16 rows[CHUNK];
    FRC_SIMD_ALIGNED guint16 columns[CHUNK];
    const guint padded = FRC_SIMD_ROUND_UP(count, CELLS_PER_VECTOR);
    for (guint i = 0; i < padded; i++) {
        rows[i] = (first + i) >> self->column_bits;
        columns[i] = (first + i) & (self->columns - 1U);
    }
    shuffle_cells(self, rows, columns, padded);
    for (guint i = 0; i < count; i++)
        strata[i] = (guint32)rows[i] << self->column_bits | columns[i];
    for (guint done = 0; done < count; done += 2 * CELLS_PER_VECTOR)
        bring_strays_back(self, strata + done, MIN(2 * CELLS_PER_VECTOR, count - done));
}

FRC_KERNEL_INLINE void draw_stratified_body(const FrcStream *self, guint32 first, guint count,
                                            double *restrict values)
{
    FRC_SIMD_ALIGNED guint32 buffer[MAX_WORDS];
    FRC_SIMD_ALIGNED guint32 strata[CHUNK];
    const guint32 *words = draw_words(self, PURPOSE_VALUE, first, count, buffer);
    find_strata(self, first, count, strata);

    /* Signed numbers convert faster, hence 31 bits at most. */
    const guint place_bits = MIN(31, POSITION_BITS - g_bit_storage(self->length - 1));
    const double step = 1.0 / (1U << place_bits);
    const double width = 1.0 / self->length;
    for (guint i = 0; i < count; i++) {
        const double place = ((gint32)(words[i] >> (32 - place_bits)) + 0.5) * step;
        values[i] = ((gint32)strata[i] + place) * width;
    }
}

FRC_KERNEL(draw_stratified, draw_stratified_body,
           (const FrcStream *self, guint32 first, guint count, double *values),
           (self, first, count, values))

FRC_KERNEL_INLINE void draw_random_body(const FrcStream *self, guint32 first, guint count,
                                        double *restrict values)
{
    FRC_SIMD_ALIGNED guint32 buffer[MAX_WORDS];
    const guint32 *words = draw_words(self, PURPOSE_VALUE, 2 * first, 2 * count, buffer);
    for (gsize i = 0; i < count; i++) {
        const guint64 top_52_bits = (guint64)words[2 * i] << 20 | words[2 * i + 1] >> 12;
        values[i] = frc_double_of_bits(frc_bits_of_double(1) | top_52_bits) - (1 - 0x1p-53);
    }
}

FRC_KERNEL(draw_random, draw_random_body,
           (const FrcStream *self, guint32 first, guint count, double *values),
           (self, first, count, values))

void frc_stream_draw_uniform(const FrcStream *self, guint32 first, guint count, double *values)
{
    for (guint done = 0; done < count; done += CHUNK) {
        if (self->sampling == FRC_SAMPLING_RANDOM)
            draw_random(self, first + done, MIN(CHUNK, count - done), values + done);
        else
            draw_stratified(self, first + done, MIN(CHUNK, count - done), values + done);
    }
}

void frc_stream_draw_normal(const FrcStream *self, guint32 first, guint count, double *values)
{
    frc_stream_draw_uniform(self, first, count, values);
    frc_normal_invert(values, count);
}
