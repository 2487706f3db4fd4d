/* `glyph`: a character that the source draws as rows of marks, such as [".#.", "###"], or gives
 * as rows of bits, such as [0b010, 0b111]. */
#include "compiler/evaluate/evaluator.h"
#include "lib/support/unicode.h"

#include <string.h>

enum { GLYPH_SIDE_LIMIT = 512, BITS_IN_NUMBER = 32 };

static bool read_row(struct value row, struct bitmap *dots, int y)
{
    if (row.kind != VALUE_STRING || row.bytes.size != (size_t)dots->width)
        return false;
    for (int x = 0; x < dots->width; x++) {
        const char mark = (char)row.bytes.data[x];
        if (!mark || !strchr("#X*@1. _0", mark))
            return false;
        dots->dots[y * dots->width + x] = strchr("#X*@1", mark) != NULL;
    }
    return true;
}

/* The last dot of a row is bit 0. */
static bool read_bits(struct call *options, const struct node *node, struct list rows,
                      struct bitmap *dots)
{
    struct reporter *reporter = options->evaluator->reporter;
    const int width = take_between(options, "width", 1, BITS_IN_NUMBER, 0);
    if (!is_given(options, "width"))
        refuse(options, NULL, "a glyph of numbers needs its width in dots, as in (width: 5)");
    if (options->out.failed)
        return false;
    *dots = bitmap_create(width, (int)rows.count);
    for (int y = 0; y < dots->height; y++) {
        const struct value row = rows.items[y];
        if (row.kind != VALUE_NUMBER || (uint64_t)(uint32_t)row.number >> width != 0) {
            report_error(reporter, node->location,
                         "row %d of the glyph must be a number that fits its width, %d", y + 1,
                         width);
            return false;
        }
        for (int x = 0; x < width; x++)
            dots->dots[y * width + x] = (uint32_t)row.number >> (width - 1 - x) & 1;
    }
    return true;
}

static bool read_art(struct call *options, const struct node *node, struct bitmap *dots)
{
    struct evaluator *evaluator = options->evaluator;
    const struct value art = evaluate_as(evaluator, node, VALUE_LIST, "a glyph");
    if (art.kind == VALUE_ERROR)
        return false;
    if (art.list.count > 0 && art.list.count <= GLYPH_SIDE_LIMIT &&
        art.list.items[0].kind == VALUE_NUMBER)
        return read_bits(options, node, art.list, dots);
    const size_t width = art.list.count > 0 && art.list.items[0].kind == VALUE_STRING
                             ? character_count(art.list.items[0].bytes)
                             : 0;
    if (width == 0 || width > GLYPH_SIDE_LIMIT || art.list.count > GLYPH_SIDE_LIMIT) {
        report_error(evaluator->reporter, node->location,
                     "a glyph is a list of strings such as \"..#..\", or of numbers, at most %d "
                     "dots each way",
                     GLYPH_SIDE_LIMIT);
        return false;
    }
    if (take_number(options, "width", (int32_t)width) != (int32_t)width)
        refuse(options, "width", "the width of the glyph's rows is %zu", width);
    *dots = bitmap_create((int)width, (int)art.list.count);
    for (int y = 0; y < dots->height; y++) {
        if (!read_row(art.list.items[y], dots, y)) {
            report_error(evaluator->reporter, node->location,
                         "row %d of the glyph must be %d marks, each '#' for a lit dot or '.' for "
                         "a dark one",
                         y + 1, dots->width);
            return false;
        }
    }
    return true;
}

static uint32_t take_character(struct call *options, uint32_t fallback)
{
    const struct value given = take_value(options, "character", VALUE_STRING);
    struct bytes rest = given.bytes;
    uint32_t character = fallback;
    if (given.kind == VALUE_STRING &&
        (!utf8_next(&rest, &character) || rest.size > 0 || is_control(character)))
        refuse(options, "character", "'character' is one character that can be written");
    else if (glyph_for(options->typesetter, character))
        refuse(options, "character", "'%s' is this character already",
               glyph_for(options->typesetter, character)->section.symbol.name);
    return character;
}

struct value load_glyph(struct evaluator *evaluator, const struct node *node)
{
    struct call options =
        bind_options(evaluator, node, "glyph", SLOTS({"character", BY_NAME}, {"width", BY_NAME}));
    struct item *item = declare_item(evaluator, node, SYMBOL_PICTURE);
    const uint32_t character = take_character(
        &options, FIRST_PRIVATE_CHARACTER + (uint32_t)evaluator->typesetter->glyphs.count);
    item->is_inline = true;
    if (!read_art(&options, node->left, &item->dots) || options.out.failed)
        return ERROR_VALUE;
    item->character = character;
    item->section.symbol.width = item->dots.width;
    item->section.symbol.height = item->dots.height;
    item->used = is_given(&options, "character");
    map_put(&evaluator->typesetter->glyphs,
            (struct bytes){(const uint8_t *)&item->character, sizeof item->character}, item);
    return (struct value){VALUE_IMAGE, .item = item};
}
