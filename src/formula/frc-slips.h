/* Works out what was meant where the parser cannot go on, and adds the fault that says so. */
#pragma once

#include "frc-lexer.h"

/* Whether the token is a comma between two digits, which may be meant as a decimal sign. */
gboolean frc_slips_is_tight_comma(const FrcToken *previous, const FrcToken *token);
/* The text around such a comma, as in "1,25", if that could be one number; or NULL. */
char *frc_slips_dup_decimal_comma(const FrcToken *previous, const FrcToken *comma);

/* The line that starts with this token does not start with "name =". */
void frc_slips_explain_missing_name(const FrcToken *first, GArray *faults);
/* The token stands where a value should. */
void frc_slips_explain_missing_value(const FrcToken *previous, const FrcToken *token,
                                     GArray *faults);
/* The token follows an expression that is complete. */
void frc_slips_explain_surplus(const FrcToken *previous, const FrcToken *token, GArray *faults);
