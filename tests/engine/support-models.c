/* Dossiers that between them reach every branch that models add to the sheet. */
#include "support.h"

#define PLATE                                                                                      \
    "<model unit='kN'>"                                                                            \
    "<variable name='t' unit='mm' group='size' distribution='normal' nominal='10' cov='0.04'/>"    \
    "<variable name='w' group='size' distribution='normal' nominal='80' cov='0.01'/>"              \
    "<variable name='f_y' distribution='lognormal' nominal='355' bias='1.15' cov='0.07'/>"         \
    "<variable name='e' distribution='normal' nominal='0' sd='2'/>"                                \
    "<variable name='edge' text='cut'/><correlation a='t' b='f_y' rho='-0.8'/>"                    \
    "<formula>is_cut = edge == \"cut\" # by flame\n"                                               \
    "R = if(is_cut, 0.9, 1)*(w - e)*t^1.2*f_y/1600</formula></model>"
#define PLATE_TESTS                                                                                \
    "test,g,r_e [kN],t [cm],f_y,edge,other\n"                                                      \
    "A,x,290,1.0,400,cut,250\nB,x,251,0.8,380,milled,230\nC,x,418,1.2,410,milled,\n"               \
    "D,x,172,0.6,430,cut,140\nE,y,335,1.0,395,milled,300\nF,y,455,1.4,390,cut,380\n"               \
    "G,y,236,0.8,420,cut,215\nH,y,380,1.2,385,cut,310\nI,z,322,1.0,370,milled,260\n"
#define STUDIES "<rival column='other'/><sweep variable='w' from='40' to='200' points='5'/>"
#define WITHOUT_NOMINAL "<variable name='x' distribution='normal' mean='200' sd='10'/>"

static FrcDossier *make_long_formula(void)
{
    FrcDossier *dossier = make_dossier("<model>" WITHOUT_NOMINAL "</model>" STATED, NULL);
    g_autoptr(GString) formula = g_string_new("a0 = x");
    for (guint i = 1; i <= 101; i++)
        g_string_append_printf(formula, "\na%u = a%u + 1", i, i - 1);
    frc_dossier_set_formula(dossier, formula->str);
    return dossier;
}

static FrcDossier *make_hostile_model(void)
{
    FrcDossier *dossier = make_dossier(
        MODEL("<variable name='x' distribution='normal' nominal='9' cov='0.1'/>"
              "<variable name='s' text='a'/>",
              "R = x") "<calibration><rival column='r_t'/>"
                       "<sweep variable='x' from='1' to='2' points='2'/></calibration>",
        TWELVE_TESTS);
    frc_dossier_set_formula(dossier, "R = if(s == \"}$\\\", 1, x) # " HOSTILE_TEXT);
    frc_dossier_rename_column(dossier, 2, "rival " HOSTILE_TEXT);
    set_option(dossier, FRC_OPTION_VARIABLE_UNIT, HOSTILE_TEXT);
    set_option(dossier, FRC_OPTION_VARIABLE_GROUP, HOSTILE_TEXT);
    frc_dossier_set_value(dossier, frc_field_of(FRC_OPTION_VARIABLE_TEXT, 1), HOSTILE_TEXT, NULL);
    return dossier;
}

GPtrArray *make_model_dossiers(void)
{
    static const struct {
        const char *elements;
        const char *table;
    } cases[] = {
        {PLATE "<calibration group='g' v-rt='per-test'>" STUDIES "</calibration>", PLATE_TESTS},
        {PLATE "<calibration v-rt='nominal' combination='product'>" STUDIES "</calibration>",
         PLATE_TESTS},
        {PLATE "<calibration group='g' form='additive' v-rt='measured'>" STUDIES "</calibration>",
         PLATE_TESTS},
        {SECTION_MODEL SWEEP("variable='angle' from='0' to='1.57' points='9'"), NULL},
        {MODEL(WITHOUT_NOMINAL "<variable name='k' nominal='3'/>", "R = x*sqrt(k^2 - 1)")
             SWEEP("variable='k' from='-2' to='4' points='7'"),
         NULL},
        {STEEL_MODEL SWEEP("variable='t' from='-2' to='0' points='3'"), NULL},
        {MODEL(WITHOUT_NOMINAL, "R = 500 - (x - 200)^2/10") STATED, NULL},
        {MODEL(WITHOUT_NOMINAL,
               "R = x") "<calibration form='additive' n='120' b='-8' delta-sd='6' delta='normal'/>",
         NULL},
        {MODEL("", "R = 200") "<calibration form='additive'/>",
         "r_e,r_t\n110,100\n210,200\n160,150\n"},
    };
    GPtrArray *dossiers = g_ptr_array_new_with_free_func((GDestroyNotify)frc_dossier_unref);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        g_ptr_array_add(dossiers, make_dossier(cases[i].elements, cases[i].table));
    g_ptr_array_add(dossiers, make_long_formula());
    g_ptr_array_add(dossiers, make_hostile_model());
    for (guint i = 0; i < dossiers->len; i++)
        set_option(dossiers->pdata[i], FRC_OPTION_SAMPLES, "5000");
    return dossiers;
}
