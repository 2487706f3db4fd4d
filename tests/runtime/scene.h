/* Tests of commands as a table of scenes. */
#pragma once

#include "tests/runtime/bench.h"

/* A pixel that must have a colour. An empty one is not checked. */
struct spot {
    int x, y;
    uint32_t color;
};

/* What happens after a scene's bytes: a finger, from 1, goes down or is lifted; or more bytes come.
 */
struct cue {
    int finger, x, y;
    struct bytes sent;
};

enum { LIFTED = -1 }; /* as a cue's x */

/* Bytes sent to a new module, and what must come of them. What is left out is not checked, except
 * that there must be no other replies and no other remark. */
struct scene {
    const char *name;
    struct bytes sent;
    const char *text, *dots, *remark;
    struct bytes replies;
    int at;    /* when to look, in milliseconds; 0 is once the module has settled */
    int takes; /* milliseconds */
    double brightness;
    const char *model; /* if not the usual one */
    struct spot spots[6];
    struct cue cues[12];
};

/* Runs a test for each scene, and one that fails if the model has a command that no scene sends.
 * Returns the number of failures. */
int scenes_run(const char *model, const struct scene *scenes, size_t count);
