#include "frc-test-set.h"

#include "frc-number.h"
#include "frc-rows.h"
#include "frc-specimen.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <math.h>

/* Squares and ratios of resistances within these bounds cannot overflow. */
static const double LEAST_RESISTANCE = 1e-30;
static const double GREATEST_RESISTANCE = 1e30;

typedef struct {
    const FrcTestSet *set;
    const FrcDossier *dossier;
    const FrcTable *table;
    FrcSheet *sheet;
    FrcSpecimen *specimen;
} Reader;

static const char *get_role_cell(const FrcTestSet *self, const FrcTable *table, guint row,
                                 FrcRole role)
{
    const int column = self->columns.roles.columns[role];
    const char *cell = column == FRC_NO_COLUMN ? "" : frc_table_get_cell(table, row, column);
    return frc_cell_is_blank(cell) ? NULL : cell;
}

const char *frc_test_set_name_row(const FrcTestSet *self, const FrcTable *table, guint row,
                                  FrcSheet *sheet)
{
    return frc_rows_name(table, self->columns.roles.columns[FRC_ROLE_LABEL], row, sheet);
}

static void refuse_cell(const Reader *reader, guint row, guint column, const char *reason)
{
    frc_rows_refuse_cell(
        reader->table, frc_test_set_name_row(reader->set, reader->table, row, reader->sheet),
        (FrcPlace){.kind = FRC_PLACE_CELL, .row = row, .column = column}, reason, reader->sheet);
}

/* NULL if the cell holds a resistance or nothing. */
static const char *find_fault(FrcCellKind kind, double value)
{
    if (kind == FRC_CELL_MISSING)
        return NULL;
    if (kind == FRC_CELL_TEXT)
        return frc_rows_get_unreadable_reason();
    if (value <= 0)
        return _("is not positive, as a resistance must be. Correct it, or exclude the test.");
    if (value < LEAST_RESISTANCE || value > GREATEST_RESISTANCE)
        return _("is too large or too small for a resistance. Correct it, or exclude the test.");
    return NULL;
}

static FrcRowState read_resistance(const Reader *reader, guint row, guint column, gboolean counts,
                                   double *value)
{
    const FrcCellKind kind = frc_cell_read(frc_table_get_cell(reader->table, row, column), value);
    const char *fault = find_fault(kind, *value);
    if (fault && counts)
        refuse_cell(reader, row, column, fault);
    if (fault)
        return FRC_ROW_INVALID;
    return kind == FRC_CELL_MISSING ? FRC_ROW_INCOMPLETE : FRC_ROW_USED;
}

static FrcRowState refuse_prediction(const Reader *reader, guint row, const char *flaw)
{
    const FrcPlace place = {
        .kind = FRC_PLACE_CELL, .row = row, .column = reader->set->columns.measured};
    /* Translators: "row 7", and a clause such as "line 3 of the formula is undefined" */
    frc_sheet_refuse(reader->sheet, place,
                     _("There is no prediction for %s: %s. Correct its values, or exclude the "
                       "test."),
                     frc_test_set_name_row(reader->set, reader->table, row, reader->sheet), flaw);
    return FRC_ROW_INVALID;
}

/* The variants of V_rt that go test by test need g at the test's means and nominal values too. */
static FrcPrediction predict(const Reader *reader)
{
    const FrcSpecimen *specimen = reader->specimen;
    const FrcVariant variant = reader->dossier->calibration.variant;
    const FrcPrediction measured =
        frc_specimen_predict(specimen, specimen->measured, reader->sheet);
    FrcPrediction other = measured;
    if (other.state == FRC_ROW_USED && variant >= FRC_VARIANT_MEASURED)
        other = frc_specimen_predict(specimen, specimen->means, reader->sheet);
    if (other.state == FRC_ROW_USED && variant == FRC_VARIANT_PER_TEST)
        other = frc_specimen_predict(specimen, specimen->nominals, reader->sheet);
    if (other.state != FRC_ROW_USED)
        return other;
    if (measured.g < LEAST_RESISTANCE || measured.g > GREATEST_RESISTANCE)
        return (FrcPrediction){FRC_ROW_INVALID, NAN, _("the result is too large or too small")};
    return measured;
}

static FrcRowState read_specimen(const Reader *reader, gboolean counts, FrcTest *test)
{
    const FrcTestColumns *columns = &reader->set->columns;
    FrcSpecimen *specimen = reader->specimen;
    if (columns->computes_r_t)
        test->r_t = NAN;
    if (!specimen->model->can_evaluate)
        return FRC_ROW_USED;

    frc_specimen_read(specimen, columns, reader->table, test->row,
                      reader->dossier->calibration.variant >= FRC_VARIANT_MEASURED);
    if (specimen->unreadable_column != FRC_NO_COLUMN) {
        if (counts)
            refuse_cell(reader, test->row, specimen->unreadable_column,
                        frc_rows_get_unreadable_reason());
        return FRC_ROW_INVALID;
    }
    const FrcPrediction prediction = predict(reader);
    if (columns->computes_r_t)
        test->r_t = prediction.g;
    if (prediction.flaw && counts)
        return refuse_prediction(reader, test->row, prediction.flaw);
    return prediction.state;
}

static FrcRowState read_pair(const Reader *reader, gboolean counts, FrcTest *test)
{
    const FrcTestColumns *columns = &reader->set->columns;
    FrcRowState state = read_resistance(reader, test->row, columns->measured, counts, &test->r_e);
    if (columns->predicted != FRC_NO_COLUMN) {
        const FrcRowState predicted =
            read_resistance(reader, test->row, columns->predicted, counts, &test->r_t);
        state = MAX(state, predicted);
        test->r_t *= columns->predicted_factor;
    }
    if (columns->needs_specimens) {
        const FrcRowState of_specimen = read_specimen(reader, counts, test);
        state = MAX(state, of_specimen);
    }
    test->r_e *= columns->measured_factor;
    test->ratio = state == FRC_ROW_USED ? test->r_e / test->r_t : NAN;
    return state;
}

static FrcRowState apply_filters(const Reader *reader, guint row, gboolean counts)
{
    int unreadable_column;
    const FrcRowState state = frc_rows_apply_filters(reader->dossier, reader->set->columns.filtered,
                                                     row, &unreadable_column);
    if (unreadable_column != FRC_NO_COLUMN && counts)
        refuse_cell(reader, row, unreadable_column, frc_rows_get_unreadable_reason());
    return state;
}

static void describe_test(const Reader *reader, FrcTest *test)
{
    FrcSheet *sheet = reader->sheet;
    const char *label = get_role_cell(reader->set, reader->table, test->row, FRC_ROLE_LABEL);
    test->name =
        label ? frc_sheet_quote(sheet, label) : frc_sheet_printf(sheet, _("row %u"), test->row + 1);
    test->tip = frc_sheet_printf(sheet, "%s\n%s / %s = %s", test->name, FRC_NUM(test->r_e),
                                 FRC_NUM(test->r_t), FRC_NUM(test->ratio));
}

static FrcRowOutcome read_row(const Reader *reader, guint row)
{
    if (frc_table_row_is_empty(reader->table, row))
        return (FrcRowOutcome){.state = FRC_ROW_EMPTY, .ratio = NAN, .r_t = NAN, .error = NAN};

    const gboolean is_excluded = frc_table_get_row(reader->table, row)->excluded != NULL;
    const FrcRowState by_filters = apply_filters(reader, row, !is_excluded);
    FrcTest test = {.row = row, .r_t = 1};
    const FrcRowState by_cells =
        read_pair(reader, !is_excluded && by_filters == FRC_ROW_USED, &test);

    const FrcRowState state = by_filters == FRC_ROW_USED ? by_cells : by_filters;
    if (state == FRC_ROW_USED) {
        test.group = get_role_cell(reader->set, reader->table, row, FRC_ROLE_GROUP);
        g_array_append_val(is_excluded ? reader->set->excluded : reader->set->used, test);
    }
    return (FrcRowOutcome){.state = is_excluded ? FRC_ROW_EXCLUDED : state,
                           .ratio = test.ratio,
                           .r_t = test.r_t,
                           .error = NAN};
}

guint frc_sheet_count_rows(const FrcSheet *sheet, FrcRowState state)
{
    guint count = 0;
    for (guint row = 0; row < sheet->rows->len; row++)
        count += g_array_index(sheet->rows, FrcRowOutcome, row).state == state;
    return count;
}

static void ask_for_more_tests(const FrcTestSet *self, FrcSheet *sheet)
{
    const FrcPlace place = {.kind = FRC_PLACE_TESTS};
    const guint excluded = frc_sheet_count_rows(sheet, FRC_ROW_EXCLUDED);
    const guint filtered = frc_sheet_count_rows(sheet, FRC_ROW_FILTERED);
    const guint incomplete = frc_sheet_count_rows(sheet, FRC_ROW_INCOMPLETE);
    if (excluded + filtered + incomplete == 0)
        frc_sheet_ask(sheet, place,
                      _("A calibration needs at least %d tests, and the table has %u. Add more "
                        "pairs of $r_e$ and $r_t$."),
                      FRC_MIN_TESTS, self->used->len);
    else
        frc_sheet_ask(sheet, place,
                      _("A calibration needs at least %d tests, and the table leaves %u (excluded: "
                        "%u, filtered out: %u, incomplete: %u). Add tests, or bring some back."),
                      FRC_MIN_TESTS, self->used->len, excluded, filtered, incomplete);
}

static gboolean has_too_many_groups(const GArray *tests)
{
    g_autoptr(GHashTable) groups = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < tests->len && g_hash_table_size(groups) <= FRC_MAX_GROUPS; i++) {
        if (frc_test_at(tests, i)->group)
            g_hash_table_add(groups, (char *)frc_test_at(tests, i)->group);
    }
    return g_hash_table_size(groups) > FRC_MAX_GROUPS;
}

static void describe_tests(const Reader *reader, GArray *tests)
{
    for (guint i = 0; i < tests->len; i++)
        describe_test(reader, &g_array_index(tests, FrcTest, i));
}

void frc_test_set_init(FrcTestSet *self, const FrcDossier *dossier, const FrcModel *model,
                       FrcSheet *sheet)
{
    *self = (FrcTestSet){
        .used = g_array_new(FALSE, FALSE, sizeof(FrcTest)),
        .excluded = g_array_new(FALSE, FALSE, sizeof(FrcTest)),
    };
    if (frc_dossier_has_stated_statistics(dossier))
        return;
    if (dossier->tests->columns->len == 0) {
        frc_sheet_ask(sheet, (FrcPlace){.kind = FRC_PLACE_TESTS},
                      _("There are no tests. Give at least %d pairs of $r_e$ and $r_t$, or state "
                        "$n$, $b$ and $V_δ$."),
                      FRC_MIN_TESTS);
        return;
    }
    const gboolean has_columns = frc_test_columns_init(&self->columns, dossier, model, sheet);
    sheet->computes_r_t = self->columns.computes_r_t;
    if (!has_columns)
        return;

    g_auto(FrcSpecimen) specimen = {0};
    frc_specimen_init(&specimen, model);
    const Reader reader = {self, dossier, dossier->tests, sheet, &specimen};
    for (guint row = 0; row < dossier->tests->rows->len; row++) {
        const FrcRowOutcome outcome = read_row(&reader, row);
        g_array_append_val(sheet->rows, outcome);
    }
    /* The texts take longer than all the reading, and a sheet that is refused shows none. */
    if (!has_too_many_groups(self->used)) {
        describe_tests(&reader, self->used);
        describe_tests(&reader, self->excluded);
    }
    if (self->used->len + frc_sheet_count_rows(sheet, FRC_ROW_INVALID) < FRC_MIN_TESTS)
        ask_for_more_tests(self, sheet);
}

void frc_test_set_read_rival(const FrcTestSet *self, const FrcDossier *dossier, guint rival,
                             GArray *tests, FrcSheet *sheet)
{
    const Reader reader = {self, dossier, dossier->tests, sheet, NULL};
    const FrcBoundColumn bound = g_array_index(self->columns.rivals, FrcBoundColumn, rival);
    for (guint i = 0; i < self->used->len; i++) {
        FrcTest test = *frc_test_at(self->used, i);
        if (read_resistance(&reader, test.row, bound.column, TRUE, &test.r_t) != FRC_ROW_USED)
            continue;
        test.r_t *= bound.factor;
        test.ratio = test.r_e / test.r_t;
        describe_test(&reader, &test);
        g_array_append_val(tests, test);
    }
}

void frc_test_set_clear(FrcTestSet *self)
{
    frc_test_columns_clear(&self->columns);
    g_clear_pointer(&self->used, g_array_unref);
    g_clear_pointer(&self->excluded, g_array_unref);
}
