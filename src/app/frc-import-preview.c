/* The import dialog's preview: the file's lines as they stand, and what becomes of each. */
#include "frc-import-window-private.h"

enum {
    /* Besides those with a role. Every cell is a widget. */
    MAX_SHOWN_COLUMNS = 24,
    MAX_SHOWN_TESTS = 16,
    CLOSING_TESTS = 3,
    CELL_CHARACTERS = 22,
    NOTE_CHARACTERS = 70,
    /* The line's number and its use come first. */
    FIRST_CELL = 2,
};

static const char *const ROLE_TAGS[FRC_ROLE_LABEL] = {
    [FRC_ROLE_MEASURED] = "$r_e$",
    [FRC_ROLE_PREDICTED] = "$r_t$",
    [FRC_ROLE_RATIO] = "$r_e$/$r_t$",
    [FRC_ROLE_GROUP] = N_("Group"),
};

static const struct {
    const char *label;
    const char *style_class;
} USES[] = {
    [FRC_LINE_TEST] = {NULL, "test"},
    [FRC_LINE_HEADER] = {N_("header"), "head"},
    [FRC_LINE_UNITS] = {N_("units"), "head"},
    [FRC_LINE_SUMMARY] = {N_("summary"), "passed-over"},
    [FRC_LINE_NOTE] = {N_("skipped"), "passed-over"},
};

static const char *const MARK_LABELS[FRC_N_ROW_MARKS] = {
    [FRC_ROW_MARK_HIDDEN] = N_("hidden"),
    [FRC_ROW_MARK_STRUCK] = N_("struck through"),
};

typedef struct {
    GtkGrid *grid;
    const FrcImportTrial *trial;
    GArray *columns; /* guint: those on show */
    int row;
} Painter;

static FrcRole get_role(const FrcImportTrial *trial, guint column)
{
    return trial->incoming ? frc_roles_get_role(&trial->roles, column) : FRC_ROLE_NONE;
}

static guint find_width(const GArray *lines)
{
    guint width = 0;
    for (guint i = 0; i < lines->len; i++) {
        GStrv cells = g_array_index(lines, FrcPreviewLine, i).cells;
        width = MAX(width, cells ? g_strv_length(cells) : 0);
    }
    return width;
}

static gboolean holds_numbers(const GArray *lines, guint column)
{
    for (guint i = 0; i < lines->len; i++) {
        const FrcPreviewLine *line = &g_array_index(lines, FrcPreviewLine, i);
        if (line->use == FRC_LINE_TEST && column < g_strv_length(line->cells) &&
            frc_cell_read(line->cells[column], NULL) != FRC_CELL_MISSING)
            return frc_decimal_is_number(line->cells[column]);
    }
    return FALSE;
}

static GtkLabel *add_cell(const Painter *painter, int place, int span, const char *text,
                          const char *style_class)
{
    const glong limit = span > 1 ? NOTE_CHARACTERS : CELL_CHARACTERS;
    const glong length = g_utf8_strlen(text, -1);
    g_autofree char *start = g_utf8_substring(text, 0, MIN(length, limit));
    g_autofree char *shown =
        g_strconcat(g_strdelimit(start, "\r\n\t", ' '), length > limit ? "…" : "", NULL);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", shown, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(label, style_class);
    gtk_grid_attach(painter->grid, label, place, painter->row, span, 1);
    return GTK_LABEL(label);
}

static int count_places(const Painter *painter)
{
    return MAX((int)painter->columns->len, 2);
}

static void add_tags(Painter *painter, guint width)
{
    for (guint i = 0; i < painter->columns->len; i++) {
        const FrcRole role = get_role(painter->trial, g_array_index(painter->columns, guint, i));
        if (role >= FRC_ROLE_LABEL)
            continue;
        GtkLabel *tag = add_cell(painter, FIRST_CELL + (int)i, 1, "", "tag");
        frc_ui_set_text(tag, _(ROLE_TAGS[role]));
        gtk_label_set_xalign(tag, 0.5F);
    }
    const guint hidden = width - painter->columns->len;
    g_autofree char *more =
        g_strdup_printf(ngettext("%u more column", "%u more columns", hidden), hidden);
    if (hidden > 0)
        add_cell(painter, FIRST_CELL + count_places(painter), 1, more, "margin");
    painter->row++;
}

static void add_line(Painter *painter, const FrcPreviewLine *line)
{
    const char *style_class = USES[line->use].style_class;
    const char *label = USES[line->use].label;
    for (FrcRowMark mark = 0; mark < FRC_N_ROW_MARKS; mark++) {
        if (line->has_mark[mark])
            label = MARK_LABELS[mark];
        if (line->has_mark[mark] && painter->trial->request.dialect.excludes[mark])
            style_class = USES[FRC_LINE_NOTE].style_class;
    }
    g_autofree char *number = g_strdup_printf("%u", line->number);
    gtk_label_set_xalign(add_cell(painter, 0, 1, number, "margin"), 1);
    add_cell(painter, 1, 1, label ? _(label) : "", "margin");
    if (line->use == FRC_LINE_NOTE && line->note)
        add_cell(painter, FIRST_CELL, count_places(painter) + 1, line->note, style_class);

    const guint width = line->use == FRC_LINE_NOTE ? 0 : g_strv_length(line->cells);
    for (guint i = 0; width > 0 && i < painter->columns->len; i++) {
        const guint column = g_array_index(painter->columns, guint, i);
        GtkLabel *cell = add_cell(painter, FIRST_CELL + (int)i, 1,
                                  column < width ? line->cells[column] : "", style_class);
        gtk_label_set_xalign(cell, holds_numbers(painter->trial->import.preview, column) ? 1 : 0);
        frc_ui_set_class(GTK_WIDGET(cell), "in-use",
                         get_role(painter->trial, column) < FRC_ROLE_LABEL);
    }
    painter->row++;
}

static guint count_tests(const GArray *lines)
{
    guint tests = 0;
    for (guint i = 0; i < lines->len; i++)
        tests += g_array_index(lines, FrcPreviewLine, i).use == FRC_LINE_TEST;
    return tests;
}

/* Mistakes are at the head and the foot of a table, so both are kept within reach. */
static void add_lines(Painter *painter, const GArray *lines)
{
    const guint tests = count_tests(lines);
    guint passed = 0;
    for (guint i = 0; i < lines->len; i++) {
        const FrcPreviewLine *line = &g_array_index(lines, FrcPreviewLine, i);
        const gboolean is_test = line->use == FRC_LINE_TEST;
        passed += is_test;
        if (!is_test || tests <= MAX_SHOWN_TESTS || passed < MAX_SHOWN_TESTS - CLOSING_TESTS ||
            passed > tests - CLOSING_TESTS) {
            add_line(painter, line);
        } else if (passed == MAX_SHOWN_TESTS - CLOSING_TESTS) {
            gtk_label_set_xalign(add_cell(painter, 0, 1, "⋮", "margin"), 1);
            painter->row++;
        }
    }
}

void frc_import_window_show_preview(FrcImportWindow *self)
{
    const GArray *lines = self->trial->import.preview;
    frc_ui_remove_children(GTK_WIDGET(self->preview));
    if (!lines)
        return;
    const guint width = find_width(lines);
    g_autoptr(GArray) columns = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint column = 0; column < width; column++) {
        if (column < MAX_SHOWN_COLUMNS || get_role(self->trial, column) < FRC_ROLE_LABEL)
            g_array_append_val(columns, column);
    }
    Painter painter = {self->preview, self->trial, columns, 0};
    add_tags(&painter, width);
    add_lines(&painter, lines);
}
