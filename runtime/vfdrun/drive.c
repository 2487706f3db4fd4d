#include "runtime/vfdrun/drive.h"

/* In microseconds. */
enum {
    TIME_AFTER_EVENTS = 1000000, /* how long an endless program runs after the last event */
    TRIAL_TIME = 60000000,       /* how long a program has to end, before it counts as endless */
    TRIAL_WORK = 10000000,       /* for how much of that it may compute and write */
};

static void send_step(struct drive *drive, const struct step *step)
{
    const int address = drive->verbatim ? NO_ADDRESS : module_packet_address(drive->module);
    struct buffer wire = {0};
    packets_wrap(&wire, address, buffer_bytes(&step->send));
    module_receive(drive->module, buffer_bytes(&wire));
    buffer_free(&wire);
}

/* Sends live steps up to the next pause. */
static void send_live(struct drive *drive)
{
    while (drive->next_step < drive->plan.steps.count) {
        const struct step *step = &drive->plan.steps.items[drive->next_step++];
        send_step(drive, step);
        if (step->pause_ms > 0) {
            drive->resume_time = module_time(drive->module) + (int64_t)step->pause_ms * 1000;
            return;
        }
    }
    plan_free(&drive->plan);
}

bool drive_load(struct drive *drive, const struct image *image, struct error *error)
{
    struct module *module = drive->module;
    if (!plan_make(image, &drive->plan, error))
        return false;
    drive->next_step = 0;
    FOR_EACH (struct step, step, &drive->plan.steps) {
        if (step->kind == STEP_LIVE)
            break;
        drive->next_step++;
        if (step->kind == STEP_VERIFY)
            continue;
        module_skip_autostart(module); /* an old macro might ignore what we send */
        send_step(drive, step);
        buffer_free(&step->send); /* so that a large image is not held twice */
        module_settle(module);
        if (step->kind == STEP_LEAVE_SETUP)
            module_power_cycle(module);
    }
    send_live(drive);
    return true;
}

void drive_free(struct drive *drive)
{
    plan_free(&drive->plan);
}

static int64_t next_send_time(const struct drive *drive)
{
    return drive->plan.steps.count > 0 ? drive->resume_time : TIME_NEVER;
}

static int64_t next_event_time(const struct drive *drive)
{
    return drive->next_event < drive->events->count ? drive->events->items[drive->next_event].time
                                                    : TIME_NEVER;
}

static int64_t next_program_time(const struct drive *drive)
{
    return drive->player && drive->plan.steps.count == 0 ? player_next_due(drive->player)
                                                         : TIME_NEVER;
}

/* The script is what is known before the run: the live stream and the events. */
static int64_t next_script_time(const struct drive *drive)
{
    return MIN(next_send_time(drive), next_event_time(drive));
}

bool drive_has_failed(const struct drive *drive)
{
    return drive->player && drive->player->state == VFD_FAILED;
}

/* An action is a step of the script, or a burst of the program. */
static int64_t next_action_time(const struct drive *drive)
{
    const int64_t script = next_script_time(drive);
    const int64_t program = next_program_time(drive);
    return drive_has_failed(drive) ? TIME_NEVER : MIN(script, program);
}

bool drive_is_spent(const struct drive *drive)
{
    return next_action_time(drive) == TIME_NEVER;
}

int64_t drive_next_due(const struct drive *drive)
{
    const int64_t module = module_next_due(drive->module);
    return MIN(next_action_time(drive), module);
}

void drive_apply(struct drive *drive, const struct event *event)
{
    event_apply(event, drive->module);
    if (!drive->player)
        return;
    if (event->kind == EVENT_SET)
        vfd_set_extern(&drive->player->runtime, (uint32_t)event->number, event->value);
    else if (drive->player->state != VFD_SLEEPING)
        player_wake(drive->player);
}

/* Events at time zero come before the module's first step, so a port can choose its macro. */
static void do_next_action(struct drive *drive)
{
    const int64_t time = next_action_time(drive);
    if (time > 0)
        module_run(drive->module, time);
    if (time == next_send_time(drive))
        send_live(drive);
    else if (time == next_event_time(drive))
        drive_apply(drive, &drive->events->items[drive->next_event++]);
    else
        player_step(drive->player);
}

void drive_until(struct drive *drive, int64_t time)
{
    while (!drive_is_spent(drive) && next_action_time(drive) <= time)
        do_next_action(drive);
    if (!drive_has_failed(drive))
        module_run(drive->module, time);
}

void drive_to_end(struct drive *drive)
{
    while (!drive_is_spent(drive))
        do_next_action(drive);
    module_settle(drive->module);
}

/* Runs to the last event, and then until the module has finished the live stream and can take the
 * program's first bytes. */
static void play_script(struct drive *drive)
{
    while (!drive_is_spent(drive) && next_script_time(drive) != TIME_NEVER)
        do_next_action(drive);
    const int64_t limit = module_time(drive->module) + TRIAL_TIME;
    while (!drive_has_failed(drive) && player_awaits_start(drive->player) &&
           drive_next_due(drive) <= limit)
        drive_until(drive, drive_next_due(drive));
}

bool drive_look_ahead(struct drive *drive)
{
    play_script(drive);
    const int64_t limit = module_time(drive->module) + TRIAL_TIME;
    const int64_t work_limit = drive->player->busy_total + TRIAL_WORK;
    while (next_action_time(drive) <= limit && drive->player->busy_total <= work_limit)
        do_next_action(drive);
    return player_has_ended(drive->player);
}

void drive_past_events(struct drive *drive)
{
    const struct player *player = drive->player;
    play_script(drive);
    drive_until(drive, module_time(drive->module) + TIME_AFTER_EVENTS);
    const uint64_t reads = player->reads;
    while (player->state == VFD_AWAITING && player->reads == reads)
        do_next_action(drive);
}
