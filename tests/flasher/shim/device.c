/* The calls on an open device, and the clock. A process has one device open at a time. */
#undef _FORTIFY_SOURCE

#include "lib/support/file.h"
#include "tests/flasher/shim/cable.h"
#include "tests/flasher/shim/shim.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

enum {
    SECOND_US = 1000000,
    /* How long the power stays on for a module that has not taken all that it was sent. */
    LINGER_US = 60 * SECOND_US,
    CLOSING_WAIT_US = 30 * SECOND_US, /* how long Linux lets close wait for unsent bytes */
    HANG_US = 600 * SECOND_US,        /* a call that blocks for this long fails the test */
};

#ifdef __GLIBC__
typedef __itimer_which_t timer_kind;
#else
typedef int timer_kind;
#endif

/* The C library's functions have no other way to reach it. */
static struct {
    int descriptor;
    char name[64];
    struct wiring wiring;
    struct shim_cable cable; /* it has a module from when the port is first configured */
    int64_t alarm_at;        /* when the interval timer next ends a call; or 0 */
} device = {-1};

static void require(bool ok, const struct error *error)
{
    if (ok)
        return;
    error_report("shim", error);
    abort();
}

int device_opened(const char *path, const char *file, int descriptor)
{
    struct buffer text = {0};
    struct error error;
    require(file_read(file, FILE_SIZE_LIMIT, &text, &error) &&
                wiring_parse((char *)buffer_string(&text), &device.wiring, &error),
            &error);
    buffer_free(&text);
    device.descriptor = descriptor;
    snprintf(device.name, sizeof device.name, "%s", path_base_name(path));
    return device.wiring.open_errno;
}

static void power_on(void)
{
    char *path = format_string("%s.state", device.name);
    struct buffer state = {0};
    struct error error;
    require(!path_exists(path) || file_read(path, FILE_SIZE_LIMIT, &state, &error), &error);
    struct module *module = state.size > 0 ? module_load(buffer_bytes(&state), &error)
                                           : module_create(&device.wiring.model);
    require(module != NULL, &error);
    cable_connect(&device.cable, &device.wiring, module);
    buffer_free(&state);
    free(path);
}

static void save(const char *suffix, struct buffer *contents)
{
    char *path = format_string("%s.%s", device.name, suffix);
    struct error error;
    require(file_write(path, buffer_bytes(contents), &error), &error);
    buffer_free(contents);
    free(path);
}

static void power_off(struct shim_cable *cable)
{
    for (const int64_t end = cable->now + CLOSING_WAIT_US;
         cable_unsent(cable) > 0 && !cable_is_unplugged(cable) && cable->now < end;)
        cable_tick(cable);

    struct buffer out = {0};
    buffer_printf(&out, "sent %" PRId64 "\nlost %" PRId64 "\nunsent %zu\nbusy %" PRId64 "\n",
                  cable->sent, cable->lost, cable_unsent(cable), cable->busy_count);
    buffer_printf(&out, "writing_us %" PRId64 "\nopen_us %" PRId64 "\n", cable->writing_us,
                  cable->now);
    buffer_printf(&out, "baud %d\n", cable_module_baud(cable));
    save("log", &out);

    for (const int64_t end = cable->now + LINGER_US;
         cable->waiting.size + module_backlog(cable->module) > 0 && cable->now < end;)
        cable_tick(cable);
    module_save(cable->module, &out);
    save("state", &out);
    cable_free(cable);
}

static void pass(int64_t duration)
{
    struct shim_cable *cable = &device.cable;
    const int64_t end = cable->now + duration;
    while (cable->module && cable->now < end)
        cable_tick(cable);
    cable->now = MAX(cable->now, end);
}

/* Returns NULL for any other file. */
static struct shim_cable *cable_of(int descriptor)
{
    if (descriptor < 0 || descriptor != device.descriptor)
        return NULL;
    if (!device.cable.module)
        power_on();
    return &device.cable;
}

static int refuse(int cause)
{
    errno = cause;
    return -1;
}

/* The library asks for termios2 and termiox, though a standard rate needs neither. */
static int answer_rare(unsigned long request, void *argument)
{
    if (_IOC_DIR(request) == _IOC_READ)
        memset(argument, 0, _IOC_SIZE(request));
    return _IOC_SIZE(request) > 0 || request == TIOCEXCL ? 0 : refuse(ENOTTY);
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
int close(int descriptor)
{
    if (descriptor == device.descriptor) {
        device.descriptor = -1;
        if (device.cable.module)
            power_off(&device.cable);
    }
    return (int)syscall(SYS_close, descriptor);
}

ssize_t write(int descriptor, const void *data, size_t size)
{
    struct shim_cable *cable = cable_of(descriptor);
    if (!cable)
        return syscall(SYS_write, descriptor, data, size);
    if (cable_is_unplugged(cable))
        return refuse(EIO);
    const size_t taken = cable_write(cable, (struct bytes){data, size});
    return taken > 0 ? (ssize_t)taken : refuse(EAGAIN);
}

ssize_t read(int descriptor, void *data, size_t size)
{
    struct shim_cable *cable = cable_of(descriptor);
    if (!cable)
        return syscall(SYS_read, descriptor, data, size);
    if (cable_is_unplugged(cable)) {
        cable_tick(cable); /* or a loop that reads until its deadline would never end */
        return 0;
    }
    size = MIN(size, cable->received.size);
    if (size == 0)
        return refuse(EAGAIN);
    memcpy(data, cable->received.data, size);
    buffer_consume(&cable->received, size);
    return (ssize_t)size;
}

/* Only libserialport calls it, and waits either to read or to write. */
int select(int count, fd_set *readers, fd_set *writers, fd_set *others, struct timeval *timeout)
{
    struct shim_cable *cable = cable_of(count - 1);
    if (!cable || !timeout)
        abort();
    const int64_t end = cable->now + timeout->tv_sec * SECOND_US + timeout->tv_usec;
    while (!cable_is_unplugged(cable) &&
           (readers ? cable->received.size : cable_room(cable)) == 0) {
        if (cable->now >= end)
            return 0;
        cable_tick(cable);
    }
    return 1;
}

int ioctl(int descriptor, unsigned long request, ...)
{
    va_list list;
    va_start(list, request);
    int *argument = va_arg(list, int *);
    va_end(list);

    struct shim_cable *cable = cable_of(descriptor);
    if (!cable)
        return (int)syscall(SYS_ioctl, descriptor, request, argument);
    if (cable_is_unplugged(cable))
        return refuse(EIO);
    if (request == TIOCMGET)
        *argument = cable->inputs | cable->outputs;
    else if (request == TIOCMBIS)
        cable->outputs |= *argument;
    else if (request == TIOCMBIC)
        cable->outputs &= ~*argument;
    else if (request == TIOCOUTQ)
        *argument = (int)cable_queued(cable);
    else if (request == TIOCINQ)
        *argument = (int)cable->received.size;
    else
        return answer_rare(request, argument);
    return 0;
}

int tcgetattr(int descriptor, struct termios *settings)
{
    const struct shim_cable *cable = cable_of(descriptor);
    if (!cable)
        return REAL(tcgetattr)(descriptor, settings);
    *settings = cable->settings;
    return 0;
}

int tcsetattr(int descriptor, int when, const struct termios *settings)
{
    struct shim_cable *cable = cable_of(descriptor);
    if (!cable)
        return REAL(tcsetattr)(descriptor, when, settings);
    if (cable->wiring.top_baud != 0 && baud_of_settings(settings) > cable->wiring.top_baud)
        return refuse(EINVAL);
    cable->settings = *settings;
    /* libserialport 0.1.1 puts the flag in the wrong member, and the C library drops it there. */
    cable->settings.c_iflag &= ~CRTSCTS;
    return 0;
}

int tcflush(int descriptor, int queue)
{
    struct shim_cable *cable = cable_of(descriptor);
    if (!cable)
        return REAL(tcflush)(descriptor, queue);
    if (queue != TCOFLUSH)
        cable->received.size = 0;
    if (queue != TCIFLUSH)
        cable_drop_queued(cable);
    return 0;
}

int setitimer(timer_kind which, const struct itimerval *timer, struct itimerval *before)
{
    const int64_t delay = timer->it_value.tv_sec * SECOND_US + timer->it_value.tv_usec;
    device.alarm_at = delay > 0 ? device.cable.now + delay : 0;
    if (before)
        *before = (struct itimerval){0};
    return 0;
}

/* It waits for the adapter's FIFO too, and only a signal that is not blocked ends that. The
 * adapter's word that it has finished takes its time. */
int tcdrain(int descriptor)
{
    struct shim_cable *cable = cable_of(descriptor);
    if (!cable)
        return REAL(tcdrain)(descriptor);
    for (const int64_t start = cable->now; cable_unsent(cable) > 0 && !cable_is_unplugged(cable);) {
        if (device.alarm_at != 0 && cable->now >= device.alarm_at)
            return refuse(EINTR);
        if (cable->now - start > HANG_US)
            require(false, &(struct error){STATUS_NO_ANSWER, "tcdrain hangs"});
        cable_tick(cable);
    }
    pass(cable->wiring.latency_us);
    return cable_is_unplugged(cable) ? refuse(EIO) : 0;
}

int clock_gettime(clockid_t clock, struct timespec *time)
{
    *time = (struct timespec){device.cable.now / SECOND_US, device.cable.now % SECOND_US * 1000};
    return 0;
}

int gettimeofday(struct timeval *time, void *zone)
{
    *time = (struct timeval){device.cable.now / SECOND_US, device.cable.now % SECOND_US};
    return 0;
}

int nanosleep(const struct timespec *duration, struct timespec *left)
{
    pass(duration->tv_sec * SECOND_US + duration->tv_nsec / 1000);
    return 0;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
