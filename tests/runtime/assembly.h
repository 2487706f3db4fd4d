/* Small programs, assembled from their opcodes. */
#pragma once

#include "lib/image/image.h"
#include "runtime/vm/vfd_bytecode.h"
#include "tests/runtime/bench.h"

#define OP(name) ((uint32_t)VFD_OP_##name)
#define OP_K(name, k) (OP(name) | (uint32_t)(k) << 8)
#define PUSH(k) OP_K(PUSH, k)
#define PUSH_WIDE(a) PUSH((uint32_t)(a) >> 8), OP_K(PUSH_LOW, (uint32_t)(a)&0xFF)
#define SEND(offset, size) PUSH(size), OP_K(SEND, offset)
#define WAIT(milliseconds) PUSH(milliseconds), OP(WAIT)

enum { CODE_LIMIT = 32, FIRST_EXTERN_VALUE = 20 };

/* The code is filled up with HALT. The first global is an extern variable. */
struct assembly {
    uint32_t code[CODE_LIMIT];
    uint32_t stack;
    struct bytes pool;
};

enum { GLOBAL_COUNT = 4 };

struct buffer assemble(const struct assembly *assembly);

/* Returns an image that starts the program, whose extern variable is `temperature`. Its first two
 * instructions come from t.vfd:1:1, and the rest from t.vfd:7:9. */
struct image image_with_program(const char *model, const struct assembly *assembly);
/* Writes the image to a file, and frees it. */
void save_image(struct image *image, const char *path);

/* A cmocka group runs between these in a folder of its own, with the built tools on the path. */
int enter_scratch(void **state);
int leave_scratch(void **state);
