#include "lib/support/unicode.h"

#include "lib/os/encoding.h"

bool utf8_next(struct bytes *text, uint32_t *character)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    if (text->size == 0)
        return false;

    const uint8_t lead = text->data[0];
    const size_t size = lead < 0x80 ? 1 : lead < 0xC0 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (size == 0 || size > text->size || lead > 0xF4)
        return false;

    uint32_t value = size == 1 ? lead : lead & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((text->data[i] & 0xC0) != 0x80)
            return false;
        value = value << 6 | (text->data[i] & 0x3FU);
    }
    if (value < smallest[size] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF))
        return false;

    *character = value;
    *text = bytes_from(*text, size);
    return true;
}

void utf8_put(struct buffer *buffer, uint32_t character)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    int following = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    buffer_put(buffer, (uint8_t)(leads[following] | character >> (6 * following)));
    while (following-- > 0)
        buffer_put(buffer, (uint8_t)(0x80 | (character >> (6 * following) & 0x3F)));
}

size_t utf8_valid_size(struct bytes text)
{
    struct bytes rest = text;
    uint32_t character;
    while (utf8_next(&rest, &character))
        continue;
    return text.size - rest.size;
}

static void append_piece(void *buffer, const void *piece, size_t size)
{
    buffer_append(buffer, (struct bytes){piece, size});
}

bool encoding_is_known(const char *name)
{
    return os_convert_encoding("UTF-8", name, "", 0, append_piece, NULL);
}

bool encoding_convert(struct buffer *out, const char *to, const char *from, struct bytes text)
{
    return os_convert_encoding(to, from, text.data, text.size, append_piece, out);
}
