#include "frc-import-sheets.h"

#include "frc-error.h"
#include "frc-import-report.h"

#include <glib/gi18n.h>

enum {
    /* A cover sheet has a few numbers too. */
    MIN_ROWS_OF_TABLE = 3
};

typedef enum {
    SHEET_UNSEEN,
    SHEET_EMPTY,
    SHEET_WITH_CONTENT,
    SHEET_WITH_TABLE,
    SHEET_WITH_COLUMNS_IN_USE,
} SheetRank;

typedef struct {
    SheetRank rank;
    guint supplied; /* how many of the columns that the dossier reads */
} Score;

static Score score_sheet(const FrcCells *cells, const FrcDialect *dialect, const FrcNeeds *needs)
{
    if (frc_cells_count_lines(cells) == 0)
        return (Score){SHEET_EMPTY, 0};
    g_auto(FrcImportLayout) layout = {0};
    frc_import_layout_init(&layout, cells, dialect, needs);
    guint with_numbers = 0;
    for (guint i = 0; i < layout.tests->len; i++) {
        const FrcRawLine *line = layout.tests->pdata[i];
        with_numbers += line->n_numbers > 0;
    }
    const guint supplied = frc_needs_count_supplied(needs, layout.columns);
    if (with_numbers > 0 && frc_needs_are_met(needs, layout.columns))
        return (Score){SHEET_WITH_COLUMNS_IN_USE, supplied};
    /* One column of numbers beside their labels is a list of settings. */
    const gboolean is_table = layout.survey.numeric->len > 1 || layout.in_use->len > 0;
    if (with_numbers >= MIN_ROWS_OF_TABLE && is_table)
        return (Score){SHEET_WITH_TABLE, supplied};
    return (Score){SHEET_WITH_CONTENT, 0};
}

static int compare_scores(Score score, Score other)
{
    if (score.rank != other.rank)
        return (int)score.rank - (int)other.rank;
    return (int)score.supplied - (int)other.supplied;
}

static void name_sheet(FrcImport *self, guint sheet)
{
    g_free(self->dialect.sheet);
    self->dialect.sheet = g_strdup(self->sheets[sheet]);
}

static gboolean has_visible_sheet(const FrcImport *self, const FrcWorkbook *workbook)
{
    for (guint sheet = 0; self->sheets[sheet]; sheet++) {
        if (!frc_workbook_sheet_is_hidden(workbook, sheet))
            return TRUE;
    }
    return FALSE;
}

/* `equals` and `unreadable` hold names of sheets, and end with NULL. */
static void warn_of_choice(FrcImport *self, const GPtrArray *equals, const GPtrArray *unreadable)
{
    const char *chosen = self->dialect.sheet;
    g_autofree char *others = frc_import_list_sheets((const char *const *)self->sheets, chosen);
    g_autofree char *as_good = frc_import_list_sheets((const char *const *)equals->pdata, NULL);
    g_autofree char *failed = frc_import_list_sheets((const char *const *)unreadable->pdata, NULL);
    if (equals->len > 0)
        frc_import_warn(self->warnings, FRC_IMPORT_CAUTION, "ambiguous-sheet",
                        ngettext("The sheet %s has as many of the needed columns as “%s”, which "
                                 "was read because it comes first. Check that it is the right one.",
                                 "The sheets %s have as many of the needed columns as “%s”, which "
                                 "was read because it comes first. Check that it is the right one.",
                                 equals->len),
                        as_good, chosen);
    if (unreadable->len > 0)
        frc_import_warn(self->warnings, FRC_IMPORT_CAUTION, "ambiguous-sheet",
                        ngettext("The sheet %s cannot be read, so it was not compared with “%s”. "
                                 "Check that the tests are not on it.",
                                 "The sheets %s cannot be read, so they were not compared with "
                                 "“%s”. Check that the tests are not on them.",
                                 unreadable->len),
                        failed, chosen);
    if (*others)
        frc_import_warn(self->warnings, FRC_IMPORT_REMARK, "other-sheets",
                        _("The sheet “%s” was read. The workbook also has %s."), chosen, others);
}

static FrcCells *read_best_sheet(FrcImport *self, FrcWorkbook *workbook, const FrcNeeds *needs,
                                 GError **error)
{
    const gboolean skips_hidden = has_visible_sheet(self, workbook);
    g_autoptr(GPtrArray) equals = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    g_autoptr(GPtrArray) unreadable = g_ptr_array_new_null_terminated(1, NULL, TRUE);
    g_autoptr(FrcCells) best = NULL;
    Score best_score = {SHEET_UNSEEN, 0};
    for (guint sheet = 0; self->sheets[sheet]; sheet++) {
        if (skips_hidden && frc_workbook_sheet_is_hidden(workbook, sheet))
            continue;
        const gboolean has_tests = best_score.rank == SHEET_WITH_COLUMNS_IN_USE;
        g_autoptr(FrcCells) cells =
            frc_workbook_read_sheet(workbook, sheet, has_tests ? NULL : error);
        if (!cells && !has_tests) {
            name_sheet(self, sheet);
            return NULL;
        }
        if (!cells) {
            g_ptr_array_add(unreadable, self->sheets[sheet]);
            continue;
        }
        const Score score = score_sheet(cells, &self->dialect, needs);
        const int order = compare_scores(score, best_score);
        if (order == 0 && (score.supplied > 0 || score.rank == SHEET_WITH_COLUMNS_IN_USE))
            g_ptr_array_add(equals, self->sheets[sheet]);
        if (order <= 0)
            continue;
        best_score = score;
        frc_cells_free(best);
        best = g_steal_pointer(&cells);
        g_ptr_array_set_size(equals, 0);
        name_sheet(self, sheet);
    }
    warn_of_choice(self, equals, unreadable);
    return g_steal_pointer(&best);
}

static char *dup_folded(const char *name)
{
    return g_strstrip(g_utf8_casefold(name, -1));
}

/* Spreadsheets allow no two names that differ only in case. */
static int find_sheet(const char *const *names, const char *wanted)
{
    g_autofree char *folded = dup_folded(wanted);
    int similar = -1;
    for (int sheet = 0; names[sheet]; sheet++) {
        if (g_str_equal(names[sheet], wanted))
            return sheet;
        g_autofree char *name = dup_folded(names[sheet]);
        if (similar < 0 && g_str_equal(name, folded))
            similar = sheet;
    }
    return similar;
}

static FrcCells *read_named_sheet(FrcImport *self, FrcWorkbook *workbook, GError **error)
{
    const char *const *names = frc_workbook_get_sheet_names(workbook);
    const int sheet = find_sheet(names, self->dialect.sheet);
    if (sheet >= 0) {
        name_sheet(self, sheet);
        return frc_workbook_read_sheet(workbook, sheet, error);
    }
    g_autofree char *list = frc_import_list_sheets(names, NULL);
    frc_fail(error, FRC_ERROR_INVALID, _("There is no sheet “%s”. Choose one of %s."),
             self->dialect.sheet, list);
    return NULL;
}

FrcCells *frc_import_read_sheet(FrcImport *self, FrcWorkbook *workbook, const FrcNeeds *needs,
                                GError **error)
{
    return self->dialect.sheet ? read_named_sheet(self, workbook, error)
                               : read_best_sheet(self, workbook, needs, error);
}
