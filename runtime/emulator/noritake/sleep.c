/* Power saving mode (DS-2007-0009 3.7.4.75). */
#include "runtime/emulator/noritake/noritake.h"

enum { WAKE_ON_TOUCH = 0x01, WAKE_ON_PIN = 0x10, WAKE_WHEN_HIGH = 0x20, WAKE_ON_EDGE = 0x40 };
enum { WAKE_PORT = 1, WAKE_PIN = 0x80 }; /* GPIO 15 */

static bool pin_is_high(const struct noritake *self)
{
    return port_read(self, WAKE_PORT) & WAKE_PIN;
}

/* Assumed: only a new touch wakes the module, and it is reported like any other. */
void sleep_sense(struct noritake *self)
{
    struct sleep *sleep = &self->sleep;
    if (!sleep->asleep)
        return;
    const bool high = pin_is_high(self);
    if (sleep->wakers & WAKE_ON_PIN && high == ((sleep->wakers & WAKE_WHEN_HIGH) != 0) &&
        (high != sleep->pin_was_high || !(sleep->wakers & WAKE_ON_EDGE)))
        sleep->asleep = false;
    sleep->pin_was_high = high;
    for (int i = 0; sleep->wakers & WAKE_ON_TOUCH && i < FINGER_LIMIT; i++) {
        if (self->module->fingers[i].down && !self->fingers[i].down)
            sleep->asleep = false;
    }
}

/* Assumed: bytes that follow the command are lost, and a macro goes on after waking. */
static void fall_asleep(struct noritake *self, const struct arguments *arguments)
{
    self->sleep = (struct sleep){true, (uint8_t)arguments->value, pin_is_high(self)};
    sleep_sense(self);
}

/* The setting trades supply current against the delay in waking. Neither is emulated. */
static void set_scan_period(struct noritake *self, const struct arguments *arguments)
{
}

const struct handler sleep_handlers[] = {
    {OP_SLEEP, fall_asleep},
    {OP_TOUCH_SCAN_PERIOD, set_scan_period},
    {0},
};
