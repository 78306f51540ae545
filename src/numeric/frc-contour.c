#include "frc-contour.h"

#include <math.h>

typedef struct {
    int x;
    int y;
} Node;

typedef struct {
    const double *values;
    int size;
    double level;
    gboolean *is_crossed; /* for each node, the way out of it along x */
} Grid;

/* The six neighbours of a node in turn, where each square is cut along one diagonal. */
static const Node AROUND[] = {{1, 0}, {1, 1}, {0, 1}, {-1, 0}, {-1, -1}, {0, -1}};
enum {
    N_WAYS = G_N_ELEMENTS(AROUND)
};

static gboolean holds(const Grid *grid, Node node)
{
    return node.x >= 0 && node.y >= 0 && node.x < grid->size && node.y < grid->size;
}

static double get_excess(const Grid *grid, Node node)
{
    return grid->values[node.y * grid->size + node.x] - grid->level;
}

static gboolean is_below(const Grid *grid, Node node)
{
    return holds(grid, node) && !(get_excess(grid, node) >= 0);
}

static Node go(Node node, guint way)
{
    return (Node){node.x + AROUND[way].x, node.y + AROUND[way].y};
}

static FrcContourPoint find_crossing(const Grid *grid, Node inner, guint way)
{
    const Node outer = go(inner, way);
    if (!holds(grid, outer))
        return (FrcContourPoint){inner.x, inner.y, TRUE};
    const double below = get_excess(grid, inner);
    const double share = below / (below - get_excess(grid, outer));
    const double reach = isnan(share) ? 0.5 : share;
    return (FrcContourPoint){inner.x + reach * AROUND[way].x, inner.y + reach * AROUND[way].y,
                             FALSE};
}

/* Turns about the inner node until the next neighbour is below too, and then moves on to that. */
static GArray *trace_loop(const Grid *grid, Node start)
{
    GArray *loop = g_array_new(FALSE, FALSE, sizeof(FrcContourPoint));
    Node inner = start;
    guint way = 0;
    for (;;) {
        const FrcContourPoint point = find_crossing(grid, inner, way);
        g_array_append_val(loop, point);
        if (way == 0) {
            gboolean *is_crossed = &grid->is_crossed[inner.y * grid->size + inner.x];
            if (*is_crossed)
                return loop;
            *is_crossed = TRUE;
        }
        const guint next = (way + 1) % N_WAYS;
        const gboolean moves_on = is_below(grid, go(inner, next));
        inner = moves_on ? go(inner, next) : inner;
        way = moves_on ? (way + N_WAYS - 1) % N_WAYS : next;
    }
}

GPtrArray *frc_contour_trace(const double *values, guint size, double level)
{
    g_autofree gboolean *is_crossed = g_new0(gboolean, (gsize)size * size);
    const Grid grid = {values, (int)size, level, is_crossed};
    GPtrArray *loops = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (int i = 0; i < grid.size * grid.size; i++) {
        const Node node = {i % grid.size, i / grid.size};
        if (!is_crossed[i] && is_below(&grid, node) && !is_below(&grid, go(node, 0)))
            g_ptr_array_add(loops, trace_loop(&grid, node));
    }
    return loops;
}
