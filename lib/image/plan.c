#include "lib/image/plan.h"

#include "lib/image/hold.h"
#include "lib/target/decode.h"
#include "lib/target/duration.h"
#include "lib/target/encode.h"
#include "lib/target/rewrite.h"
#include "lib/target/setting.h"

#include <stdio.h>
#include <stdlib.h>

enum { BITS_PER_BYTE_SENT = 10, NO_VALUE = -1, LAST_RANK = 2 };

struct planner;

/* The parts of a plan that depend on the maker's protocol. */
struct plan_ops {
    /* Adds the steps from entering setup mode to the last check. `contents` are the writes of
     * everything but the switches. */
    void (*plan_setup_mode)(struct planner *planner, const struct plan *contents);
    void (*plan_block)(struct planner *planner, const struct block *block);
};

struct planner {
    const struct plan_ops *ops;
    const struct image *image;
    const struct image *previous;
    struct plan *plan;
    struct error *error;
    bool failed;
};

/* Adds a step that sends one command. A failure is kept in the planner, to be checked once. */
static PRINTF_LIKE(5) struct step *add_step(struct planner *planner, enum step_kind kind,
                                            enum operation operation, struct arguments arguments,
                                            const char *what, ...)
{
    const struct model *model = &planner->image->model;
    struct step step = {.kind = kind};
    va_list list;
    va_start(list, what);
    vsnprintf(step.what, sizeof step.what, what, list);
    va_end(list);

    planner->failed =
        planner->failed || !encode(&step.send, model, operation, &arguments, planner->error);
    if (!planner->failed) {
        const struct decoded sent =
            decode(&(struct context){.model = model}, buffer_bytes(&step.send));
        buffer_append(&step.reply, pattern_bytes(&sent.command->reply_header));
        step.busy_ms =
            (int32_t)(command_duration(sent.command, model, &sent.arguments).deaf_us / 1000);
    }
    APPEND(&planner->plan->steps, step);
    return LAST(&planner->plan->steps);
}

/* Returns what an image has at the same place as `block`, or NULL. */
static const struct block *block_in(const struct image *image, const struct block *block)
{
    FOR_EACH (const struct block, other, &image->blocks) {
        if (other->memory == block->memory && other->address == block->address)
            return other;
    }
    return NULL;
}

static bool holds_block(const struct planner *planner, const struct block *block)
{
    const struct block *old = block_in(planner->previous, block);
    return old && bytes_equal(buffer_bytes(&old->data), buffer_bytes(&block->data));
}

static bool holds_macro(const struct planner *planner, const struct macro *macro)
{
    FOR_EACH (const struct macro, old, &planner->previous->macros) {
        if (macro_slot(old) == macro_slot(macro))
            return old->interval == macro->interval && old->idle == macro->idle &&
                   bytes_equal(buffer_bytes(&old->data), buffer_bytes(&macro->data));
    }
    return false;
}

static bool has_setup(const struct image *image, const struct named_bytes *setup)
{
    FOR_EACH (const struct named_bytes, other, &image->setups) {
        if (bytes_equal(buffer_bytes(&other->data), buffer_bytes(&setup->data)))
            return true;
    }
    return false;
}

/* With OP_SAVE_CHARACTERS, one setup item saves the characters that the others define. So if any
 * item has changed, all are sent again. */
static bool holds_setup(const struct planner *planner, const struct named_bytes *setup)
{
    if (!model_has(&planner->image->model, OP_SAVE_CHARACTERS))
        return has_setup(planner->previous, setup);
    FOR_EACH (const struct named_bytes, each, &planner->image->setups) {
        if (!has_setup(planner->previous, each))
            return false;
    }
    return planner->image->setups.count == planner->previous->setups.count;
}

/* Drops the units at either end of a write that the module has already. This is safe only in a
 * region where a write erases nothing. */
static void trim_write(struct arguments *write, struct bytes old, size_t unit)
{
    struct bytes *data = &write->data;
    while (data->size > unit && bytes_start_with(old, bytes_slice(*data, 0, unit))) {
        *data = bytes_from(*data, unit);
        old = bytes_from(old, unit);
        write->address += (int32_t)unit;
    }
    while (data->size > unit && bytes_start_with(bytes_from(old, data->size - unit),
                                                 bytes_from(*data, data->size - unit)))
        data->size -= unit;
}

static void plan_noritake_block(struct planner *planner, const struct block *block)
{
    const struct model *model = &planner->image->model;
    const struct region *region = model_region(model, block->memory, block->address, 1);
    struct arguments arguments = {.address = block->address, .data = buffer_bytes(&block->data)};
    const struct block *old = block_in(planner->previous, block);
    if (old && region->block_size == 0 && block->memory != MEMORY_RAM)
        trim_write(&arguments, buffer_bytes(&old->data), (size_t)region->unit);
    const unsigned address = (unsigned)arguments.address;
    arguments.memory = model_memory_code(model, block->memory, &arguments.address);
    const enum operation operation = arguments.memory == CODE_RAM    ? OP_STORE_RAM_PICTURES
                                     : arguments.memory == CODE_FROM ? OP_STORE_PICTURES
                                                                     : OP_STORE_MEMORY;
    add_step(planner, block->memory == MEMORY_RAM ? STEP_LIVE : STEP_WRITE, operation, arguments,
             "write %s 0x%06X", memory_name(block->memory), address);
}

/* A GU-79xx is in re-write mode for one bank at a time, so that each has a sum of its own. */
static void plan_bank(struct planner *planner, const struct block *block)
{
    struct step step = {.kind = STEP_REWRITE,
                        .busy_ms = (int32_t)((flash_write_us(FROM_BANK_SIZE) + RESTART_US) / 1000)};
    snprintf(step.what, sizeof step.what, "write FROM bank %d in re-write mode",
             block->address / FROM_BANK_SIZE);
    planner->failed =
        planner->failed || !rewrite_encode_bank(&step.send, &planner->image->model, block->address,
                                                buffer_bytes(&block->data), planner->error);
    APPEND(&planner->plan->steps, step);
}

/* Futaba's pictures go in numbered slots. */
static void plan_futaba_block(struct planner *planner, const struct block *block)
{
    const struct region *region =
        model_region(&planner->image->model, block->memory, block->address, 1);
    const struct arguments arguments = {.number = block->address / region->block_size,
                                        .data = buffer_bytes(&block->data)};
    const bool is_part = block->memory == MEMORY_PARTS;
    add_step(planner, STEP_WRITE, is_part ? OP_STORE_PART : OP_STORE_BACKGROUND, arguments,
             "write %s %d", is_part ? "part" : "background", arguments.number);
}

/* Decodes the next command of a valid setup item, and advances `*rest` past it. */
static struct decoded take_command(const struct planner *planner, struct bytes *rest)
{
    const struct decoded decoded =
        decode(&(struct context){.model = &planner->image->model}, *rest);
    *rest = bytes_from(*rest, decoded.size);
    return decoded;
}

static void plan_setup(struct planner *planner, const struct named_bytes *setup)
{
    for (struct bytes rest = buffer_bytes(&setup->data); rest.size > 0;) {
        const struct decoded decoded = take_command(planner, &rest);
        add_step(planner, STEP_WRITE, decoded.command->operation, decoded.arguments, "write the %s",
                 setup->name);
    }
}

/* The comment can be read only in normal mode. */
static void plan_comment_check(struct planner *planner, const struct named_bytes *setup)
{
    for (struct bytes rest = buffer_bytes(&setup->data); rest.size > 0;) {
        const struct decoded decoded = take_command(planner, &rest);
        if (decoded.command->operation != OP_STORE_COMMENT)
            continue;
        struct step *step = add_step(planner, STEP_VERIFY, OP_READ_COMMENT, (struct arguments){0},
                                     "read the comment");
        buffer_append(&step->reply, decoded.arguments.data);
    }
}

static void plan_macro(struct planner *planner, const struct macro *macro)
{
    const struct arguments arguments = {
        .number = macro_slot(macro),
        .interval = macro->interval,
        .idle = macro->idle,
        .data = buffer_bytes(&macro->data),
    };
    if (arguments.number == RAM_MACRO)
        add_step(planner, STEP_LIVE, OP_DEFINE_RAM_MACRO, arguments, "define the RAM macro");
    else
        add_step(planner, STEP_WRITE, OP_STORE_MACRO, arguments, "write macro %d",
                 arguments.number);
}

static void plan_switch(struct planner *planner, int number, int32_t value)
{
    add_step(planner, STEP_WRITE, OP_SET_SWITCH,
             (struct arguments){.number = number, .value = value}, "set switch %d to 0x%02X",
             number, (unsigned)value);
}

static void plan_switch_check(struct planner *planner, int number, int32_t value)
{
    struct step *step = add_step(planner, STEP_VERIFY, OP_READ_SWITCH,
                                 (struct arguments){.number = number}, "read switch %d", number);
    buffer_put(&step->reply, (uint8_t)value);
}

/* The value of each switch, or NO_VALUE where it is unknown or does not matter. */
struct switches {
    int32_t values[SWITCH_LIMIT];
};

static struct switches switches_of(const struct image *image)
{
    struct switches switches;
    for (int number = 0; number < SWITCH_LIMIT; number++) {
        const struct memory_switch *each = image_switch(image, number);
        switches.values[number] = each ? each->value : NO_VALUE;
    }
    return switches;
}

/* Switches are written in order of rank. Autostart comes after everything that its macro may use.
 * The baud rate and parity come last, since a module that has them may stop answering at the
 * present settings. */
static int switch_rank(int number)
{
    if (number == SWITCH_BAUD || number == SWITCH_PARITY)
        return LAST_RANK;
    return number == SWITCH_AUTOSTART ? LAST_RANK - 1 : 0;
}

static void plan_switches(struct planner *planner, const struct switches *wanted,
                          const struct switches *held)
{
    for (int rank = 0; rank <= LAST_RANK; rank++) {
        for (int number = 0; number < SWITCH_LIMIT; number++) {
            const int32_t value = wanted->values[number];
            if (switch_rank(number) == rank && value != NO_VALUE && value != held->values[number])
                plan_switch(planner, number, value);
        }
    }
}

static void plan_switch_checks(struct planner *planner, const struct switches *wanted)
{
    for (int number = 0; number < SWITCH_LIMIT; number++) {
        if (wanted->values[number] != NO_VALUE)
            plan_switch_check(planner, number, wanted->values[number]);
    }
}

bool has_flash_contents(const struct image *image)
{
    FOR_EACH (const struct block, block, &image->blocks) {
        if (block->memory != MEMORY_RAM)
            return true;
    }
    return image->switches.count > 0 || image->setups.count > 0 ||
           (image->macros.count > 0 && macro_slot(LAST(&image->macros)) != RAM_MACRO);
}

/* True if switches are read back after leaving setup mode. That is right for a model that commits
 * them only then, unless the restart starts a Program Macro, or a macro that keeps the host out. */
static bool checks_switches_late(const struct model *model, int32_t autostart, struct hold hold)
{
    return model->family->commits_on_leaving_setup && hold_is_none(hold) &&
           (autostart == NO_VALUE || !(autostart & PROGRAM_MACRO_FLAG));
}

static void plan_entry(struct planner *planner)
{
    add_step(planner, STEP_ENTER_SETUP, OP_SETUP_BEGIN, (struct arguments){0}, "enter setup mode");
}

static void plan_exit(struct planner *planner)
{
    add_step(planner, STEP_LEAVE_SETUP, OP_SETUP_END, (struct arguments){0}, "leave setup mode");
}

/* Plans the writes of everything in flash but the switches. */
static void plan_contents(struct planner *planner)
{
    const struct image *image = planner->image;
    FOR_EACH (const struct block, block, &image->blocks) {
        if (block->memory == MEMORY_RAM || holds_block(planner, block))
            continue;
        planner->ops->plan_block(planner, block);
        LAST(&planner->plan->steps)->block = (size_t)(block - image->blocks.items) + 1;
    }
    FOR_EACH (const struct macro, macro, &image->macros) {
        if (macro_slot(macro) != RAM_MACRO && !holds_macro(planner, macro))
            plan_macro(planner, macro);
    }
    FOR_EACH (const struct named_bytes, setup, &image->setups) {
        if (!holds_setup(planner, setup))
            plan_setup(planner, setup);
    }
}

/* Turns autostart off before the contents change. Pictures reach flash at once. So on a model that
 * commits switches only on leaving setup mode, we must leave and enter again first. */
static void plan_autostart_off(struct planner *planner)
{
    plan_switch(planner, SWITCH_AUTOSTART, 0);
    if (planner->image->model.family->commits_on_leaving_setup) {
        plan_exit(planner);
        plan_entry(planner);
    }
    plan_switch_check(planner, SWITCH_AUTOSTART, 0);
}

static void append_steps(struct planner *planner, const struct plan *steps)
{
    FOR_EACH (const struct step, step, &steps->steps)
        APPEND(&planner->plan->steps, *step);
}

static void plan_noritake_setup_mode(struct planner *planner, const struct plan *contents)
{
    struct switches wanted = switches_of(planner->image);
    struct switches held = switches_of(planner->previous);
    const int32_t autostart = wanted.values[SWITCH_AUTOSTART] != NO_VALUE
                                  ? wanted.values[SWITCH_AUTOSTART]
                                  : held.values[SWITCH_AUTOSTART];
    plan_entry(planner);
    if (contents->steps.count > 0 && held.values[SWITCH_AUTOSTART] > 0) {
        plan_autostart_off(planner);
        held.values[SWITCH_AUTOSTART] = 0;
        wanted.values[SWITCH_AUTOSTART] = autostart;
    }
    append_steps(planner, contents);

    const struct hold hold = hold_merge(autostart_hold(planner->image, autostart),
                                        autostart_hold(planner->previous, autostart));
    const bool late = checks_switches_late(&planner->image->model, autostart, hold);
    plan_switches(planner, &wanted, &held);
    if (!late)
        plan_switch_checks(planner, &wanted);
    plan_exit(planner);
    LAST(&planner->plan->steps)->busy_ms += (int32_t)MIN(hold.deaf_us / 1000, INT32_MAX / 2);
    if (late)
        plan_switch_checks(planner, &wanted);
}

/* Futaba's setup mode can be entered only right after a reset, and there are no switches. */
static void plan_futaba_setup_mode(struct planner *planner, const struct plan *contents)
{
    add_step(planner, STEP_RESET, OP_INITIALIZE, (struct arguments){0}, "reset");
    plan_entry(planner);
    append_steps(planner, contents);
    plan_exit(planner);
    FOR_EACH (const struct named_bytes, setup, &planner->image->setups)
        plan_comment_check(planner, setup);
}

static const struct plan_ops protocols[PROTOCOL_COUNT] = {
    [PROTOCOL_NORITAKE] = {plan_noritake_setup_mode, plan_noritake_block},
    [PROTOCOL_NORITAKE_WRITE_ONLY] = {append_steps, plan_bank},
    [PROTOCOL_NORITAKE_DMA] = {plan_noritake_setup_mode, plan_noritake_block},
    [PROTOCOL_FUTABA] = {plan_futaba_setup_mode, plan_futaba_block},
};

/* The contents are planned first, because the steps before them depend on whether there are any. */
static void plan_flash(struct planner *planner)
{
    struct plan *plan = planner->plan;
    struct plan contents = {0};
    planner->plan = &contents;
    plan_contents(planner);
    planner->plan = plan;
    planner->ops->plan_setup_mode(planner, &contents);
    free(contents.steps.items);
}

static void plan_live_part(struct planner *planner, size_t start, size_t end, int32_t pause_ms)
{
    const struct step step = {
        .kind = STEP_LIVE,
        .what = "send the live stream",
        .send = buffer_copy(bytes_slice(buffer_bytes(&planner->image->live), start, end - start)),
        .pause_ms = pause_ms,
    };
    APPEND(&planner->plan->steps, step);
}

/* Plans what goes to RAM and the screen. It comes after the restart, which would clear both. */
static void plan_live(struct planner *planner)
{
    const struct image *image = planner->image;
    FOR_EACH (const struct block, block, &image->blocks) {
        if (block->memory == MEMORY_RAM)
            planner->ops->plan_block(planner, block);
    }
    FOR_EACH (const struct macro, macro, &image->macros) {
        if (macro_slot(macro) == RAM_MACRO)
            plan_macro(planner, macro);
    }

    size_t sent = 0;
    FOR_EACH (const struct pause, pause, &image->pauses) {
        plan_live_part(planner, sent, (size_t)pause->offset, pause->milliseconds);
        sent = (size_t)pause->offset;
    }
    if (sent < image->live.size)
        plan_live_part(planner, sent, image->live.size, 0);
}

bool plan_make(const struct image *image, struct plan *plan, struct error *error)
{
    return plan_update(image, NULL, plan, error);
}

bool plan_update(const struct image *image, const struct image *previous, struct plan *plan,
                 struct error *error)
{
    const struct image nothing = {0};
    struct planner planner = {&protocols[image->model.family->protocol], image,
                              previous ? previous : &nothing, plan, error};
    *plan = (struct plan){0};
    if (has_flash_contents(image))
        plan_flash(&planner);
    plan_live(&planner);
    if (planner.failed)
        plan_free(plan);
    return !planner.failed;
}

void step_free(struct step *step)
{
    buffer_free(&step->send);
    buffer_free(&step->reply);
}

void plan_free(struct plan *plan)
{
    FOR_EACH (struct step, step, &plan->steps)
        step_free(step);
    free(plan->steps.items);
    *plan = (struct plan){0};
}

bool plan_rewrites(const struct plan *plan)
{
    FOR_EACH (const struct step, step, &plan->steps) {
        if (step->kind == STEP_REWRITE)
            return true;
    }
    return false;
}

void plan_stream(const struct plan *plan, struct buffer *out)
{
    FOR_EACH (const struct step, step, &plan->steps) {
        if (step->kind != STEP_VERIFY)
            buffer_append(out, buffer_bytes(&step->send));
    }
}

enum operation step_operation(const struct model *model, const struct step *step)
{
    if (step->kind == STEP_LIVE)
        return OP_NONE;
    return decode(&(struct context){.model = model}, buffer_bytes(&step->send)).command->operation;
}

double step_seconds(const struct step *step, int baud)
{
    return (double)(step->send.size + step->reply.size) * BITS_PER_BYTE_SENT / baud +
           step->busy_ms / 1000.0 + step->pause_ms / 1000.0;
}
