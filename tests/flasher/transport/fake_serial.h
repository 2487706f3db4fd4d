/* Makes libserialport take a pseudo-terminal for a serial port. A program that links this replaces
 * the C library's calls for the terminal's entry in /sys and for the modem lines. */
#pragma once

/* The TIOCM_ bits of every terminal. It is global because ioctl has nowhere else to look. */
extern int modem_lines;
