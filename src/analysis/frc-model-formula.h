/* What the sheet says of a model's formula: its faults, and its lines with their values. */
#pragma once

#include "frc-model.h"

/* Each fault becomes a problem of the sheet. */
FrcFormula *frc_model_compile_formula(const FrcDossier *dossier, FrcSheet *sheet);
/* Fills sheet->formula, with as many values as the model allows. */
void frc_model_list_formula(const FrcModel *self, const char *solve, FrcSheet *sheet);
/* The text of the warning "decimal-comma", or NULL. */
const char *frc_model_check_decimal_commas(const FrcModel *self, FrcSheet *sheet);
