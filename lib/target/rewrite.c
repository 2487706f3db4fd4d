/* Section numbers are those of DS-1385-0001. */
#include "lib/target/rewrite.h"

#include "lib/target/encode.h"

/* Assumed: the "SUM" of 7.1.44 is the plain sum of the bytes. */
uint32_t bank_sum(struct bytes data)
{
    uint32_t sum = 0;
    for (size_t i = 0; i < data.size; i++)
        sum += data.data[i];
    return sum;
}

/* 7.1.42 to 7.1.45 */
bool rewrite_encode_bank(struct buffer *out, const struct model *model, int32_t address,
                         struct bytes data, struct error *error)
{
    struct buffer bank = {0};
    buffer_extend(&bank, (size_t)address % FROM_BANK_SIZE, 0xFF);
    buffer_append(&bank, data);
    buffer_extend(&bank, FROM_BANK_SIZE - MIN(bank.size, FROM_BANK_SIZE), 0xFF);
    struct buffer sum = {0};
    buffer_put_big(&sum, bank_sum(buffer_bytes(&bank)), BANK_SUM_SIZE);
    buffer_put(&sum, 0);

    const struct arguments none = {0};
    const struct arguments write = {.number = address / FROM_BANK_SIZE,
                                    .data = buffer_bytes(&bank)};
    const struct arguments check = {.data = buffer_bytes(&sum)};
    const bool ok = encode(out, model, OP_REWRITE_BEGIN, &none, error) &&
                    encode(out, model, OP_REWRITE_BANK, &write, error) &&
                    encode(out, model, OP_REWRITE_SUM, &check, error) &&
                    encode(out, model, OP_REWRITE_END, &none, error);
    buffer_free(&bank);
    buffer_free(&sum);
    return ok;
}

/* The opcode's first byte occurs in it only once, so a match that fails can start again only there.
 */
size_t rewrite_find_entry(const struct model *model, struct bytes bytes, size_t *matched)
{
    const struct command *entry = model_command(model, OP_REWRITE_BEGIN);
    for (size_t i = 0; entry && i < bytes.size; i++) {
        if (bytes.data[i] != entry->opcode.data[*matched])
            *matched = 0;
        *matched += bytes.data[i] == entry->opcode.data[*matched];
        if (*matched == entry->opcode.size) {
            *matched = 0;
            return i + 1;
        }
    }
    return 0;
}
