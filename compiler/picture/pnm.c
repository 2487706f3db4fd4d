/* Netpbm's PBM, PGM and PPM, both plain (P1 to P3) and raw (P4 to P6), with any maximum value.
 * stb_image reads only P5 and P6, and only with a maximum of 255. */
#include "compiler/picture/formats.h"

#include <ctype.h>
#include <string.h>

enum { MAXIMUM_LIMIT = 65535, NUMBER_LIMIT = 100000000 };

struct pnm {
    struct bytes rest;
    bool plain, bilevel, color;
    uint32_t width, height, maximum;
};

bool is_pnm(struct bytes file)
{
    return file.size >= 3 && file.data[0] == 'P' && file.data[1] >= '1' && file.data[1] <= '6' &&
           (isspace(file.data[2]) || file.data[2] == '#');
}

static void skip(struct pnm *pnm, size_t size)
{
    pnm->rest = bytes_from(pnm->rest, size);
}

/* Stops before the line's end. */
static void skip_comment(struct pnm *pnm)
{
    if (pnm->rest.size == 0 || pnm->rest.data[0] != '#')
        return;
    while (pnm->rest.size > 0 && pnm->rest.data[0] != '\n' && pnm->rest.data[0] != '\r')
        skip(pnm, 1);
}

static bool find_digit(struct pnm *pnm, struct error *error)
{
    for (skip_comment(pnm); pnm->rest.size > 0 && isspace(pnm->rest.data[0]); skip_comment(pnm))
        skip(pnm, 1);
    if (pnm->rest.size == 0)
        return fail_truncated(error, "PNM");
    return isdigit(pnm->rest.data[0]) || fail_corrupt(error, "PNM", "a number is expected");
}

/* Also skips the blank after the number. A file that ends without one may have lost a digit, so it
 * counts as truncated unless another digit would exceed the maximum. */
static bool read_number(struct pnm *pnm, uint32_t *number, struct error *error)
{
    if (!find_digit(pnm, error))
        return false;
    for (*number = 0; pnm->rest.size > 0 && isdigit(pnm->rest.data[0]); skip(pnm, 1)) {
        if (*number >= NUMBER_LIMIT)
            return fail_corrupt(error, "PNM", "a number is too large");
        *number = *number * 10 + (uint32_t)(pnm->rest.data[0] - '0');
    }
    skip_comment(pnm);
    if (pnm->rest.size == 0)
        return *number * 10 > pnm->maximum || fail_truncated(error, "PNM");
    if (!isspace(pnm->rest.data[0]))
        return fail_corrupt(error, "PNM", "a number is expected");
    skip(pnm, 1);
    return true;
}

static bool read_header(struct bytes file, struct pnm *pnm, struct error *error)
{
    const int kind = file.data[1] - '0';
    *pnm = (struct pnm){.rest = bytes_from(file, 2),
                        .plain = kind <= 3,
                        .bilevel = kind == 1 || kind == 4,
                        .color = kind == 3 || kind == 6};
    uint32_t maximum = 1;
    if (!read_number(pnm, &pnm->width, error) || !read_number(pnm, &pnm->height, error) ||
        (!pnm->bilevel && !read_number(pnm, &maximum, error)))
        return false;
    if (maximum < 1 || maximum > MAXIMUM_LIMIT)
        return fail_corrupt(error, "PNM", "its maximum value is not 1 to 65535");
    pnm->maximum = maximum;
    return check_picture_size(pnm->width, pnm->height, error);
}

static bool read_sample(struct pnm *pnm, uint32_t x, uint32_t *sample, struct error *error)
{
    if (pnm->plain && !pnm->bilevel)
        return read_number(pnm, sample, error);
    if (pnm->plain && !find_digit(pnm, error))
        return false;

    size_t size = pnm->maximum > UINT8_MAX ? 2 : 1;
    if (pnm->rest.size < size)
        return fail_truncated(error, "PNM");
    *sample = read_big(pnm->rest.data, size);
    if (pnm->plain) {
        *sample -= '0';
    } else if (pnm->bilevel) {
        *sample = *sample >> (7 - x % 8) & 1;
        size = x % 8 == 7 || x == pnm->width - 1 ? 1 : 0; /* each row starts a new byte */
    }
    skip(pnm, size);
    return true;
}

static bool read_pixel(struct pnm *pnm, uint32_t x, uint8_t *pixel, struct error *error)
{
    for (int channel = RED; channel <= (pnm->color ? BLUE : RED); channel++) {
        uint32_t sample;
        if (!read_sample(pnm, x, &sample, error))
            return false;
        if (sample > pnm->maximum)
            return fail_corrupt(error, "PNM", "a sample is above the maximum value");
        if (pnm->bilevel)
            sample = !sample; /* in a PBM, 1 is ink */
        pixel[channel] = (uint8_t)((sample * UINT8_MAX + pnm->maximum / 2) / pnm->maximum);
    }
    if (!pnm->color)
        pixel[GREEN] = pixel[BLUE] = pixel[RED];
    pixel[ALPHA] = UINT8_MAX;
    return true;
}

/* The fast path, for a complete raw file with a maximum of 255. Returns false for any other. */
static bool copy_8_bit_samples(const struct pnm *pnm, const struct picture *picture)
{
    const size_t next = pnm->color ? 1 : 0; /* a grey sample serves all three channels */
    const size_t size = 1 + 2 * next;
    if (pnm->plain || pnm->maximum != UINT8_MAX || pnm->rest.size < picture_area(picture) * size)
        return false;
    for (size_t i = 0; i < picture_area(picture); i++) {
        const uint8_t *samples = pnm->rest.data + i * size;
        memcpy(picture->pixels + i * CHANNELS,
               (uint8_t[]){samples[0], samples[next], samples[2 * next], UINT8_MAX}, CHANNELS);
    }
    return true;
}

bool pnm_decode(struct bytes file, struct picture *picture, struct error *error)
{
    struct pnm pnm;
    if (!read_header(file, &pnm, error))
        return false;

    *picture = picture_create((int)pnm.width, (int)pnm.height);
    if (copy_8_bit_samples(&pnm, picture))
        return true;
    for (int y = 0; y < picture->height; y++) {
        for (int x = 0; x < picture->width; x++) {
            if (!read_pixel(&pnm, (uint32_t)x, picture_pixel(picture, x, y), error))
                return false;
        }
    }
    return true;
}
