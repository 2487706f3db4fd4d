/* X bitmaps, which are C source:
 *
 *     #define logo_width 10
 *     #define logo_height 1
 *     static unsigned char logo_bits[] = { 0x01, 0x02 };
 *
 * Each row starts a new element, bit 0 is leftmost, and a set bit is ink: black on white. X10
 * files have elements of 16 bits. Arrays for other graphics libraries look the same, but often have
 * the highest bit leftmost. */
#include "compiler/picture/formats.h"
#include "lib/os/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool is_xbm(struct bytes file)
{
    return os_memory_contains(file.data, file.size, "#define", 7) &&
           os_memory_contains(file.data, file.size, "_width", 6);
}

bool c_array_is_xbm(struct bytes file)
{
    return os_memory_contains(file.data, file.size, "_bits[", 6) ||
           os_memory_contains(file.data, file.size, "_bits [", 7);
}

/* Overwrites comments with spaces. */
static void blank_comments(char *text)
{
    while ((text = strchr(text, '/'))) {
        size_t size = 1;
        if (text[1] == '/') {
            size = strcspn(text, "\r\n");
        } else if (text[1] == '*') {
            const char *end = strstr(text + 2, "*/");
            size = end ? (size_t)(end + 2 - text) : strlen(text);
        }
        if (size > 1)
            memset(text, ' ', size);
        text += size;
    }
}

/* Returns the value of the macro whose name ends in `suffix`, or 0. */
static long macro_value(const char *text, const char *suffix)
{
    while ((text = strstr(text, suffix))) {
        text += strlen(suffix);
        if (isspace((unsigned char)*text))
            return strtol(text, NULL, 10);
    }
    return 0;
}

static const char *skip_separators(const char *text)
{
    return text + strspn(text, ", \t\r\n");
}

static bool read_rows(const char *text, int element_bits, enum bit_order order,
                      struct picture *picture, struct error *error)
{
    for (int y = 0; y < picture->height; y++) {
        unsigned long element = 0;
        for (int x = 0; x < picture->width; x++) {
            if (x % element_bits == 0) {
                char *end;
                text = skip_separators(text);
                element = strtoul(text, &end, 0);
                if (end == text)
                    return fail_corrupt(error, "XBM", "it has too few numbers for its size");
                if (element >> element_bits)
                    return fail_corrupt(error, "XBM", "a number is too large");
                text = end;
            }
            const int bit =
                order == MSB_FIRST ? element_bits - 1 - x % element_bits : x % element_bits;
            uint8_t *pixel = picture_pixel(picture, x, y);
            memset(pixel, element >> bit & 1 ? 0 : UINT8_MAX, ALPHA);
            pixel[ALPHA] = UINT8_MAX;
        }
    }
    return *skip_separators(text) == '}' ||
           fail_corrupt(error, "XBM", "it has too many numbers for its size");
}

static bool read_source(const char *text, enum bit_order order, struct picture *picture,
                        struct error *error)
{
    const char *array = strchr(text, '{');
    if (!array || !strchr(array, '}'))
        return fail_truncated(error, "XBM");

    const long width = macro_value(text, "_width"), height = macro_value(text, "_height");
    if (!check_picture_size(width, height, error))
        return false;
    *picture = picture_create((int)width, (int)height);
    return read_rows(array + 1, strstr(text, " short ") ? 16 : 8, order, picture, error);
}

bool c_array_decode(struct bytes file, enum bit_order order, struct picture *picture,
                    struct error *error)
{
    char *text = memcpy(allocate(file.size + 1, 1), file.data, file.size);
    blank_comments(text);
    const bool done = read_source(text, order, picture, error);
    free(text);
    return done;
}

bool xbm_decode(struct bytes file, struct picture *picture, struct error *error)
{
    return c_array_decode(file, LSB_FIRST, picture, error);
}
