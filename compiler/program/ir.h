/* The intermediate representation (IR): what a macro, the live stream and a program compile to.
 *
 * A macro has only sends and waits. A program also has variables, three-address arithmetic, jumps
 * and functions. Nothing here knows how a program is encoded: bytecode.c is one back end. */
#pragma once

#include "compiler/base/operator.h"
#include "lib/target/command.h"
#include "linker/object.h"

/* A zeroed operand is the constant 0. As the result of an instruction, it discards the value. */
struct operand {
    enum operand_kind {
        OPERAND_CONSTANT,
        OPERAND_LOCAL,  /* an index into the function's locals. Of an array, it is its address. */
        OPERAND_GLOBAL, /* likewise, into the program's globals */
    } kind;
    int32_t number;
};

static inline struct operand constant(int32_t number)
{
    return (struct operand){OPERAND_CONSTANT, number};
}

static inline bool is_constant(struct operand operand)
{
    return operand.kind == OPERAND_CONSTANT;
}

static inline bool is_number(struct operand operand, int32_t number)
{
    return is_constant(operand) && operand.number == number;
}

static inline bool same_operand(struct operand a, struct operand b)
{
    return a.kind == b.kind && a.number == b.number;
}

/* Bytes of a send whose value is known only at run time. */
struct hole {
    size_t offset, size;
    bool big_endian;
};

/* What an instruction does. The comments call its operands a, b and c. */
enum action {
    DO_SEND,      /* `bytes`, with each operand in its hole */
    DO_SEND_POOL, /* b bytes of the pool, from its address a on */
    DO_REPEAT,    /* sends the byte a, b times */
    DO_WAIT,      /* the host waits for a milliseconds */
    DO_RECEIVE,   /* the module's next byte */
    DO_POLL,      /* the same, or -1 if there is none */
    DO_CLOCK,     /* milliseconds since the start */
    DO_EMIT,      /* gives a and b to the host */

    DO_MOVE,    /* a */
    DO_COMPUTE, /* `number` is the operator, on a, or on a and b */
    DO_WITHIN,  /* b <= a && a <= c */
    DO_MINIMUM, /* of a and b */
    DO_MAXIMUM, /* likewise */
    DO_FETCH,   /* a[b], of an array of `number` */
    DO_STORE,   /* b[c] = a, likewise */
    DO_LOOK_UP, /* word a of the `number` words that end `bytes` */
    DO_REQUIRE, /* stops the program unless a; `number` is an enum fault, and `bytes` says why */

    DO_TABLE,     /* the address of `bytes` in the pool, which holds the program's constants */
    DO_READ_POOL, /* the unsigned little-endian number of `number` bytes at the pool's address a */
    /* The index of the record that starts with c, among b sorted ones at the pool's address a; or
     * -1. `number` is four times a record's size, plus the size of its key, less 1. */
    DO_SEARCH,
    DO_FETCH_BYTE, /* byte b of the string a. A string is an array: its size, and then its bytes. */
    DO_STORE_BYTE, /* sets byte c of the string b to a */
    DO_COPY,       /* `number` words from the array b to the array a, all at one moment */

    DO_LABEL,       /* `number` names it within its function */
    DO_JUMP,        /* to the label `number` */
    DO_JUMP_UNLESS, /* if a is 0 */
    DO_CALL,        /* of the function `number`, with the operands as its first locals */
    DO_RETURN,      /* a */
};

enum fault { FAULT_RANGE, FAULT_INDEX, FAULT_ASSERTION };

/* Everything that an instruction points to is in the budget's arena. */
struct instruction {
    enum action action;
    int32_t number;
    struct operand result;
    struct operand *operands;
    size_t operand_count;

    const struct command *command; /* of a send; NULL for characters, and for raw bytes */
    struct bytes bytes;
    const struct hole *holes;
    const struct relocation *relocation; /* what the linker fills in in `bytes`; or NULL */
    size_t relocation_count; /* of a DO_TABLE, whose relocations have offsets into `bytes` */
    bool is_open;            /* the command's data follows in other instructions */
    bool is_placed;   /* of a call: it draws from the x and y that are its first two operands */
    bool is_verbatim; /* the source names this command, so nothing may be sent for its sake */

    struct location location;
};

struct instructions {
    struct instruction *items;
    size_t count;
    size_t capacity;
};

struct variable {
    int32_t length;             /* of an array; or else 0 */
    const char *extern_name;    /* of a global that the host may set */
    int32_t initial;            /* of such a global; all others start as 0 */
    int32_t string_size;        /* the most bytes that such a global holds, if it is a string */
    struct bytes initial_bytes; /* the text of that string, or the words of such an array */
};

struct variables {
    struct variable *items;
    size_t count;
    size_t capacity;
};

struct function {
    struct instructions instructions; /* none, if nothing calls it */
    struct variables locals;
    int32_t parameter_count;
    int32_t label_count;
    const void *def; /* what it is a copy of, for telling copies apart from other functions */
    bool is_routine; /* of stdlib/builtin */
};

/* A program starts in a function that sets up what its body needs, and then calls the body. */
enum { START_FUNCTION, BODY_FUNCTION };

/* A whole program. It starts at its first function, and ends when that returns. */
struct ir {
    ARRAY(struct function *) functions;
    struct variables globals;
    int32_t stack_limit; /* in bytes, for a program that recurses */
    size_t block_count;  /* basic blocks numbered so far */
};

/* ir.c */

void ir_free(struct ir *ir);
bool is_jump(const struct instruction *instruction);
/* True if `a kind b` is a for every a. */
bool is_identity(enum operator_kind kind, struct operand b);
size_t relocations_of(const struct instruction *instruction);
/* True if the two have the same bytes, once the linker has filled them in. */
bool same_bytes(const struct instruction *a, const struct instruction *b);
/* Appends the instruction's bytes to `bytes`, and its relocations to `contents`. */
void append_send(const struct instruction *instruction, struct buffer *bytes,
                 struct contents *contents);

/* optimize.c */

/* Removes unreachable code, and values that are computed but never read. */
void ir_simplify(struct ir *ir);
/* False if the instruction only computes a value, so it can be dropped or moved past a send. */
bool has_effect(const struct instruction *instruction);

/* bytecode.c */

/* Fills in the section's contents and notes. */
bool ir_to_bytecode(const struct ir *ir, struct section *section, struct error *error);
