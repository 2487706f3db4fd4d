/* A stand-in for hidapi: a USB bus with emulated LC070s on it, as AN-4025D 4.1.1 describes them.
 * It fails the test on a report that breaks their descriptors. */
#pragma once

#include "runtime/emulator/module.h"

struct bus {
    int modules;           /* each has the interfaces "usb-N.0" and "usb-N.1", from N = 1 */
    struct module *module; /* the one behind whichever is opened; its clock is the bus's */
    int open_errno;        /* makes opening fail */
    bool unplugged;
    uint8_t reply_size; /* if not 0, the size byte of every reply */

    struct buffer opened;  /* the paths, each followed by a space */
    struct buffer sizes;   /* the size byte of each report written */
    struct buffer replies; /* not yet read */
    int handles;           /* now open */
};

/* hidapi's functions have no other way to reach it. */
extern struct bus bus;
