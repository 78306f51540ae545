#include "frc-json.h"

#include "frc-text.h"

#include <json-glib/json-glib.h>

static void add_result(JsonBuilder *builder, const FrcResult *result);

static void add_children(JsonBuilder *builder, const FrcResult *parent)
{
    for (guint i = 0; i < parent->children->len; i++) {
        const FrcResult *child = parent->children->pdata[i];
        if (child->member)
            json_builder_set_member_name(builder, child->member);
        add_result(builder, child);
    }
}

static void add_result(JsonBuilder *builder, const FrcResult *result)
{
    switch (result->kind) {
    case FRC_RESULT_NULL:
        json_builder_add_null_value(builder);
        break;
    case FRC_RESULT_NUMBER:
        json_builder_add_double_value(builder, result->number);
        break;
    case FRC_RESULT_COUNT:
        json_builder_add_int_value(builder, (gint64)result->number);
        break;
    case FRC_RESULT_TEXT:
        json_builder_add_string_value(builder, result->text);
        break;
    case FRC_RESULT_OBJECT:
        json_builder_begin_object(builder);
        add_children(builder, result);
        json_builder_end_object(builder);
        break;
    case FRC_RESULT_LIST:
        json_builder_begin_array(builder);
        add_children(builder, result);
        json_builder_end_array(builder);
        break;
    }
}

static void add_warnings(JsonBuilder *builder, const GArray *warnings)
{
    json_builder_set_member_name(builder, "warnings");
    json_builder_begin_array(builder);
    for (guint i = 0; i < warnings->len; i++) {
        const FrcWarning *warning = &g_array_index(warnings, FrcWarning, i);
        g_autofree char *message = frc_text_to_plain(warning->message);
        json_builder_begin_object(builder);
        json_builder_set_member_name(builder, "code");
        json_builder_add_string_value(builder, warning->code);
        json_builder_set_member_name(builder, "message");
        json_builder_add_string_value(builder, message);
        json_builder_end_object(builder);
    }
    json_builder_end_array(builder);
}

char *frc_json_from_sheet(const FrcSheet *sheet)
{
    g_autoptr(JsonBuilder) builder = json_builder_new();
    json_builder_begin_object(builder);
    add_children(builder, sheet->results);
    add_warnings(builder, sheet->warnings);
    json_builder_end_object(builder);

    g_autoptr(JsonNode) root = json_builder_get_root(builder);
    g_autofree char *json = json_to_string(root, TRUE);
    return g_strconcat(json, "\n", NULL);
}
