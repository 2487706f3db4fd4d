/* The table of fuzz targets, and what they share. */
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>

const struct fuzz_target *fuzz_target_at(size_t index)
{
    static const struct fuzz_target targets[] = {
        {"source", fuzz_source},   {"object", fuzz_object}, {"image", fuzz_image},
        {"picture", fuzz_picture}, {"stream", fuzz_stream}, {"events", fuzz_events},
        {"hex", fuzz_hex},         {"state", fuzz_state},   {"bytecode", fuzz_bytecode},
        {"font", fuzz_font},
    };
    return index < COUNT_OF(targets) ? &targets[index] : NULL;
}

void insist(bool holds, const char *promise)
{
    if (holds)
        return;
    fprintf(stderr, "broken promise: %s\n", promise);
    abort();
}

struct buffer resealed(struct bytes file)
{
    enum { CRC_SIZE = 4, LEAST_SIZE = MAGIC_SIZE + 8 + CRC_SIZE };
    if (file.size < LEAST_SIZE)
        return buffer_copy(file);
    struct buffer copy = buffer_copy(bytes_slice(file, 0, file.size - CRC_SIZE));
    container_end(&copy);
    /* With no room to spare, the sanitizer sees a read past the end. */
    copy.data = reallocate(copy.data, copy.capacity = copy.size, 1);
    return copy;
}

struct diagnostics unseen_diagnostics(void)
{
    FILE *stream = fopen("/dev/null", "we");
    insist(stream != NULL, "/dev/null can be opened");
    return (struct diagnostics){stream, "fuzz"};
}
