/* The .bin file, against vfd-image(5), and the rules that an image must keep. */
#include "lib/image/image.h"
#include "lib/support/file.h"
#include "tests/support/random.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#define MODEL "GU140X32F-D903S"
#define HEADER "1B 89 56 46 44 42 49 4E  01 00 00 00 "
#define MODEL_RECORD \
    "4D 4F 44 4C 13 00 00 00 0F 00 00 00 47 55 31 34 30 58 33 32 46 2D 44 39 30 33 53 "

/* The example in the manual. */
static const char greeting[] =
    HEADER "3D 00 00 00 " MODEL_RECORD "4C 49 56 45 06 00 00 00 02 00 00 00 48 69  76 C9 9C 6A";

// clang-format off
static const char one_of_each[] = MODEL_RECORD
    "42 4C 43 4B 0E 00 00 00  01 00 00 00  00 10 00 00  02 00 00 00 AA BB "
    "4D 41 43 52 11 00 00 00  02 00 00 00  03 00 00 00  04 00 00 00  01 00 00 00 0C "
    "53 57 43 48 08 00 00 00  13 00 00 00  02 00 00 00 "
    "4C 49 56 45 05 00 00 00  01 00 00 00 41 "
    "53 59 4D 42 21 00 00 00  01 00 00 00 61  01 00 00 00  01 00 00 00  00 10 00 00  02 00 00 00 "
                             "01 00 00 00  09 00 00 00  00 00 00 00";

/* A setup "s" that sets a switch, "AB" with two pauses, and a stream "m" with one. */
static const char named_bytes_and_pauses[] = MODEL_RECORD
    "53 45 54 55 13 00 00 00  01 00 00 00 73  06 00 00 00 1F 28 65 03 05 01  00 00 00 00 "
    "4C 49 56 45 06 00 00 00  02 00 00 00 41 42 "
    "50 41 55 53 14 00 00 00  02 00 00 00  01 00 00 00 FA 00 00 00  02 00 00 00 E8 03 00 00 "
    "53 54 52 4D 16 00 00 00  01 00 00 00 6D  01 00 00 00 43  01 00 00 00  00 00 00 00 0A 00 00 00";

/* A started program "p" with two bytes of code, an extern "t" and a place. */
#define PROGRAM_RECORD(started) \
    "50 52 4F 47 38 00 00 00  01 00 00 00 70 " started " 00 00 00  02 00 00 00 AA BB " \
    "03 00 00 00  04 00 00 00  01 00 00 00  01 00 00 00  01 00 00 00 74 " \
    "01 00 00 00  05 00 00 00  03 00 00 00 61 3A 37  01 00 00 00 64 "
// clang-format on

/* Wraps records in a container with the right size and CRC. */
static struct buffer sealed(const char *records)
{
    struct buffer file = {0}, bytes = from_hex(records);
    container_begin(&file, &image_format);
    buffer_append(&file, buffer_bytes(&bytes));
    container_end(&file);
    buffer_free(&bytes);
    return file;
}

static void assert_refused(struct bytes file, const char *phrase)
{
    struct image image;
    struct error error;
    assert_false(image_read(file, &image, &error));
    assert_error(&error, STATUS_BAD_INPUT, phrase);
}

static void assert_records_refused(const char *records, const char *phrase)
{
    struct buffer file = sealed(records);
    assert_refused(buffer_bytes(&file), phrase);
    buffer_free(&file);
}

static struct image blank_image(void)
{
    struct image image = {0};
    struct error error;
    assert_true(model_parse(MODEL, &image.model, &error));
    return image;
}

static void the_manuals_example_is_what_is_written(void **state)
{
    struct image image = blank_image();
    struct buffer file = {0};
    image.live = buffer_copy(bytes_of_string("Hi"));
    image_write(&image, &file);
    assert_hex(buffer_bytes(&file), greeting);
    buffer_free(&file);
    image_free(&image);
}

static void every_record_is_read_and_written_as_specified(void **state)
{
    struct buffer file = sealed(one_of_each), again = {0};
    struct image image;
    struct error error;
    if (!image_read(buffer_bytes(&file), &image, &error))
        fail_test("%s", error.message);

    assert_string_equal(image.model.name, MODEL);
    assert_int_equal(image.blocks.items[0].memory, MEMORY_FROM);
    assert_int_equal(image.blocks.items[0].address, 0x1000);
    assert_hex(buffer_bytes(&image.blocks.items[0].data), "AA BB");
    const struct macro *macro = &image.macros.items[0];
    assert_true(macro->number == 2 && macro->interval == 3 && macro->idle == 4);
    assert_int_equal(image_switch(&image, 19)->value, 2);
    assert_null(image_switch(&image, 20));
    assert_hex(buffer_bytes(&image.live), "41");
    const struct symbol *symbol = &image.symbols.items[0];
    assert_string_equal(symbol->name, "a");
    assert_true(symbol->kind == SYMBOL_PICTURE && symbol->address == 0x1000 && symbol->size == 2);
    assert_true(symbol->width == 1 && symbol->height == 9);

    image_write(&image, &again);
    assert_bytes(buffer_bytes(&again), buffer_bytes(&file));
    image_free(&image);
    buffer_free(&again);
    buffer_free(&file);
}

static void setups_streams_and_pauses_are_read_and_written_as_specified(void **state)
{
    struct buffer file = sealed(named_bytes_and_pauses), again = {0};
    struct image image;
    struct error error;
    if (!image_read(buffer_bytes(&file), &image, &error))
        fail_test("%s", error.message);

    assert_string_equal(image.setups.items[0].name, "s");
    assert_hex(buffer_bytes(&image.setups.items[0].data), "1F 28 65 03 05 01");
    assert_int_equal(image.pauses.count, 2);
    assert_true(image.pauses.items[1].offset == 2 && image.pauses.items[1].milliseconds == 1000);
    const struct named_bytes *stream = &image.streams.items[0];
    assert_string_equal(stream->name, "m");
    assert_hex(buffer_bytes(&stream->data), "43");
    assert_true(stream->pauses.items[0].offset == 0 && stream->pauses.items[0].milliseconds == 10);

    image_write(&image, &again);
    assert_bytes(buffer_bytes(&again), buffer_bytes(&file));
    image_free(&image);
    buffer_free(&again);
    buffer_free(&file);
}

static void programs_are_read_and_written_as_specified(void **state)
{
    struct buffer file = sealed(MODEL_RECORD PROGRAM_RECORD("01")), again = {0};
    struct image image;
    struct error error;
    if (!image_read(buffer_bytes(&file), &image, &error))
        fail_test("%s", error.message);

    const struct program *program = image_started_program(&image);
    assert_string_equal(program->name, "p");
    assert_hex(buffer_bytes(&program->code), "AA BB");
    assert_true(program->notes.memory_words == 3 && program->notes.stack_words == 4);
    assert_true(program->notes.recurses);
    assert_int_equal(program->notes.externs.count, 1);
    assert_string_equal(program->notes.externs.items[0], "t");
    assert_null(program_place_of(program, 4));
    assert_string_equal(program_place_of(program, 5)->origin, "a:7");
    assert_string_equal(program_place_of(program, 6)->detail, "d");

    image_write(&image, &again);
    assert_bytes(buffer_bytes(&again), buffer_bytes(&file));
    image_free(&image);
    buffer_free(&again);
    buffer_free(&file);
}

static void at_most_one_program_is_started(void **state)
{
    assert_records_refused(MODEL_RECORD PROGRAM_RECORD("01") PROGRAM_RECORD("01"), "one program");
    assert_records_refused(MODEL_RECORD PROGRAM_RECORD("02"), "PROG record is malformed");
}

static void pauses_are_in_order_and_within_their_stream(void **state)
{
#define ONE_BYTE_THEN_PAUSES MODEL_RECORD "4C 49 56 45 05 00 00 00 01 00 00 00 41  50 41 55 53 "
    assert_records_refused(ONE_BYTE_THEN_PAUSES "0C 00 00 00  01 00 00 00  02 00*7", "malformed");
    assert_records_refused(ONE_BYTE_THEN_PAUSES "14 00 00 00  02 00 00 00  01 00*7  00*8",
                           "malformed");
    assert_records_refused(ONE_BYTE_THEN_PAUSES "0C 00 00 00  FF FF FF FF  00*8", "malformed");
}

static bool is_valid_setup(const char *model, const char *hex)
{
    struct image image = {*model_named(model)};
    struct error error;
    APPEND(&image.setups, (struct named_bytes){copy_string("s"), from_hex(hex)});
    const bool valid = image_validate(&image, &error);
    image_free(&image);
    return valid;
}

static void a_setup_is_whole_commands_that_stay_in_setup_mode(void **state)
{
    assert_true(is_valid_setup("LC070LA1NB", "1A A6 00*256"));
    assert_false(is_valid_setup("LC070LA1NB", "1A A6 00*255"));
    assert_false(is_valid_setup("LC070LA1NB", "41"));
    assert_false(is_valid_setup("LC070LA1NB", "1B 0C"));
    assert_false(is_valid_setup("LC070LA1NB", "1A A1"));
    assert_false(is_valid_setup("GTWV070C3A00PA", "1F 28 65 18 00 00 00 1E 00 00 00"));
}

static void a_file_cut_at_any_length_is_truncated(void **state)
{
    struct buffer file = sealed(one_of_each);
    for (size_t size = 0; size < file.size; size++)
        assert_refused((struct bytes){file.data, size}, size < 2 ? "not a vfdtools" : "truncated");
    buffer_put(&file, 0);
    assert_refused(buffer_bytes(&file), "corrupt");
    buffer_free(&file);
}

static void any_flipped_bit_is_noticed(void **state)
{
    struct buffer file = sealed(one_of_each);
    for (size_t bit = 0; bit < 8 * file.size; bit++) {
        file.data[bit / 8] ^= (uint8_t)(1 << bit % 8);
        assert_refused(buffer_bytes(&file), bit / 8 >= 16 ? "CRC" : "image");
        file.data[bit / 8] ^= (uint8_t)(1 << bit % 8);
    }
    file.data[8] = 2;
    assert_refused(buffer_bytes(&file), "a newer vfdtools");
    buffer_free(&file);
}

static void bad_records_are_refused_despite_a_good_crc(void **state)
{
    assert_records_refused("", "does not name its model");
    assert_records_refused("4D 4F 44 4C 05 00 00 00 01 00 00 00 58", "model");
    assert_records_refused("4D 4F 44 4C 05 00 00 00 01 00 00 00 1B", "MODL record is malformed");
    assert_records_refused(MODEL_RECORD "4C 49 56 45 FF FF FF FF", "runs past its end");
    assert_records_refused(MODEL_RECORD "4C 49", "runs past its end");
    assert_records_refused(MODEL_RECORD "58 58 58 1B 00 00 00 00", "unknown record, XXX?");
    assert_records_refused(MODEL_RECORD "53 57 43 48 07 00 00 00 00*7", "malformed");
    assert_records_refused(MODEL_RECORD "53 57 43 48 09 00 00 00 00*9", "malformed");
    assert_records_refused(MODEL_RECORD "53 57 43 48 08 00 00 00 00*4 00 01 00 00", "malformed");
    assert_records_refused(MODEL_RECORD "53 57 43 48 08 00 00 00 40 00*7", "switch 64");
}

static void whatever_is_read_writes_back_the_same(void **state)
{
    struct random random = {2};
    int accepted = 0;
    for (int trial = 0; trial < 2000; trial++) {
        struct buffer file = sealed(one_of_each), again = {0};
        file.size -= 4;
        /* Past the header and the model, whose letter case would not survive. */
        file.data[random_between(&random, 43, (int32_t)file.size - 1)] =
            (uint8_t)random_next(&random);
        container_end(&file);

        struct image image;
        struct error error;
        if (image_read(buffer_bytes(&file), &image, &error)) {
            image_write(&image, &again);
            assert_bytes(buffer_bytes(&again), buffer_bytes(&file));
            image_free(&image);
            accepted++;
        }
        buffer_free(&again);
        buffer_free(&file);
    }
    assert_in_range(accepted, 1, 1999);
}

static struct buffer zeros(size_t size)
{
    struct buffer buffer = {0};
    buffer_extend(&buffer, size, 0);
    return buffer;
}

static bool validate_and_free(struct image *image)
{
    struct error error;
    const bool valid = image_validate(image, &error);
    image_free(image);
    return valid;
}

static bool blocks_fit(int32_t first, size_t first_size, int32_t second, size_t second_size)
{
    struct image image = blank_image();
    APPEND(&image.blocks, (struct block){MEMORY_FROM, first, zeros(first_size)});
    APPEND(&image.blocks, (struct block){MEMORY_FROM, second, zeros(second_size)});
    return validate_and_free(&image);
}

static bool macros_fit(int32_t first, size_t first_size, int32_t second, size_t second_size)
{
    struct image image = blank_image();
    APPEND(&image.macros, (struct macro){.number = first, .data = zeros(first_size)});
    APPEND(&image.macros, (struct macro){.number = second, .data = zeros(second_size)});
    return validate_and_free(&image);
}

static void each_block_has_an_erase_block_to_itself(void **state)
{
    assert_true(blocks_fit(0, 4096, 0x7F000, 4096));
    assert_true(blocks_fit(4095, 1, 4096, 1));
    assert_false(blocks_fit(0, 1, 4095, 1));
    assert_false(blocks_fit(4095, 2, 0x10000, 1));
    assert_false(blocks_fit(4096, 1, 0, 1));
    assert_false(blocks_fit(0, 1, 0x80000, 1));
    assert_false(blocks_fit(0, 1, 4096, 0));

    struct image image = blank_image();
    APPEND(&image.blocks, (struct block){MEMORY_RAM, 0, zeros(1)});
    assert_false(validate_and_free(&image));
}

static void a_long_macro_takes_the_following_slots(void **state)
{
    assert_true(macros_fit(RAM_MACRO, 256, 1, 32768));
    assert_true(macros_fit(1, 8192, 2, 1));
    assert_true(macros_fit(1, 8193, 3, 16384));
    assert_false(macros_fit(1, 8193, 2, 1));
    assert_false(macros_fit(1, 1, 4, 8193));
    assert_false(macros_fit(1, 1, 5, 1));
    assert_false(macros_fit(RAM_MACRO, 257, 1, 1));
    assert_false(macros_fit(1, 1, 0x81, 1));
    assert_false(macros_fit(1, 0, 1, 0));
}

static void a_switch_is_set_once(void **state)
{
    struct image image = blank_image();
    APPEND(&image.switches, (struct memory_switch){19, 1});
    APPEND(&image.switches, (struct memory_switch){19, 2});
    assert_false(validate_and_free(&image));
}

/* Returns the status. On success the live stream must be `live`. */
static enum status load(const char *hex, const char *model, const char *live)
{
    struct buffer file = from_hex(hex);
    struct image image;
    struct error error;
    struct model named;
    assert_true(!model || model_parse(model, &named, &error));
    const bool ok = image_or_stream(buffer_bytes(&file), model ? &named : NULL, &image, &error);
    buffer_free(&file);
    if (!ok)
        return error.status;
    assert_int_equal(image.is_raw, hex != greeting);
    assert_hex(buffer_bytes(&image.live), live);
    image_free(&image);
    return STATUS_DONE;
}

static void an_input_is_an_image_or_a_stream_for_a_named_model(void **state)
{
    assert_int_equal(load(greeting, NULL, "48 69"), STATUS_DONE);
    assert_int_equal(load(greeting, "gu140x32f-d903s", "48 69"), STATUS_DONE);
    assert_int_equal(load(greeting, "GU256X64C-D903M", ""), STATUS_WRONG_MODULE);
    assert_int_equal(load("1B 40 41", MODEL, "1B 40 41"), STATUS_DONE);
    assert_int_equal(load("1B 40 41", NULL, ""), STATUS_BAD_INPUT);
}

static void a_damaged_image_is_never_taken_for_a_stream(void **state)
{
    assert_int_equal(load("1B 89 56", MODEL, ""), STATUS_BAD_INPUT);
    assert_int_equal(load("1A 89 56 46 44 42 49 4E 01 00 00 00", MODEL, ""), STATUS_BAD_INPUT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(the_manuals_example_is_what_is_written),
        SCRATCH_TEST(every_record_is_read_and_written_as_specified),
        SCRATCH_TEST(setups_streams_and_pauses_are_read_and_written_as_specified),
        SCRATCH_TEST(programs_are_read_and_written_as_specified),
        SCRATCH_TEST(at_most_one_program_is_started),
        SCRATCH_TEST(pauses_are_in_order_and_within_their_stream),
        SCRATCH_TEST(a_setup_is_whole_commands_that_stay_in_setup_mode),
        SCRATCH_TEST(a_file_cut_at_any_length_is_truncated),
        SCRATCH_TEST(any_flipped_bit_is_noticed),
        SCRATCH_TEST(bad_records_are_refused_despite_a_good_crc),
        SCRATCH_TEST(whatever_is_read_writes_back_the_same),
        SCRATCH_TEST(each_block_has_an_erase_block_to_itself),
        SCRATCH_TEST(a_long_macro_takes_the_following_slots),
        SCRATCH_TEST(a_switch_is_set_once),
        SCRATCH_TEST(an_input_is_an_image_or_a_stream_for_a_named_model),
        SCRATCH_TEST(a_damaged_image_is_never_taken_for_a_stream),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
