/* Chooses a transport by the name of the port. */
#include "flasher/transport.h"

#include "flasher/port.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Returns what follows `prefix`, or NULL if `text` starts otherwise. */
static const char *after_prefix(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0 ? text + strlen(prefix) : NULL;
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
    else if (after_prefix(device, "/dev/pts/"))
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
    return state_path ? sim_open(state_path, line, model, error) : open_device(port, line, error);
}

int64_t line_time(const struct line *line, size_t size)
{
    const int64_t bits_per_byte = line->parity == PARITY_NONE ? 10 : 11;
    return (int64_t)size * bits_per_byte * 1000000 / line->baud;
}
