/* Reads and calibrates large invented tables. It judges nothing. Processor time is measured, which
 * a busy machine disturbs less than the clock. */
#include "frc-analysis.h"
#include "frc-import.h"
#include "frc-root.h"

#include <stdio.h>
#include <time.h>

enum {
    LARGE = 190000,
    OTHER_COLUMNS = 9,
};

/* As a German spreadsheet saves it. */
static GBytes *invent_table(guint tests, guint other_columns, guint groups)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1990);
    GString *text = g_string_new("id;series;r_e;r_t");
    for (guint column = 0; column < other_columns; column++)
        g_string_append_printf(text, ";x%u", column);
    for (guint i = 0; i < tests; i++) {
        const int r_t = g_rand_int_range(random, 100, 700);
        const int r_e = r_t + g_rand_int_range(random, 0, r_t / 4);
        g_string_append_printf(text, "\nT%u;G%u;%d,%02u;%d,5", i, i % groups, r_e, i % 100, r_t);
        for (guint column = 0; column < other_columns; column++)
            g_string_append_printf(text, ";%d,%u", g_rand_int_range(random, 1, 500), column % 10);
    }
    return g_string_free_to_bytes(text);
}

static double get_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static void measure(guint tests, guint other_columns, guint groups)
{
    g_autoptr(GBytes) contents = invent_table(tests, other_columns, groups);
    g_autoptr(FrcDossier) dossier = frc_dossier_new();
    frc_dossier_set_value(dossier, frc_field_of(FRC_OPTION_GROUP, 0), "series", NULL);
    printf("%6u tests, %2u columns, %3u groups: ", tests, other_columns + 4, groups);

    const double start = get_seconds();
    g_auto(FrcImport) import = {0};
    const gboolean is_read = frc_import_read(&import, contents, NULL, dossier, NULL);
    const double read = get_seconds();
    if (!is_read) {
        printf("refused in %.2f s\n", read - start);
        return;
    }
    frc_dossier_set_tests(dossier, g_steal_pointer(&import.table));
    g_autoptr(FrcJob) job = frc_job_new(1);
    g_autoptr(FrcSheet) sheet = frc_analyse(dossier, FRC_DEPTH_COMPLETE, job);
    printf("read in %.2f s, %s in %.2f s\n", read - start,
           sheet->problems->len > 0 ? "refused" : "calibrated", get_seconds() - read);
}

int main(void)
{
    frc_numeric_init();
    measure(LARGE / 10, OTHER_COLUMNS, 8);
    measure(LARGE, OTHER_COLUMNS, 8);
    measure(FRC_MAX_ROWS, OTHER_COLUMNS, FRC_MAX_GROUPS + 1);
    measure(FRC_MAX_ROWS + 1, 48, 8);
    return 0;
}
