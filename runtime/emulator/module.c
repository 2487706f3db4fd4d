/* The parts of a module that do not depend on its protocol: the clock, stalls, and touches and port
 * levels. The rest is passed to the engine, the UART or the receiver. */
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
    module->address = module->dip_address = NO_ADDRESS;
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
    buffer_free(&module->uart.queue);
    module->uart = (struct uart){0};
    module->receiver = (struct receiver){0};
    module->stall = (struct stall){0};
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

void module_cut_power(struct module *module, uint64_t seed)
{
    if (module->stall.cause)
        storage_tear_last_write(&module->storage, seed);
    module_power_cycle(module);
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
    if (reading == READING_MEMORY_IS_WIDER && module->readings[reading])
        module_power_cycle(module); /* which makes the display memory */
}

void module_cut_macros(struct module *module, int count)
{
    module->macro_cut = count;
}

void module_set_address(struct module *module, int address)
{
    uint8_t *base = &module->storage.switches[SWITCH_ADDRESS_BASE];
    if (address != NO_ADDRESS && *base == 0 && model_setting(&module->model, SWITCH_ADDRESS_BASE))
        *base = (uint8_t)(address & 0xF0);
    module->dip_address = address;
    module_reset_line(module);
}

int module_packet_address(const struct module *module)
{
    return module->model.family->takes_packets ? module->address : NO_ADDRESS;
}

void module_connect(struct module *module, struct cable cable)
{
    module->cable = cable;
    module->bytes_sent = 0;
    if (cable.baud > 0 && module->buffer_size == 0)
        module->buffer_size = model_receive_buffer(&module->model);
}

int module_baud(const struct module *module)
{
    return module->cable.baud;
}

struct serial_line module_serial_line(const struct module *module)
{
    return module->uart.line;
}

void module_set_receive_buffer(struct module *module, size_t size)
{
    module->buffer_size = size;
}

void module_set_delays(struct module *module, struct delays delays)
{
    module->delays = delays;
}

/* Bytes that come all at once are lost only if the module cannot make room by executing some. */
static void receive_at_once(struct module *module, struct bytes bytes)
{
    module_tell_listener(module, TO_MODULE, bytes, module->now);
    if (bytes.size > receiver_room(module))
        module_run(module, module->now);
    for (size_t room; (room = receiver_room(module)) > 0 && room < bytes.size;) {
        receiver_accept(module, bytes_slice(bytes, 0, room));
        bytes = bytes_from(bytes, room);
        module_run(module, module->now);
    }
    receiver_accept(module, bytes);
}

void module_receive(struct module *module, struct bytes bytes)
{
    module->bytes_sent += bytes.size;
    if (module->cable.baud > 0)
        uart_send(module, bytes);
    else
        receive_at_once(module, bytes);
}

uint64_t module_bytes_sent(const struct module *module)
{
    return module->bytes_sent;
}

size_t module_unsent(const struct module *module)
{
    return uart_unsent(module);
}

size_t module_backlog(const struct module *module)
{
    return uart_unsent(module) + input_backlog(&module->input);
}

bool module_is_busy(const struct module *module)
{
    return receiver_is_busy(module);
}

bool module_is_stalled(const struct module *module)
{
    return module->stall.cause != NULL;
}

size_t module_lost_bytes(const struct module *module)
{
    return module->receiver.lost;
}

void module_end_input(struct module *module)
{
    if (uart_unsent(module) > 0)
        return;
    receiver_end_input(module);
    module->engine->end_input(module->state);
}

void module_take_replies(struct module *module, struct buffer *out)
{
    if (module->replies.size > 0)
        uart_take_replies(module, out);
}

int64_t module_time(const struct module *module)
{
    return module->now;
}

/* A module executes nothing while its transmit buffer is full (DS-1900-0002 5, DS-2007-0009 3.7).
 * Assumed: that buffer is as large as the receive buffer, as it is on a GU-D. */
static inline int64_t engine_next_due(const struct module *module)
{
    if (module->stall.cause)
        return module->stall.end;
    if (module->cable.baud > 0 && uart_replies_waiting(module) > module->buffer_size)
        return TIME_NEVER;
    return module->engine->next_due(module->state);
}

int64_t module_next_due(const struct module *module)
{
    const int64_t engine = engine_next_due(module);
    const int64_t uart = uart_next_due(module);
    return MAX(MIN(engine, uart), module->now);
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

/* Assumed: no specification gives a time. READING_SLOW_FLASH has twice what the flasher expects. */
static int64_t write_time(const struct module *module)
{
    struct delays delays = module->delays;
    if (module->readings[READING_SLOW_FLASH] && delays.write_us + delays.write_us_per_kb == 0)
        delays = (struct delays){.write_us = 100000, .write_us_per_kb = 8000};
    const int64_t size = (int64_t)storage_last_write_size(&module->storage);
    return delays.write_us + delays.write_us_per_kb * size / 1024;
}

/* A write changes the storage at once, and the stall follows. If the power fails before the stall
 * is over, part of the write is undone. */
static inline void step_engine(struct module *module)
{
    if (module->stall.cause) {
        module->stall.cause = NULL;
        return;
    }
    const uint64_t revision = module->storage.revision;
    module->storage.last_write.count = 0;
    module->stall.first_reply = module->replies.size;
    module->engine->step(module->state);
    if (module->storage.revision != revision)
        module_stall(module, write_time(module), "writing its flash");
}

/* Takes the next step if it is due by `until`, and returns whether it was. Of two steps at the same
 * time the engine's is first, so the host sees the busy line as the last byte has left it. */
static bool step(struct module *module, int64_t until, int64_t horizon)
{
    const int64_t engine = engine_next_due(module);
    const int64_t uart = uart_next_due(module);
    const int64_t due = MAX(MIN(engine, uart), module->now);
    if (due > until || due == TIME_NEVER)
        return false;
    advance_clock(module, due);
    module->horizon = module->watcher || uart != TIME_NEVER ? due : horizon;
    if (engine <= due)
        step_engine(module);
    else
        uart_step(module);
    return true;
}

/* The loop of module_run for a module with no cable, which saves it the cost of one. */
static void run_engine_alone(struct module *module, int64_t until)
{
    module->horizon = module->watcher ? module->now : until;
    while (module->now <= until) {
        const int64_t due = engine_next_due(module);
        if (due > until || due == TIME_NEVER)
            return;
        if (due > module->now)
            advance_clock(module, due);
        step_engine(module);
    }
}

void module_run(struct module *module, int64_t until)
{
    if (module->cable.baud == 0 && !module->cable.listener) {
        run_engine_alone(module, until);
    } else {
        while (step(module, until, until))
            continue;
    }
    advance_clock(module, until);
}

void module_settle(struct module *module)
{
    while (module->stall.cause || uart_unsent(module) > 0 ||
           !module->engine->is_settled(module->state))
        step(module, TIME_NEVER, 0);

    /* A macro or a touch panel may never stop sending, so only the replies so far are awaited. */
    const size_t reply_count = module->replies.size;
    while (module->cable.baud > 0 && module->uart.replies_received < reply_count)
        step(module, TIME_NEVER, 0);
}

void module_touch_switch(struct module *module, int number, bool touched)
{
    const uint32_t bit = (uint32_t)1 << (number - 1);
    module->touched = touched ? module->touched | bit : module->touched & ~bit;
}

bool module_is_debouncing(const struct module *module, int number, bool touched)
{
    const uint32_t bit = (uint32_t)1 << (number - 1);
    return ((touched ? module->touched & ~module->sensed : module->sensed & ~module->touched) &
            bit) != 0;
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
