/* Tracks the cursor and the current window. */
#pragma once

#include "compiler/lower/draft.h"

/* cursor.c */

/* Emits a command that works at the cursor so that it works at x, y. To the commands that follow,
 * the cursor has not moved. */
void emit_elsewhere(struct emitter *out, int32_t x, int32_t y, enum operation operation,
                    struct arguments arguments, struct reference reference);
/* Lets the next commands move the cursor. It is put back when a later one needs it. */
void borrow_cursor(struct code *code);
/* Returns the highest user window that the source has not named so far, or 0. */
int32_t spare_window(const struct lowering *lowering);
/* Moves the cursor to a place that is known to be in range. */
void emit_cursor(struct emitter *out, struct operand x, struct operand y);

/* The height of the tallest declared font on the cursor's line, or 0. `newline` moves by it. */
struct line_height {
    struct span range; /* the values that it may have at run time */
    struct operand value;
};

struct line_height current_line_height(struct code *code);
void set_line_height(struct code *code, struct line_height height);

/* Call these around each command. NULL stands for characters and raw bytes. */
void cursor_before(struct emitter *out, const struct command *command);
void cursor_after(struct code *code, const struct command *command, const struct draft *draft);

/* window.c */

/* Returns the right and bottom edges of the current window, for a drawing that starts at `start`. A
 * module cancels a command for a place outside the window. On a colour model the base window may
 * end where the screen does, so a drawing that starts on the screen is clipped there. */
struct position window_edges(const struct code *code, struct position start);
/* The same for what may start anywhere, the hidden area included. */
struct position outer_edges(const struct code *code);
/* True in a program, if only run time can tell the size of the current window. */
bool window_varies(const struct code *code);
/* Returns that size if it varies, or else `otherwise`. */
struct varying_size window_size(struct code *code, struct position otherwise);
struct operand is_in_window(struct code *code, struct operand x, struct operand y);
/* Updates a program's shadows for a command that defines, selects or cancels a window. */
void shadow_window(struct code *code, enum operation operation, const struct draft *draft);
/* A program starts with the windows that its source's live stream has defined. */
void start_windows(struct code *code);
