/* What the factor hangs on: its value under each other choice that its author could have made. */
#include "frc-review-private.h"

enum {
    MOST_SAMPLES = 1000000,
    GROWTH_POINTS = 120,
    N_DELTA_MODELS = FRC_DELTA_CONFIDENCE + 1,
};

typedef struct {
    const FrcCalibration *calibration;
    FrcScope *whole;
    FrcSensitivity found;
} Study;

FrcAlternative frc_alternative_of(const FrcCalibration *calibration, const FrcSubset *subset,
                                  FrcMethod method)
{
    const FrcOutcome outcome = frc_subset_get_outcome(subset, method);
    return (FrcAlternative){
        .method = method,
        .row = FRC_NO_ROW,
        .factor =
            frc_model_has_nominal(&calibration->model) ? outcome.gamma_m_star : outcome.gamma_m,
        .design_factor = frc_subset_get_design_factor(subset, method),
        .design_ratio = frc_subset_get_design_ratio(subset, method),
    };
}

static void add(Study *study, const char *code, const char *label, const FrcSubset *subset,
                FrcMethod method)
{
    FrcAlternative alternative = frc_alternative_of(study->calibration, subset, method);
    alternative.code = code;
    alternative.label = label;
    g_array_append_val(study->found.alternatives, alternative);
}

static void add_reading(Study *study, const char *code, const char *label,
                        const FrcReading *reading)
{
    const FrcSubset subset = frc_scope_read(study->whole, reading);
    if (subset.is_evaluated)
        add(study, code, label, &subset, FRC_METHOD_ANNEX_D);
}

static void add_tests(Study *study, const char *code, const char *label, const FrcReading *reading,
                      const GArray *sorted)
{
    const FrcSubset subset = frc_scope_read_tests(study->whole, reading, sorted);
    add(study, code, label, &subset, FRC_METHOD_ANNEX_D);
}

static void omit_each_test(Study *study)
{
    const FrcCalibration *self = study->calibration;
    g_autoptr(GArray) rows = frc_scope_list_omissions(study->whole);
    g_autofree const char **names = g_new0(const char *, self->dossier->tests->rows->len);
    for (guint i = 0; i < self->tests.used->len; i++)
        names[frc_test_at(self->tests.used, i)->row] = frc_test_at(self->tests.used, i)->name;

    FrcReading reading = frc_reading_of(self);
    for (guint i = 0; i < rows->len && !frc_job_is_cancelled(self->job); i++) {
        reading.omitted_row = g_array_index(rows, int, i);
        const FrcSubset subset = frc_scope_read(study->whole, &reading);
        FrcAlternative omission = frc_alternative_of(self, &subset, FRC_METHOD_ANNEX_D);
        omission.row = reading.omitted_row;
        omission.label = names[omission.row];
        g_array_append_val(study->found.omissions, omission);
    }
}

/* One of the tests without which a factor is greatest or least. */
typedef struct {
    const char *code;
    gboolean is_by_design_value;
    int sign;
} Extreme;

static const Extreme EXTREMES[] = {
    {"omission-greatest", FALSE, 1},
    {"omission-least", FALSE, -1},
    {"omission-design-greatest", TRUE, 1},
    {"omission-design-least", TRUE, -1},
};

static const FrcAlternative *find_extreme_omission(const FrcSensitivity *found, const Extreme *kind)
{
    const FrcAlternative *extreme = NULL;
    double greatest = -INFINITY;
    for (guint i = 0; i < found->omissions->len; i++) {
        const FrcAlternative *omission = &g_array_index(found->omissions, FrcAlternative, i);
        const double value =
            kind->sign * (kind->is_by_design_value ? omission->design_factor : omission->factor);
        if (value > greatest) {
            greatest = value;
            extreme = omission;
        }
    }
    return extreme;
}

static gboolean lists_omission(const FrcSensitivity *found, int row)
{
    for (guint i = 0; i < found->alternatives->len; i++) {
        if (g_array_index(found->alternatives, FrcAlternative, i).row == row)
            return TRUE;
    }
    return FALSE;
}

static void add_extreme_omission(Study *study, const Extreme *kind)
{
    const FrcAlternative *extreme = find_extreme_omission(&study->found, kind);
    if (!extreme || (kind->is_by_design_value && lists_omission(&study->found, extreme->row)))
        return;
    FrcAlternative alternative = *extreme;
    alternative.code = kind->code;
    /* Translators: a test's name */
    alternative.label = TEXT(study->calibration, _("Without %s"), extreme->label);
    g_array_append_val(study->found.alternatives, alternative);
}

static void vary_tests(Study *study)
{
    const FrcCalibration *self = study->calibration;
    omit_each_test(study);
    for (guint i = 0; i < G_N_ELEMENTS(EXTREMES); i++)
        add_extreme_omission(study, &EXTREMES[i]);

    FrcReading reading = frc_reading_of(self);
    if (self->tests.excluded->len > 0) {
        g_autoptr(GArray) all = g_array_copy(self->tests.used);
        g_array_append_vals(all, self->tests.excluded->data, self->tests.excluded->len);
        g_autoptr(GArray) sorted = frc_tests_sort_by_ratio(all);
        add_tests(study, "exclusions-back", _("Excluded tests put back"), &reading, sorted);
    }
    if (isnan(self->options->tail))
        return;
    const gboolean fits = self->options->tail_method == FRC_TAIL_FIT;
    reading.options.tail_method = fits ? FRC_TAIL_CUT : FRC_TAIL_FIT;
    add_tests(study, fits ? "tail-method=cut" : "tail-method=fit",
              fits ? _("Series cut at the tail limit") : _("Lower tail fitted"), &reading,
              study->whole->sorted);
    reading.options.tail = NAN;
    add_tests(study, "no-tail", _("No tail limit"), &reading, study->whole->sorted);
}

static const char *label_choice(const FrcCalibration *self, FrcOptionId id, const FrcChoice *choice)
{
    if (id == FRC_OPTION_FACTORS)
        return TEXT(self, _("Factors $k$: %s"), _(choice->label));
    if (id == FRC_OPTION_B_METHOD)
        return TEXT(self, _("Correction $b$: %s"), _(choice->label));
    if (id == FRC_OPTION_V_RT)
        return TEXT(self, _("Derivatives by %s"), _(choice->label));
    if (id == FRC_OPTION_COMBINATION)
        return TEXT(self, _("Scatter $V_r$: %s"), _(choice->label));
    return TEXT(self, _("Monte Carlo, $δ$: %s"), _(choice->label));
}

static void vary_option(Study *study, FrcOptionId id)
{
    const FrcCalibration *self = study->calibration;
    const FrcOption *option = frc_option_get(id);
    for (guint i = 0; i < option->n_choices; i++) {
        const FrcChoice *choice = &option->choices[i];
        if (i == frc_record_get_choice(&self->options->record, id))
            continue;
        FrcReading reading = frc_reading_of(self);
        frc_record_set(&reading.options.record, id, choice->name, NULL);
        add_reading(study, TEXT(self, "%s=%s", option->name, choice->name),
                    label_choice(self, id, choice), &reading);
    }
}

/* The classes of EN 1990:2002, Table B2, that ask for more than the dossier does. */
static void vary_target(Study *study)
{
    static const struct {
        const char *code;
        const char *name;
        double beta;
    } classes[] = {{"beta=3.8", "RC2", 3.8}, {"beta=4.3", "RC3", 4.3}};
    for (guint i = 0; i < G_N_ELEMENTS(classes); i++) {
        FrcReading reading = frc_reading_of(study->calibration);
        if (reading.target.beta >= classes[i].beta)
            continue;
        reading.target.beta = classes[i].beta;
        add_reading(study, classes[i].code,
                    TEXT(study->calibration, _("Class %s, $β$ = %s"), classes[i].name,
                         FRC_BRIEF(classes[i].beta)),
                    &reading);
    }
}

static gboolean is_other_law(const FrcCalibration *self, FrcDeltaModel model)
{
    if (model == self->options->delta || (self->is_stated && model == FRC_DELTA_CONFIDENCE))
        return FALSE;
    const FrcDeltaLaw law = frc_delta_law_make(model, &self->whole->series);
    /* The additive form knows two laws only. */
    const gboolean is_repetition =
        self->is_additive &&
        (model > FRC_DELTA_PLUG_IN || frc_delta_law_equals(&law, &self->whole->delta_law));
    return frc_delta_law_exists(&law) && !is_repetition;
}

static void vary_delta(Study *study)
{
    const FrcCalibration *self = study->calibration;
    add(study, "monte-carlo", frc_method_get_name(FRC_METHOD_MONTE_CARLO), self->whole,
        FRC_METHOD_MONTE_CARLO);

    FrcSubset subsets[N_DELTA_MODELS] = {0};
    FrcSimulationOrder orders[N_DELTA_MODELS];
    guint count = 0;
    for (FrcDeltaModel model = 0; model <= FRC_DELTA_CONFIDENCE; model++) {
        if (!is_other_law(self, model))
            continue;
        orders[count] = (FrcSimulationOrder){&self->model,
                                             &self->whole->series,
                                             &self->whole->annex_d,
                                             &subsets[count].monte_carlo,
                                             model,
                                             FALSE};
        subsets[count].model = &self->model;
        subsets[count++].is_simulated = TRUE;
    }
    g_autoptr(FrcDossier) dossier = frc_dossier_copy(self->dossier);
    if (dossier->simulation.samples > MOST_SAMPLES)
        study->found.samples = dossier->simulation.samples = MOST_SAMPLES;
    if (count == 0 || !frc_simulate(dossier, &self->model, orders, count, self->job))
        return;
    for (guint i = 0; i < count; i++) {
        const FrcChoice *choice = &frc_option_get(FRC_OPTION_DELTA)->choices[orders[i].delta];
        add(study, TEXT(self, "delta=%s", choice->name),
            label_choice(self, FRC_OPTION_DELTA, choice), &subsets[i], FRC_METHOD_MONTE_CARLO);
    }
}

static double find_factor_at(Study *study, guint n)
{
    FrcReading reading = frc_reading_of(study->calibration);
    reading.n_for_factors = n;
    const FrcSubset subset = frc_scope_read(study->whole, &reading);
    return frc_alternative_of(study->calibration, &subset, FRC_METHOD_ANNEX_D).factor;
}

/* From a little below the present n, where the curve is steep, to where it has flattened. */
static void vary_number_of_tests(Study *study)
{
    const guint present = study->calibration->whole->series.n;
    const guint first = MIN(MAX(present * 3 / 4, 4), FRC_MANY_TESTS / 5);
    const guint last = MIN(MAX(present + 30, 2 * present), GROWTH_POINTS);
    for (guint n = MIN(first, present); n <= last; n++) {
        const FrcPoint point = {n, find_factor_at(study, n), FRC_NO_ROW, NULL};
        g_array_append_val(study->found.growth, point);
    }
}

/* γ_M hardly moves when b does, so the design value decides. A choice without one comes first,
 * since it is the greatest change of all. */
static double measure_change(const FrcAlternative *alternative, const FrcAlternative *present)
{
    const double factor = alternative->design_factor;
    if (isnan(present->design_factor))
        return isnan(factor) ? 0 : factor;
    return isnan(factor) ? INFINITY : fabs(factor - present->design_factor);
}

static int compare_changes(gconstpointer first, gconstpointer second, gpointer present)
{
    const double a = measure_change(first, present);
    const double b = measure_change(second, present);
    return (a < b) - (a > b);
}

static void add_table(const Study *study, FrcStep *step)
{
    const FrcCalibration *self = study->calibration;
    const FrcSensitivity *found = &study->found;
    const gboolean has_nominal = frc_model_has_nominal(&self->model);
    const char *const header[] = {_("Choice"),
                                  TEXT(self, "$%s$", frc_calibration_get_factor_symbol(self)),
                                  _("Change [%]"),
                                  "$r_d/r_t$",
                                  has_nominal ? NULL : _("Change [%]"),
                                  NULL};
    FrcSheetTable *table = frc_step_add_table(
        step, "sensitivity", _("Other choices, ranked by their effect on the design value"), 1,
        header);
    /* On screen each change stands beside its value. An export needs headings that differ. */
    if (!has_nominal)
        frc_sheet_table_get_cell(table, 4)->full_text = _("Change of $r_d$ [%]");
    for (guint i = 0; i <= found->alternatives->len; i++) {
        const FrcAlternative *row =
            i == 0 ? &found->present : &g_array_index(found->alternatives, FrcAlternative, i - 1);
        const FrcSheetCell cells[] = {
            frc_text_cell(row->label), frc_number_cell(self->sheet, row->factor),
            frc_percent_cell(self->sheet, i == 0 ? NAN : row->factor / found->present.factor - 1),
            frc_number_cell(self->sheet, row->design_ratio),
            frc_percent_cell(self->sheet,
                             i == 0 ? NAN : found->present.design_factor / row->design_factor - 1)};
        frc_sheet_table_add_row(table, cells);
    }
}

static const FrcAlternative *find_most_influential(const FrcSensitivity *found)
{
    const FrcAlternative *most = NULL;
    for (guint i = 0; !isnan(found->present.design_factor) && i < found->omissions->len; i++) {
        const FrcAlternative *omission = &g_array_index(found->omissions, FrcAlternative, i);
        if (!isnan(omission->design_factor) && (!most || measure_change(omission, &found->present) >
                                                             measure_change(most, &found->present)))
            most = omission;
    }
    return most;
}

static void word_tests(const Study *study, GString *text)
{
    const FrcCalibration *self = study->calibration;
    const FrcSensitivity *found = &study->found;
    const char *symbol = frc_calibration_get_factor_symbol(self);
    const FrcAlternative *most = find_most_influential(found);
    const gboolean has_nominal = frc_model_has_nominal(&self->model);
    if (most)
        g_string_append_printf(
            text, _("The most influential test is %s: without it, $%s$ is %s in place of %s. "),
            most->label, has_nominal ? symbol : "r_d/r_t",
            FRC_NUM(has_nominal ? most->factor : most->design_ratio),
            FRC_NUM(has_nominal ? found->present.factor : found->present.design_ratio));
    else if (!self->is_stated && !isnan(found->present.factor))
        g_string_append(text, _("With any one test left out, there is no factor. "));
    if (found->omissions->len < self->tests.used->len)
        g_string_append_printf(
            text, _("Of so many tests, only the %u that weigh most were left out in turn. "),
            found->omissions->len);

    const FrcBootstrap *bootstrap = &found->bootstrap;
    if (isnan(bootstrap->lower.factor))
        return;
    if (isnan(bootstrap->upper.factor))
        g_string_append_printf(text,
                               _("Of %u series drawn from the tests, %u give no factor, so its "
                                 "bootstrap interval has no upper end. "),
                               bootstrap->resamples, bootstrap->failures);
    else
        g_string_append_printf(
            text,
            _("In 95\u00a0%% of %u series drawn from the tests, $%s$ lies between %s and %s. "),
            bootstrap->resamples, symbol, FRC_NUM(bootstrap->lower.factor),
            FRC_NUM(bootstrap->upper.factor));
    if (self->whole->series.n < 10)
        g_string_append(text, _("With so few tests, that interval understates the uncertainty. "));
}

static const char *word_findings(const Study *study)
{
    GString *text = g_string_new(NULL);
    if (study->calibration->is_stated)
        g_string_append(
            text, _("The statistics are stated, so no test can be left out or drawn again. "));
    word_tests(study, text);
    if (study->found.samples > 0)
        g_string_append_printf(text, _("The other laws of $δ$ are simulated with %s samples. "),
                               FRC_COUNT(study->found.samples));
    return frc_sheet_take(study->calibration->sheet, g_strchomp(g_string_free(text, FALSE)));
}

static void add_results(Study *study, FrcResult *parent)
{
    const FrcSensitivity *found = &study->found;
    FrcResult *result = frc_result_add(parent, "sensitivity", FRC_RESULT_OBJECT);
    frc_result_add_number(result, "factor", found->present.factor);
    frc_result_add_number(result, "design_factor", found->present.design_factor);
    FrcResult *list = frc_result_add(result, "alternatives", FRC_RESULT_LIST);
    for (guint i = 0; i < found->alternatives->len; i++) {
        const FrcAlternative *alternative = &g_array_index(found->alternatives, FrcAlternative, i);
        FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
        frc_result_add_text(item, "name", alternative->code);
        frc_result_add_number(item, "factor", alternative->factor);
        frc_result_add_number(item, "design_factor", alternative->design_factor);
        if (alternative->row != FRC_NO_ROW)
            frc_result_add_count(item, "row", alternative->row + 1);
    }
    FrcResult *bootstrap = frc_result_add(result, "bootstrap", FRC_RESULT_OBJECT);
    frc_result_add_count(bootstrap, "resamples", found->bootstrap.resamples);
    frc_result_add_number(bootstrap, "lower", found->bootstrap.lower.factor);
    frc_result_add_number(bootstrap, "upper", found->bootstrap.upper.factor);
    frc_result_add_number(
        result, "five_more_tests",
        find_factor_at(study, study->calibration->whole->series.n + FRC_FURTHER_TESTS));
}

static void vary_choices(Study *study)
{
    const FrcCalibration *self = study->calibration;
    const gboolean fits_tail = self->whole->series.origin == FRC_SERIES_OF_TAIL_FIT;
    if (!self->is_stated)
        vary_tests(study);
    vary_option(study, FRC_OPTION_FACTORS);
    if (!self->is_stated && !self->is_additive && !fits_tail)
        vary_option(study, FRC_OPTION_B_METHOD);
    if (self->model.scatters)
        vary_option(study, FRC_OPTION_V_RT);
    if (self->model.scatters && !self->is_additive)
        vary_option(study, FRC_OPTION_COMBINATION);
    vary_target(study);
    vary_delta(study);
}

void frc_calibration_add_sensitivity(FrcScope *whole)
{
    const FrcCalibration *self = whole->calibration;
    g_autoptr(GArray) alternatives = g_array_new(FALSE, FALSE, sizeof(FrcAlternative));
    g_autoptr(GArray) omissions = g_array_new(FALSE, FALSE, sizeof(FrcAlternative));
    g_autoptr(GArray) growth = g_array_new(FALSE, FALSE, sizeof(FrcPoint));
    Study study = {
        self, whole, {.alternatives = alternatives, .omissions = omissions, .growth = growth}};
    study.found.present = frc_alternative_of(self, self->whole, FRC_METHOD_ANNEX_D);
    study.found.present.label = _("As in the dossier");
    vary_choices(&study);
    g_array_sort_with_data(alternatives, compare_changes, &study.found.present);
    study.found.bootstrap = frc_bootstrap(whole);
    vary_number_of_tests(&study);

    FrcReview *review = self->sheet->review;
    FrcStep *step = review->parts[FRC_REVIEW_SENSITIVITY];
    step->introduction = word_findings(&study);
    frc_sensitivity_add_figures(self, &study.found, step);
    add_table(&study, step);
    add_results(&study, review->results);
}
