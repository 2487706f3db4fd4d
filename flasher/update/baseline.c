#include "flasher/update/baseline.h"

#include "flasher/update/checksum.h"
#include "lib/target/decode.h"

#include <stdlib.h>

bool run_is_unfinished(const struct run_record *record)
{
    return record->ending == ENDING_STOPPED || record->ending == ENDING_CUT_SHORT;
}

void baseline_free(struct baseline *baseline)
{
    free(baseline->held.switches.items);
}

/* If the image does not set autostart, the value that we read will be written back at the end. So
 * it is read a second time. */
static bool confirm_autostart(const struct baseline *baseline, struct error *error)
{
    uint8_t again;
    if (baseline->autostart == 0 || image_switch(baseline->request->image, SWITCH_AUTOSTART))
        return true;
    return read_switch(baseline->performer->connection, SWITCH_AUTOSTART, &again, error) &&
           (again == baseline->autostart ||
            fail(error, STATUS_NOT_VERIFIED, "two readings of switch %d differ", SWITCH_AUTOSTART));
}

static bool read_switches(struct baseline *baseline, struct error *error)
{
    const struct update_request *request = baseline->request;
    if (!model_setting(&baseline->model, SWITCH_AUTOSTART))
        return true;
    for (int number = 0; number < SWITCH_LIMIT; number++) {
        uint8_t value = baseline->autostart;
        if (number != SWITCH_AUTOSTART) {
            if (!image_switch(request->image, number) &&
                !(request->since && image_switch(request->since, number)))
                continue;
            if (!read_switch(baseline->performer->connection, number, &value, error))
                return false;
        }
        APPEND(&baseline->held.switches, (struct memory_switch){number, value});
    }
    return confirm_autostart(baseline, error);
}

static bool switches_agree(const struct baseline *baseline)
{
    FOR_EACH (const struct memory_switch, each, &baseline->request->since->switches) {
        const struct memory_switch *held = image_switch(&baseline->held, each->number);
        if (!held || held->value != each->value)
            return false;
    }
    return true;
}

/* Like verify_block, but a block that differs only clears `*held`. */
static bool holds_block(struct baseline *baseline, const struct block *block, bool *held,
                        struct error *error)
{
    struct error failure;
    *held = verify_block(baseline->performer, &baseline->model, block, baseline->request->verify,
                         &failure);
    if (*held || failure.status == STATUS_NOT_VERIFIED)
        return check_interrupt(error);
    *error = failure;
    return false;
}

/* Checks the blocks of `since`. Checksums that differ from the predicted ones are still accepted if
 * the record shows that flashing `since` left exactly these. */
static bool blocks_agree(struct baseline *baseline, bool *agree, struct error *error)
{
    struct connection *connection = baseline->performer->connection;
    const struct image *since = baseline->request->since;
    *agree = true;
    bool needs_sums = false;
    FOR_EACH (const struct block, block, &since->blocks) {
        if (!can_read(&baseline->model, block->memory))
            needs_sums |= block->memory != MEMORY_RAM;
        else if (*agree && !holds_block(baseline, block, agree, error))
            return false;
    }
    if (!*agree || !needs_sums || baseline->request->trust ||
        !model_has(&baseline->model, OP_READ_CHECKSUM))
        return true;
    struct sums sums;
    if (!read_sums(connection, &baseline->model, since, NULL, &sums, error))
        return false;
    baseline->fingerprint = sums.fingerprint;
    *agree =
        sums.agree || (sums.fingerprint != 0 && baseline->last_run.image == image_digest(since) &&
                       baseline->last_run.fingerprint == sums.fingerprint);
    return true;
}

static bool comment_agrees(struct baseline *baseline, bool *agree, struct error *error)
{
    struct connection *connection = baseline->performer->connection;
    *agree = true;
    FOR_EACH (const struct named_bytes, setup, &baseline->request->since->setups) {
        for (struct bytes rest = buffer_bytes(&setup->data); rest.size > 0;) {
            const struct decoded write = decode(&(struct context){&baseline->model}, rest);
            rest = bytes_from(rest, write.size);
            if (write.command->operation != OP_STORE_COMMENT)
                continue;
            struct bytes comment;
            if (!read_comment(connection, &comment, error))
                return false;
            *agree = bytes_equal(comment, write.arguments.data);
        }
    }
    return true;
}

/* Sets `*mismatch` to a reason to doubt that the module holds `since`, if there is one. */
static bool find_mismatch(struct baseline *baseline, const char **mismatch, struct error *error)
{
    bool comment = true;
    bool blocks = true;
    if (run_is_unfinished(&baseline->last_run))
        *mismatch = "the last run on this port did not finish";
    else if (baseline->performer->connection->was_stuck)
        *mismatch = "the module was left in the middle of something";
    else if (!switches_agree(baseline))
        *mismatch = "the module's switches are not those of the old image";
    else if (!comment_agrees(baseline, &comment, error) || !blocks_agree(baseline, &blocks, error))
        return false;
    else if (!comment)
        *mismatch = "the module's comment is not that of the old image";
    else if (!blocks && baseline->fingerprint == 0 && model_has(&baseline->model, OP_READ_MEMORY))
        *mismatch = "the module's memory is not that of the old image";
    else if (!blocks)
        *mismatch =
            "the module's checksums do not confirm the old image (--trust does without them)";
    return true;
}

static bool apply_since(struct baseline *baseline, struct error *error)
{
    const struct image *since = baseline->request->since;
    const char *mismatch = NULL;
    if (!find_mismatch(baseline, &mismatch, error))
        return false;
    if (mismatch) {
        report(baseline->performer->connection->reporter, REPORT_NOTE, "%s, so --since is ignored",
               mismatch);
        return true;
    }
    struct image held = *since;
    held.switches = baseline->held.switches;
    baseline->held = held;
    return true;
}

/* Decides whether to resume. The image must be that of the interrupted run, and so must the module.
 * Modules have no serial numbers, so we accept one that is still in setup mode, or that has the
 * checksums which were recorded when the run stopped. */
static bool apply_record(struct baseline *baseline, struct error *error)
{
    const struct run_record *record = &baseline->last_run;
    const struct image *image = baseline->request->image;
    if (!run_is_unfinished(record) || record->confirmed == 0 ||
        record->image != image_digest(image))
        return true;
    /* The checksum of 64 KB does not show a block that a damaged address has moved within them. */
    if (record->line_failed && !baseline->request->trust &&
        !can_read(&baseline->model, MEMORY_FROM))
        return true;
    bool same = baseline->request->trust || baseline->performer->found_in_setup;
    if (!same && record->ending == ENDING_STOPPED && record->fingerprint != 0) {
        struct sums sums;
        if (!read_sums(baseline->performer->connection, &baseline->model, image, NULL, &sums,
                       error))
            return false;
        same = sums.fingerprint == record->fingerprint;
    }
    baseline->resumed = same ? (size_t)MIN(record->confirmed, image->blocks.count) : 0;
    return true;
}

bool baseline_read(struct baseline *baseline, struct error *error)
{
    return read_switches(baseline, error) && apply_record(baseline, error) &&
           (!baseline->request->since || apply_since(baseline, error));
}

/* The record only says that the module answered after the write. The data may have been damaged on
 * the way, or since then by filler. */
bool baseline_confirm_block(struct baseline *baseline, const struct block *block, bool *confirmed,
                            struct error *error)
{
    if (can_read(&baseline->model, block->memory))
        return holds_block(baseline, block, confirmed, error);
    struct sums sums = {.agree = true};
    const bool ok =
        baseline->request->trust || read_sums(baseline->performer->connection, &baseline->model,
                                              baseline->request->image, block, &sums, error);
    *confirmed = sums.agree;
    return ok;
}
