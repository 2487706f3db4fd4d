/* Encoding, decoding, decompiling and compiling agree, on every model. */
#include "compiler/compile.h"
#include "lib/support/file.h"
#include "lib/support/unicode.h"
#include "lib/target/decode.h"
#include "lib/target/encode.h"
#include "lib/target/packet.h"
#include "linker/dump/detect.h"
#include "tests/support/random_command.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

enum { ROUNDS = 8 };

static const char *const with_options[] = {
    "GU-7000,width=112,height=16,memory_width=256,generation=B",
    "GU160X80E-7900B,memory_width=512",
    "GTWV070C3A00PA,firmware=F200,orientation=90",
};

static void for_every_model(void (*check)(struct random *, const struct model *))
{
    struct models models = models_with_variants();
    for (size_t i = 0; i < COUNT_OF(with_options); i++) {
        struct model model;
        struct error error;
        assert_true(model_parse(with_options[i], &model, &error));
        APPEND(&models, model);
    }

    struct random random = {1};
    FOR_EACH (const struct model, model, &models) {
        for (int round = 0; round < ROUNDS; round++)
            check(&random, model);
    }
    free(models.items);
}

/* Returns the source. The other formats must at least be well-formed text. */
static struct buffer decompile(const struct model *model, struct bytes stream)
{
    struct dump dump;
    struct error error;
    struct buffer source = {0};
    struct buffer others = {0};
    if (!dump_read(stream, &(struct dump_request){model, NO_ADDRESS, true}, &dump, NULL, &error))
        fail_test("%s", error.message);
    dump_source(&dump, &source);
    dump_listing(&dump, &others);
    dump_json(&dump, &others);
    assert_int_equal(utf8_valid_size(buffer_bytes(&others)), others.size);
    buffer_free(&others);
    dump_free(&dump);
    return source;
}

/* The source must give the stream back, unless it says that it will not compile; then it must not.
 * Returns whether it compiled. */
static bool compiles_back(struct buffer *source, struct bytes stream)
{
    const bool expected = !strstr(buffer_string(source), "// Warning: the source will not compile");
    struct diagnostics diagnostics = {.stream = expected ? stderr : NULL, .tool = "vfdc"};
    struct inputs inputs = {0};
    struct object object;
    struct error error;
    assert_true(file_write("back.vfd", buffer_bytes(source), &error));
    assert_int_equal(
        compile("back.vfd", &(struct compile_options){0}, &inputs, &object, &diagnostics),
        expected);
    if (expected) {
        assert_bytes(buffer_bytes(&object.live.data), stream);
        object_free(&object);
    }
    inputs_free(&inputs);
    return expected;
}

static void check_decoding(struct random *random, const struct model *model)
{
    struct buffer payload = {0};
    struct buffer bytes = {0};
    FOR_EACH_COMMAND (command, model) {
        const struct context context = {.model = model, .rewriting = command->rewrite_only};
        const struct arguments arguments = random_arguments(random, &context, command, &payload);
        struct error error;
        bytes.size = 0;
        assert_true(encode_command(&bytes, &context, command, &arguments, &error));

        const struct decoded decoded = decode(&context, buffer_bytes(&bytes));
        if (decoded.kind != DECODED_COMMAND || decoded.command != command)
            fail_test("'%s' does not decode as itself on %s", command->name, model->name);
        assert_int_equal(decoded.size, bytes.size);
        FOR_EACH_PARAMETER (each, command)
            assert_int_equal(parameter_get(each, &decoded.arguments),
                             parameter_get(each, &arguments));
        assert_bytes(decoded.arguments.data, arguments.data);
    }
    buffer_free(&payload);
    buffer_free(&bytes);
}

static void every_command_decodes_to_its_arguments(void **state)
{
    for_every_model(check_decoding);
}

static void append_operation(struct random *random, const struct model *model,
                             enum operation operation, struct buffer *stream)
{
    if (model_has(model, operation))
        random_command_append(random, model, model_command(model, operation), stream);
}

/* Each command stands in a mode where it is legal, and in the base window. */
static void check_statements(struct random *random, const struct model *model)
{
    struct buffer stream = {0};
    FOR_EACH_COMMAND (command, model) {
        const bool needs_setup = command->forbidden & IN_NORMAL_MODE;
        if (command->no_statement || (needs_setup && (command->forbidden & IN_SETUP_MODE)))
            continue;
        if (needs_setup)
            append_operation(random, model, OP_SETUP_BEGIN, &stream);
        random_command_append(random, model, command, &stream);
        if (command->operation == OP_SETUP_BEGIN ||
            (needs_setup && command->operation != OP_SETUP_END))
            append_operation(random, model, OP_SETUP_END, &stream);
        append_operation(random, model, OP_INITIALIZE, &stream);
    }

    struct buffer source = decompile(model, buffer_bytes(&stream));
    const char *raw = strstr(buffer_string(&source), "\nraw(");
    if (raw)
        fail_test("a valid command has no statement on %s: %.200s", model->name, raw);
    assert_true(compiles_back(&source, buffer_bytes(&stream)));
    buffer_free(&source);
    buffer_free(&stream);
}

static void every_command_decompiles_to_its_statement(void **state)
{
    for_every_model(check_statements);
}

static void check_garbage(struct random *random, const struct model *model)
{
    struct buffer stream = {0};
    random_append(random, &stream, (size_t)random_between(random, 0, 600));
    struct buffer source = decompile(model, buffer_bytes(&stream));
    assert_true(compiles_back(&source, buffer_bytes(&stream)));
    buffer_free(&source);
    buffer_free(&stream);
}

static void garbage_compiles_back(void **state)
{
    for_every_model(check_garbage);
}

/* Damaged commands get much further into the decoder than garbage does. */
static void check_damage(struct random *random, const struct model *model)
{
    struct buffer stream = {0};
    for (int i = 0; i < 40; i++) {
        const size_t start = stream.size;
        random_command_append(random, model, random_command(random, model, IN_MACRO), &stream);
        const size_t at = start + random_next(random) % (stream.size - start);
        const int32_t harm = random_between(random, 0, 5);
        if (harm == 0)
            stream.data[at] = (uint8_t)random_next(random);
        else if (harm == 1)
            stream.size = at;
        else if (harm == 2)
            random_append(random, &stream, 4);
    }
    struct buffer source = decompile(model, buffer_bytes(&stream));
    compiles_back(&source, buffer_bytes(&stream));
    buffer_free(&source);
    buffer_free(&stream);
}

static void damaged_commands_compile_back(void **state)
{
    for_every_model(check_damage);
}

static void data_longer_than_a_literal_compiles_back(void **state)
{
    struct buffer stream = {0};
    buffer_extend(&stream, 1200000, 0x00);
    struct buffer source = decompile(model_at(0), buffer_bytes(&stream));
    assert_true(compiles_back(&source, buffer_bytes(&stream)));
    buffer_free(&source);
    buffer_free(&stream);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_command_decodes_to_its_arguments),
        SCRATCH_TEST(every_command_decompiles_to_its_statement),
        SCRATCH_TEST(garbage_compiles_back),
        SCRATCH_TEST(damaged_commands_compile_back),
        SCRATCH_TEST(data_longer_than_a_literal_compiles_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
