/* Text in an outline font (DS-2007-0009 3.7.4.15 to 3.7.4.17). */
#include "lib/target/pixel.h"
#include "runtime/emulator/noritake/noritake.h"

enum { DEFAULT_LINE_HEIGHT = 64, SIZE_LIMIT = 0x3FF, ZERO_BASELINE = INT16_MIN };

static void unload(struct noritake *self)
{
    outline_free(self->outline_face);
    self->outline_face = NULL;
}

void outline_text_reset(struct noritake *self)
{
    self->display.outline = (struct outline_settings){.line_height = DEFAULT_LINE_HEIGHT};
    unload(self);
}

/* Assumed: the automatic em is two thirds of the line. A clock in a shipped machine fits only
 * then. */
static struct outline_size em_size(const struct outline_settings *settings)
{
    const int given = settings->height ? settings->height : settings->width;
    const int height = given ? given : MAX(settings->line_height * 2 / 3, 1);
    const int width = settings->width ? settings->width : height;
    return (struct outline_size){MIN(width, SIZE_LIMIT), MIN(height, SIZE_LIMIT)};
}

/* Assumed: the automatic baseline is a third of the em below the middle of the line. */
static int baseline(const struct outline_settings *settings)
{
    if (settings->baseline == 0)
        return settings->line_height / 2 + em_size(settings).height / 3;
    return settings->baseline == ZERO_BASELINE
               ? 0
               : MAX(MIN(settings->baseline, SIZE_LIMIT), -SIZE_LIMIT - 1);
}

/* Assumed: a character's cell is as wide as its advance, with no kerning. BS and HT move by a
 * space. */
struct glyph outline_text_glyph(const struct noritake *self, uint32_t character)
{
    const struct outline_settings *settings = &self->display.outline;
    const int advance = outline_draw(self->outline_face, em_size(settings), character).advance;
    return (struct glyph){MAX(advance, 1), settings->line_height, character, .is_outline = true};
}

/* Assumed: edges are smoothed, and what reaches out of the cell is cut off. */
void outline_text_draw(struct noritake *self, const struct pen *pen, int x, int y,
                       const struct glyph *glyph)
{
    const struct outline_settings *settings = &self->display.outline;
    struct outline_glyph drawn = {0};
    if (glyph->character)
        drawn = outline_draw(self->outline_face, em_size(settings), glyph->character);
    const struct area ink = {x + drawn.area.x, y + baseline(settings) + drawn.area.y,
                             drawn.area.width, drawn.area.height};
    const struct area cell = {x, y, glyph->width, glyph->height};
    const struct area area = area_intersect(cell, pen->clip);
    if (pen->mix != MIX_THROUGH)
        canvas_fill(&self->memory, area, pen->background);

    for (int row = area.y; row < area_bottom(area); row++) {
        uint32_t *pixels = canvas_row(&self->memory, row);
        for (int column = area.x; column < area_right(area); column++) {
            int level = drawn.levels && area_holds(ink, column, row)
                            ? drawn.levels[(row - ink.y) * drawn.stride + column - ink.x]
                            : 0;
            level = pen->reverse ? UINT8_MAX - level : level;
            if (level > 0)
                pixels[column] = panel_color(
                    self->model, color_blend(pixels[column], pen->foreground, level, UINT8_MAX));
        }
    }
    if (glyph->character)
        canvas_label(&self->memory, area, (struct label){cell, glyph->character});
}

static void set_size(struct noritake *self, const struct arguments *arguments)
{
    struct outline_settings *settings = &self->display.outline;
    if (arguments->line_height > 0)
        settings->line_height = MIN(arguments->line_height, self->model->memory_height);
    settings->width = arguments->width;
    settings->height = arguments->height;
    settings->baseline = arguments->baseline;
}

static void set_file(struct noritake *self, const struct arguments *arguments)
{
    if (arguments->size > self->model->outline_font_limit) {
        noritake_remark(self, REMARK_REFUSED, "the font file has %d bytes, and %d are the most",
                        arguments->size, self->model->outline_font_limit);
        return;
    }
    self->display.outline.file_address = arguments->address;
    self->display.outline.file_size = arguments->size;
}

static void load_file(struct noritake *self)
{
    const struct outline_settings *settings = &self->display.outline;
    const size_t size = (size_t)settings->file_size;
    struct buffer file = {0};
    memory_read(self, CODE_FROM2, (size_t)settings->file_address, buffer_extend(&file, size, 0),
                size);
    const int truetype_firmware = self->model->family->truetype_firmware;
    if (self->model->firmware < truetype_firmware &&
        !bytes_start_with(buffer_bytes(&file), bytes_of_string("OTTO"))) {
        noritake_remark(self, REMARK_REFUSED, "before firmware F%d, a font file must be OTF",
                        truetype_firmware);
        buffer_free(&file);
        return;
    }
    self->outline_face = outline_from_file(file);
    if (!self->outline_face)
        noritake_remark(self, REMARK_REFUSED,
                        "the %zu bytes at %Xh of FROM2 are not an outline font", size,
                        (unsigned)settings->file_address);
}

/* Assumed: when the font goes, text is again in the last built-in size. */
static void select_font(struct noritake *self, const struct arguments *arguments)
{
    unload(self);
    if (arguments->number == OUTLINE_USER)
        load_file(self);
    else if (arguments->number != OUTLINE_NONE)
        self->outline_face = outline_stand_in(self->module->fonts);
    self->display.text.uses_outline &= self->outline_face != NULL;
}

const struct handler outline_handlers[] = {
    {OP_OUTLINE_SIZE, set_size},
    {OP_OUTLINE_FILE, set_file},
    {OP_OUTLINE_FONT, select_font},
    {0},
};
