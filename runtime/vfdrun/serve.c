#include "runtime/vfdrun/serve.h"

#include "lib/support/file.h"
#include "runtime/vfdrun/real_time.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

/* With this much still to do we stop reading, which holds the client up as a busy line would. */
enum { BACKLOG_LIMIT = 64 << 10 };

/* How long a full terminal may go unread before we take it that no client is there. */
enum { PATIENCE_MS = 500 };

struct server {
    struct drive *drive;
    const struct service *service;
    int master;
    int slave; /* held open, so that the terminal outlives each client */
    char name[64];
    int64_t start;
    uint64_t saved_revision;
    bool unread; /* the terminal has stayed full, so nobody is reading it */
};

static bool terminal_failed(struct error *error)
{
    return fail(error, STATUS_NO_ANSWER, "the pseudo-terminal failed: %s", strerror(errno));
}

static bool open_terminal(struct server *server, struct error *error)
{
    server->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (server->master < 0 || grantpt(server->master) != 0 || unlockpt(server->master) != 0 ||
        ptsname_r(server->master, server->name, sizeof server->name) != 0)
        return terminal_failed(error);

    struct termios settings;
    server->slave = open(server->name, O_RDWR | O_NOCTTY);
    if (server->slave < 0 || tcgetattr(server->slave, &settings) != 0)
        return terminal_failed(error);
    cfmakeraw(&settings);
    return tcsetattr(server->slave, TCSANOW, &settings) == 0 || terminal_failed(error);
}

/* A server that was killed leaves a link to a terminal that is gone, or whose name is now ours. */
static bool is_stale_link(const struct server *server)
{
    char target[sizeof server->name] = "";
    if (readlink(server->service->link, target, sizeof target - 1) < 0)
        return false;
    const size_t folder = (size_t)(path_base_name(server->name) - server->name);
    return strncmp(target, server->name, folder) == 0 &&
           (strcmp(target, server->name) == 0 || !path_exists(target));
}

static bool make_link(const struct server *server, struct error *error)
{
    const char *link = server->service->link;
    if (is_stale_link(server))
        unlink(link);
    return symlink(server->name, link) == 0 ||
           fail(error, STATUS_BAD_INPUT, "cannot make the link '%s': %s", link, strerror(errno));
}

static bool save_state(struct server *server, struct error *error)
{
    server->saved_revision = module_flash_revision(server->drive->module);
    if (!server->service->state)
        return true;
    struct buffer state = {0};
    module_save(server->drive->module, &state);
    const bool ok = file_write(server->service->state, buffer_bytes(&state), error);
    buffer_free(&state);
    return ok;
}

static bool wants_input(const struct server *server)
{
    return module_backlog(server->drive->module) < BACKLOG_LIMIT;
}

static bool receive(struct server *server, struct error *error)
{
    while (wants_input(server)) {
        uint8_t chunk[4096];
        const ssize_t size = read(server->master, chunk, sizeof chunk);
        if (size <= 0)
            return size == 0 || errno == EAGAIN || terminal_failed(error);
        module_receive(server->drive->module, (struct bytes){chunk, (size_t)size});
    }
    return true;
}

/* A long reply waits for a client that reads. What none reads is lost, as it would be on a wire. */
static bool transmit(struct server *server, struct error *error)
{
    struct buffer replies = {0};
    module_take_replies(server->drive->module, &replies);
    struct bytes rest = buffer_bytes(&replies);
    if (server->service->replies)
        buffer_append(server->service->replies, rest);
    bool ok = true;
    while (ok && rest.size > 0) {
        const ssize_t size = write(server->master, rest.data, rest.size);
        if (size > 0) {
            rest = bytes_from(rest, (size_t)size);
            server->unread = false;
        } else if (errno != EAGAIN) {
            ok = terminal_failed(error);
        } else if (server->unread ||
                   poll(&(struct pollfd){server->master, POLLOUT}, 1, PATIENCE_MS) <= 0) {
            server->unread = true;
            break;
        }
    }
    buffer_free(&replies);
    return ok;
}

/* The state is saved before the replies go out, so a client that has its answer may read it. */
static bool catch_up(struct server *server, struct error *error)
{
    const int64_t elapsed = real_time() - server->start;
    const int64_t now = MIN(elapsed, server->service->until);
    drive_until(server->drive, now);
    if (!receive(server, error))
        return false;
    drive_until(server->drive, now);
    if (module_flash_revision(server->drive->module) != server->saved_revision &&
        !save_state(server, error))
        return false;
    return transmit(server, error);
}

static bool await_work(const struct server *server, const sigset_t *mask, struct error *error)
{
    const int64_t due = MIN(drive_next_due(server->drive), server->service->until);
    const int64_t elapsed = real_time() - server->start;
    struct pollfd terminal = {server->master, wants_input(server) ? POLLIN : 0};
    return await_file(&terminal, due == TIME_NEVER ? TIME_NEVER : due - elapsed, mask) ||
           terminal_failed(error);
}

bool serve(struct drive *drive, const struct service *service, struct error *error)
{
    struct server server = {drive, service, .master = -1, .slave = -1};
    const sigset_t mask = catch_stop_signals();
    const bool linked =
        open_terminal(&server, error) && save_state(&server, error) && make_link(&server, error);

    bool ok = linked;
    server.start = real_time();
    while (ok && !stop_is_requested() && module_time(drive->module) < service->until)
        ok = await_work(&server, &mask, error) && catch_up(&server, error);

    if (linked)
        unlink(service->link);
    if (server.slave >= 0)
        close(server.slave);
    if (server.master >= 0)
        close(server.master);
    return ok;
}
