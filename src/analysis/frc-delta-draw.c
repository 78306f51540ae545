#include "frc-delta-draw.h"

enum {
    DELTA_STREAM = 0
};

struct FrcDeltaDraw {
    double z[FRC_BLOCK_SIZE];
    double student[FRC_BLOCK_SIZE];
    double values[FRC_N_LAWS][FRC_BLOCK_SIZE];
    /* What the last two hold, or NULL. */
    const FrcQuantileTable *table;
    const FrcDeltaLaw *laws[FRC_N_LAWS];
    FrcStream stream;
    guint count;
};

FrcDeltaDraw *frc_delta_draw_new(const FrcSimulationOptions *options)
{
    FrcDeltaDraw *self = g_aligned_alloc0(1, sizeof(FrcDeltaDraw), FRC_BLOCK_ALIGNMENT);
    self->stream =
        frc_stream_make(options->sampling, options->seed, DELTA_STREAM, options->samples);
    return self;
}

void frc_delta_draw_free(FrcDeltaDraw *self)
{
    g_aligned_free(self);
}

void frc_delta_draw_fill(FrcDeltaDraw *self, guint32 first, guint count)
{
    frc_stream_draw_normal(&self->stream, first, count, self->z);
    self->count = count;
    self->table = NULL;
    for (FrcLaw role = 0; role < FRC_N_LAWS; role++)
        self->laws[role] = NULL;
}

const double *frc_delta_draw_get(FrcDeltaDraw *self, FrcLaw role, const FrcDeltaLaw *law,
                                 const FrcQuantileTable *table)
{
    if (self->laws[role] && frc_delta_law_equals(self->laws[role], law))
        return self->values[role];
    if (table && table != self->table) {
        frc_quantile_table_transform(table, self->z, self->count, self->student);
        self->table = table;
    }
    frc_delta_law_transform(law, table ? self->student : self->z, self->count, self->values[role]);
    self->laws[role] = law;
    return self->values[role];
}
