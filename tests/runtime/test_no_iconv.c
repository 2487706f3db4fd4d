/* The emulator on a C library whose iconv lacks the encodings. */
#include "lib/os/encoding.h"
#include "tests/runtime/bench.h"

/* The linker takes this in place of lib/os's. */
bool os_convert_encoding(const char *to, const char *from, const void *text, size_t size,
                         void (*put)(void *context, const void *piece, size_t size), void *context)
{
    return false;
}

static void assert_names(struct bytes bytes, const char *encoding)
{
    struct module *module = bench_module("GU128X32D-D903S");
    bench_send(module, bytes);
    assert_remark(module, encoding);
    module_free(module);
}

static void a_missing_encoding_is_named(void **state)
{
    assert_names(LITERAL("\x1B\x74\x03\x84"), "CP860");
    assert_names(LITERAL("\x1F\x28\x67\x01\x02\x1F\x28\x67\x02\x01\x1F\x28\x67\x0F\x01\xB0\xA1"),
                 "EUC-KR");
}

static void ascii_needs_none(void **state)
{
    assert_names(LITERAL("Hello"), NULL);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_missing_encoding_is_named),
        cmocka_unit_test(ascii_needs_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
