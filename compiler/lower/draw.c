/* `draw`: a stored or inline picture, at the cursor or at any dot. */
#include "compiler/lower/paint.h"

#include <stdlib.h>

void draw_columns_at_cursor(struct call *call, struct item *image)
{
    const struct model *model = call->compiler->model;
    const struct symbol *symbol = &image->section.symbol;
    struct arguments arguments = {
        .width = MAX(MIN(symbol->width, model->memory_width), 1),
        .height = whole_rows(MAX(MIN(symbol->height, model->memory_height), 1)),
    };
    if (!image->is_inline) {
        const struct reference reference = refer_to_image(image, &arguments);
        emit_reference(call, OP_STORED_IMAGE, arguments, reference);
        return;
    }

    struct bitmap rows = bitmap_part(
        &image->dots, (struct rectangle){0, 0, arguments.width, arguments.height}, false);
    struct buffer data = {0};
    bitmap_pack_columns(&rows, &data);
    arguments.data = buffer_bytes(&data);
    emit(call, OP_BIT_IMAGE, arguments);
    buffer_free(&data);
    bitmap_free(&rows);
}

static struct item *make_cut_copy(struct call *call, const struct item *image, const char *name,
                                  int32_t x, int32_t y)
{
    const struct symbol *symbol = &image->section.symbol;
    const struct asset whole = {symbol->width, symbol->height, image->store, symbol->format,
                                image->section.contents.data};
    const struct recipe recipe = {
        call->compiler->model, .store = image->store, .format = symbol->format,
        .threshold = 128,      .oversize = true,      .quality = 100,
    };
    struct picture picture = asset_picture(&whole);
    picture_crop(&picture, x, y, picture.width - x, picture.height - y);
    struct asset asset;
    struct error error;
    const bool ok = convert_picture(&recipe, &picture, &asset, &error);
    picture_free(&picture);
    if (!ok) {
        refuse(call, NULL, "%s", error.message);
        return NULL;
    }

    struct item *copy = new_derived_item(call->compiler, image, name);
    store_asset(copy, asset);
    copy->is_transparent = image->is_transparent;
    copy->is_stencil = image->is_stencil;
    return copy;
}

struct item *without_top_left(struct call *call, struct item *image, int32_t x, int32_t y)
{
    if (x == 0 && y == 0)
        return image;
    if (image->section.flags & SECTION_EXTERN) {
        refuse(call, NULL, "to start off the screen, '%s' must be declared in this source",
               image->section.symbol.name);
        return NULL;
    }
    char *name = format_string("%s[%d,%d]", image->section.symbol.name, x, y);
    struct item *copy = find_derived_item(call->compiler, name);
    copy = copy ? copy : make_cut_copy(call, image, name, x, y);
    free(name);
    return copy;
}

/* A picture wholly in the hidden area is there to be scrolled into view. One that hangs over the
 * edge is more likely a mistake. */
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

/* The picture is painted as at the origin, and shifted. A model that draws in whole rows has a
 * branch for each height within a row. */
static void draw_at_run_time(struct call *call, struct item *image)
{
    struct compiler *compiler = call->compiler;
    const struct position edges =
        far_edges(call, (struct rectangle){COORDINATE_LIMIT, COORDINATE_LIMIT});
    const struct operand x = take_operand(call, "x", 0, edges.x - 1, 0);
    const struct operand y = take_operand(call, "y", 0, edges.y - 1, 0);
    const bool is_extern = image->section.flags & SECTION_EXTERN;
    if (image->section.symbol.width == 0 || image->store == STORE_BACKGROUND) {
        refuse(call, NULL,
               is_extern ? "to be drawn at a run-time place, '%s' must be declared with its size, "
                           "and not as a background"
                         : "'%s' is a background, which has no other place than 0, 0",
               image->section.symbol.name);
        return;
    }

    const int32_t rows =
        model_has(compiler->model, OP_BIT_IMAGE_AT) ? 1 : compiler->model->family->row_height;
    const struct operand phase =
        rows > 1 ? compute_with(compiler, y, OPERATOR_REMAINDER, rows) : constant(0);
    const int32_t last = is_extern && !is_constant(phase) ? 0 : rows - 1;
    if (last < rows - 1)
        require(compiler, compute_with(compiler, phase, OPERATOR_EQUAL, 0), FAULT_RANGE,
                "an extern picture starts at a multiple of %d", rows);
    struct label end = {0};
    for (int32_t top = 0; top <= last; top++) {
        struct label next = {0};
        if (is_constant(phase) && phase.number != top)
            continue;
        if (top < last)
            jump_unless(compiler, compute_with(compiler, phase, OPERATOR_EQUAL, top), &next);
        compiler->code->shift_x = x;
        compiler->code->shift_y = compute_with(compiler, y, OPERATOR_SUBTRACT, top);
        paint_image(call, image, 0, top);
        compiler->code->shift_x = compiler->code->shift_y = constant(0);
        if (next.state)
            jump(compiler, &end);
        place_label(compiler, &next);
    }
    place_label(compiler, &end);
}

static struct value refuse_frames(struct call *call)
{
    const struct argument *frames = argument_named(call, "image");
    const char *name = frames->node->kind == NODE_NAME ? frames->node->name : "frames";
    refuse(call, "image", "'draw' takes one picture, and this is a list of %zu",
           frames->value.list.count);
    report_note(call->compiler, frames->node->location,
                "draw(%s[0], x, y) draws a frame, and animate(%s, x, y) plays them all", name,
                name);
    return ERROR_VALUE;
}

static struct value run_draw(struct call *call)
{
    if (is_frames(argument_named(call, "image")->value))
        return refuse_frames(call);
    const struct model *model = call->compiler->model;
    const struct value image = take_value(call, "image", VALUE_IMAGE);
    if (is_given(call, "x") != is_given(call, "y"))
        refuse(call, NULL, "give both 'x' and 'y', or neither to draw at the cursor");
    if (!call->failed && any_varies(call)) {
        image.item->used = true;
        draw_at_run_time(call, image.item);
        return NOTHING;
    }
    const int32_t x = take_between(call, "x", -COORDINATE_LIMIT, model->memory_width - 1, 0);
    const int32_t y = take_between(call, "y", -COORDINATE_LIMIT, model->memory_height - 1, 0);
    if (call->failed)
        return ERROR_VALUE;

    const struct symbol *symbol = &image.item->section.symbol;
    if (symbol->width == 0 && (x < 0 || y < 0))
        return refuse(call, NULL, "to start off the screen, '%s' must be declared with its size",
                      symbol->name);
    image.item->used = true;
    if (is_given(call, "x")) {
        warn_if_clipped(call, symbol, x, y);
        paint_image(call, image.item, x, y);
    } else {
        paint_image_at_cursor(call, image.item);
    }
    return NOTHING;
}

const struct statement picture_statements[] = {
    {"draw", run_draw, SLOTS({"image"}, {"x", OPTIONAL}, {"y", OPTIONAL})},
    {0},
};
