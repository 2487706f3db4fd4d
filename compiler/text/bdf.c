/* BDF as font editors and converters write it. The counts, the sizes and the properties may be
 * missing or wrong, the lines may be indented, and a row may have too few or too many digits. Only
 * what would change a letter is an error. */
#include "compiler/text/raster_font.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_SIZE = 512, LAST_CODE = 0x10FFFF };

struct reader {
    struct bytes rest;
    size_t line_number;
    char line[LINE_SIZE]; /* without its indent; a longer one is cut */
    struct error *error;

    struct raster_box font_box;
    int font_advance; /* for letters that give none; or -1 */
    char registry[32], encoding[24];
};

static bool next_line(struct reader *reader)
{
    const struct bytes rest = reader->rest;
    size_t start = 0;
    while (start < rest.size && (rest.data[start] == ' ' || rest.data[start] == '\t'))
        start++;
    size_t end = start;
    while (end < rest.size && rest.data[end] != '\n' && rest.data[end] != '\r')
        end++;
    const size_t size = MIN(end - start, LINE_SIZE - 1);
    if (size > 0)
        memcpy(reader->line, rest.data + start, size);
    reader->line[size] = '\0';
    reader->rest =
        bytes_from(rest, end + 1 + bytes_start_with(bytes_from(rest, end), BYTES('\r', '\n')));
    reader->line_number++;
    return rest.size > 0;
}

/* Returns what follows the keyword, or NULL if the line starts with another. */
static const char *after(const struct reader *reader, const char *keyword)
{
    const size_t size = strlen(keyword);
    if (strncmp(reader->line, keyword, size) != 0 || isgraph((unsigned char)reader->line[size]))
        return NULL;
    return reader->line + size + strspn(reader->line + size, " \t\"");
}

/* Leaves the numbers alone unless the line has the keyword and all of them, within the limit. */
static bool read_numbers(const struct reader *reader, const char *keyword, long limit,
                         int *const *numbers, size_t count)
{
    const char *text = after(reader, keyword);
    long values[4];
    for (size_t i = 0; text && i < count; i++) {
        char *end;
        values[i] = strtol(text, &end, 10);
        text = end > text && values[i] >= -limit && values[i] <= limit ? end : NULL;
    }
    for (size_t i = 0; text && i < count; i++)
        *numbers[i] = (int)values[i];
    return text != NULL;
}

static bool read_length(const struct reader *reader, const char *keyword, int *length)
{
    return read_numbers(reader, keyword, RASTER_SIDE_LIMIT, &length, 1);
}

static bool read_box(const struct reader *reader, const char *keyword, struct raster_box *box)
{
    struct raster_box read;
    if (!read_numbers(reader, keyword, RASTER_SIDE_LIMIT,
                      (int *const[]){&read.width, &read.height, &read.x, &read.y}, 4) ||
        read.width < 0 || read.height < 0)
        return false;
    *box = read;
    return true;
}

static void copy_word(char *word, size_t size, const char *text)
{
    if (text)
        snprintf(word, size, "%.*s", (int)strcspn(text, "\" \t"), text);
}

const char *x11_name_charset(const char *name)
{
    enum { FIELDS_TO_CHARSET = 13 };
    for (int i = 0; name && i < FIELDS_TO_CHARSET; i++)
        name = strchr(name, '-') ? strchr(name, '-') + 1 : NULL;
    return name;
}

static void read_header_line(struct reader *reader, struct raster_font *font)
{
    if (read_box(reader, "FONTBOUNDINGBOX", &reader->font_box) && font->ascent + font->descent <= 0)
        font->descent = -reader->font_box.y;
    read_length(reader, "DWIDTH", &reader->font_advance);
    read_length(reader, "PIXEL_SIZE", &font->size);
    read_length(reader, "FONT_ASCENT", &font->ascent);
    read_length(reader, "FONT_DESCENT", &font->descent);
    copy_word(font->charset, sizeof font->charset, x11_name_charset(after(reader, "FONT")));
    copy_word(reader->registry, sizeof reader->registry, after(reader, "CHARSET_REGISTRY"));
    copy_word(reader->encoding, sizeof reader->encoding, after(reader, "CHARSET_ENCODING"));
}

static bool refuse(const struct reader *reader, const char *what)
{
    return fail(reader->error, STATUS_BAD_INPUT, "line %zu of this BDF font %s",
                reader->line_number, what);
}

static bool read_row(const struct reader *reader, struct raster_box box, struct buffer *rows)
{
    const size_t digits = strspn(reader->line, "0123456789ABCDEFabcdef");
    if (reader->line[digits + strspn(reader->line + digits, " \t")])
        return refuse(reader, "is not a row of hexadecimal digits");
    if (digits == 0 || rows->size == raster_row_size(box) * (size_t)box.height)
        return true;
    for (size_t i = 0; i < 2 * raster_row_size(box); i += 2) {
        const char pair[] = {i < digits ? reader->line[i] : '0',
                             i + 1 < digits ? reader->line[i + 1] : '0', '\0'};
        buffer_put(rows, (uint8_t)strtol(pair, NULL, 16));
    }
    return true;
}

/* Reads from after STARTCHAR up to ENDCHAR. A letter with no code is skipped. */
static bool read_letter(struct reader *reader, struct raster_font *font, struct buffer *rows)
{
    struct raster_letter letter = {.advance = reader->font_advance, .box = reader->font_box};
    int code = -1;
    bool is_in_bitmap = false;
    while (next_line(reader) && !after(reader, "ENDCHAR")) {
        if (after(reader, "COMMENT"))
            continue;
        if (is_in_bitmap && !read_row(reader, letter.box, rows))
            return false;
        if (after(reader, "BBX") && !read_box(reader, "BBX", &letter.box))
            return refuse(reader, "has a box that is malformed or too large");
        read_numbers(reader, "ENCODING", LAST_CODE, (int *const[]){&code}, 1);
        read_length(reader, "DWIDTH", &letter.advance);
        is_in_bitmap |= after(reader, "BITMAP") != NULL;
    }
    if (!after(reader, "ENDCHAR"))
        return fail(reader->error, STATUS_BAD_INPUT, "this BDF font ends within a letter");
    letter.code = (uint32_t)code;
    letter.advance = letter.advance >= 0 ? letter.advance : MAX(letter.box.x + letter.box.width, 0);
    letter.rows = buffer_bytes(rows);
    return code < 0 || raster_font_add(font, &letter, reader->error);
}

/* It may come after a byte-order mark, blank lines or comments. */
bool is_bdf(struct bytes file)
{
    const size_t mark_size = bytes_start_with(file, BYTES(0xEF, 0xBB, 0xBF)) ? 3 : 0;
    struct reader reader = {bytes_from(file, mark_size)};
    while (next_line(&reader) && (!reader.line[0] || after(&reader, "COMMENT")))
        continue;
    return after(&reader, "STARTFONT") != NULL;
}

bool read_loose_bdf(struct bytes file, struct raster_font *font, struct error *error)
{
    struct reader reader = {file, .error = error, .font_advance = -1};
    struct buffer rows = {0};
    bool ok = true;
    while (ok && next_line(&reader) && !after(&reader, "ENDFONT")) {
        rows.size = 0;
        if (after(&reader, "STARTCHAR"))
            ok = read_letter(&reader, font, &rows);
        else
            read_header_line(&reader, font);
    }
    buffer_free(&rows);

    if (font->ascent <= 0) {
        font->ascent = font->top;
        font->descent = MAX(font->descent, -font->bottom);
    }
    if (reader.registry[0] && reader.encoding[0])
        snprintf(font->charset, sizeof font->charset, "%s-%s", reader.registry, reader.encoding);
    return ok && (font->letter_count > 0 ||
                  fail(error, STATUS_BAD_INPUT, "this BDF font has no letters"));
}
