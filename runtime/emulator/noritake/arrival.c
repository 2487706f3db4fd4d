/* Shows a picture that is still crossing the line. A module has no room to keep one, so it draws
 * the bytes as they come. The engine executes only whole commands, so the part that has come is
 * drawn on a copy of the display memory, just to be shown. */
#include "runtime/emulator/noritake/noritake.h"

#include "lib/target/pixel.h"

#include <stdlib.h>

static int32_t whole_rows_of_runs(const struct arguments *arguments)
{
    struct bytes rest = arguments->data;
    for (int32_t rows = 0;; rows++) {
        const size_t size =
            runs_read((enum pixel_format)arguments->format, rest, arguments->width, 1, NULL);
        if (size > rest.size)
            return rows;
        rest = bytes_from(rest, size);
    }
}

/* Cuts a picture down to the columns or rows that have come. Returns false if there are none, or
 * if the command is no picture.
 * Assumed: a BMP file appears only when it is complete. */
static bool crop(enum operation operation, struct arguments *arguments)
{
    const int32_t size = (int32_t)arguments->data.size;
    if (size == 0)
        return false;
    switch (operation) {
    case OP_BIT_IMAGE:
    case OP_BIT_IMAGE_AT:
        arguments->width = size / ((arguments->height + 7) / 8);
        return arguments->width > 0;
    case OP_COLOR_IMAGE:
        if (arguments->format == FORMAT_BMP)
            return false;
        arguments->height = size / (int32_t)pixel_row_size((enum pixel_format)arguments->format,
                                                           (size_t)arguments->width);
        return arguments->height > 0;
    case OP_PACKAGED_IMAGE:
        arguments->height = whole_rows_of_runs(arguments);
        return arguments->height > 0;
    default:
        return false;
    }
}

bool arrival_show(const struct noritake *self, struct screen *screen)
{
    const struct input *input = &self->module->input;
    if (self->module->cable.baud == 0 || input_backlog(input) > 0 || self->mode != IN_NORMAL_MODE)
        return false;
    const struct area frame = self->display.windows[self->display.current].frame;
    struct decoded decoded =
        decode(&(struct context){self->model, frame.width, frame.height}, input_pending(input));
    if (!decoded.command || !crop(decoded.command->operation, &decoded.arguments))
        return false;

    struct noritake *copy = allocate(1, sizeof *copy);
    *copy = *self;
    copy->memory = canvas_cut(&self->memory, canvas_area(&self->memory));
    self->handlers[decoded.command->operation](copy, &decoded.arguments);
    screen_show(copy, screen);
    canvas_free(&copy->memory);
    free(copy);
    return true;
}
