/* The host of a program, here on a POSIX serial port. On a microcontroller, replace open_port and
 * the four callbacks with your UART and timer; the rest stays. */
#include "kettle.c" /* NOLINT(bugprone-suspicious-include): from vfdc --format c */
#include "vfd_runtime.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#ifndef MS_PER_DEGREE
#define MS_PER_DEGREE 100
#endif

/* The most instructions that the program runs before the main loop has its turn again. */
enum { BUDGET = 200 };

/* If the module's busy line is wired to CTS, add CRTSCTS to c_cflag. */
static int open_port(const char *path)
{
    struct termios settings;
    const int port = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (port < 0 || tcgetattr(port, &settings) != 0)
        return -1;
    cfmakeraw(&settings);
    cfsetspeed(&settings, B38400);
    settings.c_cflag = (settings.c_cflag | CLOCAL | CREAD) & ~(tcflag_t)CSTOPB;
    return tcsetattr(port, TCSAFLUSH, &settings) == 0 ? port : -1;
}

/* Sends as many bytes as the UART has room for. While the module is busy, it should send none. */
static size_t uart_write(void *context, const uint8_t *bytes, size_t size)
{
    const ssize_t taken = write(*(int *)context, bytes, size);
    if (taken < 0 && errno != EAGAIN) {
        perror("host: cannot write");
        exit(EXIT_FAILURE);
    }
    return taken < 0 ? 0 : (size_t)taken;
}

static int uart_read(void *context)
{
    uint8_t byte;
    return read(*(int *)context, &byte, 1) == 1 ? byte : -1;
}

static uint32_t milliseconds(void *context)
{
    struct timespec now;
    (void)context;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint32_t)now.tv_sec * 1000 + (uint32_t)(now.tv_nsec / 1000000);
}

static void on_emit(void *context, int32_t id, int32_t value)
{
    (void)context;
    printf("relay %ld %s\n", (long)id, value ? "on" : "off");
}

/* Stands in for a sensor in water that is being heated. */
static int32_t read_temperature(uint32_t elapsed)
{
    const uint32_t rise = elapsed / MS_PER_DEGREE;
    return rise < 80 ? 20 + (int32_t)rise : 100;
}

int main(int argc, char **argv)
{
    static struct vfd_runtime runtime;
    static int32_t memory[KETTLE_PROGRAM_BOIL_WORDS];

    if (argc != 2) {
        fprintf(stderr, "usage: host PORT\n");
        return EXIT_FAILURE;
    }
    int port = open_port(argv[1]);
    if (port < 0) {
        perror(argv[1]);
        return EXIT_FAILURE;
    }

    /* If loading fails, so does the first step. */
    const struct vfd_host host = {uart_write, uart_read, milliseconds, on_emit, &port};
    vfd_load(&runtime, &host, kettle_program_boil.bytes, kettle_program_boil.size, memory,
             KETTLE_PROGRAM_BOIL_WORDS);

    const uint32_t start = milliseconds(NULL);
    enum vfd_state state;
    do {
        vfd_set_extern(&runtime, KETTLE_PROGRAM_BOIL_VAR_TEMPERATURE,
                       read_temperature(milliseconds(NULL) - start));
        state = vfd_step(&runtime, BUDGET);
        if (state != VFD_RUNNING)
            poll(NULL, 0, 1); /* sleep until the next tick, or do other work */
    } while (state != VFD_FINISHED && state != VFD_FAILED);

    if (state == VFD_FAILED)
        fprintf(stderr, "host: instruction %lu: %s\n", (unsigned long)vfd_get_instruction(&runtime),
                vfd_fault_text(vfd_get_fault(&runtime)));
    return state == VFD_FINISHED ? EXIT_SUCCESS : EXIT_FAILURE;
}
