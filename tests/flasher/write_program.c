/* Writes to standard output an image for the model named, with the bytecode of
 *
 *     extern var level = 7;
 *     program main {
 *         text("Go");
 *         while (level >= 0) {
 *             emit(1, 700 / level);
 *             var seen = level;
 *             while (level == seen) { wait(10ms); }
 *         }
 *     }
 */
#include "lib/support/file.h"
#include "tests/support/sample_program.h"

int main(int argc, char **argv)
{
    if (argc != 2 || !model_named(argv[1]))
        return STATUS_USAGE;
    // clang-format off
    struct image image = program_image(argv[1], bytes_of_string("Go"), INSTRUCTIONS(
        DO(ENTER, 1), DO_SEND(0, 2),
        /* 3 */ DO(LOAD_GLOBAL, 0), DO(PUSH, 0), DO(GREATER_EQUAL, 0), DO(JUMP_UNLESS, 21),
        DO(PUSH, 1), DO(PUSH, 700), DO(LOAD_GLOBAL, 0), DO(DIVIDE, 0), DO(EMIT, 0),
        DO(LOAD_GLOBAL, 0), DO(STORE_LOCAL, 0),
        /* 14 */ DO(LOAD_GLOBAL, 0), DO(LOAD_LOCAL, 0), DO(EQUAL, 0), DO(JUMP_UNLESS, 3),
        DO_WAIT(10), DO(JUMP, 14),
        /* 21 */ DO(HALT, 0)));
    // clang-format on
    struct buffer file = {0};
    struct error error;
    image_write(&image, &file);
    const bool ok = file_write("-", buffer_bytes(&file), &error);
    buffer_free(&file);
    image_free(&image);
    return ok ? 0 : error_report("write_program", &error);
}
