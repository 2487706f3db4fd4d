/* Actions that bring a picture in step by step: curtain, spring, random and the scrolling picture
 * (DS-954-0001 3.7.4.21 to 3.7.4.23, 3.7.4.31), and GT-CP's fades (DS-2007-0009 3.7.4.30
 * to 3.7.4.34). */
#include "lib/target/pixel.h"
#include "runtime/emulator/noritake/noritake.h"

enum { TILE_SIZE = 4 };

/* Starts a transition that lasts as long as the command's row says. Its distance is counted in
 * steps, unless the caller gives one in dots. The action takes over its picture. */
static void begin(struct noritake *self, struct action action)
{
    action.period = self->duration.step_us;
    if (action.distance == 0) {
        action.step = 1;
        action.distance = self->duration.steps;
    }
    action.due = self->module->now + action.period;
    if (action.period == 0)
        action.step = action.distance;
    self->action = action;
}

static int step_count(const struct action *action)
{
    return action->done + action->distance;
}

static void show_columns(struct noritake *self, int x, int width)
{
    struct pen pen = canvas_pen(&self->memory);
    pen.clip = (struct area){x, 0, width, self->model->height};
    canvas_paste(&self->memory, &pen, 0, 0, &self->action.picture);
}

/* Assumed: spring uncovers its picture in place, as curtain does. Both take as many steps at any
 * width, and write the display area wherever the view is. */
static void wipe(struct noritake *self)
{
    const int width = self->model->width;
    const int shown = width * self->action.done / step_count(&self->action);
    switch (self->action.direction) {
    case FROM_LEFT:
        show_columns(self, 0, shown);
        break;
    case FROM_RIGHT:
        show_columns(self, width - shown, shown);
        break;
    case FROM_CENTER:
        show_columns(self, (width - shown) / 2, shown);
        break;
    case FROM_EDGES:
        show_columns(self, 0, shown / 2);
        show_columns(self, width - shown / 2, shown / 2);
        break;
    }
}

/* Assumed: each step brings one dot in eight, in a fixed pattern. */
static void scatter(struct noritake *self)
{
    const struct canvas *picture = &self->action.picture;
    const int steps = step_count(&self->action);
    struct pen pen = canvas_pen(&self->memory);
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            pen.foreground = canvas_pixel(picture, x, y);
            if ((5 * x + 3 * y + x / steps) % steps < self->action.done)
                canvas_plot(&self->memory, &pen, x, y);
        }
    }
}

/* Brings in the tiles whose turn it is (DS-2007-0009 3.7.4.32). */
static void tile(struct noritake *self)
{
    static const uint8_t turns[][4][4] = {
        {{15, 5, 8, 13}, {1, 12, 4, 6}, {9, 7, 16, 2}, {14, 3, 11, 10}},
        {{1, 2, 3, 4}, {12, 13, 14, 5}, {11, 16, 15, 6}, {10, 9, 8, 7}},
        {{3, 5, 7, 9}, {5, 7, 9, 11}, {7, 9, 11, 13}, {9, 11, 13, 15}},
    };
    struct action *action = &self->action;
    for (int y = 0; y < action->picture.height; y++) {
        const uint32_t *from = canvas_row(&action->picture, y);
        uint32_t *to = canvas_row(&self->memory, y);
        for (int x = 0; x < action->picture.width; x++) {
            if (turns[action->pattern][y / TILE_SIZE % 4][x / TILE_SIZE % 4] == action->done)
                to[x] = from[x];
        }
    }
}

/* Assumed: a fade starts or ends at black. */
static void fade(struct noritake *self, int level)
{
    struct canvas *picture = &self->action.picture;
    const int steps = step_count(&self->action);
    uint32_t color = PIXEL_DARK;
    uint32_t faded = PIXEL_DARK;
    for (int y = 0; y < picture->height; y++) {
        const uint32_t *from = canvas_row(picture, y);
        uint32_t *to = canvas_row(&self->memory, y);
        for (int x = 0; x < picture->width; x++) {
            if (from[x] != color) {
                color = from[x];
                faded = panel_color(self->model, color_blend(PIXEL_DARK, color, level, steps));
            }
            to[x] = faded;
        }
    }
}

static void scroll_in(struct noritake *self, int columns)
{
    const struct action *action = &self->action;
    const struct area line = action->line;
    const int right = area_right(line);
    canvas_scroll(&self->memory, line, columns, 0, PIXEL_DARK);
    const struct pen pen = window_pen(
        self, area_intersect(line, (struct area){right - columns, line.y, columns, line.height}));
    canvas_paste(&self->memory, &pen, right - action->done, line.y, &action->picture);
}

void transition_step(struct noritake *self)
{
    struct action *action = &self->action;
    const int step = MIN(action->step, action->distance);
    action->done += step;
    action->distance -= step;
    action->due += action->period;

    if (action->kind == ACTION_FEED)
        scroll_in(self, step);
    else if (action->kind == ACTION_FADE_OUT && action->distance == 0)
        canvas_fill(&self->memory, canvas_area(&action->picture), PIXEL_DARK);
    else if (action->distance == 0) /* in one piece, so that no character is cut in two */
        show_columns(self, 0, self->model->width);
    else if (action->kind == ACTION_WIPE)
        wipe(self);
    else if (action->kind == ACTION_SCATTER)
        scatter(self);
    else if (action->kind == ACTION_TILE)
        tile(self);
    else
        fade(self, action->kind == ACTION_FADE_IN ? action->done : action->distance);
    if (action->distance == 0)
        action_stop(self);
}

static void begin_wipe(struct noritake *self, const struct arguments *arguments,
                       struct canvas picture)
{
    begin(self, (struct action){ACTION_WIPE, .picture = picture,
                                .direction = (enum direction)arguments->mode});
}

static void curtain(struct noritake *self, const struct arguments *arguments)
{
    struct canvas picture = canvas_make(self->model->width, self->model->height);
    for (int y = 0; y < picture.height; y++) {
        if (arguments->value & 0x80 >> y % 8)
            canvas_fill(&picture, (struct area){0, y, picture.width, 1}, PIXEL_LIT);
    }
    begin_wipe(self, arguments, picture);
}

static struct canvas screen_at(const struct noritake *self, int32_t address)
{
    return screen_cut(self, address, self->model->width, self->model->height);
}

static void spring(struct noritake *self, const struct arguments *arguments)
{
    begin_wipe(self, arguments, screen_at(self, arguments->address));
}

static void random_action(struct noritake *self, const struct arguments *arguments)
{
    begin(self, (struct action){ACTION_SCATTER, .picture = screen_at(self, arguments->address)});
}

static void scroll_image(struct noritake *self, const struct arguments *arguments)
{
    const struct window *window = window_current(self);
    const struct area rows = {0, window->y, self->memory.width, arguments->height};
    begin(self,
          (struct action){ACTION_FEED, .step = self->duration.step_dots,
                          .line = area_intersect(window->area, rows), .distance = arguments->width,
                          .picture = picture_load(self, arguments)});
}

static void curtain_xy(struct noritake *self, const struct arguments *arguments)
{
    struct canvas picture = canvas_make(self->model->width, self->model->height);
    canvas_fill(&picture, canvas_area(&picture),
                panel_color(self->model, (uint32_t)arguments->color));
    begin_wipe(self, arguments, picture);
}

static struct canvas page_at(const struct noritake *self, int x, int y)
{
    return canvas_cut(&self->memory, (struct area){x, y, self->model->width, self->model->height});
}

static void spring_xy(struct noritake *self, const struct arguments *arguments)
{
    begin_wipe(self, arguments, page_at(self, arguments->x, arguments->y));
}

static void random_xy(struct noritake *self, const struct arguments *arguments)
{
    begin(self, (struct action){ACTION_TILE, .pattern = arguments->mode,
                                .picture = page_at(self, arguments->x, arguments->y)});
}

static void fade_in(struct noritake *self, const struct arguments *arguments)
{
    begin(self,
          (struct action){ACTION_FADE_IN, .picture = page_at(self, arguments->x, arguments->y)});
}

static void fade_out(struct noritake *self, const struct arguments *arguments)
{
    begin(self, (struct action){ACTION_FADE_OUT, .picture = page_at(self, 0, 0)});
}

const struct handler transition_handlers[] = {
    {OP_CURTAIN, curtain},       {OP_SPRING, spring},
    {OP_RANDOM, random_action},  {OP_SCROLL_IMAGE, scroll_image},
    {OP_CURTAIN_XY, curtain_xy}, {OP_SPRING_XY, spring_xy},
    {OP_RANDOM_XY, random_xy},   {OP_FADE_IN, fade_in},
    {OP_FADE_OUT, fade_out},     {0},
};
