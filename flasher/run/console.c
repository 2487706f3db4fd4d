#include "flasher/run/console.h"

#include "lib/os/descriptor.h"
#include "lib/os/text.h"
#include "lib/support/options.h"

#include <errno.h>
#include <string.h>

enum { LINE_LIMIT = 1024, CHUNK_SIZE = 4096 };

static bool execute_line(struct buffer *line, const struct program *program,
                         struct vfd_runtime *runtime, struct error *error)
{
    static const char blanks[] = " \t\r";
    if (line->size > LINE_LIMIT)
        return fail(error, STATUS_BAD_INPUT, "it has more than %d bytes", LINE_LIMIT);
    char *text = (char *)buffer_string(line);
    if (strlen(text) < line->size)
        return fail(error, STATUS_BAD_INPUT, "it is not text");

    char *rest = text;
    const char *name = os_next_word(&rest, blanks);
    if (!name)
        return true;
    const char *value = os_next_word(&rest, blanks);
    if (!value || os_next_word(&rest, blanks))
        return fail(error, STATUS_BAD_INPUT, "expected NAME VALUE");
    int64_t number;
    if (!parse_number(value, INT32_MIN, INT32_MAX, &number))
        return fail(error, STATUS_BAD_INPUT, "'%s' is not a 32-bit number", value);
    const int index = program_extern_index(program, name);
    return (index >= 0 && vfd_set_extern(runtime, (uint32_t)index, (int32_t)number)) ||
           fail(error, STATUS_BAD_INPUT, "program '%s' has no extern var '%s'", program->name,
                name);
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
