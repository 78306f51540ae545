#include "import-cases.h"

#include <string.h>

char *dup_sketch(const FrcTable *table)
{
    GString *sketch = g_string_new(NULL);
    for (guint column = 0; column < table->columns->len; column++) {
        g_autofree char *heading = frc_column_dup_heading(frc_table_get_column(table, column));
        g_string_append_printf(sketch, "%s%s", column > 0 ? "|" : "", heading);
    }
    for (guint row = 0; row < table->rows->len; row++) {
        for (guint column = 0; column < table->columns->len; column++)
            g_string_append_printf(sketch, "%s%s", column > 0 ? "|" : "\n",
                                   frc_table_get_cell(table, row, column));
    }
    return g_string_free(sketch, FALSE);
}

void test_import_case(gconstpointer data)
{
    const ImportCase *expected = data;
    g_autoptr(FrcDossier) dossier = make_dossier(expected->dossier, NULL);
    g_autoptr(GBytes) contents = g_bytes_new_static(expected->text, strlen(expected->text));
    g_auto(FrcImport) import = {0};
    g_autoptr(GError) error = NULL;
    const gboolean is_read = frc_import_read(&import, contents, NULL, dossier, &error);
    g_autofree char *sketch = is_read ? dup_sketch(import.table) : NULL;
    g_assert_cmpstr(sketch, ==, expected->sketch);
    if (!is_read) {
        assert_contains_all(error->message, expected->says);
    } else if (expected->code) {
        assert_contains_all(frc_import_warnings_find(import.warnings, expected->code),
                            expected->says);
    } else {
        g_autofree char *cautions = frc_import_warnings_join(import.warnings, FRC_IMPORT_CAUTION);
        g_autofree char *remarks = frc_import_warnings_join(import.warnings, FRC_IMPORT_REMARK);
        g_assert_cmpstr(cautions, ==, NULL);
        g_assert_cmpstr(remarks, ==, NULL);
    }
}
