/* How long a module takes over a command. Each row names a function that works it out. The emulator
 * spends that time, and the flasher waits for it. */
#pragma once

#include "lib/target/model.h"
#include "lib/target/operation.h"

/* The module is busy for `steps` steps of `step_us` each, and meanwhile keeps what it is sent in
 * its receive buffer. A curtain of speed 2 on a GU-39xx is 16 steps of 28 ms. */
struct duration {
    int32_t steps;
    int64_t step_us;
    int32_t step_dots; /* how far each step moves scrolling text or a scrolling picture */

    int64_t deaf_us; /* it loses what it is sent for this long; the emulator never does */
    bool sleeps;     /* it loses what it is sent until something wakes it */
    bool may_scroll; /* like a character, it takes scroll_duration when it scrolls its line */
};

/* Assumed: no specification gives flash or restart times. These are typical of serial NOR flash.
 * They feed estimates and say how long to keep quiet; time-outs allow far more. */
enum { FLASH_ERASE_US = 50000, FLASH_WRITE_MS_PER_KB = 4, RESTART_US = 500000 };

/* Returns how long a module is likely to take to store `size` bytes. */
int64_t flash_write_us(size_t size);
int64_t duration_busy_us(struct duration duration);
/* Returns the time that a line takes to move `dots` to the left in horizontal scroll mode. `speed`
 * is the argument of OP_SCROLL_SPEED. */
struct duration scroll_duration(const struct model *model, int32_t speed, int32_t dots);

typedef struct duration duration_function(const struct model *, const struct arguments *);

/* The durations that several families share. */
duration_function duration_none, duration_tab, duration_short_wait, duration_long_wait,
    duration_scroll, duration_blink, duration_flash_write, duration_restart;
