/* A screen for people to look at, and for tests to compare. */
#pragma once

#include "runtime/emulator/module.h"

enum picture_format { PICTURE_PNG, PICTURE_PPM, PICTURE_GIF };

/* Appends a PNG or PPM file with one pixel for each of the canvas's. */
void picture_encode(const struct canvas *canvas, enum picture_format format, struct buffer *out);
bool picture_is_png(struct bytes file);
/* Fails, saying how many pixels differ and where, unless the PNG file shows the screen. If pixels
 * are what differs, `difference`, unless NULL, becomes a picture of that for the caller to free. */
bool picture_compare(const struct screen *screen, struct bytes png, struct canvas *difference,
                     struct error *error);

/* Returns the screen as the glass looks, `scale` pixels to a dot. The caller calls canvas_free. */
struct canvas glass_render(const struct screen *screen, int scale);
/* Brings such a canvas up to date with a change within `dots`. Returns the pixels that it drew. */
struct area glass_update(const struct screen *screen, struct area dots, struct canvas *glass);

/* Appends the screen in block or braille characters, in lines of at most `columns`. A colour screen
 * is shrunk to fit. */
void terminal_render(const struct screen *screen, int columns, bool color, struct buffer *out);

/* How many dots one character stands for. */
struct grain {
    int width, height;
};

/* The same, but any screen is shrunk until it and its frame fit both ways. */
struct grain terminal_render_within(const struct screen *screen, int columns, int rows, bool color,
                                    struct buffer *out);
