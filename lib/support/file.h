/* Whole files. The path "-" is standard input or standard output. */
#pragma once

#include "lib/support/buffer.h"
#include "lib/support/error.h"

/* The most that any tool reads from one binary file: twice the largest module's flash. */
#define FILE_SIZE_LIMIT ((size_t)512 << 20)
/* For a picture, a font or a blob. */
#define ASSET_SIZE_LIMIT ((size_t)128 << 20)
/* For a pipe or a device. It is lower because their size is unknown until it has all been read. */
#define PIPE_SIZE_LIMIT ((size_t)232 << 20)

/* Appends the file to `contents`. A file of more than `limit` bytes is an error. */
bool file_read(const char *path, size_t limit, struct buffer *contents, struct error *error);
/* Returns what is left to read, such as the output of an os_filter. The caller frees it. */
struct buffer read_and_close(int descriptor);

/* True for "-". `path` may be NULL. */
bool path_is_dash(const char *path);
/* Returns the name to use for an input in messages: its path, or "<stdin>". */
const char *input_name(const char *path);
/* Returns the part of `path` after its last slash. */
const char *path_base_name(const char *path);
bool path_exists(const char *path);
bool path_is_regular(const char *path);
/* True when both paths lead to one regular file, or would once it has been created. A device or a
 * pipe keeps nothing, so it does not count. */
bool paths_are_same_file(const char *a, const char *b);

struct paths {
    const char *const *items; /* any may be NULL, for an option that was not given */
    size_t count;
};

#define PATHS(...)                                      \
    ((struct paths){(const char *const[]){__VA_ARGS__}, \
                    COUNT_OF(((const char *const[]){__VA_ARGS__}))})

/* Fails with STATUS_USAGE if an output is also an input or another output, under whatever name.
 * Every tool calls this before it writes anything. */
bool check_outputs(struct paths outputs, struct paths inputs, struct error *error);

struct output {
    const char *path;
    struct bytes contents;
};

/* Writes every output under a temporary name, and renames them only when all are complete. So a
 * failure leaves no partial file, and leaves the old files as they were. */
bool files_write(const struct output *outputs, size_t count, struct error *error);
bool file_write(const char *path, struct bytes contents, struct error *error);

/* Fails if anything printed on standard output was lost, as on a full disk. */
bool flush_standard_output(struct error *error);
