#include "lib/target/domain.h"

#include <string.h>

bool allowed_has(const struct allowed *allowed, int64_t value)
{
    if (allowed->choices && !choice_of(allowed->choices, value))
        return false;
    for (int i = 0; i < allowed->domain.count; i++) {
        const struct span span = allowed->domain.spans[i];
        if (value >= span.min && value <= span.max)
            return allowed->step <= 1 || (value - span.min) % allowed->step == 0;
    }
    return allowed->domain.count == 0;
}

int32_t allowed_first(const struct allowed *allowed)
{
    for (const struct choice *choice = allowed->choices; choice && choice->name; choice++) {
        if (allowed_has(allowed, choice->value))
            return choice->value;
    }
    return allowed->domain.spans[0].min;
}

static const char *separator(int index, int count)
{
    return index == 0 ? "" : index + 1 < count ? ", " : " or ";
}

static void describe_choices(const struct allowed *allowed, struct buffer *text)
{
    int count = 0;
    for (const struct choice *choice = allowed->choices; choice->name; choice++)
        count += allowed_has(allowed, choice->value);

    int index = 0;
    for (const struct choice *choice = allowed->choices; choice->name; choice++) {
        if (allowed_has(allowed, choice->value))
            buffer_printf(text, "%s'%s'", separator(index++, count), choice->name);
    }
}

void allowed_describe(const struct allowed *allowed, struct buffer *text)
{
    if (allowed->choices) {
        describe_choices(allowed, text);
        return;
    }
    const int32_t step = MAX(allowed->step, 1);
    for (int i = 0; i < allowed->domain.count; i++) {
        const struct span span = allowed->domain.spans[i];
        const int64_t steps = ((int64_t)span.max - span.min) / step;
        const int32_t last = (int32_t)(span.min + steps * step);
        buffer_printf(text, "%s%d", separator(i, allowed->domain.count), span.min);
        if (steps == 1)
            buffer_printf(text, "%s%d", i + 1 < allowed->domain.count ? ", " : " or ", last);
        else if (steps > 1)
            buffer_printf(text, " to %d", last);
        if (steps > 1 && step > 1)
            buffer_printf(text, " in steps of %d", step);
    }
}

const struct choice *choice_named(const struct choice *choices, const char *name)
{
    for (; choices && choices->name; choices++) {
        if (strcmp(choices->name, name) == 0)
            return choices;
    }
    return NULL;
}

const struct choice *choice_of(const struct choice *choices, int64_t value)
{
    for (; choices && choices->name; choices++) {
        if (choices->value == value)
            return choices;
    }
    return NULL;
}
