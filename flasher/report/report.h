/* Every message about a module goes through here. A person gets it as a line on standard error, and
 * a script as an event of --json. vfdflash(1) lists the events. */
#pragma once

#include "lib/support/error.h"
#include "lib/support/json.h"

#include <stdio.h>

enum report_kind {
    REPORT_STEP,       /* a step of the plan begins; only an event */
    REPORT_NOTE,       /* worth knowing, such as a new baud rate */
    REPORT_WARNING,    /* may not be what the user wants */
    REPORT_RETRY,      /* something failed, and is done again */
    REPORT_VERIFIED,   /* what was read back and found right */
    REPORT_UNVERIFIED, /* what nothing confirms */
    REPORT_KIND_COUNT,
};

/* The reports so far, for the final result. It has no pointers, so processes can share it. */
struct tally {
    int of[REPORT_KIND_COUNT];
    char verified[1024], unverified[1024]; /* the texts, with "; " between them */
};

/* Where reports go. It may be copied, and a NULL reporter reports nothing. */
struct reporter {
    FILE *messages;      /* for a person, or NULL */
    FILE *events;        /* for a script, or NULL */
    const char *port;    /* or NULL */
    int address;         /* or NO_ADDRESS */
    const char *label;   /* names the module when there are several, or NULL */
    bool verbose;        /* also print what was verified */
    bool erases_bar;     /* a progress bar may be on the line where a message goes */
    struct tally *tally; /* or NULL */
};

void report(const struct reporter *reporter, enum report_kind kind, const char *format, ...)
    PRINTF_LIKE(3);
/* Prints the error and its note, unless it has no message. */
void report_ending(const struct reporter *reporter, const struct error *error);

/* True if standard output is for events alone. */
bool reports_events(const struct reporter *reporter);
/* To send an event with other members, begin it, add them with json_string and the like, and call
 * event_send, which frees it. */
struct json event_begin(const struct reporter *reporter, const char *name);
void event_send(const struct reporter *reporter, struct json *event);
