#include "runtime/drive.h"

#include "lib/image/plan.h"

bool drive_load(struct drive *drive, const struct image *image, struct error *error)
{
    struct module *module = drive->module;
    const int address = drive->verbatim ? NO_ADDRESS : module_packet_address(module);
    struct plan plan;
    if (!plan_make(image, &plan, error))
        return false;
    FOR_EACH (const struct step, step, &plan.steps) {
        struct buffer wire = {0};
        packets_wrap(&wire, address, buffer_bytes(&step->send));
        module_receive(module, buffer_bytes(&wire));
        buffer_free(&wire);
        if (step->kind != STEP_LIVE)
            module_settle(module);
        if (step->kind == STEP_LEAVE_SETUP)
            module_power_cycle(module);
    }
    plan_free(&plan);
    return true;
}

static int64_t next_event_time(const struct drive *drive)
{
    return drive->next_event < drive->events->count ? drive->events->items[drive->next_event].time
                                                    : TIME_NEVER;
}

int64_t drive_next_due(const struct drive *drive)
{
    const int64_t event = next_event_time(drive);
    const int64_t module = module_next_due(drive->module);
    return MIN(event, module);
}

/* Events at time zero come before the module's first step, so a port can choose its macro. */
static void play_event(struct drive *drive)
{
    const struct event *event = &drive->events->items[drive->next_event++];
    if (event->time > 0)
        module_run(drive->module, event->time);
    event_apply(event, drive->module);
}

void drive_until(struct drive *drive, int64_t time)
{
    while (drive->next_event < drive->events->count && next_event_time(drive) <= time)
        play_event(drive);
    module_run(drive->module, time);
}

void drive_to_end(struct drive *drive)
{
    while (drive->next_event < drive->events->count)
        play_event(drive);
    module_settle(drive->module);
}
