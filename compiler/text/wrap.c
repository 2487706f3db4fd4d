#include "compiler/text/wrap.h"

#include "lib/support/unicode.h"

#include <string.h>

/* Chinese and Japanese have no spaces. A line may break before any of their characters except a
 * comma, a full stop or the long-vowel mark. */
static bool may_break_between(uint32_t before, uint32_t after)
{
    const bool is_stop = after == 0x3001 || after == 0x3002 || after == 0xFF0C || after == 0x30FC;
    return before == ' ' || before == '-' || (after >= 0x3000 && after < 0xA000 && !is_stop);
}

static struct bytes without_last_spaces(struct bytes text)
{
    while (text.size > 0 && text.data[text.size - 1] == ' ')
        text.size--;
    return text;
}

/* Returns how much of a paragraph goes on its first line. A word that is too long is broken. */
static size_t first_line_size(const struct wrapping *wrapping, struct bytes paragraph)
{
    const int32_t width = wrapping->width;
    size_t last_break = 0;
    struct bytes rest = paragraph;
    for (uint32_t before = 0, character;; before = character) {
        const size_t start = paragraph.size - rest.size;
        if (!utf8_next(&rest, &character))
            return paragraph.size;
        if (character == ' ')
            continue;
        last_break = start > 0 && may_break_between(before, character) ? start : last_break;
        const struct bytes so_far = bytes_slice(paragraph, 0, paragraph.size - rest.size);
        /* The limit on bytes bounds the work for a run of characters that have no width. */
        if (start > 0 &&
            (wrapping->measure(wrapping->context, so_far) > width || start > (size_t)width * 8))
            return last_break > 0 ? last_break : start;
    }
}

bool take_line(const struct wrapping *wrapping, struct bytes *text, struct bytes *line)
{
    const uint8_t *end = text->size > 0 ? memchr(text->data, '\n', text->size) : NULL;
    const struct bytes paragraph =
        bytes_slice(*text, 0, end ? (size_t)(end - text->data) : text->size);
    const size_t size = wrapping->width > 0 ? first_line_size(wrapping, paragraph) : paragraph.size;
    *line = bytes_slice(paragraph, 0, size);
    if (size < paragraph.size)
        *line = without_last_spaces(*line);

    const bool has_more = size < text->size;
    *text = bytes_from(*text, size + (has_more && size == paragraph.size));
    return has_more;
}
