/* The shape of a row in a command table. A command is described once, here: the encoder, the
 * decoder, the range checks, the language's statements, the optimiser, the flasher's pacing and the
 * emulator's dispatch all read it. */
#pragma once

#include "lib/target/domain.h"
#include "lib/target/duration.h"
#include "lib/target/model.h"
#include "lib/target/operation.h"

/* The states that a module can be in. A row's `forbidden` has a bit for each state in which the
 * module ignores that command. */
enum place {
    IN_NORMAL_MODE = 1 << 0,
    IN_SETUP_MODE = 1 << 1,
    IN_MACRO = 1 << 2,
    IN_REWRITE_MODE = 1 << 3,
    UNDER_OVERLAY = 1 << 4, /* an LC070's upper layer is open */
};

/* What a command is encoded or decoded against. */
struct context {
    const struct model *model;
    int window_width, window_height; /* of the current window; 0 stands for all of the memory */
    bool rewriting;                  /* memory re-write mode has commands of its own */
};

/* How the language writes a parameter. */
enum unit {
    UNIT_NUMBER,
    UNIT_HEX,          /* a number that reads best in hexadecimal */
    UNIT_FLAG,         /* true or false */
    UNIT_RGB,          /* a colour, as 0xRRGGBB */
    UNIT_RGB565,       /* a colour, as pixel.h makes it */
    UNIT_TICKS,        /* a time, counted in the model's ticks */
    UNIT_LONG_TICKS,   /* a time, counted in the family's long waits */
    UNIT_HALF_SECONDS, /* a time */
    UNIT_LENGTH,       /* the size of the payload; never written */
    UNIT_FIXED,        /* bytes with one value, `bias`; never written */
};

struct parameter {
    const char *name; /* NULL for UNIT_FIXED */
    size_t offset;    /* in struct arguments */
    size_t size;      /* on the wire; 0 ends the list */
    bool big_endian;
    bool is_signed;
    enum unit unit;
    bool optional; /* the language may leave it out, for its least value */

    /* The argument is the number on the wire × scale + bias. A scale of 0 stands for 1. */
    int32_t scale;
    int32_t bias;

    /* The argument's range is `domain`, or what `limit` returns if it depends on the model or on
     * earlier parameters. With neither, any of `choices` is valid, or any number that fits. */
    struct domain domain;
    struct domain (*limit)(const struct context *context, const struct arguments *earlier);
    const struct choice *choices;
};

/* The length of a payload, as far as the bytes received so far show it. */
struct extent {
    size_t size;      /* a lower bound, if it is more than has been received */
    bool cancelled;   /* the last of those `size` bytes is out of range */
    const char *rule; /* that this byte breaks, where its value is not the reason; or NULL */
};

enum { OPCODE_LIMIT = 10, PARAMETER_LIMIT = 12 };

/* A short string of bytes: an opcode, or the header of a reply. */
struct pattern {
    size_t size;
    uint8_t data[OPCODE_LIMIT];
};

/* What a command does, as far as an optimiser may rely on it. In this enum and the next two, no row
 * may have the zero value, so a row that leaves one out fails a test. */
enum command_class {
    CLASS_UNSET,
    CLASS_ANY,          /* it may use or change anything that the other two effects allow */
    CLASS_SETTING,      /* it only stores a value, which the next command like it replaces */
    CLASS_FONT_SETTING, /* the same, for a value that only characters use */
    CLASS_PLAIN,   /* it may draw and use any setting, but changes none that it does not name */
    CLASS_PICTURE, /* the same for a picture or a shape, which uses no font setting */
    CLASS_WAIT,    /* it only lets time pass */
    CLASS_SCROLL,  /* the same, but it changes which part of the memory is on the screen */
};

/* What a command does to the cursor of the current window. Each window has its own. */
enum cursor_effect {
    CURSOR_UNSET,
    CURSOR_IGNORED,  /* it neither uses nor moves the cursor */
    CURSOR_USED,     /* it acts at the cursor or on the cursor's window, and does not move it */
    CURSOR_MOVED,    /* it may use the cursor, and leave it anywhere */
    CURSOR_HOMED,    /* to the top left of the window, or of the hidden area if it is in there */
    CURSOR_PLACED,   /* to the command's x and y */
    CURSOR_SWITCHED, /* it selects, defines or cancels window `number`, and so that one's cursor */
    CURSOR_RESET,    /* to 0, 0 of the base window; the user windows are cancelled */
};

/* A mode is a setting that the compiler keeps track of, so that it can change it and put it back:
 * `reverse` is one, and the brightness is not. It is named by the operation that sets it. */
enum mode_effect {
    MODES_UNSET,
    MODES_KEPT,
    MODES_RESET,         /* all are as at power-on */
    MODES_UNKNOWN,       /* any may have changed */
    MODE_FROM_ARGUMENTS, /* the command's own mode takes its arguments */
    MODE_FIXED,          /* `mode` takes `value` */
    MODE_FORGOTTEN,      /* `mode` no longer holds */
    MODE_FROM_PAYLOAD,   /* codes in the payload may change `mode` */
};

struct effects {
    enum command_class class;
    enum cursor_effect cursor;
    enum mode_effect modes;
    enum operation mode;
    int32_t value;
    int32_t initial; /* the command's own mode at power-on, on a module as it is shipped */
    /* It draws at an x and y of its own. `cursor` gives the usual reading of that, but a module may
     * confine the drawing to the cursor's area, and may move the cursor. */
    bool is_at_dot;
};

struct command {
    enum operation operation; /* OP_NONE ends a group of rows */
    unsigned forbidden;       /* enum place */
    const char *name;         /* of its statement */
    const char *summary;
    struct pattern opcode;
    const struct parameter *parameters; /* at most PARAMETER_LIMIT; NULL if there are none */

    /* NULL without a payload. `arguments->data` holds the bytes that follow the parameters. */
    struct extent (*payload)(const struct context *context, const struct arguments *arguments);

    /* A reply is `reply_header`, then `reply_size` bytes. */
    struct pattern reply_header;
    size_t (*reply_size)(const struct model *model, const struct arguments *arguments);

    bool (*offered)(const struct model *model); /* NULL if every model of the family has it */
    duration_function *duration;                /* never NULL */
    struct effects effects;

    bool ignored_whole; /* after a bad value, the module still reads the other parameters */
    bool no_statement;  /* the language does not offer it */
    bool rewrite_only;
};

#define FOR_EACH_PARAMETER(each, command) \
    for (const struct parameter *(each) = (command)->parameters; (each) && (each)->size; (each)++)

struct command_iterator {
    const struct model *model;
    const struct command *const *group;
    const struct command *row;
};

/* Returns the model's commands one by one, then NULL. The iterator starts with only `model` set. */
const struct command *command_next(struct command_iterator *iterator);

#define FOR_EACH_COMMAND(each, of_model)                                  \
    for (struct command_iterator each##_iterator = {.model = (of_model)}, \
                                 *each##_once = &each##_iterator;         \
         each##_once; each##_once = NULL)                                 \
        for (const struct command *(each); ((each) = command_next(each##_once));)

/* Both return NULL if the model has no such command. */
const struct command *model_command(const struct model *model, enum operation operation);
const struct command *model_command_named(const struct model *model, const char *name);
bool model_has(const struct model *model, enum operation operation);

/* Returns NULL if the command has no such parameter. */
const struct parameter *command_parameter(const struct command *command, const char *name);
/* True for a parameter that the language writes as an argument. */
bool parameter_is_written(const struct parameter *parameter);
int32_t parameter_get(const struct parameter *parameter, const struct arguments *arguments);
void parameter_set(const struct parameter *parameter, struct arguments *arguments, int32_t value);
struct allowed parameter_allowed(const struct parameter *parameter, const struct context *context,
                                 const struct arguments *earlier);
/* Returns the length of one count of a time, or 0 for a unit that is not a time. */
int32_t unit_microseconds(enum unit unit, const struct model *model);

/* Returns the one mode that the command changes, or OP_NONE. */
enum operation command_mode(const struct command *command);
struct duration command_duration(const struct command *command, const struct model *model,
                                 const struct arguments *arguments);

struct bytes pattern_bytes(const struct pattern *pattern);
bool command_replies(const struct command *command);
/* Returns the size of the whole reply, header included. */
size_t command_reply_size(const struct command *command, const struct model *model,
                          const struct arguments *arguments);
