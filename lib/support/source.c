#include "lib/support/source.h"

#include "lib/os/text.h"
#include "lib/support/file.h"
#include "lib/support/unicode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const char *evident_encoding(struct bytes contents)
{
    if (bytes_start_with(contents, BYTES(0xEF, 0xBB, 0xBF)))
        return "UTF-8";
    if (bytes_start_with(contents, BYTES(0xFF, 0xFE, 0x00, 0x00)))
        return "UTF-32LE";
    if (bytes_start_with(contents, BYTES(0x00, 0x00, 0xFE, 0xFF)))
        return "UTF-32BE";
    if (bytes_start_with(contents, BYTES(0xFF, 0xFE)))
        return "UTF-16LE";
    if (bytes_start_with(contents, BYTES(0xFE, 0xFF)))
        return "UTF-16BE";

    /* Our files start with ASCII, so UTF-16 without a mark shows in the first character. */
    if (contents.size >= 2 && (contents.data[0] == 0) != (contents.data[1] == 0))
        return contents.data[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    return NULL;
}

/* Copies `text` with CR LF and lone CR made into LF, and notes where each line starts. */
static void split_lines(struct source *source, struct bytes text)
{
    if (bytes_start_with(text, BYTES(0xEF, 0xBB, 0xBF)))
        text = bytes_from(text, 3);

    APPEND(&source->lines, 0);
    for (size_t i = 0; i < text.size; i++) {
        const bool ends_line = text.data[i] == '\n' || text.data[i] == '\r';
        if (text.data[i] == '\r' && i + 1 < text.size && text.data[i + 1] == '\n')
            i++;
        buffer_put(&source->text, ends_line ? '\n' : text.data[i]);
        if (ends_line && i + 1 < text.size)
            APPEND(&source->lines, (uint32_t)source->text.size);
    }
    if (source->text.size == 0 || source->text.data[source->text.size - 1] != '\n')
        buffer_put(&source->text, '\n');
}

/* `decoded` is the text before the first byte that made no sense. */
static bool refuse_encoding(const char *name, struct bytes decoded, const char *encoding,
                            struct error *error)
{
    size_t line = 1;
    for (size_t i = 0; i < decoded.size; i++) {
        const bool after_return = i > 0 && decoded.data[i - 1] == '\r';
        line += decoded.data[i] == '\r' || (decoded.data[i] == '\n' && !after_return);
    }
    error_set(error, STATUS_BAD_INPUT, "%s:%zu: this line is not valid %s", name, line, encoding);
    return fail_note(error, "save the file as UTF-8, or name its encoding, as in "
                            "--input-charset=CP1252 or --input-charset=CP932");
}

static bool is_one_of(struct bytes text, const char *marks)
{
    return text.size > 0 && text.data[0] != 0 && strchr(marks, text.data[0]);
}

/* `rest` follows the sign. In text("¥") and "¥100" it is money. */
static bool starts_escape(struct bytes rest, struct bytes sign)
{
    if (!is_one_of(rest, "\"'"))
        return bytes_start_with(rest, sign) || (rest.size > 0 && isalpha(rest.data[0]));
    rest = bytes_from(rest, 1);
    while (is_one_of(rest, " \t"))
        rest = bytes_from(rest, 1);
    return rest.size > 0 && !is_one_of(rest, ",;:+)]\r\n");
}

/* Shift JIS has a yen sign and an overline where ASCII has a backslash and a tilde, and Johab has a
 * won sign. They are typed as the ASCII ones, and serve as those in every programming language. */
static void restore_ascii(struct buffer *decoded, const char *encoding)
{
    struct buffer sign = {0};
    struct buffer tilde = {0};
    encoding_convert(&sign, "UTF-8", encoding, BYTES('\\'));
    encoding_convert(&tilde, "UTF-8", encoding, BYTES('~'));
    struct buffer restored = {0};
    bool is_escaped = false;
    for (struct bytes rest = buffer_bytes(decoded); sign.size > 1 && rest.size > 0;) {
        const bool is_backslash =
            bytes_start_with(rest, buffer_bytes(&sign)) &&
            (is_escaped || starts_escape(bytes_from(rest, sign.size), buffer_bytes(&sign)));
        const bool is_tilde = tilde.size > 1 && bytes_start_with(rest, buffer_bytes(&tilde));
        buffer_put(&restored, is_backslash ? '\\' : is_tilde ? '~' : rest.data[0]);
        rest = bytes_from(rest, is_backslash ? sign.size : is_tilde ? tilde.size : 1);
        is_escaped = is_backslash && !is_escaped;
    }
    if (sign.size > 1) {
        buffer_free(decoded);
        *decoded = restored;
    }
    buffer_free(&sign);
    buffer_free(&tilde);
}

bool source_decode(struct source *source, const char *name, struct bytes contents,
                   const char *charset, struct error *error)
{
    if (charset && !encoding_is_known(charset)) {
        error_set(error, STATUS_USAGE, "unknown character set '%s'", charset);
        return fail_note(error, "'iconv --list' shows the names");
    }
    const char *evident = evident_encoding(contents);
    const char *encoding = evident ? evident : charset ? charset : "UTF-8";

    struct buffer decoded = {0};
    bool ok = encoding_convert(&decoded, "UTF-8", encoding, contents);
    if (charset && !evident)
        restore_ascii(&decoded, charset);
    const size_t valid_size = utf8_valid_size(buffer_bytes(&decoded));
    const struct bytes text = bytes_slice(buffer_bytes(&decoded), 0, valid_size);
    if (os_memory_contains(text.data, text.size, "", 1))
        ok = fail(error, STATUS_BAD_INPUT, "%s: this is not a text file", name);
    else if (!ok || text.size < decoded.size)
        ok = refuse_encoding(name, text, encoding, error);

    if (ok) {
        *source = (struct source){.name = copy_string(name)};
        split_lines(source, text);
    }
    buffer_free(&decoded);
    return ok;
}

bool source_load(struct source *source, const char *path, const char *charset, struct error *error)
{
    struct buffer contents = {0};
    const bool ok =
        file_read(path, SOURCE_SIZE_LIMIT, &contents, error) &&
        source_decode(source, input_name(path), buffer_bytes(&contents), charset, error);
    buffer_free(&contents);
    return ok;
}

void source_free(struct source *source)
{
    free(source->name);
    buffer_free(&source->text);
    free(source->lines.items);
    *source = (struct source){0};
}

size_t source_line_index(const struct source *source, uint32_t offset)
{
    size_t first = 0;
    size_t end = source->lines.count;
    while (end - first > 1) {
        const size_t middle = first + (end - first) / 2;
        if (source->lines.items[middle] <= offset)
            first = middle;
        else
            end = middle;
    }
    return first;
}

struct bytes source_line(const struct source *source, size_t index)
{
    const size_t start = source->lines.items[index];
    const size_t end =
        index + 1 < source->lines.count ? source->lines.items[index + 1] : source->text.size;
    return bytes_slice(buffer_bytes(&source->text), start, end - start - 1);
}

bool check_lookalikes(struct bytes text, struct error *error)
{
    /* What word processors and PDF viewers put in place of what was typed. */
    static const struct {
        uint32_t first, last;
        const char *name, *cure;
    } lookalikes[] = {
        {0x201C, 0x201F, "a curly quote", "a straight one, \""},
        {0x2018, 0x201B, "a curly quote", "a straight one, '"},
        {0x00A0, 0x00A0, "a non-breaking space", "an ordinary space"},
        {0x202F, 0x202F, "a non-breaking space", "an ordinary space"},
        {0x2000, 0x200A, "a typographic space", "an ordinary space"},
        {0x3000, 0x3000, "a full-width space", "an ordinary space"},
        {0x200B, 0x200F, "an invisible character", "nothing"},
        {0xFEFF, 0xFEFF, "a stray byte-order mark", "nothing"},
        {0x2010, 0x2015, "a dash", "a minus, -"},
        {0x2212, 0x2212, "a typographic minus", "a plain one, -"},
        {0x00D7, 0x00D7, "a multiplication sign", "a star, *"},
        {0xFF01, 0xFF5E, "a full-width character", "its ASCII form"},
    };

    for (uint32_t character; utf8_next(&text, &character);) {
        for (size_t i = 0; i < COUNT_OF(lookalikes); i++) {
            if (character < lookalikes[i].first || character > lookalikes[i].last)
                continue;
            error_set(error, STATUS_BAD_INPUT, "this is %s (U+%04X)", lookalikes[i].name,
                      character);
            return fail_note(error, "replace it with %s", lookalikes[i].cure);
        }
    }
    return true;
}

bool check_hex_suffix(struct bytes word, struct error *error)
{
    size_t digits = 0;
    while (digits < word.size && isxdigit(word.data[digits]))
        digits++;
    if (digits == 0 || digits + 1 != word.size || tolower(word.data[digits]) != 'h')
        return true;
    error_set(error, STATUS_BAD_INPUT, "'%.*s' is hexadecimal as data sheets write it",
              (int)word.size, (const char *)word.data);
    return fail_note(error, "write 0x%.*s", (int)digits, (const char *)word.data);
}
