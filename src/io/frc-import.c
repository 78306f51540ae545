#include "frc-import.h"

#include "frc-decode.h"
#include "frc-error.h"
#include "frc-export.h"
#include "frc-import-layout.h"
#include "frc-roles.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
    MAX_LISTED_LINES = 20
};

typedef struct {
    const GPtrArray *lines; /* const FrcTextLine */
    gboolean comma_separates;
    GArray *columns; /* guint: the places in a line that become columns */
    GArray *in_use;  /* guint: those of them whose numbers decide the decimal sign */
} Source;

static void source_clear(Source *source)
{
    g_array_unref(source->columns);
    g_array_unref(source->in_use);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Source, source_clear)

static Source source_make(const GPtrArray *lines, char separator)
{
    return (Source){lines, separator == ',', g_array_new(FALSE, FALSE, sizeof(guint)),
                    g_array_new(FALSE, FALSE, sizeof(guint))};
}

static guint find_width(const GPtrArray *lines)
{
    guint width = 0;
    for (guint i = 0; i < lines->len; i++) {
        const FrcTextLine *line = lines->pdata[i];
        width = MAX(width, line->cells->len);
    }
    return width;
}

static gboolean check_size(const Source *source, GError **error)
{
    if (source->lines->len <= FRC_MAX_ROWS && source->columns->len <= FRC_MAX_COLUMNS)
        return TRUE;
    return frc_fail(
        error, FRC_ERROR_LIMIT,
        _("The table has %u rows and %u columns, beyond the limit of %d rows and %d columns. "
          "Keep only the tests and columns that you need."),
        source->lines->len, source->columns->len, FRC_MAX_ROWS, FRC_MAX_COLUMNS);
}

static void gather_evidence(const Source *source, guint place, FrcDecimalEvidence *evidence)
{
    for (guint i = 0; i < source->lines->len; i++)
        frc_decimal_evidence_add(evidence, frc_text_line_get_cell(source->lines->pdata[i], place));
}

static gboolean find_decimal_sign(const Source *source, FrcDecimalSign *sign, GError **error)
{
    if (*sign != FRC_DECIMAL_UNKNOWN)
        return TRUE;
    const GArray *deciding = source->in_use->len > 0 ? source->in_use : source->columns;
    FrcDecimalEvidence evidence = {0};
    for (guint i = 0; i < deciding->len; i++)
        gather_evidence(source, g_array_index(deciding, guint, i), &evidence);
    /* Whole numbers say nothing, and then the other columns may. */
    if (!evidence.doubtful_example && evidence.with_point + evidence.with_comma == 0)
        return TRUE;

    *sign = frc_decimal_evidence_judge(&evidence, source->comma_separates);
    if (*sign != FRC_DECIMAL_UNKNOWN)
        return TRUE;
    g_autofree char *by_point = frc_decimal_dup_plain(evidence.doubtful_example, FRC_DECIMAL_POINT);
    g_autofree char *by_comma = frc_decimal_dup_plain(evidence.doubtful_example, FRC_DECIMAL_COMMA);
    return frc_fail(
        error, FRC_ERROR_DECIMAL_SIGN,
        _("“%s” means %s if the decimal sign is a point, and %s if it is a comma. The other "
          "numbers do not tell which."),
        evidence.doubtful_example, by_point, by_comma);
}

static void fill_column(const Source *source, guint column, FrcDecimalSign sign, FrcTable *table)
{
    const guint place = g_array_index(source->columns, guint, column);
    if (sign == FRC_DECIMAL_UNKNOWN) {
        FrcDecimalEvidence evidence = {0};
        gather_evidence(source, place, &evidence);
        sign = frc_decimal_evidence_judge(&evidence, source->comma_separates);
    }
    for (guint row = 0; row < source->lines->len; row++) {
        const char *cell = frc_text_line_get_cell(source->lines->pdata[row], place);
        g_autofree char *number = frc_decimal_dup_plain(cell, sign);
        if (*cell)
            frc_table_set_cell(table, row, column, number ? number : frc_export_skip_guard(cell));
    }
}

static void fill_table(const Source *source, FrcDecimalSign sign, FrcTable *table)
{
    for (guint row = 0; row < source->lines->len; row++) {
        const FrcTextLine *line = source->lines->pdata[row];
        frc_table_append_row(table, line->number);
    }
    for (guint column = 0; column < source->columns->len; column++)
        fill_column(source, column, sign, table);
}

static FrcColumn make_unnamed_column(guint index)
{
    return (FrcColumn){g_strdup_printf(_("column %u"), index + 1), NULL};
}

FrcTable *frc_import_block(const char *text, FrcDecimalSign sign, GError **error)
{
    /* Spreadsheets copy with tabs. A comma or a blank belongs to its cell. */
    g_autoptr(GArray) split = frc_delimited_split(text, '\t', error);
    if (!split)
        return NULL;
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    for (guint i = 0; i < split->len; i++)
        g_ptr_array_add(lines, &g_array_index(split, FrcTextLine, i));

    g_auto(Source) source = source_make(lines, '\t');
    const guint width = find_width(lines);
    for (guint place = 0; place < width; place++)
        g_array_append_val(source.columns, place);
    if (!check_size(&source, error) || !find_decimal_sign(&source, &sign, error))
        return NULL;

    FrcTable *table = frc_table_new();
    for (guint column = 0; column < width; column++)
        frc_table_insert_column(table, column, make_unnamed_column(column));
    fill_table(&source, sign, table);
    return table;
}

static void add_model_columns(GStrvBuilder *names, const FrcDossier *dossier)
{
    for (guint i = 0; i < dossier->variables->len; i++) {
        const FrcVariable *variable = frc_dossier_get_variable(dossier, i);
        const char *measured = variable->column ? variable->column : variable->name;
        /* Numbers among texts, such as the grade 8.8, say nothing of the decimal sign. */
        if (measured && !variable->text)
            g_strv_builder_add(names, measured);
        if (variable->nominal_column && !variable->text)
            g_strv_builder_add(names, variable->nominal_column);
    }
    for (guint i = 0; i < dossier->rivals->len; i++) {
        const FrcRival *rival = &g_array_index(dossier->rivals, FrcRival, i);
        if (rival->column)
            g_strv_builder_add(names, rival->column);
    }
}

static GStrv list_wanted_columns(const FrcDossier *dossier)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (FrcRole role = 0; dossier && role <= FRC_ROLE_RATIO; role++) {
        g_autofree char *name =
            frc_record_dup(&dossier->calibration.record, frc_role_get_option(role));
        if (name)
            g_strv_builder_add(names, name);
    }
    for (guint i = 0; dossier && i < dossier->filters->len; i++) {
        const FrcFilter *filter = &g_array_index(dossier->filters, FrcFilter, i);
        if (filter->column)
            g_strv_builder_add(names, filter->column);
    }
    if (dossier)
        add_model_columns(names, dossier);
    return g_strv_builder_end(names);
}

/* Blank-separated headers split "r_e [kN]" in two, and may stand behind a comment sign. */
static void mend_header(FrcTextLine *line, char separator)
{
    GPtrArray *cells = line->cells;
    if (cells->len == 0 || frc_decimal_is_number(cells->pdata[cells->len - 1]))
        return;
    char *first = cells->pdata[0];
    if (separator == FRC_SEPARATOR_BLANKS && g_str_equal(first, "#")) {
        g_ptr_array_remove_index(cells, 0);
    } else if (*first == '#' && first[1] && frc_cell_read(first, NULL) == FRC_CELL_TEXT) {
        *first = ' ';
        g_strchug(first);
    }

    for (guint i = 1; separator == FRC_SEPARATOR_BLANKS && i < cells->len; i++) {
        const char *cell = cells->pdata[i];
        char *previous = cells->pdata[i - 1];
        if ((*cell == '[' || *cell == '(') && !strpbrk(previous, "[(")) {
            cells->pdata[i - 1] = g_strjoin(" ", previous, cell, NULL);
            g_free(previous);
            g_ptr_array_remove_index(cells, i);
        }
    }
}

static void mend_lines_above_data(GArray *lines, char separator)
{
    for (guint i = 0; i < lines->len; i++) {
        FrcTextLine *line = &g_array_index(lines, FrcTextLine, i);
        const guint numbers = frc_text_line_count(line, FRC_CELL_NUMBER);
        if (numbers >= 2 || (numbers == 1 && line->cells->len == 1))
            return;
        mend_header(line, separator);
    }
}

static guint count_up_to_last_filled(const FrcTextLine *line)
{
    guint count = line->cells->len;
    while (count > 0 && !*frc_text_line_get_cell(line, count - 1))
        count--;
    return count;
}

static gboolean is_misaligned(const FrcTextLine *line, const FrcTextLine *model, char separator)
{
    const guint count = count_up_to_last_filled(line);
    if (count <= model->cells->len)
        return separator == FRC_SEPARATOR_BLANKS && count < model->cells->len;
    /* Tabs and semicolons are rare inside cells, so text beyond the headings is a remark. */
    return separator == ',' || separator == FRC_SEPARATOR_BLANKS ||
           frc_decimal_is_number(frc_text_line_get_cell(line, model->cells->len));
}

/* A separator inside a cell, or a gap between blanks, moves every later value to a wrong column. */
static gboolean check_alignment(const FrcImportLayout *layout, char separator, GError **error)
{
    if (layout->tests->len == 0)
        return TRUE;
    const FrcTextLine *model = layout->header ? layout->header : layout->tests->pdata[0];
    for (guint i = 0; i < layout->tests->len; i++) {
        const FrcTextLine *line = layout->tests->pdata[i];
        if (is_misaligned(line, model, separator))
            return frc_fail(error, FRC_ERROR_INVALID,
                            _("Line %u has %u cells where line %u has %u, so its values cannot be "
                              "told apart. Give every column a heading, and put quotes around "
                              "cells that hold the separator."),
                            line->number, count_up_to_last_filled(line), model->number,
                            model->cells->len);
    }
    return TRUE;
}

static gboolean has_content(const GPtrArray *lines, guint place)
{
    for (guint i = 0; i < lines->len; i++) {
        if (*frc_text_line_get_cell(lines->pdata[i], place))
            return TRUE;
    }
    return FALSE;
}

static const char *get_cell_or_nothing(const FrcTextLine *line, guint place)
{
    return line ? frc_text_line_get_cell(line, place) : "";
}

/* Under "Test" stand numbers such as 1.1 and 1.2, whatever the decimal sign of the results. */
static void drop_doubtful_columns(GArray *in_use, const FrcTextLine *header,
                                  const char *const *wanted)
{
    for (guint i = in_use->len; i-- > 0 && in_use->len > 2;) {
        const char *heading = get_cell_or_nothing(header, g_array_index(in_use, guint, i));
        if (frc_heading_may_name_tests(heading) && !g_strv_contains(wanted, heading))
            g_array_remove_index(in_use, i);
    }
}

static void choose_columns(Source *source, const FrcImportLayout *layout, const char *const *wanted)
{
    const guint width =
        MAX(find_width(layout->tests), layout->header ? layout->header->cells->len : 0);
    for (guint place = 0; place < width; place++) {
        const char *heading = get_cell_or_nothing(layout->header, place);
        if (*heading || has_content(layout->tests, place))
            g_array_append_val(source->columns, place);
        if (frc_import_heading_is_in_use(heading, wanted))
            g_array_append_val(source->in_use, place);
    }
    drop_doubtful_columns(source->in_use, layout->header, wanted);
}

static FrcColumn make_column(const FrcImportLayout *layout, guint place, guint index)
{
    const char *heading = get_cell_or_nothing(layout->header, place);
    FrcColumn column = *heading ? frc_column_from_heading(frc_export_skip_guard(heading))
                                : make_unnamed_column(index);
    g_autofree char *unit =
        g_strstrip(g_strdelimit(g_strdup(get_cell_or_nothing(layout->units, place)), "[]()", ' '));
    if (!column.unit && frc_cell_read(unit, NULL) == FRC_CELL_TEXT)
        column.unit = g_steal_pointer(&unit);
    return column;
}

/* Position decides only for exactly two columns, and a running number is never a resistance. */
static gboolean name_bare_pair(FrcTable *table)
{
    if (table->columns->len != 2)
        return FALSE;
    for (guint column = 0; column < 2; column++) {
        if (!frc_table_column_is_numeric(table, column) ||
            frc_table_column_is_running_number(table, column))
            return FALSE;
    }
    frc_table_replace_column(table, 0, frc_column_from_heading("r_e"));
    frc_table_replace_column(table, 1, frc_column_from_heading("r_t"));
    return TRUE;
}

static char *describe_summaries(const GPtrArray *summaries)
{
    if (summaries->len == 0)
        return NULL;
    g_autoptr(GString) numbers = g_string_new(NULL);
    for (guint i = 0; i < MIN(summaries->len, MAX_LISTED_LINES); i++) {
        const FrcTextLine *line = summaries->pdata[i];
        g_string_append_printf(numbers, "%s%u", i > 0 ? ", " : "", line->number);
    }
    if (summaries->len > MAX_LISTED_LINES)
        g_string_append_printf(numbers, _(" and %u more"), summaries->len - MAX_LISTED_LINES);
    return g_strdup_printf(ngettext("Line %s sums up the tests above it and was passed over. If it "
                                    "is a test, give it a name of its own.",
                                    "Lines %s sum up the tests above them and were passed over. If "
                                    "they are tests, give them names of their own.",
                                    summaries->len),
                           numbers->str);
}

static char *describe_guesses(const FrcImportLayout *layout, gboolean by_position)
{
    g_autoptr(GString) remarks = g_string_new(NULL);
    if (by_position)
        g_string_append(remarks, _("With no headings, the first column is taken as measured and "
                                   "the second as predicted. "));
    if (layout->other_lines > 0)
        g_string_append_printf(remarks,
                               ngettext("%u line of titles or notes was passed over. ",
                                        "%u lines of titles or notes were passed over. ",
                                        layout->other_lines),
                               layout->other_lines);
    return remarks->len > 0 ? g_strdup(g_strchomp(remarks->str)) : NULL;
}

static void preview_line_clear(FrcPreviewLine *line)
{
    g_strfreev(line->cells);
    g_free(line->note);
}

static GArray *make_preview(const GArray *lines, const FrcImportLayout *layout,
                            const GArray *columns)
{
    GArray *preview = g_array_new(FALSE, FALSE, sizeof(FrcPreviewLine));
    g_array_set_clear_func(preview, (GDestroyNotify)preview_line_clear);
    for (guint i = 0; i < lines->len; i++) {
        const FrcTextLine *line = &g_array_index(lines, FrcTextLine, i);
        if ((i > 45 && i + 10 < lines->len) || frc_text_line_count_filled(line) == 0)
            continue;
        FrcPreviewLine shown = {line->number, FRC_LINE_NOTE, g_new0(char *, columns->len + 1),
                                NULL};
        for (guint j = 0; j < columns->len; j++)
            shown.cells[j] =
                g_strdup(frc_text_line_get_cell(line, g_array_index(columns, guint, j)));
        if (line == layout->header || line == layout->units)
            shown.use = line == layout->header ? FRC_LINE_HEADER : FRC_LINE_UNITS;
        else if (g_ptr_array_find(layout->tests, line, NULL))
            shown.use = FRC_LINE_TEST;
        else if (g_ptr_array_find(layout->summaries, line, NULL))
            shown.use = FRC_LINE_SUMMARY;
        else
            shown.note = g_strjoinv(" ", shown.cells);
        g_array_append_val(preview, shown);
    }
    return preview;
}

static gboolean read_text(FrcImport *self, const char *text, const FrcDossier *dossier,
                          GError **error)
{
    if (!self->dialect.separator)
        self->dialect.separator = frc_delimited_find_separator(text);
    const char separator = self->dialect.separator;
    g_autoptr(GArray) lines = frc_delimited_split(text, separator, error);
    if (!lines)
        return FALSE;
    mend_lines_above_data(lines, separator);

    g_auto(GStrv) wanted = list_wanted_columns(dossier);
    g_auto(FrcImportLayout) layout = {0};
    frc_import_layout_init(&layout, lines, (const char *const *)wanted, &self->dialect);
    g_auto(Source) source = source_make(layout.tests, separator);
    choose_columns(&source, &layout, (const char *const *)wanted);
    self->dialect.header_line = layout.header ? (int)layout.header->number : FRC_LINE_NONE;
    self->dialect.units_line = layout.units ? (int)layout.units->number : FRC_LINE_NONE;
    self->preview = make_preview(lines, &layout, source.columns);
    if (layout.tests->len == 0)
        return frc_fail(
            error, FRC_ERROR_INVALID,
            _("There are no tests in it. A table needs a row of headings, such as r_e and r_t, "
              "and then a row of numbers for each of at least 3 tests."));
    if (!check_size(&source, error) || !check_alignment(&layout, separator, error) ||
        !find_decimal_sign(&source, &self->dialect.decimal_sign, error))
        return FALSE;

    self->table = frc_table_new();
    for (guint i = 0; i < source.columns->len; i++)
        frc_table_insert_column(self->table, i,
                                make_column(&layout, g_array_index(source.columns, guint, i), i));
    fill_table(&source, self->dialect.decimal_sign, self->table);

    self->has_known_header = source.in_use->len >= 2;
    self->summary_rows = describe_summaries(layout.summaries);
    self->remarks = describe_guesses(&layout, !layout.header && name_bare_pair(self->table));
    return frc_export_restore_tests(self->table, dossier, error);
}

gboolean frc_import_table(FrcImport *self, const char *text, FrcDecimalSign sign,
                          const FrcDossier *dossier, GError **error)
{
    *self = (FrcImport){.dialect.decimal_sign = sign};
    return read_text(self, text, dossier, error);
}

gboolean frc_import_read(FrcImport *self, GBytes *contents, const FrcDialect *dialect,
                         const FrcDossier *dossier, GError **error)
{
    *self = (FrcImport){0};
    if (dialect)
        self->dialect = frc_dialect_copy(dialect);
    g_autofree char *text = frc_decode_text(contents, self->dialect.encoding, error);
    if (!self->dialect.encoding)
        self->dialect.encoding = g_strdup(frc_decode_find_encoding(contents));
    return text && read_text(self, text, dossier, error);
}

FrcDialect frc_dialect_copy(const FrcDialect *self)
{
    FrcDialect copy = *self;
    copy.sheet = g_strdup(self->sheet);
    copy.encoding = g_strdup(self->encoding);
    return copy;
}

void frc_dialect_clear(FrcDialect *self)
{
    g_free(self->sheet);
    g_free(self->encoding);
    *self = (FrcDialect){0};
}

void frc_import_clear(FrcImport *self)
{
    frc_dialect_clear(&self->dialect);
    g_clear_pointer(&self->sheets, g_strfreev);
    g_clear_pointer(&self->preview, g_array_unref);
    g_clear_pointer(&self->table, frc_table_free);
    g_clear_pointer(&self->summary_rows, g_free);
    g_clear_pointer(&self->remarks, g_free);
}
