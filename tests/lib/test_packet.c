/* Packets, by the layout in DS-954-0001 3.6.2. */
#include "lib/target/packet.h"
#include "tests/support/test.h"

static void assert_wraps(int address, const char *hex, const char *expected)
{
    struct buffer data = from_hex(hex), out = {0};
    packets_wrap(&out, address, buffer_bytes(&data));
    assert_hex(buffer_bytes(&out), expected);
    buffer_free(&data);
    buffer_free(&out);
}

static void assert_reads(const char *hex, enum packet_kind kind, size_t size)
{
    struct buffer input = from_hex(hex);
    const struct packet packet = packet_read(buffer_bytes(&input));
    assert_int_equal(packet.kind, kind);
    assert_int_equal(packet.size, size);
    buffer_free(&input);
}

static void the_check_byte_covers_stx_to_etx(void **state)
{
    assert_wraps(0, "41", "02 00 01 41 03 41");
    assert_wraps(5, "1B 40", "02 05 02 1B 40 03 5D");
    assert_wraps(BROADCAST_ADDRESS, "02 03", "02 FF 02 02 03 03 FD");
}

static void a_packet_holds_128_bytes(void **state)
{
    assert_wraps(1, "55*128", "02 01 80 55*128 03 80");
    assert_wraps(1, "55*129", "02 01 80 55*128 03 80  02 01 01 55 03 54");
}

static void nothing_is_wrapped_without_data_or_an_address(void **state)
{
    assert_wraps(1, "", "");
    assert_wraps(NO_ADDRESS, "1B 40", "1B 40");
}

static void addresses_end_at_15_or_on_a_gu_3900b_at_254(void **state)
{
    const struct model *older = model_named("GU256X64D-3900");
    const struct model *newer = model_named("GU256X64D-3900B");
    for (int address = -1; address <= 256; address++) {
        assert_int_equal(packet_address_is_valid(older, address),
                         (address >= 0 && address < 16) || address == 255);
        assert_int_equal(packet_address_is_valid(newer, address), address >= 0 && address <= 255);
    }
}

/* DS-1600-0008 6.1.1 */
static void a_memory_switch_gives_the_upper_bits_of_an_address(void **state)
{
    assert_int_equal(packet_address_of(0x5, 0xA3), 0xA5);
    assert_int_equal(packet_address_of(0xE, 0xF0), 0xFE);
    assert_int_equal(packet_address_of(0xF, 0xF0), 0x00);
}

static void a_good_packet_gives_its_address_and_data(void **state)
{
    struct buffer input = from_hex("02 05 02 1B 40 03 5D 02");
    const struct packet packet = packet_read(buffer_bytes(&input));
    assert_int_equal(packet.kind, PACKET_GOOD);
    assert_int_equal(packet.size, 7);
    assert_int_equal(packet.address, 5);
    assert_hex(packet.data, "1B 40");
    buffer_free(&input);
}

static void what_is_not_a_packet_is_told_apart(void **state)
{
    assert_reads("41 02", PACKET_NOISE, 1);
    assert_reads("", PACKET_INCOMPLETE, 3);
    assert_reads("02 05 02 1B 40 03", PACKET_INCOMPLETE, 7);
    assert_reads("02 05 00 03 04", PACKET_DAMAGED, 3);
    assert_reads("02 05 81", PACKET_DAMAGED, 3);
    assert_reads("02 05 02 1B 40 04 5A", PACKET_DAMAGED, 7);
    assert_reads("02 05 02 1B 40 03 5C", PACKET_DAMAGED, 7);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_check_byte_covers_stx_to_etx),
        cmocka_unit_test(a_packet_holds_128_bytes),
        cmocka_unit_test(nothing_is_wrapped_without_data_or_an_address),
        cmocka_unit_test(addresses_end_at_15_or_on_a_gu_3900b_at_254),
        cmocka_unit_test(a_memory_switch_gives_the_upper_bits_of_an_address),
        cmocka_unit_test(a_good_packet_gives_its_address_and_data),
        cmocka_unit_test(what_is_not_a_packet_is_told_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
