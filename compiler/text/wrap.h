/* Breaks text into lines. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

struct wrapping {
    int32_t width; /* of a line, in dots; 0 to break only at '\n' */
    int32_t (*measure)(const void *context, struct bytes text);
    const void *context;
};

/* Fails if breaking this text takes a library that cannot be loaded. */
bool can_wrap(struct bytes text, struct error *error);
/* Takes the next line off `*text`, which is UTF-8. Returns false if that was the last. */
bool take_line(const struct wrapping *wrapping, struct bytes *text, struct bytes *line);
