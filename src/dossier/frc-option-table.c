/* A new option is a field in frc-dossier.h, a row here and an attribute in data/dossier.rng. */
#include "frc-option-table.h"

static const FrcChoice SAMPLINGS[] = {
    [FRC_SAMPLING_LATIN_HYPERCUBE] =
        {"lhs", N_("Latin hypercube"),
         N_("Spreads the samples evenly over each variable, which steadies the result.")},
    [FRC_SAMPLING_RANDOM] = {"random", N_("Plain random"),
                             N_("Independent draws. Choose it to compare with another program.")},
};

static const FrcChoice FORMS[] = {
    [FRC_FORM_MULTIPLICATIVE] = {"multiplicative", N_("A factor"),
                                 N_("The standard’s way: the error grows with the resistance.")},
    [FRC_FORM_ADDITIVE] = {"additive", N_("A term"),
                           N_("Not the standard’s way. Choose it where the error does not grow "
                              "with the resistance.")},
};

static const FrcChoice VARIANTS[FRC_N_VARIANTS] = {
    [FRC_VARIANT_NOMINAL] = {"nominal", N_("1: nominal values"),
                             N_("Choose it to follow work that linearises at the nominal values.")},
    [FRC_VARIANT_MEAN] = {"mean", N_("2: mean values"),
                          N_("The usual choice, and the nearest to Monte Carlo.")},
    [FRC_VARIANT_MEASURED] =
        {"measured", N_("3: each test, averaged"),
         N_("Choose it where the tests span the range of the rule. Needs measured values.")},
    [FRC_VARIANT_PER_TEST] = {"per-test", N_("4: a factor for each test"),
                              N_("As 3, but $γ_M^*$ is the mean of the tests’ own factors.")},
};

static const FrcChoice FACTORS[] = {
    [FRC_FACTORS_TABLE] = {"table", N_("Table, interpolated"),
                           N_("Tables D1 and D2, linear in $1/n$. The usual choice.")},
    [FRC_FACTORS_NEXT_LOWER] =
        {"next-lower", N_("Table, next lower $n$"),
         N_("No interpolation, on the safe side. Choose it to follow a hand calculation.")},
    [FRC_FACTORS_EXACT] =
        {"exact", N_("Exact (Student)"),
         N_("From the distribution behind the tables. Choose it to compare several $β$.")},
};

static const FrcChoice SUBSET_FACTORS[] = {
    [FRC_SUBSET_FACTORS_OWN] = {"own", N_("The group’s own $n$"),
                                N_("Each group stands on its own tests. The cautious choice.")},
    [FRC_SUBSET_FACTORS_WHOLE] =
        {"whole", N_("$n$ of the whole series"),
         N_("Allowed by D8.2.2.5. Choose it only if all groups scatter alike.")},
};

static const FrcChoice B_METHODS[] = {
    [FRC_B_METHOD_LEAST_SQUARES] = {"least-squares", N_("Least squares"),
                                    N_("The standard’s way. The largest specimens weigh most.")},
    [FRC_B_METHOD_MEAN_RATIO] =
        {"mean-ratio", N_("Mean ratio"),
         N_("Not the standard’s way. Choose it where a few large specimens pull $b$ off centre.")},
};

static const FrcChoice COMBINATIONS[] = {
    [FRC_COMBINATION_SUM] = {"sum", N_("Sum of squares"),
                             N_("The usual form, good while both coefficients are small.")},
    [FRC_COMBINATION_PRODUCT] =
        {"product", N_("Product form"),
         N_("Exact for a product. Choose it where both coefficients are large.")},
};

static const FrcChoice DELTA_MODELS[] = {
    [FRC_DELTA_PREDICTIVE] =
        {"predictive", N_("Predictive (Student)"),
         N_("Allows for having few tests, as $k_{d,n}$ does. The usual choice.")},
    [FRC_DELTA_PLUG_IN] = {"plug-in", N_("Fitted lognormal"),
                           N_("Takes the fit as the truth. Choose it only with many tests.")},
    [FRC_DELTA_LOGNORMAL] =
        {"lognormal", N_("Lognormal, mean 1"),
         N_("What Annex D assumes. Choose it to check the approximation alone.")},
    [FRC_DELTA_NORMAL] = {"normal", N_("Normal"),
                          N_("Has a longer lower tail. Choose it to follow work that uses it.")},
    [FRC_DELTA_CONFIDENCE] =
        {"confidence", N_("Confidence limits"),
         N_("Takes mean and scatter at their unfavourable confidence limits. Needs tests.")},
};

static const FrcChoice TAIL_METHODS[] = {
    [FRC_TAIL_FIT] =
        {"fit", N_("Fit the lower tail"),
         N_("Fits a line to the tests up to the limit, at their ranks among all tests.")},
    [FRC_TAIL_CUT] = {"cut", N_("Cut the series"),
                      N_("Understates the scatter. Choose it only to follow work that cuts.")},
};

static const FrcChoice FAMILIES[FRC_N_FAMILIES] = {
    [FRC_FAMILY_CONSTANT] = {NULL, N_("Constant"), N_("A value without scatter.")},
    [FRC_FAMILY_NORMAL] = {"normal", N_("Normal"), N_("Usual for dimensions.")},
    [FRC_FAMILY_LOGNORMAL] = {"lognormal", N_("Lognormal"),
                              N_("Usual for strengths, which cannot be negative.")},
    [FRC_FAMILY_GUMBEL] = {"gumbel", N_("Gumbel"), N_("The greatest of many values.")},
    [FRC_FAMILY_WEIBULL] = {"weibull", N_("Weibull"),
                            N_("The least of many values, as in brittle materials.")},
    [FRC_FAMILY_GAMMA] = {"gamma", N_("Gamma"), N_("Positive, and skewed to the right.")},
    [FRC_FAMILY_EXPONENTIAL] =
        {"exponential", N_("Exponential"),
         N_("Starts at the mean less the standard deviation, or else at 0.")},
    [FRC_FAMILY_UNIFORM] = {"uniform", N_("Uniform"), N_("Anywhere within a tolerance.")},
    [FRC_FAMILY_TRIANGULAR] = {"triangular", N_("Triangular"),
                               N_("Within limits, and most likely at the mode.")},
};

#define ABOUT(...) FIELD(FRC_ELEMENT_ABOUT, FrcAbout, __VA_ARGS__)
#define TARGET(...) FIELD(FRC_ELEMENT_TARGET, FrcTarget, __VA_ARGS__)
#define MODEL(...) FIELD(FRC_ELEMENT_MODEL, FrcModelOptions, __VA_ARGS__)
#define SIMULATION(...) FIELD(FRC_ELEMENT_SIMULATION, FrcSimulationOptions, __VA_ARGS__)
#define CALIBRATION(...) FIELD(FRC_ELEMENT_CALIBRATION, FrcCalibrationOptions, __VA_ARGS__)
#define VARIABLE(...) FIELD(FRC_ELEMENT_VARIABLE, FrcVariable, __VA_ARGS__)
#define FILTER(...) FIELD(FRC_ELEMENT_FILTER, FrcFilter, __VA_ARGS__)

#define CORRELATION(...) FIELD(FRC_ELEMENT_CORRELATION, FrcCorrelation, __VA_ARGS__)
#define RIVAL(...) FIELD(FRC_ELEMENT_RIVAL, FrcRival, __VA_ARGS__)

static const FrcOption OPTIONS[FRC_FIRST_STUDY_OPTION] =
    {
        [FRC_OPTION_TITLE] = {ABOUT(TEXT, "title", title), .label = N_("Title")},
        [FRC_OPTION_AUTHOR] = {ABOUT(TEXT, "author", author), .label = N_("Author")},
        [FRC_OPTION_ORGANISATION] = {ABOUT(TEXT, "organisation", organisation),
                                     .label = N_("Organisation")},
        [FRC_OPTION_DATE] = {ABOUT(TEXT, "date", date), .label = N_("Date")},

        [FRC_OPTION_BETA] =
            {
                TARGET(NUMBER, "beta", beta),
                .fallback = "3.8",
                .range = {.min = 0, .max = 10, .excludes_min = TRUE},
                .label = N_("Reliability index $β$"),
                .help = N_("Over 50 years it is 3.3, 3.8 and 4.3 for classes RC1 to RC3."),
            },
        [FRC_OPTION_ALPHA_R] =
            {
                TARGET(NUMBER, "alpha-r", alpha_r),
                .fallback = "0.8",
                .range = {.min = 0, .max = 1, .excludes_min = TRUE},
                .label = N_("Sensitivity factor $α_R$"),
                .help = N_("The part of $β$ that the resistance must supply. EN 1990 takes 0.8."),
            },

        [FRC_OPTION_MODEL_UNIT] =
            {
                MODEL(TEXT, "unit", unit),
                .label = N_("Unit of the result"),
                .help = N_("What the model gives from the variables in their units."),
            },
        [FRC_OPTION_SOLVE] =
            {
                MODEL(TEXT, "solve", solve),
                .label = N_("Solve for"),
                .help = N_("Name a load factor, if the last line is a utilisation."),
            },

        [FRC_OPTION_SAMPLES] =
            {
                SIMULATION(INTEGER, "samples", samples),
                .fallback = "1000000",
                .range = {.min = 1, .max = 1e9},
                .label = N_("Samples"),
                .help = N_("At least 100 of them should fall below $r_d$."),
            },
        [FRC_OPTION_SEED] =
            {
                SIMULATION(INTEGER, "seed", seed),
                .fallback = "1",
                .range = {.min = 0, .max = 0x1p53, .excludes_max = TRUE},
                .label = N_("Seed"),
                .help =
                    N_("The same seed gives the same digits. Change it to see the sampling error."),
            },
        [FRC_OPTION_SAMPLING] =
            {
                SIMULATION(CHOICE, "sampling", sampling),
                .fallback = "lhs",
                CHOICES(SAMPLINGS),
                .label = N_("Sampling"),
            },

        [FRC_OPTION_R_E] = {CALIBRATION(COLUMN, "r-e", r_e),
                            .label = N_("Measured resistance $r_e$")},
        [FRC_OPTION_R_T] = {CALIBRATION(COLUMN, "r-t", r_t),
                            .label = N_("Predicted resistance $r_t$")},
        [FRC_OPTION_RATIO] = {CALIBRATION(COLUMN, "ratio", ratio), .label = N_("Ratio $r_e/r_t$")},
        [FRC_OPTION_GROUP] =
            {
                CALIBRATION(COLUMN, "group", group),
                .label = N_("Group by"),
                .help =
                    N_("Split the series where the model fits some tests differently from others."),
            },
        [FRC_OPTION_FORM] =
            {
                CALIBRATION(CHOICE, "form", form),
                .fallback = "multiplicative",
                CHOICES(FORMS),
                .label = N_("The model’s error is"),
            },
        [FRC_OPTION_V_RT] =
            {
                CALIBRATION(CHOICE, "v-rt", variant),
                .fallback = "mean",
                CHOICES(VARIANTS),
                .label = N_("Derivatives at"),
            },
        [FRC_OPTION_FACTORS] =
            {
                CALIBRATION(CHOICE, "factors", factors),
                .fallback = "table",
                CHOICES(FACTORS),
                .label = N_("Fractile factors"),
            },
        [FRC_OPTION_SUBSET_FACTORS] =
            {
                CALIBRATION(CHOICE, "subset-factors", subset_factors),
                .fallback = "own",
                CHOICES(SUBSET_FACTORS),
                .label = N_("Factors of a group"),
            },
        [FRC_OPTION_B_METHOD] =
            {
                CALIBRATION(CHOICE, "b-method", b_method),
                .fallback = "least-squares",
                CHOICES(B_METHODS),
                .label = N_("Find $b$ by"),
            },
        [FRC_OPTION_COMBINATION] =
            {
                CALIBRATION(CHOICE, "combination", combination),
                .fallback = "sum",
                CHOICES(COMBINATIONS),
                .label = N_("Combine as"),
            },
        [FRC_OPTION_DELTA] =
            {
                CALIBRATION(CHOICE, "delta", delta),
                .fallback = "predictive",
                CHOICES(DELTA_MODELS),
                .label = N_("$δ$ follows"),
            },
        [FRC_OPTION_TAIL] =
            {
                CALIBRATION(NUMBER, "tail", tail),
                POSITIVE,
                .label = N_("Tail limit on $r_e/r_t$"),
                .help = N_("Set one where high results inflate the scatter. Empty means no limit."),
            },
        [FRC_OPTION_TAIL_METHOD] =
            {
                CALIBRATION(CHOICE, "tail-method", tail_method),
                .fallback = "fit",
                CHOICES(TAIL_METHODS),
                .label = N_("Tail method"),
            },
        [FRC_OPTION_STATED_N] =
            {
                CALIBRATION(INTEGER, "n", stated.n),
                .range = {.min = 3, .max = 1e9},
                .label = N_("Number of tests $n$"),
            },
        [FRC_OPTION_STATED_B] = {CALIBRATION(NUMBER, "b", stated.b), ANY_NUMBER,
                                 .label = N_("Mean correction $b$")},
        [FRC_OPTION_STATED_V_DELTA] =
            {
                CALIBRATION(NUMBER, "v-delta", stated.v_delta),
                NOT_NEGATIVE,
                .label = N_("Scatter $V_δ$"),
                .help = N_("As a fraction: 0.08, not 8."),
            },
        [FRC_OPTION_STATED_DELTA_MEAN] =
            {
                CALIBRATION(NUMBER, "delta-mean", stated.delta_mean),
                POSITIVE,
                .label = N_("Mean of $δ$"),
                .help = N_("Empty means 1."),
            },
        [FRC_OPTION_STATED_DELTA_SD] =
            {
                CALIBRATION(NUMBER, "delta-sd", stated.delta_sd),
                NOT_NEGATIVE,
                .label = N_("Standard deviation of $δ$"),
                .help = N_("Empty means $V_δ$."),
            },

        [FRC_OPTION_VARIABLE_NAME] =
            {
                VARIABLE(TEXT, "name", name),
                .label = N_("Name"),
                .help = N_("An underscore starts a subscript."),
            },
        [FRC_OPTION_VARIABLE_UNIT] = {VARIABLE(TEXT, "unit", unit), .label = N_("Unit")},
        [FRC_OPTION_VARIABLE_GROUP] =
            {
                VARIABLE(TEXT, "group", group),
                .label = N_("Group"),
                .help = N_("Variables of one group show their share of the scatter together."),
            },
        [FRC_OPTION_NOMINAL] =
            {
                VARIABLE(NUMBER, "nominal", nominal),
                ANY_NUMBER,
                .label = N_("Nominal"),
                .help = N_("The value that a designer puts into the rule."),
            },
        [FRC_OPTION_DISTRIBUTION] =
            {
                VARIABLE(CHOICE, "distribution", family),
                CHOICES(FAMILIES),
                .label = N_("Distribution"),
            },
        [FRC_OPTION_MEAN] =
            {
                VARIABLE(NUMBER, "mean", mean),
                ANY_NUMBER,
                .label = N_("Mean"),
                .help = N_("Of the variable itself, never of its logarithm."),
            },
        [FRC_OPTION_BIAS] =
            {
                VARIABLE(NUMBER, "bias", bias),
                POSITIVE,
                .label = N_("Bias"),
                .help = N_("The mean over the nominal value."),
            },
        [FRC_OPTION_FRACTILE] =
            {
                VARIABLE(NUMBER, "fractile", fractile),
                .range = {.min = 0, .max = 1, .excludes_min = TRUE, .excludes_max = TRUE},
                .label = NC_("probability", "Fractile"),
                .label_context = "probability",
                .help = N_("The probability of a value below the nominal one, such as 0.05."),
            },
        [FRC_OPTION_SD] =
            {
                VARIABLE(NUMBER, "sd", sd),
                NOT_NEGATIVE,
                .label = N_("Std. dev."),
                .help = N_(
                    "The standard deviation of the variable itself, never of its logarithm."),
            },
        [FRC_OPTION_COV] =
            {
                VARIABLE(NUMBER, "cov", cov),
                NOT_NEGATIVE,
                .label = N_("CoV"),
                .help = N_("The standard deviation over the mean, as a fraction: 0.07, not 7."),
            },
        [FRC_OPTION_LOWER] = {VARIABLE(NUMBER, "lower", lower), ANY_NUMBER,
                              .label = N_("Lower limit")},
        [FRC_OPTION_MODE] = {VARIABLE(NUMBER, "mode", mode), ANY_NUMBER, .label = N_("Mode")},
        [FRC_OPTION_UPPER] = {VARIABLE(NUMBER, "upper", upper), ANY_NUMBER,
                              .label = N_("Upper limit")},
        [FRC_OPTION_VARIABLE_TEXT] =
            {
                VARIABLE(TEXT, "text", text),
                .label = N_("Text"),
                .help = N_("A formula can compare it with a text in quotes."),
            },
        [FRC_OPTION_VARIABLE_SOURCE] =
            {
                VARIABLE(TEXT, "source", source),
                .label = N_("Source"),
                .help = N_("Where the distribution comes from."),
            },
        [FRC_OPTION_NOMINAL_COLUMN] =
            {
                VARIABLE(COLUMN, "nominal-column", nominal_column),
                .label = N_("Nominal in column"),
                .help = N_("Each test’s nominal value. Without one it is the measured value over "
                           "the bias."),
            },
        [FRC_OPTION_VARIABLE_COLUMN] =
            {
                VARIABLE(COLUMN, "column", column),
                .label = N_("Measured in column"),
                .help = N_(
                    "Each test’s own value. A column with the variable’s name is found by itself."),
            },

        [FRC_OPTION_FILTER_COLUMN] = {FILTER(COLUMN, "column", column), .label = N_("Column")},
        [FRC_OPTION_FILTER_EQUALS] = {FILTER(TEXT, "equals", equals), .label = N_("Equals")},
        [FRC_OPTION_FILTER_MIN] = {FILTER(NUMBER, "min", min), ANY_NUMBER, .label = N_("At least")},
        [FRC_OPTION_FILTER_MAX] = {FILTER(NUMBER, "max", max), ANY_NUMBER, .label = N_("At most")},

        [FRC_OPTION_CORRELATION_A] = {CORRELATION(VARIABLE, "a", a), .label = N_("Variable")},
        [FRC_OPTION_CORRELATION_B] = {CORRELATION(VARIABLE, "b", b), .label = N_("Other variable")},
        [FRC_OPTION_RHO] =
            {
                CORRELATION(NUMBER, "rho", rho),
                .range = {.min = -1, .max = 1},
                .label = N_("Correlation $ρ$"),
                .help = N_("Of the variables themselves, never of their logarithms."),
            },

        [FRC_OPTION_RIVAL_COLUMN] = {RIVAL(COLUMN, "column", column), .label = N_("Rival model")},
};

static const FrcElementKind ELEMENTS[FRC_N_ELEMENTS] = {
    [FRC_ELEMENT_ABOUT] = {.name = "about"},
    [FRC_ELEMENT_TARGET] = {.name = "target"},
    [FRC_ELEMENT_MODEL] = {.name = "model"},
    [FRC_ELEMENT_SIMULATION] = {.name = "simulation"},
    [FRC_ELEMENT_CALIBRATION] = {.name = "calibration"},
    [FRC_ELEMENT_VARIABLE] = {"variable", .size = sizeof(FrcVariable), .may_repeat = TRUE},
    [FRC_ELEMENT_FILTER] = {"filter", .size = sizeof(FrcFilter), .may_repeat = TRUE},
    [FRC_ELEMENT_CORRELATION] = {"correlation", .size = sizeof(FrcCorrelation), .may_repeat = TRUE},
    [FRC_ELEMENT_RIVAL] = {"rival", .size = sizeof(FrcRival), .may_repeat = TRUE},
    [FRC_ELEMENT_PORTAL_FRAME] = {"portal-frame", N_("Portal frame"),
                                  .size = sizeof(FrcPortalFrame)},
    [FRC_ELEMENT_SWEEP] = {"sweep", N_("Sweep"), .size = sizeof(FrcSweep)},
    [FRC_ELEMENT_FACTOR_CHECK] = {"factor-check", N_("Factor check"), sizeof(FrcFactorCheck),
                                  .part = FRC_PART_LOADS},
    [FRC_ELEMENT_PROPERTY] = {"property", N_("Single property"), .size = sizeof(FrcProperty)},
    [FRC_ELEMENT_PRIOR] = {"prior", N_("Prior"), sizeof(FrcPrior), .needs_property = TRUE},
    [FRC_ELEMENT_INFLUENCE] = {"influence", N_("Influence"), sizeof(FrcInfluence),
                               .may_repeat = TRUE, .needs_property = TRUE},
    [FRC_ELEMENT_PRIOR_KNOWLEDGE] = {"prior-knowledge", N_("Further tests"),
                                     .size = sizeof(FrcPriorKnowledge)},
    [FRC_ELEMENT_PROOF_LOAD] = {"proof-load", N_("Proof load"), .size = sizeof(FrcProofLoad)},
    [FRC_ELEMENT_RELIABILITY] = {"reliability", N_("Reliability"), sizeof(FrcReliability),
                                 .part = FRC_PART_LIMIT_STATE},
    [FRC_ELEMENT_REFERENCE_PERIOD] = {"reference-period", N_("Reference period"),
                                      .size = sizeof(FrcReferencePeriod)},
    [FRC_ELEMENT_VIRTUAL_TESTS] = {"virtual-tests", N_("Virtual tests"), sizeof(FrcVirtualTests),
                                   .part = FRC_PART_SPECIMENS},
};

const FrcOption *frc_option_get(FrcOptionId id)
{
    g_assert(id < FRC_N_OPTIONS);
    if (id >= FRC_FIRST_STEEL_OPTION)
        return &frc_steel_options[id];
    return id < FRC_FIRST_STUDY_OPTION ? &OPTIONS[id] : &frc_study_options[id];
}

const FrcElementKind *frc_element_get(FrcElement element)
{
    return &ELEMENTS[element];
}

const char *frc_element_get_name(FrcElement element)
{
    return ELEMENTS[element].name;
}

FrcElement frc_part_get_element(FrcPart part)
{
    FrcElement element = FRC_ELEMENT_MODEL;
    while (ELEMENTS[element].part != part)
        element++;
    return element;
}
