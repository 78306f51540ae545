#include "frc-result.h"

#include "frc-text.h"

#include <glib/gi18n.h>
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
    child->parent = parent;
    g_ptr_array_add(parent->children, child);
    return child;
}

FrcResult *frc_result_add_quantity(FrcResult *parent, FrcQuantity quantity)
{
    const FrcResultKind kind = isfinite(quantity.value) ? FRC_RESULT_NUMBER : FRC_RESULT_NULL;
    FrcResult *child = frc_result_add(parent, quantity.member, kind);
    child->number = quantity.value;
    child->label = quantity.label;
    child->risk = quantity.risk;
    child->standard_error = quantity.standard_error;
    child->search_error = quantity.search_error;
    return child;
}

FrcResult *frc_result_add_counted(FrcResult *parent, FrcQuantity quantity)
{
    FrcResult *child = frc_result_add_quantity(parent, quantity);
    child->kind = FRC_RESULT_COUNT;
    return child;
}

void frc_result_add_quantities(FrcResult *parent, const FrcQuantity *quantities, guint count)
{
    for (guint i = 0; i < count; i++)
        frc_result_add_quantity(parent, quantities[i]);
}

void frc_result_add_number(FrcResult *parent, const char *member, double value)
{
    frc_result_add_quantity(parent, (FrcQuantity){.member = member, .value = value});
}

void frc_result_add_truth(FrcResult *parent, const char *member, gboolean is_true)
{
    frc_result_add(parent, member, FRC_RESULT_TRUTH)->number = is_true;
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
    if (self->is_repetition)
        return;
    if (self->kind == FRC_RESULT_NUMBER || self->kind == FRC_RESULT_COUNT) {
        const FrcKeyedValue value = {g_strdup(key->str), self->number, self};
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

double frc_result_get_number(const FrcResult *self)
{
    const gboolean is_number =
        self && (self->kind == FRC_RESULT_NUMBER || self->kind == FRC_RESULT_COUNT);
    return is_number ? self->number : NAN;
}

double frc_result_find(const FrcResult *self, const char *key)
{
    return frc_result_get_number(frc_result_resolve(self, key));
}

/* What follows the word and its closing sign in the key, or NULL if the key starts otherwise. */
static const char *skip_word(const char *key, const char *word, const char *closing)
{
    if (!word || !g_str_has_prefix(key, word) || !g_str_has_prefix(key + strlen(word), closing))
        return NULL;
    const char *rest = key + strlen(word) + strlen(closing);
    return *rest == '\0' || *rest == '.' || *rest == '[' ? rest : NULL;
}

static const FrcResult *enter_member(const FrcResult *object, const char **key)
{
    for (guint i = 0; i < object->children->len; i++) {
        const FrcResult *child = object->children->pdata[i];
        const char *rest = skip_word(*key, child->member, "");
        if (rest) {
            *key = rest;
            return child;
        }
    }
    return NULL;
}

static const FrcResult *enter_item(const FrcResult *list, const char **key)
{
    for (guint i = 0; i < list->children->len; i++) {
        const char *rest = skip_word(*key, get_item_name(list->children->pdata[i]), "]");
        if (rest) {
            *key = rest;
            return list->children->pdata[i];
        }
    }
    const gsize digits = strspn(*key, "0123456789");
    const guint64 index = g_ascii_strtoull(*key, NULL, 10);
    if (digits == 0 || (*key)[digits] != ']' || index >= list->children->len)
        return NULL;
    *key += digits + 1;
    return list->children->pdata[index];
}

const FrcResult *frc_result_resolve(const FrcResult *self, const char *key)
{
    const FrcResult *found = enter_member(self, &key);
    while (found && *key) {
        /* A null with a label is a number, which has no parts. */
        if (found->kind == FRC_RESULT_NULL && !found->label)
            return found;
        const char joint = *key++;
        if (joint == '.' && found->kind == FRC_RESULT_OBJECT)
            found = enter_member(found, &key);
        else if (joint == '[' && found->kind == FRC_RESULT_LIST)
            found = enter_item(found, &key);
        else
            return NULL;
    }
    return found;
}

const FrcResult *frc_result_find_twin(const FrcResult *self, const FrcResult *ancestor,
                                      const FrcResult *other)
{
    if (self == ancestor)
        return other;
    const FrcResult *parent = frc_result_find_twin(self->parent, ancestor, other);
    for (guint i = 0; parent && i < parent->children->len; i++) {
        const FrcResult *child = parent->children->pdata[i];
        if (self->member ? g_strcmp0(child->member, self->member) == 0
                         : g_strcmp0(get_item_name(child), get_item_name(self)) == 0)
            return child;
    }
    return NULL;
}

const FrcResult *frc_result_get_scope(const FrcResult *self)
{
    while (self && (self->member || !self->title))
        self = self->parent;
    return self;
}

static void append_qualifier(GString *qualifiers, const FrcResult *ancestor)
{
    const char *name = ancestor->member ? NULL : get_item_name(ancestor);
    g_autofree char *typeset = name ? frc_text_dup_name(name) : NULL;
    const char *qualifier = ancestor->title ? ancestor->title : typeset;
    if (qualifier)
        g_string_append_printf(qualifiers, "%s%s", qualifiers->len > 0 ? ", " : "", qualifier);
}

char *frc_result_dup_name(const FrcResult *self, gboolean names_scope)
{
    const FrcResult *end = names_scope ? NULL : frc_result_get_scope(self);
    g_autoptr(GString) qualifiers = g_string_new(NULL);
    for (const FrcResult *at = self->parent; at && at != end; at = at->parent)
        append_qualifier(qualifiers, at);
    const char *label = self->label ? _(self->label) : self->member;
    if (qualifiers->len == 0)
        return g_strdup(label);
    return g_strdup_printf("%s (%s)", label, qualifiers->str);
}
