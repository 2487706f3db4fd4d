#include "flasher/report/progress.h"

#include "lib/support/memory.h"

enum { BAR_WIDTH = 20, REDRAW_US = 100000 };

void progress_begin_step(struct progress *progress, const char *what, size_t size, double seconds)
{
    progress->done += progress->step.seconds;
    progress->step.what = what;
    progress->step.size = size;
    progress->step.sent = 0;
    progress->step.seconds = seconds;
}

static void draw(struct progress *progress, int64_t now)
{
    const double step_part = (double)progress->step.sent / (double)progress->step.size;
    const double done = MIN(progress->done + progress->step.seconds * step_part, progress->total);
    const double part = done / progress->total;

    /* The remaining estimate is scaled by the ratio of real to estimated time so far. Adding a
     * second to both keeps that ratio stable at the start. */
    const double elapsed = (double)(now - progress->started) / 1e6;
    const long left = (long)((progress->total - done) * (elapsed + 1) / (done + 1) + 0.5);

    if ((int)(part * 100) > progress->percent) {
        progress->percent = (int)(part * 100);
        struct json event = event_begin(progress->reporter, "progress");
        json_number(&event, "percent", progress->percent);
        json_number(&event, "seconds_left", left);
        event_send(progress->reporter, &event);
    }
    if (!progress->stream)
        return;

    char bar[BAR_WIDTH + 1] = {0};
    for (int i = 0; i < BAR_WIDTH; i++)
        bar[i] = i < (int)(part * BAR_WIDTH) ? '#' : '.';
    fprintf(progress->stream, "\r[%s] %3d%%  %ld:%02ld left  %s" ERASE_REST_OF_LINE, bar,
            (int)(part * 100), left / 60, left % 60, progress->step.what);
    fflush(progress->stream);
}

void progress_advance(struct progress *progress, size_t size, int64_t now)
{
    /* Queries are sent between the step's own bytes, so the count can run over. */
    progress->step.sent = MIN(progress->step.sent + size, progress->step.size);
    if (progress->step.size == 0 || (progress->shown && now - progress->drawn < REDRAW_US))
        return;
    if (!progress->shown)
        progress->started = now;
    progress->shown = true;
    progress->drawn = now;
    draw(progress, now);
}

void progress_end(struct progress *progress)
{
    if (progress->shown && progress->stream)
        fputs("\r" ERASE_REST_OF_LINE, progress->stream);
    progress->shown = false;
}
