/* One run of vfdflash on one module: read the files, open the port, do the work, close the port. */
#pragma once

#include "flasher/run/run.h"
#include "flasher/update/update.h"
#include "runtime/emulator/core/reading.h"

struct job {
    const char *path;         /* NULL to identify the module */
    const char *model;        /* the text of --model, or NULL */
    const char *input_format; /* the text of --input-format, or NULL */
    const char *stdlib;       /* its folder, for a source; or NULL */
    const char *port;         /* may be NULL in a dry run */
    const char *trace;        /* where to record the bytes, or NULL */
    const char *since;        /* the image that the module is said to hold, or NULL */
    const char *backup;       /* where to save what it holds, or NULL */
    struct line line;         /* a baud rate of 0 means the model's default */
    int flash_baud;           /* 0 unless --flash-baud is given */
    int highest_address;      /* of all the modules that this run is for */
    int64_t timeout;          /* in microseconds */
    int64_t open_delay;       /* nothing is sent for this long after the port is opened */
    int end_code;             /* the byte that ends the module's macro, or 0 */
    enum verify verify;
    bool dry_run;
    bool force;
    bool trust;
    bool search;
    bool run;
    bool self_test;
    bool risk_firmware_damage;    /* FROM may be written in memory re-write mode */
    bool allow_flash_write;       /* in the self-test */
    bool readings[READING_COUNT]; /* the other readings that an emulated module takes */
    int input;                    /* the descriptor of the lines for --run or --self-test, or -1 */
    FILE *progress;               /* where to draw the bar, or NULL */
    bool on_terminal;             /* a person reads the messages */
    const struct reporter *reporter;
};

/* If a failure has been reported already, `error` has a status but no message. */
bool job_run(const struct job *job, struct error *error);

/* The part of a job that talks to the module: updates it, then runs the program unless `run` is
 * NULL. Throughout, SIGINT and SIGTERM take effect only between two commands. */
bool flash(struct connection *connection, struct update_request request, const struct run *run,
           struct error *error);
