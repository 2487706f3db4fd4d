/* Windows and OS/2 bitmaps: 1 to 32 bits a pixel, with a palette, bit masks or run lengths.
 * stb_image refuses run lengths, and misreads OS/2 palettes and the masks of a 56-byte header. */
#include "compiler/picture/formats.h"

#include <string.h>

/* Offsets in the file. OS/2 1.x's header ends with four 16-bit fields, from WIDTH on. */
enum {
    PIXELS_OFFSET = 10,
    HEADER = 14,
    WIDTH = 18,
    HEIGHT = 22,
    DEPTH = 28,
    COMPRESSION = 30,
    MASKS = 54,
    COLOR_SPACE = 70,
    PROFILE_OFFSET = 126, /* which counts from HEADER */
    PROFILE_SIZE = 130,
    OS2_HEIGHT = 20,
    OS2_DEPTH = 24,
};

enum { OS2_HEADER_SIZE = 12, SHORTEST_HEADER_SIZE = 16, ALPHA_HEADER_SIZE = 56 };
enum compression { PLAIN, RUNS_8, RUNS_4, BIT_MASKS, ALPHA_BIT_MASKS = 6 };
/* The byte after a run length of 0. A larger value is a count of literal pixels that follow. */
enum escape { END_OF_ROW, END_OF_PICTURE, MOVE };

struct bmp {
    int64_t width, height;
    bool top_down;
    uint32_t depth, compression;
    uint32_t masks[CHANNELS];
    struct bytes palette, pixels, profile;
    size_t color_size; /* of a palette entry: blue, green, red, and perhaps a spare byte */
};

/* A field that a short header leaves out is 0. */
static uint32_t field(struct bytes bytes, size_t offset, size_t size)
{
    const struct bytes part = bytes_slice(bytes, offset, size);
    return read_little(part.data, part.size);
}

static bool has_known_encoding(const struct bmp *bmp)
{
    const uint32_t depth = bmp->depth;
    switch (bmp->compression) {
    case PLAIN:
        return depth == 24 || (depth > 0 && 32 % depth == 0);
    case RUNS_8:
        return depth == 8;
    case RUNS_4:
        return depth == 4;
    case BIT_MASKS:
    case ALPHA_BIT_MASKS:
        return depth == 16 || depth == 32;
    default:
        return false;
    }
}

static void read_masks(struct bytes file, size_t header_size, struct bmp *bmp)
{
    static const uint32_t five_bits[CHANNELS] = {0x7C00, 0x03E0, 0x001F};
    static const uint32_t eight_bits[CHANNELS] = {0xFF0000, 0xFF00, 0xFF, 0xFF000000};
    if (bmp->compression == PLAIN) {
        memcpy(bmp->masks, bmp->depth == 16 ? five_bits : eight_bits, sizeof bmp->masks);
        return;
    }
    const bool has_alpha = header_size >= ALPHA_HEADER_SIZE || bmp->compression == ALPHA_BIT_MASKS;
    for (size_t channel = RED; channel <= (has_alpha ? ALPHA : BLUE); channel++)
        bmp->masks[channel] = field(file, MASKS + 4 * channel, 4);
}

static bool read_header(struct bytes file, struct bmp *bmp, struct error *error)
{
    const size_t size = field(file, HEADER, 4), offset = field(file, PIXELS_OFFSET, 4);
    if (file.size < WIDTH || file.size < offset)
        return fail_truncated(error, "BMP");
    if ((size != OS2_HEADER_SIZE && size < SHORTEST_HEADER_SIZE) ||
        offset < HEADER + (uint64_t)size)
        return fail_corrupt(error, "BMP", "its header has the wrong size");

    const struct bytes header = bytes_slice(file, 0, HEADER + size);
    *bmp = (struct bmp){.palette = bytes_slice(file, header.size, offset - header.size),
                        .pixels = bytes_from(file, offset),
                        .color_size = size == OS2_HEADER_SIZE ? 3 : 4};
    if (size == OS2_HEADER_SIZE) {
        bmp->width = field(header, WIDTH, 2);
        bmp->height = field(header, OS2_HEIGHT, 2);
        bmp->depth = field(header, OS2_DEPTH, 2);
    } else {
        const int64_t height = (int32_t)field(header, HEIGHT, 4);
        bmp->width = (int32_t)field(header, WIDTH, 4);
        bmp->height = height < 0 ? -height : height;
        bmp->top_down = height < 0;
        bmp->depth = field(header, DEPTH, 2);
        bmp->compression = field(header, COMPRESSION, 4);
    }
    read_masks(file, size, bmp);
    if (bytes_start_with(bytes_from(header, COLOR_SPACE), bytes_of_string("DEBM"))) /* embedded */
        bmp->profile = bytes_slice(bytes_from(file, HEADER), field(header, PROFILE_OFFSET, 4),
                                   field(header, PROFILE_SIZE, 4));

    if (!has_known_encoding(bmp))
        return fail_unsupported(error, "BMP of %u bits with compression %u is not supported",
                                bmp->depth, bmp->compression);
    return check_picture_size(bmp->width, bmp->height, error);
}

/* Returns the value of pixel `index` of `row`. */
static uint32_t value_at(const uint8_t *row, uint32_t depth, size_t index)
{
    const size_t bit = index * depth;
    if (depth >= 8)
        return read_little(row + bit / 8, depth / 8);
    return (uint32_t)row[bit / 8] >> (8 - depth - bit % 8) & ((1U << depth) - 1);
}

static uint8_t extract_channel(uint32_t value, uint32_t mask)
{
    return (uint8_t)(mask ? ((uint64_t)(value & mask) * UINT8_MAX + mask / 2) / mask : 0);
}

/* `row` counts in the file's order. */
static bool put_pixel(const struct bmp *bmp, int x, int row, uint32_t value,
                      struct picture *picture, struct error *error)
{
    uint8_t *pixel = picture_pixel(picture, x, bmp->top_down ? row : picture->height - 1 - row);
    if (bmp->depth > 8) {
        for (int channel = RED; channel < CHANNELS; channel++)
            pixel[channel] = extract_channel(value, bmp->masks[channel]);
        return true;
    }
    const struct bytes color = bytes_slice(bmp->palette, value * bmp->color_size, 3);
    if (color.size < 3)
        return fail_corrupt(error, "BMP", "a colour is not in its palette");
    memcpy(pixel, (uint8_t[]){color.data[2], color.data[1], color.data[0], UINT8_MAX}, CHANNELS);
    return true;
}

/* Most programs write 0 in the spare byte of each pixel, so alpha that is all 0 means opaque. */
static void make_opaque_if_invisible(struct picture *picture)
{
    for (size_t i = 0; i < picture_area(picture); i++) {
        if (picture->pixels[i * CHANNELS + ALPHA] != 0)
            return;
    }
    for (size_t i = 0; i < picture_area(picture); i++)
        picture->pixels[i * CHANNELS + ALPHA] = UINT8_MAX;
}

static bool read_rows(const struct bmp *bmp, struct picture *picture, struct error *error)
{
    const size_t stride = ((size_t)picture->width * bmp->depth + 31) / 32 * 4;
    if (bmp->pixels.size < stride * (size_t)picture->height)
        return fail_truncated(error, "BMP");

    for (int row = 0; row < picture->height; row++) {
        const uint8_t *data = bmp->pixels.data + (size_t)row * stride;
        for (int x = 0; x < picture->width; x++) {
            if (!put_pixel(bmp, x, row, value_at(data, bmp->depth, (size_t)x), picture, error))
                return false;
        }
    }
    if (bmp->compression == PLAIN || bmp->masks[ALPHA] == 0)
        make_opaque_if_invisible(picture);
    return true;
}

struct position {
    int x, row;
};

/* Draws `count` pixels, repeating `data` as often as it takes. Encoders may run on into a row's
 * padding, so pixels past its end are dropped. */
static bool put_run(const struct bmp *bmp, struct bytes data, size_t count,
                    struct position *position, struct picture *picture, struct error *error)
{
    if (position->row >= picture->height)
        return fail_corrupt(error, "BMP", "it has more rows than its header says");
    const size_t period = data.size * 8 / bmp->depth;
    for (size_t i = 0; i < count && position->x < picture->width; i++, position->x++) {
        const uint32_t value = value_at(data.data, bmp->depth, i % period);
        if (!put_pixel(bmp, position->x, position->row, value, picture, error))
            return false;
    }
    return true;
}

/* Pixels that the runs skip stay transparent. */
static bool read_runs(const struct bmp *bmp, struct picture *picture, struct error *error)
{
    struct position position = {0};
    struct bytes rest = bmp->pixels;
    while (rest.size >= 2) {
        const uint8_t count = rest.data[0], code = rest.data[1];
        size_t size = 2;
        if (count == 0 && code >= MOVE)
            size += code == MOVE ? 2 : (code * bmp->depth + 15) / 16 * 2;
        if (size > rest.size)
            break;

        if (count > 0 || code > MOVE) {
            const struct bytes data =
                count ? bytes_slice(rest, 1, 1) : bytes_slice(rest, 2, size - 2);
            if (!put_run(bmp, data, count ? count : code, &position, picture, error))
                return false;
        } else if (code == END_OF_PICTURE) {
            return true;
        } else {
            position.x = code == MOVE ? MIN(position.x + rest.data[2], picture->width) : 0;
            position.row = MIN(position.row + (code == MOVE ? rest.data[3] : 1), picture->height);
        }
        rest = bytes_from(rest, size);
    }
    return fail_truncated(error, "BMP");
}

bool bmp_decode(struct bytes file, struct picture *picture, struct error *error)
{
    struct bmp bmp;
    if (!read_header(file, &bmp, error))
        return false;
    *picture = picture_create((int)bmp.width, (int)bmp.height);
    const bool has_runs = bmp.compression == RUNS_8 || bmp.compression == RUNS_4;
    return (has_runs ? read_runs : read_rows)(&bmp, picture, error) &&
           picture_to_srgb(picture, &(struct color_space){bmp.profile}, error);
}
