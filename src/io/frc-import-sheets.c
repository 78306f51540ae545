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

static SheetRank rank_sheet(const FrcCells *cells, const FrcDialect *dialect, const FrcNeeds *needs)
{
    if (frc_cells_count_lines(cells) == 0)
        return SHEET_EMPTY;
    g_auto(FrcImportLayout) layout = {0};
    frc_import_layout_init(&layout, cells, dialect, needs);
    guint with_numbers = 0;
    for (guint i = 0; i < layout.tests->len; i++) {
        const FrcRawLine *line = layout.tests->pdata[i];
        with_numbers += line->n_numbers > 0;
    }
    if (with_numbers > 0 && frc_needs_are_met(needs, layout.columns))
        return SHEET_WITH_COLUMNS_IN_USE;
    /* One column of numbers beside their labels is a list of settings. */
    const gboolean is_table = layout.survey.numeric->len > 1 || layout.in_use->len > 0;
    return with_numbers >= MIN_ROWS_OF_TABLE && is_table ? SHEET_WITH_TABLE : SHEET_WITH_CONTENT;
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

static FrcCells *read_best_sheet(FrcImport *self, FrcWorkbook *workbook, const FrcNeeds *needs,
                                 GError **error)
{
    const gboolean skips_hidden = has_visible_sheet(self, workbook);
    g_autoptr(FrcCells) best = NULL;
    SheetRank best_rank = SHEET_UNSEEN;
    for (guint sheet = 0; self->sheets[sheet] && best_rank < SHEET_WITH_COLUMNS_IN_USE; sheet++) {
        if (skips_hidden && frc_workbook_sheet_is_hidden(workbook, sheet))
            continue;
        g_autoptr(FrcCells) cells = frc_workbook_read_sheet(workbook, sheet, error);
        if (!cells) {
            name_sheet(self, sheet);
            return NULL;
        }
        const SheetRank rank = rank_sheet(cells, &self->dialect, needs);
        if (rank > best_rank) {
            best_rank = rank;
            frc_cells_free(best);
            best = g_steal_pointer(&cells);
            name_sheet(self, sheet);
        }
    }
    if (!best)
        frc_fail(error, FRC_ERROR_INVALID,
                 _("The workbook has no worksheet. Choose another file."));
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
