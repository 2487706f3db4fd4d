/* Glyphs from the fonts that the system has, found by fontconfig and drawn by FreeType. */
#include "lib/support/file.h"
#include "runtime/emulator/graphics/font.h"
#include "runtime/emulator/graphics/freetype.h"

#include <fontconfig/fontconfig.h>
#include <stdlib.h>
#include <string.h>

/* The first of these that serves a glyph's height and has its character draws it. */
static const struct typeface {
    const char *pattern; /* for fontconfig */
    const char *file;    /* or a name in its folders, since it usually hides X11's bitmap fonts */
    int min_height, max_height; /* of the glyphs it serves */
    int size;                   /* in dots; 0 for that of the glyph */
    bool narrow_only;           /* it has nothing as wide as it is high */
    bool ideographic;           /* it is only for wide glyphs, whose square is its em */
} typefaces[] = {
    {NULL, "6x10.pcf.gz", SMALL_GLYPH_HEIGHT, SMALL_GLYPH_HEIGHT, .size = 10, .narrow_only = true},
    {"Terminus:weight=100:slant=0", NULL, 16, GLYPH_SIZE_LIMIT, .narrow_only = true},
    {"Noto Sans CJK JP:style=Regular", NULL, 24, GLYPH_SIZE_LIMIT, .ideographic = true},
    {"Droid Sans Fallback", NULL, 24, GLYPH_SIZE_LIMIT, .ideographic = true},
    {"Unifont", NULL, SMALL_GLYPH_HEIGHT, SMALL_GLYPH_HEIGHT, .size = 16},
    {"Unifont", NULL, 16, GLYPH_SIZE_LIMIT},
};

struct system_fonts {
    FcConfig *config; /* either is NULL if it failed to start */
    FT_Library library;
    bool tried[COUNT_OF(typefaces)];
    FT_Face faces[COUNT_OF(typefaces)];
};

/* A rendered glyph that is being scaled down to its cell. Bit x of line y is the dot at x, y. */
struct sketch {
    uint32_t lines[GLYPH_SIZE_LIMIT];
    int count;
};

struct system_fonts *system_fonts_open(void)
{
    struct system_fonts *fonts = allocate(1, sizeof *fonts);
    fonts->library = new_freetype();
    fonts->config = FcInitLoadConfigAndFonts();
    return fonts;
}

void system_fonts_close(struct system_fonts *fonts)
{
    if (fonts->config)
        FcConfigDestroy(fonts->config);
    FT_Done_Library(fonts->library);
    free(fonts);
}

/* These return a path that the caller frees, or NULL. */

static char *find_by_pattern(FcConfig *config, const char *name)
{
    FcPattern *pattern = FcNameParse((const FcChar8 *)name);
    FcObjectSet *wanted = FcObjectSetBuild(FC_FILE, NULL);
    FcFontSet *found = FcFontList(config, pattern, wanted);
    char *path = NULL;
    FcChar8 *file;
    if (found && found->nfont > 0 &&
        FcPatternGetString(found->fonts[0], FC_FILE, 0, &file) == FcResultMatch)
        path = copy_string((const char *)file);
    if (found)
        FcFontSetDestroy(found);
    FcObjectSetDestroy(wanted);
    FcPatternDestroy(pattern);
    return path;
}

char *system_fonts_find(struct system_fonts *fonts, const char *pattern)
{
    return fonts->config ? find_by_pattern(fonts->config, pattern) : NULL;
}

static char *find_by_file(FcConfig *config, const char *name)
{
    FcStrList *folders = FcConfigGetFontDirs(config);
    char *path = NULL;
    for (const FcChar8 *folder; !path && (folder = FcStrListNext(folders));) {
        path = format_string("%s/%s", (const char *)folder, name);
        if (!path_exists(path)) {
            free(path);
            path = NULL;
        }
    }
    FcStrListDone(folders);
    return path;
}

static FT_Face open_face(struct system_fonts *fonts, size_t index)
{
    const struct typeface *typeface = &typefaces[index];
    if (fonts->config && !fonts->tried[index]) {
        char *path = typeface->file ? find_by_file(fonts->config, typeface->file)
                                    : find_by_pattern(fonts->config, typeface->pattern);
        if (path && FT_New_Face(fonts->library, path, 0, &fonts->faces[index]) != 0)
            fonts->faces[index] = NULL;
        free(path);
        fonts->tried[index] = true;
    }
    return fonts->faces[index];
}

/* Draws the character in a square of `size` dots. */
static bool render(FT_Face face, const struct typeface *typeface, const struct glyph *glyph,
                   struct sketch *sketch)
{
    const uint32_t character = glyph->character;
    const int size = typeface->size ? typeface->size : glyph->height;
    if (FT_Get_Char_Index(face, character) == 0 ||
        FT_Set_Pixel_Sizes(face, 0, (FT_UInt)size) != 0 ||
        FT_Load_Char(face, character, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO) != 0 ||
        face->glyph->bitmap.pixel_mode != FT_PIXEL_MODE_MONO)
        return false;

    const FT_Bitmap *bitmap = &face->glyph->bitmap;
    const int baseline =
        typeface->ideographic ? size - size / 8 : (int)(face->size->metrics.ascender / 64);
    const int top = baseline - face->glyph->bitmap_top;
    *sketch = (struct sketch){.count = size};
    for (int row = MAX(-top, 0); row < (int)bitmap->rows && top + row < size; row++) {
        for (int column = 0; column < (int)bitmap->width; column++) {
            const int x = face->glyph->bitmap_left + column;
            const uint8_t byte = bitmap->buffer[row * bitmap->pitch + column / 8];
            if (x >= 0 && x < size && byte & 0x80 >> column % 8)
                sketch->lines[top + row] |= (uint32_t)1 << x;
        }
    }
    return true;
}

static void remove_line(struct sketch *sketch, int index)
{
    sketch->count--;
    memmove(&sketch->lines[index], &sketch->lines[index + 1],
            (size_t)(sketch->count - index) * sizeof *sketch->lines);
}

static int count_bits(uint32_t bits)
{
    int count = 0;
    for (; bits != 0; bits &= bits - 1)
        count++;
    return count;
}

/* Drops blank lines from the ends, then merges the neighbours that are most alike. */
static void shrink(struct sketch *sketch, int count)
{
    while (sketch->count > count && sketch->lines[sketch->count - 1] == 0)
        sketch->count--;
    while (sketch->count > count && sketch->lines[0] == 0)
        remove_line(sketch, 0);
    while (sketch->count > count) {
        const uint32_t *lines = sketch->lines;
        int best = 0;
        for (int i = 1; i + 1 < sketch->count; i++) {
            if (count_bits(lines[i] ^ lines[i + 1]) <= count_bits(lines[best] ^ lines[best + 1]))
                best = i;
        }
        sketch->lines[best] |= lines[best + 1];
        remove_line(sketch, best + 1);
    }
}

static void fit_to_cell(struct sketch rows, struct glyph *glyph)
{
    struct sketch columns = {.count = rows.count};
    shrink(&rows, glyph->height);
    for (int y = 0; y < rows.count; y++) {
        for (int x = 0; x < columns.count; x++)
            columns.lines[x] |= (rows.lines[y] >> x & 1) << y;
    }
    shrink(&columns, glyph->width);
    for (int x = 0; x < columns.count; x++) {
        for (int y = 0; y < rows.count; y++) {
            if (columns.lines[x] >> y & 1)
                glyph_set_dot(glyph, x, y);
        }
    }
}

bool system_fonts_draw(struct system_fonts *fonts, struct glyph *glyph)
{
    for (size_t i = 0; i < COUNT_OF(typefaces); i++) {
        const struct typeface *typeface = &typefaces[i];
        if (glyph->height < typeface->min_height || glyph->height > typeface->max_height ||
            (typeface->narrow_only && glyph->width >= glyph->height) ||
            (typeface->ideographic && glyph->width < glyph->height))
            continue;
        FT_Face face = open_face(fonts, i);
        struct sketch sketch;
        if (face && render(face, typeface, glyph, &sketch)) {
            fit_to_cell(sketch, glyph);
            return true;
        }
    }
    return false;
}
