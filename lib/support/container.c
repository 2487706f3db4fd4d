#include "lib/support/container.h"

#include "lib/support/unicode.h"

#include <string.h>
#include <zlib.h>

enum {
    NUMBER_SIZE = 4,
    VERSION_OFFSET = MAGIC_SIZE,
    FILE_SIZE_OFFSET = VERSION_OFFSET + NUMBER_SIZE,
    HEADER_SIZE = FILE_SIZE_OFFSET + NUMBER_SIZE,
};

static struct bytes magic_of(const struct file_format *format)
{
    return (struct bytes){(const uint8_t *)format->magic, MAGIC_SIZE};
}

static uint32_t checksum(const uint8_t *data, size_t size)
{
    return (uint32_t)crc32_z(0, data, size);
}

static void patch_number(struct buffer *out, size_t position, size_t number)
{
    for (size_t i = 0; i < NUMBER_SIZE; i++)
        out->data[position + i] = (uint8_t)(number >> (8 * i));
}

void container_begin(struct buffer *out, const struct file_format *format)
{
    buffer_append(out, magic_of(format));
    record_put_number(out, format->version);
    record_put_number(out, 0);
}

void container_end(struct buffer *out)
{
    patch_number(out, FILE_SIZE_OFFSET, out->size + NUMBER_SIZE);
    record_put_number(out, checksum(out->data, out->size));
}

size_t record_begin(struct buffer *out, const char *tag)
{
    buffer_append(out, (struct bytes){(const uint8_t *)tag, TAG_SIZE});
    record_put_number(out, 0);
    return out->size;
}

void record_end(struct buffer *out, size_t position)
{
    patch_number(out, position - NUMBER_SIZE, out->size - position);
}

void record_put_number(struct buffer *out, uint32_t number)
{
    buffer_put_little(out, number, NUMBER_SIZE);
}

void record_put_bytes(struct buffer *out, struct bytes bytes)
{
    record_put_number(out, (uint32_t)bytes.size);
    buffer_append(out, bytes);
}

void record_put_string(struct buffer *out, const char *text)
{
    record_put_bytes(out, bytes_of_string(text));
}

static struct bytes take(struct reader *reader, size_t size)
{
    reader->failed |= size > reader->rest.size;
    if (reader->failed)
        return (struct bytes){0};
    const struct bytes taken = bytes_slice(reader->rest, 0, size);
    reader->rest = bytes_from(reader->rest, size);
    return taken;
}

static uint32_t take_number(struct reader *reader)
{
    const struct bytes number = take(reader, NUMBER_SIZE);
    return read_little(number.data, number.size);
}

bool container_is(struct bytes file, const struct file_format *format)
{
    return file.size >= 2 && bytes_start_with(magic_of(format), bytes_slice(file, 0, MAGIC_SIZE));
}

static bool check_header(struct bytes file, const struct file_format *format, struct error *error)
{
    if (!container_is(file, format))
        return fail(error, STATUS_BAD_INPUT, "not a vfdtools %s", format->name);
    if (file.size < HEADER_SIZE + NUMBER_SIZE)
        return fail(error, STATUS_BAD_INPUT, "the %s is truncated: only %zu bytes are there",
                    format->name, file.size);

    const uint32_t version = read_little(file.data + VERSION_OFFSET, NUMBER_SIZE);
    if (version == 0 || version > format->version) {
        error_set(error, STATUS_BAD_INPUT,
                  "the %s has format version %u, and this release reads up to version %u",
                  format->name, version, format->version);
        return fail_note(error, "a newer vfdtools wrote it, or it is corrupt");
    }

    const uint32_t size = read_little(file.data + FILE_SIZE_OFFSET, NUMBER_SIZE);
    if (file.size < size)
        return fail(error, STATUS_BAD_INPUT, "the %s is truncated: %zu of its %u bytes are there",
                    format->name, file.size, size);
    if (file.size > size)
        return fail(error, STATUS_BAD_INPUT, "the %s is corrupt: it has %zu bytes instead of %u",
                    format->name, file.size, size);
    return true;
}

bool container_open(struct bytes file, const struct file_format *format, struct reader *records,
                    struct error *error)
{
    if (!check_header(file, format, error))
        return false;
    const size_t end = file.size - NUMBER_SIZE;
    if (checksum(file.data, end) != read_little(file.data + end, NUMBER_SIZE))
        return fail(error, STATUS_BAD_INPUT, "the %s is corrupt: its CRC does not match",
                    format->name);

    *records = (struct reader){.rest = bytes_slice(file, HEADER_SIZE, end - HEADER_SIZE)};
    struct reader trial = *records;
    struct record record;
    while (container_next(&trial, &record))
        continue;
    if (trial.failed)
        return fail(error, STATUS_BAD_INPUT, "the %s is corrupt: a record runs past its end",
                    format->name);
    return true;
}

bool container_next(struct reader *records, struct record *record)
{
    if (records->rest.size == 0)
        return false;
    *record = (struct record){0};
    const struct bytes tag = take(records, TAG_SIZE);
    for (size_t i = 0; i < tag.size; i++)
        record->tag[i] = (char)(tag.data[i] >= ' ' && tag.data[i] <= '~' ? tag.data[i] : '?');
    record->fields.rest = take(records, take_number(records));
    return !records->failed;
}

bool record_is(const struct record *record, const char *tag)
{
    return strcmp(record->tag, tag) == 0;
}

uint32_t record_number(struct record *record)
{
    return take_number(&record->fields);
}

int32_t record_bounded(struct record *record, int32_t max)
{
    const uint32_t number = record_number(record);
    record->fields.failed |= number > (uint32_t)max;
    return record->fields.failed ? 0 : (int32_t)number;
}

struct bytes record_bytes(struct record *record)
{
    return take(&record->fields, record_number(record));
}

char *record_string(struct record *record)
{
    const struct bytes text = record_bytes(record);
    char *copy = allocate(text.size + 1, 1);
    record->fields.failed |= utf8_valid_size(text) < text.size;
    for (size_t i = 0; i < text.size; i++) {
        record->fields.failed |= text.data[i] < ' ';
        copy[i] = (char)text.data[i];
    }
    return copy;
}

bool record_finish(const struct record *record, struct error *error)
{
    if (record->fields.failed || record->fields.rest.size > 0)
        return fail(error, STATUS_BAD_INPUT, "its %s record is malformed", record->tag);
    return true;
}
