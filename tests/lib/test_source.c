/* Text as editors save it. */
#include "lib/support/source.h"
#include "lib/support/unicode.h"
#include "tests/support/test.h"

static void assert_text(const char *hex, const char *charset, const char *expected)
{
    struct buffer contents = from_hex(hex);
    struct source source;
    struct error error;
    if (!source_decode(&source, "a.vfd", buffer_bytes(&contents), charset, &error))
        fail_test("%s: %s", hex, error.message);
    assert_bytes(buffer_bytes(&source.text), bytes_of_string(expected));
    source_free(&source);
    buffer_free(&contents);
}

static void assert_refused(const char *hex, const char *charset, enum status status,
                           const char *phrase)
{
    struct buffer contents = from_hex(hex);
    struct source source;
    struct error error;
    assert_false(source_decode(&source, "a.vfd", buffer_bytes(&contents), charset, &error));
    assert_error(&error, status, phrase);
    buffer_free(&contents);
}

static void every_unicode_encoding_gives_the_same_text(void **state)
{
    assert_text("41 C2 B0", NULL, "A°\n");
    assert_text("EF BB BF 41 C2 B0", NULL, "A°\n");
    assert_text("FF FE 41 00 B0 00", NULL, "A°\n");
    assert_text("FE FF 00 41 00 B0", NULL, "A°\n");
    assert_text("41 00 B0 00", NULL, "A°\n");
    assert_text("00 41 00 B0", NULL, "A°\n");
    assert_text("FF FE 00 00 41 00 00 00 B0 00 00 00", NULL, "A°\n");
    assert_text("00 00 FE FF 00 00 00 41 00 00 00 B0", NULL, "A°\n");
}

static void a_named_charset_yields_to_a_byte_order_mark(void **state)
{
    assert_text("41 80", "CP1252", "A€\n");
    assert_text("41 82 A0", "CP932", "Aあ\n");
    assert_text("EF BB BF 41 C2 B0", "CP1252", "A°\n");
    assert_refused("41", "no-such-set", STATUS_USAGE, "'no-such-set'");
}

static void every_line_ends_in_one_line_feed(void **state)
{
    assert_text("", NULL, "\n");
    assert_text("61 0D 0A 62 0D 63 0A 0A 64", NULL, "a\nb\nc\n\nd\n");
    assert_text("61 0D 0A", NULL, "a\n");
}

static void bad_text_is_refused_with_its_line(void **state)
{
    assert_refused("61 0A 62 B0 43", NULL, STATUS_BAD_INPUT,
                   "a.vfd:2: this line is not valid UTF-8");
    assert_refused("61 0D 62 0D 0A B0", NULL, STATUS_BAD_INPUT, "a.vfd:3:");
    assert_refused("61 E3 81", NULL, STATUS_BAD_INPUT, "a.vfd:1:");
    assert_refused("FF FE 41 00 42", NULL, STATUS_BAD_INPUT, "UTF-16LE");
    assert_refused("61 62 00 63", NULL, STATUS_BAD_INPUT, "not a text file");
}

static void an_offset_leads_to_its_line(void **state)
{
    struct source source;
    struct error error;
    assert_true(source_decode(&source, "a.vfd", bytes_of_string("ab\r\n\r\ncd"), NULL, &error));
    assert_int_equal(source_line_index(&source, 2), 0);
    assert_int_equal(source_line_index(&source, 3), 1);
    assert_int_equal(source_line_index(&source, 4), 2);
    assert_hex(source_line(&source, 1), "");
    assert_hex(source_line(&source, 2), "63 64");
    source_free(&source);
}

static void utf8_has_no_overlong_forms_or_surrogates(void **state)
{
    assert_int_equal(utf8_valid_size(BYTES(0x7F, 0xDF, 0xBF, 0xF4, 0x8F, 0xBF, 0xBF)), 7);
    assert_int_equal(utf8_valid_size(BYTES(0xC0, 0x80)), 0);
    assert_int_equal(utf8_valid_size(BYTES(0xE0, 0x9F, 0xBF)), 0);
    assert_int_equal(utf8_valid_size(BYTES(0xED, 0xA0, 0x80)), 0);
    assert_int_equal(utf8_valid_size(BYTES(0xF4, 0x90, 0x80, 0x80)), 0);
}

/* The characters on both sides of each change of length, from RFC 3629 section 3. */
static void utf8_grows_by_a_byte_at_each_boundary(void **state)
{
    static const struct {
        uint32_t character;
        const char *hex;
    } cases[] = {
        {0x7F, "7F"},
        {0x80, "C2 80"},
        {0x7FF, "DF BF"},
        {0x800, "E0 A0 80"},
        {0xFFFF, "EF BF BF"},
        {0x10000, "F0 90 80 80"},
        {0x10FFFF, "F4 8F BF BF"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct buffer text = {0};
        utf8_put(&text, cases[i].character);
        assert_hex(buffer_bytes(&text), cases[i].hex);
        buffer_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_unicode_encoding_gives_the_same_text),
        cmocka_unit_test(a_named_charset_yields_to_a_byte_order_mark),
        cmocka_unit_test(every_line_ends_in_one_line_feed),
        cmocka_unit_test(bad_text_is_refused_with_its_line),
        cmocka_unit_test(an_offset_leads_to_its_line),
        cmocka_unit_test(utf8_has_no_overlong_forms_or_surrogates),
        cmocka_unit_test(utf8_grows_by_a_byte_at_each_boundary),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
