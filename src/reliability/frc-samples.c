#include "frc-samples.h"

enum {
    BATCH_BITS = 24,
    STREAM_LENGTH = 1 << 30,
};

FrcDice frc_dice_make(guint64 seed, FrcPhase phase, guint batch)
{
    const guint32 number = (guint32)phase << BATCH_BITS | batch;
    return (FrcDice){.stream = frc_stream_make(FRC_SAMPLING_RANDOM, seed, number, STREAM_LENGTH)};
}

void frc_dice_draw_uniform(FrcDice *self, guint count, double *values)
{
    frc_stream_draw_uniform(&self->stream, self->used, count, values);
    self->used += count;
}

void frc_dice_draw_block(FrcDice *self, FrcGauge *gauge)
{
    for (guint d = 0; d < gauge->dimension; d++) {
        frc_stream_draw_normal(&self->stream, self->used, FRC_LIMIT_BLOCK,
                               frc_gauge_get_row(gauge, d));
        self->used += FRC_LIMIT_BLOCK;
    }
}

FrcSamples *frc_samples_new(guint dimension)
{
    FrcSamples *self = g_new0(FrcSamples, 1);
    self->dimension = dimension;
    self->coordinates = g_array_new(FALSE, FALSE, sizeof(double));
    self->values = g_array_new(FALSE, FALSE, sizeof(double));
    return self;
}

void frc_samples_free(FrcSamples *self)
{
    if (!self)
        return;
    g_array_unref(self->coordinates);
    g_array_unref(self->values);
    g_free(self);
}

void frc_samples_add(FrcSamples *self, const double *block, guint index, double g)
{
    const guint first = self->coordinates->len;
    g_array_set_size(self->coordinates, first + self->dimension);
    frc_block_get(block, self->dimension, index, &g_array_index(self->coordinates, double, first));
    g_array_append_val(self->values, g);
    self->count++;
}
