/* A transport that plays a module from a script, on a virtual clock. It fails the test when it is
 * sent anything but the next bytes of the script, or is sent them too soon. */
#pragma once

#include "flasher/transport/transport.h"

/* As the last `expect` of a script: whatever else is sent goes unanswered. */
#define ANYTHING ""

/* A script ends with an empty row. */
struct exchange {
    const char *expect; /* in hexadecimal */
    const char *reply;  /* or NULL */
    int busy_ms;        /* the reply comes after this, and no byte may arrive meanwhile */
    int at_ms;          /* it may not start sooner after the start of the script */
    int baud;           /* the rate that the host must have changed to, or 0 */
};

struct script {
    struct transport transport;
    const struct exchange *next;
    struct buffer received; /* of the next exchange */
    struct buffer replies;
    int baud;
    int64_t now, busy_until;
};

struct script script_start(const struct exchange *exchanges, bool has_busy_line);
/* Fails the test unless the script was played to its end. */
void script_finish(struct script *script);
