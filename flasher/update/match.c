#include "flasher/update/match.h"

#include "flasher/update/firmware.h"

/* A GU-3900B has every command of a GU-39xx, so it takes an image for that. */
static bool check_other_series(const struct connection *connection, const struct identity *identity,
                               struct error *error)
{
    const struct model *image = connection->model;
    const struct model *found = likely_model(connection, identity);
    if (identity->series == SERIES_FIRST) {
        error_set(error, STATUS_WRONG_MODULE,
                  "the module is of the older series %s, which lacks commands of the %s",
                  found->family->name, image->name);
        return fail_note(error, "nothing was written; compile for it, as with --model %s",
                         found->name);
    }
    report(connection->reporter, REPORT_WARNING,
           "the module is a %s, and the image is for the older %s: some effects will take another "
           "time; compile with --model %s",
           found->family->name, image->name, found->name);
    return true;
}

bool match_check(const struct connection *connection, const struct identity *identity,
                 const struct image *image, struct error *error)
{
    const struct model *model = connection->model;
    if (identity_is_other_series(identity, model))
        return check_other_series(connection, identity, error);
    if (!identity_check(identity, model, error))
        return fail_note(error, "nothing was written; compile for this module with --model, or "
                                "flash it all the same with --force");
    const int firmware = identity_firmware(identity);
    struct plan plan;
    if (firmware == 0 || !plan_make(image, &plan, error))
        return firmware == 0;
    const bool ok = firmware_check(model, &plan, firmware, error);
    plan_free(&plan);
    return ok;
}
