/* The flash plan: an image turned into steps, each with bytes to send, a reply to await and a time
 * to allow. It is a plain value. --dry-run prints it, --format stream writes it, vfdflash performs
 * it, and vfdrun feeds it to the emulator. */
#pragma once

#include "lib/image/image.h"
#include "lib/target/operation.h"

enum step_kind {
    STEP_RESET, /* before setup mode, on a model that needs it */
    STEP_ENTER_SETUP,
    STEP_WRITE,       /* stores something in flash */
    STEP_VERIFY,      /* reads something back, and changes nothing */
    STEP_LEAVE_SETUP, /* the module restarts, and loses what it is sent meanwhile */
    STEP_REWRITE,     /* enters re-write mode, writes and checks one bank of FROM, and leaves */
    STEP_LIVE,        /* in normal mode */
};

struct step {
    enum step_kind kind;
    char what[64]; /* for people: "write FROM 0x001000" */
    struct buffer send;
    struct buffer reply; /* exactly what must come back; empty if nothing is awaited */
    int32_t busy_ms;     /* how long the module is likely to be busy with it */
    int32_t pause_ms;    /* how long the host must then wait, on a model that cannot wait itself */
    size_t block;        /* which of the image's blocks it writes or checks, from 1; or 0 */
    bool is_read_back;   /* a later step checks the block that it writes */
};

struct plan {
    ARRAY(struct step) steps;
};

/* `image` is valid. After success the caller calls plan_free. */
bool plan_make(const struct image *image, struct plan *plan, struct error *error);
/* The same for a module that holds `previous`, which may be NULL. What the module has already is
 * not written again, and what only `previous` has is not erased. If `previous` starts a macro at
 * power-on, autostart is turned off while anything but switches is written. */
bool plan_update(const struct image *image, const struct image *previous, struct plan *plan,
                 struct error *error);
void plan_free(struct plan *plan);
void step_free(struct step *step);

/* True if the image stores anything in flash, so that its plan enters setup mode. */
bool has_flash_contents(const struct image *image);

/* True if the plan enters memory re-write mode, which only vfdflash may do. */
bool plan_rewrites(const struct plan *plan);

/* Appends the bytes of every step that changes something. */
void plan_stream(const struct plan *plan, struct buffer *out);

/* Returns what a step's one command does; OP_NONE for a part of the live stream. */
enum operation step_operation(const struct model *model, const struct step *step);

/* Returns how long a step should take on a line of `baud`, with 8 data bits and no parity. */
double step_seconds(const struct step *step, int baud);
