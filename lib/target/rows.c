/* The ranges, payload rules and reply sizes that more than one table uses. */
#include "lib/target/rows.h"

struct domain limit_x(const struct context *context, const struct arguments *earlier)
{
    return range(0, context->model->memory_width - 1);
}

struct domain limit_text_x(const struct context *context, const struct arguments *earlier)
{
    const struct span in_memory = limit_x(context, earlier).spans[0];
    return (struct domain){2, {in_memory, {CHARACTERS_CONTINUE, CHARACTERS_CONTINUE}}};
}

struct domain limit_y(const struct context *context, const struct arguments *earlier)
{
    return range(0, context->model->memory_height - 1);
}

struct domain limit_window_x(const struct context *context, const struct arguments *earlier)
{
    return context->window_width ? range(0, context->window_width - 1) : limit_x(context, earlier);
}

struct domain limit_window_y(const struct context *context, const struct arguments *earlier)
{
    return context->window_height ? range(0, context->window_height - 1)
                                  : limit_y(context, earlier);
}

struct domain limit_width(const struct context *context, const struct arguments *earlier)
{
    return range(1, context->model->memory_width);
}

struct domain limit_height(const struct context *context, const struct arguments *earlier)
{
    return range(1, context->model->memory_height);
}

struct domain limit_rows(const struct context *context, const struct arguments *earlier)
{
    return range(context->model->family->row_height, context->model->memory_height);
}

struct domain limit_width_left(const struct context *context, const struct arguments *earlier)
{
    return range(1, context->model->memory_width - earlier->x);
}

struct domain limit_rows_left(const struct context *context, const struct arguments *earlier)
{
    return range(context->model->family->row_height, context->model->memory_height - earlier->y);
}

struct domain limit_display_address(const struct context *context, const struct arguments *earlier)
{
    return range(0, context->model->memory_width * context->model->memory_height / 8 - 1);
}

static struct domain addresses_in(const struct model *model, enum memory memory)
{
    struct domain domain = {0};
    for (const struct region *region = model->family->regions; region->size; region++) {
        if (region->memory == memory && domain.count < (int)COUNT_OF(domain.spans))
            domain.spans[domain.count++] =
                (struct span){region->start, region->start + region->size - 1};
    }
    return domain;
}

struct domain limit_from_address(const struct context *context, const struct arguments *earlier)
{
    return addresses_in(context->model, MEMORY_FROM);
}

struct domain limit_ram_address(const struct context *context, const struct arguments *earlier)
{
    return addresses_in(context->model, MEMORY_RAM);
}

/* Assumed: a write that would run past the end of the RAM is cancelled. */
struct domain limit_ram_size(const struct context *context, const struct arguments *earlier)
{
    return range(1, model_memory_size(context->model, MEMORY_RAM) - earlier->address);
}

/* Assumed: a write that would run past the end of its memory is cancelled, as on GT-CP. */
struct domain limit_from_size(const struct context *context, const struct arguments *earlier)
{
    const struct region *region = model_region(context->model, MEMORY_FROM, earlier->address, 1);
    return range(1, region ? region->start + region->size - earlier->address : 0);
}

struct domain limit_magnify_height(const struct context *context, const struct arguments *earlier)
{
    return range(1, context->model->magnify_height_max);
}

struct domain limit_font_size(const struct context *context, const struct arguments *earlier)
{
    struct domain domain = {0};
    for (const struct cell *cell = context->model->family->cells; cell->height; cell++) {
        if (model_cell(context->model, cell->height))
            domain.spans[domain.count++] = (struct span){cell->height, cell->height};
    }
    return domain;
}

struct domain limit_last_code(const struct context *context, const struct arguments *earlier)
{
    return range(earlier->first, 0xFF);
}

struct domain limit_macro_number(const struct context *context, const struct arguments *earlier)
{
    const int32_t last = context->model->macro_slots;
    return (struct domain){2, {{RAM_MACRO, last}, {PROGRAM_MACRO_FLAG, PROGRAM_MACRO_FLAG + last}}};
}

struct domain limit_macro_slot(const struct context *context, const struct arguments *earlier)
{
    return range(1, context->model->macro_slots);
}

struct domain limit_macro_size(const struct context *context, const struct arguments *earlier)
{
    return range(0, model_macro_room(context->model, earlier->number));
}

struct domain limit_ram_macro_size(const struct context *context, const struct arguments *earlier)
{
    return range(0, model_macro_room(context->model, RAM_MACRO));
}

struct domain limit_port(const struct context *context, const struct arguments *earlier)
{
    return range(0, context->model->family->port_count - 1);
}

struct domain limit_port_bits(const struct context *context, const struct arguments *earlier)
{
    return range(0, context->model->family->port_mask);
}

struct domain limit_switch_number(const struct context *context, const struct arguments *earlier)
{
    return range(0, context->model->family->switch_count - 1);
}

struct extent payload_counted(const struct context *context, const struct arguments *arguments)
{
    return (struct extent){.size = (size_t)arguments->size};
}

struct extent payload_even(const struct context *context, const struct arguments *arguments)
{
    return (struct extent){.size = (size_t)(arguments->size & ~1)};
}

struct extent payload_columns(const struct context *context, const struct arguments *arguments)
{
    return (struct extent){.size =
                               (size_t)arguments->width * (size_t)((arguments->height + 7) / 8)};
}

struct extent measure_characters(const struct arguments *arguments, struct domain widths)
{
    size_t size = 0;
    for (int32_t code = arguments->first; code <= arguments->last; code++) {
        if (size >= arguments->data.size)
            return (struct extent){.size = size + 1};
        const uint8_t width = arguments->data.data[size++];
        if (!allowed_has(&(struct allowed){.domain = widths}, width))
            return (struct extent){.size = size, .cancelled = true};
        size += (size_t)(width * arguments->height / 8);
    }
    return (struct extent){.size = size};
}

struct extent payload_characters(const struct context *context, const struct arguments *arguments)
{
    return measure_characters(
        arguments, range(0, family_cell_width(context->model->family, arguments->height)));
}

struct extent payload_user_font(const struct context *context, const struct arguments *arguments)
{
    const int glyph_size =
        family_cell_width(context->model->family, arguments->height) * arguments->height / 8;
    return (struct extent){.size = (size_t)glyph_size * (256 - FIRST_PAGED_CODE)};
}

size_t reply_byte(const struct model *model, const struct arguments *arguments)
{
    return 1;
}

size_t reply_checksum(const struct model *model, const struct arguments *arguments)
{
    return 4;
}

size_t reply_status(const struct model *model, const struct arguments *arguments)
{
    switch ((enum status_item)arguments->number) {
    case ITEM_TOUCH_GAIN:
    case ITEM_TOUCH_THRESHOLD:
        return 1;
    case ITEM_SWITCH_COLUMNS:
    case ITEM_SWITCH_ROWS:
        return 2;
    case ITEM_WIDTH:
    case ITEM_HEIGHT:
        return 3;
    case ITEM_PACKAGE_ID:
    case ITEM_BOOT:
    case ITEM_FIRMWARE:
        return 4;
    case ITEM_TWO_BYTE_CODE:
    case ITEM_PACKAGE_NAME:
    case ITEM_LANGUAGE:
    case ITEM_PRODUCT:
        return 15;
    }
    return 0;
}
