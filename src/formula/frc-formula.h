/* The formula language: one "name = expression" a line, and the last line is the result.
 * docs/formulas.md describes it. A formula is compiled once, and then threads may share it. */
#pragma once

#include <glib.h>

#define FRC_MAX_FORMULA_LINES 2000
#define FRC_MAX_FORMULA_NESTING 200
#define FRC_MAX_FORMULA_BYTES 1000000

/* A variable that the formula may use. Its index in the list is its index everywhere. */
typedef struct {
    const char *name; /* may be NULL, and is then never used */
    gboolean is_text;
} FrcFormulaInput;

/* Lines and columns count characters from 1. Line 0 stands for the name to solve for. */
typedef struct {
    guint line;
    guint column;
    guint length;
    char *message;      /* translated plain text, without the place */
    char *unknown_name; /* the name that is not defined, if that is the fault; or NULL */
} FrcFormulaFault;

typedef enum {
    FRC_FORMULA_UNKNOWN, /* because of a fault */
    FRC_FORMULA_NUMBER,
    FRC_FORMULA_TRUTH, /* evaluates to 1 or 0 */
    FRC_FORMULA_TEXT,  /* has no value to show, so frc_evaluator_run_lines() gives NaN */
} FrcFormulaType;

/* A line that defines a name. */
typedef struct {
    char *name;
    guint line;
    char *symbol;   /* the name, in the notation of frc-math.h */
    char *notation; /* the expression, likewise */
    char *comment;  /* plain text after #, or NULL */
    FrcFormulaType type;
} FrcFormulaLine;

typedef struct FrcFormula FrcFormula;

/* Never NULL, whatever the source. `solve` names the load factor, or is NULL. */
FrcFormula *frc_formula_compile(const char *source, const FrcFormulaInput *inputs, guint n_inputs,
                                const char *solve);
void frc_formula_free(FrcFormula *self);

/* FrcFormulaFault, in the order of the source. Only a formula without any can be evaluated. */
const GArray *frc_formula_get_faults(const FrcFormula *self);
/* FrcFormulaLine: every line that could be parsed, even if it names what is not defined. */
const GArray *frc_formula_get_lines(const FrcFormula *self);
/* Whether the result depends on the input's value, and on its nominal value through nominal(). */
gboolean frc_formula_uses_value(const FrcFormula *self, guint input);
gboolean frc_formula_uses_nominal(const FrcFormula *self, guint input);

/* A comma between two arguments that reads just as well as a decimal sign, as in min(1,25, x). */
typedef struct {
    guint line;
    const char *text; /* such as "1,25"; NULL if there is no such comma */
} FrcDecimalComma;

/* The first of them. */
FrcDecimalComma frc_formula_find_decimal_comma(const FrcFormula *self);

/* Whether a source holds nothing but blanks and comments. NULL does. */
gboolean frc_formula_is_blank(const char *source);
/* Whether a formula can refer to a variable of this name. */
gboolean frc_formula_can_name(const char *name);
/* The number that stands for a text among the inputs' values. NaN if it is NULL or empty. */
double frc_formula_encode_text(const char *text);
/* A name in the notation of frc-math.h: "lambda_LT" becomes λ with a subscript. */
char *frc_formula_dup_symbol(const char *name);

/* A function, constant or keyword of the language, for an editor to offer. */
typedef struct {
    const char *name;
    const char *usage; /* such as "if(test, then, else)" */
    const char *help;  /* untranslated plain text */
} FrcFormulaWord;

/* Ends with a word whose name is NULL. */
const FrcFormulaWord *frc_formula_list_words(void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcFormula, frc_formula_free)
