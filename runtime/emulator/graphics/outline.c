#include "runtime/emulator/graphics/outline.h"

#include "runtime/emulator/graphics/freetype.h"

#include <stdlib.h>

/* The first is what GT-CP has, and the second the same design under another name. DejaVu is wider,
 * and is squeezed until its digits match theirs, so that a line that fits on a module fits here. */
static const struct {
    const char *pattern;
    int squeeze; /* in 64ths of the width */
} stand_ins[] = {
    {"Source Han Sans:style=Normal"},
    {"Noto Sans CJK JP:style=Regular"},
    {"DejaVu Sans:style=Book", 8},
    {"Droid Sans Fallback"},
    {"Unifont"},
};

struct outline_face {
    FT_Library library;
    struct buffer file;
    FT_Face faces[COUNT_OF(stand_ins)]; /* the first that has a character draws it */
    int squeezes[COUNT_OF(stand_ins)];
    size_t count;
};

static struct outline_face *create(void)
{
    struct outline_face *face = allocate(1, sizeof *face);
    face->library = new_freetype();
    return face;
}

struct outline_face *outline_from_file(struct buffer file)
{
    struct outline_face *face = create();
    face->file = file;
    face->count = 1;
    if (FT_New_Memory_Face(face->library, file.data, (FT_Long)file.size, 0, face->faces) == 0 &&
        FT_IS_SCALABLE(face->faces[0]) && FT_IS_SFNT(face->faces[0]))
        return face;
    outline_free(face);
    return NULL;
}

struct outline_face *outline_stand_in(struct fonts *fonts)
{
    struct outline_face *face = create();
    for (size_t i = 0; i < COUNT_OF(stand_ins); i++) {
        char *path = fonts_find(fonts, stand_ins[i].pattern);
        if (path && FT_New_Face(face->library, path, 0, &face->faces[face->count]) == 0)
            face->squeezes[face->count++] = stand_ins[i].squeeze;
        free(path);
    }
    return face;
}

void outline_free(struct outline_face *face)
{
    if (!face)
        return;
    FT_Done_Library(face->library);
    buffer_free(&face->file);
    free(face);
}

static size_t index_for(const struct outline_face *face, uint32_t character)
{
    for (size_t i = 0; i < face->count; i++) {
        if (FT_Get_Char_Index(face->faces[i], character) != 0)
            return i;
    }
    return 0;
}

struct outline_glyph outline_draw(struct outline_face *face, struct outline_size size,
                                  uint32_t character)
{
    const size_t index = index_for(face, character);
    FT_Face chosen = face->faces[index];
    const FT_F26Dot6 width = (FT_F26Dot6)size.width * (64 - face->squeezes[index]);
    if (face->count == 0 ||
        FT_Set_Char_Size(chosen, width, (FT_F26Dot6)size.height * 64, 0, 0) != 0 ||
        FT_Load_Char(chosen, character, FT_LOAD_RENDER | FT_LOAD_NO_BITMAP) != 0)
        return (struct outline_glyph){.advance = (size.width + 1) / 2};

    const FT_GlyphSlotRec *slot = chosen->glyph;
    return (struct outline_glyph){
        .area = {slot->bitmap_left, -slot->bitmap_top, (int)slot->bitmap.width,
                 (int)slot->bitmap.rows},
        .advance = (int)((slot->advance.x + 32) / 64),
        .levels = slot->bitmap.buffer,
        .stride = slot->bitmap.pitch,
    };
}
