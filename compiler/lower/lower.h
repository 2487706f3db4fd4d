/* Display statements into the model's commands. Each group is named for the file that has it. */
#pragma once

#include "compiler/evaluate/call.h"

/* emit.c. A command that the module would cancel is reported at the call, and fails it; after
 * that, these do nothing. */

void emit(struct call *call, enum operation operation, struct arguments arguments);
void emit_command(struct call *call, const struct command *command, struct arguments arguments,
                  struct reference reference);
/* For characters and raw bytes. */
void emit_bytes(struct call *call, struct bytes bytes);

/* Sets a mode, unless it is known to be so already. */
void ensure_mode(struct call *call, enum operation operation, int32_t value);
/* Sets a mode for a moment, and returns what it was, to be set again. A mode that nothing has set
 * is taken to be `usual`. */
int32_t switch_mode(struct call *call, enum operation operation, int32_t value, int32_t usual);

/* table.c */

/* Defines the statements of lower/, and one for each row of the model's command table. */
void define_model_statements(struct compiler *compiler);
/* Takes an argument in the unit of `parameter`. Its range is not checked. */
int32_t take_parameter(struct call *call, const char *name, const struct parameter *parameter);
/* Reports a call of a command that only other models have. False if no model has it. */
bool explain_missing_command(struct compiler *compiler, const struct node *call);

/* paint.c: putting dots on a monochrome screen, whatever the modes are. */

struct rectangle {
    int32_t x, y, width, height;
};

/* What a lit dot of the bitmap does to the screen. Dark dots leave it alone. */
enum ink { INK_LIGHT, INK_DARKEN, INK_INVERT };

/* Returns the part of `area` that lies in the display memory. Its width is 0 if none does. */
struct rectangle clip_to_memory(const struct model *model, struct rectangle area);
void paint_bitmap(struct call *call, const struct bitmap *bitmap, int32_t x, int32_t y,
                  enum ink ink);
void paint_rectangle(struct call *call, struct rectangle area, enum ink ink);
/* Sends the `part` of a bitmap to x, y under the modes as they are. It lands within the memory. */
void send_bitmap(struct call *call, const struct bitmap *bitmap, struct rectangle part, int32_t x,
                 int32_t y);

/* The statements of each file. */

extern const struct statement text_statements[], picture_statements[], shape_statements[],
    control_statements[];

/* No coordinate or size is further from 0 than this, so that sums of them cannot overflow. */
enum { COORDINATE_LIMIT = 32767 };

int32_t take_coordinate(struct call *call, const char *name);
