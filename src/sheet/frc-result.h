/* The results under their public keys: a tree with the shape of the JSON output. */
#pragma once

#include <glib.h>

typedef enum {
    FRC_RESULT_NULL,
    FRC_RESULT_NUMBER,
    FRC_RESULT_COUNT,
    FRC_RESULT_TRUTH,
    FRC_RESULT_TEXT,
    FRC_RESULT_OBJECT,
    FRC_RESULT_LIST,
} FrcResultKind;

/* Which error in a value makes a design less safe. */
typedef enum {
    FRC_RISK_NEITHER,
    FRC_RISK_TOO_HIGH,
    FRC_RISK_TOO_LOW,
} FrcRisk;

/* A number with all that a verification needs to know of it. */
typedef struct {
    const char *member;
    const char *label; /* rich text with the symbol, static and not yet translated */
    FrcRisk risk;
    double value;
    double standard_error; /* 0 unless it is simulated */
    double search_error;   /* 0 unless a search has found it, which another may end differently */
} FrcQuantity;

typedef struct FrcResult FrcResult;
struct FrcResult {
    FrcResultKind kind;
    const char *member; /* its name in an object, or NULL in a list */
    double number;
    char *text;
    const FrcResult *parent;
    GPtrArray *children; /* FrcResult */

    /* These four as in FrcQuantity. */
    const char *label;
    FrcRisk risk;
    double standard_error;
    double search_error;
    gboolean is_headline; /* one of the few numbers that a reader looks for first */
    /* It only repeats other results or the inputs, so a dossier does not store it or its parts. */
    gboolean is_repetition;
    /* Rich text that tells the numbers below from their namesakes, such as "Monte Carlo"; or NULL.
     */
    const char *title;
};

typedef struct {
    char *key;
    double value;
    const FrcResult *result;
} FrcKeyedValue;

FrcResult *frc_result_new(void);
void frc_result_free(FrcResult *self);

/* Member names must be static strings. A number that is not finite becomes null. */
FrcResult *frc_result_add(FrcResult *parent, const char *member, FrcResultKind kind);
void frc_result_add_number(FrcResult *parent, const char *member, double value);
void frc_result_add_count(FrcResult *parent, const char *member, guint64 count);
void frc_result_add_truth(FrcResult *parent, const char *member, gboolean is_true);
FrcResult *frc_result_add_quantity(FrcResult *parent, FrcQuantity quantity);
FrcResult *frc_result_add_counted(FrcResult *parent, FrcQuantity quantity);
void frc_result_add_quantities(FrcResult *parent, const FrcQuantity *quantities, guint count);
void frc_result_add_text(FrcResult *parent, const char *member, const char *text);

/* Every number but repetitions, as FrcKeyedValue with a key such as
 * calibration.groups[sheet].series.b. */
GArray *frc_result_flatten(const FrcResult *self);
/* NaN where the key has no number. */
double frc_result_find(const FrcResult *self, const char *key);
/* NULL if there is no such key. One that leads through a null gives that null. */
const FrcResult *frc_result_resolve(const FrcResult *self, const char *key);
/* What stands in `other` where `self` stands in its `ancestor`, or NULL. */
const FrcResult *frc_result_find_twin(const FrcResult *self, const FrcResult *ancestor,
                                      const FrcResult *other);
/* NaN for NULL and for all but numbers. */
double frc_result_get_number(const FrcResult *self);

/* The titled item of a list that it belongs to, such as a group; or NULL. */
const FrcResult *frc_result_get_scope(const FrcResult *self);
/* Rich text such as "Design value $r_d$ (Monte Carlo, group A)". */
char *frc_result_dup_name(const FrcResult *self, gboolean names_scope);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FrcResult, frc_result_free)
