#include "tests/runtime/assembly.h"

#include "lib/support/file.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

struct buffer assemble(const struct assembly *assembly)
{
    const uint32_t start[] = {
        [VFD_HEADER_MAGIC] = VFD_BYTECODE_MAGIC,
        [VFD_HEADER_VERSION] = 1,
        [VFD_HEADER_EXTERNS] = 1,
        [VFD_HEADER_GLOBALS] = GLOBAL_COUNT,
        [VFD_HEADER_STACK] = assembly->stack,
        [VFD_HEADER_INSTRUCTIONS] = CODE_LIMIT,
        [VFD_HEADER_POOL] = (uint32_t)assembly->pool.size,
        [VFD_HEADER_POOL + 1] = FIRST_EXTERN_VALUE,
    };
    struct buffer out = {0};
    for (size_t i = 0; i < COUNT_OF(start); i++)
        buffer_put_little(&out, start[i], 4);
    for (size_t i = 0; i < CODE_LIMIT; i++)
        buffer_put_little(&out, assembly->code[i], 4);
    buffer_append(&out, assembly->pool);
    return out;
}

struct image image_with_program(const char *model, const struct assembly *assembly)
{
    struct image image = {0};
    struct error error;
    assert_true(model_parse(model, &image.model, &error));
    struct program program = {copy_string("t"), assemble(assembly), .is_started = true};
    program.notes.memory_words = GLOBAL_COUNT;
    program.notes.stack_words = (int32_t)assembly->stack;
    APPEND(&program.notes.externs, copy_string("temperature"));
    APPEND(&program.notes.places,
           (struct program_place){0, copy_string("t.vfd:1:1"), copy_string("")});
    APPEND(&program.notes.places,
           (struct program_place){2, copy_string("t.vfd:7:9"), copy_string("too hot")});
    APPEND(&image.programs, program);
    return image;
}

void save_image(struct image *image, const char *path)
{
    struct buffer file = {0};
    struct error error;
    image_write(image, &file);
    assert_true(file_write(path, buffer_bytes(&file), &error));
    buffer_free(&file);
    image_free(image);
}

int enter_scratch(void **state)
{
    const char *given = getenv("BUILD");
    char *build = realpath(given ? given : ".", NULL);
    char *path = format_string("%s:%s", build, getenv("PATH"));
    char *folder = format_string("%s/tests/runtime/scratch-XXXXXX", build);
    const bool ok = setenv("PATH", path, 1) == 0 && mkdtemp(folder) && chdir(folder) == 0;
    free(build);
    free(path);
    *state = folder;
    return !ok;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    return remove(path);
}

int leave_scratch(void **state)
{
    const int result = nftw(*state, remove_entry, 1, FTW_DEPTH | FTW_PHYS);
    free(*state);
    return result;
}
