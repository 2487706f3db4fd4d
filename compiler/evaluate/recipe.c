/* The options of an `image`, checked against the model. */
#include "compiler/evaluate/evaluator.h"

// clang-format off
const struct choice image_stores[] = {
    {"from", STORE_FROM}, {"from1", STORE_FROM1}, {"from2", STORE_FROM}, {"ram", STORE_RAM},
    {"inline", STORE_INLINE}, {"background", STORE_BACKGROUND}, {"part", STORE_PART},
    {"character", STORE_GLYPH}, {0},
};

static const struct choice dithers[] = {
    {"none", DITHER_NONE}, {"floyd_steinberg", DITHER_FLOYD_STEINBERG}, {"ordered", DITHER_ORDERED},
    {0},
};

static const struct choice fits[] = {{"contain", FIT_CONTAIN}, {"cover", FIT_COVER}, {0}};
static const struct choice bit_orders[] = {{"lsb_first", LSB_FIRST}, {"msb_first", MSB_FIRST}, {0}};

enum { FLIP_HORIZONTAL = 1, FLIP_VERTICAL = 2 };

static const struct choice flips[] = {
    {"none", 0}, {"horizontal", FLIP_HORIZONTAL}, {"vertical", FLIP_VERTICAL},
    {"both", FLIP_HORIZONTAL | FLIP_VERTICAL}, {0},
};

const struct slot image_options[] = {
    {"store", BY_NAME, image_stores}, {"address", BY_NAME}, {"slot", BY_NAME},
    {"crop", BY_NAME}, {"width", BY_NAME}, {"height", BY_NAME}, {"invert", BY_NAME},
    {"dither", BY_NAME, dithers}, {"threshold", BY_NAME},
    {"format", BY_NAME, pixel_formats}, {"background", BY_NAME}, {"transparent", BY_NAME},
    {"oversize", BY_NAME}, {"quality", BY_NAME}, {"rotate", BY_NAME}, {"flip", BY_NAME, flips},
    {"columns", BY_NAME}, {"rows", BY_NAME}, {"frame_width", BY_NAME}, {"frame_height", BY_NAME},
    {"frame", BY_NAME}, {"animated", BY_NAME}, {"fit", BY_NAME, fits},
    {"bit_order", BY_NAME, bit_orders}, {0},
};
// clang-format on

/* `from` means flash memory, so on a model with picture slots it means whichever slot suits. */
static enum store take_store(struct call *options)
{
    const struct model *model = options->out.model;
    const bool has_slots = has_picture_slots(model);
    const enum store store = (enum store)take_word(options, "store", STORE_USUAL);
    const enum memory memory = memory_of(store);
    if (has_slots && memory == MEMORY_FROM)
        return STORE_USUAL;

    if (store == STORE_GLYPH && !has_slots) {
        refuse(options, "store", "%s has no coloured characters", model->name);
    } else if (memory != MEMORY_NONE && model_memory_size(model, memory) == 0) {
        refuse(options, "store", "%s has no %s for pictures", model->name,
               memory == MEMORY_FROM || memory == MEMORY_RAM ? memory_name(memory) : "slots");
        if (!has_slots)
            add_note(options, "store", "'store: inline' sends the picture each time it is drawn");
        if (!has_slots && model_memory_size(model, MEMORY_FROM) == 0)
            note_host_can_keep(options, "store");
    }
    return store;
}

/* Returns why the model cannot have a picture of this format in this place, or NULL. */
static const char *format_problem(const struct model *model, int32_t format, enum store store)
{
    if (model->color_bits == 1)
        return format == FORMAT_SMALLEST || format == FORMAT_MONO ? NULL
                                                                  : "has only the format 'mono'";
    if (!has_picture_slots(model)) {
        if (format == FORMAT_RGB16_FAST && store != STORE_USUAL && store != STORE_FROM)
            return "draws 'rgb16_fast' only from FROM2";
        return format == FORMAT_FROM_INDEX || format >= FORMAT_JPEG
                   ? "has no pictures of this format"
                   : NULL;
    }
    if (format != FORMAT_SMALLEST && format < FORMAT_JPEG)
        return "has only the formats 'jpeg' and 'gray4'";
    const bool agree = format == FORMAT_GRAY4 ? store == STORE_USUAL || store == STORE_INLINE
                                              : store != STORE_INLINE;
    return agree ? NULL : "takes only 'format: gray4' inline, and stores only JPEGs";
}

static struct rectangle take_crop(struct call *options)
{
    const struct value list = take_value(options, "crop", VALUE_LIST);
    int32_t box[4] = {0};
    if (list.kind != VALUE_LIST)
        return (struct rectangle){0};
    for (size_t i = 0; list.list.count == COUNT_OF(box) && i < COUNT_OF(box); i++) {
        const struct value side = list.list.items[i];
        box[i] = side.kind == VALUE_NUMBER && side.number <= PICTURE_SIDE_LIMIT ? side.number : -1;
    }
    if (box[0] < 0 || box[1] < 0 || box[2] < 1 || box[3] < 1)
        refuse(options, "crop", "'crop' is [x, y, width, height], within the picture");
    return (struct rectangle){box[0], box[1], box[2], box[3]};
}

/* The picture is rotated first, and then flipped. */
static struct turn take_turn(struct call *options)
{
    const int32_t angle = take_number(options, "rotate", 0);
    if (angle < 0 || angle > 270 || angle % 90 != 0)
        refuse(options, "rotate", "'rotate' is 0, 90, 180 or 270 degrees clockwise, not %d", angle);
    const int32_t flip = take_word(options, "flip", 0);
    return (struct turn){
        .transpose = angle == 90 || angle == 270,
        .flip_x = (angle == 90 || angle == 180) != ((flip & FLIP_HORIZONTAL) != 0),
        .flip_y = (angle == 180 || angle == 270) != ((flip & FLIP_VERTICAL) != 0),
    };
}

static struct division take_division(struct call *options, const char *count, const char *size)
{
    if (is_given(options, count) && is_given(options, size))
        refuse(options, size, "give '%s' or '%s', not both", count, size);
    struct division division = {take_between(options, count, 1, FRAME_LIMIT, 0)};
    division.size = take_between(options, size, 1, PICTURE_SIDE_LIMIT, 0);
    return division;
}

struct recipe take_recipe(struct call *options)
{
    const struct model *model = options->out.model;
    struct recipe recipe = {model, .store = take_store(options)};
    if (is_given(options, "animated"))
        recipe.motion = take_flag(options, "animated", false) ? MOTION_ANIMATED : MOTION_STILL;
    recipe.bit_order = (enum bit_order)take_word(options, "bit_order", BIT_ORDER_UNSTATED);
    recipe.across = take_division(options, "columns", "frame_width");
    recipe.down = take_division(options, "rows", "frame_height");
    recipe.picks_frame = is_given(options, "frame");
    recipe.frame = take_between(options, "frame", 0, FRAME_LIMIT - 1, 0);
    recipe.crop = take_crop(options);
    recipe.turn = take_turn(options);
    recipe.width = take_between(options, "width", 1, PICTURE_SIDE_LIMIT, 0);
    recipe.height = take_between(options, "height", 1, PICTURE_SIDE_LIMIT, 0);
    recipe.fit = (enum fit)take_word(options, "fit", FIT_NONE);
    recipe.invert = take_flag(options, "invert", false);
    recipe.dither = (enum dither)take_word(options, "dither", DITHER_NONE);
    recipe.threshold = take_between(options, "threshold", 1, 255, 128);
    recipe.format = take_word(options, "format", FORMAT_SMALLEST);
    recipe.background = (uint32_t)take_color(options, "background", 0);
    recipe.keyed = take_flag(options, "transparent", false);
    recipe.oversize = take_flag(options, "oversize", false);
    recipe.quality = take_between(options, "quality", 1, 100, 100);

    const char *problem = format_problem(model, recipe.format, recipe.store);
    if (problem)
        refuse(options, is_given(options, "format") ? "format" : "store", "%s %s", model->name,
               problem);
    if (recipe.keyed && has_picture_slots(model) && recipe.store != STORE_GLYPH &&
        recipe.format != FORMAT_GRAY4) {
        refuse(options, "transparent",
               "on %s a picture is a JPEG, which covers all of its rectangle", model->name);
        add_note(options, NULL, "'background' can give it the colour of what is behind");
    }
    return recipe;
}
