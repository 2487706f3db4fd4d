/* `image`. A picture becomes an item, and a sheet or an animation becomes a list of items. */
#include "compiler/evaluate/evaluator.h"
#include "lib/target/encode.h"

#include <stdlib.h>
#include <string.h>

/* Takes the option "slot" or "address". A slot is turned into an address, which depends on the kind
 * of slot that the picture needs. */
static void take_place(struct call *options, struct item *item)
{
    const struct model *model = options->out.model;
    const struct region *region = model_region(model, item->section.symbol.memory, 0, 1);
    const bool in_slots = region && region->packing == PACK_IN_SLOTS;
    const char *wrong = !in_slots && is_given(options, "slot")                  ? "slot"
                        : (in_slots || !region) && is_given(options, "address") ? "address"
                                                                                : NULL;
    if (wrong) {
        refuse(options, wrong, "%s picture has no %s on %s", region ? "a stored" : "an inline",
               wrong, model->name);
    } else if (in_slots && is_given(options, "slot")) {
        const int32_t slot =
            take_between(options, "slot", 0, region->size / region->block_size - 1, 0);
        item->section.symbol.address = slot * region->block_size;
        item->section.flags |= SECTION_PINNED;
    } else {
        take_address(options, item);
    }
}

/* The linker would find this too, but only after every other picture has been encoded, and a JPEG
 * is slow to make. Pictures with the same bytes share a slot. */
static void count_slot(struct evaluator *evaluator, struct item *item)
{
    const struct section *section = &item->section;
    const struct region *region = model_region(evaluator->model, section->symbol.memory, 0, 1);
    if (!region || region->packing != PACK_IN_SLOTS || evaluator->options->may_drop_unused ||
        section->flags & SECTION_LOCAL)
        return;
    struct map *seen = item->store == STORE_PART ? &evaluator->parts : &evaluator->backgrounds;
    map_put(seen, buffer_bytes(&section->contents.data), item);
    const int32_t slot_count = region->size / region->block_size;
    if (seen->count > (size_t)slot_count)
        report_fatal(evaluator->reporter, section->origin.location,
                     "no slot is left for '%s': %s holds %d %s", section->symbol.name,
                     evaluator->model->name, slot_count, memory_name(section->symbol.memory));
}

/* Gives one of LC070's coloured characters its code, as its address. One command stores all of
 * them, so that command is made anew as each is declared. */
static void add_colored_character(struct call *options, struct item *glyph)
{
    struct evaluator *evaluator = options->evaluator;
    struct buffer data = {0};
    int32_t count = 0;
    FOR_EACH (struct item *, each, &evaluator->lowering->items) {
        if ((*each)->store == STORE_GLYPH) {
            buffer_append(&data, buffer_bytes(&(*each)->section.contents.data));
            count++;
        }
    }

    glyph->section.symbol.address = FIRST_GLYPH_CODE + count - 1;
    if (count > GLYPH_LIMIT) {
        refuse(options, NULL, "%s holds only %d coloured characters", evaluator->model->name,
               GLYPH_LIMIT);
    } else {
        if (!evaluator->colored_characters)
            evaluator->colored_characters =
                new_setup_item(evaluator->lowering, options->out.location, "coloured characters");
        evaluator->colored_characters->section.contents.data.size = 0;
        add_setup_command(evaluator->lowering, evaluator->colored_characters, OP_STORE_GLYPHS,
                          (struct arguments){.count = count, .data = buffer_bytes(&data)});
    }
    buffer_free(&data);
}

/* Moves the asset into a new item, and leaves it empty. */
static struct value new_image(struct call *options, const struct node *node,
                              const struct recipe *recipe, struct asset *asset)
{
    struct item *item = declare_item(options->evaluator, node, SYMBOL_PICTURE);
    store_asset(item, *asset);
    add_asset_size(options->evaluator->lowering, node->location,
                   asset->data.size + (size_t)asset->dots.width * (size_t)asset->dots.height);
    item->is_transparent = recipe->keyed;
    item->is_stencil = recipe->format == FORMAT_MONO;
    item->milliseconds = asset->milliseconds;
    if (asset->mask.dots) {
        char *name = format_string("%s[mask]", node->name);
        item->mask = new_derived_item(options->evaluator->lowering, item, name);
        store_asset(item->mask, asset_from_dots(asset->mask, asset->store));
        free(name);
    }
    *asset = (struct asset){0};

    take_place(options, item);
    count_slot(options->evaluator, item);
    if (item->store == STORE_GLYPH)
        add_colored_character(options, item);
    return (struct value){VALUE_IMAGE, .item = item};
}

/* Each frame is declared under its symbol's name too, so that nothing else can take that name. */
static struct value new_frames(struct call *options, const struct node *node,
                               const struct recipe *recipe, struct conversion *conversion)
{
    struct evaluator *evaluator = options->evaluator;
    const char *pin = is_given(options, "slot") ? "slot" : "address";
    if (is_given(options, pin)) {
        refuse(options, pin, "the frames of '%s' cannot share one %s", node->name, pin);
        add_note(options, pin, "'frame: 0' picks one of them");
    }

    const struct value list =
        new_list(evaluator, node->location, (int64_t)conversion->frames.count);
    for (size_t i = 0; i < list.list.count && !options->out.failed; i++) {
        char *name = format_string("%s_%zu", node->name, i);
        struct node frame = *node;
        frame.name = arena_string(evaluator->arena, name);
        free(name);

        const struct binding *earlier = scope_find_in_block(&evaluator->scope, frame.name);
        if (earlier && earlier->location.source) {
            refuse(options, NULL, "frame %zu of '%s' is called '%s', which is already declared", i,
                   node->name, frame.name);
            report_note(evaluator->reporter, earlier->location, "it is declared here");
        } else {
            list.list.items[i] = new_image(options, &frame, recipe, &conversion->frames.items[i]);
            list.list.items[i].item->is_frame = true;
            declare(evaluator, &frame, list.list.items[i]);
        }
    }
    return list;
}

static void warn(struct evaluator *evaluator, const struct node *node, enum warning warning,
                 const char *problem, const char *note)
{
    if (!problem)
        return;
    report_warning(evaluator->reporter, warning, node->location, "'%s' %s", node->name, problem);
    report_note(evaluator->reporter, node->location, "%s", note);
}

struct value load_image(struct evaluator *evaluator, const struct node *node)
{
    struct call options = bind_options(evaluator, node, "image", image_options);
    struct recipe recipe = take_recipe(&options);
    recipe.path = declared_file(evaluator, node);
    if (!recipe.path || options.out.failed)
        return ERROR_VALUE;

    struct conversion conversion;
    struct error error;
    const bool is_converted = convert_declared(evaluator, node, &recipe, &conversion, &error);
    FOR_EACH (char *const, path, &conversion.links)
        inputs_add_path(evaluator->files.inputs, *path);
    if (!is_converted) {
        conversion_free(&conversion);
        return reject_failure(evaluator, node->left->location, &error);
    }

    const struct value value = conversion.is_list
                                   ? new_frames(&options, node, &recipe, &conversion)
                                   : new_image(&options, node, &recipe, conversion.frames.items);
    warn(evaluator, node, WARNING_PICTURE_FORMAT, conversion.doubt, conversion.remedy);
    warn(evaluator, node, WARNING_BLANK_PICTURE, conversion.flaw, conversion.cure);
    conversion_free(&conversion);
    return options.out.failed ? ERROR_VALUE : value;
}

struct value image_member(struct evaluator *evaluator, const struct node *node,
                          const struct item *image)
{
    const struct symbol *symbol = &image->section.symbol;
    const bool is_width = strcmp(node->name, "width") == 0;
    if (strcmp(node->name, "time") == 0 && image->milliseconds > 0)
        return (struct value){VALUE_TIME, .number = image->milliseconds};
    if (!is_width && strcmp(node->name, "height") != 0) {
        report_error(evaluator->reporter, node->location, "an image has no '%s'", node->name);
        report_note(evaluator->reporter, node->location,
                    "it has 'width' and 'height', and a frame of an animation has 'time'");
        return ERROR_VALUE;
    }
    if (symbol->width > 0)
        return number_value(is_width ? symbol->width : symbol->height);
    report_error(evaluator->reporter, node->location,
                 "the size of '%s' is not known until it is linked", symbol->name);
    report_note(evaluator->reporter, image->section.origin.location,
                "declare it: extern image %s (width: 32, height: 16);", symbol->name);
    return ERROR_VALUE;
}

struct value frames_member(struct evaluator *evaluator, const struct node *node, struct list frames)
{
    struct value whole = image_member(evaluator, node, frames.items[0].item);
    for (size_t i = 1; i < frames.count && whole.kind != VALUE_ERROR; i++) {
        const struct value part = image_member(evaluator, node, frames.items[i].item);
        if (part.kind == VALUE_ERROR)
            return part;
        whole.number = part.kind == VALUE_TIME
                           ? (int32_t)MIN((int64_t)whole.number + part.number, INT32_MAX)
                           : MAX(whole.number, part.number);
    }
    return whole;
}

struct value extern_image(struct evaluator *evaluator, const struct node *node)
{
    const struct model *model = evaluator->model;
    const struct slot *slots =
        SLOTS({"width", BY_NAME}, {"height", BY_NAME}, {"store", BY_NAME, image_stores});
    struct call options = bind_options(evaluator, node, "extern image", slots);
    struct item *item = declare_item(evaluator, node, SYMBOL_PICTURE);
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
    return options.out.failed ? ERROR_VALUE : (struct value){VALUE_IMAGE, .item = item};
}
