#include "frc-locale.h"

#include "frc-config.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <stdio.h>

void frc_locale_init(void)
{
    setlocale(LC_ALL, "");
    bindtextdomain(GETTEXT_PACKAGE, FRC_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}

const char *frc_locale_get_decimal_sign(void)
{
    /* Not localeconv(): it is not safe on the threads that calculate. */
    char sample[16];
    snprintf(sample, sizeof sample, "%.1f", 0.5);
    return sample[1] == ',' ? "," : ".";
}
