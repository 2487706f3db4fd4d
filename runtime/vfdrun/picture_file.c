/* Writes a screen as a PNG or PPM file, and compares a screen with a PNG file. */
#include "lib/support/png_guard.h"
#include "runtime/vfdrun/render.h"

#include <limits.h>
#include <stb_image.h>
#include <stb_image_write.h>

enum { RGB = 3, RGBA = 4, HALF_LEVEL = 128 };

static void put_pixels(const struct canvas *canvas, struct buffer *out)
{
    const size_t count = (size_t)canvas->width * (size_t)canvas->height;
    for (size_t i = 0; i < count; i++)
        buffer_put_big(out, canvas->pixels[i], RGB);
}

static void append_chunk(void *out, void *data, int size)
{
    buffer_append(out, (struct bytes){data, (size_t)size});
}

void picture_encode(const struct canvas *canvas, enum picture_format format, struct buffer *out)
{
    if (format == PICTURE_PPM) {
        buffer_printf(out, "P6\n%d %d\n255\n", canvas->width, canvas->height);
        put_pixels(canvas, out);
        return;
    }
    struct buffer pixels = {0};
    put_pixels(canvas, &pixels);
    if (!stbi_write_png_to_func(append_chunk, out, canvas->width, canvas->height, RGB, pixels.data,
                                0))
        out_of_memory();
    buffer_free(&pixels);
}

/* On a monochrome module a bright pixel is a lit dot, and a transparent one is dark. */
static uint32_t expected_pixel(const struct screen *screen, const uint8_t *rgba)
{
    if (!screen->monochrome)
        return read_big(rgba, RGB);
    const int luma = (299 * rgba[0] + 587 * rgba[1] + 114 * rgba[2]) / 1000;
    return luma * rgba[3] / UINT8_MAX >= HALF_LEVEL ? PIXEL_LIT : PIXEL_DARK;
}

static bool compare_pixels(const struct screen *screen, const uint8_t *rgba, struct error *error)
{
    const struct canvas *canvas = &screen->canvas;
    const uint32_t *pixel = canvas->pixels;
    int count = 0;
    int left = INT_MAX;
    int top = INT_MAX;
    int right = 0;
    int bottom = 0;
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++, pixel++, rgba += RGBA) {
            if (*pixel == expected_pixel(screen, rgba))
                continue;
            count++;
            left = MIN(left, x);
            top = MIN(top, y);
            right = MAX(right, x);
            bottom = y;
        }
    }
    if (count == 1)
        return fail(error, STATUS_BAD_INPUT, "1 pixel differs from the screen, at x %d, y %d", left,
                    top);
    return count == 0 || fail(error, STATUS_BAD_INPUT,
                              "%d pixels differ from the screen, within x %d to %d and y %d to %d",
                              count, left, right, top, bottom);
}

/* Three panels, one above the other: what was expected, the screen, and the screen dimmed with the
 * pixels that differ marked. */
static struct canvas draw_difference(const struct screen *screen, const uint8_t *rgba)
{
    enum { GAP = 2, GAP_COLOR = 0x4060C0, MISSING = 0xFF0000, EXTRA = 0x00FF00, OTHER = 0xFF00FF };
    const struct canvas *canvas = &screen->canvas;
    const int step = canvas->height + GAP;
    struct canvas panels = canvas_make(canvas->width, 3 * step - GAP);
    canvas_fill(&panels, canvas_area(&panels), GAP_COLOR);
    for (int y = 0; y < canvas->height; y++) {
        for (int x = 0; x < canvas->width; x++, rgba += RGBA) {
            const uint32_t expected = expected_pixel(screen, rgba);
            const uint32_t found = canvas_pixel(canvas, x, y);
            const uint32_t dot_mark = found == PIXEL_DARK ? MISSING : EXTRA;
            const uint32_t mark = screen->monochrome ? dot_mark : OTHER;
            canvas_row(&panels, y)[x] = expected;
            canvas_row(&panels, step + y)[x] = found;
            canvas_row(&panels, 2 * step + y)[x] =
                found == expected ? color_blend(PIXEL_DARK, found, 1, 4) : mark;
        }
    }
    return panels;
}

bool picture_is_png(struct bytes file)
{
    return bytes_start_with(file, BYTES(0x89, 'P', 'N', 'G'));
}

bool picture_compare(const struct screen *screen, struct bytes png, struct canvas *difference,
                     struct error *error)
{
    const struct canvas *canvas = &screen->canvas;
    int width;
    int height;
    if (!picture_is_png(png))
        return fail(error, STATUS_BAD_INPUT, "not a PNG picture");
    if (!stbi_info_from_memory(png.data, (int)png.size, &width, &height, NULL))
        return fail(error, STATUS_BAD_INPUT, "the picture is truncated or corrupt");
    if (width != canvas->width || height != canvas->height) {
        error_set(error, STATUS_BAD_INPUT, "the picture is %d by %d, and the screen is %d by %d",
                  width, height, canvas->width, canvas->height);
        return fail_note(error, "-o without --scale writes a picture that --expect can use");
    }

    int channels;
    uint8_t *rgba = png_is_bomb(png, NULL) ? NULL
                                           : stbi_load_from_memory(png.data, (int)png.size, &width,
                                                                   &height, &channels, RGBA);
    if (!rgba)
        return fail(error, STATUS_BAD_INPUT, "the picture is truncated or corrupt");
    const bool same = compare_pixels(screen, rgba, error);
    if (!same && difference)
        *difference = draw_difference(screen, rgba);
    stbi_image_free(rgba);
    return same;
}
