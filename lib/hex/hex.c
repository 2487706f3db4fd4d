#include "lib/hex/hex.h"

#include "lib/hex/reader.h"

#include <string.h>

const char *const input_format_names[] = {"auto", "raw", "hex", NULL};

static const struct form {
    const char *name;
    bool (*is)(const char *text);
    bool (*read)(struct hex_reader *reader);
} forms[] = {
    {"Intel HEX", is_intel_hex, read_intel_hex}, {"S-records", is_s_records, read_s_records},
    {"a hex dump", is_dump, read_dump},          {"C", is_c_array, read_c_array},
    {"a list of bytes", NULL, read_byte_list},
};

/* Returns false for a file with control codes, as nearly every raw stream has. A comment may be in
 * any encoding, so other bytes are taken as they are. */
static bool take_text(struct bytes file, struct buffer *text)
{
    struct source source;
    struct error ignored;
    const bool has_mark = bytes_start_with(file, BYTES(0xFF, 0xFE)) ||
                          bytes_start_with(file, BYTES(0xFE, 0xFF)) ||
                          bytes_start_with(file, BYTES(0xEF, 0xBB, 0xBF));
    const bool is_decoded = has_mark && source_decode(&source, "", file, NULL, &ignored);
    if (is_decoded)
        file = buffer_bytes(&source.text);

    bool is_text = true;
    for (size_t i = 0; is_text && i < file.size; i++) {
        const uint8_t byte = file.data[i];
        const bool is_dos_end = byte == 0x1A && i + 1 == file.size;
        is_text = byte >= ' ' || byte == '\t' || byte == '\n' || byte == '\r' || is_dos_end;
        if (!is_dos_end && !(byte == '\n' && i > 0 && file.data[i - 1] == '\r'))
            buffer_put(text, byte == '\r' ? '\n' : byte);
    }
    buffer_put(text, '\n');
    if (is_decoded)
        source_free(&source);
    return is_text;
}

/* "12 34" and "CAFE" may well be meant for the screen. "1F 58 02" starts a command, and
 * "48 65 6C 6C 6F 20 56 46" is not much use as a message. */
static bool is_surely_hex(struct bytes bytes)
{
    enum { LONG_LIST = 8 };
    size_t decimal = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        if (bytes.size > 1 && is_introducer(bytes.data[i]))
            return true;
        decimal += bytes.data[i] < 0xA0 && (bytes.data[i] & 0x0F) < 0x0A;
    }
    return bytes.size >= LONG_LIST && decimal > 0 && decimal < bytes.size;
}

bool hex_decode(struct buffer *file, const char *format, const char *name,
                struct diagnostics *warnings, struct error *error)
{
    const bool is_forced = format && strcmp(format, "hex") == 0;
    struct buffer text = {0};
    if ((format && strcmp(format, "raw") == 0) || !take_text(buffer_bytes(file), &text)) {
        buffer_free(&text);
        return !is_forced || fail(error, STATUS_BAD_INPUT, "not text, so it cannot be read as hex");
    }

    struct error failure;
    struct hex_reader reader = {buffer_string(&text), buffer_string(&text), .error = &failure};
    hex_skip(&reader, " \t\n");
    const struct form *form = forms;
    while (form->is && !form->is(reader.next))
        form++;
    const bool is_read = form->read(&reader);
    const bool is_hex = is_forced || form->is || is_surely_hex(buffer_bytes(&reader.bytes));
    if (is_hex && !is_read) {
        *error = failure;
        error_note(error, "the file was read as %s; --input-format raw takes it as it is",
                   form->name);
    }
    if (!is_hex && is_read && reader.bytes.size > 1)
        diagnose(warnings, SEVERITY_WARNING, NOWHERE,
                 "%s: taken as text for the screen, but it may spell bytes; --input-format hex or "
                 "raw says which",
                 name);
    if (!is_hex && !is_read && resembles_stream(reader.text)) {
        diagnose(warnings, SEVERITY_WARNING, NOWHERE,
                 "%s: taken as text for the screen; it looks like bytes, but cannot be read as "
                 "such",
                 name);
        diagnose(warnings, SEVERITY_NOTE, NOWHERE, "%s", failure.message);
        diagnose(
            warnings, SEVERITY_NOTE, NOWHERE,
            "vfddump(1) lists the forms that are read; --input-format raw says that it is text");
    }

    buffer_free(&text);
    buffer_free(is_hex && is_read ? file : &reader.bytes);
    if (is_hex && is_read)
        *file = reader.bytes;
    return is_read || !is_hex;
}
