#include "frc-dialect-flags.h"

#include "frc-error.h"

#include <glib/gi18n.h>

static const struct {
    const char *name;
    char separator;
} SEPARATORS[] = {
    {"comma", ','},
    {"semicolon", ';'},
    {"tab", '\t'},
    {"\\t", '\t'},
    {"\t", '\t'},
    {"blanks", FRC_SEPARATOR_BLANKS},
    {"space", FRC_SEPARATOR_BLANKS},
    {" ", FRC_SEPARATOR_BLANKS},
    {"none", FRC_SEPARATOR_NONE},
};

void frc_dialect_flags_describe(FrcDialectFlags *self, GOptionContext *context)
{
    /* As bytes, because GLib refuses all but ASCII in the C locale. */
    const GOptionArg bytes = G_OPTION_ARG_FILENAME;
    const GOptionEntry entries[] = {
        {"sheet", 0, 0, bytes, &self->sheet, _("The workbook’s sheet"), _("NAME")},
        {"decimal", 0, 0, bytes, &self->decimal, _("The table’s decimal sign"), "point|comma"},
        {"encoding", 0, 0, bytes, &self->encoding, _("The table’s encoding, such as CP1250"),
         _("NAME")},
        {"separator", 0, 0, bytes, &self->separator,
         _("comma, semicolon, tab, blanks, none, or a sign such as |"), _("NAME")},
        {"header-row", 0, 0, bytes, &self->header_row, _("The line or row with the headings"),
         "N|none"},
        {"units-row", 0, 0, bytes, &self->units_row, _("The line or row with the units"), "N|none"},
        {"exclude-hidden", 0, 0, G_OPTION_ARG_NONE, &self->excludes[FRC_ROW_MARK_HIDDEN],
         _("Exclude the tests in hidden and filtered rows"), NULL},
        {"exclude-struck", 0, 0, G_OPTION_ARG_NONE, &self->excludes[FRC_ROW_MARK_STRUCK],
         _("Exclude the tests that are struck through"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    g_option_context_add_main_entries(context, entries, NULL);
}

static gboolean read_decimal_sign(const char *typed, FrcDecimalSign *sign, GError **error)
{
    if (g_strcmp0(typed, "point") == 0)
        *sign = FRC_DECIMAL_POINT;
    else if (g_strcmp0(typed, "comma") == 0)
        *sign = FRC_DECIMAL_COMMA;
    else if (typed)
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("--decimal: “%s” is not known. Choose point or comma."), typed);
    return TRUE;
}

static gboolean read_separator(const char *typed, char *separator, GError **error)
{
    if (!typed)
        return TRUE;
    for (guint i = 0; i < G_N_ELEMENTS(SEPARATORS); i++) {
        if (g_str_equal(typed, SEPARATORS[i].name)) {
            *separator = SEPARATORS[i].separator;
            return TRUE;
        }
    }
    if (!g_ascii_ispunct(typed[0]) || typed[0] == '"' || typed[1])
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("--separator: “%s” is not known. Choose comma, semicolon, tab, blanks, "
                          "none, or one sign such as |."),
                        typed);
    *separator = typed[0];
    return TRUE;
}

static gboolean read_row(const char *flag, const char *typed, int *line, GError **error)
{
    if (!typed)
        return TRUE;
    gint64 number = FRC_LINE_NONE;
    if (!g_str_equal(typed, "none") &&
        !g_ascii_string_to_signed(typed, 10, 1, G_MAXINT, &number, NULL))
        return frc_fail(error, FRC_ERROR_INVALID,
                        _("%s: “%s” is not the number of a row. Count from 1, or write none."),
                        flag, typed);
    *line = (int)number;
    return TRUE;
}

gboolean frc_dialect_flags_read(const FrcDialectFlags *self, FrcDialect *dialect, GError **error)
{
    dialect->sheet = self->sheet ? g_utf8_make_valid(self->sheet, -1) : NULL;
    dialect->encoding = g_strdup(self->encoding);
    for (FrcRowMark mark = 0; mark < FRC_N_ROW_MARKS; mark++)
        dialect->excludes[mark] = self->excludes[mark];
    return read_decimal_sign(self->decimal, &dialect->decimal_sign, error) &&
           read_separator(self->separator, &dialect->separator, error) &&
           read_row("--header-row", self->header_row, &dialect->header_line, error) &&
           read_row("--units-row", self->units_row, &dialect->units_line, error);
}

void frc_dialect_flags_clear(FrcDialectFlags *self)
{
    g_free(self->sheet);
    g_free(self->encoding);
    g_free(self->separator);
    g_free(self->decimal);
    g_free(self->header_row);
    g_free(self->units_row);
}
