/* The member that a group of tests stands for: the model, with the values that all tests of the
 * group share in place of its own. */
#pragma once

#include "frc-test-set.h"

typedef struct {
    GArray *values;       /* FrcModelChange, in the order of the variables; never empty */
    const char *title;    /* rich text such as "d = 16 mm, mode = “cone”" */
    const char *obstacle; /* why the model has no resistance there, as a clause; or NULL */
    FrcModel model;
} FrcMember;

/* Finds the members of one series' groups, and owns them. */
typedef struct FrcMembers FrcMembers;

FrcMembers *frc_members_new(const FrcModel *model, const FrcTestSet *tests, const FrcTable *table,
                            FrcSheet *sheet);
void frc_members_free(FrcMembers *self);
/* `group` holds FrcTest. NULL if it has the model's own values. Equal members are one. */
const FrcMember *frc_members_find(FrcMembers *self, const GArray *group);
/* The model's own values of the variables in which any of the members differ, as rich text; or
 * NULL if there is no member. */
const char *frc_members_describe_model(const FrcMembers *self);

/* Whether the variable is a text that its column holds in none of the tests that count. */
gboolean frc_member_is_text_untested(const FrcModel *model, const FrcTestSet *tests,
                                     const FrcTable *table, guint variable);
