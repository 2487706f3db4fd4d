/* Chooses a transport by the name of the port. */
#include "flasher/transport/transport.h"

#include "flasher/transport/port.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Returns what follows `prefix`, or NULL if `text` starts otherwise. */
static const char *after_prefix(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
}

static bool is_pseudo_terminal(const char *device)
{
    return after_prefix(device, "/dev/pts/") != NULL;
}

/* libserialport neither follows links such as /dev/serial/by-id nor opens a pseudo-terminal. */
static struct transport *open_device(const char *port, const struct line *line, struct error *error)
{
    struct transport *transport = NULL;
    struct stat status;
    char *device = realpath(port, NULL);
    if (!device || stat(device, &status) != 0)
        port_explain_open(port, errno, error);
    else if (!S_ISCHR(status.st_mode))
        port_explain_open(port, ENOTTY, error);
    else if (is_pseudo_terminal(device))
        transport = pty_open(port, device, error);
    else
        transport = serial_open(port, device, line, error);
    free(device);
    return transport;
}

struct transport *transport_open(const char *port, const struct line *line,
                                 const struct model *model, struct error *error)
{
    const char *state_path = after_prefix(port, "sim:");
    const char *hid_path = after_prefix(port, "hid:");
    if (state_path)
        return sim_open(state_path, line, model, error);
    return hid_path ? usb_open(hid_path, line, error) : open_device(port, line, error);
}

enum link transport_link(const char *port)
{
    if (after_prefix(port, "hid:"))
        return LINK_USB;
    struct stat status;
    char *device = after_prefix(port, "sim:") ? NULL : realpath(port, NULL);
    const bool serial = device && stat(device, &status) == 0 && S_ISCHR(status.st_mode) &&
                        !is_pseudo_terminal(device);
    free(device);
    return serial ? LINK_SERIAL : LINK_ANY;
}

/* Returns a name that the caller frees. */
static char *resolve(const char *port)
{
    const char *path = after_prefix(port, "sim:");
    if (!path)
        path = after_prefix(port, "hid:");
    if (!path)
        path = port;
    char *resolved = realpath(path, NULL);
    return resolved ? resolved : copy_string(path);
}

bool ports_are_same(const char *a, const char *b)
{
    char *first = resolve(a);
    char *second = resolve(b);
    const bool same = strcmp(first, second) == 0;
    free(first);
    free(second);
    return same;
}

bool link_suits(enum link link, const struct model *model)
{
    return link == LINK_ANY || (link == LINK_USB) == model->is_usb;
}

int64_t line_time(const struct line *line, size_t size)
{
    const int64_t bits_per_byte = line->parity == PARITY_NONE ? 10 : 11;
    return (int64_t)size * bits_per_byte * 1000000 / line->baud;
}

const char *parity_name(enum parity parity)
{
    static const char *const names[PARITY_COUNT] = {"none", "even", "odd"};
    return names[parity];
}
