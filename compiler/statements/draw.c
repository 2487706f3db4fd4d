/* `draw`: a stored or inline picture, at the cursor or at any dot. */
#include "compiler/statements/statements.h"

/* A picture wholly in the hidden area is there to be scrolled into view. One that hangs over the
 * edge is more likely a mistake. */
static void warn_if_clipped(struct call *call, const struct symbol *symbol, int32_t x, int32_t y)
{
    const struct model *model = call->out.model;
    const int32_t right = x < model->width ? model->width : model->memory_width;
    const int32_t bottom = y < model->height ? model->height : model->memory_height;
    if (x + symbol->width > right || y + symbol->height > bottom)
        lower_warning(&call->out, WARNING_CLIPPED,
                      "'%s' is %d×%d, so at %d, %d it is cut off by the edge of the %d×%d screen",
                      symbol->name, symbol->width, symbol->height, x, y, model->width,
                      model->height);
}

static struct value refuse_frames(struct call *call)
{
    const struct argument *frames = argument_named(call, "image");
    const char *name = frames->name ? frames->name : "frames";
    refuse(call, "image", "'draw' takes one picture, and this is a list of %zu",
           frames->value.list.count);
    add_note(call, "image", "draw(%s[0], x, y) draws a frame, and animate(%s, x, y) plays them all",
             name, name);
    return ERROR_VALUE;
}

/* Takes "x" or "y". A picture can start above or left of the screen only if both are constants. */
static struct operand take_place(struct call *call, const char *name, int32_t size, int32_t edge)
{
    const bool varies =
        argument_named(call, "x")->value.is_varying || argument_named(call, "y")->value.is_varying;
    return take_operand(call, name, varies ? 0 : -COORDINATE_LIMIT, (varies ? edge : size) - 1, 0);
}

/* A glyph is drawn in the colours and modes of text. */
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
    restore_modes(&call->out, &overrides);
    bitmap_free(&levels);
}

static void draw_image(struct call *call, struct item *image, struct operand x, struct operand y)
{
    const struct symbol *symbol = &image->section.symbol;
    const bool is_known = is_constant(x) && is_constant(y);
    const bool has_colors = is_given(call, "color") || is_given(call, "background");
    const bool takes_colors = call->out.model->color_bits == 1 || image->is_stencil;
    if (is_given(call, "scale"))
        refuse(
            call, "scale",
            "only a glyph has a 'scale'; an image has 'width' and 'height' where it is declared");
    if (has_colors && !takes_colors)
        refuse(call, NULL, "'%s' has colours of its own", symbol->name);
    if (symbol->width == 0 && is_known && (x.number < 0 || y.number < 0))
        refuse(call, NULL, "to start off the screen, '%s' must be declared with its size",
               symbol->name);
    if (call->out.failed)
        return;

    struct overrides overrides = {0};
    if (has_colors)
        take_pen(call, &overrides);
    if (is_known && is_given(call, "x"))
        warn_if_clipped(call, symbol, x.number, y.number);
    if (is_known && is_given(call, "x") && !has_colors)
        paint_next_image(&call->out, image, (struct position){x.number, y.number});
    else if (is_given(call, "x"))
        paint_image_at(&call->out, image, x, y);
    else
        paint_image_at_cursor(&call->out, image);
    restore_modes(&call->out, &overrides);
}

static struct value run_draw(struct call *call)
{
    if (is_frames(argument_named(call, "image")->value))
        return refuse_frames(call);
    const struct model *model = call->out.model;
    const struct position edges = outer_edges(call->out.code);
    const struct value image = take_value(call, "image", VALUE_IMAGE);
    const struct operand x = take_place(call, "x", model->memory_width, edges.x);
    const struct operand y = take_place(call, "y", model->memory_height, edges.y);
    if (is_given(call, "x") != is_given(call, "y"))
        refuse(call, NULL, "give both 'x' and 'y', or neither to draw at the cursor");
    if (call->out.failed)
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
