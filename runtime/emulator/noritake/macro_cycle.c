/* Fast-forwards a repeating macro.
 *
 * With no input, a module that returns to an earlier state repeats the same cycle for ever, so
 * whole cycles can be skipped. The state at the start of each pass is compared with a checkpoint,
 * which is taken again after 4, 8, 16... passes. That is Brent's algorithm, and finds a cycle of
 * any length. */
#include "runtime/emulator/noritake/noritake.h"

#include <stdlib.h>
#include <string.h>

/* A checkpoint is a copy of the display memory, which is not worth making for fewer passes. */
enum { FIRST_CHECKPOINT = 4 };

struct checkpoint {
    int64_t horizon; /* identifies the call of module_run that took it */
    uint64_t passes; /* in that run so far */

    struct noritake engine; /* its pointers are only compared */
    struct buffer pixels, labels, ram_pictures;
    uint64_t flash_revision;
    size_t reply_size;
};

void macro_drop_checkpoint(struct noritake *self)
{
    if (!self->checkpoint)
        return;
    buffer_free(&self->checkpoint->pixels);
    buffer_free(&self->checkpoint->labels);
    buffer_free(&self->checkpoint->ram_pictures);
    free(self->checkpoint);
    self->checkpoint = NULL;
}

static struct bytes pixels_of(const struct canvas *canvas)
{
    return (struct bytes){(const uint8_t *)canvas->pixels,
                          (size_t)canvas->width * (size_t)canvas->height * sizeof *canvas->pixels};
}

static struct bytes labels_of(const struct canvas *canvas)
{
    return (struct bytes){(const uint8_t *)canvas->labels.items,
                          canvas->labels.count * sizeof *canvas->labels.items};
}

/* Padding can make equal states look different, which only costs time. */
static struct bytes members_of(const struct noritake *engine)
{
    return (struct bytes){(const uint8_t *)engine, sizeof *engine};
}

static void copy_into(struct buffer *copy, struct bytes bytes)
{
    copy->size = 0;
    buffer_append(copy, bytes);
}

static void set_checkpoint(struct noritake *self)
{
    struct checkpoint *checkpoint = self->checkpoint;
    memcpy(&checkpoint->engine, self, sizeof *self);
    copy_into(&checkpoint->pixels, pixels_of(&self->memory));
    copy_into(&checkpoint->labels, labels_of(&self->memory));
    copy_into(&checkpoint->ram_pictures, buffer_bytes(&self->ram_pictures));
    checkpoint->flash_revision = self->module->storage.revision;
    checkpoint->reply_size = self->module->replies.size;
}

static void shift_time(int64_t *time, int64_t earlier, int64_t shift)
{
    *time += *time == earlier ? 0 : shift;
}

/* Adds `shift` to each timestamp that differs from `earlier`'s. A timestamp that is missing from
 * this list only keeps cycles from being found. */
static void shift_times(struct noritake *engine, const struct noritake *earlier, int64_t shift)
{
    shift_time(&engine->macro.pass_start, earlier->macro.pass_start, shift);
    shift_time(&engine->action.start, earlier->action.start, shift);
    shift_time(&engine->action.due, earlier->action.due, shift);
    shift_time(&engine->display.blink.start, earlier->display.blink.start, shift);
    shift_time(&engine->display.auto_off_due, earlier->display.auto_off_due, shift);
    shift_time(&engine->display.saver_start, earlier->display.saver_start, shift);
}

static bool is_at_checkpoint(const struct noritake *self, int64_t period)
{
    const struct checkpoint *checkpoint = self->checkpoint;
    struct noritake then;
    memcpy(&then, self, sizeof then);
    shift_times(&then, &checkpoint->engine, -period);
    return checkpoint->flash_revision == self->module->storage.revision &&
           checkpoint->reply_size == self->module->replies.size &&
           bytes_equal(members_of(&then), members_of(&checkpoint->engine)) &&
           bytes_equal(labels_of(&self->memory), buffer_bytes(&checkpoint->labels)) &&
           bytes_equal(buffer_bytes(&self->ram_pictures),
                       buffer_bytes(&checkpoint->ram_pictures)) &&
           bytes_equal(pixels_of(&self->memory), buffer_bytes(&checkpoint->pixels));
}

void macro_skip_cycles(struct noritake *self)
{
    struct module *module = self->module;
    const bool is_left_alone =
        module->now < module->horizon && input_backlog(&module->input) == 0 &&
        touch_next_due(self) == TIME_NEVER && panel_next_due(self) == TIME_NEVER;
    if (!is_left_alone || (self->checkpoint && self->checkpoint->horizon != module->horizon))
        macro_drop_checkpoint(self);
    if (!is_left_alone)
        return;
    if (!self->checkpoint)
        self->checkpoint = allocate(1, sizeof *self->checkpoint);

    struct checkpoint *checkpoint = self->checkpoint;
    const uint64_t pass = ++checkpoint->passes;
    const int64_t period = module->now - checkpoint->engine.macro.pass_start;
    checkpoint->horizon = module->horizon;
    if (pass > FIRST_CHECKPOINT && is_at_checkpoint(self, period)) {
        const int64_t skipped = (module->horizon - module->now) / period * period;
        shift_times(self, &checkpoint->engine, skipped);
        module->now += skipped;
        macro_drop_checkpoint(self);
    } else if (pass >= FIRST_CHECKPOINT && (pass & (pass - 1)) == 0) {
        set_checkpoint(self);
    }
}
