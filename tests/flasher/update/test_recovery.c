/* Connecting, writing less and stopping, one case at a time. test_faults.c mixes them at random. */
#include "flasher/job.h"
#include "flasher/update/recover.h"
#include "lib/support/file.h"
#include "runtime/emulator/core/engine.h"
#include "tests/flasher/update/rig.h"
#include "tests/support/scratch.h"
#include "tests/support/test.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define GU_D "GU256X64C-D903M"
#define GU_39XX "GU256X64D-3900"
#define GT_CP "GT480X272A-C903PA"
#define LC070 "LC070LA1NB"

#define ENTER "1F 28 65 01 49 4E "
#define LEAVE "1F 28 65 02 4F 55 54"

/* The images have a first block of 4,096 bytes, and three of 1,000. */
enum { FIRST_BLOCK = 4096, SMALL_BLOCK = 1000, ALL_BLOCKS = FIRST_BLOCK + 3 * SMALL_BLOCK };
enum { IN_THIRD_BLOCK = FIRST_BLOCK + SMALL_BLOCK + SMALL_BLOCK / 2 };

struct bench {
    struct image old, new;
    struct rig rig;
    struct transport plain; /* the rig's own functions, where a test has replaced one */
};

static struct bench bench_for(const char *model, bool holds_old)
{
    struct bench bench = {rig_image(model, 1, 1), rig_image(model, 1, 2)};
    if (bench.old.macros.count > 0) {
        add_switch(&bench.old, SWITCH_AUTOSTART, 1);
        add_switch(&bench.new, SWITCH_AUTOSTART, 1);
    }
    bench.rig = rig_make(&bench.old, holds_old);
    bench.plain = bench.rig.transport;
    unlink(RIG_RECORD);
    return bench;
}

static void bench_free(struct bench *bench)
{
    rig_free(&bench->rig);
    image_free(&bench->old);
    image_free(&bench->new);
}

/* Returns how many bytes it took. */
static size_t flash_exactly(struct bench *bench, struct update_request request)
{
    request.image = request.image ? request.image : &bench->new;
    const struct error error = rig_flash(&bench->rig, request);
    assert_string_equal(error.message, "");
    assert_true(rig_compare(&bench->rig, request.image).whole);
    return bench->rig.run.sent.size;
}

static size_t flash_new(struct bench *bench)
{
    return flash_exactly(bench, (struct update_request){0});
}

static size_t flash_since_old(struct bench *bench)
{
    return flash_exactly(bench, (struct update_request){.since = &bench->old});
}

static struct error break_off(struct bench *bench, enum fault_kind kind, size_t at)
{
    APPEND(&bench->rig.faults, (struct fault){kind, at});
    const struct error error = rig_flash(&bench->rig, (struct update_request){&bench->new});
    assert_int_not_equal(error.status, STATUS_DONE);
    return error;
}

static void tell_module(struct bench *bench, const char *hex)
{
    struct buffer bytes = from_hex(hex);
    module_receive(bench->rig.module, buffer_bytes(&bytes));
    module_run(bench->rig.module, module_time(bench->rig.module) + 1000000);
    buffer_free(&bytes);
}

/* Returns the offset just past the first such bytes that the last run sent, or 0. */
static size_t sent_at(const struct bench *bench, const char *hex)
{
    struct buffer bytes = from_hex(hex);
    const size_t end =
        reply_end((struct reply){buffer_bytes(&bytes)}, buffer_bytes(&bench->rig.run.sent));
    buffer_free(&bytes);
    return end;
}

static const char *const models[] = {GU_D, GU_39XX, GT_CP, LC070};

static void only_what_changed_is_sent(void **state)
{
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        struct bench bench = bench_for(models[i], true);
        assert_in_range(flash_exactly(&bench, (struct update_request){&bench.old, &bench.old}), 1,
                        200);
        assert_int_equal(sent_at(&bench, "1F 28 65 03"), 0);
        assert_in_range(flash_since_old(&bench), SMALL_BLOCK, SMALL_BLOCK + 500);
        bench_free(&bench);
    }
}

static void a_module_that_holds_something_else_is_written_in_full(void **state)
{
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        struct bench bench = bench_for(models[i], true);
        struct image claimed = rig_image(models[i], 1, 3);
        assert_true(flash_exactly(&bench, (struct update_request){.since = &claimed}) > ALL_BLOCKS);
        image_free(&claimed);
        bench_free(&bench);
    }
}

static void leftovers_spoil_the_sums_unless_they_were_there_when_we_flashed(void **state)
{
    struct bench bench = bench_for(GU_D, true);
    tell_module(&bench, ENTER "1F 28 65 10 00 F0 00 01 00 00 55 " LEAVE);
    assert_true(flash_since_old(&bench) > ALL_BLOCKS);
    assert_true(flash_new(&bench) > ALL_BLOCKS);
    assert_true(flash_exactly(&bench, (struct update_request){&bench.old, &bench.new}) <
                FIRST_BLOCK);
    bench_free(&bench);
}

static void a_damaged_sum_does_not_hide_a_damaged_block(void **state)
{
    struct bench clean = bench_for(GU_D, false);
    flash_new(&clean);
    const struct buffer *sent = &clean.rig.run.sent;
    const uint8_t *query = memmem(sent->data, sent->size, "\x1F\x28\x65\x40\x20", 5);
    assert_non_null(query);

    struct bench bench = bench_for(GU_D, false);
    APPEND(&bench.rig.faults, (struct fault){FAULT_FLIPPED_REPLY, (size_t)(query - sent->data), 1});
    APPEND(&bench.rig.faults, (struct fault){FAULT_FLIP, IN_THIRD_BLOCK, 6});
    const struct error error = rig_flash(&bench.rig, (struct update_request){&bench.new});
    assert_true(error.status != STATUS_DONE || rig_compare(&bench.rig, &bench.new).whole);
    bench_free(&clean);
    bench_free(&bench);
}

static struct bench *bench_of(struct transport *transport)
{
    return (struct bench *)((char *)transport - offsetof(struct bench, rig.transport));
}

/* Status 21h gives another sum than the one that we expect. */
static bool write_with_odd_sums(struct transport *self, struct bytes bytes, int64_t deadline,
                                struct error *error)
{
    const bool asks = bytes_start_with(bytes, BYTES(0x1F, 0x28, 0x65, 0x40, 0x21));
    const struct bytes other = BYTES(0x1F, 0x28, 0x65, 0x40, 0x02);
    return bench_of(self)->plain.write(self, asks ? other : bytes, deadline, error);
}

static void a_backup_without_usable_sums_saves_only_the_pictures_at_risk(void **state)
{
    struct bench bench = bench_for(GT_CP, true);
    bench.rig.transport.write = write_with_odd_sums;
    assert_true(flash_exactly(&bench, (struct update_request){.backup = "backup"}) <
                2 * (size_t)ALL_BLOCKS);
    struct image backup;
    struct error error;
    assert_true(image_load("backup", &backup, &error));
    assert_int_equal(rig_flash(&bench.rig, (struct update_request){&backup}).status, STATUS_DONE);
    assert_true(rig_compare(&bench.rig, &bench.old).readable);
    image_free(&backup);
    bench_free(&bench);
}

/* Status 20h sums another place than the one that we take it to. */
static bool write_with_other_sums(struct transport *self, struct bytes bytes, int64_t deadline,
                                  struct error *error)
{
    const bool asks = bytes_start_with(bytes, BYTES(0x1F, 0x28, 0x65, 0x40, 0x20));
    const struct bytes elsewhere = BYTES(0x1F, 0x28, 0x65, 0x40, 0x20, 0x07, 0x01);
    return bench_of(self)->plain.write(self, asks ? elsewhere : bytes, deadline, error);
}

static void sums_that_no_write_changes_do_not_vouch_for_the_old_image(void **state)
{
    struct bench bench = bench_for(GU_D, false);
    storage_put(&bench.rig.module->storage, MEMORY_FROM, 0x70000, BYTES(0x55));
    bench.rig.transport.write = write_with_other_sums;
    assert_int_equal(rig_flash(&bench.rig, (struct update_request){&bench.old}).status,
                     STATUS_DONE);
    storage_write(&bench.rig.module->storage, MEMORY_FROM, 0, BYTES(0xFF));
    assert_int_equal(rig_flash(&bench.rig, (struct update_request){&bench.new, &bench.old}).status,
                     STATUS_DONE);
    assert_true(bench.rig.run.sent.size > ALL_BLOCKS);
    bench_free(&bench);
}

static bool write_without_sums(struct transport *self, struct bytes bytes, int64_t deadline,
                               struct error *error)
{
    const bool asks = bytes_start_with(bytes, BYTES(0x1F, 0x28, 0x65, 0x40, 0x20)) ||
                      bytes_start_with(bytes, BYTES(0x1F, 0x28, 0x65, 0x40, 0x21));
    return asks || bench_of(self)->plain.write(self, bytes, deadline, error);
}

static void a_module_that_gives_no_checksums_is_flashed_without_them(void **state)
{
    for (size_t i = 0; i < 3; i++) {
        struct bench bench = bench_for(models[i], true);
        bench.rig.transport.write = write_without_sums;
        flash_exactly(&bench, (struct update_request){.verify = VERIFY_NONE});
        flash_exactly(&bench, (struct update_request){&bench.old, .backup = "backup"});
        /* Only a GT-CP has another way to confirm the old image. */
        assert_int_equal(flash_since_old(&bench) > ALL_BLOCKS, i < 2);
        bench_free(&bench);
    }
}

/* The query after the write completes it, so the module answers the ping that follows. */
static void a_macro_that_lost_bytes_is_written_again(void **state)
{
    struct bench bench = bench_for(GU_D, false);
    flash_new(&bench);
    const size_t text = sent_at(&bench, "4D 61 63 72 6F");
    rig_free(&bench.rig);
    bench.rig = rig_make(&bench.old, false);
    APPEND(&bench.rig.faults, (struct fault){FAULT_DROP, text, 5});
    flash_new(&bench);
    bench_free(&bench);
}

static void a_power_cut_in_a_write_tears_its_block(void **state)
{
    struct bench bench = bench_for(GT_CP, false);
    bench.new.blocks.count = 1;
    const struct error error = break_off(&bench, FAULT_TORN_WRITE, FIRST_BLOCK / 2);
    assert_error(&error, STATUS_NOT_VERIFIED, "the module holds FF");
    assert_false(rig_compare(&bench.rig, &bench.new).blocks);
    bench.new.blocks.count = bench.old.blocks.count;
    flash_new(&bench);
    bench_free(&bench);
}

/* The second block keeps what it has, whatever is written. */
static bool write_to_worn_flash(struct transport *self, struct bytes bytes, int64_t deadline,
                                struct error *error)
{
    struct bench *bench = bench_of(self);
    const struct block *worn = &bench->old.blocks.items[1];
    storage_put(&bench->rig.module->storage, worn->memory, (size_t)worn->address,
                buffer_bytes(&worn->data));
    return bench->plain.write(self, bytes, deadline, error);
}

static void sums_that_were_right_for_the_old_image_must_be_right_for_the_new(void **state)
{
    struct bench bench = bench_for(GU_D, true);
    bench.rig.transport.write = write_to_worn_flash;
    const struct error error =
        rig_flash(&bench.rig, (struct update_request){&bench.new, &bench.old});
    assert_error(&error, STATUS_NOT_VERIFIED, "the checksums are wrong after two writes");
    assert_int_equal(rig_switch(&bench.rig, SWITCH_AUTOSTART), 0);
    bench_free(&bench);
}

/* Writing the second block also spoils the first, as a write with a damaged address would. */
static bool write_astray(struct transport *self, struct bytes bytes, int64_t deadline,
                         struct error *error)
{
    struct bench *bench = bench_of(self);
    const struct block *first = &bench->old.blocks.items[0];
    if (bench->rig.run.sent.size > SMALL_BLOCK)
        storage_put(&bench->rig.module->storage, first->memory, (size_t)first->address,
                    BYTES((uint8_t)~first->data.data[0]));
    return bench->plain.write(self, bytes, deadline, error);
}

static void a_block_that_was_skipped_is_checked_after_the_writes(void **state)
{
    struct bench bench = bench_for(GT_CP, true);
    bench.rig.transport.write = write_astray;
    const struct error error =
        rig_flash(&bench.rig, (struct update_request){&bench.new, &bench.old});
    assert_error(&error, STATUS_NOT_VERIFIED, "0x000000");
    bench_free(&bench);
}

static void only_full_verification_sees_two_bytes_swapped(void **state)
{
    struct bench bench = bench_for(GT_CP, true);
    const uint8_t *data = bench.old.blocks.items[0].data.data;
    storage_put(&bench.rig.module->storage, MEMORY_FROM, 0, BYTES(data[1], data[0]));
    assert_true(flash_exactly(&bench, (struct update_request){.since = &bench.old,
                                                              .verify = VERIFY_FULL}) > ALL_BLOCKS);
    bench_free(&bench);
}

static void autostart_is_off_while_pictures_and_macros_are_written(void **state)
{
    struct bench bench = bench_for(GT_CP, true);
    flash_new(&bench);
    const char *const order[] = {"1F 28 65 03 13 00", LEAVE, "1F 28 65 18", "1F 28 65 12 02",
                                 "1F 28 65 03 13 01"};
    for (size_t i = 1; i < COUNT_OF(order); i++)
        assert_in_range(sent_at(&bench, order[i - 1]), 1, sent_at(&bench, order[i]));
    bench_free(&bench);
}

static void an_autostart_that_the_image_leaves_alone_is_put_back(void **state)
{
    struct bench bench = bench_for(GU_D, true);
    bench.new.switches.count = 0;
    flash_new(&bench);
    assert_true(sent_at(&bench, "1F 28 65 03 13 00") > 0);
    assert_int_equal(rig_switch(&bench.rig, SWITCH_AUTOSTART), 1);
    bench_free(&bench);
}

static void a_half_sent_write_is_finished_and_its_block_rewritten(void **state)
{
    static const char *const starts[] = {
        ENTER "1F 28 65 10 00 00 00 00 10 00 AA", ENTER "1F 28 65 10 00 00 02 00 00 01 AA",
        "1F 28 65 18 00 00 02 10 00 00 00 AA", "1B 0B 1A A0 1A A2 00 04 00 00 AA"};
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        struct bench bench = bench_for(models[i], true);
        tell_module(&bench, starts[i]);
        flash_exactly(&bench, (struct update_request){.since = &bench.old, .trust = true});
        bench_free(&bench);
    }
}

static void identifying_never_finishes_a_half_sent_write(void **state)
{
    struct bench bench = bench_for(GU_D, true);
    tell_module(&bench, ENTER "1F 28 65 10 00 00 00 00 10 00 AA");
    bench.rig.host.baud = 38400;
    struct connection connection = {&bench.rig.transport, &bench.old.model, 38400, NO_ADDRESS,
                                    .timeout = 1000000};
    struct identity identity;
    struct error error;
    assert_false(
        connect_module(&connection, &(struct connect_options){EXPECT_MODEL}, &identity, &error));
    assert_true(rig_compare(&bench.rig, &bench.old).whole);
    connection_free(&connection);
    bench_free(&bench);
}

static void a_module_left_in_setup_mode_needs_one_run(void **state)
{
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        struct bench bench = bench_for(models[i], true);
        tell_module(&bench, bench.old.macros.count > 0 ? ENTER : "1B 0B 1A A0");
        assert_true(flash_since_old(&bench) > ALL_BLOCKS);
        bench_free(&bench);
    }
}

static void a_restart_among_the_writes_is_noticed(void **state)
{
    struct bench bench = bench_for(GU_D, false);
    bench.new.switches.count = 0;
    flash_new(&bench);
    const size_t before_macro = sent_at(&bench, "1F 28 65 12") - 4;
    rig_free(&bench.rig);
    bench.rig = rig_make(&bench.old, false);
    const struct error error = break_off(&bench, FAULT_POWER_LOSS, before_macro);
    assert_error(&error, STATUS_NOT_VERIFIED, "restarted");
    bench_free(&bench);
}

/* Returns where the image's first run on a blank module sends `hex`, and blanks the module again.
 */
static size_t rehearse(struct bench *bench, const char *hex)
{
    flash_new(bench);
    const size_t end = sent_at(bench, hex);
    assert_int_not_equal(end, 0);
    rig_free(&bench->rig);
    bench->rig = rig_make(&bench->old, false);
    unlink(RIG_RECORD);
    return end;
}

static void a_second_fault_does_not_hide_a_restart(void **state)
{
    static const struct fault seconds[] = {
        {FAULT_FLIPPED_REPLY, 0, 7}, {FAULT_LOST_REPLY, 0, 3}, {FAULT_FLIP, 0, 1}};
    for (size_t i = 0; i < COUNT_OF(seconds); i++) {
        struct bench bench = bench_for(GU_D, false);
        bench.new.switches.count = 0;
        const size_t macro = rehearse(&bench, "1F 28 65 12") - 4;
        const size_t request = rehearse(&bench, "32 1F 28 65 40 40 " ENTER) - 1;
        APPEND(&bench.rig.faults, (struct fault){FAULT_POWER_LOSS, macro});
        APPEND(&bench.rig.faults, (struct fault){seconds[i].kind, request, seconds[i].amount});
        const struct error error = rig_flash(&bench.rig, (struct update_request){&bench.new});
        assert_error(&error, STATUS_NOT_VERIFIED, "restarted");
        bench_free(&bench);
    }
}

/* The block loses just the bytes with which the query after it then completes it. */
static void lost_bytes_are_noticed_even_if_the_sum_is_right(void **state)
{
    struct bench bench = bench_for(GT_CP, false);
    memcpy(bench.new.blocks.items[0].data.data + 100, "\xAA\xBB\x1F\x28\x65", 5);
    const size_t at = rehearse(&bench, "AA BB 1F 28 65") - 3;
    APPEND(&bench.rig.faults, (struct fault){FAULT_DROP, at, 3});
    const struct error error = rig_flash(&bench.rig, (struct update_request){&bench.new});
    assert_error(&error, STATUS_NOT_VERIFIED, "write FROM 0x000000: the module holds");
    bench_free(&bench);
}

/* The flipped bit moves the second block by 8 bytes, which leaves its checksum right. */
static void a_run_whose_line_failed_is_not_resumed_on_checksums_alone(void **state)
{
    struct bench bench = bench_for(GU_39XX, false);
    const size_t address = rehearse(&bench, "1F 28 65 10 00 00 01") - 3;
    APPEND(&bench.rig.faults, (struct fault){FAULT_FLIP, address, 3});
    break_off(&bench, FAULT_UNPLUG, IN_THIRD_BLOCK);
    flash_new(&bench);
    bench_free(&bench);
}

static void the_next_run_outlasts_a_request_for_setup_that_became_a_wait(void **state)
{
    struct bench bench = bench_for(GU_D, false);
    const size_t at = rehearse(&bench, ENTER) - 4;
    APPEND(&bench.rig.faults, (struct fault){FAULT_FLIP, at, 2});
    assert_int_equal(rig_flash(&bench.rig, (struct update_request){&bench.new}).status,
                     STATUS_NO_ANSWER);
    flash_new(&bench);
    bench_free(&bench);
}

static bool write_unless_stalled(struct transport *self, struct bytes bytes, int64_t deadline,
                                 struct error *error)
{
    struct bench *bench = bench_of(self);
    assert_false(module_is_stalled(bench->rig.module));
    return bench->plain.write(self, bytes, deadline, error);
}

static void ctrl_c_sends_nothing_into_an_acknowledged_write(void **state)
{
    struct bench bench = bench_for(LC070, false);
    bench.rig.delays.write_us = STOP_GRACE_US + 20000;
    bench.rig.transport.write = write_unless_stalled;
    const struct error error = break_off(&bench, FAULT_INTERRUPT, FIRST_BLOCK / 2);
    assert_error(&error, STATUS_BAD_INPUT, "interrupted");
    assert_int_equal(sent_at(&bench, "1A A1"), bench.rig.run.sent.size);
    bench_free(&bench);
}

static void a_port_that_queues_is_spared_the_long_pauses(void **state)
{
    int64_t times[2];
    for (size_t queues = 0; queues < COUNT_OF(times); queues++) {
        struct bench bench = bench_for(GT_CP, false);
        bench.rig.transport.queues = queues;
        flash_new(&bench);
        times[queues] = bench.plain.now(&bench.rig.transport);
        bench_free(&bench);
    }
    assert_true(times[1] < times[0]);
}

static void a_cancelled_write_shows_in_the_sums_and_is_made_again(void **state)
{
    struct bench bench = bench_for(GU_D, false);
    flash_new(&bench);
    const size_t opcode = sent_at(&bench, "1F 28 65 10") - 1;
    rig_free(&bench.rig);
    bench.rig = rig_make(&bench.old, false);
    APPEND(&bench.rig.faults, (struct fault){FAULT_DROP, opcode, 1});
    assert_true(flash_new(&bench) > 2 * (size_t)ALL_BLOCKS);
    bench_free(&bench);
}

static void an_interrupt_ends_the_write_and_the_next_run_resumes(void **state)
{
    for (size_t i = 0; i < 3; i++) {
        struct bench bench = bench_for(models[i], false);
        const struct error error = break_off(&bench, FAULT_INTERRUPT, IN_THIRD_BLOCK - SMALL_BLOCK);
        assert_error(&error, STATUS_BAD_INPUT, "interrupted");
        assert_int_equal(sent_at(&bench, LEAVE), bench.rig.run.sent.size);
        assert_in_range(flash_new(&bench), 2 * SMALL_BLOCK, 3 * SMALL_BLOCK);
        bench_free(&bench);
    }
}

static void a_killed_run_resumes_while_the_module_is_still_in_setup_mode(void **state)
{
    struct bench bench = bench_for(GU_D, false);
    break_off(&bench, FAULT_KILL, IN_THIRD_BLOCK);
    flash_new(&bench);
    assert_int_equal(sent_at(&bench, "1F 28 65 10 00 10 00"), 0);
    assert_true(sent_at(&bench, "1F 28 65 10 00 20 00") > 0);
    bench_free(&bench);
}

static void an_lc070_resumes_only_on_trust(void **state)
{
    for (int trust = 0; trust < 2; trust++) {
        struct bench bench = bench_for(LC070, false);
        const struct error error = break_off(&bench, FAULT_INTERRUPT, IN_THIRD_BLOCK);
        assert_error(&error, STATUS_BAD_INPUT, "--trust");
        assert_int_equal(
            flash_exactly(&bench, (struct update_request){.trust = trust}) < FIRST_BLOCK, trust);
        bench_free(&bench);
    }
}

/* The other module's first block has the very sum that the record's has. */
static void a_record_does_not_pass_for_another_module(void **state)
{
    for (size_t i = 0; i < 2 * COUNT_OF(models); i++) {
        struct bench bench = bench_for(models[i / 2], false);
        break_off(&bench, i % 2 ? FAULT_KILL : FAULT_INTERRUPT, IN_THIRD_BLOCK);
        const struct block *first = bench.new.blocks.items;
        rig_free(&bench.rig);
        bench.rig = rig_make(&bench.new, true);
        storage_put(&bench.rig.module->storage, first->memory, 0,
                    BYTES(first->data.data[1], first->data.data[0]));
        assert_true(flash_new(&bench) > ALL_BLOCKS);
        bench_free(&bench);
    }
}

/* The images differ in their second block, which the interrupted run had written. An LC070 has no
 * checksums, and --trust does without them, so only the image's digest can tell. */
static void a_run_with_another_image_is_not_resumed(void **state)
{
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        struct bench bench = bench_for(models[i], false);
        break_off(&bench, FAULT_INTERRUPT, IN_THIRD_BLOCK);
        assert_true(flash_exactly(&bench, (struct update_request){&bench.old, .trust = true}) >
                    ALL_BLOCKS);
        bench_free(&bench);
    }
}

static void a_damaged_record_says_nothing(void **state)
{
    struct bench bench = bench_for(GU_D, false);
    struct buffer record = {0};
    struct error error = break_off(&bench, FAULT_INTERRUPT, IN_THIRD_BLOCK);
    assert_true(file_read(RIG_RECORD, FILE_SIZE_LIMIT, &record, &error));
    record.data[16]++;
    assert_true(file_write(RIG_RECORD, buffer_bytes(&record), &error));
    assert_true(flash_exactly(&bench, (struct update_request){.trust = true}) > ALL_BLOCKS);
    buffer_free(&record);
    bench_free(&bench);
}

/* Its four numbers and their digest are the start of today's record. */
static void a_record_of_0_1_0_is_read(void **state)
{
    struct buffer file = from_hex("02 00 00 00 00 00 00 00  11 00 00 00 00 00 00 00 "
                                  "03 00 00 00 00 00 00 00  22 00 00 00 00 00 00 00");
    const uint64_t digest = digest_add(0, buffer_bytes(&file));
    buffer_put_little(&file, (uint32_t)digest, 4);
    buffer_put_little(&file, (uint32_t)(digest >> 32), 4);
    assert_true(file_write(RIG_RECORD, buffer_bytes(&file), &(struct error){0}));
    const struct run_record record = record_load(RIG_RECORD);
    assert_true(record.ending == ENDING_STOPPED && record.image == 0x11 && record.confirmed == 3 &&
                record.fingerprint == 0x22 && hold_is_none(record.leftovers.hold));
    buffer_free(&file);
}

static void a_new_rate_and_parity_go_last_and_are_followed(void **state)
{
    struct bench bench = bench_for(GU_D, false);
    add_switch(&bench.new, SWITCH_BAUD, 6);
    add_switch(&bench.new, SWITCH_PARITY, PARITY_ODD);
    add_switch(&bench.new, 59, 5);
    buffer_put(&bench.new.live, 'A');
    flash_new(&bench);
    assert_true(sent_at(&bench, "1F 28 65 03 3B 05") < sent_at(&bench, "1F 28 65 03 13 01"));
    assert_true(sent_at(&bench, "1F 28 65 03 13 01") < sent_at(&bench, "1F 28 65 03 30 06"));
    assert_int_equal(bench.rig.host.baud, 115200);
    assert_int_equal(bench.rig.host.parity, PARITY_ODD);

    /* The same image knows where to look, and another must be told to search. */
    flash_new(&bench);
    assert_int_equal(rig_flash(&bench.rig, (struct update_request){&bench.old}).status,
                     STATUS_NO_ANSWER);
    flash_exactly(&bench, (struct update_request){&bench.old, .search = true});
    bench_free(&bench);
}

static void a_backup_puts_back_all_that_can_be_read(void **state)
{
    for (size_t i = 0; i < COUNT_OF(models); i++) {
        struct bench bench = bench_for(models[i], true);
        bench.new.switches.count = 0;
        if (bench.new.macros.count > 0)
            add_switch(&bench.new, SWITCH_AUTOSTART, 2);
        flash_exactly(&bench, (struct update_request){.backup = "backup.bin"});
        assert_false(rig_compare(&bench.rig, &bench.old).readable);

        struct image backup;
        struct error error;
        assert_true(image_load("backup.bin", &backup, &error));
        flash_exactly(&bench, (struct update_request){&backup});
        assert_true(rig_compare(&bench.rig, &bench.old).readable);
        image_free(&backup);
        bench_free(&bench);
    }
}

/* Returns what flashing a letter prints. The caller frees it. */
static struct buffer messages_for(const char *model, bool on_terminal)
{
    struct error error;
    struct buffer text = {0};
    const struct reporter reporter = {fopen("messages", "w"), .address = NO_ADDRESS};
    const struct job job = {"stream",
                            model,
                            .port = "sim:state",
                            .timeout = 1000000,
                            .on_terminal = on_terminal,
                            .reporter = &reporter};
    assert_non_null(reporter.messages);
    assert_true(file_write("stream", BYTES('A'), &error) && job_run(&job, &error));
    fclose(reporter.messages);
    unlink("state");
    assert_true(file_read("messages", FILE_SIZE_LIMIT, &text, &error));
    return text;
}

static void a_terminal_is_told_what_a_gu_7000_cannot_confirm(void **state)
{
    struct buffer told = messages_for("GU140X16J-7003D", true);
    struct buffer script = messages_for("GU140X16J-7003D", false);
    assert_non_null(strstr(buffer_string(&told), "garbage on the screen means"));
    assert_non_null(strstr(buffer_string(&told), "a blank screen means"));
    assert_int_equal(script.size, 0);
    buffer_free(&told);
    buffer_free(&script);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SCRATCH_TEST(only_what_changed_is_sent),
        SCRATCH_TEST(a_module_that_holds_something_else_is_written_in_full),
        SCRATCH_TEST(leftovers_spoil_the_sums_unless_they_were_there_when_we_flashed),
        SCRATCH_TEST(a_backup_without_usable_sums_saves_only_the_pictures_at_risk),
        SCRATCH_TEST(a_damaged_sum_does_not_hide_a_damaged_block),
        SCRATCH_TEST(sums_that_no_write_changes_do_not_vouch_for_the_old_image),
        SCRATCH_TEST(a_module_that_gives_no_checksums_is_flashed_without_them),
        SCRATCH_TEST(a_macro_that_lost_bytes_is_written_again),
        SCRATCH_TEST(a_power_cut_in_a_write_tears_its_block),
        SCRATCH_TEST(sums_that_were_right_for_the_old_image_must_be_right_for_the_new),
        SCRATCH_TEST(a_block_that_was_skipped_is_checked_after_the_writes),
        SCRATCH_TEST(only_full_verification_sees_two_bytes_swapped),
        SCRATCH_TEST(autostart_is_off_while_pictures_and_macros_are_written),
        SCRATCH_TEST(an_autostart_that_the_image_leaves_alone_is_put_back),
        SCRATCH_TEST(a_half_sent_write_is_finished_and_its_block_rewritten),
        SCRATCH_TEST(identifying_never_finishes_a_half_sent_write),
        SCRATCH_TEST(a_module_left_in_setup_mode_needs_one_run),
        SCRATCH_TEST(a_restart_among_the_writes_is_noticed),
        SCRATCH_TEST(a_second_fault_does_not_hide_a_restart),
        SCRATCH_TEST(lost_bytes_are_noticed_even_if_the_sum_is_right),
        SCRATCH_TEST(a_run_whose_line_failed_is_not_resumed_on_checksums_alone),
        SCRATCH_TEST(the_next_run_outlasts_a_request_for_setup_that_became_a_wait),
        SCRATCH_TEST(ctrl_c_sends_nothing_into_an_acknowledged_write),
        SCRATCH_TEST(a_record_of_0_1_0_is_read),
        SCRATCH_TEST(a_port_that_queues_is_spared_the_long_pauses),
        SCRATCH_TEST(a_cancelled_write_shows_in_the_sums_and_is_made_again),
        SCRATCH_TEST(an_interrupt_ends_the_write_and_the_next_run_resumes),
        SCRATCH_TEST(a_killed_run_resumes_while_the_module_is_still_in_setup_mode),
        SCRATCH_TEST(an_lc070_resumes_only_on_trust),
        SCRATCH_TEST(a_record_does_not_pass_for_another_module),
        SCRATCH_TEST(a_run_with_another_image_is_not_resumed),
        SCRATCH_TEST(a_damaged_record_says_nothing),
        SCRATCH_TEST(a_new_rate_and_parity_go_last_and_are_followed),
        SCRATCH_TEST(a_backup_puts_back_all_that_can_be_read),
        SCRATCH_TEST(a_terminal_is_told_what_a_gu_7000_cannot_confirm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
