/* Programs and Program Macros, as vfddump shows them and --format c exports them. */
#include "lib/target/packet.h"
#include "linker/dump/dump.h"
#include "linker/export/export.h"
#include "tests/support/random.h"
#include "tests/support/sample_program.h"
#include "tests/support/test.h"

#include <string.h>

#define GU_D "GU256X64C-D903M"

/* clear(); cursor(level, 8); text("Hi"); */
static struct image sample(void)
{
    return program_image(
        GU_D, BYTES(0x0C, 0x1F, 0x24, 0x01, 0x00, 0x48, 0x69),
        INSTRUCTIONS(DO_SEND(0, 3), DO(LOAD_GLOBAL, 0), DO(PUT, 2), DO_SEND(3, 4), DO(HALT, 0)));
}

/* Returns the warnings, the listing and the JSON. It frees `file`. */
static struct buffer shown(struct buffer file)
{
    struct dump dump;
    struct error error;
    struct buffer out = {0};
    if (!dump_read(buffer_bytes(&file), &(struct dump_request){.address = NO_ADDRESS}, &dump, NULL,
                   &error))
        fail_test("%s", error.message);
    FOR_EACH (char *, warning, &dump.warnings)
        buffer_printf(&out, "warning: %s\n", *warning);
    dump_listing(&dump, &out);
    dump_json(&dump, &out);
    dump_free(&dump);
    buffer_free(&file);
    return out;
}

static struct buffer image_shown(struct image image)
{
    struct buffer file = {0};
    image_write(&image, &file);
    image_free(&image);
    return shown(file);
}

/* Looks for the phrases in order, and frees the text. */
#define assert_says(text, ...) check_phrases(text, (const char *const[]){__VA_ARGS__, NULL})

static void check_phrases(struct buffer text, const char *const *phrases)
{
    for (const char *rest = buffer_string(&text); *phrases; phrases++) {
        rest = strstr(rest, *phrases);
        if (!rest)
            fail_test("'%s' is missing from:\n%s", *phrases, buffer_string(&text));
    }
    buffer_free(&text);
}

static void a_command_is_followed_across_its_run_time_parameters(void **state)
{
    assert_says(image_shown(sample()), "extern 0: level = 7", "main.vfd:1:1:", "1  send 0",
                "clear()", "1F 24 ", "the start of cursor", "2  load_global 0  ; <level>",
                "3  put 2  ; part of cursor", "main.vfd:2:1:", "01 00 ", "more of cursor", "\"Hi\"",
                "6  halt", "\"started\": true", "{\"value\": 7, \"name\": \"level\"}",
                "\"begins\": {\"offset\": 61, \"bytes\": \"1F 24\", \"command\": \"cursor\"}",
                "\"continues\": {\"offset\": 63, \"bytes\": \"01 00\"", "\"text\": \"Hi\"");
}

/* A magnification cannot be 0. */
static void so_is_one_whose_parameter_cannot_be_zero(void **state)
{
    assert_says(image_shown(program_image(
                    GU_D, BYTES(0x1F, 0x28, 0x67, 0x40, 0x02, 0x41),
                    INSTRUCTIONS(DO_SEND(0, 4), DO(PUSH, 2), DO(PUT, 1), DO_SEND(4, 2)))),
                "the start of magnify", "more of magnify", "\"A\"");
}

static void damage_is_marked_and_warned_of(void **state)
{
    assert_says(
        image_shown(program_image(GU_D, BYTES(0x41),
                                  INSTRUCTIONS(0xEE, DO(JUMP, 6), DO_SEND(0, 2), DO_SEND(1, -1)))),
        "warning: program main is damaged: no such opcode", "! EE 00 00 00",
        "damaged: no such instruction", "send 0  ; damaged: outside the pool",
        "send 1  ; damaged: outside the pool");
    struct image image = sample();
    image.programs.items->code.size--;
    assert_says(image_shown(image),
                "warning: program main is damaged: it is shorter than its header says",
                "56 46 44 50", "\"damage\": ");
}

static void any_bytecode_can_be_shown(void **state)
{
    struct random random = {5};
    for (int i = 0; i < 2000; i++) {
        struct image image = sample();
        struct buffer *code = &image.programs.items->code;
        for (int j = 0; j < 3; j++)
            code->data[random_between(&random, 0, (int32_t)code->size - 1)] =
                (uint8_t)random_between(&random, 0, i % 2 ? UINT8_MAX : VFD_OP_COUNT);
        assert_says(image_shown(image), "program main, 67 bytes");
    }
}

static void an_object_shows_its_programs_and_leaves_program_macros_as_data(void **state)
{
    struct image image = sample();
    const struct program *program = image.programs.items;
    struct object object = {.model = image.model};
    APPEND(
        &object.sections,
        (struct section){{copy_string("main"), SYMBOL_PROGRAM, .size = (int32_t)program->code.size},
                         SECTION_STARTED,
                         .contents.data = buffer_copy(buffer_bytes(&program->code)),
                         .notes = program_notes_copy(&program->notes),
                         .origin.text = copy_string("")});
    APPEND(&object.sections, (struct section){{copy_string("menu"), SYMBOL_MACRO, .size = 2},
                                              SECTION_PROGRAM_MACRO,
                                              .contents.data = from_hex("0C 41"),
                                              .origin.text = copy_string("")});
    struct buffer file = {0};
    object_write(&object, &file);
    assert_says(shown(file), "macro menu: 2 bytes, a Program Macro", "the host runs it",
                "the start of cursor", "Program Macro menu, 2 bytes:\n000000   0C 41\n",
                "\"program_macro\": true");
    object_free(&object);
    image_free(&image);
}

static void names_that_differ_only_in_case_keep_their_case(void **state)
{
    struct image image = sample();
    const struct export_options options = {"panel.c", NO_ADDRESS};
    struct buffer out = {0};
    struct error error;
    assert_true(export_c(&image, &options, &out, &error));
    assert_says(out, "#define PANEL_PROGRAM_MAIN_SIZE 67\n", "#define PANEL_PROGRAM_MAIN_WORDS 9\n",
                "#define PANEL_PROGRAM_MAIN_VAR_LEVEL 0\n", "0x56, 0x46, 0x44, 0x50,",
                "panel_program_main = {bytes_of_panel_program_main, 67, 9};");

    out = (struct buffer){0};
    APPEND(&image.programs.items->notes.externs, copy_string("Level"));
    buffer_free(&image.programs.items->code);
    /* Version 2, with two extern numbers and a HALT. */
    image.programs.items->code = from_hex("56 46 44 50 02 00 00 00 02 02 00 01 00 00 "
                                          "00 00 00 00 01 00 00");
    assert_true(export_c(&image, &options, &out, &error));
    assert_says(out, "PANEL_PROGRAM_MAIN_VAR_level 0\n", "PANEL_PROGRAM_MAIN_VAR_Level 1\n");
    image_free(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_command_is_followed_across_its_run_time_parameters),
        cmocka_unit_test(so_is_one_whose_parameter_cannot_be_zero),
        cmocka_unit_test(damage_is_marked_and_warned_of),
        cmocka_unit_test(any_bytecode_can_be_shown),
        cmocka_unit_test(an_object_shows_its_programs_and_leaves_program_macros_as_data),
        cmocka_unit_test(names_that_differ_only_in_case_keep_their_case),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
