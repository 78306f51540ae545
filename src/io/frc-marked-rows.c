#include "frc-marked-rows.h"

#include "frc-import-report.h"

#include <glib/gi18n.h>

static const struct {
    const char *code;
    const char *reason;
} MARKS[FRC_N_ROW_MARKS] = {
    [FRC_ROW_MARK_HIDDEN] = {"hidden-rows", N_("Hidden in the workbook")},
    [FRC_ROW_MARK_STRUCK] = {"struck-rows", N_("Struck through in the workbook")},
};

/* A struck remark withdraws only the remark, but a struck name or number withdraws the test. */
static gboolean is_struck(const FrcImportLayout *layout, const FrcRawLine *line)
{
    gboolean follows_number = FALSE;
    for (guint i = 0; line->has_struck_cell && i < layout->places->len; i++) {
        const FrcRawCell cell = frc_raw_line_get(line, g_array_index(layout->places, guint, i));
        if (cell.is_struck && (cell.kind == FRC_CELL_NUMBER || !follows_number))
            return TRUE;
        /* The first may be a running number. */
        follows_number |= i > 0 && cell.kind == FRC_CELL_NUMBER;
    }
    return FALSE;
}

gboolean frc_marked_rows_has(const FrcImportLayout *layout, const FrcRawLine *line, FrcRowMark mark)
{
    return mark == FRC_ROW_MARK_HIDDEN ? line->is_hidden : is_struck(layout, line);
}

static char *dup_message(FrcRowMark mark, gboolean is_excluded, const char *places, guint count)
{
    if (mark == FRC_ROW_MARK_HIDDEN && is_excluded)
        return g_strdup_printf(ngettext("%s is hidden or filtered out, and was excluded.",
                                        "%s are hidden or filtered out, and were excluded.", count),
                               places);
    if (mark == FRC_ROW_MARK_HIDDEN)
        return g_strdup_printf(
            ngettext(
                "%s is hidden or filtered out, but counts as a test. Exclude it if it should not.",
                "%s are hidden or filtered out, but count as tests. Exclude them if they should "
                "not.",
                count),
            places);
    if (is_excluded)
        return g_strdup_printf(ngettext("%s is struck through, and was excluded.",
                                        "%s are struck through, and were excluded.", count),
                               places);
    return g_strdup_printf(
        ngettext("%s is struck through, but counts as a test. Exclude it if it should not.",
                 "%s are struck through, but count as tests. Exclude them if they should not.",
                 count),
        places);
}

static void exclude_marked(FrcImport *import, const FrcImportLayout *layout, FrcRowMark mark)
{
    for (guint row = 0; row < layout->tests->len; row++) {
        if (frc_marked_rows_has(layout, layout->tests->pdata[row], mark))
            frc_table_set_excluded(import->table, row, _(MARKS[mark].reason));
    }
}

static void warn_of_marked(FrcImport *import, const FrcImportLayout *layout, FrcRowMark mark)
{
    const gboolean excludes = import->dialect.excludes[mark];
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    for (guint row = 0; row < layout->tests->len; row++) {
        if (!frc_marked_rows_has(layout, layout->tests->pdata[row], mark))
            continue;
        import->n_marked[mark]++;
        /* It does not count if its other mark has excluded it. */
        if (excludes || !frc_table_get_row(import->table, row)->excluded)
            g_ptr_array_add(lines, layout->tests->pdata[row]);
    }
    if (lines->len == 0)
        return;
    g_autofree char *places = frc_import_list_lines(layout, lines);
    g_autofree char *message = dup_message(mark, excludes, places, lines->len);
    frc_import_warn(import->warnings, excludes ? FRC_IMPORT_REMARK : FRC_IMPORT_CAUTION,
                    MARKS[mark].code, "%s", message);
}

void frc_marked_rows_apply(FrcImport *import, const FrcImportLayout *layout)
{
    for (FrcRowMark mark = 0; mark < FRC_N_ROW_MARKS; mark++) {
        if (import->dialect.excludes[mark])
            exclude_marked(import, layout, mark);
    }
    for (FrcRowMark mark = 0; mark < FRC_N_ROW_MARKS; mark++)
        warn_of_marked(import, layout, mark);
}
