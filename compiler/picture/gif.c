/* GIF, still or animated. We check that the file reaches its trailer, giflib decodes the frames,
 * and we paint each over the ones before as browsers do. */
#include "compiler/picture/formats.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum { EXTENSION = 0x21, FRAME = 0x2C, TRAILER = 0x3B };
enum { SCREEN_SIZE = 13, SCREEN_FLAGS = 10, FRAME_SIZE = 10, FRAME_FLAGS = 9, EXTENSION_SIZE = 2 };

/* In milliseconds. Browsers show a frame whose delay is 0 or 1 unit for USUAL_DELAY. */
enum { DELAY_UNIT = 10, USUAL_DELAY = 100 };

struct reader {
    GifFileType *gif;
    struct picture screen;
    GraphicsControlBlock control; /* of the next frame */
    struct error *error;
};

static size_t palette_size(uint8_t flags)
{
    return flags & 0x80 ? (size_t)3 << ((flags & 0x07) + 1) : 0;
}

/* Each sub-block starts with its size, and an empty one is the last. */
static struct bytes skip_sub_blocks(struct bytes rest)
{
    while (rest.size > 0 && rest.data[0] != 0)
        rest = bytes_from(rest, 1 + (size_t)rest.data[0]);
    return bytes_from(rest, 1);
}

static bool count_frames(struct bytes file, int *count, struct error *error)
{
    if (file.size < SCREEN_SIZE)
        return fail_truncated(error, "GIF");
    if (!check_picture_size(read_little(file.data + 6, 2), read_little(file.data + 8, 2), error))
        return false;

    struct bytes rest = bytes_from(file, SCREEN_SIZE + palette_size(file.data[SCREEN_FLAGS]));
    *count = 0;
    while (rest.size > 0) {
        switch (rest.data[0]) {
        case TRAILER:
            return *count > 0 || fail_corrupt(error, "GIF", "it has no picture");
        case EXTENSION:
            rest = skip_sub_blocks(bytes_from(rest, EXTENSION_SIZE));
            break;
        case FRAME:
            if (rest.size < FRAME_SIZE)
                return fail_truncated(error, "GIF");
            /* The frame's palette and one byte, the code size, come before its data. */
            rest = bytes_from(rest, FRAME_SIZE + palette_size(rest.data[FRAME_FLAGS]) + 1);
            rest = skip_sub_blocks(rest);
            ++*count;
            break;
        default:
            return fail_corrupt(error, "GIF", "a block is of no known kind");
        }
    }
    return fail_truncated(error, "GIF");
}

/* GIF is the only format that is read as an animation. */
int picture_frame_count(struct bytes file)
{
    int count;
    struct error error;
    return bytes_start_with(file, bytes_of_string("GIF8")) && count_frames(file, &count, &error)
               ? count
               : 1;
}

static int read_input(GifFileType *gif, GifByteType *to, int size)
{
    struct bytes *rest = gif->UserData;
    const size_t taken = MIN((size_t)size, rest->size);
    if (taken > 0)
        memcpy(to, rest->data, taken);
    *rest = bytes_from(*rest, taken);
    return (int)taken;
}

static bool read_extension(struct reader *reader)
{
    int code;
    GifByteType *block;
    if (!DGifGetExtension(reader->gif, &code, &block))
        return false;
    if (block && code == GRAPHICS_EXT_FUNC_CODE &&
        !DGifExtensionToGCB(block[0], block + 1, &reader->control))
        return false;
    while (block) {
        if (!DGifGetExtensionNext(reader->gif, &block))
            return false;
    }
    return true;
}

/* Reads up to the pixels of the next frame. */
static bool find_frame(struct reader *reader)
{
    reader->control = (GraphicsControlBlock){.TransparentColor = NO_TRANSPARENT_COLOR};
    for (GifRecordType record; DGifGetRecordType(reader->gif, &record);) {
        if (record == IMAGE_DESC_RECORD_TYPE)
            return DGifGetImageDesc(reader->gif);
        if (record != EXTENSION_RECORD_TYPE || !read_extension(reader))
            break;
    }
    return false;
}

/* What hangs over the screen's edge is dropped, and an index beyond the palette is black. */
static void paint_line(struct reader *reader, const ColorMapObject *palette,
                       const GifPixelType *line, int y)
{
    const GifImageDesc *frame = &reader->gif->Image;
    const int width = y < reader->screen.height ? reader->screen.width - frame->Left : 0;
    for (int x = 0; x < MIN(frame->Width, width); x++) {
        if (line[x] == reader->control.TransparentColor)
            continue;
        const GifColorType color =
            line[x] < palette->ColorCount ? palette->Colors[line[x]] : (GifColorType){0};
        memcpy(picture_pixel(&reader->screen, frame->Left + x, y),
               (uint8_t[]){color.Red, color.Green, color.Blue, UINT8_MAX}, CHANNELS);
    }
}

static bool paint_frame(struct reader *reader)
{
    static const struct pass {
        int first, step;
    } plain[] = {{0, 1}, {0}}, interlaced[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}, {0}};

    const GifImageDesc *frame = &reader->gif->Image;
    const ColorMapObject *palette = frame->ColorMap ? frame->ColorMap : reader->gif->SColorMap;
    if (!palette)
        return fail_corrupt(reader->error, "GIF", "a frame has no palette");
    if (!check_picture_size(frame->Width, frame->Height, reader->error))
        return false;

    GifPixelType *line = allocate((size_t)frame->Width, sizeof *line);
    bool ok = true;
    for (const struct pass *pass = frame->Interlace ? interlaced : plain; pass->step; pass++) {
        for (int y = pass->first; ok && y < frame->Height; y += pass->step) {
            ok = DGifGetLine(reader->gif, line, frame->Width);
            paint_line(reader, palette, line, frame->Top + y);
        }
    }
    free(line);
    return ok || fail_corrupt(reader->error, "GIF", "its pixels cannot be decoded");
}

/* The background is transparent in a browser, whatever colour the file gives it. */
static void erase_frame(struct reader *reader)
{
    const GifImageDesc *frame = &reader->gif->Image;
    const int width = MIN(frame->Width, reader->screen.width - frame->Left);
    const int bottom = MIN(frame->Top + frame->Height, reader->screen.height);
    for (int y = frame->Top; width > 0 && y < bottom; y++)
        memset(picture_pixel(&reader->screen, frame->Left, y), 0, (size_t)width * CHANNELS);
}

static bool play_frame(struct reader *reader, frame_taker *take, void *context)
{
    if (!find_frame(reader))
        return fail_corrupt(reader->error, "GIF", "a frame's header cannot be decoded");

    struct picture *screen = &reader->screen;
    const GraphicsControlBlock *control = &reader->control;
    struct picture before = {0};
    if (control->DisposalMode == DISPOSE_PREVIOUS)
        before = picture_part(screen, 0, 0, screen->width, screen->height);
    const int32_t delay = control->DelayTime > 1 ? control->DelayTime * DELAY_UNIT : USUAL_DELAY;
    const bool ok = paint_frame(reader) && take(context, screen, delay, reader->error);

    if (control->DisposalMode == DISPOSE_BACKGROUND)
        erase_frame(reader);
    if (before.pixels) {
        picture_free(screen);
        *screen = before;
    }
    return ok;
}

bool gif_play(struct bytes file, int count, frame_taker *take, void *context, struct error *error)
{
    int code;
    struct reader reader = {DGifOpen(&file, read_input, &code), .error = error};
    if (!reader.gif)
        return fail_corrupt(error, "GIF", "its header cannot be decoded");

    reader.screen = picture_create(reader.gif->SWidth, reader.gif->SHeight);
    bool ok = true;
    if (count > FRAME_LIMIT ||
        (size_t)count * picture_area(&reader.screen) > ANIMATION_PIXEL_LIMIT) {
        error_set(error, STATUS_BAD_INPUT, "the animation is too large: %d frames of %dx%d", count,
                  reader.screen.width, reader.screen.height);
        ok = fail_note(error, "cut it down to at most %d frames and %d pixels in all", FRAME_LIMIT,
                       ANIMATION_PIXEL_LIMIT);
    }
    for (int i = 0; ok && i < count; i++)
        ok = play_frame(&reader, take, context);
    picture_free(&reader.screen);
    DGifCloseFile(reader.gif, &code);
    return ok;
}

static bool keep_frame(void *context, const struct picture *frame, int32_t milliseconds,
                       struct error *error)
{
    *(struct picture *)context = picture_part(frame, 0, 0, frame->width, frame->height);
    return true;
}

bool gif_decode(struct bytes file, struct picture *picture, struct error *error)
{
    int count;
    return count_frames(file, &count, error) && gif_play(file, 1, keep_frame, picture, error);
}
