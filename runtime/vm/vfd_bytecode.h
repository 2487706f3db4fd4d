/* The bytecode of a `program`, which the compiler writes and the runtime runs. vfd-bytecode(5)
 * describes it. It is ours: it has nothing to do with the vendor's Program Macros.
 *
 * A program is a header, the first values of its extern variables, its instructions and a pool of
 * constant bytes. All but the pool is 32-bit words, low byte first. These numbers never change. */
#ifndef VFD_BYTECODE_H
#define VFD_BYTECODE_H

/* The words of the header. */
enum vfd_header {
    VFD_HEADER_MAGIC,
    VFD_HEADER_VERSION,
    VFD_HEADER_EXTERNS,      /* they are the first globals; the other globals start as 0 */
    VFD_HEADER_GLOBALS,      /* words of memory, externs included */
    VFD_HEADER_STACK,        /* words of memory after those */
    VFD_HEADER_INSTRUCTIONS, /* how many; the program starts at the first */
    VFD_HEADER_POOL,         /* bytes */
    VFD_HEADER_WORDS
};

#define VFD_BYTECODE_MAGIC 0x50444656UL /* "VFDP" */
#define VFD_BYTECODE_VERSION 1

/* An instruction is one word: an opcode in the low byte, and above it a signed operand, k. Each
 * comment gives the top of the stack before and after, with the topmost word last. An address is
 * an index into the memory: the globals, then the stack. */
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

    VFD_OP_SEND,      /* n         --          n bytes of the pool, from offset k */
    VFD_OP_PUT,       /* a         --          the low k bytes of a, low first; or -k, high first */
    VFD_OP_REPEAT,    /* a n       --          the low byte of a, n times; none if n <= 0 */
    VFD_OP_RECEIVE,   /*           -- a        the module's next byte; a fault if none comes in time
                       */
    VFD_OP_POLL,      /*           -- a        the same, or -1 at once if there is none */
    VFD_OP_WAIT,      /* n         --          milliseconds; none if n <= 0 */
    VFD_OP_CLOCK,     /*           -- a        milliseconds since the program started */
    VFD_OP_EMIT,      /* id a      --          calls the host */
    VFD_OP_SEND_POOL, /* at n    --          n bytes of the pool, from offset `at` */

    /* A string is a word with its size, and then its bytes, four to a word from the low end. */
    VFD_OP_READ_POOL,  /* at        -- a        the k bytes of the pool from `at` on, low first */
    VFD_OP_FETCH_BYTE, /* base i    -- a        byte i of the string at address base */
    VFD_OP_STORE_BYTE, /* a base i  -- */
    VFD_OP_COPY,       /* to from   --          k words of memory */
    VFD_OP_COUNT
};

enum vfd_requirement {
    VFD_REQUIRE_RANGE,     /* a value is one that its command can take */
    VFD_REQUIRE_INDEX,     /* an index is within its list */
    VFD_REQUIRE_ASSERTION, /* the source's own */
    VFD_REQUIRE_COUNT
};

#endif
