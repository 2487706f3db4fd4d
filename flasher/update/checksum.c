#include "flasher/update/checksum.h"

#include "flasher/update/record.h"

/* Status 20h sums this many bytes at a time (DS-1900-0002 5.2.10.7). */
enum { SUM_UNIT = 0x10000 };

/* Assumed: a checksum is the sum of the bytes, in 32 bits, high byte first. */
uint32_t sum_of(struct bytes bytes)
{
    uint32_t sum = 0;
    for (size_t i = 0; i < bytes.size; i++)
        sum += bytes.data[i];
    return sum;
}

/* Returns the range whose checksum covers a block. Its size is 0 if there is none.
 * Assumed: status 20h counts from the start of the pictures. Nothing fails if it does not. */
static struct memory_range summed_range(const struct model *model, const struct block *block)
{
    if (can_sum(model, block->memory))
        return range_of(block);
    if (block->memory != MEMORY_FROM || can_read(model, block->memory) ||
        !model_has(model, OP_READ_CHECKSUM))
        return (struct memory_range){0};
    return (struct memory_range){MEMORY_FROM, block->address - block->address % SUM_UNIT, SUM_UNIT};
}

static uint64_t fingerprint_add(uint64_t fingerprint, uint32_t sum)
{
    return digest_add(fingerprint, (struct bytes){(const uint8_t *)&sum, sizeof sum});
}

/* Returns the sum that a range would have if it held the image and were otherwise blank. */
static uint32_t expected_sum(const struct image *image, struct memory_range range)
{
    uint32_t sum = (uint32_t)range.size * BLANK_BYTE;
    FOR_EACH (const struct block, block, &image->blocks) {
        if (block->memory == range.memory && block->address >= range.address &&
            block->address < range.address + range.size)
            sum += sum_of(buffer_bytes(&block->data)) - (uint32_t)block->data.size * BLANK_BYTE;
    }
    return sum;
}

/* A sum that is not the expected one is asked for until it comes twice in a row. A damaged reply
 * would otherwise pass for a module whose sums cannot be predicted, and turn their check off. */
static bool read_steady_sum(struct connection *connection, const struct model *model,
                            struct memory_range range, uint32_t expected, uint32_t *sum,
                            bool *answered, struct error *error)
{
    enum { TRIES = 3 };
    uint32_t before = expected;
    for (int i = 0; i < TRIES; i++, before = *sum) {
        if (!try_sum(connection, model, range, sum, answered, error))
            return false;
        if (!*answered || *sum == expected || *sum == before)
            break;
    }
    return true;
}

bool read_sums(struct connection *connection, const struct model *model, const struct image *image,
               const struct block *only, struct sums *sums, struct error *error)
{
    *sums = (struct sums){.agree = true};
    int32_t last = -1;
    FOR_EACH (const struct block, block, &image->blocks) {
        if ((only && block != only) || block->memory == MEMORY_RAM)
            continue;
        const struct memory_range range = summed_range(model, block);
        sums->agree &= range.size > 0 || !only;
        if (range.size == 0 || range.address == last)
            continue;
        last = range.address;
        const uint32_t expected = expected_sum(image, range);
        uint32_t sum;
        bool answered;
        if (!read_steady_sum(connection, model, range, expected, &sum, &answered, error))
            return false;
        if (!answered) {
            *sums = (struct sums){0};
            break;
        }
        sums->agree &= sum == expected;
        sums->fingerprint = fingerprint_add(sums->fingerprint, sum);
    }
    return true;
}

bool sums_match(const struct sums *sums, const struct model *model, const struct image *image,
                const struct image *contents)
{
    uint64_t fingerprint = 0;
    int32_t last = -1;
    FOR_EACH (const struct block, block, &image->blocks) {
        const struct memory_range range = summed_range(model, block);
        if (range.size == 0 || range.address == last)
            continue;
        last = range.address;
        fingerprint = fingerprint_add(fingerprint, expected_sum(contents, range));
    }
    return fingerprint == sums->fingerprint;
}
