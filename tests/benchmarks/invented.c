#include "invented.h"

#include "frc-number.h"

#include <math.h>

enum {
    TESTS = 1000
};

static void invent_tests(FrcTable *table)
{
    frc_table_insert_column(table, 0, frc_column_from_heading("r_e [kN]"));
    frc_table_insert_column(table, 1, frc_column_from_heading("r_t [kN]"));
    double z[TESTS];
    const FrcStream stream = frc_stream_make(FRC_SAMPLING_RANDOM, 1, 0, TESTS);
    frc_stream_draw_normal(&stream, 0, TESTS, z);
    for (guint i = 0; i < TESTS; i++) {
        const double r_t = 100 + i;
        const guint row = frc_table_append_row(table, 0);
        frc_table_set_cell(table, row, 0, frc_number_exact(r_t * exp(0.1 + 0.08 * z[i])).text);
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

FrcDossier *invent_dossier(void)
{
    FrcDossier *dossier = frc_dossier_new();
    invent_tests(dossier->tests);
    add_variable(dossier, "f_y", FRC_FAMILY_LOGNORMAL, 0.06);
    add_variable(dossier, "w", FRC_FAMILY_NORMAL, 0.01);
    add_variable(dossier, "t", FRC_FAMILY_NORMAL, 0.03);
    return dossier;
}
