/* What the readers of the formats share. */
#include "compiler/picture/formats.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stb_image.h>

bool check_picture_size(int64_t width, int64_t height, struct error *error)
{
    if (width <= 0 || height <= 0)
        return fail(error, STATUS_BAD_INPUT,
                    "the picture is %" PRId64 "x%" PRId64 ": it has no pixels", width, height);
    if (MAX(width, height) > PICTURE_SIDE_LIMIT || width * height > PICTURE_PIXEL_LIMIT) {
        error_set(error, STATUS_BAD_INPUT, "the picture is too large: %" PRId64 "x%" PRId64, width,
                  height);
        return fail_note(error, "scale it down to at most %d pixels a side and %d in all",
                         PICTURE_SIDE_LIMIT, PICTURE_PIXEL_LIMIT);
    }
    return true;
}

bool check_animation_size(int count, int width, int height, struct error *error)
{
    if (count <= FRAME_LIMIT && (int64_t)count * width * height <= ANIMATION_PIXEL_LIMIT)
        return true;
    error_set(error, STATUS_BAD_INPUT, "the animation is too large: %d frames of %dx%d", count,
              width, height);
    return fail_note(error, "cut it down to at most %d frames and %d pixels in all", FRAME_LIMIT,
                     ANIMATION_PIXEL_LIMIT);
}

bool decode_with_stb(struct bytes file, const char *format, struct picture *picture,
                     struct error *error)
{
    int width, height, channels;
    errno = 0;
    uint8_t *pixels = stbi_load_from_memory(file.data, (int)MIN(file.size, INT_MAX), &width,
                                            &height, &channels, CHANNELS);
    /* stbi_failure_reason may be left over from probing for another format, so it is not shown. */
    if (!pixels)
        return fail_undecodable(error, format);

    /* stb_image allocates with malloc, so picture_free can free them. */
    *picture = (struct picture){width, height, pixels};
    return true;
}

int32_t frame_delay(uint32_t milliseconds)
{
    enum { TOO_SHORT = 10, USUAL_DELAY = 100 };
    return milliseconds <= TOO_SHORT ? USUAL_DELAY : (int32_t)MIN(milliseconds, INT32_MAX);
}

bool give_frame(const struct picture *canvas, const struct color_map *colors, struct turn turn,
                int32_t milliseconds, frame_taker *take, void *context, struct error *error)
{
    if (!colors && turn_is_identity(turn))
        return take(context, canvas, milliseconds, error);
    struct picture frame = picture_part(canvas, 0, 0, canvas->width, canvas->height);
    color_map_apply(colors, &frame);
    picture_turn(&frame, turn);
    const bool ok = take(context, &frame, milliseconds, error);
    picture_free(&frame);
    return ok;
}

bool keep_frame(void *context, const struct picture *frame, int32_t milliseconds,
                struct error *error)
{
    *(struct picture *)context = picture_part(frame, 0, 0, frame->width, frame->height);
    return true;
}
