#include "runtime/vfdrun/pty_server.h"

#include "lib/os/clock.h"
#include "lib/os/descriptor.h"
#include "lib/os/path.h"
#include "lib/os/signals.h"
#include "lib/os/terminal.h"
#include "lib/support/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* While this many bytes wait for the module we stop reading, which blocks the client as a busy
 * line would. */
enum { BACKLOG_LIMIT = 64 << 10 };

/* If the terminal stays full for this long, we conclude that no client is reading it. */
enum { READER_TIMEOUT_US = 500000 };

struct server {
    struct scheduler *scheduler;
    const struct pty_options *options;
    struct os_pty pty;
    int64_t start;
    uint64_t saved_revision;
    bool has_no_reader;
};

static bool terminal_failed(struct error *error)
{
    return fail(error, STATUS_NO_ANSWER, "the pseudo-terminal failed: %s", strerror(errno));
}

/* A server that was killed leaves its link behind. Such a link leads to a pseudo-terminal that no
 * longer exists, or to ours, since the system reuses their names. */
static bool is_stale_link(const struct server *server)
{
    const char *name = server->pty.name;
    const size_t folder_size = (size_t)(path_base_name(name) - name);
    char *target = os_read_link(server->options->link);
    const bool is_stale = target && strncmp(target, name, folder_size) == 0 &&
                          (strcmp(target, name) == 0 || !path_exists(target));
    free(target);
    return is_stale;
}

static bool make_link(const struct server *server, struct error *error)
{
    const char *link = server->options->link;
    if (is_stale_link(server))
        remove(link);
    return os_make_link(server->pty.name, link) ||
           fail(error, STATUS_BAD_INPUT, "cannot make the link '%s': %s", link, strerror(errno));
}

static bool save_state(struct server *server, struct error *error)
{
    server->saved_revision = module_flash_revision(server->scheduler->module);
    if (!server->options->state)
        return true;
    struct buffer state = {0};
    module_save(server->scheduler->module, &state);
    const bool ok = file_write(server->options->state, buffer_bytes(&state), error);
    buffer_free(&state);
    return ok;
}

static bool wants_input(const struct server *server)
{
    return module_backlog(server->scheduler->module) < BACKLOG_LIMIT;
}

static bool receive(struct server *server, struct error *error)
{
    while (wants_input(server)) {
        uint8_t chunk[4096];
        const ptrdiff_t size = os_read(server->pty.master, chunk, sizeof chunk);
        if (size <= 0)
            return size == 0 || errno == EAGAIN || terminal_failed(error);
        module_receive(server->scheduler->module, (struct bytes){chunk, (size_t)size});
    }
    return true;
}

/* A reply that does not fit in the terminal waits for the client to read. With no reader it is
 * lost, as it would be on a wire. */
static bool transmit(struct server *server, struct error *error)
{
    struct buffer replies = {0};
    module_take_replies(server->scheduler->module, &replies);
    struct bytes rest = buffer_bytes(&replies);
    if (server->options->replies)
        buffer_append(server->options->replies, rest);
    bool ok = true;
    while (ok && rest.size > 0) {
        const ptrdiff_t size = os_write(server->pty.master, rest.data, rest.size);
        if (size > 0) {
            rest = bytes_from(rest, (size_t)size);
            server->has_no_reader = false;
        } else if (errno != EAGAIN) {
            ok = terminal_failed(error);
        } else if (server->has_no_reader ||
                   !os_poll(server->pty.master, OS_WRITABLE, READER_TIMEOUT_US)) {
            server->has_no_reader = true;
            break;
        }
    }
    buffer_free(&replies);
    return ok;
}

/* Runs the module up to the present time. The state file is saved before the replies go out, so
 * it is up to date by the time that a client has its answer. */
static bool catch_up(struct server *server, struct error *error)
{
    const int64_t elapsed = os_now() - server->start;
    const int64_t now = MIN(elapsed, server->options->until);
    scheduler_run_until(server->scheduler, now);
    if (!receive(server, error))
        return false;
    scheduler_run_until(server->scheduler, now);
    if (module_flash_revision(server->scheduler->module) != server->saved_revision &&
        !save_state(server, error))
        return false;
    return transmit(server, error);
}

static bool await_work(const struct server *server, struct error *error)
{
    const int64_t due = MIN(scheduler_next_due(server->scheduler), server->options->until);
    const int64_t timeout = due == TIME_NEVER ? INT64_MAX : due - (os_now() - server->start);
    return os_await_input(wants_input(server) ? server->pty.master : -1, timeout) >= 0 ||
           terminal_failed(error);
}

bool pty_serve(struct scheduler *scheduler, const struct pty_options *options, struct error *error)
{
    struct server server = {scheduler, options};
    os_catch_stop_signals();
    const bool linked = (os_pty_open(&server.pty) || terminal_failed(error)) &&
                        save_state(&server, error) && make_link(&server, error);

    bool ok = linked;
    server.start = os_now();
    while (ok && !os_stop_is_requested() && module_time(scheduler->module) < options->until)
        ok = await_work(&server, error) && catch_up(&server, error);

    if (linked)
        remove(options->link);
    os_pty_close(&server.pty);
    return ok;
}
