#include "frc-equation.h"

#include "frc-math-box.h"

#include <math.h>

/* Proportions of the font size. */
static const double LINE_GAP = 0.36;
static const double CONTINUATION_INDENT = 1.6;
static const double MARGIN = 0.12;

/* What may start a line: the best place first. */
typedef enum {
    JOINT_EQUALS,
    JOINT_SUM,
    JOINT_PRODUCT,
    JOINT_NONE,
} Joint;

typedef struct {
    Joint joint;
    FrcMathBox *box;
} Piece;

struct FrcEquation {
    double size;
    GArray *pieces; /* Piece */
};

static void piece_clear(Piece *piece)
{
    frc_math_box_free(piece->box);
}

static Joint find_joint(const GPtrArray *items, guint index)
{
    const FrcMath *item = items->pdata[index];
    const FrcMath *previous = index > 0 ? items->pdata[index - 1] : NULL;
    const FrcMath *next = index + 1 < items->len ? items->pdata[index + 1] : NULL;
    if (!previous || item->kind != FRC_MATH_UPRIGHT)
        return JOINT_NONE;
    if (g_str_equal(item->text, "="))
        return JOINT_EQUALS;
    if (g_str_equal(item->text, "·"))
        return JOINT_PRODUCT;
    const gboolean is_sign = g_str_equal(item->text, "+") || g_str_equal(item->text, "−");
    if (previous->kind != FRC_MATH_SPACE)
        return JOINT_NONE;
    /* Words such as "else" and "and" in a condition. */
    const gboolean is_word =
        next && next->kind == FRC_MATH_SPACE && g_unichar_isalpha(g_utf8_get_char(item->text));
    return is_sign || is_word ? JOINT_SUM : JOINT_NONE;
}

static const Piece *get_piece(const FrcEquation *self, guint index)
{
    return &g_array_index(self->pieces, Piece, index);
}

FrcEquation *frc_equation_new(const char *formula, FrcTypesetter *typesetter, double size)
{
    FrcEquation *self = g_new0(FrcEquation, 1);
    self->size = size;
    self->pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    g_array_set_clear_func(self->pieces, (GDestroyNotify)piece_clear);

    g_autoptr(FrcMath) row = frc_math_parse(formula);
    g_autoptr(GPtrArray) items = frc_math_box_list_items(row, typesetter, size);
    for (guint i = 0; i < row->items->len; i++) {
        const Joint joint = find_joint(row->items, i);
        if (i == 0 || joint != JOINT_NONE) {
            const Piece piece = {joint, frc_math_box_new_empty()};
            g_array_append_val(self->pieces, piece);
        }
        FrcMathBox *box = get_piece(self, self->pieces->len - 1)->box;
        frc_math_box_place(box, items->pdata[i], box->width, 0);
    }
    return self;
}

void frc_equation_free(FrcEquation *self)
{
    if (!self)
        return;
    g_array_unref(self->pieces);
    g_free(self);
}

double frc_equation_get_natural_width(const FrcEquation *self)
{
    double width = 0;
    for (guint i = 0; i < self->pieces->len; i++)
        width += get_piece(self, i)->box->width;
    return width;
}

/* From this piece up to the next joint that is as good. */
static double measure_phrase(const FrcEquation *self, guint first)
{
    double width = get_piece(self, first)->box->width;
    for (guint i = first + 1;
         i < self->pieces->len && get_piece(self, i)->joint > get_piece(self, first)->joint; i++)
        width += get_piece(self, i)->box->width;
    return width;
}

static void end_line(const FrcEquation *self, FrcMathBox *page, FrcMathBox **line)
{
    const double gap = (page->marks->len > 0 ? LINE_GAP : MARGIN) * self->size;
    frc_math_box_place(page, *line, 0, round(page->descent + gap + (*line)->ascent));
    frc_math_box_free(*line);
    *line = frc_math_box_new_empty();
}

/* The whole as one box, whose descent is its height. Equals signs that start a line stand under the
 * first. */
static FrcMathBox *break_lines(const FrcEquation *self, double width)
{
    FrcMathBox *page = frc_math_box_new_empty();
    g_autoptr(FrcMathBox) line = frc_math_box_new_empty();
    const gboolean has_symbol = self->pieces->len > 1 && get_piece(self, 1)->joint == JOINT_EQUALS;
    const double indent = has_symbol ? get_piece(self, 0)->box->width : 0;
    gboolean is_continuation = FALSE;
    for (guint i = 0; i < self->pieces->len; i++) {
        const Piece *piece = get_piece(self, i);
        const gboolean overflows = i > 1 && line->width + measure_phrase(self, i) > width + 0.5;
        if (overflows || (is_continuation && piece->joint == JOINT_EQUALS)) {
            is_continuation = piece->joint != JOINT_EQUALS;
            end_line(self, page, &line);
            line->width =
                indent + (piece->joint == JOINT_EQUALS ? 0 : CONTINUATION_INDENT * self->size);
        }
        frc_math_box_place(line, piece->box, line->width, 0);
    }
    end_line(self, page, &line);
    page->descent += MARGIN * self->size;
    return page;
}

static double find_shrinkage(const FrcMathBox *page, double width)
{
    return page->width > width + 1 ? MAX(width, 1) / page->width : 1;
}

double frc_equation_get_height(const FrcEquation *self, double width)
{
    g_autoptr(FrcMathBox) page = break_lines(self, width);
    return page->descent;
}

void frc_equation_draw(const FrcEquation *self, cairo_t *cr, double width)
{
    g_autoptr(FrcMathBox) page = break_lines(self, width);
    const double shrinkage = find_shrinkage(page, width);
    cairo_save(cr);
    cairo_scale(cr, shrinkage, shrinkage);
    frc_math_box_draw(page, cr);
    cairo_restore(cr);
}
