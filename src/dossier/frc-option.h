/* Each option is described once, in frc-option-table.c. The XML reader and writer, the command
 * line and the window's controls all work from that description, and pass values as text. */
#pragma once

#include <glib.h>

typedef enum {
    FRC_ELEMENT_ABOUT,
    FRC_ELEMENT_TARGET,
    FRC_ELEMENT_MODEL,
    FRC_ELEMENT_SIMULATION,
    FRC_ELEMENT_CALIBRATION,
    /* A dossier has a list of each of these. */
    FRC_ELEMENT_VARIABLE,
    FRC_ELEMENT_FILTER,
    FRC_ELEMENT_CORRELATION,
    FRC_ELEMENT_RIVAL,
    FRC_ELEMENT_PORTAL_FRAME,
    /* Those of the studies. */
    FRC_ELEMENT_SWEEP,
    FRC_ELEMENT_FACTOR_CHECK,
    /* The rest need no calibration. */
    FRC_ELEMENT_PROPERTY,
    FRC_ELEMENT_PRIOR,
    FRC_ELEMENT_INFLUENCE, /* one group of one influence */
    FRC_ELEMENT_PRIOR_KNOWLEDGE,
    FRC_ELEMENT_PROOF_LOAD,
    FRC_ELEMENT_RELIABILITY,
    FRC_ELEMENT_REFERENCE_PERIOD,
    FRC_ELEMENT_VIRTUAL_TESTS,
    FRC_N_ELEMENTS,
} FrcElement;

/* Some studies have variables, correlations and a formula of their own. */
typedef enum {
    FRC_PART_MAIN,
    FRC_PART_LIMIT_STATE,
    FRC_PART_LOADS,
    FRC_PART_SPECIMENS,
    FRC_N_PARTS,
} FrcPart;

typedef enum {
    FRC_OPTION_TITLE,
    FRC_OPTION_AUTHOR,
    FRC_OPTION_ORGANISATION,
    FRC_OPTION_DATE,
    FRC_OPTION_BETA,
    FRC_OPTION_ALPHA_R,
    FRC_OPTION_MODEL_UNIT,
    FRC_OPTION_SOLVE,
    FRC_OPTION_SAMPLES,
    FRC_OPTION_SEED,
    FRC_OPTION_SAMPLING,
    FRC_OPTION_R_E,
    FRC_OPTION_R_T,
    FRC_OPTION_RATIO,
    FRC_OPTION_GROUP,
    FRC_OPTION_FORM,
    FRC_OPTION_V_RT,
    FRC_OPTION_FACTORS,
    FRC_OPTION_SUBSET_FACTORS,
    FRC_OPTION_B_METHOD,
    FRC_OPTION_COMBINATION,
    FRC_OPTION_DELTA,
    FRC_OPTION_TAIL,
    FRC_OPTION_TAIL_METHOD,
    FRC_OPTION_STATED_N,
    FRC_OPTION_STATED_B,
    FRC_OPTION_STATED_V_DELTA,
    FRC_OPTION_STATED_DELTA_MEAN,
    FRC_OPTION_STATED_DELTA_SD,
    FRC_OPTION_VARIABLE_NAME,
    FRC_OPTION_VARIABLE_UNIT,
    FRC_OPTION_VARIABLE_GROUP,
    FRC_OPTION_NOMINAL,
    FRC_OPTION_DISTRIBUTION,
    FRC_OPTION_MEAN,
    FRC_OPTION_BIAS,
    FRC_OPTION_FRACTILE,
    FRC_OPTION_SD,
    FRC_OPTION_COV,
    FRC_OPTION_LOWER,
    FRC_OPTION_MODE,
    FRC_OPTION_UPPER,
    FRC_OPTION_VARIABLE_TEXT,
    FRC_OPTION_VARIABLE_SOURCE,
    FRC_OPTION_NOMINAL_COLUMN,
    FRC_OPTION_VARIABLE_COLUMN,
    FRC_OPTION_FILTER_COLUMN,
    FRC_OPTION_FILTER_EQUALS,
    FRC_OPTION_FILTER_MIN,
    FRC_OPTION_FILTER_MAX,
    FRC_OPTION_CORRELATION_A,
    FRC_OPTION_CORRELATION_B,
    FRC_OPTION_RHO,
    FRC_OPTION_RIVAL_COLUMN,
    FRC_OPTION_SWEEP_VARIABLE,
    FRC_OPTION_SWEEP_FROM,
    FRC_OPTION_SWEEP_TO,
    FRC_OPTION_SWEEP_POINTS,
    FRC_OPTION_PROPERTY_COLUMN,
    FRC_OPTION_PROPERTY_GROUP,
    FRC_OPTION_PROPERTY_DISTRIBUTION,
    FRC_OPTION_COV_KNOWN,
    FRC_OPTION_COV_FLOOR,
    FRC_OPTION_PROPERTY_FACTORS,
    FRC_OPTION_PROPERTY_N,
    FRC_OPTION_PROPERTY_MEAN,
    FRC_OPTION_PROPERTY_COV,
    FRC_OPTION_REFERENCE,
    FRC_OPTION_INFLUENCE_NAME,
    FRC_OPTION_INFLUENCE_GROUP,
    FRC_OPTION_PRIOR_LOG_MEAN,
    FRC_OPTION_PRIOR_LOG_SD,
    FRC_OPTION_PRIOR_N,
    FRC_OPTION_PRIOR_DOF,
    FRC_OPTION_FURTHER_COLUMN,
    FRC_OPTION_FURTHER_COV,
    FRC_OPTION_TESTED,
    FRC_OPTION_MEMBERS,
    FRC_OPTION_PROOF_COV,
    FRC_OPTION_ERROR_PROBABILITY,
    FRC_OPTION_PLOT_X,
    FRC_OPTION_PLOT_Y,
    FRC_OPTION_RESISTANCE,
    FRC_OPTION_FAILURE_COV,
    FRC_OPTION_CHECKED_FACTOR,
    FRC_OPTION_GAMMA_G,
    FRC_OPTION_GAMMA_Q,
    FRC_OPTION_LOAD_RATIOS,
    FRC_OPTION_PERIOD_FROM,
    FRC_OPTION_PERIOD_TO,
    FRC_OPTION_PERIOD_BETA,
    FRC_OPTION_PERIOD_MEAN,
    FRC_OPTION_PERIOD_COV,
    FRC_OPTION_STEEL,
    FRC_OPTION_BUCKLING_AXIS,
    FRC_OPTION_SLENDERNESSES,
    FRC_OPTION_SPECIMEN_COUNT,
    FRC_OPTION_ECCENTRICITY,
    FRC_OPTION_SPECIMEN_SEED,
    FRC_OPTION_FEET,
    FRC_OPTION_HINGES,
    FRC_OPTION_COLUMN_RESTRAINTS,
    FRC_OPTION_RAFTER_RESTRAINTS,
    FRC_OPTION_FRAME_ELEMENTS,
    FRC_N_OPTIONS,
} FrcOptionId;

/* With the C type of the field, and its value when the option is not given. */
typedef enum {
    FRC_TYPE_NUMBER,   /* double, NaN */
    FRC_TYPE_INTEGER,  /* gint64, FRC_NO_INTEGER */
    FRC_TYPE_CHOICE,   /* an enum that indexes the choices, 0 */
    FRC_TYPE_TEXT,     /* char *, NULL */
    FRC_TYPE_COLUMN,   /* text that refers to a column of the tests */
    FRC_TYPE_VARIABLE, /* text that refers to a variable */
    FRC_TYPE_GROUP,    /* text that refers to a group of the single property */
    FRC_TYPE_AXIS,     /* text that refers to a variable of the limit state */
} FrcOptionType;

#define FRC_NO_INTEGER (-1)

/* Labels and help are untranslated rich text. */
typedef struct {
    const char *name; /* NULL for the choice that leaving the attribute out stands for */
    const char *label;
    const char *help;
} FrcChoice;

typedef struct {
    double min;
    double max;
    gboolean excludes_min;
    gboolean excludes_max;
} FrcRange;

typedef struct {
    FrcElement element;
    FrcOptionType type;
    const char *name;
    gsize offset;
    const char *fallback; /* the default as a file spells it, or NULL */
    FrcRange range;
    const FrcChoice *choices;
    guint n_choices;
    gboolean is_child; /* a file has it as an element, and not as an attribute */
    const char *label;
    const char *label_context; /* for translators, or NULL */
    const char *help;
} FrcOption;

typedef struct {
    const char *name;
    const char *label; /* untranslated; only for those of the studies */
    gsize size;        /* of its struct */
    gboolean may_repeat;
    gboolean needs_property;
    FrcPart part; /* that it holds, or FRC_PART_MAIN for none */
} FrcElementKind;

/* The first member of every struct whose fields are options. */
typedef struct {
    FrcElement element;
    guint line; /* in the file that it was read from, or 0 */
} FrcRecord;

const FrcElementKind *frc_element_get(FrcElement element);
const char *frc_element_get_name(FrcElement element);
/* The element that holds it. */
FrcElement frc_part_get_element(FrcPart part);
const FrcOption *frc_option_get(FrcOptionId id);
gboolean frc_option_is_numeric(FrcOptionId id);
/* A text that holds numbers with blanks between. */
gboolean frc_option_is_number_list(FrcOptionId id);
/* Translated. */
const char *frc_option_get_label(FrcOptionId id);
/* A value as a file spells it, but with the user's decimal sign in its numbers. */
char *frc_option_dup_for_typing(FrcOptionId id, const char *value);
/* The error says what is wrong with the text, and the caller adds where it stands. */
gboolean frc_option_check(FrcOptionId id, const char *text, GError **error);

void frc_record_init(FrcRecord *self, FrcElement element);
void frc_record_clear(FrcRecord *self);
/* Call on a struct that was copied by assignment, to give it strings of its own. */
void frc_record_unshare(FrcRecord *self);

/* NULL or blank text restores the default. A refusal leaves the record as it was. */
gboolean frc_record_set(FrcRecord *self, FrcOptionId id, const char *text, GError **error);
/* The value as a file spells it, or NULL if there is none. */
char *frc_record_dup(const FrcRecord *self, FrcOptionId id);
guint frc_record_get_choice(const FrcRecord *self, FrcOptionId id);
gboolean frc_record_is_default(const FrcRecord *self, FrcOptionId id);
