#include "runtime/vfdrun/gif_file.h"

#include "runtime/vfdrun/palette.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum { COLOR_RESOLUTION = 8, LONGEST_DELAY = UINT16_MAX, CONTROL_SIZE = 4 };

struct gif_file {
    GifFileType *gif;
    struct canvas shown; /* the picture after the frames so far, in its true colours */
    struct palette palette;
};

/* We write to memory, so giflib can fail only if memory runs out. */
static void check_giflib(int result)
{
    if (result == GIF_ERROR)
        out_of_memory();
}

static int write_output(GifFileType *gif, const GifByteType *data, int size)
{
    buffer_append(gif->UserData, (struct bytes){data, (size_t)size});
    return size;
}

static void put_endless_loop(GifFileType *gif)
{
    static const char application[] = "NETSCAPE2.0";
    static const uint8_t for_ever[] = {1, 0, 0};
    check_giflib(EGifPutExtensionLeader(gif, APPLICATION_EXT_FUNC_CODE));
    check_giflib(EGifPutExtensionBlock(gif, sizeof application - 1, application));
    check_giflib(EGifPutExtensionBlock(gif, sizeof for_ever, for_ever));
    check_giflib(EGifPutExtensionTrailer(gif));
}

struct gif_file *gif_file_open(int width, int height, struct buffer *out)
{
    struct gif_file *file = allocate(1, sizeof *file);
    int code;
    file->gif = EGifOpen(out, write_output, &code);
    if (!file->gif)
        out_of_memory();
    EGifSetGifVersion(file->gif, true);
    check_giflib(EGifPutScreenDesc(file->gif, width, height, COLOR_RESOLUTION, 0, NULL));
    put_endless_loop(file->gif);

    /* No pixel has this value, so all of the first frame counts as changed. */
    file->shown = canvas_make(width, height);
    memset(file->shown.pixels, 0xFF, (size_t)width * (size_t)height * sizeof *file->shown.pixels);
    return file;
}

void gif_file_close(struct gif_file *file)
{
    int code;
    check_giflib(EGifCloseFile(file->gif, &code));
    canvas_free(&file->shown);
    palette_free(&file->palette);
    free(file);
}

static void choose_palette(struct gif_file *file, const struct canvas *picture, struct area area)
{
    palette_reset(&file->palette);
    for (int y = area.y; y < area_bottom(area); y++) {
        for (int x = area.x; x < area_right(area); x++) {
            const uint32_t color = canvas_pixel(picture, x, y);
            if (color != canvas_pixel(&file->shown, x, y))
                palette_add(&file->palette, color);
        }
    }
    palette_choose(&file->palette);
}

/* The entry after the palette's last is the transparent one. */
static void put_header(struct gif_file *file, struct area area, int ticks)
{
    const struct palette *palette = &file->palette;
    GifByteType control[CONTROL_SIZE];
    EGifGCBToExtension(&(GraphicsControlBlock){DISPOSE_DO_NOT, .DelayTime = ticks,
                                               .TransparentColor = palette->count},
                       control);
    check_giflib(EGifPutExtension(file->gif, GRAPHICS_EXT_FUNC_CODE, sizeof control, control));

    GifColorType colors[PALETTE_LIMIT + 1] = {0};
    for (int i = 0; i < palette->count; i++) {
        const uint32_t color = palette->entries[i];
        colors[i] = (GifColorType){(uint8_t)(color >> 16), (uint8_t)(color >> 8), (uint8_t)color};
    }
    const int bits = GifBitSize(palette->count + 1);
    const ColorMapObject map = {1 << bits, bits, .Colors = colors};
    check_giflib(EGifPutImageDesc(file->gif, area.x, area.y, area.width, area.height, false, &map));
}

static void put_frame(struct gif_file *file, const struct canvas *picture, struct area area,
                      int ticks)
{
    struct palette *palette = &file->palette;
    choose_palette(file, picture, area);
    put_header(file, area, ticks);

    const size_t columns = (size_t)area.width + 2;
    struct dither_error *errors = allocate(2 * columns, sizeof *errors);
    struct dither_error *here = errors + 1, *below = here + columns;
    GifPixelType *line = allocate((size_t)area.width, sizeof *line);
    for (int y = area.y; y < area_bottom(area); y++) {
        uint32_t *shown = canvas_row(&file->shown, y) + area.x;
        for (int x = 0; x < area.width; x++) {
            const uint32_t color = canvas_pixel(picture, area.x + x, y);
            if (color == shown[x])
                line[x] = (GifPixelType)palette->count;
            else if (palette->is_coarse)
                line[x] = (GifPixelType)palette_dither(palette, color, &here[x], &below[x]);
            else
                line[x] = (GifPixelType)palette->by_color[color];
            shown[x] = color;
        }
        check_giflib(EGifPutLine(file->gif, line, area.width));
        memcpy(errors, errors + columns, columns * sizeof *errors);
        memset(errors + columns, 0, columns * sizeof *errors);
    }
    free(line);
    free(errors);
}

/* A delay too long for one frame is continued in frames that change nothing. */
void gif_file_add(struct gif_file *file, const struct canvas *picture, struct area changed,
                  int64_t ticks)
{
    while (ticks > 0) {
        const int64_t part = ticks > LONGEST_DELAY ? LONGEST_DELAY / 2 : ticks;
        put_frame(file, picture, changed, (int)part);
        changed = (struct area){0, 0, 1, 1};
        ticks -= part;
    }
}
