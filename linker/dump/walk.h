/* Reads a stream entry by entry, keeping as much of a module's state as it takes to tell what each
 * byte means and whether the module would act on it. */
#pragma once

#include "lib/image/image.h"
#include "lib/target/decode.h"
#include "lib/target/setting.h"

/* Why a module would not carry an entry out. */
enum fault {
    FAULT_NONE,
    FAULT_UNKNOWN,
    FAULT_OUT_OF_RANGE,
    FAULT_CUT_OFF,
    FAULT_WRONG_MODE,
    FAULT_NOT_AFTER_RESET,
    FAULT_IN_MACRO,
    FAULT_OUTSIDE_WINDOW,
    FAULT_NO_WINDOW,
};

/* A command, a run of characters or of padding, bytes that make no command, or a pause. */
struct entry {
    size_t offset;
    struct bytes bytes;
    struct decoded decoded;
    enum fault fault;
    const struct pause *pause; /* or NULL; a pause is padding of no bytes */
};

/* The module's modes, such as its code page: for each operation, its latest first argument. */
struct modes {
    int32_t of[OP_COUNT];
};

/* A plain value that owns nothing. It borrows the model, the bytes and the pauses. */
struct walk {
    const struct model *model;
    struct bytes rest;
    size_t offset;
    struct pauses pauses; /* those still to come */
    enum place place;
    bool just_reset;
    bool out_of_order; /* the bytes are from a program, so the order of sending is unknown */
    struct modes modes, at_power_on;
    int window; /* the current one; the base window is 0, and has no size here */
    struct {
        int width, height;
    } windows[USER_WINDOW_COUNT + 1];
};

/* Starts as a module does with its factory settings. */
struct walk walk_start(const struct model *model, struct bytes bytes, enum place place);
/* Starts on the body of the macro that `entry` defines. `outer` has just returned `entry`. */
struct walk walk_into_macro(const struct walk *outer, const struct entry *entry);
/* Returns false at the end. */
bool walk_next(struct walk *walk, struct entry *entry);

/* Returns the size of the character that `codes` starts with, given the modes. */
size_t walk_code_size(const struct walk *walk, struct bytes codes);

/* Returns OP_NONE unless the entry is a whole command. */
enum operation entry_operation(const struct entry *entry);
/* Returns a name such as "out of range". */
const char *fault_name(enum fault fault);
/* Appends the details of the fault of `entry`, which `walk` has just returned. */
void fault_explain(const struct walk *walk, const struct entry *entry, struct buffer *text);
