#include "runtime/drive.h"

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
    FOR_EACH (const struct step, step, &drive->plan.steps) {
        if (step->kind == STEP_LIVE)
            break;
        drive->next_step++;
        if (step->kind == STEP_VERIFY)
            continue;
        module_skip_autostart(module); /* the old macro may be one that only its own code ends */
        send_step(drive, step);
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

static int64_t next_cue_time(const struct drive *drive)
{
    return MIN(next_send_time(drive), next_event_time(drive));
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

/* Events at time zero come before the module's first step, so a port can choose its macro. */
static void play_cue(struct drive *drive)
{
    const int64_t time = next_cue_time(drive);
    if (time > 0)
        module_run(drive->module, time);
    if (time == next_send_time(drive))
        send_live(drive);
    else
        event_apply(&drive->events->items[drive->next_event++], drive->module);
}

void drive_until(struct drive *drive, int64_t time)
{
    while (!drive_is_spent(drive) && next_cue_time(drive) <= time)
        play_cue(drive);
    module_run(drive->module, time);
}

void drive_to_end(struct drive *drive)
{
    while (!drive_is_spent(drive))
        play_cue(drive);
    module_settle(drive->module);
}
