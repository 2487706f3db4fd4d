/* The parts of a module that do not depend on its protocol: the clock, the input queue, packet
 * mode, and touches and port levels. The rest is passed to the engine. */
#include "runtime/emulator/module.h"

#include "runtime/emulator/futaba/futaba.h"
#include "runtime/emulator/noritake/noritake.h"

#include <stdlib.h>
#include <string.h>

static const struct engine *const engines[PROTOCOL_COUNT] = {
    [PROTOCOL_NORITAKE] = &noritake_engine,
    [PROTOCOL_NORITAKE_WRITE_ONLY] = &noritake_engine,
    [PROTOCOL_NORITAKE_DMA] = &noritake_engine,
    [PROTOCOL_FUTABA] = &futaba_engine,
};

struct module *module_create(const struct model *model)
{
    struct module *module = allocate(1, sizeof *module);
    module->model = *model;
    module->address = NO_ADDRESS;
    module->fonts = fonts_create();
    module->engine = engines[model->family->protocol];
    storage_init(&module->storage, &module->model);
    /* Assumed: a port pin that nothing drives reads high. */
    memset(module->port_levels, model->family->port_mask, sizeof module->port_levels);
    module->state = module->engine->power_on(module);
    return module;
}

static void power_off(struct module *module)
{
    module->engine->power_off(module->state);
    buffer_free(&module->input.queue);
    buffer_free(&module->input.packet);
    module->input = (struct input){0};
    buffer_free(&module->replies);
    FOR_EACH (struct remark, remark, &module->remarks)
        free(remark->text);
    module->remarks.count = 0;
    memset(module->remark_counts, 0, sizeof module->remark_counts);
}

void module_free(struct module *module)
{
    if (!module)
        return;
    power_off(module);
    free(module->remarks.items);
    storage_free(&module->storage);
    fonts_free(module->fonts);
    free(module);
}

void module_power_cycle(struct module *module)
{
    power_off(module);
    module->now = 0;
    module->horizon = 0;
    module->skips_autostart = false;
    module->state = module->engine->power_on(module);
}

void module_skip_autostart(struct module *module)
{
    module->skips_autostart = true;
}

const struct model *module_model(const struct module *module)
{
    return &module->model;
}

uint64_t module_flash_revision(const struct module *module)
{
    return module->storage.revision;
}

void module_take_reading(struct module *module, enum reading reading)
{
    module->readings[reading] = reading_concerns(reading, &module->model);
}

void module_cut_macros(struct module *module, int count)
{
    module->macro_cut = count;
}

void module_set_address(struct module *module, int address)
{
    module->address = address;
}

int module_packet_address(const struct module *module)
{
    return module->model.family->takes_packets ? module->address : NO_ADDRESS;
}

static void enqueue(struct input *input, struct bytes bytes)
{
    /* Moving the rest down only when half is taken keeps the cost per byte constant. */
    if (input->taken > input->queue.size / 2) {
        buffer_consume(&input->queue, input->taken);
        input->discarded += input->taken;
        input->seen -= input->taken;
        input->taken = 0;
    }
    buffer_append(&input->queue, bytes);
}

static void remark_on_packet(struct module *module, enum remark_kind kind, const char *what)
{
    module_add_remark(module, kind, "byte %zu on the line: %s", module->input.packet_offset, what);
}

static void receive_packets(struct module *module, struct bytes bytes)
{
    struct input *input = &module->input;
    buffer_append(&input->packet, bytes);
    struct bytes rest = buffer_bytes(&input->packet);
    bool in_noise = false;
    for (struct packet packet; (packet = packet_read(rest)).kind != PACKET_INCOMPLETE;) {
        if (packet.kind == PACKET_GOOD && module_is_addressed(module, packet.address)) {
            enqueue(input, packet.data);
        } else if (packet.kind == PACKET_DAMAGED) {
            remark_on_packet(module, REMARK_REFUSED,
                             "the packet has a wrong length, ETX or check byte");
        } else if (packet.kind == PACKET_NOISE && rest.data[0] != 0x00 && !in_noise) {
            remark_on_packet(module, REMARK_REFUSED, "bytes outside a packet are ignored");
            in_noise = true;
        }
        in_noise &= packet.kind == PACKET_NOISE;
        input->packet_offset += packet.size;
        rest = bytes_from(rest, packet.size);
    }
    buffer_consume(&input->packet, input->packet.size - rest.size);
}

void module_receive(struct module *module, struct bytes bytes)
{
    if (module_packet_address(module) != NO_ADDRESS)
        receive_packets(module, bytes);
    else
        enqueue(&module->input, bytes);
}

size_t module_backlog(const struct module *module)
{
    return input_backlog(&module->input);
}

void module_end_input(struct module *module)
{
    if (module->input.packet.size > 0)
        remark_on_packet(module, REMARK_UNFINISHED, "the bytes end inside a packet");
    module->engine->end_input(module->state);
}

void module_take_replies(struct module *module, struct buffer *out)
{
    buffer_append(out, buffer_bytes(&module->replies));
    module->replies.size = 0;
}

int64_t module_time(const struct module *module)
{
    return module->now;
}

int64_t module_next_due(const struct module *module)
{
    const int64_t due = module->engine->next_due(module->state);
    return MAX(due, module->now);
}

void module_watch(struct module *module, struct watcher *watcher)
{
    module->watcher = watcher;
}

static void advance_clock(struct module *module, int64_t time)
{
    for (struct watcher *watcher = module->watcher; watcher && watcher->due < time;) {
        module->now = MAX(module->now, watcher->due);
        watcher->look(watcher, module, time);
    }
    module->now = MAX(module->now, time);
}

void module_run(struct module *module, int64_t until)
{
    module->horizon = module->watcher ? module->now : until;
    for (int64_t due; (due = module_next_due(module)) <= until && due != TIME_NEVER;) {
        advance_clock(module, due);
        module->engine->step(module->state);
    }
    advance_clock(module, until);
}

void module_settle(struct module *module)
{
    while (!module->engine->is_settled(module->state)) {
        advance_clock(module, module_next_due(module));
        module->engine->step(module->state);
    }
}

void module_touch_switch(struct module *module, int number, bool touched)
{
    const uint32_t bit = (uint32_t)1 << (number - 1);
    module->touched = touched ? module->touched | bit : module->touched & ~bit;
}

void module_drive_port(struct module *module, int port, uint8_t levels)
{
    module->port_levels[port] = levels;
    module->engine->sense(module->state);
}

void module_touch(struct module *module, int finger, int x, int y)
{
    module->fingers[finger - 1] = (struct finger){true, x, y};
    module->engine->sense(module->state);
}

void module_release(struct module *module, int finger)
{
    module->fingers[finger - 1].down = false;
    module->engine->sense(module->state);
}

struct screen module_screen(const struct module *module)
{
    struct screen screen = {
        .canvas = canvas_make(module->model.width, module->model.height),
        .monochrome = module->model.color_bits == 1,
    };
    module->engine->show(module->state, &screen);
    return screen;
}

const struct remark *module_remark(const struct module *module, size_t index)
{
    return index < module->remarks.count ? &module->remarks.items[index] : NULL;
}
