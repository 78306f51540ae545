/* A change to packed bytes rarely gets past the CRC, so most inputs are packed here. An input is a
 * whole file, the records of an .xls file, the rows of an .ods file (from "<table:"), or else the
 * sheet, strings, styles and workbook of an .xlsx file with form feeds between them. */
#include "fuzz-target.h"

#include "frc-error.h"
#include "frc-number.h"
#include "frc-workbook.h"
#include "workbook-maker.h"

enum {
    CHECKED_ROWS = 30,
    CHECKED_COLUMNS = 30,
};

static GBytes *make_file(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) whole = g_bytes_new(data, size);
    if (frc_workbook_is_one(whole))
        return g_steal_pointer(&whole);
    if (size >= 2 && memcmp(data, "\x09\x08", 2) == 0)
        return make_ole("Workbook", data, size);

    g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
    if (g_str_has_prefix(text, "<table:"))
        return make_ods(text);
    const char *parts[4] = {NULL};
    g_auto(GStrv) given = g_strsplit(text, "\f", G_N_ELEMENTS(parts));
    for (guint i = 0; given[i]; i++)
        parts[i] = given[i];
    return make_xlsx((XlsxParts){parts[0], parts[1], parts[2], parts[3]});
}

static void check_refusal(const GError *error)
{
    g_assert_true(error && error->domain == FRC_ERROR);
    g_assert_true(g_utf8_validate(error->message, -1, NULL));
}

static void check_cells(const FrcCells *cells)
{
    for (guint row = 0; row < MIN(frc_cells_count_rows(cells), CHECKED_ROWS); row++) {
        for (guint column = 0; column < CHECKED_COLUMNS; column++) {
            FrcCellOrigin origin;
            const char *text = frc_cells_get(cells, row, column, &origin);
            g_assert_true(g_utf8_validate(text, -1, NULL));
            g_assert_true(origin != FRC_ORIGIN_NUMBER || frc_number_parse(text, NULL));
            g_assert_true(origin != FRC_ORIGIN_UNCALCULATED || *text == '=');
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_log_set_always_fatal(G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    g_autoptr(GBytes) file = make_file(data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(FrcWorkbook) workbook = frc_workbook_open(file, &error);
    if (!workbook) {
        check_refusal(error);
        return 0;
    }
    const char *const *names = frc_workbook_get_sheet_names(workbook);
    for (guint i = 0; names[i]; i++) {
        g_assert_true(g_utf8_validate(names[i], -1, NULL));
        g_clear_error(&error);
        g_autoptr(FrcCells) cells = frc_workbook_read_sheet(workbook, i, &error);
        if (cells)
            check_cells(cells);
        else
            check_refusal(error);
    }
    return 0;
}
