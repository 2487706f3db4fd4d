#include "lib/support/buffer.h"

#include "lib/os/heap.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct bytes bytes_of_string(const char *text)
{
    return (struct bytes){(const uint8_t *)text, strlen(text)};
}

struct bytes bytes_slice(struct bytes bytes, size_t offset, size_t size)
{
    if (offset >= bytes.size)
        return (struct bytes){bytes.data, 0};
    return (struct bytes){bytes.data + offset, MIN(size, bytes.size - offset)};
}

struct bytes bytes_from(struct bytes bytes, size_t offset)
{
    return bytes_slice(bytes, offset, SIZE_MAX);
}

bool bytes_equal(struct bytes a, struct bytes b)
{
    return a.size == b.size && (a.size == 0 || memcmp(a.data, b.data, a.size) == 0);
}

bool bytes_start_with(struct bytes bytes, struct bytes prefix)
{
    return bytes_equal(bytes_slice(bytes, 0, prefix.size), prefix);
}

void buffer_free(struct buffer *buffer)
{
    free(buffer->data);
    *buffer = (struct buffer){0};
}

struct buffer buffer_copy(struct bytes bytes)
{
    struct buffer buffer = {0};
    buffer_append(&buffer, bytes);
    return buffer;
}

struct bytes buffer_bytes(const struct buffer *buffer)
{
    return (struct bytes){buffer->data, buffer->size};
}

/* Returns room for `size` more bytes, and for a terminator after them. */
static NEVER_NULL uint8_t *reserve(struct buffer *buffer, size_t size)
{
    if (!buffer->data || buffer->capacity - buffer->size <= size) {
        buffer->capacity = MAX(buffer->size + size + 1, 2 * buffer->capacity);
        buffer->data = reallocate(buffer->data, buffer->capacity, 1);
    }
    return buffer->data + buffer->size;
}

const char *buffer_string(struct buffer *buffer)
{
    *reserve(buffer, 0) = '\0';
    return (const char *)buffer->data;
}

uint8_t *buffer_extend(struct buffer *buffer, size_t size, uint8_t fill)
{
    uint8_t *start = memset(reserve(buffer, size), fill, size);
    buffer->size += size;
    return start;
}

void buffer_append(struct buffer *buffer, struct bytes bytes)
{
    if (bytes.size == 0)
        return;
    memcpy(reserve(buffer, bytes.size), bytes.data, bytes.size);
    buffer->size += bytes.size;
}

void buffer_put(struct buffer *buffer, uint8_t byte)
{
    *reserve(buffer, 1) = byte;
    buffer->size++;
}

void buffer_put_little(struct buffer *buffer, uint32_t value, size_t size)
{
    for (size_t i = 0; i < size; i++)
        buffer_put(buffer, (uint8_t)(value >> (8 * i)));
}

void buffer_put_big(struct buffer *buffer, uint32_t value, size_t size)
{
    while (size-- > 0)
        buffer_put(buffer, (uint8_t)(value >> (8 * size)));
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_vprintf(struct buffer *buffer, const char *format, va_list arguments)
{
    va_list trial;
    va_copy(trial, arguments);
    const int length = vsnprintf(NULL, 0, format, trial);
    va_end(trial);

    const size_t size = length > 0 ? (size_t)length : 0;
    vsnprintf((char *)reserve(buffer, size), size + 1, format, arguments);
    buffer->size += size;
}

void buffer_put_hex(struct buffer *buffer, struct bytes bytes)
{
    static const uint8_t digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < bytes.size; i++) {
        if (i > 0)
            buffer_put(buffer, ' ');
        buffer_put(buffer, digits[bytes.data[i] >> 4]);
        buffer_put(buffer, digits[bytes.data[i] & 0x0F]);
    }
}

void buffer_consume(struct buffer *buffer, size_t size)
{
    size = MIN(size, buffer->size);
    buffer->size -= size;
    if (buffer->size > 0)
        memmove(buffer->data, buffer->data + size, buffer->size);
}

uint32_t read_little(const uint8_t *data, size_t size)
{
    uint32_t value = 0;
    while (size-- > 0)
        value = value << 8 | data[size];
    return value;
}

uint32_t read_big(const uint8_t *data, size_t size)
{
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | data[i];
    return value;
}

void buffer_release(struct buffer *buffer, size_t *released)
{
    enum { WORTH_RETURNING = 8 << 20 };
    *released += buffer->size;
    buffer_free(buffer);
    if (*released < WORTH_RETURNING)
        return;
    *released = 0;
    os_return_freed_memory();
}
