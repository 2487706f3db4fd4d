/* The size of the current window. Where the compiler cannot tell it, a program keeps track of it in
 * globals, which are dropped if nothing reads them. */
#include "compiler/lower/branch.h"
#include "compiler/lower/cursor.h"

/* Assigns `value` to the global in `*place` if the condition holds, with no jump. */
static void move_if(struct builder *builder, struct operand condition, struct operand *place,
                    struct operand value)
{
    const struct operand global = lazy_global(builder, place);
    if (!is_constant(condition) || condition.number)
        move(builder, global, select_if(builder, condition, value, global));
}

static void shadow_size(struct code *code, struct operand number, struct operand width,
                        struct operand height)
{
    struct builder *builder = &code->builder;
    for (int32_t i = 1; i <= USER_WINDOW_COUNT; i++) {
        const struct operand is_it = compute_with(builder, number, OPERATOR_EQUAL, i);
        move_if(builder, is_it, &code->window_sizes[i].width, width);
        move_if(builder, is_it, &code->window_sizes[i].height, height);
    }
}

void shadow_window(struct code *code, enum operation operation, const struct draft *draft)
{
    if (!is_program(code))
        return;
    struct builder *builder = &code->builder;
    const struct operand current = shadow_of(code, OP_SELECT_WINDOW);
    const struct operand number = DRAFT_GET(draft, number);
    if (operation == OP_DEFINE_WINDOW)
        shadow_size(code, number, DRAFT_GET(draft, width), DRAFT_GET(draft, height));
    else if (operation == OP_CANCEL_WINDOW)
        move(builder, current,
             select_if(builder, compute(builder, current, OPERATOR_EQUAL, number), constant(0),
                       current));
    else
        move(builder, current, number);
}

void start_windows(struct code *code)
{
    for (int32_t i = 1; i <= USER_WINDOW_COUNT; i++) {
        const struct arguments *window = &code->lowering->live.cursor.windows[i];
        if (window->width > 0)
            shadow_size(code, constant(i), constant(window->width), constant(window->height));
    }
}

bool window_varies(const struct code *code)
{
    const struct cursor *cursor = &code->cursor;
    return is_program(code) && cursor->window != 0 && cursor->windows[cursor->window].width == 0;
}

struct varying_size window_size(struct code *code, struct position otherwise)
{
    struct builder *builder = &code->builder;
    struct varying_size size = {constant(otherwise.x), constant(otherwise.y)};
    for (int32_t i = 1; window_varies(code) && i <= USER_WINDOW_COUNT; i++) {
        struct varying_size *each = &code->window_sizes[i];
        const struct operand width = lazy_global(builder, &each->width);
        const struct operand is_defined = compute_with(builder, width, OPERATOR_GREATER, 0);
        const struct operand is_selected =
            compute_with(builder, shadow_of(code, OP_SELECT_WINDOW), OPERATOR_EQUAL, i);
        const struct operand is_it = compute(builder, is_selected, OPERATOR_BIT_AND, is_defined);
        size.width = select_if(builder, is_it, width, size.width);
        size.height = select_if(builder, is_it, lazy_global(builder, &each->height), size.height);
    }
    return size;
}

struct operand is_in_window(struct code *code, struct operand x, struct operand y)
{
    struct builder *builder = &code->builder;
    const struct varying_size size = window_size(code, outer_edges(code));
    const struct operand across =
        in_range(builder, x, constant(0), compute_with(builder, size.width, OPERATOR_SUBTRACT, 1));
    const struct operand down =
        in_range(builder, y, constant(0), compute_with(builder, size.height, OPERATOR_SUBTRACT, 1));
    return compute(builder, across, OPERATOR_MULTIPLY, down);
}

struct position window_edges(const struct code *code, struct position start)
{
    const struct model *model = code->lowering->model;
    const struct arguments *window = &code->cursor.windows[code->cursor.window];
    if (code->cursor.window != 0 && window->width > 0)
        return (struct position){window->width, window->height};
    const bool stops =
        model->color_bits > 1 && !mode_is(&code->modes, OP_WRITE_SCREEN_MODE, SCREEN_ALL);
    return (struct position){stops && start.x < model->width ? model->width : model->memory_width,
                             stops && start.y < model->height ? model->height
                                                              : model->memory_height};
}

struct position outer_edges(const struct code *code)
{
    return window_edges(code, (struct position){COORDINATE_LIMIT, COORDINATE_LIMIT});
}
