#include "runtime/vfdrun/watch.h"

#include "lib/support/file.h"

#include <errno.h>
#include <string.h>

/* After a failed compilation we may not know which files to watch (one may be missing), so we
 * compile again after this many microseconds. */
enum { RETRY_DELAY = 1000000 };

static void read_messages(FILE *file, struct buffer *text)
{
    text->size = 0;
    rewind(file);
    for (int byte; (byte = getc(file)) != EOF;)
        buffer_put(text, (uint8_t)byte);
    fseek(file, 0, SEEK_END);
}

/* Compiles and plays once. The messages of both steps end up in console->messages. */
static int compile_and_play(const struct run_options *options, struct console *console,
                            FILE *messages)
{
    struct image image;
    struct inputs inputs = {0};
    const bool ok = compile_image(options->input, &options->compile, &inputs, &image,
                                  &(struct diagnostics){messages, "vfdrun"});
    FOR_EACH (const char *const, path, &inputs.paths)
        watch_list_add(console->files, *path);
    inputs_free(&inputs);

    read_messages(messages, &console->messages);
    const int status = ok ? run_preview(options, image, console, messages) : STATUS_BAD_INPUT;
    read_messages(messages, &console->messages);
    return status;
}

static bool keep_playing(const struct run_options *options, struct console *console, int *status,
                         struct error *error)
{
    do {
        FILE *messages = tmpfile();
        if (!messages)
            return fail(error, STATUS_BAD_INPUT, "cannot make a temporary file: %s",
                        strerror(errno));
        console->is_stale = false;
        console->has_played = false;
        *status = compile_and_play(options, console, messages);
        fclose(messages);
        if (*status != STATUS_DONE && *status != STATUS_USAGE &&
            !live_show_messages(console, console->has_played ? TIME_NEVER : RETRY_DELAY, error))
            return false;
    } while (console->is_stale);
    return true;
}

int watch_source(const struct run_options *options)
{
    struct watch_list files = {0};
    watch_list_add(&files, options->input);
    if (options->events)
        watch_list_add(&files, options->events);

    struct console console = {.files = &files};
    struct error error;
    int status = STATUS_DONE;
    const bool ok =
        console_open(&console, &error) && keep_playing(options, &console, &status, &error);
    console_close(&console);
    fputs(buffer_string(&console.messages), stderr);
    buffer_free(&console.messages);
    watch_list_free(&files);
    return ok ? status : error_report("vfdrun", &error);
}
