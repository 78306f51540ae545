/* All sheets of an .ods file stand in one part, and only the walk through it finds their names.
 * So that walk reads their cells as well, and each sheet's outcome waits until it is asked for. */
#include "frc-ods.h"

#include "frc-error.h"

#define CONTENT "content.xml"
#define STYLES "styles.xml"
#define MANIFEST "META-INF/manifest.xml"
#define EVERY_SHEET G_MAXUINT

/* document-content, body, spreadsheet, table; or automatic-styles, style, table-properties. */
enum {
    BODY_DEPTH = 2,
    SPREADSHEET_DEPTH,
    TABLE_DEPTH,
};

enum {
    MOST_SKIPPED_ROWS = 50000,
};

typedef struct {
    FrcCells *cells;
    GError *error;
} Outcome;

typedef struct {
    FrcWorkbook workbook;
    FrcZip *zip;
    Outcome outcomes[FRC_MAX_SHEETS];
} Ods;

typedef struct {
    Ods *book;
    guint wanted;
    guint n_tables;
    guint n_skipped_rows;
    gboolean is_spreadsheet;
    gboolean is_in_body;
    FrcOdsStyles *styles;
    FrcOdsRepeats repeats;
    FrcOdsSheet *sheet; /* NULL outside a table */
    Outcome *outcome;
} Reader;

static gboolean start_table(Reader *self, FrcXmlStream *stream, GError **error)
{
    const guint index = self->n_tables++;
    if (self->wanted == EVERY_SHEET) {
        const char *name = frc_xml_stream_get(stream, "name");
        const char *style = frc_xml_stream_get(stream, "style-name");
        const gboolean is_hidden = frc_ods_styles_hides_sheet(self->styles, style);
        g_autofree char *number = g_strdup_printf("%u", index + 1);
        if (!frc_workbook_add_sheet(&self->book->workbook, name ? name : number, is_hidden, error))
            return FALSE;
    } else if (index != self->wanted) {
        frc_xml_stream_skip(stream);
        return TRUE;
    }
    self->outcome = &self->book->outcomes[index];
    self->outcome->cells = frc_cells_new();
    self->sheet = frc_ods_sheet_new(self->outcome->cells, self->styles, &self->repeats);
    return TRUE;
}

/* A fault in one sheet leaves the others readable, unless the way to them is too long to wait. */
static gboolean start_in_table(Reader *self, FrcXmlStream *stream, const char *name, GError **error)
{
    if (!self->outcome->error) {
        frc_ods_sheet_start(self->sheet, stream, name, &self->outcome->error);
        return TRUE;
    }
    frc_xml_stream_skip(stream);
    if (++self->n_skipped_rows <= MOST_SKIPPED_ROWS)
        return TRUE;
    g_propagate_error(error, g_error_copy(self->outcome->error));
    return FALSE;
}

static gboolean start_element(gpointer state, FrcXmlStream *stream, const char *name,
                              GError **error)
{
    Reader *self = state;
    const guint depth = frc_xml_stream_get_depth(stream);
    if (self->sheet)
        return start_in_table(self, stream, name, error);
    if (depth <= BODY_DEPTH) {
        self->is_in_body = g_str_equal(name, "body");
    } else if (!self->is_in_body) {
        frc_ods_styles_start(self->styles, stream, name);
    } else if (depth == SPREADSHEET_DEPTH) {
        self->is_spreadsheet = g_str_equal(name, "spreadsheet");
        return self->is_spreadsheet || frc_workbook_refuse_other_file(error);
    } else if (g_str_equal(name, "table")) {
        return start_table(self, stream, error);
    } else {
        frc_xml_stream_skip(stream);
    }
    return TRUE;
}

static gboolean end_element(gpointer state, FrcXmlStream *stream, G_GNUC_UNUSED const char *name,
                            G_GNUC_UNUSED GError **error)
{
    Reader *self = state;
    if (!self->sheet)
        return TRUE;
    if (frc_xml_stream_get_depth(stream) > TABLE_DEPTH) {
        if (!self->outcome->error)
            frc_ods_sheet_end(self->sheet, stream, &self->outcome->error);
        return TRUE;
    }
    g_clear_pointer(&self->sheet, frc_ods_sheet_free);
    if (self->outcome->error)
        g_clear_pointer(&self->outcome->cells, frc_cells_free);
    return TRUE;
}

static gboolean start_in_named_styles(gpointer state, FrcXmlStream *stream, const char *name,
                                      G_GNUC_UNUSED GError **error)
{
    const guint depth = frc_xml_stream_get_depth(stream);
    if (depth > BODY_DEPTH)
        frc_ods_styles_start(state, stream, name);
    else if (depth == BODY_DEPTH && !g_str_equal(name, "styles"))
        frc_xml_stream_skip(stream);
    return TRUE;
}

static gboolean read_content(Ods *self, guint wanted, GError **error)
{
    g_autoptr(FrcOdsStyles) styles = frc_ods_styles_new();
    /* No value depends on this part, so its faults are no reason to refuse the workbook. */
    if (frc_zip_has_part(self->zip, STYLES))
        frc_xml_stream_read(self->zip, STYLES, (FrcXmlHandlers){start_in_named_styles, NULL},
                            styles, NULL);
    Reader reader = {.book = self, .wanted = wanted, .styles = styles};
    const gboolean is_read = frc_xml_stream_read(
        self->zip, CONTENT, (FrcXmlHandlers){start_element, end_element}, &reader, error);
    frc_ods_sheet_free(reader.sheet);
    return is_read && (reader.is_spreadsheet || frc_workbook_refuse_other_file(error));
}

static gboolean read_sheet(FrcWorkbook *workbook, guint sheet, FrcCells **cells, GError **error)
{
    Ods *self = (Ods *)workbook;
    Outcome *outcome = &self->outcomes[sheet];
    const gboolean was_handed_out = !outcome->cells && !outcome->error;
    if (was_handed_out && !read_content(self, sheet, error))
        return FALSE;
    if (outcome->error) {
        g_propagate_error(error, g_error_copy(outcome->error));
        return FALSE;
    }
    *cells = g_steal_pointer(&outcome->cells);
    return TRUE;
}

static void clear(FrcWorkbook *workbook)
{
    Ods *self = (Ods *)workbook;
    for (guint i = 0; i < workbook->sheet_names->len; i++) {
        frc_cells_free(self->outcomes[i].cells);
        g_clear_error(&self->outcomes[i].error);
    }
    frc_zip_unref(self->zip);
}

static gboolean start_in_manifest(G_GNUC_UNUSED gpointer state, G_GNUC_UNUSED FrcXmlStream *stream,
                                  const char *name, GError **error)
{
    return !g_str_equal(name, "encryption-data") || frc_workbook_refuse_password(error);
}

/* A damaged manifest does no harm, and old programs gave it a DTD. */
static gboolean check_encryption(FrcZip *zip, GError **error)
{
    g_autoptr(GError) found = NULL;
    frc_xml_stream_read(zip, MANIFEST, (FrcXmlHandlers){start_in_manifest, NULL}, NULL, &found);
    return !g_error_matches(found, FRC_ERROR, FRC_ERROR_UNSUPPORTED) ||
           frc_workbook_refuse_password(error);
}

gboolean frc_ods_is_one(const FrcZip *zip)
{
    return frc_zip_has_part(zip, CONTENT) || frc_zip_has_part(zip, MANIFEST);
}

FrcWorkbook *frc_ods_open(FrcZip *zip, GError **error)
{
    Ods *self = g_new0(Ods, 1);
    g_autoptr(FrcWorkbook) workbook = &self->workbook;
    frc_workbook_init(workbook);
    workbook->read_sheet = read_sheet;
    workbook->clear = clear;
    self->zip = frc_zip_ref(zip);
    if (!check_encryption(zip, error) || !read_content(self, EVERY_SHEET, error))
        return NULL;
    return g_steal_pointer(&workbook);
}
