/* Windows, the display and hidden areas, and how new dots are written (4.4, 4.5, 5.2.7). */
#include "lib/target/pixel.h"
#include "runtime/emulator/noritake/noritake.h"

struct window *window_current(struct noritake *self)
{
    return &self->display.windows[self->display.current];
}

/* The screen's right and bottom edges divide the memory into the display area and hidden ones. */
static struct area base_area_at(const struct noritake *self, int x, int y)
{
    const struct model *model = self->model;
    if (self->display.screen_mode == SCREEN_ALL)
        return canvas_area(&self->memory);
    const bool beside = x >= model->width;
    const bool below = y >= model->height;
    return (struct area){
        .x = beside ? model->width : 0,
        .y = below ? model->height : 0,
        .width = beside ? model->memory_width - model->width : model->width,
        .height = below ? model->memory_height - model->height : model->height,
    };
}

static struct area area_holding(struct noritake *self, int x, int y)
{
    return self->display.current == BASE_WINDOW ? base_area_at(self, x, y)
                                                : window_current(self)->frame;
}

/* Assumed: in the base window, a dot-unit command stays in the area that holds its own position,
 * wherever the cursor is. */
struct area window_area_at(struct noritake *self, int x, int y)
{
    return takes_reading(self, READING_AREA_FOLLOWS_CURSOR) ? window_current(self)->area
                                                            : area_holding(self, x, y);
}

/* Under either reading, only the cursor command takes the cursor out of the area that a drawing
 * works in (4.5.1). */
void window_drew_at(struct noritake *self, struct area area, int x, int y)
{
    if (!takes_reading(self, READING_DOT_COMMANDS_MOVE_CURSOR))
        return;
    const int top = MAX(MIN(y, area_bottom(area) - 1), area.y);
    window_place_cursor(self, MAX(MIN(x, area_right(area) - 1), area.x),
                        top - top % self->model->family->row_height);
}

void windows_reset(struct noritake *self)
{
    self->display.windows[BASE_WINDOW] =
        (struct window){.frame = canvas_area(&self->memory), .area = base_area_at(self, 0, 0)};
    self->display.colors = (struct colors){.foreground = PIXEL_LIT};
}

static uint32_t background(const struct noritake *self)
{
    return self->display.colors.uses_background ? self->display.colors.background : PIXEL_DARK;
}

struct pen window_pen(const struct noritake *self, struct area clip)
{
    struct pen pen = canvas_pen(&self->memory);
    pen.clip = clip;
    pen.foreground = self->display.colors.foreground;
    pen.background = background(self);
    pen.reverse = self->display.reverse;
    pen.mix = self->display.mix;
    return pen;
}

void window_move_cursor(struct window *window, int x, int y)
{
    window->x = x;
    window->y = y;
    window->overhang = 0;
}

void window_place_cursor(struct noritake *self, int x, int y)
{
    struct window *window = window_current(self);
    window_move_cursor(window, x, y);
    window->area = area_holding(self, x, y);
}

/* Assumed: clearing and scrolling leave the background, whatever the reverse and mixture settings.
 */
uint32_t window_blank(const struct noritake *self)
{
    return self->display.reverse && takes_reading(self, READING_CLEAR_OBEYS_REVERSE)
               ? self->display.colors.foreground
               : background(self);
}

void window_clear(struct noritake *self)
{
    struct window *window = window_current(self);
    canvas_fill(&self->memory, window->area, window_blank(self));
    window_move_cursor(window, window->area.x, window->area.y);
}

static void clear(struct noritake *self, const struct arguments *arguments)
{
    window_clear(self);
}

static void set_screen_mode(struct noritake *self, const struct arguments *arguments)
{
    struct window *base = &self->display.windows[BASE_WINDOW];
    self->display.screen_mode = (enum screen_mode)arguments->mode;
    base->area = base_area_at(self, MIN(base->x, area_right(base->area) - 1), base->y);
}

static void select_window(struct noritake *self, const struct arguments *arguments)
{
    if (self->display.windows[arguments->number].frame.width > 0)
        self->display.current = arguments->number;
    else
        noritake_remark(self, REMARK_REFUSED, "window %d is not defined", arguments->number);
}

/* Assumed: a window starts in over-write mode, with its cursor hidden. Where it may reach past the
 * memory, it is cut off there. */
static void define_window(struct noritake *self, const struct arguments *arguments)
{
    const struct area frame = area_intersect(
        canvas_area(&self->memory),
        (struct area){arguments->x, arguments->y, arguments->width, arguments->height});
    struct window *window = &self->display.windows[arguments->number];
    if (!takes_reading(self, READING_WINDOW_KEEPS_MODE))
        *window = (struct window){0};
    window->frame = window->area = frame;
    window_move_cursor(window, frame.x, frame.y);
}

static void cancel_window(struct noritake *self, const struct arguments *arguments)
{
    self->display.windows[arguments->number].frame = (struct area){0};
    if (self->display.current == arguments->number)
        self->display.current = BASE_WINDOW;
}

static void set_reverse(struct noritake *self, const struct arguments *arguments)
{
    self->display.reverse = arguments->on;
}

static void set_mix(struct noritake *self, const struct arguments *arguments)
{
    self->display.mix = arguments->mode == MIX_OPAQUE ? MIX_NORMAL : (enum mix_mode)arguments->mode;
}

static void set_foreground(struct noritake *self, const struct arguments *arguments)
{
    self->display.colors.foreground = panel_color(self->model, (uint32_t)arguments->color);
}

static void set_background(struct noritake *self, const struct arguments *arguments)
{
    self->display.colors.background = panel_color(self->model, (uint32_t)arguments->color);
}

static void set_shadow(struct noritake *self, const struct arguments *arguments)
{
    self->display.colors.shadow = panel_color(self->model, (uint32_t)arguments->color);
}

static void use_background(struct noritake *self, const struct arguments *arguments)
{
    self->display.colors.uses_background = arguments->on;
}

const struct handler window_handlers[] = {
    {OP_CLEAR, clear},
    {OP_WRITE_SCREEN_MODE, set_screen_mode},
    {OP_SELECT_WINDOW, select_window},
    {OP_WINDOW_SHORTCUT, select_window},
    {OP_DEFINE_WINDOW, define_window},
    {OP_CANCEL_WINDOW, cancel_window},
    {OP_REVERSE, set_reverse},
    {OP_MIX, set_mix},
    {OP_COLOR, set_foreground},
    {OP_BACKGROUND_COLOR, set_background},
    {OP_SHADOW_COLOR, set_shadow},
    {OP_USE_BACKGROUND, use_background},
    {0},
};
