/* The state of one compilation, which the passes after parsing share.
 *
 * evaluate/ walks the tree. It works out every value, unrolls every loop and expands every `def`,
 * so what reaches lower/ is a flat run of display statements with known arguments. lower/ turns
 * each into the model's commands. When a macro or the live stream is complete, it is checked as a
 * whole and becomes part of the object. In a `program`, what cannot be worked out yet is left to
 * program/. */
#pragma once

#include "compiler/compile.h"
#include "compiler/evaluate/scope.h"
#include "compiler/lower/code.h"
#include "compiler/syntax/syntax.h"
#include "lib/target/charset.h"

/* Far above any real use; they turn a runaway source into a quick, clear refusal. vfdc(1) states
 * them, and bench/limits measures the refusals. */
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

/* A step may handle one number or a million dots, so steps alone do not bound the time. These are
 * roughly nanoseconds, but counted and not timed, so that a source builds on all machines or none.
 */
enum work {
    WORK_PER_COMMAND = 1500,
    WORK_PER_TEXT = 500,
    WORK_PER_CHARACTER = 40,
    WORK_PER_VERSION = 50, /* of a def in a program, when one is looked for */
    WORK_PER_CONVERTED_DOT = 30,
    WORK_PER_DECODED_BYTE = 25,
    WORK_PER_DOT = 3,
    WORK_PER_BYTE = 3,
};

struct compiler {
    const struct compile_options *options;
    struct inputs *inputs;
    struct diagnostics *diagnostics;
    struct arena arena;
    struct arena trees; /* of syntax */

    struct object *object;
    const struct model *model; /* the object's, once it is known */
    bool is_exact; /* the source is to send what its statements say, no more and no less */
    bool names_orientation;
    ARRAY(struct item *) items;
    struct item *glyphs;      /* the one that stores all the coloured characters, or NULL */
    struct map derived_items; /* those that the compiler made from others, by name */

    struct pool *pool;  /* NULL until there is a second picture to convert */
    struct map guesses; /* at the recipes of later declarations, by their nodes */
    ARRAY(struct font *) fonts;
    struct map glyphs_by_character;
    struct map deltas; /* between pictures, by their indices and the y they are drawn at */
    struct map stamps; /* pictures of text, by their pixels */

    struct scope scope;
    struct map statements; /* struct statement, by name */
    struct map words;      /* names such as `xor` that stand for themselves */
    struct map included;   /* by real path */
    int include_depth;

    struct code live;
    struct code *code;       /* where commands go: `live`, or the macro or program being compiled */
    struct builder *builder; /* of the program being compiled, or NULL */
    ARRAY(const struct binding *) extern_variables; /* those at the top level */
    struct location started;                        /* the `run` of a program */
    size_t live_before_start;
    struct charsets charsets;
    unsigned windows_in_use; /* a bit for each window that the source has named so far */

    int nesting, loop_depth;
    size_t steps, instruction_count, asset_size;
    uint64_t work;
    struct map reported; /* places already complained of, which a loop may reach again */
    bool muted;          /* the last message was not shown, so neither are its notes */
    bool stopped;        /* by an error after which nothing makes sense */
};

/* report.c. The errors return a VALUE_ERROR, which stops further complaints about the same thing.
 */

struct value report_error(struct compiler *compiler, struct location location, const char *format,
                          ...) PRINTF_LIKE(3);
/* Also ends the compilation. */
struct value report_fatal(struct compiler *compiler, struct location location, const char *format,
                          ...) PRINTF_LIKE(3);
struct value report_failure(struct compiler *compiler, struct location location,
                            const struct error *error);
void report_warning(struct compiler *compiler, enum warning warning, struct location location,
                    const char *format, ...) PRINTF_LIKE(4);
void report_note(struct compiler *compiler, struct location location, const char *format, ...)
    PRINTF_LIKE(3);

/* compile.c */

bool is_optimizing(const struct compiler *compiler);
void set_model(struct compiler *compiler, const struct model *model);
/* Stops the compilation if no model is known yet. */
bool require_model(struct compiler *compiler, struct location location);

/* limits.c */

/* True in a loop, a def or a program. What is elsewhere is bounded by the length of the source. */
bool may_repeat(const struct compiler *compiler);
/* These stop the compilation at their limits, and return false once it has stopped. */
bool add_work(struct compiler *compiler, struct location location, enum work price, size_t count);
bool add_asset_size(struct compiler *compiler, struct location location, size_t size);

/* files.c */

/* Parses and executes a source, unless it has been already. */
void execute_file(struct compiler *compiler, const char *path, struct location from);
/* Parses text that is not a file's, and returns its statements. */
const struct node *parse_text(struct compiler *compiler, const char *name, const char *text);
/* Looks beside the source of `from`, then in the -I folders, then in the standard library. Returns
 * a path in the arena, or reports an error and returns NULL. */
const char *find_file(struct compiler *compiler, struct bytes name, struct location from);
/* The same, with no error, and without counting the file as an input. */
const char *look_for_file(struct compiler *compiler, struct bytes name, struct location from);
