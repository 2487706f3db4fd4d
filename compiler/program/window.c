/* The size of the current window, where the compiler cannot tell it. The program then keeps track,
 * in globals that are dropped if nothing reads them. */
#include "compiler/lower/paint.h"

static struct operand global_at(struct compiler *compiler, struct operand *place)
{
    if (is_constant(*place))
        *place = new_global(compiler, (struct variable){0});
    return *place;
}

static void move_if(struct compiler *compiler, struct operand condition, struct operand *place,
                    struct operand value)
{
    const struct operand global = global_at(compiler, place);
    if (!is_constant(condition) || condition.number)
        move(compiler, global, pick(compiler, condition, value, global));
}

static void shadow_size(struct compiler *compiler, struct operand number, struct operand width,
                        struct operand height)
{
    for (int32_t i = 1; i <= USER_WINDOW_COUNT; i++) {
        const struct operand is_it = compute_with(compiler, number, OPERATOR_EQUAL, i);
        move_if(compiler, is_it, &compiler->builder->window_sizes[i].width, width);
        move_if(compiler, is_it, &compiler->builder->window_sizes[i].height, height);
    }
}

void shadow_window(struct compiler *compiler, enum operation operation, const struct draft *draft)
{
    const struct operand current = shadow_of(compiler, OP_SELECT_WINDOW);
    const struct operand number = draft_get(draft, offsetof(struct arguments, number));
    if (operation == OP_DEFINE_WINDOW)
        shadow_size(compiler, number, draft_get(draft, offsetof(struct arguments, width)),
                    draft_get(draft, offsetof(struct arguments, height)));
    else if (operation == OP_CANCEL_WINDOW)
        move(compiler, current,
             pick(compiler, compute(compiler, current, OPERATOR_EQUAL, number), constant(0),
                  current));
    else
        move(compiler, current, number);
}

void start_windows(struct compiler *compiler)
{
    for (int32_t i = 1; i <= USER_WINDOW_COUNT; i++) {
        const struct arguments *window = &compiler->live.cursor.windows[i];
        if (window->width > 0)
            shadow_size(compiler, constant(i), constant(window->width), constant(window->height));
    }
}

bool window_varies(const struct compiler *compiler)
{
    const struct cursor *cursor = &compiler->code->cursor;
    return compiler->builder && cursor->window != 0 && cursor->windows[cursor->window].width == 0;
}

struct varying_size window_size(struct compiler *compiler, struct position otherwise)
{
    struct varying_size size = {constant(otherwise.x), constant(otherwise.y)};
    for (int32_t i = 1; window_varies(compiler) && i <= USER_WINDOW_COUNT; i++) {
        struct varying_size *each = &compiler->builder->window_sizes[i];
        const struct operand width = global_at(compiler, &each->width);
        const struct operand is_it = compute(
            compiler,
            compute_with(compiler, shadow_of(compiler, OP_SELECT_WINDOW), OPERATOR_EQUAL, i),
            OPERATOR_BIT_AND, compute_with(compiler, width, OPERATOR_GREATER, 0));
        size.width = pick(compiler, is_it, width, size.width);
        size.height = pick(compiler, is_it, global_at(compiler, &each->height), size.height);
    }
    return size;
}

struct operand is_in_window(struct call *call, struct operand x, struct operand y)
{
    struct compiler *compiler = call->compiler;
    const struct varying_size size = window_size(compiler, outer_edges(call));
    const struct operand across =
        within(compiler, x, constant(0), compute_with(compiler, size.width, OPERATOR_SUBTRACT, 1));
    return compute(compiler, across, OPERATOR_MULTIPLY,
                   within(compiler, y, constant(0),
                          compute_with(compiler, size.height, OPERATOR_SUBTRACT, 1)));
}
