#include "frc-cells.h"

#include "frc-error.h"
#include "frc-text.h"

#include <glib/gi18n.h>

struct FrcCells {
    GHashTable *texts; /* by place; the first character is the origin */
    GArray *merges;
    guint rows;
};

static gint64 number_place(guint row, guint column)
{
    return (gint64)row * 1000003 + column;
}

FrcCells *frc_cells_new(void)
{
    FrcCells *self = g_new0(FrcCells, 1);
    self->texts = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, g_free);
    self->merges = g_array_new(FALSE, FALSE, sizeof(FrcMerge));
    return self;
}

void frc_cells_free(FrcCells *self)
{
    if (!self)
        return;
    g_hash_table_unref(self->texts);
    g_array_unref(self->merges);
    g_free(self);
}

gboolean frc_cells_put(FrcCells *self, guint row, guint column, const char *text,
                       FrcCellOrigin origin, GError **error)
{
    g_autofree char *clean = frc_text_dup_clean(text);
    if (!*clean)
        return TRUE;
    if (row > FRC_MAX_ROWS + 1000)
        return frc_fail(error, FRC_ERROR_LIMIT, _("The table is beyond the limit of %d rows."),
                        FRC_MAX_ROWS);
    const gint64 place = number_place(row, column);
    g_hash_table_insert(self->texts, g_memdup2(&place, sizeof place),
                        g_strdup_printf("%d%s", origin, clean));
    self->rows = row + 1;
    return TRUE;
}

void frc_cells_merge(FrcCells *self, FrcMerge range)
{
    g_array_append_val(self->merges, range);
}

const char *frc_cells_get(const FrcCells *self, guint row, guint column, FrcCellOrigin *origin)
{
    const gint64 place = number_place(row, column);
    const char *text = g_hash_table_lookup(self->texts, &place);
    if (origin)
        *origin = text ? (FrcCellOrigin)(*text - '0') : FRC_ORIGIN_TEXT;
    return text ? text + 1 : "";
}

guint frc_cells_count_rows(const FrcCells *self)
{
    return self->rows;
}

const GArray *frc_cells_get_merges(const FrcCells *self)
{
    return self->merges;
}
