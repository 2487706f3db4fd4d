/* Takes the arguments of a call as the kinds of value that a statement needs. */
#include "compiler/evaluate/evaluator.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

static const struct slot *slot_named(const struct call *call, const char *name)
{
    const struct slot *slot = call->slots;
    while (slot->name && strcmp(slot->name, name) != 0)
        slot++;
    assert(slot->name);
    return slot;
}

const struct argument *argument_named(const struct call *call, const char *name)
{
    return &call->arguments[slot_named(call, name) - call->slots];
}

bool is_given(const struct call *call, const char *name)
{
    return argument_named(call, name)->location.source != NULL;
}

struct location argument_location(const struct call *call, const char *name)
{
    return name && is_given(call, name) ? argument_named(call, name)->location : call->out.location;
}

struct value refuse(struct call *call, const char *name, const char *format, ...)
{
    REPORT_FORMATTED(call->evaluator->reporter, SEVERITY_ERROR, NO_WARNING,
                     argument_location(call, name), format);
    call->out.failed = true;
    return ERROR_VALUE;
}

void add_note(const struct call *call, const char *name, const char *format, ...)
{
    REPORT_FORMATTED(call->evaluator->reporter, SEVERITY_NOTE, NO_WARNING,
                     argument_location(call, name), format);
}

struct value take_value(struct call *call, const char *name, enum value_kind kind)
{
    const struct value value = argument_named(call, name)->value;
    if (value.kind == kind || value.kind == VALUE_ERROR)
        return value;
    if (type_of(value) == kind)
        return refuse(call, name, "'%s' of '%s' must be known when compiling", name,
                      call->out.name);
    refuse(call, name, "'%s' of '%s' must be %s, not %s", name, call->out.name,
           value_kind_name(kind), value_kind_name(type_of(value)));
    if (kind == VALUE_TIME && type_of(value) == VALUE_NUMBER && value.is_varying)
        add_note(call, name, "a time has a unit: multiply this by 1ms or 1s");
    if (kind == VALUE_TIME && value.kind == VALUE_NUMBER)
        add_note(call, name, "a time has a unit: %dms or %ds", value.number, value.number);
    return ERROR_VALUE;
}

int32_t take_number(struct call *call, const char *name, int32_t fallback)
{
    const struct value value = take_value(call, name, VALUE_NUMBER);
    return value.kind == VALUE_ERROR ? fallback : value.number;
}

int32_t take_between(struct call *call, const char *name, int32_t min, int32_t max,
                     int32_t fallback)
{
    const struct value value = take_value(call, name, VALUE_NUMBER);
    if (value.kind == VALUE_ERROR)
        return fallback;
    if (value.number >= min && value.number <= max)
        return value.number;
    refuse(call, name, "'%s' of '%s' must be %d to %d, not %d", name, call->out.name, min, max,
           value.number);
    return fallback;
}

bool take_flag(struct call *call, const char *name, bool fallback)
{
    return take_number(call, name, fallback) != 0;
}

int32_t take_color(struct call *call, const char *name, int32_t fallback)
{
    if (type_of(argument_named(call, name)->value) == VALUE_NUMBER)
        return take_between(call, name, 0, 0xFFFFFF, fallback);
    const struct value value = take_value(call, name, VALUE_COLOR);
    return value.kind == VALUE_ERROR ? fallback : value.number;
}

/* A number selects the choice that is spelt so, such as 9600, or else the word that is sent as
 * that number: mix(3) is mix(xor). The second rule skips choices that are spelt as numbers, so
 * among the factors 1, 2, 4 and 8, a 3 is an error and does not mean 8. */
static const struct choice *find_choice(const struct choice *words, struct value value)
{
    if (value.kind == VALUE_WORD || value.kind == VALUE_STRING)
        return choice_named(words, (const char *)value.bytes.data);
    if (value.kind != VALUE_NUMBER)
        return NULL;
    char *digits = format_string("%d", value.number);
    const struct choice *choice = choice_named(words, digits);
    free(digits);
    if (choice)
        return choice;
    choice = choice_of(words, value.number);
    return choice && choice->name[strspn(choice->name, "0123456789")] ? choice : NULL;
}

int32_t take_word(struct call *call, const char *name, int32_t fallback)
{
    const struct choice *words = slot_named(call, name)->words;
    const struct value value = argument_named(call, name)->value;
    const struct choice *choice = find_choice(words, value);
    if (choice || value.kind == VALUE_ERROR)
        return choice ? choice->value : fallback;

    struct buffer list = {0};
    allowed_describe(&(struct allowed){.choices = words}, &list);
    refuse(call, name, "'%s' of '%s' must be %s", name, call->out.name, buffer_string(&list));
    buffer_free(&list);
    return fallback;
}

int32_t take_milliseconds(struct call *call, const char *name, int32_t fallback)
{
    const struct value given = argument_named(call, name)->value;
    if (given.kind == VALUE_NUMBER && given.number == 0)
        return 0;
    const struct value value = take_value(call, name, VALUE_TIME);
    if (value.kind == VALUE_TIME && value.number < 0)
        refuse(call, name, "'%s' of '%s' must not be negative", name, call->out.name);
    return value.kind == VALUE_TIME && value.number >= 0 ? value.number : fallback;
}

int32_t take_ticks(struct call *call, const char *name, int32_t unit_us, int32_t fallback)
{
    const int64_t wanted = take_milliseconds(call, name, -1);
    if (wanted <= 0)
        return wanted < 0 ? fallback : 0;

    const int64_t ticks = MAX((wanted * 1000 + unit_us / 2) / unit_us, 1);
    const int64_t actual = ticks * unit_us / 1000;
    if (llabs(actual - wanted) * 10 > wanted)
        report_warning(call->evaluator->reporter, WARNING_ROUNDED_TIME,
                       argument_location(call, name), "%lldms becomes %lldms on %s",
                       (long long)wanted, (long long)actual, call->out.model->name);
    return (int32_t)ticks;
}

void take_text(struct call *call, struct buffer *text)
{
    FOR_EACH (const struct argument, argument, &call->rest) {
        if (text->size > STRING_LIMIT) {
            refuse(call, NULL, "the text is longer than the limit of %d bytes", STRING_LIMIT);
            return;
        }
        if (argument->value.is_varying) {
            report_error(call->evaluator->reporter, argument->location,
                         "the text of '%s' must be known when compiling", call->out.name);
            call->out.failed = true;
        } else if (!value_to_text(argument->value, text)) {
            report_error(call->evaluator->reporter, argument->location,
                         "'%s' joins strings and numbers, and this is %s", call->out.name,
                         value_kind_name(argument->value.kind));
            call->out.failed = true;
        }
    }
}
