/* A module that is merely slow never makes a run fail. Each seed makes two images of timed
 * commands, scrolling text, settings and macros: one from the command tables, and one from a random
 * source. It flashes each twice over a line with a baud rate, to a module with its real buffer,
 * slow flash and one of the emulator's readings. SEEDS sets the seeds for each family and reading.
 */
#include "flasher/job.h"
#include "lib/target/encode.h"
#include "tests/compiler/grammar.h"
#include "tests/compiler/trial.h"
#include "tests/flasher/update/rig.h"
#include "tests/support/random_command.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    DEFAULT_SEEDS = 1,
    TIMEOUT_US = 2000000,
    LONGEST_COMMAND_US = 4 * TIMEOUT_US,
    LONGEST_COPY = 4096, /* bytes; at our slowest, a longer write would outlast the time-out */
    SLOWEST_SCROLL = 3,
    ATTEMPT_LIMIT = 20,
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

enum {
    NORITAKE = 1 << 1,
    STORES = 1 << 2,
    TRANSITIONS = 1 << 3,
    OUTLINES = 1 << 4,
    SETS_SPEED = 1 << 5,
    IS_LIVE = 1 << 6,
};

/* Many of these take longer than the time-out. */
static const struct rule rules[] = {
    {'w', "Frost is forecast for Tuesday night. "},
    {'w', "$w$w", DEEP},
    {'s', "text(\"$w\");"},
    {'s', "text(\"$w$w\");", NORITAKE},
    {'s', "wait(${1,12} * 500ms);"},
    {'s', "fill(${0,60}, ${0,8}, ${1,60}, ${1,8});"},
    {'s', "draw(mark, ${0,60}, 0);"},
    {'s', "clear();"},
    {'s', "initialize();", IS_LIVE},
    {'s', "for i in 0..${1,4} { $s }", DEEP},
    {'s', "horizontal_scroll_mode();", NORITAKE},
    {'s', "scroll_speed(${0,31});", NORITAKE},
    {'s', "magnify(${1,4}, 1);", NORITAKE},
    {'s', "blink(blank, 500ms, 500ms, count: ${0,60});", NORITAKE},
    {'s', "scroll(1, count: ${1,400}, time: 28ms);", NORITAKE},
    {'s', "random_action(${1,16}, 0x800);", TRANSITIONS},
    {'s', "outline_font(japanese);", OUTLINES},
    {'s', "fade_out(${1,10} * 1s);", OUTLINES},
    {'S', "$s\n"},
    {'S', "$s $s $s\n"},
    {'S', "$s $s $s $s $s $s\n"},
    {'L', "$S", .gives = IS_LIVE},
    {'O', ""},
    {'O', "setting scroll_speed = ${0,31};\n", SETS_SPEED},
    {'P', "$O $L"},
    {'P', "$O macro m { $S } $L run(m);", NORITAKE},
    {'P', "$O macro m (autostart: true) { $S }", STORES},
    {'P', "$O macro m (autostart: true) { $S } $L", STORES},
    {0},
};

static unsigned grammar_flags(const struct model *model)
{
    return (model_has(model, OP_BLINK) ? NORITAKE : 0U) | (model->macro_slots > 0 ? STORES : 0U) |
           (model_has(model, OP_RANDOM) ? TRANSITIONS : 0U) |
           (model_has(model, OP_OUTLINE_SIZE) ? OUTLINES : 0U) |
           (model_setting_named(model, "scroll_speed") ? SETS_SPEED : 0U);
}

/* A source may be refused, as for a macro that is too long. Another is then tried. */
static struct trial compile_random_source(struct random *random, const char *name)
{
    write_input("mark.pbm", buffer_copy(bytes_of_string("P1 5 3 10110 01001 11100\n")));
    for (int attempt = 1;; attempt++) {
        struct buffer source = {0};
        grammar_expand(random, rules, "image mark = \"mark.pbm\";\n$P",
                       grammar_flags(model_named(name)), 2, &source);
        struct trial trial =
            trial_run_with(name, buffer_string(&source), (struct trial_options){.optimizes = true});
        buffer_free(&source);
        if (trial.is_built)
            return trial;
        if (attempt == ATTEMPT_LIMIT)
            fail_test("no source compiles: %s", trial.messages);
        trial_free(&trial);
    }
}

struct bench {
    struct wire wire;
    int address;
    bool stalls;
};

static struct bench random_bench(struct random *random, const struct model *model,
                                 enum reading reading)
{
    const bool has_flow = one_in(random, 3);
    struct bench bench = {{{wire_write, wire_read, has_flow ? wire_read_busy : NULL, wire_now,
                            wire_sleep, .write_limit = 128},
                           module_create(model)}};
    struct module *module = bench.wire.module;
    bench.stalls = reading == READING_SLOW_FLASH || !one_in(random, 3);
    bench.address = model->family->takes_packets && one_in(random, 4) ? 5 : NO_ADDRESS;
    module_connect(module,
                   (struct cable){model->family->default_baud, .lacks_busy_line = !has_flow});
    module_set_address(module, bench.address);
    if (reading < READING_COUNT)
        module_take_reading(module, reading);
    if (bench.stalls && reading != READING_SLOW_FLASH) {
        struct delays delays = {.write_us = random_between(random, 1000, 1000000)};
        delays.write_us_per_kb = random_between(random, 0, 20000);
        delays.restart_us = random_between(random, 0, 1000000);
        module_set_delays(module, delays);
    }
    return bench;
}

/* Only a query may be lost, and only to a stall, so without stalls no byte may be. */
static bool flash_once(struct bench *bench, const struct image *image, struct error *error)
{
    const struct model *model = &image->model;
    struct module *module = bench->wire.module;
    struct connection connection = {&bench->wire.transport, model, model->family->default_baud,
                                    bench->address, TIMEOUT_US};
    struct buffer unread = {0};
    module_take_replies(module, &unread);
    buffer_free(&unread);
    const bool ok =
        flash(&connection, (struct update_request){image, .record = RIG_RECORD}, NULL, error);
    connection_free(&connection);
    /* A GT-CP's live stream may copy over its blocks. */
    const bool may_differ = image->live.size > 0 && model_has(model, OP_COPY_MEMORY);
    if (!ok)
        return false;
    if (!bench->stalls && module_lost_bytes(module) > 0)
        error_set(error, STATUS_NOT_VERIFIED, "bytes were lost");
    else if (!may_differ && !rig_compare(&(struct rig){.module = module}, image).whole)
        error_set(error, STATUS_NOT_VERIFIED, "the flash is wrong");
    else
        return true;
    return false;
}

/* Each run meets what the one before has left. Nothing tells of that on a module that cannot reply,
 * so there the power is cycled between the two images. */
static void run_trial(const char *name, enum reading reading, uint64_t seed)
{
    struct random random = {seed * (READING_COUNT + 1) + reading};
    struct image made = random_image(&random, name);
    struct trial compiled = compile_random_source(&random, name);
    struct bench bench = random_bench(&random, &made.model, reading);
    const struct image *images[] = {&made, &compiled.image};
    unlink(RIG_RECORD);
    for (size_t run = 0; run < 4; run++) {
        struct error error;
        if (run == 2 && !model_replies(&made.model))
            module_cut_power(bench.wire.module, 0);
        if (!flash_once(&bench, images[(run / 2 + seed + reading) % 2], &error))
            fail_test("seed %d, %s, run %zu: %s", (int)seed,
                      reading < READING_COUNT ? reading_at(reading)->name : "usual readings",
                      run + 1, error.message);
    }
    module_free(bench.wire.module);
    trial_free(&compiled);
    image_free(&made);
}

/* READING_COUNT stands for the usual readings. */
static void try_family(const char *name)
{
    for (uint64_t seed = 1; seed <= seed_count(DEFAULT_SEEDS); seed++) {
        for (enum reading reading = 0; reading <= READING_COUNT; reading++) {
            if (reading == READING_COUNT || reading_concerns(reading, model_named(name)))
                run_trial(name, reading, seed);
        }
    }
}

static void a_slow_gu_7000_never_fails(void **state)
{
    try_family("GU140X16J-7003D");
    try_family("GU140X16J-7000");
}

static void a_slow_gu_d_never_fails(void **state)
{
    try_family("GU256X64C-D903M");
}

static void a_slow_gu_39xx_never_fails(void **state)
{
    try_family("GU256X64D-3900");
}

static void a_slow_gu_3900b_never_fails(void **state)
{
    try_family("GU256X64D-3900B");
}

static void a_slow_gt_cp_never_fails(void **state)
{
    try_family("GT480X272A-C903PA");
}

static void a_slow_lc070_never_fails(void **state)
{
    try_family("LC070LA1NB");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(a_slow_gu_7000_never_fails), SCRATCH_TEST(a_slow_gu_d_never_fails),
        SCRATCH_TEST(a_slow_gu_39xx_never_fails), SCRATCH_TEST(a_slow_gu_3900b_never_fails),
        SCRATCH_TEST(a_slow_gt_cp_never_fails),   SCRATCH_TEST(a_slow_lc070_never_fails),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
