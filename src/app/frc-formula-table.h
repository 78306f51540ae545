/* The typeset formula, with each line's value at the nominal and at the mean point. */
#pragma once

#include "frc-ui.h"

#define FRC_TYPE_FORMULA_TABLE (frc_formula_table_get_type())
G_DECLARE_FINAL_TYPE(FrcFormulaTable, frc_formula_table, FRC, FORMULA_TABLE, GtkGrid)

/* `rows` is an array of FrcFormulaRow. */
void frc_formula_table_show(FrcFormulaTable *self, const GArray *rows);
