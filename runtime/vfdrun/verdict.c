#include "runtime/vfdrun/verdict.h"

#include "lib/os/text.h"
#include "lib/support/file.h"
#include "runtime/vfdrun/render.h"

#include <stdlib.h>
#include <string.h>

enum { REPLIES_SHOWN = 32 };

/* Each failure gets diagnostics of its own, so that none is lost to the limit on errors. */
static struct diagnostics report(struct verdict *verdict, struct location place,
                                 const struct error *error)
{
    struct diagnostics diagnostics = {stderr, "vfdrun"};
    verdict->failures++;
    diagnose_error(&diagnostics, place, error);
    return diagnostics;
}

static const struct pending_picture *find_picture(const struct verdict *verdict, const char *path)
{
    FOR_EACH (const struct pending_picture, picture, &verdict->pictures) {
        if (strcmp(picture->path, path) == 0 || paths_are_same_file(picture->path, path))
            return picture;
    }
    return NULL;
}

static const struct pending_picture *keep_picture(struct verdict *verdict, const char *path,
                                                  const struct canvas *canvas)
{
    struct pending_picture picture = {copy_string(path)};
    picture_encode(canvas, PICTURE_PNG, &picture.png);
    APPEND(&verdict->pictures, picture);
    return LAST(&verdict->pictures);
}

/* menu.png differs in menu.diff.png; if it does so again, in menu.2.diff.png. */
static char *difference_path(const struct verdict *verdict, const char *golden)
{
    const char *folder = verdict->diff_folder;
    const char *name = folder ? path_base_name(golden) : golden;
    const char *dot = strrchr(path_base_name(name), '.');
    char *stem = format_string("%s%s%.*s", folder ? folder : "", folder ? "/" : "",
                               (int)(dot ? (size_t)(dot - name) : strlen(name)), name);
    char *path = format_string("%s.diff.png", stem);
    for (int count = 2; find_picture(verdict, path); count++) {
        free(path);
        path = format_string("%s.%d.diff.png", stem, count);
    }
    free(stem);
    return path;
}

/* Says in the note of `error` where the picture is, or why there is none. */
static void write_difference(struct verdict *verdict, const char *golden,
                             const struct canvas *difference, struct error *error)
{
    char *path = difference_path(verdict, golden);
    struct error trouble;
    if (file_write(path, buffer_bytes(&keep_picture(verdict, path, difference)->png), &trouble))
        error_note(error, "%s shows the difference", path);
    else
        error_note(error, "%s", trouble.message);
    free(path);
}

static bool compare_picture(struct verdict *verdict, const char *path, const struct screen *screen,
                            struct error *error)
{
    struct buffer golden = {0};
    struct canvas difference = {0};
    if (!file_read(path, ASSET_SIZE_LIMIT, &golden, error)) {
        buffer_free(&golden);
        if (!path_exists(path))
            error_note(error, "--update makes it from the screen");
        return false;
    }
    const bool same = picture_compare(screen, buffer_bytes(&golden), &difference, error);
    if (!same)
        error_prefix(error, input_name(path));
    if (difference.pixels && strcmp(path, "-") != 0)
        write_difference(verdict, path, &difference, error);
    canvas_free(&difference);
    buffer_free(&golden);
    return same;
}

/* What is not a PNG picture was named by mistake, and is not ours to replace. */
static bool read_replaceable(const char *path, struct buffer *golden, struct error *error)
{
    if (path_exists(path) && !file_read(path, ASSET_SIZE_LIMIT, golden, error))
        return false;
    return golden->size == 0 || picture_is_png(buffer_bytes(golden)) ||
           fail(error, STATUS_BAD_INPUT, "%s: not a PNG picture, so it is not replaced", path);
}

static bool adopt_picture(struct verdict *verdict, const char *path, const struct screen *screen,
                          struct error *error)
{
    const struct pending_picture *earlier = find_picture(verdict, path);
    if (earlier)
        return picture_compare(screen, buffer_bytes(&earlier->png), NULL, error) ||
               fail(error, STATUS_BAD_INPUT, "%s is expected of two different screens", path);
    keep_picture(verdict, path, &screen->canvas);

    struct buffer golden = {0};
    const bool ok = read_replaceable(path, &golden, error);
    LAST(&verdict->pictures)->is_due =
        ok && !picture_compare(screen, buffer_bytes(&golden), NULL, error);
    buffer_free(&golden);
    return ok;
}

void verdict_check_picture(struct verdict *verdict, struct location place, const char *path,
                           const struct screen *screen)
{
    struct error error;
    if (!(verdict->updates ? adopt_picture : compare_picture)(verdict, path, screen, &error))
        report(verdict, place, &error);
}

static void check_text(struct verdict *verdict, const struct check *check,
                       const struct screen *screen)
{
    struct buffer text = {0};
    canvas_text(&screen->canvas, &text);
    const bool is_shown =
        os_memory_contains(text.data, text.size, check->data.data, check->data.size);
    if (is_shown != (check->kind == CHECK_TEXT)) {
        struct error error;
        error_set(&error, STATUS_BAD_INPUT, "this text is %son the screen", is_shown ? "" : "not ");
        struct diagnostics diagnostics = report(verdict, check->place, &error);
        diagnose(&diagnostics, SEVERITY_NOTE, check->place, "the screen %s%.*s",
                 text.size > 0 ? "reads:\n" : "has no text", (int)MAX(text.size, 1) - 1,
                 buffer_string(&text));
    }
    buffer_free(&text);
}

static void check_replies(struct verdict *verdict, const struct check *check, struct bytes replies)
{
    const struct bytes fresh = bytes_from(replies, verdict->replies_checked);
    verdict->replies_checked = replies.size;
    if (bytes_equal(fresh, buffer_bytes(&check->data)))
        return;

    struct buffer sent = {0};
    struct error error;
    buffer_put_hex(&sent, bytes_slice(fresh, 0, REPLIES_SHOWN));
    if (fresh.size > REPLIES_SHOWN)
        buffer_printf(&sent, " and %zu more", fresh.size - REPLIES_SHOWN);
    error_set(&error, STATUS_BAD_INPUT, "the module sent %s",
              fresh.size > 0 ? buffer_string(&sent) : "nothing");
    report(verdict, check->place, &error);
    buffer_free(&sent);
}

void verdict_check(struct verdict *verdict, const struct check *check, const struct screen *screen,
                   struct bytes replies)
{
    if (check->kind == CHECK_PICTURE)
        verdict_check_picture(verdict, check->place, check->path, screen);
    else if (check->kind == CHECK_REPLIES)
        check_replies(verdict, check, replies);
    else
        check_text(verdict, check, screen);
}

void verdict_miss(struct verdict *verdict, const struct check *check)
{
    report(verdict, check->place,
           &(struct error){STATUS_BAD_INPUT, "the run stopped before this check"});
}

bool verdict_update(const struct verdict *verdict, struct error *error)
{
    ARRAY(struct output) outputs = {0};
    FOR_EACH (const struct pending_picture, picture, &verdict->pictures) {
        if (picture->is_due)
            APPEND(&outputs, (struct output){picture->path, buffer_bytes(&picture->png)});
    }
    const bool ok = outputs.count == 0 || files_write(outputs.items, outputs.count, error);
    for (size_t i = 0; ok && i < outputs.count; i++)
        fprintf(stderr, "vfdrun: wrote %s\n", outputs.items[i].path);
    free(outputs.items);
    return ok;
}

void verdict_free(struct verdict *verdict)
{
    FOR_EACH (struct pending_picture, picture, &verdict->pictures) {
        free(picture->path);
        buffer_free(&picture->png);
    }
    free(verdict->pictures.items);
}
