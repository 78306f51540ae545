/* The reliability study's lines, tables and warnings. */
#include "frc-reliability-private.h"

#include "frc-model-formula.h"
#include "frc-values.h"
#include "frc-variable-sheet.h"

enum {
    MAX_LISTED_POINTS = 20
};

static const char *write_distance(const FrcReliabilityStudy *self)
{
    static const guint max_terms = 4;
    const guint n = self->space->state.dimension;
    if (n > max_terms)
        return NULL;
    g_autoptr(GString) sum = g_string_new(NULL);
    for (guint d = 0; d < n; d++)
        g_string_append_printf(sum, "%s%s^2", d > 0 ? " + " : "",
                               FRC_BRIEF(fabs(self->nearest->u[d])));
    return TEXT(self, "%s\\sqrt{%s}", self->nearest->beta < 0 ? "−" : "", sum->str);
}

static void add_form_card(const FrcReliabilityStudy *self, FrcStep *step)
{
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_ANNEX_D);
    card->title = self->surface ? _("FORM on a response surface") : _("FORM");
    const double beta = frc_form_get_beta(self->form);
    frc_card_add_line(card, (FrcLine){
                                .key = "reliability.form.beta",
                                .label = self->nearest ? _("Distance to the design point")
                                                       : _("There is no design point."),
                                .symbol = "β",
                                .formula = beta < 0 ? "−\\sqrt{Σ u_i^2}" : "\\sqrt{Σ u_i^2}",
                                .numbers = self->nearest ? write_distance(self) : NULL,
                                .value = beta,
                                .clause = "C7",
                            });
}

static const char *explain_sorm(FrcSormValue value)
{
    static const char *const reasons[] = {
        [FRC_SORM_NOT_SMOOTH] = N_("The limit state is not smooth at the design point."),
        [FRC_SORM_TOO_CURVED] =
            N_("The limit state bends so far towards the origin that the formula has no value."),
        [FRC_SORM_OUT_OF_RANGE] = N_("The formula gives a value outside 0 … 1."),
    };
    return value.status == FRC_SORM_FOUND ? NULL : _(reasons[value.status]);
}

static void add_approximations(const FrcReliabilityStudy *self, FrcCard *card)
{
    const double beta = self->nearest->beta;
    const FrcSorm *sorm = &self->sorm;
    frc_card_add_line(card, (FrcLine){.key = "reliability.form.pf",
                                      .label = _("First order: beyond the tangent plane"),
                                      .symbol = "P_f",
                                      .formula = "Φ(−β)",
                                      .numbers = TEXT(self, "Φ(%s)", FRC_NUM(-beta)),
                                      .value = frc_probability_of_index(beta),
                                      .clause = "C5"});
    frc_card_add_line(card, (FrcLine){.key = "reliability.sorm.pf_breitung",
                                      .label = _("Second order, after Breitung"),
                                      .symbol = "P_f",
                                      .formula = beta < 0 ? "1 − \\frac{Φ(β)}{\\sqrt{Π(1 + β·κ_j)}}"
                                                          : "\\frac{Φ(−β)}{\\sqrt{Π(1 + β·κ_j)}}",
                                      .value = sorm->breitung.pf,
                                      .note = explain_sorm(sorm->breitung)});
    frc_card_add_line(card, (FrcLine){.key = "reliability.sorm.pf_tvedt",
                                      .label = _("Second order, with Tvedt’s two further terms"),
                                      .symbol = "P_f",
                                      .value = sorm->tvedt.pf,
                                      .note = explain_sorm(sorm->tvedt)});
}

static void add_working(const FrcReliabilityStudy *self, FrcStep *step)
{
    FrcCard *card = frc_step_add_working(step, FRC_METHOD_ANNEX_D);
    card->title = _("Approximations");
    if (self->nearest)
        add_approximations(self, card);
    const double cornell = frc_reliability_get_cornell(self);
    frc_card_add_line(
        card,
        (FrcLine){.key = "reliability.beta_cornell",
                  .label = _("Mean-value index, after Cornell"),
                  .symbol = "β_C",
                  .formula = "\\frac{g(X_m)}{σ_g}",
                  .numbers = isnan(cornell) ? NULL
                                            : TEXT(self, "\\frac{%s}{%s}", FRC_NUM(self->at_mean),
                                                   FRC_NUM(self->linear_sd)),
                  .value = cornell,
                  .note =
                      _("It ignores the distributions, and changes with the way that $g$ is "
                        "written: $R − E$ and $R/E − 1$ give two values. FORM’s $β$ does not.")});
    frc_estimate_add_working(self->estimate, self->sheet, step, "reliability.simulation");
    FrcCard *formula = frc_step_add_working(step, FRC_METHOD_BOTH);
    formula->title = _("The limit state at the mean values");
    frc_formula_add_lines(&self->model, self->sheet->parts[FRC_PART_LIMIT_STATE], formula);
}

static void add_design_table(const FrcReliabilityStudy *self, FrcStep *step)
{
    const char *const header[] = {
        _("Variable"),           "$α$", "$u^*$", _("Design value $x^*$"), _("Nominal"),
        _("Partial factor $γ$"), NULL};
    FrcSheetTable *table =
        frc_step_add_table(step, "design-point", _("The design point"), 1, header);
    g_autofree FrcDesignValue *values = frc_reliability_dup_design_values(self, self->nearest);
    for (guint i = 0; i < self->model.n_variables; i++) {
        const FrcBasicVariable *variable = &self->model.variables[i];
        const double nominal = variable->has_nominal ? variable->nominal : NAN;
        const FrcSheetCell cells[] = {
            frc_symbol_cell(variable, self->sheet),
            frc_digits_cell(self->sheet, values[i].alpha,
                            frc_number_fixed(values[i].alpha, 4).text),
            frc_digits_cell(self->sheet, values[i].u, frc_number_fixed(values[i].u, 3).text),
            frc_number_cell(self->sheet, values[i].x),
            frc_digits_cell(self->sheet, nominal, FRC_GIVEN(nominal)),
            frc_number_cell(self->sheet, values[i].gamma),
        };
        if (self->model.sds[i] > 0)
            frc_sheet_table_add_row(table, cells);
    }
}

static const char *name_governing(const FrcReliabilityStudy *self, const FrcLimitPoint *point)
{
    const guint n = self->space->state.dimension;
    g_autofree gboolean *is_taken = g_new0(gboolean, n);
    g_autofree double *x = frc_standard_model_dup_values(self->space, point->u);
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < MIN(n, 2); i++) {
        const guint next = frc_find_greatest(point->alpha, is_taken, n);
        const guint variable = self->space->variables[next];
        is_taken[next] = TRUE;
        g_string_append_printf(text, "%s$%s$ = %s", i > 0 ? "; " : "",
                               self->model.variables[variable].symbol, FRC_NUM(x[variable]));
    }
    return frc_sheet_take(self->sheet, g_string_free(text, FALSE));
}

static void add_point_table(const FrcReliabilityStudy *self, FrcStep *step)
{
    const char *const header[] = {_("Governed by"), "$β$", "$Φ(−β)$", NULL};
    FrcSheetTable *table =
        frc_step_add_table(step, "design-points", _("The nearest design points"), 1, header);
    for (guint i = 0; i < MIN(self->form->points->len, MAX_LISTED_POINTS); i++) {
        const FrcLimitPoint *point = self->form->points->pdata[i];
        const FrcSheetCell cells[] = {
            frc_text_cell(name_governing(self, point)), frc_number_cell(self->sheet, point->beta),
            frc_number_cell(self->sheet, frc_probability_of_index(point->beta))};
        frc_sheet_table_add_row(table, cells);
    }
}

static void add_curvature_table(const FrcReliabilityStudy *self, FrcStep *step)
{
    const char *const header[] = {"$j$", "$κ_j$", "$1 + β·κ_j$", NULL};
    FrcSheetTable *table =
        frc_step_add_table(step, "curvatures", _("Curvatures at the design point"), 0, header);
    for (guint j = 0; j + 1 < self->space->state.dimension; j++) {
        const double curvature = self->nearest->curvatures[j];
        const FrcSheetCell cells[] = {
            frc_count_cell(self->sheet, j + 1),
            frc_digits_cell(self->sheet, curvature, frc_number_fixed(curvature, 5).text),
            frc_number_cell(self->sheet, 1 + self->nearest->beta * curvature)};
        frc_sheet_table_add_row(table, cells);
    }
}

static void add_surface_table(const FrcReliabilityStudy *self, FrcStep *step)
{
    const char *const header[] = {_("Round"), _("Spacing $h$"), "$β$",
                                  _("True $g$ at its design point"), NULL};
    FrcSheetTable *table = frc_step_add_table(
        step, "response-surface",
        TEXT(self, _("The response surface, after Bucher and Bourgund, from %s analyses"),
             FRC_COUNT(self->surface->evaluations)),
        0, header);
    for (guint i = 0; i < self->surface->rounds->len; i++) {
        const FrcSurfaceRound *round = &g_array_index(self->surface->rounds, FrcSurfaceRound, i);
        const FrcSheetCell cells[] = {
            frc_count_cell(self->sheet, i + 1),
            frc_digits_cell(self->sheet, round->spacing, FRC_BRIEF(round->spacing)),
            frc_number_cell(self->sheet, round->beta), frc_number_cell(self->sheet, round->g)};
        frc_sheet_table_add_row(table, cells);
    }
}

static void add_tables(const FrcReliabilityStudy *self, FrcStep *step)
{
    frc_reliability_add_mode_table(self, step);
    if (self->surface)
        add_surface_table(self, step);
    if (self->nearest)
        add_design_table(self, step);
    if (self->nearest && self->form->points->len > 1)
        add_point_table(self, step);
    if (self->nearest && self->sorm.breitung.status != FRC_SORM_NOT_SMOOTH &&
        self->space->state.dimension > 1)
        add_curvature_table(self, step);
    const FrcVariableTable variables = {"limit-state-variables", _("Variables of the limit state"),
                                        self->model.variables, self->model.n_variables, NULL};
    frc_variables_add_table(&variables, self->sheet, step);
    frc_correlations_add_table(&self->model, "limit-state-correlations", self->sheet, step);
}

static FrcFigure *plot_importances(const FrcReliabilityStudy *self)
{
    const guint n = self->space->state.dimension;
    g_autofree const char **symbols = g_new(const char *, n);
    for (guint d = 0; d < n; d++)
        symbols[d] = self->model.variables[self->space->variables[d]].symbol;
    return frc_plot_importances(self->sheet, symbols, self->nearest ? self->nearest->alpha : NULL,
                                n);
}

static FrcHeadline write_headline(const FrcReliabilityStudy *self, const char *name, double beta,
                                  double pf)
{
    return (FrcHeadline){name, TEXT(self, "$β$ = %s", FRC_NUM(beta)),
                         isnan(pf) ? NULL : TEXT(self, "$P_f$ = %s", FRC_NUM(pf))};
}

static const char *conclude(const FrcReliabilityStudy *self)
{
    if (!self->nearest)
        return _("FORM finds no design point, so only the simulation can give $P_f$.");
    const guint n = self->space->state.dimension;
    g_autofree gboolean *is_taken = g_new0(gboolean, n);
    const guint greatest = frc_find_greatest(self->nearest->alpha, is_taken, n);
    const double alpha = self->nearest->alpha[greatest];
    const char *text = TEXT(self, _("FORM gives $β$ = %s. $%s$ weighs most, with $α^2$ = %s %%."),
                            FRC_NUM(self->nearest->beta),
                            self->model.variables[self->space->variables[greatest]].symbol,
                            FRC_PERCENT(alpha * alpha));
    const char *mode = frc_reliability_name_mode(self, self->nearest);
    /* Translators: a sentence, and a part of a formula */
    return mode ? TEXT(self, _("%s The failure mode “%s” governs."), text, mode) : text;
}

void frc_reliability_add_step(const FrcReliabilityStudy *self)
{
    const double beta = frc_form_get_beta(self->form);
    FrcStep *step = frc_study_begin(
        &frc_study_reliability, self->sheet,
        (FrcStep){
            .clause = _("EN 1990:2002, Annex C"),
            .summary = TEXT(self, "$β$ = %s", FRC_NUM(beta)),
            .conclusion = conclude(self),
            .ends_with_working = TRUE,
            .headlines = {write_headline(self, _("FORM"), beta, frc_probability_of_index(beta)),
                          {.name = _("Simulation")}},
        });
    if (self->estimate)
        step->headlines[1] = write_headline(
            self, _("Simulation"), frc_estimate_get_beta(self->estimate), self->estimate->pf);
    add_form_card(self, step);
    frc_estimate_add_card(self->estimate, self->sheet, step, "reliability.simulation");
    add_working(self, step);
    frc_reliability_plot_design_point(self, step);
    frc_step_add_figure(step, plot_importances(self));
    frc_step_add_figure(step, frc_estimate_plot_convergence(self->estimate, self->sheet, beta));
    add_tables(self, step);
}

static void check_decimal_commas(const FrcReliabilityStudy *self)
{
    const char *message = frc_model_check_decimal_commas(&self->model, self->sheet);
    if (message)
        frc_sheet_warn(self->sheet, "decimal-comma", "%s", message);
    /* A calibration warns of its model itself. */
    message = self->model.nested && self->sheet->lacks_calibration
                  ? frc_model_check_decimal_commas(self->model.nested, self->sheet)
                  : NULL;
    if (message)
        frc_sheet_warn(self->sheet, "decimal-comma", _("The dossier’s model: %s"), message);
}

void frc_reliability_add_warnings(const FrcReliabilityStudy *self)
{
    const GPtrArray *points = self->form->points;
    check_decimal_commas(self);
    frc_reliability_check_modes(self);
    if (!self->nearest)
        frc_sheet_warn(self->sheet, "no-design-point", _("FORM gives no $β$: %s."),
                       frc_form_explain(self->form));
    else if (points->len > 1)
        frc_sheet_warn(self->sheet, "several-design-points",
                       _("%u design points were found, the second at $β$ = %s. FORM and SORM see "
                         "only the nearest, and the simulation all of them."),
                       points->len, FRC_NUM(((const FrcLimitPoint *)points->pdata[1])->beta));
    frc_estimate_add_warnings(self->estimate, self->sheet, self->options->cov,
                              frc_form_get_beta(self->form));
}
