/* Measures an SVG, and has rsvg-convert draw it. As a program and not a library, librsvg costs
 * nothing at start-up, and can be held to limits of time and memory. */
#include "compiler/picture/svg.h"

#include "compiler/picture/formats.h"
#include "compiler/picture/markup.h"
#include "lib/os/filter.h"
#include "lib/support/file.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { VALUE_SIZE = 128, MEMORY_PER_PIXEL = 16 };

/* Sizes outside this range are left to rsvg-convert, so that no arithmetic on them overflows. */
static bool is_sane(double length)
{
    return length >= 1e-3 && length <= 1e7;
}

/* Returns pixels; 0 for a share of the page, and -1 for what we cannot work out. */
static double read_length(const char *text)
{
    static const struct {
        const char *name;
        double pixels;
    } units[] = {{"", 1},           {"px", 1},         {"in", 96}, {"cm", 96 / 2.54},
                 {"mm", 96 / 25.4}, {"pt", 96 / 72.0}, {"pc", 16}, {"%", 0}};
    char *unit;
    const double number = strtod(text, &unit);
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (strcmp(unit, units[i].name) == 0 && is_sane(number))
            return number * units[i].pixels;
    }
    return -1;
}

/* A viewBox is x, y, width and height. */
static struct svg_size read_view_box(char *text)
{
    double numbers[4];
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        numbers[i] = strtod(text + strspn(text, ", \t\r\n"), &text);
    return is_sane(numbers[2]) && is_sane(numbers[3]) ? (struct svg_size){numbers[2], numbers[3]}
                                                      : (struct svg_size){0};
}

struct svg_size svg_stated_size(struct bytes file)
{
    struct svg_size size = {0}, view = {0};
    for (struct markup markup = {file}; markup_next(&markup) && markup.element_count <= 1;) {
        char value[VALUE_SIZE] = "";
        memcpy(value, markup.value.data, MIN(markup.value.size, sizeof value - 1));
        if (bytes_equal(markup.name, bytes_of_string("width")))
            size.width = read_length(value);
        if (bytes_equal(markup.name, bytes_of_string("height")))
            size.height = read_length(value);
        if (bytes_equal(markup.name, bytes_of_string("viewBox")))
            view = read_view_box(value);
    }
    if (size.width == 0 && size.height == 0)
        size = view;
    else if (size.width == 0 && view.height > 0)
        size.width = size.height * view.width / view.height;
    else if (size.height == 0 && view.width > 0)
        size.height = size.width * view.height / view.width;
    return is_sane(size.width) && is_sane(size.height) ? size : (struct svg_size){0};
}

static bool explain_failure(enum os_filter_end end, const char *complaint, struct error *error)
{
    if (end == OS_FILTER_MISSING) {
        error_set(error, STATUS_BAD_INPUT, "SVG pictures need rsvg-convert, which is not on PATH");
        return fail_note(error, "on Debian or Ubuntu, install librsvg2-bin");
    }
    if (end == OS_FILTER_KILLED) {
        error_set(error, STATUS_BAD_INPUT, "rsvg-convert was stopped before it had drawn the SVG");
        return fail_note(
            error, "it may take %d seconds and %d MB: simplify the drawing, or save it as a PNG",
            SVG_SECONDS_LIMIT, SVG_MEMORY_LIMIT >> 20);
    }
    complaint += strspn(complaint, "\n");
    error_set(error, STATUS_BAD_INPUT, "the SVG file cannot be drawn");
    return fail_note(error, "rsvg-convert says: %.*s", (int)strcspn(complaint, "\n"), complaint);
}

bool svg_draw(struct bytes file, int64_t width, int64_t height, struct picture *picture,
              struct error *error)
{
    if (width != 0 && !check_picture_size(width, height, error))
        return false;
    char across[VALUE_SIZE], down[VALUE_SIZE];
    snprintf(across, sizeof across, "--width=%d", (int)width);
    snprintf(down, sizeof down, "--height=%d", (int)height);
    const struct os_filter filter = {
        (const char *const[]){"rsvg-convert", width != 0 ? across : NULL, down, NULL},
        file.data,
        file.size,
        SVG_SECONDS_LIMIT,
        SVG_MEMORY_LIMIT + (size_t)(width * height) * MEMORY_PER_PIXEL,
    };
    struct os_filter_result result;
    if (!os_run_filter(&filter, &result))
        return fail(error, STATUS_BAD_INPUT, "cannot run rsvg-convert: %s", strerror(errno));

    struct buffer output = read_and_close(result.output);
    const bool ok = result.end == OS_FILTER_DONE
                        ? png_decode(buffer_bytes(&output), picture, error)
                        : explain_failure(result.end, buffer_string(&output), error);
    buffer_free(&output);
    return ok;
}

bool svg_decode(struct bytes file, struct picture *picture, struct error *error)
{
    const struct svg_size size = svg_stated_size(file);
    struct buffer whole = {0};
    const bool ok = svg_embed_links(file, NULL, &whole, &(struct linked_files){0}, error) &&
                    svg_draw(buffer_bytes(&whole), (int64_t)ceil(size.width),
                             (int64_t)ceil(size.height), picture, error);
    buffer_free(&whole);
    return ok;
}
