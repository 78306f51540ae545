/* Splits a source into lines, and a line into tokens. */
#pragma once

#include "frc-syntax.h"

typedef enum {
    FRC_TOKEN_END, /* of the line, or the start of its comment */
    FRC_TOKEN_NUMBER,
    FRC_TOKEN_NAME,
    FRC_TOKEN_TEXT,
    FRC_TOKEN_OPEN_TEXT, /* lacks its closing quotation mark */
    FRC_TOKEN_OPERATOR,
    FRC_TOKEN_OPEN,
    FRC_TOKEN_CLOSE,
    FRC_TOKEN_COMMA,
    FRC_TOKEN_DEFINE,
    FRC_TOKEN_FOREIGN, /* no part of the language */
} FrcTokenKind;

typedef struct {
    FrcTokenKind kind;
    FrcOperation operation; /* of an operator */
    FrcSpan span;
    const char *start;
    gsize size;
} FrcToken;

/* Where the line ends. `next` becomes the start of the next one, or NULL after the last. */
const char *frc_lexer_find_line_end(const char *line, const char **next);
/* The line is valid UTF-8 without a line break, and must outlive its tokens. */
FrcToken frc_lexer_first(const char *line, guint line_number);
FrcToken frc_lexer_next(const FrcToken *token);
/* What to write in place of a foreign token, translated; or NULL. */
const char *frc_lexer_find_advice(const FrcToken *token);
