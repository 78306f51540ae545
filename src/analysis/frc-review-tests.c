/* The tests as a report prints them: the columns that the calculation reads, and what it makes of
 * each row. */
#include "frc-review-private.h"

#include "frc-text.h"

enum {
    /* A narrower table is printed whole. */
    FEW_COLUMNS = 5,
    /* About 200 pages. */
    MAX_LISTED_TESTS = 10000,
};

static void mark(gboolean *is_read, int column)
{
    if (column != FRC_NO_COLUMN)
        is_read[column] = TRUE;
}

static void mark_calibration(const FrcTestColumns *columns, gboolean *is_read)
{
    for (FrcRole role = 0; role < FRC_ROLE_NONE; role++)
        mark(is_read, columns->roles.columns[role]);
    for (guint i = 0; i < columns->variables->len; i++)
        mark(is_read, frc_test_columns_get_binding(columns, i)->measured.column);
}

static void mark_named(const FrcDossier *dossier, gboolean *is_read)
{
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        const FrcOption *option = frc_option_get(id);
        const guint count = option->type == FRC_TYPE_COLUMN
                                ? frc_dossier_count_records(dossier, option->element)
                                : 0;
        for (guint i = 0; i < count; i++) {
            g_autofree char *reference = frc_dossier_dup_value(dossier, frc_field_of(id, i));
            int column = FRC_NO_COLUMN;
            if (reference)
                frc_table_find_columns(dossier->tests, reference, &column);
            mark(is_read, column);
        }
    }
}

typedef struct {
    FrcSheet *sheet;
    const FrcDossier *dossier;
    const FrcCalibration *calibration; /* NULL unless one reads the tests */
    GArray *columns;                   /* guint: of the dossier's table, those of text first */
    guint n_text_columns;
    gboolean has_remarks;
} Listing;

static void choose_columns(Listing *listing)
{
    const FrcTable *tests = listing->dossier->tests;
    const int label = frc_roles_find(listing->dossier).columns[FRC_ROLE_LABEL];
    g_autofree gboolean *is_read = g_new0(gboolean, tests->columns->len);
    mark(is_read, label);
    mark_named(listing->dossier, is_read);
    if (listing->calibration)
        mark_calibration(&listing->calibration->tests.columns, is_read);
    for (guint column = 0; column < tests->columns->len; column++) {
        if (!is_read[column] && tests->columns->len > FEW_COLUMNS)
            continue;
        if ((int)column != label && frc_table_column_is_numeric(tests, column))
            g_array_append_val(listing->columns, column);
        else
            g_array_insert_val(listing->columns, listing->n_text_columns++, column);
    }
}

static const char *remark_on(const FrcRowOutcome *outcome)
{
    if (outcome->state == FRC_ROW_EXCLUDED)
        return _("excluded");
    if (outcome->state == FRC_ROW_FILTERED)
        return _("filtered out");
    if (outcome->state == FRC_ROW_INCOMPLETE)
        return _("incomplete");
    return outcome->is_above_tail ? _("above the tail limit") : NULL;
}

static void add_computed_headings(const FrcCalibration *self, GPtrArray *header)
{
    if (self->sheet->computes_r_t)
        g_ptr_array_add(header, (char *)frc_calibration_with_test_unit(self, "$r_t$"));
    g_ptr_array_add(header, "$r_e/r_t$");
    g_ptr_array_add(header, self->is_additive ? "$ε$" : "$δ$");
    if (!self->is_additive)
        g_ptr_array_add(header, "$Δ$");
}

static FrcSheetTable *begin_table(const Listing *listing, FrcStep *step)
{
    g_autoptr(GPtrArray) header = g_ptr_array_new();
    g_ptr_array_add(header, _("Row"));
    for (guint i = 0; i < listing->columns->len; i++) {
        const FrcColumn *column = frc_table_get_column(listing->dossier->tests,
                                                       g_array_index(listing->columns, guint, i));
        g_ptr_array_add(header,
                        (char *)frc_sheet_take(listing->sheet, frc_column_dup_title(column)));
    }
    if (listing->calibration)
        add_computed_headings(listing->calibration, header);
    if (listing->has_remarks)
        g_ptr_array_add(header, _("Left out"));
    g_ptr_array_add(header, NULL);
    return frc_step_add_table(step, "test-list", NULL, 1 + listing->n_text_columns,
                              (const char *const *)header->pdata);
}

/* A workbook's 0.09374999999999999 was 0.09375 on its author's screen. */
static FrcSheetCell show_cell(FrcSheet *sheet, const char *cell, gboolean is_numeric)
{
    static const gsize longest_number = 10;
    double value;
    if (!is_numeric || frc_cell_read(cell, &value) != FRC_CELL_NUMBER)
        return frc_text_cell(frc_sheet_take(sheet, frc_text_dup_shortened(cell, FRC_LONG_EXCERPT)));
    g_autofree char *as_written = frc_number_dup_for_typing(cell);
    return frc_digits_cell(
        sheet, value, strlen(cell) > longest_number ? frc_number_brief(value, 7).text : as_written);
}

static void add_computed_cells(const FrcCalibration *self, const FrcRowOutcome *outcome,
                               FrcSheetCell *next)
{
    FrcSheet *sheet = self->sheet;
    if (sheet->computes_r_t)
        *next++ = frc_number_cell(sheet, outcome->r_t);
    *next++ = frc_number_cell(sheet, outcome->ratio);
    *next++ = frc_number_cell(sheet, outcome->error);
    if (!self->is_additive)
        *next = frc_digits_cell(sheet, log(outcome->error),
                                frc_number_fixed(log(outcome->error), 4).text);
}

static void add_row(const Listing *listing, FrcSheetTable *table, guint row)
{
    const FrcRowOutcome *outcome = &g_array_index(listing->sheet->rows, FrcRowOutcome, row);
    g_autofree FrcSheetCell *cells = g_new0(FrcSheetCell, table->n_columns);
    cells[0] = frc_count_cell(listing->sheet, row + 1);
    for (guint i = 0; i < listing->columns->len; i++) {
        const char *cell = frc_table_get_cell(listing->dossier->tests, row,
                                              g_array_index(listing->columns, guint, i));
        cells[1 + i] = show_cell(listing->sheet, cell, i >= listing->n_text_columns);
    }
    if (listing->calibration)
        add_computed_cells(listing->calibration, outcome, cells + 1 + listing->columns->len);
    if (listing->has_remarks)
        cells[table->n_columns - 1] = frc_text_cell(remark_on(outcome));
    frc_sheet_table_add_row(table, cells);
}

static const char *introduce(const Listing *listing)
{
    const FrcTable *tests = listing->dossier->tests;
    GString *text = g_string_new(NULL);
    if (listing->calibration)
        g_string_append(text, listing->calibration->is_additive
                                  ? _("For each test, $ε = r_e − r_t − b$.")
                                  : _("For each test, $δ = r_e/(b·r_t)$ and $Δ$ = ln $δ$."));
    const guint unread = tests->columns->len - listing->columns->len;
    if (unread > 0)
        g_string_append_printf(
            text,
            ngettext(" The dossier has %u more column, which the calculation does not read.",
                     " The dossier has %u more columns, which the calculation does not read.",
                     unread),
            unread);
    if (tests->rows->len > MAX_LISTED_TESTS)
        g_string_append_printf(text, _(" These are the first %s of its %s rows."),
                               FRC_COUNT(MAX_LISTED_TESTS), FRC_COUNT(tests->rows->len));
    return frc_sheet_take(listing->sheet, g_strchug(g_string_free(text, FALSE)));
}

void frc_review_list_tests(FrcSheet *sheet, const FrcDossier *dossier,
                           const FrcCalibration *calibration)
{
    FrcStep *step = sheet->review->parts[FRC_REVIEW_TESTS];
    const GArray *rows = sheet->rows;
    if (rows->len == 0)
        return;
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(guint));
    Listing listing = {sheet, dossier, calibration && !calibration->is_stated ? calibration : NULL,
                       .columns = columns};
    choose_columns(&listing);
    for (guint row = 0; row < rows->len; row++)
        listing.has_remarks |= remark_on(&g_array_index(rows, FrcRowOutcome, row)) != NULL;

    step->introduction = introduce(&listing);
    FrcSheetTable *table = begin_table(&listing, step);
    for (guint row = 0; row < MIN(rows->len, MAX_LISTED_TESTS); row++) {
        if (g_array_index(rows, FrcRowOutcome, row).state != FRC_ROW_EMPTY)
            add_row(&listing, table, row);
    }
}
