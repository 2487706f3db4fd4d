#include "tests/flasher/transport/fake_hidapi.h"

#include <errno.h>
#include <hidapi.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { REPORT_SIZE = 64, DATA_SIZE = 63, FRAME_US = 1000 };

struct hid_device_ {
    int interface;
};

struct bus bus;

struct hid_device_info *hid_enumerate(unsigned short vendor_id, unsigned short product_id)
{
    assert_int_equal(vendor_id, 0x1008);
    assert_int_equal(product_id, 0x1023);
    struct hid_device_info *list = NULL;
    for (int i = 2 * bus.modules - 1; i >= 0; i--) {
        struct hid_device_info *device = allocate(1, sizeof *device);
        device->path = format_string("usb-%d.%d", i / 2 + 1, i % 2);
        device->interface_number = i % 2;
        device->next = list;
        list = device;
    }
    return list;
}

void hid_free_enumeration(struct hid_device_info *devs)
{
    while (devs) {
        struct hid_device_info *next = devs->next;
        free(devs->path);
        free(devs);
        devs = next;
    }
}

hid_device *hid_open_path(const char *path)
{
    if (bus.open_errno) {
        errno = bus.open_errno;
        return NULL;
    }
    hid_device *device = allocate(1, sizeof *device);
    device->interface = path[strlen(path) - 1] - '0';
    buffer_printf(&bus.opened, "%s ", path);
    bus.handles++;
    return device;
}

void hid_close(hid_device *dev)
{
    bus.handles--;
    free(dev);
}

int hid_exit(void)
{
    return 0;
}

static void pass_a_frame(void)
{
    module_run(bus.module, module_time(bus.module) + FRAME_US);
    module_take_replies(bus.module, &bus.replies);
}

int hid_write(hid_device *dev, const unsigned char *data, size_t length)
{
    assert_int_equal(dev->interface, 0);
    assert_int_equal(length, 1 + REPORT_SIZE);
    assert_int_equal(data[0], 0);
    assert_in_range(data[1], 1, REPORT_SIZE);
    if (bus.unplugged)
        return -1;
    buffer_put(&bus.sizes, data[1]);
    module_receive(bus.module, (struct bytes){data + 2, MIN(data[1], DATA_SIZE)});
    pass_a_frame();
    return (int)length;
}

/* The rest of a short report is an acknowledgement over and over, to mislead whoever reads it. */
int hid_read_timeout(hid_device *dev, unsigned char *data, size_t length, int milliseconds)
{
    assert_int_equal(dev->interface, 1);
    assert_true(length >= REPORT_SIZE && milliseconds >= 0);
    for (int i = 0; i < milliseconds && bus.replies.size == 0; i++)
        pass_a_frame();
    if (bus.replies.size == 0)
        return 0;
    const size_t size = MIN(bus.replies.size, DATA_SIZE);
    memset(data, 0xA3, REPORT_SIZE);
    data[0] = bus.reply_size ? bus.reply_size : (uint8_t)MIN(bus.replies.size, REPORT_SIZE);
    memcpy(data + 1, bus.replies.data, size);
    buffer_consume(&bus.replies, size);
    return REPORT_SIZE;
}
