/* The single property as a study of the sheet: its lines and its table. */
#include "frc-property-private.h"

const char *frc_property_entitle(const FrcPropertyStudy *self, const char *title)
{
    return self->samples->len > 1 ? TEXT(self, "%s: %s", title, self->main->title) : title;
}

static const char *name_basis(const FrcPropertyStudy *self)
{
    const char *law = self->is_lognormal ? _("lognormal") : _("normal");
    if (self->samples->len > 1)
        return TEXT(self, "%s, %s", self->prior ? _("with the prior") : law, self->main->title);
    return self->prior ? _("with the prior") : TEXT(self, "%s, $n$ = %u", law, self->main->n);
}

void frc_property_set_headlines(const FrcPropertyStudy *self, FrcStep *step)
{
    const FrcFractiles *fractiles = frc_property_get_fractiles(self, self->main);
    const char *design_basis = TEXT(self, "$k_{d,n}$ = %s", FRC_NUM(fractiles->k_dn.value));
    step->headlines[0] = (FrcHeadline){
        C_("in a narrow place", "Characteristic value"),
        TEXT(self, "$x_k$ = %s", frc_values_show(&self->values, fractiles->x_k)), name_basis(self)};
    step->headlines[1] = (FrcHeadline){
        _("Design value"), TEXT(self, "$x_d$ = %s", frc_values_show(&self->values, fractiles->x_d)),
        isnan(fractiles->x_d) ? _("no design value") : design_basis};
}

/* With a prior, these lines are those without it. */
static const char *key_of(const FrcPropertyStudy *self, const char *member)
{
    return frc_property_key(self, self->prior ? TEXT(self, "without_prior.%s", member) : member);
}

static FrcLine write_scatter(const FrcPropertyStudy *self)
{
    const gboolean is_known = self->knowledge == FRC_COV_KNOWN;
    const FrcSample *sample = self->main;
    FrcLine line = {.label = is_known ? _("Scatter, known") : _("Scatter, not below the floor"),
                    .symbol = self->is_lognormal ? "s_y" : "V_x",
                    .value = sample->scatter,
                    .clause = is_known ? "D7.1(5)" : _("D7.1(5), note")};
    const char *floor = TEXT(self, "%s", FRC_GIVEN(self->options->cov_floor));
    if (is_known && self->is_lognormal) {
        line.formula = "\\sqrt{ln(1 + V_x^2)}";
        line.numbers = TEXT(self, "\\sqrt{ln(1 + %s^2)}", FRC_GIVEN(self->options->cov_known));
    } else if (!is_known && self->is_lognormal) {
        line.formula = "max(s_{ln x}; \\sqrt{ln(1 + V_{min}^2)})";
        line.numbers =
            TEXT(self, "max(%s; \\sqrt{ln(1 + %s^2)})", FRC_NUM(sample->own_scatter), floor);
    } else if (!is_known) {
        line.formula = "max(s_x/m_x; V_{min})";
        line.numbers = TEXT(self, "max(%s/%s; %s)", FRC_NUM(sample->moments.sd),
                            FRC_NUM(sample->moments.mean), floor);
    }
    return line;
}

static FrcLine write_factor(const FrcPropertyStudy *self, gboolean is_design)
{
    const FrcFractileFactor *k = is_design ? &self->main->own.k_dn : &self->main->own.k_n;
    FrcLine line = {.label = _("No fractile factor for these tests"), .value = NAN};
    if (!isnan(k->value) && self->options->factors == FRC_FACTORS_TOLERANCE)
        line = (FrcLine){
            /* xgettext:no-c-format */
            .label = _("Tolerance factor for 75\u00a0% confidence"),
            .formula = self->knowledge == FRC_COV_KNOWN
                           ? TEXT(self, "z + %s/\\sqrt{n}", FRC_GIVEN(0.6745))
                           : TEXT(self, "t′(%s; n − 1; z·\\sqrt{n})/\\sqrt{n}", FRC_GIVEN(0.75)),
            .value = k->value,
            .clause = "EN 14358",
        };
    else if (!isnan(k->value))
        line = frc_write_factor(self->sheet, k, self->knowledge,
                                is_design ? _("Table D2") : _("Table D1"));
    line.key = key_of(self, is_design ? "k_dn" : "k_n");
    line.symbol = is_design ? "k_{d,n}" : "k_n";
    return line;
}

static FrcLine write_fractile(const FrcPropertyStudy *self, gboolean is_design)
{
    const FrcSample *sample = self->main;
    const FrcLine factor = write_factor(self, is_design);
    FrcLine line = {
        .key = key_of(self, is_design ? "x_d" : "x_k"),
        .label =
            is_design ? _("Design value, without a conversion factor") : _("Characteristic value"),
        .symbol = is_design ? "x_d" : "x_k",
        .formula = TEXT(self, self->is_lognormal ? "exp(m_y − %s·s_y)" : "m_x·(1 − %s·V_x)",
                        factor.symbol),
        .value = is_design ? sample->own.x_d : sample->own.x_k,
        .unit = self->values.unit,
        .clause = is_design ? "D7.3" : "D7.2",
    };
    if (!isnan(line.value))
        line.numbers = TEXT(self, self->is_lognormal ? "exp(%s − %s·%s)" : "%s·(1 − %s·%s)",
                            self->is_lognormal ? frc_number_fixed(sample->log_moments.mean, 4).text
                                               : FRC_NUM(sample->moments.mean),
                            FRC_NUM(factor.value), FRC_NUM(sample->scatter));
    return line;
}

static void add_working(const FrcPropertyStudy *self, FrcStep *step)
{
    const FrcSample *sample = self->main;
    const gboolean is_stated = self->is_stated;
    FrcCard *card = frc_step_add_working(step, FRC_METHOD_BOTH);
    card->title = frc_property_entitle(self, is_stated ? _("Stated statistics and factors")
                                                       : _("Statistics and factors"));
    frc_card_add_line(card, (FrcLine){.key = frc_property_key(self, "n"),
                                      .label = _("Number of values"),
                                      .symbol = "n",
                                      .value = sample->n,
                                      .is_exact = TRUE});
    frc_card_add_line(card, (FrcLine){.key = frc_property_key(self, "mean"),
                                      .label = _("Mean"),
                                      .symbol = "m_x",
                                      .formula = is_stated ? NULL : "Σ x_i/n",
                                      .value = sample->moments.mean,
                                      .unit = self->values.unit});
    frc_card_add_line(card,
                      (FrcLine){.key = frc_property_key(self, "sd"),
                                .label = _("Standard deviation"),
                                .symbol = "s_x",
                                .formula = is_stated ? "V·m_x" : "\\sqrt{Σ(x_i − m_x)^2/(n − 1)}",
                                .value = sample->moments.sd,
                                .unit = self->values.unit,
                                .clause = is_stated ? NULL : "D.2"});
    if (self->is_lognormal) {
        frc_card_add_line(card, (FrcLine){.label = _("Standard deviation of the logarithms"),
                                          .symbol = "s_{ln x}",
                                          .formula = is_stated ? "\\sqrt{ln(1 + V^2)}" : NULL,
                                          .value = sample->log_moments.sd});
        frc_card_add_line(card,
                          (FrcLine){.label = _("Mean of the logarithms"),
                                    .symbol = "m_y",
                                    .formula = is_stated ? "ln m_x − s_{ln x}^2/2" : "Σ ln x_i/n",
                                    .value = sample->log_moments.mean});
    }
    frc_card_add_line(card, write_scatter(self));
    frc_card_add_line(card, write_factor(self, FALSE));
    frc_card_add_line(card, write_factor(self, TRUE));
}

static void add_table(const FrcPropertyStudy *self, FrcStep *step)
{
    const char *const header[] = {_("Group"), "$n$",       "$m_x$", "$s_x$", "$s_x/m_x$",
                                  "$k_n$",    "$k_{d,n}$", "$x_k$", "$x_d$", NULL};
    FrcSheetTable *table = frc_step_add_table(
        step, "property-groups",
        TEXT(self, self->prior ? _("%s by group, with the prior") : _("%s by group"),
             self->values.title),
        1, header);
    for (guint i = 0; i < self->samples->len; i++) {
        const FrcSample *sample = frc_property_get_sample(self, i);
        const FrcFractiles *fractiles = frc_property_get_fractiles(self, sample);
        const FrcSheetCell cells[] = {
            frc_name_cell(self->sheet, sample->title, sample->name),
            frc_count_cell(self->sheet, sample->n),
            frc_number_cell(self->sheet, sample->moments.mean),
            frc_number_cell(self->sheet, sample->moments.sd),
            frc_number_cell(self->sheet, sample->moments.sd / sample->moments.mean),
            frc_number_cell(self->sheet, fractiles->k_n.value),
            frc_number_cell(self->sheet, fractiles->k_dn.value),
            frc_number_cell(self->sheet, fractiles->x_k),
            frc_number_cell(self->sheet, fractiles->x_d),
        };
        frc_sheet_table_add_row(table, cells);
    }
}

static const FrcSample *find_weakest_group(const FrcPropertyStudy *self)
{
    const FrcSample *weakest = NULL;
    double least = INFINITY;
    for (guint i = 1; i < self->samples->len; i++) {
        const double x_k = frc_property_get_fractiles(self, frc_property_get_sample(self, i))->x_k;
        if (x_k < least) {
            least = x_k;
            weakest = frc_property_get_sample(self, i);
        }
    }
    return weakest;
}

static const char *conclude(const FrcPropertyStudy *self, const FrcStep *step)
{
    const char *values = step->headlines[0].factor;
    if (!isnan(frc_property_get_fractiles(self, self->main)->x_d))
        /* Translators: two equations */
        values = TEXT(self, _("%s and %s"), values, step->headlines[1].factor);
    const char *text =
        TEXT(self, self->prior ? _("With the prior, the tests give %s.") : _("The tests give %s."),
             values);
    const FrcSample *weakest = find_weakest_group(self);
    if (!weakest)
        return text;
    return TEXT(self, _("%s: %s The weakest group is %s, with $x_k$ = %s."), self->main->title,
                text, weakest->title,
                frc_values_show(&self->values, frc_property_get_fractiles(self, weakest)->x_k));
}

/* They stand beside x_k and x_d, so they are those of the same sample. */
static void add_key_figures(const FrcPropertyStudy *self)
{
    const FrcSample *sample = self->main;
    /* Translators: the name of a group */
    const char *count =
        sample->name ? TEXT(self, _("Values in group “%s”"), sample->title) : _("Values");
    const FrcLine figures[] = {
        {.label = count, .symbol = "n", .value = sample->n, .is_exact = TRUE},
        {.label = _("Mean"), .symbol = "m_x", .value = sample->moments.mean},
        {.label = _("Standard deviation"), .symbol = "s_x", .value = sample->moments.sd},
        {.label = _("Coefficient of variation"),
         .symbol = "V_x",
         .value = sample->moments.sd / sample->moments.mean},
    };
    g_array_append_vals(self->sheet->test_figures, figures, G_N_ELEMENTS(figures));
}

void frc_property_add_step(const FrcPropertyStudy *self)
{
    FrcStep *step = frc_study_begin(
        &frc_study_property, self->sheet,
        (FrcStep){
            .title =
                self->is_stated ? NULL : TEXT(self, _("Single property: %s"), self->values.title),
            .clause = "EN 1990 D7",
        });
    frc_property_set_headlines(self, step);
    step->summary = step->headlines[0].factor;
    step->conclusion = conclude(self, step);
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_BOTH);
    card->title =
        frc_property_entitle(self, self->prior ? _("Fractiles without the prior") : _("Fractiles"));
    frc_card_add_line(card, write_fractile(self, FALSE));
    frc_card_add_line(card, write_fractile(self, TRUE));
    add_working(self, step);
    frc_step_add_figure(step, frc_property_plot_density(self));
    if (self->samples->len > 1) {
        frc_step_add_figure(step, frc_property_plot_groups(self));
        add_table(self, step);
    }
    if (self->sheet->lacks_calibration)
        add_key_figures(self);
}
