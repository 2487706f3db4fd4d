/* Disassembles a program's bytecode, which may be damaged in any way. */
#pragma once

#include "linker/dump/dump.h"
#include "linker/dump/walk.h"

/* Part of a command. One with run-time arguments is sent in pieces, by SENDs with PUTs between. */
struct fragment {
    size_t offset;
    struct bytes bytes;
    const char *command;
};

struct instruction {
    size_t position; /* the instructions of a phrase all have that of its use */
    size_t offset;
    struct bytes bytes;
    const char *name; /* "?" for an unknown opcode */
    bool has_operand;
    int32_t operand;
    const struct program_place *place; /* or NULL */
    const char *variable;              /* the extern that it loads or stores, or NULL */
    const char *part_of;               /* the command that a PUT adds to, or NULL */
    const char *damage;                /* or NULL */

    /* What a SEND of a constant count sends, in order. Any of the three may be empty. */
    bool sends;
    struct fragment continued; /* more of a command that earlier instructions began */
    struct walk whole;         /* complete commands */
    struct fragment begun;     /* the start of a command that later instructions finish */
};

/* It borrows the segment. */
struct bytecode {
    const struct segment *segment;
    const char *damage; /* if not NULL the header is unusable, and there are no instructions */
    struct vfd_code code;
    struct program_externs externs;

    struct vfd_instruction previous;
    size_t next_place;
    struct walk walk;   /* as the instructions so far would leave it, if they ran in order */
    struct buffer open; /* the command that they leave unfinished */
};

/* `segment` is a SEGMENT_PROGRAM. The caller calls bytecode_close. */
struct bytecode bytecode_open(const struct model *model, const struct segment *segment);
/* Returns false at the end. */
bool bytecode_next(struct bytecode *bytecode, struct instruction *instruction);
void bytecode_close(struct bytecode *bytecode);

/* Returns the first thing that is wrong with a program, or NULL. */
const char *bytecode_damage(const struct model *model, const struct segment *segment);
