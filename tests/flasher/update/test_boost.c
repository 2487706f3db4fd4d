/* A GU-3900B's line: raising its baud rate for the flash, finding it at the usual one afterwards,
 * and its acknowledgements. */
#include "flasher/protocol/addressing.h"
#include "tests/flasher/update/rig.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <unistd.h>

enum { BLOCK_SIZE = 64 << 10, USUAL_BAUD = 38400 };

static struct image one_block(void)
{
    struct image image = {.model = *model_named("GU256X64D-3900B")};
    struct block block = {MEMORY_FROM, BLOCK_SIZE};
    random_append(&(struct random){1}, &block.data, BLOCK_SIZE);
    APPEND(&image.blocks, block);
    return image;
}

static void assert_usual_rate(const struct rig *rig)
{
    const int changed = module_serial_line(rig->module).baud;
    assert_int_equal(changed != 0 ? changed : rig->device.baud, USUAL_BAUD);
    assert_int_equal(rig->host.baud, USUAL_BAUD);
}

/* Returns the time on the rig's clock. */
static int64_t assert_flashes(struct rig *rig, struct update_request request)
{
    const struct error error = rig_flash(rig, request);
    if (error.status != STATUS_DONE)
        fail_test("%s", error.message);
    assert_true(rig_compare(rig, request.image).whole);
    assert_usual_rate(rig);
    return rig->transport.now(&rig->transport);
}

/* The block alone is 17.07 s at 38,400 baud, and 5.69 s at 115,200. */
static void the_line_is_raised_unless_the_usual_rate_is_asked_for(void **state)
{
    struct image image = one_block();
    struct rig fast = rig_make(&image, false), slow = rig_make(&image, false);
    assert_in_range(assert_flashes(&fast, (struct update_request){&image}), 5690000, 7000000);
    assert_in_range(
        assert_flashes(&slow, (struct update_request){&image, .flash_baud = USUAL_BAUD}), 17070000,
        18400000);
    rig_free(&fast);
    rig_free(&slow);
    image_free(&image);
}

static void a_module_that_ignores_the_request_is_flashed_at_the_usual_rate(void **state)
{
    struct image image = one_block();
    struct rig rig = rig_make(&image, false);
    module_take_reading(rig.module, READING_RATE_FIXED_IN_SETUP);
    assert_true(assert_flashes(&rig, (struct update_request){&image}) > 17070000);
    rig_free(&rig);
    image_free(&image);
}

/* The fault strikes in the middle of the block, each of the first `count` times that it is
 * written, and the run fails. The second run has no record of the first. */
static void try_fault(enum fault_kind kind, size_t count, int rate_afterwards)
{
    struct image image = one_block();
    /* Ctrl-C during the last write would stop nothing. */
    APPEND(&image.blocks, (struct block){MEMORY_FROM, 2 * BLOCK_SIZE, buffer_copy(BYTES(1, 2))});
    struct rig rig = rig_make(&image, false);
    for (size_t i = 0; i < count; i++)
        APPEND(&rig.faults, (struct fault){kind, i * BLOCK_SIZE + BLOCK_SIZE / 2, (int)i});
    unlink(RIG_RECORD);
    const struct error error = rig_flash(&rig, (struct update_request){&image});
    assert_int_not_equal(error.status, STATUS_DONE);
    assert_int_equal(rig.run.faults_met, count);
    const int changed = module_serial_line(rig.module).baud;
    assert_int_equal(changed != 0 ? changed : USUAL_BAUD, rate_afterwards);
    unlink(RIG_RECORD);
    assert_flashes(&rig, (struct update_request){&image});
    rig_free(&rig);
    image_free(&image);
}

static void ctrl_c_and_a_failure_put_the_rate_back(void **state)
{
    try_fault(FAULT_INTERRUPT, 1, USUAL_BAUD);
    try_fault(FAULT_FLIP, 2, USUAL_BAUD);
}

static void the_module_is_found_after_a_power_cut_or_a_killed_run(void **state)
{
    try_fault(FAULT_POWER_LOSS, 1, USUAL_BAUD);
    try_fault(FAULT_KILL, 1, 115200);
    try_fault(FAULT_UNPLUG, 1, 115200);
}

static struct error flash_in_packets(size_t flipped_byte)
{
    struct image image = {.model = *model_named("GU256X64D-3900B")};
    add_switch(&image, SWITCH_ACKNOWLEDGE_PACKETS, 1);
    struct rig rig = rig_make(&image, true);
    module_set_address(rig.module, 3);
    rig.host = (struct line){USUAL_BAUD};
    APPEND(&rig.faults, (struct fault){FAULT_FLIP, flipped_byte});

    struct connection connection = {&rig.transport, &image.model, USUAL_BAUD, 3,
                                    .timeout = RIG_TIMEOUT_US};
    struct performer performer = performer_start(&connection);
    struct step text = {STEP_LIVE, .send = buffer_copy(bytes_of_string("A line of some letters"))};
    struct error error = {0};
    assert_true(addressing_read(&connection, &error));
    performer_step(&performer, &text, &error);
    step_free(&text);
    connection_free(&connection);
    rig_free(&rig);
    image_free(&image);
    return error;
}

/* The query for the switch is the first 10 bytes, and the text's packet the next 27. */
static void a_packet_that_is_not_acknowledged_is_a_failure(void **state)
{
    assert_int_equal(flash_in_packets(1000).status, STATUS_DONE);
    const struct error error = flash_in_packets(20);
    assert_error(&error, STATUS_NO_ANSWER, "acknowledges 0 of 1 packets");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(the_line_is_raised_unless_the_usual_rate_is_asked_for),
        SCRATCH_TEST(a_module_that_ignores_the_request_is_flashed_at_the_usual_rate),
        SCRATCH_TEST(ctrl_c_and_a_failure_put_the_rate_back),
        SCRATCH_TEST(the_module_is_found_after_a_power_cut_or_a_killed_run),
        SCRATCH_TEST(a_packet_that_is_not_acknowledged_is_a_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
