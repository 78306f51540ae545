#include "frc-tail.h"

#include "frc-bracket.h"

#include <math.h>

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
    FrcDesignPoint samples[PAGE_SAMPLES]; /* with g as it was drawn, until r_d is known */
    guint32 indices[];                    /* only if the tail is drawn */
} Page;

void frc_tail_init(FrcTail *self, gboolean is_drawn)
{
    *self = (FrcTail){.is_drawn = is_drawn};
}

void frc_tail_clear(FrcTail *self)
{
    g_clear_slist(&self->pages, g_free);
    self->count = 0;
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
    self->count++;
}

void frc_tail_merge(FrcTail *self, FrcTail *part)
{
    self->pages = g_slist_concat(g_steal_pointer(&part->pages), self->pages);
    self->count += part->count;
    part->count = 0;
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
    self->count -= page->count - kept;
    page->count = kept;
}

void frc_tail_keep_below(FrcTail *self, FrcResistanceForm form, double r_d)
{
    for (const GSList *link = self->pages; link; link = link->next)
        keep_of_page(self, link->data, form, r_d);
}

typedef enum {
    COLUMN_G,
    COLUMN_DELTA,
    COLUMN_INDEX,
} Column;

static void copy_column(const FrcTail *self, Column column, double *values)
{
    for (const GSList *link = self->pages; link; link = link->next) {
        const Page *page = link->data;
        for (guint i = 0; i < page->count; i++) {
            if (column == COLUMN_INDEX)
                *values++ = page->indices[i];
            else
                *values++ = column == COLUMN_G ? page->samples[i].g : page->samples[i].delta;
        }
    }
}

/* That of a normal sample, √(π/2)·σ/√n, with σ from the distance of the quartiles. */
static double find_median_error(double *values, guint count)
{
    const guint quarter = count / 4;
    const double upper = frc_select(values, count, count - 1 - quarter);
    const double sd = (upper - frc_select(values, count - quarter, quarter)) / 1.349;
    return sqrt(G_PI / 2 / count) * sd;
}

FrcDesignPoint frc_tail_find_median_errors(const FrcTail *self)
{
    if (self->count < 2)
        return (FrcDesignPoint){NAN, NAN};
    g_autofree double *values = g_new(double, self->count);
    copy_column(self, COLUMN_G, values);
    const double g = find_median_error(values, self->count);
    copy_column(self, COLUMN_DELTA, values);
    return (FrcDesignPoint){g, find_median_error(values, self->count)};
}

FrcDesignPoint frc_tail_find_medians(const FrcTail *self)
{
    g_autofree double *values = g_new(double, self->count);
    copy_column(self, COLUMN_G, values);
    const double g = frc_select_median(values, self->count);
    copy_column(self, COLUMN_DELTA, values);
    return (FrcDesignPoint){g, frc_select_median(values, self->count)};
}

static guint32 find_last_drawn(const FrcTail *self)
{
    if (self->count <= DRAWN_SAMPLES)
        return G_MAXUINT32;
    g_autofree double *values = g_new(double, self->count);
    copy_column(self, COLUMN_INDEX, values);
    return (guint32)frc_select(values, self->count, DRAWN_SAMPLES - 1);
}

static int compare_indices(gconstpointer first, gconstpointer second)
{
    const IndexedSample *a = first;
    const IndexedSample *b = second;
    return (a->index > b->index) - (a->index < b->index);
}

GArray *frc_tail_list_first(const FrcTail *self)
{
    const guint32 last = find_last_drawn(self);
    g_autoptr(GArray) drawn = g_array_new(FALSE, FALSE, sizeof(IndexedSample));
    for (const GSList *link = self->pages; link; link = link->next) {
        const Page *page = link->data;
        for (guint i = 0; i < page->count; i++) {
            const IndexedSample sample = {page->indices[i], page->samples[i]};
            if (sample.index <= last)
                g_array_append_val(drawn, sample);
        }
    }
    g_array_sort(drawn, compare_indices);

    GArray *points = g_array_sized_new(FALSE, FALSE, sizeof(FrcDesignPoint), drawn->len);
    for (guint i = 0; i < drawn->len; i++)
        g_array_append_vals(points, &g_array_index(drawn, IndexedSample, i).point, 1);
    return points;
}
