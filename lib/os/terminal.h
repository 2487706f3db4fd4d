/* Terminals and pseudo-terminals. A call that fails returns false or NULL, and sets errno. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

bool os_is_terminal(FILE *stream);

struct os_terminal_size {
    int columns, rows;
};

/* Both are 0 if the stream is not a terminal, or its size is unknown. */
struct os_terminal_size os_terminal_size(FILE *stream);

/* Makes every byte pass unchanged in both directions, and discards input that is waiting. */
bool os_terminal_make_raw(int descriptor);
/* Turns RTS/CTS flow control on or off. A driver may ignore the request, so the setting is read
 * back, and the result tells whether it took effect. */
bool os_terminal_set_hardware_flow(int descriptor, bool on);
/* Waits until all output has left the hardware. It fails with EINTR after `timeout` microseconds,
 * and uses SIGALRM for that. */
bool os_terminal_drain(int descriptor, int64_t timeout);

/* Makes standard input give each key at once, Ctrl-C included, with no echo. Returns the earlier
 * settings, which os_keyboard_restore puts back and frees. */
struct os_keyboard *os_keyboard_make_raw(void);
void os_keyboard_restore(struct os_keyboard *keyboard);

/* A raw pseudo-terminal. Clients open it by its name, one after another. */
struct os_pty {
    int master; /* our end, as if opened with OS_DEVICE */
    int slave;  /* their end, held open so that the terminal outlives each client */
    char name[64];
};

/* The caller calls os_pty_close, even after a failure. */
bool os_pty_open(struct os_pty *pty);
void os_pty_close(const struct os_pty *pty);
