#include "frc-formula-private.h"

#include "frc-checker.h"
#include "frc-lexer.h"
#include "frc-notation.h"
#include "frc-number.h"
#include "frc-parser.h"

#include <float.h>
#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static const FrcSpan start_of_source = {1, 1, 1};

static void line_clear(FrcFormulaLine *line)
{
    g_free(line->name);
    g_free(line->symbol);
    g_free(line->notation);
    g_free(line->comment);
}

static void refuse_further_lines(FrcFormula *self, FrcSpan span)
{
    /* The limit is all that matters now. */
    g_array_set_size(self->faults, 0);
    g_ptr_array_set_size(self->statements, 0);
    frc_faults_add(self->faults, span,
                   _("The formula is longer than the limit of %s lines. Join or remove some."),
                   FRC_COUNT(FRC_MAX_FORMULA_LINES));
}

static void parse_lines(FrcFormula *self, const char *source)
{
    const char *next = source;
    for (guint number = 1; next; number++) {
        const char *start = next;
        const char *end = frc_lexer_find_line_end(start, &next);
        g_autofree char *line = g_utf8_make_valid(start, end - start);
        FrcStatement *statement = frc_parse_line(line, number, self->faults);
        if (!statement)
            continue;
        g_ptr_array_add(self->statements, statement);
        if (self->statements->len > FRC_MAX_FORMULA_LINES) {
            refuse_further_lines(self, statement->span);
            return;
        }
    }
    if (self->statements->len == 0)
        frc_faults_add(self->faults, start_of_source,
                       _("The formula is empty. Write a line such as R = A*f_y."));
}

static void parse(FrcFormula *self, const char *source)
{
    if (strnlen(source, FRC_MAX_FORMULA_BYTES + 1) <= FRC_MAX_FORMULA_BYTES)
        parse_lines(self, source);
    else
        frc_faults_add(self->faults, start_of_source,
                       _("The formula is too long. The limits are %s lines, a nesting of %d and "
                         "%s bytes in all."),
                       FRC_COUNT(FRC_MAX_FORMULA_LINES), FRC_MAX_FORMULA_NESTING,
                       FRC_COUNT(FRC_MAX_FORMULA_BYTES));
}

static void check(FrcFormula *self, const FrcFormulaInput *inputs, const char *solve)
{
    FrcScope scope = {.inputs = inputs,
                      .n_inputs = self->n_inputs,
                      .solve = solve,
                      .statements = self->statements,
                      .faults = self->faults};
    frc_scope_open(&scope);
    frc_check(&scope);
    frc_scope_close(&scope);
    frc_faults_sort(self->faults);
}

static void list_lines(FrcFormula *self)
{
    for (guint i = 0; i < self->statements->len; i++) {
        const FrcStatement *statement = g_ptr_array_index(self->statements, i);
        if (!statement->expression)
            continue;
        const FrcFormulaLine line = {
            .name = g_strdup(statement->name),
            .line = statement->span.line,
            .symbol = frc_formula_dup_symbol(statement->name),
            .notation = frc_notation_dup(statement->expression),
            .comment = g_strdup(statement->comment),
            .type = statement->type,
        };
        g_array_append_val(self->lines, line);
    }
}

static void note_used_inputs(FrcFormula *self)
{
    for (guint i = 0; i < self->program.n_values; i++) {
        const FrcValue *value = &self->program.values[i];
        if (value->is_needed && value->operation == FRC_OP_INPUT)
            self->uses_value[value->input] = TRUE;
        if (value->is_needed && value->operation == FRC_OP_NOMINAL)
            self->uses_nominal[value->input] = TRUE;
    }
}

FrcFormula *frc_formula_compile(const char *source, const FrcFormulaInput *inputs, guint n_inputs,
                                const char *solve)
{
    FrcFormula *self = g_new0(FrcFormula, 1);
    self->faults = frc_faults_new();
    self->lines = g_array_new(FALSE, FALSE, sizeof(FrcFormulaLine));
    g_array_set_clear_func(self->lines, (GDestroyNotify)line_clear);
    self->statements = g_ptr_array_new_with_free_func((GDestroyNotify)frc_statement_free);
    self->n_inputs = n_inputs;
    self->uses_value = g_new0(gboolean, n_inputs);
    self->uses_nominal = g_new0(gboolean, n_inputs);
    self->solves = solve != NULL;

    parse(self, source ? source : "");
    if (self->statements->len > 0)
        check(self, inputs, solve);
    list_lines(self);
    if (self->faults->len == 0) {
        self->program = frc_program_compile(self->statements);
        note_used_inputs(self);
    }
    return self;
}

FrcFormula *frc_formula_new_with_program(const FrcFormula *original, FrcProgram program)
{
    FrcFormula *self = g_new(FrcFormula, 1);
    *self = (FrcFormula){
        .faults = g_array_ref(original->faults),
        .lines = g_array_ref(original->lines),
        .statements = g_ptr_array_ref(original->statements),
        .program = program,
        .n_inputs = original->n_inputs,
        .uses_value = g_new0(gboolean, original->n_inputs),
        .uses_nominal = g_new0(gboolean, original->n_inputs),
        .solves = original->solves,
    };
    note_used_inputs(self);
    return self;
}

void frc_formula_free(FrcFormula *self)
{
    if (!self)
        return;
    g_array_unref(self->faults);
    g_array_unref(self->lines);
    g_ptr_array_unref(self->statements);
    frc_program_clear(&self->program);
    g_free(self->uses_value);
    g_free(self->uses_nominal);
    g_free(self);
}

const GArray *frc_formula_get_faults(const FrcFormula *self)
{
    return self->faults;
}

const GArray *frc_formula_get_lines(const FrcFormula *self)
{
    return self->lines;
}

gboolean frc_formula_uses_value(const FrcFormula *self, guint input)
{
    g_return_val_if_fail(input < self->n_inputs, FALSE);
    return self->uses_value[input];
}

gboolean frc_formula_uses_nominal(const FrcFormula *self, guint input)
{
    g_return_val_if_fail(input < self->n_inputs, FALSE);
    return self->uses_nominal[input];
}

/* Only min and max take any number of arguments, and they need two to make sense. */
static const char *find_decimal_comma(const FrcNode *node)
{
    if (node->decimal_comma && node->function && node->function->n_arguments == 0 &&
        frc_node_count(node) > 2)
        return node->decimal_comma;
    const char *found = NULL;
    for (guint i = 0; !found && i < frc_node_count(node); i++)
        found = find_decimal_comma(frc_node_get(node, i));
    return found;
}

FrcDecimalComma frc_formula_find_decimal_comma(const FrcFormula *self)
{
    for (guint i = 0; i < self->statements->len; i++) {
        const FrcStatement *statement = g_ptr_array_index(self->statements, i);
        const char *text = statement->expression ? find_decimal_comma(statement->expression) : NULL;
        if (text)
            return (FrcDecimalComma){statement->span.line, text};
    }
    return (FrcDecimalComma){0};
}

gboolean frc_formula_is_blank(const char *source)
{
    for (const char *next = source; next;) {
        const char *start = next;
        const char *end = frc_lexer_find_line_end(start, &next);
        if (start == end)
            continue;
        g_autofree char *line = g_utf8_make_valid(start, end - start);
        if (frc_lexer_first(line, 1).kind != FRC_TOKEN_END)
            return FALSE;
    }
    return TRUE;
}

gboolean frc_formula_can_name(const char *name)
{
    if (!name || !g_utf8_validate(name, -1, NULL))
        return FALSE;
    const FrcToken token = frc_lexer_first(name, 1);
    return token.kind == FRC_TOKEN_NAME && token.size == strlen(name) &&
           !frc_words_is_reserved(name);
}

/* The 64-bit FNV-1a hash, folded into the bits that a double holds exactly. */
double frc_formula_encode_text(const char *text)
{
    if (!text || *text == '\0')
        return NAN;
    /* An ü is the same text whether it is stored as one character or as two. */
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *composed = g_utf8_normalize(valid, -1, G_NORMALIZE_NFC);
    guint64 hash = G_GUINT64_CONSTANT(0xcbf29ce484222325);
    for (const char *at = composed; *at; at++)
        hash = (hash ^ (guchar)*at) * G_GUINT64_CONSTANT(0x100000001b3);
    const guint64 mask = (G_GUINT64_CONSTANT(1) << DBL_MANT_DIG) - 1;
    return (double)((hash ^ (hash >> DBL_MANT_DIG)) & mask);
}
