#include "flasher/update/account.h"

struct counts {
    size_t writes, live;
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

void report_verification(const struct connection *connection, const struct update_request *request,
                         const struct model *model, const struct plan *plan, bool summed)
{
    static const char unreadable[] = "which no command returns";
    static const char unread[] = "which nothing read back";
    const struct counts counts = count_steps(model, plan);
    if (!connection_gets_replies(connection)) {
        report(connection->reporter, REPORT_UNVERIFIED, "everything, since nothing answers");
        return;
    }
    const bool reads = request->verify != VERIFY_NONE;
    report_count(connection, REPORT_VERIFIED, counts.writes, "write", "writes",
                 model_has_status(model) ? "with the module in step after each"
                                         : "each acknowledged");
    report_count(connection, REPORT_VERIFIED, counts.summed, "block", "blocks", "by checksum");
    report_count(connection, REPORT_VERIFIED, counts.read, "block", "blocks", "byte for byte");
    report_count(connection, REPORT_VERIFIED, counts.comments_read, "comment", "comments",
                 "byte for byte");
    report_count(connection, reads ? REPORT_VERIFIED : REPORT_UNVERIFIED,
                 request->image->switches.count, "memory switch", "memory switches",
                 reads ? "read back" : unread);

    const bool readable = can_read(model, MEMORY_FROM);
    if (summed)
        report_count(connection, REPORT_VERIFIED, counts.blocks, "block", "blocks", "by checksum");
    else if (!readable || !reads)
        report_count(connection, REPORT_UNVERIFIED, counts.blocks, "block", "blocks",
                     readable ? unread : unreadable);
    report_count(connection, REPORT_UNVERIFIED, counts.macros, "macro", "macros", unreadable);
    report_count(connection, REPORT_UNVERIFIED, counts.others, "write of characters or settings",
                 "writes of characters or settings", unreadable);
    report_count(connection, REPORT_UNVERIFIED, count_skipped(request->image, &counts),
                 "block or macro", "blocks and macros", "left out because of --since");
    if (counts.live > 0)
        report(connection->reporter, REPORT_UNVERIFIED, "what goes to RAM and the screen");
}
