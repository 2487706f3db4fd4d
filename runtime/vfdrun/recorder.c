/* A GIF counts time in ticks of 10 ms, and the screen is sampled on those ticks. So a change shows
 * less than one shortest frame late, and the delays never drift. A frame is written when the next
 * change arrives, because only then is its length known. */
#include "runtime/vfdrun/recorder.h"

#include "runtime/vfdrun/gif_file.h"
#include "runtime/vfdrun/render.h"

#include <stdlib.h>
#include <string.h>

/* A recording ends when it reaches any of these limits. Those on the pixels that are sampled and
 * drawn bound the time that it takes to make. */
enum { FRAME_LIMIT = 10000, SIZE_LIMIT = 32 << 20 };
static const int64_t sample_limit = INT64_C(1) << 32;
static const int64_t draw_limit = INT64_C(1) << 29;
static const int64_t longest_recording = INT64_C(24) * 3600 * 1000000;

struct recorder {
    struct watcher watcher; /* first, so that sample_screen can cast it to the recorder */
    struct module *module;
    int scale;
    struct buffer data;
    struct gif_file *file; /* NULL until there is a frame */

    /* The frame that is yet to be written. */
    struct screen screen;
    struct canvas glass; /* used only if `scale` is not 0 */
    struct area changed;
    int64_t start;

    int frames;
    int64_t sampled, drawn;
    int64_t cut_time;
};

static int64_t next_tick(int64_t time)
{
    return (time + GIF_TICK - 1) / GIF_TICK * GIF_TICK;
}

/* Returns the smallest area that holds every pixel that differs. */
static struct area difference(const struct canvas *a, const struct canvas *b)
{
    int left = a->width, right = 0, top = a->height, bottom = 0;
    for (int y = 0; y < a->height; y++) {
        const uint32_t *first = a->pixels + (size_t)y * (size_t)a->width;
        const uint32_t *second = b->pixels + (size_t)y * (size_t)a->width;
        if (memcmp(first, second, (size_t)a->width * sizeof *first) == 0)
            continue;
        top = MIN(top, y);
        bottom = y + 1;
        for (int x = 0; x < a->width; x++) {
            left = first[x] != second[x] ? MIN(left, x) : left;
            right = first[x] != second[x] ? MAX(right, x + 1) : right;
        }
    }
    return bottom > 0 ? (struct area){left, top, right - left, bottom - top} : (struct area){0};
}

/* A restart may turn the screen on its side, and a GIF has one size. */
static bool fits(const struct recorder *recorder, const struct screen *screen)
{
    return !recorder->file || screen->canvas.width == recorder->screen.canvas.width;
}

static struct area find_change(const struct recorder *recorder, const struct screen *screen)
{
    if (!recorder->file || (recorder->scale && screen->brightness != recorder->screen.brightness))
        return canvas_area(&screen->canvas);
    return difference(&screen->canvas, &recorder->screen.canvas);
}

static void write_frame(struct recorder *recorder, int64_t end)
{
    gif_file_add(recorder->file, recorder->scale ? &recorder->glass : &recorder->screen.canvas,
                 recorder->changed, MAX(end - recorder->start, GIF_LEAST_DELAY) / GIF_TICK);
    recorder->frames++;
}

static void open_file(struct recorder *recorder, const struct canvas *dots)
{
    const int scale = MAX(recorder->scale, 1);
    recorder->file = gif_file_open(dots->width * scale, dots->height * scale, &recorder->data);
    if (recorder->scale)
        recorder->glass = canvas_make(dots->width * scale, dots->height * scale);
}

/* Takes ownership of the screen. Returns true if it has changed, and so starts a new frame. */
static bool add_screen(struct recorder *recorder, struct screen screen, int64_t time)
{
    const struct area change = find_change(recorder, &screen);
    recorder->sampled += (int64_t)screen.canvas.width * screen.canvas.height;
    if (change.width == 0) {
        canvas_free(&screen.canvas);
        return false;
    }
    if (recorder->file)
        write_frame(recorder, time);
    else
        open_file(recorder, &screen.canvas);

    canvas_free(&recorder->screen.canvas);
    recorder->screen = screen;
    recorder->start = time;
    recorder->changed = recorder->scale ? glass_update(&screen, change, &recorder->glass) : change;
    recorder->drawn += (int64_t)recorder->changed.width * recorder->changed.height;
    return true;
}

static bool is_full(const struct recorder *recorder, int64_t time)
{
    return recorder->frames + 1 >= FRAME_LIMIT || recorder->data.size >= SIZE_LIMIT ||
           recorder->sampled >= sample_limit || recorder->drawn >= draw_limit ||
           time >= longest_recording;
}

/* Returns false, and ends the recording, if a limit is reached or the screen has turned. */
static bool accept_screen(struct recorder *recorder, struct screen *screen, int64_t time)
{
    if (!recorder->file || (fits(recorder, screen) && !is_full(recorder, time)))
        return true;
    canvas_free(&screen->canvas);
    recorder->cut_time = MIN(time, longest_recording);
    recorder->watcher.due = TIME_NEVER;
    return false;
}

static void sample_screen(struct watcher *watcher, const struct module *module, int64_t until)
{
    struct recorder *recorder = (struct recorder *)watcher;
    const int64_t now = module_time(module);
    struct screen screen = module_screen(module);
    if (!accept_screen(recorder, &screen, now))
        return;
    const int64_t soonest = now + (add_screen(recorder, screen, now) ? GIF_LEAST_DELAY : GIF_TICK);
    watcher->due = screen.is_moving ? soonest : MAX(soonest, next_tick(until));
}

struct recorder *recorder_start(struct module *module, int scale)
{
    struct recorder *recorder = allocate(1, sizeof *recorder);
    *recorder = (struct recorder){
        {next_tick(module_time(module)), sample_screen}, module, scale, .cut_time = TIME_NEVER};
    module_watch(module, &recorder->watcher);
    return recorder;
}

int64_t recorder_finish(struct recorder *recorder, int64_t hold, struct buffer *out)
{
    int64_t end = next_tick(module_time(recorder->module));
    if (recorder->cut_time == TIME_NEVER) {
        struct screen last = module_screen(recorder->module);
        if (accept_screen(recorder, &last, end) && add_screen(recorder, last, end))
            end += hold;
    }
    const int64_t cut_time = recorder->cut_time;
    write_frame(recorder, MIN(end, cut_time));
    gif_file_close(recorder->file);
    buffer_append(out, buffer_bytes(&recorder->data));

    module_watch(recorder->module, NULL);
    buffer_free(&recorder->data);
    canvas_free(&recorder->screen.canvas);
    canvas_free(&recorder->glass);
    free(recorder);
    return cut_time;
}
