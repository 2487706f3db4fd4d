#include "flasher/port_list.h"

#include "flasher/transport/transport.h"
#include "lib/support/file.h"

#include <dirent.h>
#include <libserialport.h>
#include <stdlib.h>
#include <string.h>

/* udev names these after the adapter, so they stay the same when it is plugged in again. */
static const char link_folder[] = "/dev/serial/by-id";

/* Any text but the name may be NULL. */
struct listed {
    const char *name, *description, *usb_id, *serial_number, *link;
};

static void show(const struct reporter *reporter, const struct listed *port)
{
    const struct {
        const char *key, *lead, *text;
    } fields[] = {
        {"port", "", port->name},        {"description", "  ", port->description},
        {"usb", "  USB ", port->usb_id}, {"serial", "  serial ", port->serial_number},
        {"link", "\n    ", port->link},
    };
    struct json event = event_begin(reporter, "port");
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        if (fields[i].text && reports_events(reporter))
            json_string(&event, fields[i].key, fields[i].text);
        else if (fields[i].text)
            printf("%s%s", fields[i].lead, fields[i].text);
    }
    if (!reports_events(reporter))
        printf("\n");
    event_send(reporter, &event);
}

/* Returns a path that the caller frees, or NULL. */
static char *find_link(const char *device)
{
    DIR *folder = opendir(link_folder);
    if (!folder)
        return NULL;
    char *link = NULL;
    for (const struct dirent *entry; !link && (entry = readdir(folder));) {
        link = format_string("%s/%s", link_folder, entry->d_name);
        if (!ports_are_same(link, device)) {
            free(link);
            link = NULL;
        }
    }
    closedir(folder);
    return link;
}

static void show_serial_port(const struct reporter *reporter, const struct sp_port *port)
{
    const char *name = sp_get_port_name(port);
    int vendor, product;
    const bool is_usb = sp_get_port_usb_vid_pid(port, &vendor, &product) == SP_OK;
    char *usb_id = is_usb ? format_string("%04x:%04x", (unsigned)vendor, (unsigned)product) : NULL;
    char *link = find_link(name);
    show(reporter, &(struct listed){name, sp_get_port_usb_product(port), usb_id,
                                    sp_get_port_usb_serial(port), link});
    free(link);
    free(usb_id);
}

static int compare_names(const void *a, const void *b)
{
    return strverscmp(sp_get_port_name(*(struct sp_port *const *)a),
                      sp_get_port_name(*(struct sp_port *const *)b));
}

bool list_ports(const struct reporter *reporter, struct error *error)
{
    struct sp_port **ports;
    if (sp_list_ports(&ports) != SP_OK)
        return fail(error, STATUS_NO_ANSWER, "cannot list the serial ports: %s",
                    strerror(sp_last_error_code()));
    size_t count = 0;
    while (ports[count])
        count++;
    qsort(ports, count, sizeof(struct sp_port *), compare_names);
    for (size_t i = 0; i < count; i++)
        show_serial_port(reporter, ports[i]);
    sp_free_port_list(ports);

    char *name;
    for (size_t i = 0; (name = usb_port_at(i)); i++, count++) {
        show(reporter, &(struct listed){name, "LC070"});
        free(name);
    }
    if (count == 0)
        report(reporter, REPORT_NOTE, "there is no serial port, and no USB module");
    return flush_standard_output(error);
}
