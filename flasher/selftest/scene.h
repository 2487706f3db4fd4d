/* A scene is the bytes of one test picture. It is made of square blocks on a grid, which are large
 * enough to tell apart on the glass and in a terminal. */
#pragma once

#include "flasher/protocol/perform.h"
#include "runtime/emulator/module.h"

/* The flasher paces most bytes, with queries between them. Those of a `rush` go in one piece. */
struct part {
    struct buffer bytes;
    bool rush;
};

struct scene {
    const struct model *model;
    int unit; /* the side of a block, in dots */
    ARRAY(struct part) parts;
    bool failed; /* a command did not suit the model, as on a very small screen */
};

/* Returns a scene that starts with scene_reset. The caller calls scene_free. */
struct scene scene_start(const struct model *model);
void scene_free(struct scene *scene);

/* Initializes the module, and then undoes what its switches or its power-on macro may have set. */
void scene_reset(struct scene *scene);
/* Starts a new part. A rush must fit in any receive buffer. */
void scene_part(struct scene *scene, bool rush);
void scene_put(struct scene *scene, struct bytes bytes);
void scene_add(struct scene *scene, enum operation operation, struct arguments arguments);
/* Adds a command, as in ADD(scene, OP_CURSOR, .x = 8). */
#define ADD(scene, operation, ...) scene_add(scene, operation, (struct arguments){__VA_ARGS__})

/* Columns count blocks from the left of the screen. */
void scene_block_at_cursor(struct scene *scene);
void scene_block(struct scene *scene, int column);
/* Draws the block with a command that carries its own position. */
void scene_dot_block(struct scene *scene, int column);
/* Defines a user window that is one block large. */
void scene_window(struct scene *scene, int number, int column);
/* These take dots. */
void scene_scroll(struct scene *scene, int left, int ticks);
void scene_copy(struct scene *scene, struct area source, int x, int y);

/* Returns what the emulator shows as soon as it has had the scene. It takes the other reading of
 * `reading` if `other` is set. The caller frees the canvas. */
struct screen scene_predict(const struct scene *scene, enum reading reading, bool other);
bool scene_send(const struct scene *scene, struct performer *performer, struct error *error);
