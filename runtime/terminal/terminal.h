/* A screen drawn in characters, inside a border. */
#pragma once

#include "runtime/emulator/core/types.h"

/* Appends the screen in block or braille characters, in lines of at most `columns`. A colour screen
 * is shrunk to fit. */
void terminal_render(const struct screen *screen, int columns, bool color, struct buffer *out);

/* How many dots one character stands for. */
struct cell_size {
    int width, height;
};

/* Like terminal_render, but shrinks any screen to fit `columns` by `rows`, border included. */
struct cell_size terminal_render_within(const struct screen *screen, int columns, int rows,
                                        bool color, struct buffer *out);
