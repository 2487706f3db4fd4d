/* The module is checked before anything is written, and the record is saved as "cut short" before
 * the first write. A failed check ends the run. Repeating the one write would not be safe: if its
 * address was damaged, it has spoilt some other block, which only a whole new run repairs.
 * Only a write whose following query was lost is repeated: see confirm_write in perform.c. */
#include "flasher/update/update.h"

#include "flasher/protocol/addressing.h"
#include "flasher/protocol/boost.h"
#include "flasher/update/backup.h"
#include "flasher/update/baseline.h"
#include "flasher/update/leftovers.h"
#include "flasher/update/match.h"
#include "flasher/update/orientation.h"
#include "flasher/update/recover.h"
#include "flasher/update/restart.h"
#include "flasher/update/sum_check.h"
#include "lib/target/decode.h"

#include <stdlib.h>

struct updater {
    struct connection *connection;
    const struct update_request *request;
    struct performer *performer;
    struct identity identity;
    struct baseline baseline;
    struct plan plan;
    struct image turning; /* see plan_turning */
    struct update_request turning_request;

    struct run_record record; /* of this run; its ending is unknown until the first write */
    struct sum_check sums;
    struct verified verified;
    const struct step *last_write, *last_block; /* of the plan */
    int raised_baud; /* the rate that the line is yet to be raised to, or 0 */
    size_t skipped;  /* blocks that the interrupted run had written */
};

/* `image` may be NULL. */
static uint8_t end_code_of(const struct image *image)
{
    const struct memory_switch *code = image ? image_switch(image, SWITCH_MACRO_END_CODE) : NULL;
    return code ? (uint8_t)code->value : 0;
}

/* Identifies the module, and fails if it is not the one that the image is for. */
static bool connect_and_check(struct updater *self, struct error *error)
{
    struct connection *connection = self->connection;
    const struct update_request *request = self->request;
    /* The module probably holds an earlier version of this image, with the same end code. */
    const uint8_t end_code = end_code_of(request->image);
    if (connection->end_code == 0)
        connection->end_code = end_code_of(request->since) ? end_code_of(request->since) : end_code;
    /* After an unfinished run all rates are tried: a damaged write may have hit the baud switch. */
    const struct run_record *last_run = &self->baseline.last_run;
    const struct connect_options options = {
        EXPECT_MODEL, request->image, request->search || run_is_unfinished(last_run),
        last_run->ending == ENDING_CUT_SHORT, request->flash_baud};
    if (!connect_module(connection, &options, &self->identity, error))
        return false;
    if (end_code != 0)
        connection->end_code = end_code;

    self->baseline.model = identity_model(&self->identity, connection->model);
    self->baseline.autostart = self->identity.autostart;
    if (request->force || match_check(connection, &self->identity, request->image, error))
        return true;
    restart_autostart_macro(connection, &self->identity, error);
    return false;
}

/* Text may scroll at a speed that an earlier image left in a memory switch. */
static bool read_scroll_speed(struct updater *self, struct error *error)
{
    const struct image *image = self->request->image;
    const struct setting *setting = model_setting_named(self->connection->model, "scroll_speed");
    struct burst_cutter *cutter = &self->performer->cutter;
    if (!setting || image_switch(image, setting->number) ||
        !(self->request->program_follows || burst_may_scroll(cutter, buffer_bytes(&image->live))))
        return true;
    uint8_t value;
    if (!read_switch(self->connection, setting->number, &value, error))
        return false;
    burst_expect_switch(cutter, (struct memory_switch){setting->number, value});
    return true;
}

static bool acknowledges_setup(const struct model *model)
{
    return command_replies(model_command(model, OP_SETUP_BEGIN));
}

/* A module that answered only after filler may just have been busy. Our writes are made in setup
 * mode, so without that or a run that was cut short, nothing points to damage. */
static void report_stuck(const struct updater *self, bool stores)
{
    const struct reporter *reporter = self->connection->reporter;
    if (self->performer->found_in_setup || self->baseline.last_run.ending == ENDING_CUT_SHORT)
        report(reporter, REPORT_NOTE, "the module was left in setup mode or inside a command%s",
               stores ? "" : ", so flash that was being written may be damaged");
    else
        report(reporter, REPORT_NOTE, "the module was busy, asleep or inside a command");
}

/* Finds out whether the module was left in setup mode, which only trying to enter it can show. That
 * clears the screen, so for an image that stores nothing it is done only if there is reason to
 * suspect it. */
static bool ensure_known_mode(struct updater *self, struct error *error)
{
    struct connection *connection = self->connection;
    const bool stores = has_flash_contents(self->request->image);
    if (!acknowledges_setup(connection->model))
        return true;
    if (stores || connection->was_stuck || self->baseline.last_run.ending == ENDING_CUT_SHORT) {
        if (!performer_enter_setup(self->performer, error)) {
            error_prefix(error, "enter setup mode");
            return false;
        }
        if (!stores && !performer_leave_setup(self->performer, error))
            return false;
    }
    if (connection->was_stuck)
        report_stuck(self, stores);
    return true;
}

/* Moves the blocks that the interrupted run wrote behind the other blocks. They may share a
 * checksum with those, and so can be confirmed only afterwards. */
static void defer_resumed(struct plan *plan, size_t resumed)
{
    struct plan order = {0};
    struct plan deferred = {0};
    FOR_EACH (const struct step, step, &plan->steps) {
        const bool writes_block = step->kind == STEP_WRITE && step->block;
        if (!writes_block) {
            FOR_EACH (const struct step, late, &deferred.steps)
                APPEND(&order.steps, *late);
            deferred.steps.count = 0;
        }
        struct plan *into = writes_block && step->block <= resumed ? &deferred : &order;
        APPEND(&into->steps, *step);
    }
    free(deferred.steps.items);
    free(plan->steps.items);
    *plan = order;
}

/* From here on, the request is for the image with the orientation switch, if it needs that. */
static bool add_orientation(struct updater *self, struct error *error)
{
    if (!plan_turning(self->connection, &self->baseline.model, self->request->image, &self->turning,
                      error))
        return false;
    if (self->turning.switches.count > 0) {
        report(self->connection->reporter, REPORT_NOTE,
               "the module's screen is turned and this image's is not, so it is turned back");
        self->turning_request = *self->request;
        self->turning_request.image = &self->turning;
        self->baseline.request = self->request = &self->turning_request;
    }
    return true;
}

/* If the line failed in the last run, the raised rate may have been the cause. */
static void choose_rate(struct updater *self)
{
    const int asked = self->request->flash_baud;
    struct connection *connection = self->connection;
    if (asked != 0 || !self->baseline.last_run.line_failed)
        self->raised_baud = boost_rate_for_plan(connection, &self->plan, asked);
    if (connection->progress)
        connection->progress->total =
            boost_plan_cost(connection, &self->plan, self->raised_baud).seconds;
}

static bool prepare(struct updater *self, struct error *error)
{
    const struct update_request *request = self->request;
    struct baseline *baseline = &self->baseline;
    if (!addressing_read(self->connection, error) || !read_scroll_speed(self, error) ||
        !ensure_known_mode(self, error) ||
        (request->backup &&
         !(performer_await_ready(self->performer, error) &&
           back_up(self->connection, &baseline->model, request->image, request->backup, error))) ||
        (has_flash_contents(request->image) && !baseline_read(baseline, error)) ||
        !plan_update(request->image, &baseline->held, &self->plan, error))
        return false;
    plan_checks(&self->plan, request->image, &baseline->model, request->verify);
    defer_resumed(&self->plan, baseline->resumed);
    FOR_EACH (const struct step, step, &self->plan.steps) {
        self->last_write = step->kind == STEP_WRITE ? step : self->last_write;
        self->last_block = step->kind == STEP_WRITE && step->block ? step : self->last_block;
    }
    choose_rate(self);
    return true;
}

static bool open_record(struct updater *self, struct error *error)
{
    if (self->record.ending != ENDING_UNKNOWN)
        return true;
    if (self->last_block && !sum_check_begin(&self->sums, error))
        return false;
    self->record = (struct run_record){ENDING_CUT_SHORT, image_digest(self->request->image),
                                       self->baseline.resumed, .leftovers = self->record.leftovers};
    if (!self->last_block)
        self->record.fingerprint = self->baseline.fingerprint;
    record_save(self->request->record, &self->record);
    return true;
}

/* A restart shows by itself if the last write is read back. */
static bool needs_restart_check(const struct updater *self)
{
    const struct model *model = &self->baseline.model;
    const struct step *last = self->last_write;
    return self->request->verify != VERIFY_NONE && acknowledges_setup(model) &&
           step_operation(model, last) != OP_SET_SWITCH &&
           !(last->block && (self->verified.summed || can_read(model, MEMORY_FROM)));
}

/* True for a step that reads a switch which the module has not yet committed. */
static bool reads_staged_switch(const struct updater *self, const struct step *step)
{
    const struct model *model = &self->baseline.model;
    return model->family->commits_on_leaving_setup && self->performer->in_setup &&
           self->last_write && step > self->last_write &&
           step_operation(model, step) == OP_READ_SWITCH;
}

/* Until setup mode ends, a switch may read as it did before. That proves nothing either way. */
static bool check_staged_switch(struct updater *self, const struct step *step, struct error *error)
{
    struct error failure;
    if (performer_step(self->performer, step, &failure))
        return true;
    if (failure.status == STATUS_NOT_VERIFIED) {
        const struct buffer *received = &self->connection->received;
        const uint8_t value = received->data[received->size - 1];
        const int number =
            decode(&(struct context){&self->baseline.model}, buffer_bytes(&step->send))
                .arguments.number;
        const struct memory_switch *old = image_switch(&self->baseline.held, number);
        if ((old && value == old->value) || (number == SWITCH_AUTOSTART && value == 0)) {
            self->verified.staged_switches++;
            return check_no_restart(self->connection, error);
        }
    }
    *error = failure;
    return false;
}

static bool perform_write(struct updater *self, const struct step *step, struct error *error)
{
    struct performer *performer = self->performer;
    return performer_step(performer, step, error) &&
           (!step->is_read_back || !performer->end_in_doubt ||
            verify_block_end(performer, &self->baseline.model,
                             &self->request->image->blocks.items[step->block - 1], error));
}

static bool write_step(struct updater *self, const struct step *step, struct error *error)
{
    const struct image *image = self->request->image;
    bool confirmed = false;
    if ((step->block && step->block <= self->baseline.resumed &&
         !baseline_confirm_block(&self->baseline, &image->blocks.items[step->block - 1], &confirmed,
                                 error)) ||
        (!confirmed && !perform_write(self, step, error)))
        return false;
    self->skipped += confirmed;
    if (step->block > self->record.confirmed) {
        self->record.confirmed = step->block;
        record_save(self->request->record, &self->record);
    }
    return (step != self->last_block || sum_check_finish(&self->sums, &self->verified.summed,
                                                         &self->record.fingerprint, error)) &&
           (step != self->last_write || !needs_restart_check(self) ||
            check_no_restart(self->connection, error));
}

/* If the module turns out to be in setup mode still, the switches that were read since the last
 * write were not yet committed. Now they are, so they are read again. */
static bool enter_again(struct updater *self, const struct step *entry, struct error *error)
{
    struct performer *performer = self->performer;
    performer->found_in_setup = false;
    if (!performer_step(performer, entry, error))
        return false;
    for (const struct step *step = self->last_write; performer->found_in_setup && step < entry;
         step++) {
        if (step_operation(&self->baseline.model, step) == OP_READ_SWITCH &&
            !performer_step(performer, step, error))
            return false;
    }
    return true;
}

static bool run_step(struct updater *self, const struct step *step, struct error *error)
{
    const struct update_request *request = self->request;
    if (step->kind == STEP_WRITE)
        return write_step(self, step, error);
    if (step->kind == STEP_ENTER_SETUP && self->last_write && step > self->last_write)
        return enter_again(self, step, error);
    if (reads_staged_switch(self, step))
        return check_staged_switch(self, step, error);
    if (step->kind == STEP_VERIFY && step->block)
        return verify_block(self->performer, &self->baseline.model,
                            &request->image->blocks.items[step->block - 1], request->verify, error);
    return (step->kind == STEP_ENTER_SETUP && self->performer->in_setup) ||
           performer_step(self->performer, step, error);
}

static void close_record(struct updater *self, enum ending ending)
{
    if (self->record.ending != ENDING_CUT_SHORT)
        return;
    self->record.ending = ending;
    record_save(self->request->record, &self->record);
}

/* The steps that suit the raised rate follow each other, so it is raised only once. */
static bool set_rate_for(struct updater *self, const struct step *step, struct error *error)
{
    const int baud = self->raised_baud;
    if (!boost_suits(self->connection->model, step))
        return boost_lower(self->connection, error);
    self->raised_baud = 0;
    return baud == 0 || (performer_await_ready(self->performer, error) &&
                         boost_raise(self->connection, baud, error));
}

static bool run_steps(struct updater *self, struct error *error)
{
    FOR_EACH (const struct step, step, &self->plan.steps) {
        if (step->kind == STEP_LIVE)
            close_record(self, ENDING_FINISHED);
        if (step->kind != STEP_LEAVE_SETUP && !check_interrupt(error))
            return false;
        if (step->kind == STEP_WRITE && !open_record(self, error))
            return false;
        if (!set_rate_for(self, step, error))
            return false;
        performer_report_step(self->performer, step);
        if (!run_step(self, step, error)) {
            error_prefix(error, step->what);
            return false;
        }
    }
    close_record(self, ENDING_FINISHED);
    return true;
}

static void stop_for_user(struct updater *self, struct error *error)
{
    struct run_record *record = &self->record;
    record->fingerprint = sum_check_fingerprint(&self->sums, record->confirmed);
    close_record(self, ENDING_STOPPED);
    error_note(error, "the module may hold only a part of the image; flash again%s",
               record->confirmed > 0 && record->fingerprint == 0
                   ? ", with --trust to go on from here on the same module"
                   : "");
}

/* After a failed check the flash may hold anything. So the module must not start a macro at
 * power-on, and the next run must not resume. */
static void disable_autostart(struct updater *self)
{
    struct connection *connection = self->connection;
    struct error ignored;
    self->record.confirmed = 0;
    self->record.fingerprint = 0;
    close_record(self, ENDING_STOPPED);
    const struct arguments off = {.number = SWITCH_AUTOSTART};
    bool query_lost;
    if (self->performer->in_setup && model_setting(connection->model, SWITCH_AUTOSTART) &&
        connection_command_and_pause(connection, OP_SET_SWITCH, &off, &ignored))
        connection_await_write(connection, &query_lost, &ignored);
}

/* Even before the first write, a damaged request for setup mode may have become any command: one
 * bit turns it into a wait of 36 s. The next run must then be as patient as after a write. */
static void record_line_failure(struct updater *self)
{
    if (self->record.ending == ENDING_UNKNOWN && self->performer->in_setup)
        self->record.ending = ENDING_CUT_SHORT;
    self->record.line_failed = true;
    close_record(self, ENDING_CUT_SHORT);
}

static void give_up(struct updater *self, struct error *error)
{
    if (self->record.ending == ENDING_CUT_SHORT && error->status == STATUS_NOT_VERIFIED)
        disable_autostart(self);
    else if (self->record.ending == ENDING_CUT_SHORT && error->status == STATUS_BAD_INPUT)
        stop_for_user(self, error);
    else if (error->status == STATUS_NO_ANSWER)
        record_line_failure(self);
    performer_abandon(self->performer);
}

/* True if the run has restarted the module, and no older macro can have started then. */
static bool ended_leftovers(const struct updater *self)
{
    const struct image *image = self->request->image;
    const struct memory_switch *autostart = image_switch(image, SWITCH_AUTOSTART);
    const int32_t slot = autostart ? autostart->value : self->identity.autostart;
    bool is_ours = slot == 0;
    FOR_EACH (const struct macro, macro, &image->macros)
        is_ours |= macro->number == slot;
    return self->last_write && is_ours;
}

static bool update_with_replies(struct updater *self, struct error *error)
{
    const char *path = self->request->record;
    const struct leftovers ours = leftovers_of(self->request->image);
    self->baseline.last_run = record_load(path);
    leftovers_expect(self->performer, self->baseline.last_run.leftovers);
    if (!connect_and_check(self, error))
        return false;
    self->record.leftovers = leftovers_merge(self->baseline.last_run.leftovers, ours);
    leftovers_save(path, self->record.leftovers);
    if (!add_orientation(self, error) || !prepare(self, error) || !run_steps(self, error)) {
        give_up(self, error);
        return false;
    }
    if (ended_leftovers(self))
        leftovers_save(path, ours);
    if (self->skipped > 0)
        report(self->connection->reporter, REPORT_NOTE,
               "resumed: %zu of the %zu blocks were there from the interrupted run", self->skipped,
               self->request->image->blocks.count);
    /* Identifying ended the power-on macro. Restart it, unless the plan or a restart has taken
     * over, or a program would only end it again. */
    return self->plan.steps.count > 0 || self->request->program_follows ||
           self->performer->state == MODULE_RESTARTING ||
           restart_autostart_macro(self->connection, &self->identity, error);
}

/* A broadcast cannot read the autostart switch, so it assumes that autostart is on. */
bool plan_offline(const struct connection *connection, const struct update_request *request,
                  struct plan *plan, struct error *error)
{
    const struct image *image = request->image;
    const bool replies = connection_gets_replies(connection);
    struct memory_switch started = {SWITCH_AUTOSTART, UINT8_MAX};
    struct image unknown = {0};
    if (!replies && image_switch(image, SWITCH_AUTOSTART)) {
        unknown.switches.items = &started;
        unknown.switches.count = 1;
    }
    if (!plan_update(image, request->since ? request->since : &unknown, plan, error))
        return false;
    plan_checks(plan, image, &image->model, replies ? request->verify : VERIFY_NONE);
    return true;
}

static bool update_without_replies(struct updater *self, struct error *error)
{
    struct connection *connection = self->connection;
    if (!plan_offline(connection, self->request, &self->plan, error))
        return false;
    if (connection->progress)
        connection->progress->total = boost_plan_cost(connection, &self->plan, 0).seconds;
    return perform(self->performer, &self->plan, error);
}

bool update_module(struct performer *performer, const struct update_request *request,
                   struct error *error)
{
    struct connection *connection = performer->connection;
    struct updater self = {connection, request, performer};
    self.baseline = (struct baseline){performer, request, *connection->model};
    self.sums.baseline = &self.baseline;
    /* The module probably holds an earlier version of this image, with much the same macros. */
    connection->hold = image_hold(request->image);
    if (request->since)
        connection->hold = hold_merge(connection->hold, image_hold(request->since));
    burst_expect_image(&performer->cutter, request->image);
    const bool ok = connection_gets_replies(connection) ? update_with_replies(&self, error)
                                                        : update_without_replies(&self, error);
    if (connection->progress)
        progress_end(connection->progress);
    if (ok)
        report_verification(connection, &self.plan, self.request->image, &self.baseline.model,
                            request->verify, self.verified);
    plan_free(&self.plan);
    free(self.turning.switches.items);
    baseline_free(&self.baseline);
    return ok;
}
