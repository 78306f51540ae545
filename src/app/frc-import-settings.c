/* The import dialog's choices of sheet, encoding, separator, decimal sign, header and units, and
 * of the marked rows that it excludes. */
#include "frc-import-window-private.h"

#include "frc-delimited.h"
#include "frc-error.h"
#include "frc-text.h"

static const struct {
    const char *name;
    const char *label;
} ENCODINGS[] = {
    {"UTF-8", N_("UTF-8")},
    {"UTF-16LE", N_("UTF-16")},
    {"UTF-16BE", N_("UTF-16, big-endian")},
    {"WINDOWS-1252", N_("Western (1252)")},
    {"WINDOWS-1250", N_("Central European (1250)")},
    {"WINDOWS-1251", N_("Cyrillic (1251)")},
    {"WINDOWS-1253", N_("Greek (1253)")},
    {"WINDOWS-1254", N_("Turkish (1254)")},
    {"WINDOWS-1257", N_("Baltic (1257)")},
    {"CP850", N_("DOS (850)")},
    {"MACINTOSH", N_("Mac Roman")},
    {"GB18030", N_("Chinese (GB 18030)")},
    {"CP932", N_("Japanese (932)")},
};

static const struct {
    char separator;
    const char *label;
} SEPARATORS[] = {
    {',', N_("Comma")},
    {';', N_("Semicolon")},
    {'\t', N_("Tab")},
    {'|', N_("Vertical bar")},
    {FRC_SEPARATOR_BLANKS, N_("Blanks")},
    {FRC_SEPARATOR_NONE, N_("None: one column")},
};

static void set_caption(FrcFieldChooser *chooser, const char *caption, gboolean is_guessed)
{
    /* Translators: a setting of the import, such as "Header row" */
    g_autofree char *guessed = g_strdup_printf(_("%s (guessed)"), caption);
    frc_field_chooser_set_caption(chooser, is_guessed ? guessed : caption, TRUE);
}

static void show_sheets(FrcImportWindow *self)
{
    const FrcImport *import = &self->trial->import;
    gtk_widget_set_visible(GTK_WIDGET(self->sheet), import->sheets != NULL);
    if (!import->sheets)
        return;
    if (!import->dialect.sheet)
        frc_field_chooser_add(self->sheet, "", _("Choose…"));
    for (guint i = 0; import->sheets[i]; i++)
        frc_field_chooser_add_plain(self->sheet, import->sheets[i], import->sheets[i]);
    frc_field_chooser_show(self->sheet, import->dialect.sheet);
    set_caption(self->sheet, _("Sheet"),
                !self->request.dialect.sheet && g_strv_length(import->sheets) > 1);
}

static void show_encodings(FrcImportWindow *self)
{
    const char *encoding = self->trial->import.dialect.encoding;
    gboolean is_listed = FALSE;
    for (guint i = 0; i < G_N_ELEMENTS(ENCODINGS); i++) {
        frc_field_chooser_add(self->encoding, ENCODINGS[i].name, _(ENCODINGS[i].label));
        is_listed |= g_strcmp0(ENCODINGS[i].name, encoding) == 0;
    }
    if (encoding && !is_listed)
        frc_field_chooser_add_plain(self->encoding, encoding, encoding);
    frc_field_chooser_show(self->encoding, encoding);
    set_caption(self->encoding, _("Encoding"), !self->request.dialect.encoding);
    gtk_widget_set_visible(GTK_WIDGET(self->encoding), encoding && self->file_name);
}

static void show_separators(FrcImportWindow *self)
{
    const char separator = self->trial->import.dialect.separator;
    gboolean is_listed = FALSE;
    for (guint i = 0; i < G_N_ELEMENTS(SEPARATORS); i++) {
        frc_field_chooser_add_number(self->separator, SEPARATORS[i].separator,
                                     _(SEPARATORS[i].label));
        is_listed |= SEPARATORS[i].separator == separator;
    }
    if (!is_listed)
        frc_field_chooser_add_number(self->separator, separator, _("As the file declares"));
    frc_field_chooser_show_number(self->separator, separator);
    set_caption(self->separator, _("Separator"), !self->request.dialect.separator);
    gtk_widget_set_visible(GTK_WIDGET(self->separator), separator != '\0');
}

static void show_decimal_signs(FrcImportWindow *self)
{
    const FrcDecimalSign sign = self->trial->import.dialect.decimal_sign;
    const gboolean is_needed =
        g_error_matches(self->trial->error, FRC_ERROR, FRC_ERROR_DECIMAL_SIGN);
    if (sign == FRC_DECIMAL_UNKNOWN)
        frc_field_chooser_add_number(self->decimal_sign, FRC_DECIMAL_UNKNOWN,
                                     is_needed ? _("Choose…") : _("Not needed"));
    frc_field_chooser_add_number(self->decimal_sign, FRC_DECIMAL_POINT, _("Point: 1,234.5"));
    frc_field_chooser_add_number(self->decimal_sign, FRC_DECIMAL_COMMA, _("Comma: 1.234,5"));
    frc_field_chooser_show_number(self->decimal_sign, (int)sign);
    frc_field_chooser_set_needed(self->decimal_sign, is_needed);
    set_caption(self->decimal_sign, _("Decimal sign"), sign != self->request.dialect.decimal_sign);
}

static void show_lines(FrcFieldChooser *chooser, const GArray *preview, int chosen)
{
    gboolean is_listed = chosen <= 0;
    frc_field_chooser_add_number(chooser, FRC_LINE_NONE, _("None"));
    for (guint i = 0; preview && i < preview->len; i++) {
        const guint number = g_array_index(preview, FrcPreviewLine, i).number;
        g_autofree char *label = g_strdup_printf(_("Row %u"), number);
        frc_field_chooser_add_number(chooser, (int)number, label);
        is_listed |= (int)number == chosen;
    }
    g_autofree char *label = g_strdup_printf(_("Row %u"), (guint)chosen);
    if (!is_listed)
        frc_field_chooser_add_number(chooser, chosen, label);
    frc_field_chooser_show_number(chooser, chosen);
}

static char *dup_exclusion_label(FrcRowMark mark, guint count)
{
    if (mark == FRC_ROW_MARK_HIDDEN)
        return g_strdup_printf(
            ngettext("Exclude the %u _hidden test", "Exclude the %u _hidden tests", count), count);
    return g_strdup_printf(ngettext("Exclude the %u test that is _struck through",
                                    "Exclude the %u tests that are _struck through", count),
                           count);
}

static void show_exclusions(FrcImportWindow *self)
{
    gboolean has_any = FALSE;
    for (FrcRowMark mark = 0; mark < FRC_N_ROW_MARKS; mark++) {
        const guint count = self->trial->import.n_marked[mark];
        g_autofree char *label = dup_exclusion_label(mark, count);
        GtkCheckButton *button = self->exclude_buttons[mark];
        gtk_check_button_set_label(button, label);
        gtk_check_button_set_active(button, self->request.dialect.excludes[mark]);
        gtk_widget_set_visible(GTK_WIDGET(button), count > 0);
        has_any |= count > 0;
    }
    gtk_widget_set_visible(GTK_WIDGET(self->exclusions), has_any);
}

void frc_import_window_show_settings(FrcImportWindow *self)
{
    const FrcImport *import = &self->trial->import;
    show_sheets(self);
    show_encodings(self);
    show_separators(self);
    show_decimal_signs(self);
    show_exclusions(self);
    show_lines(self->header_line, import->preview, import->dialect.header_line);
    show_lines(self->units_line, import->preview, import->dialect.units_line);
    set_caption(self->header_line, _("Header row"), self->request.dialect.header_line == 0);
    set_caption(self->units_line, _("Row of units"), self->request.dialect.units_line == 0);
    const gboolean has_lines = import->preview || self->request.dialect.header_line != 0;
    gtk_widget_set_visible(GTK_WIDGET(self->decimal_sign), has_lines);
    gtk_widget_set_visible(GTK_WIDGET(self->header_line), has_lines);
    gtk_widget_set_visible(GTK_WIDGET(self->units_line), has_lines);
}

/* What was chosen for one sheet says nothing of another. */
static void on_sheet_chosen(FrcImportWindow *self, const char *name)
{
    frc_dialect_clear(&self->request.dialect);
    frc_role_choices_clear(&self->request.choices);
    self->request.dialect = (FrcDialect){.sheet = *name ? g_strdup(name) : NULL};
    frc_import_window_retry(self);
}

static void on_encoding_chosen(FrcImportWindow *self, const char *name)
{
    g_free(self->request.dialect.encoding);
    self->request.dialect.encoding = g_strdup(name);
    frc_import_window_retry(self);
}

static void on_number_chosen(FrcImportWindow *self, const char *value, FrcFieldChooser *chooser)
{
    FrcDialect *dialect = &self->request.dialect;
    const int number = frc_field_chooser_read_number(value);
    if (chooser == self->separator)
        dialect->separator = (char)number;
    else if (chooser == self->decimal_sign)
        dialect->decimal_sign = (FrcDecimalSign)number;
    else if (chooser == self->header_line)
        dialect->header_line = number;
    else
        dialect->units_line = number;
    frc_import_window_retry(self);
}

static void on_exclusion_toggled(FrcImportWindow *self)
{
    if (self->is_showing)
        return;
    for (FrcRowMark mark = 0; mark < FRC_N_ROW_MARKS; mark++)
        self->request.dialect.excludes[mark] =
            gtk_check_button_get_active(self->exclude_buttons[mark]);
    frc_import_window_retry(self);
}

void frc_import_window_add_settings(FrcImportWindow *self)
{
    for (FrcRowMark mark = 0; mark < FRC_N_ROW_MARKS; mark++) {
        GtkWidget *button = g_object_new(GTK_TYPE_CHECK_BUTTON, "use-underline", TRUE, NULL);
        self->exclude_buttons[mark] = GTK_CHECK_BUTTON(button);
        gtk_box_append(self->exclusions, button);
        g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_exclusion_toggled), self);
    }
    FrcFieldChooser *const numbered[] = {self->separator, self->decimal_sign, self->header_line,
                                         self->units_line};
    for (guint i = 0; i < G_N_ELEMENTS(numbered); i++)
        g_signal_connect_swapped(numbered[i], "chosen", G_CALLBACK(on_number_chosen), self);
    g_signal_connect_swapped(self->sheet, "chosen", G_CALLBACK(on_sheet_chosen), self);
    g_signal_connect_swapped(self->encoding, "chosen", G_CALLBACK(on_encoding_chosen), self);
}
