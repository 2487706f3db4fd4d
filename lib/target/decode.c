/* Rows may share an opcode and differ in a parameter, as defining and cancelling a window do, so
 * every row is tried. If none matches, the row that matched the most bytes decides how many the
 * module discards. */
#include "lib/target/decode.h"

#include "lib/target/encode.h"

/* Assumed: a module drops an unknown opcode up to and including the first byte that fits no
 * command. */
static void match_opcode(const struct pattern *opcode, struct bytes input, struct decoded *result)
{
    while (result->size < opcode->size) {
        const size_t index = result->size++;
        if (index == input.size || input.data[index] != opcode->data[index]) {
            result->kind = index == input.size ? DECODED_INCOMPLETE : DECODED_UNKNOWN;
            return;
        }
    }
}

int64_t parameter_read(const struct parameter *parameter, const uint8_t *data)
{
    const int64_t values = (int64_t)1 << (8 * parameter->size);
    int64_t wire = parameter->big_endian ? read_big(data, parameter->size)
                                         : read_little(data, parameter->size);
    if (parameter->is_signed && wire >= values / 2)
        wire -= values;
    return parameter->unit == UNIT_FIXED ? wire : wire * MAX(parameter->scale, 1) + parameter->bias;
}

static void match_parameter(const struct context *context, const struct parameter *parameter,
                            struct bytes input, struct decoded *result)
{
    const size_t start = result->size;
    result->size += parameter->size;
    if (result->size > input.size) {
        result->kind = DECODED_INCOMPLETE;
        return;
    }

    const int64_t value = parameter_read(parameter, input.data + start);
    const struct allowed allowed = parameter_allowed(parameter, context, &result->arguments);
    if (allowed_has(&allowed, value)) {
        parameter_set(parameter, &result->arguments, (int32_t)value);
        return;
    }
    /* A command with no opcode is recognised by its first parameter. */
    result->kind = start == 0 ? DECODED_UNKNOWN : DECODED_CANCELLED;
    result->culprit = parameter;
    result->culprit_value = value;
}

static void match_payload(const struct context *context, struct bytes input, struct decoded *result)
{
    struct bytes *data = &result->arguments.data;
    *data = bytes_from(input, result->size);
    const struct extent extent = result->command->payload(context, &result->arguments);
    *data = bytes_slice(*data, 0, extent.size);
    result->size += extent.size;
    if (result->size > input.size)
        result->kind = DECODED_INCOMPLETE;
    else if (extent.cancelled)
        result->kind = DECODED_CANCELLED;
}

static struct decoded match(const struct context *context, const struct command *command,
                            struct bytes input)
{
    struct decoded result = {.kind = DECODED_COMMAND};
    match_opcode(&command->opcode, input, &result);
    if (result.kind != DECODED_COMMAND)
        return result;

    result.command = command;
    FOR_EACH_PARAMETER (parameter, command) {
        if (result.kind == DECODED_COMMAND)
            match_parameter(context, parameter, input, &result);
        else if (result.kind == DECODED_CANCELLED && command->ignored_whole &&
                 result.culprit->unit != UNIT_FIXED)
            result.size += parameter->size;
    }
    if (result.size > input.size)
        result.kind = DECODED_INCOMPLETE;
    if (command->payload && result.kind == DECODED_COMMAND)
        match_payload(context, input, &result);
    if (result.kind == DECODED_UNKNOWN)
        result.command = NULL;
    return result;
}

/* True if `a` is a better partial match than `b`. One that more bytes could complete is best. */
static bool is_closer(const struct decoded *a, const struct decoded *b)
{
    if (a->kind == DECODED_INCOMPLETE || b->kind == DECODED_INCOMPLETE)
        return a->kind == b->kind ? a->size < b->size : a->kind == DECODED_INCOMPLETE;
    return a->size == b->size ? a->command && !b->command : a->size > b->size;
}

struct decoded decode(const struct context *context, struct bytes input)
{
    if (input.size == 0)
        return (struct decoded){.kind = DECODED_INCOMPLETE, .size = 1};
    if (input.data[0] == 0x00)
        return (struct decoded){.kind = DECODED_PADDING, .size = 1};
    if (input.data[0] >= FIRST_CHARACTER && !context->rewriting &&
        context->model->family->cells->height)
        return (struct decoded){.kind = DECODED_CHARACTER, .size = 1};

    struct decoded closest = {.kind = DECODED_UNKNOWN, .size = 1};
    FOR_EACH_COMMAND (command, context->model) {
        if (command->rewrite_only != context->rewriting ||
            (command->opcode.size > 0 && command->opcode.data[0] != input.data[0]))
            continue;
        const struct decoded result = match(context, command, input);
        if (result.kind == DECODED_COMMAND)
            return result;
        if (is_closer(&result, &closest))
            closest = result;
    }
    return closest;
}

static void explain_cancellation(const struct context *context, const struct decoded *decoded,
                                 struct buffer *text)
{
    const struct parameter *culprit = decoded->culprit;
    struct error error;
    if (!culprit)
        buffer_printf(text, "byte %zu of the data of '%s' is out of range",
                      decoded->arguments.data.size, decoded->command->name);
    else if (culprit->unit == UNIT_FIXED)
        buffer_printf(text, "'%s' has %02Xh where %02Xh belongs", decoded->command->name,
                      (unsigned)decoded->culprit_value, (unsigned)culprit->bias);
    else if (!parameter_check(context, decoded->command, culprit, &decoded->arguments,
                              decoded->culprit_value, &error))
        buffer_printf(text, "%s", error.message);
}

void decoded_explain(const struct context *context, const struct decoded *decoded,
                     struct bytes input, struct buffer *text)
{
    if (decoded->kind == DECODED_CANCELLED) {
        explain_cancellation(context, decoded, text);
    } else if (decoded->kind == DECODED_UNKNOWN) {
        buffer_printf(text, "%s has no command ", context->model->name);
        buffer_put_hex(text, bytes_slice(input, 0, decoded->size));
    } else if (decoded->kind == DECODED_INCOMPLETE && decoded->command) {
        buffer_printf(text, "the bytes end inside '%s'", decoded->command->name);
    } else if (decoded->kind == DECODED_INCOMPLETE) {
        buffer_printf(text, "the bytes end inside a command");
    }
}
