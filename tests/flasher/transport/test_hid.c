/* The USB transport against the emulator, through a stand-in for hidapi. */
#include "flasher/job.h"
#include "flasher/transport/port.h"
#include "tests/flasher/sample.h"
#include "tests/flasher/transport/fake_hidapi.h"
#include "tests/support/sample_program.h"

#include <errno.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static int plug_in(void **state)
{
    bus = (struct bus){.modules = 1, .module = module_create(model_named("LC070LA1RA"))};
    return 0;
}

static int unplug(void **state)
{
    module_free(bus.module);
    buffer_free(&bus.opened);
    buffer_free(&bus.sizes);
    buffer_free(&bus.replies);
    return bus.handles;
}

static int64_t bus_now(struct transport *self)
{
    return module_time(bus.module);
}

static void bus_sleep(struct transport *self, int64_t duration)
{
    module_run(bus.module, bus_now(self) + duration);
}

/* With its header, the part fills exactly two reports. */
static struct image sample(void)
{
    struct image image = {.model = *model_named("LC070LA1RA")};
    struct block part = {MEMORY_PARTS, 0};
    struct named_bytes comment = {copy_string("comment")};
    buffer_extend(&part.data, 120, 0x55);
    put_hex(&comment.data, "1A A6");
    for (int i = 0; i < 256; i++)
        buffer_put(&comment.data, (uint8_t)i);
    APPEND(&image.blocks, part);
    APPEND(&image.setups, comment);
    return image;
}

/* The status returned is STATUS_DONE after success. */
static struct error flash_sample(const char *port, enum hid_size hid_size)
{
    struct error error = {0};
    struct transport *transport =
        transport_open(port, &(struct line){.hid_size = hid_size}, NULL, &error);
    if (!transport)
        return error;
    transport->now = bus_now;
    transport->sleep = bus_sleep;

    struct image image = sample();
    struct connection connection = {transport, &image.model, 115200, NO_ADDRESS,
                                    .timeout = 1000000};
    const bool ok = flash(&connection, (struct update_request){&image}, NULL, &error);
    assert_int_equal(ok, error.status == STATUS_DONE);
    assert_true(transport->close(transport, &error));
    connection_free(&connection);
    image_free(&image);
    return error;
}

/* Compares the module's flash with that of one sent the same commands without any reports. */
static void assert_sample_stored(void)
{
    struct buffer bytes = {0};
    put_hex(&bytes, "1A A0 1A A3 00 00 00 78");
    buffer_extend(&bytes, 120, 0x55);
    put_hex(&bytes, "1A A6");
    for (int i = 0; i < 256; i++)
        buffer_put(&bytes, (uint8_t)i);
    put_hex(&bytes, "1A A1");

    struct buffer expected = {0};
    struct buffer actual = {0};
    struct module *module = module_create(module_model(bus.module));
    module_receive(module, buffer_bytes(&bytes));
    module_run(module, 10000000);
    module_save(module, &expected);
    module_save(bus.module, &actual);
    assert_true(expected.size > 120 + 256);
    assert_true(bytes_equal(buffer_bytes(&actual), buffer_bytes(&expected)));
    module_free(module);
    buffer_free(&bytes);
    buffer_free(&expected);
    buffer_free(&actual);
}

static void all_but_the_last_report_of_a_command_say_64(void **state)
{
    assert_string_equal(flash_sample("hid:", HID_SIZE_CONTINUED).message, "");
    assert_true(bytes_equal(buffer_bytes(&bus.sizes),
                            BYTES(2, 2, 2, 2, 2, 64, 63, 64, 64, 64, 64, 6, 2, 2, 2)));
    assert_sample_stored();
}

static void exact_sizes_never_say_64(void **state)
{
    assert_string_equal(flash_sample("hid:", HID_SIZE_EXACT).message, "");
    assert_true(bytes_equal(buffer_bytes(&bus.sizes),
                            BYTES(2, 2, 2, 2, 2, 63, 63, 63, 63, 63, 63, 6, 2, 2, 2)));
    assert_sample_stored();
}

static struct error assert_fails(const char *port, enum status status, const char *message)
{
    const struct error error = flash_sample(port, HID_SIZE_CONTINUED);
    assert_string_equal(error.message, message);
    assert_int_equal(error.status, status);
    return error;
}

static void an_empty_bus_is_reported(void **state)
{
    bus.modules = 0;
    assert_fails("hid:", STATUS_NO_ANSWER, "no USB module 1008:1023 is connected");
}

static void one_of_several_modules_must_be_named(void **state)
{
    bus.modules = 2;
    assert_string_equal(assert_fails("hid:", STATUS_USAGE, "2 USB modules are connected").note,
                        "use --port hid:usb-1.0 or --port hid:usb-2.0");
    assert_fails("hid:keyboard", STATUS_NO_ANSWER, "'keyboard' is not a USB module");
    assert_string_equal(flash_sample("hid:usb-2.1", HID_SIZE_CONTINUED).message, "");
    assert_string_equal(buffer_string(&bus.opened), "usb-2.0 usb-2.1 ");
}

static void a_lack_of_permission_names_the_udev_rule(void **state)
{
    bus.open_errno = EACCES;
    const struct error error =
        assert_fails("hid:", STATUS_NO_ANSWER, "cannot open 'usb-1.0': Permission denied");
    assert_non_null(strstr(error.note, "/lib/udev/rules.d/70-vfdtools.rules"));
}

static void a_lost_module_is_reported(void **state)
{
    bus.unplugged = true;
    assert_fails("hid:", STATUS_NO_ANSWER, "lost the USB module 'usb-1.0'");
}

static void a_report_that_claims_too_much_is_refused(void **state)
{
    bus.reply_size = 65;
    assert_fails("hid:", STATUS_NO_ANSWER,
                 "'usb-1.0' sent a report of 64 bytes that claims to hold 65");
}

/* The program fails unless it is sent the first byte of the comment, which is blank flash. */
static void a_program_runs_over_usb(void **state)
{
    struct image image = program_image("LC070LA1RA", BYTES(0x1B, 0x60),
                                       INSTRUCTIONS(DO_SEND(0, 2), DO(RECEIVE, 0), DO(PUSH, 0xFF),
                                                    DO(EQUAL, 0), DO(REQUIRE, 0), DO(HALT, 0)));
    struct error error = {0};
    struct transport *transport = transport_open("hid:", &(struct line){0}, NULL, &error);
    assert_non_null(transport);
    transport->now = bus_now;
    transport->sleep = bus_sleep;
    struct connection connection = {transport, &image.model, 115200, NO_ADDRESS,
                                    .timeout = 1000000};
    const struct run run = {image.programs.items, -1, stdout, stderr};
    assert_true(
        flash(&connection, (struct update_request){&(struct image){image.model}}, &run, &error));
    assert_true(transport->close(transport, &error));
    connection_free(&connection);
    image_free(&image);
}

static void append_name(void *names, const struct port_info *port)
{
    buffer_printf(names, "%s ", port->name);
}

static void each_module_is_listed_once(void **state)
{
    struct buffer names = {0};
    struct error error;
    bus.modules = 2;
    assert_true(usb_transport.list(append_name, &names, &error));
    assert_string_equal(buffer_string(&names), "hid:usb-1.0 hid:usb-2.0 ");
    buffer_free(&names);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(all_but_the_last_report_of_a_command_say_64, plug_in,
                                        unplug),
        cmocka_unit_test_setup_teardown(exact_sizes_never_say_64, plug_in, unplug),
        cmocka_unit_test_setup_teardown(a_program_runs_over_usb, plug_in, unplug),
        cmocka_unit_test_setup_teardown(each_module_is_listed_once, plug_in, unplug),
        cmocka_unit_test_setup_teardown(an_empty_bus_is_reported, plug_in, unplug),
        cmocka_unit_test_setup_teardown(one_of_several_modules_must_be_named, plug_in, unplug),
        cmocka_unit_test_setup_teardown(a_lack_of_permission_names_the_udev_rule, plug_in, unplug),
        cmocka_unit_test_setup_teardown(a_lost_module_is_reported, plug_in, unplug),
        cmocka_unit_test_setup_teardown(a_report_that_claims_too_much_is_refused, plug_in, unplug),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
