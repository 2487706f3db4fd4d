/* Breaks lines by Unicode's rules (UAX #14), which come from libunibreak.
 *
 * Between two characters of Latin, Greek or Cyrillic text a few of those rules are applied here
 * instead. stdlib/builtin/text.vfd has the same few, so such text breaks alike at run time. */
#include "compiler/text/wrap.h"

#include "compiler/text/cluster.h"
#include "lib/support/text_libraries.h"
#include "lib/support/unicode.h"

#include <stdlib.h>
#include <string.h>
#include <uchar.h>

enum {
    SOFT_HYPHEN = 0xAD,
    ZERO_WIDTH_SPACE = 0x200B,
    FIRST_HEBREW = 0x590,
    FIRST_EAST_ASIAN = 0x2E80
};

/* Korean has spaces, as the alphabets do. */
static bool is_written_without_spaces(uint32_t character)
{
    return (character >= FIRST_EAST_ASIAN && character < 0xA000) ||
           (character >= 0xF900 && character < 0xFB00) ||
           (character >= 0xFF00 && character <= 0xFF60) ||
           (character >= 0x1F000 && character < 0x40000);
}

static bool is_one_of(uint32_t character, const char16_t *set)
{
    while (*set && *set != character)
        set++;
    return *set != 0;
}

/* Unicode leaves it open whether these may start a line. */
static bool is_small_kana(uint32_t character)
{
    return is_one_of(character, u"ーぁぃぅぇぉっゃゅょゎァィゥェォッャュョヮヵヶ");
}

bool can_wrap(struct bytes text, struct error *error)
{
    struct unibreak unibreak;
    for (uint32_t character; utf8_next(&text, &character);) {
        if (is_written_without_spaces(character))
            return unibreak_load(&unibreak, error);
    }
    return true;
}

/* Returns, for each byte, whether Unicode lets a line end after it; or NULL without the library.
 * The caller frees that. */
static char *ask_unibreak(struct bytes text)
{
#if HAVE_UNIBREAK
    struct unibreak unibreak;
    struct error error;
    if (unibreak_load(&unibreak, &error)) {
        char *breaks = allocate(text.size, 1);
        unibreak.init_linebreak();
        unibreak.set_linebreaks_utf8(text.data, text.size, NULL, breaks);
        for (size_t i = 0; i < text.size; i++)
            breaks[i] =
                (char)(breaks[i] == LINEBREAK_ALLOWBREAK || breaks[i] == LINEBREAK_MUSTBREAK);
        return breaks;
    }
#endif
    return NULL;
}

/* The places to end a line, from the worst. So "km/h" goes to the next line whole if it can. */
enum place { WITHIN_SYLLABLE, WITHIN_WORD, BETWEEN_SYLLABLES, WITHIN_COMPOUND, BETWEEN_WORDS };

/* Half-width katakana count too, since Unicode's versions disagree about them. */
static bool is_alphabetic(uint32_t character)
{
    return character < FIRST_HEBREW || (character > 0xFF60 && character < 0xFFA0);
}

static bool needs_unibreak(struct bytes text)
{
    for (uint32_t character; utf8_next(&text, &character);) {
        if (!is_alphabetic(character))
            return true;
    }
    return false;
}

/* `last` is the three latest characters; the place is before the third. A hyphen that starts a word
 * is a minus, and French has a space before some marks. */
static enum place place_in_alphabet(const uint32_t last[3])
{
    if (last[2] == '!' || last[2] == '?' || last[2] == ':' || last[2] == ';')
        return WITHIN_WORD;
    if (last[1] == ' ' || last[1] == SOFT_HYPHEN || (last[1] == '-' && last[0] != ' '))
        return BETWEEN_WORDS;
    return last[1] == '/' ? WITHIN_COMPOUND : WITHIN_WORD;
}

/* Thai and Lao have no spaces between words, and it takes a dictionary to find those. But some
 * vowels always start a syllable, and others never start or never end one. */
static enum place place_in_word(uint32_t before, uint32_t after)
{
    static const char16_t leading[] = u"เแโใไເແໂໃໄ";
    static const char16_t never_first[] = u"ะาๅๆฯະາຽໆຯ";
    static const char16_t never_last[] = u"\u0E31\u0E37\u0E47\u0EB1\u0EBB";
    if (is_one_of(before, leading) || is_one_of(before, never_last) ||
        is_one_of(after, never_first))
        return WITHIN_SYLLABLE;
    return is_one_of(after, leading) ? BETWEEN_SYLLABLES : WITHIN_WORD;
}

static enum place place_by_unicode(uint32_t before, uint32_t after, bool is_allowed)
{
    if (!is_allowed || is_small_kana(after))
        return place_in_word(before, after);
    return before == ' ' || before == '-' || before == ZERO_WIDTH_SPACE ||
                   is_written_without_spaces(before) || is_written_without_spaces(after)
               ? BETWEEN_WORDS
               : WITHIN_COMPOUND;
}

/* Returns the last of the best places to end a line, at or before `limit`; or 0 if there is none.
 */
static size_t best_break(struct bytes paragraph, size_t limit)
{
    enum { LOOKAHEAD = 16 };
    struct bytes rest = bytes_slice(paragraph, 0, limit + LOOKAHEAD);
    const size_t size = rest.size;
    char *breaks = needs_unibreak(rest) ? ask_unibreak(rest) : NULL;
    size_t best = 0;
    enum place best_place = WITHIN_SYLLABLE;
    for (uint32_t last[] = {' ', ' ', ' '}; size - rest.size <= limit;) {
        const size_t start = size - rest.size;
        last[0] = last[1];
        last[1] = last[2];
        if (!utf8_next(&rest, &last[2]))
            break;
        if (start == 0 || last[2] == ' ' || splits_cluster(last[1], last[2]))
            continue;
        const enum place place = !breaks || (is_alphabetic(last[1]) && is_alphabetic(last[2]))
                                     ? place_in_alphabet(last)
                                     : place_by_unicode(last[1], last[2], breaks[start - 1]);
        best = place >= best_place ? start : best;
        best_place = MAX(place, best_place);
    }
    free(breaks);
    return best;
}

static struct bytes without_last_spaces(struct bytes text)
{
    while (text.size > 0 && text.data[text.size - 1] == ' ')
        text.size--;
    return text;
}

static bool fits(const struct wrapping *wrapping, struct bytes paragraph, size_t size)
{
    return wrapping->measure(wrapping->context, bytes_slice(paragraph, 0, size)) <= wrapping->width;
}

/* Returns where the word at `start` ends, or where it has grown too long for one. */
static size_t word_end(struct bytes paragraph, size_t start)
{
    enum { WORD_SIZE_LIMIT = 96 };
    struct bytes rest = bytes_from(paragraph, start);
    for (uint32_t character; paragraph.size - rest.size < start + WORD_SIZE_LIMIT;) {
        if (bytes_start_with(rest, BYTES(' ')) || !utf8_next(&rest, &character))
            break;
    }
    return paragraph.size - rest.size;
}

/* A word that is no wider than its first character, such as an icon's name, gains nothing by a
 * break. */
static bool is_unbreakable(const struct wrapping *wrapping, struct bytes word)
{
    struct bytes rest = word;
    uint32_t first;
    return utf8_next(&rest, &first) &&
           wrapping->measure(wrapping->context, word) <=
               wrapping->measure(wrapping->context, bytes_slice(word, 0, word.size - rest.size));
}

/* Returns how much of a paragraph goes on its first line. A word that is too long is broken. Words
 * are measured whole first, since part of one may be wider than all of it: its letters may join, or
 * be the name of an icon. */
static size_t first_line_size(const struct wrapping *wrapping, struct bytes paragraph)
{
    /* This bounds the work for a run of characters that have no width. */
    const size_t size_limit = (size_t)wrapping->width * 8;
    size_t tried = 0;
    struct bytes rest = paragraph;
    for (uint32_t character;;) {
        const size_t start = paragraph.size - rest.size;
        if (!utf8_next(&rest, &character))
            return paragraph.size;
        if (character == ' ')
            continue;
        if (start >= tried && start <= size_limit) {
            tried = word_end(paragraph, start);
            if (fits(wrapping, paragraph, tried) ||
                (start == 0 && is_unbreakable(wrapping, bytes_slice(paragraph, 0, tried)))) {
                rest = bytes_from(paragraph, tried);
                continue;
            }
        }
        if (start == 0 ||
            (start <= size_limit && fits(wrapping, paragraph, paragraph.size - rest.size)))
            continue;
        const size_t end = best_break(paragraph, start);
        if (end > 0 || start > size_limit)
            return end > 0 ? end : start;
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
