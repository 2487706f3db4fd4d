/* GT-CP's touch panel (DS-2007-0009 3.11, 3.12). */
#include "runtime/emulator/noritake/noritake.h"

#include <string.h>

enum { REPORT_HEADER = 0x10, NO_SWITCH = 0, SWITCH_ENTRY_SIZE = 8 };

static const struct channel *current_channel(const struct noritake *self)
{
    return &self->display.panel.channels[self->display.panel.channel];
}

/* Returns the column or row of a matrix, from 1, or 0 in a gap (3.12.3). */
static int matrix_line(int position, int size, int count, int gap)
{
    const int pitch = size / count;
    const int within = position % pitch;
    return position / pitch < count && within >= gap && within < pitch - gap ? position / pitch + 1
                                                                             : 0;
}

/* Returns the switch under a finger as it is reported: a number, or a column and a row. */
static int switch_under(const struct noritake *self, struct finger finger)
{
    const struct channel *channel = current_channel(self);
    if (finger.down && channel->mode == CHANNEL_MATRIX) {
        const int column =
            matrix_line(finger.x, self->model->width, channel->columns, channel->x_gap);
        const int row = matrix_line(finger.y, self->model->height, channel->rows, channel->y_gap);
        return column && row ? column << 8 | row : NO_SWITCH;
    }
    for (int i = 0; finger.down && i < CUSTOM_SWITCH_LIMIT; i++) {
        if (area_holds(channel->switches[i], finger.x, finger.y))
            return i + 1;
    }
    return NO_SWITCH;
}

static bool is_reporting(const struct noritake *self)
{
    return self->display.panel.transmits && !self->sleep.asleep;
}

/* `number` counts fingers from 1, and is 0 in single-touch mode. */
static void put_report(struct noritake *self, int number, struct finger finger, bool touched)
{
    struct buffer *replies = &self->module->replies;
    const enum channel_mode mode = current_channel(self)->mode;
    const int under = switch_under(self, finger);
    if (mode != CHANNEL_COORDINATES && under == NO_SWITCH)
        return;
    buffer_put(replies, REPORT_HEADER);
    buffer_put(replies, (uint8_t)(number > 0 ? (mode + 1) << 4 | touched : mode));
    if (mode != CHANNEL_COORDINATES) {
        buffer_put_big(replies, (uint32_t)under, mode == CHANNEL_MATRIX ? 2 : 1);
        return;
    }
    if (number > 0)
        buffer_put(replies, (uint8_t)number);
    buffer_put_little(replies, (uint32_t)finger.x, 2);
    buffer_put_little(replies, (uint32_t)finger.y, 2);
}

static bool is_held(const struct noritake *self, const struct finger *fingers, int count, int under)
{
    for (int i = 0; i < count; i++) {
        if (switch_under(self, fingers[i]) == under)
            return true;
    }
    return false;
}

/* Reports each switch that is under one of `fingers` and under none of `others`. */
static void report_switches(struct noritake *self, const struct finger *fingers,
                            const struct finger *others, bool touched)
{
    const int count = self->display.panel.finger_count;
    for (int i = 0; i < count; i++) {
        const int under = switch_under(self, fingers[i]);
        if (!is_held(self, others, count, under) && !is_held(self, fingers, i, under))
            put_report(self, i + 1, fingers[i], touched);
    }
}

/* Multi-touch mode. Assumed: a finger that slides releases one switch, then touches the next. */
static void report_changes(struct noritake *self, const struct finger *before)
{
    const struct finger *now = self->fingers;
    if (current_channel(self)->mode != CHANNEL_COORDINATES) {
        report_switches(self, before, now, false);
        report_switches(self, now, before, true);
        return;
    }
    for (int i = 0; i < self->display.panel.finger_count; i++) {
        const bool moved = now[i].x != before[i].x || now[i].y != before[i].y;
        if (now[i].down != before[i].down || (now[i].down && moved))
            put_report(self, i + 1, now[i], now[i].down);
    }
}

/* Returns the one finger that single-touch mode follows, or NULL. */
static const struct finger *single_finger(const struct noritake *self)
{
    for (int i = 0; self->display.panel.finger_count == 0 && i < FINGER_LIMIT; i++) {
        if (self->fingers[i].down)
            return &self->fingers[i];
    }
    return NULL;
}

int64_t panel_next_due(const struct noritake *self)
{
    return is_reporting(self) && single_finger(self) ? self->next_touch_report : TIME_NEVER;
}

/* Assumed: single-touch mode reports the lowest finger at once, and then once a tick. */
void panel_report(struct noritake *self)
{
    const struct finger *finger = single_finger(self);
    if (finger)
        put_report(self, 0, *finger, true);
    self->next_touch_report = self->module->now + model_ticks(self->model, 1);
}

void panel_sense(struct noritake *self)
{
    struct display *display = &self->display;
    struct finger before[FINGER_LIMIT];
    const bool was_touched = single_finger(self) != NULL;
    memcpy(before, self->fingers, sizeof before);
    memcpy(self->fingers, self->module->fingers, sizeof self->fingers);
    for (int i = 0; display->wakes_on_touch && i < FINGER_LIMIT; i++) {
        if (self->fingers[i].down && !before[i].down)
            display->switched_off = display->wakes_on_touch = false;
    }
    if (is_reporting(self) && display->panel.finger_count > 0)
        report_changes(self, before);
    else if (is_reporting(self) && !was_touched)
        panel_report(self);
}

/* 3.11.3 */
static void channel_changed(struct noritake *self, int number)
{
    const struct panel *panel = &self->display.panel;
    if (number == panel->channel && panel->reports_after_change && is_reporting(self))
        report_changes(self, (const struct finger[FINGER_LIMIT]){0});
}

static void define_channel(struct noritake *self, int number, const struct channel *channel)
{
    self->display.panel.channels[number] = *channel;
    channel_changed(self, number);
}

static void use_coordinates(struct noritake *self, const struct arguments *arguments)
{
    define_channel(self, arguments->number, &(struct channel){CHANNEL_COORDINATES});
}

static void use_matrix(struct noritake *self, const struct arguments *arguments)
{
    define_channel(self, arguments->number,
                   &(struct channel){CHANNEL_MATRIX, arguments->columns, arguments->rows,
                                     arguments->x_gap, arguments->y_gap});
}

static void use_switches(struct noritake *self, const struct arguments *arguments)
{
    struct channel channel = {CHANNEL_SWITCHES};
    for (size_t i = 0; i < arguments->data.size / SWITCH_ENTRY_SIZE; i++) {
        const uint8_t *entry = arguments->data.data + i * SWITCH_ENTRY_SIZE;
        const struct area area = {(int)read_little(entry, 2), (int)read_little(entry + 2, 2),
                                  (int)read_little(entry + 4, 2), (int)read_little(entry + 6, 2)};
        if (area.width == 0 || area.height == 0 || area_right(area) > self->model->width ||
            area_bottom(area) > self->model->height) {
            noritake_remark(
                self, REMARK_REFUSED,
                "touch switch %zu is not on the screen, so it and the later ones are ignored",
                i + 1);
            break;
        }
        channel.switches[i] = area;
    }
    define_channel(self, arguments->number, &channel);
}

static void select_channel(struct noritake *self, const struct arguments *arguments)
{
    self->display.panel.channel = arguments->number;
    channel_changed(self, arguments->number);
}

static void set_finger_count(struct noritake *self, const struct arguments *arguments)
{
    self->display.panel.finger_count = arguments->count;
}

static void set_transmit(struct noritake *self, const struct arguments *arguments)
{
    self->display.panel.transmits = arguments->on;
}

static void set_transmit_mode(struct noritake *self, const struct arguments *arguments)
{
    self->display.panel.reports_after_change = arguments->mode == 2;
}

static void set_threshold(struct noritake *self, const struct arguments *arguments)
{
    self->display.panel.threshold = arguments->value;
}

static void set_gain(struct noritake *self, const struct arguments *arguments)
{
    self->display.panel.gain = arguments->value;
}

/* Our panel has no noise, so this always succeeds. */
static void measure_reference(struct noritake *self, const struct arguments *arguments)
{
    self->has_touch_reference = self->display.panel.uses_reference = true;
    buffer_append(&self->module->replies, BYTES(0x00, 0x00, 0x00, 0x00));
}

static void use_reference(struct noritake *self, const struct arguments *arguments)
{
    self->display.panel.uses_reference = arguments->on && self->has_touch_reference;
}

static void read_reference(struct noritake *self, const struct arguments *arguments)
{
    buffer_put(&self->module->replies, self->display.panel.uses_reference);
}

static enum stored_file package_file(int number)
{
    return (enum stored_file)(STORED_TOUCH_PACKAGE + number - 1);
}

static void store_package(struct noritake *self, const struct arguments *arguments)
{
    storage_set_file(&self->module->storage, package_file(arguments->number), arguments->data);
}

static bool has_package(const struct noritake *self, int number)
{
    return number == 0 || self->module->storage.files[package_file(number)].size > 0;
}

static void select_package(struct noritake *self, const struct arguments *arguments)
{
    if (has_package(self, arguments->number))
        self->display.panel.package = arguments->number;
    else
        noritake_remark(self, REMARK_REFUSED, "touch package %d is not stored", arguments->number);
}

static void read_level(struct noritake *self, const struct arguments *arguments)
{
    noritake_remark(self, REMARK_NOT_EMULATED, "the reply to 'read_touch_level' is unpublished");
}

void panel_reset(struct noritake *self)
{
    const struct storage *storage = &self->module->storage;
    struct panel *panel = &self->display.panel;
    if (model_has(self->model, OP_TOUCH_TRANSMIT_MODE))
        panel->reports_after_change =
            storage_setting(storage, model_setting_named(self->model, "touch_transmit_mode")) == 2;
    if (model_has(self->model, OP_TOUCH_PACKAGE)) {
        const int number =
            storage_setting(storage, model_setting_named(self->model, "touch_package"));
        panel->package = has_package(self, number) ? number : 0;
    }
}

const struct handler panel_handlers[] = {
    {OP_TOUCH_MODE, set_finger_count},
    {OP_TOUCH_COORDINATES, use_coordinates},
    {OP_TOUCH_MATRIX, use_matrix},
    {OP_TOUCH_SWITCHES, use_switches},
    {OP_TOUCH_TRANSMIT, set_transmit},
    {OP_TOUCH_CHANNEL, select_channel},
    {OP_TOUCH_TRANSMIT_MODE, set_transmit_mode},
    {OP_TOUCH_THRESHOLD, set_threshold},
    {OP_TOUCH_GAIN, set_gain},
    {OP_MEASURE_TOUCH_REFERENCE, measure_reference},
    {OP_USE_TOUCH_REFERENCE, use_reference},
    {OP_READ_TOUCH_REFERENCE, read_reference},
    {OP_STORE_TOUCH_PACKAGE, store_package},
    {OP_TOUCH_PACKAGE, select_package},
    {OP_READ_TOUCH_LEVEL, read_level},
    {0},
};
