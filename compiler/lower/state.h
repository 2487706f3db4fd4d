/* What the commands so far tell the compiler about a module's modes, cursor and windows. */
#pragma once

#include "linker/leftovers.h"
#include "linker/object.h"

/* The modes to which a source's settings give another power-on value than the factory's. */
struct presets {
    bool has[OP_COUNT];
    struct conditions conditions; /* all of them, whether or not a setting changes them */
};

/* The modes, indexed by the operation that sets each. Code may start after any other commands, so
 * at first none is known. An unknown mode is assumed to have its power-on value: the one that the
 * source's settings give it, or else the factory's. */
struct modes {
    const struct presets *presets; /* NULL stands for none */
    struct mode {
        bool known;
        bool varies;      /* in a program: its value depends on the path, and is in its shadow */
        bool is_shadowed; /* in a program: its shadow is up to date */
        int32_t values[2];
    } of[OP_COUNT];
};

struct position {
    int32_t x, y;
};

/* Stands for the current window where that depends on the path. It is never defined. */
enum { SOME_WINDOW = USER_WINDOW_COUNT + 1 };

struct cursor {
    bool is_known;
    struct position position; /* where the source last put it */
    struct span line_height;  /* see struct line_height */

    bool is_borrowed;   /* a picture has moved it away from `position`; see cursor.c */
    size_t borrowed_at; /* the index of the first instruction that did */
    struct position borrowed_position;

    int32_t window; /* the base window, 0, unless the code has selected another */
    struct arguments windows[SOME_WINDOW + 1]; /* as this code defined them; or of width 0 */
};

struct state {
    struct modes modes;
    struct cursor cursor;
};

/* modes.c */

struct presets presets_from(const struct object *object);
/* True if this operation names a mode on this model. */
bool is_mode(const struct model *model, enum operation operation);
/* Returns the factory's value. */
int32_t power_on_mode(const struct model *model, enum operation operation);
/* Notes what a command does to the modes. */
void modes_apply(struct modes *modes, const struct command *command,
                 const struct arguments *arguments);
/* Makes every mode unknown. */
void modes_forget(struct modes *modes);
/* Returns the mode's two values if the code or a setting has given it any, or else NULL. */
const int32_t *mode_values(const struct modes *modes, enum operation operation);
/* True if the code or a setting has given the mode this value. */
bool mode_is(const struct modes *modes, enum operation operation, int32_t value);
/* True only if the code has, so that a command to set it may be left out. */
bool mode_is_certain(const struct modes *modes, enum operation operation, int32_t value);
/* True if the mode is known or assumed to have the factory's value. */
bool mode_is_default(const struct model *model, const struct modes *modes,
                     enum operation operation);
/* Returns the mode's value, or `fallback` if mode_values has none. */
int32_t mode_or(const struct modes *modes, enum operation operation, int32_t fallback);

/* modes.c and cursor.c */

/* Both keep in `into` only what also holds in `other`, and return true if that changes it. */
bool modes_merge(const struct model *model, struct modes *into, const struct modes *other);
bool cursor_merge(const struct model *model, struct cursor *into, const struct cursor *other);
/* Both forget facts that a function seldom needs, so that more callers can share one copy of it. */
void modes_generalize(const struct model *model, struct modes *modes);
void cursor_generalize(const struct model *model, struct cursor *cursor);

/* True for a place on the screen, and false for one in the hidden area. */
bool lies_on_screen(const struct model *model, struct position position);
