/* Streams that are kept as text. The dumps and records are what xxd, hexdump, od and objcopy wrote.
 */
#include "lib/hex/hex.h"
#include "tests/support/test.h"

#define SAMPLE "1B 40 1F 58 02 52 65 61 64 79 20 31 32 20 33 34 20 7C 61 62 7C 20 00 00 FF"

struct outcome {
    bool ok;
    int warnings;
    struct buffer file;
    struct error error;
};

static void count_warning(void *context, const struct diagnostic *diagnostic)
{
    ((struct outcome *)context)->warnings += diagnostic->severity == SEVERITY_WARNING;
}

static struct outcome decoded(struct bytes file, const char *format)
{
    struct outcome outcome = {.file = buffer_copy(file)};
    struct diagnostics warnings = {.handler = count_warning, .context = &outcome};
    outcome.ok = hex_decode(&outcome.file, format, "in", &warnings, &outcome.error);
    return outcome;
}

static void assert_spells_as(const char *format, const char *text, const char *bytes)
{
    struct outcome outcome = decoded(bytes_of_string(text), format);
    if (!outcome.ok)
        fail_test("%s: %s", text, outcome.error.message);
    assert_hex(buffer_bytes(&outcome.file), bytes);
    assert_int_equal(outcome.warnings, 0);
    buffer_free(&outcome.file);
}

static void assert_spells(const char *text, const char *bytes)
{
    assert_spells_as(NULL, text, bytes);
}

static void assert_kept(const char *format, const char *text, int warnings)
{
    struct outcome outcome = decoded(bytes_of_string(text), format);
    if (!outcome.ok || outcome.warnings != warnings)
        fail_test("%s: %d warnings; %s", text, outcome.warnings, outcome.error.message);
    assert_bytes(buffer_bytes(&outcome.file), bytes_of_string(text));
    buffer_free(&outcome.file);
}

static void assert_refused(const char *text, const char *phrase)
{
    struct outcome outcome = decoded(bytes_of_string(text), NULL);
    if (outcome.ok)
        fail_test("%s: accepted", text);
    assert_error(&outcome.error, STATUS_BAD_INPUT, phrase);
    buffer_free(&outcome.file);
}

static void lists_of_bytes_are_decoded(void **state)
{
    assert_spells("1B 40", "1B 40");
    assert_spells("1b401f58\r\n02\r\n", "1B 40 1F 58 02");
    assert_spells("1Fh 58h,\t02H ; dim\n$41 # a letter\n// more\n42 /* B */", "1F 58 02 41 42");
    assert_spells("48 65 6C 6C 6F 20 56 46", "48 65 6C 6C 6F 20 56 46");
    assert_spells("\xEF\xBB\xBF"
                  "0C 41",
                  "0C 41");
    assert_refused("1F 58\n6G 01", "line 2: expected a byte as two hexadecimal digits, not '6G'");
    assert_refused("1F 58 2", "not '2'");

    struct outcome utf16 = decoded(BYTES(0xFF, 0xFE, '0', 0, 'C', 0, '4', 0, '1', 0), NULL);
    assert_hex(buffer_bytes(&utf16.file), "0C 41");
    buffer_free(&utf16.file);
}

static void dumps_are_decoded_without_their_offsets_and_characters(void **state)
{
    assert_spells("00000000: 1b40 1f58 0252 6561 6479 2031 3220 3334  .@.X.Ready 12 34\n"
                  "00000010: 207c 6162 7c20 0000 ff                    |ab| ...\n",
                  SAMPLE);
    assert_spells("00000000  1b 40 1f 58 02 52 65 61  64 79 20 31 32 20 33 34  |.@.X.Ready 12 34|\n"
                  "00000010  20 7c 61 62 7c 20 00 00  ff                       | |ab| ...|\n"
                  "00000019\n",
                  SAMPLE);
    assert_spells("0000000 1b 40 1f 58 02 52 65 61 64 79 20 31 32 20 33 34\n"
                  "0000020 20 7c 61 62 7c 20 00 00 ff\n0000031\n",
                  SAMPLE);
    assert_spells("00000000: 3132 3334  1234\n", "31 32 33 34");
    assert_spells("00000000  41 42  |AB|\n*\n00000006  43  |C|\n", "41 42 41 42 41 42 43");
}

static void a_dump_that_could_be_misread_is_refused(void **state)
{
    assert_refused("0000000 401b 581f\n0000004\n", "bytes swapped");
    assert_refused("00000000: 581f401b  .@.X\n", "not '.@.X'");
    assert_refused("00000000  1b 40\n00000010  41\n", "line 2: the offset does not follow");
    assert_refused("00000000  41 42\n*\n", "cut short");
    assert_refused("00000000  41 42\n*\nffffff00  43\n", "the offset does not follow");
}

static void c_arrays_are_decoded(void **state)
{
    assert_spells("0x1F, 0x28", "1F 28");
    assert_spells("{ 0x0C }", "0C");
    assert_spells("[0x1b, 0x40, 72]", "1B 40 48");
    assert_refused("[0x1b, 0x40", "the ] is missing");
    assert_spells("\\x1b\\x40", "1B 40");
    assert_spells("#include <stdint.h>\n/* a[] = {1}; */\nconst uint8_t a[6] PROGMEM =\n"
                  "    {0x1B, '@', 72, 0151, 0b101, '\\n', }; // \xE9\nint size = sizeof a;\n",
                  "1B 40 48 69 05 0A");
    assert_spells("static const char s[] = \"\\x1B@\\0\" \"H\\151\";", "1B 40 00 48 69");
    assert_refused("char a[] = {0x1B,\nESC};", "line 2: expected a number from 0 to 255, not 'ESC");
    assert_refused("char a[] = {0x1B, 256};", "not '256");
    assert_refused("char a[] = {0x1B, 1 + 2};", "not '+'");
    assert_refused("char a[] = {0x1B, 08};", "not '08");
    assert_refused("char a[] = \"\\x1BA\";", "not one byte");
    assert_refused("char a[] = {0x1B, 0x40", "cut short");
    assert_refused("char a[4] = {0x1B, 0x40};", "declared with 4 bytes");
    assert_refused("char a[] = {1};\nchar b[] = {2};", "line 2: here is a second array");
    assert_refused("char a[] = {1,\n#if 0\n2,\n#endif\n};", "line 2: the array depends on an #if");
    assert_refused("0x1F, 0x28, 0x6G", "not '0x6G'");
}

static void records_are_decoded_and_checked(void **state)
{
    assert_spells(":08FFF8001B401F580252656115\n:020000021000EC\n"
                  ":100000006479203132203334207C61627C2000000E\n:01001000FFF0\n"
                  ":040000030000FFF802\n:00000001FF\n\x1A",
                  SAMPLE);
    assert_spells("S0060000782E73E0\nS11300001B401F5802526561647920313220333419\n"
                  "S10C0010207C61627C200000FFE9\nS9030000FC\n",
                  SAMPLE);
    assert_refused(":08FFF8001B401F580252656116\n:00000001FF", "line 1: the record's checksum");
    assert_refused(":08FFF8001B401F5802526561\n:00000001FF", "not as long as its count");
    assert_refused(":08FFF8001B401F580252656115\n", "no end record");
    assert_refused(":08FFF8001B401F580252656115\n:01001000FFF0\n:00000001FF",
                   "line 2: the data is");
    assert_refused(":00000001FF\n:01001000FFF0\n", "more after the last record");
    assert_refused("S10C0010207C61627C200000FFE9\nS5030002FA\n", "2 records are counted");
}

static void text_for_the_screen_is_kept(void **state)
{
    static const char *const texts[] = {
        "",
        "Hello\r\n",
        "1B",
        "0x1F is an error",
        "12:30 21 C",
        "S12345678",
        "a = {1}",
        "# 1\n",
        "1200: 10",
        "\x1B@1F 58 02",
        "\f0x1F, 0x28",
        "[x] = done",
        "Dec 31 12:30:45",
        "2026-12-27",
        "1,250,000",
        "Seats 1A and 1B are in coach 12, at the front",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_kept(NULL, texts[i], 0);
}

static void bytes_in_no_known_form_get_a_warning(void **state)
{
    static const char *const texts[] = {
        "1B 4O 48 69 1F 58 04",
        "1B:40:48:69",
        "1B-40-48-69",
        "27, 64, 72, 105",
        "data = b\"\\x1b\\x40Hello\"",
        "byte[] b = new byte[] {0x1b,0x40};",
        "$ xxd hi\n00000000: 1b40 4869  .@Hi\n",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_kept(NULL, texts[i], 1);
        assert_kept("raw", texts[i], 0);
    }
}

static void an_option_settles_a_doubt(void **state)
{
    assert_kept(NULL, "12 34", 1);
    assert_kept(NULL, "0000 12", 1);
    assert_kept("auto", "CAFE", 1);
    assert_kept(NULL, "2026122008150000", 1);
    assert_kept("raw", "12 34", 0);
    assert_kept("raw", "0x1F, 0x28", 0);
    assert_spells_as("hex", "12 34", "12 34");
    assert_spells_as("hex", "0x0C", "0C");

    struct outcome outcome = decoded(BYTES(0x1B, 0x40), "hex");
    assert_false(outcome.ok);
    assert_error(&outcome.error, STATUS_BAD_INPUT, "not text");
    buffer_free(&outcome.file);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lists_of_bytes_are_decoded),
        cmocka_unit_test(dumps_are_decoded_without_their_offsets_and_characters),
        cmocka_unit_test(a_dump_that_could_be_misread_is_refused),
        cmocka_unit_test(c_arrays_are_decoded),
        cmocka_unit_test(records_are_decoded_and_checked),
        cmocka_unit_test(text_for_the_screen_is_kept),
        cmocka_unit_test(bytes_in_no_known_form_get_a_warning),
        cmocka_unit_test(an_option_settles_a_doubt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
