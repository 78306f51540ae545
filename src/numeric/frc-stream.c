/* Philox: Salmon, Moraes, Dror and Shaw 2011. The strata of the Latin hypercube are shuffled by a
 * Feistel network with cycle walking (Black and Rogaway 2002), which needs no memory. */
#include "frc-stream.h"

#include <Random123/philox.h>
#include <float.h>
#include <gsl/gsl_cdf.h>

typedef enum {
    PURPOSE_VALUE,
    PURPOSE_ROUND_KEY,
} Purpose;

static philox4x32_ctr_t draw_bits(const FrcStream *self, Purpose purpose, guint32 index)
{
    const philox4x32_ctr_t counter = {{index, self->number, purpose, 0}};
    const philox4x32_key_t key = {{(guint32)self->seed, (guint32)(self->seed >> 32)}};
    return philox4x32(counter, key);
}

FrcStream frc_stream_make(FrcSampling sampling, guint64 seed, guint32 number, guint32 length)
{
    const guint bits = MAX(2, g_bit_storage(length - 1));
    FrcStream self = {
        .sampling = sampling,
        .seed = seed,
        .number = number,
        .length = length,
        .low_bits = bits / 2,
        .high_bits = bits - bits / 2,
    };
    for (guint32 round = 0; round < FRC_PERMUTATION_ROUNDS; round++)
        self.round_keys[round] = draw_bits(&self, PURPOSE_ROUND_KEY, round).v[0];
    return self;
}

/* The top bits of a multiply-xorshift hash. */
static inline guint32 scramble(guint32 half, guint32 key, guint bits)
{
    guint32 hash = (half ^ key) * 0x9e3779b1U;
    hash ^= hash >> 15;
    return (hash * 0x85ebca6bU) >> (32 - bits);
}

static inline guint32 find_stratum(const FrcStream *self, guint32 index)
{
    do {
        guint32 low = index & ((1U << self->low_bits) - 1);
        guint32 high = index >> self->low_bits;
        for (guint round = 0; round < FRC_PERMUTATION_ROUNDS; round += 2) {
            high ^= scramble(low, self->round_keys[round], self->high_bits);
            low ^= scramble(high, self->round_keys[round + 1], self->low_bits);
        }
        index = high << self->low_bits | low;
    } while (index >= self->length);
    return index;
}

static inline double draw_unit(const FrcStream *self, guint32 index)
{
    const philox4x32_ctr_t bits = draw_bits(self, PURPOSE_VALUE, index);
    const guint64 top_52_bits = (guint64)bits.v[0] << 20 | bits.v[1] >> 12;
    return ((double)top_52_bits + 0.5) * 0x1p-52;
}

void frc_stream_draw_uniform(const FrcStream *self, guint32 first, guint count, double *values)
{
    for (guint i = 0; i < count; i++)
        values[i] = draw_unit(self, first + i);
    if (self->sampling == FRC_SAMPLING_RANDOM)
        return;

    for (guint i = 0; i < count; i++) {
        const double in_stratum = (find_stratum(self, first + i) + values[i]) / self->length;
        /* The last stratum can round up to 1, whose normal value is infinite. */
        values[i] = MIN(in_stratum, 1 - DBL_EPSILON / 2);
    }
}

void frc_stream_draw_normal(const FrcStream *self, guint32 first, guint count, double *values)
{
    frc_stream_draw_uniform(self, first, count, values);
    for (guint i = 0; i < count; i++)
        values[i] = gsl_cdf_ugaussian_Pinv(values[i]);
}
