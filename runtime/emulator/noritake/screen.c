/* What the screen shows: a part of the display memory, with the cursor, blinking and the screen
 * saver applied. */
#include "runtime/emulator/noritake/noritake.h"

enum { SAVER_PHASE_US = 2000000, CURSOR_HEIGHT = 8 }; /* 5.2.4.4, 4.3.1 */

/* Draws something of the memory's size as the view shows it. The memory is a ring of bytes that
 * runs down each column, so a view that starts within a column goes on at the top of the next. */
static void paste_view(const struct canvas *memory, int32_t view, const struct pen *pen,
                       struct canvas *canvas)
{
    const int x = view / (memory->height / 8);
    const int y = view % (memory->height / 8) * 8;
    for (int left = -x; left <= canvas->width; left += memory->width) {
        canvas_paste(canvas, pen, left, -y, memory);
        canvas_paste(canvas, pen, left - 1, memory->height - y, memory);
    }
}

static void paste_panned(const struct canvas *memory, struct point pan, const struct pen *pen,
                         struct canvas *canvas)
{
    for (int top = -pan.y; top < canvas->height; top += memory->height) {
        for (int left = -pan.x; left < canvas->width; left += memory->width)
            canvas_paste(canvas, pen, left, top, memory);
    }
}

struct canvas screen_cut(const struct noritake *self, int32_t view, int width, int height)
{
    struct canvas canvas = canvas_make(width, height);
    const struct pen pen = canvas_pen(&canvas);
    paste_view(&self->memory, view, &pen, &canvas);
    return canvas;
}

static void paste_visible(const struct noritake *self, struct canvas *canvas)
{
    const struct pen pen = canvas_pen(canvas);
    if (self->model->color_bits > 1) /* its memory is addressed by pixel, not by byte */
        paste_panned(&self->memory, action_pan(self), &pen, canvas);
    else
        paste_view(&self->memory, action_view(self), &pen, canvas);
}

void screen_rebase(struct noritake *self)
{
    struct canvas moved = canvas_make(self->memory.width, self->memory.height);
    const struct pen pen = canvas_pen(&moved);
    paste_visible(self, &moved);
    canvas_paste(&self->memory, &pen, 0, 0, &moved);
    canvas_free(&moved);
    self->display.view = 0;
    self->display.pan = (struct point){0};
}

static bool in_second_phase(const struct blink *blink, int64_t now)
{
    return (now - blink->start) % (blink->on_us + blink->off_us) >= blink->on_us;
}

/* Assumed: the cursor shows during the first of the two blink times. */
static void show_cursor(const struct noritake *self, struct canvas *canvas)
{
    const struct display *display = &self->display;
    const struct window *window = &display->windows[display->current];
    if (!window->shows_cursor || window->x >= self->model->width ||
        in_second_phase(&display->blink, self->module->now))
        return;

    struct canvas mask = canvas_make(self->memory.width, self->memory.height);
    canvas_fill(&mask, (struct area){window->x, window->y, 1, CURSOR_HEIGHT}, PIXEL_LIT);
    struct pen pen = canvas_pen(canvas);
    pen.mix = MIX_XOR;
    paste_view(&mask, action_view(self), &pen, canvas);
    canvas_free(&mask);
}

/* Assumed: the screen stays blank for as long as user setup mode, re-write mode or sleep lasts. */
void screen_show(const struct noritake *self, struct screen *screen)
{
    const struct display *display = &self->display;
    const int64_t now = self->module->now;
    struct canvas *canvas = &screen->canvas;
    screen->brightness = display->brightness;

    if (self->mode != IN_NORMAL_MODE || self->sleep.asleep || display->switched_off ||
        display->saver == SAVER_DARK || (display->auto_off_due && now >= display->auto_off_due))
        return;
    if (display->saver == SAVER_LIT) {
        canvas_fill(canvas, canvas_area(canvas), PIXEL_LIT);
        return;
    }
    const struct blink blink =
        display->saver == SAVER_BLINK
            ? (struct blink){BLINK_REVERSE, display->saver_start, SAVER_PHASE_US, SAVER_PHASE_US}
            : display->blink;
    screen->is_moving = blink.mode != BLINK_STEADY || self->action.kind == ACTION_SCROLL ||
                        self->action.kind == ACTION_PAN || display->auto_off_due ||
                        display->windows[display->current].shows_cursor;
    const enum blink_mode effect = in_second_phase(&blink, now) ? blink.mode : BLINK_STEADY;
    if (effect == BLINK_BLANK)
        return;

    paste_visible(self, canvas);
    show_cursor(self, canvas);
    if (effect == BLINK_REVERSE && screen->monochrome) /* a colour module reserves this mode */
        canvas_invert(canvas, canvas_area(canvas));
}
