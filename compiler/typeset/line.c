/* Draws a constant text in a declared font.
 *
 * A line's box is as high as the font says, and covers what was under it. Some letters reach beyond
 * it, as the two accents of Ế do. That ink is called overhang here, and is drawn in small pictures
 * of its own, as is a letter that has colours. */
#include "compiler/text/shape.h"
#include "compiler/typeset/typeset.h"

#include <stdlib.h>

static bool own_letter(const void *pen, uint32_t character, struct letter *letter)
{
    return find_own_letter(pen, character, letter);
}

/* Returns the font of a letter: the pen's comes first, and then each that has been declared. */
static struct font *font_at(const struct pen *pen, int face)
{
    return face > 0 ? pen->typesetter->fonts.items[face - 1] : pen->font;
}

static size_t memory_of_faces(const struct pen *pen)
{
    size_t total = 0;
    FOR_EACH (struct font *const, font, &pen->typesetter->fonts)
        total += face_memory((*font)->face);
    return total;
}

static void refuse_missing(const struct pen *pen, uint32_t character)
{
    FOR_EACH (struct font *const, font, &pen->typesetter->fonts) {
        if (face_memory((*font)->face) > FACE_MEMORY_LIMIT) {
            lower_error(pen->out, "the letters of '%s' take more than %d MB",
                        (*font)->item->section.symbol.name, FACE_MEMORY_LIMIT >> 20);
            return;
        }
    }
    refuse_in_font(pen, character);
}

/* Gives an empty line after an error. The caller frees its letters. */
static struct shaped_line shape(const struct pen *pen, struct bytes text)
{
    struct emitter *out = pen->out;
    const struct font *font = pen->font;
    struct face *faces[FONT_COUNT_LIMIT + 1];
    const size_t count = pen->typesetter->fonts.count + 1;
    for (size_t i = 0; i < count; i++)
        faces[i] = font_at(pen, (int)i)->face;
    const struct shaping shaping = {
        faces,           count,          font->line.size, font->is_smooth,
        font->ligatures, font->language, own_letter,      pen};
    const size_t held = memory_of_faces(pen);
    struct shaped_line line = {0};
    struct error error;
    if (!out->failed && !shape_line(&shaping, text, COORDINATE_LIMIT, &line, &error))
        refuse_text(out, &error);
    out->failed |= !add_asset_size(out->lowering, out->location, memory_of_faces(pen) - held);
    charge(out, line.is_complex ? WORK_PER_SHAPED_CHARACTER : WORK_PER_CHARACTER,
           line.character_count);
    if (line.is_incomplete && !out->failed)
        refuse_missing(pen, line.missing);
    if (out->failed)
        line = (struct shaped_line){.letters = {line.letters.items}};
    FOR_EACH (const struct placed_letter, each, &line.letters)
        font_at(pen, each->face)->item->used |= each->face > 0;
    return line;
}

/* Includes any ink that reaches past the last advance. */
static int32_t width_of(const struct shaped_line *line)
{
    int32_t width = line->advance;
    FOR_EACH (const struct placed_letter, each, &line->letters)
        width = MAX(width, each->x + each->letter.left + each->letter.ink.width);
    return width;
}

/* Returns the row of the line's box at which a letter's ink starts. */
static int32_t top_of(const struct pen *pen, const struct placed_letter *placed)
{
    return pen->font->line.ascent - placed->rise - placed->letter.top;
}

static bool is_drawn_in_color(const struct pen *pen, const struct placed_letter *placed)
{
    return placed->letter.color && pen->out->model->color_bits > 1 && pen->is_placed;
}

/* Box-drawing characters and blocks are made to overlap those of the next line. */
static bool may_overhang(const struct placed_letter *placed)
{
    return placed->face != OWN_LETTER && (placed->character < 0x2500 || placed->character > 0x259F);
}

/* Returns the rows from the first with ink to past the last, in the line's box or beyond it. The
 * faint edge of a smooth letter does not count. */
static struct span inked_rows(const struct pen *pen, const struct shaped_line *line)
{
    enum { FAINT = 64 };
    struct span rows = {pen->font->line.ascent, pen->font->line.ascent};
    FOR_EACH (const struct placed_letter, each, &line->letters) {
        const struct bitmap *ink = &each->letter.ink;
        const bool counts = may_overhang(each) && !is_drawn_in_color(pen, each);
        for (int i = 0; counts && i < ink->width * ink->height; i++) {
            const int32_t row = top_of(pen, each) + i / ink->width;
            if (ink->dots[i] >= FAINT)
                rows = (struct span){MIN(rows.min, row), MAX(rows.max, row + 1)};
        }
    }
    return rows;
}

static void warn_of_letter(const struct pen *pen, const struct placed_letter *placed)
{
    const uint32_t character = placed->character;
    const bool is_alphabetic = (character | ' ') >= 'a' && (character | ' ') <= 'z';
    const bool is_emoji = character >= 0x1F000 && character < 0x20000;
    if (placed->face == OWN_LETTER) {
        warn_if_too_tall(pen, character);
    } else if ((is_alphabetic || is_emoji) && is_blank(&placed->letter)) {
        lower_warning(pen->out, WARNING_BLANK_PICTURE, "the font '%s' draws nothing for U+%04X",
                      font_at(pen, placed->face)->item->section.symbol.name, character);
        lower_note(pen->out, "%s",
                   is_emoji ? "emoji in the formats COLRv1 and SVG cannot be drawn"
                            : "if it is a font of icons, it has none of this name");
    }
}

/* Returns some rows of the line as levels; row 0 is the top of its box. */
static struct bitmap draw_rows(const struct pen *pen, const struct shaped_line *line,
                               struct span rows, bool skips_colors)
{
    const bool is_box = rows.max - rows.min >= pen->font->line.height;
    charge(pen->out, WORK_PER_DOT, (size_t)width_of(line) * (size_t)(rows.max - rows.min));
    struct bitmap levels = bitmap_create(width_of(line), rows.max - rows.min);
    FOR_EACH (const struct placed_letter, each, &line->letters) {
        if (is_box)
            warn_of_letter(pen, each);
        if ((is_box || may_overhang(each)) && !(skips_colors && is_drawn_in_color(pen, each)))
            add_ink(&levels, &each->letter.ink, each->x + each->letter.left,
                    top_of(pen, each) - rows.min, each->face == OWN_LETTER ? UINT8_MAX : 1);
    }
    return levels;
}

int32_t render_line(const struct pen *pen, struct bytes text, struct bitmap *levels)
{
    if (pen->font->store == FONT_OUTLINE)
        return measure_outline(pen, text);
    struct shaped_line line = shape(pen, text);
    const int32_t width = width_of(&line);
    if (levels) {
        const int32_t height = pen->font->line.height;
        const struct span ink = inked_rows(pen, &line);
        const int32_t top = ink.min < 0 ? MAX(ink.min, MIN(ink.max - height, 0))
                                        : MIN(ink.min, MAX(ink.max - height, 0));
        *levels = draw_rows(pen, &line, (struct span){top, top + height}, false);
    }
    free(line.letters.items);
    return width;
}

bool is_one_picture(const struct pen *pen, struct bytes text)
{
    struct shaped_line line = shape(pen, text);
    const struct span ink = inked_rows(pen, &line);
    bool is = ink.min >= 0 && ink.max <= pen->font->line.height;
    FOR_EACH (const struct placed_letter, each, &line.letters)
        is &= !is_drawn_in_color(pen, each);
    free(line.letters.items);
    return is;
}

/* Returns a pen that is moved from `origin`, and leaves the variables of that one alone. */
static struct pen moved(const struct pen *origin, int32_t x, int32_t y)
{
    struct pen pen = *origin;
    pen.is_variable = false;
    pen.x = compute_with(pen.out->builder, pen.x, OPERATOR_ADD, x);
    pen.y = compute_with(pen.out->builder, pen.y, OPERATOR_ADD, y);
    return pen;
}

static bool has_ink_in_column(const struct bitmap *levels, int x)
{
    for (int y = 0; y < levels->height; y++) {
        if (levels->dots[y * levels->width + x])
            return true;
    }
    return false;
}

/* Draws each stretch of columns that has ink in these rows. They go `y` below the pen. */
static void write_rows(const struct pen *origin, const struct shaped_line *line, struct span rows,
                       int32_t y)
{
    if (rows.min >= rows.max ||
        (is_constant(origin->y) && origin->y.number + y >= outer_edges(origin->out->code).y))
        return;
    struct bitmap levels = draw_rows(origin, line, rows, true);
    for (int start = 0, end = 0; end <= levels.width; end++) {
        if (end < levels.width && has_ink_in_column(&levels, end))
            continue;
        if (end > start) {
            struct bitmap part = bitmap_part(
                &levels, (struct rectangle){start, 0, end - start, levels.height}, false);
            struct pen pen = moved(origin, start, y);
            write_stamps(&pen, pen.font->item, &part, NULL);
            bitmap_free(&part);
        }
        start = end + 1;
    }
    bitmap_free(&levels);
}

struct overhang {
    struct pen origin;
    struct shaped_line line; /* its own */
    struct span ink, box;    /* as rows */
};

static void write_overhang(struct overhang *overhang)
{
    const struct span ink = overhang->ink;
    const struct span box = overhang->box;
    write_rows(&overhang->origin, &overhang->line, (struct span){ink.min, box.min},
               ink.min - box.min);
    write_rows(&overhang->origin, &overhang->line, (struct span){box.max, ink.max},
               box.max - box.min);
    free(overhang->line.letters.items);
}

void write_overhangs(struct overhangs *overhangs)
{
    FOR_EACH (struct overhang, each, overhangs)
        write_overhang(each);
    free(overhangs->items);
}

static void write_colors(const struct pen *origin, const struct shaped_line *line)
{
    const struct line_metrics *metrics = &origin->font->line;
    FOR_EACH (const struct placed_letter, each, &line->letters) {
        if (!is_drawn_in_color(origin, each))
            continue;
        const struct color_ink *color = each->letter.color;
        const int32_t top =
            MIN(metrics->ascent - each->rise - color->top, metrics->height - color->picture.height);
        const struct pen pen = moved(origin, MAX(each->x + color->left, 0), MAX(top, 0));
        write_color_stamp(&pen, font_at(origin, each->face)->item, &color->picture);
    }
}

static struct cuts cuts_between_letters(const struct shaped_line *line)
{
    struct cuts cuts = {0};
    for (size_t i = 1; i < line->letters.count; i++) {
        const struct placed_letter *placed = &line->letters.items[i];
        if (placed->x > (cuts.count > 0 ? *LAST(&cuts) : 0))
            APPEND(&cuts, placed->x);
    }
    return cuts;
}

/* Where the screen or the window has no room above the line, the letters are lowered. */
void write_shaped(struct pen *pen, struct bytes text)
{
    struct builder *builder = pen->out->builder;
    struct shaped_line line = shape(pen, text);
    const int32_t height = pen->font->line.height;
    const struct span ink = inked_rows(pen, &line);
    const struct operand y = pen->y;
    struct span box = {0, height};
    if (!pen->is_placed)
        box = (struct span){MIN(ink.min, 0), MAX(ink.max, MIN(ink.min, 0) + height)};
    else if (is_constant(y) && y.number + ink.min < 0)
        box = (struct span){y.number + ink.min, y.number + ink.min + height};
    else if (ink.min < 0)
        pen->y = maximum(builder, y, constant(-ink.min));

    struct pen origin = *pen;
    if (pen->is_variable && !is_one_picture(pen, text))
        origin.x = snapshot(builder, pen->x);
    struct bitmap levels = draw_rows(pen, &line, box, true);
    struct cuts cuts = cuts_between_letters(&line);
    if (pen->is_limited)
        write_stamps_to_limit(pen, &levels, &cuts);
    else
        write_stamps(pen, pen->font->item, &levels, &cuts);
    write_colors(&origin, &line);
    struct overhang overhang = {origin, line, ink, box};
    if (pen->overhangs)
        APPEND(pen->overhangs, overhang);
    else
        write_overhang(&overhang);
    pen->y = y;
    bitmap_free(&levels);
    free(cuts.items);
}
