#include "frc-values.h"

#include "frc-roles.h"
#include "frc-rows.h"
#include "frc-wording.h"

enum {
    MAX_NAMED_ROWS = 12
};

/* Squares of values within these bounds cannot overflow. */
static const double LEAST_VALUE = 1e-30;
static const double GREATEST_VALUE = 1e30;

FrcValues frc_values_make(const FrcDossier *dossier, FrcSheet *sheet)
{
    return (FrcValues){
        .sheet = sheet,
        .table = dossier->tests,
        .column = FRC_NO_COLUMN,
        .group_column = FRC_NO_COLUMN,
        .label_column = frc_roles_find(dossier).columns[FRC_ROLE_LABEL],
        .title = _("Value $x$"),
        .used = g_array_new(FALSE, FALSE, sizeof(FrcValue)),
        .excluded = g_array_new(FALSE, FALSE, sizeof(FrcValue)),
        .gaps = g_array_new(FALSE, FALSE, sizeof(guint)),
    };
}

void frc_values_clear(FrcValues *self)
{
    g_clear_pointer(&self->used, g_array_unref);
    g_clear_pointer(&self->excluded, g_array_unref);
    g_clear_pointer(&self->gaps, g_array_unref);
}

static int find_column(const FrcValues *self, const FrcDossier *dossier, FrcOptionId option)
{
    g_autofree char *name =
        option == FRC_N_OPTIONS ? NULL : frc_dossier_dup_value(dossier, frc_field_of(option, 0));
    return name ? frc_rows_find_column(self->table, name, frc_place_of_option(option, 0),
                                       self->sheet)
                : FRC_NO_COLUMN;
}

static void refuse_cell(const FrcValues *self, guint row, guint column, const char *reason)
{
    const FrcPlace place = {.kind = FRC_PLACE_CELL, .row = row, .column = column};
    frc_rows_refuse_cell(self->table,
                         frc_rows_name(self->table, self->label_column, row, self->sheet), place,
                         reason, self->sheet);
}

static const char *find_fault(FrcCellKind kind, double value, const char *positive_reason)
{
    if (kind == FRC_CELL_TEXT)
        return frc_rows_get_unreadable_reason();
    if (value <= 0 && positive_reason)
        return positive_reason;
    if (value != 0 && (fabs(value) < LEAST_VALUE || fabs(value) > GREATEST_VALUE))
        return _("is too large or too small to calculate with. Correct it, or exclude the test.");
    return NULL;
}

static FrcRowState read_cell(const FrcValues *self, guint row, gboolean counts,
                             const char *positive_reason)
{
    FrcValue value = {.row = row};
    const FrcCellKind kind =
        frc_cell_read(frc_table_get_cell(self->table, row, self->column), &value.value);
    if (kind == FRC_CELL_MISSING)
        return FRC_ROW_INCOMPLETE;
    const char *fault = find_fault(kind, value.value, positive_reason);
    if (fault && counts)
        refuse_cell(self, row, self->column, fault);
    if (fault)
        return FRC_ROW_INVALID;

    const char *group = self->group_column == FRC_NO_COLUMN
                            ? ""
                            : frc_table_get_cell(self->table, row, self->group_column);
    value.group = frc_cell_is_blank(group) ? NULL : group;
    g_array_append_val(counts ? self->used : self->excluded, value);
    return FRC_ROW_USED;
}

static FrcRowState read_row(const FrcValues *self, const FrcDossier *dossier,
                            const GArray *filtered, guint row, const char *positive_reason)
{
    if (frc_table_row_is_empty(self->table, row))
        return FRC_ROW_EMPTY;
    const gboolean counts = !frc_table_get_row(self->table, row)->excluded;
    int unreadable;
    FrcRowState state = frc_rows_apply_filters(dossier, filtered, row, &unreadable);
    if (unreadable != FRC_NO_COLUMN && counts)
        refuse_cell(self, row, unreadable, frc_rows_get_unreadable_reason());
    if (state == FRC_ROW_USED)
        state = read_cell(self, row, counts, positive_reason);
    if (state == FRC_ROW_INCOMPLETE && counts)
        g_array_append_val(self->gaps, row);
    return counts ? state : FRC_ROW_EXCLUDED;
}

gboolean frc_values_read(FrcValues *self, const FrcDossier *dossier, FrcValuesRequest request)
{
    FrcSheet *sheet = self->sheet;
    const guint earlier_problems = sheet->problems->len;
    g_autoptr(GArray) filtered = g_array_new(FALSE, FALSE, sizeof(int));
    self->column = find_column(self, dossier, request.column);
    self->group_column = find_column(self, dossier, request.group);
    frc_rows_find_filtered(dossier, filtered, sheet);
    if (sheet->problems->len > earlier_problems)
        return FALSE;

    const FrcColumn *column = frc_table_get_column(self->table, self->column);
    self->title = frc_sheet_take(sheet, frc_column_dup_title(column));
    self->unit =
        column->unit ? TEXT(self, "\\text{%s}", frc_sheet_quote(sheet, column->unit)) : NULL;
    if (self->label_column == self->column)
        self->label_column = FRC_NO_COLUMN;
    const gboolean tells_rows = sheet->lacks_calibration && sheet->rows->len == 0;
    for (guint row = 0; row < self->table->rows->len; row++) {
        const FrcRowOutcome outcome = {
            .state = read_row(self, dossier, filtered, row, request.positive_reason),
            .ratio = NAN,
            .r_t = NAN,
            .error = NAN};
        if (tells_rows)
            g_array_append_val(sheet->rows, outcome);
    }
    return sheet->problems->len == earlier_problems;
}

const char *frc_values_show(const FrcValues *self, double value)
{
    return self->unit && isfinite(value) ? TEXT(self, "%s\u00a0$%s$", FRC_NUM(value), self->unit)
                                         : NUMBER(self, value);
}

const char *frc_values_describe(const FrcValues *self, const FrcValue *value)
{
    return TEXT(self, "%s\n%s",
                frc_rows_name(self->table, self->label_column, value->row, self->sheet),
                FRC_GIVEN(value->value));
}

static void add_points(const FrcValues *self, FrcFigure *figure, const GArray *values,
                       FrcLayer style)
{
    style.legend = TEXT(self, "%s (%u)", style.legend, values->len);
    FrcLayer *layer = frc_figure_add_layer(figure, style);
    for (guint i = 0; i < values->len; i++) {
        const FrcValue *value = frc_value_at(values, i);
        frc_layer_add_point(layer,
                            (FrcPoint){value->row + (figure->x.categories ? 0 : 1), value->value,
                                       (int)value->row, frc_values_describe(self, value)});
    }
}

FrcFigure *frc_values_plot(const FrcValues *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "values",
        .title = _("The test results"),
        .description =
            _("Each value against its row of the table, with the levels that follow from them"),
        .x = {.title = _("Row of the table"), .includes_zero = TRUE},
        .y = {.title = self->title},
    });
    /* A short axis of numbers would show half rows. */
    for (guint row = 0; self->table->rows->len <= MAX_NAMED_ROWS && row < self->table->rows->len;
         row++)
        frc_axis_add_category(&figure->x, TEXT(self, "%u", row + 1));
    if (self->used->len + self->excluded->len == 0)
        figure->placeholder = _("Each value appears here as a point.");
    add_points(self, figure, self->used, (FrcLayer){.ink = FRC_INK_SERIES, .legend = _("tests")});
    add_points(self, figure, self->excluded,
               (FrcLayer){.is_hollow = TRUE, .legend = _("excluded")});
    return figure;
}

void frc_values_add_level(FrcFigure *figure, const char *label, FrcDash dash, double level)
{
    const FrcLayer style = {
        .kind = FRC_LAYER_LEVEL, .ink = FRC_INK_ANNEX_D, .dash = dash, .label = label};
    if (isfinite(level))
        frc_layer_add(frc_figure_add_layer(figure, style), 0, level);
}

void frc_values_offer_diagram(FrcSheet *sheet, FrcFigure *figure)
{
    if (frc_sheet_wants_diagram(sheet))
        sheet->diagram = figure;
    else
        frc_figure_free(figure);
}
