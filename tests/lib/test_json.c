/* The JSON writer. The escapes are those of RFC 8259, section 7. */
#include "lib/support/json.h"
#include "tests/support/test.h"

/* Frees the text. */
static void assert_json(struct json *json, const char *expected)
{
    assert_string_equal(buffer_string(&json->text), expected);
    buffer_free(&json->text);
}

static void assert_quoted(struct bytes text, const char *expected)
{
    struct json json = {0};
    json_bytes(&json, NULL, text);
    assert_json(&json, expected);
}

static void commas_go_between_values_at_every_depth(void **state)
{
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_begin_array(&json, "empty");
    json_end_array(&json);
    json_begin_array(&json, "mixed");
    json_begin_object(&json, NULL);
    json_end_object(&json);
    json_bool(&json, NULL, true);
    json_string(&json, NULL, "");
    json_end_array(&json);
    json_bool(&json, "last", false);
    json_end_object(&json);
    assert_json(&json, "{\"empty\": [], \"mixed\": [{}, true, \"\"], \"last\": false}");
}

static void numbers_have_64_bits(void **state)
{
    struct json json = {0};
    json_begin_array(&json, NULL);
    json_number(&json, NULL, INT64_MIN);
    json_number(&json, NULL, INT64_MAX);
    json_end_array(&json);
    assert_json(&json, "[-9223372036854775808, 9223372036854775807]");
}

static void a_new_line_follows_the_comma_and_serves_one_value(void **state)
{
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_new_line(&json, 1);
    json_number(&json, "a", 1);
    json_number(&json, "b", 2);
    json_new_line(&json, 3);
    json_number(&json, "c", 3);
    json_end_object(&json);
    assert_json(&json, "{\n \"a\": 1, \"b\": 2,\n   \"c\": 3}");
}

static void an_optional_string_is_left_out_with_its_key(void **state)
{
    struct json json = {0};
    json_begin_object(&json, NULL);
    json_optional_string(&json, "null", NULL);
    json_optional_string(&json, "a\"b", "text");
    json_optional_string(&json, "empty", "");
    json_end_object(&json);
    assert_json(&json, "{\"a\\\"b\": \"text\"}");
}

static void quotes_backslashes_and_control_characters_are_escaped(void **state)
{
    assert_quoted(BYTES('"', '\\', '/'), "\"\\\"\\\\/\"");
    assert_quoted(BYTES(0x00, 0x0A, 0x1F, 0x20), "\"\\u0000\\u000A\\u001F \"");
}

static void utf8_passes_and_each_stray_byte_is_replaced(void **state)
{
    assert_quoted(bytes_of_string("é表😀"), "\"é表😀\"");
    assert_quoted(BYTES(0xFF, 'a', 0xE8, 0xA1), "\"\uFFFDa\uFFFD\uFFFD\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(commas_go_between_values_at_every_depth),
        cmocka_unit_test(numbers_have_64_bits),
        cmocka_unit_test(a_new_line_follows_the_comma_and_serves_one_value),
        cmocka_unit_test(an_optional_string_is_left_out_with_its_key),
        cmocka_unit_test(quotes_backslashes_and_control_characters_are_escaped),
        cmocka_unit_test(utf8_passes_and_each_stray_byte_is_replaced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
