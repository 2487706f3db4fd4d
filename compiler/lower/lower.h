/* Display statements into the model's commands. Each group is named for the file that has it. */
#pragma once

#include "compiler/program/program.h"

/* A command's arguments, of which a program may work some out at run time. Starts zeroed. */
struct draft {
    struct arguments arguments; /* with a stand-in for each that varies */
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

#define DRAFT_SET(draft, field, operand) \
    draft_set(draft, offsetof(struct arguments, field), operand)
void draft_set(struct draft *draft, size_t offset, struct operand operand);
struct operand draft_get(const struct draft *draft, size_t offset);
/* Gives each argument that varies the least value that it may have. */
void draft_stand_in(const struct model *model, const struct command *command, struct draft *draft);
/* Adds the checks of what varies, and then the command. It frees the draft's data. */
void add_draft(struct call *call, const struct command *command, struct draft *draft);

/* emit.c. A command that the module would cancel is reported at the call, and fails it; after
 * that, these do nothing. */

void emit(struct call *call, enum operation operation, struct arguments arguments);
void emit_reference(struct call *call, enum operation operation, struct arguments arguments,
                    struct reference reference);
void emit_command(struct call *call, const struct command *command, struct arguments arguments,
                  struct reference reference);
void emit_draft(struct call *call, const struct command *command, struct draft *draft);
/* For characters and raw bytes. The second frees the data. */
void emit_bytes(struct call *call, struct bytes bytes);
void emit_data(struct call *call, struct data *data);
/* For a command that will be undone: what is known of the modes and the cursor stays as it is. */
void emit_unseen(struct call *call, enum operation operation, struct arguments arguments);
/* Adds all of other code, as `run` does on a model that stores no macros. */
void emit_code(struct call *call, const struct code *code);

/* The host waits: in a program, or on a model that cannot. */
void emit_pause(struct call *call, struct operand milliseconds);
/* Moves a command by the code's shift. */
void apply_shift(struct call *call, const struct command *command, struct draft *draft);

/* override.c. A mode that the macro or the live stream has not set is taken to be as usual. */

/* The modes to put back. Starts zeroed. */
struct overrides {
    size_t count;
    struct override {
        enum operation operation;
        struct operand value;
    } items[8];
};

enum { WHITE = 0xFFFFFF, NO_COLOR = -1, TRANSPARENT = -2 };

struct operand current_mode(struct call *call, enum operation operation);
/* Fails the call if the mode depends on the way that a program has taken. */
void insist_on_mode(struct call *call, enum operation operation);
/* Returns a colour as the model's commands take it. */
struct operand wire_color(struct compiler *compiler, struct operand color);
struct operand brightness_of(struct compiler *compiler, struct operand color);
/* Sets a mode, unless it is known to be so already. */
void ensure_mode(struct call *call, enum operation operation, int32_t value);
/* Both set a mode until restore_modes. The second sets even one that is only taken to be so. */
void override_mode(struct call *call, struct overrides *overrides, enum operation operation,
                   int32_t value);
void force_mode(struct call *call, struct overrides *overrides, enum operation operation,
                int32_t value);
void override_color(struct call *call, struct overrides *overrides, struct operand color);
/* Either may be NO_COLOR, to leave it be, and the background may be TRANSPARENT. */
void override_text_colors(struct call *call, struct overrides *overrides, struct operand color,
                          struct operand background);
void restore_modes(struct call *call, struct overrides *overrides);

/* animate.c */

extern const struct statement animation_statements[];
/* Returns a macro that plays the frames, which are the call's first argument, at 0, 0. */
struct value animation_macro(struct call *call, struct list frames);

/* panel.c */

/* Makes a stored font file the outline font. */
void load_outline_file(struct call *call, struct item *file);

/* table.c */

/* Defines the statements of lower/, and one for each row of the model's command table. */
void define_model_statements(struct compiler *compiler);
/* Takes an argument in the unit of `parameter`. Its range is not checked. */
struct operand take_parameter(struct call *call, const char *name,
                              const struct parameter *parameter);
/* Reports a call of a command that only other models have. False if no model has it. */
bool explain_missing_command(struct compiler *compiler, const struct node *call);

/* cursor.c */

/* Emits a command that works at the cursor so that it works at x, y. To the commands that follow,
 * the cursor has not moved. */
void emit_elsewhere(struct call *call, int32_t x, int32_t y, enum operation operation,
                    struct arguments arguments, struct reference reference);
/* The same for the commands from here on, which the caller vouches for. */
void lend_cursor(struct compiler *compiler);
/* Moves the cursor to a place that is known to be in range. */
void emit_cursor(struct call *call, struct operand x, struct operand y);
bool lies_on_screen(const struct model *model, struct position position);
/* For emit.c, around each command. OP_NONE stands for characters and raw bytes. */
void cursor_before(struct call *call, enum operation operation);
void cursor_after(struct compiler *compiler, enum operation operation, const struct draft *draft);

/* The statements of each file. */

extern const struct statement text_statements[], picture_statements[], shape_statements[],
    control_statements[], dma_statements[], panel_statements[], layer_statements[];

/* No coordinate or size is further from 0 than this, so that sums of them cannot overflow. */
enum { COORDINATE_LIMIT = 32767 };

int32_t take_coordinate(struct call *call, const char *name);
