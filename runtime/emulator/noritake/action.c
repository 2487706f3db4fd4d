/* Display actions (5.2.4). The progress of a scroll or a blink is computed from the clock when the
 * screen is read, so a long one costs no more than a short one. */
#include "runtime/emulator/noritake/noritake.h"

enum { CURSOR_BLINK_TICKS = 30 };                           /* 5.2.1.3 */
enum { FIRST_AUTO_OFF_MINUTES = 30, MINUTE_US = 60000000 }; /* DS-1600-0008 4.7.4.28 */

void actions_reset(struct noritake *self)
{
    const int64_t half = model_ticks(self->model, CURSOR_BLINK_TICKS);
    self->display.blink = (struct blink){BLINK_STEADY, self->module->now, half, half};
    self->display.brightness = 1;
    self->display.auto_off_minutes = FIRST_AUTO_OFF_MINUTES;
}

static void begin(struct noritake *self, enum action_kind kind, int64_t duration)
{
    self->action.kind = kind;
    self->action.start = self->module->now;
    self->action.due = self->module->now + duration;
}

void action_wait(struct noritake *self, int64_t microseconds)
{
    if (microseconds > 0)
        begin(self, ACTION_WAIT, microseconds);
}

static int32_t shift_view(const struct noritake *self, int64_t bytes)
{
    const int32_t memory_size = self->memory.width * self->memory.height / 8;
    return (int32_t)((self->display.view + bytes) % memory_size);
}

int32_t action_view(const struct noritake *self)
{
    const struct action *action = &self->action;
    if (action->kind != ACTION_SCROLL)
        return self->display.view;
    return shift_view(self, (self->module->now - action->start) / action->period * action->step);
}

static int wrap(int64_t position, int size)
{
    return (int)((position % size + size) % size);
}

static struct point pan_by(const struct noritake *self, struct point shift, int64_t count)
{
    const struct point pan = self->display.pan;
    return (struct point){wrap(pan.x + count * shift.x, self->memory.width),
                          wrap(pan.y + count * shift.y, self->memory.height)};
}

struct point action_pan(const struct noritake *self)
{
    const struct action *action = &self->action;
    if (action->kind != ACTION_PAN)
        return self->display.pan;
    return pan_by(self, action->shift, (self->module->now - action->start) / action->period);
}

static void end_scroll(struct noritake *self)
{
    if (takes_reading(self, READING_SCROLL_MOVES_MEMORY))
        screen_rebase(self);
}

void action_stop(struct noritake *self)
{
    const bool was_scrolling =
        self->action.kind == ACTION_SCROLL || self->action.kind == ACTION_PAN;
    self->display.pan = action_pan(self);
    self->display.view = action_view(self);
    if (self->action.kind == ACTION_BLINK)
        self->display.blink.mode = BLINK_STEADY;
    canvas_free(&self->action.picture);
    self->action.kind = ACTION_NONE;
    if (was_scrolling)
        end_scroll(self);
}

void action_step(struct noritake *self)
{
    if (self->action.kind == ACTION_SLIDE)
        cursor_slide(self);
    else if (self->action.kind >= ACTION_WIPE)
        transition_step(self);
    else
        action_stop(self);
}

static void wait_for_duration(struct noritake *self, const struct arguments *arguments)
{
    action_wait(self, duration_busy_us(self->duration));
}

/* Assumed: this moves the view and not the memory, so later positions still count from the
 * memory's top left. Each shift comes at the end of its time, which a shift of 0 takes too. */
static void scroll_bytes(struct noritake *self, const struct arguments *arguments)
{
    const int64_t period = self->duration.step_us;
    if (arguments->shift == 0 && takes_reading(self, READING_EMPTY_SCROLL_IS_INSTANT))
        return;
    if (period == 0) {
        self->display.view = shift_view(self, (int64_t)arguments->count * arguments->shift);
        end_scroll(self);
        return;
    }
    begin(self, ACTION_SCROLL, duration_busy_us(self->duration));
    self->action.period = period;
    self->action.step = arguments->shift;
}

/* Assumed: this too moves only the view, which wraps at the memory's edges. A shift of 8000h or
 * more is negative. */
static void scroll_xy(struct noritake *self, const struct arguments *arguments)
{
    const int64_t period = self->duration.step_us;
    const struct point shift = {(int16_t)arguments->x, (int16_t)arguments->y};
    if (shift.x == 0 && shift.y == 0 && takes_reading(self, READING_EMPTY_SCROLL_IS_INSTANT))
        return;
    if (period == 0) {
        self->display.pan = pan_by(self, shift, arguments->count);
        end_scroll(self);
        return;
    }
    begin(self, ACTION_PAN, duration_busy_us(self->duration));
    self->action.period = period;
    self->action.shift = shift;
}

/* Assumed: a time of 0 leaves the cursor's blink rate as it was. */
static void blink(struct noritake *self, const struct arguments *arguments)
{
    struct blink *state = &self->display.blink;
    state->mode = (enum blink_mode)arguments->mode;
    state->start = self->module->now;
    if (arguments->on_time > 0 && arguments->off_time > 0) {
        state->on_us = model_ticks(self->model, arguments->on_time);
        state->off_us = model_ticks(self->model, arguments->off_time);
    }
    if (arguments->count > 0)
        begin(self, ACTION_BLINK, duration_busy_us(self->duration));
}

static void set_power(struct noritake *self, const struct arguments *arguments)
{
    self->display.switched_off = !arguments->on;
    self->display.wakes_on_touch = false;
    self->display.auto_off_due = 0;
}

static void start_auto_off(struct noritake *self, const struct arguments *arguments)
{
    struct display *display = &self->display;
    display->switched_off = false;
    display->auto_off_due = self->module->now + (int64_t)display->auto_off_minutes * MINUTE_US;
}

static void set_auto_off_time(struct noritake *self, const struct arguments *arguments)
{
    self->display.auto_off_minutes = arguments->count;
}

static void switch_off_until_touch(struct noritake *self, const struct arguments *arguments)
{
    self->display.switched_off = true;
    self->display.wakes_on_touch = true;
}

static void start_saver(struct noritake *self, const struct arguments *arguments)
{
    self->display.saver = (enum saver_mode)arguments->mode;
    self->display.saver_start = self->module->now;
}

/* Levels below the family's zero are a second scale, in quarters (DS-954-0001 3.7.4.1). */
static void set_brightness(struct noritake *self, const struct arguments *arguments)
{
    const struct family *family = self->model->family;
    const int step = arguments->value - family->brightness.zero;
    self->display.brightness =
        step < 0 ? arguments->value / 4.0 : (double)step / family->brightness.steps;
}

/* The setting trades flicker against speed. Neither is specified, so it has no effect here. */
static void set_scroll_quality(struct noritake *self, const struct arguments *arguments)
{
}

const struct handler action_handlers[] = {
    {OP_LONG_WAIT, wait_for_duration},
    {OP_SHORT_WAIT, wait_for_duration},
    {OP_SCROLL_QUALITY, set_scroll_quality},
    {OP_SCROLL_BYTES, scroll_bytes},
    {OP_SCROLL_XY, scroll_xy},
    {OP_OFF_UNTIL_TOUCH, switch_off_until_touch},
    {OP_BLINK, blink},
    {OP_DISPLAY_POWER, set_power},
    {OP_AUTO_OFF, start_auto_off},
    {OP_AUTO_OFF_TIME, set_auto_off_time},
    {OP_SCREEN_SAVER, start_saver},
    {OP_BRIGHTNESS, set_brightness},
    {0},
};
