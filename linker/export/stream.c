/* An image as the bytes that a host sends. */
#include "linker/export/export.h"

#include "lib/image/plan.h"
#include "lib/target/packet.h"

bool export_stream(const struct image *image, const struct export_options *options,
                   struct buffer *out, struct error *error)
{
    struct plan plan;
    if (!plan_make(image, &plan, error))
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
