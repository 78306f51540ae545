#include "frc-option-table.h"

static const FrcChoice PROPERTY_LAWS[] = {
    [FRC_PROPERTY_LOGNORMAL] = {"lognormal", N_("Lognormal"),
                                N_("Usual for strengths, which cannot be negative.")},
    [FRC_PROPERTY_NORMAL] = {"normal", N_("Normal"),
                             N_("Gives lower values, which turn negative if the scatter is wide.")},
};

static const FrcChoice PROPERTY_FACTORS[] = {
    [FRC_FACTORS_TABLE] = {"table", N_("Table"),
                           N_("Tables D1 and D2, linear in $1/n$. The usual choice.")},
    [FRC_FACTORS_NEXT_LOWER] =
        {"next-lower", N_("Next lower $n$"),
         N_("No interpolation, on the safe side. Choose it to follow a hand calculation.")},
    [FRC_FACTORS_EXACT] = {"exact", N_("Exact"), N_("From the distribution behind the tables.")},
    [FRC_FACTORS_TOLERANCE] =
        {"tolerance", N_("Tolerance"),
         /* xgettext:no-c-format */
         N_("The 75\u00a0% confidence bound of EN 14358 and ISO 12491. It gives no design value.")},
};

#define SWEEP(...) FIELD(FRC_ELEMENT_SWEEP, FrcSweep, __VA_ARGS__)
#define PROPERTY(...) FIELD(FRC_ELEMENT_PROPERTY, FrcProperty, __VA_ARGS__)
#define PRIOR(...) FIELD(FRC_ELEMENT_PRIOR, FrcPrior, __VA_ARGS__)
#define INFLUENCE(...) FIELD(FRC_ELEMENT_INFLUENCE, FrcInfluence, __VA_ARGS__)
#define FURTHER(...) FIELD(FRC_ELEMENT_PRIOR_KNOWLEDGE, FrcPriorKnowledge, __VA_ARGS__)
#define PROOF(...) FIELD(FRC_ELEMENT_PROOF_LOAD, FrcProofLoad, __VA_ARGS__)

#define RELIABILITY(...) FIELD(FRC_ELEMENT_RELIABILITY, FrcReliability, __VA_ARGS__)
#define CHECK(...) FIELD(FRC_ELEMENT_FACTOR_CHECK, FrcFactorCheck, __VA_ARGS__)
#define PERIOD(...) FIELD(FRC_ELEMENT_REFERENCE_PERIOD, FrcReferencePeriod, __VA_ARGS__)

/* The upper limits catch a percentage that was meant as a fraction. */
#define FRACTION .range = {.min = 0, .max = 1, .excludes_min = TRUE}
#define COUNT .range = {.min = 1, .max = 1e9}
#define FACTOR .range = {.min = 0.1, .max = 20}
#define YEARS .range = {.min = 1e-3, .max = 1e4}

const FrcOption frc_study_options[FRC_N_OPTIONS] = {
    [FRC_OPTION_SWEEP_VARIABLE] =
        {
            SWEEP(VARIABLE, "variable", variable),
            .label = N_("Vary"),
        },
    [FRC_OPTION_SWEEP_FROM] = {SWEEP(NUMBER, "from", from), ANY_NUMBER, .label = N_("From")},
    [FRC_OPTION_SWEEP_TO] = {SWEEP(NUMBER, "to", to), ANY_NUMBER, .label = N_("To")},
    [FRC_OPTION_SWEEP_POINTS] =
        {
            SWEEP(INTEGER, "points", points),
            .fallback = "11",
            .range = {.min = 2, .max = FRC_MAX_SWEEP_POINTS},
            .label = N_("Points"),
        },

    [FRC_OPTION_PROPERTY_COLUMN] = {PROPERTY(COLUMN, "column", column), .label = N_("Values in")},
    [FRC_OPTION_PROPERTY_GROUP] = {PROPERTY(COLUMN, "group", group), .label = N_("Group by")},
    [FRC_OPTION_PROPERTY_DISTRIBUTION] =
        {
            PROPERTY(CHOICE, "distribution", law),
            .fallback = "lognormal",
            CHOICES(PROPERTY_LAWS),
            .label = N_("Distribution"),
        },
    [FRC_OPTION_COV_KNOWN] =
        {
            PROPERTY(NUMBER, "cov-known", cov_known),
            FRACTION,
            .label = N_("Known $V$"),
            .help = N_("From many earlier tests, such as 0.07. Empty means unknown."),
        },
    [FRC_OPTION_COV_FLOOR] =
        {
            PROPERTY(NUMBER, "cov-floor", cov_floor),
            .fallback = "0.1",
            .range = {.min = 0, .max = 1},
            .label = N_("Floor on $V$"),
            .help = N_("EN 1990 advises 0.10 where $V$ is unknown."),
        },
    [FRC_OPTION_PROPERTY_FACTORS] =
        {
            PROPERTY(CHOICE, "factors", factors),
            .fallback = "table",
            CHOICES(PROPERTY_FACTORS),
            .label = N_("Factors"),
        },
    [FRC_OPTION_PROPERTY_N] =
        {
            PROPERTY(INTEGER, "n", n),
            COUNT,
            .label = N_("Stated $n$"),
            .help = N_("Give all three in place of a column."),
        },
    [FRC_OPTION_PROPERTY_MEAN] =
        {
            PROPERTY(NUMBER, "mean", mean),
            .range = {.min = 1e-30, .max = 1e30},
            .label = N_("Stated mean"),
        },
    [FRC_OPTION_PROPERTY_COV] =
        {
            PROPERTY(NUMBER, "cov", cov),
            .range = {.min = 0, .max = 3},
            .label = N_("Stated $V$"),
        },
    [FRC_OPTION_REFERENCE] =
        {
            PROPERTY(GROUP, "reference", reference),
            .label = N_("Reference"),
            .help = N_("The group that was tested under normal conditions."),
        },

    [FRC_OPTION_PRIOR_LOG_MEAN] =
        {
            PRIOR(NUMBER, "log-mean", log_mean),
            .range = {.min = -70, .max = 70},
            .label = N_("Mean $m′$"),
            .help = N_("Of the logarithms, in the unit of the values."),
        },
    [FRC_OPTION_PRIOR_LOG_SD] =
        {
            PRIOR(NUMBER, "log-sd", log_sd),
            .range = {.min = 0, .max = 3, .excludes_min = TRUE},
            .label = N_("Scatter $s′$"),
            .help = N_("The standard deviation of the logarithms."),
        },
    [FRC_OPTION_PRIOR_N] =
        {
            PRIOR(NUMBER, "n", n),
            .range = {.min = 0, .max = 1e9},
            .label = N_("Weight $n′$"),
            .help = N_("The prior’s mean counts as much as so many tests."),
        },
    [FRC_OPTION_PRIOR_DOF] =
        {
            PRIOR(NUMBER, "dof", dof),
            .range = {.min = 0, .max = 1e9},
            .label = N_("Weight $ν′$"),
            .help = N_("The same for its scatter, in degrees of freedom."),
        },

    [FRC_OPTION_INFLUENCE_NAME] = {INFLUENCE(TEXT, "name", name), .label = N_("Influence")},
    [FRC_OPTION_INFLUENCE_GROUP] = {INFLUENCE(GROUP, "group", group), .label = N_("Group"),
                                    .is_child = TRUE},

    [FRC_OPTION_FURTHER_COLUMN] = {FURTHER(COLUMN, "column", column), .label = N_("Results in")},
    [FRC_OPTION_FURTHER_COV] =
        {
            FURTHER(NUMBER, "cov", cov),
            FRACTION,
            .label = N_("Known $V_r$"),
            .help = N_("The largest coefficient of variation in many earlier tests, such as 0.11."),
        },

    [FRC_OPTION_TESTED] =
        {
            PROOF(INTEGER, "tested", tested),
            COUNT,
            .label = N_("Tested $n$"),
            .help = N_("The members that carry the test load."),
        },
    [FRC_OPTION_MEMBERS] =
        {
            PROOF(INTEGER, "members", members),
            COUNT,
            .label = N_("Members $N$"),
            .help = N_("All like members, the tested ones included. Empty means many."),
        },
    [FRC_OPTION_PROOF_COV] =
        {
            PROOF(NUMBER, "cov", cov),
            FRACTION,
            .label = N_("Scatter $V$"),
            .help = N_("Of the resistance. It follows from the way in which a member would fail."),
        },
    [FRC_OPTION_ERROR_PROBABILITY] =
        {
            PROOF(NUMBER, "error-probability", error_probability),
            .fallback = "0.125",
            .range = {.min = 1e-6, .max = 1, .excludes_max = TRUE},
            .label = N_("Error $p$"),
            .help = N_("The accepted chance that weak members all pass the test."),
        },

    [FRC_OPTION_PLOT_X] = {RELIABILITY(AXIS, "plot-x", plot_x), .label = N_("Plot across")},
    [FRC_OPTION_PLOT_Y] = {RELIABILITY(AXIS, "plot-y", plot_y), .label = N_("Plot up")},
    [FRC_OPTION_RESISTANCE] =
        {
            RELIABILITY(TEXT, "resistance", resistance),
            .label = N_("Model as"),
            .help = N_("A name by which the limit state can use the Model page’s resistance."),
        },
    [FRC_OPTION_FAILURE_COV] =
        {
            RELIABILITY(NUMBER, "cov", cov),
            .fallback = "0.01",
            .range = {.min = 0, .max = 0.5, .excludes_min = TRUE},
            .label = N_("CoV of $P_f$"),
            .help = N_("The simulation runs until it is this precise."),
        },

    [FRC_OPTION_CHECKED_FACTOR] =
        {
            CHECK(NUMBER, "gamma-m", gamma_m),
            FACTOR,
            .label = N_("Resistance $γ_M$"),
            .help = N_("The factor to check. Empty means that of Annex D."),
        },
    [FRC_OPTION_GAMMA_G] = {CHECK(NUMBER, "gamma-g", gamma_g), .fallback = "1.35", FACTOR,
                            .label = N_("Permanent $γ_G$")},
    [FRC_OPTION_GAMMA_Q] = {CHECK(NUMBER, "gamma-q", gamma_q), .fallback = "1.5", FACTOR,
                            .label = N_("Variable $γ_Q$")},
    [FRC_OPTION_LOAD_RATIOS] =
        {
            CHECK(TEXT, "ratios", ratios),
            .fallback = "0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8",
            .label = N_("Ratios $χ$"),
            .help = N_("The variable load’s share of the whole, with blanks between."),
        },

    [FRC_OPTION_PERIOD_FROM] = {PERIOD(NUMBER, "from", from), .fallback = "1", YEARS,
                                .label = N_("From, in years")},
    [FRC_OPTION_PERIOD_TO] = {PERIOD(NUMBER, "to", to), .fallback = "50", YEARS,
                              .label = N_("To, in years")},
    [FRC_OPTION_PERIOD_BETA] =
        {
            PERIOD(NUMBER, "beta", beta),
            .range = {.min = -5, .max = 15},
            .label = N_("Index $β$"),
            .help = N_("Over the first period."),
        },
    [FRC_OPTION_PERIOD_MEAN] =
        {
            PERIOD(NUMBER, "mean", mean),
            .range = {.min = 1e-30, .max = 1e30},
            .label = N_("Mean load"),
            .help = N_("Of a Gumbel load’s greatest value in the first period."),
        },
    [FRC_OPTION_PERIOD_COV] = {PERIOD(NUMBER, "cov", cov),
                               .range = {.min = 0, .max = 3, .excludes_min = TRUE},
                               .label = N_("Its CoV")},
};
