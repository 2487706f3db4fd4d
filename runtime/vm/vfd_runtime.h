/* Runs a compiled `program` on the host of a display module. vfd_runtime(3) describes it.
 *
 * It needs no C library, allocates nothing and never blocks. To use it in firmware, copy this file,
 * vfd_runtime.c and vfd_bytecode.h.
 *
 *     static const struct vfd_host host = {uart_write, uart_read, milliseconds, NULL, NULL};
 *     static struct vfd_runtime runtime;
 *     static int32_t memory[64];
 *
 *     vfd_load(&runtime, &host, menu, sizeof menu, memory, 64);
 *     while (vfd_step(&runtime, 100) < VFD_FINISHED)
 *         do_other_work();
 *
 * Compile vfd_runtime.c with -DVFD_NO_VERSION_1 to leave out the bytecode of vfdtools 0.1.0.
 */
#ifndef VFD_RUNTIME_H
#define VFD_RUNTIME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The callbacks that a program runs on. Each is given `context`, and should return at once. Of this
 * library it may call only vfd_stop, and the functions that get and set extern variables. */
struct vfd_host {
    /* Sends bytes to the module. Returns how many it took, which may be fewer, or none. */
    size_t (*write)(void *context, const uint8_t *bytes, size_t size);
    /* Returns the module's next byte, or -1 if there is none yet. NULL if none can ever come. */
    int (*read)(void *context);
    /* Returns milliseconds since any moment. It wraps around at 2^32. */
    uint32_t (*clock)(void *context);
    /* Receives the program's emit(id, value). May be NULL. */
    void (*emit)(void *context, int32_t id, int32_t value);
    void *context;
};

/* Why vfd_step returned. It is harmless to step in any state, and those below VFD_FINISHED have
 * more to come. These numbers never change. */
enum vfd_state {
    VFD_RUNNING = 0,  /* the budget is spent, and there is more to do */
    VFD_SLEEPING = 1, /* nothing to do for vfd_time_left */
    VFD_AWAITING = 2, /* waits for a byte from the module, for at most vfd_time_left */
    VFD_BLOCKED = 3,  /* `write` took nothing; this never times out */
    VFD_FINISHED = 4,
    VFD_FAILED = 5 /* see vfd_get_fault and vfd_get_instruction */
};

/* These numbers never change. */
enum vfd_fault {
    VFD_FAULT_NONE = 0,
    VFD_FAULT_DIVISION = 1,
    VFD_FAULT_INDEX = 2,
    VFD_FAULT_STACK = 3,
    VFD_FAULT_RANGE = 4,
    VFD_FAULT_ASSERTION = 5,
    VFD_FAULT_TIMEOUT = 6,
    VFD_FAULT_BYTECODE = 7,
    VFD_FAULT_MEMORY = 8 /* vfd_load was given less than vfd_memory_words */
};

#define VFD_DEFAULT_TIMEOUT 5000U /* milliseconds */
#define VFD_FOREVER 0xFFFFFFFFU

/* Where the parts of a program lie. The members are private. */
struct vfd_code {
    const uint8_t *bytes;
    uint32_t externs, phrases, instructions, pool; /* offsets into `bytes` */
    uint32_t extern_count, phrase_count, length, pool_size;
    uint32_t global_count, memory_size; /* in words */
    uint8_t version;
    bool is_in_flash; /* of an AVR */
};

/* One running program. The members are private; they are here so that it can be a variable. */
struct vfd_runtime {
    struct vfd_host host;
    struct vfd_code code;
    int32_t *memory;
    uint32_t pc, frame, top;
    uint32_t sent;            /* bytes of the current instruction */
    uint32_t epoch;           /* the clock at the first step */
    uint32_t since, duration; /* of the current sleep, or wait for a reply */
    uint32_t lateness;        /* how long after its end the last sleep was resumed */
    uint32_t timeout;
    uint8_t part; /* the offset within the phrase at `pc` */
    uint8_t state, fault;
    bool has_started, is_stopping;
    bool awaits_reply;      /* `since` is when it began to */
    bool may_be_in_command; /* it has sent bytes since it was last known to be between two */
};

/* Returns how many words of memory a program needs, or 0 if its header is not valid. */
uint32_t vfd_memory_words(const void *program, size_t size);

/* Checks a program and sets it at its start; no callback is called. `host` is copied. `program`,
 * at any alignment, and `memory` are borrowed, and must be left alone while it runs. On a fault the
 * runtime is left in VFD_FAILED. On an AVR, `program` may be in flash or in RAM. */
enum vfd_fault vfd_load(struct vfd_runtime *runtime, const struct vfd_host *host,
                        const void *program, size_t size, int32_t *memory, size_t memory_words);

/* Runs at most `budget` instructions. One that sends counts once for each call of `write`. */
enum vfd_state vfd_step(struct vfd_runtime *runtime, uint32_t budget);

/* Asks the program to end between two commands. Go on stepping until it has: the module is then
 * ready for other bytes, such as another program's. */
void vfd_stop(struct vfd_runtime *runtime);

/* Returns the milliseconds until a sleep ends or a reply is overdue, or VFD_FOREVER if a reply has
 * no time-out. In the other states it returns 0. */
uint32_t vfd_time_left(const struct vfd_runtime *runtime);

/* Sets how long the module may take over a reply, or VFD_FOREVER. vfd_load sets
 * VFD_DEFAULT_TIMEOUT. */
void vfd_set_timeout(struct vfd_runtime *runtime, uint32_t milliseconds);

/* Extern variables count from 0, in the order of their declarations. Each of these functions
 * returns false, and changes nothing, if there is no such variable of its kind. */
bool vfd_set_extern(struct vfd_runtime *runtime, uint32_t index, int32_t value);
bool vfd_get_extern(const struct vfd_runtime *runtime, uint32_t index, int32_t *value);

/* These copy `count` elements, from element `first` on. All must be within the array. */
bool vfd_set_array(struct vfd_runtime *runtime, uint32_t index, uint32_t first,
                   const int32_t *values, uint32_t count);
bool vfd_get_array(const struct vfd_runtime *runtime, uint32_t index, uint32_t first,
                   int32_t *values, uint32_t count);

/* `text` is UTF-8 that ends with a NUL. What does not fit in the variable, or in `size` bytes with
 * the NUL, is cut off between two characters. */
bool vfd_set_string(struct vfd_runtime *runtime, uint32_t index, const char *text);
bool vfd_get_string(const struct vfd_runtime *runtime, uint32_t index, char *text, size_t size);

enum vfd_fault vfd_get_fault(const struct vfd_runtime *runtime);
/* Returns the position of the instruction that failed, or else of the one that is to run next. */
uint32_t vfd_get_instruction(const struct vfd_runtime *runtime);
/* Returns a constant string, such as "division by zero". */
const char *vfd_fault_text(enum vfd_fault fault);

#ifdef __cplusplus
}
#endif

#endif
