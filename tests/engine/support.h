/* What the engine's tests share: named tolerances, assertions and short ways to a sheet. */
#pragma once

#include "frc-analysis.h"

#include <json-glib/json-glib.h>
#include <math.h>

/* Tolerances are relative. This one is for the same arithmetic in another order. */
#define TOLERANCE_ROUNDING 1e-12
/* Where special functions or roots of two libraries meet. The format promises this much. */
#define TOLERANCE_LIBRARY 1e-9
/* What frc-quantile.h promises of its tables. */
#define TOLERANCE_INTERPOLATED 1e-6
/* What the method promises of derivatives, and so of all that follows from V_rt. */
#define TOLERANCE_DERIVATIVE 1e-6
/* A simulated value may miss by this many standard errors. All seeds are fixed. */
#define TOLERANCE_STANDARD_ERRORS 4

/* Variables for tests that need some and do not care which. */
#define STEEL_MODEL                                                                                \
    "<model unit='N'>"                                                                             \
    "<variable name='f_y' distribution='lognormal' nominal='355' bias='1.2' cov='0.05'/>"          \
    "<variable name='t' distribution='normal' nominal='12' bias='0.98' cov='0.03'/>"               \
    "</model>"
#define MODEL(variables, formula) "<model>" variables "<formula>" formula "</formula></model>"
/* A rectangle with the nominal resistances 400 and 50, under a load at an angle. */
#define SECTION_MODEL                                                                              \
    "<model solve='P'><variable name='angle' unit='rad' nominal='0.5'/>"                           \
    "<variable name='f' distribution='lognormal' nominal='10' bias='1.2' cov='0.07'/>"             \
    "<formula>N = P*sin(angle)*nominal(40*f)\nM_y = P*cos(angle)*nominal(5*f)\n"                   \
    "u = M_y/(5*f) + (N/(40*f))^2</formula></model>"
#define STATED "<calibration n='40' b='1.05' v-delta='0.06'/>"
#define SWEEP(attributes)                                                                          \
    "<calibration n='40' b='1.05' v-delta='0.06'><sweep " attributes "/></calibration>"
#define FEW_SAMPLES "<simulation samples='5000'/>"
/* Invented, and free of anything to warn of. */
#define TWELVE_TESTS                                                                               \
    "test,r_e,r_t\n"                                                                               \
    "T1,112,100\nT2,125,120\nT3,154,140\nT4,187,160\nT5,194,180\nT6,214,200\n"                     \
    "T7,249,220\nT8,262,240\nT9,268,260\nT10,319,280\nT11,333,300\nT12,349,320\n"
/* Means something to XML, to Pango, to rich text and to printf. */
#define HOSTILE_TEXT "<b>&amp; \"it's\" $x_{1}$ \\frac 100%s ]]> ü"

void test_init(int *argc, char ***argv);

/* NaN is close to NaN, and to nothing else. */
#define assert_within(what, actual, expected, distance)                                            \
    check_within(G_STRLOC, what, actual, expected, distance)
#define assert_close(what, actual, expected, tolerance)                                            \
    check_close(G_STRLOC, what, actual, expected, tolerance)
#define assert_contains(text, part) check_contains(G_STRLOC, text, part)
/* Each part of a list such as "Line 3|beta". */
#define assert_contains_all(text, parts) check_contains_all(G_STRLOC, text, parts)

void check_within(const char *place, const char *what, double actual, double expected,
                  double distance);
void check_close(const char *place, const char *what, double actual, double expected,
                 double tolerance);
void check_contains(const char *place, const char *text, const char *part);
void check_contains_all(const char *place, const char *text, const char *parts);

/* Adds one test for each row of a table of structs that start with their name. */
#define add_table_tests(path, table, test)                                                         \
    add_row_tests(path, table, G_N_ELEMENTS(table), sizeof((table)[0]), test)
void add_row_tests(const char *path, const void *rows, gsize count, gsize size, GTestDataFunc test);

/* Adds one test for each case in references/NAME.json. */
typedef void (*ReferenceTest)(JsonObject *reference);
void add_reference_tests(const char *path, const char *name, ReferenceTest test);
/* NaN for null. */
double reference_number(JsonObject *reference, const char *member);
/* An array of double. */
GArray *reference_numbers(JsonObject *reference, const char *member);

/* The path counts from the top of the source tree. */
char *dup_source_path(const char *path);
char *read_source_file(const char *path);
/* In a folder that lasts as long as the running test. */
char *dup_scratch_path(const char *name);
/* The same text `count` times over. */
char *dup_repeated(const char *text, guint count);

FrcDossier *read_dossier_text(const char *text, GError **error);
/* From the elements inside <dossier>, and a table as text. The table may be NULL. */
FrcDossier *make_dossier(const char *elements, const char *table);
/* The same for any table: its first line is the header, and commas divide its cells. */
FrcDossier *make_study_dossier(const char *elements, const char *table);
/* With the published bond tests, unless the elements state statistics. */
FrcDossier *make_bond_dossier(const char *elements);
void set_option(FrcDossier *dossier, FrcOptionId option, const char *text);

FrcSheet *calibrate_on_threads(const FrcDossier *dossier, guint threads);
/* Both assert that the sheet has no problem. */
FrcSheet *calibrate(const FrcDossier *dossier);
FrcSheet *calibrate_closed_form(const FrcDossier *dossier);
/* NaN for a null. A key that does not exist fails the test, since NaN would match NaN. */
double number_at(const FrcResult *results, const char *key);
/* The same for a key that goes on from "calibration.". */
double result(const FrcSheet *sheet, const char *key);
/* The plain messages with this code, one a line. NULL if there are none. */
char *dup_warnings(const FrcSheet *sheet, const char *code);

/* The messages with this code hold each part of a list such as "row 3|Fill in". */
#define assert_warns(sheet, code, parts) check_warns(G_STRLOC, sheet, code, parts)
void check_warns(const char *place, const FrcSheet *sheet, const char *code, const char *parts);

/* Formulas, correlations, rivals, sweeps and the additive form: an array of FrcDossier. */
GPtrArray *make_model_dossiers(void);
/* Dossiers that between them reach every branch of the sheet: an array of FrcDossier. */
GPtrArray *make_varied_dossiers(void);
/* Every figure of the sheet, which keeps them. */
GPtrArray *list_figures(const FrcSheet *sheet);
/* Every FrcLine of the sheet, which keeps them. */
GPtrArray *list_lines(const FrcSheet *sheet);
