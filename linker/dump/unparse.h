/* Values and commands as the language writes them. Each function appends to `out`. */
#pragma once

#include "lib/target/command.h"

/* Converts the value of a parameter that is a time to the nearest millisecond. */
int64_t value_milliseconds(const struct model *model, const struct parameter *parameter,
                           int32_t value);

bool unit_is_color(enum unit unit);

/* As in `xor`, `true`, `250ms`, `#ff8000` or `0x1F`. */
void unparse_value(const struct model *model, const struct parameter *parameter, int32_t value,
                   struct buffer *out);
/* True if the compiler reads what unparse_value writes as the same value. */
bool value_unparses_exactly(const struct model *model, const struct parameter *parameter,
                            int32_t value);

/* As in `x: 4, y: 8`; an only argument has no name. Leaves the data out, and returns how many it
 * wrote. */
int unparse_arguments(const struct model *model, const struct command *command,
                      const struct arguments *arguments, struct buffer *out);
/* Writes a string literal. `text` is UTF-8 with no control characters. */
void unparse_string(struct bytes text, struct buffer *out);
/* As in `setting baud = 9600`. Returns false, and appends nothing, for a switch that is reserved
 * or a value that the switch does not have. */
bool unparse_setting(const struct model *model, int number, int32_t stored, struct buffer *out);
