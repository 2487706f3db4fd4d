#include "lib/support/file.h"

#include "lib/os/descriptor.h"
#include "lib/os/path.h"
#include "lib/os/process.h"
#include "lib/os/signals.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool path_is_dash(const char *path)
{
    return path && strcmp(path, "-") == 0;
}

const char *input_name(const char *path)
{
    return path_is_dash(path) ? "<stdin>" : path;
}

const char *path_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_exists(const char *path)
{
    return os_path_status(path).kind != OS_MISSING;
}

bool path_is_regular(const char *path)
{
    return os_path_status(path).kind == OS_REGULAR_FILE;
}

struct buffer read_and_close(int descriptor)
{
    struct buffer contents = {0};
    uint8_t block[1 << 14];
    for (ptrdiff_t size; (size = os_read(descriptor, block, sizeof block)) > 0;)
        buffer_append(&contents, (struct bytes){block, (size_t)size});
    os_close(descriptor);
    return contents;
}

static struct os_file_status folder_status(const char *path)
{
    char *folder = format_string("%.*s.", (int)(path_base_name(path) - path), path);
    const struct os_file_status status = os_path_status(folder);
    free(folder);
    return status;
}

static bool is_one_file(struct os_file_status a, struct os_file_status b)
{
    return a.kind != OS_MISSING && a.kind == b.kind && a.device == b.device && a.inode == b.inode;
}

bool paths_are_same_file(const char *a, const char *b)
{
    if (path_exists(a) || path_exists(b))
        return path_is_regular(a) && is_one_file(os_path_status(a), os_path_status(b));
    return strcmp(path_base_name(a), path_base_name(b)) == 0 &&
           is_one_file(folder_status(a), folder_status(b));
}

static bool overwrites(const char *output, const char *input)
{
    return input && !path_is_dash(output) && !path_is_dash(input) &&
           paths_are_same_file(output, input);
}

static bool collide(const char *output, const char *other)
{
    return other && (overwrites(output, other) ||
                     (strcmp(output, other) == 0 && strcmp(output, "/dev/null") != 0));
}

bool check_outputs(struct paths outputs, struct paths inputs, struct error *error)
{
    for (size_t i = 0; i < outputs.count; i++) {
        const char *output = outputs.items[i];
        for (size_t j = 0; output && j < inputs.count; j++) {
            if (overwrites(output, inputs.items[j]))
                return fail(error, STATUS_USAGE, "the output '%s' is also an input", output);
        }
        for (size_t j = 0; output && j < i; j++) {
            if (collide(output, outputs.items[j]))
                return fail(error, STATUS_USAGE, "two outputs would both go to '%s'", output);
        }
    }
    return true;
}

/* Returns false with errno set; EFBIG stands for more than `limit` bytes. */
static bool read_all(int descriptor, size_t limit, struct buffer *contents)
{
    const bool may_fit = os_descriptor_status(descriptor).size <= limit;
    for (size_t total = 0; may_fit && total <= limit;) {
        uint8_t chunk[65536];
        const ptrdiff_t size = os_read(descriptor, chunk, sizeof chunk);
        if (size <= 0)
            return size == 0;
        buffer_append(contents, (struct bytes){chunk, (size_t)size});
        total += (size_t)size;
    }
    errno = EFBIG;
    return false;
}

bool file_read(const char *path, size_t limit, struct buffer *contents, struct error *error)
{
    const int descriptor = path_is_dash(path) ? os_duplicate(OS_STDIN) : os_open(path, OS_READ);
    const bool is_piped = limit > PIPE_SIZE_LIMIT && descriptor >= 0 &&
                          os_descriptor_status(descriptor).kind != OS_REGULAR_FILE;
    limit = is_piped ? PIPE_SIZE_LIMIT : limit;
    const bool ok = descriptor >= 0 && read_all(descriptor, limit, contents);
    const int cause = errno;
    if (descriptor >= 0)
        os_close(descriptor);

    if (ok)
        return true;
    if (cause == EFBIG)
        return fail(error, STATUS_BAD_INPUT, "'%s' is larger than the limit of %zu %s%s",
                    input_name(path), limit >> 20 ? limit >> 20 : limit,
                    limit >> 20 ? "MB" : "bytes", is_piped ? " for a pipe or a device" : "");
    return fail(error, STATUS_BAD_INPUT, "cannot read '%s': %s", input_name(path), strerror(cause));
}

static bool cannot_write(const char *path, struct error *error)
{
    if (path_is_dash(path))
        return fail(error, STATUS_BAD_INPUT, "cannot write standard output: %s", strerror(errno));
    return fail(error, STATUS_BAD_INPUT, "cannot write '%s': %s", path, strerror(errno));
}

/* This and the next two functions set errno when they fail. */
static bool write_and_close(int descriptor, struct bytes contents)
{
    if (descriptor < 0)
        return false;
    while (contents.size > 0) {
        const ptrdiff_t size = os_write(descriptor, contents.data, contents.size);
        if (size < 0) {
            const int cause = errno;
            os_close(descriptor);
            errno = cause;
            return false;
        }
        contents = bytes_from(contents, (size_t)size);
    }
    return os_close(descriptor);
}

/* An output that has been written under a temporary name, and is yet to be renamed. Both names are
 * NULL for a stream or a device, which is written in place. */
struct staged {
    char *temporary;
    char *destination;
};

static bool stage(const struct output *output, size_t index, struct staged *staged)
{
    const struct os_file_status old = os_path_status(output->path);
    const bool exists = old.kind != OS_MISSING;
    if (path_is_dash(output->path) || (exists && old.kind != OS_REGULAR_FILE))
        return true;

    /* Replace the file that a symbolic link leads to, not the link. */
    char *resolved = os_real_path(output->path);
    staged->destination = resolved ? resolved : copy_string(output->path);
    char *name = format_string("%s.%ld-%zu.tmp", staged->destination, os_process_id(), index);
    const int descriptor = os_create(name, exists ? old.permissions : 0666);
    if (descriptor < 0) {
        free(name);
        return false;
    }
    staged->temporary = name;
    return write_and_close(descriptor, output->contents);
}

/* Standard output is written through a duplicate, because NFS may report a full disk only when a
 * descriptor is closed. */
static bool write_in_place(const struct output *output)
{
    if (path_is_dash(output->path))
        return fflush(stdout) == 0 && write_and_close(os_duplicate(OS_STDOUT), output->contents);
    return write_and_close(os_open(output->path, OS_WRITE), output->contents);
}

bool files_write(const struct output *outputs, size_t count, struct error *error)
{
    os_ignore_file_size_signal(); /* it would kill us and leave the temporary file behind */
    struct staged *staged = allocate(count, sizeof *staged);
    bool ok = true;

    for (size_t i = 0; ok && i < count; i++)
        ok = stage(&outputs[i], i, &staged[i]) || cannot_write(outputs[i].path, error);
    for (size_t i = 0; ok && i < count; i++) {
        if (!staged[i].temporary)
            ok = write_in_place(&outputs[i]) || cannot_write(outputs[i].path, error);
    }
    for (size_t i = 0; i < count; i++) {
        if (ok && staged[i].temporary && rename(staged[i].temporary, staged[i].destination) != 0)
            ok = cannot_write(outputs[i].path, error);
        if (!ok && staged[i].temporary)
            remove(staged[i].temporary);
        free(staged[i].temporary);
        free(staged[i].destination);
    }
    free(staged);
    return ok;
}

bool file_write(const char *path, struct bytes contents, struct error *error)
{
    return files_write(&(struct output){path, contents}, 1, error);
}

bool flush_standard_output(struct error *error)
{
    return (fflush(stdout) == 0 && !ferror(stdout)) || cannot_write("-", error);
}
