/* The serial line, the receive buffer and slow flash. A byte is 10 bits, so it takes 1041.67 µs at
 * 9,600 baud, 260.42 µs at 38,400 and 86.81 µs at 115,200. */
#include "tests/runtime/bench.h"

#define GU_7000 "GU140X16J-7003D"
#define GU_D "GU140X32F-D903S"
#define GU_39XX "GU256X64D-3900"
#define GU_3900B "GU256X64D-3900B"
#define GT_CP "GT480X272A-C903PA"
#define LC070 "LC070LA1NB"

#define WAIT_ONE_UNIT "\x1F\x28\x61\x01\x01" /* 0.5 s, or 0.47 s on a GT-CP */
#define READ_AUTOSTART "\x1F\x28\x65\x04\x13"
#define STORE_MACRO "\x1F\x28\x65\x12\x01\x08\x00\x00\x00stuvwxyz"

static struct module *connected(const char *model, struct cable cable)
{
    struct module *module = bench_module(model);
    module_connect(module, cable);
    return module;
}

static void send_many(struct module *module, size_t count, uint8_t byte)
{
    struct buffer bytes = {0};
    buffer_extend(&bytes, count, byte);
    module_receive(module, buffer_bytes(&bytes));
    buffer_free(&bytes);
}

static void each_byte_takes_ten_bits(void **state)
{
    struct module *module = connected(GU_D, (struct cable){38400});
    module_receive(module, LITERAL("Hello"));
    module_run(module, 1301);
    assert_text(module, "Hell\n");
    module_run(module, 1302);
    assert_text(module, "Hello\n");

    send_many(module, 38400 - 5, 0x00);
    module_settle(module);
    assert_int_equal(module_time(module), MS(10000));
    module_free(module);
}

static void replies_cross_while_the_host_sends(void **state)
{
    struct module *module = connected(GU_D, (struct cable){9600});
    module_receive(module, LITERAL(READ_AUTOSTART "abcd"));
    module_run(module, 5208 + 4165);
    assert_replies(module, LITERAL("\x28\x65\x04"));
    module_settle(module);
    assert_replies(module, LITERAL("\x00"));
    assert_text(module, "abcd\n");
    assert_int_equal(module_time(module), 9375);
    module_free(module);
}

static void the_busy_line_stops_the_host_where_the_data_sheet_says(void **state)
{
    static const struct {
        const char *model;
        size_t accepted; /* during the wait */
        int64_t wait;
    } cases[] = {{GU_7000, 1, MS(500)}, {GU_D, 1, MS(500)}, {GT_CP, 2047 - 62, MS(470)}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct module *module = connected(cases[i].model, (struct cable){115200});
        module_receive(module, LITERAL(WAIT_ONE_UNIT));
        send_many(module, cases[i].accepted + 1152, 0x00);
        module_run(module, MS(400));
        assert_true(module_is_busy(module));
        assert_int_equal(module_unsent(module), 1152);
        module_settle(module);
        assert_false(module_is_busy(module));
        assert_int_equal(module_time(module), 434 + cases[i].wait + MS(100));
        assert_remark(module, NULL);
        module_free(module);
    }
}

static void without_the_busy_line_a_full_buffer_loses_bytes(void **state)
{
    static const struct {
        const char *model, *remark;
        size_t lost;
    } cases[] = {
        {GU_D,
         "byte 65 on the line, at 0.006s: 2940 bytes are lost, because the receive buffer of "
         "60 bytes is full",
         2940},
        {GU_7000, "byte 257 on the line, at 0.022s: 2748 bytes", 2748},
        {GT_CP, "byte 2052 on the line, at 0.178s: 953 bytes", 953},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct module *module = connected(cases[i].model, (struct cable){115200, true});
        module_receive(module, LITERAL(WAIT_ONE_UNIT));
        send_many(module, 3000, 0x00);
        module_settle(module);
        assert_int_equal(module_lost_bytes(module), cases[i].lost);
        assert_remark(module, cases[i].remark);
        module_free(module);
    }
}

/* A query of 5 bytes gets 18 back, so 100 of them take as long as 5 + 1800 bytes. */
static void a_full_transmit_buffer_pauses_the_module(void **state)
{
    struct module *module = connected(GU_D, (struct cable){9600});
    for (int i = 0; i < 100; i++)
        module_receive(module, LITERAL("\x1F\x28\x65\x40\x30"));
    module_run(module, MS(1000));
    assert_in_range(module_unsent(module), 200, 230);
    module_settle(module);
    assert_int_equal(module_time(module), 5208 + MS(1875));
    module_free(module);
}

static void a_macro_that_floods_the_line_still_settles(void **state)
{
    struct module *module = connected(GU_D, (struct cable){4800});
    bench_send(module, LITERAL("\x1F\x3A\x50\x00" TIMES_16("\x1F\x28\x70\x20\x00") /* read a port */
                               "\x1F\x5E\x00\x00\x00"));
    assert_remark(module, NULL);
    assert_in_range(module_time(module), MS(185 + 133), MS(1000));
    module_free(module);
}

static void bytes_given_at_once_are_lost_only_while_the_module_waits(void **state)
{
    struct module *module = bench_module(GU_D);
    module_set_receive_buffer(module, 4);
    bench_send(module, LITERAL("0123456789" WAIT_ONE_UNIT "abcdefg"));
    assert_text(module, "0123456789abcd\n");
    assert_remark(module, "byte 19 on the line, at 0.000s: 3 bytes are lost");
    module_free(module);
}

static void a_module_that_writes_its_flash_reads_nothing(void **state)
{
    struct module *module = bench_module(GU_D);
    module_set_delays(module, (struct delays){MS(100), .write_us_per_kb = MS(128)});
    bench_send(module, LITERAL(SETUP_BEGIN));
    module_receive(module, LITERAL(STORE_MACRO));
    module_run(module, MS(101) - 1);
    assert_true(module_is_busy(module));
    module_receive(module, LITERAL(READ_AUTOSTART));
    assert_remark(module, "byte 23 on the line, at 0.101s: 5 bytes are lost, because the module is "
                          "writing its flash");
    module_run(module, MS(101));
    assert_false(module_is_busy(module));
    bench_send(module, LITERAL(READ_AUTOSTART));
    assert_replies(module, LITERAL("\x28\x65\x01\x00\x28\x65\x04\x00"));
    module_free(module);
}

static void a_gt_cp_writes_macros_when_setup_mode_ends(void **state)
{
    struct module *module = bench_module(GT_CP);
    module_set_delays(module, (struct delays){MS(100), .restart_us = MS(30)});
    bench_send(module, LITERAL(SETUP_BEGIN STORE_MACRO));
    assert_int_equal(module_time(module), 0);
    bench_send(module, LITERAL(SETUP_END));
    assert_int_equal(module_time(module), MS(130));
    module_free(module);
}

static void an_lc070_answers_when_its_write_is_over(void **state)
{
    struct module *module = bench_module(LC070);
    module_set_delays(module, (struct delays){MS(100)});
    module_receive(module, LITERAL("\x1A\xA0\x1A\xA6" TIMES_256("c")));
    module_run(module, MS(100) - 1);
    assert_replies(module, LITERAL(""));
    module_run(module, MS(100));
    assert_replies(module, LITERAL("\xA6"));
    module_free(module);
}

/* Returns the state file of a module whose power failed at `time`, 100 ms being a write's end. */
static struct buffer state_after_cut(const char *model, struct bytes sent, int64_t time,
                                     uint64_t seed)
{
    struct buffer state = {0};
    struct module *module = bench_module(model);
    module_set_delays(module, (struct delays){MS(100)});
    module_receive(module, sent);
    module_run(module, time);
    assert_remark(module, NULL);
    module_cut_power(module, seed);
    module = bench_reload(module);
    module_save(module, &state);
    module_free(module);
    return state;
}

static void a_power_cut_tears_a_write_of_every_kind(void **state)
{
#define STORE_PICTURES SETUP_BEGIN "\x1F\x28\x65\x10\x00\x00\x00\x00\x01\x00" TIMES_256("p")
    static const struct {
        const char *model;
        struct bytes sent;
        bool is_lost_whole;
    } cases[] = {
        {GU_D, WIRE(STORE_PICTURES)},
        {GU_39XX, WIRE(STORE_PICTURES)},
        {GT_CP, WIRE(STORE_PICTURES)},
        {LC070, WIRE("\x1A\xA0\x1A\xA3\x00\x00\x01\x00" TIMES_256("j"))},
        {GU_D, WIRE(SETUP_BEGIN STORE_MACRO)},
        {GT_CP, WIRE(SETUP_BEGIN STORE_MACRO SETUP_END)},
        {GU_D, WIRE(SETUP_BEGIN "\x1F\x28\x65\x03\x13\x01"), true},
        {GU_39XX, WIRE("\x1B\x26\x01\x41\x41\x05vwxyz" SETUP_BEGIN "\x1F\x28\x65\x11\x01"), true},
        {LC070, WIRE("\x1A\xA0\x1A\xA6" TIMES_256("c")), true},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct buffer states[] = {
            state_after_cut(cases[i].model, cases[i].sent, MS(100), 1),
            state_after_cut(cases[i].model, cases[i].sent, MS(100), 2),
            state_after_cut(cases[i].model, cases[i].sent, MS(50), 1),
            state_after_cut(cases[i].model, cases[i].sent, MS(50), 1),
            state_after_cut(cases[i].model, cases[i].sent, MS(50), 2),
        };
        const bool expected[] = {true, false, true, cases[i].is_lost_whole};
        for (size_t j = 0; j < COUNT_OF(expected); j++) /* each state, against the next */
            assert_int_equal(bytes_equal(buffer_bytes(&states[j]), buffer_bytes(&states[j + 1])),
                             expected[j]);
        for (size_t j = 0; j < COUNT_OF(states); j++)
            buffer_free(&states[j]);
    }
}

static void a_torn_block_ends_in_erased_flash_and_spares_the_others(void **state)
{
#define FROM2_COMMAND(code, block) "\x1F\x28\x65" code "\x04\x00\x00\x10\x00\x00" block
    struct module *module = bench_module(GT_CP);
    module_set_delays(module, (struct delays){MS(100)});
    bench_send(module, LITERAL(FROM2_COMMAND("\x18", "\x00") "keep"));
    module_receive(module, LITERAL(FROM2_COMMAND("\x18", "\x02") "torn"));
    module_run(module, MS(150));
    module_cut_power(module, 1); /* 0.618 of the way */
    bench_send(module, LITERAL(FROM2_COMMAND("\x28", "\x00") FROM2_COMMAND("\x28", "\x02")));
    assert_replies(module, LITERAL("\x28\x65\x28keep\x28\x65\x28to\xFF\xFF"));
    module_free(module);
}

static void a_gu_3900b_changes_its_rate_until_it_restarts(void **state)
{
    struct module *module = connected(GU_3900B, (struct cable){9600});
    bench_send(module, LITERAL("\x1F\x28\x69\x10\x06\x01"));
    assert_int_equal(module_serial_line(module).parity, PARITY_EVEN);
    send_many(module, 11520, 0x00);
    module_settle(module);
    assert_int_equal(module_time(module), 6250 + MS(1000));

    bench_send(module, LITERAL("\x1B\x40\x1F\x28\x69\x10\x00\x00\x1B\x40"));
    assert_int_equal(module_serial_line(module).baud, 19200);
    bench_send(module, LITERAL(SETUP_BEGIN SETUP_END));
    assert_int_equal(module_serial_line(module).baud, 0);
    module_free(module);
}

static void send_packet(struct module *module, int address, struct bytes data)
{
    struct buffer wire = {0};
    packets_wrap(&wire, address, data);
    bench_send(module, buffer_bytes(&wire));
    buffer_free(&wire);
}

/* DS-1600-0008 4.6.2, 6.1.1 */
static void switches_50_and_51_give_an_address_and_acknowledgements(void **state)
{
    struct module *module = bench_module(GU_3900B);
    module_set_address(module, 0);
    send_packet(module, 0, LITERAL(SETUP_BEGIN "\x1F\x28\x65\x03\x33\x01" SETUP_END));
    assert_replies(module, LITERAL("\x28\x65\x01\x00"));
    send_packet(module, BROADCAST_ADDRESS,
                LITERAL(SETUP_BEGIN "\x1F\x28\x65\x03\x32\xE7" SETUP_END));
    assert_replies(module, LITERAL("\x06\x28\x65\x01\x00"));

    send_packet(module, 0x00, LITERAL("a"));
    send_packet(module, BROADCAST_ADDRESS, LITERAL("b"));
    bench_send(module, LITERAL("\x02\xE0\x01"
                               "c"
                               "\x03\x00"));
    assert_replies(module, LITERAL(""));
    send_packet(module, 0xE0, LITERAL("d"));
    assert_replies(module, LITERAL("\x06"));
    assert_text(module, "bd\n");
    module_free(module);
}

static void an_acknowledgement_overtakes_a_reply(void **state)
{
    struct module *module = connected(GU_3900B, (struct cable){38400});
    bench_send(module, LITERAL(SETUP_BEGIN "\x1F\x28\x65\x03\x33\x01" SETUP_END));
    assert_replies(module, LITERAL("\x28\x65\x01\x00"));
    module_set_address(module, 0xFE);
    struct buffer wire = {0};
    packets_wrap(&wire, 0xFE, LITERAL("\x1F\x28\x65\x40\x11"));
    packets_wrap(&wire, 0xFE, LITERAL("\0"));
    bench_send(module, buffer_bytes(&wire));
    assert_replies(module, LITERAL("\x06\x28\x65\x40MUL\x06TILINGUAL   "));
    buffer_free(&wire);
    module_free(module);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_byte_takes_ten_bits),
        cmocka_unit_test(replies_cross_while_the_host_sends),
        cmocka_unit_test(the_busy_line_stops_the_host_where_the_data_sheet_says),
        cmocka_unit_test(without_the_busy_line_a_full_buffer_loses_bytes),
        cmocka_unit_test(a_full_transmit_buffer_pauses_the_module),
        cmocka_unit_test(a_macro_that_floods_the_line_still_settles),
        cmocka_unit_test(bytes_given_at_once_are_lost_only_while_the_module_waits),
        cmocka_unit_test(a_module_that_writes_its_flash_reads_nothing),
        cmocka_unit_test(a_gt_cp_writes_macros_when_setup_mode_ends),
        cmocka_unit_test(an_lc070_answers_when_its_write_is_over),
        cmocka_unit_test(a_power_cut_tears_a_write_of_every_kind),
        cmocka_unit_test(a_torn_block_ends_in_erased_flash_and_spares_the_others),
        cmocka_unit_test(a_gu_3900b_changes_its_rate_until_it_restarts),
        cmocka_unit_test(switches_50_and_51_give_an_address_and_acknowledgements),
        cmocka_unit_test(an_acknowledgement_overtakes_a_reply),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
