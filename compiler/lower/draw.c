/* `draw`: a stored or inline picture, at the cursor or at any dot. */
#include "compiler/text/text.h"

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
void paint_image_at(struct call *call, struct item *image, struct operand x, struct operand y)
{
    struct compiler *compiler = call->compiler;
    if (is_constant(x) && is_constant(y)) {
        paint_image(call, image, x.number, y.number);
        return;
    }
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

/* Only a place that is known can be off the top or the left. */
static struct operand take_place(struct call *call, const char *name, int32_t size, int32_t edge)
{
    const bool varies =
        argument_named(call, "x")->value.is_varying || argument_named(call, "y")->value.is_varying;
    return take_operand(call, name, varies ? 0 : -COORDINATE_LIMIT, (varies ? edge : size) - 1, 0);
}

/* A glyph is drawn as text is. */
static void draw_glyph(struct call *call, const struct item *glyph, struct operand x,
                       struct operand y)
{
    const int32_t scale = take_between(call, "scale", 1, 16, 1);
    struct bitmap levels = enlarged(&glyph->dots, (struct position){scale, scale});
    struct overrides overrides = {0};
    struct pen pen = take_pen(call, &overrides);
    pen.is_placed = is_given(call, "x");
    pen.x = x;
    pen.y = y;
    if (is_constant(x) && is_constant(y))
        warn_if_clipped(call,
                        &(struct symbol){glyph->section.symbol.name, .width = levels.width,
                                         .height = levels.height},
                        x.number, y.number);
    write_stamps(&pen, glyph, &levels, NULL);
    restore_modes(call, &overrides);
    bitmap_free(&levels);
}

static void draw_image(struct call *call, struct item *image, struct operand x, struct operand y)
{
    const struct symbol *symbol = &image->section.symbol;
    const bool is_known = is_constant(x) && is_constant(y);
    const bool takes_colors = call->compiler->model->color_bits == 1 || image->is_stencil;
    if (is_given(call, "scale"))
        refuse(
            call, "scale",
            "only a glyph has a 'scale'; an image has 'width' and 'height' where it is declared");
    if (!takes_colors && (is_given(call, "color") || is_given(call, "background")))
        refuse(call, NULL, "'%s' has colours of its own", symbol->name);
    if (symbol->width == 0 && is_known && (x.number < 0 || y.number < 0))
        refuse(call, NULL, "to start off the screen, '%s' must be declared with its size",
               symbol->name);
    if (call->failed)
        return;

    struct overrides overrides = {0};
    if (is_given(call, "color") || is_given(call, "background"))
        take_pen(call, &overrides);
    if (is_known && is_given(call, "x"))
        warn_if_clipped(call, symbol, x.number, y.number);
    if (is_known && is_given(call, "x") && !is_given(call, "color") &&
        !is_given(call, "background"))
        paint_next_image(call, image, (struct position){x.number, y.number});
    else if (is_given(call, "x"))
        paint_image_at(call, image, x, y);
    else
        paint_image_at_cursor(call, image);
    restore_modes(call, &overrides);
}

static struct value run_draw(struct call *call)
{
    if (is_frames(argument_named(call, "image")->value))
        return refuse_frames(call);
    const struct model *model = call->compiler->model;
    const struct position edges = outer_edges(call);
    const struct value image = take_value(call, "image", VALUE_IMAGE);
    const struct operand x = take_place(call, "x", model->memory_width, edges.x);
    const struct operand y = take_place(call, "y", model->memory_height, edges.y);
    if (is_given(call, "x") != is_given(call, "y"))
        refuse(call, NULL, "give both 'x' and 'y', or neither to draw at the cursor");
    if (call->failed)
        return ERROR_VALUE;

    image.item->used = true;
    if (image.item->character)
        draw_glyph(call, image.item, x, y);
    else
        draw_image(call, image.item, x, y);
    return NOTHING;
}

const struct statement picture_statements[] = {
    {"draw", run_draw,
     SLOTS({"image"}, {"x", OPTIONAL}, {"y", OPTIONAL}, {"color", BY_NAME},
           {"background", BY_NAME, no_background}, {"scale", BY_NAME})},
    {0},
};
