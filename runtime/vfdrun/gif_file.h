/* Writes a looping GIF. Each frame has its own palette, and only the pixels that changed. */
#pragma once

#include "runtime/emulator/graphics/canvas.h"

/* In microseconds: the unit of a delay, and the least delay that browsers obey. */
enum { GIF_TICK = 10000, GIF_LEAST_DELAY = 2 * GIF_TICK };

struct gif_file;

/* The file is appended to `out` as it grows, and is complete after gif_file_close. */
NEVER_NULL struct gif_file *gif_file_open(int width, int height, struct buffer *out);
void gif_file_close(struct gif_file *file);
/* Adds a frame. It differs from the last only within `changed`, which must not be empty. */
void gif_file_add(struct gif_file *file, const struct canvas *picture, struct area changed,
                  int64_t ticks);
