/* Spells a row of a command table as a statement of the language. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/target/command.h"

enum { EVERY_PARAMETER = -1, NO_PARAMETER = -2 };

/* Appends a statement such as `cursor(x: (8 + zero), y: (16));`. `varying` is the index of the one
 * parameter that has `+ zero`, or one of the values above. */
void put_statement(const struct model *model, const struct command *command,
                   const struct arguments *arguments, int varying, struct buffer *out);
