/* The EXIF orientation tag, by which a camera says how its picture must be turned to be upright. */
#include "compiler/picture/formats.h"

enum { ORIENTATION_TAG = 0x0112, ENTRY_SIZE = 12, ENTRY_VALUE_OFFSET = 8 };

static const struct turn turns[] = {
    [2] = {.flip_x = true},
    [3] = {.flip_x = true, .flip_y = true},
    [4] = {.flip_y = true},
    [5] = {.transpose = true},
    [6] = {.transpose = true, .flip_x = true},
    [7] = {.transpose = true, .flip_x = true, .flip_y = true},
    [8] = {.transpose = true, .flip_y = true},
};

/* Reads in the byte order that the header names. Past the end, returns 0. */
static uint32_t number_at(struct bytes exif, size_t offset, size_t size)
{
    const struct bytes field = bytes_slice(exif, offset, size);
    if (field.size < size)
        return 0;
    return exif.data[0] == 'I' ? read_little(field.data, size) : read_big(field.data, size);
}

static uint32_t find_orientation(struct bytes exif)
{
    const size_t directory = number_at(exif, 4, 4);
    const size_t count = number_at(exif, directory, 2);
    for (size_t i = 0; i < count; i++) {
        const size_t entry = directory + 2 + i * ENTRY_SIZE;
        if (number_at(exif, entry, 2) == ORIENTATION_TAG)
            return number_at(exif, entry + ENTRY_VALUE_OFFSET, 2);
    }
    return 0;
}

struct turn exif_turn(struct bytes exif)
{
    const struct bytes tag = BYTES('E', 'x', 'i', 'f', 0, 0);
    const uint32_t orientation =
        find_orientation(bytes_start_with(exif, tag) ? bytes_from(exif, tag.size) : exif);
    return turns[orientation < COUNT_OF(turns) ? orientation : 0];
}
