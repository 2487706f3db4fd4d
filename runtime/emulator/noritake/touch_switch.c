/* Touch switches (4.7, 5.2.11). Samples are taken only while one could change something. */
#include "runtime/emulator/noritake/noritake.h"

enum { FULL_TOUCH_LEVEL = 0xF8 };

static void reply_all_switches(struct noritake *self)
{
    const size_t size = (size_t)model_touch_switch_count(self->model) / 8;
    buffer_put(&self->module->replies, (uint8_t)size);
    buffer_put_big(&self->module->replies, self->module->sensed, size);
}

static void reply_one_switch(struct noritake *self, int index)
{
    buffer_append(&self->module->replies,
                  BYTES((uint8_t)index, (uint8_t)(self->module->sensed >> index & 1)));
}

static void put_header(struct noritake *self, enum operation operation)
{
    buffer_append(&self->module->replies,
                  pattern_bytes(&model_command(self->model, operation)->reply_header));
}

/* Assumed: switches that change in the same sample are reported from the lowest up. */
static void report(struct noritake *self, uint32_t changed)
{
    if (changed && self->touch.report == TOUCH_ALL) {
        put_header(self, OP_READ_TOUCH_SWITCHES);
        reply_all_switches(self);
    }
    for (int i = 0; self->touch.report == TOUCH_EACH && i < TOUCH_SWITCH_LIMIT; i++) {
        if (changed >> i & 1) {
            put_header(self, OP_READ_TOUCH_SWITCH);
            reply_one_switch(self, i);
        }
    }
}

/* Assumed: samples fall on whole multiples of their period since power-on. */
int64_t touch_next_due(const struct noritake *self)
{
    if (self->module->touched == self->module->sensed && !self->touch.changing)
        return TIME_NEVER;
    const int64_t period = self->model->touch_switches.sample_us;
    const int64_t after = MAX(self->touch.last_sample, self->module->now - 1);
    return (after / period + 1) * period;
}

void touch_sample(struct noritake *self)
{
    struct touch *touch = &self->touch;
    const uint32_t differing = self->module->touched ^ self->module->sensed;
    uint32_t changed = 0;
    for (int i = 0; i < model_touch_switch_count(self->model); i++) {
        const int needed = self->module->sensed >> i & 1 ? touch->off_samples : touch->on_samples;
        touch->counts[i] = differing >> i & 1 ? (uint8_t)(touch->counts[i] + 1) : 0;
        if (touch->counts[i] >= needed) {
            touch->counts[i] = 0;
            changed |= (uint32_t)1 << i;
        }
    }
    self->module->sensed ^= changed;
    touch->changing = differing & ~changed;
    touch->last_sample = self->module->now;
    report(self, changed);
}

static void read_switches(struct noritake *self, const struct arguments *arguments)
{
    reply_all_switches(self);
}

static void read_switch(struct noritake *self, const struct arguments *arguments)
{
    reply_one_switch(self, arguments->number - 1);
}

/* Assumed: a touch is a firm one, which reads as the highest level whatever the sensitivity. */
static void put_levels(struct noritake *self, uint8_t touched_level)
{
    const int count = model_touch_switch_count(self->model);
    buffer_put(&self->module->replies, (uint8_t)count);
    for (int i = count - 1; i >= 0; i--)
        buffer_put(&self->module->replies, self->module->touched >> i & 1 ? touched_level : 0);
}

static void read_counts(struct noritake *self, const struct arguments *arguments)
{
    put_levels(self, (uint8_t)self->model->touch_switches.count_max);
}

static void read_levels(struct noritake *self, const struct arguments *arguments)
{
    put_levels(self, FULL_TOUCH_LEVEL);
}

static void set_report(struct noritake *self, const struct arguments *arguments)
{
    self->touch.report = (enum touch_report)arguments->mode;
}

static void set_on_samples(struct noritake *self, const struct arguments *arguments)
{
    self->touch.on_samples = arguments->count;
}

static void set_off_samples(struct noritake *self, const struct arguments *arguments)
{
    self->touch.off_samples = arguments->count;
}

/* Sensitivity and calibration affect only light touches and drift, which are not emulated. */
static void tune_sensor(struct noritake *self, const struct arguments *arguments)
{
}

const struct handler touch_handlers[] = {
    {OP_READ_TOUCH_SWITCHES, read_switches},
    {OP_READ_TOUCH_SWITCH, read_switch},
    {OP_READ_TOUCH_COUNTS, read_counts},
    {OP_READ_TOUCH_LEVELS, read_levels},
    {OP_TOUCH_REPORT, set_report},
    {OP_TOUCH_ON_SAMPLES, set_on_samples},
    {OP_TOUCH_OFF_SAMPLES, set_off_samples},
    {OP_TOUCH_SENSITIVITY, tune_sensor},
    {OP_TOUCH_CALIBRATION_PERIOD, tune_sensor},
    {0},
};
