#include "frc-result.h"

#include <math.h>
#include <string.h>

static FrcResult *result_new(FrcResultKind kind)
{
    FrcResult *self = g_new0(FrcResult, 1);
    self->kind = kind;
    self->children = g_ptr_array_new_with_free_func((GDestroyNotify)frc_result_free);
    return self;
}

FrcResult *frc_result_new(void)
{
    return result_new(FRC_RESULT_OBJECT);
}

void frc_result_free(FrcResult *self)
{
    if (!self)
        return;
    g_free(self->text);
    g_ptr_array_unref(self->children);
    g_free(self);
}

FrcResult *frc_result_add(FrcResult *parent, const char *member, FrcResultKind kind)
{
    FrcResult *child = result_new(kind);
    child->member = member;
    g_ptr_array_add(parent->children, child);
    return child;
}

void frc_result_add_number(FrcResult *parent, const char *member, double value)
{
    const FrcResultKind kind = isfinite(value) ? FRC_RESULT_NUMBER : FRC_RESULT_NULL;
    frc_result_add(parent, member, kind)->number = value;
}

void frc_result_add_count(FrcResult *parent, const char *member, guint64 count)
{
    frc_result_add(parent, member, FRC_RESULT_COUNT)->number = (double)count;
}

void frc_result_add_text(FrcResult *parent, const char *member, const char *text)
{
    frc_result_add(parent, member, text ? FRC_RESULT_TEXT : FRC_RESULT_NULL)->text = g_strdup(text);
}

static const char *get_item_name(const FrcResult *item)
{
    for (guint i = 0; i < item->children->len; i++) {
        const FrcResult *child = item->children->pdata[i];
        if (g_strcmp0(child->member, "name") == 0)
            return child->text;
    }
    return NULL;
}

static gboolean has_item_named(const FrcResult *list, const char *name)
{
    for (guint i = 0; i < list->children->len; i++) {
        if (g_strcmp0(get_item_name(list->children->pdata[i]), name) == 0)
            return TRUE;
    }
    return FALSE;
}

static void append_item_selector(const FrcResult *list, guint index, GString *key)
{
    const char *name = get_item_name(list->children->pdata[index]);
    if (name && !strpbrk(name, "[]")) {
        g_string_append_printf(key, "[%s]", name);
        return;
    }
    /* A name wins over an index, so leading zeros keep the two apart. */
    g_autoptr(GString) digits = g_string_new(NULL);
    g_string_printf(digits, "%u", index);
    while (has_item_named(list, digits->str))
        g_string_prepend_c(digits, '0');
    g_string_append_printf(key, "[%s]", digits->str);
}

static void flatten_into(const FrcResult *self, GString *key, GArray *values)
{
    if (self->kind == FRC_RESULT_NUMBER || self->kind == FRC_RESULT_COUNT) {
        const FrcKeyedValue value = {g_strdup(key->str), self->number};
        g_array_append_val(values, value);
    }
    const gsize own_length = key->len;
    for (guint i = 0; i < self->children->len; i++) {
        const FrcResult *child = self->children->pdata[i];
        if (self->kind == FRC_RESULT_LIST)
            append_item_selector(self, i, key);
        else
            g_string_append_printf(key, "%s%s", own_length > 0 ? "." : "", child->member);
        flatten_into(child, key, values);
        g_string_truncate(key, own_length);
    }
}

static void keyed_value_clear(FrcKeyedValue *value)
{
    g_free(value->key);
}

GArray *frc_result_flatten(const FrcResult *self)
{
    GArray *values = g_array_new(FALSE, FALSE, sizeof(FrcKeyedValue));
    g_array_set_clear_func(values, (GDestroyNotify)keyed_value_clear);
    g_autoptr(GString) key = g_string_new(NULL);
    flatten_into(self, key, values);
    return values;
}

double frc_result_find(const FrcResult *self, const char *key)
{
    g_autoptr(GArray) values = frc_result_flatten(self);
    for (guint i = 0; i < values->len; i++) {
        const FrcKeyedValue *value = &g_array_index(values, FrcKeyedValue, i);
        if (g_str_equal(value->key, key))
            return value->value;
    }
    return NAN;
}
