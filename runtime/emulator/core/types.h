/* The types that the emulator's users share with its engines. */
#pragma once

#include "lib/support/trace.h"
#include "lib/target/setting.h"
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

/* A callback that hears the bytes on the line, as for a trace. It is called when they have arrived:
 * they started out at `start`, and it is now `end`. */
struct listener {
    void (*hear)(struct listener *listener, enum trace_direction direction, struct bytes bytes,
                 int64_t start, int64_t end);
};

/* How the host is connected. With all members zero, bytes cross in no time. */
struct cable {
    int baud;
    bool lacks_busy_line;      /* the host sends even while the module is busy */
    struct listener *listener; /* borrowed; may be NULL */
};

/* What OP_SERIAL_SETTINGS has set. A baud rate of 0 stands for the settings at power-on. */
struct serial_line {
    int baud;
    enum parity parity;
};

/* How long a module stalls, in microseconds. */
struct delays {
    int64_t write_us, write_us_per_kb; /* after a command that changes its flash */
    int64_t restart_us;                /* after one that restarts it */
};

/* A real module silently ignores bad input. The emulator records a diagnostic, called a remark. */
enum remark_kind {
    REMARK_REFUSED, /* a module would cancel or ignore it */
    REMARK_PROBE,   /* a module would ignore it, and hosts send it to test the mode or the series */
    REMARK_UNFINISHED,   /* a module would go on waiting for the rest of it */
    REMARK_LOST,         /* a module would never get these bytes */
    REMARK_NOT_EMULATED, /* a module would carry it out, and we cannot */
    REMARK_KIND_COUNT,
};

struct remark {
    enum remark_kind kind;
    char *text;
};
