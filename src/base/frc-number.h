/* Numbers as text: exact and locale-free for files, rounded and localised for people. */
#pragma once

#include <glib.h>

/* Returned by value, so that a number can stand in a printf call with nothing to free. */
typedef struct {
    char text[64];
} FrcDigits;

/* Accepts a finite decimal number with a point, and nothing else: no hexadecimal, no "inf". */
gboolean frc_number_parse(const char *text, double *value);

/* The shortest text that reads back as the same number. */
FrcDigits frc_number_exact(double value);

/* What was typed with a decimal comma or a true minus, as files spell it. NULL if no number. */
char *frc_number_dup_from_typed(const char *typed);
/* Doubles with blanks between, as typed. It ends at the first word that is no number within the
 * limits, which `culprit` then receives. */
GArray *frc_number_parse_list(const char *typed, double least, double greatest, char **culprit);
/* A number from a file with the user's decimal sign. Other text is copied unchanged. */
char *frc_number_dup_for_typing(const char *text);

/* For people. A value that does not exist shows as a dash. */
FrcDigits frc_number_significant(double value, int digits);
FrcDigits frc_number_fixed(double value, int decimals);
FrcDigits frc_number_brief(double value, int digits);

/* Each is valid until the end of the statement that it stands in. */
#define FRC_NUM(value) (frc_number_significant((value), 4).text)
#define FRC_BRIEF(value) (frc_number_brief((value), 4).text)
#define FRC_GIVEN(value) (frc_number_brief((value), 10).text)
#define FRC_COUNT(value) (frc_number_fixed((double)(value), 0).text)
#define FRC_PERCENT(share) (frc_number_fixed(100.0 * (share), 1).text)
