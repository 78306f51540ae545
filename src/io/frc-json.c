/* JSON-GLib only quotes the text. Its version 1.6 writes 1e20 as "1e+20.0", which is not JSON. */
#include "frc-json.h"

#include "frc-direction.h"
#include "frc-number.h"
#include "frc-text.h"

#include <json-glib/json-glib.h>
#include <string.h>

static void write_result(GString *json, const FrcResult *result, int depth);

static void write_text(GString *json, const char *text)
{
    g_autoptr(JsonNode) node = json_node_init_string(json_node_alloc(), text);
    g_autofree char *quoted = json_to_string(node, FALSE);
    /* As they are, direction controls would reverse the text in a terminal or an editor. */
    for (const char *at = quoted; *at; at = g_utf8_next_char(at)) {
        if (frc_direction_is_control(g_utf8_get_char(at)))
            g_string_append_printf(json, "\\u%04x", g_utf8_get_char(at));
        else
            g_string_append_len(json, at, g_utf8_next_char(at) - at);
    }
}

/* Always with a point or an exponent, so that a script never takes it for a count. */
static void write_number(GString *json, double number)
{
    const FrcDigits digits = frc_number_exact(number);
    g_string_append_printf(json, "%s%s", digits.text, strpbrk(digits.text, ".e") ? "" : ".0");
}

static void break_line(GString *json, int depth)
{
    g_string_append_printf(json, "\n%*s", 2 * depth, "");
}

static void write_children(GString *json, const GPtrArray *children, const char *brackets,
                           int depth)
{
    g_string_append_c(json, brackets[0]);
    for (guint i = 0; i < children->len; i++) {
        const FrcResult *child = children->pdata[i];
        g_string_append(json, i > 0 ? "," : "");
        break_line(json, depth + 1);
        if (child->member)
            g_string_append_printf(json, "\"%s\" : ", child->member);
        write_result(json, child, depth + 1);
    }
    if (children->len > 0)
        break_line(json, depth);
    g_string_append_c(json, brackets[1]);
}

static void write_result(GString *json, const FrcResult *result, int depth)
{
    switch (result->kind) {
    case FRC_RESULT_NULL:
        g_string_append(json, "null");
        break;
    case FRC_RESULT_NUMBER:
        write_number(json, result->number);
        break;
    case FRC_RESULT_COUNT:
        g_string_append_printf(json, "%" G_GINT64_FORMAT, (gint64)result->number);
        break;
    case FRC_RESULT_TRUTH:
        g_string_append(json, result->number != 0 ? "true" : "false");
        break;
    case FRC_RESULT_TEXT:
        write_text(json, result->text);
        break;
    case FRC_RESULT_OBJECT:
        write_children(json, result->children, "{}", depth);
        break;
    case FRC_RESULT_LIST:
        write_children(json, result->children, "[]", depth);
        break;
    }
}

static FrcResult *add_warnings(FrcResult *parent, const GArray *warnings)
{
    FrcResult *list = frc_result_add(parent, "warnings", FRC_RESULT_LIST);
    for (guint i = 0; i < warnings->len; i++) {
        const FrcWarning *warning = &g_array_index(warnings, FrcWarning, i);
        g_autofree char *message = frc_text_to_plain(warning->message);
        FrcResult *item = frc_result_add(list, NULL, FRC_RESULT_OBJECT);
        frc_result_add_text(item, "code", warning->code);
        frc_result_add_text(item, "message", message);
    }
    return list;
}

char *frc_json_from_sheet(const FrcSheet *sheet)
{
    FrcResult *additions = frc_result_new();
    g_autoptr(GPtrArray) members = g_ptr_array_new();
    g_ptr_array_extend(members, sheet->results->children, NULL, NULL);
    if (sheet->review)
        g_ptr_array_extend(members, sheet->review->results->children, NULL, NULL);
    g_ptr_array_add(members, add_warnings(additions, sheet->warnings));

    GString *json = g_string_new(NULL);
    write_children(json, members, "{}", 0);
    frc_result_free(additions);
    return g_string_free(g_string_append_c(json, '\n'), FALSE);
}
