/* Buffers, arenas, maps and suggestions. */
#include "lib/support/arena.h"
#include "lib/support/map.h"
#include "lib/support/suggest.h"
#include "tests/support/random.h"
#include "tests/support/test.h"

#include <stdalign.h>
#include <string.h>

static void numbers_go_in_either_byte_order(void **state)
{
    struct buffer buffer = {0};
    buffer_put_little(&buffer, 0x010203, 3);
    buffer_put_big(&buffer, 0xF1020304, 4);
    assert_hex(buffer_bytes(&buffer), "03 02 01 F1 02 03 04");
    assert_int_equal(read_little(buffer.data, 4), 0xF1010203);
    assert_int_equal(read_big(buffer.data, 2), 0x0302);
    buffer_consume(&buffer, 5);
    assert_hex(buffer_bytes(&buffer), "03 04");
    buffer_free(&buffer);
}

static void a_slice_stops_at_the_end(void **state)
{
    assert_hex(bytes_slice(BYTES(1, 2, 3), 1, SIZE_MAX), "02 03");
    assert_hex(bytes_slice(BYTES(1, 2, 3), SIZE_MAX, 2), "");
    assert_false(bytes_start_with(BYTES(1), BYTES(1, 2)));
}

static void arena_memory_is_zeroed_aligned_and_never_shared(void **state)
{
    struct arena arena = {0};
    struct random random = {3};
    for (int i = 0; i < 500; i++) {
        const size_t size = (size_t)random_between(&random, 1, i % 50 ? 500 : 200000);
        uint8_t *memory = arena_allocate(&arena, size);
        assert_int_equal((uintptr_t)memory % alignof(max_align_t), 0);
        assert_null(memchr(memory, 0xFF, size));
        memset(memory, 0xFF, size);
    }
    arena_free(&arena);
}

static void a_map_keeps_every_key_as_it_grows(void **state)
{
    uint16_t keys[1000];
    struct map map = {0};
    assert_null(map_get(&map, BYTES(0)));
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const struct bytes key = {(const uint8_t *)&keys[i], sizeof keys[i]};
        keys[i] = (uint16_t)i;
        map_put(&map, key, &map);
        map_put(&map, key, &keys[i]);
    }
    assert_int_equal(map.count, COUNT_OF(keys));
    for (uint16_t i = 0; i < (uint16_t)COUNT_OF(keys); i++)
        assert_ptr_equal(map_get(&map, (struct bytes){(const uint8_t *)&i, sizeof i}), &keys[i]);
    assert_null(map_get(&map, BYTES(0)));
    map_free(&map);
}

static const char *nearest(const char *typed)
{
    struct suggestion suggestion = {.typed = typed};
    suggest(&suggestion, "brightness");
    suggest(&suggestion, "logo");
    suggest(&suggestion, "brightness_level");
    return suggestion.best;
}

static void only_a_near_name_is_suggested(void **state)
{
    assert_string_equal(nearest("lgoo"), "logo");
    assert_string_equal(nearest("brigtness"), "brightness");
    assert_null(nearest("window"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_go_in_either_byte_order),
        cmocka_unit_test(a_slice_stops_at_the_end),
        cmocka_unit_test(arena_memory_is_zeroed_aligned_and_never_shared),
        cmocka_unit_test(a_map_keeps_every_key_as_it_grows),
        cmocka_unit_test(only_a_near_name_is_suggested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
