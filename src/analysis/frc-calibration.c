#include "frc-calibration-private.h"

#include "frc-text.h"

static void subset_free(FrcSubset *subset)
{
    g_array_unref(subset->tests);
    frc_diagnostics_clear(&subset->diagnostics);
    frc_monte_carlo_clear(&subset->monte_carlo);
    g_free(subset);
}

static FrcSubset *add_subset(FrcCalibration *self, const char *name)
{
    FrcSubset *subset = g_new0(FrcSubset, 1);
    subset->name = name;
    subset->title = name ? frc_sheet_quote(self->sheet, name) : _("All tests");
    subset->tests = g_array_new(FALSE, FALSE, sizeof(FrcTest));
    g_ptr_array_add(self->subsets, subset);
    return subset;
}

static void form_subsets(FrcCalibration *self)
{
    const GArray *used = self->tests.used;
    self->whole = add_subset(self, NULL);
    g_array_append_vals(self->whole->tests, used->data, used->len);

    g_autoptr(GHashTable) groups = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < used->len; i++) {
        const FrcTest *test = frc_test_at(used, i);
        if (!test->group)
            continue;
        if (!g_hash_table_contains(groups, test->group))
            g_hash_table_insert(groups, (char *)test->group, add_subset(self, test->group));
        FrcSubset *group = g_hash_table_lookup(groups, test->group);
        g_array_append_vals(group->tests, test, 1);
    }

    if (g_hash_table_size(groups) > FRC_MAX_GROUPS) {
        frc_sheet_refuse(self->sheet,
                         (FrcPlace){.kind = FRC_PLACE_ROLE, .option = FRC_OPTION_GROUP},
                         _("Column “%s” makes %u groups, and the limit is %d. Group by a column "
                           "with fewer values."),
                         frc_sheet_quote(self->sheet, self->options->group),
                         g_hash_table_size(groups), FRC_MAX_GROUPS);
        g_ptr_array_set_size(self->subsets, 1);
    }
}

static void check_statement(const FrcCalibration *self)
{
    const FrcRecord *record = &self->options->record;
    for (FrcOptionId id = FRC_OPTION_STATED_N; id <= FRC_OPTION_STATED_V_DELTA; id++) {
        if (frc_record_is_default(record, id))
            frc_sheet_ask(self->sheet, frc_place_of_option(id, 0),
                          _("Stated statistics need $n$, $b$ and $V_δ$. Still missing: %s."),
                          _(frc_option_get(id)->label));
    }

    static const FrcOptionId need_tests[] = {FRC_OPTION_TAIL, FRC_OPTION_GROUP};
    for (guint i = 0; i < G_N_ELEMENTS(need_tests); i++) {
        if (!frc_record_is_default(record, need_tests[i]))
            frc_sheet_refuse(self->sheet, frc_place_of_option(need_tests[i], 0),
                             _("“%s” needs the tests themselves, but statistics are stated. Remove "
                               "one or the other."),
                             frc_option_get(need_tests[i])->name);
    }
    if (self->options->delta == FRC_DELTA_CONFIDENCE)
        frc_sheet_refuse(
            self->sheet, frc_place_of_option(FRC_OPTION_DELTA, 0),
            _("$δ$ at its confidence limits needs the tests themselves, but statistics "
              "are stated. Choose another law for $δ$."));
}

static void evaluate_subset(const FrcCalibration *self, FrcSubset *subset)
{
    subset->series = self->is_stated ? frc_series_from_statement(&self->options->stated)
                                     : frc_series_from_tests(subset->tests, self->options);
    subset->is_evaluated = subset->series.n >= FRC_MIN_TESTS;
    if (!subset->is_evaluated)
        return;

    const gboolean borrows = self->options->subset_factors == FRC_SUBSET_FACTORS_WHOLE;
    const guint n_for_factors = borrows ? self->whole->series.n : subset->series.n;
    subset->annex_d =
        frc_annex_d_evaluate(&subset->series, n_for_factors, &self->model, self->dossier);
    subset->delta_law = frc_delta_law_make(self->options->delta, &subset->series);
    if (!self->is_stated)
        frc_diagnostics_init(&subset->diagnostics, subset->tests, self->dossier->tests,
                             &self->tests.columns);
}

static void check_whole(const FrcCalibration *self)
{
    const FrcSubset *whole = self->whole;
    if (!whole->is_evaluated)
        frc_sheet_refuse(self->sheet, frc_place_of_option(FRC_OPTION_TAIL, 0),
                         _("The tail limit %s keeps %u of the tests, and a calibration needs at "
                           "least %d. Raise the limit, or remove it."),
                         FRC_GIVEN(self->options->tail), whole->series.n, FRC_MIN_TESTS);
    else if (!isnormal(whole->annex_d.r_k))
        frc_sheet_refuse(self->sheet, (FrcPlace){.kind = FRC_PLACE_TESTS},
                         _("The resistance or its scatter is too large to calculate with. Look for "
                           "a value that is wrong by many powers of ten."));
    else if (!frc_delta_law_exists(&whole->delta_law))
        frc_sheet_refuse(self->sheet, frc_place_of_option(FRC_OPTION_DELTA, 0),
                         _("The lower confidence limit of the mean ratio is %s, so $δ$ cannot be "
                           "taken at it. Choose another law for $δ$, or add tests."),
                         FRC_NUM(whole->series.ratio_mean_lower));
}

static const char *choose_unit(const FrcCalibration *self)
{
    if (self->model.is_relative)
        return frc_model_has_nominal(&self->model) ? "r_{nom}" : "r_t";
    const char *unit = self->dossier->model.unit;
    return unit ? TEXT(self, "\\text{%s}", frc_sheet_quote(self->sheet, unit)) : NULL;
}

/* FALSE if the sheet has received a problem. */
static gboolean evaluate(FrcCalibration *self)
{
    frc_test_set_init(&self->tests, self->dossier, self->sheet);
    if (self->is_stated)
        check_statement(self);
    frc_model_init(&self->model, self->dossier, self->sheet);
    self->unit = choose_unit(self);
    form_subsets(self);
    if (self->sheet->problems->len > 0)
        return FALSE;

    for (guint i = 0; i < self->subsets->len; i++)
        evaluate_subset(self, self->subsets->pdata[i]);
    check_whole(self);
    self->whole->is_evaluated = self->sheet->problems->len == 0;
    return self->whole->is_evaluated;
}

static gboolean simulate(FrcCalibration *self, FrcJob *job)
{
    g_autofree FrcSimulationOrder *orders = g_new(FrcSimulationOrder, self->subsets->len);
    guint n_orders = 0;
    for (guint i = 0; i < self->subsets->len; i++) {
        FrcSubset *subset = self->subsets->pdata[i];
        subset->is_simulated = subset->is_evaluated && frc_delta_law_exists(&subset->delta_law);
        if (subset->is_simulated)
            orders[n_orders++] =
                (FrcSimulationOrder){&subset->series, &subset->annex_d, &subset->monte_carlo};
    }
    return frc_simulate(self->dossier, &self->model, orders, n_orders, job);
}

static void write_sheet(const FrcCalibration *self)
{
    self->sheet->is_pending = !self->whole->is_simulated;
    frc_calibration_add_model_step(self);
    frc_calibration_add_test_steps(self);
    frc_calibration_add_variables_step(self);
    frc_calibration_add_fractile_steps(self);
    frc_calibration_add_factor_step(self);
    frc_calibration_add_warnings(self);
    frc_calibration_add_results(self);
}

static void calibration_clear(FrcCalibration *self)
{
    g_ptr_array_unref(self->subsets);
    frc_model_clear(&self->model);
    frc_test_set_clear(&self->tests);
    frc_sheet_unref(self->sheet);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcCalibration, calibration_clear)

FrcSheet *frc_calibrate(const FrcDossier *dossier, FrcDepth depth, FrcJob *job)
{
    g_auto(FrcCalibration) self = {
        .dossier = dossier,
        .options = &dossier->calibration,
        .sheet = frc_sheet_new(),
        .subsets = g_ptr_array_new_with_free_func((GDestroyNotify)subset_free),
        .is_stated = frc_dossier_has_stated_statistics(dossier),
    };
    const gboolean has_results = evaluate(&self);
    if (has_results && depth >= FRC_DEPTH_SIMULATED && !simulate(&self, job))
        return NULL;

    frc_calibration_sketch_model(&self);
    self.sheet->diagram = frc_calibration_plot_diagram(&self);
    if (has_results)
        write_sheet(&self);
    return frc_sheet_ref(self.sheet);
}

const char *frc_calibration_operand(const FrcCalibration *self, double value)
{
    return value < 0 ? TEXT(self, "(%s)", FRC_NUM(value)) : NUMBER(self, value);
}

const char *frc_calibration_show_resistance(const FrcCalibration *self, double value)
{
    if (!self->unit || !isfinite(value))
        return NUMBER(self, value);
    return TEXT(self, "%s\u00a0%s", FRC_NUM(value), self->unit);
}

const char *frc_calibration_name_trend(const FrcCalibration *self, const FrcTrend *trend)
{
    if (trend->column == FRC_NO_COLUMN)
        return "$r_t$";
    const FrcColumn *column = frc_table_get_column(self->dossier->tests, trend->column);
    return frc_sheet_take(self->sheet, frc_text_dup_name(column->name));
}

FrcCard *frc_calibration_add_simulated_card(const FrcCalibration *self, FrcStep *step,
                                            gboolean is_working)
{
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_MONTE_CARLO);
    card->is_working = is_working;
    card->is_pending = self->sheet->is_pending;
    return card;
}
