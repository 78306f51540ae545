#include "workbook-maker.h"

#include <zip.h>

#define MAIN "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'"
#define ODF(prefix) " xmlns:" prefix "='urn:oasis:names:tc:opendocument:xmlns:" prefix ":1.0'"

static GBytes *read_source(zip_source_t *source)
{
    zip_stat_t status;
    g_assert_cmpint(zip_source_stat(source, &status), ==, 0);
    g_assert_cmpint(zip_source_open(source), ==, 0);
    guint8 *data = g_malloc(status.size);
    g_assert_cmpint(zip_source_read(source, data, status.size), ==, status.size);
    zip_source_close(source);
    return g_bytes_new_take(data, status.size);
}

GBytes *make_zip(const char *const *parts)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    g_assert_nonnull(zip);
    zip_source_keep(memory);
    for (guint i = 0; parts[i]; i += 2) {
        zip_source_t *part = zip_source_buffer(zip, parts[i + 1], strlen(parts[i + 1]), 0);
        g_assert_cmpint(zip_file_add(zip, parts[i], part, 0), ==, i / 2);
        /* To deflate would take most of the fuzzer's time. */
        zip_set_file_compression(zip, i / 2, ZIP_CM_STORE, 0);
    }
    g_assert_cmpint(zip_close(zip), ==, 0);
    GBytes *bytes = read_source(memory);
    zip_source_free(memory);
    return bytes;
}

static char *dup_part(const char *root, const char *inside)
{
    return g_strdup_printf("<%s " MAIN " xmlns:r='http://schemas.openxmlformats.org/officeDocument/"
                           "2006/relationships'>%s</%s>",
                           root, inside ? inside : "", root);
}

GBytes *make_xlsx(XlsxParts parts)
{
    static const char ONE_SHEET[] = "<sheets><sheet name='A' sheetId='1' r:id='a'/></sheets>";
    g_autofree char *workbook = dup_part("workbook", parts.workbook ? parts.workbook : ONE_SHEET);
    g_autofree char *sheet = dup_part("worksheet", parts.sheet);
    g_autofree char *strings = dup_part("sst", parts.strings);
    g_autofree char *styles = dup_part("styleSheet", parts.styles);
    /* clang-format off */
    return make_zip((const char *const[]){
        "_rels/.rels", "<Relationships>"
            XLSX_RELATIONSHIP("a", "officeDocument", "xl/workbook.xml") "</Relationships>",
        "xl/_rels/workbook.xml.rels", "<Relationships>"
            XLSX_RELATIONSHIP("a", "worksheet", "worksheets/sheet1.xml")
            XLSX_RELATIONSHIP("b", "sharedStrings", "sharedStrings.xml")
            XLSX_RELATIONSHIP("c", "styles", "styles.xml") "</Relationships>",
        "xl/workbook.xml", workbook,
        "xl/sharedStrings.xml", strings,
        "xl/styles.xml", styles,
        "xl/worksheets/sheet1.xml", sheet,
        NULL});
    /* clang-format on */
}

GBytes *make_ods(const char *rows)
{
    static const char NAMESPACES[] = ODF("office") ODF("table") ODF("text");
    g_autofree char *content = g_strconcat(
        "<office:document-content", NAMESPACES,
        " xmlns:calcext='urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0'>"
        "<office:body><office:spreadsheet><table:table table:name='A'>",
        rows, "</table:table></office:spreadsheet></office:body></office:document-content>", NULL);
    return make_zip((const char *const[]){"content.xml", content, NULL});
}
