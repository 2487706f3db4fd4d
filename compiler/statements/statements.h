/* The display statements. Each takes its arguments from a `struct call`, checks them, and hands
 * plain operands to compiler/typeset or compiler/lower. */
#pragma once

#include "compiler/evaluate/call.h"

/* Defines all the statements that this model has. */
void define_display_statements(struct evaluator *evaluator, const struct model *model);

/* The rest is for this folder. */

extern const struct statement text_statements[], picture_statements[], animation_statements[],
    shape_statements[], control_statements[], input_statements[], dma_statements[],
    touch_area_statements[], blob_statements[], futaba_statements[], support_statements[];

/* command.c */

/* Defines a statement that sends exactly this command. */
void define_command(struct evaluator *evaluator, const struct command *command);
/* Sends a command. In a program it then waits for the reply, if any, and returns its last byte. */
struct value send_and_await(struct call *call, const struct command *command, struct draft *draft);

/* animate.c */

/* Returns a macro that plays the frames, which are the call's first argument, at 0, 0. */
struct value animation_macro(struct call *call, struct list frames);

/* text.c */

extern const struct choice no_background[];
/* Returns a pen for the built-in font, at the cursor. */
struct pen new_pen(struct call *call);
/* The same, with the arguments "color" and "background", which it sets until restore_modes. */
struct pen take_pen(struct call *call, struct overrides *overrides);

/* Returns a `memory` in which any blob can be read, to stand until the linker fills in its place.
 */
int32_t any_blob_memory(const struct model *model);
