#include "runtime/vfdrun/scheduler.h"

/* In microseconds. */
enum {
    TIME_AFTER_EVENTS = 1000000, /* how long an endless program runs after the last event */
    TRIAL_TIME = 60000000,       /* how long a program has to end, before it counts as endless */
    TRIAL_WORK = 10000000,       /* for how much of that it may compute and write */
};

static void send_step(struct scheduler *scheduler, const struct step *step)
{
    const int address = scheduler->verbatim ? NO_ADDRESS : module_packet_address(scheduler->module);
    struct buffer wire = {0};
    packets_wrap(&wire, address, buffer_bytes(&step->send));
    module_receive(scheduler->module, buffer_bytes(&wire));
    buffer_free(&wire);
}

static void start_pause(struct scheduler *scheduler)
{
    if (module_unsent(scheduler->module) > 0)
        return;
    scheduler->resume_time = module_time(scheduler->module) + scheduler->pause;
    scheduler->pause = 0;
}

/* Sends live steps up to the next pause. */
static void send_live(struct scheduler *scheduler)
{
    while (scheduler->next_step < scheduler->plan.steps.count) {
        const struct step *step = &scheduler->plan.steps.items[scheduler->next_step++];
        send_step(scheduler, step);
        if (step->pause_ms > 0) {
            scheduler->pause = (int64_t)step->pause_ms * 1000;
            start_pause(scheduler);
            return;
        }
    }
    plan_free(&scheduler->plan);
}

bool scheduler_load(struct scheduler *scheduler, const struct image *image, struct error *error)
{
    struct module *module = scheduler->module;
    if (!plan_make(image, &scheduler->plan, error))
        return false;
    scheduler->next_step = 0;
    FOR_EACH (struct step, step, &scheduler->plan.steps) {
        if (step->kind == STEP_LIVE)
            break;
        scheduler->next_step++;
        if (step->kind == STEP_VERIFY)
            continue;
        module_skip_autostart(module); /* an old macro might ignore what we send */
        send_step(scheduler, step);
        scheduler->flashed += step->send.size;
        buffer_free(&step->send); /* so that a large image is not held twice */
        module_settle(module);
        if (step->kind == STEP_LEAVE_SETUP)
            module_power_cycle(module);
    }
    module_connect(module, scheduler->cable);
    send_live(scheduler);
    return true;
}

void scheduler_free(struct scheduler *scheduler)
{
    plan_free(&scheduler->plan);
}

/* Before a pause, the host looks at the line after each of its steps. No byte arrives at time zero.
 */
static int64_t next_send_time(const struct scheduler *scheduler)
{
    if (scheduler->pause > 0) {
        const int64_t due = module_unsent(scheduler->module) > 0
                                ? module_next_due(scheduler->module)
                                : module_time(scheduler->module);
        return MAX(due, 1);
    }
    return scheduler->plan.steps.count > 0 ? scheduler->resume_time : TIME_NEVER;
}

static int64_t next_event_time(const struct scheduler *scheduler)
{
    return scheduler->next_event < scheduler->events->count
               ? scheduler->events->items[scheduler->next_event].time
               : TIME_NEVER;
}

static int64_t next_program_time(const struct scheduler *scheduler)
{
    return scheduler->player && scheduler->plan.steps.count == 0
               ? player_next_due(scheduler->player)
               : TIME_NEVER;
}

/* The script is what is known before the run: the live stream and the events. */
static int64_t next_script_time(const struct scheduler *scheduler)
{
    return MIN(next_send_time(scheduler), next_event_time(scheduler));
}

bool scheduler_has_failed(const struct scheduler *scheduler)
{
    return scheduler->player && scheduler->player->state == VFD_FAILED;
}

/* An action is a step of the script, or a burst of the program. */
static int64_t next_action_time(const struct scheduler *scheduler)
{
    const int64_t script = next_script_time(scheduler);
    const int64_t program = next_program_time(scheduler);
    return scheduler_has_failed(scheduler) ? TIME_NEVER : MIN(script, program);
}

bool scheduler_is_done(const struct scheduler *scheduler)
{
    return next_action_time(scheduler) == TIME_NEVER;
}

int64_t scheduler_next_due(const struct scheduler *scheduler)
{
    const int64_t module = module_next_due(scheduler->module);
    return MIN(next_action_time(scheduler), module);
}

void scheduler_apply(struct scheduler *scheduler, const struct event *event)
{
    event_apply(event, scheduler->module);
    if (!scheduler->player)
        return;
    if (event->kind == EVENT_SET)
        extern_value_set(&event->value, &scheduler->player->runtime);
    else if (scheduler->player->state != VFD_SLEEPING)
        player_wake(scheduler->player);
}

static void play_next_event(struct scheduler *scheduler)
{
    const struct event *event = &scheduler->events->items[scheduler->next_event++];
    if (event_is_too_soon(event, scheduler->module) && scheduler->too_soon_count++ == 0)
        scheduler->first_too_soon = event;
    scheduler_apply(scheduler, event);
}

/* Events at time zero come before the module's first step, so a port can choose its macro. */
static void do_next_action(struct scheduler *scheduler)
{
    const int64_t time = next_action_time(scheduler);
    const bool is_send = time == next_send_time(scheduler);
    if (time > 0)
        module_run(scheduler->module, time);
    if (is_send && scheduler->pause > 0)
        start_pause(scheduler);
    else if (is_send)
        send_live(scheduler);
    else if (time == next_event_time(scheduler))
        play_next_event(scheduler);
    else
        player_step(scheduler->player);
}

void scheduler_run_until(struct scheduler *scheduler, int64_t time)
{
    while (!scheduler_is_done(scheduler) && next_action_time(scheduler) <= time)
        do_next_action(scheduler);
    if (!scheduler_has_failed(scheduler))
        module_run(scheduler->module, time);
}

void scheduler_run_to_end(struct scheduler *scheduler)
{
    while (!scheduler_is_done(scheduler))
        do_next_action(scheduler);
    module_settle(scheduler->module);
}

/* Runs to the last event, and then until the module has finished the live stream and can take the
 * program's first bytes. */
static void play_script(struct scheduler *scheduler)
{
    while (!scheduler_is_done(scheduler) && next_script_time(scheduler) != TIME_NEVER)
        do_next_action(scheduler);
    const int64_t limit = module_time(scheduler->module) + TRIAL_TIME;
    while (!scheduler_has_failed(scheduler) && player_awaits_start(scheduler->player) &&
           (scheduler_next_due(scheduler) <= limit || module_unsent(scheduler->module) > 0))
        scheduler_run_until(scheduler, scheduler_next_due(scheduler));
}

bool scheduler_try_to_finish(struct scheduler *scheduler)
{
    play_script(scheduler);
    const int64_t limit = module_time(scheduler->module) + TRIAL_TIME;
    const int64_t work_limit = scheduler->player->busy_total + TRIAL_WORK;
    while (next_action_time(scheduler) <= limit && scheduler->player->busy_total <= work_limit)
        do_next_action(scheduler);
    return player_has_ended(scheduler->player);
}

void scheduler_run_past_events(struct scheduler *scheduler)
{
    const struct player *player = scheduler->player;
    play_script(scheduler);
    scheduler_run_until(scheduler, module_time(scheduler->module) + TIME_AFTER_EVENTS);
    const uint64_t reads = player->reads;
    while (player->state == VFD_AWAITING && player->reads == reads)
        do_next_action(scheduler);
}
