#include "lib/os/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <termios.h>
#include <unistd.h>

bool os_is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

struct os_terminal_size os_terminal_size(FILE *stream)
{
    struct winsize size;
    if (ioctl(fileno(stream), TIOCGWINSZ, &size) != 0)
        return (struct os_terminal_size){0};
    return (struct os_terminal_size){size.ws_col, size.ws_row};
}

/* What cfmakeraw does, which POSIX lacks. */
static struct termios raw(struct termios settings)
{
    settings.c_iflag &=
        ~(tcflag_t)(IGNBRK | BRKINT | PARMRK | ISTRIP | INLCR | IGNCR | ICRNL | IXON | IXOFF);
    settings.c_oflag &= ~(tcflag_t)OPOST;
    settings.c_lflag &= ~(tcflag_t)(ECHO | ECHONL | ICANON | ISIG | IEXTEN);
    settings.c_cflag = (settings.c_cflag & ~(tcflag_t)(CSIZE | PARENB)) | CS8;
    settings.c_cc[VMIN] = 1;
    settings.c_cc[VTIME] = 0;
    return settings;
}

bool os_terminal_make_raw(int descriptor)
{
    struct termios settings;
    if (tcgetattr(descriptor, &settings) != 0)
        return false;
    settings = raw(settings);
    return tcsetattr(descriptor, TCSANOW, &settings) == 0 && tcflush(descriptor, TCIFLUSH) == 0;
}

/* POSIX lacks CRTSCTS, but Linux, the BSDs and macOS have it. */
bool os_terminal_set_hardware_flow(int descriptor, bool on)
{
    struct termios settings;
    if (tcgetattr(descriptor, &settings) != 0)
        return false;
    settings.c_cflag = on ? settings.c_cflag | CRTSCTS : settings.c_cflag & ~(tcflag_t)CRTSCTS;
    return tcsetattr(descriptor, TCSANOW, &settings) == 0 &&
           tcgetattr(descriptor, &settings) == 0 && ((settings.c_cflag & CRTSCTS) != 0) == on;
}

static void do_nothing(int number)
{
}

/* Only a signal ends tcdrain. The timer repeats, in case the first comes before the call. */
bool os_terminal_drain(int descriptor, int64_t timeout)
{
    const struct timeval period = {.tv_sec = timeout / 1000000, .tv_usec = timeout % 1000000};
    struct sigaction action_before;
    sigset_t alarm_only, mask_before;
    sigemptyset(&alarm_only);
    sigaddset(&alarm_only, SIGALRM);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = do_nothing}, &action_before);
    sigprocmask(SIG_UNBLOCK, &alarm_only, &mask_before);
    struct itimerval timer_before;
    setitimer(ITIMER_REAL, &(struct itimerval){period, period}, &timer_before);

    const bool drained = tcdrain(descriptor) == 0;
    const int cause = errno;

    setitimer(ITIMER_REAL, &timer_before, NULL);
    sigprocmask(SIG_SETMASK, &mask_before, NULL);
    sigaction(SIGALRM, &action_before, NULL);
    errno = cause;
    return drained;
}

struct os_keyboard {
    struct termios before;
};

struct os_keyboard *os_keyboard_make_raw(void)
{
    struct os_keyboard *keyboard = malloc(sizeof *keyboard);
    if (keyboard && tcgetattr(STDIN_FILENO, &keyboard->before) == 0) {
        struct termios settings = raw(keyboard->before);
        settings.c_oflag |= OPOST | ONLCR; /* '\n' still starts a new line */
        if (tcsetattr(STDIN_FILENO, TCSANOW, &settings) == 0)
            return keyboard;
    }
    free(keyboard);
    return NULL;
}

void os_keyboard_restore(struct os_keyboard *keyboard)
{
    tcsetattr(STDIN_FILENO, TCSAFLUSH, &keyboard->before);
    free(keyboard);
}

bool os_pty_open(struct os_pty *pty)
{
    *pty = (struct os_pty){.master = posix_openpt(O_RDWR | O_NOCTTY), .slave = -1};
    if (pty->master < 0 || fcntl(pty->master, F_SETFL, O_NONBLOCK) != 0 ||
        grantpt(pty->master) != 0 || unlockpt(pty->master) != 0 ||
        ptsname_r(pty->master, pty->name, sizeof pty->name) != 0)
        return false;
    pty->slave = open(pty->name, O_RDWR | O_NOCTTY);
    return pty->slave >= 0 && os_terminal_make_raw(pty->slave);
}

void os_pty_close(const struct os_pty *pty)
{
    if (pty->slave >= 0)
        close(pty->slave);
    if (pty->master >= 0)
        close(pty->master);
}
