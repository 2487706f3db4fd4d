/* Characters, at the cursor and in the scroll box (3.6.5, 3.6.6, 3.6.16 to 3.6.26, 3.6.36). */
#include "lib/target/families.h"
#include "runtime/emulator/futaba/futaba.h"

enum { STRIKE_COLOR = 0xFF0000, STRIKE_THICKNESS = 2 };

/* What a letter looks like: a built-in glyph, or else a stored one in colours of its own. */
struct face {
    int width, height;
    const struct glyph *glyph;
    const uint8_t *colors, *mask; /* no mask if it is opaque */
};

struct text_style futaba_plain_style(const struct futaba *self)
{
    return (struct text_style){self->model->family->cells, 1, 1, PIXEL_LIT};
}

size_t futaba_code_size(uint8_t first)
{
    return (first >= 0x80 && first <= 0x9F) || (first >= 0xE0 && first <= 0xFE) ? 2 : 1;
}

static bool find_stored_face(const struct futaba *self, int index, struct face *face)
{
    const struct buffer *file = &self->module->storage.files[STORED_GLYPHS];
    if (index < 0 || file->size == 0 || index >= file->data[0])
        return false;
    for (const uint8_t *next = file->data + 1; index >= 0; index--) {
        const struct cell *size = &lc070_glyph_sizes[next[0]];
        const size_t count = (size_t)size->width * (size_t)size->height;
        const bool is_opaque = next[1];
        *face = (struct face){size->width, size->height, .colors = next + 2,
                              .mask = is_opaque ? NULL : next + 2 + 2 * count};
        next += 2 + 2 * count + (is_opaque ? 0 : count / 8);
    }
    return true;
}

/* Assumed: a stored glyph keeps its own size, whatever the font's. */
static struct face face_of(const struct futaba *self, const struct letter *letter)
{
    struct face face;
    if (find_stored_face(self, letter->code - FIRST_GLYPH_CODE, &face))
        return face;
    const struct cell *cell = letter->style.cell;
    const int width = cell->width * (letter->code > UINT8_MAX ? 2 : 1);
    return (struct face){width, cell->height,
                         fonts_glyph(self->module->fonts, letter->character, width, cell->height)};
}

/* Assumed: strikes are two dots thick, and divide the cell evenly. */
static bool is_struck(int y, int height, int strikes)
{
    for (int i = 1; i <= strikes; i++) {
        const int top = height * i / (strikes + 1) - STRIKE_THICKNESS / 2;
        if (y >= top && y < top + STRIKE_THICKNESS)
            return true;
    }
    return false;
}

/* Returns the colour of a dot of a letter, which is `behind` where it has no stroke. */
static uint32_t dot_color(const struct face *face, const struct text_style *style, int x, int y,
                          uint32_t behind)
{
    const size_t index = (size_t)y * (size_t)face->width + (size_t)x;
    if (is_struck(y, face->height, style->strikes))
        return STRIKE_COLOR;
    if (face->glyph)
        return glyph_has_dot(face->glyph, x, y) ? style->color : behind;
    if (face->mask && !(face->mask[index / 8] & 0x80 >> index % 8))
        return behind;
    return rgb565_to_color(read_big(face->colors + 2 * index, 2));
}

/* Assumed: text that runs upwards is turned a quarter to the left, with its top left at the cursor.
 */
void futaba_draw_letter(const struct futaba *self, struct canvas *canvas, struct area clip, int x,
                        int y, const struct letter *letter)
{
    const struct text_style *style = &letter->style;
    const struct face face = face_of(self, letter);
    const int length = face.width * style->scale_x;
    const int depth = face.height * style->scale_y;
    const struct area cell = style->upwards ? (struct area){x, y - length + 1, depth, length}
                                            : (struct area){x, y, length, depth};
    const struct area area = area_intersect(area_intersect(cell, clip), canvas_area(canvas));
    for (int row = area.y; row < area_bottom(area); row++) {
        uint32_t *pixels = canvas_row(canvas, row);
        for (int column = area.x; column < area_right(area); column++) {
            const int along = style->upwards ? y - row : column - x;
            const int down = style->upwards ? column - x : row - y;
            const uint32_t behind = style->backdrop == ON_TOP ? pixels[column]
                                    : style->backdrop == ON_COLOR
                                        ? style->backdrop_color
                                        : canvas_pixel(&self->lower, column, row);
            pixels[column] =
                dot_color(&face, style, along / style->scale_x, down / style->scale_y, behind);
        }
    }
    if (letter->character != ' ' || style->backdrop != ON_TOP)
        canvas_label(canvas, area, (struct label){cell, letter->character});
}

static struct letter make_letter(struct futaba *self, uint16_t code, struct text_style style)
{
    const uint32_t character = shift_jis_character(&self->charsets, code);
    return (struct letter){code, character ? character : UNKNOWN_CHARACTER, style};
}

/* Assumed: a character that does not fit starts the next line, and the last line is followed by the
 * first. */
static void wrap_cursor(struct futaba *self, int length, int depth)
{
    struct futaba_settings *settings = &self->settings;
    const struct model *model = self->model;
    if (settings->text.upwards && settings->y + 1 < length) {
        settings->y = model->height - 1;
        settings->x = settings->x + 2 * depth <= model->width ? settings->x + depth : 0;
    } else if (!settings->text.upwards && settings->x + length > model->width) {
        settings->x = 0;
        settings->y = settings->y + 2 * depth <= model->height ? settings->y + depth : 0;
    }
}

void futaba_write(struct futaba *self, uint16_t code)
{
    struct futaba_settings *settings = &self->settings;
    if (self->upper.pixels && settings->text.backdrop != ON_TOP) {
        futaba_refuse(self, "text on the upper layer needs 'text_on_top'");
        return;
    }
    const struct letter letter = make_letter(self, code, settings->text);
    const struct face face = face_of(self, &letter);
    const int length = face.width * letter.style.scale_x;
    wrap_cursor(self, length, face.height * letter.style.scale_y);
    struct canvas *layer = futaba_layer(self);
    futaba_draw_letter(self, layer, canvas_area(layer), settings->x, settings->y, &letter);
    if (letter.style.upwards)
        settings->y -= length;
    else
        settings->x += length;
}

/* Returns false for a command that is not about colours. */
static bool recolor(struct text_style *style, enum operation operation,
                    const struct arguments *arguments)
{
    const uint32_t color = rgb565_to_color((uint32_t)arguments->color);
    if (operation == OP_COLOR) {
        style->color = color;
    } else if (operation == OP_TEXT_ON_COLOR || operation == OP_TEXT_ON_PICTURE) {
        style->backdrop = operation == OP_TEXT_ON_COLOR ? ON_COLOR : ON_PICTURE;
        style->backdrop_color = color;
    } else {
        return false;
    }
    return true;
}

static void set_color(struct futaba *self, const struct arguments *arguments)
{
    recolor(&self->settings.text, OP_COLOR, arguments);
}

static void write_on_picture(struct futaba *self, const struct arguments *arguments)
{
    recolor(&self->settings.text, OP_TEXT_ON_PICTURE, arguments);
}

static void write_on_color(struct futaba *self, const struct arguments *arguments)
{
    recolor(&self->settings.text, OP_TEXT_ON_COLOR, arguments);
}

static void write_on_top(struct futaba *self, const struct arguments *arguments)
{
    self->settings.text.backdrop = ON_TOP;
}

static void set_cursor(struct futaba *self, const struct arguments *arguments)
{
    self->settings.x = arguments->x;
    self->settings.y = arguments->y;
}

static void write_across(struct futaba *self, const struct arguments *arguments)
{
    self->settings.text.upwards = false;
    self->settings.x = self->settings.y = 0;
}

static void write_upwards(struct futaba *self, const struct arguments *arguments)
{
    self->settings.text.upwards = true;
    self->settings.x = 0;
    self->settings.y = self->model->height - 1;
}

static void magnify(struct futaba *self, const struct arguments *arguments)
{
    self->settings.text.scale_x = 1 << arguments->x;
    self->settings.text.scale_y = 1 << arguments->y;
}

static void set_font_size(struct futaba *self, const struct arguments *arguments)
{
    self->settings.text.cell = model_cell(self->model, arguments->height);
}

static void set_strikes(struct futaba *self, const struct arguments *arguments)
{
    self->settings.text.strikes = arguments->mode;
}

static void place_scroll_box(struct futaba *self, const struct arguments *arguments)
{
    struct scroll_box *box = &self->settings.scroll;
    box->x = arguments->x;
    box->y = arguments->y;
    box->width = arguments->width;
    box->speed = arguments->speed;
}

/* Assumed: the text starts white on the background picture, and changes colours by the usual
 * commands. */
static void set_scroll_text(struct futaba *self, const struct arguments *arguments)
{
    struct scroll_box *box = &self->settings.scroll;
    struct text_style style = futaba_plain_style(self);
    box->count = 0;
    for (struct bytes rest = arguments->data; rest.size > 0;) {
        const struct decoded decoded = decode(&(struct context){self->model}, rest);
        const bool is_text = decoded.kind == DECODED_CHARACTER;
        const size_t size = is_text ? futaba_code_size(rest.data[0]) : decoded.size;
        if (is_text && size <= rest.size)
            box->letters[box->count++] =
                make_letter(self, (uint16_t)read_big(rest.data, size), style);
        else if (decoded.kind != DECODED_PADDING &&
                 !(decoded.kind == DECODED_COMMAND &&
                   recolor(&style, decoded.command->operation, &decoded.arguments)))
            futaba_refuse(self, "byte %zu of the scroll text is neither a character nor a colour",
                          arguments->data.size - rest.size);
        rest = bytes_from(rest, size);
    }
}

static void start_scroll(struct futaba *self, const struct arguments *arguments)
{
    self->settings.scroll.cell = self->settings.text.cell;
    self->settings.scroll.start = self->module->now;
}

static void stop_scroll(struct futaba *self, const struct arguments *arguments)
{
    self->settings.scroll.cell = NULL;
}

static struct letter scroll_letter(const struct scroll_box *box, size_t index)
{
    struct letter letter = box->letters[index];
    letter.style.cell = box->cell;
    return letter;
}

/* Assumed: the text comes in at the right of an empty box, and again once it has all left. It runs
 * across, in the font size that there was at its start. */
void futaba_show_scroll_box(const struct futaba *self, struct canvas *canvas)
{
    const struct scroll_box *box = &self->settings.scroll;
    if (!box->cell)
        return;
    struct pen pen = canvas_pen(canvas);
    pen.clip = (struct area){box->x, box->y, box->width, box->cell->height};
    canvas_paste(canvas, &pen, 0, 0, &self->lower);

    int lap = box->width;
    for (size_t i = 0; i < box->count; i++) {
        const struct letter letter = scroll_letter(box, i);
        lap += face_of(self, &letter).width;
    }
    const int64_t ticks = (self->module->now - box->start) / self->model->tick_us;
    int x = area_right(pen.clip) - (int)((box->speed == 0 ? 2 * ticks : ticks / box->speed) % lap);
    for (size_t i = 0; i < box->count; i++) {
        const struct letter letter = scroll_letter(box, i);
        futaba_draw_letter(self, canvas, pen.clip, x, box->y, &letter);
        x += face_of(self, &letter).width;
    }
}

const struct futaba_handler futaba_text_handlers[] = {
    {OP_CURSOR, set_cursor},
    {OP_WRITE_ACROSS, write_across},
    {OP_WRITE_UPWARDS, write_upwards},
    {OP_MAGNIFY_BY_SHIFT, magnify},
    {OP_FONT_SIZE, set_font_size},
    {OP_COLOR, set_color},
    {OP_TEXT_ON_PICTURE, write_on_picture},
    {OP_TEXT_ON_COLOR, write_on_color},
    {OP_TEXT_ON_TOP, write_on_top},
    {OP_STRIKE, set_strikes},
    {OP_SCROLL_BOX, place_scroll_box},
    {OP_SCROLL_DATA, set_scroll_text},
    {OP_START_SCROLL, start_scroll},
    {OP_STOP_SCROLL, stop_scroll},
    {0},
};
