#include "tests/lib/wire.h"

#include "lib/target/encode.h"
#include "lib/target/setting.h"
#include "tests/support/random.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

/* How many of a command's shorter beginnings are tried. */
enum { BEGINNING_LIMIT = 64 };

/* The state of each test: one model. */
struct subject {
    const struct specification *specification;
    const struct model *model;
};

struct model parsed_model(const char *text)
{
    struct model model;
    struct error error;
    if (!model_parse(text, &model, &error))
        fail_test("%s", error.message);
    return model;
}

enum decoding kind_of(const struct context *context, const char *hex)
{
    struct buffer wire = from_hex(hex);
    const enum decoding kind = decode(context, buffer_bytes(&wire)).kind;
    buffer_free(&wire);
    return kind;
}

static bool is_of(const struct subject *subject, const char *family)
{
    return !family || strcmp(family, subject->specification->family) == 0;
}

static bool is_for(const struct model *model, const char *only, const char *except, int width)
{
    return (!width || width == model->width) && (!only || strstr(model->name, only)) &&
           !(except && strstr(model->name, except));
}

static const struct command *command_named(const struct model *model, const char *name)
{
    const struct command *command = model_command_named(model, name);
    if (!command)
        fail_test("%s has no '%s'", model->name, name);
    return command;
}

static void check_decoding(const struct context *context, const struct command *command,
                           const struct arguments *arguments, struct bytes wire)
{
    /* A command must stop at its own end, whatever follows. */
    struct buffer input = buffer_copy(wire);
    buffer_put(&input, 'A');
    const struct decoded decoded = decode(context, buffer_bytes(&input));
    if (decoded.kind != DECODED_COMMAND || decoded.command != command || decoded.size != wire.size)
        fail_test("the bytes of '%s' do not decode as that command", command->name);
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter_is_written(parameter) &&
            parameter_get(parameter, &decoded.arguments) != parameter_get(parameter, arguments))
            fail_test("'%s' of '%s' decodes wrongly", parameter->name, command->name);
    }
    assert_bytes(decoded.arguments.data, arguments->data);
    buffer_free(&input);

    for (size_t size = 0; size < MIN(wire.size, BEGINNING_LIMIT); size++) {
        const struct decoded part = decode(context, bytes_slice(wire, 0, size));
        if (part.kind != DECODED_INCOMPLETE || part.size <= size || part.size > wire.size)
            fail_test("%zu bytes of '%s' do not ask for more", size, command->name);
    }
}

static void check_case(const struct model *model, const struct wire_case *each)
{
    const struct command *command = command_named(model, each->command);
    const struct context context = {.model = model, .rewriting = command->rewrite_only};
    struct buffer wire = from_hex(each->bytes), data = from_hex(each->data ? each->data : "");
    struct arguments arguments = each->arguments;
    arguments.data = buffer_bytes(&data);
    buffer_append(&wire, arguments.data);

    struct buffer encoded = {0};
    struct error error;
    if (!encode_command(&encoded, &context, command, &arguments, &error))
        fail_test("%s", error.message);
    if (!bytes_equal(buffer_bytes(&encoded), buffer_bytes(&wire)))
        print_error("'%s' is not %s\n", each->command, each->bytes);
    assert_bytes(buffer_bytes(&encoded), buffer_bytes(&wire));
    check_decoding(&context, command, &arguments, buffer_bytes(&wire));

    if (command->forbidden != each->forbidden)
        fail_test("'%s' is legal in the wrong places", command->name);
    if (command_replies(command) != (each->reply != NULL) ||
        (each->reply && command_reply_size(command, model, &arguments) != each->reply_size))
        fail_test("the reply to %s has the wrong size", each->bytes);
    assert_hex(pattern_bytes(&command->reply_header), each->reply ? each->reply : "");
    buffer_free(&encoded);
    buffer_free(&wire);
    buffer_free(&data);
}

static void commands_are_the_specified_bytes(void **state)
{
    const struct subject *subject = *state;
    for (const struct wire_case *each = subject->specification->commands; each->command; each++) {
        if (is_of(subject, each->family) &&
            is_for(subject->model, each->only, each->except, each->width))
            check_case(subject->model, each);
    }
}

static bool has_case(const struct subject *subject, const struct command *command)
{
    for (const struct wire_case *each = subject->specification->commands; each->command; each++) {
        if (is_of(subject, each->family) &&
            is_for(subject->model, each->only, each->except, each->width) &&
            strcmp(each->command, command->name) == 0)
            return model_command_named(subject->model, command->name) == command;
    }
    return false;
}

static bool has_choice_case(const struct subject *subject, const struct command *command,
                            const struct parameter *parameter)
{
    for (const struct choice_case *each = subject->specification->choices; each->command; each++) {
        if (is_of(subject, each->family) && strcmp(each->command, command->name) == 0 &&
            strcmp(each->parameter, parameter->name) == 0)
            return true;
    }
    return false;
}

static void every_row_has_a_case(void **state)
{
    const struct subject *subject = *state;
    FOR_EACH_COMMAND (command, subject->model) {
        if (!has_case(subject, command))
            fail_test("no case gives the bytes of '%s'", command->name);
        FOR_EACH_PARAMETER (parameter, command) {
            if (parameter - command->parameters >= PARAMETER_LIMIT)
                fail_test("'%s' has too many parameters", command->name);
            if (parameter->choices && !has_choice_case(subject, command, parameter))
                fail_test("no case names the values of '%s'", command->name);
        }
    }
}

static void assert_not_encoded(const struct context *context, struct decoded decoded)
{
    struct buffer out = {0}, data = {0};
    struct error error;
    if (decoded.culprit && decoded.culprit->unit == UNIT_LENGTH) {
        buffer_extend(&data, (size_t)decoded.culprit_value, 0);
        decoded.arguments.data = buffer_bytes(&data);
    } else if (decoded.culprit) {
        /* The length may have come before the culprit. */
        buffer_extend(&data, decoded.command->payload ? (size_t)decoded.arguments.size : 0, 0);
        decoded.arguments.data = buffer_bytes(&data);
        parameter_set(decoded.culprit, &decoded.arguments, (int32_t)decoded.culprit_value);
    }
    assert_false(encode_command(&out, context, decoded.command, &decoded.arguments, &error));
    assert_int_equal(out.size, 0);
    assert_error(&error, STATUS_BAD_INPUT,
                 decoded.culprit && decoded.culprit->unit != UNIT_LENGTH ? decoded.culprit->name
                                                                         : "data");
    buffer_free(&data);
}

static void values_out_of_range_are_cancelled_and_never_encoded(void **state)
{
    const struct subject *subject = *state;
    const struct context context = {.model = subject->model};
    for (const struct cancelled_case *each = subject->specification->cancelled; each->bytes;
         each++) {
        if (!is_of(subject, each->family) ||
            !is_for(subject->model, each->only, each->except, each->width))
            continue;
        struct buffer wire = from_hex(each->bytes);
        const size_t size = wire.size;
        buffer_extend(&wire, BEGINNING_LIMIT, 0x01);
        const struct decoded decoded = decode(&context, buffer_bytes(&wire));
        if (decoded.kind != DECODED_CANCELLED || decoded.size != size)
            fail_test("%s is not cancelled at its last byte", each->bytes);
        if (!decoded.culprit || decoded.culprit->unit != UNIT_FIXED)
            assert_not_encoded(&context, decoded);
        buffer_free(&wire);
    }
}

/* Families share lists of names, and each allows its own part of one. */
static void check_choices(struct allowed allowed, const char *names)
{
    size_t count = 0;
    char *copy = copy_string(names), *rest = copy;
    for (long value = 0; rest; value++, count++) {
        char *number = strsep(&rest, ",");
        const char *name = strsep(&number, "=");
        value = number ? strtol(number, NULL, 16) : value;
        const struct choice *choice = choice_named(allowed.choices, name);
        if (!choice || choice->value != value || !allowed_has(&allowed, value))
            fail_test("'%s' is not %02lXh", name, value);
    }
    for (const struct choice *choice = allowed.choices; choice->name; choice++)
        count -= allowed_has(&allowed, choice->value);
    assert_int_equal(count, 0);
    free(copy);
}

static void named_values_are_the_specified_numbers(void **state)
{
    const struct subject *subject = *state;
    for (const struct choice_case *each = subject->specification->choices; each->command; each++) {
        if (!is_of(subject, each->family))
            continue;
        const struct parameter *parameter =
            command_parameter(command_named(subject->model, each->command), each->parameter);
        if (!parameter || !parameter->choices)
            fail_test("'%s' of '%s' has no named values", each->parameter, each->command);
        check_choices(
            parameter_allowed(parameter, &(struct context){subject->model}, &(struct arguments){0}),
            each->names);
    }
}

static bool is_in_spans(const char *spans, long value)
{
    for (char *end; *spans; spans = end) {
        const long min = strtol(spans, &end, 16);
        const long max = *end == '-' ? strtol(end + 1, &end, 16) : min;
        if (value >= min && value <= max)
            return true;
    }
    return false;
}

static void switches_keep_valid_values_and_default_the_rest(void **state)
{
    const struct subject *subject = *state;
    const struct model *model = subject->model;
    size_t count = 0;
    for (const struct switch_case *each = subject->specification->switches; each->name; each++) {
        if (!is_of(subject, each->family) || !is_for(model, each->only, each->except, 0))
            continue;
        const struct setting *setting = model_setting_named(model, each->name);
        if (!setting || setting != model_setting(model, each->number))
            fail_test("'%s' is not switch %d", each->name, each->number);
        for (int stored = 0; stored <= UINT8_MAX; stored++) {
            const int32_t value = setting_decode(model, setting, (uint8_t)stored);
            if (setting_encode(model, setting, value) !=
                (is_in_spans(each->valid, stored) ? stored : each->initial))
                fail_test("switch %d misreads %02Xh", each->number, (unsigned)stored);
        }
        count++;
    }
    assert_null(model->family->settings[count].name);
}

/* Whatever the decoder takes for a command, the encoder must give back byte for byte. The
 * exception is a length whose bit 0 the module ignores: the encoder never sets that bit. */
static void check_damaged(const struct context *context, const char *bytes, struct random *random)
{
    struct buffer input = from_hex(bytes), output = {0};
    input.data[random_between(random, 0, (int32_t)input.size - 1)] = (uint8_t)random_next(random);
    random_append(random, &input, BEGINNING_LIMIT);

    const struct decoded decoded = decode(context, buffer_bytes(&input));
    assert_int_equal(decoded.size > input.size, decoded.kind == DECODED_INCOMPLETE);
    assert_true(decoded.size > 0);
    if (decoded.kind == DECODED_COMMAND &&
        !(decoded.command->operation == OP_STORE_PICTURES &&
          (size_t)decoded.arguments.size == decoded.arguments.data.size + 1)) {
        struct error error;
        assert_true(encode_command(&output, context, decoded.command, &decoded.arguments, &error));
        assert_bytes(buffer_bytes(&output), (struct bytes){input.data, decoded.size});
    }
    buffer_free(&input);
    buffer_free(&output);
}

static void damaged_commands_survive_a_round_trip(void **state)
{
    const struct subject *subject = *state;
    struct random random = {1};
    for (const struct wire_case *each = subject->specification->commands; each->command; each++) {
        for (int trial = 0; trial < 40; trial++)
            check_damaged(&(struct context){.model = subject->model}, each->bytes, &random);
    }
}

static int test_model(struct subject *subject)
{
    struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(commands_are_the_specified_bytes, subject),
        cmocka_unit_test_prestate(every_row_has_a_case, subject),
        cmocka_unit_test_prestate(values_out_of_range_are_cancelled_and_never_encoded, subject),
        cmocka_unit_test_prestate(named_values_are_the_specified_numbers, subject),
        cmocka_unit_test_prestate(switches_keep_valid_values_and_default_the_rest, subject),
        cmocka_unit_test_prestate(damaged_commands_survive_a_round_trip, subject),
    };
    char *names[COUNT_OF(tests)];
    for (size_t i = 0; i < COUNT_OF(tests); i++)
        tests[i].name = names[i] = format_string("%s %s", subject->model->name, tests[i].name);
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    for (size_t i = 0; i < COUNT_OF(tests); i++)
        free(names[i]);
    return failures;
}

int wire_test(const struct specification *specification)
{
    int models = 0, failures = 0;
    for (size_t i = 0; model_at(i); i++) {
        if (strcmp(model_at(i)->family->name, specification->family) == 0) {
            char *name = format_string("%s%s", model_at(i)->name,
                                       specification->options ? specification->options : "");
            const struct model model = parsed_model(name);
            free(name);
            failures += test_model(&(struct subject){specification, &model});
            models++;
        }
    }
    if (models == 0)
        print_error("no model is of the family %s\n", specification->family);
    return models == 0 ? 1 : failures;
}
