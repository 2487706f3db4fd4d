/* Bytes into commands, read the way a module reads them. */
#pragma once

#include "lib/target/command.h"

/* Codes below this are commands, and the rest are characters. */
enum { FIRST_CHARACTER = 0x20 };

enum decoding {
    DECODED_COMMAND,
    DECODED_CHARACTER, /* one byte of text; a two-byte character is two of these */
    DECODED_PADDING,   /* a stray 00h, which does nothing */
    DECODED_UNKNOWN,   /* no command starts like this */
    DECODED_CANCELLED, /* a value is out of range; what follows it is ordinary input */
    DECODED_INCOMPLETE,
};

struct decoded {
    enum decoding kind;
    size_t size; /* the bytes taken; when incomplete, the least that could be enough */
    const struct command *command; /* also when cancelled; when incomplete, perhaps NULL */
    struct arguments arguments;    /* its `data` points into the input */

    /* When cancelled: the parameter at fault, or NULL for the payload, and its value. */
    const struct parameter *culprit;
    int64_t culprit_value;
};

/* Decodes the command or character at the start of `input`. The caller checks whether the module
 * accepts that command in its present state, by the `forbidden` of its row. */
struct decoded decode(const struct context *context, struct bytes input);

/* Appends a message for DECODED_UNKNOWN, DECODED_CANCELLED or DECODED_INCOMPLETE. `input` is what
 * was given to decode. */
void decoded_explain(const struct context *context, const struct decoded *decoded,
                     struct bytes input, struct buffer *text);
/* Returns the argument whose bytes start at `data`, without checking its range. */
int64_t parameter_read(const struct parameter *parameter, const uint8_t *data);
