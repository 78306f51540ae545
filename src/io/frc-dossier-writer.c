#include "frc-dossier-xml.h"

#include "frc-config.h"
#include "frc-number.h"
#include "frc-text.h"

#include <libxml/xmlwriter.h>
#include <string.h>

/* The writer's own indenting would spread each row over many lines. */
static void break_line(xmlTextWriter *writer, int depth)
{
    xmlTextWriterWriteFormatRaw(writer, "\n%*s", 2 * depth, "");
}

static void open_element(xmlTextWriter *writer, int depth, const char *name)
{
    break_line(writer, depth);
    xmlTextWriterStartElement(writer, BAD_CAST name);
}

static void close_parent(xmlTextWriter *writer, int depth)
{
    break_line(writer, depth);
    xmlTextWriterEndElement(writer);
}

/* libxml2 writes control characters as they come, and such a file would never open again. */
static void write_attribute(xmlTextWriter *writer, const char *name, const char *value)
{
    if (!value)
        return;
    g_autofree char *clean = frc_text_dup_clean(value);
    xmlTextWriterWriteAttribute(writer, BAD_CAST name, BAD_CAST clean);
}

static void write_text(xmlTextWriter *writer, const char *text)
{
    if (!text)
        return;
    g_autofree char *clean = frc_text_dup_clean(text);
    xmlTextWriterWriteString(writer, BAD_CAST clean);
}

/* Defaults are spelt out, so that a reader of the file sees every choice. */
static void open_record(xmlTextWriter *writer, int depth, const FrcRecord *record)
{
    open_element(writer, depth, frc_element_get_name(record->element));
    for (FrcOptionId id = 0; id < FRC_N_OPTIONS; id++) {
        if (frc_option_get(id)->element != record->element)
            continue;
        g_autofree char *value = frc_record_dup(record, id);
        write_attribute(writer, frc_option_get(id)->name, value);
    }
}

static void write_records(xmlTextWriter *writer, int depth, const FrcDossier *dossier,
                          FrcElement element)
{
    for (guint i = 0; i < frc_dossier_count_records(dossier, element); i++) {
        open_record(writer, depth, frc_dossier_get_record(dossier, element, i));
        xmlTextWriterEndElement(writer);
    }
}

static void write_about(xmlTextWriter *writer, const FrcDossier *dossier)
{
    open_record(writer, 1, &dossier->about.record);
    write_text(writer, dossier->notes);
    xmlTextWriterEndElement(writer);
}

static void write_tests(xmlTextWriter *writer, const FrcDossier *dossier)
{
    const FrcTable *tests = dossier->tests;
    if (tests->columns->len + dossier->filters->len == 0)
        return;
    open_element(writer, 1, "tests");
    for (guint column = 0; column < tests->columns->len; column++) {
        open_element(writer, 2, "column");
        write_attribute(writer, "name", frc_table_get_column(tests, column)->name);
        write_attribute(writer, "unit", frc_table_get_column(tests, column)->unit);
        xmlTextWriterEndElement(writer);
    }
    write_records(writer, 2, dossier, FRC_ELEMENT_FILTER);
    for (guint row = 0; row < tests->rows->len; row++) {
        open_element(writer, 2, "row");
        write_attribute(writer, "excluded", frc_table_get_row(tests, row)->excluded);
        for (guint column = 0; column < tests->columns->len; column++)
            xmlTextWriterWriteElement(writer, BAD_CAST "c",
                                      BAD_CAST frc_table_get_cell(tests, row, column));
        xmlTextWriterEndElement(writer);
    }
    close_parent(writer, 1);
}

/* As CDATA, so that a comparison reads as it was typed. */
static void write_formula(xmlTextWriter *writer, const char *formula)
{
    g_autoptr(GString) text = g_string_new("\n");
    g_string_append(text, formula);
    g_string_replace(text, "\n", "\n      ", 0);
    g_string_append(text, "\n    ");
    open_element(writer, 2, "formula");
    if (strstr(formula, "]]>"))
        xmlTextWriterWriteString(writer, BAD_CAST text->str);
    else
        xmlTextWriterWriteCDATA(writer, BAD_CAST text->str);
    xmlTextWriterEndElement(writer);
}

static void write_calibration(xmlTextWriter *writer, const FrcDossier *dossier)
{
    open_record(writer, 1, &dossier->calibration.record);
    write_records(writer, 2, dossier, FRC_ELEMENT_RIVAL);
    write_records(writer, 2, dossier, FRC_ELEMENT_SWEEP);
    if (dossier->rivals->len + dossier->sweeps->len > 0)
        break_line(writer, 1);
    xmlTextWriterEndElement(writer);
}

static void write_model(xmlTextWriter *writer, const FrcDossier *dossier)
{
    if (dossier->variables->len + dossier->correlations->len == 0 && !dossier->formula &&
        !dossier->model.unit && !dossier->model.solve)
        return;
    open_record(writer, 1, &dossier->model.record);
    write_records(writer, 2, dossier, FRC_ELEMENT_VARIABLE);
    write_records(writer, 2, dossier, FRC_ELEMENT_CORRELATION);
    if (dossier->formula)
        write_formula(writer, dossier->formula);
    close_parent(writer, 1);
}

static void write_claims(xmlTextWriter *writer, const FrcClaims *claims)
{
    if (claims->values->len == 0)
        return;
    open_element(writer, 1, "results");
    write_attribute(writer, "version", claims->version);
    write_attribute(writer, "sampler", claims->sampler);
    for (guint i = 0; i < claims->values->len; i++) {
        const FrcClaim *claim = &g_array_index(claims->values, FrcClaim, i);
        open_element(writer, 2, "value");
        write_attribute(writer, "key", claim->key);
        write_text(writer, claim->value);
        xmlTextWriterEndElement(writer);
    }
    close_parent(writer, 1);
}

static void claim_results(FrcClaims *claims, const FrcSheet *sheet)
{
    frc_claims_reset(claims, FRC_VERSION, G_STRINGIFY(FRC_SAMPLER_VERSION));
    g_autoptr(GArray) values = frc_result_flatten(sheet->results);
    for (guint i = 0; i < values->len; i++) {
        const FrcKeyedValue *value = &g_array_index(values, FrcKeyedValue, i);
        frc_claims_add(claims, value->key, frc_number_exact(value->value).text);
    }
}

static int append_output(void *context, const char *bytes, int length)
{
    g_byte_array_append(context, (const guint8 *)bytes, length);
    return length;
}

GBytes *frc_dossier_write(const FrcDossier *dossier, const FrcSheet *sheet)
{
    g_autoptr(FrcDossier) saved = frc_dossier_copy(dossier);
    if (sheet)
        claim_results(&saved->claims, sheet);

    GByteArray *output = g_byte_array_new();
    xmlTextWriter *writer =
        xmlNewTextWriter(xmlOutputBufferCreateIO(append_output, NULL, output, NULL));
    xmlTextWriterStartDocument(writer, "1.0", "UTF-8", NULL);
    xmlTextWriterStartElement(writer, BAD_CAST "dossier");
    write_attribute(writer, "format", G_STRINGIFY(FRC_DOSSIER_FORMAT));
    write_about(writer, saved);
    write_records(writer, 1, saved, FRC_ELEMENT_TARGET);
    write_tests(writer, saved);
    write_model(writer, saved);
    write_records(writer, 1, saved, FRC_ELEMENT_SIMULATION);
    write_calibration(writer, saved);
    write_claims(writer, &saved->claims);
    close_parent(writer, 0);
    xmlTextWriterEndDocument(writer);
    xmlFreeTextWriter(writer);
    return g_byte_array_free_to_bytes(output);
}
