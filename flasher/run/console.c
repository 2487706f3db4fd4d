#include "flasher/run/console.h"

#include "lib/os/descriptor.h"
#include "lib/os/text.h"
#include "lib/support/options.h"
#include "runtime/host/extern_value.h"

#include <errno.h>
#include <string.h>

/* Of a longer line only the start is kept, which is still more than any string can hold. */
enum { LINE_LIMIT = 1 << 17, CHUNK_SIZE = 4096 };

static const char blanks[] = " \t\r";

static bool take_numbers(char *rest, struct extern_value *value, struct error *error)
{
    const struct program_extern *variable = &value->variable;
    for (const char *word; (word = os_next_word(&rest, blanks));) {
        int32_t number;
        if (extern_value_room(value) == 0 && variable->kind == VFD_EXTERN_ARRAY)
            return fail(error, STATUS_BAD_INPUT, "it goes beyond %s[%u], the last element",
                        variable->name, variable->size - 1);
        if (extern_value_room(value) == 0)
            return fail(error, STATUS_BAD_INPUT, "expected NAME VALUE");
        if (!parse_program_number(word, &number))
            return fail(error, STATUS_BAD_INPUT, "'%s' is not a 32-bit number", word);
        APPEND(&value->numbers, number);
    }
    return value->numbers.count > 0 || fail(error, STATUS_BAD_INPUT, "expected NAME VALUE");
}

/* A string is the rest of the line, after the one blank that ends its name. */
static bool take_value(char *rest, bool is_whole, struct extern_value *value, struct error *error)
{
    if (value->variable.kind == VFD_EXTERN_STRING) {
        buffer_append(&value->text, bytes_of_string(rest));
        return true;
    }
    return is_whole ? take_numbers(rest, value, error)
                    : fail(error, STATUS_BAD_INPUT, "it has more than %d bytes", LINE_LIMIT);
}

static bool execute_line(struct buffer *line, const struct program *program,
                         struct vfd_runtime *runtime, struct error *error)
{
    const bool is_whole = line->size <= LINE_LIMIT;
    if (line->size > 0 && line->data[line->size - 1] == '\r')
        line->size--;
    char *text = (char *)buffer_string(line);
    if (strlen(text) < line->size)
        return fail(error, STATUS_BAD_INPUT, "it is not text");

    char *name = text + strspn(text, blanks);
    char *rest = name + strcspn(name, blanks);
    if (*name == '\0')
        return true;
    if (*rest != '\0')
        *rest++ = '\0';
    struct extern_value value = {0};
    const bool ok = extern_value_begin(&value, program, name, error) &&
                    take_value(rest, is_whole, &value, error);
    if (ok)
        extern_value_set(&value, runtime);
    extern_value_free(&value);
    return ok;
}

static void end_line(struct console *console, const struct program *program,
                     struct vfd_runtime *runtime)
{
    struct error error;
    console->line_number++;
    if (!execute_line(&console->line, program, runtime, &error))
        diagnose(console->diagnostics, SEVERITY_WARNING, NOWHERE, "input line %zu is skipped: %s",
                 console->line_number, error.message);
    console->line.size = 0;
}

/* It takes one chunk at a time, so that endless input cannot starve the program. */
void console_read(struct console *console, const struct program *program,
                  struct vfd_runtime *runtime)
{
    if (console->input < 0 || !os_poll(console->input, OS_READABLE, 0))
        return;
    uint8_t chunk[CHUNK_SIZE];
    const ptrdiff_t size = os_read(console->input, chunk, sizeof chunk);
    if (size < 0 && errno == EAGAIN)
        return;
    if (size < 0)
        diagnose(console->diagnostics, SEVERITY_WARNING, NOWHERE, "cannot read the input: %s",
                 strerror(errno));

    for (ptrdiff_t i = 0; i < size; i++) {
        if (chunk[i] == '\n')
            end_line(console, program, runtime);
        else if (console->line.size <= LINE_LIMIT)
            buffer_put(&console->line, chunk[i]);
    }
    if (size <= 0) {
        end_line(console, program, runtime);
        console->input = -1;
    }
}
