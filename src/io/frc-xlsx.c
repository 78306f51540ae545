/* Finds the parts of an .xlsx file, and reads all but the sheets. Names are compared without their
 * namespace, which is what tells the strict form of ECMA-376 from the transitional one. */
#include "frc-xlsx.h"

#include "frc-error.h"
#include "frc-text.h"

#include <glib/gi18n.h>

enum {
    MOST_STRINGS = 5000000,
    MOST_STYLES = 1000000,
};

typedef struct {
    char *folder;
    GHashTable *worksheets; /* paths, by the relationship's id */
    char *document;
    char *strings;
    char *styles;
} Relationships;

typedef struct {
    FrcXlsx *book;
    const Relationships *relationships;
    GString *text;
    GArray *runs; /* FrcFontRun */
} Reader;

static void clear_relationships(Relationships *self)
{
    g_free(self->folder);
    g_clear_pointer(&self->worksheets, g_hash_table_unref);
    g_free(self->document);
    g_free(self->strings);
    g_free(self->styles);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Relationships, clear_relationships)

/* ECMA-376 Part 2: a target is a URI, relative to the folder of its source. */
static char *resolve(const FrcZip *zip, const char *folder, const char *target)
{
    g_autofree char *joined = g_strconcat(*target == '/' ? "" : folder, target, NULL);
    g_auto(GStrv) names = g_strsplit_set(joined, "/\\", -1);
    g_autoptr(GString) path = g_string_new(NULL);
    for (guint i = 0; names[i]; i++) {
        if (g_str_equal(names[i], "..")) {
            const char *slash = strrchr(path->str, '/');
            g_string_truncate(path, slash ? (gsize)(slash - path->str) : 0);
        } else if (*names[i] && !g_str_equal(names[i], ".")) {
            g_string_append_printf(path, "%s%s", path->len ? "/" : "", names[i]);
        }
    }
    char *decoded = frc_zip_has_part(zip, path->str) ? NULL : g_uri_unescape_string(path->str, "/");
    return decoded ? decoded : g_strdup(path->str);
}

typedef struct {
    const FrcZip *zip;
    Relationships *found;
    guint count;
} RelationshipReader;

static gboolean start_relationship(gpointer state, FrcXmlStream *stream, const char *name,
                                   GError **error)
{
    RelationshipReader *reader = state;
    Relationships *found = reader->found;
    const char *id = frc_xml_stream_get(stream, "Id");
    const char *type = frc_xml_stream_get(stream, "Type");
    const char *target = frc_xml_stream_get(stream, "Target");
    if (!g_str_equal(name, "Relationship") || !id || !type || !target ||
        frc_xml_stream_has(stream, "TargetMode", "External"))
        return TRUE;
    if (++reader->count > FRC_MAX_ZIP_PARTS || strlen(target) > FRC_MAX_ZIP_PATH)
        return frc_workbook_refuse_damage(NULL, error);

    g_autofree char *path = resolve(reader->zip, found->folder, target);
    if (g_str_has_suffix(type, "/officeDocument") && !found->document)
        found->document = g_steal_pointer(&path);
    else if (g_str_has_suffix(type, "/sharedStrings") && !found->strings)
        found->strings = g_steal_pointer(&path);
    else if (g_str_has_suffix(type, "/styles") && !found->styles)
        found->styles = g_steal_pointer(&path);
    else
        g_hash_table_insert(found->worksheets, g_strdup(id),
                            g_str_has_suffix(type, "/worksheet") ? g_steal_pointer(&path) : NULL);
    return TRUE;
}

/* `source` is "" for the package itself. */
static gboolean read_relationships(FrcZip *zip, const char *source, Relationships *found,
                                   GError **error)
{
    const char *slash = strrchr(source, '/');
    const char *name = slash ? slash + 1 : source;
    found->folder = g_strndup(source, (gsize)(name - source));
    found->worksheets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autofree char *path = g_strconcat(found->folder, "_rels/", name, ".rels", NULL);
    RelationshipReader reader = {.zip = zip, .found = found};
    return !frc_zip_has_part(zip, path) ||
           frc_xml_stream_read(zip, path, (FrcXmlHandlers){start_relationship, NULL}, &reader,
                               error);
}

static gboolean is_true(FrcXmlStream *stream, const char *name)
{
    return frc_xml_stream_has(stream, name, "1") || frc_xml_stream_has(stream, name, "true");
}

static gboolean is_same_path(gconstpointer path, gconstpointer other)
{
    return g_ascii_strcasecmp(path, other) == 0;
}

static gboolean add_sheet(Reader *reader, FrcXmlStream *stream, GError **error)
{
    FrcXlsx *book = reader->book;
    const char *name = frc_xml_stream_get(stream, "name");
    const char *id = frc_xml_stream_get(stream, "id");
    const gboolean is_hidden = frc_xml_stream_has(stream, "state", "hidden") ||
                               frc_xml_stream_has(stream, "state", "veryHidden");
    /* Excel lists modules of macros in this way. */
    if (is_hidden && id && !*id)
        return TRUE;
    gpointer path;
    if (!name || !id ||
        !g_hash_table_lookup_extended(reader->relationships->worksheets, id, NULL, &path))
        return frc_workbook_refuse_damage(NULL, error);
    /* A chart or a dialog. */
    if (!path)
        return TRUE;
    /* One part behind many sheets would get round the limit on the unpacked size. */
    if (g_ptr_array_find_with_equal_func(book->sheet_paths, path, is_same_path, NULL))
        return frc_workbook_refuse_damage(path, error);

    g_ptr_array_add(book->sheet_paths, g_strdup(path));
    frc_xlsx_unescape(g_string_assign(reader->text, name));
    return frc_workbook_add_sheet(&book->workbook, reader->text->str, is_hidden, error);
}

static gboolean start_in_workbook(gpointer state, FrcXmlStream *stream, const char *name,
                                  GError **error)
{
    Reader *reader = state;
    if (frc_xml_stream_get_depth(stream) == 1)
        return g_str_equal(name, "workbook") || frc_workbook_refuse_other_file(error);
    if (g_str_equal(name, "sheet"))
        return add_sheet(reader, stream, error);
    if (g_str_equal(name, "workbookPr"))
        reader->book->formats.counts_from_1904 = is_true(stream, "date1904");
    if (g_str_equal(name, "calcPr"))
        reader->book->asks_for_calculation = is_true(stream, "fullCalcOnLoad");
    if (!g_str_equal(name, "sheets"))
        frc_xml_stream_skip(stream);
    return TRUE;
}

/* 18.4.10 and 18.4.14 */
static void read_font_property(FrcXmlStream *stream, const char *name, FrcFont *font)
{
    if (g_str_equal(name, "strike"))
        font->is_struck = !frc_xml_stream_get(stream, "val") || is_true(stream, "val");
    if (g_str_equal(name, "vertAlign") && frc_xml_stream_has(stream, "val", "superscript"))
        font->baseline = FRC_BASELINE_RAISED;
    if (g_str_equal(name, "vertAlign") && frc_xml_stream_has(stream, "val", "subscript"))
        font->baseline = FRC_BASELINE_LOWERED;
}

void frc_xlsx_read_run(FrcXmlStream *stream, const char *name, const GString *text, GArray *runs)
{
    if (g_str_equal(name, "r"))
        frc_font_runs_add(runs, text->len, (FrcFont){0});
    else if (runs->len > 0)
        read_font_property(stream, name, &g_array_index(runs, FrcFontRun, runs->len - 1).font);
}

static gboolean start_in_styles(gpointer state, FrcXmlStream *stream, const char *name,
                                GError **error)
{
    static const char *const LISTS[] = {"numFmts", "fonts", "cellXfs", NULL};
    FrcXlsx *book = ((Reader *)state)->book;
    FrcNumberFormats *formats = &book->formats;
    GArray *fonts = book->fonts.fonts;
    const guint depth = frc_xml_stream_get_depth(stream);
    if (depth == 2 && !g_strv_contains(LISTS, name))
        frc_xml_stream_skip(stream);
    if (depth == 4 && fonts->len > 0)
        read_font_property(stream, name, &g_array_index(fonts, FrcFont, fonts->len - 1));
    if (depth != 3)
        return TRUE;

    guint id = 0;
    frc_xml_parse_count(frc_xml_stream_get(stream, "numFmtId"), &id);
    const char *code = frc_xml_stream_get(stream, "formatCode");
    if (g_str_equal(name, "xf")) {
        guint font = 0;
        frc_xml_parse_count(frc_xml_stream_get(stream, "fontId"), &font);
        g_array_append_val(book->fonts.styles, font);
        frc_number_formats_add_style(formats, id);
    } else if (g_str_equal(name, "font")) {
        g_array_set_size(fonts, fonts->len + 1);
    } else if (code) {
        frc_number_formats_define(formats, id, code);
    }
    return MAX(fonts->len, formats->styles->len + g_hash_table_size(formats->custom)) <=
               MOST_STYLES ||
           frc_fail(error, FRC_ERROR_LIMIT,
                    _("The workbook is beyond the limit of %d styles. Copy the values of the tests "
                      "into a new workbook."),
                    MOST_STYLES);
}

static gboolean start_in_strings(gpointer state, FrcXmlStream *stream, const char *name,
                                 G_GNUC_UNUSED GError **error)
{
    Reader *reader = state;
    if (g_str_equal(name, "si"))
        g_string_truncate(reader->text, 0);
    else if (g_str_equal(name, "t"))
        frc_xml_stream_collect(stream, reader->text);
    else if (g_str_equal(name, "rPh"))
        frc_xml_stream_skip(stream);
    else
        frc_xlsx_read_run(stream, name, reader->text, reader->runs);
    return TRUE;
}

static gboolean end_in_strings(gpointer state, G_GNUC_UNUSED FrcXmlStream *stream, const char *name,
                               GError **error)
{
    Reader *reader = state;
    FrcXlsx *book = reader->book;
    if (!g_str_equal(name, "si"))
        return TRUE;
    if (book->strings->len == MOST_STRINGS)
        return frc_fail(error, FRC_ERROR_LIMIT,
                        _("The workbook is beyond the limit of %d different texts. Copy the sheet "
                          "with the tests into a new workbook."),
                        MOST_STRINGS);
    const guint8 is_struck = frc_font_runs_apply(reader->text, reader->runs);
    g_byte_array_append(book->string_is_struck, &is_struck, 1);
    frc_xlsx_unescape(reader->text);
    /* Cleaned once, or a long run of blanks would cost its length in every cell that uses it. */
    g_autofree char *clean = frc_text_dup_clean(reader->text->str);
    g_ptr_array_add(book->strings, g_string_chunk_insert(book->string_store, clean));
    return TRUE;
}

static gboolean read_if_there(Reader *reader, const char *path, FrcXmlHandlers handlers,
                              GError **error)
{
    return !path || frc_xml_stream_read(reader->book->zip, path, handlers, reader, error);
}

static gboolean read_shared_parts(FrcXlsx *self, GError **error)
{
    g_auto(Relationships) of_package = {0};
    if (!read_relationships(self->zip, "", &of_package, error))
        return FALSE;
    const char *path = of_package.document ? of_package.document : "xl/workbook.xml";
    if (!of_package.document && !frc_zip_has_part(self->zip, path))
        return frc_workbook_refuse_other_file(error);
    if (g_str_has_suffix(path, ".bin"))
        return frc_fail(error, FRC_ERROR_UNSUPPORTED,
                        _("Binary workbooks (.xlsb) cannot be read. Save it as .xlsx."));

    g_auto(Relationships) parts = {0};
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GArray) runs = frc_font_runs_new();
    Reader reader = {.book = self, .relationships = &parts, .text = text, .runs = runs};
    if (!read_relationships(self->zip, path, &parts, error))
        return FALSE;
    /* Some programs name this part without writing it. A cell that needs it is still refused. */
    if (parts.strings && !frc_zip_has_part(self->zip, parts.strings))
        g_clear_pointer(&parts.strings, g_free);
    return read_if_there(&reader, path, (FrcXmlHandlers){start_in_workbook, NULL}, error) &&
           read_if_there(&reader, parts.styles, (FrcXmlHandlers){start_in_styles, NULL}, error) &&
           read_if_there(&reader, parts.strings, (FrcXmlHandlers){start_in_strings, end_in_strings},
                         error);
}

static gboolean read_sheet(FrcWorkbook *workbook, guint sheet, FrcCells **cells, GError **error)
{
    FrcXlsx *self = (FrcXlsx *)workbook;
    *cells = frc_cells_new();
    return frc_xlsx_read_sheet(self, self->sheet_paths->pdata[sheet], *cells, error);
}

static void clear(FrcWorkbook *workbook)
{
    FrcXlsx *self = (FrcXlsx *)workbook;
    frc_zip_unref(self->zip);
    g_ptr_array_unref(self->sheet_paths);
    g_string_chunk_free(self->string_store);
    g_ptr_array_unref(self->strings);
    g_byte_array_unref(self->string_is_struck);
    frc_fonts_clear(&self->fonts);
    frc_number_formats_clear(&self->formats);
}

FrcWorkbook *frc_xlsx_open(FrcZip *zip, GError **error)
{
    FrcXlsx *self = g_new0(FrcXlsx, 1);
    g_autoptr(FrcWorkbook) workbook = &self->workbook;
    frc_workbook_init(workbook);
    workbook->read_sheet = read_sheet;
    workbook->clear = clear;
    self->zip = frc_zip_ref(zip);
    self->sheet_paths = g_ptr_array_new_with_free_func(g_free);
    self->string_store = g_string_chunk_new(1 << 16);
    self->strings = g_ptr_array_new();
    self->string_is_struck = g_byte_array_new();
    frc_fonts_init(&self->fonts);
    frc_number_formats_init(&self->formats);
    return read_shared_parts(self, error) ? g_steal_pointer(&workbook) : NULL;
}
