/* String variables, which hold UTF-8 in the running program's memory, and what can be done with
 * them. stdlib/builtin/strings.vfd does the work.
 *
 * A string is a value, as a number is: what has been read from a variable does not change with it.
 * Copying at each read would take much memory, so a read only marks the value `is_owned`. It is
 * copied where it may outlive the statement: in a `const`, a `var`, an argument or a result. */
#include "compiler/evaluate/program.h"

#include "compiler/text/cluster.h"
#include "lib/support/unicode.h"

enum { BINARY_DIGIT_LIMIT = 33, DECIMAL_DIGIT_LIMIT = 12 };

static int32_t words_for(int32_t capacity)
{
    return 1 + (capacity + 3) / 4;
}

/* The temporaries of a function are a stack, which each statement leaves as it found it. */
static struct operand new_temporary(struct evaluator *evaluator, int32_t words)
{
    struct temporaries *temporaries = &evaluator->program->exits->temporaries;
    if (temporaries->count == COUNT_OF(temporaries->items))
        return new_local(evaluator->builder, words);
    struct operand *local = &temporaries->items[temporaries->count++];
    if (is_constant(*local))
        *local = new_local(evaluator->builder, words);
    int32_t *length = &evaluator->builder->function->locals.items[local->number].length;
    *length = MAX(*length, words);
    return *local;
}

struct value new_string(struct evaluator *evaluator, int32_t capacity, enum lifetime lifetime)
{
    const int32_t words = words_for(capacity);
    evaluator->program->has_strings = true;
    const struct operand address = lifetime == FOR_PROGRAM
                                       ? new_global(evaluator->builder, (struct variable){words})
                                   : lifetime == FOR_FUNCTION ? new_local(evaluator->builder, words)
                                                              : new_temporary(evaluator, words);
    return (struct value){VALUE_STRING_VARIABLE, true, true,
                          .runtime = {VALUE_STRING, address, capacity}};
}

/* This is one instruction, so the host cannot set the string part-way through it. */
static void copy_string_to(struct evaluator *evaluator, struct runtime to, struct runtime from)
{
    add_instruction(evaluator->builder, (struct instruction){DO_COPY, words_for(from.length),
                                                             OPERANDS(to.operand, from.operand)});
}

struct value copy_of_string(struct evaluator *evaluator, struct value string,
                            enum lifetime lifetime)
{
    const struct value copy = new_string(evaluator, string.runtime.length, lifetime);
    copy_string_to(evaluator, copy.runtime, string.runtime);
    return copy;
}

static bool has_parts(struct value value)
{
    return value.is_varying && !has_one_operand(value);
}

/* Values share their parts, so a short source can make a huge tree; the steps bound the walk. */
static bool has_string(struct evaluator *evaluator, struct value value, bool only_owned)
{
    bool has = value.kind == VALUE_STRING_VARIABLE && (value.is_owned || !only_owned);
    if (!has_parts(value))
        return has;
    const bool goes_on = begin_step(evaluator->budget, evaluator->builder->location);
    for (size_t i = 0; goes_on && !has && i < value.list.count; i++)
        has = has_string(evaluator, value.list.items[i], only_owned);
    end_step(evaluator->budget);
    return has;
}

/* With `is_passing`, every string is copied, and the copies will change in their turn. */
static struct value copy_strings(struct evaluator *evaluator, struct value value,
                                 enum lifetime lifetime, bool is_passing)
{
    if (!evaluator->program || !evaluator->program->has_strings ||
        !has_string(evaluator, value, !is_passing))
        return value;
    if (value.kind == VALUE_STRING_VARIABLE) {
        value = copy_of_string(evaluator, value, lifetime);
        value.is_owned = is_passing;
        return value;
    }
    const struct value copy =
        join_lists(evaluator, evaluator->builder->location, value.list, (struct list){0});
    for (size_t i = 0; copy.kind != VALUE_ERROR && i < copy.list.count; i++)
        copy.list.items[i] = copy_strings(evaluator, copy.list.items[i], lifetime, is_passing);
    value.list = copy.list;
    return copy.kind == VALUE_ERROR ? copy : value;
}

struct value keep_strings(struct evaluator *evaluator, struct value value, enum lifetime lifetime)
{
    return copy_strings(evaluator, value, lifetime, false);
}

struct value pass_strings(struct evaluator *evaluator, struct value value, enum lifetime lifetime)
{
    return copy_strings(evaluator, value, lifetime, true);
}

struct text text_of_variable(struct evaluator *evaluator, struct value string)
{
    if (string.runtime.is_extern)
        string = copy_of_string(evaluator, string, FOR_STATEMENT);
    const struct operand address = string.runtime.operand;
    return (struct text){TEXT_VARIABLE, .variable = {address, constant(0),
                                                     string_size(evaluator->builder, address),
                                                     string.runtime.length}};
}

/* Returns the most bytes that the text may have. */
static int32_t capacity_for(const struct text *text)
{
    if (text->kind == TEXT_STRING)
        return (int32_t)MIN(text->string.size, STRING_SIZE_LIMIT);
    if (text->kind == TEXT_VARIABLE)
        return text->variable.capacity;
    if (text->kind == TEXT_NUMBER)
        return MAX(is_constant(text->number.width) ? text->number.width.number : FORMAT_WIDTH_LIMIT,
                   text->number.base == 2 ? BINARY_DIGIT_LIMIT : DECIMAL_DIGIT_LIMIT);
    int32_t all = 0;
    for (size_t i = 0; i < text->count; i++) {
        const int32_t part = capacity_for(&text->parts[i]);
        all = text->kind == TEXT_CHOICE ? MAX(all, part) : MIN(all + part, STRING_SIZE_LIMIT);
    }
    return all;
}

/* A string that is being filled. `room` is a variable with its capacity, or 0 once it is full. */
struct filling {
    struct call *call;
    struct operand to, room;
    bool may_be_written; /* so the fonts need its characters */
};

static struct operand append_characters(struct emitter *out, struct operand to, struct operand room,
                                        struct operand from, struct operand first,
                                        struct operand count)
{
    return CALL_ROUTINE(out, "append_string", passed(to), passed(room), passed(from), passed(first),
                        passed(count));
}

/* Notes a constant that goes into a variable, from which it is set one character after another. */
static void hold_constant(struct call *call, struct bytes string)
{
    hold_characters(call->typesetter, string);
    for (uint32_t character; utf8_next(&string, &character);) {
        if (!needs_shaping(character) || is_invisible(character))
            continue;
        lower_warning(&call->out, WARNING_UNSHAPED,
                      "a string variable's letters are set from left to right and each on its "
                      "own, which does not suit U+%04X",
                      character);
        lower_note(&call->out, "constants are shaped: choose among them, as in names[i]");
        return;
    }
}

/* Returns a constant or a variable as the routines take a string. */
static struct operand address_of(struct call *call, const struct text *text, bool may_be_written)
{
    if (text->kind == TEXT_VARIABLE)
        return text->variable.address;
    if (may_be_written)
        hold_constant(call, text->string);
    return pooled_string(call->out.builder, text->string);
}

static void append_text(const struct filling *self, const struct text *text)
{
    struct emitter *out = &self->call->out;
    const struct number_format *number = &text->number;
    if (text->kind == TEXT_NUMBER) {
        move(out->builder, self->room,
             CALL_ROUTINE(out, "append_number", passed(self->to), passed(self->room),
                          passed(number->value), passed(number->width), passed(number->zeros),
                          folded(constant(number->base)), passed(number->decimals)));
    } else if (text->kind == TEXT_SEQUENCE) {
        for (size_t i = 0; i < text->count; i++)
            append_text(self, &text->parts[i]);
    } else if (text->kind == TEXT_CHOICE) {
        struct cases cases = {out->code, text->index};
        for (size_t i = 0; i < text->count; i++) {
            begin_case(&cases, (int32_t)i, i + 1 == text->count);
            append_text(self, &text->parts[i]);
        }
        end_cases(&cases);
    } else if (text->kind == TEXT_VARIABLE || text->string.size > 0) {
        const struct operand from = address_of(self->call, text, self->may_be_written);
        move(out->builder, self->room,
             append_characters(out, self->to, self->room, from, constant(0),
                               constant(STRING_SIZE_LIMIT)));
    }
}

static void fill_string(struct call *call, struct runtime to, const struct text *text,
                        bool may_be_written)
{
    struct builder *builder = call->out.builder;
    set_string_size(builder, to.operand, constant(0));
    append_text(
        &(struct filling){call, to.operand, snapshot(builder, constant(to.length)), may_be_written},
        text);
}

static const struct text *sole_part(const struct text *text)
{
    while (text->kind == TEXT_SEQUENCE && text->count == 1)
        text = text->parts;
    return text;
}

struct text as_one_variable(struct call *call, const struct text *text, int32_t spare)
{
    text = sole_part(text);
    if (text->kind == TEXT_VARIABLE && spare == 0)
        return *text;
    const struct value string =
        new_string(call->evaluator, capacity_for(text) + spare, FOR_STATEMENT);
    struct runtime room = string.runtime;
    room.length -= spare;
    fill_string(call, room, text, true);
    return text_of_variable(call->evaluator, string);
}

/* Returns a string value as the routines take one, and its capacity if that is wanted. */
static struct operand operand_of_string(struct call *call, struct value value, int32_t *capacity)
{
    const struct text whole = text_of(call, value);
    const struct text *text = sole_part(&whole);
    const bool may_be_written = capacity != NULL;
    if (capacity)
        *capacity = capacity_for(text);
    if (text->kind == TEXT_STRING || text->kind == TEXT_VARIABLE)
        return address_of(call, text, may_be_written);
    const struct value string = new_string(call->evaluator, capacity_for(text), FOR_STATEMENT);
    fill_string(call, string.runtime, text, may_be_written);
    return string.runtime.operand;
}

static bool is_string(struct value value)
{
    for (size_t i = 1; value.kind == VALUE_CHOICE && i < value.list.count; i++) {
        if (!is_string(value.list.items[i]))
            return false;
    }
    return value.kind == VALUE_CHOICE || type_of(value) == VALUE_STRING;
}

/* The new text may be made from the old, as in s = "> " + s, so it is put together elsewhere. */
void assign_string(struct evaluator *evaluator, struct location location, struct value variable,
                   struct value value)
{
    struct call call = new_call(evaluator, "=", location, NO_SLOTS);
    if (!is_string(value)) {
        if (value.kind != VALUE_ERROR) {
            refuse(&call, NULL, "this variable holds a string, not %s",
                   value_kind_name(type_of(value)));
            add_note(&call, NULL, "join(…) and format(…) make a string of a number");
        }
        return;
    }
    if (value.kind == VALUE_STRING_VARIABLE && value.runtime.length <= variable.runtime.length) {
        copy_string_to(evaluator, variable.runtime, value.runtime);
        return;
    }
    if (value.kind == VALUE_STRING && value.bytes.size > (size_t)variable.runtime.length)
        lower_warning(
            &call.out, WARNING_CLIPPED,
            "the string has %zu bytes, and the variable has room for %d, so it is cut off",
            value.bytes.size, variable.runtime.length);
    const struct text text = text_of(&call, value);
    const bool is_direct = !has_variable(&text) && !variable.runtime.is_extern;
    const struct value whole =
        is_direct ? variable : new_string(evaluator, variable.runtime.length, FOR_STATEMENT);
    fill_string(&call, whole.runtime, &text, true);
    if (!is_direct)
        copy_string_to(evaluator, variable.runtime, whole.runtime);
}

struct value strings_are_equal(struct evaluator *evaluator, struct location location,
                               struct value left, struct value right)
{
    struct call call = new_call(evaluator, "==", location, NO_SLOTS);
    const struct operand a = operand_of_string(&call, left, NULL);
    const struct operand b = operand_of_string(&call, right, NULL);
    const struct operand result = CALL_ROUTINE(&call.out, "strings_equal", passed(a), passed(b));
    return call.out.failed ? ERROR_VALUE : scalar_value(VALUE_NUMBER, result);
}

struct value count_characters(struct call *call, struct value string)
{
    const struct operand address = operand_of_string(call, string, NULL);
    return scalar_value(VALUE_NUMBER,
                        CALL_ROUTINE(&call->out, "count_characters", passed(address)));
}

/* Returns the text after its first `count` characters. */
static struct bytes without_first(struct bytes text, int32_t count)
{
    for (uint32_t character; count > 0 && utf8_next(&text, &character);)
        count--;
    return text;
}

struct value run_slice(struct call *call)
{
    struct evaluator *evaluator = call->evaluator;
    const struct value string = argument_named(call, "string")->value;
    const struct operand first = take_any_number(call, "first");
    const struct operand count =
        is_given(call, "count") ? take_any_number(call, "count") : constant(STRING_LIMIT);
    if (type_of(string) != VALUE_STRING)
        return take_value(call, "string", VALUE_STRING);
    if (!any_varies(call)) {
        charge(&call->out, WORK_PER_BYTE, string.bytes.size);
        struct bytes rest = without_first(string.bytes, first.number);
        rest.size -= without_first(rest, count.number).size;
        return new_bytes(evaluator, call->out.location, VALUE_STRING, rest);
    }

    int32_t capacity;
    const struct operand from = operand_of_string(call, string, &capacity);
    if (is_constant(count))
        capacity = MIN(capacity, 4 * MIN(MAX(count.number, 0), STRING_SIZE_LIMIT));
    const struct value part = new_string(evaluator, capacity, FOR_STATEMENT);
    set_string_size(call->out.builder, part.runtime.operand, constant(0));
    append_characters(&call->out, part.runtime.operand, constant(capacity), from, first, count);
    return part;
}

int32_t take_string_size(struct evaluator *evaluator, const struct node *node, struct value value)
{
    struct call options = bind_options(evaluator, node, "var", SLOTS({"size", BY_NAME}));
    const int32_t size = take_between(&options, "size", 1, STRING_SIZE_LIMIT, 0);
    if (options.out.failed || value.kind == VALUE_ERROR)
        return 0;
    if (!is_string(value))
        refuse(&options, NULL, "only a string has a 'size'; an array is 'var %s[%d]'", node->name,
               size);
    else if (value.kind == VALUE_STRING && value.bytes.size > (size_t)size)
        refuse(&options, "size", "the string has %zu bytes, which do not fit a 'size' of %d",
               value.bytes.size, size);
    else if (value.kind == VALUE_STRING)
        hold_constant(&options, value.bytes);
    return options.out.failed ? 0 : size;
}
