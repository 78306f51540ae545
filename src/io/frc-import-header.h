/* Finds the header of a table among the titles above it. */
#pragma once

#include "frc-headings.h"
#include "frc-import.h"
#include "frc-needs.h"

/* Both hold guint, in rising order. */
typedef struct {
    GArray *filled;  /* the columns with content */
    GArray *numeric; /* those in which most rows of data have a number */
} FrcSurvey;

/* Looks at the lines below the one with this number. */
void frc_survey_init(FrcSurvey *self, const FrcCells *cells, guint header_line);
void frc_survey_clear(FrcSurvey *self);

/* Guesses the lines that the dialect leaves open. */
FrcHeader frc_import_find_header(const FrcCells *cells, const FrcSurvey *survey,
                                 const FrcDialect *dialect, const FrcNeeds *needs);
/* Such as "15B", "#DIV/0!" and "1.2.3": text where a number was meant. */
gboolean frc_import_is_broken_number(const char *text);
gboolean frc_import_is_error_value(const char *text);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(FrcSurvey, frc_survey_clear)
