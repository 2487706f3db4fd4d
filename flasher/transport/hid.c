/* The USB models of LC070, through hidapi. Commands go to one HID interface and replies come from
 * another, both in reports of a size byte and 63 bytes of data (AN-4025D 4.1.1). */
#include "flasher/transport/port.h"
#include "lib/os/descriptor.h"
#include "lib/os/path.h"

#include <errno.h>
#include <hidapi.h>
#include <stdlib.h>
#include <string.h>

enum {
    VENDOR_ID = 0x1008,
    PRODUCT_ID = 0x1023,
    COMMAND_INTERFACE = 0,
    REPLY_INTERFACE = 1,
    REPORT_DATA = 63,
    /* Assumed: as on Futaba's other USB modules, this size means "full, and more reports
     * follow". */
    SIZE_CONTINUED = 64,
};

/* Assumed: the module stays on the bus while it restarts, so both handles outlive a reset. */
struct hid {
    struct transport transport;
    char *path; /* of the command interface */
    hid_device *commands, *replies;
    int lock; /* a descriptor, or -1 */
};

static bool explain_loss(const struct hid *hid, struct error *error)
{
    error_set(error, STATUS_NO_ANSWER, "lost the USB module '%s'", hid->path);
    return fail_note(error, "check the cable and the supply, then flash again");
}

static bool send_report(const struct hid *hid, uint8_t size, struct bytes data, struct error *error)
{
    /* hidapi takes a report number first: 0 for a device that numbers none. */
    uint8_t report[2 + REPORT_DATA] = {0, size};
    memcpy(report + 2, data.data, data.size);
    return hid_write(hid->commands, report, sizeof report) >= (int)sizeof report - 1 ||
           explain_loss(hid, error);
}

/* The kernel puts its own time limit on a control transfer. */
static bool write_last(struct transport *self, struct bytes bytes, int64_t deadline,
                       struct error *error)
{
    return send_report((struct hid *)self, (uint8_t)bytes.size, bytes, error);
}

static bool write_continued(struct transport *self, struct bytes bytes, int64_t deadline,
                            struct error *error)
{
    return send_report((struct hid *)self, SIZE_CONTINUED, bytes, error);
}

static bool read_report(struct transport *self, struct buffer *input, int64_t deadline,
                        struct error *error)
{
    const struct hid *hid = (struct hid *)self;
    uint8_t report[1 + REPORT_DATA];
    const int size = hid_read_timeout(hid->replies, report, sizeof report,
                                      milliseconds_in(deadline - self->now(self)));
    if (size < 0)
        return explain_loss(hid, error);
    if (size == 0)
        return true;
    const int data_size = report[0] == SIZE_CONTINUED ? REPORT_DATA : report[0];
    if (data_size >= size)
        return fail(error, STATUS_NO_ANSWER,
                    "'%s' sent a report of %d bytes that claims to hold %d", hid->path, size,
                    data_size);
    buffer_append(input, (struct bytes){report + 1, (size_t)data_size});
    return true;
}

static bool close_module(struct transport *self, struct error *error)
{
    struct hid *hid = (struct hid *)self;
    if (hid->commands)
        hid_close(hid->commands);
    if (hid->replies)
        hid_close(hid->replies);
    if (hid->lock >= 0)
        os_close(hid->lock);
    hid_exit();
    free(hid->path);
    free(hid);
    return true;
}

/* If `device` is a module's command interface, returns its reply interface; otherwise NULL. There
 * are no serial numbers to pair them by.
 * Assumed: hidapi lists a module's two interfaces in a row. */
static const struct hid_device_info *reply_interface_of(const struct hid_device_info *device)
{
    const struct hid_device_info *next = device->next;
    return device->interface_number == COMMAND_INTERFACE && next &&
                   next->interface_number == REPLY_INTERFACE
               ? next
               : NULL;
}

/* `path` may be a link, and may name either interface. Every module matches an empty one. */
static bool module_matches(const struct hid_device_info *device, const char *path)
{
    char *resolved = os_real_path(path);
    const char *name = resolved ? resolved : path;
    const bool matches = path[0] == '\0' || strcmp(name, device->path) == 0 ||
                         strcmp(name, reply_interface_of(device)->path) == 0;
    free(resolved);
    return matches;
}

/* Returns the command interface of the one module that matches, or NULL. */
static const struct hid_device_info *choose_module(const struct hid_device_info *devices,
                                                   const char *path, struct error *error)
{
    const struct hid_device_info *chosen = NULL;
    size_t matches = 0;
    struct buffer ports = {0};
    for (const struct hid_device_info *device = devices; device; device = device->next) {
        if (!reply_interface_of(device))
            continue;
        buffer_printf(&ports, "%s--port hid:%s", ports.size > 0 ? " or " : "", device->path);
        if (module_matches(device, path)) {
            chosen = device;
            matches++;
        }
    }

    if (ports.size == 0) {
        error_set(error, STATUS_NO_ANSWER, "no USB module %04x:%04x is connected", VENDOR_ID,
                  PRODUCT_ID);
        error_note(error, "check the cable and the supply; lsusb should list it");
    } else if (matches != 1) {
        if (matches == 0)
            error_set(error, STATUS_NO_ANSWER, "'%s' is not a USB module", path);
        else
            error_set(error, STATUS_USAGE, "%zu USB modules are connected", matches);
        error_note(error, "use %s", buffer_string(&ports));
    }
    buffer_free(&ports);
    return matches == 1 ? chosen : NULL;
}

static bool open_interface(const char *path, hid_device **handle, struct error *error)
{
    errno = 0;
    *handle = hid_open_path(path);
    if (*handle)
        return true;
    const int cause = errno ? errno : EIO;
    error_set(error, STATUS_NO_ANSWER, "cannot open '%s': %s", path, strerror(cause));
    if (cause == EACCES || cause == EPERM)
        error_note(error, "copy the udev rule " UDEV_RULE " to /etc/udev/rules.d, and plug the "
                          "module in again");
    return false;
}

/* hidapi does not give out its descriptor, so the path is opened again for the lock. On systems
 * where the path is not a file, there is no lock. */
static bool lock_module(struct hid *hid, struct error *error)
{
    hid->lock = os_open(hid->path, OS_READ);
    return hid->lock < 0 || port_lock(hid->path, hid->lock, error);
}

static struct transport *usb_open(const struct port *port, struct error *error)
{
    struct hid *hid = allocate(1, sizeof *hid);
    *hid = (struct hid){
        .transport = {write_last, read_report, NULL, port_now, port_sleep, close_module,
                      .write_limit = REPORT_DATA, .link = LINK_USB,
                      .write_continued =
                          port->line.hid_size == HID_SIZE_EXACT ? NULL : write_continued},
        .lock = -1,
    };
    struct hid_device_info *devices = hid_enumerate(VENDOR_ID, PRODUCT_ID);
    const struct hid_device_info *module = choose_module(devices, port->path, error);
    if (module)
        hid->path = copy_string(module->path);
    const bool ok = module && open_interface(module->path, &hid->commands, error) &&
                    open_interface(module->next->path, &hid->replies, error) &&
                    lock_module(hid, error);
    hid_free_enumeration(devices);
    if (ok)
        return &hid->transport;
    close_module(&hid->transport, error);
    return NULL;
}

static bool usb_list(port_visitor *visit, void *context, struct error *error)
{
    struct hid_device_info *devices = hid_enumerate(VENDOR_ID, PRODUCT_ID);
    for (const struct hid_device_info *device = devices; device; device = device->next) {
        char *name = format_string("hid:%s", device->path);
        if (reply_interface_of(device))
            visit(context, &(struct port_info){name, "LC070"});
        free(name);
    }
    hid_free_enumeration(devices);
    hid_exit();
    return true;
}

const struct transport_type usb_transport = {
    .prefix = "hid:", .link = LINK_USB, .open = usb_open, .list = usb_list};
