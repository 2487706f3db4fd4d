/* Commands and data of which a program computes some parts at run time. */
#pragma once

#include "compiler/lower/lowering.h"

/* Bytes, of which some may be known only at run time. Starts zeroed. */
struct data {
    struct buffer bytes; /* with a placeholder in each hole */
    ARRAY(struct hole) holes;
    ARRAY(struct operand) operands; /* one for each hole */
};

/* A command's arguments. One that *varies* is known only at run time. Starts zeroed. */
struct draft {
    struct arguments arguments; /* with a placeholder for each that varies */
    struct data data;           /* if it has any bytes, they take the place of `arguments.data` */
    struct reference reference;
    bool is_trusted;  /* what varies is known to be in range */
    bool is_open;     /* other instructions send the data */
    bool is_verbatim; /* see struct instruction */

    size_t varying_count;
    struct varying {
        size_t offset; /* in struct arguments */
        struct operand operand;
    } varying[PARAMETER_LIMIT];
};

/* draft.c */

/* Appends a number of `size` bytes, high byte first. */
void data_put(struct data *data, struct operand number, size_t size);
void data_free(struct data *data);

#define DRAFT_SET(draft, field, operand) \
    draft_set(draft, offsetof(struct arguments, field), operand)
#define DRAFT_GET(draft, field) draft_get(draft, offsetof(struct arguments, field))
void draft_set(struct draft *draft, size_t offset, struct operand operand);
struct operand draft_get(const struct draft *draft, size_t offset);
bool draft_varies(const struct draft *draft, const struct parameter *parameter);
/* Sets the length, and gives each varying argument its least legal value as a placeholder. */
void draft_fill_in(const struct model *model, const struct command *command, struct draft *draft);
/* Adds the run-time checks and then the command, and frees the draft's data. */
void add_draft(struct emitter *out, const struct command *command, struct draft *draft);

/* range_check.c: makes a program stop before it sends a command that the module would cancel. */

void check_ranges(struct emitter *out, const struct command *command, const struct draft *draft);
void check_window(struct emitter *out, const struct command *command, const struct draft *draft);
