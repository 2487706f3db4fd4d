#include "runtime/vfdrun/drive.h"

/* In microseconds: how long a program goes on after the last event if it does not end, how long it
 * is given to end, and for how much of that it may compute and write. */
enum { AFTERMATH = 1000000, LOOK_AHEAD = 60000000, LOOK_AHEAD_WORK = 10000000 };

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
        module_skip_autostart(module); /* the old macro may be one that only its own code ends */
        send_step(drive, step);
        buffer_free(&step->send); /* the flash grows as the plan shrinks */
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

static int64_t next_script_time(const struct drive *drive)
{
    return MIN(next_send_time(drive), next_event_time(drive));
}

bool drive_has_failed(const struct drive *drive)
{
    return drive->player && drive->player->state == VFD_FAILED;
}

static int64_t next_cue_time(const struct drive *drive)
{
    const int64_t script = next_script_time(drive);
    const int64_t program = next_program_time(drive);
    return drive_has_failed(drive) ? TIME_NEVER : MIN(script, program);
}

bool drive_is_spent(const struct drive *drive)
{
    return next_cue_time(drive) == TIME_NEVER;
}

int64_t drive_next_due(const struct drive *drive)
{
    const int64_t module = module_next_due(drive->module);
    return MIN(next_cue_time(drive), module);
}

void drive_apply(struct drive *drive, const struct event *event)
{
    event_apply(event, drive->module);
    if (!drive->player)
        return;
    if (event->kind == EVENT_SET)
        vfd_set_extern(&drive->player->runtime, (uint32_t)event->number, event->value);
    else if (drive->player->state != VFD_SLEEPING)
        player_nudge(drive->player);
}

/* Events at time zero come before the module's first step, so a port can choose its macro. */
static void play_cue(struct drive *drive)
{
    const int64_t time = next_cue_time(drive);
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
    while (!drive_is_spent(drive) && next_cue_time(drive) <= time)
        play_cue(drive);
    if (!drive_has_failed(drive))
        module_run(drive->module, time);
}

void drive_to_end(struct drive *drive)
{
    while (!drive_is_spent(drive))
        play_cue(drive);
    module_settle(drive->module);
}

/* Plays to the last event, and on while the live stream keeps the module from the program. */
static void play_script(struct drive *drive)
{
    while (!drive_is_spent(drive) && next_script_time(drive) != TIME_NEVER)
        play_cue(drive);
    const int64_t limit = module_time(drive->module) + LOOK_AHEAD;
    while (!drive_has_failed(drive) && player_is_queued(drive->player) &&
           drive_next_due(drive) <= limit)
        drive_until(drive, drive_next_due(drive));
}

bool drive_look_ahead(struct drive *drive)
{
    play_script(drive);
    const int64_t limit = module_time(drive->module) + LOOK_AHEAD;
    const int64_t work_limit = drive->player->busy_total + LOOK_AHEAD_WORK;
    while (next_cue_time(drive) <= limit && drive->player->busy_total <= work_limit)
        play_cue(drive);
    return player_has_ended(drive->player);
}

void drive_past_events(struct drive *drive)
{
    const struct player *player = drive->player;
    play_script(drive);
    drive_until(drive, module_time(drive->module) + AFTERMATH);
    const uint64_t reads = player->reads;
    while (player->state == VFD_AWAITING && player->reads == reads)
        play_cue(drive);
}
