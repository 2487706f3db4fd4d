#include "lib/target/model.h"

#include "lib/target/command.h"
#include "lib/target/families.h"

struct model model_turned(const struct model *model, int degrees)
{
    struct model turned = *model;
    turned.orientation = degrees;
    if ((degrees - model->orientation) % 180 != 0) {
        turned.width = model->height;
        turned.height = model->width;
        turned.memory_width = model->memory_height;
        turned.memory_height = model->memory_width;
    }
    return turned;
}

bool models_same_hardware(const struct model *wanted, const struct model *found)
{
    struct model turned = model_turned(found, wanted->orientation);
    if (wanted->hides_unknown_memory && found->options == wanted->options)
        turned.memory_width = turned.width;
    return models_equal(wanted, &turned);
}

int64_t model_ticks(const struct model *model, int32_t count)
{
    return (int64_t)count * model->tick_us;
}

bool model_check_baud(const struct model *model, int baud, struct error *error)
{
    const int *bauds = model->family->bauds;
    if (model->is_usb || bauds[0] == 0)
        return fail(error, STATUS_USAGE, "--baud needs a serial line, and a %s %s", model->name,
                    model->is_usb ? "has only USB"
                                  : "in Graphic DMA mode takes only parallel data");
    for (const int *each = bauds; *each; each++) {
        if (*each == baud)
            return true;
    }
    struct buffer rates = {0};
    for (const int *each = bauds; *each; each++)
        buffer_printf(&rates, "%s%d", each == bauds ? "" : each[1] ? ", " : " or ", *each);
    error_set(error, STATUS_USAGE, "a %s takes %s baud, not %d", model->name, buffer_string(&rates),
              baud);
    buffer_free(&rates);
    return false;
}

/* Assumed: no document gives the size on a GU-39xx or an LC070. A small one shows more faults. */
size_t model_receive_buffer(const struct model *model)
{
    enum { UNKNOWN_BUFFER_SIZE = 64 };
    const int size = model->generation == GENERATION_FIRST ? 12 /* DS-916-0001 5.3.2 */
                     : model->generation == GENERATION_B   ? 60 /* DS-1718-0001 5.2.2 */
                                                           : model->family->receive_buffer;
    return size > 0 ? (size_t)size : UNKNOWN_BUFFER_SIZE;
}

/* A GU-7000 of four lines lowers none of them (DS-916-0001). Assumed: only those of two do. */
bool model_lowers_bottom_line(const struct model *model)
{
    return model->family->lowers_bottom_line && model->height == 16;
}

/* 7.1.4 of DS-916-0001 and of DS-1718-0001. */
bool model_feeds_to_top_left(const struct model *model)
{
    return model->generation == GENERATION_FIRST || model->generation == GENERATION_B;
}

bool model_lacks_generation(const struct model *model)
{
    return model->options == gu_7000_sibling.options && model->generation == GENERATION_UNNAMED;
}

/* Writing a GU-79xx's FROM puts its firmware at risk. */
bool model_stores_by_default(const struct model *model)
{
    return model_memory_size(model, MEMORY_FROM) > 0 && !model_has(model, OP_REWRITE_BANK);
}

int model_touch_switch_count(const struct model *model)
{
    return model->touch_switches.columns * model->touch_switches.rows;
}

int model_brightness_level(const struct model *model, int percent)
{
    const struct family *family = model->family;
    const struct command *command =
        model_command(model, model->dma ? OP_DMA_BRIGHTNESS : OP_BRIGHTNESS);
    const struct allowed levels =
        parameter_allowed(command_parameter(command, "value"), &(struct context){.model = model},
                          &(struct arguments){0});
    if (percent == 0 && allowed_has(&levels, family->brightness.zero))
        return family->brightness.zero;
    const int step = (percent * family->brightness.steps + 50) / 100;
    return family->brightness.zero + MAX(step, family->brightness.dimmest);
}

const struct cell *model_cell(const struct model *model, int height)
{
    for (const struct cell *cell = model->family->cells; cell->height; cell++) {
        if (cell->height == height && (height <= model->height || model->family->skips_oversized))
            return cell;
    }
    return NULL;
}

int family_cell_width(const struct family *family, int height)
{
    const struct cell *cell = family->cells;
    while (cell->height && cell->height != height)
        cell++;
    return cell->width;
}

const struct region *model_region(const struct model *model, enum memory memory, int64_t address,
                                  int64_t size)
{
    for (const struct region *region = model->family->regions; region->size; region++) {
        if (region->memory == memory && address >= region->start &&
            address + MAX(size, 1) <= (int64_t)region->start + region->size)
            return region;
    }
    return NULL;
}

int32_t model_memory_size(const struct model *model, enum memory memory)
{
    int32_t size = 0;
    for (const struct region *region = model->family->regions; region->size; region++)
        size += region->memory == memory ? region->size : 0;
    return size;
}

const char *memory_name(enum memory memory)
{
    static const char *const names[MEMORY_COUNT] = {
        [MEMORY_NONE] = "nowhere",
        [MEMORY_FROM] = "FROM",
        [MEMORY_RAM] = "RAM",
        [MEMORY_GENERAL_FROM] = "general FROM",
        [MEMORY_BACKGROUNDS] = "backgrounds",
        [MEMORY_PARTS] = "parts",
    };
    return names[memory];
}

int32_t model_memory_code(const struct model *model, enum memory memory, int32_t *address)
{
    if (memory != MEMORY_FROM)
        return memory == MEMORY_RAM ? CODE_RAM : CODE_GENERAL_FROM;
    if (!model->family->has_from2)
        return CODE_FROM;
    const int32_t bank = *address / FROM2_BANK_SIZE;
    *address %= FROM2_BANK_SIZE;
    return CODE_FROM2 + bank;
}

int32_t model_macro_room(const struct model *model, int slot)
{
    const struct family *family = model->family;
    if (slot == RAM_MACRO)
        return family->ram_macro_size;
    if (slot < 1 || slot > model->macro_slots)
        return 0;
    const int slots = family->macros_span ? model->macro_slots - slot + 1 : 1;
    return MIN(slots * family->macro_slot_size, UINT16_MAX); /* the length is two bytes */
}

int model_macro_span(const struct model *model, size_t size)
{
    return size == 0 ? 1 : (int)((size - 1) / (size_t)model->family->macro_slot_size) + 1;
}
