/* The bytecode of a `program`, which the compiler writes and the runtime runs. vfd-bytecode(5)
 * describes it. It is ours: it has nothing to do with the vendor's Program Macros.
 *
 * A program is a header, a list of its extern variables, its phrases, its instructions and a pool
 * of constant bytes. The two versions run on one machine: version 2 packs the instructions into
 * bytes, and adds some. These numbers never change.
 *
 * Firmware needs this file only to compile vfd_runtime.c. Its functions are for vfdtools itself. */
#ifndef VFD_BYTECODE_H
#define VFD_BYTECODE_H

#include "vfd_runtime.h"

/* The header. The magic number and the version are 32-bit words, low byte first, and so is the rest
 * in version 1. In version 2 the rest is signed LEB128 numbers. */
enum vfd_header {
    VFD_HEADER_MAGIC,
    VFD_HEADER_VERSION,
    VFD_HEADER_EXTERNS,      /* how many variables the host may set */
    VFD_HEADER_GLOBALS,      /* words of memory, externs included */
    VFD_HEADER_STACK,        /* words of memory after those */
    VFD_HEADER_INSTRUCTIONS, /* their words in version 1, and their bytes in version 2 */
    VFD_HEADER_POOL,         /* bytes */
    VFD_HEADER_PHRASES       /* how many; version 1 ends before this */
};

#define VFD_BYTECODE_MAGIC 0x50444656UL /* "VFDP" */
#define VFD_BYTECODE_VERSION 2

/* A phrase is a run of instructions that is stored once. A table gives where each ends. */
enum { VFD_PHRASE_ENTRY_SIZE = 2, VFD_PHRASE_SIZE_LIMIT = 255 /* bytes */ };

/* An instruction is an opcode and a signed operand, k. Each comment gives the top of the stack
 * before and after, with the topmost word last. An address is an index into the memory: the
 * globals, then the stack. */
enum vfd_opcode {
    VFD_OP_HALT,         /*           --          the program has finished */
    VFD_OP_PUSH,         /*           -- k */
    VFD_OP_PUSH_LOW,     /* a         -- a*256+k  for constants of more than 24 bits; k is a byte */
    VFD_OP_DROP,         /* a         -- */
    VFD_OP_LOAD_GLOBAL,  /*           -- a        from address k */
    VFD_OP_STORE_GLOBAL, /* a         -- */
    VFD_OP_LOAD_LOCAL,   /*           -- a        from address frame + k */
    VFD_OP_STORE_LOCAL,  /* a         -- */
    VFD_OP_LOCAL_ADDRESS, /*           -- frame+k */
    VFD_OP_FETCH, /* base i    -- a        from address base + i; a fault unless 0 <= i < k */
    VFD_OP_STORE, /* a base i  --          likewise */
    VFD_OP_TABLE, /* base i    -- a        word i of the pool's bytes from base on; likewise */

    VFD_OP_JUMP,        /*           --          to instruction k */
    VFD_OP_JUMP_UNLESS, /* a         --          if a is 0 */
    VFD_OP_CALL,    /*           -- pc frame to instruction k; the new frame starts above these */
    VFD_OP_ENTER,   /*           -- 0 ...    k locals */
    VFD_OP_RETURN,  /* args pc frame ... a -- a    k is the number of arguments */
    VFD_OP_WITHIN,  /* a min max -- b        1 if min <= a <= max, and else 0 */
    VFD_OP_REQUIRE, /* a         --          if a is 0, a fault of the enum vfd_requirement k */

    /* As in C on 32 bits, but wrapping around; a shift uses the low five bits of b. */
    VFD_OP_NEGATE, /* a -- b, and so on */
    VFD_OP_NOT,
    VFD_OP_COMPLEMENT,
    VFD_OP_MULTIPLY, /* a b -- c, and so on */
    VFD_OP_DIVIDE,
    VFD_OP_REMAINDER,
    VFD_OP_ADD,
    VFD_OP_SUBTRACT,
    VFD_OP_SHIFT_LEFT,
    VFD_OP_SHIFT_RIGHT,
    VFD_OP_LESS,
    VFD_OP_LESS_EQUAL,
    VFD_OP_GREATER,
    VFD_OP_GREATER_EQUAL,
    VFD_OP_EQUAL,
    VFD_OP_NOT_EQUAL,
    VFD_OP_AND,
    VFD_OP_XOR,
    VFD_OP_OR,

    VFD_OP_SEND,    /* n         --          n bytes of the pool, from offset k */
    VFD_OP_PUT,     /* a         --          the low k bytes of a, low first; or -k, high first */
    VFD_OP_REPEAT,  /* a n       --          the low byte of a, n times; none if n <= 0 */
    VFD_OP_RECEIVE, /*           -- a        the module's next byte; a fault if none comes in time
                     */
    VFD_OP_POLL,    /*           -- a        the same, or -1 at once if there is none */
    VFD_OP_WAIT,    /* n         --          milliseconds; none if n <= 0 */
    VFD_OP_CLOCK,   /*           -- a        milliseconds since the program started */
    VFD_OP_EMIT,    /* id a      --          calls the host */

    /* The rest are only in version 2. Of those that send, the two COMMANDs start a command. */
    VFD_OP_COMMAND,      /* n     --    as SEND */
    VFD_OP_SEND_HERE,    /*       --    the k bytes that follow the instruction */
    VFD_OP_COMMAND_HERE, /*       --    likewise */
    VFD_OP_SEND_POOL,    /* at n  --    n bytes of the pool, from offset `at` */

    /* A string is a word with its size, and then its bytes, four to a word from the low end. */
    VFD_OP_READ_POOL, /* at       -- a   the k bytes of the pool from `at` on, low first */
    VFD_OP_TABLE_8,   /* base i   -- a   as TABLE, of unsigned bytes */
    /* Looks among n sorted records in the pool for one that starts with the key. A record has k / 4
     * bytes, and its key 1 + k % 4. */
    VFD_OP_SEARCH,     /* at n key -- i   its index, or -1 */
    VFD_OP_FETCH_BYTE, /* base i   -- a   byte i of the string at address base */
    VFD_OP_STORE_BYTE, /* a base i -- */
    VFD_OP_COPY,       /* to from  --     k words of memory */
    VFD_OP_KEEP_LOCAL, /* a        -- a   as STORE_LOCAL */

    VFD_OP_MINIMUM,       /* a b -- c */
    VFD_OP_MAXIMUM,       /* a b -- c */
    VFD_OP_ADD_CONSTANT,  /* a   -- a+k */
    VFD_OP_REQUIRE_UP_TO, /* a   --       a range fault unless 0 <= a <= k */

    VFD_OP_PHRASE,    /* stands for the instructions of phrase k, none a jump or a PHRASE */
    VFD_OP_LEAVE,     /* args pc frame ... --    as RETURN, with no result */
    VFD_OP_JUMP_IF,   /* a   --   unless a is 0 */
    VFD_OP_JUMP_LESS, /* a b --   if a < b, and so on */
    VFD_OP_JUMP_LESS_EQUAL,
    VFD_OP_JUMP_GREATER,
    VFD_OP_JUMP_GREATER_EQUAL,
    VFD_OP_JUMP_EQUAL,
    VFD_OP_JUMP_NOT_EQUAL,
    VFD_OP_COUNT,
    VFD_VERSION_1_OP_COUNT = VFD_OP_COMMAND
};

/* In version 2 an instruction is its opcode's byte, and then k as a signed LEB128 number if it has
 * one. The bytes from VFD_OP_COUNT up are short forms, which this lists in order as FORM(opcode,
 * lowest k, number of bytes that it takes up, is_paged). Each byte stands for one k; or if the form
 * is paged, for 256 of them, among which a second byte chooses. */
#define VFD_SHORT_FORMS(FORM)    \
    FORM(PHRASE, 0, 48, 0)       \
    FORM(PUSH, -1, 18, 0)        \
    FORM(LOAD_LOCAL, -10, 20, 0) \
    FORM(STORE_LOCAL, 0, 10, 0)  \
    FORM(KEEP_LOCAL, 0, 4, 0)    \
    FORM(LOAD_GLOBAL, 0, 12, 0)  \
    FORM(STORE_GLOBAL, 0, 4, 0)  \
    FORM(ADD_CONSTANT, -1, 4, 0) \
    FORM(PUT, 1, 2, 0)           \
    FORM(SEND_HERE, 1, 4, 0)     \
    FORM(COMMAND_HERE, 1, 8, 0)  \
    FORM(READ_POOL, 1, 2, 0)     \
    FORM(REQUIRE, 0, 3, 0)       \
    FORM(ENTER, 1, 4, 0)         \
    FORM(RETURN, 0, 4, 0)        \
    FORM(LEAVE, 0, 4, 0)         \
    FORM(PHRASE, 0, 1, 1)        \
    FORM(PUSH, 0, 8, 1)          \
    FORM(JUMP, -256, 2, 1)       \
    FORM(JUMP_UNLESS, 0, 1, 1)   \
    FORM(CALL, 0, 16, 1)         \
    FORM(SEND, 0, 1, 1)          \
    FORM(COMMAND, 0, 2, 1)

enum vfd_requirement {
    VFD_REQUIRE_RANGE,     /* a value is one that its command can take */
    VFD_REQUIRE_INDEX,     /* an index is within its list */
    VFD_REQUIRE_ASSERTION, /* the source's own */
    VFD_REQUIRE_COUNT
};

/* What an instruction's operand is. Version 2 stores a JUMP's as a distance from the next
 * instruction, and vfd_decode turns that into a position. */
enum vfd_operand {
    VFD_OPERAND_NONE,
    VFD_OPERAND_ANY,
    VFD_OPERAND_BYTE,
    VFD_OPERAND_COUNT,
    VFD_OPERAND_GLOBAL,
    VFD_OPERAND_JUMP,
    VFD_OPERAND_FUNCTION,
    VFD_OPERAND_POOL,
    VFD_OPERAND_WIDTH,
    VFD_OPERAND_REQUIREMENT,
    VFD_OPERAND_PHRASE,
    VFD_OPERAND_DATA /* the number of bytes that follow */
};

struct vfd_shape {
    unsigned inputs : 2, outputs : 2; /* words that it pops and pushes */
    unsigned operand : 4;             /* an enum vfd_operand */
};

struct vfd_instruction {
    uint8_t opcode;
    uint32_t k;
    uint32_t start, end; /* the offsets in the program of its bytes, and of the byte after them */
    uint32_t next;       /* the position to go on at: its own, if its phrase goes on */
    uint8_t next_part;   /* and the offset within the phrase there */
};

enum vfd_extern_kind { VFD_EXTERN_NUMBER, VFD_EXTERN_ARRAY, VFD_EXTERN_STRING };

struct vfd_extern {
    uint32_t kind;
    uint32_t size; /* 1 for a number; an array's elements; the most bytes that a string holds */
    uint32_t address;
    /* The offset in the program of its first value, as bytes of memory. The rest starts as 0. */
    uint32_t initial, initial_size;
};

/* The first thing that is wrong with a program's header, or with an instruction. */
enum vfd_damage {
    VFD_UNDAMAGED,
    VFD_DAMAGE_MAGIC,
    VFD_DAMAGE_VERSION,
    VFD_DAMAGE_CUT_OFF,
    VFD_DAMAGE_SIZE,
    VFD_DAMAGE_EXTERN,
    VFD_DAMAGE_OPCODE,
    VFD_DAMAGE_OPERAND
};

/* Reads a program's header and its list of externs. The others take only a `code` that passed. */
enum vfd_damage vfd_open(struct vfd_code *code, const void *program, size_t size);
/* Reads the instruction at a position; or if a PHRASE is there, the one at offset `part` of that
 * phrase. Even for a damaged instruction, the result says where to go on. */
enum vfd_damage vfd_decode(const struct vfd_code *code, uint32_t position, uint8_t part,
                           struct vfd_instruction *instruction);
/* Returns false if there is no such variable. */
bool vfd_find_extern(const struct vfd_code *code, uint32_t index, struct vfd_extern *variable);
/* `opcode` is below VFD_OP_COUNT. */
const struct vfd_shape *vfd_shape_of(uint8_t opcode);

#endif
