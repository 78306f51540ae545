#include "frc-math-box.h"

#include "frc-markup.h"

/* Proportions of the font size. */
static const double LETTER_ASCENT = 0.78;
static const double LETTER_DESCENT = 0.22;
static const double SCRIPT_SIZE = 0.7;
static const double SUBSCRIPT_DROP = 0.2;
static const double SUPERSCRIPT_RISE = 0.4;
static const double AXIS_HEIGHT = 0.32;
static const double RULE_THICKNESS = 0.06;
static const double GAP = 0.12;
static const double SPACE_WIDTH = 0.26;
static const double RADICAL_WIDTH = 0.62;
/* Brackets grow around a fraction, but not around scripts. */
static const double TALL = 1.9;

/* Text at x, y or, without a layout, a stroke from there. */
typedef struct {
    PangoLayout *layout;
    double x, y;
    double dx, dy;
    double thickness;
    double stretch; /* how many times its height a text is drawn */
} Mark;

typedef struct {
    FrcTypesetter *typesetter;
    double size;
    gboolean is_bold;
    gboolean is_upright;
} Style;

static FrcMathBox *lay_out(const FrcMath *math, Style style);

static void mark_clear(Mark *mark)
{
    g_clear_object(&mark->layout);
}

FrcMathBox *frc_math_box_new_empty(void)
{
    FrcMathBox *self = g_new0(FrcMathBox, 1);
    self->marks = g_array_new(FALSE, FALSE, sizeof(Mark));
    g_array_set_clear_func(self->marks, (GDestroyNotify)mark_clear);
    return self;
}

void frc_math_box_free(FrcMathBox *self)
{
    if (!self)
        return;
    g_array_unref(self->marks);
    g_free(self);
}

void frc_math_box_place(FrcMathBox *self, const FrcMathBox *part, double x, double y)
{
    for (guint i = 0; i < part->marks->len; i++) {
        Mark mark = g_array_index(part->marks, Mark, i);
        if (mark.layout)
            g_object_ref(mark.layout);
        mark.x += x;
        mark.y += y;
        g_array_append_val(self->marks, mark);
    }
    self->width = MAX(self->width, x + part->width);
    self->ascent = MAX(self->ascent, part->ascent - y);
    self->descent = MAX(self->descent, part->descent + y);
}

static void add_stroke(FrcMathBox *self, double x, double y, double end_x, double end_y,
                       double thickness)
{
    const Mark mark = {NULL, x, y, end_x - x, end_y - y, thickness, 1};
    g_array_append_val(self->marks, mark);
    self->ascent = MAX(self->ascent, thickness - MIN(y, end_y));
}

static void add_text(FrcMathBox *self, const FrcMath *math, Style style)
{
    const gboolean is_italic = math->kind == FRC_MATH_VARIABLE && !style.is_upright;
    g_autofree char *markup = g_markup_printf_escaped(
        "<span face='" FRC_MATH_FONT "' style='%s' weight='%s'>%s</span>",
        is_italic ? "italic" : "normal", style.is_bold ? "bold" : "normal", math->text);
    const FrcLabel label = frc_typesetter_set_markup(style.typesetter, markup, style.size);
    const gboolean is_padded = g_str_equal(math->text, "·") || g_str_equal(math->text, "/");
    const double padding = is_padded ? GAP * style.size / 2 : 0;
    const Mark mark = {
        .layout = g_object_ref(label.layout), .x = padding, .y = -label.baseline, .stretch = 1};
    g_array_append_val(self->marks, mark);
    self->width = label.width + 2 * padding;
    self->ascent = LETTER_ASCENT * style.size;
    self->descent = LETTER_DESCENT * style.size;
}

static void append(FrcMathBox *self, const FrcMath *math, Style style)
{
    g_autoptr(FrcMathBox) part = lay_out(math, style);
    frc_math_box_place(self, part, self->width, 0);
}

static gboolean is_bracket(const FrcMath *item, const char *bracket)
{
    const FrcMath *body = item->kind == FRC_MATH_SCRIPTS ? item->body : item;
    return body->kind == FRC_MATH_UPRIGHT && g_str_equal(body->text, bracket);
}

/* The bracket is the box's first mark. Its scripts move to the new corners. */
static void stretch_bracket(FrcMathBox *self, double ascent, double descent, double size)
{
    const double rise = ascent - LETTER_ASCENT * size;
    const double drop = descent - LETTER_DESCENT * size;
    Mark *bracket = &g_array_index(self->marks, Mark, 0);
    const double stretch = (ascent + descent) / ((LETTER_ASCENT + LETTER_DESCENT) * size);
    bracket->y = -ascent + stretch * (bracket->y + LETTER_ASCENT * size);
    bracket->stretch = stretch;
    const gboolean has_subscript = self->descent > LETTER_DESCENT * size;
    for (guint i = 1; i < self->marks->len; i++)
        g_array_index(self->marks, Mark, i).y += has_subscript ? drop : -rise;
    self->ascent += rise;
    self->descent += drop;
}

static void fit_brackets(GPtrArray *boxes, guint opening, guint closing, double size)
{
    double ascent = LETTER_ASCENT * size;
    double descent = LETTER_DESCENT * size;
    for (guint i = opening + 1; i < closing; i++) {
        const FrcMathBox *box = boxes->pdata[i];
        ascent = MAX(ascent, box->ascent);
        descent = MAX(descent, box->descent);
    }
    if (ascent + descent < TALL * size)
        return;
    stretch_bracket(boxes->pdata[opening], ascent, descent, size);
    stretch_bracket(boxes->pdata[closing], ascent, descent, size);
}

static GPtrArray *lay_out_items(const FrcMath *row, Style style)
{
    GPtrArray *boxes = g_ptr_array_new_with_free_func((GDestroyNotify)frc_math_box_free);
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(guint));
    for (guint i = 0; i < row->items->len; i++) {
        g_ptr_array_add(boxes, lay_out(row->items->pdata[i], style));
        if (is_bracket(row->items->pdata[i], "(")) {
            g_array_append_val(open, i);
        } else if (is_bracket(row->items->pdata[i], ")") && open->len > 0) {
            fit_brackets(boxes, g_array_index(open, guint, open->len - 1), i, style.size);
            g_array_set_size(open, open->len - 1);
        }
    }
    return boxes;
}

static void add_row(FrcMathBox *self, const FrcMath *row, Style style)
{
    g_autoptr(GPtrArray) boxes = lay_out_items(row, style);
    for (guint i = 0; i < boxes->len; i++)
        frc_math_box_place(self, boxes->pdata[i], self->width, 0);
}

static void add_scripts(FrcMathBox *self, const FrcMath *math, Style style)
{
    append(self, math->body, style);
    const double x = self->width + RULE_THICKNESS * style.size / 2;
    Style script = style;
    script.size *= SCRIPT_SIZE;
    script.is_upright = TRUE;
    if (math->lower) {
        g_autoptr(FrcMathBox) lower = lay_out(math->lower, script);
        frc_math_box_place(self, lower, x, (math->upper ? 1.4 : 1) * SUBSCRIPT_DROP * style.size);
    }
    if (math->upper) {
        g_autoptr(FrcMathBox) upper = lay_out(math->upper, script);
        frc_math_box_place(self, upper, x, -SUPERSCRIPT_RISE * style.size);
    }
}

static void add_fraction(FrcMathBox *self, const FrcMath *math, Style style)
{
    g_autoptr(FrcMathBox) upper = lay_out(math->upper, style);
    g_autoptr(FrcMathBox) lower = lay_out(math->lower, style);
    const double gap = GAP * style.size;
    const double axis = -AXIS_HEIGHT * style.size;
    const double width = MAX(upper->width, lower->width) + 4 * gap;
    frc_math_box_place(self, upper, (width - upper->width) / 2, axis - gap - upper->descent);
    frc_math_box_place(self, lower, (width - lower->width) / 2, axis + 1.5 * gap + lower->ascent);
    add_stroke(self, gap, axis, width - gap, axis, RULE_THICKNESS * style.size);
    self->width = width;
}

static void add_root(FrcMathBox *self, const FrcMath *math, Style style)
{
    g_autoptr(FrcMathBox) body = lay_out(math->body, style);
    const double thickness = RULE_THICKNESS * style.size;
    const double sign = RADICAL_WIDTH * style.size;
    const double top = -body->ascent - GAP * style.size;
    const double bottom = body->descent;
    const double hook = bottom - 0.55 * style.size;
    frc_math_box_place(self, body, sign + thickness, 0);
    self->width += GAP * style.size;
    add_stroke(self, 0.05 * sign, hook + 2 * thickness, 0.22 * sign, hook, thickness);
    add_stroke(self, 0.22 * sign, hook, 0.52 * sign, bottom, 1.6 * thickness);
    add_stroke(self, 0.52 * sign, bottom, sign, top, thickness);
    add_stroke(self, sign, top, self->width - thickness, top, thickness);
}

static void add_bar(FrcMathBox *self, const FrcMath *math, Style style)
{
    append(self, math->body, style);
    const double thickness = RULE_THICKNESS * style.size;
    const double y = -self->ascent - GAP * style.size;
    add_stroke(self, 2 * thickness, y, self->width - thickness, y, thickness);
}

static FrcMathBox *lay_out(const FrcMath *math, Style style)
{
    FrcMathBox *self = frc_math_box_new_empty();
    switch (math->kind) {
    case FRC_MATH_ROW:
        add_row(self, math, style);
        break;
    case FRC_MATH_VARIABLE:
    case FRC_MATH_UPRIGHT:
        add_text(self, math, style);
        break;
    case FRC_MATH_SPACE:
        self->width = SPACE_WIDTH * style.size;
        break;
    case FRC_MATH_SCRIPTS:
        add_scripts(self, math, style);
        break;
    case FRC_MATH_FRACTION:
        add_fraction(self, math, style);
        break;
    case FRC_MATH_ROOT:
        add_root(self, math, style);
        break;
    case FRC_MATH_BAR:
        add_bar(self, math, style);
        break;
    case FRC_MATH_BOLD:
        style.is_bold = TRUE;
        append(self, math->body, style);
        break;
    }
    return self;
}

GPtrArray *frc_math_box_list_items(const FrcMath *row, FrcTypesetter *typesetter, double size)
{
    return lay_out_items(row, (Style){.typesetter = typesetter, .size = size});
}

void frc_math_box_draw(const FrcMathBox *self, cairo_t *cr)
{
    cairo_save(cr);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    for (guint i = 0; i < self->marks->len; i++) {
        const Mark *mark = &g_array_index(self->marks, Mark, i);
        cairo_move_to(cr, mark->x, mark->y);
        if (mark->layout) {
            cairo_save(cr);
            cairo_scale(cr, 1, mark->stretch);
            pango_cairo_show_layout(cr, mark->layout);
            cairo_restore(cr);
            continue;
        }
        cairo_rel_line_to(cr, mark->dx, mark->dy);
        cairo_set_line_width(cr, mark->thickness);
        cairo_stroke(cr);
    }
    cairo_new_path(cr);
    cairo_restore(cr);
}
