#include "flasher/update/verify.h"

#include "flasher/update/record.h"
#include "lib/target/encode.h"

#include <stdlib.h>

/* In bytes: the unit of status 20h, and the size of a sum (DS-1900-0002 5.2.10.7). */
enum { SUM_UNIT = 0x10000, SUM_SIZE = 4 };

bool read_switch(struct connection *connection, int number, uint8_t *value, struct error *error)
{
    struct bytes data;
    if (!connection_ask(connection, OP_READ_SWITCH, &(struct arguments){.number = number}, &data,
                        error))
        return false;
    *value = data.data[0];
    return true;
}

bool can_read(const struct model *model, enum memory memory)
{
    return memory != MEMORY_RAM && model_has(model, OP_READ_MEMORY);
}

bool can_sum(const struct model *model, enum memory memory)
{
    return memory == MEMORY_FROM && model_has(model, OP_READ_FROM2_CHECKSUM);
}

static struct memory_range range_of(const struct block *block)
{
    return (struct memory_range){block->memory, block->address, (int32_t)block->data.size};
}

static struct arguments read_arguments(const struct model *model, struct memory_range range)
{
    struct arguments arguments = {.address = range.address, .size = range.size};
    arguments.memory = model_memory_code(model, range.memory, &arguments.address);
    return arguments;
}

bool read_memory(struct connection *connection, struct memory_range range, struct bytes *data,
                 struct error *error)
{
    const struct arguments arguments = read_arguments(connection->model, range);
    return connection_ask(connection, OP_READ_MEMORY, &arguments, data, error);
}

/* Assumed: a checksum is the sum of the bytes, in 32 bits, high byte first. */
uint32_t sum_of(struct bytes bytes)
{
    uint32_t sum = 0;
    for (size_t i = 0; i < bytes.size; i++)
        sum += bytes.data[i];
    return sum;
}

bool read_sum(struct connection *connection, const struct model *model, struct memory_range range,
              uint32_t *sum, struct error *error)
{
    const struct model *spoken = connection->model;
    const struct arguments arguments = {.address = range.address, .size = range.size};
    struct bytes data;
    connection->model = model;
    const bool ok = connection_ask(
        connection, can_sum(model, range.memory) ? OP_READ_FROM2_CHECKSUM : OP_READ_CHECKSUM,
        &arguments, &data, error);
    connection->model = spoken;
    if (ok)
        *sum = read_big(data.data, SUM_SIZE);
    return ok;
}

/* A block of a valid image is in range, so its query can be encoded. */
static struct step check_step(const struct model *model, const struct block *block, bool by_sum)
{
    const enum operation operation = by_sum ? OP_READ_FROM2_CHECKSUM : OP_READ_MEMORY;
    const struct memory_range range = range_of(block);
    const struct arguments arguments =
        by_sum ? (struct arguments){.address = range.address, .size = range.size}
               : read_arguments(model, range);
    struct step step = {.kind = STEP_VERIFY};
    struct error ignored;
    encode(&step.send, model, operation, &arguments, &ignored);
    snprintf(step.what, sizeof step.what, "%s %s 0x%06X", by_sum ? "sum" : "read back",
             memory_name(block->memory), (unsigned)block->address);
    buffer_append(&step.reply, pattern_bytes(&model_command(model, operation)->reply_header));
    if (by_sum)
        buffer_put_big(&step.reply, sum_of(buffer_bytes(&block->data)), SUM_SIZE);
    else
        buffer_append(&step.reply, buffer_bytes(&block->data));
    return step;
}

static void step_free(struct step *step)
{
    buffer_free(&step->send);
    buffer_free(&step->reply);
}

/* How a sum is formed is only assumed, so the bytes settle a mismatch. */
bool verify_block(struct performer *performer, const struct model *model, const struct block *block,
                  enum verify verify, struct error *error)
{
    const struct memory_range range = range_of(block);
    if (verify != VERIFY_FULL && can_sum(model, block->memory)) {
        uint32_t sum;
        if (!read_sum(performer->connection, model, range, &sum, error))
            return false;
        if (sum == sum_of(buffer_bytes(&block->data)))
            return true;
    }
    struct step step = check_step(model, block, false);
    const bool ok = performer_step(performer, &step, error);
    step_free(&step);
    return ok;
}

/* Returns the stretch whose sum takes in a block; of no size if there is none.
 * Assumed: status 20h counts from the start of the pictures. Nothing fails if it does not. */
static struct memory_range summed_range(const struct model *model, const struct block *block)
{
    if (can_sum(model, block->memory))
        return range_of(block);
    if (block->memory != MEMORY_FROM || can_read(model, block->memory) ||
        !model_has(model, OP_READ_CHECKSUM))
        return (struct memory_range){0};
    return (struct memory_range){MEMORY_FROM, block->address - block->address % SUM_UNIT, SUM_UNIT};
}

static uint64_t fingerprint_add(uint64_t fingerprint, uint32_t sum)
{
    return digest_add(fingerprint, (struct bytes){(const uint8_t *)&sum, sizeof sum});
}

/* Returns the sum of a place that is blank but for the image. */
static uint32_t expected_sum(const struct image *image, struct memory_range range)
{
    uint32_t sum = (uint32_t)range.size * BLANK_BYTE;
    FOR_EACH (const struct block, block, &image->blocks) {
        if (block->memory == range.memory && block->address >= range.address &&
            block->address < range.address + range.size)
            sum += sum_of(buffer_bytes(&block->data)) - (uint32_t)block->data.size * BLANK_BYTE;
    }
    return sum;
}

bool read_sums(struct connection *connection, const struct model *model, const struct image *image,
               const struct block *only, struct sums *sums, struct error *error)
{
    *sums = (struct sums){.agree = true};
    int32_t last = -1;
    FOR_EACH (const struct block, block, &image->blocks) {
        if ((only && block != only) || block->memory == MEMORY_RAM)
            continue;
        const struct memory_range range = summed_range(model, block);
        sums->agree &= range.size > 0 || !only;
        if (range.size == 0 || range.address == last)
            continue;
        last = range.address;
        uint32_t sum;
        if (!read_sum(connection, model, range, &sum, error))
            return false;
        sums->agree &= sum == expected_sum(image, range);
        sums->fingerprint = fingerprint_add(sums->fingerprint, sum);
    }
    return true;
}

bool sums_match(const struct sums *sums, const struct model *model, const struct image *image,
                const struct image *contents)
{
    uint64_t fingerprint = 0;
    int32_t last = -1;
    FOR_EACH (const struct block, block, &image->blocks) {
        const struct memory_range range = summed_range(model, block);
        if (range.size == 0 || range.address == last)
            continue;
        last = range.address;
        fingerprint = fingerprint_add(fingerprint, expected_sum(contents, range));
    }
    return fingerprint == sums->fingerprint;
}

static bool writes_block(const struct plan *plan, size_t number)
{
    FOR_EACH (const struct step, step, &plan->steps) {
        if (step->block == number)
            return true;
    }
    return false;
}

/* A write whose address was damaged spoils some other block. So blocks are checked only once all
 * are written, and those that were left alone are checked too where a sum makes that cheap. */
static void add_block_checks(struct plan *checked, const struct plan *plan,
                             const struct image *image, const struct model *model,
                             enum verify verify)
{
    for (size_t i = 0; i < image->blocks.count; i++) {
        const struct block *block = &image->blocks.items[i];
        const bool written = writes_block(plan, i + 1);
        const bool by_sum = can_sum(model, block->memory) && verify != VERIFY_FULL;
        if (!can_read(model, block->memory) || !(written || by_sum))
            continue;
        APPEND(&checked->steps, check_step(model, block, by_sum));
        LAST(&checked->steps)->block = i + 1;
    }
}

/* Appends a copy of the plan's first step of a kind. */
static void repeat_step(struct plan *plan, enum step_kind kind)
{
    size_t index = 0;
    while (plan->steps.items[index].kind != kind)
        index++;
    struct step step = plan->steps.items[index];
    step.send = buffer_copy(buffer_bytes(&step.send));
    step.reply = buffer_copy(buffer_bytes(&step.reply));
    APPEND(&plan->steps, step);
}

/* Switches that were read after the restart may still be the uncommitted ones, if the request to
 * leave was lost. Entering again shows that it was not, and the second restart brings back the
 * power-on macro that reading has ended. */
static void add_second_visit(struct plan *plan)
{
    repeat_step(plan, STEP_ENTER_SETUP);
    repeat_step(plan, STEP_LEAVE_SETUP);
}

void plan_checks(struct plan *plan, const struct image *image, const struct model *model,
                 enum verify verify)
{
    const struct step *last_block = NULL;
    const struct step *last_stored = NULL; /* of the steps before the live stream */
    bool staged = false;
    FOR_EACH (const struct step, step, &plan->steps) {
        last_block = step->block ? step : last_block;
        last_stored = step->kind != STEP_LIVE ? step : last_stored;
        staged |= step->kind == STEP_WRITE && !step->block;
    }
    /* A check just before leaving is the plan's sign that a Program Macro is about to start. */
    const bool revisit =
        last_stored && model->family->commits_on_leaving_setup &&
        (last_stored->kind == STEP_VERIFY || (staged && last_stored[-1].kind != STEP_VERIFY));

    struct plan checked = {0};
    FOR_EACH (struct step, step, &plan->steps) {
        if (verify == VERIFY_NONE && step->kind == STEP_VERIFY)
            step_free(step);
        else
            APPEND(&checked.steps, *step);
        if (verify != VERIFY_NONE && step == last_block)
            add_block_checks(&checked, plan, image, model, verify);
        if (verify != VERIFY_NONE && step == last_stored && revisit)
            add_second_visit(&checked);
    }
    free(plan->steps.items);
    *plan = checked;
}
