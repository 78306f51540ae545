/* Any text is read as a table of clean cells or refused in words, and so is any paste. */
#include "fuzz-target.h"

#include "frc-import.h"
#include "frc-text.h"
#include "frc-workbook.h"

static void check_clean(const char *text)
{
    g_autofree char *clean = frc_text_dup_clean(text);
    g_assert_cmpstr(text, ==, clean);
}

static void check_table(const FrcTable *table)
{
    for (guint column = 0; column < table->columns->len; column++) {
        g_assert_true(g_utf8_validate(frc_table_get_column(table, column)->name, -1, NULL));
        for (guint row = 0; row < table->rows->len; row++)
            check_clean(frc_table_get_cell(table, row, column));
    }
}

static void check_import(GBytes *contents, const FrcDialect *dialect)
{
    g_auto(FrcImport) import = {0};
    g_autoptr(GError) error = NULL;
    if (!frc_import_read(&import, contents, dialect, NULL, &error)) {
        g_assert_true(g_utf8_validate(error->message, -1, NULL));
        return;
    }
    g_assert_no_error(error);
    g_assert_cmpuint(import.table->rows->len, >, 0);
    g_assert_cmpuint(import.preview->len, >, 0);
    check_table(import.table);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) contents = g_bytes_new_static(data, size);
    if (size == 0 || frc_workbook_is_one(contents))
        return 0;
    check_import(contents, NULL);
    check_import(contents, &(FrcDialect){.header_line = (int)(size % 5) - 1,
                                         .units_line = (int)(size % 7) - 1});

    g_autofree char *text = g_utf8_make_valid((const char *)data, (gssize)size);
    g_autoptr(FrcTable) block = frc_import_block(text, FRC_DECIMAL_UNKNOWN, NULL);
    if (block)
        check_table(block);
    return 0;
}
