/* The pixel formats of colour modules. A colour is 0xRRGGBB. */
#pragma once

#include "lib/target/model.h"

/* GT-CP's, as on the wire (DS-2007-0009 3.8). Files store them too. */
enum pixel_format {
    FORMAT_FROM_INDEX = 0x00, /* only as the format of a packaged picture to draw */
    FORMAT_MONO = 0x81,
    FORMAT_RGB6 = 0x86,
    FORMAT_RGB12 = 0x8C,
    FORMAT_RGB16 = 0x90,
    FORMAT_RGB16_FAST = 0x91,
    FORMAT_RGB24 = 0x98,
    FORMAT_BMP = 0xF0,

    /* These are not on the wire. Only the symbols in our files have them. */
    FORMAT_PACKAGED = 0x100, /* added to one of the above: runs, after an index of one entry */
    FORMAT_JPEG = 0x200,
    FORMAT_GRAY4 = 0x201, /* LC070's four levels of one colour */
};

/* The names that the language gives all of these. */
extern const struct choice pixel_formats[];

/* An entry of a packaged picture's index (3.7.4.43). Its numbers are big-endian. */
enum {
    INDEX_OFFSET = 0, /* four bytes. Assumed: it counts from the start of the index. */
    INDEX_WIDTH = 6,
    INDEX_HEIGHT = 8,
    INDEX_FORMAT = 10,
    INDEX_ENTRY_SIZE = 16,
};

/* Returns what the model's panel shows for a colour. */
uint32_t panel_color(const struct model *model, uint32_t color);
void panel_colors(const struct model *model, uint32_t *colors, size_t count);
/* Returns how bright a colour looks, from 0 to 255. */
uint32_t color_brightness(uint32_t color);

/* These are for the five formats from FORMAT_RGB6 to FORMAT_RGB24. A pixel is a number that goes
 * on the wire high byte first, in pixel_size bytes. */
size_t pixel_size(enum pixel_format format);
uint32_t pixel_from_color(enum pixel_format format, uint32_t color);
uint32_t pixel_to_color(enum pixel_format format, uint32_t pixel);
/* `out` has room for `count` pixels. */
void pixels_write(enum pixel_format format, const uint32_t *colors, size_t count, uint8_t *out);
void pixels_read(enum pixel_format format, const uint8_t *data, size_t count, uint32_t *colors);
/* Returns the bytes in one row of a plain picture, FORMAT_MONO too. */
size_t pixel_row_size(enum pixel_format format, size_t width);

/* A packaged picture is run-length encoded. A run is one number, high byte first, with a pixel in
 * its low bits and a length above. A length of 0 reaches to the right edge. For FORMAT_RGB6,
 * FORMAT_RGB12 and FORMAT_RGB24. */
struct run_layout {
    size_t size;
    int length_shift;
    uint32_t longest;
};

struct run_layout run_layout(enum pixel_format format);

/* Walks the runs of a packaged picture, and stores its colours unless `colors` is NULL. Returns
 * the size of the runs; if that is more than `data` has, it is a lower bound. */
size_t runs_read(enum pixel_format format, struct bytes data, int width, int height,
                 uint32_t *colors);

/* LC070's colours: five bits of red, six of green and five of blue. */
uint32_t rgb565_from_color(uint32_t color);
uint32_t rgb565_to_color(uint32_t pixel);
