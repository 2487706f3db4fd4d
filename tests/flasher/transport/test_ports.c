/* The transports for devices, each on a pseudo-terminal whose other end the test holds. */
#include "flasher/transport/port.h"
#include "tests/flasher/transport/fake_serial.h"

#include <fcntl.h>
#include <poll.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <cmocka.h>

enum { PATIENCE_US = 5000000 };

struct bench {
    int far_end;
    char device[64];
    struct error error;
};

static int set_up(void **state)
{
    struct bench *bench = *state = allocate(1, sizeof *bench);
    modem_lines = 0;
    bench->far_end = posix_openpt(O_RDWR | O_NOCTTY);
    return bench->far_end < 0 || unlockpt(bench->far_end) != 0 ||
           ptsname_r(bench->far_end, bench->device, sizeof bench->device) != 0;
}

static int tear_down(void **state)
{
    struct bench *bench = *state;
    close(bench->far_end);
    free(bench);
    return 0;
}

static struct transport *opened(struct bench *bench, struct transport *transport)
{
    if (!transport) {
        fail_msg("%s", bench->error.message);
        abort();
    }
    return transport;
}

static struct transport *open_pty(struct bench *bench)
{
    return opened(bench, transport_open(bench->device, &(struct line){38400}, NULL, &bench->error));
}

static struct transport *open_serial(struct bench *bench, enum flow flow)
{
    return opened(
        bench, serial_transport.open(&(struct port){"port", bench->device, {19200, .flow = flow}},
                                     &bench->error));
}

static void close_transport(struct bench *bench, struct transport *transport)
{
    assert_true(transport->close(transport, &bench->error));
}

static void assert_every_byte_passes(struct bench *bench, struct transport *transport)
{
    uint8_t all[256];
    for (size_t i = 0; i < sizeof all; i++)
        all[i] = (uint8_t)i;
    const int64_t deadline = transport->now(transport) + PATIENCE_US;

    struct buffer input = {0};
    assert_int_equal(write(bench->far_end, all, sizeof all), sizeof all);
    while (input.size < sizeof all && transport->now(transport) < deadline)
        assert_true(transport->read(transport, &input, deadline, &bench->error));
    assert_true(bytes_equal(buffer_bytes(&input), (struct bytes){all, sizeof all}));
    buffer_free(&input);

    assert_true(
        transport->write(transport, (struct bytes){all, sizeof all}, deadline, &bench->error));
    for (size_t i = 0; i < sizeof all; i++) {
        uint8_t byte;
        assert_int_equal(poll(&(struct pollfd){bench->far_end, POLLIN}, 1, PATIENCE_US / 1000), 1);
        assert_int_equal(read(bench->far_end, &byte, 1), 1);
        assert_int_equal(byte, i);
    }
    close_transport(bench, transport);
}

static void a_pseudo_terminal_passes_every_byte(void **state)
{
    assert_every_byte_passes(*state, open_pty(*state));
}

static void a_serial_port_passes_every_byte(void **state)
{
    assert_every_byte_passes(*state, open_serial(*state, FLOW_NONE));
}

static void an_open_port_is_locked(void **state)
{
    struct bench *bench = *state;
    struct transport *first = open_pty(bench);
    const struct port port = {"port", bench->device, {38400}};
    assert_null(pty_transport.open(&port, &bench->error));
    assert_string_equal(bench->error.message, "'port' is in use by another program");
    bench->error = (struct error){0};
    assert_null(serial_transport.open(&port, &bench->error));
    assert_string_equal(bench->error.message, "'port' is in use by another program");
    close_transport(bench, first);
}

static void assert_write_times_out(struct bench *bench, struct transport *transport)
{
    struct buffer flood = {0};
    buffer_extend(&flood, 1 << 20, 'A');
    /* The serial transport adds the time on the wire, so that is taken off. */
    const int64_t deadline =
        transport->now(transport) + 20000 - line_time(&(struct line){19200}, flood.size);
    assert_false(transport->write(transport, buffer_bytes(&flood), deadline, &bench->error));
    assert_non_null(strstr(bench->error.message, "takes no more bytes"));
    buffer_free(&flood);
    close_transport(bench, transport);
}

static void a_pseudo_terminal_that_nobody_reads_times_out(void **state)
{
    assert_write_times_out(*state, open_pty(*state));
}

static void a_serial_port_that_sends_nothing_times_out(void **state)
{
    assert_write_times_out(*state, open_serial(*state, FLOW_CTS));
}

static void a_hang_up_is_reported(void **state)
{
    struct bench *bench = *state;
    struct transport *transport = open_pty(bench);
    struct buffer input = {0};
    close(bench->far_end);
    bench->far_end = -1;
    assert_false(
        transport->read(transport, &input, transport->now(transport) + PATIENCE_US, &bench->error));
    assert_int_equal(bench->error.status, STATUS_NO_ANSWER);
    close_transport(bench, transport);
}

static struct termios settings_under(struct bench *bench, enum flow flow)
{
    struct termios settings;
    struct transport *transport = open_serial(bench, flow);
    assert_int_equal(tcgetattr(bench->far_end, &settings), 0);
    close_transport(bench, transport);
    return settings;
}

static void the_line_is_set_as_asked(void **state)
{
    const struct termios settings = settings_under(*state, FLOW_CTS);
    assert_int_equal(cfgetospeed(&settings), B19200);
    assert_true(settings.c_cflag & CRTSCTS);
    assert_int_equal(modem_lines, TIOCM_DTR | TIOCM_RTS);
    assert_false(settings_under(*state, FLOW_NONE).c_cflag & CRTSCTS);
}

static bool is_busy(struct bench *bench, enum flow flow, int lines)
{
    bool busy;
    struct transport *transport = open_serial(bench, flow);
    modem_lines = lines;
    assert_true(transport->read_busy(transport, &busy, &bench->error));
    close_transport(bench, transport);
    return busy;
}

static void the_busy_line_is_the_one_that_flow_names(void **state)
{
    assert_false(is_busy(*state, FLOW_CTS, TIOCM_CTS));
    assert_true(is_busy(*state, FLOW_CTS, TIOCM_DSR));
    assert_false(is_busy(*state, FLOW_DSR, TIOCM_DSR));
    assert_true(is_busy(*state, FLOW_DSR, TIOCM_CTS));
}

#define ON_BENCH(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_BENCH(a_pseudo_terminal_passes_every_byte),
        ON_BENCH(a_serial_port_passes_every_byte),
        ON_BENCH(an_open_port_is_locked),
        ON_BENCH(a_pseudo_terminal_that_nobody_reads_times_out),
        ON_BENCH(a_serial_port_that_sends_nothing_times_out),
        ON_BENCH(a_hang_up_is_reported),
        ON_BENCH(the_line_is_set_as_asked),
        ON_BENCH(the_busy_line_is_the_one_that_flow_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
