/* Lowering turns drawing operations with plain operands into the commands of one model.
 *
 * Commands go to a `struct code`, which is a macro, a program or the live stream. The code follows
 * the modes and the cursor that its commands have set, so lowering knows what a text must select
 * first and what a shape must put back afterwards. */
#pragma once

#include "compiler/lower/item.h"
#include "compiler/lower/state.h"
#include "compiler/program/builder.h"

struct emitter;
struct lowering;

/* No coordinate or size is further from 0 than this, so that sums of them cannot overflow. */
enum { COORDINATE_LIMIT = 32767 };

/* The picture drawn last. The next one may be sent as its differences from it; see delta.c. */
struct last_picture {
    const struct item *image; /* NULL if there is none to compare with */
    struct position place;
    size_t instruction_count; /* of the code, just after it was drawn */
    struct position cursor;   /* where drawing it whole leaves a borrowed cursor */
};

struct varying_size {
    struct operand width, height;
};

/* The commands of a macro, a program or the live stream, while they are being made. */
struct code {
    struct lowering *lowering;
    struct builder builder;
    bool is_macro;

    struct modes modes;
    struct cursor cursor;
    bool scrolls; /* it has set a mode in which text that reaches the edge scrolls */
    struct last_picture last_drawn;
    struct operand shift_x, shift_y; /* added to all that is painted; see paint_image_at */
    struct rectangle touch_areas[CUSTOM_SWITCH_LIMIT]; /* on a model that takes them all at once */
    int32_t touch_area_count;
    struct buffer display_memory; /* in Graphic DMA mode, once anything is painted */

    /* A *shadow* is a global in which a program records a mode or a window's size, for places where
     * that depends on the path taken. Shadows that nothing reads are dropped. */
    struct operand shadows[OP_COUNT];
    struct operand line_height_shadow;
    struct operand magnify_y_shadow; /* that of OP_MAGNIFY has the other factor */
    struct varying_size window_sizes[USER_WINDOW_COUNT + 1];

    ARRAY(struct macro_start *) macro_starts; /* a send's `number` counts these from 1 */
    bool relies_on_undoing; /* it has taken a mode to outlast a macro; see after_macro.c */
    bool awaits_replies, senses_touch;

    /* What the function being compiled relies on. Other calls may reuse it only if that holds. */
    bool reads_state;       /* the modes or the window, even if it has sent nothing */
    unsigned spare_windows; /* a bit for each window that it takes to be unused; see cursor.c */
};

/* An argument of a routine in stdlib/builtin. */
struct routine_argument {
    struct operand operand;
    bool is_folded; /* if it is a constant, the routine is compiled for that constant */
};

/* Adds a call of a routine, and returns its result. Routines are written in the language, so only
 * the evaluator can compile them. This callback is lowering's only call up to that layer. */
typedef struct operand routine_caller(void *context, struct emitter *out, const char *name,
                                      const struct routine_argument *arguments, size_t count);

/* The state of this layer. lowering_start sets it up, and its owner calls lowering_free. */
struct lowering {
    const struct model *model; /* its name is NULL until the source has chosen one */
    struct budget *budget;
    struct reporter *reporter;
    struct arena *arena;
    bool optimizes;
    bool is_exact;       /* the source is to send what its statements say, no more and no less */
    bool is_whole_image; /* no other object is linked with this one */
    bool ends_by_code;   /* a program has a `macro_end` that it did not see coming; see compile.c */
    struct presets presets;
    routine_caller *call_routine;
    void *routine_context;

    struct code live;
    ARRAY(struct item *) items;
    struct map derived_items; /* those that the compiler made from others, by name */
    struct map deltas;        /* between pictures, by their indices and the y they are drawn at */
    unsigned windows_in_use;  /* a bit for each window that the source has named so far */
};

/* What one statement sends its commands through. After an error `failed` is set, and the functions
 * that emit do nothing, so a caller checks once at its end. */
struct emitter {
    struct code *code;
    struct builder *builder; /* the code's */
    struct lowering *lowering;
    const struct model *model;
    const char *name; /* of the statement, for messages */
    struct location location;
    bool failed;
};

/* lowering.c */

void lowering_start(struct lowering *lowering, const struct model *model, struct budget *budget);
void lowering_free(struct lowering *lowering);
bool is_optimizing(const struct lowering *lowering);
/* Gives a macro or a program its code, which the item owns. */
struct code *new_code(struct lowering *lowering, struct item *item);
bool is_program(const struct code *code);

struct emitter emitter_for(struct code *code, const char *name, struct location location);
/* These report at the statement. The first also fails it. */
void lower_error(struct emitter *out, const char *format, ...) PRINTF_LIKE(2);
void lower_warning(const struct emitter *out, enum warning warning, const char *format, ...)
    PRINTF_LIKE(3);
void lower_note(const struct emitter *out, const char *format, ...) PRINTF_LIKE(2);
/* Counts work towards the limit, and fails the statement once the compilation has stopped. */
void charge(struct emitter *out, enum work price, size_t count);
/* Makes a program stop unless the statement's argument `name` is in this range. */
void require_between(struct emitter *out, const char *name, struct operand value, int32_t min,
                     int32_t max);

/* The two kinds of routine_argument. One copy of a routine serves every `passed` value. */
struct routine_argument passed(struct operand operand);
struct routine_argument folded(struct operand operand);
struct operand call_routine(struct emitter *out, const char *name,
                            const struct routine_argument *arguments, size_t count);
#define CALL_ROUTINE(out, name, ...)                                        \
    call_routine(out, name, (const struct routine_argument[]){__VA_ARGS__}, \
                 COUNT_OF(((const struct routine_argument[]){__VA_ARGS__})))

/* finish.c */

/* Checks a macro or the live stream as a whole, and appends its bytes to `contents`. */
void code_finish(const struct code *code, struct contents *contents);
/* Checks a complete program, and encodes it as the item's contents. */
void program_finish(struct item *item);
/* Makes every macro and program, and the live stream, work under each reading of the
 * specifications, or warns; and then shortens them. Call it once all of them are known. */
void guard_and_optimize(struct lowering *lowering, struct object *object);

/* after_macro.c */

/* Call it after each command. True for the `run` of a macro after which the modes will be put back,
 * so that they hold as they did before it. `item` is what the command refers to, or NULL. */
bool note_macro_start(struct emitter *out, const struct command *command, const struct item *item);
/* True for an `autostart` macro that nothing in its source may run in any other way. */
bool runs_only_at_power_on(const struct item *macro);
/* Ends each such macro with what its next pass needs to start as the first did. */
void close_macro_passes(struct lowering *lowering);
/* Makes a complete program undo each macro that it ends. */
void undo_macros_in_program(struct item *program);

/* refusals.c */

/* Reports the commands of the whole source that a module would ignore. */
void check_refusals(const struct lowering *lowering);
/* Fails for a command that an LC070 ignores while its upper layer is open. */
bool check_under_overlay(const struct command *command, struct error *error);

/* overpaint.c */

/* Warns of a graphic that an LC070 may draw opaquely, over something else. */
void check_overpainting(const struct lowering *lowering);

/* check.c */

/* Reports the commands that are not allowed where they stand, such as `run` in a macro. */
void check_commands(const struct code *code, const struct instructions *instructions);
