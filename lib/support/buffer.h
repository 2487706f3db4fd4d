/* Runs of bytes: a borrowed view, and an owned buffer that grows. */
#pragma once

#include "lib/support/memory.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

/* A view of bytes that something else owns. */
struct bytes {
    const uint8_t *data;
    size_t size;
};

/* A view of literal bytes, as in BYTES(0x1B, 0x40). It lives as long as the enclosing block. */
#define BYTES(...) \
    ((struct bytes){(const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})})

struct bytes bytes_of_string(const char *text);
/* Returns at most `size` bytes from `offset` on; fewer, or none, where `bytes` ends first. */
struct bytes bytes_slice(struct bytes bytes, size_t offset, size_t size);
/* Returns the bytes from `offset` to the end. */
struct bytes bytes_from(struct bytes bytes, size_t offset);
bool bytes_equal(struct bytes a, struct bytes b);
bool bytes_start_with(struct bytes bytes, struct bytes prefix);

/* Starts zeroed. Its owner calls buffer_free. */
struct buffer {
    uint8_t *data;
    size_t size;
    size_t capacity;
};

void buffer_free(struct buffer *buffer);
/* Like buffer_free, for a loop that frees many large buffers: after every 8 MB it returns the
 * memory to the system. `released` keeps the count between calls, and starts as 0. */
void buffer_release(struct buffer *buffer, size_t *released);
struct buffer buffer_copy(struct bytes bytes);
struct bytes buffer_bytes(const struct buffer *buffer);
/* Returns the contents as a C string, valid until the buffer changes. */
NEVER_NULL const char *buffer_string(struct buffer *buffer);

/* Adds `size` bytes of `fill` and returns the first of them. */
NEVER_NULL uint8_t *buffer_extend(struct buffer *buffer, size_t size, uint8_t fill);
void buffer_append(struct buffer *buffer, struct bytes bytes);
void buffer_put(struct buffer *buffer, uint8_t byte);
/* These add the low `size` bytes of `value`, little-endian or big-endian. */
void buffer_put_little(struct buffer *buffer, uint32_t value, size_t size);
void buffer_put_big(struct buffer *buffer, uint32_t value, size_t size);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));
/* Adds the bytes as text, as in "1F 28 65". */
void buffer_put_hex(struct buffer *buffer, struct bytes bytes);
/* Removes the first `size` bytes. */
void buffer_consume(struct buffer *buffer, size_t size);

/* These read a number of `size` bytes, at most 4. */
uint32_t read_little(const uint8_t *data, size_t size);
uint32_t read_big(const uint8_t *data, size_t size);
