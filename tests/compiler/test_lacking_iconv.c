/* The compiler on a C library whose iconv lacks some encodings. It must not quietly use others. */
#include "compiler/compile.h"
#include "lib/os/encoding.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

/* The linker puts the second in place of the first. */
__typeof__(os_convert_encoding) convert_any __asm__("__real_os_convert_encoding");
__typeof__(os_convert_encoding) convert_some __asm__("__wrap_os_convert_encoding");

static bool is_lacking(const char *encoding)
{
    return strcmp(encoding, "CP850") == 0 || strcmp(encoding, "SHIFT_JIS") == 0;
}

bool convert_some(const char *to, const char *from, const void *text, size_t size,
                  void (*put)(void *context, const void *piece, size_t size), void *context)
{
    return !is_lacking(to) && !is_lacking(from) && convert_any(to, from, text, size, put, context);
}

static void keep_message(void *messages, const struct diagnostic *diagnostic)
{
    buffer_printf(messages, "%s\n", diagnostic->message);
}

/* `encoding` is NULL if the statements must compile. */
static void assert_names(const char *model, const char *statements, const char *encoding)
{
    char *text = format_string("target \"%s\"; %s", model, statements);
    struct compile_options options = default_compile_options();
    options.sources = (const struct memory_source[]){{"in.vfd", bytes_of_string(text)}, {0}};
    struct buffer messages = {0};
    struct inputs inputs = {0};
    struct object object;
    const bool ok = compile("in.vfd", &options, &inputs, &object,
                            &(struct diagnostics){.handler = keep_message, .context = &messages});
    assert_int_equal(ok, encoding == NULL);
    if (ok)
        object_free(&object);
    if (encoding)
        assert_non_null(strstr(buffer_string(&messages), encoding));
    inputs_free(&inputs);
    buffer_free(&messages);
    free(text);
}

/* A later table has each of these characters too. */
static void a_table_that_cannot_be_read_is_not_passed_over(void **state)
{
    assert_names("GU128X32D-D903S", "text(\"Ø\");", "SHIFT_JIS");
    assert_names("GU128X32D-D903S", "text(\"日\");", "SHIFT_JIS");
    assert_names("GU128X32D-D903S", "two_byte(false); code_page(2); text(\"é\");", "CP850");
    assert_names("LC070LA1RB", "text(\"日\");", "SHIFT_JIS");
}

static void what_the_first_table_has_needs_no_other(void **state)
{
    assert_names("GU128X32D-D903S", "text(\"[21 °C] é\");", NULL);
    assert_names("LC070LA1RB", "text(\"21\");", NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_table_that_cannot_be_read_is_not_passed_over),
        cmocka_unit_test(what_the_first_table_has_needs_no_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
