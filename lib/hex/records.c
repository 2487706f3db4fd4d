/* Intel HEX and Motorola S-records. A stream has no addresses, so the records must follow each
 * other with no gap; where the first one starts does not matter. */
#include "lib/hex/reader.h"

#include <ctype.h>
#include <inttypes.h>

enum { RECORD_LIMIT = 5 + UINT8_MAX };

struct hex_record {
    uint8_t data[RECORD_LIMIT]; /* all the bytes of its line, from the count to the checksum */
    size_t size;
};

/* `overhead` is how many of the bytes the count leaves out, and `sum` what all must add up to. */
static bool read_record(struct hex_reader *reader, size_t overhead, uint8_t sum,
                        struct hex_record *record)
{
    const size_t digits = hex_digits(reader->next);
    record->size = MIN(digits / 2, RECORD_LIMIT);
    for (size_t i = 0; i < record->size; i++) {
        record->data[i] = (uint8_t)hex_take(reader, 2);
        sum = (uint8_t)(sum - record->data[i]);
    }
    if (record->size == 0 || digits != 2 * (record->data[0] + overhead))
        return hex_fail(reader, "the record is not as long as its count says");
    return sum == 0 || hex_fail(reader, "the record's checksum is wrong");
}

static bool add_data(struct hex_reader *reader, uint32_t *start, uint32_t address,
                     struct bytes data)
{
    if (reader->bytes.size == 0)
        *start = address;
    const uint32_t expected = *start + (uint32_t)reader->bytes.size;
    if (address != expected && data.size > 0)
        return hex_fail(reader,
                        "the data is for address %" PRIX32 "h, not %" PRIX32
                        "h; a stream has no gaps and no overlaps",
                        address, expected);
    buffer_append(&reader->bytes, data);
    return true;
}

static bool expect_end(struct hex_reader *reader)
{
    hex_skip(reader, " \t\n");
    return !*reader->next || hex_fail(reader, "there is more after the last record");
}

bool is_intel_hex(const char *text)
{
    return text[0] == ':' && hex_digits(text + 1) >= 8;
}

bool read_intel_hex(struct hex_reader *reader)
{
    enum { DATA, END, SEGMENT, START_SEGMENT, UPPER_ADDRESS, START_ADDRESS };
    enum { ADDRESS_AT = 1, TYPE_AT = 3, DATA_AT = 4, OVERHEAD = 5 };
    uint32_t base = 0;
    uint32_t start = 0;
    for (; *reader->next; hex_skip(reader, " \t\n")) {
        struct hex_record record = {0};
        if (*reader->next != ':')
            return hex_expected(reader, "a record that starts with ':'");
        reader->next++;
        if (!read_record(reader, OVERHEAD, 0x00, &record))
            return false;

        const uint8_t type = record.data[TYPE_AT];
        const struct bytes data = {record.data + DATA_AT, record.size - OVERHEAD};
        const uint32_t address = base + read_big(record.data + ADDRESS_AT, 2);
        if (type == END)
            return expect_end(reader);
        if (type == DATA && !add_data(reader, &start, address, data))
            return false;
        if ((type == SEGMENT || type == UPPER_ADDRESS) && data.size == 2)
            base = read_big(data.data, 2) << (type == SEGMENT ? 4 : 16);
        else if (type != DATA && type != START_SEGMENT && type != START_ADDRESS)
            return hex_fail(reader, "this is no record of Intel HEX");
    }
    return hex_fail(reader, "the file is cut short: it has no end record");
}

bool is_s_records(const char *text)
{
    const size_t digits =
        text[0] == 'S' && text[1] >= '0' && text[1] <= '3' ? hex_digits(text + 2) : 0;
    /* The header's address is 0. A part number such as S12345678 is no record. */
    return digits >= 10 || (digits == 8 && text[1] == '0');
}

/* The last record is optional, since tools leave it out of a file with no start address. */
bool read_s_records(struct hex_reader *reader)
{
    static const size_t address_sizes[] = {2, 2, 3, 4, 0, 2, 3, 4, 3, 2};
    uint32_t start = 0;
    uint32_t count = 0;
    for (; *reader->next; hex_skip(reader, " \t\n")) {
        struct hex_record record = {0};
        if (reader->next[0] != 'S' || !isdigit((unsigned char)reader->next[1]))
            return hex_expected(reader, "a record that starts with S and a digit");
        const int type = reader->next[1] - '0';
        const size_t address_size = address_sizes[type];
        reader->next += 2;
        if (!read_record(reader, 1, 0xFF, &record))
            return false;
        if (address_size == 0 || record.size < address_size + 2)
            return hex_fail(reader, "this is no S-record");

        const uint32_t address = read_big(record.data + 1, address_size);
        const struct bytes data = {record.data + 1 + address_size, record.size - address_size - 2};
        const bool has_data = type >= 1 && type <= 3;
        count += has_data;
        if (has_data && !add_data(reader, &start, address, data))
            return false;
        if ((type == 5 || type == 6) && address != count)
            return hex_fail(reader, "%" PRIu32 " records are counted, but there are %" PRIu32,
                            address, count);
        if (type >= 7)
            return expect_end(reader);
    }
    return true;
}
