/* What a serial port needs beyond descriptor.h and terminal.h. */
#pragma once

#include <stdbool.h>

/* Gives up the lock that os_lock took. Closing the port would too, but may drop its DTR line. */
void os_serial_unlock(int descriptor);

/* Turns RTS/CTS flow control on or off. A driver may ignore the request, so the setting is read
 * back, and the result tells whether it took effect. */
bool os_serial_set_hardware_flow(int descriptor, bool on);
