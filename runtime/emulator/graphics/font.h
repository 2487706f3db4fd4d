/* Stand-ins for the glyphs in a module's ROM, which are not ours to ship. They have the right
 * size, but their shapes are those of our own small face and of the system's fonts. */
#pragma once

#include "runtime/emulator/graphics/canvas.h"

enum { GLYPH_SIZE_LIMIT = 32, SMALL_GLYPH_WIDTH = 5, SMALL_GLYPH_HEIGHT = 7 };

/* What stands for a code whose character we do not know. */
enum { UNKNOWN_CHARACTER = 0xFFFD };

struct glyph {
    int width, height;
    uint32_t character;
    uint8_t columns[GLYPH_SIZE_LIMIT * GLYPH_SIZE_LIMIT / 8]; /* as in struct bitmap */
    bool has_spacing; /* it is a 5×7 character, with blank dots put around it */
    bool is_outline;  /* it has no columns, and may be of any size: outline.h draws it */
};

void glyph_set_dot(struct glyph *glyph, int x, int y);
bool glyph_has_dot(const struct glyph *glyph, int x, int y);
/* The bitmap borrows from the glyph. */
struct bitmap glyph_bitmap(const struct glyph *glyph);

/* A cache of glyphs. It opens a font of the system's only when a glyph needs it. */
struct fonts;

NEVER_NULL struct fonts *fonts_create(void);
void fonts_free(struct fonts *fonts);
/* Returns a glyph that lives as long as `fonts`. It is a box if no font has the character. */
NEVER_NULL const struct glyph *fonts_glyph(struct fonts *fonts, uint32_t character, int width,
                                           int height);

/* Returns the path of an installed font that fits a fontconfig pattern, or NULL. The caller frees
 * it. */
char *fonts_find(struct fonts *fonts, const char *pattern);

/* The sources behind fonts_glyph. Each draws into a blank glyph that has its size and character,
 * or returns false. */

bool font_5x7_draw(struct glyph *glyph);

struct system_fonts;

NEVER_NULL struct system_fonts *system_fonts_open(void);
void system_fonts_close(struct system_fonts *fonts);
bool system_fonts_draw(struct system_fonts *fonts, struct glyph *glyph);
char *system_fonts_find(struct system_fonts *fonts, const char *pattern);
