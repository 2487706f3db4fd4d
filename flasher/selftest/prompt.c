#include "flasher/selftest/prompt.h"

#include "lib/os/descriptor.h"
#include "lib/os/signals.h"
#include "lib/os/terminal.h"
#include "lib/support/diagnostic.h"
#include "runtime/terminal/terminal.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

enum {
    COLUMNS = 80,
    PICTURE_ROWS = 11, /* two pictures and the question then fit in a small window */
    POLL_US = 100000,
    LINE_LIMIT = 256,
    ATTEMPT_LIMIT = 10, /* so that endless nonsense on a pipe ends too */
};

static const struct {
    const char *letter, *word;
} answers[] = {
    [CHOSE_FIRST] = {"1", "first"},      [CHOSE_SECOND] = {"2", "second"},
    [CHOSE_NEITHER] = {"n", "neither"},  [CHOSE_TO_SKIP] = {"s", "skip"},
    [CHOSE_TO_REPEAT] = {"r", "repeat"}, [CHOSE_TO_QUIT] = {"q", "quit"},
};

static void show(const struct prompt *prompt, const char *title, const struct screen *screen)
{
    const int width = os_terminal_size(prompt->output).columns;
    struct buffer text = {0};
    terminal_render_within(screen, width > 0 ? width : COLUMNS, PICTURE_ROWS,
                           stream_takes_color(prompt->output), &text);
    fprintf(prompt->output, "%s\n%s", title, buffer_string(&text));
    buffer_free(&text);
}

static void show_question(const struct prompt *prompt, const struct question *question)
{
    fprintf(prompt->output, "\nQuestion %d of %d: %s\n", question->number, question->count,
            reading_at(question->reading)->name);
    show(prompt, "Picture 1", &question->pictures[0]);
    show(prompt, "Picture 2", &question->pictures[1]);
    if (prompt->emulated) {
        struct screen glass = module_screen(prompt->emulated);
        show(prompt, "The glass of the emulated module", &glass);
        canvas_free(&glass.canvas);
    }
    if (question->hint)
        fprintf(prompt->output, "Type r, and watch the glass. Choose %d if %s.\n",
                question->usual + 1, question->hint);
}

/* Reads a line in lower case and without blanks. It takes a byte at a time, so that no later answer
 * waits unseen in a buffer. Returns false at the end of the input, or after an interrupt. */
static bool read_line(int input, char line[static LINE_LIMIT])
{
    size_t size = 0;
    for (size_t taken = 0; taken + 1 < LINE_LIMIT;) {
        if (input < 0 || os_stop_is_requested())
            return false;
        if (!os_poll(input, OS_READABLE, POLL_US))
            continue;
        uint8_t byte;
        const ptrdiff_t count = os_read(input, &byte, 1);
        if (count < 0 && errno == EAGAIN)
            continue;
        if (count <= 0 && size == 0)
            return false;
        if (count <= 0 || byte == '\n')
            break;
        taken++;
        if (!isspace(byte))
            line[size++] = (char)tolower(byte);
    }
    line[size] = '\0';
    return true;
}

static bool is_typed(const struct prompt *prompt)
{
    return prompt->input == OS_STDIN && os_is_terminal(stdin);
}

/* A person who ends the input wants to stop. A script may just have no more answers. */
static enum choice_made ask(struct owner *self, const struct question *question)
{
    const struct prompt *prompt = (struct prompt *)self;
    const bool is_person = is_typed(prompt);
    show_question(prompt, question);
    for (int attempt = 0; attempt < ATTEMPT_LIMIT; attempt++) {
        fputs("Which does the glass show? 1, 2, (n)either, (s)kip, (r)epeat or (q)uit: ",
              prompt->output);
        fflush(prompt->output);
        char line[LINE_LIMIT];
        if (!read_line(prompt->input, line)) {
            fputc('\n', prompt->output);
            break;
        }
        for (size_t i = 0; i < COUNT_OF(answers); i++) {
            if (strcmp(line, answers[i].letter) != 0 && strcmp(line, answers[i].word) != 0)
                continue;
            fprintf(prompt->output, "%s\n", is_person ? "" : line);
            return (enum choice_made)i;
        }
        fputs(is_person ? "" : "that is not an answer\n", prompt->output);
    }
    return is_person || os_stop_is_requested() ? CHOSE_TO_QUIT : CHOSE_NOTHING;
}

/* The first warning has scrolled out of a person's sight by now. A script has said all it will. */
static bool confirm(struct owner *self, const char *warning)
{
    const struct prompt *prompt = (struct prompt *)self;
    if (!is_typed(prompt))
        return true;
    fprintf(prompt->output, "\nWarning: %s.\nGo on? (y)es or (n)o: ", warning);
    fflush(prompt->output);
    char line[LINE_LIMIT];
    return read_line(prompt->input, line) && (strcmp(line, "y") == 0 || strcmp(line, "yes") == 0);
}

struct prompt prompt_make(int input, FILE *output, const struct module *emulated)
{
    return (struct prompt){{ask, confirm}, input, output, emulated};
}
