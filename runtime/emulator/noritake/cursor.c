/* Where characters go: the cursor and its three modes (5.1.1, 5.2.2). */
#include "runtime/emulator/noritake/noritake.h"

/* Returns the dots that the glyph takes at the cursor, once magnified. */
static struct area cell_of(struct noritake *self, const struct glyph *glyph)
{
    const struct window *window = window_current(self);
    const struct text_settings *text = &self->display.text;
    if (glyph->is_outline)
        return (struct area){window->x, window->y, glyph->width, glyph->height};
    return (struct area){window->x, window->y, glyph->width * text->scale_x,
                         glyph->height * text->scale_y};
}

static struct area blank_cell(struct noritake *self)
{
    const struct glyph blank = text_step(self);
    return cell_of(self, &blank);
}

static void draw_dots(struct noritake *self, const struct pen *pen, const struct glyph *glyph)
{
    const struct window *window = window_current(self);
    const struct bitmap bitmap = glyph_bitmap(glyph);
    canvas_draw(&self->memory, pen, window->x, window->y, &bitmap);
}

static void draw(struct noritake *self, const struct glyph *glyph)
{
    const struct window *window = window_current(self);
    const struct text_settings *text = &self->display.text;
    struct pen pen = window_pen(self, window->area);
    if (glyph->is_outline) {
        outline_text_draw(self, &pen, window->x, window->y, glyph);
        return;
    }
    const struct glyph placed = text_on_line(self, glyph, window->y);
    pen.scale_x = text->scale_x;
    pen.scale_y = text->scale_y;
    draw_dots(self, &pen, &placed);

    if (text->style == STYLE_SHADOW || text->style == STYLE_BORDER) {
        const struct glyph edge = style_edge(&placed, text->style);
        pen.foreground = self->display.colors.shadow;
        pen.reverse = false;
        pen.mix = MIX_THROUGH;
        draw_dots(self, &pen, &edge);
    }
}

/* Moves the cursor to a line at `y`. Where that has no room, it wraps or scrolls by the mode.
 * Assumed: after a scroll the cursor is on the bottom line, even where line heights were mixed. */
static void go_to_line(struct noritake *self, int y, int height)
{
    struct window *window = window_current(self);
    const struct area area = window->area;
    const int lack = y + height - area_bottom(area);
    if (lack <= 0) {
        window_move_cursor(window, window->x, y);
    } else if (window->mode == VERTICAL_SCROLL) {
        canvas_scroll(&self->memory, area, 0, lack, window_blank(self));
        const int top = MAX(y - lack, area.y);
        if (y > window->y)
            canvas_fill(&self->memory,
                        (struct area){area.x, top, area.width, area_bottom(area) - top},
                        window_blank(self));
        window_move_cursor(window, window->x, top);
    } else {
        window_move_cursor(window, window->x, area.y);
    }
}

void cursor_slide(struct noritake *self)
{
    struct action *slide = &self->action;
    const int dots = MIN(slide->step, slide->distance);
    canvas_scroll(&self->memory, slide->line, dots, 0, window_blank(self));
    slide->distance -= dots;
    slide->due += slide->period;
    if (slide->distance == 0) {
        draw(self, &slide->glyph);
        if (self->model->family->wraps_by_tab && slide->glyph.width > 0)
            window_current(self)->x = area_right(slide->line);
        slide->kind = ACTION_NONE;
    }
}

/* Moves the line of `cell` left by `distance`, then draws `glyph` at the cursor.
 * Assumed: the glyph appears when the line has finished moving. */
static void begin_slide(struct noritake *self, struct area cell, int distance,
                        const struct glyph *glyph)
{
    const struct area area = window_current(self)->area;
    const int speed = distance > 0 ? self->display.text.scroll_speed : 0;
    const struct duration duration = scroll_duration(self->model, speed, distance);
    self->action = (struct action){
        .kind = ACTION_SLIDE,
        .due = self->module->now + duration.step_us,
        .period = duration.step_us,
        .step = duration.step_dots,
        .line = {area.x, cell.y, area.width, MIN(cell.height, area_bottom(area) - cell.y)},
        .distance = distance,
        .glyph = *glyph,
    };
    if (speed == 0)
        cursor_slide(self);
}

/* Horizontal scroll mode: takes room for `cell`, and draws `glyph` there. */
static void advance_sliding(struct noritake *self, struct area cell, const struct glyph *glyph)
{
    struct window *window = window_current(self);
    const struct area area = window->area;
    const int distance = window->x + window->overhang + cell.width - area_right(area);
    if (distance < 0) {
        window_move_cursor(window, window->x + window->overhang, window->y);
        draw(self, glyph);
        window->x += cell.width;
        return;
    }
    window->x = MAX(area_right(area) - cell.width, area.x);
    window->overhang = area_right(area) - window->x;
    begin_slide(self, cell, distance, glyph);
}

/* DS-2160-0001 7.1.1, 7.1.3: at the right end nothing is blanked, and a line scrolls by a whole
 * character. There is no "Scroll ON".
 * Assumed: the right end is where the character does not fit, so a full line waits for the next
 * one. A character too tall for its line is cut off. */
static void advance_by_tab(struct noritake *self, struct area cell, const struct glyph *glyph)
{
    struct window *window = window_current(self);
    const struct area area = window->area;
    if (area_right(cell) > area_right(area)) {
        if (window->mode == HORIZONTAL_SCROLL) {
            window->x = MAX(area_right(area) - cell.width, area.x);
            begin_slide(self, cell, cell.width, glyph);
            return;
        }
        if (takes_reading(self, READING_WRAP_BLANKS_LINE_END))
            draw(self, &(struct glyph){glyph->width, glyph->height});
        go_to_line(self, area_bottom(cell), cell.height);
        window->x = area.x;
    }
    draw(self, glyph);
    window->x = MIN(window->x + cell.width, area_right(area));
    if (takes_reading(self, READING_FULL_LINE_WRAPS) && window->mode != HORIZONTAL_SCROLL &&
        window->x + cell.width > area_right(area)) {
        go_to_line(self, window->y + cell.height, cell.height);
        window->x = area.x;
    }
}

/* 5.1.1.1. Assumed: unless the family says otherwise, a character larger than its window is drawn
 * as far as it fits. */
void cursor_write(struct noritake *self, const struct glyph *glyph)
{
    struct window *window = window_current(self);
    const struct area cell = cell_of(self, glyph);
    const bool fits_across = area_right(cell) <= area_right(window->area);
    const bool fits_down = area_bottom(cell) <= area_bottom(window->area);

    if (self->model->family->skips_oversized &&
        (cell.width > window->area.width || cell.height > window->area.height)) {
        noritake_remark(self, REMARK_REFUSED, "the character is larger than its window");
        return;
    }
    if (self->model->family->wraps_by_tab) {
        advance_by_tab(self, cell, glyph);
        return;
    }
    if (window->mode == HORIZONTAL_SCROLL) {
        if (fits_down)
            advance_sliding(self, cell, glyph);
        else
            noritake_remark(self, REMARK_REFUSED,
                            "the character is too tall for the cursor's line");
        return;
    }
    if (!fits_down) {
        go_to_line(self, cell.y, cell.height);
        if (!fits_across || window->mode == OVERWRITE)
            window->x = window->area.x;
    } else if (!fits_across) {
        draw(self, &(struct glyph){glyph->width, glyph->height, .is_outline = glyph->is_outline});
        go_to_line(self, area_bottom(cell), cell.height);
        window->x = window->area.x;
    }
    draw(self, glyph);
    window_move_cursor(window, MIN(window->x + cell.width, area_right(window->area)), window->y);
}

/* Assumed: the "right end" of the line above is the last whole character from its left end. */
static void backspace(struct noritake *self, const struct arguments *arguments)
{
    struct window *window = window_current(self);
    const struct area area = window->area;
    const struct area cell = blank_cell(self);
    if (cell.x - cell.width >= area.x)
        window_move_cursor(window, cell.x - cell.width, cell.y);
    else if (window->mode != HORIZONTAL_SCROLL && cell.y - cell.height >= area.y)
        window_move_cursor(window, area.x + MAX(area.width / cell.width - 1, 0) * cell.width,
                           cell.y - cell.height);
}

static void tab(struct noritake *self, const struct arguments *arguments)
{
    struct window *window = window_current(self);
    const struct area cell = blank_cell(self);
    if (window->mode == HORIZONTAL_SCROLL && self->model->family->wraps_by_tab) {
        advance_by_tab(self, cell, &(struct glyph){0});
    } else if (window->mode == HORIZONTAL_SCROLL) {
        advance_sliding(self, cell, &(struct glyph){0});
    } else if (area_right(cell) <= area_right(window->area)) {
        window_move_cursor(window, area_right(cell), cell.y);
    } else {
        go_to_line(self, area_bottom(cell), cell.height);
        window->x = window->area.x;
    }
}

static void line_feed(struct noritake *self, const struct arguments *arguments)
{
    struct window *window = window_current(self);
    const struct area cell = blank_cell(self);
    if (window->mode != HORIZONTAL_SCROLL)
        go_to_line(self, area_bottom(cell), cell.height);
    if (window->mode == OVERWRITE && window->y <= cell.y && model_feeds_to_top_left(self->model))
        window_move_cursor(window, window->area.x, window->y);
}

static void home(struct noritake *self, const struct arguments *arguments)
{
    struct window *window = window_current(self);
    window_move_cursor(window, window->area.x, window->area.y);
}

static void carriage_return(struct noritake *self, const struct arguments *arguments)
{
    struct window *window = window_current(self);
    window_move_cursor(window, window->area.x, window->y);
}

/* Assumed: positions count from the current window's top left, and one outside it is ignored. */
static void set_cursor(struct noritake *self, const struct arguments *arguments)
{
    const struct area frame = window_current(self)->frame;
    if (arguments->x >= frame.width || arguments->y >= frame.height) {
        noritake_remark(self, REMARK_REFUSED,
                        "the cursor position %d, %d is outside window %d, which is %d by %d",
                        arguments->x, arguments->y, self->display.current, frame.width,
                        frame.height);
        return;
    }
    window_place_cursor(self, frame.x + arguments->x, frame.y + arguments->y);
}

static void show_cursor(struct noritake *self, const struct arguments *arguments)
{
    window_current(self)->shows_cursor = arguments->on;
}

static void overwrite_mode(struct noritake *self, const struct arguments *arguments)
{
    window_current(self)->mode = OVERWRITE;
}

static void vertical_scroll_mode(struct noritake *self, const struct arguments *arguments)
{
    window_current(self)->mode = VERTICAL_SCROLL;
}

static void horizontal_scroll_mode(struct noritake *self, const struct arguments *arguments)
{
    window_current(self)->mode = HORIZONTAL_SCROLL;
}

/* Assumed: "Scroll ON" is at the right end, so the cursor goes there. */
static void scroll_on_mode(struct noritake *self, const struct arguments *arguments)
{
    struct window *window = window_current(self);
    window->mode = HORIZONTAL_SCROLL;
    window_move_cursor(window, area_right(window->area), window->y);
}

static void clear_line_end(struct noritake *self, const struct arguments *arguments)
{
    struct area line = blank_cell(self);
    line.width = self->memory.width;
    canvas_fill(&self->memory, area_intersect(line, window_current(self)->area),
                window_blank(self));
}

static void clear_line(struct noritake *self, const struct arguments *arguments)
{
    carriage_return(self, arguments);
    clear_line_end(self, arguments);
}

static void set_scroll_speed(struct noritake *self, const struct arguments *arguments)
{
    self->display.text.scroll_speed = arguments->speed;
}

const struct handler cursor_handlers[] = {
    {OP_BACKSPACE, backspace},
    {OP_TAB, tab},
    {OP_LINE_FEED, line_feed},
    {OP_HOME, home},
    {OP_CARRIAGE_RETURN, carriage_return},
    {OP_CURSOR, set_cursor},
    {OP_SHOW_CURSOR, show_cursor},
    {OP_OVERWRITE_MODE, overwrite_mode},
    {OP_VERTICAL_SCROLL_MODE, vertical_scroll_mode},
    {OP_HORIZONTAL_SCROLL_MODE, horizontal_scroll_mode},
    {OP_SCROLL_ON_MODE, scroll_on_mode},
    {OP_CLEAR_LINE, clear_line},
    {OP_CLEAR_LINE_END, clear_line_end},
    {OP_SCROLL_SPEED, set_scroll_speed},
    {0},
};
