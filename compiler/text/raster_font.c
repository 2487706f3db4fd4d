#include "compiler/text/raster_font.h"

#include <string.h>

bool raster_font_add(struct raster_font *font, const struct raster_letter *letter,
                     struct error *error)
{
    static const char digits[] = "0123456789ABCDEF";
    const struct raster_box box = letter->box;
    const size_t row_size = raster_row_size(box);
    struct buffer *out = &font->letters;
    buffer_printf(out, "STARTCHAR c\nENCODING %u\nSWIDTH 1000 0\nDWIDTH %d 0\n", letter->code,
                  letter->advance);
    buffer_printf(out, "BBX %d %d %d %d\nBITMAP\n", box.width, box.height, box.x, box.y);
    for (size_t i = 0; row_size > 0 && i < letter->rows.size; i++) {
        buffer_put(out, (uint8_t)digits[letter->rows.data[i] >> 4]);
        buffer_put(out, (uint8_t)digits[letter->rows.data[i] & 0xF]);
        if ((i + 1) % row_size == 0)
            buffer_put(out, '\n');
    }
    buffer_printf(out, "ENDCHAR\n");

    font->letter_count++;
    font->top = MAX(font->top, box.y + box.height);
    font->bottom = MIN(font->bottom, box.y);
    return out->size <= RASTER_FONT_LIMIT ||
           fail(error, STATUS_BAD_INPUT, "its letters take more than %d MB",
                RASTER_FONT_LIMIT >> 20);
}

struct buffer raster_font_as_bdf(const struct raster_font *font)
{
    const bool has_line = font->ascent + font->descent > 0;
    const int ascent = has_line ? font->ascent : font->top;
    const int descent = has_line ? font->descent : -font->bottom;
    const int size = font->size > 0 ? font->size : MAX(ascent + descent, 1);
    const char *dash = strrchr(font->charset, '-');

    struct buffer text = {0};
    buffer_printf(&text, "STARTFONT 2.1\nFONT font\nSIZE %d 72 72\nFONTBOUNDINGBOX %d %d 0 %d\n",
                  size, size, ascent + descent, -descent);
    buffer_printf(&text, "STARTPROPERTIES %d\nPIXEL_SIZE %d\nFONT_ASCENT %d\nFONT_DESCENT %d\n",
                  dash ? 5 : 3, size, ascent, descent);
    if (dash)
        buffer_printf(&text, "CHARSET_REGISTRY \"%.*s\"\nCHARSET_ENCODING \"%s\"\n",
                      (int)(dash - font->charset), font->charset, dash + 1);
    buffer_printf(&text, "ENDPROPERTIES\nCHARS %zu\n", font->letter_count);
    buffer_append(&text, buffer_bytes(&font->letters));
    buffer_printf(&text, "ENDFONT\n");
    return text;
}

void raster_font_free(struct raster_font *font)
{
    buffer_free(&font->letters);
}
