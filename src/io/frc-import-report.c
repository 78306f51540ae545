#include "frc-import-report.h"

#include "frc-export.h"
#include "frc-marked-rows.h"

#include <glib/gi18n.h>

enum {
    MAX_LISTED = 20,
    FIRST_TESTS = 40,
    LAST_TESTS = 5,
    ENDS_OF_RUN = 10,
};

static void preview_line_clear(FrcPreviewLine *line)
{
    g_strfreev(line->cells);
    g_free(line->note);
}

static char *join_cells(const FrcRawLine *line)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < line->n_filled; i++)
        g_string_append_printf(text, "%s%s", i > 0 ? " " : "",
                               frc_raw_line_get_filled(line, i).text);
    return g_string_free(text, FALSE);
}

static void show_line(GArray *preview, const FrcImportLayout *layout, const FrcRawLine *line,
                      FrcLineUse use)
{
    const GArray *places = layout->tests->len > 0 ? layout->places : layout->survey.filled;
    FrcPreviewLine shown = {.number = line->number,
                            .use = use,
                            .cells = g_new0(char *, places->len + 1),
                            .note = use == FRC_LINE_NOTE ? join_cells(line) : NULL};
    for (FrcRowMark mark = 0; use == FRC_LINE_TEST && mark < FRC_N_ROW_MARKS; mark++)
        shown.has_mark[mark] = frc_marked_rows_has(layout, line, mark);
    for (guint i = 0; i < places->len; i++)
        shown.cells[i] = g_strdup(frc_raw_line_get(line, g_array_index(places, guint, i)).text);
    g_array_append_val(preview, shown);
}

static void mark_line(const FrcRawLine *line, FrcLineUse use, FrcLineUse *uses)
{
    if (line)
        uses[line - frc_cells_get_line(line->cells, 0)] = use;
}

static FrcLineUse *dup_uses(const FrcImportLayout *layout)
{
    FrcLineUse *uses = g_new0(FrcLineUse, frc_cells_count_lines(layout->cells));
    for (guint i = 0; i < frc_cells_count_lines(layout->cells); i++)
        uses[i] = FRC_LINE_NOTE;
    for (guint i = 0; i < layout->tests->len; i++)
        mark_line(layout->tests->pdata[i], FRC_LINE_TEST, uses);
    for (guint i = 0; i < layout->summaries->len; i++)
        mark_line(layout->summaries->pdata[i], FRC_LINE_SUMMARY, uses);
    mark_line(layout->header.units, FRC_LINE_UNITS, uses);
    mark_line(layout->header.upper, FRC_LINE_HEADER, uses);
    mark_line(layout->header.names, FRC_LINE_HEADER, uses);
    return uses;
}

static gboolean is_amid_long_run(const FrcLineUse *uses, guint count, guint index)
{
    if (index < ENDS_OF_RUN || index + ENDS_OF_RUN >= count)
        return FALSE;
    for (guint i = index - ENDS_OF_RUN; i <= index + ENDS_OF_RUN; i++) {
        if (uses[i] != FRC_LINE_NOTE && uses[i] != FRC_LINE_SUMMARY)
            return FALSE;
    }
    return TRUE;
}

GArray *frc_import_make_preview(const FrcImportLayout *layout)
{
    GArray *preview = g_array_new(FALSE, FALSE, sizeof(FrcPreviewLine));
    g_array_set_clear_func(preview, (GDestroyNotify)preview_line_clear);
    const guint count = frc_cells_count_lines(layout->cells);
    g_autofree FrcLineUse *uses = dup_uses(layout);
    guint tests_above = 0;
    for (guint i = 0; i < count; i++) {
        const gboolean is_test = uses[i] == FRC_LINE_TEST;
        const gboolean is_in_middle =
            tests_above >= FIRST_TESTS && tests_above + is_test + LAST_TESTS <= layout->tests->len;
        if (!is_in_middle && !is_amid_long_run(uses, count, i))
            show_line(preview, layout, frc_cells_get_line(layout->cells, i), uses[i]);
        tests_above += is_test;
    }
    return preview;
}

static char *list_numbers(const GPtrArray *lines)
{
    GString *numbers = g_string_new(NULL);
    for (guint i = 0; i < MIN(lines->len, MAX_LISTED); i++) {
        const FrcRawLine *line = lines->pdata[i];
        g_string_append_printf(numbers, "%s%u", i > 0 ? ", " : "", line->number);
    }
    if (lines->len > MAX_LISTED)
        g_string_append_printf(numbers, _(" and %u more"), lines->len - MAX_LISTED);
    return g_string_free(numbers, FALSE);
}

/* A text file has lines, and a sheet has rows. */
char *frc_import_list_lines(const FrcImportLayout *layout, const GPtrArray *lines)
{
    g_autofree char *numbers = list_numbers(lines);
    if (layout->separator)
        return g_strdup_printf(ngettext("Line %s", "Lines %s", lines->len), numbers);
    return g_strdup_printf(ngettext("Row %s of the sheet", "Rows %s of the sheet", lines->len),
                           numbers);
}

static void warn_of_summaries(const FrcImportLayout *layout, GArray *warnings)
{
    g_autofree char *places = frc_import_list_lines(layout, layout->summaries);
    if (layout->summaries->len > 0)
        frc_import_warn(warnings, FRC_IMPORT_CAUTION, "summary-rows",
                        /* Translators: "Line 7", or "Rows 7, 8 of the sheet" */
                        ngettext("%s sums up the tests above it and was skipped. If it is a test, "
                                 "name it like the other tests.",
                                 "%s sum up the tests above them and were skipped. If they are "
                                 "tests, name them like the other tests.",
                                 layout->summaries->len),
                        places);
    g_autofree char *doubtful = frc_import_list_lines(layout, layout->doubtful);
    if (layout->doubtful->len > 0)
        frc_import_warn(warnings, FRC_IMPORT_CAUTION, "possible-summary",
                        _("%s counts as a test, but it may sum up the tests above it. If it is no "
                          "test, delete it or exclude it."),
                        doubtful);
}

static void warn_of_dittos(const FrcImportLayout *layout, GArray *warnings)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    for (guint i = 0; i < layout->tests->len; i++) {
        FrcRawLine *line = layout->tests->pdata[i];
        if (line->has_ditto)
            g_ptr_array_add(lines, line);
    }
    g_autofree char *places = frc_import_list_lines(layout, lines);
    if (lines->len > 0)
        frc_import_warn(warnings, FRC_IMPORT_REMARK, "ditto-marks",
                        ngettext("%s has a ditto mark, which was read as the cell above it.",
                                 "%s have ditto marks, which were read as the cells above them.",
                                 lines->len),
                        places);
}

/* The warnings below an exported table are computed again, so nothing of the user's is skipped. */
static gboolean has_only_exported_notes(const FrcImportLayout *layout)
{
    for (guint i = 0; i < layout->notes->len; i++) {
        if (!g_str_has_prefix(frc_raw_line_get(layout->notes->pdata[i], 0).text, "# "))
            return FALSE;
    }
    for (guint i = 0; i < layout->columns->len; i++) {
        if (frc_export_is_status_heading(g_array_index(layout->columns, FrcColumn, i).name))
            return TRUE;
    }
    return FALSE;
}

static void warn_of_notes(const FrcImportLayout *layout, GArray *warnings)
{
    g_autofree char *notes = frc_import_list_lines(layout, layout->notes);
    if (layout->notes->len > 0 && !has_only_exported_notes(layout))
        frc_import_warn(warnings, FRC_IMPORT_REMARK, "skipped-notes",
                        ngettext("%s was skipped as a title or note.",
                                 "%s were skipped as titles or notes.", layout->notes->len),
                        notes);
    if (layout->side_columns > 0)
        frc_import_warn(warnings, FRC_IMPORT_REMARK, "skipped-notes",
                        ngettext("%u column of notes beside the table was skipped.",
                                 "%u columns of notes beside the table were skipped.",
                                 layout->side_columns),
                        layout->side_columns);
    g_autofree char *repeats = frc_import_list_lines(layout, layout->repeats);
    if (layout->repeats->len > 0)
        frc_import_warn(warnings, FRC_IMPORT_DETAIL, "repeated-header",
                        ngettext("%s repeats the header and was skipped.",
                                 "%s repeat the header and were skipped.", layout->repeats->len),
                        repeats);
}

void frc_import_warn_of_layout(const FrcImportLayout *layout, GArray *warnings)
{
    /* Without tests, every line would be called a note. */
    if (layout->tests->len == 0)
        return;
    warn_of_summaries(layout, warnings);
    warn_of_notes(layout, warnings);
    warn_of_dittos(layout, warnings);
}

char *frc_import_list_sheets(const char *const *names, const char *except)
{
    GString *list = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; names[i]; i++) {
        if (g_strcmp0(names[i], except) == 0 || ++count > MAX_LISTED)
            continue;
        g_string_append(list, count > 1 ? ", " : "");
        g_string_append_printf(list, _("“%s”"), names[i]);
    }
    if (count > MAX_LISTED)
        g_string_append_printf(list, _(" and %u more"), count - MAX_LISTED);
    return g_string_free(list, FALSE);
}
