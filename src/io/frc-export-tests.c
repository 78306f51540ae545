/* The columns that an export adds to the tests, and how they are taken off again. Headings and
 * statuses are not translated, so that a table comes back in any language. */
#include "frc-export.h"

#include "frc-error.h"
#include "frc-number.h"

#include <glib/gi18n.h>
#include <math.h>

typedef enum {
    ADDED_STATUS,
    ADDED_REASON,
    ADDED_R_T,
    ADDED_RATIO,
    ADDED_DELTA,
    ADDED_LOG_DELTA,
    ADDED_EPSILON,
    N_ADDED,
} Added;

/* The prefix keeps them from being taken for r_e, r_t or a variable. */
static const char *const HEADINGS[N_ADDED] = {
    [ADDED_STATUS] = "result: status", [ADDED_REASON] = "result: reason",
    [ADDED_R_T] = "result: r_t",       [ADDED_RATIO] = "result: r_e/r_t",
    [ADDED_DELTA] = "result: δ",       [ADDED_LOG_DELTA] = "result: Δ = ln δ",
    [ADDED_EPSILON] = "result: ε",
};

typedef enum {
    STATUS_USED,
    STATUS_EXCLUDED,
    STATUS_FILTERED,
    STATUS_INCOMPLETE,
    STATUS_ABOVE_TAIL,
    STATUS_UNUSED,
    N_STATUSES,
} Status;

static const struct {
    const char *name;
    const char *reason;
} STATUSES[N_STATUSES] = {
    [STATUS_USED] = {"used", NULL},
    [STATUS_EXCLUDED] = {"excluded", NULL},
    [STATUS_FILTERED] = {"filtered", N_("A filter leaves it out")},
    [STATUS_INCOMPLETE] = {"incomplete", N_("A needed value is missing")},
    [STATUS_ABOVE_TAIL] = {"above-tail", N_("Its ratio lies above the tail limit")},
    [STATUS_UNUSED] = {"unused", N_("The stated statistics take the place of the tests")},
};

/* Where each added column stands, or FRC_NO_COLUMN. */
typedef struct {
    FrcTable *table;
    int columns[N_ADDED];
} Layout;

static Layout add_columns(const FrcDossier *dossier, const FrcSheet *sheet)
{
    const gboolean has_outcomes = sheet->rows->len > 0 && !sheet->lacks_calibration;
    const gboolean is_additive = dossier->calibration.form == FRC_FORM_ADDITIVE;
    const gboolean is_wanted[N_ADDED] = {
        [ADDED_STATUS] = TRUE,
        [ADDED_REASON] = TRUE,
        [ADDED_R_T] = sheet->computes_r_t,
        [ADDED_RATIO] = has_outcomes,
        [ADDED_DELTA] = has_outcomes && !is_additive,
        [ADDED_LOG_DELTA] = has_outcomes && !is_additive,
        [ADDED_EPSILON] = has_outcomes && is_additive,
    };
    Layout layout = {.table = frc_table_copy(dossier->tests)};
    for (Added added = 0; added < N_ADDED; added++) {
        const guint end = layout.table->columns->len;
        const char *unit = added == ADDED_R_T || added == ADDED_EPSILON ? sheet->test_unit : NULL;
        layout.columns[added] = is_wanted[added] ? (int)end : FRC_NO_COLUMN;
        if (is_wanted[added])
            frc_table_insert_column(layout.table, end,
                                    (FrcColumn){g_strdup(HEADINGS[added]), g_strdup(unit)});
    }
    return layout;
}

static void set_number(const Layout *layout, guint row, Added added, double value)
{
    if (layout->columns[added] != FRC_NO_COLUMN && isfinite(value))
        frc_table_set_cell(layout->table, row, layout->columns[added],
                           frc_number_exact(value).text);
}

static void set_status(const Layout *layout, guint row, Status status)
{
    g_autofree char *reason = g_strdup(frc_table_get_row(layout->table, row)->excluded);
    if (reason)
        status = STATUS_EXCLUDED;
    else if (STATUSES[status].reason)
        reason = g_strdup(_(STATUSES[status].reason));
    frc_table_set_cell(layout->table, row, layout->columns[ADDED_STATUS], STATUSES[status].name);
    if (reason)
        frc_table_set_cell(layout->table, row, layout->columns[ADDED_REASON], reason);
}

static Status judge(const FrcRowOutcome *outcome)
{
    if (outcome->state == FRC_ROW_USED)
        return outcome->is_above_tail ? STATUS_ABOVE_TAIL : STATUS_USED;
    if (outcome->state == FRC_ROW_EXCLUDED)
        return STATUS_EXCLUDED;
    return outcome->state == FRC_ROW_FILTERED ? STATUS_FILTERED : STATUS_INCOMPLETE;
}

static void set_outcome(const Layout *layout, guint row, const FrcRowOutcome *outcome)
{
    set_status(layout, row, judge(outcome));
    set_number(layout, row, ADDED_R_T, outcome->r_t);
    set_number(layout, row, ADDED_RATIO, outcome->ratio);
    set_number(layout, row, ADDED_DELTA, outcome->error);
    /* EN 1990:2002, (D.10) */
    set_number(layout, row, ADDED_LOG_DELTA, log(outcome->error));
    set_number(layout, row, ADDED_EPSILON, outcome->error);
}

FrcTable *frc_export_add_outcomes(const FrcDossier *dossier, const FrcSheet *sheet)
{
    const Layout layout = add_columns(dossier, sheet);
    for (guint row = 0; row < dossier->tests->rows->len; row++) {
        if (frc_table_row_is_empty(dossier->tests, row))
            continue;
        if (row < sheet->rows->len)
            set_outcome(&layout, row, &g_array_index(sheet->rows, FrcRowOutcome, row));
        else
            set_status(&layout, row, STATUS_UNUSED);
    }
    return layout.table;
}

/* The last, because an export appends its columns to whatever the tests have. */
static int find_added_column(const FrcTable *table, Added added)
{
    for (guint column = table->columns->len; column-- > 0;) {
        if (g_str_equal(frc_table_get_column(table, column)->name, HEADINGS[added]))
            return (int)column;
    }
    return FRC_NO_COLUMN;
}

/* A row that was added in the spreadsheet has no status, and counts. */
static gboolean read_status(const char *cell, Status *status)
{
    for (*status = 0; *status < N_STATUSES; (*status)++) {
        if (g_ascii_strcasecmp(cell, STATUSES[*status].name) == 0)
            return TRUE;
    }
    *status = STATUS_USED;
    return *cell == '\0';
}

static gboolean restore_exclusions(FrcTable *table, gboolean has_filters, GError **error)
{
    const int statuses = find_added_column(table, ADDED_STATUS);
    const int reasons = find_added_column(table, ADDED_REASON);
    for (guint row = 0; row < table->rows->len; row++) {
        const char *cell = frc_table_get_cell(table, row, statuses);
        Status status;
        if (!read_status(cell, &status))
            return frc_fail(error, FRC_ERROR_INVALID,
                            _("Line %u: “%s” in the column “%s” is not known. Write “used” or "
                              "“excluded”."),
                            frc_table_get_row(table, row)->line, cell, HEADINGS[ADDED_STATUS]);
        if (status != STATUS_EXCLUDED && (status != STATUS_FILTERED || has_filters))
            continue;
        g_autofree char *reason =
            g_strdup(reasons == FRC_NO_COLUMN ? "" : frc_table_get_cell(table, row, reasons));
        frc_table_set_excluded(table, row, reason);
    }
    return TRUE;
}

static gboolean can_predict(const FrcDossier *dossier, const FrcTable *table)
{
    for (guint i = 0; i < dossier->variables->len; i++) {
        const FrcVariable *variable = frc_dossier_get_variable(dossier, i);
        int namesake;
        if (variable->column || variable->nominal_column ||
            (variable->name && frc_table_find_columns(table, variable->name, &namesake) > 0))
            return TRUE;
    }
    return frc_dossier_has_rule(dossier);
}

/* Not as "r_t", beside which a yield strength "Re" would pass for the measured resistance. */
static void keep_predictions(FrcTable *table)
{
    const int column = find_added_column(table, ADDED_R_T);
    if (column == FRC_NO_COLUMN)
        return;
    const FrcColumn renamed = {g_strdup("r_calc"),
                               g_strdup(frc_table_get_column(table, column)->unit)};
    frc_table_replace_column(table, column, renamed);
}

gboolean frc_export_is_status_heading(const char *name)
{
    return g_str_equal(name, HEADINGS[ADDED_STATUS]);
}

gboolean frc_export_restore_tests(FrcTable *table, const FrcDossier *dossier, GError **error)
{
    if (find_added_column(table, ADDED_STATUS) == FRC_NO_COLUMN)
        return TRUE;
    if (!restore_exclusions(table, dossier && dossier->filters->len > 0, error))
        return FALSE;
    if (!dossier || !can_predict(dossier, table))
        keep_predictions(table);
    for (Added added = N_ADDED; added-- > 0;) {
        const int column = find_added_column(table, added);
        if (column != FRC_NO_COLUMN)
            frc_table_remove_column(table, column);
    }
    return TRUE;
}
