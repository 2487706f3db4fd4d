#include "lib/support/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool is_standard_stream(const char *path)
{
    return strcmp(path, "-") == 0;
}

const char *input_name(const char *path)
{
    return is_standard_stream(path) ? "<stdin>" : path;
}

const char *path_base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool path_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool path_is_regular(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool paths_are_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

/* Returns false with errno set; EFBIG stands for more than `limit` bytes. */
static bool read_all(int descriptor, size_t limit, struct buffer *contents)
{
    struct stat status;
    if (fstat(descriptor, &status) == 0 && (uint64_t)status.st_size > limit) {
        errno = EFBIG;
        return false;
    }
    for (size_t total = 0; total <= limit;) {
        uint8_t chunk[65536];
        const ssize_t size = read(descriptor, chunk, sizeof chunk);
        if (size < 0 && errno == EINTR)
            continue;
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
    const int descriptor = is_standard_stream(path) ? dup(STDIN_FILENO) : open(path, O_RDONLY);
    struct stat status;
    const bool is_piped = limit > PIPE_SIZE_LIMIT && descriptor >= 0 &&
                          fstat(descriptor, &status) == 0 && !S_ISREG(status.st_mode);
    limit = is_piped ? PIPE_SIZE_LIMIT : limit;
    const bool ok = descriptor >= 0 && read_all(descriptor, limit, contents);
    const int cause = errno;
    if (descriptor >= 0)
        close(descriptor);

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
    if (is_standard_stream(path))
        return fail(error, STATUS_BAD_INPUT, "cannot write standard output: %s", strerror(errno));
    return fail(error, STATUS_BAD_INPUT, "cannot write '%s': %s", path, strerror(errno));
}

/* Returns false with errno set. */
static bool write_and_close(int descriptor, struct bytes contents)
{
    if (descriptor < 0)
        return false;
    while (contents.size > 0) {
        const ssize_t size = write(descriptor, contents.data, contents.size);
        if (size < 0 && errno != EINTR) {
            const int cause = errno;
            close(descriptor);
            errno = cause;
            return false;
        }
        contents = bytes_from(contents, (size_t)MAX(size, 0));
    }
    return close(descriptor) == 0;
}

/* An output on its way into place. Both names are NULL for a stream or a device. */
struct staged {
    char *temporary;
    char *destination;
};

static bool stage(const struct output *output, size_t index, struct staged *staged)
{
    struct stat status;
    if (is_standard_stream(output->path))
        return true;
    const bool exists = stat(output->path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        return true;

    /* Replace the file that a symbolic link leads to, not the link. */
    char *resolved = realpath(output->path, NULL);
    staged->destination = resolved ? resolved : copy_string(output->path);
    char *name = format_string("%s.%ld-%zu.tmp", staged->destination, (long)getpid(), index);
    const int descriptor =
        open(name, O_WRONLY | O_CREAT | O_EXCL, exists ? status.st_mode & 0777 : 0666);
    if (descriptor < 0) {
        free(name);
        return false;
    }
    staged->temporary = name;
    return write_and_close(descriptor, output->contents);
}

static bool write_in_place(const struct output *output)
{
    if (is_standard_stream(output->path))
        return fflush(stdout) == 0 && write_and_close(dup(STDOUT_FILENO), output->contents);
    return write_and_close(open(output->path, O_WRONLY), output->contents);
}

bool files_write(const struct output *outputs, size_t count, struct error *error)
{
    /* Past a file size limit we want EFBIG, not a death that leaves the temporary file. */
    void (*const size_handler)(int) = signal(SIGXFSZ, SIG_IGN);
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
            unlink(staged[i].temporary);
        free(staged[i].temporary);
        free(staged[i].destination);
    }
    free(staged);
    signal(SIGXFSZ, size_handler);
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
