#include "frc-tail.h"

#include "frc-bracket.h"

enum {
    DRAWN_SAMPLES = 1200,
    /* Room that is never touched costs less than moving. */
    FIRST_CAPACITY = 2048,
};

typedef struct {
    guint32 index;
    FrcDesignPoint point;
} IndexedSample;

void frc_tail_init(FrcTail *self, gboolean is_drawn)
{
    self->samples = g_array_sized_new(FALSE, FALSE, sizeof(FrcDesignPoint), FIRST_CAPACITY);
    self->indices = is_drawn ? g_array_new(FALSE, FALSE, sizeof(guint32)) : NULL;
}

void frc_tail_clear(FrcTail *self)
{
    g_clear_pointer(&self->samples, g_array_unref);
    g_clear_pointer(&self->indices, g_array_unref);
}

void frc_tail_add(FrcTail *self, const FrcSampleBlock *block, guint index)
{
    const FrcDesignPoint sample = {block->g[index], block->delta[index]};
    const guint32 index_in_run = block->first + index;
    g_array_append_vals(self->samples, &sample, 1);
    if (self->indices)
        g_array_append_vals(self->indices, &index_in_run, 1);
}

void frc_tail_merge(FrcTail *self, FrcTail *part)
{
    g_array_append_vals(self->samples, part->samples->data, part->samples->len);
    if (self->indices)
        g_array_append_vals(self->indices, part->indices->data, part->indices->len);
    frc_tail_clear(part);
}

void frc_tail_keep_below(FrcTail *self, FrcResistanceForm form, double r_d)
{
    guint kept = 0;
    for (guint i = 0; i < self->samples->len; i++) {
        const FrcDesignPoint sample = g_array_index(self->samples, FrcDesignPoint, i);
        g_array_index(self->samples, FrcDesignPoint, kept) =
            frc_sample_to_point(sample.g, sample.delta);
        if (self->indices)
            g_array_index(self->indices, guint32, kept) = g_array_index(self->indices, guint32, i);
        kept += frc_resistance_of(form, sample.g, sample.delta) < r_d;
    }
    g_array_set_size(self->samples, kept);
    if (self->indices)
        g_array_set_size(self->indices, kept);
}

FrcDesignPoint frc_tail_find_medians(const FrcTail *self)
{
    const guint count = self->samples->len;
    g_autofree double *values = g_new(double, count);
    for (guint i = 0; i < count; i++)
        values[i] = g_array_index(self->samples, FrcDesignPoint, i).g;
    const double g = frc_select_median(values, count);
    for (guint i = 0; i < count; i++)
        values[i] = g_array_index(self->samples, FrcDesignPoint, i).delta;
    return (FrcDesignPoint){g, frc_select_median(values, count)};
}

static guint32 find_last_drawn(const GArray *indices)
{
    if (indices->len <= DRAWN_SAMPLES)
        return G_MAXUINT32;
    g_autofree double *values = g_new(double, indices->len);
    for (guint i = 0; i < indices->len; i++)
        values[i] = g_array_index(indices, guint32, i);
    return (guint32)frc_select(values, indices->len, DRAWN_SAMPLES - 1);
}

static int compare_indices(gconstpointer first, gconstpointer second)
{
    const IndexedSample *a = first;
    const IndexedSample *b = second;
    return (a->index > b->index) - (a->index < b->index);
}

GArray *frc_tail_list_first(const FrcTail *self)
{
    const guint32 last = find_last_drawn(self->indices);
    g_autoptr(GArray) drawn = g_array_new(FALSE, FALSE, sizeof(IndexedSample));
    for (guint i = 0; i < self->samples->len; i++) {
        const IndexedSample sample = {g_array_index(self->indices, guint32, i),
                                      g_array_index(self->samples, FrcDesignPoint, i)};
        if (sample.index <= last)
            g_array_append_val(drawn, sample);
    }
    g_array_sort(drawn, compare_indices);

    GArray *points = g_array_sized_new(FALSE, FALSE, sizeof(FrcDesignPoint), drawn->len);
    for (guint i = 0; i < drawn->len; i++)
        g_array_append_vals(points, &g_array_index(drawn, IndexedSample, i).point, 1);
    return points;
}
