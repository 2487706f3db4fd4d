/* An image as the bytes that a host sends. */
#include "linker/export/export.h"

#include "lib/image/plan.h"
#include "lib/target/packet.h"
#include "lib/target/rewrite.h"

static bool check_stream(const struct model *model, const struct buffer *stream,
                         struct error *error)
{
    size_t matched = 0;
    if (rewrite_find_entry(model, buffer_bytes(stream), &matched) == 0)
        return true;
    error_set(error, STATUS_BAD_INPUT, "once linked, the stream holds 'rewrite_begin'");
    return fail_note(error, "that enters memory re-write mode, which can ruin a module");
}

bool export_check_streams(const struct image *image, struct error *error)
{
    bool ok = check_stream(&image->model, &image->live, error);
    FOR_EACH (const struct named_bytes, item, &image->streams)
        ok = ok && check_stream(&image->model, &item->data, error);
    return ok;
}

bool export_stream(const struct image *image, const struct export_options *options,
                   struct buffer *out, struct error *error)
{
    struct plan plan;
    if (!export_check_streams(image, error) || !plan_make(image, &plan, error))
        return false;
    if (plan_rewrites(&plan)) {
        plan_free(&plan);
        error_set(error, STATUS_BAD_INPUT,
                  "the FROM of a %s is written in memory re-write mode, which no stream may enter",
                  image->model.name);
        return fail_note(error, "write the image with vfdflash; --format c gives the rest");
    }
    /* A packet never runs on into the next step: the module may be busy or restarting by then. */
    FOR_EACH (const struct step, step, &plan.steps) {
        if (step->kind != STEP_VERIFY)
            packets_wrap(out, options->address, buffer_bytes(&step->send));
    }
    plan_free(&plan);
    return true;
}
