#include "tests/flasher/update/rig.h"

#include "flasher/job.h"
#include "flasher/protocol/baud.h"
#include "flasher/protocol/memory.h"
#include "lib/target/encode.h"
#include "runtime/emulator/core/engine.h"
#include "tests/support/test.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

enum { READ_STEP_US = 1000, BLOCK_COUNT = 4, SHORT_WRITE_US = 20000 };

uint8_t rig_switch(const struct rig *rig, int number)
{
    return rig->module->storage.switches[number];
}

static void take_line_switches(struct rig *rig)
{
    const struct model *model = module_model(rig->module);
    rig->device = (struct line){0};
    for (int number = SWITCH_BAUD; number <= SWITCH_PARITY; number++)
        line_apply_switch(&rig->device, model,
                          (struct memory_switch){number, rig_switch(rig, number)});
    if (rig->device.baud == 0)
        rig->device.baud = model->family->default_baud;
}

static int64_t rig_now(struct transport *self)
{
    const struct rig *rig = (struct rig *)self;
    return rig->powered_on + module_time(rig->module);
}

void rig_cycle_power(struct rig *rig)
{
    rig->powered_on = rig_now(&rig->transport);
    module_cut_power(rig->module, random_next(&rig->noise) + (uint64_t)rig->run.tear_seed);
    take_line_switches(rig);
}

static void garble_unless_in_tune(struct rig *rig, uint8_t *data, size_t size)
{
    const struct serial_line changed = module_serial_line(rig->module);
    const struct line device =
        changed.baud != 0 ? (struct line){changed.baud, changed.parity} : rig->device;
    if (rig->host.baud == device.baud && rig->host.parity == device.parity)
        return;
    for (size_t i = 0; i < size; i++)
        data[i] = (uint8_t)random_next(&rig->noise) & 0xF8;
}

/* The line's switches take effect as setup mode ends. */
static void deliver(struct rig *rig)
{
    struct passage *run = &rig->run;
    if (run->delayed.size == 0 || rig_now(&rig->transport) < run->delayed_until)
        return;
    garble_unless_in_tune(rig, run->delayed.data, run->delayed.size);
    const struct bytes bytes = buffer_bytes(&run->delayed);
    const struct command *leave = model_command(module_model(rig->module), OP_SETUP_END);
    const bool is_heard = !module_is_stalled(rig->module);
    module_receive(rig->module, bytes);
    module_run(rig->module, module_time(rig->module));
    if (run->tears && module_is_stalled(rig->module)) {
        run->tears = false;
        rig_cycle_power(rig);
    }
    if (is_heard)
        buffer_append(&rig->tail, bytes);
    buffer_consume(&rig->tail, rig->tail.size - MIN(rig->tail.size, leave->opcode.size));
    if (is_heard && bytes_equal(buffer_bytes(&rig->tail), pattern_bytes(&leave->opcode)))
        take_line_switches(rig);
    run->delayed.size = 0;
}

static void rig_sleep(struct transport *self, int64_t duration)
{
    struct rig *rig = (struct rig *)self;
    module_run(rig->module, module_time(rig->module) + duration);
    deliver(rig);
}

static bool is_alive(const struct rig *rig, struct error *error)
{
    if (rig->run.killed)
        error_set(error, STATUS_NO_ANSWER, "killed");
    return !rig->run.killed;
}

static void carry(struct rig *rig, struct bytes bytes)
{
    struct passage *run = &rig->run;
    const size_t lost = run->unplugged || run->killed ? bytes.size : MIN(run->to_drop, bytes.size);
    run->to_drop -= MIN(run->to_drop, lost);
    buffer_append(&run->delayed, bytes_from(bytes, lost));
    rig_sleep(&rig->transport, line_time(&rig->host, bytes.size));
}

static void set_write_time(struct rig *rig, int64_t write_us)
{
    struct delays delays = rig->delays;
    delays.write_us = write_us;
    module_set_delays(rig->module, delays);
}

/* Only a write that takes time can be torn. */
static void prepare_tear(struct rig *rig, int seed)
{
    rig->run.tears = true;
    rig->run.tear_seed = seed;
    set_write_time(rig, MAX(rig->delays.write_us, SHORT_WRITE_US));
}

/* The flasher sees an error instead, so what it then records has to be undone. */
static void kill_flasher(struct passage *run)
{
    run->killed = true;
    run->record_at_kill = record_load(RIG_RECORD);
}

/* `next` is the byte that is about to be sent. */
static void strike(struct rig *rig, const struct fault *fault, uint8_t *next)
{
    struct passage *run = &rig->run;
    // clang-format off
    switch (fault->kind) {
    case FAULT_POWER_LOSS:    rig_cycle_power(rig); /* fall through */
    case FAULT_DROP:          run->to_drop = (size_t)fault->amount; break;
    case FAULT_FLIP:          *next ^= (uint8_t)(1 << fault->amount); break;
    case FAULT_DELAY:         run->delayed_until = rig_now(&rig->transport) + fault->amount * 1000; break;
    case FAULT_LOST_REPLY:    run->replies_to_drop = (size_t)fault->amount; break;
    case FAULT_FLIPPED_REPLY: run->reply_flip = (uint8_t)(1 << fault->amount); break;
    case FAULT_STUCK_BUSY:    run->stuck = true; break;
    case FAULT_UNPLUG:        run->unplugged = true; break;
    case FAULT_KILL:          kill_flasher(run); break;
    case FAULT_SLOW_WRITE:    set_write_time(rig, (int64_t)fault->amount * 1000); break;
    case FAULT_TORN_WRITE:    prepare_tear(rig, fault->amount); break;
    default:                  raise(SIGINT);
    }
    // clang-format on
}

static bool rig_write(struct transport *self, struct bytes bytes, int64_t deadline,
                      struct error *error)
{
    struct rig *rig = (struct rig *)self;
    struct passage *run = &rig->run;
    if (!is_alive(rig, error))
        return false;
    const size_t start = run->sent.size;
    APPEND(&run->starts, start);
    buffer_append(&run->sent, bytes);

    struct buffer wire = buffer_copy(bytes);
    size_t done = 0;
    for (; run->faults_met < rig->faults.count; run->faults_met++) {
        const struct fault *fault = &rig->faults.items[run->faults_met];
        if (fault->at >= run->sent.size)
            break;
        carry(rig, bytes_slice(buffer_bytes(&wire), done, fault->at - start - done));
        done = fault->at - start;
        strike(rig, fault, &wire.data[done]);
    }
    carry(rig, bytes_from(buffer_bytes(&wire), done));
    buffer_free(&wire);
    return is_alive(rig, error);
}

static void hear(struct rig *rig, struct buffer *input)
{
    struct passage *run = &rig->run;
    struct buffer replies = {0};
    module_take_replies(rig->module, &replies);
    garble_unless_in_tune(rig, replies.data, replies.size);
    if (replies.size > 0) {
        replies.data[replies.size - 1] ^= run->reply_flip;
        run->reply_flip = 0;
    }
    const size_t lost = run->unplugged ? replies.size : MIN(run->replies_to_drop, replies.size);
    run->replies_to_drop -= MIN(run->replies_to_drop, lost);
    buffer_append(input, bytes_from(buffer_bytes(&replies), lost));
    rig_sleep(&rig->transport, line_time(&rig->host, replies.size));
    buffer_free(&replies);
}

static bool rig_read(struct transport *self, struct buffer *input, int64_t deadline,
                     struct error *error)
{
    struct rig *rig = (struct rig *)self;
    const size_t size = input->size;
    const int64_t start = rig_now(self);
    for (hear(rig, input); input->size == size && rig_now(self) < deadline; hear(rig, input))
        rig_sleep(self, MIN(READ_STEP_US + rig_now(self) - start, deadline - rig_now(self)));
    return is_alive(rig, error);
}

static bool rig_read_busy(struct transport *self, bool *busy, struct error *error)
{
    const struct rig *rig = (struct rig *)self;
    *busy = rig->run.stuck || (rig->has_busy_line && module_is_stalled(rig->module));
    return true;
}

static bool rig_set_baud(struct transport *self, int baud, struct error *error)
{
    ((struct rig *)self)->host.baud = baud;
    return true;
}

static bool rig_set_parity(struct transport *self, enum parity parity, struct error *error)
{
    ((struct rig *)self)->host.parity = parity;
    return true;
}

struct rig rig_make(const struct image *image, bool flashed)
{
    struct rig rig = {
        .transport = {rig_write, rig_read, rig_read_busy, rig_now, rig_sleep,
                      .write_limit = SIZE_MAX, .set_baud = rig_set_baud,
                      .set_parity = rig_set_parity},
        .module = module_create(&image->model),
    };
    if (flashed) {
        struct plan plan;
        struct buffer stream = {0};
        struct error error;
        assert_true(plan_make(image, &plan, &error));
        plan_stream(&plan, &stream);
        module_receive(rig.module, buffer_bytes(&stream));
        module_run(rig.module, RIG_TIMEOUT_US);
        buffer_free(&stream);
        plan_free(&plan);
    }
    take_line_switches(&rig);
    return rig;
}

static void forget_run(struct rig *rig)
{
    buffer_free(&rig->run.sent);
    buffer_free(&rig->run.delayed);
    free(rig->run.starts.items);
    rig->run = (struct passage){0};
}

void rig_free(struct rig *rig)
{
    forget_run(rig);
    buffer_free(&rig->tail);
    free(rig->faults.items);
    module_free(rig->module);
}

/* Opening a port drops what an earlier run left unread. */
struct error rig_flash(struct rig *rig, struct update_request request)
{
    const struct model *model = &request.image->model;
    forget_run(rig);
    module_take_replies(rig->module, &rig->run.sent);
    rig->run.sent.size = 0;
    rig->host = (struct line){model->family->default_baud};
    module_set_delays(rig->module, rig->delays);

    const struct reporter reporter = {.address = NO_ADDRESS, .tally = &rig->run.tally};
    struct connection connection = {
        &rig->transport,      model, rig->host.baud, NO_ADDRESS, .timeout = RIG_TIMEOUT_US,
        .reporter = &reporter};
    struct error error = {0};
    request.record = RIG_RECORD;
    const bool ok = flash(&connection, request, NULL, &error);
    assert_int_equal(ok, error.status == STATUS_DONE);
    connection_free(&connection);
    if (rig->run.killed)
        record_save(RIG_RECORD, &rig->run.record_at_kill);
    rig->faults.count = 0;
    rig->run.delayed_until = 0;
    rig_sleep(&rig->transport, 0);
    return error;
}

static bool holds_block(const struct storage *storage, const struct block *block)
{
    uint8_t *held = allocate(block->data.size, 1);
    storage_read(storage, block->memory, (size_t)block->address, held, block->data.size);
    const bool same = memcmp(held, block->data.data, block->data.size) == 0;
    free(held);
    return same;
}

struct verdict rig_compare(const struct rig *rig, const struct image *image)
{
    const struct storage *storage = &rig->module->storage;
    bool blocks = true, macros = true, switches = true, comment = true;
    bool readable_blocks = true;
    FOR_EACH (const struct block, block, &image->blocks) {
        const bool is_held = holds_block(storage, block);
        blocks &= is_held;
        readable_blocks &= is_held || !can_read(&image->model, block->memory);
    }
    FOR_EACH (const struct macro, macro, &image->macros) {
        const struct stored_macro *held = &storage->macros[macro->number];
        macros &= bytes_equal(buffer_bytes(&held->data), buffer_bytes(&macro->data)) &&
                  held->interval == macro->interval && held->idle == macro->idle;
    }
    FOR_EACH (const struct memory_switch, each, &image->switches)
        switches &= storage->switches[each->number] == each->value;
    FOR_EACH (const struct named_bytes, setup, &image->setups)
        comment &=
            bytes_equal(buffer_bytes(&storage->files[STORED_COMMENT]),
                        bytes_from(buffer_bytes(&setup->data), setup->data.size - COMMENT_SIZE));
    return (struct verdict){
        .blocks = blocks,
        .readable = switches && comment && readable_blocks,
        .contents = blocks && macros && comment,
        .whole = blocks && macros && comment && switches,
    };
}

void add_switch(struct image *image, int number, int value)
{
    APPEND(&image->switches, (struct memory_switch){number, value});
}

/* Blocks go in the model's first regions of flash, and its last if that is another memory. */
static void add_blocks(struct image *image, uint64_t seed, int version)
{
    const struct region *region = image->model.family->regions;
    int32_t address = 0;
    for (int i = 0; i < BLOCK_COUNT; i++) {
        struct random random = {seed * 100 + (uint64_t)(i == 1 ? 10 + version : i)};
        while (i == BLOCK_COUNT - 1 && region[1].size && model_has(&image->model, OP_READ_MEMORY)) {
            region++;
            address = 0;
        }
        struct block block = {region->memory, region->start + address};
        random_append(&random, &block.data, i == 0 ? 4096 : 1000);
        APPEND(&image->blocks, block);
        address += region->block_size;
        region += region->block_size == 0;
    }
}

struct image rig_image(const char *model, uint64_t seed, int version)
{
    struct image image = {.model = *model_named(model)};
    struct error error;
    add_blocks(&image, seed, version);
    for (int slot = 1; slot <= MIN(2, image.model.macro_slots); slot++) {
        struct macro macro = {.number = slot, .idle = 100};
        buffer_printf(&macro.data, "\vMacro %d of version %d", slot, slot == 2 ? version : 0);
        APPEND(&image.macros, macro);
    }
    if (model_has(&image.model, OP_STORE_COMMENT)) {
        uint8_t text[COMMENT_SIZE] = {'v', (uint8_t)('0' + version)};
        struct named_bytes comment = {copy_string("comment")};
        assert_true(encode(&comment.data, &image.model, OP_STORE_COMMENT,
                           &(struct arguments){.data = {text, sizeof text}}, &error));
        APPEND(&image.setups, comment);
    }
    assert_true(image_validate(&image, &error));
    return image;
}
