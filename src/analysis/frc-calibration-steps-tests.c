/* Steps 2 to 4: what the tests say about the model. */
#include "frc-calibration-private.h"

#include "frc-built-in-text.h"
#include "frc-text.h"

static void append_conversion(const FrcCalibration *self, GString *text, int column, double factor,
                              const char *unit)
{
    if (column == FRC_NO_COLUMN || factor == 1)
        return;
    const FrcColumn *source = frc_table_get_column(self->dossier->tests, column);
    g_autofree char *name = frc_text_dup_name(source->name);
    g_string_append_printf(text, _("%s is converted from %s to %s. "), name,
                           frc_sheet_quote(self->sheet, source->unit),
                           frc_sheet_quote(self->sheet, unit));
}

/* The variables that the model uses, and that have or lack a column. NULL if there are none. */
static const char *list_variables(const FrcCalibration *self, gboolean with_column)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < self->model.n_variables; i++) {
        const FrcBinding *binding = frc_test_columns_get_binding(&self->tests.columns, i);
        if (frc_model_uses(&self->model, i) && frc_binding_has_column(binding) == with_column)
            g_string_append_printf(names, "%s$%s$", names->len > 0 ? ", " : "",
                                   self->model.variables[i].symbol);
    }
    return names->len > 0 ? TEXT(self, "%s", names->str) : NULL;
}

static void describe_specimens(const FrcCalibration *self, GString *text)
{
    const FrcTestColumns *columns = &self->tests.columns;
    if (columns->computes_r_t)
        g_string_append(text,
                        _("The table has no $r_t$, so the model computes it for each test. "));
    const char *measured = list_variables(self, TRUE);
    const char *assumed = list_variables(self, FALSE);
    if (measured)
        g_string_append_printf(text, _("From the table: %s. "), measured);
    if (assumed)
        g_string_append_printf(text, _("At the model’s mean, for want of a column: %s. "), assumed);
    for (guint i = 0; i < self->model.n_variables; i++) {
        const FrcBinding *binding = frc_test_columns_get_binding(columns, i);
        const char *unit = self->model.variables[i].source->unit;
        append_conversion(self, text, binding->measured.column, binding->measured.factor, unit);
        append_conversion(self, text, binding->nominal.column, binding->nominal.factor, unit);
    }
}

static const char *describe_rows(const FrcCalibration *self)
{
    const guint above_tail = self->whole->tests->len - self->whole->series.n;
    const struct {
        const char *label;
        guint count;
    } reasons[] = {
        {_("Excluded"), frc_sheet_count_rows(self->sheet, FRC_ROW_EXCLUDED)},
        {_("Filtered out"), frc_sheet_count_rows(self->sheet, FRC_ROW_FILTERED)},
        {_("Incomplete"), frc_sheet_count_rows(self->sheet, FRC_ROW_INCOMPLETE)},
        {_("Above the tail limit"), above_tail},
    };
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < G_N_ELEMENTS(reasons); i++) {
        if (reasons[i].count > 0)
            g_string_append_printf(text, "%s: %u. ", reasons[i].label, reasons[i].count);
    }

    const FrcTestColumns *columns = &self->tests.columns;
    if (columns->needs_specimens)
        describe_specimens(self, text);
    append_conversion(self, text, columns->measured, columns->measured_factor, columns->unit);
    append_conversion(self, text, columns->predicted, columns->predicted_factor, columns->unit);
    if (self->options->ratio)
        g_string_append(text, _("The table holds ratios alone, so each test has $r_t$ = 1. "));
    return text->len > 0 ? TEXT(self, "%s", g_strchomp(text->str)) : NULL;
}

static void add_exclusion_table(const FrcCalibration *self, FrcStep *step)
{
    const FrcTable *tests = self->dossier->tests;
    const char *const header[] = {_("Test"), _("Reason"), "$r_e/r_t$", NULL};
    FrcSheetTable *table = frc_step_add_table(step, "excluded", _("Excluded tests"), 2, header);
    for (guint row = 0; row < self->sheet->rows->len; row++) {
        const FrcRowOutcome *outcome = &g_array_index(self->sheet->rows, FrcRowOutcome, row);
        if (outcome->state != FRC_ROW_EXCLUDED)
            continue;
        const char *reason = frc_translate_prose(frc_table_get_row(tests, row)->excluded);
        const FrcSheetCell cells[] = {
            frc_text_cell(frc_test_set_name_row(&self->tests, tests, row, self->sheet)),
            frc_text_cell(frc_sheet_take(self->sheet, frc_text_escape(reason))),
            frc_number_cell(self->sheet, outcome->ratio),
        };
        frc_sheet_table_add_row(table, cells);
    }
}

static void add_comparison_step(const FrcCalibration *self)
{
    FrcStep *step = frc_sheet_add_step(
        self->sheet,
        (FrcStep){
            .name = _("Tests and model"),
            .title = _("Tests and model"),
            .clause = "EN 1990:2002, D8.2.2.2",
            .introduction =
                _("Each test pairs a measured resistance $r_e$ with the prediction $r_t$ from that "
                  "specimen’s measured properties. A perfect model would put all on the diagonal."),
            .summary = TEXT(self, "$n$ = %s", FRC_COUNT(self->whole->series.n)),
        });
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_BOTH);
    frc_card_add_line(card,
                      (FrcLine){
                          .key = "calibration.series.n",
                          .label = self->is_stated ? _("Tests, as stated") : _("Tests that count"),
                          .symbol = "n",
                          .value = self->whole->series.n,
                          .is_exact = TRUE,
                          .clause = "D8.2.2.2",
                          .note = self->is_stated ? NULL : describe_rows(self),
                      });
    if (self->is_stated)
        frc_card_add_option(card, FRC_OPTION_STATED_N);
    frc_step_add_figure(step, frc_calibration_plot_diagram(self));
    if (frc_sheet_count_rows(self->sheet, FRC_ROW_EXCLUDED) > 0)
        add_exclusion_table(self, step);
}

static FrcLine write_b(const FrcCalibration *self)
{
    const FrcSeries *series = &self->whole->series;
    FrcLine line = {
        .key = "calibration.series.b", .symbol = "b", .value = series->b, .clause = "D8.2.2.3"};
    if (series->origin == FRC_SERIES_AS_STATED) {
        line.label = _("As stated");
    } else if (series->origin == FRC_SERIES_OF_TAIL_FIT) {
        line.label = _("From the line through the lower tail, with intercept $a$ and slope $s_Δ$");
        line.formula = "exp(a + s_Δ^2/2)";
        line.numbers = TEXT(self, "exp(%s + %s^2/2)", FRC_NUM(series->tail_intercept),
                            FRC_NUM(series->log_delta_sd));
        line.clause = "D8.2.2.5";
    } else if (self->options->b_method == FRC_B_METHOD_MEAN_RATIO) {
        line.label = _("Mean of the ratios");
        line.formula = "\\frac{Σ r_e/r_t}{n}";
        line.numbers =
            TEXT(self, "\\frac{%s}{%u}", FRC_NUM(series->ratio_mean * series->n), series->n);
        line.clause = _("not in EN 1990");
    } else {
        line.label = _("Slope of the best line through the origin");
        line.formula = "\\frac{Σ r_e·r_t}{Σ r_t^2}";
        line.numbers =
            TEXT(self, "\\frac{%s}{%s}", frc_number_significant(series->sum_of_products, 5).text,
                 frc_number_significant(series->sum_of_squares, 5).text);
    }
    return line;
}

static void add_mean_correction_step(const FrcCalibration *self)
{
    const FrcSeries *series = &self->whole->series;
    FrcStep *step = frc_sheet_add_step(
        self->sheet, (FrcStep){
                         .name = _("Mean correction"),
                         .title = _("Mean correction $b$"),
                         .clause = "EN 1990:2002, D8.2.2.3",
                         .introduction = _("The factor $b$ scales the model to the tests. Above 1, "
                                           "the model is cautious on average."),
                         .summary = TEXT(self, "$b$ = %s", FRC_NUM(series->b)),
                     });
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_BOTH);
    frc_card_add_line(card, write_b(self));
    frc_card_add_line(
        card, (FrcLine){
                  .key = "calibration.annex_d.r_m",
                  .label = _("Mean resistance"),
                  .symbol = "r_m",
                  .formula = "b·g(X_m)",
                  .numbers = TEXT(self, "%s·%s", FRC_NUM(series->b), FRC_NUM(self->model.at_mean)),
                  .value = self->whole->annex_d.r_m,
                  .unit = self->unit,
                  .clause = "D8.2.2.3",
              });
    if (series->origin != FRC_SERIES_OF_TAIL_FIT)
        frc_card_add_option(card, self->is_stated ? FRC_OPTION_STATED_B : FRC_OPTION_B_METHOD);
    frc_card_add_option(card, FRC_OPTION_FORM);
    frc_step_add_figure(step, frc_calibration_plot_diagram(self));
}

static FrcLine write_delta_law(const FrcCalibration *self)
{
    static const char *const formulas[] = {
        [FRC_DELTA_PREDICTIVE] = "exp(\\bar{Δ} + s_Δ·\\sqrt{1 + 1/n}·T)",
        [FRC_DELTA_PLUG_IN] = "exp(\\bar{Δ} + s_Δ·U)",
        [FRC_DELTA_LOGNORMAL] = "exp(−s_Δ^2/2 + s_Δ·U)",
        [FRC_DELTA_NORMAL] = "\\bar{δ} + s_δ·U",
        [FRC_DELTA_CONFIDENCE] = NULL,
    };
    const FrcDeltaLaw *law = &self->whole->delta_law;
    const gboolean is_student = law->form == FRC_DELTA_FORM_LOG_STUDENT;
    const char *sum = TEXT(self, "%s + %s·%s", FRC_NUM(law->location), FRC_NUM(law->scale),
                           is_student ? "T" : "U");
    return (FrcLine){
        .label = is_student ? TEXT(self, _("$T$ is Student with %s degrees of freedom"),
                                   FRC_COUNT(law->degrees_of_freedom))
                            : _("$U$ is standard normal"),
        .symbol = "δ",
        .formula = formulas[self->options->delta],
        .numbers = law->form == FRC_DELTA_FORM_NORMAL ? sum : TEXT(self, "exp(%s)", sum),
        .is_definition = TRUE,
        .note = self->options->delta == FRC_DELTA_CONFIDENCE
                    ? _("$b·δ$ has the mean $m_{low}$ and the standard deviation $s_{up}$.")
                    : NULL,
    };
}

static void add_ratio_lines(const FrcCalibration *self, FrcCard *card)
{
    const FrcSeries *series = &self->whole->series;
    frc_card_add_line(
        card, (FrcLine){
                  .key = "calibration.series.ratio_mean_lower",
                  .label = TEXT(self, _("Lower 95 %% limit of the mean ratio $m$ = %s"),
                                FRC_NUM(series->ratio_mean)),
                  .symbol = "m_{low}",
                  .formula = TEXT(self, "m − t_{%s}·s/\\sqrt{n}", FRC_GIVEN(0.975)),
                  .numbers = TEXT(self, "%s − %s·%s/\\sqrt{%u}", FRC_NUM(series->ratio_mean),
                                  FRC_NUM(series->student_t), FRC_NUM(series->ratio_sd), series->n),
                  .value = series->ratio_mean_lower,
                  .clause = _("not in EN 1990"),
              });
    frc_card_add_line(
        card,
        (FrcLine){
            .key = "calibration.series.ratio_sd_upper",
            .label = TEXT(self, _("Upper 95 %% limit of the ratio’s standard deviation $s$ = %s"),
                          FRC_NUM(series->ratio_sd)),
            .symbol = "s_{up}",
            .formula = TEXT(self, "s·\\sqrt{\\frac{n − 1}{χ_{%s}^2}}", FRC_GIVEN(0.025)),
            .numbers = TEXT(self, "%s·\\sqrt{\\frac{%u}{%s}}", FRC_NUM(series->ratio_sd),
                            series->n - 1, FRC_NUM(series->chi_square)),
            .value = series->ratio_sd_upper,
            .clause = _("not in EN 1990"),
        });
}

static void add_logarithm_lines(const FrcCalibration *self, FrcCard *card)
{
    const FrcSeries *series = &self->whole->series;
    FrcLine mean = {.key = "calibration.series.log_delta_mean",
                    .label = _("Mean of the logarithms"),
                    .symbol = "\\bar{Δ}",
                    .value = series->log_delta_mean,
                    .clause = "D8.2.2.4"};
    FrcLine sd = {.key = "calibration.series.log_delta_sd",
                  .label = _("Standard deviation of the logarithms"),
                  .symbol = "s_Δ",
                  .value = series->log_delta_sd,
                  .clause = "D8.2.2.4"};
    if (series->origin == FRC_SERIES_OF_TESTS) {
        mean.formula = "\\frac{Σ Δ_i}{n}";
        mean.numbers = TEXT(self, "\\frac{%s}{%u}", FRC_NUM(mean.value * series->n), series->n);
        sd.formula = "\\sqrt{\\frac{Σ (Δ_i − \\bar{Δ})^2}{n − 1}}";
        sd.numbers = TEXT(self, "\\sqrt{\\frac{%s}{%u}}",
                          FRC_NUM(sd.value * sd.value * (series->n - 1)), series->n - 1);
    } else {
        mean.formula = "ln \\bar{δ} − s_Δ^2/2";
        mean.numbers =
            TEXT(self, "ln %s − %s^2/2", FRC_BRIEF(series->delta_mean), FRC_NUM(sd.value));
    }
    if (series->origin == FRC_SERIES_AS_STATED) {
        sd.formula = "\\sqrt{ln(1 + V_δ^2)}";
        sd.numbers = TEXT(self, "\\sqrt{ln(1 + %s^2)}", FRC_GIVEN(series->v_delta));
    }
    if (series->origin == FRC_SERIES_OF_TAIL_FIT)
        sd.note = _("The slope of the line through the lower tail in step 5.");
    frc_card_add_line(card, mean);
    frc_card_add_line(card, sd);
}

static void add_scatter_working(const FrcCalibration *self, FrcStep *step)
{
    const FrcSeries *series = &self->whole->series;
    FrcCard *card = frc_step_add_working(step, FRC_METHOD_BOTH);
    add_logarithm_lines(self, card);
    frc_card_add_line(
        card, (FrcLine){
                  .key = "calibration.series.delta_mean",
                  .label = TEXT(self, _("Mean of $δ$, whose standard deviation is $s_δ$ = %s"),
                                FRC_NUM(series->delta_sd)),
                  .symbol = "\\bar{δ}",
                  .formula = series->origin == FRC_SERIES_OF_TESTS ? "\\frac{Σ δ_i}{n}" : NULL,
                  .value = series->delta_mean,
                  .clause = "D8.2.2.4",
              });
    if (self->is_stated) {
        frc_card_add_option(card, FRC_OPTION_STATED_DELTA_MEAN);
        frc_card_add_option(card, FRC_OPTION_STATED_DELTA_SD);
    } else {
        add_ratio_lines(self, card);
    }
}

static void add_scatter_step(const FrcCalibration *self)
{
    const FrcSeries *series = &self->whole->series;
    FrcStep *step = frc_sheet_add_step(
        self->sheet,
        (FrcStep){
            .name = _("Scatter"),
            .title = _("Scatter $V_δ$"),
            .clause = "EN 1990:2002, D8.2.2.4",
            .introduction = _("The error $δ_i = r_e/(b·r_t)$ is what the corrected model still "
                              "misses in each test. "
                              "Its scatter is measured on the logarithms $Δ_i = ln δ_i$."),
            .summary = TEXT(self, "$V_δ$ = %s", FRC_NUM(series->v_delta)),
        });
    FrcLine line = {.key = "calibration.series.v_delta",
                    .label = _("As stated"),
                    .symbol = "V_δ",
                    .value = series->v_delta,
                    .clause = "D8.2.2.4"};
    FrcCard *annex_d = frc_step_add_card(step, FRC_METHOD_ANNEX_D);
    if (self->is_stated) {
        frc_card_add_option(annex_d, FRC_OPTION_STATED_V_DELTA);
    } else {
        line.label = _("Coefficient of variation of the error");
        line.formula = "\\sqrt{exp(s_Δ^2) − 1}";
        line.numbers = TEXT(self, "\\sqrt{exp(%s^2) − 1}", FRC_NUM(series->log_delta_sd));
    }
    line.note = _("Annex D takes $δ$ to be lognormal with the mean 1.");
    frc_card_add_line(annex_d, line);

    FrcCard *monte_carlo = frc_step_add_card(step, FRC_METHOD_MONTE_CARLO);
    frc_card_add_line(monte_carlo, write_delta_law(self));
    frc_card_add_option(monte_carlo, FRC_OPTION_DELTA);
    add_scatter_working(self, step);
    frc_step_add_figure(step, frc_calibration_plot_delta(self));
}

static void add_key_figures(const FrcCalibration *self)
{
    const FrcSubset *whole = self->whole;
    const FrcLine figures[] = {
        {.label = _("Tests $n$"), .value = whole->series.n, .is_exact = TRUE},
        {.label = C_("in a narrow place", "Mean correction $b$"), .value = whole->series.b},
        self->is_additive ? (FrcLine){.label = _("Scatter $s$"), .value = whole->series.delta_sd}
                          : (FrcLine){.label = _("Scatter $V_δ$"), .value = whole->series.v_delta},
        {.label = "$r_k/r_t$", .value = whole->annex_d.r_k / self->model.at_mean},
        {.label = "$r_d/r_t$", .value = whole->annex_d.r_d / self->model.at_mean},
    };
    g_array_append_vals(self->sheet->test_figures, figures, G_N_ELEMENTS(figures));
}

void frc_calibration_add_test_steps(const FrcCalibration *self)
{
    add_comparison_step(self);
    if (self->is_additive) {
        frc_additive_add_error_steps(self);
    } else {
        add_mean_correction_step(self);
        add_scatter_step(self);
    }
    add_key_figures(self);
}
