/* The checks that write flash. Each puts back what it can, even after a failure or Ctrl-C. So they
 * run on an uninterruptible connection, and heed Ctrl-C only where they call check_interrupt. */
#include "flasher/protocol/identify.h"
#include "flasher/protocol/memory.h"
#include "flasher/selftest/tester.h"
#include "lib/support/options.h"
#include "lib/target/duration.h"

enum {
    PATTERN_SIZE = 4096,      /* of zeros, which do nothing if a module refuses the write */
    SUM_UNIT = 0x10000,       /* status 20h counts in these (DS-1900-0002 5.2.10.7) */
    SUM_UNIT_COUNT = 256,     /* and has this many */
    FIRMWARE_SIZE = 0x100000, /* under READING_CHECKSUM_COUNTS_FIRMWARE */
    READ_SIZE = 2048,
    POLL_US = 10000,
    INSTANT_US = 50000, /* a reply this soon is put down to the line and the adapter */
};

/* The erase block that is written, and how the checksums changed with it. */
struct test_block {
    struct memory_range range;
    int32_t sum_address; /* of the unit whose checksum changed, or -1 */
    uint32_t blank_sum, written_sum;
};

/* The linker fills the flash from its start, so the last block is the least likely to be in use.
 * On a GT-CP it is the last of FROM1, since status 20h does not reach the end of FROM2. */
static struct memory_range last_block(const struct model *model)
{
    int32_t end = 0;
    for (const struct region *region = model->family->regions; region->size; region++) {
        if (region->memory == MEMORY_FROM)
            end = model->family->has_from2 ? FROM1_SIZE : region->start + region->size;
    }
    const int32_t size = model_region(model, MEMORY_FROM, end - 1, 1)->block_size;
    return (struct memory_range){MEMORY_FROM, end - size, size};
}

static bool can_turn(const struct model *model)
{
    return model->family->turning_firmware > 0 &&
           model->firmware >= model->family->turning_firmware;
}

bool writes_destroy(const struct model *model)
{
    return model_has(model, OP_STORE_PICTURES) && !can_read(model, MEMORY_FROM);
}

void describe_writes(const struct model *model, struct buffer *text)
{
    if (!model_has(model, OP_STORE_PICTURES)) {
        buffer_printf(text, "the last step writes the module's comment again, as it is, in a mode "
                            "in which a power cut can damage all of its flash");
        return;
    }
    const struct memory_range block = last_block(model);
    buffer_printf(text, "the last step erases the pictures in FROM 0x%06X to 0x%06X (%d KB)",
                  (unsigned)block.address, (unsigned)(block.address + block.size - 1),
                  block.size / 1024);
    if (writes_destroy(model))
        buffer_printf(text, "; they cannot be read, so if your image reaches that far, flash it "
                            "again afterwards");
    else
        buffer_printf(text, ", and changes the memory switches for scroll speed and orientation; "
                            "it puts all three back, unless the power or the line fails first");
}

/* Sends queries from the moment that a write or a restart has been sent, to see when the module
 * answers again, and whether it kept the first. Whichever of their bytes are lost, the rest spell
 * no write. */
static bool await_first_reply(struct connection *connection, int64_t *took, bool *lost,
                              struct error *error)
{
    const struct arguments first = {.number = ITEM_WIDTH};
    const struct arguments other = {0};
    const int64_t start = connection_now(connection);
    const int64_t deadline = start + flash_write_us(PATTERN_SIZE) + connection->timeout;
    if (!connection_command(connection, OP_READ_STATUS, &first, error))
        return false;
    for (bool answered = false; !answered;) {
        const int64_t now = connection_now(connection);
        if (now > deadline)
            return fail(error, STATUS_NO_ANSWER, "the module no longer answers");
        if (!connection_try(connection, OP_READ_SWITCH, &other, POLL_US + (now - start) / 16,
                            &answered, error))
            return false;
    }
    *took = connection_now(connection) - start;
    *lost = reply_end(reply_to(connection->model, OP_READ_STATUS, &first),
                      buffer_bytes(&connection->received)) == 0;
    connection_pause(connection, INSTANT_US);
    return connection_send(connection, BYTES(0x00, 0x00), error) &&
           connection_wait_idle(connection, error);
}

static void add_write_time(struct tester *tester, size_t size, int64_t took, bool lost)
{
    char name[32];
    snprintf(name, sizeof name, "write of %zu bytes", size);
    /* A transport that only queues bytes cannot tell the time on the line from that of the write.
     */
    const struct connection *connection = tester->connection;
    const int64_t unseen =
        connection->transport->queues ? line_time(&(struct line){connection->baud}, size) : 0;
    add_fact(tester, name, "%d ms%s%s", (int)(took / 1000),
             unseen > 0 ? ", with any time on the line" : "",
             lost ? "; a query sent meanwhile was lost" : "");
    struct finding *finding = &tester->findings[READING_SLOW_FLASH];
    *finding = other_if(finding->verdict == VERDICT_OTHER || lost || took - unseen > INSTANT_US);
}

/* Erases the block, and fills its first `size` bytes with `byte`. */
static bool timed_write(struct tester *tester, const struct test_block *block, size_t size,
                        uint8_t byte, struct error *error)
{
    struct buffer data = {0};
    buffer_extend(&data, size, byte);
    const struct arguments write = {.address = block->range.address, .data = buffer_bytes(&data)};
    int64_t took;
    bool lost;
    const bool ok = check_interrupt(error) &&
                    connection_command(tester->connection, OP_STORE_PICTURES, &write, error) &&
                    await_first_reply(tester->connection, &took, &lost, error);
    buffer_free(&data);
    if (ok)
        add_write_time(tester, size, took, lost);
    return ok;
}

/* Writes as a flash plan would. */
static bool plain_write(struct tester *tester, enum operation operation, struct arguments arguments,
                        struct error *error)
{
    return connection_command_and_pause(tester->connection, operation, &arguments, error) &&
           connection_sync(tester->connection, &(bool){false}, error) &&
           connection_wait_idle(tester->connection, error);
}

static bool ask_sum(struct connection *connection, int unit, uint32_t *sum, struct error *error)
{
    const struct arguments arguments = {.address = unit * SUM_UNIT, .size = SUM_UNIT};
    struct bytes data;
    if (!check_interrupt(error) ||
        !connection_ask(connection, OP_READ_CHECKSUM, &arguments, &data, error))
        return false;
    *sum = read_big(data.data, SUM_SIZE);
    return true;
}

/* Compares the checksums of `count` units from `first`, with the block blank and then written. */
static bool find_in_sums(struct tester *tester, struct test_block *block, int first, int count,
                         struct error *error)
{
    uint32_t blank[SUM_UNIT_COUNT];
    if (!timed_write(tester, block, 2, BLANK_BYTE, error))
        return false;
    for (int i = 0; i < count; i++) {
        if (!ask_sum(tester->connection, first + i, &blank[i], error))
            return false;
    }
    if (!timed_write(tester, block, PATTERN_SIZE, 0x00, error))
        return false;
    for (int i = 0; i < count && block->sum_address < 0; i++) {
        if (!ask_sum(tester->connection, first + i, &block->written_sum, error))
            return false;
        block->blank_sum = blank[i];
        block->sum_address = block->written_sum == blank[i] ? -1 : (first + i) * SUM_UNIT;
    }
    return true;
}

static uint32_t swap_bytes(uint32_t value)
{
    return value << 24 | (value & 0xFF00) << 8 | (value >> 8 & 0xFF00) | value >> 24;
}

static struct finding one_of(bool usual, bool other)
{
    return usual || other ? other_if(other) : (struct finding){VERDICT_NEITHER};
}

static void judge_sums(struct tester *tester, const struct test_block *block)
{
    const unsigned address = (unsigned)block->range.address;
    struct finding *place = &tester->findings[READING_CHECKSUM_COUNTS_FIRMWARE];
    struct finding *order = &tester->findings[READING_CHECKSUM_LOW_BYTE_FIRST];
    if (block->sum_address < 0) {
        add_fact(tester, "checksum addresses", "none covers FROM 0x%06X", address);
        *place = (struct finding){VERDICT_NEITHER};
        *order = (struct finding){.reason = "no checksum changed"};
        return;
    }
    add_fact(tester, "checksum addresses", "FROM 0x%06X is in the 64 KB at 0x%06X", address,
             (unsigned)block->sum_address);
    add_fact(tester, "checksum", "%08X when blank, %08X with %d zeros", (unsigned)block->blank_sum,
             (unsigned)block->written_sum, PATTERN_SIZE);
    const int32_t offset = block->sum_address - block->range.address / SUM_UNIT * SUM_UNIT;
    const uint32_t fall = PATTERN_SIZE * BLANK_BYTE;
    *place = one_of(offset == 0, offset == FIRMWARE_SIZE);
    *order = one_of(block->blank_sum - block->written_sum == fall,
                    swap_bytes(block->blank_sum) - swap_bytes(block->written_sum) == fall);
}

/* Only if the block is not where we assume is the whole address space searched. */
static bool test_block(struct tester *tester, struct error *error)
{
    struct test_block block = {last_block(&tester->model), .sum_address = -1};
    if (!find_in_sums(tester, &block, block.range.address / SUM_UNIT, 1, error) ||
        (block.sum_address < 0 && !find_in_sums(tester, &block, 0, SUM_UNIT_COUNT, error)))
        return false;
    judge_sums(tester, &block);
    return true;
}

/* Appends what the range holds, without the blank bytes at its end. */
static bool read_block(struct connection *connection, struct memory_range range, bool interruptible,
                       struct buffer *contents, struct error *error)
{
    for (int32_t done = 0; done < range.size; done += READ_SIZE) {
        const struct memory_range part = {range.memory, range.address + done,
                                          MIN(READ_SIZE, range.size - done)};
        struct bytes data;
        if ((interruptible && !check_interrupt(error)) ||
            !read_memory(connection, part, &data, error))
            return false;
        buffer_append(contents, data);
    }
    while (contents->size > 0 && contents->data[contents->size - 1] == BLANK_BYTE)
        contents->size--;
    return true;
}

/* What will be put back is read twice, since a damaged byte would be stored for good. */
static bool save_block(struct connection *connection, struct memory_range range,
                       struct buffer *contents, struct error *error)
{
    struct buffer again = {0};
    const bool ok = read_block(connection, range, true, contents, error) &&
                    read_block(connection, range, true, &again, error) &&
                    (bytes_equal(buffer_bytes(contents), buffer_bytes(&again)) ||
                     fail(error, STATUS_NOT_VERIFIED, "the pictures read differently each time"));
    buffer_free(&again);
    return ok;
}

static bool save_switch(struct connection *connection, int number, uint8_t *value,
                        struct error *error)
{
    uint8_t again;
    return read_switch(connection, number, value, error) &&
           read_switch(connection, number, &again, error) &&
           (again == *value ||
            fail(error, STATUS_NOT_VERIFIED, "switch %d reads differently each time", number));
}

/* With no contents, this leaves the block blank. */
static bool restore_block(struct tester *tester, struct bytes contents, struct error *error)
{
    struct memory_range range = last_block(&tester->model);
    struct buffer data = buffer_copy(contents);
    buffer_extend(&data, MIN(2 - data.size % 2, (size_t)range.size - data.size), BLANK_BYTE);
    struct buffer held = {0};
    const struct arguments write = {.address = range.address, .data = buffer_bytes(&data)};
    range.size = (int32_t)contents.size;
    if (contents.size > 0)
        report(tester->connection->reporter, REPORT_NOTE, "putting the pictures back; please wait");
    const bool ok = plain_write(tester, OP_STORE_PICTURES, write, error) &&
                    read_block(tester->connection, range, false, &held, error) &&
                    (bytes_equal(buffer_bytes(&held), contents) ||
                     fail(error, STATUS_NOT_VERIFIED, "they read back wrong"));
    buffer_free(&held);
    buffer_free(&data);
    if (ok)
        return true;
    error_prefix(error, contents.size == 0 ? "the block could not be erased"
                                           : "the pictures could not be put back");
    return fail_note(error, "flash your image again");
}

static bool restart(struct tester *tester, struct error *error)
{
    return performer_leave_setup(&tester->performer, error) &&
           performer_await_ready(&tester->performer, error);
}

/* A macro that heeds only its end code would ignore the queries. */
static bool timed_restart(struct tester *tester, struct error *error)
{
    int64_t took;
    bool lost;
    if (tester->connection->end_code != 0)
        return restart(tester, error);
    tester->performer.in_setup = false;
    if (!connection_send_opcode(tester->connection, OP_SETUP_END, error) ||
        !await_first_reply(tester->connection, &took, &lost, error))
        return false;
    add_fact(tester, "restart", "%d ms", (int)(took / 1000));
    return true;
}

static bool test_pictures(struct tester *tester, struct error *error)
{
    struct connection *connection = tester->connection;
    const struct memory_range range = last_block(&tester->model);
    const bool saves = can_read(&tester->model, MEMORY_FROM);
    if (saves)
        report(connection->reporter, REPORT_NOTE,
               "reading that block twice, which takes %d s each time",
               (int)(line_time(&(struct line){connection->baud}, (size_t)range.size) / 1000000));
    struct buffer contents = {0};
    bool ok = (!saves || save_block(connection, range, &contents, error)) &&
              performer_enter_setup(&tester->performer, error);
    if (ok) {
        ok = test_block(tester, error);
        ok = restore_block(tester, buffer_bytes(&contents), error) &&
             timed_restart(tester, error) && ok;
    }
    buffer_free(&contents);
    return ok;
}

/* The module acknowledges the write, and must not be queried in register mode. */
static bool rewrite_comment(struct tester *tester, struct bytes comment, struct error *error)
{
    struct connection *connection = tester->connection;
    const struct arguments write = {.data = comment};
    if (!connection_command_and_pause(connection, OP_INITIALIZE, &(struct arguments){0}, error))
        return false;
    tester->performer.in_setup = true;
    if (!connection_send_opcode(connection, OP_SETUP_BEGIN, error) ||
        !connection_command(connection, OP_STORE_COMMENT, &write, error))
        return false;
    const int64_t start = connection_now(connection);
    if (!connection_await(connection, reply_to(&tester->model, OP_STORE_COMMENT, &write), NULL,
                          error))
        return false;
    add_write_time(tester, comment.size, connection_now(connection) - start, false);
    return restart(tester, error);
}

/* The comment is read twice, since a touch report could pass for a part of it. */
static bool test_comment(struct tester *tester, struct error *error)
{
    struct bytes reply;
    if (!read_comment(tester->connection, &reply, error))
        return false;
    struct buffer comment = buffer_copy(reply);
    const bool ok = read_comment(tester->connection, &reply, error) &&
                    ((reply.size > 0 && bytes_equal(reply, buffer_bytes(&comment))) ||
                     fail(error, STATUS_NOT_VERIFIED, "the comment reads differently each time")) &&
                    rewrite_comment(tester, buffer_bytes(&comment), error);
    buffer_free(&comment);
    return ok;
}

bool flash_test(struct tester *tester, struct error *error)
{
    return model_has(&tester->model, OP_STORE_PICTURES) ? test_pictures(tester, error)
                                                        : test_comment(tester, error);
}

/* Sets a switch, and leaves the module in setup mode. */
static bool set_switch(struct tester *tester, int number, int32_t value, struct error *error)
{
    return (tester->performer.in_setup || performer_enter_setup(&tester->performer, error)) &&
           plain_write(tester, OP_SET_SWITCH, (struct arguments){.number = number, .value = value},
                       error);
}

static bool restore_switch(struct tester *tester, int number, uint8_t value, struct error *error)
{
    uint8_t held;
    if (set_switch(tester, number, value, error) && restart(tester, error) &&
        read_switch(tester->connection, number, &held, error) &&
        (held == value || fail(error, STATUS_NOT_VERIFIED, "it reads back as 0x%02X", held)))
        return true;
    error_prefix(error, "a memory switch could not be put back");
    return fail_note(error, "switch %d was 0x%02X", number, value);
}

bool measure_staged_switch(struct tester *tester, struct finding *finding, struct error *error)
{
    const int number = model_setting_named(&tester->model, "scroll_speed")->number;
    uint8_t old;
    uint8_t staged;
    if (!save_switch(tester->connection, number, &old, error))
        return false;
    bool ok = set_switch(tester, number, !old, error) &&
              read_switch(tester->connection, number, &staged, error);
    if (ok)
        *finding = one_of(staged == !old, staged == old);
    return restore_switch(tester, number, old, error) && ok;
}

static bool judge_turned_size(struct tester *tester, struct finding *finding, struct error *error)
{
    struct bytes data;
    if (!connection_ask(tester->connection, OP_READ_STATUS,
                        &(struct arguments){.number = ITEM_WIDTH}, &data, error))
        return false;
    char text[8] = "";
    copy_printable(data, text, sizeof text);
    const struct model panel = model_turned(&tester->model, 0);
    int64_t width;
    const bool is_number = parse_number(text, 1, INT16_MAX, &width);
    *finding = one_of(is_number && width == panel.height, is_number && width == panel.width);
    return true;
}

bool measure_turned_size(struct tester *tester, struct finding *finding, struct error *error)
{
    const struct model *model = &tester->model;
    if (!can_turn(model)) {
        finding->reason = "this firmware cannot turn the screen";
        return true;
    }
    uint8_t old;
    if (!save_switch(tester->connection, SWITCH_ORIENTATION, &old, error))
        return false;
    const uint8_t turned = setting_encode(model, model_setting(model, SWITCH_ORIENTATION), 90);
    bool ok = set_switch(tester, SWITCH_ORIENTATION, turned, error) && restart(tester, error) &&
              judge_turned_size(tester, finding, error);
    return restore_switch(tester, SWITCH_ORIENTATION, old, error) && ok;
}
