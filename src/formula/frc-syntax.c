#include "frc-syntax.h"

#include <string.h>

enum {
    MOST_FAULTS = 100,
    EXCERPT_LENGTH = 60
};

FrcNode *frc_node_new(FrcNodeKind kind, FrcSpan span)
{
    FrcNode *self = g_new0(FrcNode, 1);
    self->kind = kind;
    self->span = span;
    return self;
}

void frc_node_free(FrcNode *self)
{
    if (!self)
        return;
    g_free(self->text);
    g_free(self->decimal_comma);
    g_clear_pointer(&self->children, g_ptr_array_unref);
    g_free(self);
}

void frc_node_add(FrcNode *self, FrcNode *child)
{
    if (!self->children)
        self->children = g_ptr_array_new_with_free_func((GDestroyNotify)frc_node_free);
    g_ptr_array_add(self->children, child);
    self->span.length = child->span.column + child->span.length - self->span.column;
}

guint frc_node_count(const FrcNode *self)
{
    return self->children ? self->children->len : 0;
}

FrcNode *frc_node_get(const FrcNode *self, guint index)
{
    return g_ptr_array_index(self->children, index);
}

gboolean frc_node_calls(const FrcNode *self, FrcOperation operation)
{
    return self->function && self->function->operation == operation;
}

void frc_statement_free(FrcStatement *self)
{
    if (!self)
        return;
    g_free(self->name);
    frc_node_free(self->expression);
    g_free(self->comment);
    g_free(self->source);
    g_free(self);
}

static void fault_clear(FrcFormulaFault *fault)
{
    g_free(fault->message);
    g_free(fault->unknown_name);
}

GArray *frc_faults_new(void)
{
    GArray *faults = g_array_new(FALSE, FALSE, sizeof(FrcFormulaFault));
    g_array_set_clear_func(faults, (GDestroyNotify)fault_clear);
    return faults;
}

gboolean frc_faults_are_full(const GArray *faults)
{
    return faults->len >= MOST_FAULTS;
}

void frc_faults_add(GArray *faults, FrcSpan span, const char *format, ...)
{
    if (frc_faults_are_full(faults))
        return;
    FrcFormulaFault fault = {.line = span.line, .column = span.column, .length = span.length};
    va_list arguments;
    va_start(arguments, format);
    fault.message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_array_append_val(faults, fault);
}

static int compare_places(const FrcFormulaFault *a, const FrcFormulaFault *b)
{
    return a->line != b->line ? (int)a->line - (int)b->line : (int)a->column - (int)b->column;
}

void frc_faults_sort(GArray *faults)
{
    g_array_sort(faults, (GCompareFunc)compare_places);
}

FrcExcerpt frc_excerpt(const char *start, gsize size)
{
    const char *end = start;
    for (guint i = 0; i < EXCERPT_LENGTH && end < start + size; i++)
        end = g_utf8_next_char(end);
    FrcExcerpt excerpt;
    g_snprintf(excerpt.text, sizeof excerpt.text, "%.*s%s", (int)(end - start), start,
               end < start + size ? "…" : "");
    return excerpt;
}
