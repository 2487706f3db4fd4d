/* GIF, still or animated. We check that its last block is whole, giflib decodes the frames,
 * and we paint each over the ones before as browsers do. */
#include "compiler/picture/formats.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum { PADDING = 0x00, EXTENSION = 0x21, FRAME = 0x2C, TRAILER = 0x3B };
enum { SCREEN_SIZE = 13, SCREEN_FLAGS = 10, FRAME_SIZE = 10, FRAME_FLAGS = 9, EXTENSION_SIZE = 2 };

enum { DELAY_UNIT = 10 }; /* milliseconds */

struct reader {
    GifFileType *gif;
    struct picture screen;
    GraphicsControlBlock control; /* of the next frame */
    struct buffer profile;
    struct color_map *colors;
    struct error *error;
};

static size_t palette_size(uint8_t flags)
{
    return flags & 0x80 ? (size_t)3 << ((flags & 0x07) + 1) : 0;
}

/* Skips `size` bytes and then sub-blocks. Each starts with its size, and an empty one is the last.
 * Returns false if the file ends first. */
static bool skip_block(struct bytes *rest, size_t size)
{
    *rest = bytes_from(*rest, size);
    while (rest->size > 0 && rest->data[0] != 0)
        *rest = bytes_from(*rest, 1 + (size_t)rest->data[0]);
    const bool is_whole = rest->size > 0;
    *rest = bytes_from(*rest, 1);
    return is_whole;
}

static void skip_padding(struct bytes *rest)
{
    while (rest->size > 0 && rest->data[0] == PADDING)
        *rest = bytes_from(*rest, 1);
}

/* As in a browser, the trailer may be missing or wrong, so long as no frame is lost by that. */
static bool count_frames(struct bytes file, int *count, struct error *error)
{
    if (file.size < SCREEN_SIZE)
        return fail_truncated(error, "GIF");
    if (!check_picture_size(read_little(file.data + 6, 2), read_little(file.data + 8, 2), error))
        return false;

    struct bytes rest = bytes_from(file, SCREEN_SIZE + palette_size(file.data[SCREEN_FLAGS]));
    *count = 0;
    bool ends_with_frame = false;
    for (skip_padding(&rest); rest.size > 0; skip_padding(&rest)) {
        const uint8_t kind = rest.data[0];
        if (kind == TRAILER)
            return *count > 0 || fail_corrupt(error, "GIF", "it has no picture");
        if (kind != EXTENSION && kind != FRAME)
            return (*count > 0 && !memchr(rest.data, FRAME, rest.size)) ||
                   fail_corrupt(error, "GIF", "a block is of no known kind");
        ends_with_frame = kind == FRAME;
        if (ends_with_frame && rest.size < FRAME_SIZE)
            return fail_truncated(error, "GIF");
        /* A frame's palette and one byte, the code size, come before its data. */
        if (!skip_block(&rest, ends_with_frame
                                   ? FRAME_SIZE + palette_size(rest.data[FRAME_FLAGS]) + 1
                                   : EXTENSION_SIZE))
            return fail_truncated(error, "GIF");
        *count += ends_with_frame;
    }
    return ends_with_frame || fail_truncated(error, "GIF");
}

int gif_frame_count(struct bytes file)
{
    int count;
    struct error error;
    return count_frames(file, &count, &error) ? count : 0;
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
    const bool is_profile =
        block && code == APPLICATION_EXT_FUNC_CODE &&
        bytes_equal((struct bytes){block + 1, block[0]}, bytes_of_string("ICCRGBG1012"));
    while (block) {
        if (!DGifGetExtensionNext(reader->gif, &block))
            return false;
        if (block && is_profile)
            buffer_append(&reader->profile, (struct bytes){block + 1, block[0]});
    }
    return true;
}

/* Reads up to the pixels of the next frame. */
static bool find_frame(struct reader *reader)
{
    reader->control = (GraphicsControlBlock){.TransparentColor = NO_TRANSPARENT_COLOR};
    for (;;) {
        GifRecordType record;
        skip_padding(reader->gif->UserData);
        if (!DGifGetRecordType(reader->gif, &record))
            return false;
        if (record == IMAGE_DESC_RECORD_TYPE)
            return DGifGetImageDesc(reader->gif);
        if (record != EXTENSION_RECORD_TYPE || !read_extension(reader))
            return false;
    }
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
    const struct color_space space = {buffer_bytes(&reader->profile)};
    if (reader->gif->ImageCount == 1 && !color_map_open(&space, &reader->colors, reader->error))
        return false;

    struct picture *screen = &reader->screen;
    const GraphicsControlBlock *control = &reader->control;
    struct picture before = {0};
    if (control->DisposalMode == DISPOSE_PREVIOUS)
        before = picture_part(screen, 0, 0, screen->width, screen->height);
    const int32_t delay = frame_delay((uint32_t)control->DelayTime * DELAY_UNIT);
    const bool ok = paint_frame(reader) && give_frame(screen, reader->colors, (struct turn){0},
                                                      delay, take, context, reader->error);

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
    bool ok = check_animation_size(count, reader.screen.width, reader.screen.height, error);
    for (int i = 0; ok && i < count; i++)
        ok = play_frame(&reader, take, context);
    picture_free(&reader.screen);
    color_map_free(reader.colors);
    buffer_free(&reader.profile);
    DGifCloseFile(reader.gif, &code);
    return ok;
}

bool gif_decode(struct bytes file, struct picture *picture, struct error *error)
{
    int count;
    return count_frames(file, &count, error) && gif_play(file, 1, keep_frame, picture, error);
}
