/* The flasher against the emulator. */
#include "flasher/job.h"
#include "flasher/transport/port.h"
#include "lib/support/file.h"
#include "lib/target/duration.h"
#include "runtime/emulator/module.h"
#include "tests/flasher/sample.h"

#include <setjmp.h>
#include <stdlib.h>
#include <unistd.h>

#include <cmocka.h>

static void flash_through(struct transport *transport, const struct image *image)
{
    struct connection connection = {transport, &image->model, 38400, NO_ADDRESS,
                                    .timeout = 1000000};
    struct error error = {0};
    if (!flash(&connection, (struct update_request){image}, NULL, &error))
        fail_msg("%s", error.message);
    connection_free(&connection);
}

/* Compares the state that flashing through sim: leaves with that of a module sent `hex`. */
static void assert_stores(struct image image, enum flow flow, const char *hex)
{
    char folder[] = "/tmp/vfdflash-XXXXXX";
    assert_non_null(mkdtemp(folder));
    char *path = format_string("%s/state", folder);
    struct error error;
    struct transport *sim =
        sim_transport.open(&(struct port){path, path, {38400, .flow = flow}, &image.model}, &error);
    assert_non_null(sim);
    flash_through(sim, &image);
    assert_true(sim->close(sim, &error));

    struct buffer bytes = {0};
    struct buffer expected = {0};
    struct buffer actual = {0};
    struct module *module = module_create(&image.model);
    put_hex(&bytes, hex);
    module_receive(module, buffer_bytes(&bytes));
    module_run(module, 10000000);
    module_save(module, &expected);
    assert_true(file_read(path, FILE_SIZE_LIMIT, &actual, &error));
    assert_true(bytes_equal(buffer_bytes(&actual), buffer_bytes(&expected)));

    module_free(module);
    buffer_free(&bytes);
    buffer_free(&expected);
    buffer_free(&actual);
    image_free(&image);
    unlink(path);
    rmdir(folder);
    free(path);
}

#define SAMPLE ENTER_SETUP SAMPLE_BLOCK SAMPLE_MACRO SAMPLE_SWITCH LEAVE_SETUP

static void an_image_is_stored_under_every_flow_control(void **state)
{
    assert_stores(sample_image(), FLOW_NONE, SAMPLE);
    assert_stores(sample_image(), FLOW_CTS, SAMPLE);
    assert_stores(sample_image(), FLOW_DSR, SAMPLE);
}

static void a_stream_that_restarts_midway_loses_nothing(void **state)
{
    struct image image = blank_image();
    put_hex(&image.live, ENTER_SETUP SAMPLE_SWITCH SAMPLE_MACRO LEAVE_SETUP
            "1F 28 61 01 FF " ENTER_SETUP SAMPLE_BLOCK LEAVE_SETUP);
    assert_stores(image, FLOW_NONE, SAMPLE);
}

/* A line without flow control that notes how full the module's receive buffer gets. */
struct gauge {
    struct transport transport;
    struct module *module;
    size_t fullest;
};

static int64_t gauge_now(struct transport *self)
{
    return module_time(((struct gauge *)self)->module);
}

static void gauge_sleep(struct transport *self, int64_t duration)
{
    module_run(((struct gauge *)self)->module, gauge_now(self) + duration);
}

static bool gauge_write(struct transport *self, struct bytes bytes, int64_t deadline,
                        struct error *error)
{
    struct gauge *gauge = (struct gauge *)self;
    module_receive(gauge->module, bytes);
    gauge->fullest = MAX(gauge->fullest, module_backlog(gauge->module));
    gauge_sleep(self, line_time(&(struct line){115200}, bytes.size));
    return true;
}

static bool gauge_read(struct transport *self, struct buffer *input, int64_t deadline,
                       struct error *error)
{
    gauge_sleep(self, 5000);
    module_take_replies(((struct gauge *)self)->module, input);
    return true;
}

static struct gauge gauge_on(const struct model *model)
{
    return (struct gauge){
        .transport = {gauge_write, gauge_read, NULL, gauge_now, gauge_sleep, .write_limit = 1},
        .module = module_create(model),
    };
}

/* Returns the fullest that the buffer gets when `hex` is followed by 1000 letters. */
static size_t fullest_on(const char *model, const char *hex)
{
    struct image image = {.model = *model_named(model)};
    put_hex(&image.live, hex);
    buffer_extend(&image.live, 1000, 'A');
    struct gauge gauge = gauge_on(&image.model);
    flash_through(&gauge.transport, &image);
    module_free(gauge.module);
    image_free(&image);
    return gauge.fullest;
}

static size_t fullest_after(const char *hex)
{
    return fullest_on("GU256X64C-D903M", hex);
}

static void time_alone_keeps_within_the_buffer_of_a_gu_7000(void **state)
{
    static const char *const streams[] = {
        "1F 28 61 01 0A", "1F 28 61 11 01 10 10 08",          "1F 28 61 10 02 00 00 01 01",
        "1F 03 1F 73 01", "1F 03 1F 73 04 1F 28 67 40 04 01",
    };
    for (size_t i = 0; i < COUNT_OF(streams); i++) {
        assert_in_range(fullest_on("GU140X16J-7000", streams[i]), 1, 12);
        assert_in_range(fullest_on("GU140X16J-7003B", streams[i]), 1, 60);
        assert_in_range(fullest_on("GU140X16J-7003D", streams[i]), 1, 252);
    }
}

static void pacing_keeps_within_a_small_receive_buffer(void **state)
{
    assert_in_range(fullest_after("1F 28 61 01 0A"), 2, 53);             /* wait */
    assert_in_range(fullest_after("1F 28 61 11 01 10 10 08"), 2, 53);    /* blink */
    assert_in_range(fullest_after("1F 28 61 10 08 00 00 01 01"), 2, 53); /* scroll */
    assert_in_range(fullest_after("1F 03 1F 73 04"), 2, 53);             /* text that crawls */
}

/* An idle module has nothing due; one that runs a macro always has. */
static void a_gt_cp_is_left_running_its_power_on_macro(void **state)
{
    struct image image = sample_image();
    image.model = *model_named("GT480X272A-C903PA");
    struct gauge gauge = gauge_on(&image.model);
    flash_through(&gauge.transport, &image);
    gauge_sleep(&gauge.transport, 5000000);
    assert_true(module_next_due(gauge.module) != TIME_NEVER);

    module_receive(gauge.module, BYTES(0x00));
    gauge_sleep(&gauge.transport, 5000000);
    assert_true(module_next_due(gauge.module) == TIME_NEVER);
    module_free(gauge.module);
    image_free(&image);
}

static void an_lc070_left_in_register_mode_is_reached(void **state)
{
    const struct image image = {.model = *model_named("LC070LA1NB")};
    struct gauge gauge = gauge_on(&image.model);
    module_receive(gauge.module, BYTES(0x1A, 0xA0));
    flash_through(&gauge.transport, &image);
    assert_true(gauge_now(&gauge.transport) > RESTART_US);
    module_free(gauge.module);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_image_is_stored_under_every_flow_control),
        cmocka_unit_test(a_stream_that_restarts_midway_loses_nothing),
        cmocka_unit_test(time_alone_keeps_within_the_buffer_of_a_gu_7000),
        cmocka_unit_test(pacing_keeps_within_a_small_receive_buffer),
        cmocka_unit_test(a_gt_cp_is_left_running_its_power_on_macro),
        cmocka_unit_test(an_lc070_left_in_register_mode_is_reached),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
