/* Sends commands and characters. These functions track what each does to the modes and the cursor.
 * A command that the model lacks or would cancel is an error. */
#pragma once

#include "compiler/lower/draft.h"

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
/* Inlines other code, as `run` does on a model that stores no macros. */
void emit_code(struct emitter *out, const struct code *code);
/* Makes the host wait: in a program, or on a model with no command for it. */
void emit_pause(struct emitter *out, struct operand milliseconds);
/* Adds the code's `shift_x` and `shift_y` to the coordinates of a command. */
void apply_shift(struct emitter *out, const struct command *command, struct draft *draft);

/* reply.c, for programs */

/* Waits for the reply to the command just sent, and returns its last byte. */
struct operand await_reply(struct emitter *out, const struct command *command,
                           const struct draft *draft);
/* Sets the module up for the replies and touches that the program uses. */
void start_inputs(struct emitter *out);
/* Does so again, if the command just sent has reset the module. */
void resume_inputs(struct emitter *out, const struct command *command);
