/* A module that is merely slow never makes a run fail. Each seed makes an image of timed commands,
 * scrolling text, settings and macros, and flashes it twice over a line with a baud rate, to a
 * module with its real buffer, slow flash and one of the emulator's readings. SEEDS sets the seeds
 * for each family and reading. */
#include "flasher/job.h"
#include "lib/target/encode.h"
#include "tests/flasher/update/rig.h"
#include "tests/support/random_command.h"
#include "tests/support/test.h"

#include <stdlib.h>

enum {
    DEFAULT_SEEDS = 2,
    TIMEOUT_US = 2000000,
    LONGEST_COMMAND_US = 4 * TIMEOUT_US,
    LONGEST_COPY = 4096, /* bytes; at our slowest, a longer write would outlast the time-out */
    SLOWEST_SCROLL = 3,
};

struct wire {
    struct transport transport;
    struct module *module;
};

static struct module *module_of(struct transport *self)
{
    return ((struct wire *)self)->module;
}

static int64_t wire_now(struct transport *self)
{
    return module_time(module_of(self));
}

static void wire_sleep(struct transport *self, int64_t duration)
{
    module_run(module_of(self), wire_now(self) + duration);
}

static void run_to_next_event(struct module *module, int64_t deadline)
{
    const int64_t due = module_next_due(module);
    module_run(module, MIN(due, deadline));
}

static bool wire_write(struct transport *self, struct bytes bytes, int64_t deadline,
                       struct error *error)
{
    struct module *module = module_of(self);
    module_receive(module, bytes);
    while (module_unsent(module) > 0 && wire_now(self) < deadline)
        run_to_next_event(module, deadline);
    if (module_unsent(module) > 0)
        error_set(error, STATUS_NO_ANSWER, "the line takes no more bytes");
    return module_unsent(module) == 0;
}

static bool wire_read(struct transport *self, struct buffer *input, int64_t deadline,
                      struct error *error)
{
    struct module *module = module_of(self);
    const size_t size = input->size;
    for (module_take_replies(module, input); input->size == size && wire_now(self) < deadline;
         module_take_replies(module, input))
        run_to_next_event(module, deadline);
    return true;
}

static bool wire_read_busy(struct transport *self, bool *busy, struct error *error)
{
    *busy = module_is_busy(module_of(self));
    return true;
}

static bool one_in(struct random *random, int count)
{
    return random_between(random, 1, count) == 1;
}

static void put(struct buffer *out, const struct model *model, enum operation operation,
                struct arguments arguments)
{
    struct error error;
    if (model_has(model, operation) && !encode(out, model, operation, &arguments, &error))
        fail_test("%s", error.message);
}

/* Appends a command that takes time. A module that sleeps is not slow, but waits for a touch. */
static void put_timed(struct random *random, const struct model *model, enum place place,
                      struct buffer *out)
{
    struct buffer payload = {0};
    for (;;) {
        const struct command *command = random_command(random, model, place);
        if (command->duration == duration_none || command->forbidden & IN_NORMAL_MODE ||
            command->payload || command->operation == OP_UPPER_BACKGROUND)
            continue;
        const struct arguments arguments =
            random_arguments(random, &(struct context){model}, command, &payload);
        const struct duration duration = command_duration(command, model, &arguments);
        if (!duration.sleeps && arguments.size <= LONGEST_COPY &&
            duration_busy_us(duration) + duration.deaf_us <= LONGEST_COMMAND_US) {
            put(out, model, command->operation, arguments);
            break;
        }
    }
    buffer_free(&payload);
}

static void put_commands(struct random *random, const struct model *model, enum place place,
                         struct buffer *out)
{
    for (int count = random_between(random, 1, 6); count > 0; count--) {
        switch (random_between(random, 0, 6)) {
        case 0:
            put(out, model, OP_HORIZONTAL_SCROLL_MODE, (struct arguments){0});
            break;
        case 1:
            put(out, model, OP_SCROLL_SPEED,
                (struct arguments){.speed = random_between(random, 0, SLOWEST_SCROLL)});
            break;
        case 2:
        case 3:
            buffer_extend(out, (size_t)random_between(random, 1, 120), 'A');
            break;
        default:
            put_timed(random, model, place, out);
        }
    }
}

static struct image random_image(struct random *random, const char *name)
{
    struct image image = {.model = *model_named(name)};
    const struct model *model = &image.model;
    if (model->family->regions->size > 0 && one_in(random, 2))
        image = rig_image(name, random_next(random), 1);
    const struct setting *speed = model_setting_named(model, "scroll_speed");
    if (speed && one_in(random, 2))
        add_switch(&image, speed->number, random_between(random, 1, SLOWEST_SCROLL));
    const bool has_macro = model->macro_slots > 0 && one_in(random, 2);
    if (has_macro) {
        if (image.macros.count == 0)
            APPEND(&image.macros, (struct macro){.number = 1, .idle = 100});
        put_commands(random, model, IN_MACRO, &image.macros.items->data);
        if (!one_in(random, 4))
            add_switch(&image, SWITCH_AUTOSTART, 1);
    }
    for (int parts = random_between(random, 0, 2); parts > 0; parts--) {
        put_commands(random, model, IN_NORMAL_MODE, &image.live);
        if (has_macro && one_in(random, 3))
            put(&image.live, model, OP_RUN_MACRO, (struct arguments){.number = 1, .idle = 100});
    }
    return image;
}

/* Only a query may be lost, and only to a stall, so without stalls no byte may be. */
static void run_trial(const char *name, enum reading reading, uint64_t seed)
{
    struct random random = {seed * (READING_COUNT + 1) + reading};
    struct image image = random_image(&random, name);
    const struct model *model = &image.model;
    const int baud = model->family->default_baud;
    const bool has_flow = one_in(&random, 3);
    const bool stalls = reading == READING_SLOW_FLASH || !one_in(&random, 3);
    const int address = model->family->takes_packets && one_in(&random, 4) ? 5 : NO_ADDRESS;
    struct wire wire = {{wire_write, wire_read, has_flow ? wire_read_busy : NULL, wire_now,
                         wire_sleep, .write_limit = 128},
                        module_create(model)};
    module_connect(wire.module, (struct cable){baud, .lacks_busy_line = !has_flow});
    module_set_address(wire.module, address);
    if (reading < READING_COUNT)
        module_take_reading(wire.module, reading);
    if (stalls && reading != READING_SLOW_FLASH) {
        struct delays delays = {.write_us = random_between(&random, 1000, 1000000)};
        delays.write_us_per_kb = random_between(&random, 0, 20000);
        delays.restart_us = random_between(&random, 0, 1000000);
        module_set_delays(wire.module, delays);
    }

    for (int run = 1; run <= 2; run++) {
        struct connection connection = {&wire.transport, model, baud, address, TIMEOUT_US};
        struct buffer unread = {0};
        struct error error;
        module_take_replies(wire.module, &unread);
        const char *problem = NULL;
        if (!flash(&connection, (struct update_request){&image}, NULL, &error))
            problem = error.message;
        else if (!stalls && module_lost_bytes(wire.module) > 0)
            problem = "bytes were lost";
        if (problem)
            fail_test("seed %d, %s, run %d: %s", (int)seed,
                      reading < READING_COUNT ? reading_at(reading)->name : "usual readings", run,
                      problem);
        buffer_free(&unread);
        connection_free(&connection);
    }
    /* A GT-CP's live stream may copy over its blocks. */
    if (image.live.size == 0 || !model_has(model, OP_COPY_MEMORY))
        assert_true(rig_compare(&(struct rig){.module = wire.module}, &image).whole);
    module_free(wire.module);
    image_free(&image);
}

/* READING_COUNT stands for the usual readings. */
static void never_fails(void **state)
{
    const char *name = *state;
    const char *asked = getenv("SEEDS");
    const uint64_t seeds = asked ? strtoull(asked, NULL, 10) : DEFAULT_SEEDS;
    for (uint64_t seed = 1; seed <= seeds; seed++) {
        for (enum reading reading = 0; reading <= READING_COUNT; reading++) {
            if (reading == READING_COUNT || reading_concerns(reading, model_named(name)))
                run_trial(name, reading, seed);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        {"a_slow_gu_7000_never_fails", never_fails, .initial_state = (char[]){"GU140X16J-7003D"}},
        {"a_slow_gu_d_never_fails", never_fails, .initial_state = (char[]){"GU256X64C-D903M"}},
        {"a_slow_gu_39xx_never_fails", never_fails, .initial_state = (char[]){"GU256X64D-3900"}},
        {"a_slow_gt_cp_never_fails", never_fails, .initial_state = (char[]){"GT480X272A-C903PA"}},
        {"a_slow_lc070_never_fails", never_fails, .initial_state = (char[]){"LC070LA1NB"}},
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
