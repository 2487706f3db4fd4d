/* What a code looks like: fonts, character sets and download characters (4.6, 5.2.3, 5.2.6.3). */
#include "lib/support/unicode.h"
#include "runtime/emulator/noritake/noritake.h"

#include <string.h>

enum {
    SMALL_CELL_HEIGHT = 8,
    PROPORTIONAL_BLANK_WIDTH = 2,
    UPPER_SEVEN_DOTS = 0xFE,
    /* Assumed: the "20 – 30" beyond a window from which no position is reported is 20 dots
     * (DS-1600-0008 4.7.4.33). */
    FAR_OUTSIDE = 20,
};

void text_reset(struct noritake *self)
{
    self->display.text = (struct text_settings){
        .cell = self->model->family->cells,
        .width = self->model->family->spaces_small_characters ? WIDTH_FIXED_WIDE : WIDTH_FIXED,
        .scale_x = 1,
        .scale_y = 1,
    };
    const struct command *set = model_command(self->model, OP_TWO_BYTE_SET);
    self->display.text.two_byte_set = set ? (enum two_byte_set)set->effects.initial : SET_JAPANESE;
    /* GT-CP's font size switch cannot choose the outline font, so unlike the other switches it is
     * not applied by running its command. */
    const struct setting *size = model_setting_named(self->model, "font_size");
    if (size && size->operation == OP_NONE)
        self->display.text.cell =
            model_cell(self->model, storage_setting(&self->module->storage, size));
}

static bool is_small(const struct text_settings *text)
{
    return text->cell->height == SMALL_CELL_HEIGHT;
}

static int left_space(const struct text_settings *text)
{
    return text->width == WIDTH_FIXED_WIDE || text->width == WIDTH_PROPORTIONAL_WIDE;
}

struct glyph text_blank(const struct noritake *self)
{
    const struct text_settings *text = &self->display.text;
    if (text->uses_outline)
        return outline_text_glyph(self, ' ');
    const int width = is_small(text) && self->model->family->spaces_small_characters
                          ? left_space(text) + SMALL_GLYPH_WIDTH + 1
                          : text->cell->width;
    return (struct glyph){width, text->cell->height};
}

/* Puts the spacing of 4.6 around the columns of a 5×7 character.
 * Assumed: a proportional character is as wide as its lit columns, and any blank one as 20h. */
static struct glyph add_spacing(const struct text_settings *text, const uint8_t *columns)
{
    int first = 0;
    int end = SMALL_GLYPH_WIDTH;
    if (text->width == WIDTH_PROPORTIONAL || text->width == WIDTH_PROPORTIONAL_WIDE) {
        while (end > 0 && !(columns[end - 1] & UPPER_SEVEN_DOTS))
            end--;
        while (first < end && !(columns[first] & UPPER_SEVEN_DOTS))
            first++;
        if (end == 0)
            end = PROPORTIONAL_BLANK_WIDTH;
    }
    struct glyph glyph = {left_space(text) + end - first + 1, SMALL_CELL_HEIGHT,
                          .has_spacing = true};
    for (int x = first; x < end; x++)
        glyph.columns[left_space(text) + x - first] = columns[x] & UPPER_SEVEN_DOTS;
    return glyph;
}

/* Assumed: this goes for OP_CHARACTERS_AT too. */
struct glyph text_on_line(const struct noritake *self, const struct glyph *glyph, int y)
{
    struct glyph placed = *glyph;
    if (model_lowers_bottom_line(self->model) && glyph->has_spacing && y == SMALL_CELL_HEIGHT) {
        for (int x = 0; x < placed.width; x++)
            placed.columns[x] >>= 1;
    }
    return placed;
}

/* Where the spacing can be chosen, a definition five dots wide gets it like any 5×7 character. */
static struct glyph download_glyph(const struct noritake *self, const struct glyph *defined)
{
    if (defined->width == SMALL_GLYPH_WIDTH && self->model->family->spaces_small_characters)
        return add_spacing(&self->display.text, defined->columns);
    struct glyph glyph = *defined;
    glyph.width = text_blank(self).width;
    return glyph;
}

static struct glyph user_font_glyph(const struct noritake *self, uint8_t code)
{
    struct glyph glyph = text_blank(self);
    const struct bytes font = storage_user_font(&self->module->storage, glyph.height);
    const size_t size = (size_t)(glyph.width * glyph.height / 8);
    if (font.size > 0)
        memcpy(glyph.columns, font.data + (size_t)(code - FIRST_PAGED_CODE) * size, size);
    return glyph;
}

static struct glyph built_in_glyph(const struct noritake *self, uint32_t character)
{
    const struct text_settings *text = &self->display.text;
    struct fonts *fonts = self->module->fonts;
    if (!is_small(text))
        return *fonts_glyph(fonts, character, text->cell->width, text->cell->height);
    const struct glyph *small =
        fonts_glyph(fonts, character, SMALL_GLYPH_WIDTH, SMALL_GLYPH_HEIGHT);
    return add_spacing(self->model->family->spaces_small_characters ? text
                                                                    : &(struct text_settings){0},
                       small->columns);
}

/* Gives the dots of a character their style and width.
 * Assumed: two-byte characters keep their fixed width. */
static struct glyph apply_style(const struct noritake *self, struct glyph glyph, uint32_t character)
{
    const struct text_settings *text = &self->display.text;
    glyph.character = character;
    if (text->style == STYLE_BOLD)
        glyph = style_embolden(glyph);
    if (self->model->family->spaces_every_size && glyph.width == text->cell->width)
        return style_space(&glyph, text->width);
    return glyph;
}

/* Assumed: with proportional spacing, BS and HT move as far as with fixed spacing. */
struct glyph text_step(const struct noritake *self)
{
    if (takes_reading(self, READING_TAB_MOVES_BY_SPACE) && !self->display.text.uses_outline)
        return apply_style(self, built_in_glyph(self, ' '), ' ');
    return text_blank(self);
}

static uint32_t or_unknown(uint32_t character)
{
    return character ? character : UNKNOWN_CHARACTER;
}

static const struct glyph *find_download(struct noritake *self, uint16_t code)
{
    const int height = self->display.text.cell->height;
    return download_find(downloads_of_size(&self->display.downloads, height, code > UINT8_MAX),
                         code);
}

/* `encoding` is NULL unless it is missing. */
static void note_missing(struct noritake *self, const char *encoding)
{
    if (encoding)
        noritake_remark(self, REMARK_NOT_EMULATED, "this system's iconv lacks the encoding %s",
                        encoding);
}

static struct glyph one_byte_glyph(struct noritake *self, uint8_t code)
{
    const struct text_settings *text = &self->display.text;
    const bool is_paged = code >= FIRST_PAGED_CODE;
    const bool is_users = is_paged && text->code_page == PAGE_USER;
    const uint32_t character =
        or_unknown(is_users   ? 0
                   : is_paged ? page_character(&self->charsets, text->code_page, code)
                              : international_character(text->international_set, code));
    if (is_paged && character == UNKNOWN_CHARACTER)
        note_missing(self, page_missing_encoding(text->code_page));
    if (text->uses_outline)
        return outline_text_glyph(self, character);
    const struct glyph *defined = text->uses_downloads ? find_download(self, code) : NULL;
    struct glyph glyph = defined    ? download_glyph(self, defined)
                         : is_users ? user_font_glyph(self, code)
                                    : built_in_glyph(self, character);
    return apply_style(self, glyph, character);
}

static struct glyph wide_glyph(const struct noritake *self, uint32_t character)
{
    const struct cell *cell = self->display.text.cell;
    return *fonts_glyph(self->module->fonts, character, 2 * cell->width, cell->height);
}

/* Assumed: a two-byte download character shows whether or not download characters are enabled. */
static struct glyph two_byte_glyph(struct noritake *self, uint16_t code)
{
    const struct text_settings *text = &self->display.text;
    const uint32_t character = or_unknown(two_byte_character(text->two_byte_set, code));
    if (character == UNKNOWN_CHARACTER)
        note_missing(self, two_byte_missing_encoding(text->two_byte_set));
    if (text->uses_outline)
        return outline_text_glyph(self, character);
    const struct glyph *defined = find_download(self, code);
    return apply_style(self, defined ? *defined : wide_glyph(self, character), character);
}

/* Assumed: a lead byte with no valid second byte is dropped, and the byte after it is then read as
 * usual. */
void text_interrupt(struct noritake *self)
{
    struct text_settings *text = &self->display.text;
    if (text->first_byte && text->code_page == PAGE_UTF8)
        noritake_remark(self, REMARK_REFUSED,
                        "the UTF-8 character that starts with %02Xh is cut short",
                        text->first_byte);
    else if (text->first_byte)
        noritake_remark(self, REMARK_REFUSED,
                        "the two-byte character that starts with %02Xh has no second byte",
                        text->first_byte);
    text->first_byte = 0;
}

/* Assumed: in UTF-8 a character is narrow if a code page has it, and else wide if a two-byte set of
 * this size has it. Any other is unknown. */
static struct glyph unicode_glyph(struct noritake *self, uint32_t character)
{
    const struct text_settings *text = &self->display.text;
    if (text->uses_outline)
        return outline_text_glyph(self, character);
    for (int page = 0; page < PAGE_LIMIT; page++) {
        if (page_code(&self->charsets, page, character))
            return apply_style(self, built_in_glyph(self, character), character);
    }
    for (enum two_byte_set set = 0; set < SET_COUNT; set++) {
        if (text->cell->two_byte_sets & 1 << set && two_byte_code(set, character))
            return apply_style(self, wide_glyph(self, character), character);
    }
    for (int page = 0; page < PAGE_LIMIT; page++)
        note_missing(self, page_missing_encoding(page));
    for (enum two_byte_set set = 0; set < SET_COUNT; set++)
        note_missing(self, two_byte_missing_encoding(set));
    return apply_style(self, built_in_glyph(self, UNKNOWN_CHARACTER), UNKNOWN_CHARACTER);
}

/* Assumed: bytes that are not well-formed UTF-8 are dropped. */
static bool take_utf8(struct noritake *self, uint8_t code, struct glyph *glyph)
{
    struct text_settings *text = &self->display.text;
    if (!text->first_byte || (code & 0xC0) != 0x80) {
        text_interrupt(self);
        text->sequence_size = 0;
    }
    if (code < FIRST_PAGED_CODE) {
        *glyph = one_byte_glyph(self, code);
        return true;
    }
    text->sequence[text->sequence_size++] = code;
    const uint8_t first = text->sequence[0];
    const size_t size = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : first >= 0xC0 ? 2 : 1;
    text->first_byte = text->sequence_size < size ? first : 0;
    if (text->first_byte)
        return false;

    uint32_t character;
    if (!utf8_next(&(struct bytes){text->sequence, size}, &character)) {
        noritake_remark(self, REMARK_REFUSED, "the character that starts with %02Xh is not UTF-8",
                        first);
        return false;
    }
    *glyph = unicode_glyph(self, character);
    return true;
}

/* Returns false unless the code completes a character.
 * Assumed: at a size without two-byte characters, every code is a character of its own. */
static bool take_code(struct noritake *self, uint8_t code, struct glyph *glyph)
{
    struct text_settings *text = &self->display.text;
    const enum two_byte_set set = text->two_byte_set;
    if (text->code_page == PAGE_UTF8)
        return take_utf8(self, code, glyph);
    if (text->first_byte && two_byte_ends_with(set, code)) {
        *glyph = two_byte_glyph(self, (uint16_t)(text->first_byte << 8 | code));
        text->first_byte = 0;
        return true;
    }
    text_interrupt(self);
    const bool has_set = text->uses_outline || text->cell->two_byte_sets & 1 << set;
    if (text->two_byte && has_set && two_byte_starts_with(set, code)) {
        text->first_byte = code;
        return false;
    }
    *glyph = one_byte_glyph(self, code);
    return true;
}

void text_write(struct noritake *self, uint8_t code)
{
    struct glyph glyph;
    if (take_code(self, code, &glyph))
        cursor_write(self, &glyph);
}

/* Assumed: 10h and 11h change the same setting as US r, and other control codes are skipped. */
static void write_characters_at(struct noritake *self, const struct arguments *arguments)
{
    struct text_settings *text = &self->display.text;
    const struct area frame = window_current(self)->frame;
    const int y = frame.y + arguments->y;
    int x = frame.x + (arguments->x == CHARACTERS_CONTINUE ? text->continuation : arguments->x);
    const struct area clip = window_area_at(self, x, y);
    const bool was_reversed = self->display.reverse;
    const enum font_style style = text->style;

    text->style = STYLE_NORMAL; /* DS-1600-0008 4.7.4.33 */
    for (size_t i = 0; i < arguments->data.size; i++) {
        const uint8_t code = arguments->data.data[i];
        struct glyph glyph;
        if (code == CHARACTERS_REVERSE_OFF || code == CHARACTERS_REVERSE_ON) {
            self->display.reverse = code == CHARACTERS_REVERSE_ON;
        } else if (code < FIRST_CHARACTER) {
            noritake_remark(self, REMARK_REFUSED, "%02Xh is not a character", code);
        } else if (take_code(self, code, &glyph)) {
            if (!takes_reading(self, READING_DOT_TEXT_NOT_LOWERED))
                glyph = text_on_line(self, &glyph, y);
            const struct pen pen = window_pen(self, clip);
            const struct bitmap bitmap = glyph_bitmap(&glyph);
            canvas_draw(&self->memory, &pen, x, y, &bitmap);
            x += glyph.width;
        }
    }
    text_interrupt(self);
    text->style = style;
    text->continuation = MIN(x - frame.x, frame.width + FAR_OUTSIDE);
    if (command_replies(self->command)) {
        const bool is_far = text->continuation == frame.width + FAR_OUTSIDE;
        buffer_put_little(&self->module->replies, is_far ? UINT16_MAX : (uint32_t)(x - frame.x), 2);
    }
    if (takes_reading(self, READING_REVERSE_CODES_ARE_LOCAL))
        self->display.reverse = was_reversed;
    window_drew_at(self, clip, x, y);
}

static void use_downloads(struct noritake *self, const struct arguments *arguments)
{
    self->display.text.uses_downloads = arguments->on;
}

static void set_font_size(struct noritake *self, const struct arguments *arguments)
{
    struct text_settings *text = &self->display.text;
    if (arguments->height != OUTLINE_SIZE)
        text->cell = model_cell(self->model, arguments->height);
    else if (!self->outline_face)
        noritake_remark(self, REMARK_REFUSED, "no outline font is loaded");
    text->uses_outline = arguments->height == OUTLINE_SIZE && self->outline_face;
}

static void set_font_width(struct noritake *self, const struct arguments *arguments)
{
    self->display.text.width = (enum font_width)arguments->mode;
}

static void set_font_style(struct noritake *self, const struct arguments *arguments)
{
    self->display.text.style = (enum font_style)arguments->mode;
}

static void magnify(struct noritake *self, const struct arguments *arguments)
{
    self->display.text.scale_x = arguments->x;
    self->display.text.scale_y = arguments->y;
}

static void set_international_set(struct noritake *self, const struct arguments *arguments)
{
    self->display.text.international_set = arguments->number;
}

static void set_code_page(struct noritake *self, const struct arguments *arguments)
{
    self->display.text.code_page = arguments->number;
}

static void set_two_byte(struct noritake *self, const struct arguments *arguments)
{
    self->display.text.two_byte = arguments->on;
}

static void set_two_byte_set(struct noritake *self, const struct arguments *arguments)
{
    self->display.text.two_byte_set = (enum two_byte_set)arguments->number;
}

const struct handler text_handlers[] = {
    {OP_CHARACTERS_AT, write_characters_at},
    {OP_DOWNLOAD_CHARACTERS, use_downloads},
    {OP_FONT_SIZE, set_font_size},
    {OP_FONT_WIDTH, set_font_width},
    {OP_FONT_STYLE, set_font_style},
    {OP_MAGNIFY, magnify},
    {OP_INTERNATIONAL_SET, set_international_set},
    {OP_CODE_PAGE, set_code_page},
    {OP_TWO_BYTE, set_two_byte},
    {OP_TWO_BYTE_SET, set_two_byte_set},
    {0},
};
