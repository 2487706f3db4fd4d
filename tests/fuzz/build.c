/* Fuzz targets for what vfdc, vfdld and vfddump read. */
#include "compiler/compile.h"
#include "compiler/picture/picture.h"
#include "lib/hex/hex.h"
#include "lib/support/file.h"
#include "lib/target/packet.h"
#include "linker/dump/dump.h"
#include "linker/export/export.h"
#include "linker/link.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <zlib.h>

/* The exports of a larger image take long, and meet no more code. */
enum { EXPORT_SIZE_LIMIT = 256 << 10 };

static void export_every_way(const struct image *image)
{
    const struct export_options options = {"fuzz.c", NO_ADDRESS};
    struct buffer out = {0};
    struct error error;
    export_map(image, &out);
    export_header(image, &options, &out);
    export_stream(image, &options, &out, &error);
    export_c(image, &options, &out, &error);
    buffer_free(&out);
}

static void link_alone(struct object *object, struct diagnostics *diagnostics)
{
    struct image image, again;
    if (!link_objects(object, 1, &(struct link_options){0}, &image, diagnostics))
        return;
    struct buffer file = {0};
    struct error error;
    image_write(&image, &file);
    insist(image_read(buffer_bytes(&file), &again, &error), error.message);
    if (file.size <= EXPORT_SIZE_LIMIT)
        export_every_way(&image);
    buffer_free(&file);
    image_free(&again);
    image_free(&image);
}

static void require_readable(const struct object *object)
{
    struct buffer file = {0};
    struct object again;
    struct error error;
    object_write(object, &file);
    insist(object_read(buffer_bytes(&file), &again, &error), error.message);
    object_free(&again);
    buffer_free(&file);
}

void fuzz_source(struct bytes input)
{
    char *path = format_string("%s/fuzz.vfd", confined_folder());
    char *stdlib = format_string("%s/stdlib", confined_folder());
    struct error error;
    insist(file_write(path, input, &error), error.message);

    /* An object that is linked by itself is compiled in another way, so half the inputs are. */
    const struct compile_options options = {.fallback_model = model_at(0),
                                            .stdlib = stdlib,
                                            .optimizes = true,
                                            .is_whole_image = input.size % 2 == 0,
                                            .jobs = 1};
    struct diagnostics diagnostics = unseen_diagnostics();
    struct inputs inputs = {0};
    struct object object;
    if (compile(path, &options, &inputs, &object, &diagnostics)) {
        require_readable(&object);
        link_alone(&object, &diagnostics);
        object_free(&object);
    }
    inputs_free(&inputs);
    fclose(diagnostics.stream);
    free(stdlib);
    free(path);
}

void dump_every_way(struct bytes file, const struct model *model)
{
    struct diagnostics diagnostics = unseen_diagnostics();
    struct buffer out = {0};
    struct dump dump;
    struct error error;
    if (dump_read(file, &(struct dump_request){model, NO_ADDRESS}, &dump, &diagnostics, &error)) {
        dump_listing(&dump, &out);
        dump_json(&dump, &out);
    }
    dump_free(&dump);

    const struct dump_request as_source = {model, NO_ADDRESS, .one_stream = true};
    if (dump_read(file, &as_source, &dump, &diagnostics, &error))
        dump_source(&dump, &out);
    dump_free(&dump);
    buffer_free(&out);
    fclose(diagnostics.stream);
}

void fuzz_object(struct bytes input)
{
    struct buffer file = resealed(input);
    struct object object;
    struct error error;
    if (object_read(buffer_bytes(&file), &object, &error)) {
        struct diagnostics diagnostics = unseen_diagnostics();
        link_alone(&object, &diagnostics);
        object_free(&object);
        fclose(diagnostics.stream);
        dump_every_way(buffer_bytes(&file), NULL);
    }
    buffer_free(&file);
}

void fuzz_image(struct bytes input)
{
    struct buffer file = resealed(input);
    struct image image;
    struct error error;
    if (image_read(buffer_bytes(&file), &image, &error)) {
        dump_every_way(buffer_bytes(&file), NULL);
        run_image(&image);
        image_free(&image);
    }
    buffer_free(&file);
}

/* Puts right the CRC of each chunk: a length, a type, the data, and the CRC of type and data. */
static void reseal_png(uint8_t *file, size_t size)
{
    enum { SIGNATURE_SIZE = 8, FIELD_SIZE = 4, CHUNK_OVERHEAD = 3 * FIELD_SIZE };
    for (size_t at = SIGNATURE_SIZE; at + CHUNK_OVERHEAD <= size;) {
        const size_t covered = FIELD_SIZE + (size_t)read_big(file + at, FIELD_SIZE);
        const uint8_t *type = file + at + FIELD_SIZE;
        at += FIELD_SIZE + covered + FIELD_SIZE;
        if (at > size)
            break;
        const uLong crc = crc32_z(0, type, covered);
        for (size_t i = 0; i < FIELD_SIZE; i++)
            file[at - 1 - i] = (uint8_t)(crc >> (8 * i));
    }
}

static bool look_at_frame(void *context, const struct picture *frame, int32_t milliseconds,
                          struct error *error)
{
    insist(frame->width > 0 && frame->height > 0 &&
               MAX(frame->width, frame->height) <= PICTURE_SIDE_LIMIT &&
               frame->width * frame->height <= PICTURE_PIXEL_LIMIT,
           "a picture's size is within the limits");
    struct picture corner = picture_part(frame, frame->width - 1, frame->height - 1, 1, 1);
    picture_free(&corner);
    ++*(int *)context;
    return true;
}

void fuzz_picture(struct bytes input)
{
    struct buffer copy = buffer_copy(input);
    const bool is_png = bytes_start_with(input, bytes_of_string("\x89PNG"));
    if (is_png)
        reseal_png(copy.data, copy.size);
    const struct bytes file = is_png ? buffer_bytes(&copy) : input;

    int frames = 0;
    struct error error;
    if (picture_play(file, look_at_frame, &frames, &error)) {
        insist(frames == picture_frame_count(file), "the frames are as many as were counted");
        jpeg_is_plain_baseline(file);
    }
    buffer_free(&copy);
}

void fuzz_hex(struct bytes input)
{
    struct buffer file = buffer_copy(input);
    struct error error;
    if (!hex_decode(&file, NULL, "input", &(struct diagnostics){0}, &error))
        insist(bytes_equal(buffer_bytes(&file), input), "a file that is refused is left alone");
    buffer_free(&file);
}
