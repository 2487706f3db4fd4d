/* How a running macro can keep the host out. Any byte ends a macro, but not during a counted blink,
 * and not while the module loads a font or sleeps. Times are in microseconds. */
#pragma once

#include "lib/image/image.h"

struct hold {
    int64_t busy_us; /* the most by which one pass can delay a reply */
    int64_t deaf_us; /* nothing may be sent for this long after the macro starts */
    bool sleeps;
};

/* Covers every macro that the image stores or that its live stream defines. */
struct hold image_hold(const struct image *image);
/* Covers the image's macro that memory switch 19 starts when it holds `autostart`. */
struct hold autostart_hold(const struct image *image, int32_t autostart);
/* Returns a hold that covers both. */
struct hold hold_merge(struct hold a, struct hold b);
bool hold_is_none(struct hold hold);
