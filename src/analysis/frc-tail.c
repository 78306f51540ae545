#include "frc-tail.h"

#include "frc-bracket.h"

enum {
    DRAWN_SAMPLES = 1200,
    PAGE_SAMPLES = 250,
};

typedef struct {
    guint32 index;
    FrcDesignPoint point;
} IndexedSample;

typedef struct {
    guint count;
    FrcDesignPoint samples[PAGE_SAMPLES]; /* with g as it was drawn */
    guint32 indices[];                    /* only if the tail is drawn */
} Page;

void frc_tail_init(FrcTail *self, gboolean is_drawn)
{
    *self = (FrcTail){.is_drawn = is_drawn};
}

void frc_tail_clear(FrcTail *self)
{
    g_clear_slist(&self->pages, g_free);
    g_clear_pointer(&self->samples, g_array_unref);
    g_clear_pointer(&self->indices, g_array_unref);
}

static Page *find_room(FrcTail *self)
{
    Page *page = self->pages ? self->pages->data : NULL;
    if (page && page->count < PAGE_SAMPLES)
        return page;
    page = g_malloc(sizeof(Page) + (self->is_drawn ? PAGE_SAMPLES * sizeof(guint32) : 0));
    page->count = 0;
    self->pages = g_slist_prepend(self->pages, page);
    return page;
}

void frc_tail_add(FrcTail *self, const FrcSampleBlock *block, guint index)
{
    Page *page = find_room(self);
    if (self->is_drawn)
        page->indices[page->count] = block->first + index;
    page->samples[page->count++] = (FrcDesignPoint){block->g[index], block->delta[index]};
}

void frc_tail_merge(FrcTail *self, FrcTail *part)
{
    self->pages = g_slist_concat(g_steal_pointer(&part->pages), self->pages);
}

static void keep_of_page(FrcTail *self, Page *page, FrcResistanceForm form, double r_d)
{
    guint kept = 0;
    for (guint i = 0; i < page->count; i++) {
        const FrcDesignPoint sample = page->samples[i];
        page->samples[kept] = frc_sample_to_point(sample.g, sample.delta);
        if (self->is_drawn)
            page->indices[kept] = page->indices[i];
        kept += frc_resistance_of(form, sample.g, sample.delta) < r_d;
    }
    g_array_append_vals(self->samples, page->samples, kept);
    if (self->is_drawn)
        g_array_append_vals(self->indices, page->indices, kept);
}

void frc_tail_keep_below(FrcTail *self, FrcResistanceForm form, double r_d)
{
    const guint most = g_slist_length(self->pages) * PAGE_SAMPLES;
    self->samples = g_array_sized_new(FALSE, FALSE, sizeof(FrcDesignPoint), most);
    self->indices = g_array_sized_new(FALSE, FALSE, sizeof(guint32), self->is_drawn ? most : 0);
    for (const GSList *link = self->pages; link; link = link->next)
        keep_of_page(self, link->data, form, r_d);
    g_clear_slist(&self->pages, g_free);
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
