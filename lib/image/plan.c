#include "lib/image/plan.h"

#include "lib/target/decode.h"
#include "lib/target/encode.h"
#include "lib/target/setting.h"

#include <stdio.h>
#include <stdlib.h>

enum { BITS_PER_BYTE_SENT = 10 };

struct planner {
    const struct image *image;
    struct plan *plan;
    struct error *error;
    bool failed;
};

int32_t flash_write_ms(size_t size)
{
    return ERASE_MS + (int32_t)(size * WRITE_MS_PER_KB / 1024);
}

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

    if (!planner->failed && encode(&step.send, model, operation, &arguments, planner->error))
        buffer_append(&step.reply, pattern_bytes(&model_command(model, operation)->reply_header));
    else
        planner->failed = true;

    if (kind == STEP_WRITE)
        step.busy_ms = flash_write_ms(arguments.data.size);
    else if (kind == STEP_LEAVE_SETUP || kind == STEP_RESET)
        step.busy_ms = RESTART_MS;
    APPEND(&planner->plan->steps, step);
    return LAST(&planner->plan->steps);
}

static void plan_block(struct planner *planner, const struct block *block)
{
    const struct model *model = &planner->image->model;
    const struct region *region = model_region(model, block->memory, block->address, 1);
    struct arguments arguments = {.address = block->address, .data = buffer_bytes(&block->data)};
    if (region->packing == PACK_IN_SLOTS) {
        const bool is_part = block->memory == MEMORY_PARTS;
        arguments.number = block->address / region->block_size;
        add_step(planner, STEP_WRITE, is_part ? OP_STORE_PART : OP_STORE_BACKGROUND, arguments,
                 "write %s %d", is_part ? "part" : "background", arguments.number);
        return;
    }

    arguments.memory = model_memory_code(model, block->memory, &arguments.address);
    const enum operation operation = arguments.memory == CODE_RAM    ? OP_STORE_RAM_PICTURES
                                     : arguments.memory == CODE_FROM ? OP_STORE_PICTURES
                                                                     : OP_STORE_MEMORY;
    add_step(planner, block->memory == MEMORY_RAM ? STEP_LIVE : STEP_WRITE, operation, arguments,
             "write %s 0x%06X", memory_name(block->memory), (unsigned)block->address);
}

/* Returns the next command of a valid setup item, and takes it off. */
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

static void plan_switches(struct planner *planner)
{
    FOR_EACH (const struct memory_switch, each, &planner->image->switches) {
        add_step(planner, STEP_WRITE, OP_SET_SWITCH,
                 (struct arguments){.number = each->number, .value = each->value},
                 "set switch %d to 0x%02X", each->number, (unsigned)each->value);
    }
}

static void plan_switch_checks(struct planner *planner)
{
    FOR_EACH (const struct memory_switch, each, &planner->image->switches) {
        struct step *step =
            add_step(planner, STEP_VERIFY, OP_READ_SWITCH,
                     (struct arguments){.number = each->number}, "read switch %d", each->number);
        buffer_put(&step->reply, (uint8_t)each->value);
    }
}

static bool has_flash_contents(const struct image *image)
{
    FOR_EACH (const struct block, block, &image->blocks) {
        if (block->memory != MEMORY_RAM)
            return true;
    }
    return image->switches.count > 0 || image->setups.count > 0 ||
           (image->macros.count > 0 && macro_slot(LAST(&image->macros)) != RAM_MACRO);
}

/* Where switches reach flash only as setup mode ends, reading them sooner would prove little. But a
 * Program Macro that starts at the restart does not let the host in again. */
static bool checks_switches_late(const struct image *image)
{
    const struct memory_switch *autostart = image_switch(image, SWITCH_AUTOSTART);
    return image->model.family->commits_on_leaving_setup &&
           !(autostart && autostart->value & PROGRAM_MACRO_FLAG);
}

static void plan_flash(struct planner *planner)
{
    if (planner->image->model.family->setup_follows_reset)
        add_step(planner, STEP_RESET, OP_INITIALIZE, (struct arguments){0}, "reset");
    add_step(planner, STEP_ENTER_SETUP, OP_SETUP_BEGIN, (struct arguments){0}, "enter setup mode");
    FOR_EACH (const struct block, block, &planner->image->blocks) {
        if (block->memory != MEMORY_RAM)
            plan_block(planner, block);
    }
    FOR_EACH (const struct macro, macro, &planner->image->macros) {
        if (macro_slot(macro) != RAM_MACRO)
            plan_macro(planner, macro);
    }
    FOR_EACH (const struct named_bytes, setup, &planner->image->setups)
        plan_setup(planner, setup);

    const bool late = checks_switches_late(planner->image);
    plan_switches(planner);
    if (!late)
        plan_switch_checks(planner);
    add_step(planner, STEP_LEAVE_SETUP, OP_SETUP_END, (struct arguments){0}, "leave setup mode");
    if (late)
        plan_switch_checks(planner);
    FOR_EACH (const struct named_bytes, setup, &planner->image->setups)
        plan_comment_check(planner, setup);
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

/* What lives in RAM comes after the restart, which would wipe it. */
static void plan_live(struct planner *planner)
{
    const struct image *image = planner->image;
    FOR_EACH (const struct block, block, &image->blocks) {
        if (block->memory == MEMORY_RAM)
            plan_block(planner, block);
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
    struct planner planner = {.image = image, .plan = plan, .error = error};
    *plan = (struct plan){0};
    if (has_flash_contents(image))
        plan_flash(&planner);
    plan_live(&planner);
    if (planner.failed)
        plan_free(plan);
    return !planner.failed;
}

void plan_free(struct plan *plan)
{
    FOR_EACH (struct step, step, &plan->steps) {
        buffer_free(&step->send);
        buffer_free(&step->reply);
    }
    free(plan->steps.items);
    *plan = (struct plan){0};
}

void plan_stream(const struct plan *plan, struct buffer *out)
{
    FOR_EACH (const struct step, step, &plan->steps) {
        if (step->kind != STEP_VERIFY)
            buffer_append(out, buffer_bytes(&step->send));
    }
}

double step_seconds(const struct step *step, int baud)
{
    return (double)(step->send.size + step->reply.size) * BITS_PER_BYTE_SENT / baud +
           step->busy_ms / 1000.0 + step->pause_ms / 1000.0;
}
