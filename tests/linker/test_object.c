/* The .vfo file. The expected bytes are laid out from vfd-object(5), with the CRC of zlib. */
#include "tests/linker/fixture.h"

#include <zlib.h>

// clang-format off
static const char sample_file[] =
    "1B 89 56 46 44 4F 42 4A  02 00*3  C5 00*3 " /* magic number, version 2, 197 bytes */
    "4D 4F 44 4C  13 00*3 "                      /* MODL, at 16 */
    "0F 00*3 47 55 32 35 36 58 36 34 43 2D 44 39 30 33 4D "
    "53 45 43 54  41 00*3 "                      /* SECT, at 43 */
    "01 00*3 6D  03 00*3  00*4 "                 /* "m", a macro, in no memory */
    "02 00*3  01 00*3  00*12 "                   /* slot 2, 1 byte, no width, height or format */
    "07 00*3 6D 2E 76 66 64 3A 31 "              /* "m.vfd:1" */
    "0C 00*3  05 00*3  06 00*3 "                 /* pinned and autostart; interval, idle */
    "01 00*3 41  00*4 "                          /* its byte, and no pauses */
    "53 57 43 48  18 00*3 "                      /* SWCH, at 116 */
    "30 00*3  02 00*3 "                          /* switch 48 is 2 */
    "0C 00*3 76 61 6C 75 65 32 2E 76 66 64 3A 31 "
    "4C 49 56 45  25 00*3 "                      /* LIVE, at 148 */
    "05 00*3 1F 5E 01 00 00 "
    "01 00*3  05 00*3  FA 00*3 "                 /* one pause: after 5 bytes, 250 ms */
    "00*4  00*4  00*4  01 00*3 "                 /* a relocation: offset, section, addend, flags */
    "D2 56 D8 5F";
// clang-format on

static void write_and_compare(const struct object *object)
{
    struct buffer file = {0};
    object_write(object, &file);
    assert_hex(buffer_bytes(&file), sample_file);
    buffer_free(&file);
}

static void the_writer_follows_the_format(void **state)
{
    struct object *object = add_object(state, GU_D);
    const int32_t macro =
        MACRO(object, "m", "41", AT(2), .flags = SECTION_AUTOSTART, .interval = 5, .idle = 6);
    add_switch(object, 48, 2);
    add_reference(object, LIVE, RUN_MACRO, macro)->flags = RELOCATE_ATTRIBUTES;
    APPEND(&object->live.pauses, (struct pause){5, 250});
    write_and_compare(object);
}

/* The test above has shown that the writer puts every field in its place. */
static void the_reader_loses_nothing(void **state)
{
    struct buffer file = from_hex(sample_file);
    struct object object;
    struct error error;
    assert_true(object_read(buffer_bytes(&file), &object, &error));
    write_and_compare(&object);
    object_free(&object);
    buffer_free(&file);
}

/* Writes the object, and reads it back over itself. */
static bool round_trip(struct object *object, struct error *error)
{
    struct buffer file = {0};
    object_write(object, &file);
    object_free(object);
    const bool ok = object_read(buffer_bytes(&file), object, error);
    buffer_free(&file);
    return ok;
}

static void pictures_programs_and_addends_survive_a_file(void **state)
{
    struct object *object = add_object(state, GT_CP);
    const int32_t program = SECTION(object, SYMBOL_PROGRAM, "p", "01");
    const int32_t picture = PICTURE(object, "a", "AA*12", .width = 3, .height = 2, .format = 0x90);
    add_reference(object, program, DRAW_STORED, picture)->addend = 6;
    struct program_notes *notes = &object->sections.items[program].notes;
    *notes = (struct program_notes){.memory_words = 7, .stack_words = 9};
    APPEND(&notes->externs, copy_string("level"));

    struct error error;
    assert_true(round_trip(object, &error));
    const struct section *sections = object->sections.items;
    assert_int_equal(sections[program].notes.memory_words, 7);
    assert_int_equal(sections[program].notes.stack_words, 9);
    assert_string_equal(sections[program].notes.externs.items[0], "level");
    assert_memory_equal(sections[program].contents.relocations.items,
                        (&(struct relocation){.offset = 1, .section = 1, .addend = 6}),
                        sizeof(struct relocation));
    assert_int_equal(sections[picture].symbol.width, 3);
    assert_int_equal(sections[picture].symbol.height, 2);
    assert_int_equal(sections[picture].symbol.format, 0x90);
}

/* A single 1Bh could be the start of any stream. */
static void a_file_cut_at_any_byte_is_refused(void **state)
{
    struct buffer file = from_hex(sample_file);
    for (size_t size = 2; size < file.size; size++) {
        struct object object;
        struct error error;
        assert_false(object_read(bytes_slice(buffer_bytes(&file), 0, size), &object, &error));
        assert_error(&error, STATUS_BAD_INPUT, "the object is truncated");
    }
    buffer_free(&file);
}

static void a_bad_field_is_refused_although_the_crc_is_right(void **state)
{
    static const struct {
        size_t offset;
        uint8_t byte;
        const char *message;
    } edits[] = {
        {16, 'X', "it does not name its model"},
        {43, 'X', "it has an unexpected record, XECT"},
        {56, 0, "its SECT record is malformed"},       /* kind 0 */
        {56, 7, "its SECT record is malformed"},       /* kind 7 */
        {56, 1, "its section 'm' contradicts itself"}, /* a picture in no memory */
        {60, 1, "its section 'm' contradicts itself"}, /* a macro in FROM */
        {68, 2, "its section 'm' contradicts itself"}, /* a size of 2, with 1 byte */
        {95, 1, "its section 'm' contradicts itself"}, /* extern, with contents */
        {96, 2, "its SECT record is malformed"},       /* flag 512 */
        {100, 1, "its SECT record is malformed"},      /* an interval of 261 */
        {124, 64, "its SWCH record is malformed"},     /* the model has switches 0 to 63 */
        {169, 6, "its LIVE record is malformed"},      /* a pause after the sixth of 5 bytes */
        {177, 5, "a relocation points outside it"},    /* at the end of the bytes */
        {181, 1, "a relocation points outside it"},    /* against a second section */
        {189, 2, "its LIVE record is malformed"},      /* relocation flag 2 */
    };
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        struct buffer file = from_hex(sample_file);
        file.data[edits[i].offset] = edits[i].byte;
        file.size -= 4;
        buffer_put_little(&file, (uint32_t)crc32(0, file.data, (uInt)file.size), 4);

        struct object object;
        struct error error;
        assert_false(object_read(buffer_bytes(&file), &object, &error));
        assert_error(&error, STATUS_BAD_INPUT, edits[i].message);
        buffer_free(&file);
    }
}

static void a_second_live_stream_is_refused(void **state)
{
    struct buffer file = {0};
    container_begin(&file, &object_format);
    model_record_write(model_named(GU_D), &file);
    for (int i = 0; i < 2; i++) {
        const size_t record = record_begin(&file, "LIVE");
        record_put_bytes(&file, BYTES(0x41));
        record_put_number(&file, 0); /* pauses */
        record_end(&file, record);
    }
    container_end(&file);

    struct object object;
    struct error error;
    assert_false(object_read(buffer_bytes(&file), &object, &error));
    assert_error(&error, STATUS_BAD_INPUT, "it has an unexpected record, LIVE");
    buffer_free(&file);
}

static void a_picture_cannot_have_relocations(void **state)
{
    struct object *object = add_object(state, GU_D);
    const int32_t picture = PICTURE(object, "a", "AA");
    add_reference(object, picture, DRAW_STORED, picture);
    struct error error;
    assert_false(round_trip(object, &error));
    assert_error(&error, STATUS_BAD_INPUT, "its section 'a' contradicts itself");
}

static void the_relocations_of_a_section_are_checked_too(void **state)
{
    struct object *object = add_object(state, GU_D);
    add_reference(object, MACRO(object, "m", ""), DRAW_STORED, 1);
    struct error error;
    assert_false(round_trip(object, &error));
    assert_error(&error, STATUS_BAD_INPUT, "a relocation points outside it");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        LINKER_TEST(the_writer_follows_the_format),
        LINKER_TEST(the_reader_loses_nothing),
        LINKER_TEST(pictures_programs_and_addends_survive_a_file),
        LINKER_TEST(a_file_cut_at_any_byte_is_refused),
        LINKER_TEST(a_bad_field_is_refused_although_the_crc_is_right),
        LINKER_TEST(a_second_live_stream_is_refused),
        LINKER_TEST(a_picture_cannot_have_relocations),
        LINKER_TEST(the_relocations_of_a_section_are_checked_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
