/* The virtual tests on the sheet. */
#include "frc-virtual-tests.h"

#include "frc-roles.h"
#include "frc-study-edits.h"
#include "frc-variable-sheet.h"

#include <gsl/gsl_statistics_double.h>

enum {
    MAX_DRAWN_PATHS = 40
};

/* Of the tests that have a result. */
typedef struct {
    guint n;
    double mean; /* kN */
    double cov;
    double ratio_mean;
    double ratio_cov;
} Summary;

static Summary summarise(const FrcVirtualStudy *self, guint first, guint count)
{
    g_autofree double *loads = g_new(double, count);
    g_autofree double *ratios = g_new(double, count);
    guint n = 0;
    for (const FrcVirtualTest *test = &self->tests[first]; test < &self->tests[first + count];
         test++) {
        if (test->failure)
            continue;
        loads[n] = test->path.peak.load / 1000;
        ratios[n++] = test->path.peak.load / test->prediction;
    }
    Summary summary = {n, NAN, NAN, NAN, NAN};
    if (n > 0) {
        summary.mean = gsl_stats_mean(loads, 1, n);
        summary.ratio_mean = gsl_stats_mean(ratios, 1, n);
    }
    if (n > 1) {
        summary.cov = gsl_stats_sd(loads, 1, n) / summary.mean;
        summary.ratio_cov = gsl_stats_sd(ratios, 1, n) / summary.ratio_mean;
    }
    return summary;
}

static const char *name_series(const FrcVirtualStudy *self, guint series)
{
    return TEXT(self, "$\\bar{λ}$ = %s",
                FRC_GIVEN(g_array_index(self->slendernesses, double, series)));
}

static FrcLayer style_series(const FrcVirtualStudy *self, guint index, FrcLayerKind kind)
{
    return (FrcLayer){.kind = kind,
                      .ink = FRC_INK_SERIES,
                      .series = index / (guint)self->options->count,
                      .line_width = 0.8,
                      .is_simulated = TRUE};
}

static FrcFigure *plot_paths(const FrcVirtualStudy *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "load-paths",
        .title = _("Load and deflection, computed"),
        .description = _(
            "The load of each specimen against its deflection in the middle, until past its peak"),
        .is_pending = !self->tests,
        .x = {.title = _("Deflection $w$ [mm]"), .includes_zero = TRUE},
        .y = {.title = _("Load $N$ [kN]"), .includes_zero = TRUE},
    });
    for (guint i = 0; self->tests && i < self->n_tests; i++) {
        const guint place = i % (guint)self->options->count;
        if (place >= MAX_DRAWN_PATHS || !self->tests[i].path.points)
            continue;
        FrcLayer *layer = frc_figure_add_layer(figure, style_series(self, i, FRC_LAYER_CURVE));
        layer->legend = place == 0 ? name_series(self, layer->series) : NULL;
        const GArray *points = self->tests[i].path.points;
        for (guint j = 0; j < points->len; j++) {
            const FrcPathPoint *point = &g_array_index(points, FrcPathPoint, j);
            frc_layer_add(layer, point->deflection, point->load / 1000);
        }
    }
    if (self->options->count > MAX_DRAWN_PATHS)
        figure->caption = TEXT(self, _("The first %d of each slenderness."), MAX_DRAWN_PATHS);
    return figure;
}

static void draw_rules(const FrcVirtualStudy *self, FrcFigure *figure)
{
    static const double spacing = 0.02;
    double end = 2;
    for (guint i = 0; i < self->slendernesses->len; i++)
        end = fmax(end, 1.25 * g_array_index(self->slendernesses, double, i));
    FrcLayer *ideal = frc_figure_add_layer(figure, (FrcLayer){.kind = FRC_LAYER_CURVE,
                                                              .dash = FRC_DASH_DASHED,
                                                              .legend = _("perfect column")});
    FrcLayer *rule = frc_figure_add_layer(
        figure,
        (FrcLayer){.kind = FRC_LAYER_CURVE,
                   .ink = FRC_INK_ANNEX_D,
                   .legend = TEXT(self, "EN 1993-1-1, $α$ = %s", FRC_GIVEN(self->imperfection))});
    for (guint i = 0; i * spacing <= end; i++) {
        frc_layer_add(ideal, i * spacing, fmin(1, pow(i * spacing, -2)));
        frc_layer_add(rule, i * spacing, frc_steel_reduce(i * spacing, self->imperfection));
    }
}

static FrcFigure *plot_buckling_curve(const FrcVirtualStudy *self)
{
    FrcFigure *figure = frc_figure_new((FrcFigure){
        .id = "buckling-curve",
        .title = _("Tests and buckling curve"),
        .description =
            _("Each peak load over the specimen’s squash load, against its own slenderness"),
        .is_pending = !self->tests,
        .x = {.title = _("Slenderness $\\bar{λ}$"), .includes_zero = TRUE},
        .y = {.title = "$r_e/(A·f_y)$", .includes_zero = TRUE},
    });
    FrcLayer *layer = NULL;
    for (guint i = 0; self->tests && i < self->n_tests; i++) {
        const FrcVirtualTest *test = &self->tests[i];
        if (i % self->options->count == 0)
            layer = frc_figure_add_layer(figure, style_series(self, i, FRC_LAYER_POINTS));
        if (!test->failure)
            frc_layer_add_point(layer, (FrcPoint){test->own_slenderness,
                                                  test->path.peak.load / test->squash_load,
                                                  FRC_NO_ROW, TEXT(self, "V%u", i + 1)});
    }
    draw_rules(self, figure);
    return figure;
}

static void add_summary(FrcResult *result, Summary summary)
{
    frc_result_add_counted(result,
                           (FrcQuantity){"n", N_("Number of tests $n$"), .value = summary.n});
    /* A peak is that of the steps, which another release may take otherwise. */
    static const double step_error = 1e-4;
    const FrcQuantity quantities[] = {
        {"ratio_mean", N_("Mean of $r_e/r_t$"), FRC_RISK_TOO_HIGH, summary.ratio_mean,
         .search_error = step_error},
        {"ratio_cov", N_("CoV of $r_e/r_t$"), FRC_RISK_TOO_LOW, summary.ratio_cov,
         .search_error = step_error},
    };
    frc_result_add_quantities(result, quantities, G_N_ELEMENTS(quantities));
}

static void add_series(const FrcVirtualStudy *self, FrcStep *step, FrcResult *result)
{
    const char *const header[] = {"$\\bar{λ}$",         "$L$ [mm]",   "$n$",
                                  _("Mean $r_e$ [kN]"), _("Its CoV"), _("Mean of $r_e/r_t$"),
                                  _("Its CoV"),         NULL};
    FrcSheetTable *table =
        frc_step_add_table(step, "virtual-tests", _("Each slenderness"), 0, header);
    FrcResult *list = frc_result_add(result, "series", FRC_RESULT_LIST);
    const guint count = (guint)self->options->count;
    for (guint first = 0; first < self->n_tests; first += count) {
        const FrcVirtualTest *test = &self->tests[first];
        const Summary summary = summarise(self, first, count);
        const FrcSheetCell cells[] = {
            frc_digits_cell(self->sheet, test->slenderness, FRC_GIVEN(test->slenderness)),
            frc_number_cell(self->sheet, test->length),
            frc_count_cell(self->sheet, summary.n),
            frc_number_cell(self->sheet, summary.mean),
            frc_number_cell(self->sheet, summary.cov),
            frc_number_cell(self->sheet, summary.ratio_mean),
            frc_number_cell(self->sheet, summary.ratio_cov)};
        frc_sheet_table_add_row(table, cells);
        FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
        item->title = name_series(self, first / count);
        frc_result_add_quantity(item, (FrcQuantity){"slenderness", N_("Slenderness $\\bar{λ}$"),
                                                    .value = test->slenderness});
        add_summary(item, summary);
    }
}

static gboolean is_same_cell(const char *one, const char *other)
{
    /* Another processor may round the last digit of the table the other way. */
    static const double tolerance = 1e-4;
    double numbers[2];
    const FrcCellKind kind = frc_cell_read(one, &numbers[0]);
    if (kind != frc_cell_read(other, &numbers[1]))
        return FALSE;
    return kind != FRC_CELL_NUMBER || fabs(numbers[0] - numbers[1]) <= tolerance * fabs(numbers[0]);
}

/* In any order, and among any others. */
static guint count_held(const FrcTable *computed, const FrcTable *tests)
{
    g_autofree int *columns = g_new(int, computed->columns->len);
    for (guint column = 0; column < computed->columns->len; column++) {
        if (frc_table_find_columns(tests, frc_table_get_column(computed, column)->name,
                                   &columns[column]) != 1)
            return 0;
    }
    g_autoptr(GHashTable) rows = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint row = 0; row < tests->rows->len; row++)
        g_hash_table_insert(rows, (char *)frc_table_get_cell(tests, row, columns[0]),
                            GUINT_TO_POINTER(row + 1));
    guint count = 0;
    for (guint row = 0; row < computed->rows->len; row++) {
        const guint twin =
            GPOINTER_TO_UINT(g_hash_table_lookup(rows, frc_table_get_cell(computed, row, 0)));
        gboolean is_held = twin > 0;
        for (guint column = 1; is_held && column < computed->columns->len; column++)
            is_held = is_same_cell(frc_table_get_cell(computed, row, column),
                                   frc_table_get_cell(tests, twin - 1, columns[column]));
        count += is_held;
    }
    return count;
}

static void offer_tests(const FrcVirtualStudy *self, FrcStep *step)
{
    g_autoptr(FrcTable) computed = frc_virtual_study_tabulate(self);
    const guint in_dossier = frc_table_count_computed(self->dossier->tests);
    if (in_dossier == self->n_tests &&
        count_held(computed, self->dossier->tests) == self->n_tests) {
        step->conclusion = _("These are the dossier’s tests. They are computed, not measured.");
        return;
    }
    if (in_dossier > 0)
        frc_sheet_warn(self->sheet, "tests-differ",
                       _("The dossier’s computed tests are not those that this study gives, and "
                         "the calibration uses the dossier’s. Fill the Tests page again."));
    step->offers_title = self->dossier->tests->rows->len > 0
                             ? _("In place of the present tests")
                             : _("To calibrate the buckling rule on them");
    FrcDossier *offer = frc_step_add_offer(step, _("Fill the Tests Page"));
    frc_dossier_set_tests(offer, g_steal_pointer(&computed));
    for (FrcSteelValue value = 0; value < FRC_N_STEEL_VALUES; value++) {
        FrcRecord *variable = &frc_dossier_add_variable(offer)->record;
        g_autofree char *heading = frc_specimen_dup_nominal_heading(value);
        frc_record_copy_options(variable,
                                &self->model.variables[self->variables[value]].source->record);
        frc_record_set(variable, FRC_OPTION_NOMINAL_COLUMN, heading, NULL);
    }
}

static void warn_of_failures(const FrcVirtualStudy *self, guint count)
{
    guint first = 0;
    while (!self->tests[first].failure)
        first++;
    frc_sheet_warn(
        self->sheet, "specimens-failed",
        _("%u of %u specimens have no resistance, and are excluded, which may bias the rest. The "
          "first is V%u: %s. Check the variables, or leave out the least slenderness."),
        count, self->n_tests, first + 1, self->tests[first].failure);
}

static void add_outcome(const FrcVirtualStudy *self, FrcStep *step, FrcCard *card)
{
    const Summary all = summarise(self, 0, self->n_tests);
    frc_card_add_line(card,
                      (FrcLine){.key = "virtual_tests.ratio_mean",
                                .label = _("Peak load over the rule’s resistance, on average"),
                                .formula = "\\frac{1}{n}·Σ \\frac{r_e}{χ·A·f_y}",
                                .value = all.ratio_mean,
                                .clause = "EN 1993-1-1, 6.3.1.2"});
    frc_card_add_line(card, (FrcLine){.key = "virtual_tests.ratio_cov",
                                      .label = _("Its CoV"),
                                      .symbol = "V",
                                      .value = all.ratio_cov});
    step->headlines[1].factor = TEXT(self, "$r_e/r_t$ = %s", FRC_NUM(all.ratio_mean));
    step->headlines[1].detail = TEXT(self, "$V$ = %s", FRC_NUM(all.ratio_cov));
    FrcResult *result = frc_result_add(self->sheet->results, "virtual_tests", FRC_RESULT_OBJECT);
    result->title = _("virtual tests");
    add_summary(result, all);
    add_series(self, step, result);
    if (all.n < self->n_tests)
        warn_of_failures(self, self->n_tests - all.n);
    offer_tests(self, step);
}

void frc_virtual_study_add_step(const FrcVirtualStudy *self)
{
    FrcStep *step = frc_study_begin(
        &frc_study_virtual_tests, self->sheet,
        (FrcStep){
            .clause = _("EN 1993-1-5:2006, Annex C"),
            .summary = TEXT(self, "$n$ = %u", self->n_tests),
            .conclusion = _("These tests are computed, not measured."),
            .headlines = {{_("Virtual tests"), TEXT(self, "$n$ = %u", self->n_tests),
                           _("computed, not measured")},
                          {.name = _("Against the rule")}},
        });
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_MONTE_CARLO);
    card->title = _("Fibre analysis with bow, eccentricity and residual stresses");
    card->is_pending = !self->tests;
    if (self->tests)
        add_outcome(self, step, card);
    frc_step_add_figure(step, plot_paths(self));
    frc_step_add_figure(step, plot_buckling_curve(self));
    if (frc_sheet_wants_diagram(self->sheet))
        self->sheet->diagram = plot_buckling_curve(self);
    const FrcVariableTable variables = {"specimen-variables",
                                        _("What the specimens are drawn from"),
                                        self->model.variables, self->model.n_variables, NULL};
    frc_variables_add_table(&variables, self->sheet, step);
}
