/* How a single property moves with the other columns of numbers. */
#include "frc-property-private.h"

#include "frc-text.h"

#include <gsl/gsl_sort.h>

enum {
    MAX_PARTNERS = 12
};

/* The tests that have a number in both columns, in the order of the table. */
typedef struct {
    guint column;
    const char *title;
    GArray *own;   /* double */
    GArray *other; /* double */
    GArray *rows;  /* guint */
    double rho;
} Pairs;

static void pairs_clear(Pairs *pairs)
{
    g_array_unref(pairs->own);
    g_array_unref(pairs->other);
    g_array_unref(pairs->rows);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pairs, pairs_clear)

static double *get_numbers(const GArray *numbers)
{
    return numbers->len > 0 ? &g_array_index(numbers, double, 0) : NULL;
}

static Pairs read_pairs(const FrcPropertyStudy *self, guint column)
{
    const FrcTable *table = self->dossier->tests;
    Pairs pairs = {
        .column = column,
        .title =
            frc_sheet_take(self->sheet, frc_column_dup_title(frc_table_get_column(table, column))),
        .own = g_array_new(FALSE, FALSE, sizeof(double)),
        .other = g_array_new(FALSE, FALSE, sizeof(double)),
        .rows = g_array_new(FALSE, FALSE, sizeof(guint)),
    };
    for (guint i = 0; i < self->values.used->len; i++) {
        const FrcValue *value = frc_value_at(self->values.used, i);
        double other;
        if (self->main->name && g_strcmp0(value->group, self->main->name) != 0)
            continue;
        if (frc_cell_read(frc_table_get_cell(table, value->row, column), &other) != FRC_CELL_NUMBER)
            continue;
        g_array_append_vals(pairs.own, &value->value, 1);
        g_array_append_val(pairs.other, other);
        g_array_append_vals(pairs.rows, &value->row, 1);
    }
    pairs.rho = frc_correlation(get_numbers(pairs.own), get_numbers(pairs.other), pairs.rows->len);
    return pairs;
}

/* Whether nearly every step down the column lies within these bounds. */
static gboolean mostly_steps(const GArray *numbers, double least, double greatest)
{
    guint count = 0;
    for (guint i = 1; i < numbers->len; i++) {
        const double step =
            g_array_index(numbers, double, i) - g_array_index(numbers, double, i - 1);
        count += step >= least && step <= greatest;
    }
    return count >= 0.85 * (numbers->len - 1);
}

/* Reports often sort each column on its own, which makes any two look correlated. */
static gboolean seem_sorted_apart(const Pairs *pairs)
{
    return pairs->rows->len >= 6 && mostly_steps(pairs->own, 0, INFINITY) &&
           mostly_steps(pairs->other, 0, INFINITY);
}

static FrcFigure *plot(const FrcPropertyStudy *self, const Pairs *pairs)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "property-correlation",
        .variant = pairs->title,
        .title = _("Against another column"),
        .description = TEXT(self, _("The values against %s"), pairs->title),
        .caption = seem_sorted_apart(pairs)
                       ? _("Both columns ascend. If each was sorted on its own, the rows are not "
                           "specimens and $ρ$ means nothing.")
                       : NULL,
        .x = {.title = pairs->title},
        .y = {.title = self->values.title},
    });
    FrcLayer *layer = frc_figure_add_layer(
        figure,
        (FrcLayer){.ink = FRC_INK_SERIES, .legend = TEXT(self, "$ρ$ = %s", FRC_NUM(pairs->rho))});
    for (guint i = 0; i < pairs->rows->len; i++)
        frc_layer_add_point(layer, (FrcPoint){g_array_index(pairs->other, double, i),
                                              g_array_index(pairs->own, double, i),
                                              (int)g_array_index(pairs->rows, guint, i), NULL});
    return figure;
}

/* A column that has no variable yet gets one, of the property's law if its values allow it. */
static char *dup_variable_name(const FrcPropertyStudy *self, FrcDossier *offer, guint column,
                               const GArray *numbers)
{
    const FrcVariable *present = frc_property_find_variable(self, column);
    if (present && present->family != FRC_FAMILY_CONSTANT)
        return g_strdup(present->name);
    g_autofree double *sorted = g_memdup2(numbers->data, numbers->len * sizeof(double));
    gsl_sort(sorted, 1, numbers->len);
    const FrcFit fit =
        frc_fit(self->is_lognormal && sorted[0] > 0 ? FRC_FAMILY_LOGNORMAL : FRC_FAMILY_NORMAL,
                sorted, numbers->len);
    return g_strdup(frc_property_offer_variable(self, offer, column, &fit, numbers->len)->name);
}

static void add_offer(const FrcPropertyStudy *self, FrcStep *step, const Pairs *pairs)
{
    const char *name = frc_table_get_column(self->dossier->tests, pairs->column)->name;
    FrcDossier *offer = frc_step_add_offer(
        step,
        TEXT(self, seem_sorted_apart(pairs) ? _("Doubtful $ρ$ with %s") : _("Correlation with %s"),
             frc_sheet_take(self->sheet, frc_text_dup_name(name))));
    FrcCorrelation *correlation =
        (FrcCorrelation *)frc_dossier_add_record(offer, FRC_ELEMENT_CORRELATION);
    correlation->a = dup_variable_name(self, offer, self->values.column, pairs->own);
    correlation->b = dup_variable_name(self, offer, pairs->column, pairs->other);
    correlation->rho = round(1000 * pairs->rho) / 1000;
}

static void add_row(const FrcPropertyStudy *self, FrcSheetTable *table, FrcResult *list,
                    const Pairs *pairs)
{
    const FrcTestOutcome test = frc_correlation_test(pairs->rho, pairs->rows->len);
    const char *finding = frc_test_rejects(test) ? _("significant") : _("not significant");
    const FrcSheetCell cells[] = {
        frc_text_cell(pairs->title),
        frc_text_cell(seem_sorted_apart(pairs) ? _("doubtful: both ascend") : finding),
        frc_count_cell(self->sheet, pairs->rows->len),
        frc_number_cell(self->sheet, pairs->rho),
        frc_number_cell(self->sheet, test.statistic),
        frc_number_cell(self->sheet, test.limit),
    };
    frc_sheet_table_add_row(table, cells);
    FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
    g_autofree char *name = frc_table_dup_reference(self->dossier->tests, pairs->column);
    frc_result_add_text(item, "name", name);
    item->title = pairs->title;
    frc_result_add_quantity(item, (FrcQuantity){"rho", N_("Correlation $ρ$"), .value = pairs->rho});
    frc_result_add_truth(item, "significant", frc_test_rejects(test));
}

void frc_property_add_correlations(const FrcPropertyStudy *self, FrcStep *step)
{
    const FrcTable *tests = self->dossier->tests;
    const char *const header[] = {_("Column"),
                                  _("At 5\u00a0%"),
                                  "$n$",
                                  "$ρ$",
                                  "$t = |ρ|·\\sqrt{(n − 2)/(1 − ρ^2)}$",
                                  _("Limit"),
                                  NULL};
    FrcResult *list = frc_result_add(self->results, "correlations", FRC_RESULT_LIST);
    FrcSheetTable *table = NULL;
    for (guint column = 0; column < tests->columns->len && list->children->len < MAX_PARTNERS;
         column++) {
        if ((int)column == self->values.column || (int)column == self->values.group_column ||
            !frc_table_column_is_numeric(tests, column))
            continue;
        g_auto(Pairs) pairs = read_pairs(self, column);
        const gboolean is_running_number = mostly_steps(pairs.other, 1, 1);
        if (isnan(pairs.rho) || is_running_number)
            continue;
        if (!table)
            table = frc_step_add_table(
                step, "property-correlations",
                frc_property_entitle(self, _("Correlation with other columns")), 2, header);
        add_row(self, table, list, &pairs);
        frc_step_add_figure(step, plot(self, &pairs));
        if (fabs(pairs.rho) < 0.9995)
            add_offer(self, step, &pairs);
    }
}
