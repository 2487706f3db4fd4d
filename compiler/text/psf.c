/* PC Screen Font, versions 1 and 2: a header, letters of one size, and perhaps a table of the
 * characters that each letter stands for. */
#include "compiler/text/raster_font.h"
#include "lib/support/unicode.h"

#include <stdio.h>
#include <stdlib.h>

enum { CHARACTER_COUNT = 0x110000 };

struct psf {
    bool is_version_1, has_table;
    uint32_t count, width, height, letter_size;
    struct bytes letters, table;
};

static bool is_version_1(struct bytes file)
{
    return bytes_start_with(file, BYTES(0x36, 0x04));
}

bool is_psf(struct bytes file)
{
    return is_version_1(file) || bytes_start_with(file, BYTES(0x72, 0xB5, 0x4A, 0x86));
}

static bool read_header(struct bytes file, struct psf *psf)
{
    enum { SIZE_1 = 4, HAS_512 = 1, HAS_TABLE_1 = 2 | 4, SIZE_2 = 32, HAS_TABLE_2 = 1 };
    const uint8_t *data = file.data;
    if (file.size < (is_version_1(file) ? SIZE_1 : SIZE_2))
        return false;
    if (is_version_1(file))
        *psf = (struct psf){.is_version_1 = true,
                            .has_table = data[2] & HAS_TABLE_1,
                            .count = data[2] & HAS_512 ? 512 : 256,
                            .width = 8,
                            .height = data[3],
                            .letter_size = data[3],
                            .letters = bytes_from(file, SIZE_1)};
    else
        *psf = (struct psf){.letters = bytes_from(file, read_little(data + 8, 4)),
                            .has_table = read_little(data + 12, 4) & HAS_TABLE_2,
                            .count = read_little(data + 16, 4),
                            .letter_size = read_little(data + 20, 4),
                            .height = read_little(data + 24, 4),
                            .width = read_little(data + 28, 4)};
    const uint64_t size = (uint64_t)psf->count * psf->letter_size;
    if (size > psf->letters.size)
        return false;
    psf->table = bytes_from(psf->letters, (size_t)size);
    return psf->count > 0 && psf->width > 0 && psf->width <= RASTER_SIDE_LIMIT && psf->height > 0 &&
           psf->height <= RASTER_SIDE_LIMIT &&
           psf->letter_size >= (psf->width + 7) / 8 * psf->height;
}

static bool add_letter(const struct psf *psf, uint32_t index, uint32_t code,
                       struct raster_font *font, struct error *error)
{
    const struct raster_box box = {(int)psf->width, (int)psf->height, 0, -font->descent};
    const struct bytes rows = bytes_slice(psf->letters, (size_t)index * psf->letter_size,
                                          raster_row_size(box) * psf->height);
    return raster_font_add(font, &(struct raster_letter){code, box.width, box, rows}, error);
}

/* A letter's entry is its characters, then sequences of them that it also shows, and an end. */
enum table_item { ITEM_CHARACTER, ITEM_SEQUENCE, ITEM_END, ITEM_DAMAGED };

static enum table_item take_item(struct psf *psf, uint32_t *character)
{
    const size_t size = psf->is_version_1 ? 2 : 1;
    const uint32_t end = psf->is_version_1 ? UINT16_MAX : UINT8_MAX;
    if (psf->table.size < size)
        return ITEM_DAMAGED;
    *character = read_little(psf->table.data, size);
    if (!psf->is_version_1 && *character < end - 1)
        return utf8_next(&psf->table, character) ? ITEM_CHARACTER : ITEM_DAMAGED;
    psf->table = bytes_from(psf->table, size);
    return *character == end ? ITEM_END : *character == end - 1 ? ITEM_SEQUENCE : ITEM_CHARACTER;
}

static bool add_by_table(struct psf *psf, struct raster_font *font, struct error *error)
{
    bool *is_added = allocate(CHARACTER_COUNT, sizeof *is_added);
    bool is_in_sequence = false;
    bool ok = true;
    for (uint32_t index = 0, character; ok && index < psf->count;) {
        const enum table_item item = take_item(psf, &character);
        if (item == ITEM_DAMAGED) {
            ok = fail(error, STATUS_BAD_INPUT, "this PSF font's table of characters is damaged");
        } else if (item != ITEM_CHARACTER) {
            is_in_sequence = item == ITEM_SEQUENCE;
            index += item == ITEM_END;
        } else if (!is_in_sequence && !is_added[character]) {
            is_added[character] = true;
            ok = add_letter(psf, index, character, font, error);
        }
    }
    free(is_added);
    return ok;
}

bool read_psf(struct bytes file, struct raster_font *font, struct error *error)
{
    struct psf psf;
    if (!read_header(file, &psf))
        return fail(error, STATUS_BAD_INPUT,
                    "it is not a whole PSF font, of letters at most %d dots each way",
                    RASTER_SIDE_LIMIT);
    /* The format has no baseline. In most of these fonts about a fifth of a letter is below it. */
    font->descent = ((int)psf.height + 2) / 5;
    font->ascent = (int)psf.height - font->descent;
    /* Without a table, the console takes the letters to be in the order of the PC's own. */
    snprintf(font->charset, sizeof font->charset, psf.has_table ? "ISO10646-1" : "IBM-CP437");
    if (psf.has_table)
        return add_by_table(&psf, font, error);
    bool ok = true;
    for (uint32_t i = 0; ok && i < MIN(psf.count, UINT8_MAX + 1); i++)
        ok = add_letter(&psf, i, i, font, error);
    return ok;
}
