/* An emulated module on a line that can go wrong, on a virtual clock. Its jumpers leave the baud
 * rate to the memory switch, and it stays powered from one run of the flasher to the next. */
#pragma once

#include "flasher/update/record.h"
#include "flasher/update/update.h"
#include "runtime/emulator/module.h"
#include "tests/support/random.h"

enum { RIG_TIMEOUT_US = 1000000 };

enum fault_kind {
    FAULT_DROP,          /* `amount` bytes to the module are lost */
    FAULT_FLIP,          /* bit `amount` of one is inverted */
    FAULT_DELAY,         /* the line holds all bytes for `amount` ms */
    FAULT_LOST_REPLY,    /* `amount` bytes from the module are lost */
    FAULT_FLIPPED_REPLY, /* bit `amount` of the last byte of the next reply is inverted */
    FAULT_STUCK_BUSY,
    FAULT_UNPLUG,     /* nothing passes any more, and the port does not notice */
    FAULT_POWER_LOSS, /* the module restarts, and misses `amount` bytes */
    FAULT_KILL,       /* the flasher does nothing more */
    FAULT_INTERRUPT,  /* it gets SIGINT */
    FAULT_SLOW_WRITE, /* writes take `amount` ms from here on, and it reads nothing meanwhile */
    FAULT_TORN_WRITE, /* the power fails during the next write, and comes back */
    FAULT_KIND_COUNT,
};

struct fault {
    enum fault_kind kind;
    size_t at; /* how many bytes the flasher has sent by then */
    int amount;
};

/* What one run of the flasher met and did. */
struct passage {
    struct buffer sent;
    ARRAY(size_t) starts; /* of each write, in `sent` */
    size_t faults_met;
    struct tally tally; /* of its messages */

    struct buffer delayed;
    int64_t delayed_until;
    size_t to_drop, replies_to_drop;
    uint8_t reply_flip;
    bool stuck, unplugged, killed;
    struct run_record record_at_kill;
    bool tears;
    int tear_seed;
};

struct rig {
    struct transport transport;
    struct module *module;
    struct line host, device;
    struct delays delays; /* of the module, until a fault changes them; none as made */
    bool has_busy_line;   /* or else only a fault turns it on */
    int64_t powered_on;
    struct random noise;
    struct buffer tail; /* the last few bytes that reached the module */

    ARRAY(struct fault) faults; /* for the next run, in the order of their `at` */
    struct passage run;         /* the last one */
};

/* Returns a rig whose module holds `image` if `flashed`, and is a blank one of its model if not. */
struct rig rig_make(const struct image *image, bool flashed);
void rig_free(struct rig *rig);
/* This tears a write that is under way. */
void rig_cycle_power(struct rig *rig);

/* Runs the flasher at the model's default rate, with its record in the current folder. The status
 * returned is STATUS_DONE after success. */
struct error rig_flash(struct rig *rig, struct update_request request);
#define RIG_RECORD "record"

/* These look straight at the emulator's flash. A family can return its `readable` parts. */
struct verdict {
    bool blocks, readable, contents, whole; /* `contents` is all but the switches */
};
struct verdict rig_compare(const struct rig *rig, const struct image *image);
uint8_t rig_switch(const struct rig *rig, int number);

/* Returns an image with pictures and, as the model has them, macros or a comment. Versions of one
 * seed differ in the second block, the second macro and the comment. */
struct image rig_image(const char *model, uint64_t seed, int version);
/* Switches must be added in ascending order. */
void add_switch(struct image *image, int number, int value);
