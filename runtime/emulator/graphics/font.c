#include "runtime/emulator/graphics/font.h"

#include "lib/support/arena.h"
#include "lib/support/map.h"

#include <stdlib.h>

struct fonts {
    struct arena arena;
    struct map glyphs;
    struct system_fonts *system; /* NULL until needed */
};

static size_t glyph_stride(const struct glyph *glyph)
{
    return (size_t)(glyph->height + 7) / 8;
}

void glyph_set_dot(struct glyph *glyph, int x, int y)
{
    glyph->columns[(size_t)x * glyph_stride(glyph) + (size_t)y / 8] |= (uint8_t)(0x80 >> y % 8);
}

bool glyph_has_dot(const struct glyph *glyph, int x, int y)
{
    return x >= 0 && x < glyph->width && y >= 0 && y < glyph->height &&
           glyph->columns[(size_t)x * glyph_stride(glyph) + (size_t)y / 8] & 0x80 >> y % 8;
}

struct bitmap glyph_bitmap(const struct glyph *glyph)
{
    return (struct bitmap){glyph->columns, glyph_stride(glyph), .width = glyph->width,
                           .height = glyph->height, .character = glyph->character};
}

struct fonts *fonts_create(void)
{
    return allocate(1, sizeof(struct fonts));
}

void fonts_free(struct fonts *fonts)
{
    if (fonts->system)
        system_fonts_close(fonts->system);
    map_free(&fonts->glyphs);
    arena_free(&fonts->arena);
    free(fonts);
}

static void draw_box(struct glyph *glyph)
{
    /* The small size gets its spacing from the module; the larger ones include theirs. */
    const int margin = glyph->height > SMALL_GLYPH_HEIGHT;
    const int right = glyph->width - 1 - margin;
    const int bottom = glyph->height - 1 - margin;
    for (int x = margin; x <= right; x++) {
        for (int y = margin; y <= bottom; y++) {
            if (x == margin || x == right || y == margin || y == bottom)
                glyph_set_dot(glyph, x, y);
        }
    }
}

static struct system_fonts *system_of(struct fonts *fonts)
{
    if (!fonts->system)
        fonts->system = system_fonts_open();
    return fonts->system;
}

char *fonts_find(struct fonts *fonts, const char *pattern)
{
    return system_fonts_find(system_of(fonts), pattern);
}

static bool draw_character(struct fonts *fonts, struct glyph *glyph)
{
    if (glyph->character == UNKNOWN_CHARACTER)
        return false;
    if (glyph->character == ' ' || font_5x7_draw(glyph))
        return true;
    return system_fonts_draw(system_of(fonts), glyph);
}

const struct glyph *fonts_glyph(struct fonts *fonts, uint32_t character, int width, int height)
{
    const struct bytes key = BYTES((uint8_t)character, (uint8_t)(character >> 8),
                                   (uint8_t)(character >> 16), (uint8_t)width, (uint8_t)height);
    struct glyph *glyph = map_get(&fonts->glyphs, key);
    if (glyph)
        return glyph;

    glyph = arena_allocate(&fonts->arena, sizeof *glyph);
    *glyph = (struct glyph){width, height, character};
    if (!draw_character(fonts, glyph))
        draw_box(glyph);
    map_put(&fonts->glyphs, arena_copy(&fonts->arena, key), glyph);
    return glyph;
}
