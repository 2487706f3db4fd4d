/* A wrong backup is worse than none, so everything is either confirmed by a checksum or read
 * twice. */
#include "flasher/update/backup.h"

#include "flasher/update/checksum.h"
#include "lib/support/file.h"
#include "lib/target/encode.h"

enum { SAMPLE_SIZE = 512 }; /* enough that the sum of blank bytes needs over 16 bits */

struct backup {
    struct connection *connection;
    const struct image *next;
    struct image image;
    struct error *error;
    bool by_sums; /* checksums work as assumed, and can show which blocks are in use */
};

static bool fail_readings_differ(struct error *error)
{
    error_set(error, STATUS_NOT_VERIFIED, "two readings of the same flash differ");
    return fail_note(error, "nothing was written; check the cable, and try again");
}

static bool save_switches(struct backup *backup)
{
    for (int number = 0; number < SWITCH_LIMIT; number++) {
        uint8_t value;
        uint8_t again;
        if (!model_setting(&backup->image.model, number))
            continue;
        if (!read_switch(backup->connection, number, &value, backup->error) ||
            !read_switch(backup->connection, number, &again, backup->error))
            return false;
        if (value != again)
            return fail_readings_differ(backup->error);
        APPEND(&backup->image.switches, (struct memory_switch){number, value});
    }
    return true;
}

/* Reads the comment into `item`, as the command that stores it. Fails if the reply is not a whole
 * comment, or differs from what `item` had. */
static bool read_comment_once(struct backup *backup, struct buffer *item)
{
    struct connection *connection = backup->connection;
    struct arguments arguments = {0};
    if (!read_comment(connection, &arguments.data, backup->error))
        return false;
    struct buffer command = {0};
    struct error ignored;
    const bool consistent =
        encode(&command, connection->model, OP_STORE_COMMENT, &arguments, &ignored) &&
        (item->size == 0 || bytes_equal(buffer_bytes(item), buffer_bytes(&command)));
    buffer_free(item);
    *item = command;
    return consistent || fail_readings_differ(backup->error);
}

static bool save_comment(struct backup *backup)
{
    APPEND(&backup->image.setups, (struct named_bytes){copy_string("comment")});
    struct buffer *item = &LAST(&backup->image.setups)->data;
    bool ok = true;
    for (int reading = 0; ok && reading < 2; reading++)
        ok = read_comment_once(backup, item);
    return ok;
}

static bool is_overwritten(const struct backup *backup, struct memory_range range)
{
    for (size_t i = 0; backup->next && i < backup->next->blocks.count; i++) {
        const struct block *block = &backup->next->blocks.items[i];
        if (block->memory == range.memory && block->address >= range.address &&
            block->address < range.address + range.size)
            return true;
    }
    return false;
}

/* Saves one erase block. Blank bytes at its end are left off, since a write erases the whole block.
 * `sum` is the module's checksum of it, or NULL. */
static bool save_block(struct backup *backup, struct memory_range range, size_t unit,
                       const uint32_t *sum)
{
    struct bytes data;
    if (!check_interrupt(backup->error) ||
        !read_memory(backup->connection, range, &data, backup->error))
        return false;
    struct block block = {range.memory, range.address, buffer_copy(data)};
    const bool ok =
        (sum && *sum == sum_of(data)) ||
        (read_memory(backup->connection, range, &data, backup->error) &&
         (bytes_equal(data, buffer_bytes(&block.data)) || fail_readings_differ(backup->error)));

    size_t used = block.data.size;
    while (used > 0 && block.data.data[used - 1] == BLANK_BYTE)
        used--;
    block.data.size = (MAX(used, 1) + unit - 1) / unit * unit;
    if (ok && (used > 0 || is_overwritten(backup, range)))
        APPEND(&backup->image.blocks, block);
    else
        buffer_free(&block.data);
    return ok;
}

/* Finds the blocks in use by halving the range, instead of reading hundreds of megabytes. A blank
 * range is known by its sum, because only FFh bytes give the largest possible one. */
static bool save_by_sums(struct backup *backup, const struct region *region,
                         struct memory_range range)
{
    uint32_t sum;
    if (!check_interrupt(backup->error) ||
        !read_sum(backup->connection, &backup->image.model, range, &sum, backup->error))
        return false;
    const bool blank = sum == (uint32_t)range.size * BLANK_BYTE;
    if (blank && !is_overwritten(backup, range))
        return true;
    if (range.size > region->block_size) {
        range.size /= 2;
        const struct memory_range rest = {range.memory, range.address + range.size, range.size};
        return save_by_sums(backup, region, range) && save_by_sums(backup, region, rest);
    }
    if (blank)
        range.size = region->unit;
    return save_block(backup, range, (size_t)region->unit, blank ? NULL : &sum);
}

/* Checks our assumption about checksums against a sample. If it were wrong, no range would seem
 * blank, and everything would be read. A second try allows for one damaged reply. */
static bool try_sums(struct backup *backup)
{
    const struct model *model = &backup->image.model;
    const struct memory_range sample = {MEMORY_FROM, 0, SAMPLE_SIZE};
    for (int i = 0; i < 2 && can_sum(model, MEMORY_FROM) && !backup->by_sums; i++) {
        uint32_t sum;
        bool answered;
        struct bytes data;
        if (!try_sum(backup->connection, model, sample, &sum, &answered, backup->error) ||
            !read_memory(backup->connection, sample, &data, backup->error))
            return false;
        backup->by_sums = answered && sum == sum_of(data);
    }
    return true;
}

/* Without checksums, reading all the pictures would take hours. So only those about to be
 * overwritten are saved. */
static bool save_region(struct backup *backup, const struct region *region)
{
    if (backup->by_sums && region->memory == MEMORY_FROM)
        return save_by_sums(backup, region,
                            (struct memory_range){region->memory, region->start, region->size});
    for (int32_t offset = 0; offset < region->size; offset += region->block_size) {
        const struct memory_range range = {region->memory, region->start + offset,
                                           region->block_size};
        if ((region->memory != MEMORY_FROM || is_overwritten(backup, range)) &&
            !save_block(backup, range, (size_t)region->unit, NULL))
            return false;
    }
    return true;
}

static bool save_all(struct backup *backup)
{
    const struct model *model = &backup->image.model;
    if ((model_has(model, OP_READ_COMMENT) && !save_comment(backup)) || !try_sums(backup))
        return false;
    for (const struct region *region = model->family->regions; region->size; region++) {
        if (can_read(model, region->memory) && !save_region(backup, region))
            return false;
    }
    return save_switches(backup);
}

static const char *describe_contents(const struct backup *backup)
{
    const struct model *model = &backup->image.model;
    if (model_has(model, OP_READ_COMMENT))
        return "the comment, but no pictures or glyphs";
    if (model_memory_size(model, MEMORY_GENERAL_FROM) == 0)
        return "the memory switches, but no pictures, macros or fonts";
    if (!can_read(model, MEMORY_FROM))
        return "general FROM and the memory switches, but no pictures, macros or fonts";
    return backup->by_sums
               ? "the pictures, general FROM and memory switches, but no macros or fonts"
               : "general FROM, the memory switches and only the pictures that are overwritten "
                 "now, but no macros or fonts";
}

bool back_up(struct connection *connection, const struct model *model, const struct image *next,
             const char *path, struct error *error)
{
    struct backup backup = {connection, next, {.model = *model}, error};
    struct buffer file = {0};
    bool ok = save_all(&backup);
    if (ok) {
        image_write(&backup.image, &file);
        ok = file_write(path, buffer_bytes(&file), error);
    }
    if (ok)
        report(connection->reporter, REPORT_NOTE, "'%s' holds %s", path,
               describe_contents(&backup));
    else
        error_prefix(error, "back up");
    buffer_free(&file);
    image_free(&backup.image);
    return ok;
}
