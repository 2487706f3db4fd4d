/* Draws a face's glyphs, and keeps each that it has drawn. */
#include "compiler/text/face_state.h"

#include <stdlib.h>
#include <string.h>

bool is_blank(const struct letter *letter)
{
    for (int i = 0; i < letter->ink.width * letter->ink.height; i++) {
        if (letter->ink.dots[i])
            return false;
    }
    return !letter->color;
}

/* Returns the bitmap of the glyph in the face's slot, or NULL. An outline is measured before it is
 * drawn, since drawing a huge one takes long. */
static const FT_Bitmap *load(struct face *face, uint32_t glyph, FT_Int32 flags)
{
    FT_GlyphSlot slot = face->face->glyph;
    const FT_Bitmap *bitmap = &slot->bitmap;
    const bool is_sound = face->ft.FT_Load_Glyph(face->face, glyph, flags) == 0 &&
                          bitmap->width <= LETTER_SIDE_LIMIT && bitmap->rows <= LETTER_SIDE_LIMIT &&
                          face->ft.FT_Render_Glyph(slot, FT_LOAD_TARGET_MODE(flags)) == 0 &&
                          bitmap->width <= LETTER_SIDE_LIMIT && bitmap->rows <= LETTER_SIDE_LIMIT &&
                          bitmap->pitch >= 0 && abs(slot->bitmap_left) <= LETTER_SIDE_LIMIT &&
                          abs(slot->bitmap_top) <= LETTER_SIDE_LIMIT;
    return is_sound ? bitmap : NULL;
}

/* Returns 0 for a bitmap that is not of grey levels. */
static int bits_per_dot(const FT_Bitmap *bitmap)
{
    static const int bits[] = {[FT_PIXEL_MODE_MONO] = 1,
                               [FT_PIXEL_MODE_GRAY2] = 2,
                               [FT_PIXEL_MODE_GRAY4] = 4,
                               [FT_PIXEL_MODE_GRAY] = 8};
    return bitmap->pixel_mode < COUNT_OF(bits) ? bits[bitmap->pixel_mode] : 0;
}

static uint8_t level_at(const FT_Bitmap *bitmap, int x, int y)
{
    const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
    const int bits = bits_per_dot(bitmap);
    const int full = (1 << bits) - 1;
    return (uint8_t)((row[x * bits / 8] >> (8 - bits - x * bits % 8) & full) * UINT8_MAX / full);
}

static struct bitmap new_ink(struct face *face, int width, int height)
{
    return (struct bitmap){width, height,
                           arena_allocate(&face->arena, (size_t)width * (size_t)height + 1)};
}

static void render_levels(struct face *face, uint32_t glyph, bool is_smooth, struct letter *letter)
{
    const FT_GlyphSlotRec *slot = face->face->glyph;
    const FT_Bitmap *bitmap =
        load(face, glyph, is_smooth ? FT_LOAD_TARGET_NORMAL : FT_LOAD_TARGET_MONO);
    if (!bitmap || (bits_per_dot(bitmap) == 0 && bitmap->rows > 0))
        return;
    *letter =
        (struct letter){MAX(whole_dots(slot->advance.x), 0), slot->bitmap_left, slot->bitmap_top,
                        new_ink(face, (int)bitmap->width, (int)bitmap->rows)};
    uint8_t *level = letter->ink.dots;
    for (int y = 0; y < letter->ink.height; y++) {
        for (int x = 0; x < letter->ink.width; x++)
            *level++ = level_at(bitmap, x, y);
    }
}

/* FreeType's pixels are blue, green and red, each multiplied by the alpha that follows them. */
static struct picture picture_of(const FT_Bitmap *bitmap)
{
    struct picture picture = picture_create((int)bitmap->width, (int)bitmap->rows);
    uint8_t *pixel = picture.pixels;
    for (int y = 0; y < picture.height; y++) {
        const uint8_t *from = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
        for (int x = 0; x < picture.width; x++, from += 4, pixel += 4) {
            for (int i = 0; i < 3 && from[3] > 0; i++)
                pixel[i] = (uint8_t)MIN(from[2 - i] * UINT8_MAX / from[3], UINT8_MAX);
            pixel[3] = from[3];
        }
    }
    return picture;
}

/* Without colours, the dark lines of an emoji are what is left of its face. */
static void derive_levels(struct face *face, bool is_smooth, struct letter *letter)
{
    enum { DARK = 72 };
    const struct picture *picture = &letter->color->picture;
    letter->left = letter->color->left;
    letter->top = letter->color->top;
    letter->ink = new_ink(face, picture->width, picture->height);
    for (size_t i = 0; i < picture_area(picture); i++) {
        const int brightness = pixel_brightness(&picture->pixels[4 * i]);
        const bool is_lit = picture_is_opaque_at(picture, i) && brightness >= DARK;
        letter->ink.dots[i] = (uint8_t)(is_smooth ? brightness : is_lit * UINT8_MAX);
    }
}

static int scaled(int length, int size, int em)
{
    return whole_dots(64L * length * size / em);
}

static void render_colors(struct face *face, uint32_t glyph, bool is_smooth, struct letter *letter)
{
    const FT_GlyphSlotRec *slot = face->face->glyph;
    face->ft.FT_Palette_Set_Foreground_Color(face->face, (FT_Color){255, 255, 255, 255});
    const FT_Bitmap *bitmap = load(face, glyph, FT_LOAD_COLOR);
    if (!bitmap || bitmap->pixel_mode != FT_PIXEL_MODE_BGRA || !bitmap->width || !bitmap->rows)
        return;

    const int size = face->size;
    const int em = has_scaled_strikes(face) ? face->face->size->metrics.y_ppem : size;
    struct picture picture = picture_of(bitmap);
    if (em != size)
        picture_resize(&picture, MAX(scaled(picture.width, size, em), 1),
                       MAX(scaled(picture.height, size, em), 1));
    struct color_ink *color = arena_allocate(&face->arena, sizeof *color);
    *color = (struct color_ink){
        scaled(slot->bitmap_left, size, em),
        scaled(slot->bitmap_top, size, em),
        {picture.width, picture.height, arena_allocate(&face->arena, 4 * picture_area(&picture))}};
    memcpy(color->picture.pixels, picture.pixels, 4 * picture_area(&picture));
    picture_free(&picture);

    const bool has_outline = !is_blank(letter);
    letter->color = color;
    if (!has_outline) {
        letter->advance = MAX(whole_dots(slot->advance.x * size / em), 0);
        derive_levels(face, is_smooth, letter);
    }
}

/* A font of colour pictures has none for its space, which still has a width. */
static void render_gap(struct face *face, uint32_t glyph, struct letter *letter)
{
    const TT_Header *head = face->ft.FT_Get_Sfnt_Table(face->face, FT_SFNT_HEAD);
    FT_Fixed advance;
    if (head && head->Units_Per_EM > 0 &&
        face->ft.FT_Get_Advance(face->face, glyph, FT_LOAD_NO_SCALE, &advance) == 0)
        *letter = (struct letter){scaled((int)advance, face->size, head->Units_Per_EM),
                                  .ink = new_ink(face, 0, 0)};
}

static void render(struct face *face, uint32_t glyph, bool is_smooth, struct letter *letter)
{
    if (!has_scaled_strikes(face))
        render_levels(face, glyph, is_smooth, letter);
    if (face_has_color(face))
        render_colors(face, glyph, is_smooth, letter);
    if (has_scaled_strikes(face) && !letter->ink.dots && glyph == glyph_of(face, ' '))
        render_gap(face, glyph, letter);
}

const struct letter *glyph_letter(struct face *face, uint32_t glyph, int size, bool is_smooth)
{
    const uint32_t fields[] = {glyph, (uint32_t)size, is_smooth};
    const struct bytes key = {(const uint8_t *)fields, sizeof fields};
    struct letter *letter = map_get(&face->letters, key);
    if (!letter && face_memory(face) > FACE_MEMORY_LIMIT)
        return NULL;
    if (!letter) {
        letter = arena_allocate(&face->arena, sizeof *letter);
        if (set_size(face, size))
            render(face, glyph, is_smooth, letter);
        map_put(&face->letters, arena_copy(&face->arena, key), letter);
    }
    return letter->ink.dots ? letter : NULL;
}
