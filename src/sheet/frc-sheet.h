/* The calculation sheet: all that an analysis found, as plain data. The window, the terminal, JSON
 * and the stored results read it, and none of them computes. */
#pragma once

#include "frc-review.h"

typedef enum {
    FRC_PLACE_TESTS,
    FRC_PLACE_CELL,
    FRC_PLACE_ROLE, /* the option that would name the column */
    FRC_PLACE_OPTION,
    FRC_PLACE_FORMULA,
} FrcPlaceKind;

typedef struct {
    FrcPlaceKind kind;
    /* A cell's row and column; or an option's index in its list; or a line and a column of the
     * formula, which count from 1 and are 0 where the fault is that of a whole. */
    guint row;
    guint column;
    guint length; /* in characters of the formula */
    FrcOptionId option;
    FrcPart part; /* that the option or the formula belongs to */
} FrcPlace;

/* A reason why there is no result. */
typedef struct {
    FrcPlace place;
    gboolean is_incomplete; /* something is still needed, but nothing is wrong */
    const char *message;
    const char *unknown_name; /* plain: what a formula uses and nothing defines; or NULL */
} FrcProblem;

typedef struct {
    const char *code;
    guint step; /* an index into the steps, and on into the studies */
    const char *message;
} FrcWarning;

typedef enum {
    FRC_ROW_EMPTY,
    FRC_ROW_USED,
    FRC_ROW_EXCLUDED,
    FRC_ROW_FILTERED,
    FRC_ROW_INCOMPLETE,
    FRC_ROW_INVALID,
} FrcRowState;

/* What became of one row of the tests. */
typedef struct {
    FrcRowState state;
    double ratio;
    double r_t;
    /* For a test that is used, once the sheet has results. */
    gboolean is_above_tail;
    double error; /* δ, or ε in the additive form, by the b of all tests */
} FrcRowOutcome;

/* One line of the model's formula. With a load factor, that comes last, as a row of its own. */
typedef struct {
    const char *name;     /* plain */
    const char *equation; /* a formula: symbol = expression */
    const char *comment;  /* or NULL */
    double at_nominal;    /* NaN where there is no value */
    double at_mean;
} FrcFormulaRow;

typedef struct FrcSheet FrcSheet;
struct FrcSheet {
    /* With a problem there are no steps and no results, but the inputs are still shown. */
    GArray *problems;           /* FrcProblem */
    GArray *rows;               /* FrcRowOutcome, one for each row of the tests */
    gboolean lacks_calibration; /* by intent: the dossier has studies alone */
    gboolean computes_r_t;      /* from the model, for want of a column */
    const char *test_unit;      /* plain: that of r_t and ε; or NULL */
    GArray *formula;            /* FrcFormulaRow */
    FrcFigure *diagram;
    GPtrArray *sketches; /* FrcFigure, one for each variable */
    GPtrArray *drawings; /* FrcFigure: the views of a frame */

    GPtrArray *steps;                       /* FrcStep */
    GPtrArray *studies;                     /* FrcStep */
    GArray *warnings;                       /* FrcWarning */
    GArray *test_figures;                   /* FrcLine: the few numbers that sum up the tests */
    GArray *model_figures;                  /* FrcLine: the same for the model */
    FrcHeadline headlines[FRC_N_HEADLINES]; /* of the calibration, by method */
    /* The group or the point of the sweep that those do not cover. Without one it has no name. */
    FrcHeadline governing;
    guint governing_step; /* that shows it */
    FrcResult *results;
    FrcReview *review;       /* NULL unless one was asked for */
    gboolean is_pending;     /* the simulation is still to come */
    gboolean awaits_studies; /* so is that of the studies */

    /* The formula and the sketches of each part but the main one; or NULL. */
    FrcSheet *parts[FRC_N_PARTS];

    GStringChunk *strings;
    FrcSheet *lender;
};

FrcSheet *frc_sheet_new(void);
FrcSheet *frc_sheet_ref(FrcSheet *self);
void frc_sheet_unref(FrcSheet *self);

/* Text that lives as long as the sheet. frc_sheet_take() frees its argument. */
const char *frc_sheet_printf(FrcSheet *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *frc_sheet_take(FrcSheet *self, char *text);
/* A user's text, made safe as rich text and cut to a readable length. */
const char *frc_sheet_quote(FrcSheet *self, const char *text);

void frc_sheet_refuse(FrcSheet *self, FrcPlace place, const char *format, ...) G_GNUC_PRINTF(3, 4);
void frc_sheet_ask(FrcSheet *self, FrcPlace place, const char *format, ...) G_GNUC_PRINTF(3, 4);
const FrcProblem *frc_sheet_find_formula_problem(const FrcSheet *self, FrcPart part);
/* The main part is the sheet itself. One that was not analysed is empty. */
const FrcSheet *frc_sheet_get_part(const FrcSheet *self, FrcPart part);
FrcSheet *frc_sheet_add_part(FrcSheet *self, FrcPart part);
/* Makes the part's problems the sheet's own, under the name of its study. FALSE if it has any. */
gboolean frc_sheet_accept_part(FrcSheet *self, FrcPart part);
/* The first mistake or, if there is none, the first thing still needed. NULL if all is well. */
const FrcProblem *frc_sheet_get_main_problem(const FrcSheet *self);

FrcStep *frc_sheet_add_step(FrcSheet *self, FrcStep properties);
FrcStep *frc_sheet_add_study(FrcSheet *self, FrcStep properties);
/* For the study that was added last. */
void frc_sheet_warn(FrcSheet *self, const char *code, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Drops the studies with their warnings and results, once a problem has turned up elsewhere. */
void frc_sheet_withdraw_studies(FrcSheet *self);
/* Of a calibration or of a study. */
gboolean frc_sheet_has_results(const FrcSheet *self);
/* Its index among steps and studies, or FRC_NO_STEP. */
int frc_sheet_find_study(const FrcSheet *self, const char *id);
/* The calibration's or, without one, those of the study with this id, or else of the first. */
const FrcHeadline *frc_sheet_get_headlines(const FrcSheet *self, const char *study);
/* Studies are numbered on from the steps. */
const FrcStep *frc_sheet_get_step(const FrcSheet *self, guint index);
guint frc_sheet_count_warnings(const FrcSheet *self, guint step);
/* The first one with this code or id, or NULL. */
const FrcWarning *frc_sheet_find_warning(const FrcSheet *self, const char *code);
FrcFigure *frc_sheet_find_figure(const FrcSheet *self, const char *id);
/* Every FrcSheetTable of the steps, studies and review. The sheet keeps them. */
GPtrArray *frc_sheet_list_tables(const FrcSheet *self);

/* Fills what is pending with an earlier sheet's simulation, for a view to show dimmed. The
 * results are never borrowed. */
void frc_sheet_borrow_simulated(FrcSheet *self, FrcSheet *earlier);

/* Without a calibration, the first study that has a plot supplies it. */
static inline gboolean frc_sheet_wants_diagram(const FrcSheet *self)
{
    return self->lacks_calibration && !self->diagram;
}

static inline FrcPlace frc_place_of_option(FrcOptionId option, guint index)
{
    return (FrcPlace){.kind = FRC_PLACE_OPTION, .option = option, .row = index};
}

static inline FrcField frc_place_get_field(const FrcPlace *self)
{
    return (FrcField){self->option, self->row, self->part};
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcSheet, frc_sheet_unref)
