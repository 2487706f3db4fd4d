/* POSIX has neither flock nor CRTSCTS, but Linux, the BSDs and macOS have both. */
#include "lib/os/serial.h"

#include <sys/file.h>
#include <termios.h>

void os_serial_unlock(int descriptor)
{
    flock(descriptor, LOCK_UN);
}

bool os_serial_set_hardware_flow(int descriptor, bool on)
{
    struct termios settings;
    if (tcgetattr(descriptor, &settings) != 0)
        return false;
    settings.c_cflag = on ? settings.c_cflag | CRTSCTS : settings.c_cflag & ~(tcflag_t)CRTSCTS;
    return tcsetattr(descriptor, TCSANOW, &settings) == 0 &&
           tcgetattr(descriptor, &settings) == 0 && ((settings.c_cflag & CRTSCTS) != 0) == on;
}
