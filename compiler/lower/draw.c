/* `draw`: a stored or inline picture, at the cursor or at any dot. */
#include "compiler/lower/lower.h"

static int32_t whole_rows(int32_t height)
{
    return (height + 7) / 8 * 8;
}

/* The size of an extern picture may be left to the linker; until then it is one dot. */
static struct reference refer_to_picture(struct item *item, struct arguments *arguments)
{
    const struct symbol *symbol = &item->section.symbol;
    arguments->stride = whole_rows(symbol->height);
    return (struct reference){item, .flags = symbol->width == 0 ? RELOCATE_ATTRIBUTES : 0};
}

/* At the cursor a picture takes whole rows, as a character does. */
static void draw_at_cursor(struct call *call, struct item *item)
{
    const struct model *model = call->compiler->model;
    const struct symbol *symbol = &item->section.symbol;
    struct arguments arguments = {
        .memory = CODE_FROM,
        .width = MAX(MIN(symbol->width, model->memory_width), 1),
        .height = whole_rows(MAX(MIN(symbol->height, model->memory_height), 1)),
    };
    if (!item->is_inline) {
        const struct reference reference = refer_to_picture(item, &arguments);
        emit_command(call, model_command(model, OP_STORED_IMAGE), arguments, reference);
        return;
    }

    const size_t column_size = (size_t)whole_rows(symbol->height) / 8;
    struct buffer data = {0};
    for (size_t x = 0; x < (size_t)arguments.width; x++)
        buffer_append(&data, bytes_slice(buffer_bytes(&item->section.contents.data),
                                         x * column_size, (size_t)arguments.height / 8));
    arguments.data = buffer_bytes(&data);
    emit(call, OP_BIT_IMAGE, arguments);
    buffer_free(&data);
}

/* A picture wholly in the hidden area, or as wide as the screen, is there to be scrolled into view.
 * One that merely hangs over the edge is more likely a mistake. */
static void warn_if_clipped(struct call *call, const struct symbol *symbol, int32_t x, int32_t y)
{
    const struct model *model = call->compiler->model;
    const int32_t right = x < model->width ? model->width : model->memory_width;
    const int32_t bottom = y < model->height ? model->height : model->memory_height;
    if (x + symbol->width > right || y + symbol->height > bottom)
        report_warning(call->compiler, WARNING_CLIPPED, call->location,
                       "'%s' is %d×%d, so at %d, %d it is cut off by the edge of the %d×%d screen",
                       symbol->name, symbol->width, symbol->height, x, y, model->width,
                       model->height);
}

static void draw_at(struct call *call, struct item *item, int32_t x, int32_t y)
{
    const struct model *model = call->compiler->model;
    const struct symbol *symbol = &item->section.symbol;
    if (symbol->width == 0 && (x < 0 || y < 0)) {
        refuse(call, NULL, "to start off the screen, '%s' must be declared with its size",
               symbol->name);
        return;
    }
    warn_if_clipped(call, symbol, x, y);
    const struct rectangle area = clip_to_memory(
        model, (struct rectangle){x, y, MAX(symbol->width, 1), MAX(symbol->height, 1)});
    if (area.width == 0)
        return;

    const struct rectangle part = {area.x - x, area.y - y, area.width, area.height};
    if (item->is_inline) {
        send_bitmap(call, &item->dots, part, area.x, area.y);
        return;
    }
    struct arguments arguments = {area.x, area.y, area.width, area.height, part.x, part.y};
    const struct reference reference = refer_to_picture(item, &arguments);
    emit_command(call, model_command(model, OP_STORED_IMAGE_AT), arguments, reference);
}

static struct value run_draw(struct call *call)
{
    const struct model *model = call->compiler->model;
    const struct value image = take_value(call, "image", VALUE_IMAGE);
    const int32_t x = take_between(call, "x", -COORDINATE_LIMIT, model->memory_width - 1, 0);
    const int32_t y = take_between(call, "y", -COORDINATE_LIMIT, model->memory_height - 1, 0);
    if (is_given(call, "x") != is_given(call, "y"))
        refuse(call, NULL, "give both 'x' and 'y', or neither to draw at the cursor");
    if (call->failed)
        return ERROR_VALUE;

    image.item->used = true;
    if (is_given(call, "x"))
        draw_at(call, image.item, x, y);
    else
        draw_at_cursor(call, image.item);
    return NOTHING;
}

const struct statement picture_statements[] = {
    {"draw", run_draw, SLOTS({"image"}, {"x", OPTIONAL}, {"y", OPTIONAL})},
    {0},
};
