#include "tests/flasher/shim/cable.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>

enum {
    DRIVER_QUEUE = 4096, /* as in Linux */
    NOISE = 0xF8,        /* what a byte at the wrong rate or parity arrives as */
    XON = 0x11,
    XOFF = 0x13,
};

static void delay_put(const struct shim_cable *cable, struct delay *delay, int value)
{
    APPEND(&delay->entries, (struct delayed){cable->now + cable->wiring.latency_us, value});
}

static bool delay_take(const struct shim_cable *cable, struct delay *delay, int *value)
{
    if (delay->taken == delay->entries.count || delay->entries.items[delay->taken].due > cable->now)
        return false;
    *value = delay->entries.items[delay->taken++].value;
    if (delay->taken == delay->entries.count)
        delay->taken = delay->entries.count = 0;
    return true;
}

/* The port starts as the kernel or a careless program leaves it. */
void cable_connect(struct shim_cable *cable, const struct wiring *wiring, struct module *module)
{
    *cable = (struct shim_cable){
        .wiring = *wiring,
        .settings = {.c_iflag = IXON, .c_cflag = CS8 | CREAD | CRTSCTS},
        .inputs = wiring->busy_input,
        .module = module,
        .signals = wiring->busy_input,
    };
    cfsetspeed(&cable->settings, B9600);
    module_set_address(module, wiring->address);
}

void cable_free(struct shim_cable *cable)
{
    free(cable->to_send.entries.items);
    free(cable->to_receive.entries.items);
    free(cable->to_sense.entries.items);
    buffer_free(&cable->received);
    buffer_free(&cable->waiting);
    buffer_free(&cable->replies);
    module_free(cable->module);
    cable->module = NULL;
}

size_t cable_unsent(const struct shim_cable *cable)
{
    return cable->to_send.entries.count - cable->to_send.taken;
}

size_t cable_queued(const struct shim_cable *cable)
{
    const size_t unsent = cable_unsent(cable);
    return unsent - MIN(unsent, (size_t)cable->wiring.fifo);
}

void cable_drop_queued(struct shim_cable *cable)
{
    cable->to_send.entries.count -= cable_queued(cable);
}

size_t cable_room(const struct shim_cable *cable)
{
    return DRIVER_QUEUE - cable_queued(cable);
}

bool cable_is_unplugged(const struct shim_cable *cable)
{
    const struct wiring *wiring = &cable->wiring;
    return (wiring->unplug > 0 && cable->sent >= wiring->unplug) ||
           (wiring->unplug_ms > 0 && cable->now / 1000 >= wiring->unplug_ms);
}

size_t cable_write(struct shim_cable *cable, struct bytes bytes)
{
    const size_t size = MIN(bytes.size, cable_room(cable));
    for (size_t i = 0; i < size; i++)
        delay_put(cable, &cable->to_send, bytes.data[i]);
    return size;
}

int baud_of_settings(const struct termios *settings)
{
    static const struct {
        speed_t code;
        int baud;
    } rates[] = {{B4800, 4800},   {B9600, 9600},     {B19200, 19200},  {B38400, 38400},
                 {B57600, 57600}, {B115200, 115200}, {B230400, 230400}};
    for (size_t i = 0; i < COUNT_OF(rates); i++) {
        if (rates[i].code == cfgetospeed(settings))
            return rates[i].baud;
    }
    abort();
}

int cable_module_baud(const struct shim_cable *cable)
{
    const int changed = module_serial_line(cable->module).baud;
    return changed != 0 ? changed : cable->wiring.baud;
}

static uint8_t as_heard(const struct shim_cable *cable, int byte)
{
    const bool agree = baud_of_settings(&cable->settings) == cable_module_baud(cable) &&
                       (cable->settings.c_cflag & (CSIZE | PARENB)) == CS8;
    return agree ? (uint8_t)byte : NOISE;
}

static bool takes_byte(const struct shim_cable *cable)
{
    const struct wiring *wiring = &cable->wiring;
    return cable->now / 1000 >= wiring->boot_ms &&
           !(wiring->deaf && cable->now < cable->writing_until) &&
           cable->waiting.size + module_backlog(cable->module) < (size_t)wiring->buffer;
}

static void send_to_module(struct shim_cable *cable)
{
    if (!(cable->settings.c_cflag & CRTSCTS) || cable->signals & TIOCM_CTS)
        cable->overrun = cable->wiring.overrun;
    int byte;
    if (cable->overrun == 0 || cable_is_unplugged(cable) ||
        !delay_take(cable, &cable->to_send, &byte))
        return;
    cable->overrun--;
    cable->sent++;
    if (cable->wiring.echo)
        delay_put(cable, &cable->to_receive, byte);
    else if (takes_byte(cable))
        buffer_put(&cable->waiting, as_heard(cable, byte));
    else
        cable->lost++;
}

static void run_module(struct shim_cable *cable)
{
    const uint64_t revision = module_flash_revision(cable->module);
    module_run(cable->module, cable->now);
    while (cable->waiting.size > 0 && module_backlog(cable->module) == 0 &&
           cable->now >= cable->ready_at && module_flash_revision(cable->module) == revision) {
        module_receive(cable->module, (struct bytes){cable->waiting.data, 1});
        buffer_consume(&cable->waiting, 1);
        module_run(cable->module, cable->now);
        cable->ready_at = cable->now + cable->wiring.byte_us;
    }
    if (module_flash_revision(cable->module) != revision) {
        cable->ready_at = cable->writing_until = cable->now + cable->wiring.write_us;
        cable->writing_us += cable->wiring.write_us;
    }
    if (cable->now >= cable->writing_until)
        module_take_replies(cable->module, &cable->replies);
}

static bool is_stuck(struct shim_cable *cable)
{
    const struct wiring *wiring = &cable->wiring;
    if (wiring->stuck == 0 || cable->sent < wiring->stuck)
        return false;
    if (cable->stuck_at == 0)
        cable->stuck_at = cable->now;
    return wiring->stuck_ms == 0 || (cable->now - cable->stuck_at) / 1000 < wiring->stuck_ms;
}

static void drive_busy_line(struct shim_cable *cable)
{
    const int free_bytes =
        cable->wiring.buffer - (int)(cable->waiting.size + module_backlog(cable->module));
    const bool busy = is_stuck(cable) || module_is_stalled(cable->module) ||
                      cable->now < cable->writing_until || free_bytes <= cable->wiring.room;
    const int signals = busy ? 0 : cable->wiring.busy_input;
    if (signals != cable->signals) {
        delay_put(cable, &cable->to_sense, signals);
        cable->busy_count += busy;
    }
    cable->signals = signals;
    while (delay_take(cable, &cable->to_sense, &cable->inputs))
        continue;
}

/* A module holds its replies back until DTR is on. */
static void send_to_host(struct shim_cable *cable)
{
    if (cable->replies.size > 0 && cable->outputs & TIOCM_DTR) {
        delay_put(cable, &cable->to_receive, as_heard(cable, cable->replies.data[0]));
        buffer_consume(&cable->replies, 1);
    }
    for (int byte; delay_take(cable, &cable->to_receive, &byte);) {
        if (!(cable->settings.c_iflag & IXON) || (byte != XON && byte != XOFF))
            buffer_put(&cable->received, (uint8_t)byte);
    }
}

void cable_tick(struct shim_cable *cable)
{
    const int64_t bits = cable->settings.c_cflag & PARENB ? 11 : 10;
    cable->spare_ns +=
        bits * 1000000 * (1000 + cable->wiring.lag) / baud_of_settings(&cable->settings);
    cable->now += cable->spare_ns / 1000;
    cable->spare_ns %= 1000;
    if (cable->wiring.sigint_ms > 0 && cable->now / 1000 >= cable->wiring.sigint_ms) {
        cable->wiring.sigint_ms = 0;
        raise(SIGINT);
    }

    send_to_module(cable);
    run_module(cable);
    drive_busy_line(cable);
    send_to_host(cable);
}
