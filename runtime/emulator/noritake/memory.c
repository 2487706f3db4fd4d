/* Reading memories, summing them, and the general-purpose ones (DS-2007-0009 3.7.4.70 to
 * 3.7.4.73). */
#include "runtime/emulator/noritake/noritake.h"

#include <string.h>

static size_t from2_address(int32_t code, size_t address)
{
    return (size_t)(code - CODE_FROM2) * FROM2_BANK_SIZE + address;
}

static void read_ram(struct bytes ram, size_t address, uint8_t *out, size_t size)
{
    const struct bytes part = bytes_slice(ram, address, size);
    memset(out, 0, size);
    if (part.size > 0)
        memcpy(out, part.data, part.size);
}

/* Assumed: the "undefined data" past the end of the flash is FFh, and so are the built-in fonts.
 * RAM is 00h until it is written, and past its end. */
void memory_read(const struct noritake *self, int32_t code, size_t address, uint8_t *out,
                 size_t size)
{
    const struct storage *storage = &self->module->storage;
    if (code == CODE_RAM)
        read_ram(buffer_bytes(&self->ram_pictures), address, out, size);
    else if (code == CODE_GENERAL_RAM)
        read_ram((struct bytes){self->general_ram, GENERAL_RAM_SIZE}, address, out, size);
    else if (code == CODE_GENERAL_FROM)
        storage_read(storage, MEMORY_GENERAL_FROM, address, out, size);
    else
        storage_read(storage, MEMORY_FROM,
                     code == CODE_FROM ? address : from2_address(code, address), out, size);
}

static bool stays_in_area(struct noritake *self, int32_t code, int32_t address, size_t size)
{
    if (code != CODE_GENERAL_FROM ||
        (size_t)address % GENERAL_FROM_AREA_SIZE + size <= GENERAL_FROM_AREA_SIZE)
        return true;
    noritake_remark(self, REMARK_REFUSED, "%zu bytes at %Xh run past a 4 KB area of general FROM",
                    size, (unsigned)address);
    return false;
}

/* Assumed: a write that reaches into the closed font area, or a transfer out of an area of general
 * FROM, is read to its end and ignored whole. */
static void write_memory(struct noritake *self, int32_t code, int32_t address, struct bytes data)
{
    struct storage *storage = &self->module->storage;
    if (data.size == 0 || !stays_in_area(self, code, address, data.size))
        return;
    const size_t start = from2_address(code, (size_t)address);
    if (code == CODE_GENERAL_RAM)
        memcpy(self->general_ram + address, data.data, data.size);
    else if (code == CODE_GENERAL_FROM)
        storage_write(storage, MEMORY_GENERAL_FROM, (size_t)address, data);
    else if (start + data.size > FROM2_FONT_AREA && !self->font_area_is_open)
        noritake_remark(self, REMARK_REFUSED,
                        "FROM2 from %08Xh on holds the built-in fonts, and is protected",
                        (unsigned)FROM2_FONT_AREA);
    else
        storage_write_blocks(storage, MEMORY_FROM, start, data, FROM2_BLOCK_SIZE);
}

static void store_memory(struct noritake *self, const struct arguments *arguments)
{
    write_memory(self, arguments->memory, arguments->address, arguments->data);
}

/* Assumed: it stays open until a restart. */
static void unlock_font_area(struct noritake *self, const struct arguments *arguments)
{
    self->font_area_is_open = true;
}

static void copy_memory(struct noritake *self, const struct arguments *arguments)
{
    const size_t size = (size_t)arguments->size;
    if (!stays_in_area(self, arguments->source_memory, arguments->source_address, size))
        return;
    struct buffer data = {0};
    memory_read(self, arguments->source_memory, (size_t)arguments->source_address,
                buffer_extend(&data, size, 0), size);
    write_memory(self, arguments->memory, arguments->address, buffer_bytes(&data));
    buffer_free(&data);
}

/* Assumed: a read out of an area of general FROM gets no reply, not even the header. */
static void send_memory(struct noritake *self, const struct arguments *arguments)
{
    struct buffer *replies = &self->module->replies;
    const size_t size = (size_t)arguments->size;
    if (stays_in_area(self, arguments->memory, arguments->address, size))
        memory_read(self, arguments->memory, (size_t)arguments->address,
                    buffer_extend(replies, size, 0), size);
    else
        replies->size -= model_command(self->model, OP_READ_MEMORY)->reply_header.size;
}

static uint32_t sum_pictures(const struct noritake *self, size_t address, size_t size)
{
    uint32_t sum = 0;
    for (size_t done = 0; done < size; done += STORAGE_PAGE_SIZE) {
        uint8_t page[STORAGE_PAGE_SIZE];
        const size_t count = MIN(sizeof page, size - done);
        memory_read(self, CODE_FROM, address + done, page, count);
        for (size_t i = 0; i < count; i++)
            sum += page[i];
    }
    return sum;
}

/* Assumed: a checksum is the sum of the bytes, in 32 bits, high byte first. */
static void send_sum(struct noritake *self, uint32_t sum)
{
    if (takes_reading(self, READING_CHECKSUM_LOW_BYTE_FIRST))
        buffer_put_little(&self->module->replies, sum, sizeof sum);
    else
        buffer_put_big(&self->module->replies, sum, sizeof sum);
}

/* Assumed: the addresses of status 20h have the pictures' flash at 0. */
static void read_checksum(struct noritake *self, const struct arguments *arguments)
{
    enum { FIRMWARE_SIZE = 0x100000, FIRMWARE_BYTE = 0x5A }; /* a stand-in */
    const int32_t start = takes_reading(self, READING_CHECKSUM_COUNTS_FIRMWARE) ? FIRMWARE_SIZE : 0;
    const int32_t firmware = MIN(MAX(start - arguments->address, 0), arguments->size);
    send_sum(self, (uint32_t)firmware * FIRMWARE_BYTE +
                       sum_pictures(self, (size_t)MAX(arguments->address - start, 0),
                                    (size_t)(arguments->size - firmware)));
}

static void read_from2_checksum(struct noritake *self, const struct arguments *arguments)
{
    send_sum(self, sum_pictures(self, (size_t)arguments->address, (size_t)arguments->size));
}

const struct handler memory_handlers[] = {
    {OP_STORE_MEMORY, store_memory},
    {OP_UNLOCK_FONT_AREA, unlock_font_area},
    {OP_COPY_MEMORY, copy_memory},
    {OP_READ_MEMORY, send_memory},
    {OP_READ_CHECKSUM, read_checksum},
    {OP_READ_FROM2_CHECKSUM, read_from2_checksum},
    {0},
};
