#include "runtime/vfdrun/checker.h"

#include "lib/os/text.h"
#include "lib/support/file.h"
#include "lib/support/plural.h"
#include "runtime/vfdrun/render.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { REPLIES_SHOWN = 32 };

/* Each failure gets its own `struct diagnostics`, so that DIAGNOSTIC_ERROR_LIMIT hides none. */
static struct diagnostics report_failed_check(struct checker *checker, struct location place,
                                              const struct error *error)
{
    struct diagnostics diagnostics = {stderr, "vfdrun"};
    checker->failures++;
    diagnose_error(&diagnostics, place, error);
    return diagnostics;
}

static const struct pending_picture *find_picture(const struct checker *checker, const char *path)
{
    FOR_EACH (const struct pending_picture, picture, &checker->pictures) {
        if (strcmp(picture->path, path) == 0 || paths_are_same_file(picture->path, path))
            return picture;
    }
    return NULL;
}

static const struct pending_picture *keep_picture(struct checker *checker, const char *path,
                                                  const struct canvas *canvas)
{
    struct pending_picture picture = {copy_string(path)};
    picture_encode(canvas, PICTURE_PNG, &picture.png);
    APPEND(&checker->pictures, picture);
    return LAST(&checker->pictures);
}

/* For menu.png this is menu.diff.png. If menu.png fails a second check, it is menu.2.diff.png. */
static char *difference_path(const struct checker *checker, const char *golden)
{
    const char *folder = checker->diff_folder;
    const char *name = folder ? path_base_name(golden) : golden;
    const char *dot = strrchr(path_base_name(name), '.');
    char *stem = format_string("%s%s%.*s", folder ? folder : "", folder ? "/" : "",
                               (int)(dot ? (size_t)(dot - name) : strlen(name)), name);
    char *path = format_string("%s.diff.png", stem);
    for (int count = 2; find_picture(checker, path); count++) {
        free(path);
        path = format_string("%s.%d.diff.png", stem, count);
    }
    free(stem);
    return path;
}

/* Writes the picture of the difference. The note of `error` gets its path, or why it failed. */
static void write_difference(struct checker *checker, const char *golden,
                             const struct canvas *difference, struct error *error)
{
    char *path = difference_path(checker, golden);
    struct error write_error;
    if (file_write(path, buffer_bytes(&keep_picture(checker, path, difference)->png), &write_error))
        error_note(error, "%s shows the difference", path);
    else
        error_note(error, "%s", write_error.message);
    free(path);
}

static bool compare_picture(struct checker *checker, const char *path, const struct screen *screen,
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
    if (difference.pixels && !path_is_dash(path))
        write_difference(checker, path, &difference, error);
    canvas_free(&difference);
    buffer_free(&golden);
    return same;
}

/* A file that is not a PNG picture was probably named by mistake, so --update leaves it alone. */
static bool read_replaceable(const char *path, struct buffer *golden, struct error *error)
{
    if (path_exists(path) && !file_read(path, ASSET_SIZE_LIMIT, golden, error))
        return false;
    return golden->size == 0 || picture_is_png(buffer_bytes(golden)) ||
           fail(error, STATUS_BAD_INPUT, "%s: not a PNG picture, so it is not replaced", path);
}

/* For --update: takes the screen as the golden picture. It is written later, if it is new. */
static bool update_picture(struct checker *checker, const char *path, const struct screen *screen,
                           struct error *error)
{
    const struct pending_picture *earlier = find_picture(checker, path);
    if (earlier)
        return picture_compare(screen, buffer_bytes(&earlier->png), NULL, error) ||
               fail(error, STATUS_BAD_INPUT, "%s is expected of two different screens", path);
    keep_picture(checker, path, &screen->canvas);

    struct buffer golden = {0};
    const bool ok = read_replaceable(path, &golden, error);
    LAST(&checker->pictures)->needs_writing =
        ok && !picture_compare(screen, buffer_bytes(&golden), NULL, error);
    buffer_free(&golden);
    return ok;
}

void checker_check_picture(struct checker *checker, struct location place, const char *path,
                           const struct screen *screen)
{
    struct error error;
    if (!(checker->updates ? update_picture : compare_picture)(checker, path, screen, &error))
        report_failed_check(checker, place, &error);
}

static void check_text(struct checker *checker, const struct check *check,
                       const struct screen *screen)
{
    struct buffer text = {0};
    canvas_text(&screen->canvas, &text);
    const bool is_shown =
        os_memory_contains(text.data, text.size, check->data.data, check->data.size);
    if (is_shown == check->is_negated) {
        struct error error;
        error_set(&error, STATUS_BAD_INPUT, "this text is %son the screen", is_shown ? "" : "not ");
        struct diagnostics diagnostics = report_failed_check(checker, check->place, &error);
        diagnose(&diagnostics, SEVERITY_NOTE, check->place, "the screen %s%.*s",
                 text.size > 0 ? "reads:\n" : "has no text", (int)MAX(text.size, 1) - 1,
                 buffer_string(&text));
    }
    buffer_free(&text);
}

static void check_replies(struct checker *checker, const struct check *check, struct bytes replies)
{
    const struct bytes fresh = bytes_from(replies, checker->replies_checked);
    checker->replies_checked = replies.size;
    if (bytes_equal(fresh, buffer_bytes(&check->data)))
        return;

    struct buffer sent = {0};
    struct error error;
    buffer_put_hex(&sent, bytes_slice(fresh, 0, REPLIES_SHOWN));
    if (fresh.size > REPLIES_SHOWN)
        buffer_printf(&sent, " and %zu more", fresh.size - REPLIES_SHOWN);
    error_set(&error, STATUS_BAD_INPUT, "the module sent %s",
              fresh.size > 0 ? buffer_string(&sent) : "nothing");
    report_failed_check(checker, check->place, &error);
    buffer_free(&sent);
}

static void check_emit(struct checker *checker, const struct check *check, struct traffic traffic)
{
    struct error error = {STATUS_BAD_INPUT, "the program has made no emit that is not yet checked"};
    if (checker->emits_checked == traffic.emit_count) {
        if (!check->is_negated)
            report_failed_check(checker, check->place, &error);
        return;
    }
    const struct emit next = traffic.emits[checker->emits_checked++];
    if (check->is_negated || next.id != check->emit.id || next.value != check->emit.value) {
        error_set(&error, STATUS_BAD_INPUT, "the next emit is %" PRId32 " %" PRId32, next.id,
                  next.value);
        report_failed_check(checker, check->place, &error);
    }
}

static void check_bytes(struct checker *checker, const struct check *check, uint64_t total)
{
    const uint64_t sent = total - checker->bytes_checked;
    checker->bytes_checked = total;
    if (sent <= (uint64_t)check->byte_limit)
        return;
    struct error error;
    error_set(&error, STATUS_BAD_INPUT, "the host sent %" PRIu64 " byte%s", sent, plural(sent));
    report_failed_check(checker, check->place, &error);
}

void checker_check(struct checker *checker, const struct check *check, const struct screen *screen,
                   struct traffic traffic)
{
    switch (check->kind) {
    case CHECK_PICTURE:
        checker_check_picture(checker, check->place, check->path, screen);
        break;
    case CHECK_TEXT:
        check_text(checker, check, screen);
        break;
    case CHECK_REPLIES:
        check_replies(checker, check, traffic.replies);
        break;
    case CHECK_EMIT:
        check_emit(checker, check, traffic);
        break;
    case CHECK_BYTES:
        check_bytes(checker, check, traffic.bytes_sent);
        break;
    }
}

void checker_report_missed(struct checker *checker, const struct check *check)
{
    report_failed_check(checker, check->place,
                        &(struct error){STATUS_BAD_INPUT, "the run stopped before this check"});
}

bool checker_update_pictures(const struct checker *checker, struct error *error)
{
    ARRAY(struct output) outputs = {0};
    FOR_EACH (const struct pending_picture, picture, &checker->pictures) {
        if (picture->needs_writing)
            APPEND(&outputs, (struct output){picture->path, buffer_bytes(&picture->png)});
    }
    const bool ok = outputs.count == 0 || files_write(outputs.items, outputs.count, error);
    for (size_t i = 0; ok && i < outputs.count; i++) {
        struct buffer name = {0};
        put_printable(&name, outputs.items[i].path);
        fprintf(stderr, "vfdrun: wrote %s\n", buffer_string(&name));
        buffer_free(&name);
    }
    free(outputs.items);
    return ok;
}

void checker_free(struct checker *checker)
{
    FOR_EACH (struct pending_picture, picture, &checker->pictures) {
        free(picture->path);
        buffer_free(&picture->png);
    }
    free(checker->pictures.items);
}
