/* Run-time checks of a command's arguments. They come from the same row of the command table that
 * checks a constant, and all of them run before the command's first byte is sent. */
#include "compiler/lower/cursor.h"

#include <stdlib.h>
#include <string.h>

struct checker {
    struct emitter *out;
    const struct command *command;
    const struct draft *draft;
    struct context context;
};

static struct allowed allowed_for(const struct checker *checker, const struct parameter *parameter,
                                  const struct arguments *arguments)
{
    return parameter_allowed(parameter, &checker->context, arguments);
}

/* A row computes ranges and sizes with functions, so the only way to learn what depends on a
 * parameter is to call them again with other values of it. Probe 0 is one step above its least
 * value, and probe 1 is its greatest. */
enum { PROBE_COUNT = 2 };

static struct arguments probe_arguments(const struct checker *checker,
                                        const struct parameter *parameter, int which)
{
    struct arguments arguments = checker->draft->arguments;
    const struct allowed allowed = allowed_for(checker, parameter, &arguments);
    const struct span last = allowed.domain.spans[allowed.domain.count - 1];
    const int32_t greatest = last.max - (int32_t)(((int64_t)last.max - last.min) % allowed.step);
    parameter_set(parameter, &arguments,
                  which == 0
                      ? (int32_t)MIN((int64_t)allowed_first(&allowed) + allowed.step, greatest)
                      : greatest);
    return arguments;
}

static void refuse_varying(const struct checker *checker, const struct parameter *parameter)
{
    lower_error(checker->out,
                "'%s' of '%s' must be known when compiling: the rest of the command depends on it",
                parameter->name, checker->command->name);
}

static struct extent extent_of(const struct checker *checker, const struct arguments *arguments)
{
    const struct command *command = checker->command;
    return command->payload ? command->payload(&checker->context, arguments) : (struct extent){0};
}

static bool has_same_sizes(const struct checker *checker, const struct arguments *other)
{
    const struct arguments *arguments = &checker->draft->arguments;
    const struct model *model = checker->context.model;
    const struct extent a = extent_of(checker, arguments);
    const struct extent b = extent_of(checker, other);
    return a.cancelled == b.cancelled && a.size == b.size &&
           command_reply_size(checker->command, model, other) ==
               command_reply_size(checker->command, model, arguments);
}

/* The range of `later` may depend on `earlier`, as the greatest width depends on x. If each end has
 * a slope of -1, 0 or 1, adds the run-time arithmetic to `ends`. Anything else is an error. */
static void follow_range(const struct checker *checker, const struct parameter *earlier,
                         const struct parameter *later, struct operand ends[2])
{
    struct builder *builder = checker->out->builder;
    const struct domain base = allowed_for(checker, later, &checker->draft->arguments).domain;
    const int32_t start = parameter_get(earlier, &checker->draft->arguments);
    int64_t slopes[2] = {0};
    for (int which = 0; which < PROBE_COUNT; which++) {
        const struct arguments other = probe_arguments(checker, earlier, which);
        const struct domain moved = allowed_for(checker, later, &other).domain;
        const int64_t run = MAX((int64_t)parameter_get(earlier, &other) - start, 1);
        const int64_t rises[2] = {(int64_t)moved.spans[0].min - base.spans[0].min,
                                  (int64_t)moved.spans[0].max - base.spans[0].max};
        bool is_linear = moved.count == base.count &&
                         (base.count == 1 || memcmp(moved.spans, base.spans,
                                                    (size_t)base.count * sizeof *base.spans) == 0);
        for (size_t i = 0; i < 2; i++) {
            slopes[i] = which == 0 ? rises[i] / run : slopes[i];
            is_linear &= rises[i] == slopes[i] * run && llabs(slopes[i]) <= 1;
        }
        if (!is_linear) {
            refuse_varying(checker, earlier);
            return;
        }
    }
    for (size_t i = 0; i < 2; i++) {
        if (slopes[i] != 0)
            ends[i] = compute(builder, ends[i], slopes[i] > 0 ? OPERATOR_ADD : OPERATOR_SUBTRACT,
                              compute_with(builder, draft_get(checker->draft, earlier->offset),
                                           OPERATOR_SUBTRACT, start));
    }
}

static void require_allowed(const struct checker *checker, const struct parameter *parameter,
                            const struct allowed *allowed, const struct operand ends[2])
{
    struct builder *builder = checker->out->builder;
    const struct operand value = draft_get(checker->draft, parameter->offset);
    struct operand fits = in_range(builder, value, ends[0], ends[1]);
    for (int i = 1; i < allowed->domain.count; i++) {
        const struct span span = allowed->domain.spans[i];
        fits = compute(builder, fits, OPERATOR_BIT_OR,
                       in_range(builder, value, constant(span.min), constant(span.max)));
    }
    if (allowed->step > 1) {
        const struct operand rest =
            compute_with(builder, compute(builder, value, OPERATOR_SUBTRACT, ends[0]),
                         OPERATOR_REMAINDER, allowed->step);
        /* Both are 0 or 1, so this is `fits && rest == 0`. */
        fits = compute(builder, fits, OPERATOR_GREATER,
                       compute_with(builder, rest, OPERATOR_NOT_EQUAL, 0));
    }

    struct buffer range = {0};
    const int64_t unit = unit_microseconds(parameter->unit, checker->context.model);
    if (!is_constant(ends[0]) || !is_constant(ends[1]))
        buffer_printf(&range, "within what the arguments before it leave");
    else if (unit > 0)
        buffer_printf(&range, "%dms to %dms", (int)(ends[0].number * unit / 1000),
                      (int)(ends[1].number * unit / 1000));
    else
        allowed_describe(allowed, &range);
    require(builder, fits, FAULT_RANGE, "'%s' of '%s' must be %s", parameter->name,
            checker->command->name, buffer_string(&range));
    buffer_free(&range);
}

static void check_parameter(const struct checker *checker, const struct parameter *parameter)
{
    const struct draft *draft = checker->draft;
    const struct allowed allowed = allowed_for(checker, parameter, &draft->arguments);
    struct operand ends[2] = {constant(allowed.domain.spans[0].min),
                              constant(allowed.domain.spans[0].max)};
    for (const struct parameter *earlier = checker->command->parameters; earlier < parameter;
         earlier++) {
        if (parameter->limit && draft_varies(draft, earlier))
            follow_range(checker, earlier, parameter, ends);
    }
    for (int which = 0; draft_varies(draft, parameter) && which < PROBE_COUNT; which++) {
        const struct arguments other = probe_arguments(checker, parameter, which);
        if (!has_same_sizes(checker, &other))
            refuse_varying(checker, parameter);
    }
    const bool is_any = parameter->unit == UNIT_FLAG || parameter->unit == UNIT_RGB ||
                        parameter->unit == UNIT_RGB565;
    if ((draft_varies(draft, parameter) && !is_any) || !is_constant(ends[0]) ||
        !is_constant(ends[1]))
        require_allowed(checker, parameter, &allowed, ends);
}

/* Data whose own bytes say how long it is cannot have holes. */
static void check_data(const struct checker *checker)
{
    const struct data *data = &checker->draft->data;
    struct buffer bytes = buffer_copy(buffer_bytes(&data->bytes));
    FOR_EACH (const struct hole, hole, &data->holes)
        memset(bytes.data + hole->offset, 0xFF, hole->size);
    struct arguments other = checker->draft->arguments;
    other.data = buffer_bytes(&bytes);
    if (data->holes.count > 0 && !has_same_sizes(checker, &other))
        lower_error(checker->out, "the data of '%s' must be known when compiling",
                    checker->command->name);
    buffer_free(&bytes);
}

/* Data may not run on from one area of general FROM into the next (DS-2007-0009 3.3.5). */
static void check_area(const struct checker *checker, int32_t memory, struct operand address)
{
    struct builder *builder = checker->out->builder;
    const int32_t last_start = GENERAL_FROM_AREA_SIZE - checker->draft->arguments.size;
    if (memory != CODE_GENERAL_FROM || is_constant(address))
        return;
    const struct operand start =
        compute_with(builder, address, OPERATOR_REMAINDER, GENERAL_FROM_AREA_SIZE);
    require(builder, compute_with(builder, start, OPERATOR_LESS_EQUAL, last_start), FAULT_RANGE,
            "'%s' must keep within one %d-byte area of general FROM", checker->command->name,
            GENERAL_FROM_AREA_SIZE);
}

/* refusals.c does this for a constant address. */
static void check_font_area(const struct checker *checker)
{
    struct builder *builder = checker->out->builder;
    const struct arguments *arguments = &checker->draft->arguments;
    if (checker->command->operation != OP_STORE_MEMORY || arguments->memory > CODE_FROM2_LAST)
        return;
    const int32_t room = FROM2_FONT_AREA - (arguments->memory - CODE_FROM2) * FROM2_BANK_SIZE;
    if (room - arguments->size < FROM2_BANK_SIZE)
        require(builder,
                compute_with(builder, DRAFT_GET(checker->draft, address), OPERATOR_LESS_EQUAL,
                             room - arguments->size),
                FAULT_RANGE, "'%s' must keep out of the built-in fonts", checker->command->name);
}

void check_ranges(struct emitter *out, const struct command *command, const struct draft *draft)
{
    const struct cursor *cursor = &out->code->cursor;
    const struct arguments *window = &cursor->windows[cursor->window];
    const struct checker checker = {
        out, command, draft, {out->model, window->width, window->height}};
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter->unit != UNIT_FIXED && !out->failed)
            check_parameter(&checker, parameter);
    }
    check_data(&checker);
    check_area(&checker, draft->arguments.memory, DRAFT_GET(draft, address));
    check_area(&checker, draft->arguments.source_memory, DRAFT_GET(draft, source_address));
    check_font_area(&checker);
}

/* True for a coordinate that may lie outside a window, judged by the smallest possible window. */
static bool is_confined(const struct model *model, const struct command *command,
                        const struct parameter *parameter, const struct draft *draft)
{
    if (command->operation == OP_CURSOR)
        return true;
    if (!parameter->limit || !strchr("xy", parameter->name[0]))
        return false;
    const struct allowed narrow = parameter_allowed(
        parameter, &(struct context){model, 1, model->family->row_height}, &draft->arguments);
    const struct allowed wide =
        parameter_allowed(parameter, &(struct context){.model = model}, &draft->arguments);
    return narrow.domain.spans[0].max < wide.domain.spans[0].max &&
           (draft_varies(draft, parameter) ||
            !allowed_has(&narrow, parameter_get(parameter, &draft->arguments)));
}

void check_window(struct emitter *out, const struct command *command, const struct draft *draft)
{
    struct builder *builder = out->builder;
    const struct varying_size size = window_size(out->code, outer_edges(out->code));
    FOR_EACH_PARAMETER (parameter, command) {
        if (!is_confined(out->model, command, parameter, draft))
            continue;
        const struct operand place = draft_get(draft, parameter->offset);
        const struct operand edge = parameter->name[0] == 'x' ? size.width : size.height;
        /* An x of FFFFh is no place: it says to go on from the last character. */
        const struct operand is_outside = in_range(builder, place, edge, constant(UINT16_MAX - 1));
        require(builder, compute_with(builder, is_outside, OPERATOR_NOT, 0), FAULT_RANGE,
                "'%s' of '%s' must be within the current window", parameter->name, out->name);
    }
}
