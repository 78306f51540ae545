/* One step of a calculation: cards of lines, figures and tables.
 * Text is rich text (frc-text.h) or a formula (frc-math.h), and is static or the sheet's. */
#pragma once

#include "frc-dossier.h"
#include "frc-figure.h"

typedef enum {
    FRC_METHOD_ANNEX_D,
    FRC_METHOD_MONTE_CARLO,
    FRC_METHOD_BOTH,
} FrcMethod;

/* Reads "symbol = formula = numbers = value unit". Any part may be missing. */
typedef struct {
    const char *key; /* of the value among the results, or NULL */
    const char *label;
    const char *symbol;
    const char *formula;
    const char *numbers;
    double value;
    gboolean is_definition; /* has no value */
    gboolean is_exact;      /* a count or an input, shown without padding zeros */
    const char *unit;       /* a formula */
    const char *clause;
    const char *note;
} FrcLine;

typedef struct {
    FrcMethod method;
    const char *title; /* in place of the method's name; or NULL */
    /* Holds the intermediate values, where a main card holds what the step is about. */
    gboolean is_working;
    gboolean is_pending; /* its lines are missing or out of date */
    GArray *lines;       /* FrcLine */
    GArray *options;     /* FrcOptionId: the choices that act here */
} FrcCard;

typedef struct {
    const char *text;      /* as shown */
    const char *full_text; /* for an export, where the text is cut short or left out; or NULL */
    gboolean is_number;
    double value; /* unrounded; NaN where there is none */
} FrcSheetCell;

typedef struct {
    const char *name; /* public, like a result key: never rename or remove one */
    const char *title;
    guint n_columns;
    guint n_text_columns;      /* the rest hold numbers */
    gboolean is_pending;       /* its simulated values are still to come */
    gboolean prints_full_text; /* on paper, where there is room for all that a user wrote */
    GArray *cells;             /* FrcSheetCell, row by row; the first row is the header */
} FrcSheetTable;

/* A result in a few words. */
typedef struct {
    const char *name;
    const char *factor;
    const char *detail;
} FrcHeadline;

#define FRC_N_HEADLINES 2

/* A change to the dossier that one click makes. */
typedef struct {
    const char *label;
    FrcDossier *records; /* for frc_dossier_merge() */
} FrcOffer;

typedef struct {
    const char *id;   /* of a study's kind; NULL for a step of the calibration */
    const char *name; /* short, for a list of steps */
    const char *title;
    const char *clause;
    const char *introduction;
    const char *summary;
    const char *conclusion;
    gboolean ends_with_working; /* which follows from the main cards, and does not lead to them */
    FrcHeadline headlines[FRC_N_HEADLINES]; /* of a study */
    const char *sequel; /* the id of a study that follows from this step; or NULL */
    const char *offers_title;
    GArray *offers;     /* FrcOffer */
    GPtrArray *cards;   /* FrcCard */
    GPtrArray *figures; /* FrcFigure */
    GPtrArray *tables;  /* FrcSheetTable */
} FrcStep;

const char *frc_method_get_name(FrcMethod method);

/* The line as one formula, with its value in bold. */
char *frc_line_dup_equation(const FrcLine *self);
/* Only the value and its unit, as a formula. */
char *frc_line_dup_value(const FrcLine *self);

const char *frc_card_get_title(const FrcCard *self);
void frc_card_add_line(FrcCard *self, FrcLine line);
void frc_card_add_option(FrcCard *self, FrcOptionId option);

/* Adds n_columns cells. */
void frc_sheet_table_add_row(FrcSheetTable *self, const FrcSheetCell *cells);
/* The index counts row by row. */
FrcSheetCell *frc_sheet_table_get_cell(const FrcSheetTable *self, guint index);

FrcStep *frc_step_new(FrcStep properties);
void frc_step_free(FrcStep *self);
FrcCard *frc_step_add_card(FrcStep *self, FrcMethod method);
FrcCard *frc_step_add_working(FrcStep *self, FrcMethod method);
/* In the order of a calculation by hand. */
const FrcCard *frc_step_get_card_on_paper(const FrcStep *self, guint index);
/* Returns an empty dossier, to be filled with the records that the offer brings. */
FrcDossier *frc_step_add_offer(FrcStep *self, const char *label);
/* Takes the figure. */
void frc_step_add_figure(FrcStep *self, FrcFigure *figure);
/* Where each run of variants begins among the figures, and lastly where they end: guint. */
GArray *frc_step_list_plot_starts(const FrcStep *self);
/* The header ends with NULL. */
FrcSheetTable *frc_step_add_table(FrcStep *self, const char *name, const char *title,
                                  guint n_text_columns, const char *const *header);
void frc_step_borrow_simulated(FrcStep *self, const FrcStep *earlier);
