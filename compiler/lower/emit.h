/* Sending commands, and setting modes around them. Each group is named for the file that has it. */
#pragma once

#include "compiler/lower/lowering.h"

/* Bytes, of which some may be known only at run time. Starts zeroed. */
struct data {
    struct buffer bytes; /* with a placeholder in each hole */
    ARRAY(struct hole) holes;
    ARRAY(struct operand) operands; /* one for each hole */
};

/* A command's arguments, of which a program may work some out at run time. Starts zeroed. */
struct draft {
    struct arguments arguments; /* with a placeholder for each that varies */
    struct data data;           /* if it has any bytes, they take the place of `arguments.data` */
    struct reference reference;
    bool is_trusted; /* what varies is known to be in range */
    bool is_open;    /* other instructions send the data */

    size_t varying_count;
    struct varying {
        size_t offset; /* in struct arguments */
        struct operand operand;
    } varying[PARAMETER_LIMIT];
};

/* draft.c */

/* Appends a number of `size` bytes, high byte first. */
void data_put(struct data *data, struct operand number, size_t size);
void data_free(struct data *data);

#define DRAFT_SET(draft, field, operand) \
    draft_set(draft, offsetof(struct arguments, field), operand)
#define DRAFT_GET(draft, field) draft_get(draft, offsetof(struct arguments, field))
void draft_set(struct draft *draft, size_t offset, struct operand operand);
struct operand draft_get(const struct draft *draft, size_t offset);
bool draft_varies(const struct draft *draft, const struct parameter *parameter);
/* Gives each argument that varies the least value that it may have, as its placeholder. */
void draft_fill_in(const struct model *model, const struct command *command, struct draft *draft);
/* Adds the run-time checks and then the command, and frees the draft's data. */
void add_draft(struct emitter *out, const struct command *command, struct draft *draft);

/* range_check.c. These make a program stop before it sends a command that the module would cancel.
 */

void check_ranges(struct emitter *out, const struct command *command, const struct draft *draft);
void check_window(struct emitter *out, const struct command *command, const struct draft *draft);

/* emit.c. These follow what each command does to the modes and the cursor. A command that the model
 * lacks or would cancel is an error. */

void emit(struct emitter *out, enum operation operation, struct arguments arguments);
void emit_reference(struct emitter *out, enum operation operation, struct arguments arguments,
                    struct reference reference);
void emit_draft(struct emitter *out, enum operation operation, struct draft *draft);
/* The same, where a model may have several rows for one operation. */
void emit_command(struct emitter *out, const struct command *command, struct draft *draft);
/* For characters. The second frees the data. */
void emit_bytes(struct emitter *out, struct bytes bytes);
void emit_data(struct emitter *out, struct data *data);
/* For bytes that may hold any commands. It frees the data. */
void emit_raw(struct emitter *out, struct data *data);
/* For a command that will be undone: what is known of the modes and the cursor stays as it is. */
void emit_untracked(struct emitter *out, enum operation operation, struct arguments arguments);
/* Adds all of other code, as `run` does on a model that stores no macros. */
void emit_code(struct emitter *out, const struct code *code);
/* Makes the host wait: in a program, or on a model with no command for it. */
void emit_pause(struct emitter *out, struct operand milliseconds);
/* Moves a command by the code's `shift_x` and `shift_y`. */
void apply_shift(struct emitter *out, const struct command *command, struct draft *draft);

/* reply.c, for programs */

/* Waits for the reply to the command just sent, and returns its last byte. */
struct operand await_reply(struct emitter *out, const struct command *command,
                           const struct arguments *arguments);
/* Readies the module for the replies and touches that the program uses. */
void start_inputs(struct emitter *out);

/* override.c */

/* The modes that a statement has changed and must put back. Starts zeroed. */
struct overrides {
    size_t count;
    struct override {
        enum operation operation;
        struct operand value;
    } items[8];
};

enum { WHITE = 0xFFFFFF, NO_COLOR = -1, TRANSPARENT = -2 };

/* Returns a mode's value: a constant, or in a program perhaps what its shadow has. */
struct operand current_mode(struct emitter *out, enum operation operation);
/* Reports an error if the mode depends on the path that a program has taken. */
void require_known_mode(struct emitter *out, enum operation operation);
/* Sets a mode for good, unless it is known to be so already. */
void ensure_mode(struct emitter *out, enum operation operation, int32_t value);
/* Both set a mode until restore_modes. The first trusts a mode that the code has not set to be as
 * at power-on, and the second does not. */
void override_mode(struct emitter *out, struct overrides *overrides, enum operation operation,
                   int32_t value);
void force_mode(struct emitter *out, struct overrides *overrides, enum operation operation,
                int32_t value);
void override_color(struct emitter *out, struct overrides *overrides, struct operand color);
/* Either may be NO_COLOR, to leave it as it is, and the background may be TRANSPARENT. */
void override_text_colors(struct emitter *out, struct overrides *overrides, struct operand color,
                          struct operand background);
void restore_modes(struct emitter *out, struct overrides *overrides);

/* These take a colour as 0xRRGGBB. The first returns it as the model's commands take it. */
struct operand wire_color(struct emitter *out, struct operand color);
struct operand brightness_of(struct builder *builder, struct operand color);

/* cursor.c */

/* Emits a command that works at the cursor so that it works at x, y. To the commands that follow,
 * the cursor has not moved. */
void emit_elsewhere(struct emitter *out, int32_t x, int32_t y, enum operation operation,
                    struct arguments arguments, struct reference reference);
/* The same for all the commands that the caller sends next. */
void borrow_cursor(struct code *code);
/* Moves the cursor to a place that is known to be in range. */
void emit_cursor(struct emitter *out, struct operand x, struct operand y);

/* The tallest declared font that has been written on the cursor's line, or 0. `newline` needs it.
 */
struct line_height {
    struct span range; /* of what it may be in a program */
    struct operand value;
};

struct line_height current_line_height(struct code *code);
void set_line_height(struct code *code, struct line_height height);

/* Call these around each command. NULL stands for characters and raw bytes. */
void cursor_before(struct emitter *out, const struct command *command);
void cursor_after(struct code *code, const struct command *command, const struct draft *draft);

/* window.c */

/* Returns the right and bottom edges of the current window, for something that starts at `start`.
 * A module cancels a command for a place outside the window. On a colour model the base window may
 * end with the screen, so what starts on the screen is cut off there. */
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
