/* Variables, their correlations and a formula on the sheet, whichever analysis they belong to. */
#pragma once

#include "frc-model.h"
#include "frc-wording.h"

#define FRC_MAX_WRITTEN_LINES 100

typedef struct {
    const char *name;
    const char *title;
    const FrcBasicVariable *variables;
    guint count;
    const double *shares; /* of V_rt², or NULL */
} FrcVariableTable;

FrcSheetCell frc_symbol_cell(const FrcBasicVariable *variable, FrcSheet *sheet);
void frc_variables_add_table(const FrcVariableTable *self, FrcSheet *sheet, FrcStep *step);
/* Does nothing if there are none. */
void frc_correlations_add_table(const FrcModel *model, const char *name, FrcSheet *sheet,
                                FrcStep *step);
/* The first FRC_MAX_WRITTEN_LINES, with the values that the model has listed on this sheet. */
void frc_formula_add_lines(const FrcModel *model, FrcSheet *sheet, FrcCard *card);

/* Plots X/unit, from 3.5 standard normal units below the median to as many above. */
void frc_trace_density(FrcLayer *layer, const FrcDistribution *distribution, double unit);
/* Appends to the sheet's sketches. */
void frc_variables_sketch(const FrcBasicVariable *variables, guint count, FrcSheet *sheet);
