/* The inputs of a calibration as plain data. docs/dossier.md describes each field. */
#pragma once

#include "frc-distribution.h"
#include "frc-fractile-factor.h"
#include "frc-option.h"
#include "frc-stream.h"
#include "frc-table.h"

#define FRC_MAX_VARIABLES 500
#define FRC_MAX_GROUPS 500
#define FRC_MAX_SWEEP_POINTS 1000

typedef enum {
    FRC_FORM_MULTIPLICATIVE,
    FRC_FORM_ADDITIVE,
} FrcForm;

/* Where the derivatives for V_rt are taken. */
typedef enum {
    FRC_VARIANT_NOMINAL,
    FRC_VARIANT_MEAN,
    FRC_VARIANT_MEASURED,
    FRC_VARIANT_PER_TEST,
    FRC_N_VARIANTS,
} FrcVariant;

typedef enum {
    FRC_SUBSET_FACTORS_OWN,
    FRC_SUBSET_FACTORS_WHOLE,
} FrcSubsetFactors;

typedef enum {
    FRC_B_METHOD_LEAST_SQUARES,
    FRC_B_METHOD_MEAN_RATIO,
} FrcBMethod;

typedef enum {
    FRC_COMBINATION_SUM,
    FRC_COMBINATION_PRODUCT,
} FrcCombination;

typedef enum {
    FRC_DELTA_PREDICTIVE,
    FRC_DELTA_PLUG_IN,
    FRC_DELTA_LOGNORMAL,
    FRC_DELTA_NORMAL,
    FRC_DELTA_CONFIDENCE,
} FrcDeltaModel;

typedef enum {
    FRC_TAIL_FIT,
    FRC_TAIL_CUT,
} FrcTailMethod;

typedef struct {
    FrcRecord record;
    char *title;
    char *author;
    char *organisation;
    char *date;
} FrcAbout;

typedef struct {
    FrcRecord record;
    double beta;
    double alpha_r;
} FrcTarget;

typedef struct {
    FrcRecord record;
    char *unit;
    char *solve;
} FrcModelOptions;

typedef struct {
    FrcRecord record;
    gint64 samples;
    gint64 seed;
    FrcSampling sampling;
} FrcSimulationOptions;

typedef struct {
    gint64 n;
    double b;
    double v_delta;
    double delta_mean;
    double delta_sd;
} FrcStatedStatistics;

typedef struct {
    FrcRecord record;
    char *r_e;
    char *r_t;
    char *ratio;
    char *group;
    FrcForm form;
    FrcVariant variant;
    FrcFactors factors;
    FrcSubsetFactors subset_factors;
    FrcBMethod b_method;
    FrcCombination combination;
    FrcDeltaModel delta;
    double tail;
    FrcTailMethod tail_method;
    FrcStatedStatistics stated;
} FrcCalibrationOptions;

typedef struct {
    FrcRecord record;
    char *name;
    char *unit;
    char *group;
    char *column;
    char *nominal_column;
    char *text;   /* makes it a constant that is a text */
    char *source; /* of its distribution */
    FrcFamily family;
    double nominal;
    double mean;
    double bias;
    double fractile;
    double sd;
    double cov;
    double lower;
    double mode;
    double upper;
} FrcVariable;

typedef struct {
    FrcRecord record;
    char *column;
    char *equals;
    double min;
    double max;
} FrcFilter;

typedef struct {
    FrcRecord record;
    char *a;
    char *b;
    double rho;
} FrcCorrelation;

typedef struct {
    FrcRecord record;
    char *column;
} FrcRival;

typedef struct {
    FrcRecord record;
    char *variable;
    double from;
    double to;
    gint64 points;
} FrcSweep;

typedef enum {
    FRC_PROPERTY_LOGNORMAL,
    FRC_PROPERTY_NORMAL,
} FrcPropertyLaw;

typedef struct {
    FrcRecord record;
    char *column;
    char *group;
    char *reference;
    FrcPropertyLaw law;
    FrcFactors factors;
    double cov_known;
    double cov_floor;
    /* In place of the column. */
    gint64 n;
    double mean;
    double cov;
} FrcProperty;

typedef struct {
    FrcRecord record;
    double log_mean;
    double log_sd;
    double n;
    double dof;
} FrcPrior;

/* Records of one name make up one influence. */
typedef struct {
    FrcRecord record;
    char *name;
    char *group;
} FrcInfluence;

typedef struct {
    FrcRecord record;
    char *column;
    double cov;
} FrcPriorKnowledge;

typedef struct {
    FrcRecord record;
    gint64 tested;
    gint64 members; /* FRC_NO_INTEGER for many */
    double cov;
    double error_probability;
} FrcProofLoad;

typedef struct {
    FrcRecord record;
    char *plot_x;
    char *plot_y;
    char *resistance; /* the name by which the limit state uses the dossier's model */
    double cov;
} FrcReliability;

typedef struct {
    FrcRecord record;
    double gamma_m;
    double gamma_g;
    double gamma_q;
    char *ratios;
} FrcFactorCheck;

typedef struct {
    FrcRecord record;
    double from;
    double to;
    double beta;
    double mean;
    double cov;
} FrcReferencePeriod;

typedef enum {
    FRC_GRADE_S235,
    FRC_GRADE_S275,
    FRC_GRADE_S355,
    FRC_GRADE_OWN,
} FrcGrade;

typedef enum {
    FRC_BUCKLING_WEAK,
    FRC_BUCKLING_STRONG,
} FrcBucklingAxis;

typedef enum {
    FRC_ECCENTRICITY_ADVERSE,
    FRC_ECCENTRICITY_RANDOM,
} FrcEccentricitySide;

typedef struct {
    FrcRecord record;
    char *slendernesses;
    gint64 count; /* at each slenderness */
    gint64 seed;
    FrcGrade steel;
    FrcBucklingAxis axis;
    FrcEccentricitySide side;
} FrcVirtualTests;

typedef enum {
    FRC_FEET_PINNED,
    FRC_FEET_FIXED,
} FrcFeet;

typedef enum {
    FRC_HINGES_NONE,
    FRC_HINGES_RIDGE,
    FRC_HINGES_EAVES,
} FrcHinges;

/* Its dimensions, sections and loads are variables of the model. */
typedef struct {
    FrcRecord record;
    FrcFeet feet;
    FrcHinges hinges;
    gint64 column_restraints;
    gint64 rafter_restraints;
    gint64 elements;
} FrcPortalFrame;

/* The value stays text, because its last written digit says how exact the claim is. */
typedef struct {
    char *key;
    char *value;
} FrcClaim;

/* The results that the author stands by. */
typedef struct {
    char *version;
    char *sampler;  /* NULL where the values were typed */
    GArray *values; /* FrcClaim */
} FrcClaims;

typedef struct FrcDossier FrcDossier;
struct FrcDossier {
    FrcAbout about;
    char *notes;
    FrcTarget target;
    FrcTable *tests;
    GArray *filters; /* FrcFilter */
    FrcModelOptions model;
    GArray *variables;             /* FrcVariable */
    GArray *correlations;          /* FrcCorrelation */
    char *formula;                 /* or NULL */
    guint formula_line;            /* of its first line in the file that it was read from, or 0 */
    GArray *rivals;                /* FrcRival */
    GArray *sweeps;                /* FrcSweep */
    GArray *lists[FRC_N_ELEMENTS]; /* those above and the rest; NULL where there is always one */
    FrcSimulationOptions simulation;
    FrcCalibrationOptions calibration;
    FrcClaims claims;
    /* Each part but the main one is a dossier that has a model and nothing else. It is empty
     * while its study is absent, and has no parts itself. */
    FrcDossier *parts[FRC_N_PARTS];
};

/* Where an option lives. The index counts within a list, and is 0 for the rest. */
typedef struct {
    FrcOptionId option;
    guint index;
    FrcPart part;
} FrcField;

static inline FrcField frc_field_of(FrcOptionId option, guint index)
{
    return (FrcField){option, index, FRC_PART_MAIN};
}

static inline gboolean frc_field_equals(FrcField self, FrcField other)
{
    return self.option == other.option && self.index == other.index && self.part == other.part;
}

/* Threads may share a dossier that nobody changes: to edit one, edit a copy. */
FrcDossier *frc_dossier_new(void);
FrcDossier *frc_dossier_copy(const FrcDossier *self);
FrcDossier *frc_dossier_ref(FrcDossier *self);
void frc_dossier_unref(FrcDossier *self);

/* The main part is the dossier itself. */
const FrcDossier *frc_dossier_get_part(const FrcDossier *self, FrcPart part);
FrcDossier *frc_dossier_edit_part(FrcDossier *self, FrcPart part);
gboolean frc_dossier_has_field(const FrcDossier *self, FrcField field);
const FrcRecord *frc_dossier_get_holder(const FrcDossier *self, FrcField field);

guint frc_dossier_count_records(const FrcDossier *self, FrcElement element);
const FrcRecord *frc_dossier_get_record(const FrcDossier *self, FrcElement element, guint index);
/* The first one, or NULL. */
const FrcRecord *frc_dossier_find_record(const FrcDossier *self, FrcElement element);
FrcRecord *frc_dossier_edit_record(FrcDossier *self, FrcElement element, guint index);
char *frc_dossier_dup_value(const FrcDossier *self, FrcField field);
/* A renamed variable keeps its column, correlations and sweep. A changed distribution loses its
 * source. */
gboolean frc_dossier_set_value(FrcDossier *self, FrcField field, const char *text, GError **error);

/* Each result is valid until the next one is added or removed. */
FrcRecord *frc_dossier_add_record(FrcDossier *self, FrcElement element);
FrcVariable *frc_dossier_add_variable(FrcDossier *self);
FrcFilter *frc_dossier_add_filter(FrcDossier *self);
const FrcVariable *frc_dossier_get_variable(const FrcDossier *self, guint index);

/* In all parts, which share FRC_MAX_VARIABLES. */
guint frc_dossier_count_all_variables(const FrcDossier *self);
/* The index of the first one of this name, or -1. */
int frc_dossier_find_variable(const FrcDossier *self, const char *name);
/* A variable takes its correlations and its sweep with it, a property its prior and influences,
 * and a study its part. */
void frc_dossier_remove_record(FrcDossier *self, FrcElement element, guint index);
/* Keeps it without its common indent, blank lines around it, and what XML cannot hold. */
void frc_dossier_set_formula(FrcDossier *self, const char *source);

/* Takes the table. */
void frc_dossier_set_tests(FrcDossier *self, FrcTable *tests);
/* Options and filters that refer to the column follow it, or go with it. */
void frc_dossier_rename_column(FrcDossier *self, guint column, const char *heading);
void frc_dossier_remove_column(FrcDossier *self, guint column);
/* Drops every option, filter and rival that refers to a column which the tests do not have. */
void frc_dossier_forget_lost_columns(FrcDossier *self);

/* Or NULL. */
const FrcPortalFrame *frc_dossier_get_frame(const FrcDossier *self);
/* h_2 or t_w2 for the frame's member 2, and the stem itself for member 0. */
char *frc_member_dup_variable_name(const char *stem, guint member);
/* Whether its model is a formula or a frame, and no mere product. */
gboolean frc_dossier_has_rule(const FrcDossier *self);
gboolean frc_dossier_has_stated_statistics(const FrcDossier *self);
/* Whether it has a study that needs no calibration. */
gboolean frc_dossier_has_lone_study(const FrcDossier *self);

void frc_claims_reset(FrcClaims *self, const char *version, const char *sampler);
void frc_claims_add(FrcClaims *self, const char *key, const char *value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcDossier, frc_dossier_unref)
