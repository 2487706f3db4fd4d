/* What the files of this folder share about a face. A glyph is the font's own number for a shape;
 * 0 stands for one that it lacks. */
#pragma once

#include "compiler/text/face.h"
#include "lib/support/arena.h"
#include "lib/support/font_libraries.h"
#include "lib/support/map.h"

/* A font that claims a larger letter or line is damaged. */
enum { LETTER_SIDE_LIMIT = 4096 };

/* How characters become the codes that the font's letters are listed under. */
struct charmap {
    enum { CODES_UNICODE, CODES_SYMBOL, CODES_CONVERTED, CODES_UNKNOWN } kind;
    char encoding[64];
    bool is_seven_bit; /* a code is the two bytes of the EUC encoding without their top bits */
};

struct face {
    struct freetype ft;
    struct FT_MemoryRec_ memory;
    size_t allocated;
    bool is_over_limit;
    FT_Library library;
    FT_Face face;
    struct buffer file;
    ARRAY(int) other_sizes; /* of the other faces of a .fon file */
    struct charmap charmap;
    int weight;             /* that a variable font is set to; or 0 */
    ARRAY(float) variation; /* its place on each axis */
    bool is_unkerned;
    int size; /* that FreeType is set to */
    struct map letters;
    struct arena arena;
    struct opentype *opentype; /* made on first use */
};

/* face.c */

int whole_dots(long sixty_fourths);
/* A strike is one of the fixed sizes of a bitmap font. */
int strike_size(const FT_Bitmap_Size *strike);
/* True for a font of colour pictures, which are scaled to any size. */
bool has_scaled_strikes(const struct face *face);
bool set_size(struct face *face, int size);
bool has_table(const struct face *face, const char tag[4]);

/* font_file.c */

/* Sets `library` and `face` from `file`, which it may replace. */
bool open_font_file(struct face *face, const struct face_request *request, struct error *error);

/* charmap.c */

bool choose_charmap(struct face *face, const char *charset, struct error *error);
uint32_t glyph_of(const struct face *face, uint32_t character);
/* True if a good part of the font is in Unicode's private use area. */
bool is_icon_font(const struct face *face);

/* render.c */

/* Returns NULL if the font cannot draw the glyph at this size. */
const struct letter *glyph_letter(struct face *face, uint32_t glyph, int size, bool is_smooth);
