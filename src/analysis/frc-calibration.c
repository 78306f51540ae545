#include "frc-calibration-private.h"

#include "frc-factor-check.h"
#include "frc-reviewing.h"
#include "frc-text.h"

void frc_subset_clear(FrcSubset *self)
{
    g_clear_pointer(&self->tests, g_array_unref);
    g_clear_pointer(&self->test_shares, g_free);
    frc_diagnostics_clear(&self->diagnostics);
    frc_monte_carlo_clear(&self->monte_carlo);
}

static void subset_free(FrcSubset *subset)
{
    frc_subset_clear(subset);
    g_free(subset);
}

static FrcSubset *add_subset(FrcCalibration *self, const char *name)
{
    FrcSubset *subset = g_new0(FrcSubset, 1);
    subset->name = name;
    subset->model = &self->model;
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

static void form_rivals(FrcCalibration *self)
{
    /* With any test read, every rival has its column. */
    for (guint i = 0; self->tests.used->len > 0 && i < self->dossier->rivals->len; i++) {
        const int column = g_array_index(self->tests.columns.rivals, FrcBoundColumn, i).column;
        FrcSubset *rival = g_new0(FrcSubset, 1);
        rival->name = frc_table_get_column(self->dossier->tests, column)->name;
        rival->model = &self->model;
        rival->title = frc_sheet_take(self->sheet, frc_text_dup_name(rival->name));
        rival->tests = g_array_new(FALSE, FALSE, sizeof(FrcTest));
        frc_test_set_read_rival(&self->tests, self->dossier, i, rival->tests, self->sheet);
        g_ptr_array_add(self->rivals, rival);
    }
}

static void find_members(FrcCalibration *self)
{
    if (self->subsets->len > 1)
        self->members =
            frc_members_new(&self->model, &self->tests, self->dossier->tests, self->sheet);
    for (guint i = 1; i < self->subsets->len && !frc_job_is_cancelled(self->job); i++) {
        FrcSubset *group = self->subsets->pdata[i];
        group->member = frc_members_find(self->members, group->tests);
        if (!group->member)
            continue;
        group->model = &group->member->model;
        group->obstacle = group->member->obstacle;
    }
}

/* The model has checked its own points, so the obstacle lies in a test. */
static void refuse_variant(const FrcCalibration *self, const FrcVariantResult *chosen)
{
    const FrcPlace place = {
        .kind = FRC_PLACE_CELL, .row = chosen->row, .column = self->tests.columns.measured};
    if (self->sheet->problems->len == 0)
        frc_sheet_refuse(self->sheet, place,
                         _("There is no derivative for $V_{rt}$: %s. Exclude the test, or take the "
                           "derivatives at the mean values."),
                         chosen->obstacle);
}

static void evaluate_subset(const FrcCalibration *self, FrcSubset *subset, gboolean may_borrow)
{
    subset->series = self->is_stated ? frc_series_from_statement(self->options)
                                     : frc_series_from_tests(subset->tests, self->options);
    if (subset->series.n < FRC_MIN_TESTS || subset->obstacle)
        return;

    const gboolean borrows =
        may_borrow && self->options->subset_factors == FRC_SUBSET_FACTORS_WHOLE;
    subset->annex_d =
        frc_annex_d_prepare(borrows ? self->whole->series.n : subset->series.n, self->dossier);
    const FrcVariantResult *chosen =
        frc_calibration_evaluate_variants(self, subset, subset == self->whole ? 1 : 0);
    if (chosen->obstacle && subset->member)
        subset->obstacle = chosen->obstacle;
    else if (chosen->obstacle)
        refuse_variant(self, chosen);
    subset->delta_law = frc_delta_law_make(self->options->delta, &subset->series);
    if (!self->is_stated)
        frc_diagnostics_init(&subset->diagnostics, subset->tests, self->dossier,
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
    else if (self->is_additive ? !isfinite(whole->annex_d.r_k) : !isnormal(whole->annex_d.r_k))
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
    /* In these two cases the model has the tests' unit, whether it says so or not. */
    if (!unit && (self->is_additive || self->tests.columns.computes_r_t))
        unit = self->tests.columns.unit;
    return unit ? TEXT(self, "\\text{%s}", frc_sheet_quote(self->sheet, unit)) : NULL;
}

/* The tests need the model, but their problems come first, as their page does. */
static void read_inputs(FrcCalibration *self)
{
    GArray *problems = self->sheet->problems;
    frc_model_init(&self->model, self->dossier, self->sheet);
    g_autoptr(GArray) of_model = g_array_copy(problems);
    g_array_set_size(problems, 0);

    frc_test_set_init(&self->tests, self->dossier, &self->model, self->sheet);
    frc_calibration_check_options(self);
    g_array_append_vals(problems, of_model->data, of_model->len);
    frc_sweep_check(self);
}

static void evaluate(FrcCalibration *self)
{
    const GArray *problems = self->sheet->problems;
    read_inputs(self);
    self->unit = choose_unit(self);
    form_subsets(self);
    form_rivals(self);
    if (problems->len > 0)
        return;

    find_members(self);
    for (guint i = 0; i < self->subsets->len; i++)
        evaluate_subset(self, self->subsets->pdata[i], TRUE);
    for (guint i = 0; i < self->rivals->len; i++)
        evaluate_subset(self, self->rivals->pdata[i], FALSE);
    if (problems->len == 0)
        check_whole(self);
    self->whole->is_evaluated = problems->len == 0;
    if (self->whole->is_evaluated)
        frc_sweep_evaluate(self);
}

/* Appends an order for each subset with this model. */
static void order_subsets(FrcCalibration *self, const FrcModel *model, GArray *orders)
{
    for (guint i = 0; i < self->subsets->len; i++) {
        FrcSubset *subset = self->subsets->pdata[i];
        if (subset->model != model)
            continue;
        const FrcSimulationOrder order = {model,
                                          &subset->series,
                                          &subset->annex_d,
                                          &subset->monte_carlo,
                                          self->options->delta,
                                          subset == self->whole};
        subset->is_simulated = subset->is_evaluated && frc_delta_law_exists(&subset->delta_law);
        if (subset->is_simulated)
            g_array_append_val(orders, order);
    }
}

/* FrcModel: those of the groups' members that have results, each once. */
static GPtrArray *list_member_models(const FrcCalibration *self)
{
    GPtrArray *models = g_ptr_array_new();
    for (guint i = 1; i < self->subsets->len; i++) {
        const FrcSubset *group = self->subsets->pdata[i];
        if (group->member && group->is_evaluated && !g_ptr_array_find(models, group->model, NULL))
            g_ptr_array_add(models, (FrcModel *)group->model);
    }
    return models;
}

static gboolean simulate_member(FrcCalibration *self, const FrcModel *model)
{
    g_autoptr(GArray) orders = g_array_new(FALSE, FALSE, sizeof(FrcSimulationOrder));
    order_subsets(self, model, orders);
    return orders->len == 0 ||
           frc_simulate(self->dossier, model, &g_array_index(orders, FrcSimulationOrder, 0),
                        orders->len, self->job);
}

static gboolean simulate(FrcCalibration *self, FrcDepth depth)
{
    /* So many points share one draw. Each keeps some of its samples meanwhile. */
    static const guint points_per_draw = 32;
    g_autoptr(GPtrArray) members = list_member_models(self);
    g_autoptr(GArray) orders = g_array_new(FALSE, FALSE, sizeof(FrcSimulationOrder));
    order_subsets(self, &self->model, orders);
    const guint n_subsets = orders->len;
    if (depth >= FRC_DEPTH_COMPLETE)
        frc_sweep_add_orders(&self->sweep, self->options->delta, orders);
    const guint n_models = 1 + members->len + orders->len - n_subsets;
    frc_job_begin(self->job, n_models * frc_simulation_count_work(self->dossier));

    for (guint first = 0; first < orders->len;) {
        const guint end = MIN(MAX(first, n_subsets) + points_per_draw, orders->len);
        if (!frc_simulate(self->dossier, &self->model,
                          &g_array_index(orders, FrcSimulationOrder, first), end - first,
                          self->job))
            return FALSE;
        first = end;
    }
    for (guint i = 0; i < members->len; i++) {
        if (!simulate_member(self, members->pdata[i]))
            return FALSE;
    }
    return TRUE;
}

static void record_errors(const FrcCalibration *self)
{
    const char *unit = self->tests.columns.unit;
    self->sheet->test_unit = unit ? TEXT(self, "%s", unit) : NULL;
    for (guint i = 0; i < self->tests.used->len; i++) {
        const FrcTest *test = frc_test_at(self->tests.used, i);
        FrcRowOutcome *outcome = &g_array_index(self->sheet->rows, FrcRowOutcome, test->row);
        outcome->is_above_tail = !frc_tail_keeps(self->options, test);
        if (!outcome->is_above_tail)
            outcome->error = frc_series_get_error(&self->whole->series, test);
    }
}

static void write_sheet(const FrcCalibration *self)
{
    record_errors(self);
    self->sheet->is_pending = !self->whole->is_simulated;
    frc_calibration_add_model_step(self);
    frc_calibration_add_test_steps(self);
    frc_calibration_add_compatibility_step(self);
    frc_calibration_add_variables_step(self);
    frc_calibration_add_fractile_steps(self);
    frc_calibration_add_factor_step(self);
    frc_calibration_add_warnings(self);
    frc_sweep_add_study(self);
    frc_governing_set_headline(self);
    frc_calibration_add_results(self);
}

static void calibration_clear(FrcCalibration *self)
{
    frc_sweep_clear(&self->sweep);
    g_ptr_array_unref(self->rivals);
    g_ptr_array_unref(self->subsets);
    frc_members_free(self->members);
    frc_model_clear(&self->model);
    frc_test_set_clear(&self->tests);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcCalibration, calibration_clear)

static FrcCalibration calibration_make(const FrcDossier *dossier, FrcJob *job, FrcSheet *sheet)
{
    return (FrcCalibration){
        .dossier = dossier,
        .options = &dossier->calibration,
        .sheet = sheet,
        .subsets = g_ptr_array_new_with_free_func((GDestroyNotify)subset_free),
        .rivals = g_ptr_array_new_with_free_func((GDestroyNotify)subset_free),
        .job = job,
        .is_stated = frc_dossier_has_stated_statistics(dossier),
        .is_additive = dossier->calibration.form == FRC_FORM_ADDITIVE,
    };
}

void frc_calibrate(const FrcDossier *dossier, FrcDepth depth, FrcJob *job, FrcSheet *sheet)
{
    g_auto(FrcCalibration) self = calibration_make(dossier, job, sheet);
    g_auto(FrcFactorCheckStudy) check = {0};
    evaluate(&self);
    frc_factor_check_read(&check, &self);
    if (sheet->problems->len == 0)
        frc_factor_check_evaluate(&check, depth);
    const gboolean has_results = sheet->problems->len == 0;
    /* A cancelled job may have left out tests or points. */
    if (frc_job_is_cancelled(job))
        return;
    if (has_results && depth >= FRC_DEPTH_SIMULATED && !simulate(&self, depth))
        return;

    frc_calibration_sketch_model(&self);
    sheet->diagram = frc_calibration_plot_diagram(&self);
    if (!has_results)
        return;
    self.governing = frc_governing_find(&self);
    write_sheet(&self);
    frc_factor_check_add_study(&check);
    if (depth >= FRC_DEPTH_REVIEWED)
        frc_review(sheet, dossier, &self, depth);
}

void frc_calibration_show_model(const FrcDossier *dossier, FrcSheet *sheet)
{
    g_auto(FrcCalibration) self = calibration_make(dossier, NULL, sheet);
    frc_model_init(&self.model, dossier, sheet);
    self.unit = choose_unit(&self);
    self.whole = add_subset(&self, NULL);
    frc_calibration_sketch_model(&self);
}

gboolean frc_calibration_lacks_column(const FrcCalibration *self, guint variable)
{
    const FrcTestColumns *columns = &self->tests.columns;
    return columns->computes_r_t && frc_model_uses(&self->model, variable) &&
           !frc_binding_has_column(frc_test_columns_get_binding(columns, variable));
}
