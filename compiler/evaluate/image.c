/* `image`: its options into a recipe, and the converted picture into an item. */
#include "compiler/evaluate/call.h"

// clang-format off
static const struct choice stores[] = {
    {"from", STORE_FROM}, {"from1", STORE_FROM1}, {"from2", STORE_FROM}, {"ram", STORE_RAM},
    {"inline", STORE_INLINE}, {"background", STORE_BACKGROUND}, {"part", STORE_PART},
    {"character", STORE_GLYPH}, {0},
};

static const struct choice dithers[] = {
    {"none", DITHER_NONE}, {"floyd_steinberg", DITHER_FLOYD_STEINBERG}, {"ordered", DITHER_ORDERED},
    {0},
};

const struct slot image_options[] = {
    {"store", BY_NAME, stores}, {"address", BY_NAME}, {"slot", BY_NAME},
    {"crop", BY_NAME}, {"width", BY_NAME}, {"height", BY_NAME}, {"invert", BY_NAME},
    {"dither", BY_NAME, dithers}, {"threshold", BY_NAME},
    {"format", BY_NAME, pixel_formats}, {"background", BY_NAME}, {"transparent", BY_NAME},
    {"oversize", BY_NAME}, {"quality", BY_NAME}, {0},
};
// clang-format on

static enum memory memory_of(enum store store)
{
    switch (store) {
    case STORE_FROM:
    case STORE_FROM1:
        return MEMORY_FROM;
    case STORE_RAM:
        return MEMORY_RAM;
    case STORE_BACKGROUND:
        return MEMORY_BACKGROUNDS;
    case STORE_PART:
        return MEMORY_PARTS;
    default:
        return MEMORY_NONE;
    }
}

/* `from` means flash, so a model with slots takes it to mean the slot that suits. */
static enum store take_store(struct call *options)
{
    const struct model *model = options->compiler->model;
    const bool has_slots = model_has(model, OP_STORE_PART);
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
            report_note(options->compiler, argument_location(options, "store"),
                        "'store: inline' sends the picture each time it is drawn");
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
    if (!model_has(model, OP_STORE_PART)) {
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

static struct recipe take_recipe(struct call *options)
{
    const struct model *model = options->compiler->model;
    struct recipe recipe = {model, .store = take_store(options)};
    recipe.crop = take_crop(options);
    recipe.width = take_between(options, "width", 1, PICTURE_SIDE_LIMIT, 0);
    recipe.height = take_between(options, "height", 1, PICTURE_SIDE_LIMIT, 0);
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
    if (recipe.keyed && model_has(model, OP_STORE_PART) && recipe.store != STORE_GLYPH &&
        recipe.format != FORMAT_GRAY4) {
        refuse(options, "transparent",
               "on %s a picture is a JPEG, which covers all of its rectangle", model->name);
        report_note(options->compiler, options->location,
                    "'background' can give it the colour of what is behind");
    }
    return recipe;
}

void store_asset(struct item *item, struct asset asset)
{
    struct section *section = &item->section;
    item->is_inline = asset.store == STORE_INLINE || asset.store == STORE_GLYPH;
    item->store = asset.store;
    item->dots = asset.dots;
    section->flags |= asset.store == STORE_FROM1 ? SECTION_IN_FROM1 : 0;
    section->contents.data = asset.data;
    section->symbol.memory = memory_of(asset.store);
    section->symbol.width = asset.width;
    section->symbol.height = asset.height;
    section->symbol.format = asset.format;
    section->symbol.size = (int32_t)asset.data.size;
}

/* A slot is an address too, once it is known which kind of slot the picture takes. */
static void take_place(struct call *options, struct item *item)
{
    const struct model *model = options->compiler->model;
    const struct region *region = model_region(model, item->section.symbol.memory, 0, 1);
    const bool in_slots = region && region->packing == PACK_IN_SLOTS;
    const char *wrong = !in_slots && is_given(options, "slot")                  ? "slot"
                        : (in_slots || !region) && is_given(options, "address") ? "address"
                                                                                : NULL;
    if (wrong) {
        refuse(options, wrong, "%s picture has no %s on %s", region ? "a stored" : "an inline",
               wrong, model->name);
    } else if (is_given(options, "slot")) {
        const int32_t slot =
            take_between(options, "slot", 0, region->size / region->block_size - 1, 0);
        item->section.symbol.address = slot * region->block_size;
        item->section.flags |= SECTION_PINNED;
    } else {
        take_address(options, item);
    }
}

static void warn_of_blank(struct call *options, const struct item *item)
{
    const bool is_monochrome = options->compiler->model->color_bits == 1;
    report_warning(options->compiler, WARNING_BLANK_PICTURE, options->location, "'%s' %s",
                   item->section.symbol.name, is_monochrome ? "has no lit dots" : "is all black");
    report_note(options->compiler, options->location, "%s",
                is_monochrome
                    ? "only bright pixels light up: try 'invert: true' or a lower 'threshold'"
                    : "what is transparent comes out black: try 'invert: true' or 'background'");
}

static struct value load_image(struct compiler *compiler, const struct node *node)
{
    struct call options = bind_options(compiler, node, "image", image_options);
    struct recipe recipe = take_recipe(&options);
    recipe.path = declared_file(compiler, node);
    if (!recipe.path || options.failed)
        return ERROR_VALUE;

    struct asset asset;
    struct error error;
    if (!convert_file(&recipe, &asset, &error))
        return report_failure(compiler, node->left->location, &error);

    struct item *item = new_item(compiler, node, SYMBOL_PICTURE);
    store_asset(item, asset);
    item->is_transparent = recipe.keyed;
    item->is_stencil = recipe.format == FORMAT_MONO;
    take_place(&options, item);
    if (asset.store == STORE_GLYPH)
        add_glyph(&options, item);
    if (asset.is_blank)
        warn_of_blank(&options, item);
    return options.failed ? ERROR_VALUE : (struct value){VALUE_IMAGE, .item = item};
}

void declare_image(struct compiler *compiler, const struct node *node)
{
    declare(compiler, node, load_image(compiler, node));
}

struct value extern_image(struct compiler *compiler, const struct node *node)
{
    const struct model *model = compiler->model;
    const struct slot *slots =
        SLOTS({"width", BY_NAME}, {"height", BY_NAME}, {"store", BY_NAME, stores});
    struct call options = bind_options(compiler, node, "extern image", slots);
    struct item *item = new_item(compiler, node, SYMBOL_PICTURE);
    struct symbol *symbol = &item->section.symbol;
    symbol->width = take_between(&options, "width", 1, PICTURE_SIDE_LIMIT, 0);
    symbol->height = take_between(&options, "height", 1, PICTURE_SIDE_LIMIT, 0);
    const bool fills = symbol->width == model->width && symbol->height == model->height;
    item->store = (enum store)take_word(&options, "store", fills ? STORE_BACKGROUND : STORE_PART);

    if (is_given(&options, "width") != is_given(&options, "height"))
        refuse(&options, NULL, "give both 'width' and 'height', or neither");
    if (memory_of(item->store) == MEMORY_NONE)
        refuse(&options, "store", "only a stored picture can be extern");
    if (model->family->regions->size == 0)
        refuse(&options, NULL, "%s stores no pictures, so none can be extern", model->name);
    return options.failed ? ERROR_VALUE : (struct value){VALUE_IMAGE, .item = item};
}
