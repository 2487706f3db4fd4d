#include "compiler/text/face.h"

#include "lib/os/text.h"
#include "lib/support/arena.h"
#include "lib/support/file.h"
#include "lib/support/font_libraries.h"
#include "lib/support/map.h"

#include <stdlib.h>
#include <string.h>

/* A font that claims a larger letter or line is damaged. */
enum { LETTER_SIDE_LIMIT = 4096 };

struct face {
    struct freetype ft;
    FT_Library library;
    FT_Face face;
    struct buffer file;
    int size; /* that FreeType is set to */
    struct map letters;
    struct arena arena;
};

static char *path_of(const struct fontconfig *fc, FcPattern *font, int *index)
{
    FcChar8 *path;
    if (fc->FcPatternGetInteger(font, FC_INDEX, 0, index) != FcResultMatch)
        *index = 0;
    return fc->FcPatternGetString(font, FC_FILE, 0, &path) == FcResultMatch
               ? copy_string((const char *)path)
               : NULL;
}

/* If several fonts have this file name, returns the path that sorts first, so builds repeat. */
static char *find_by_file_name(const struct fontconfig *fc, FcConfig *config, const char *name)
{
    const FcFontSet *fonts = fc->FcConfigGetFonts(config, FcSetSystem);
    const char *best = NULL;
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        FcChar8 *file;
        if (fc->FcPatternGetString(fonts->fonts[i], FC_FILE, 0, &file) != FcResultMatch)
            continue;
        const char *path = (const char *)file;
        if (os_equal_ignoring_case(path_base_name(path), name) && (!best || strcmp(path, best) < 0))
            best = path;
    }
    return best ? copy_string(best) : NULL;
}

static bool has_string(const struct fontconfig *fc, FcPattern *font, const char *property,
                       const FcChar8 *wanted)
{
    FcChar8 *value;
    for (int i = 0; fc->FcPatternGetString(font, property, i, &value) == FcResultMatch; i++) {
        if (fc->FcStrCmpIgnoreCase(value, wanted) == 0)
            return true;
    }
    return false;
}

/* Fontconfig falls back to some font for any name. Accept that only for a generic family such as
 * "serif"; for any other name the family must match. */
static bool matches_family(const struct fontconfig *fc, FcPattern *font, const char *family)
{
    static const char *const kinds[] = {"sans", "sans-serif", "serif", "mono", "monospace"};
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (os_equal_ignoring_case(family, kinds[i]))
            return true;
    }
    return has_string(fc, font, FC_FAMILY, (const FcChar8 *)family);
}

static char *find_by_pattern(const struct fontconfig *fc, FcConfig *config, const char *name,
                             int *index)
{
    FcPattern *pattern = fc->FcNameParse((const FcChar8 *)name);
    char *family = format_string("%.*s", (int)strcspn(name, ":"), name);
    char *path = NULL;
    if (pattern && fc->FcConfigSubstitute(config, pattern, FcMatchPattern)) {
        FcResult result;
        fc->FcDefaultSubstitute(pattern);
        FcPattern *font = fc->FcFontMatch(config, pattern, &result);
        path = font && matches_family(fc, font, family) ? path_of(fc, font, index) : NULL;
        if (font)
            fc->FcPatternDestroy(font);
    }
    if (pattern)
        fc->FcPatternDestroy(pattern);
    free(family);
    return path;
}

/* Such as "DejaVu Sans Bold", or PostScript's "DejaVuSans-Bold". */
static char *find_by_full_name(const struct fontconfig *fc, FcConfig *config, const char *name,
                               int *index)
{
    const FcFontSet *fonts = fc->FcConfigGetFonts(config, FcSetSystem);
    for (int i = 0; fonts && i < fonts->nfont; i++) {
        if (has_string(fc, fonts->fonts[i], FC_FULLNAME, (const FcChar8 *)name) ||
            has_string(fc, fonts->fonts[i], FC_POSTSCRIPT_NAME, (const FcChar8 *)name))
            return path_of(fc, fonts->fonts[i], index);
    }
    return NULL;
}

static char *find_by_any_name(const struct fontconfig *fc, const char *name, int *index)
{
    FcConfig *config = fc->FcInitLoadConfigAndFonts();
    if (!config)
        return NULL;
    *index = 0;
    char *path = find_by_file_name(fc, config, name);
    path = path ? path : find_by_pattern(fc, config, name, index);
    path = path ? path : find_by_full_name(fc, config, name, index);
    fc->FcConfigDestroy(config);
    return path;
}

bool find_installed_font(const char *name, char **path, int *index, struct error *error)
{
    struct fontconfig fc;
    if (!fontconfig_load(&fc, error))
        return false;
    *path = find_by_any_name(&fc, name, index);
    return true;
}

/* Detects a truncated font. FreeType would silently do without a lost table, such as the kerning or
 * the hints, and draw other letters. This reads the OpenType table directory. */
static bool has_every_table(struct bytes file, int index)
{
    enum { HEADER_SIZE = 12, RECORD_SIZE = 16, FONT_INDEX_MASK = 0xFFFF };
    uint64_t start = 0;
    if (bytes_start_with(file, bytes_of_string("ttcf"))) {
        const size_t entry = HEADER_SIZE + 4 * (size_t)(index & FONT_INDEX_MASK);
        start = entry + 4 <= file.size ? read_big(file.data + entry, 4) : file.size;
    } else if (!bytes_start_with(file, BYTES(0, 1, 0, 0)) &&
               !bytes_start_with(file, bytes_of_string("OTTO")) &&
               !bytes_start_with(file, bytes_of_string("true"))) {
        return true;
    }
    if (start + HEADER_SIZE > file.size)
        return false;
    const size_t count = read_big(file.data + start + 4, 2);
    bool fits = start + HEADER_SIZE + count * RECORD_SIZE <= file.size;
    for (size_t i = 0; fits && i < count; i++) {
        const uint8_t *record = file.data + start + HEADER_SIZE + i * RECORD_SIZE;
        fits = (uint64_t)read_big(record + 8, 4) + read_big(record + 12, 4) <= file.size;
    }
    return fits;
}

struct face *face_open(struct buffer file, int index, struct error *error)
{
    struct freetype ft;
    if (!freetype_load(&ft, error)) {
        buffer_free(&file);
        return NULL;
    }
    struct face *face = allocate(1, sizeof *face);
    face->ft = ft;
    face->file = file;
    if (face->ft.FT_Init_FreeType(&face->library) != 0)
        out_of_memory();
    if (file.size > 0 && has_every_table(buffer_bytes(&file), index) &&
        face->ft.FT_New_Memory_Face(face->library, file.data, (FT_Long)file.size, index,
                                    &face->face) == 0) {
        if (!face->face->charmap && face->face->num_charmaps > 0)
            face->ft.FT_Set_Charmap(face->face, face->face->charmaps[0]);
        return face;
    }
    error_set(error, STATUS_BAD_INPUT, "it is not a whole TTF, OTF, BDF or PCF font");
    face_free(face);
    return NULL;
}

void face_free(struct face *face)
{
    if (!face)
        return;
    face->ft.FT_Done_FreeType(face->library);
    buffer_free(&face->file);
    map_free(&face->letters);
    arena_free(&face->arena);
    free(face);
}

bool face_is_scalable(const struct face *face)
{
    return FT_IS_SCALABLE(face->face);
}

struct bytes face_file(const struct face *face)
{
    return buffer_bytes(&face->file);
}

size_t face_memory(const struct face *face)
{
    return face->arena.total;
}

static int whole_dots(FT_Pos sixty_fourths)
{
    return (int)MAX(MIN((sixty_fourths + 32) >> 6, LETTER_SIDE_LIMIT), -LETTER_SIDE_LIMIT);
}

/* A strike is one of the fixed sizes of a bitmap font. */
static int strike_size(const FT_Bitmap_Size *strike)
{
    return strike->y_ppem > 0 ? whole_dots(strike->y_ppem) : strike->height;
}

static bool set_size(struct face *face, int size)
{
    bool is_set = size == face->size;
    if (!is_set && FT_IS_SCALABLE(face->face))
        is_set = face->ft.FT_Set_Pixel_Sizes(face->face, 0, (FT_UInt)size) == 0;
    for (int i = 0; !is_set && i < face->face->num_fixed_sizes; i++)
        is_set = strike_size(&face->face->available_sizes[i]) == size &&
                 face->ft.FT_Select_Size(face->face, i) == 0;
    face->size = is_set ? size : -1;
    return is_set;
}

bool face_measure(struct face *face, int size, struct line_metrics *metrics, struct error *error)
{
    const FT_FaceRec *record = face->face;
    if (size == 0 && (FT_IS_SCALABLE(record) || record->num_fixed_sizes == 0))
        return fail(error, STATUS_BAD_INPUT, "it can have any size, so give one, as in (size: 16)");
    size = size > 0 ? size : MAX(strike_size(&record->available_sizes[0]), 1);
    if (!set_size(face, size)) {
        struct buffer sizes = {0};
        for (int i = 0; i < record->num_fixed_sizes; i++)
            buffer_printf(&sizes, "%s%d", i > 0 ? ", " : "",
                          strike_size(&record->available_sizes[i]));
        error_set(error, STATUS_BAD_INPUT, "it has no size %d, only %s", size,
                  sizes.size ? buffer_string(&sizes) : "others");
        buffer_free(&sizes);
        return false;
    }
    /* The ascender of many fonts leaves out the accent of a capital, such as that of É. */
    const struct letter *accented =
        FT_IS_SCALABLE(record) ? face_letter(face, 0xC9, size, false) : NULL;
    const int ascent =
        MAX(whole_dots(record->size->metrics.ascender), accented ? accented->top : 0);
    *metrics =
        (struct line_metrics){size, ascent, ascent - whole_dots(record->size->metrics.descender)};
    return metrics->height > 0 || fail(error, STATUS_BAD_INPUT, "its lines have no height");
}

static uint8_t level_at(const FT_Bitmap *bitmap, int x, int y)
{
    const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
    if (bitmap->pixel_mode == FT_PIXEL_MODE_MONO)
        return row[x / 8] >> (7 - x % 8) & 1 ? UINT8_MAX : 0;
    return row[x];
}

/* Returns 0 for a missing glyph. A font that is not in Unicode is trusted only for ASCII. */
static FT_UInt glyph_index(const struct face *face, uint32_t character)
{
    const bool is_unicode =
        face->face->charmap && face->face->charmap->encoding == FT_ENCODING_UNICODE;
    return is_unicode || character <= '~' ? face->ft.FT_Get_Char_Index(face->face, character) : 0;
}

static bool render(struct face *face, uint32_t character, bool is_smooth, struct letter *letter)
{
    const FT_UInt index = glyph_index(face, character);
    const FT_GlyphSlotRec *slot = face->face->glyph;
    const FT_Bitmap *bitmap = &slot->bitmap;
    if (index == 0 ||
        face->ft.FT_Load_Glyph(
            face->face, index,
            FT_LOAD_RENDER | (is_smooth ? FT_LOAD_TARGET_NORMAL : FT_LOAD_TARGET_MONO)) != 0 ||
        bitmap->width > LETTER_SIDE_LIMIT || bitmap->rows > LETTER_SIDE_LIMIT ||
        bitmap->pitch < 0 || abs(slot->bitmap_left) > LETTER_SIDE_LIMIT ||
        abs(slot->bitmap_top) > LETTER_SIDE_LIMIT ||
        (bitmap->pixel_mode > FT_PIXEL_MODE_GRAY && bitmap->rows > 0))
        return false;

    *letter = (struct letter){MAX(whole_dots(slot->advance.x), 0),
                              slot->bitmap_left,
                              slot->bitmap_top,
                              {(int)bitmap->width, (int)bitmap->rows}};
    uint8_t *level = letter->ink.dots =
        arena_allocate(&face->arena, (size_t)bitmap->width * bitmap->rows + 1);
    for (int y = 0; y < letter->ink.height; y++) {
        for (int x = 0; x < letter->ink.width; x++)
            *level++ = level_at(bitmap, x, y);
    }
    return true;
}

const struct letter *face_letter(struct face *face, uint32_t character, int size, bool is_smooth)
{
    const uint32_t fields[] = {character, (uint32_t)size, is_smooth};
    const struct bytes key = {(const uint8_t *)fields, sizeof fields};
    struct letter *letter = map_get(&face->letters, key);
    if (!letter) {
        letter = arena_allocate(&face->arena, sizeof *letter);
        if (!set_size(face, size) || !render(face, character, is_smooth, letter))
            letter->ink.dots = NULL;
        map_put(&face->letters, arena_copy(&face->arena, key), letter);
    }
    return letter->ink.dots ? letter : NULL;
}

int face_kerning(struct face *face, uint32_t first, uint32_t second, int size)
{
    FT_Vector kerning;
    const bool kerns =
        FT_HAS_KERNING(face->face) && set_size(face, size) &&
        face->ft.FT_Get_Kerning(face->face, glyph_index(face, first), glyph_index(face, second),
                                FT_KERNING_DEFAULT, &kerning) == 0;
    return kerns ? whole_dots(kerning.x) : 0;
}
