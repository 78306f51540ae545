#include "invented.h"

#include "frc-number.h"

#include <math.h>

enum {
    BLOCK = 1000
};

static void invent_tests(FrcTable *table, guint count)
{
    frc_table_insert_column(table, 0, frc_column_from_heading("r_e [kN]"));
    frc_table_insert_column(table, 1, frc_column_from_heading("r_t [kN]"));
    double z[BLOCK];
    const FrcStream stream = frc_stream_make(FRC_SAMPLING_RANDOM, 1, 0, count);
    for (guint i = 0; i < count; i++) {
        if (i % BLOCK == 0)
            frc_stream_draw_normal(&stream, i, MIN(BLOCK, count - i), z);
        const double r_t = 100 + 1000.0 * i / count;
        const guint row = frc_table_append_row(table, 0);
        frc_table_set_cell(table, row, 0,
                           frc_number_exact(r_t * exp(0.1 + 0.08 * z[i % BLOCK])).text);
        frc_table_set_cell(table, row, 1, frc_number_exact(r_t).text);
    }
}

static void add_variable(FrcDossier *dossier, const char *name, FrcFamily family, double cov)
{
    FrcVariable *variable = frc_dossier_add_variable(dossier);
    variable->name = g_strdup(name);
    variable->family = family;
    variable->nominal = 1;
    variable->cov = cov;
}

FrcDossier *invent_dossier(guint tests)
{
    FrcDossier *dossier = frc_dossier_new();
    invent_tests(dossier->tests, tests);
    add_variable(dossier, "f_y", FRC_FAMILY_LOGNORMAL, 0.06);
    add_variable(dossier, "w", FRC_FAMILY_NORMAL, 0.01);
    add_variable(dossier, "t", FRC_FAMILY_NORMAL, 0.03);
    return dossier;
}
