#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

/* How many bytes a failure shows, from the first that differs. */
enum { SHOWN_SIZE = 32 };

void fail_test(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    fail();
    abort();
}

struct buffer from_hex(const char *text)
{
    struct buffer bytes = {0};
    while (*(text += strspn(text, " "))) {
        char *end;
        const unsigned long byte = strtoul(text, &end, 16);
        if (end != text + 2)
            fail_test("not a byte in hexadecimal: %s", text);
        const size_t count = *end == '*' ? strtoul(end + 1, &end, 10) : 1;
        buffer_extend(&bytes, count, (uint8_t)byte);
        text = end;
    }
    return bytes;
}

void assert_bytes(struct bytes actual, struct bytes expected)
{
    if (bytes_equal(actual, expected))
        return;
    size_t same = 0;
    while (same < MIN(actual.size, expected.size) && actual.data[same] == expected.data[same])
        same++;

    struct buffer text = {0};
    buffer_printf(&text, "from byte %zu\n  expected: ", same);
    buffer_put_hex(&text, bytes_slice(expected, same, SHOWN_SIZE));
    buffer_printf(&text, "\n  actual:   ");
    buffer_put_hex(&text, bytes_slice(actual, same, SHOWN_SIZE));
    fail_test("%s", buffer_string(&text));
}

void assert_hex(struct bytes actual, const char *expected)
{
    struct buffer bytes = from_hex(expected);
    assert_bytes(actual, buffer_bytes(&bytes));
    buffer_free(&bytes);
}

void assert_error(const struct error *error, enum status status, const char *phrase)
{
    if (!strstr(error->message, phrase) && !strstr(error->note, phrase))
        fail_test("\"%s\" is not in \"%s\" or \"%s\"", phrase, error->message, error->note);
    assert_int_equal(error->status, status);
}
