/* The results under their public keys: a tree with the shape of the JSON output. */
#pragma once

#include <glib.h>

typedef enum {
    FRC_RESULT_NULL,
    FRC_RESULT_NUMBER,
    FRC_RESULT_COUNT,
    FRC_RESULT_TEXT,
    FRC_RESULT_OBJECT,
    FRC_RESULT_LIST,
} FrcResultKind;

typedef struct {
    FrcResultKind kind;
    const char *member; /* its name in an object, or NULL in a list */
    double number;
    char *text;
    GPtrArray *children; /* FrcResult */
} FrcResult;

typedef struct {
    char *key;
    double value;
} FrcKeyedValue;

FrcResult *frc_result_new(void);
void frc_result_free(FrcResult *self);

/* Member names must be static strings. A number that is not finite becomes null. */
FrcResult *frc_result_add(FrcResult *parent, const char *member, FrcResultKind kind);
void frc_result_add_number(FrcResult *parent, const char *member, double value);
void frc_result_add_count(FrcResult *parent, const char *member, guint64 count);
void frc_result_add_text(FrcResult *parent, const char *member, const char *text);

/* Every number, as FrcKeyedValue with a key such as calibration.groups[sheet].series.b. */
GArray *frc_result_flatten(const FrcResult *self);
/* NaN where the key has no number. */
double frc_result_find(const FrcResult *self, const char *key);
