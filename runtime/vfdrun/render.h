/* Turns a screen into a picture file (picture_file.c), a likeness of the real display (glass.c),
 * or characters for a terminal (runtime/terminal). */
#pragma once

#include "runtime/emulator/module.h"
#include "runtime/terminal/terminal.h"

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
