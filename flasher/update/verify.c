#include "flasher/update/verify.h"

#include "flasher/update/checksum.h"
#include "lib/target/encode.h"

#include <stdlib.h>

enum { END_SIZE = 32 }; /* bytes */

/* A block of a valid image is in range, so its query can be encoded. */
static struct step check_step(const struct model *model, const struct block *block, bool by_sum)
{
    const enum operation operation = by_sum ? OP_READ_FROM2_CHECKSUM : OP_READ_MEMORY;
    const struct memory_range range = range_of(block);
    const struct arguments arguments =
        by_sum ? (struct arguments){.address = range.address, .size = range.size}
               : read_memory_arguments(model, range);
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

/* The checksum's formula is only assumed, so after a mismatch the bytes themselves are compared. */
bool verify_block(struct performer *performer, const struct model *model, const struct block *block,
                  enum verify verify, struct error *error)
{
    const struct memory_range range = range_of(block);
    if (verify != VERIFY_FULL && can_sum(model, block->memory)) {
        uint32_t sum;
        bool answered;
        if (!try_sum(performer->connection, model, range, &sum, &answered, error))
            return false;
        if (answered && sum == sum_of(buffer_bytes(&block->data)))
            return true;
    }
    struct step step = check_step(model, block, false);
    const bool ok = performer_step(performer, &step, error);
    step_free(&step);
    return ok;
}

bool verify_block_end(struct performer *performer, const struct model *model,
                      const struct block *block, struct error *error)
{
    const size_t start = block->data.size - MIN(block->data.size, END_SIZE);
    struct block end = {block->memory, block->address + (int32_t)start};
    buffer_append(&end.data, bytes_from(buffer_bytes(&block->data), start));
    const bool ok = verify_block(performer, model, &end, VERIFY_FULL, error);
    buffer_free(&end.data);
    return ok;
}

static bool writes_block(const struct plan *plan, size_t number)
{
    FOR_EACH (const struct step, step, &plan->steps) {
        if (step->block == number)
            return true;
    }
    return false;
}

/* A write whose address was damaged spoils some other block. So blocks are checked only after all
 * are written, and unchanged blocks are checked too if a checksum makes that cheap. */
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

/* Enters and leaves setup mode once more. If the request to leave was lost, the switches that we
 * read back were still uncommitted, and only an acknowledged entry rules that out. The second
 * restart also starts the power-on macro, which reading has ended. */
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
    /* If the plan checks switches just before leaving setup mode, a macro is about to start that
     * keeps the host out. */
    const bool revisit =
        last_stored && model->family->commits_on_leaving_setup &&
        (last_stored->kind == STEP_VERIFY || (staged && last_stored[-1].kind != STEP_VERIFY));

    struct plan checked = {0};
    FOR_EACH (struct step, step, &plan->steps) {
        step->is_read_back = verify != VERIFY_NONE && step->block &&
                             can_read(model, image->blocks.items[step->block - 1].memory);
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

struct counts {
    size_t writes, live;
    size_t unread;                      /* all writes but switches, comment and general memory */
    size_t blocks, macros, others;      /* written */
    size_t summed, read, comments_read; /* checked */
};

static struct counts count_steps(const struct model *model, const struct plan *plan)
{
    struct counts counts = {0};
    FOR_EACH (const struct step, step, &plan->steps) {
        const enum operation operation = step_operation(model, step);
        counts.live += step->kind == STEP_LIVE;
        counts.summed += operation == OP_READ_FROM2_CHECKSUM;
        counts.read += operation == OP_READ_MEMORY;
        counts.comments_read += operation == OP_READ_COMMENT;
        if (step->kind != STEP_WRITE)
            continue;
        counts.writes++;
        counts.unread += operation != OP_SET_SWITCH && operation != OP_STORE_COMMENT &&
                         operation != OP_STORE_MEMORY;
        if (step->block)
            counts.blocks++;
        else if (operation == OP_STORE_MACRO)
            counts.macros++;
        else if (operation != OP_SET_SWITCH && operation != OP_STORE_COMMENT)
            counts.others++;
    }
    return counts;
}

static void report_count(const struct connection *connection, enum report_kind kind, size_t count,
                         const char *one, const char *many, const char *how)
{
    if (count > 0)
        report(connection->reporter, kind, "%zu %s, %s", count, count == 1 ? one : many, how);
}

/* Returns how many of the image's blocks and macros in flash were not sent. */
static size_t count_skipped(const struct image *image, const struct counts *counts)
{
    size_t stored = 0;
    FOR_EACH (const struct block, block, &image->blocks)
        stored += block->memory != MEMORY_RAM;
    FOR_EACH (const struct macro, macro, &image->macros)
        stored += macro_slot(macro) != RAM_MACRO;
    return stored - counts->blocks - counts->macros;
}

void report_verification(const struct connection *connection, const struct plan *plan,
                         const struct image *image, const struct model *model, enum verify verify,
                         struct verified verified)
{
    static const char unreadable[] = "which no command returns";
    static const char unread[] = "which nothing read back";
    const struct counts counts = count_steps(model, plan);
    if (!connection_gets_replies(connection)) {
        if (plan_rewrites(plan))
            report(connection->reporter, REPORT_VERIFIED, "each bank of FROM, by the module's sum");
        report(connection->reporter, REPORT_UNVERIFIED, "everything%s, since nothing answers",
               plan_rewrites(plan) ? " else" : "");
        return;
    }
    const bool reads = verify != VERIFY_NONE;
    report_count(connection, REPORT_VERIFIED, counts.writes, "write", "writes",
                 protocol_of(model)->acknowledges_writes ? "each acknowledged"
                                                         : "with the module in step after each");
    report_count(connection, REPORT_VERIFIED, counts.summed, "block", "blocks", "by checksum");
    report_count(connection, REPORT_VERIFIED, counts.read, "block", "blocks", "byte for byte");
    report_count(connection, REPORT_VERIFIED, counts.comments_read, "comment", "comments",
                 "byte for byte");
    report_count(connection, reads ? REPORT_VERIFIED : REPORT_UNVERIFIED,
                 image->switches.count - MIN(verified.staged_switches, image->switches.count),
                 "memory switch", "memory switches", reads ? "read back" : unread);
    report_count(connection, REPORT_UNVERIFIED, verified.staged_switches, "memory switch",
                 "memory switches", "which cannot be read once the power-on macro runs");

    const bool readable = can_read(model, MEMORY_FROM);
    if (verified.summed)
        report_count(connection, REPORT_VERIFIED, counts.blocks, "block", "blocks", "by checksum");
    else if (!readable || !reads)
        report_count(connection, REPORT_UNVERIFIED, counts.blocks, "block", "blocks",
                     readable ? unread : unreadable);
    report_count(connection, REPORT_UNVERIFIED, counts.macros, "macro", "macros", unreadable);
    report_count(connection, REPORT_UNVERIFIED, counts.others, "write of characters or settings",
                 "writes of characters or settings", unreadable);
    report_count(connection, REPORT_UNVERIFIED, count_skipped(image, &counts), "block or macro",
                 "blocks and macros", "left out because of --since");
    if (counts.live > 0)
        report(connection->reporter, REPORT_UNVERIFIED, "what goes to RAM and the screen");
}

void warn_unverified(const struct connection *connection, const struct plan *plan,
                     enum verify verify)
{
    const struct counts counts = count_steps(connection->model, plan);
    if (connection->address == BROADCAST_ADDRESS && verify != VERIFY_NONE)
        report(connection->reporter, REPORT_WARNING,
               "a broadcast is not verified: no module is identified, no write is confirmed and "
               "no switch is read back");
    else if (verify == VERIFY_FULL && counts.unread > 0)
        report(connection->reporter, REPORT_WARNING,
               "%s has no way to read back %zu of the %zu writes", connection->model->name,
               counts.unread, counts.writes);
    else if (verify == VERIFY_FULL && !connection_gets_replies(connection))
        report(connection->reporter, REPORT_WARNING, "%s never answers, so nothing is verified",
               connection->model->name);
}
