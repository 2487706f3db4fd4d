/* The commands of a macro, a program or the live stream, while they are being made. */
#pragma once

#include "compiler/evaluate/value.h"
#include "lib/target/command.h"

struct compiler;

/* Bytes, of which some may be known only at run time. Starts zeroed. */
struct data {
    struct buffer bytes; /* with a stand-in in each hole */
    ARRAY(struct hole) holes;
    ARRAY(struct operand) operands; /* one for each hole */
};

/* The modes that the commands so far have set, by the operation that sets each. A macro may start
 * after anything, and so may the live stream: at first none is known. */
struct modes {
    struct mode {
        bool known;
        bool varies;      /* in a program: it has been set, but to what depends on the way taken */
        bool is_shadowed; /* in a program: its shadow has its value */
        int32_t values[2];
    } of[OP_COUNT];
};

/* LC070 has three commands for what is behind text. They are one mode, OP_TEXT_ON_COLOR: a colour,
 * or one of these. OP_UPPER_BACKGROUND is a mode too, true while the upper layer is open. */
enum { TEXT_ON_PICTURE = -1, TEXT_ON_TOP = -2 };

struct position {
    int32_t x, y;
};

/* Stands for the current window where that depends on the way taken. It is never defined. */
enum { SOME_WINDOW = USER_WINDOW_COUNT + 1 };

/* What the commands so far say about the cursor and the windows. */
struct cursor {
    bool is_known;
    struct position position; /* where the source last put it */

    int32_t line_height; /* of a font that has been written at it, for `newline`; or 0 */

    bool is_lent;   /* a picture has moved it */
    size_t lent_at; /* the index of the first instruction that did */
    struct position lent_position;

    int32_t window; /* the base window, unless the code has selected another */
    struct arguments windows[SOME_WINDOW + 1]; /* as defined here; the width is 0 if not */
};

/* The latest picture to be drawn, if the next may be sent as its differences from it. */
struct showing {
    const struct item *image;
    struct position place;
    size_t instruction_count; /* right after it */
    struct position cursor;   /* where drawing it whole leaves a lent cursor */
};

/* Starts zeroed. */
struct code {
    bool is_macro;
    bool scrolls; /* it has set a mode in which text that reaches the edge scrolls */
    struct instructions instructions;
    struct modes modes;
    struct cursor cursor;
    struct showing shown;
    struct operand shift_x,
        shift_y; /* added to all that is painted, while it is at a run-time place */
    struct rectangle touch_areas[CUSTOM_SWITCH_LIMIT]; /* on a model that takes them all at once */
    int32_t touch_area_count;
    struct buffer display_memory; /* in Graphic DMA mode, once anything is painted */
};

/* Checks the code as a whole, and appends its bytes and relocations to `contents`. */
void code_finish(struct compiler *compiler, const struct code *code, struct contents *contents);
void code_free(struct code *code);
/* Makes every macro, program and the live stream shorter, once all of them are known. */
void tighten_all(struct compiler *compiler);

/* What some code in the source does, and so any code in it may have to start after. */
struct habits {
    bool selects_windows;
    bool hides_cursor;
    bool leaves_modes; /* it may end, or be ended, with `mix` or `reverse` not as shipped */
};

void note_habits(const struct model *model, const struct instructions *instructions, bool is_macro,
                 struct habits *habits);
void tighten(struct compiler *compiler, struct instructions *instructions,
             const struct habits *habits, bool is_macro);

/* The same checks for a function of a program. */
void check_sends(struct compiler *compiler, const struct instructions *instructions);
/* Moves the last `count` instructions to `index`. */
void code_move_back(struct code *code, size_t count, size_t index);

/* Appends a number of `size` bytes, high byte first. */
void data_put(struct data *data, struct operand number, size_t size);
void data_free(struct data *data);

bool is_mode(enum operation operation);
/* Returns a mode as it is at power-on. */
int32_t usual_mode(const struct model *model, enum operation operation);
/* Both make `into` what holds of both, and return true if that has changed it. */
bool modes_merge(const struct model *model, struct modes *into, const struct modes *other);
bool cursor_merge(const struct model *model, struct cursor *into, const struct cursor *other);
/* Both forget what is of little use to a function, so that more callers can share it. */
void modes_loosen(const struct model *model, struct modes *modes);
void cursor_loosen(const struct model *model, struct cursor *cursor);

/* Notes what a command does to the modes. */
void modes_apply(struct modes *modes, const struct command *command,
                 const struct arguments *arguments);
bool mode_is(const struct modes *modes, enum operation operation, int32_t value);
/* Returns the mode, or `usual` if it is not known. */
int32_t mode_or(const struct modes *modes, enum operation operation, int32_t usual);
