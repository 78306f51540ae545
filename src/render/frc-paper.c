#include "frc-paper.h"

enum {
    NOTHING_HELD = -1,
    /* No page starts or ends with fewer lines of a paragraph. */
    FEWEST_LINES = 2,
};

static void add_page(FrcPaper *self)
{
    g_ptr_array_add(self->pages, g_array_new(FALSE, FALSE, sizeof(FrcItem)));
    self->page = self->pages->len - 1;
    self->y = FRC_PAPER_TOP;
}

void frc_paper_init(FrcPaper *self)
{
    *self = (FrcPaper){
        .typesetter = frc_typesetter_new_for_paper("DejaVu Sans"),
        .strings = g_string_chunk_new(4096),
        .pages = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
        .held = NOTHING_HELD,
    };
    add_page(self);
}

void frc_paper_clear(FrcPaper *self)
{
    g_ptr_array_unref(self->pages);
    g_string_chunk_free(self->strings);
    frc_typesetter_free(self->typesetter);
}

const char *frc_paper_printf(FrcPaper *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return g_string_chunk_insert_const(self->strings, text);
}

void frc_paper_turn_page(FrcPaper *self)
{
    GArray *old = self->pages->pdata[self->page];
    const double old_y = self->y;
    add_page(self);
    if (self->held == NOTHING_HELD || self->held_y <= FRC_PAPER_TOP)
        return;
    const double shift = FRC_PAPER_TOP - self->held_y;
    for (guint i = self->held; i < old->len; i++) {
        FrcItem item = g_array_index(old, FrcItem, i);
        item.area.y += shift;
        g_array_append_val(self->pages->pdata[self->page], item);
    }
    g_array_set_size(old, self->held);
    self->y = old_y + shift;
    self->held = 0;
    self->held_y = FRC_PAPER_TOP;
}

void frc_paper_require(FrcPaper *self, double height)
{
    if (self->y + height > FRC_PAPER_BOTTOM && self->y > FRC_PAPER_TOP)
        frc_paper_turn_page(self);
}

void frc_paper_skip(FrcPaper *self, double gap)
{
    if (self->y > FRC_PAPER_TOP)
        self->y += gap;
}

void frc_paper_hold(FrcPaper *self)
{
    const GArray *items = self->pages->pdata[self->page];
    if (self->held != NOTHING_HELD)
        return;
    self->held = (int)items->len;
    self->held_y = self->y;
}

void frc_paper_release(FrcPaper *self)
{
    self->held = NOTHING_HELD;
}

void frc_paper_put(FrcPaper *self, FrcItem item)
{
    if (item.text)
        item.text = g_string_chunk_insert_const(self->strings, item.text);
    g_array_append_val(self->pages->pdata[self->page], item);
}

void frc_paper_put_fill(FrcPaper *self, cairo_rectangle_t area, FrcColour colour)
{
    frc_paper_put(self, (FrcItem){.kind = FRC_ITEM_FILL, .area = area, .style.colour = colour});
}

void frc_paper_put_lines(FrcPaper *self, const FrcParagraph *paragraph, double x, double y,
                         guint first_line, guint n_lines)
{
    if (n_lines == 0 || !*paragraph->text)
        return;
    frc_paper_put(self, (FrcItem){
                            .kind = FRC_ITEM_TEXT,
                            .area = {x, y, paragraph->width,
                                     n_lines * frc_text_style_get_pitch(paragraph->style)},
                            .text = paragraph->text,
                            .style = paragraph->style,
                            .first_line = first_line,
                            .n_lines = n_lines,
                        });
}

double frc_paper_put_text(FrcPaper *self, const char *text, FrcTextStyle style, double x, double y,
                          double width)
{
    if (!text)
        return 0;
    g_auto(FrcParagraph) paragraph = frc_paragraph_make(self->typesetter, text, style, width);
    frc_paper_put_lines(self, &paragraph, x, y, 0, paragraph.n_lines);
    return frc_paragraph_get_height(&paragraph);
}

double frc_paper_measure_text(const FrcPaper *self, const char *text, FrcTextStyle style,
                              double width)
{
    if (!text)
        return 0;
    g_auto(FrcParagraph) paragraph = frc_paragraph_make(self->typesetter, text, style, width);
    return frc_paragraph_get_height(&paragraph);
}

void frc_paper_add_text(FrcPaper *self, const char *text, FrcTextStyle style, double indent)
{
    if (!text || !*text)
        return;
    g_auto(FrcParagraph) paragraph =
        frc_paragraph_make(self->typesetter, text, style, FRC_PAPER_TEXT_WIDTH - indent);
    const double pitch = frc_text_style_get_pitch(style);
    for (guint done = 0; done < paragraph.n_lines;) {
        const guint left = paragraph.n_lines - done;
        frc_paper_require(self, (left < 2 * FEWEST_LINES ? left : FEWEST_LINES) * pitch);
        const guint room = (guint)((FRC_PAPER_BOTTOM - self->y) / pitch + 1e-6);
        const guint count = left <= room ? left : MIN(room, left - FEWEST_LINES);
        frc_paper_put_lines(self, &paragraph, FRC_PAPER_LEFT + indent, self->y, done, count);
        self->y += count * pitch;
        done += count;
        if (done < paragraph.n_lines) {
            frc_paper_release(self);
            frc_paper_turn_page(self);
        }
    }
}

void frc_paper_add_rule(FrcPaper *self, double thickness, FrcColour colour)
{
    frc_paper_put_fill(
        self, (cairo_rectangle_t){FRC_PAPER_LEFT, self->y, FRC_PAPER_TEXT_WIDTH, thickness},
        colour);
    self->y += thickness;
}
