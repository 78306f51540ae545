/* The tree of a formula's lines, and the faults found in them. A run such as a + b − c is one node,
 * so the limit on nesting also limits the depth of the tree. */
#pragma once

#include "frc-words.h"

typedef struct {
    guint line;
    guint column;
    guint length;
} FrcSpan;

typedef enum {
    FRC_NODE_NUMBER,
    FRC_NODE_TEXT,
    FRC_NODE_PI,
    FRC_NODE_NAME,
    FRC_NODE_CALL,
    FRC_NODE_NEGATION,
    FRC_NODE_NOT,
    /* Runs, whose children are joined by their links. */
    FRC_NODE_POWER,
    FRC_NODE_PRODUCT,
    FRC_NODE_SUM,
    FRC_NODE_COMPARISON,
    FRC_NODE_AND,
    FRC_NODE_OR,
} FrcNodeKind;

typedef enum {
    FRC_NAME_INPUT,
    FRC_NAME_STATEMENT,
    FRC_NAME_LOAD_FACTOR,
} FrcNameKind;

typedef struct {
    FrcNameKind kind;
    guint index;
} FrcMeaning;

/* Every expression has two values: its own, and the one that nominal() gives it. */
typedef enum {
    FRC_VIEW_ACTUAL,
    FRC_VIEW_NOMINAL,
    FRC_N_VIEWS
} FrcView;

typedef struct FrcNode {
    FrcNodeKind kind;
    FrcSpan span;
    FrcOperation link; /* what joins it to the child before it */
    double number;
    char *text;                  /* of a text, a name or a call */
    const FrcFunction *function; /* of a call; NULL if there is no such function */
    gboolean has_tight_comma;    /* of a call: a comma stands between two digits */
    char *decimal_comma; /* of a call: the first such place that reads as one number; or NULL */
    GPtrArray *children; /* FrcNode, or NULL */
    FrcMeaning meaning;  /* of a name, set by the checker */
    guint values[FRC_N_VIEWS]; /* in the program, set by the compiler */
} FrcNode;

/* A line that is not blank. */
typedef struct {
    FrcSpan span;        /* of the name */
    char *name;          /* NULL if there is none */
    FrcNode *expression; /* NULL if it cannot be parsed */
    char *comment;
    char *source;        /* the line as it is written */
    FrcFormulaType type; /* set by the checker, like the next */
    gboolean uses_load_factor;
} FrcStatement;

FrcNode *frc_node_new(FrcNodeKind kind, FrcSpan span);
void frc_node_free(FrcNode *self);
/* Takes the child, and extends the span to its end. */
void frc_node_add(FrcNode *self, FrcNode *child);
guint frc_node_count(const FrcNode *self);
FrcNode *frc_node_get(const FrcNode *self, guint index);
gboolean frc_node_calls(const FrcNode *self, FrcOperation operation);

void frc_statement_free(FrcStatement *self);

/* An array of FrcFormulaFault. */
GArray *frc_faults_new(void);
/* Past a hundred, further faults help nobody and are dropped. */
gboolean frc_faults_are_full(const GArray *faults);
void frc_faults_add(GArray *faults, FrcSpan span, const char *format, ...) G_GNUC_PRINTF(3, 4);
void frc_faults_sort(GArray *faults);

/* A user's word, cut to a length that fits into a message. */
typedef struct {
    char text[256];
} FrcExcerpt;

FrcExcerpt frc_excerpt(const char *start, gsize size);
/* Valid until the end of the statement that it stands in. */
#define FRC_EXCERPT(word) (frc_excerpt((word), strlen(word)).text)

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcNode, frc_node_free)
