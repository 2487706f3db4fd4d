/* Counts what a source costs to compile, so that a runaway loop is refused soon and clearly. The
 * limits are far above any real use. vfdc(1) states them, and bench/limits times the refusals. */
#pragma once

#include "compiler/base/report.h"

enum {
    NESTING_LIMIT = 1000,        /* of calls, blocks and expressions together */
    INCLUDE_DEPTH_LIMIT = 64,    /* of files within files */
    STEP_LIMIT = 10000000,       /* statements and expressions evaluated */
    INSTRUCTION_LIMIT = 1000000, /* commands made by loops, calls and programs */
    STRING_LIMIT = 1 << 20,      /* bytes in a string, and items in a list */
    MEMORY_LIMIT = 128 << 20,    /* bytes of values and commands */
    WORK_LIMIT = 500000000,      /* of an outermost loop, call or program, by the prices below */
    ASSET_ALLOWANCE = 72 << 20, /* bytes of pictures, blobs and letters, beyond the model's flash */
    FONT_COUNT_LIMIT = 100,
};

/* One step may handle one number or a million dots, so steps alone do not bound the time. These
 * prices are roughly nanoseconds. Work is counted and not timed, so that a source that builds on
 * one machine builds on all. */
enum work {
    WORK_PER_COMMAND = 1500,
    WORK_PER_TEXT = 500,
    WORK_PER_CHARACTER = 40,
    WORK_PER_SHAPED_CHARACTER = 1500,
    WORK_PER_SPECIALIZATION = 50, /* for each compiled copy of a def that a call is compared with */
    WORK_PER_CONVERTED_DOT = 30,
    WORK_PER_DECODED_BYTE = 25,
    WORK_PER_DOT = 3,
    WORK_PER_BYTE = 3,
};

/* Starts with only `reporter` set. Its owner frees the arena. */
struct budget {
    struct reporter *reporter;
    struct arena arena; /* holds values and instructions, which count towards MEMORY_LIMIT */

    /* How many loops, defs and programs are open. Code outside them runs once, so the length of
     * the source bounds its cost. */
    int repeat_depth;

    int nesting;
    size_t steps, instruction_count, asset_size;
    uint64_t work;
};

/* Each of these stops the compilation at its limit, and returns false once it has stopped. */

/* Counts one step and one level of nesting. Call end_step afterwards, even if this fails. */
bool begin_step(struct budget *budget, struct location location);
void end_step(struct budget *budget);
bool count_instruction(struct budget *budget, struct location location);
bool add_work(struct budget *budget, struct location location, enum work price, size_t count);
