/* Runs a compiled `program` against an emulated module, in the place of the host's firmware. Times
 * are in microseconds on the module's virtual clock. */
#pragma once

#include "lib/image/program.h"
#include "runtime/vfdrun/events.h"
#include "runtime/vm/vfd_runtime.h"

#include <stdio.h>

/* Its owner sets the first five members, whose pointers are borrowed, and zeroes the rest. It must
 * not move between player_load and player_free. */
struct player {
    const struct program *program;
    struct module *module;
    FILE *emits;            /* gets a line for each emit; may be NULL */
    struct buffer *replies; /* gets a copy of what the module sends; may be NULL */
    size_t emits_to_keep;   /* in first_emits */

    struct vfd_runtime runtime;
    int32_t *memory;
    enum vfd_state state;
    bool has_started;
    struct buffer inbox; /* replies for the program to read */
    size_t inbox_taken;
    char last_emit[32];
    ARRAY(struct emit) first_emits;

    int64_t wake_time;
    int64_t busy_until; /* when the instructions run so far will have taken their time */
    int64_t busy_total;
    uint64_t writes, writes_at_last_sleep, reads;
};

/* Bad bytecode leaves it in VFD_FAILED. */
void player_load(struct player *player);
void player_free(struct player *player);

/* Returns when it next has something to do, or TIME_NEVER. */
int64_t player_next_due(const struct player *player);
/* Runs a burst of instructions at the module's present time. */
void player_step(struct player *player);
/* Moves what the module has sent to the inbox. player_step does this too. */
void player_collect_replies(struct player *player);
/* Makes the player due at once, because an event may have made the module send something. */
void player_wake(struct player *player);

bool player_has_ended(const struct player *player);
/* True while the module is too busy with the live stream to take the program's first bytes. */
bool player_awaits_start(const struct player *player);
/* False if no path through the program leads to its end. */
bool player_can_finish(const struct player *player);
