#include "tests/support/random_command.h"

#include "lib/target/encode.h"
#include "tests/support/test.h"

enum {
    ATTEMPT_LIMIT = 2000,
    ATTEMPTS_PER_DOUBLING = 100,
    FIRST_PAYLOAD_LIMIT = 512, /* doubles, for a command whose payload cannot be this short */
    REROLL_LIMIT = 100000,
    FEW_STEPS = 8,
};

static int32_t random_in_span(struct random *random, struct span span, int32_t step)
{
    const int32_t steps = (int32_t)MIN(((int64_t)span.max - span.min) / step, INT32_MAX);
    const int32_t ends[] = {0, MIN(steps, FEW_STEPS), steps, steps};
    const int32_t style = random_between(random, 0, COUNT_OF(ends) - 1);
    const int32_t taken = style == 3 ? steps : random_between(random, 0, MAX(ends[style], 0));
    return (int32_t)(span.min + (int64_t)taken * step);
}

/* The value may still be one that is not allowed. */
static int32_t random_value(struct random *random, const struct allowed *allowed)
{
    int32_t count = 0;
    while (allowed->choices && allowed->choices[count].name)
        count++;
    if (count > 0)
        return allowed->choices[random_between(random, 0, count - 1)].value;
    const int32_t span = random_between(random, 0, MAX(allowed->domain.count, 1) - 1);
    return random_in_span(random, allowed->domain.spans[span], MAX(allowed->step, 1));
}

/* Gives the payload rule as many bytes as it asks for, and another byte for each that it refuses.
 */
static bool grow_payload(struct random *random, const struct context *context,
                         const struct command *command, struct arguments *arguments,
                         struct buffer *payload, size_t limit)
{
    for (int rerolls = 0; rerolls < REROLL_LIMIT;) {
        arguments->data = buffer_bytes(payload);
        const struct extent extent = command->payload(context, arguments);
        if (extent.size > limit || (extent.cancelled && extent.size == 0))
            return false;
        if (extent.size > payload->size) {
            random_append(random, payload, extent.size - payload->size);
        } else if (extent.cancelled) {
            payload->size = extent.size - 1;
            random_append(random, payload, 1);
            rerolls++;
        } else {
            payload->size = arguments->data.size = extent.size;
            return true;
        }
    }
    return false;
}

static bool try_arguments(struct random *random, const struct context *context,
                          const struct command *command, struct arguments *arguments,
                          struct buffer *payload, size_t limit)
{
    *arguments = (struct arguments){0};
    payload->size = 0;
    FOR_EACH_PARAMETER (parameter, command) {
        const struct allowed allowed = parameter_allowed(parameter, context, arguments);
        const int32_t value = random_value(random, &allowed);
        if (!allowed_has(&allowed, value))
            return false;
        parameter_set(parameter, arguments, value);
    }
    if (command->payload && !grow_payload(random, context, command, arguments, payload, limit))
        return false;

    /* A rule may take fewer bytes than the length says, and the encoder writes the true length. */
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter->unit == UNIT_LENGTH &&
            (size_t)parameter_get(parameter, arguments) != payload->size)
            return false;
    }
    return true;
}

struct arguments random_arguments(struct random *random, const struct context *context,
                                  const struct command *command, struct buffer *payload)
{
    for (int attempt = 0; attempt < ATTEMPT_LIMIT; attempt++) {
        const size_t limit = (size_t)FIRST_PAYLOAD_LIMIT << attempt / ATTEMPTS_PER_DOUBLING;
        struct arguments arguments;
        if (try_arguments(random, context, command, &arguments, payload, limit))
            return arguments;
    }
    fail_test("found no valid arguments for '%s' on %s", command->name, context->model->name);
}

const struct command *random_command(struct random *random, const struct model *model,
                                     enum place place)
{
    const struct command *chosen = NULL;
    int32_t count = 0;
    FOR_EACH_COMMAND (command, model) {
        if (!command->no_statement && !(command->forbidden & place) &&
            random_between(random, 0, count++) == 0)
            chosen = command;
    }
    if (!chosen)
        fail_test("%s has no command that is legal there", model->name);
    return chosen;
}

void random_command_append(struct random *random, const struct model *model,
                           const struct command *command, struct buffer *out)
{
    const struct context context = {.model = model};
    struct buffer payload = {0};
    struct error error;
    const struct arguments arguments = random_arguments(random, &context, command, &payload);
    if (!encode_command(out, &context, command, &arguments, &error))
        fail_test("%s", error.message);
    buffer_free(&payload);
}
