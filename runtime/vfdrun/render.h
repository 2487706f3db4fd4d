/* Turns a screen into a picture file (picture_file.c), a likeness of the real display (glass.c),
 * or characters for a terminal (terminal.c). */
#pragma once

#include "runtime/emulator/module.h"

enum picture_format { PICTURE_PNG, PICTURE_PPM, PICTURE_GIF };

/* Appends a PNG or PPM file with one pixel for each of the canvas's. */
void picture_encode(const struct canvas *canvas, enum picture_format format, struct buffer *out);
bool picture_is_png(struct bytes file);
/* Returns true if the PNG file shows the screen. If pixels differ, the error says how many and
 * where, and `difference` (which may be NULL) gets a picture of them that the caller frees. */
bool picture_compare(const struct screen *screen, struct bytes png, struct canvas *difference,
                     struct error *error);

/* Draws the screen as it looks on the real display, with `scale` by `scale` pixels for each dot.
 * The caller calls canvas_free. */
struct canvas glass_render(const struct screen *screen, int scale);
/* Redraws such a canvas after a change within `dots`. Returns the area of it that was redrawn. */
struct area glass_update(const struct screen *screen, struct area dots, struct canvas *glass);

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
