/* Breaks text into lines. */
#pragma once

#include "lib/support/buffer.h"

struct wrapping {
    int32_t width; /* of a line, in dots; 0 to break only at '\n' */
    int32_t (*measure)(const void *context, struct bytes text);
    const void *context;
};

/* Takes the next line off `*text`, which is UTF-8. Returns false if that was the last. */
bool take_line(const struct wrapping *wrapping, struct bytes *text, struct bytes *line);
