/* Animated PNG (PNG, third edition, 11.3.6). Each frame is made into a PNG of its own for
 * stb_image, and then painted over the ones before. */
#include "compiler/picture/formats.h"
#include "compiler/picture/png.h"
#include "lib/support/png_guard.h"

#include <string.h>

enum { CONTROL_SIZE = 26, SIDES_SIZE = 2 * PNG_FIELD_SIZE, USUAL_DENOMINATOR = 100 };
enum disposal { DISPOSE_NONE, DISPOSE_BACKGROUND, DISPOSE_PREVIOUS };

/* An fcTL chunk, which starts a frame. */
struct control {
    int width, height, x, y;
    int32_t delay;
    enum disposal disposal;
    bool blends;
};

struct reader {
    struct png png;
    struct bytes signature, rest;
    struct picture canvas;
    struct color_map *colors;
    struct error *error;
};

/* The file is an animation only if acTL comes before the still picture's data. */
int png_frame_count(struct bytes file)
{
    struct bytes rest = bytes_from(file, PNG_SIGNATURE_SIZE);
    bool is_animated = false;
    int count = 0;
    for (struct png_chunk chunk; png_next_chunk(&rest, &chunk) && !png_chunk_is(chunk, "IEND");) {
        is_animated |= png_chunk_is(chunk, "acTL");
        if (!is_animated && png_chunk_is(chunk, "IDAT"))
            break;
        count += png_chunk_is(chunk, "fcTL");
    }
    return is_animated ? count : 1;
}

static bool read_control(struct reader *reader, struct control *control)
{
    struct png_chunk chunk = {0};
    while (png_next_chunk(&reader->rest, &chunk) && !png_chunk_is(chunk, "fcTL"))
        continue;
    const uint8_t *data = chunk.data.data;
    if (chunk.data.size != CONTROL_SIZE || data[24] > DISPOSE_PREVIOUS || data[25] > 1)
        return fail_corrupt(reader->error, "PNG", "a frame's header cannot be decoded");

    const int64_t width = read_big(data + 4, 4), height = read_big(data + 8, 4);
    const int64_t x = read_big(data + 12, 4), y = read_big(data + 16, 4);
    if (x + width > reader->canvas.width || y + height > reader->canvas.height)
        return fail_corrupt(reader->error, "PNG", "a frame lies outside the picture");
    const uint32_t given = read_big(data + 22, 2), denominator = given ? given : USUAL_DENOMINATOR;
    const uint32_t delay = (1000 * read_big(data + 20, 2) + denominator / 2) / denominator;
    *control = (struct control){(int)width,         (int)height, (int)x,  (int)y,
                                frame_delay(delay), data[24],    data[25]};
    return true;
}

/* The CRC is left as zeros, since stb_image does not check it. */
static void put_chunk(struct buffer *file, const char *type, struct bytes data)
{
    buffer_put_big(file, (uint32_t)data.size, PNG_FIELD_SIZE);
    buffer_append(file, bytes_of_string(type));
    buffer_append(file, data);
    buffer_extend(file, PNG_FIELD_SIZE, 0);
}

/* Takes the chunks up to the next frame. An fdAT is an IDAT with a sequence number in front. */
static struct buffer frame_as_file(struct reader *reader, const struct control *control)
{
    struct buffer file = buffer_copy(reader->signature), header = {0};
    buffer_put_big(&header, (uint32_t)control->width, PNG_FIELD_SIZE);
    buffer_put_big(&header, (uint32_t)control->height, PNG_FIELD_SIZE);
    buffer_append(&header, bytes_from(reader->png.header, SIDES_SIZE));
    put_chunk(&file, "IHDR", buffer_bytes(&header));
    buffer_free(&header);
    if (reader->png.palette.size > 0)
        put_chunk(&file, "PLTE", reader->png.palette);
    if (reader->png.transparency.size > 0)
        put_chunk(&file, "tRNS", reader->png.transparency);

    struct png_chunk chunk;
    for (struct bytes rest = reader->rest;
         png_next_chunk(&rest, &chunk) && !png_chunk_is(chunk, "fcTL") &&
         !png_chunk_is(chunk, "IEND");
         reader->rest = rest) {
        if (png_chunk_is(chunk, "IDAT"))
            put_chunk(&file, "IDAT", chunk.data);
        if (png_chunk_is(chunk, "fdAT"))
            put_chunk(&file, "IDAT", bytes_from(chunk.data, PNG_FIELD_SIZE));
    }
    put_chunk(&file, "IEND", (struct bytes){0});
    return file;
}

static void blend_pixel(uint8_t *under, const uint8_t *over)
{
    const int top = over[ALPHA] * UINT8_MAX, bottom = under[ALPHA] * (UINT8_MAX - over[ALPHA]);
    const int sum = top + bottom;
    for (int channel = RED; sum > 0 && channel < ALPHA; channel++)
        under[channel] = (uint8_t)((over[channel] * top + under[channel] * bottom + sum / 2) / sum);
    under[ALPHA] = (uint8_t)((sum + UINT8_MAX / 2) / UINT8_MAX);
}

static bool paint_frame(struct reader *reader, const struct control *control)
{
    struct buffer file = frame_as_file(reader, control);
    struct picture frame = {0};
    const bool ok = png_has_excess_data(buffer_bytes(&file))
                        ? fail_corrupt(reader->error, "PNG", "it has far more data than pixels")
                        : decode_with_stb(buffer_bytes(&file), "PNG", &frame, reader->error);
    buffer_free(&file);
    if (ok && !control->blends)
        picture_paste(&reader->canvas, &frame, control->x, control->y);
    for (int y = 0; control->blends && y < frame.height; y++) {
        for (int x = 0; x < frame.width; x++)
            blend_pixel(picture_pixel(&reader->canvas, control->x + x, control->y + y),
                        picture_pixel(&frame, x, y));
    }
    picture_free(&frame);
    return ok;
}

static bool play_frame(struct reader *reader, frame_taker *take, void *context)
{
    struct control control;
    if (!read_control(reader, &control))
        return false;

    struct picture after = {0}; /* what the frame's rectangle holds once its time is up */
    if (control.disposal == DISPOSE_BACKGROUND)
        after = picture_create(control.width, control.height);
    if (control.disposal == DISPOSE_PREVIOUS)
        after = picture_part(&reader->canvas, control.x, control.y, control.width, control.height);
    const bool ok = paint_frame(reader, &control) &&
                    give_frame(&reader->canvas, reader->colors, exif_turn(reader->png.exif),
                               control.delay, take, context, reader->error);
    picture_paste(&reader->canvas, &after, control.x, control.y);
    picture_free(&after);
    return ok;
}

bool png_play(struct bytes file, int count, frame_taker *take, void *context, struct error *error)
{
    struct reader reader = {.signature = bytes_slice(file, 0, PNG_SIGNATURE_SIZE),
                            .rest = bytes_from(file, PNG_SIGNATURE_SIZE),
                            .error = error};
    if (!png_read_chunks(file, &reader.png, error))
        return false;
    const int width = (int)read_big(reader.png.header.data, PNG_FIELD_SIZE);
    const int height = (int)read_big(reader.png.header.data + PNG_FIELD_SIZE, PNG_FIELD_SIZE);
    if (!check_animation_size(count, width, height, error) ||
        !png_open_colors(&reader.png, &reader.colors, error))
        return false;

    reader.canvas = picture_create(width, height);
    bool ok = true;
    for (int i = 0; ok && i < count; i++)
        ok = play_frame(&reader, take, context);
    picture_free(&reader.canvas);
    color_map_free(reader.colors);
    return ok;
}
