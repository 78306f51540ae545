#include "frc-checker.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
    const FrcScope *scope;
    GArray *faults;
    guint index; /* of the statement */
    FrcStatement *statement;
    gboolean is_in_nominal;
} Checker;

static FrcFormulaType check(Checker *self, FrcNode *node);

static const char *describe_mismatch(FrcFormulaType found, FrcFormulaType wanted)
{
    if (found == FRC_FORMULA_TEXT && wanted == FRC_FORMULA_NUMBER)
        return _("This is a text, where a number is needed. A text can only be compared, with == "
                 "or !=.");
    if (found == FRC_FORMULA_TEXT)
        return _("This is a text, where a test is needed. Compare it with == or !=.");
    if (found == FRC_FORMULA_TRUTH)
        return _("This is a test, where a number is needed. Write if(test, 1, 0) to count it.");
    return _("This is a number, where a test is needed. Compare it, as in x > 0.");
}

static void expect(Checker *self, FrcNode *node, FrcFormulaType wanted)
{
    const FrcFormulaType found = check(self, node);
    if (found != wanted && found != FRC_FORMULA_UNKNOWN)
        frc_faults_add(self->faults, node->span, "%s", describe_mismatch(found, wanted));
}

static FrcFormulaType expect_children(Checker *self, const FrcNode *node, FrcFormulaType wanted)
{
    for (guint i = 0; i < frc_node_count(node); i++)
        expect(self, frc_node_get(node, i), wanted);
    return wanted;
}

/* The type that two nodes share. */
static FrcFormulaType expect_alike(Checker *self, FrcNode *first, FrcNode *second,
                                   const char *message)
{
    const FrcFormulaType first_type = check(self, first);
    const FrcFormulaType second_type = check(self, second);
    if (first_type == second_type)
        return first_type;
    if (first_type != FRC_FORMULA_UNKNOWN && second_type != FRC_FORMULA_UNKNOWN)
        frc_faults_add(self->faults, second->span, "%s", message);
    return FRC_FORMULA_UNKNOWN;
}

static void note_load_factor(Checker *self, const FrcNode *name)
{
    if (self->is_in_nominal)
        frc_faults_add(self->faults, name->span,
                       _("%s changes with the load, so it has no nominal value. Move it out of "
                         "nominal()."),
                       FRC_EXCERPT(name->text));
    self->statement->uses_load_factor = TRUE;
}

static FrcFormulaType check_name(Checker *self, FrcNode *name)
{
    if (!frc_scope_resolve(self->scope, name, self->index))
        return FRC_FORMULA_UNKNOWN;
    const guint index = name->meaning.index;
    if (name->meaning.kind == FRC_NAME_INPUT)
        return self->scope->inputs[index].is_text ? FRC_FORMULA_TEXT : FRC_FORMULA_NUMBER;
    if (name->meaning.kind == FRC_NAME_LOAD_FACTOR) {
        note_load_factor(self, name);
        return FRC_FORMULA_NUMBER;
    }
    const FrcStatement *earlier = g_ptr_array_index(self->scope->statements, index);
    if (earlier->uses_load_factor)
        note_load_factor(self, name);
    return earlier->type;
}

static gboolean check_signature(Checker *self, const FrcNode *call)
{
    if (!call->function) {
        frc_scope_explain_unknown_function(self->scope, call);
        return FALSE;
    }
    const guint wanted = call->function->n_arguments;
    const guint given = frc_node_count(call);
    if (given > 0 && (wanted == 0 || given == wanted))
        return TRUE;
    if (given > wanted && call->has_tight_comma)
        frc_faults_add(self->faults, call->span,
                       _("%s has too many arguments. The decimal sign in a formula is a point."),
                       call->text);
    else
        frc_faults_add(self->faults, call->span,
                       given > wanted ? _("%s has too many arguments. Write %s.")
                                      : _("%s has too few arguments. Write %s."),
                       call->text, call->function->word.usage);
    return FALSE;
}

static FrcFormulaType check_nominal(Checker *self, const FrcNode *call)
{
    const gboolean was_in_nominal = self->is_in_nominal;
    self->is_in_nominal = TRUE;
    const FrcFormulaType type = check(self, frc_node_get(call, 0));
    self->is_in_nominal = was_in_nominal;
    return type;
}

static FrcFormulaType check_call(Checker *self, const FrcNode *call)
{
    if (!check_signature(self, call)) {
        for (guint i = 0; i < frc_node_count(call); i++)
            check(self, frc_node_get(call, i));
        return FRC_FORMULA_UNKNOWN;
    }
    if (frc_node_calls(call, FRC_OP_NOMINAL))
        return check_nominal(self, call);
    if (!frc_node_calls(call, FRC_OP_IF))
        return expect_children(self, call, FRC_FORMULA_NUMBER);
    expect(self, frc_node_get(call, 0), FRC_FORMULA_TRUTH);
    return expect_alike(self, frc_node_get(call, 1), frc_node_get(call, 2),
                        _("The two branches of if differ in kind. Make both numbers, both texts "
                          "or both tests."));
}

static FrcFormulaType check_comparison(Checker *self, const FrcNode *node)
{
    FrcNode *right = frc_node_get(node, 1);
    if (right->link == FRC_OP_EQUAL || right->link == FRC_OP_UNEQUAL)
        expect_alike(self, frc_node_get(node, 0), right,
                     _("The two sides differ in kind. Compare a number with a number, and a text "
                       "with a text in quotation marks."));
    else
        expect_children(self, node, FRC_FORMULA_NUMBER);
    return FRC_FORMULA_TRUTH;
}

static FrcFormulaType check(Checker *self, FrcNode *node)
{
    switch (node->kind) {
    case FRC_NODE_TEXT:
        if (*node->text == '\0')
            frc_faults_add(self->faults, node->span,
                           _("An empty text is a missing value, which cannot be compared. Give "
                             "this case a text of its own."));
        return FRC_FORMULA_TEXT;
    case FRC_NODE_PI:
        if (frc_scope_find(self->scope, "pi"))
            frc_faults_add(self->faults, node->span,
                           _("pi is the number π, but a variable has this name too. Rename the "
                             "variable."));
        return FRC_FORMULA_NUMBER;
    case FRC_NODE_NAME:
        return check_name(self, node);
    case FRC_NODE_CALL:
        return check_call(self, node);
    case FRC_NODE_COMPARISON:
        return check_comparison(self, node);
    case FRC_NODE_NOT:
    case FRC_NODE_AND:
    case FRC_NODE_OR:
        return expect_children(self, node, FRC_FORMULA_TRUTH);
    default:
        return expect_children(self, node, FRC_FORMULA_NUMBER);
    }
}

static void check_result(const FrcScope *scope, const FrcStatement *last)
{
    if (last->type == FRC_FORMULA_TEXT)
        frc_faults_add(scope->faults, last->span,
                       _("The last line is the result, but it is a text. End with a line that "
                         "gives a number."));
    if (last->type == FRC_FORMULA_TRUTH)
        frc_faults_add(scope->faults, last->span,
                       _("The last line is the result, but it is a test. End with a line that "
                         "gives a number."));
    /* Any other fault may be what hides the load factor. */
    if (scope->solve && !last->uses_load_factor && scope->faults->len == 0)
        frc_faults_add(scope->faults, (FrcSpan){0, 1, g_utf8_strlen(scope->solve, -1)},
                       _("The last line does not depend on the load factor %s. Multiply the loads "
                         "by it, or do not solve for it."),
                       FRC_EXCERPT(scope->solve));
}

void frc_check(const FrcScope *scope)
{
    const GPtrArray *statements = scope->statements;
    for (guint i = 0; i < statements->len; i++) {
        FrcStatement *statement = g_ptr_array_index(statements, i);
        Checker checker = {scope, scope->faults, i, statement, FALSE};
        if (statement->expression)
            statement->type = check(&checker, statement->expression);
    }
    check_result(scope, g_ptr_array_index(statements, statements->len - 1));
}
