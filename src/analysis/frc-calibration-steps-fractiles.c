/* Steps 7 and 8: the characteristic and the design value. */
#include "frc-calibration-private.h"

/* The two steps differ only in these. */
typedef struct {
    const char *key;
    const char *factor_key;
    const char *symbol;
    const char *finite_factor;
    const char *infinite_factor;
    const char *table;
    const char *clause;
    const FrcFractileFactor *k;
    double value;
} Fractile;

static FrcLine write_fractile(const FrcCalibration *self, const Fractile *fractile)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    const char *mean =
        TEXT(self, "%s·%s", FRC_NUM(self->whole->series.b), FRC_NUM(self->model.at_mean));
    const char *q = NUMBER(self, annex_d->q);
    FrcLine line = {.key = fractile->key,
                    .symbol = fractile->symbol,
                    .value = fractile->value,
                    .unit = isnan(fractile->value) ? NULL : self->unit,
                    .clause = fractile->clause};
    if (self->is_additive) {
        frc_additive_write_fractile(self, fractile->k, fractile->finite_factor,
                                    fractile->infinite_factor, &line);
        return line;
    }
    if (annex_d->has_many_tests) {
        line.label = _("For 100 tests or more");
        line.formula = TEXT(self, "b·g(X_m)·exp(−%s·Q − Q^2/2)", fractile->infinite_factor);
        line.numbers = TEXT(self, "%s·exp(−%s·%s − %s^2/2)", mean, FRC_BRIEF(fractile->k->z), q, q);
        return line;
    }
    line.label = _("For fewer than 100 tests");
    line.formula = TEXT(self, "b·g(X_m)·exp(−%s·α_{rt}·Q_{rt} − %s·α_δ·Q_δ − Q^2/2)",
                        fractile->infinite_factor, fractile->finite_factor);
    if (!isnan(fractile->value))
        line.numbers =
            TEXT(self, "%s·exp(−%s·%s·%s − %s·%s·%s − %s^2/2)", mean, FRC_BRIEF(fractile->k->z),
                 FRC_NUM(annex_d->alpha_rt), FRC_NUM(annex_d->q_rt), FRC_BRIEF(fractile->k->value),
                 FRC_NUM(annex_d->alpha_delta), FRC_NUM(annex_d->q_delta), q);
    return line;
}

static FrcLine write_factor(const FrcCalibration *self, const Fractile *fractile)
{
    FrcLine line = frc_write_factor(self->sheet, fractile->k, FRC_COV_UNKNOWN, fractile->table);
    line.key = fractile->factor_key;
    line.symbol = isinf(fractile->k->n) ? fractile->infinite_factor : fractile->finite_factor;
    return line;
}

static FrcLine write_log_sd(const FrcCalibration *self, const char *symbol, const char *cov_symbol,
                            double cov, double value)
{
    return (FrcLine){
        .symbol = symbol,
        .formula = TEXT(self, "\\sqrt{ln(1 + %s^2)}", cov_symbol),
        .numbers = TEXT(self, "\\sqrt{ln(1 + %s^2)}", FRC_NUM(cov)),
        .value = value,
        .clause = "D8.2.2.7",
    };
}

static void add_weights(const FrcCalibration *self, FrcCard *card)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    FrcLine log_sd = write_log_sd(self, "Q", "V_r", annex_d->v_r, annex_d->q);
    log_sd.label = _("Standard deviation of $ln r$");
    frc_card_add_line(card, log_sd);
    if (annex_d->has_many_tests)
        return;

    FrcLine of_variables =
        write_log_sd(self, "Q_{rt}", "V_{rt}", annex_d->model.v_rt, annex_d->q_rt);
    of_variables.label = _("The same for the basic variables alone");
    frc_card_add_line(card, of_variables);
    FrcLine of_error =
        write_log_sd(self, "Q_δ", "V_δ", self->whole->series.v_delta, annex_d->q_delta);
    of_error.label = _("The same for the model’s error alone");
    frc_card_add_line(card, of_error);
    if (annex_d->q == 0)
        return;

    frc_card_add_line(
        card, (FrcLine){
                  .label = _("Weight of the basic variables"),
                  .symbol = "α_{rt}",
                  .formula = "Q_{rt}/Q",
                  .numbers = TEXT(self, "%s/%s", FRC_NUM(annex_d->q_rt), FRC_NUM(annex_d->q)),
                  .value = annex_d->alpha_rt,
                  .clause = "D8.2.2.7",
              });
    frc_card_add_line(
        card, (FrcLine){
                  .label = _("Weight of the model’s error"),
                  .symbol = "α_δ",
                  .formula = "Q_δ/Q",
                  .numbers = TEXT(self, "%s/%s", FRC_NUM(annex_d->q_delta), FRC_NUM(annex_d->q)),
                  .value = annex_d->alpha_delta,
                  .clause = "D8.2.2.7",
              });
}

static FrcLine write_rank(const FrcCalibration *self, const char *probability, double rank)
{
    return (FrcLine){
        .label = _("Rank among the $N$ samples, weakest first"),
        .symbol = "j",
        .formula = "p·(N + 1)",
        .numbers =
            TEXT(self, "%s·%s", probability, FRC_COUNT(self->whole->monte_carlo.samples + 1)),
        .value = round(100 * rank) / 100,
        .is_exact = TRUE,
    };
}

static FrcLine write_sample_at_rank(const FrcCalibration *self, const char *key, const char *symbol,
                                    double value)
{
    return (FrcLine){
        .key = key,
        .symbol = symbol,
        .formula = "r_{(j)}",
        .value = value,
        .unit = isnan(value) ? NULL : self->unit,
        .note = isnan(value) ? _("No sample has this rank: draw more samples.") : NULL,
    };
}

static const char *remark_on_moments(const FrcCalibration *self)
{
    if (self->options->delta != FRC_DELTA_PREDICTIVE)
        return NULL;
    if (self->is_additive)
        return _("Both are those of the fitted normal $ε$, without the allowance for few tests.");
    return _("The predictive law has no moments, so both are those of the fitted lognormal $δ$.");
}

static void add_sample_moments(const FrcCalibration *self, FrcCard *card)
{
    const FrcMonteCarlo *monte_carlo = &self->whole->monte_carlo;
    frc_card_add_line(card, (FrcLine){
                                .key = "calibration.monte_carlo.mean",
                                .label = _("Mean of the samples"),
                                .symbol = "\\bar{r}",
                                .value = monte_carlo->mean,
                                .unit = self->unit,
                            });
    frc_card_add_line(card, (FrcLine){
                                .key = "calibration.monte_carlo.sd",
                                .label = _("Their standard deviation"),
                                .symbol = "s_r",
                                .value = monte_carlo->sd,
                                .unit = self->unit,
                                .note = remark_on_moments(self),
                            });
}

static void add_characteristic_step(const FrcCalibration *self)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    const FrcMonteCarlo *monte_carlo = &self->whole->monte_carlo;
    const Fractile fractile = {
        .key = "calibration.annex_d.r_k",
        .factor_key = "calibration.annex_d.k_n",
        .symbol = "r_k",
        .finite_factor = "k_n",
        .infinite_factor = "k_∞",
        .table = _("Table D1"),
        .clause = "D8.2.2.7",
        .k = &annex_d->k_n,
        .value = annex_d->r_k,
    };
    FrcStep *step = frc_sheet_add_step(
        self->sheet, (FrcStep){
                         .name = _("Characteristic value"),
                         .title = _("Characteristic value $r_k$"),
                         .clause = "EN 1990:2002, D8.2.2.7",
                         .introduction = _("One member in 20 is expected to be weaker than $r_k$."),
                         .summary = TEXT(self, "$r_k = %s$",
                                         frc_calibration_show_resistance(self, annex_d->r_k)),
                     });
    FrcCard *main_card = frc_step_add_card(step, FRC_METHOD_ANNEX_D);
    frc_card_add_line(main_card, write_fractile(self, &fractile));
    frc_card_add_option(main_card, FRC_OPTION_FACTORS);
    FrcCard *simulated = frc_calibration_add_simulated_card(self, step, FALSE);
    frc_card_add_option(simulated, FRC_OPTION_SAMPLES);

    FrcCard *working = frc_step_add_working(step, FRC_METHOD_ANNEX_D);
    frc_card_add_line(working, write_factor(self, &fractile));
    if (!self->is_additive)
        add_weights(self, working);

    FrcCard *moments = frc_calibration_add_simulated_card(self, step, TRUE);
    if (self->whole->is_simulated) {
        frc_card_add_line(simulated, write_rank(self, FRC_BRIEF(FRC_CHARACTERISTIC_PROBABILITY),
                                                monte_carlo->characteristic_rank));
        frc_card_add_line(simulated, write_sample_at_rank(self, "calibration.monte_carlo.r_k",
                                                          "r_k", monte_carlo->r_k));
        add_sample_moments(self, moments);
    }
    frc_calibration_plot_resistance(self, step, FRC_STEP_CHARACTERISTIC_VALUE);
}

static const char *explain_design_factor(const FrcCalibration *self)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    if (self->options->factors == FRC_FACTORS_EXACT || annex_d->has_many_tests)
        return NULL;
    if (annex_d->k_dn.is_exact)
        /* xgettext:no-c-format */
        return _("Table D2 holds only for $α_R·β$ = 3.04, so $k_{d,n}$ is exact here. The table "
                 "lies up to 6 % above the exact factor, so $γ_M$ steps down as $β$ leaves 3.8.");
    /* xgettext:no-c-format */
    return _("The table follows $p$ = 0.001 and lies up to 6 % above the exact factor. With any "
             "other $α_R·β$ the exact one is used, so $γ_M$ steps down as $β$ leaves 3.8.");
}

static void add_target_working(const FrcCalibration *self, FrcStep *step, const Fractile *fractile)
{
    const FrcTarget *target = &self->dossier->target;
    FrcLine factor = write_factor(self, fractile);
    factor.note = explain_design_factor(self);
    frc_card_add_line(frc_step_add_working(step, FRC_METHOD_ANNEX_D), factor);

    FrcCard *card = frc_step_add_working(step, FRC_METHOD_BOTH);
    frc_card_add_line(card, (FrcLine){
                                .label = _("Share of members that may be weaker"),
                                .symbol = "p",
                                .formula = "Φ(−α_R·β)",
                                .numbers = TEXT(self, "Φ(−%s·%s)", FRC_GIVEN(target->alpha_r),
                                                FRC_GIVEN(target->beta)),
                                .value = frc_target_get_probability(target),
                                .clause = "C7",
                            });
    frc_card_add_option(card, FRC_OPTION_BETA);
    frc_card_add_option(card, FRC_OPTION_ALPHA_R);
}

static void add_simulated_design_value(const FrcCalibration *self, FrcCard *card)
{
    const FrcMonteCarlo *monte_carlo = &self->whole->monte_carlo;
    const double probability = frc_target_get_probability(&self->dossier->target);
    frc_card_add_line(card, write_rank(self, FRC_NUM(probability), monte_carlo->design_rank));
    FrcLine line =
        write_sample_at_rank(self, "calibration.monte_carlo.r_d", "r_d", monte_carlo->r_d);
    if (!isnan(monte_carlo->r_d_lower))
        line.note = TEXT(self, _("95 %% interval: %s to %s"), FRC_NUM(monte_carlo->r_d_lower),
                         FRC_NUM(monte_carlo->r_d_upper));
    frc_card_add_line(card, line);
}

static void add_design_step(const FrcCalibration *self)
{
    const FrcAnnexD *annex_d = &self->whole->annex_d;
    const FrcTarget *target = &self->dossier->target;
    const Fractile fractile = {
        .key = "calibration.annex_d.r_d",
        .factor_key = "calibration.annex_d.k_dn",
        .symbol = "r_d",
        .finite_factor = "k_{d,n}",
        .infinite_factor = "k_{d,∞}",
        .table = _("Table D2"),
        .clause = "D8.3",
        .k = &annex_d->k_dn,
        .value = annex_d->r_d,
    };
    FrcStep *step = frc_sheet_add_step(
        self->sheet,
        (FrcStep){
            .name = _("Design value"),
            .title = _("Design value $r_d$"),
            .clause = "EN 1990:2002, D8.3",
            .introduction =
                TEXT(self,
                     _("One member in %s is expected to be weaker than $r_d$. That share follows "
                       "from $α_R·β$ = %s·%s = %s."),
                     FRC_COUNT(1 / frc_target_get_probability(target)), FRC_GIVEN(target->alpha_r),
                     FRC_GIVEN(target->beta), FRC_BRIEF(frc_target_get_z(target))),
            .summary =
                TEXT(self, "$r_d = %s$", frc_calibration_show_resistance(self, annex_d->r_d)),
        });
    FrcCard *card = frc_step_add_card(step, FRC_METHOD_ANNEX_D);
    frc_card_add_line(card, write_fractile(self, &fractile));
    frc_card_add_option(card, FRC_OPTION_FACTORS);

    FrcCard *simulated = frc_calibration_add_simulated_card(self, step, FALSE);
    frc_card_add_option(simulated, FRC_OPTION_DELTA);
    if (self->whole->is_simulated)
        add_simulated_design_value(self, simulated);
    add_target_working(self, step, &fractile);
    frc_calibration_plot_resistance(self, step, FRC_STEP_DESIGN_VALUE);
}

void frc_calibration_add_fractile_steps(const FrcCalibration *self)
{
    add_characteristic_step(self);
    add_design_step(self);
}
