/* Raw streams that are kept as text: lists of bytes, hex dumps, C arrays, Intel HEX and S-records.
 * vfddump(1) describes each, and how they are told from text that is meant for the screen. */
#pragma once

#include "lib/support/diagnostic.h"
#include "lib/support/options.h"

/* The option by which a user settles a doubt. `format` is a `const char **`. */
#define INPUT_FORMAT_OPTION(format)                                                              \
    {                                                                                            \
        "--input-format", "FORMAT", "a stream is raw bytes, or hex in any form (default: auto)", \
            .text = (format), .choices = input_format_names                                      \
    }
extern const char *const input_format_names[];

/* If `*file` spells bytes, replaces it with those bytes. `format` is one of input_format_names, or
 * NULL for "auto". Where the file could be either, it is left alone, and `warnings` gets a warning
 * that starts with `name`. */
bool hex_decode(struct buffer *file, const char *format, const char *name,
                struct diagnostics *warnings, struct error *error);
