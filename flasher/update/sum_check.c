#include "flasher/update/sum_check.h"

static bool ask_sums(const struct sum_check *self, struct sums *sums, struct error *error)
{
    const struct baseline *baseline = self->baseline;
    return read_sums(baseline->performer->connection, &baseline->model, baseline->request->image,
                     NULL, sums, error);
}

bool sum_check_begin(struct sum_check *self, struct error *error)
{
    const struct update_request *request = self->baseline->request;
    const bool needs_sums =
        request->image->blocks.count > 1 || !can_read(&self->baseline->model, MEMORY_FROM);
    if (!needs_sums || request->verify == VERIFY_NONE || ask_sums(self, &self->first, error))
        return true;
    error_prefix(error, "read the checksums");
    return false;
}

static bool first_sums_match(const struct sum_check *self, const struct image *contents)
{
    return sums_match(&self->first, &self->baseline->model, self->baseline->request->image,
                      contents);
}

static bool was_blank(const struct sum_check *self)
{
    return first_sums_match(self, &(struct image){0});
}

static bool replaces_blocks(const struct image *image, const struct image *old_image)
{
    FOR_EACH (const struct block, old, &old_image->blocks) {
        bool replaced = false;
        FOR_EACH (const struct block, block, &image->blocks)
            replaced |= block->memory == old->memory && block->address == old->address &&
                        block->data.size >= old->data.size;
        if (!replaced)
            return false;
    }
    return true;
}

/* True if the checksums will cover nothing but the new image: the flash was blank, or held only the
 * old image, and every block of that is replaced. The first checksums show that even where --since
 * is ignored. */
static bool sums_are_predictable(const struct sum_check *self)
{
    const struct image *image = self->baseline->request->image;
    const struct image *since = self->baseline->request->since;
    return was_blank(self) ||
           (since && first_sums_match(self, since) && replaces_blocks(image, since));
}

static bool rewrite_blocks(const struct sum_check *self, struct error *error)
{
    struct plan whole;
    if (!plan_make(self->baseline->request->image, &whole, error))
        return false;
    bool ok = true;
    FOR_EACH (const struct step, step, &whole.steps)
        ok = ok && (!step->block || (check_interrupt(error) &&
                                     performer_step(self->baseline->performer, step, error)));
    plan_free(&whole);
    return ok;
}

/* True if the checksums are known to depend on the pictures. If no write has changed them, they may
 * cover the firmware instead, and be the same on every module. A later run must not rely on
 * those. */
static bool sums_follow_pictures(const struct sum_check *self, const struct sums *sums)
{
    return sums->agree || sums->fingerprint != self->first.fingerprint ||
           sums->fingerprint == self->baseline->last_run.fingerprint;
}

/* What the checksums cover is an assumption. So after a mismatch every block is written once more.
 * A second mismatch is an error only if it cannot be blamed on the assumption: the two results
 * differ, or the module gave the right checksums for the old image. */
bool sum_check_finish(const struct sum_check *self, bool *agree, uint64_t *fingerprint,
                      struct error *error)
{
    const struct reporter *reporter = self->baseline->performer->connection->reporter;
    struct sums sums;
    if (self->first.fingerprint == 0 || can_read(&self->baseline->model, MEMORY_FROM))
        return true;
    if (!ask_sums(self, &sums, error))
        return false;
    if (!sums.agree && sums_are_predictable(self)) {
        report(reporter, REPORT_RETRY,
               "the checksums are not as expected; writing the pictures again");
        const uint64_t first = sums.fingerprint;
        if (!rewrite_blocks(self, error) || !ask_sums(self, &sums, error))
            return false;
        if (!sums.agree && sums.fingerprint != first) {
            error_set(error, STATUS_NOT_VERIFIED, "the same writes gave two different checksums");
            return fail_note(error, "check the supply and the cable, and flash again");
        }
        if (!sums.agree && !was_blank(self)) {
            error_set(error, STATUS_NOT_VERIFIED, "the checksums are wrong after two writes");
            return fail_note(error,
                             "check the supply; if it is good, the module's flash is faulty");
        }
        if (!sums.agree)
            report(reporter, REPORT_WARNING, "the checksums still differ; look at the pictures");
    }
    *agree = sums.agree;
    *fingerprint = sums_follow_pictures(self, &sums) ? sums.fingerprint : 0;
    return true;
}

/* Checksums can tell a module only while it is half written: before, they equal those of other
 * unflashed modules, and afterwards those of other finished ones. */
uint64_t sum_check_fingerprint(const struct sum_check *self, size_t blocks_written)
{
    const uint64_t first = self->first.fingerprint;
    struct error ignored;
    struct sums sums;
    if (first == 0 || blocks_written >= self->baseline->request->image->blocks.count ||
        !ask_sums(self, &sums, &ignored))
        return 0;
    return sums.agree || sums.fingerprint == first ? 0 : sums.fingerprint;
}
