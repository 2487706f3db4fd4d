/* The commands of a macro or of the live stream, while they are being made. */
#pragma once

#include "compiler/evaluate/value.h"
#include "lib/target/command.h"

struct compiler;

/* What a command needs the linker to fill in. */
struct reference {
    struct item *item; /* NULL if there is nothing */
    int32_t addend;
    int32_t flags; /* enum relocation_flag */
};

struct instruction {
    const struct command *command; /* NULL for characters, and for raw bytes */
    struct bytes bytes;            /* in the arena */
    struct reference reference;
    int32_t pause_ms; /* instead of bytes */
    struct location location;
};

/* The modes that the commands so far have set, by the operation that sets each. A macro may start
 * after anything, and so may the live stream: at first none is known. */
struct modes {
    struct {
        bool known;
        int32_t values[2];
    } of[OP_COUNT];
};

/* LC070 has three commands for what is behind text. They are one mode, OP_TEXT_ON_COLOR: a colour,
 * or one of these. OP_UPPER_BACKGROUND is a mode too, true while the upper layer is open. */
enum { TEXT_ON_PICTURE = -1, TEXT_ON_TOP = -2 };

struct position {
    int32_t x, y;
};

/* What the commands so far say about the cursor and the windows. */
struct cursor {
    bool is_known;
    struct position position; /* where the source last put it */

    bool is_lent;   /* a picture has moved it */
    size_t lent_at; /* the index of the first instruction that did */
    struct position lent_position;

    int32_t window; /* the base window, unless the code has selected another */
    struct arguments windows[USER_WINDOW_COUNT + 1]; /* as defined here; the width is 0 if not */
};

/* Starts zeroed. */
struct code {
    bool is_macro;
    ARRAY(struct instruction) instructions;
    struct modes modes;
    struct cursor cursor;
    struct rectangle touch_areas[CUSTOM_SWITCH_LIMIT]; /* on a model that takes them all at once */
    int32_t touch_area_count;
    struct buffer display_memory; /* in Graphic DMA mode, once anything is painted */
};

/* Checks the code as a whole, and appends its bytes and relocations to `contents`. */
void code_finish(struct compiler *compiler, const struct code *code, struct contents *contents);
void code_free(struct code *code);

/* Notes what a command does to the modes. */
void modes_apply(struct modes *modes, const struct command *command,
                 const struct arguments *arguments);
bool mode_is(const struct modes *modes, enum operation operation, int32_t value);
/* Returns the mode, or `usual` if it is not known. */
int32_t mode_or(const struct modes *modes, enum operation operation, int32_t usual);
