#include "workbook-maker.h"

#include <gsf/gsf.h>

#define MAIN "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'"
#define ODF(prefix) " xmlns:" prefix "='urn:oasis:names:tc:opendocument:xmlns:" prefix ":1.0'"

static void fill(GsfOutput *child, const guint8 *data, gsize size)
{
    g_assert_true(gsf_output_write(child, size, data));
    g_assert_true(gsf_output_close(child));
    g_object_unref(child);
}

static GBytes *finish(GsfOutfile *container, GsfOutput *memory)
{
    g_assert_true(gsf_output_close(GSF_OUTPUT(container)));
    GBytes *bytes = g_bytes_new(gsf_output_memory_get_bytes(GSF_OUTPUT_MEMORY(memory)),
                                (gsize)gsf_output_size(memory));
    g_object_unref(container);
    g_object_unref(memory);
    return bytes;
}

GBytes *make_zip(const char *const *parts)
{
    GsfOutput *memory = gsf_output_memory_new();
    GsfOutfile *zip = gsf_outfile_zip_new(memory, NULL);
    for (guint i = 0; parts[i]; i += 2) {
        /* To deflate would take most of the fuzzer's time. */
        GsfOutput *part = gsf_outfile_new_child_full(zip, parts[i], FALSE, "compression-level",
                                                     GSF_ZIP_STORED, NULL);
        fill(part, (const guint8 *)parts[i + 1], strlen(parts[i + 1]));
    }
    return finish(zip, memory);
}

GBytes *make_ole(const char *stream_name, const guint8 *data, gsize size)
{
    GsfOutput *memory = gsf_output_memory_new();
    GsfOutfile *ole = gsf_outfile_msole_new(memory);
    fill(gsf_outfile_new_child(ole, stream_name, FALSE), data, size);
    return finish(ole, memory);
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
