#include "frc-locale.h"

#include "frc-config.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <stdio.h>

/* The one locale that every system has and in which gettext heeds LANGUAGE. */
static const char NEUTRAL_LOCALE[] = "C.UTF-8";

/* For want of a locale that decides. */
static gboolean takes_sign_from_language;

static const char *get_variable(const char *name)
{
    const char *value = g_getenv(name);
    return value && *value ? value : NULL;
}

static const char *get_wanted_locale(void)
{
    const char *const names[] = {"LC_ALL", "LC_MESSAGES", "LANG"};
    for (guint i = 0; i < G_N_ELEMENTS(names); i++) {
        if (get_variable(names[i]))
            return get_variable(names[i]);
    }
    return NULL;
}

/* A language needs no generated locale. The choice goes into the environment, as GTK reads that
 * again. */
static void adopt_locale(void)
{
    g_autofree char *wanted = g_strdup(get_wanted_locale());
    if (!wanted && get_variable("LANGUAGE"))
        g_setenv("LANG", NEUTRAL_LOCALE, TRUE);
    if (setlocale(LC_ALL, "") || !wanted || g_str_equal(wanted, "C"))
        return;
    if (!get_variable("LANGUAGE"))
        g_setenv("LANGUAGE", wanted, TRUE);
    g_setenv("LC_ALL", NEUTRAL_LOCALE, TRUE);
    setlocale(LC_ALL, "");
}

/* In a build directory, every program lies two folders down. */
static char *dup_catalogue_folder(void)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    if (!program)
        return g_strdup(FRC_LOCALE_DIR);
    g_autofree char *build = g_canonicalize_filename("../../..", program);
    g_autofree char *mark = g_build_filename(build, "meson-info", NULL);
    return g_file_test(mark, G_FILE_TEST_IS_DIR) ? g_build_filename(build, "po", NULL)
                                                 : g_strdup(FRC_LOCALE_DIR);
}

static gboolean has_number_format(void)
{
    const char *name = setlocale(LC_NUMERIC, NULL);
    return get_variable("LC_NUMERIC") || !(g_str_equal(name, "C") || g_str_has_prefix(name, "C."));
}

void frc_locale_init(void)
{
    adopt_locale();
    g_autofree char *folder = dup_catalogue_folder();
    bindtextdomain(GETTEXT_PACKAGE, folder);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
    takes_sign_from_language = !has_number_format();
}

/* Looked up at the first need, so that frc_locale_init() opens no catalogue. */
static gboolean language_has_comma(void)
{
    static gsize sign;
    if (g_once_init_enter(&sign)) {
        /* Translators: a point or a comma. It holds where the system sets no format for numbers. */
        const char *translated = C_("decimal sign", ".");
        g_once_init_leave(&sign, *translated == ',' ? ',' : '.');
    }
    return sign == ',';
}

const char *frc_locale_get_decimal_sign(void)
{
    if (takes_sign_from_language && language_has_comma())
        return ",";
    /* Not localeconv(): it is not safe on the threads that calculate. */
    char sample[16];
    snprintf(sample, sizeof sample, "%.1f", 0.5);
    return sample[1] == ',' ? "," : ".";
}
