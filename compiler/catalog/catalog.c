/* Makes a catalog of a .po file's entries: finds their lines, and converts them to UTF-8. */
#include "compiler/catalog/catalog.h"

#include "lib/os/text.h"
#include "lib/support/file.h"
#include "lib/support/source.h"
#include "lib/support/unicode.h"

#include <stdlib.h>
#include <string.h>

struct reading {
    struct catalog *catalog;
    const char *path;
    struct buffer text; /* whose lines end in '\n' */
    const char *charset;
};

/* As in gettext's .mo files, an EOT follows the context. */
struct bytes message_key(struct message message, struct arena *arena)
{
    char *joined = format_string("%s%s%s", message.context ? message.context : "",
                                 message.context ? "\4" : "", message.text);
    const struct bytes key = arena_copy(arena, bytes_of_string(joined));
    free(joined);
    return key;
}

/* gettext takes no byte-order mark and no UTF-16, but editors on Windows write both. Such a file is
 * decoded here, whatever its header says. Any other stays in its own character set until it has
 * been parsed, because some, such as Shift_JIS, have no backslash to convert an escape to. */
static bool prepare_text(struct reading *reading, struct bytes file, struct error *error)
{
    if (bytes_start_with(file, BYTES(0xDE, 0x12, 0x04, 0x95)) ||
        bytes_start_with(file, BYTES(0x95, 0x04, 0x12, 0xDE)))
        return fail(error, STATUS_BAD_INPUT, "%s is a compiled .mo file; give the .po file",
                    reading->path);
    if (evident_encoding(file)) {
        struct source source;
        if (!source_decode(&source, reading->path, file, NULL, error))
            return fail_note(error, "save the file as UTF-8");
        reading->text = buffer_copy(buffer_bytes(&source.text));
        reading->charset = "UTF-8";
        source_free(&source);
        return true;
    }
    if (os_memory_contains(file.data, file.size, "", 1))
        return fail(error, STATUS_BAD_INPUT, "%s: this is not a text file", reading->path);
    for (size_t i = 0; i < file.size; i++) {
        if (!bytes_start_with(bytes_from(file, i), bytes_of_string("\r\n")))
            buffer_put(&reading->text, file.data[i] == '\r' ? '\n' : file.data[i]);
    }
    return true;
}

/* Returns the line on which a word first stands, or 1. */
static int line_of(struct reading *reading, const char *word)
{
    const char *text = buffer_string(&reading->text);
    const char *found = strstr(text, word);
    int line = 1;
    for (; found && text < found; text++)
        line += *text == '\n';
    return line;
}

/* libgettextpo keeps the entries in order, but does not tell their lines. */
static void find_lines(struct reading *reading, struct po_entries *entries)
{
    const char *text = buffer_string(&reading->text);
    size_t index = 0;
    for (int line = 1; *text && index < entries->count; line++) {
        text += strspn(text, " \t");
        if (strncmp(text, "msgid", strlen("msgid")) == 0 && text[strlen("msgid")] != '_')
            entries->items[index++].entry.line = line;
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
}

/* Returns what follows `label` in the header, up to one of `ends`; or NULL. */
static const char *header_value(struct reading *reading, const struct po_entries *entries,
                                const char *label, const char *ends)
{
    FOR_EACH (const struct po_entry, each, entries) {
        const bool is_header = !*each->message.text && !each->message.context;
        const char *value = is_header ? strstr(each->entry.forms[0], label) : NULL;
        if (!value)
            continue;
        value += strlen(label);
        const struct bytes bytes = {(const uint8_t *)value, strcspn(value, ends)};
        return (const char *)arena_copy(&reading->catalog->arena, bytes).data;
    }
    return NULL;
}

static bool is_ascii(struct bytes text)
{
    bool is = true;
    for (size_t i = 0; is && i < text.size; i++)
        is = text.data[i] < 0x80;
    return is;
}

/* `declared` is NULL if there is no header, and "CHARSET" in one that nobody has filled in. */
static bool choose_charset(struct reading *reading, const char *declared, struct error *error)
{
    const int line = line_of(reading, "charset=");
    if (!declared || strcmp(declared, "CHARSET") == 0 ||
        os_equal_ignoring_case(declared, "UTF-8") || os_equal_ignoring_case(declared, "UTF8")) {
        reading->charset = "UTF-8";
        return true;
    }
    if (!*declared || !encoding_is_known(declared))
        return fail(error, STATUS_BAD_INPUT, "%s:%d: unknown character set '%s'", reading->path,
                    line, declared);
    /* Text in another character set is almost never well-formed UTF-8. */
    const struct bytes text = buffer_bytes(&reading->text);
    if (!is_ascii(text) && utf8_valid_size(text) == text.size) {
        error_set(error, STATUS_BAD_INPUT, "%s:%d: the header says %s, but the file is in UTF-8",
                  reading->path, line, declared);
        return fail_note(error, "write charset=UTF-8 there");
    }
    reading->charset = declared;
    return true;
}

/* Replaces a string, unless it is NULL, with its UTF-8. One in ASCII is left alone, or a msgid with
 * a tilde would not match after a conversion from Shift_JIS. */
static bool convert(struct reading *reading, const char **text)
{
    if (!*text || is_ascii(bytes_of_string(*text)))
        return true;
    struct buffer utf8 = {0};
    const bool ok = encoding_convert(&utf8, "UTF-8", reading->charset, bytes_of_string(*text)) &&
                    utf8_valid_size(buffer_bytes(&utf8)) == utf8.size;
    *text = arena_string(&reading->catalog->arena, buffer_string(&utf8));
    buffer_free(&utf8);
    return ok;
}

static bool add_entry(struct reading *reading, struct po_entry parsed, struct error *error)
{
    struct catalog *catalog = reading->catalog;
    bool ok = convert(reading, &parsed.message.context) && convert(reading, &parsed.message.text);
    for (size_t i = 0; ok && i < parsed.entry.form_count; i++)
        ok = convert(reading, &parsed.entry.forms[i]);
    if (!ok) {
        error_set(error, STATUS_BAD_INPUT, "%s:%d: this entry is not valid %s", reading->path,
                  parsed.entry.line, reading->charset);
        return fail_note(error, "save the file as UTF-8, or give its 'charset' in its header");
    }
    struct entry *entry = arena_allocate(&catalog->arena, sizeof *entry);
    *entry = parsed.entry;
    map_put(&catalog->entries, message_key(parsed.message, &catalog->arena), entry);
    return true;
}

static bool add_entries(struct reading *reading, struct po_entries *entries, struct error *error)
{
    find_lines(reading, entries);
    reading->catalog->plural_forms = header_value(reading, entries, "Plural-Forms:", "\n");
    reading->catalog->plural_forms_line = line_of(reading, "Plural-Forms:");
    bool ok = reading->charset ||
              choose_charset(reading, header_value(reading, entries, "charset=", " \t\n;"), error);
    for (size_t i = 0; ok && i < entries->count; i++)
        ok = add_entry(reading, entries->items[i], error);
    return ok;
}

bool catalog_read(struct catalog *catalog, const char *path, struct error *error)
{
    struct reading reading = {catalog, path};
    struct buffer file = {0};
    struct po_entries entries = {0};
    const bool ok = file_read(path, SOURCE_SIZE_LIMIT, &file, error) &&
                    prepare_text(&reading, buffer_bytes(&file), error) &&
                    po_parse(buffer_bytes(&reading.text), path, &catalog->arena, &entries, error) &&
                    add_entries(&reading, &entries, error);
    free(entries.items);
    buffer_free(&reading.text);
    buffer_free(&file);
    return ok;
}

void catalog_free(struct catalog *catalog)
{
    map_free(&catalog->entries);
    arena_free(&catalog->arena);
}
