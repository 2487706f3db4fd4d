/* Programs spelt instruction by instruction, for tests of what takes them from an image. */
#pragma once

#include "lib/image/image.h"
#include "runtime/vm/vfd_bytecode.h"

#define DO(opcode, k) (VFD_OP_##opcode | (uint32_t)(k) << 8)
#define DO_SEND(offset, size) DO(PUSH, size), DO(SEND, offset)
#define DO_WAIT(milliseconds) DO(PUSH, milliseconds), DO(WAIT, 0)
#define INSTRUCTIONS(...) \
    (const uint32_t[]){__VA_ARGS__}, sizeof((const uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t)

/* Returns an image that starts the program "main". That has 8 words of stack and an extern,
 * "level", which is 7 at first. Each four instructions come from the next line of "main.vfd". */
struct image program_image(const char *model, struct bytes pool, const uint32_t *instructions,
                           size_t count);
