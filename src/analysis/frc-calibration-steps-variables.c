/* Step 6: the scatter of the basic variables. */
#include "frc-calibration-private.h"

static gboolean goes_by_tests(const FrcCalibration *self)
{
    return self->options->variant >= FRC_VARIANT_MEASURED;
}

static gboolean is_plain_product(const FrcCalibration *self)
{
    return self->model.is_product && self->options->variant == FRC_VARIANT_MEAN &&
           self->model.correlations.pairs->len == 0;
}

/* With each term multiplied by `scale`. NULL if the sum is empty or too long to read. */
static const char *write_root_of_sum(const FrcCalibration *self, double scale)
{
    const double *terms = frc_model_get_scatter(&self->model, self->options->variant)->terms;
    g_autoptr(GString) sum = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; i < self->model.n_variables; i++) {
        if (terms[i] != 0)
            g_string_append_printf(sum, "%s%s^2", count++ > 0 ? " + " : "",
                                   FRC_BRIEF(fabs(scale * terms[i])));
    }
    const GArray *pairs = self->model.correlations.pairs;
    for (guint i = 0; i < pairs->len; i++) {
        const FrcPair *pair = &g_array_index(pairs, FrcPair, i);
        const double product = pair->rho * terms[pair->a] * terms[pair->b];
        if (product == 0)
            continue;
        count++;
        g_string_append_printf(sum, " %s 2·%s·%s·%s", product < 0 ? "−" : "+",
                               FRC_GIVEN(fabs(pair->rho)), FRC_BRIEF(fabs(scale * terms[pair->a])),
                               FRC_BRIEF(fabs(scale * terms[pair->b])));
    }
    return count > 0 && count <= FRC_MAX_WRITTEN_TERMS ? TEXT(self, "\\sqrt{%s}", sum->str) : NULL;
}

/* NULL if it is too long to read. */
static const char *write_root_of_product(const FrcCalibration *self)
{
    const double *terms = frc_model_get_scatter(&self->model, self->options->variant)->terms;
    g_autoptr(GString) product = g_string_new(NULL);
    guint count = 0;
    for (guint i = 0; i < self->model.n_variables; i++) {
        if (terms[i] != 0)
            g_string_append_printf(product, "%s(1 + %s^2)", count++ > 0 ? "·" : "",
                                   FRC_BRIEF(fabs(terms[i])));
    }
    return count <= FRC_MAX_WRITTEN_TERMS / 2 ? TEXT(self, "\\sqrt{%s − 1}", product->str) : NULL;
}

static void write_product_form(const FrcCalibration *self, FrcLine *line)
{
    const guint n = self->whole->series.n;
    line->clause = "D8.2.2.7";
    if (goes_by_tests(self)) {
        line->label = _("Scatter of a product of basic variables, as the mean over the tests");
        line->formula = "\\frac{1}{n}·Σ \\sqrt{Π(1 + (t_i/g(x))^2) − 1}";
        line->numbers = TEXT(self, "\\frac{%s}{%u}", FRC_NUM(line->value * n), n);
        return;
    }
    line->label = _("Scatter of a product of basic variables");
    line->formula = is_plain_product(self) ? "\\sqrt{Π(1 + V_{Xi}^2) − 1}"
                                           : "\\sqrt{Π(1 + (t_i/g(X_m))^2) − 1}";
    line->numbers = write_root_of_product(self);
}

static const char *get_general_root(const FrcCalibration *self)
{
    return self->model.correlations.pairs->len > 0 ? "\\sqrt{Σ Σ ρ_{i,j}·t_i·t_j}"
                                                   : "\\sqrt{Σ t_i^2}";
}

static FrcLine write_term(const FrcCalibration *self)
{
    const char *const labels[FRC_N_VARIANTS] = {
        [FRC_VARIANT_NOMINAL] = _("Effect of one standard deviation, at the nominal values"),
        [FRC_VARIANT_MEAN] = _("Effect of one standard deviation, at the mean values"),
        [FRC_VARIANT_MEASURED] =
            _("Effect of one standard deviation, at a test’s measured values $x$"),
    };
    return (FrcLine){
        .label = labels[MIN(self->options->variant, FRC_VARIANT_MEASURED)],
        .symbol = "t_i",
        .formula = "σ_i·\\frac{∂g}{∂X_i}",
        .is_definition = TRUE,
        .clause = "D8.2.2.6",
    };
}

static FrcLine write_v_rt(const FrcCalibration *self)
{
    FrcLine line = {.key = "calibration.annex_d.v_rt",
                    .label = _("Scatter of the basic variables"),
                    .symbol = "V_{rt}",
                    .value = self->whole->annex_d.model.v_rt,
                    .clause = "D8.2.2.6"};
    const guint n = self->whole->series.n;
    if (self->whole->annex_d.multiplies_variables) {
        write_product_form(self, &line);
    } else if (is_plain_product(self)) {
        line.formula = "\\sqrt{Σ V_{Xi}^2}";
        line.numbers = write_root_of_sum(self, 1);
    } else if (goes_by_tests(self)) {
        line.label = _("Scatter of the basic variables, as the mean over the tests");
        line.formula = TEXT(self, "\\frac{1}{n}·Σ \\frac{%s}{g(x)}", get_general_root(self));
        line.numbers = TEXT(self, "\\frac{%s}{%u}", FRC_NUM(line.value * n), n);
    } else {
        const char *root = write_root_of_sum(self, self->model.at_mean);
        line.formula = TEXT(self, "\\frac{%s}{g(X_m)}", get_general_root(self));
        line.numbers = TEXT(self, "\\frac{%s}{%s}",
                            root ? root : NUMBER(self, line.value * self->model.at_mean),
                            FRC_NUM(self->model.at_mean));
    }
    if (self->options->variant == FRC_VARIANT_PER_TEST)
        line.note = _("Variant 4 finds $γ_M^*$ test by test. Monte Carlo always works at the "
                      "model’s own values.");
    return line;
}

static void add_combination(const FrcCalibration *self, FrcCard *card)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    const gboolean is_product = self->options->combination == FRC_COMBINATION_PRODUCT;
    const char *v_delta = NUMBER(self, self->whole->series.v_delta);
    const char *v_rt = NUMBER(self, annex_d->model.v_rt);
    frc_card_add_line(card,
                      (FrcLine){
                          .key = "calibration.annex_d.v_r",
                          .label = _("With the model’s error"),
                          .symbol = "V_r",
                          .formula = is_product ? "\\sqrt{V_δ^2 + V_{rt}^2 + V_δ^2·V_{rt}^2}"
                                                : "\\sqrt{V_δ^2 + V_{rt}^2}",
                          .numbers = is_product ? TEXT(self, "\\sqrt{%s^2 + %s^2 + %s^2·%s^2}",
                                                       v_delta, v_rt, v_delta, v_rt)
                                                : TEXT(self, "\\sqrt{%s^2 + %s^2}", v_delta, v_rt),
                          .value = annex_d->v_r,
                          .clause = "D8.2.2.7",
                      });
    frc_card_add_option(card, FRC_OPTION_COMBINATION);
}

static void add_cards(const FrcCalibration *self, FrcStep *step)
{
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_ANNEX_D);
    if (!is_plain_product(self))
        frc_card_add_line(card, write_term(self));
    frc_card_add_line(card, write_v_rt(self));
    frc_card_add_option(card, FRC_OPTION_V_RT);
    if (self->is_additive)
        frc_additive_add_combination(self, frc_step_add_working(step, FRC_METHOD_ANNEX_D));
    else
        add_combination(self, frc_step_add_working(step, FRC_METHOD_ANNEX_D));

    card = frc_step_add_card(step, FRC_METHOD_MONTE_CARLO);
    frc_card_add_line(card, (FrcLine){
                                .label = _("Each variable is drawn from its own distribution"),
                                .symbol = "r",
                                .formula = self->is_additive ? "g(X) + b + ε" : "b·g(X)·δ",
                                .is_definition = TRUE,
                                .note = self->model.correlations.pairs->len > 0
                                            ? _("A Gaussian copula (Nataf) gives the variables "
                                                "their correlations.")
                                            : NULL,
                            });
    frc_card_add_option(card, FRC_OPTION_SAMPLING);
    frc_card_add_option(card, FRC_OPTION_SEED);
}

static const char *remark_on_variant(const FrcCalibration *self, FrcVariant variant)
{
    const char *obstacle = self->whole->variants[variant].obstacle;
    if (obstacle)
        return obstacle;
    if (variant == FRC_VARIANT_PER_TEST)
        return variant == self->options->variant
                   ? _("chosen; Monte Carlo works at the model’s values")
                   : _("Monte Carlo works at the model’s values");
    return variant == self->options->variant ? _("chosen") : NULL;
}

static void add_variant_table(const FrcCalibration *self, FrcStep *step)
{
    const char *const header[] = {
        _("Derivatives at"), _("Remark"), "$V_{rt}$", "$r_k$", "$r_d$", "$γ_M$", "$γ_M^*$", NULL};
    FrcSheetTable *table = frc_step_add_table(
        step, "variants",
        frc_calibration_with_unit(self, _("The four variants and their resistances")), 2, header);
    for (FrcVariant variant = 0; variant < FRC_N_VARIANTS; variant++) {
        const FrcVariantResult *result = &self->whole->variants[variant];
        const FrcAnnexD *annex_d = &result->annex_d;
        const double values[] = {annex_d->model.v_rt, annex_d->r_k, annex_d->r_d, annex_d->gamma_m,
                                 annex_d->gamma_m_star};
        FrcSheetCell cells[2 + G_N_ELEMENTS(values)] = {
            frc_text_cell(frc_variant_get_label(variant)),
            frc_text_cell(remark_on_variant(self, variant))};
        for (guint i = 0; i < G_N_ELEMENTS(values); i++)
            cells[2 + i] = frc_number_cell(self->sheet, result->obstacle ? NAN : values[i]);
        frc_sheet_table_add_row(table, cells);
    }
}

static void add_term_table(const FrcCalibration *self, FrcStep *step)
{
    const FrcModel *model = &self->model;
    const FrcScatter *scatter = frc_model_get_scatter(model, self->options->variant);
    const char *const header[] = {
        _("Variable"), "$σ_i$", "$∂g/∂X_i$", "$t_i$", _("Share of $V_{rt}^2$ [%]"), NULL};
    FrcSheetTable *table = frc_step_add_table(step, "terms", _("The terms of $V_{rt}$"), 1, header);
    for (guint i = 0; i < model->n_variables; i++) {
        if (model->sds[i] == 0)
            continue;
        const double term = scatter->terms[i] * model->at_mean;
        const FrcSheetCell cells[] = {
            frc_variable_cell(self, i), frc_number_cell(self->sheet, model->sds[i]),
            frc_number_cell(self->sheet, term / model->sds[i]), frc_number_cell(self->sheet, term),
            frc_percent_cell(self->sheet, scatter->shares[i])};
        frc_sheet_table_add_row(table, cells);
    }
}

static void add_group_table(const FrcCalibration *self, FrcStep *step)
{
    g_autoptr(GArray) groups = frc_calibration_group_shares(self, self->whole->shares);
    if (groups->len == 0)
        return;
    const char *const header[] = {_("Group"), _("Share of $V_{rt}^2$ [%]"), _("$V_{rt}$ from it"),
                                  NULL};
    FrcSheetTable *table =
        frc_step_add_table(step, "variable-groups", _("Groups of variables"), 1, header);
    for (guint i = 0; i < groups->len; i++) {
        const FrcVariableGroup *group = &g_array_index(groups, FrcVariableGroup, i);
        const FrcSheetCell cells[] = {
            frc_name_cell(self->sheet, group->title, group->name),
            frc_percent_cell(self->sheet, group->share),
            frc_number_cell(self->sheet, self->whole->annex_d.model.v_rt * sqrt(group->share))};
        frc_sheet_table_add_row(table, cells);
    }
}

void frc_calibration_add_variables_step(const FrcCalibration *self)
{
    FrcStep *step = frc_sheet_add_step(
        self->sheet,
        (FrcStep){
            .name = _("Basic variables"),
            .title = _("Basic variables $V_{rt}$"),
            .clause = "EN 1990:2002, D8.2.2.6",
            .ends_with_working = TRUE,
            .introduction =
                _("The specimens were measured, but real members are not. The scatter of their "
                  "strengths and dimensions comes on top of the model’s error."),
            .summary = TEXT(self, "$V_{rt}$ = %s", FRC_NUM(self->whole->annex_d.model.v_rt)),
        });
    add_cards(self, step);
    frc_calibration_plot_shares(self, step);
    if (!self->model.scatters)
        return;
    add_variant_table(self, step);
    if (!is_plain_product(self) && !goes_by_tests(self))
        add_term_table(self, step);
    add_group_table(self, step);
}
