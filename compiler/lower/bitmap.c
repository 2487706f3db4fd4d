#include "compiler/lower/bitmap.h"

#include <stdlib.h>
#include <string.h>

struct rectangle rectangle_between(struct position a, struct position b)
{
    return (struct rectangle){MIN(a.x, b.x), MIN(a.y, b.y), abs(b.x - a.x) + 1, abs(b.y - a.y) + 1};
}

struct position far_corner(struct rectangle area)
{
    return (struct position){area.x + area.width - 1, area.y + area.height - 1};
}

int32_t whole_rows(int32_t height)
{
    return (height + 7) / 8 * 8;
}

struct bitmap bitmap_part(const struct bitmap *bitmap, struct rectangle part, bool padding)
{
    struct bitmap copy = bitmap_create(part.width, part.height);
    for (int32_t row = 0; row < part.height; row++) {
        uint8_t *to = &copy.dots[(size_t)row * (size_t)part.width];
        const int32_t from = part.y + row;
        if (from >= 0 && from < bitmap->height)
            memcpy(to, &bitmap->dots[from * bitmap->width + part.x], (size_t)part.width);
        else
            memset(to, padding, (size_t)part.width);
    }
    return copy;
}

void bitmap_invert(struct bitmap *bitmap)
{
    for (size_t i = 0; i < (size_t)bitmap->width * (size_t)bitmap->height; i++)
        bitmap->dots[i] ^= 1;
}

struct rectangle lit_part(const struct bitmap *bitmap)
{
    struct position first = {bitmap->width, bitmap->height};
    struct position last = {-1, -1};
    for (int y = 0; y < bitmap->height; y++) {
        for (int x = 0; x < bitmap->width; x++) {
            if (bitmap->dots[y * bitmap->width + x]) {
                first = (struct position){MIN(first.x, x), MIN(first.y, y)};
                last = (struct position){MAX(last.x, x), y};
            }
        }
    }
    return last.x < 0 ? (struct rectangle){0} : rectangle_between(first, last);
}

struct bitmap bitmap_unpack_columns(struct bytes data, int32_t width, int32_t height)
{
    const struct bitmap bitmap = bitmap_create(width, height);
    const int32_t column_size = whole_rows(height) / 8;
    for (int32_t y = 0; y < height; y++) {
        for (int32_t x = 0; x < width; x++)
            bitmap.dots[y * width + x] = data.data[x * column_size + y / 8] >> (7 - y % 8) & 1;
    }
    return bitmap;
}

bool rectangles_overlap(struct rectangle a, struct rectangle b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}
