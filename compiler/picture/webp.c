/* WebP, still or animated. libwebp decodes the frames and paints each over the ones before. */
#include "compiler/picture/color.h"
#include "compiler/picture/formats.h"
#include "lib/support/loader.h"

#include <errno.h>
#include <string.h>

/* A RIFF chunk is a type, a size and the data, padded to an even size. The file is one too. */
enum { FIELD_SIZE = 4, CHUNK_HEADER_SIZE = 8, FILE_HEADER_SIZE = 12 };

/* Returns how many chunks have this type, and the data of the last of them. */
static int find_chunks(struct bytes file, const char *type, struct bytes *data)
{
    int count = 0;
    *data = (struct bytes){0};
    file = bytes_slice(file, 0, CHUNK_HEADER_SIZE + (size_t)read_little(file.data + FIELD_SIZE, 4));
    for (struct bytes rest = bytes_from(file, FILE_HEADER_SIZE); rest.size >= CHUNK_HEADER_SIZE;) {
        const size_t size = read_little(rest.data + FIELD_SIZE, FIELD_SIZE);
        if (memcmp(rest.data, type, FIELD_SIZE) == 0) {
            *data = bytes_slice(rest, CHUNK_HEADER_SIZE, size);
            count++;
        }
        rest = bytes_from(bytes_from(rest, CHUNK_HEADER_SIZE + size % 2), size);
    }
    return count;
}

int webp_frame_count(struct bytes file)
{
    struct bytes last;
    return find_chunks(file, "ANMF", &last);
}

#if HAVE_WEBPDEMUX
#include <webp/demux.h>

/* clang-format off */
#define WEBPDEMUX_FUNCTIONS(X)    \
    X(WebPAnimDecoderDelete)      \
    X(WebPAnimDecoderGetNext)     \
    X(WebPAnimDecoderNewInternal) \
    X(WebPDemuxDelete)            \
    X(WebPDemuxGetI)              \
    X(WebPDemuxInternal)
/* clang-format on */

struct webpdemux {
    WEBPDEMUX_FUNCTIONS(POINTER_TO)
};

static DEFINE_LOADER(webpdemux, WEBPDEMUX, "WebP pictures");

struct reader {
    struct webpdemux webp;
    WebPAnimDecoder *decoder;
    struct picture canvas; /* its pixels are the decoder's */
    int time;              /* at which the last frame ended, in milliseconds */
    struct color_map *colors;
    struct turn turn;
};

static bool open_reader(struct reader *reader, struct bytes file, int count, struct error *error)
{
    const struct webpdemux *webp = &reader->webp;
    if (read_little(file.data + FIELD_SIZE, FIELD_SIZE) > file.size - CHUNK_HEADER_SIZE)
        return fail_truncated(error, "WebP");
    const WebPData data = {file.data, file.size};
    WebPDemuxer *demuxer = webp->WebPDemuxInternal(&data, 0, NULL, WEBP_DEMUX_ABI_VERSION);
    if (!demuxer)
        return fail_corrupt(error, "WebP", "its chunks cannot be decoded");
    struct picture *canvas = &reader->canvas;
    canvas->width = (int)webp->WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_WIDTH);
    canvas->height = (int)webp->WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_HEIGHT);
    webp->WebPDemuxDelete(demuxer);
    if (!check_picture_size(canvas->width, canvas->height, error) ||
        !check_animation_size(count, canvas->width, canvas->height, error))
        return false;

    struct color_space space = {0};
    struct bytes exif;
    find_chunks(file, "ICCP", &space.profile);
    find_chunks(file, "EXIF", &exif);
    reader->turn = exif_turn(exif);
    errno = 0;
    reader->decoder = webp->WebPAnimDecoderNewInternal(&data, NULL, WEBP_DEMUX_ABI_VERSION);
    return reader->decoder ? color_map_open(&space, &reader->colors, error)
                           : fail_undecodable(error, "WebP");
}

static bool play_frame(struct reader *reader, frame_taker *take, void *context, struct error *error)
{
    const int start = reader->time;
    errno = 0;
    if (!reader->webp.WebPAnimDecoderGetNext(reader->decoder, &reader->canvas.pixels,
                                             &reader->time))
        return fail_undecodable(error, "WebP");
    const int32_t delay = frame_delay((uint32_t)reader->time - (uint32_t)start);
    return give_frame(&reader->canvas, reader->colors, reader->turn, delay, take, context, error);
}

bool webp_play(struct bytes file, int count, frame_taker *take, void *context, struct error *error)
{
    struct reader reader = {0};
    if (!webpdemux_load(&reader.webp, error))
        return false;
    bool ok = open_reader(&reader, file, count, error);
    for (int i = 0; ok && i < count; i++)
        ok = play_frame(&reader, take, context, error);
    color_map_free(reader.colors);
    reader.webp.WebPAnimDecoderDelete(reader.decoder);
    return ok;
}
#else
bool webp_play(struct bytes file, int count, frame_taker *take, void *context, struct error *error)
{
    return fail_left_out(error, WEBPDEMUX, "WebP pictures");
}
#endif

bool webp_decode(struct bytes file, struct picture *picture, struct error *error)
{
    return webp_play(file, 1, keep_frame, picture, error);
}
