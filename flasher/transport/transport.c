/* Chooses a transport by the name of the port. */
#include "flasher/transport/transport.h"

#include "flasher/transport/port.h"
#include "lib/os/path.h"
#include "lib/support/file.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

const char *const parity_names[] = {"none", "even", "odd", NULL};

/* The first row that matches a port is the one used. --list-ports goes in this order too. */
static const struct transport_type *const types[] = {
    &pty_transport,
    &serial_transport,
    &usb_transport,
    &sim_transport,
};

static bool has_prefix(const char *text, const char *prefix)
{
    return prefix && strncmp(text, prefix, strlen(prefix)) == 0;
}

/* Returns the type that handles a port, or NULL with errno set. The caller frees `*path`. */
static const struct transport_type *find_type(const char *port, char **path)
{
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (has_prefix(port, types[i]->prefix)) {
            *path = copy_string(port + strlen(types[i]->prefix));
            return types[i];
        }
    }
    *path = os_real_path(port);
    if (!*path)
        return NULL;
    const bool is_device = os_path_status(*path).kind == OS_CHARACTER_DEVICE;
    for (size_t i = 0; is_device && i < COUNT_OF(types); i++) {
        if (has_prefix(*path, types[i]->device_prefix))
            return types[i];
    }
    errno = ENOTTY;
    return NULL;
}

struct transport *transport_open(const char *port, const struct line *line,
                                 const struct model *model, struct error *error)
{
    char *path;
    const struct transport_type *type = find_type(port, &path);
    if (!type)
        port_explain_open(port, errno, error);
    struct transport *transport =
        type ? type->open(&(struct port){port, path, *line, model}, error) : NULL;
    free(path);
    return transport;
}

enum link transport_link(const char *port)
{
    char *path;
    const struct transport_type *type = find_type(port, &path);
    free(path);
    return type ? type->link : LINK_ANY;
}

bool port_is_emulated(const char *port)
{
    return has_prefix(port, sim_transport.prefix);
}

bool transport_list(port_visitor *visit, void *context, struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(types); i++) {
        if (types[i]->list && !types[i]->list(visit, context, error))
            return false;
    }
    return true;
}

/* Returns the real path of a port's device or file, if that exists. The caller frees it. */
static char *resolve(const char *port)
{
    char *path;
    find_type(port, &path);
    char *resolved = path ? os_real_path(path) : copy_string(port);
    if (!resolved)
        return path;
    free(path);
    return resolved;
}

bool ports_are_same(const char *a, const char *b)
{
    char *first = resolve(a);
    char *second = resolve(b);
    const bool same = strcmp(first, second) == 0 || paths_are_same_file(first, second);
    free(first);
    free(second);
    return same;
}

bool link_suits(enum link link, const struct model *model)
{
    return link == LINK_ANY || (link == LINK_USB) == model->is_usb;
}

int milliseconds_in(int64_t duration)
{
    return (int)MIN(MAX((duration + 999) / 1000, 1), INT_MAX);
}

int64_t line_time(const struct line *line, size_t size)
{
    const int64_t bits_per_byte = line->parity == PARITY_NONE ? 10 : 11;
    return (int64_t)size * bits_per_byte * 1000000 / line->baud;
}
