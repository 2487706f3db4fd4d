#include "tests/support/sample_program.h"

enum { STACK_WORDS = 8, FIRST_LEVEL = 7 };

struct image program_image(const char *model, struct bytes pool, const uint32_t *instructions,
                           size_t count)
{
    struct program program = {copy_string("main"), .is_started = true};
    const uint32_t start[] = {VFD_BYTECODE_MAGIC,  1,          1, 1, STACK_WORDS, (uint32_t)count,
                              (uint32_t)pool.size, FIRST_LEVEL};
    for (size_t i = 0; i < COUNT_OF(start); i++)
        buffer_put_little(&program.code, start[i], 4);
    for (size_t i = 0; i < count; i++)
        buffer_put_little(&program.code, instructions[i], 4);
    buffer_append(&program.code, pool);

    program.notes = (struct program_notes){.memory_words = 1, .stack_words = STACK_WORDS};
    APPEND(&program.notes.externs, copy_string("level"));
    for (size_t i = 0; i < count; i += 4)
        APPEND(&program.notes.places,
               (struct program_place){(int32_t)i, format_string("main.vfd:%zu:1", i / 4 + 1),
                                      copy_string("")});

    struct image image = {.model = *model_named(model)};
    APPEND(&image.programs, program);
    return image;
}
