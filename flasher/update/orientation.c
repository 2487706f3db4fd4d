#include "flasher/update/orientation.h"

#include "flasher/protocol/memory.h"
#include "lib/target/setting.h"

bool plan_turning(struct connection *connection, const struct model *model,
                  const struct image *image, struct image *turning, struct error *error)
{
    const int first_firmware = model->family->turning_firmware;
    if (first_firmware == 0 || model->firmware < first_firmware || image->is_raw ||
        image_switch(image, SWITCH_ORIENTATION))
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
