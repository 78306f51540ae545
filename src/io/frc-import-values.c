#include "frc-import-values.h"

#include "frc-error.h"
#include "frc-export.h"
#include "frc-percentage.h"

#include <glib/gi18n.h>

enum {
    LONGEST_QUOTE = 60
};

typedef struct {
    const GPtrArray *lines; /* const FrcRawLine, or NULL for an empty row */
    const GArray *places;   /* guint */
    gboolean comma_separates;
    GArray *warnings; /* FrcImportWarning, or NULL */
} Source;

static void add_evidence(FrcDecimalEvidence *evidence, FrcRawCell cell)
{
    if (cell.kind != FRC_CELL_NUMBER)
        return;
    if (cell.origin == FRC_ORIGIN_TEXT)
        frc_decimal_evidence_add(evidence, cell.text);
    else
        evidence->unmarked++;
}

static gboolean find_decimal_sign(const Source *source, const GArray *deciding,
                                  FrcDecimalSign *sign, GError **error)
{
    if (*sign != FRC_DECIMAL_UNKNOWN)
        return TRUE;
    FrcDecimalEvidence evidence = {0};
    for (guint row = 0; row < source->lines->len; row++) {
        for (guint i = 0; i < deciding->len; i++)
            add_evidence(&evidence, frc_raw_line_get(source->lines->pdata[row],
                                                     g_array_index(deciding, guint, i)));
    }
    /* Whole numbers say nothing, and then each other column speaks for itself. */
    if (!evidence.doubtful_example && evidence.with_point + evidence.with_comma == 0)
        return TRUE;

    *sign = frc_decimal_evidence_judge(&evidence, source->comma_separates);
    const gboolean is_proved =
        evidence.with_point + evidence.with_comma > 0 || source->comma_separates;
    if (*sign != FRC_DECIMAL_UNKNOWN && !is_proved)
        frc_import_warn(source->warnings, FRC_IMPORT_DETAIL, "guessed-decimal-sign",
                        _("Every number has a mark as in “%s”, so that mark is taken as the "
                          "decimal sign and not as a mark of thousands."),
                        evidence.doubtful_example);
    if (*sign != FRC_DECIMAL_UNKNOWN)
        return TRUE;
    FrcPlainNumber by_point;
    FrcPlainNumber by_comma;
    frc_decimal_read(evidence.doubtful_example, FRC_DECIMAL_POINT, &by_point);
    frc_decimal_read(evidence.doubtful_example, FRC_DECIMAL_COMMA, &by_comma);
    return frc_fail(
        error, FRC_ERROR_DECIMAL_SIGN,
        _("“%s” means %s if the decimal sign is a point, and %s if it is a comma. The other "
          "numbers do not tell which."),
        evidence.doubtful_example, by_point.text, by_comma.text);
}

/* What becomes of a column's percentages. */
typedef enum {
    PERCENTAGES_KEPT,      /* as text, or as the number that a workbook stores */
    PERCENTAGES_RESPELT,   /* as text with a decimal point, for a paste whose column is not known */
    PERCENTAGES_CONVERTED, /* to the column's unit */
} Percentages;

/* What is known of a column while the rows are copied. */
typedef struct {
    FrcDecimalSign sign;
    gboolean is_measured;
    FrcRawCell merged; /* a cell from above that reaches down… */
    guint merged_end;  /* …to the line with this number */
    Percentages percentages;
    const char *unit;
    FrcPlainNumber number;
} ColumnState;

static ColumnState *start_columns(const Source *source, FrcDecimalSign sign)
{
    const guint count = source->places->len;
    g_autofree FrcDecimalEvidence *evidence = g_new0(FrcDecimalEvidence, count);
    for (guint row = 0; sign == FRC_DECIMAL_UNKNOWN && row < source->lines->len; row++) {
        for (guint i = 0; i < count; i++)
            add_evidence(&evidence[i], frc_raw_line_get(source->lines->pdata[row],
                                                        g_array_index(source->places, guint, i)));
    }
    ColumnState *states = g_new0(ColumnState, count);
    for (guint i = 0; i < count; i++)
        states[i].sign = sign != FRC_DECIMAL_UNKNOWN
                             ? sign
                             : frc_decimal_evidence_judge(&evidence[i], source->comma_separates);
    return states;
}

static const char *spell_percentage(FrcRawCell cell, ColumnState *state)
{
    FrcPlainNumber *number = &state->number;
    if (state->percentages == PERCENTAGES_KEPT)
        return cell.text;
    if (state->percentages == PERCENTAGES_CONVERTED)
        frc_percentage_convert(number, state->unit);
    else
        g_strlcat(number->text, number->percent_places == 2 ? "%" : "‰", sizeof number->text);
    return number->text;
}

/* NULL for an empty cell. A number that the sign cannot read stays as it is written, and is text.
 */
static const char *spell_cell(FrcRawCell cell, ColumnState *state)
{
    if (!*cell.text)
        return NULL;
    if (cell.origin == FRC_ORIGIN_PERCENTAGE &&
        frc_decimal_read(cell.text, FRC_DECIMAL_POINT, &state->number))
        return spell_percentage(cell, state);
    if (cell.origin != FRC_ORIGIN_TEXT)
        return cell.text;
    if (cell.kind != FRC_CELL_NUMBER)
        return frc_export_skip_guard(cell.text);
    if (state->sign == FRC_DECIMAL_UNKNOWN ||
        !frc_decimal_read(cell.text, state->sign, &state->number))
        return cell.text;
    return state->number.percent_places > 0 ? spell_percentage(cell, state) : state->number.text;
}

/* A merged group, dimension or prediction holds for each of its rows, but a test counts once. */
static void append_line(FrcTable *table, const Source *source, const FrcRawLine *line,
                        ColumnState *states)
{
    const char *texts[FRC_MAX_COLUMNS];
    for (guint i = 0; i < source->places->len; i++) {
        FrcRawCell cell = frc_raw_line_get(line, g_array_index(source->places, guint, i));
        const gboolean is_covered =
            line && states[i].merged.text && line->number <= states[i].merged_end;
        if (!*cell.text && is_covered && line->n_numbers > 0 && !states[i].is_measured)
            cell = states[i].merged;
        texts[i] = spell_cell(cell, &states[i]);
    }
    frc_table_append_cells(table, line ? line->number : 0, texts);
}

static int compare_numbers(gconstpointer first, gconstpointer second)
{
    const guint a = *(const guint *)first;
    const guint b = *(const guint *)second;
    return (a > b) - (a < b);
}

static int compare_merges(gconstpointer first, gconstpointer second)
{
    const FrcMerge *a = first;
    const FrcMerge *b = second;
    return compare_numbers(&a->first_row, &b->first_row);
}

/* Those that reach down from a row below the header, from top to bottom. */
static GArray *list_merges(const FrcImportLayout *layout)
{
    const GArray *all = frc_cells_get_merges(layout->cells);
    const guint first_row = layout->header.names ? layout->header.names->number : 0;
    GArray *merges = g_array_new(FALSE, FALSE, sizeof(FrcMerge));
    for (guint i = 0; i < all->len; i++) {
        const FrcMerge range = g_array_index(all, FrcMerge, i);
        if (range.first_row >= first_row && range.last_row > range.first_row)
            g_array_append_val(merges, range);
    }
    g_array_sort(merges, compare_merges);
    return merges;
}

static void start_merge(const FrcImportLayout *layout, FrcMerge range, ColumnState *states)
{
    guint index;
    if (!g_array_binary_search(layout->places, &range.first_column, compare_numbers, &index))
        return;
    const FrcRawLine *top = frc_cells_find_line(layout->cells, range.first_row + 1);
    states[index].merged = frc_raw_line_get(top, range.first_column);
    states[index].merged_end = range.last_row + 1;
}

static gboolean check_calculated(const FrcImportLayout *layout, guint place, GError **error)
{
    for (guint row = 0; !layout->separator && row < layout->tests->len; row++) {
        const FrcRawLine *line = layout->tests->pdata[row];
        const FrcRawCell cell = frc_raw_line_get(line, place);
        if (cell.origin != FRC_ORIGIN_UNCALCULATED)
            continue;
        g_autofree char *name = frc_cells_dup_name(line->number - 1, place);
        g_autofree char *formula =
            g_utf8_substring(cell.text, 0, MIN(g_utf8_strlen(cell.text, -1), LONGEST_QUOTE));
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("Cell %s holds the formula “%s” but no result of it. Open the workbook "
                          "in a spreadsheet, let it calculate, and save it again."),
                        name, formula);
    }
    return TRUE;
}

static gboolean check_formulas(const FrcImportLayout *layout, const FrcNeeds *needs, GError **error)
{
    for (guint i = 0; i < layout->in_use->len; i++) {
        if (!check_calculated(layout, g_array_index(layout->in_use, guint, i), error))
            return FALSE;
    }
    const gboolean is_bare_pair = !layout->header.names && layout->places->len == 2;
    for (guint i = 0; i < layout->places->len; i++) {
        const gboolean is_needed =
            is_bare_pair || frc_needs_name(needs, &g_array_index(layout->columns, FrcColumn, i));
        if (is_needed && !check_calculated(layout, g_array_index(layout->places, guint, i), error))
            return FALSE;
    }
    return TRUE;
}

static void append_column(FrcTable *table, const char *name, const char *unit)
{
    const guint index = table->columns->len;
    char *own_name = *name ? g_strdup(name) : g_strdup_printf(_("column %u"), index + 1);
    frc_table_insert_column(table, index, (FrcColumn){own_name, g_strdup(unit)});
}

FrcTable *frc_import_make_table(const FrcImportLayout *layout, const FrcNeeds *needs,
                                FrcDecimalSign *sign, GArray *warnings, GError **error)
{
    const Source source = {layout->tests, layout->places, layout->separator == ',', warnings};
    const GArray *deciding = layout->in_use->len > 0 ? layout->in_use : layout->places;
    if (!check_formulas(layout, needs, error) || !find_decimal_sign(&source, deciding, sign, error))
        return NULL;

    FrcTable *table = frc_table_new();
    g_autofree ColumnState *states = start_columns(&source, *sign);
    for (guint i = 0; i < layout->columns->len; i++) {
        const FrcColumn *column = &g_array_index(layout->columns, FrcColumn, i);
        const FrcRole role = frc_needs_get_role(needs, column);
        states[i].is_measured = role == FRC_ROLE_MEASURED || role == FRC_ROLE_RATIO;
        const FrcPercentagePlan plan = frc_percentage_plan(layout, i, needs, warnings);
        states[i].percentages = plan.converts ? PERCENTAGES_CONVERTED : PERCENTAGES_KEPT;
        states[i].unit = plan.unit;
        append_column(table, column->name, plan.unit);
    }
    g_autoptr(GArray) merges = list_merges(layout);
    guint next = 0;
    for (guint row = 0; row < layout->tests->len; row++) {
        const FrcRawLine *line = layout->tests->pdata[row];
        for (; next < merges->len && g_array_index(merges, FrcMerge, next).first_row < line->number;
             next++)
            start_merge(layout, g_array_index(merges, FrcMerge, next), states);
        append_line(table, &source, line, states);
    }
    return table;
}

static FrcTable *make_block(const FrcCells *cells, guint n_rows, guint n_columns,
                            FrcDecimalSign sign, GError **error)
{
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    g_ptr_array_set_size(lines, (int)n_rows);
    for (guint i = 0; i < frc_cells_count_lines(cells); i++)
        lines->pdata[frc_cells_get_line(cells, i)->position] =
            (FrcRawLine *)frc_cells_get_line(cells, i);
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint place = 0; place < n_columns; place++)
        g_array_append_val(places, place);
    const Source source = {lines, places, FALSE, NULL};
    if (!find_decimal_sign(&source, places, &sign, error))
        return NULL;

    FrcTable *table = frc_table_new();
    g_autofree ColumnState *states = start_columns(&source, sign);
    for (guint column = 0; column < n_columns; column++) {
        append_column(table, "", NULL);
        states[column].percentages = PERCENTAGES_RESPELT;
    }
    for (guint row = 0; row < n_rows; row++)
        append_line(table, &source, lines->pdata[row], states);
    return table;
}

FrcTable *frc_import_block(const char *text, FrcDecimalSign sign, GError **error)
{
    /* Spreadsheets copy with tabs. A comma or a blank belongs to its cell. */
    g_autoptr(FrcCells) cells = frc_cells_new();
    if (!frc_delimited_split(text, '\t', cells, error))
        return NULL;
    guint n_rows;
    guint n_columns;
    frc_cells_get_extent(cells, &n_rows, &n_columns);
    if (n_rows > FRC_MAX_ROWS || n_columns > FRC_MAX_COLUMNS) {
        frc_cells_refuse_size(error);
        return NULL;
    }
    return make_block(cells, n_rows, n_columns, sign, error);
}
