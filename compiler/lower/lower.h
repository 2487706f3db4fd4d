/* Display statements into the model's commands. Each group is named for the file that has it. */
#pragma once

#include "compiler/evaluate/call.h"

/* emit.c. A command that the module would cancel is reported at the call, and fails it; after
 * that, these do nothing. */

void emit(struct call *call, enum operation operation, struct arguments arguments);
void emit_reference(struct call *call, enum operation operation, struct arguments arguments,
                    struct reference reference);
void emit_command(struct call *call, const struct command *command, struct arguments arguments,
                  struct reference reference);
/* For characters and raw bytes. */
void emit_bytes(struct call *call, struct bytes bytes);
/* For a command that will be undone: what is known of the modes and the cursor stays as it is. */
void emit_unseen(struct call *call, enum operation operation, struct arguments arguments);
/* Adds all of other code, as `run` does on a model that stores no macros. */
void emit_code(struct call *call, const struct code *code);

/* The host waits, on a model that cannot. */
void emit_pause(struct call *call, int32_t milliseconds);

/* override.c. A mode that the macro or the live stream has not set is taken to be as usual. */

/* The modes to put back. Starts zeroed. */
struct overrides {
    size_t count;
    struct override {
        enum operation operation;
        int32_t value;
    } items[8];
};

enum { WHITE = 0xFFFFFF, NO_COLOR = -1, TRANSPARENT = -2 };

/* Returns a mode as it is at power-on. */
int32_t usual_mode(const struct model *model, enum operation operation);
/* Sets a mode, unless it is known to be so already. */
void ensure_mode(struct call *call, enum operation operation, int32_t value);
/* Both set a mode until restore_modes. The second sets even one that is only taken to be so. */
void override_mode(struct call *call, struct overrides *overrides, enum operation operation,
                   int32_t value);
void force_mode(struct call *call, struct overrides *overrides, enum operation operation,
                int32_t value);
void override_color(struct call *call, struct overrides *overrides, int32_t color);
/* Either may be NO_COLOR, to leave it be, and the background may be TRANSPARENT. */
void override_text_colors(struct call *call, struct overrides *overrides, int32_t color,
                          int32_t background);
void restore_modes(struct call *call, struct overrides *overrides);

/* panel.c */

/* Makes a stored font file the outline font. */
void load_outline_file(struct call *call, struct item *file);

/* table.c */

/* Defines the statements of lower/, and one for each row of the model's command table. */
void define_model_statements(struct compiler *compiler);
/* Takes an argument in the unit of `parameter`. Its range is not checked. */
int32_t take_parameter(struct call *call, const char *name, const struct parameter *parameter);
/* Reports a call of a command that only other models have. False if no model has it. */
bool explain_missing_command(struct compiler *compiler, const struct node *call);

/* cursor.c */

/* Emits a command that works at the cursor so that it works at x, y. To the commands that follow,
 * the cursor has not moved. */
void emit_elsewhere(struct call *call, int32_t x, int32_t y, enum operation operation,
                    struct arguments arguments, struct reference reference);
/* For emit.c, around each command. OP_NONE stands for characters and raw bytes. */
void cursor_before(struct call *call, enum operation operation);
void cursor_after(struct compiler *compiler, enum operation operation,
                  const struct arguments *arguments);

/* The statements of each file. */

extern const struct statement text_statements[], picture_statements[], shape_statements[],
    control_statements[], dma_statements[], panel_statements[], layer_statements[];

/* No coordinate or size is further from 0 than this, so that sums of them cannot overflow. */
enum { COORDINATE_LIMIT = 32767 };

int32_t take_coordinate(struct call *call, const char *name);
