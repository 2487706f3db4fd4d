/* Placeholders, as in "{count} of {total}". gettext's tools check them as python-brace-format. */
#include "compiler/catalog/catalog.h"

#include <string.h>

static const char name_characters[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";

bool next_piece(const char **rest, struct piece *piece)
{
    const char *text = *rest;
    if (!*text)
        return false;
    const size_t name_size = text[0] == '{' ? strspn(text + 1, name_characters) : 0;
    if (name_size > 0 && text[name_size + 1] == '}') {
        *piece = (struct piece){{(const uint8_t *)text + 1, name_size}, true};
        *rest += name_size + strlen("{}");
        return true;
    }
    const size_t plain_size = strcspn(text, "{}");
    const bool is_doubled = plain_size == 0 && text[1] == text[0];
    *piece = (struct piece){{(const uint8_t *)text, MAX(plain_size, 1)}};
    *rest += piece->text.size + is_doubled;
    return true;
}

bool has_placeholder(const char *text, struct bytes name)
{
    for (struct piece piece; text && next_piece(&text, &piece);) {
        if (piece.is_placeholder && (name.size == 0 || bytes_equal(piece.text, name)))
            return true;
    }
    return false;
}
