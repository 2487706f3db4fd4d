#include "flasher/update/orientation.h"

#include "flasher/protocol/memory.h"
#include "lib/target/setting.h"

static bool may_need_turning(const struct model *model, const struct image *image)
{
    const int first_firmware = model->family->turning_firmware;
    return first_firmware != 0 && model->firmware >= first_firmware && !image->is_raw &&
           !image_switch(image, SWITCH_ORIENTATION);
}

void note_turning(const struct connection *connection, const struct image *image,
                  const struct image *since)
{
    if (!may_need_turning(&image->model, image) ||
        (since && since->model.orientation == image->model.orientation))
        return;
    report(connection->reporter, REPORT_NOTE,
           "%s the run also sets switch %d to turn it back, and restarts the module",
           since ? "the old image turned the screen, so" : "if the module's screen is turned,",
           SWITCH_ORIENTATION);
}

bool plan_turning(struct connection *connection, const struct model *model,
                  const struct image *image, struct image *turning, struct error *error)
{
    if (!may_need_turning(model, image))
        return true;
    const struct setting *setting = model_setting(model, SWITCH_ORIENTATION);
    uint8_t stored;
    if (!read_switch(connection, SWITCH_ORIENTATION, &stored, error))
        return false;
    if (setting_decode(model, setting, stored) == image->model.orientation)
        return true;

    *turning = *image;
    turning->switches.items = NULL;
    turning->switches.count = turning->switches.capacity = 0;
    const struct memory_switch wanted = {SWITCH_ORIENTATION,
                                         setting_encode(model, setting, image->model.orientation)};
    for (int number = 0; number < SWITCH_LIMIT; number++) {
        const struct memory_switch *each =
            number == SWITCH_ORIENTATION ? &wanted : image_switch(image, number);
        if (each)
            APPEND(&turning->switches, *each);
    }
    return true;
}
