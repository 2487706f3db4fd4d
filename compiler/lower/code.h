/* The commands of a macro or of the live stream, while they are being made. */
#pragma once

#include "compiler/evaluate/value.h"
#include "lib/target/command.h"

struct compiler;

/* What a command needs the linker to fill in. */
struct reference {
    struct item *item; /* NULL if there is nothing */
    int32_t addend;
    int32_t flags; /* enum relocation_flag */
};

struct instruction {
    const struct command *command; /* NULL for characters, and for raw bytes */
    struct bytes bytes;            /* in the arena */
    struct reference reference;
    struct location location;
};

/* The modes that the commands so far have set, by the operation that sets each. A macro may start
 * after anything, and so may the live stream: at first none is known. */
struct modes {
    struct {
        bool known;
        int32_t values[2];
    } of[OP_COUNT];
};

/* Starts zeroed. */
struct code {
    bool is_macro;
    ARRAY(struct instruction) instructions;
    struct modes modes;
};

/* Checks the code as a whole, and appends its bytes and relocations to `contents`. */
void code_finish(struct compiler *compiler, const struct code *code, struct contents *contents);
void code_free(struct code *code);

/* Notes what a command does to the modes. */
void modes_apply(struct modes *modes, const struct command *command,
                 const struct arguments *arguments);
bool mode_is(const struct modes *modes, enum operation operation, int32_t value);
/* Returns the mode, or `usual` if it is not known. */
int32_t mode_or(const struct modes *modes, enum operation operation, int32_t usual);
