#include "frc-option.h"

#include "frc-error.h"
#include "frc-locale.h"
#include "frc-number.h"
#include "frc-text.h"

#include <glib/gi18n.h>
#include <math.h>

#define FIELD(type, record, option) G_STRUCT_MEMBER(type, record, (option)->offset)

static gboolean holds_text(const FrcOption *option)
{
    return option->type == FRC_TYPE_TEXT || option->type == FRC_TYPE_COLUMN ||
           option->type == FRC_TYPE_VARIABLE || option->type == FRC_TYPE_GROUP ||
           option->type == FRC_TYPE_AXIS;
}

gboolean frc_option_is_numeric(FrcOptionId id)
{
    const FrcOptionType type = frc_option_get(id)->type;
    return type == FRC_TYPE_NUMBER || type == FRC_TYPE_INTEGER;
}

gboolean frc_option_is_number_list(FrcOptionId id)
{
    return id == FRC_OPTION_LOAD_RATIOS || id == FRC_OPTION_SLENDERNESSES;
}

const char *frc_option_get_label(FrcOptionId id)
{
    const FrcOption *option = frc_option_get(id);
    return option->label_context ? g_dpgettext2(NULL, option->label_context, option->label)
                                 : _(option->label);
}

char *frc_option_dup_for_typing(FrcOptionId id, const char *value)
{
    if (frc_option_is_number_list(id))
        return g_strdelimit(g_strdup(value), ".", *frc_locale_get_decimal_sign());
    return frc_option_is_numeric(id) ? frc_number_dup_for_typing(value) : g_strdup(value);
}

static gboolean check_range(const FrcRange *range, const char *text, double value, GError **error)
{
    if (range->excludes_min && value <= range->min)
        return frc_fail(error, FRC_ERROR_INVALID, _("%s is too small. Enter more than %s."), text,
                        frc_number_exact(range->min).text);
    if (value < range->min)
        return frc_fail(error, FRC_ERROR_INVALID, _("%s is too small. Enter at least %s."), text,
                        frc_number_exact(range->min).text);
    if (range->excludes_max && value >= range->max)
        return frc_fail(error, FRC_ERROR_LIMIT, _("%s is too large. Enter less than %s."), text,
                        frc_number_exact(range->max).text);
    if (value > range->max)
        return frc_fail(error, FRC_ERROR_LIMIT, _("%s is too large. The limit is %s."), text,
                        frc_number_exact(range->max).text);
    return TRUE;
}

static gboolean check_number(const FrcOption *option, const char *text, GError **error)
{
    double value;
    g_autofree char *excerpt = frc_text_dup_plain_excerpt(text);
    if (!frc_number_parse(text, &value))
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("“%s” is not a number. Write digits and a decimal point, as in 1.25."),
                        excerpt);
    if (option->type == FRC_TYPE_INTEGER && value != floor(value))
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("%s is not a whole number. Leave out the decimals."), excerpt);
    return check_range(&option->range, excerpt, value, error);
}

static gboolean find_choice(const FrcOption *option, const char *text, guint *index)
{
    for (*index = 0; *index < option->n_choices; (*index)++) {
        if (g_strcmp0(option->choices[*index].name, text) == 0)
            return TRUE;
    }
    return FALSE;
}

static gboolean check_choice(const FrcOption *option, const char *text, GError **error)
{
    guint index;
    if (find_choice(option, text, &index))
        return TRUE;

    g_autoptr(GString) names = g_string_new(NULL);
    for (guint i = 0; i < option->n_choices; i++) {
        if (option->choices[i].name)
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", option->choices[i].name);
    }
    g_autofree char *excerpt = frc_text_dup_plain_excerpt(text);
    return frc_fail(error, FRC_ERROR_INVALID, _("“%s” is not known. Choose one of: %s."), excerpt,
                    names->str);
}

gboolean frc_option_check(FrcOptionId id, const char *text, GError **error)
{
    const FrcOption *option = frc_option_get(id);
    if (frc_option_is_numeric(id))
        return check_number(option, text, error);
    return holds_text(option) || check_choice(option, text, error);
}

static void store(FrcRecord *self, const FrcOption *option, const char *text)
{
    switch (option->type) {
    case FRC_TYPE_NUMBER:
        FIELD(double, self, option) = text ? g_ascii_strtod(text, NULL) : NAN;
        break;
    case FRC_TYPE_INTEGER:
        FIELD(gint64, self, option) = text ? (gint64)g_ascii_strtod(text, NULL) : FRC_NO_INTEGER;
        break;
    case FRC_TYPE_CHOICE:
        find_choice(option, text, &FIELD(guint, self, option));
        break;
    case FRC_TYPE_TEXT:
    case FRC_TYPE_COLUMN:
    case FRC_TYPE_VARIABLE:
    case FRC_TYPE_GROUP:
    case FRC_TYPE_AXIS:
        g_free(FIELD(char *, self, option));
        FIELD(char *, self, option) = g_strdup(text);
        break;
    }
}

void frc_record_init(FrcRecord *self, FrcElement element)
{
    *self = (FrcRecord){.element = element};
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        const FrcOption *option = frc_option_get(id);
        if (option->element != element)
            continue;
        if (holds_text(option))
            FIELD(char *, self, option) = NULL;
        store(self, option, option->fallback);
    }
}

void frc_record_clear(FrcRecord *self)
{
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        const FrcOption *option = frc_option_get(id);
        if (option->element == self->element && holds_text(option))
            store(self, option, NULL);
    }
}

void frc_record_unshare(FrcRecord *self)
{
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        const FrcOption *option = frc_option_get(id);
        if (option->element == self->element && holds_text(option))
            FIELD(char *, self, option) = g_strdup(FIELD(char *, self, option));
    }
}

gboolean frc_record_set(FrcRecord *self, FrcOptionId id, const char *text, GError **error)
{
    const FrcOption *option = frc_option_get(id);
    g_assert(option->element == self->element);

    g_autofree char *clean = frc_text_dup_clean(text ? text : "");
    if (*clean && !frc_option_check(id, clean, error))
        return FALSE;
    store(self, option, *clean ? clean : option->fallback);
    return TRUE;
}

char *frc_record_dup(const FrcRecord *self, FrcOptionId id)
{
    const FrcOption *option = frc_option_get(id);
    g_assert(option->element == self->element);

    if (option->type == FRC_TYPE_NUMBER) {
        const double number = FIELD(const double, self, option);
        return isnan(number) ? NULL : g_strdup(frc_number_exact(number).text);
    }
    if (option->type == FRC_TYPE_INTEGER) {
        const gint64 integer = FIELD(const gint64, self, option);
        return integer == FRC_NO_INTEGER ? NULL : g_strdup_printf("%" G_GINT64_FORMAT, integer);
    }
    if (option->type == FRC_TYPE_CHOICE)
        return g_strdup(option->choices[frc_record_get_choice(self, id)].name);
    return g_strdup(FIELD(char *const, self, option));
}

guint frc_record_get_choice(const FrcRecord *self, FrcOptionId id)
{
    const FrcOption *option = frc_option_get(id);
    g_assert(option->element == self->element && option->type == FRC_TYPE_CHOICE);
    return FIELD(const guint, self, option);
}

gboolean frc_record_is_default(const FrcRecord *self, FrcOptionId id)
{
    g_autofree char *value = frc_record_dup(self, id);
    return g_strcmp0(value, frc_option_get(id)->fallback) == 0;
}
