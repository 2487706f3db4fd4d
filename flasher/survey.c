#include "flasher/survey.h"

#include "lib/target/decode.h"

#include <stdlib.h>

bool run_is_unfinished(const struct run_record *record)
{
    return record->ending == ENDING_STOPPED || record->ending == ENDING_CUT_SHORT;
}

void survey_free(struct survey *survey)
{
    free(survey->held.switches.items);
}

/* An autostart that the image leaves alone is put back as it was, so it must not be misread. */
static bool confirm_autostart(const struct survey *survey, struct error *error)
{
    uint8_t again;
    if (survey->autostart == 0 || image_switch(survey->request->image, SWITCH_AUTOSTART))
        return true;
    return read_switch(survey->performer->connection, SWITCH_AUTOSTART, &again, error) &&
           (again == survey->autostart ||
            fail(error, STATUS_NOT_VERIFIED, "two readings of switch %d differ", SWITCH_AUTOSTART));
}

static bool read_switches(struct survey *survey, struct error *error)
{
    const struct flash_request *request = survey->request;
    if (!model_has_status(&survey->model))
        return true;
    for (int number = 0; number < SWITCH_LIMIT; number++) {
        uint8_t value = survey->autostart;
        if (number != SWITCH_AUTOSTART) {
            if (!image_switch(request->image, number) &&
                !(request->since && image_switch(request->since, number)))
                continue;
            if (!read_switch(survey->performer->connection, number, &value, error))
                return false;
        }
        APPEND(&survey->held.switches, (struct memory_switch){number, value});
    }
    return confirm_autostart(survey, error);
}

static bool switches_agree(const struct survey *survey)
{
    FOR_EACH (const struct memory_switch, each, &survey->request->since->switches) {
        const struct memory_switch *held = image_switch(&survey->held, each->number);
        if (!held || held->value != each->value)
            return false;
    }
    return true;
}

/* Here a block that differs is an answer, and no failure. */
static bool holds_block(struct survey *survey, const struct block *block, bool *held,
                        struct error *error)
{
    struct error failure;
    *held =
        check_block(survey->performer, &survey->model, block, survey->request->verify, &failure);
    if (*held || failure.status == STATUS_NOT_VERIFIED)
        return check_interrupt(error);
    *error = failure;
    return false;
}

/* Sums that we cannot explain still agree if they are those that flashing the image left. */
static bool blocks_agree(struct survey *survey, bool *agree, struct error *error)
{
    struct connection *connection = survey->performer->connection;
    const struct image *since = survey->request->since;
    *agree = true;
    if (model_has(&survey->model, OP_READ_MEMORY)) {
        FOR_EACH (const struct block, block, &since->blocks) {
            if (*agree && block->memory != MEMORY_RAM && !holds_block(survey, block, agree, error))
                return false;
        }
        return true;
    }
    if (survey->request->trust || !model_has(&survey->model, OP_READ_CHECKSUM))
        return true;
    struct sums sums;
    if (!read_sums(connection, &survey->model, since, NULL, &sums, error))
        return false;
    survey->fingerprint = sums.fingerprint;
    *agree = sums.agree || (survey->last_run.image == image_digest(since) &&
                            survey->last_run.fingerprint == sums.fingerprint);
    return true;
}

static bool comment_agrees(struct survey *survey, bool *agree, struct error *error)
{
    struct connection *connection = survey->performer->connection;
    *agree = true;
    FOR_EACH (const struct named_bytes, setup, &survey->request->since->setups) {
        for (struct bytes rest = buffer_bytes(&setup->data); rest.size > 0;) {
            const struct decoded write = decode(&(struct context){&survey->model}, rest);
            rest = bytes_from(rest, write.size);
            if (write.command->operation != OP_STORE_COMMENT)
                continue;
            if (!connection_settle(connection, error))
                return false;
            *agree = bytes_equal(connection_comment(connection), write.arguments.data);
        }
    }
    return true;
}

/* `*doubt` is why the module may not hold the old image, or NULL. */
static bool doubt_since(struct survey *survey, const char **doubt, struct error *error)
{
    bool comment = true;
    bool blocks = true;
    if (run_is_unfinished(&survey->last_run))
        *doubt = "the last run on this port did not finish";
    else if (survey->performer->connection->disturbed)
        *doubt = "the module was left in the middle of something";
    else if (!switches_agree(survey))
        *doubt = "the module's switches are not those of the old image";
    else if (!comment_agrees(survey, &comment, error) || !blocks_agree(survey, &blocks, error))
        return false;
    else if (!comment)
        *doubt = "the module's comment is not that of the old image";
    else if (!blocks && model_has(&survey->model, OP_READ_MEMORY))
        *doubt = "the module's memory is not that of the old image";
    else if (!blocks)
        *doubt = "the module's checksums do not confirm the old image (--trust does without them)";
    return true;
}

static bool weigh_since(struct survey *survey, struct error *error)
{
    const struct image *since = survey->request->since;
    const char *doubt = NULL;
    if (!doubt_since(survey, &doubt, error))
        return false;
    if (doubt) {
        report(survey->performer->connection->reporter, REPORT_NOTE, "%s, so --since is ignored",
               doubt);
        return true;
    }
    struct image held = *since;
    held.switches = survey->held.switches;
    survey->held = held;
    return true;
}

/* No module has a serial number. It shows that it is the one in the record by being still in setup
 * mode, or by the sums that it had when the run stopped and had not had before. */
static bool weigh_record(struct survey *survey, struct error *error)
{
    const struct run_record *record = &survey->last_run;
    const struct image *image = survey->request->image;
    if (!run_is_unfinished(record) || record->confirmed == 0 ||
        record->image != image_digest(image))
        return true;
    bool same = survey->request->trust || survey->performer->found_in_setup;
    if (!same && record->ending == ENDING_STOPPED && record->fingerprint != 0) {
        struct sums sums;
        if (!read_sums(survey->performer->connection, &survey->model, image, NULL, &sums, error))
            return false;
        same = sums.fingerprint == record->fingerprint;
    }
    survey->resumed = same ? (size_t)MIN(record->confirmed, image->blocks.count) : 0;
    return true;
}

bool survey_take(struct survey *survey, struct error *error)
{
    return read_switches(survey, error) && weigh_record(survey, error) &&
           (!survey->request->since || weigh_since(survey, error));
}

/* "Confirmed" only means that the module kept in step, and the filler may have gone anywhere. */
bool survey_vouches(struct survey *survey, const struct block *block, bool *vouched,
                    struct error *error)
{
    if (can_read(&survey->model, block->memory))
        return holds_block(survey, block, vouched, error);
    struct sums sums = {.agree = true};
    const bool ok =
        survey->request->trust || read_sums(survey->performer->connection, &survey->model,
                                            survey->request->image, block, &sums, error);
    *vouched = sums.agree;
    return ok;
}
