/* The types that the emulator's users share with its engines. */
#pragma once

#include "runtime/emulator/graphics/canvas.h"

struct module;

#define TIME_NEVER INT64_MAX

enum { FINGER_LIMIT = 10 };

struct screen {
    struct canvas canvas;
    double brightness; /* 0 to 1; not applied to the canvas */
    bool monochrome;
    bool is_moving; /* it may change with the clock alone, as in a blink or a scroll */
};

/* A callback that samples the screen, as for a recording. `look` is called when the clock reaches
 * `due`, and must set a later `due`. The module takes no step before `until`. */
struct watcher {
    int64_t due;
    void (*look)(struct watcher *watcher, const struct module *module, int64_t until);
};

/* A real module silently ignores bad input. The emulator records a diagnostic, called a remark. */
enum remark_kind {
    REMARK_REFUSED,      /* a module would cancel or ignore it */
    REMARK_PROBE,        /* a module would ignore it, and hosts send it to test the mode */
    REMARK_UNFINISHED,   /* a module would go on waiting for the rest of it */
    REMARK_NOT_EMULATED, /* a module would carry it out, and we cannot */
    REMARK_KIND_COUNT,
};

struct remark {
    enum remark_kind kind;
    char *text;
};
