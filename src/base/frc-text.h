/* Rich text: prose with formulas between dollar signs, as in "One test lies below $r_d$".
 * A backslash takes the next character as it is. Users' text enters only through
 * frc_text_escape() or frc_text_dup_symbol(), so it can never act as notation, nor
 * reverse the text around it. */
#pragma once

#include "frc-math.h"

/* Either prose or a formula. */
typedef struct {
    char *prose;
    FrcMath *math;
} FrcTextRun;

/* An array of FrcTextRun. */
GArray *frc_text_split(const char *rich);
char *frc_text_to_plain(const char *rich);
char *frc_text_formula_to_plain(const char *formula);

char *frc_text_escape(const char *text);
/* Escaped, and cut to a length that fits into a message. */
char *frc_text_dup_excerpt(const char *text);
/* The same with so many characters at most. */
char *frc_text_dup_shortened(const char *text, guint length);
/* An excerpt that is not escaped, for the message of an error. */
char *frc_text_dup_plain_excerpt(const char *text);
#define FRC_LONG_EXCERPT 240
/* Of one text on paper, where it fills a few pages. */
#define FRC_LONGEST_QUOTATION 20000
/* A user's name as a formula: "f_y" gets its subscript, and any other name stays as written. */
char *frc_text_dup_symbol(const char *name);
/* The same as rich text. */
char *frc_text_dup_name(const char *name);

/* Trimmed, valid UTF-8 without the control characters that XML cannot hold. */
char *frc_text_dup_clean(const char *text);
/* The candidate that the word is most likely a misspelling of, or NULL. */
const char *frc_text_find_similar(const char *word, const char *const *candidates);
