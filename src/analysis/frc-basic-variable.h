/* A variable of the dossier with all its defaults applied. */
#pragma once

#include "frc-dossier.h"
#include "frc-sheet.h"

typedef struct {
    const FrcVariable *source;
    const char *symbol; /* a formula */
    gboolean is_valid;
    FrcDistribution distribution;
    gboolean has_nominal;
    double nominal; /* the mean stands in where there is none */
} FrcBasicVariable;

/* Records on the sheet why a variable is not valid. */
FrcBasicVariable frc_basic_variable_resolve(const FrcDossier *dossier, guint index,
                                            FrcSheet *sheet);
gboolean frc_basic_variable_is_random(const FrcBasicVariable *self);
/* Scales it to another nominal value. FALSE if that would mirror a distribution. */
gboolean frc_basic_variable_move(FrcBasicVariable *self, double nominal);
/* Adds the same amount to its nominal value and to every value that it takes. */
void frc_basic_variable_shift(FrcBasicVariable *self, double amount);
/* Makes it a constant without a bias. */
void frc_basic_variable_fix(FrcBasicVariable *self, double value);
/* Such as "t = 12 mm", as rich text. `text` stands in for the value unless it is NULL. */
const char *frc_basic_variable_describe(const FrcBasicVariable *self, double value,
                                        const char *text, FrcSheet *sheet);

/* For a solver that works in `unit`, or with a ratio if that is NULL. Refuses a variable that does
 * not say its own unit. */
gboolean frc_basic_variable_convert(const FrcBasicVariable *self, guint index, const char *unit,
                                    double *factor, FrcSheet *sheet);

/* A name as a formula. Beside the model's formula it is typeset as it is there. */
const char *frc_basic_variable_write_symbol(const char *name, gboolean has_formula,
                                            FrcSheet *sheet);
