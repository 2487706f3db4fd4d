/* Writing a GU-79xx's FROM over a line that goes wrong. The module has its 12-byte buffer, is slow
 * to write, and the adapter does not obey the busy line by itself. */
#include "flasher/job.h"
#include "lib/target/rewrite.h"
#include "runtime/emulator/core/engine.h"
#include "runtime/emulator/module.h"
#include "tests/support/random.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

enum { BAUD = 38400, BANKS = 2, FIRST_DATA_BYTE = 25 };

struct cord {
    struct transport transport;
    struct module *module;
    enum { WIRED, NEVER_BUSY, ALWAYS_BUSY, INVERTED } busy_line;
    size_t flipped, dropped; /* the offset of a byte that is damaged or lost; 0 for none */
    size_t more_dropped;     /* how many are lost right after that one */
    struct buffer sent;
};

static int64_t cord_now(struct transport *self)
{
    return module_time(((struct cord *)self)->module);
}

static void cord_sleep(struct transport *self, int64_t duration)
{
    module_run(((struct cord *)self)->module, cord_now(self) + duration);
}

static bool cord_write(struct transport *self, struct bytes bytes, int64_t deadline,
                       struct error *error)
{
    struct cord *cord = (struct cord *)self;
    for (size_t i = 0; i < bytes.size; i++) {
        const size_t offset = cord->sent.size;
        const uint8_t byte = bytes.data[i] ^ (offset > 0 && offset == cord->flipped);
        buffer_put(&cord->sent, bytes.data[i]);
        if (cord->dropped == 0 || offset < cord->dropped ||
            offset > cord->dropped + cord->more_dropped)
            module_receive(cord->module, (struct bytes){&byte, 1});
    }
    cord_sleep(self, line_time(&(struct line){BAUD}, bytes.size));
    return true;
}

/* A GU-79xx has no output. */
static bool cord_read(struct transport *self, struct buffer *input, int64_t deadline,
                      struct error *error)
{
    module_run(((struct cord *)self)->module, deadline);
    return true;
}

static bool cord_read_busy(struct transport *self, bool *busy, struct error *error)
{
    const struct cord *cord = (struct cord *)self;
    *busy = cord->busy_line == ALWAYS_BUSY ||
            (cord->busy_line != NEVER_BUSY &&
             module_is_busy(cord->module) != (cord->busy_line == INVERTED));
    return true;
}

static struct image image_of(uint64_t seed)
{
    struct random random = {seed};
    struct image image = {.model = *model_named("GU140X32F-7903")};
    for (int32_t bank = 0; bank < BANKS; bank++) {
        struct block block = {.memory = MEMORY_FROM, .address = bank * FROM_BANK_SIZE};
        for (int i = random_between(&random, 1000, FROM_BANK_SIZE); i > 0; i--)
            buffer_put(&block.data, (uint8_t)random_between(&random, 0, 255));
        APPEND(&image.blocks, block);
    }
    return image;
}

/* Returns the run's status. The caller calls cord_free. */
static enum status flash_over(struct cord *cord, const struct image *image, struct bytes earlier)
{
    cord->transport = (struct transport){cord_write, cord_read,  cord_read_busy,
                                         cord_now,   cord_sleep, .write_limit = 128};
    cord->module = module_create(&image->model);
    module_receive(cord->module, earlier);
    module_settle(cord->module);
    module_set_receive_buffer(cord->module, 12);
    module_set_delays(cord->module, (struct delays){.write_us = 3000000, .restart_us = 100000});
    struct connection connection = {&cord->transport, &image->model, BAUD, NO_ADDRESS, 1000000};
    struct error error;
    const bool ok = flash(&connection, (struct update_request){image}, NULL, &error);
    connection_free(&connection);
    return ok ? STATUS_DONE : error.status;
}

static void cord_free(struct cord *cord)
{
    module_free(cord->module);
    buffer_free(&cord->sent);
}

static int entries_in(const struct cord *cord)
{
    int count = 0;
    size_t matched = 0;
    struct bytes rest = buffer_bytes(&cord->sent);
    for (size_t end; (end = rewrite_find_entry(&cord->module->model, rest, &matched)); count++)
        rest = bytes_from(rest, end);
    return count;
}

static bool holds(const struct cord *cord, const struct image *image)
{
    bool is_same = true;
    FOR_EACH (const struct block, block, &image->blocks) {
        uint8_t held[FROM_BANK_SIZE];
        storage_read(&cord->module->storage, MEMORY_FROM, (size_t)block->address, held,
                     block->data.size);
        is_same &= memcmp(held, block->data.data, block->data.size) == 0;
    }
    return is_same;
}

static void a_slow_module_gets_every_bank_and_loses_nothing(void **state)
{
    struct image image = image_of(1);
    struct cord cord = {0};
    assert_int_equal(flash_over(&cord, &image, (struct bytes){0}), STATUS_DONE);
    assert_true(holds(&cord, &image));
    assert_int_equal(entries_in(&cord), BANKS);
    assert_int_equal(module_lost_bytes(cord.module), 0);
    /* For each bank, the module ignores only the query, which it takes as two commands, and objects
     * only to the sum that is wrong on purpose. */
    static const char *const expected[] = {"command 1F 28 65", "command 04", "h, not 80"};
    size_t remarks = 0;
    for (const struct remark *remark; (remark = module_remark(cord.module, remarks)); remarks++)
        assert_non_null(strstr(remark->text, expected[remarks % COUNT_OF(expected)]));
    assert_int_equal(remarks, COUNT_OF(expected) * BANKS);
    cord_free(&cord);
    image_free(&image);
}

static void assert_never_enters(struct cord cord, struct bytes earlier)
{
    struct image image = image_of(1);
    assert_int_equal(flash_over(&cord, &image, earlier), STATUS_NO_ANSWER);
    assert_int_equal(entries_in(&cord), 0);
    cord_free(&cord);
    image_free(&image);
}

static void the_mode_is_not_entered_without_a_working_busy_line(void **state)
{
    assert_never_enters((struct cord){.busy_line = NEVER_BUSY}, (struct bytes){0});
    assert_never_enters((struct cord){.busy_line = ALWAYS_BUSY}, (struct bytes){0});
    assert_never_enters((struct cord){.busy_line = INVERTED}, (struct bytes){0});
}

/* There the next bank's data would be out of step, and be read as commands. */
static void no_bank_goes_to_a_module_that_was_left_inside_one(void **state)
{
    assert_never_enters((struct cord){0}, bytes_of_string("\x1C\x7C\x4D\xD0MODEIN\x42\xBD\x01..."));
}

static void a_damaged_or_lost_byte_stops_the_run_at_its_bank(void **state)
{
    const char *asked = getenv("SEEDS");
    for (uint64_t seed = 1; seed <= (asked ? strtoull(asked, NULL, 10) : 6); seed++) {
        struct random random = {seed};
        struct image image = image_of(seed);
        const size_t at = FIRST_DATA_BYTE + (size_t)random_between(&random, 0, 999);
        struct cord cord = seed % 2 ? (struct cord){.flipped = at} : (struct cord){.dropped = at};
        assert_int_equal(flash_over(&cord, &image, (struct bytes){0}), STATUS_NOT_VERIFIED);
        assert_int_equal(entries_in(&cord), 1);
        cord_free(&cord);
        image_free(&image);
    }
}

static void assert_not_verified(struct cord cord)
{
    struct image image = image_of(1);
    memset(image.blocks.items[0].data.data, 'A', image.blocks.items[0].data.size);
    assert_int_equal(flash_over(&cord, &image, (struct bytes){0}), STATUS_NOT_VERIFIED);
    assert_int_equal(entries_in(&cord), 1);
    cord_free(&cord);
    image_free(&image);
}

/* The module takes one sum for data after a loss of up to 7 bytes, both after one of up to 14, and
 * then the command that leaves the mode. */
static void a_loss_of_any_length_is_noticed(void **state)
{
    static const size_t lengths[] = {7, 8, 14, 15};
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        assert_not_verified(
            (struct cord){.dropped = FIRST_DATA_BYTE, .more_dropped = lengths[i] - 1});
}

/* The bank is then shown as text, and so is its sum. */
static void a_module_that_missed_the_entry_has_not_verified_anything(void **state)
{
    assert_not_verified((struct cord){.flipped = FIRST_DATA_BYTE - 5});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_slow_module_gets_every_bank_and_loses_nothing),
        cmocka_unit_test(the_mode_is_not_entered_without_a_working_busy_line),
        cmocka_unit_test(no_bank_goes_to_a_module_that_was_left_inside_one),
        cmocka_unit_test(a_damaged_or_lost_byte_stops_the_run_at_its_bank),
        cmocka_unit_test(a_loss_of_any_length_is_noticed),
        cmocka_unit_test(a_module_that_missed_the_entry_has_not_verified_anything),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
