/* Bitmap fonts that FreeType does not read: the Linux console's PSF, and BDF that bends the rules.
 * They are read here and written out as strict BDF, so that every font is then a FreeType face. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

enum {
    RASTER_FONT_LIMIT = 32 << 20, /* bytes of a font, unpacked or rewritten */
    RASTER_SIDE_LIMIT = 512,      /* dots of a letter, each way */
};

/* The box of a letter's dots. `x` and `y` lead from the pen to its bottom left corner, y upwards.
 */
struct raster_box {
    int width, height, x, y;
};

struct raster_letter {
    uint32_t code;
    int advance;
    struct raster_box box;
    struct bytes rows; /* from the top; each is a whole number of bytes, bit 7 leftmost */
};

/* Starts zeroed. Its owner calls raster_font_free. */
struct raster_font {
    int size;            /* or 0 for the height of a line */
    int ascent, descent; /* if they leave a line no height, it is that of the letters */
    char charset[64];    /* as it ends an X11 font name, such as "ISO10646-1"; or empty */

    size_t letter_count;
    int top, bottom;       /* of all the letters' boxes */
    struct buffer letters; /* as BDF */
};

/* raster_font.c */

static inline size_t raster_row_size(struct raster_box box)
{
    return ((size_t)box.width + 7) / 8;
}

/* Fails once the font is too large. */
bool raster_font_add(struct raster_font *font, const struct raster_letter *letter,
                     struct error *error);
struct buffer raster_font_as_bdf(const struct raster_font *font);
void raster_font_free(struct raster_font *font);

typedef bool raster_reader(struct bytes file, struct raster_font *font, struct error *error);

/* psf.c */

bool is_psf(struct bytes file);
raster_reader read_psf;

/* bdf.c */

bool is_bdf(struct bytes file);
raster_reader read_loose_bdf;

/* An X11 font name has fourteen fields, each after a dash. Returns the last two, which name the
 * character set; or NULL if `name` is NULL or has too few. */
const char *x11_name_charset(const char *name);
