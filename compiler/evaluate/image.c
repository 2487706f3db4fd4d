/* `image`: from a file to the bytes that the model stores. */
#include "compiler/evaluate/call.h"
#include "lib/support/file.h"

#include <string.h>

enum store { STORE_FROM, STORE_RAM, STORE_INLINE };

static const struct choice stores[] = {
    {"from", STORE_FROM}, {"ram", STORE_RAM}, {"inline", STORE_INLINE}, {0}};

static const struct choice dithers[] = {
    {"none", DITHER_NONE},
    {"floyd_steinberg", DITHER_FLOYD_STEINBERG},
    {"ordered", DITHER_ORDERED},
    {0},
};

const struct slot image_options[] = {
    {"store", BY_NAME, stores},   {"address", BY_NAME},
    {"dither", BY_NAME, dithers}, {"threshold", BY_NAME},
    {"invert", BY_NAME},          {"width", BY_NAME},
    {"height", BY_NAME},          {"crop", BY_NAME},
    {"format", BY_NAME},          {0},
};

static void take_store(struct call *options, struct item *item)
{
    const struct model *model = options->compiler->model;
    const bool has_from = model_memory_size(model, MEMORY_FROM) > 0;
    const int32_t store = take_word(options, "store", has_from ? STORE_FROM : STORE_INLINE);
    take_address(options, item);

    item->is_inline = store == STORE_INLINE;
    if (item->is_inline) {
        if (is_given(options, "address"))
            refuse(options, "address", "an inline picture has no address");
        return;
    }
    const enum memory memory = store == STORE_RAM ? MEMORY_RAM : MEMORY_FROM;
    item->section.symbol.memory = memory;
    if (model_memory_size(model, memory) == 0) {
        refuse(options, "store", "%s has no %s for pictures", model->name, memory_name(memory));
        report_note(options->compiler, argument_location(options, "store"),
                    "'store: inline' sends the picture each time it is drawn");
        if (!has_from)
            note_host_can_keep(options, "store");
    }
}

static void crop(struct call *options, struct picture *picture)
{
    const struct value list = take_value(options, "crop", VALUE_LIST);
    if (list.kind != VALUE_LIST)
        return;
    int64_t box[4] = {-1};
    for (size_t i = 0; list.list.count == COUNT_OF(box) && i < COUNT_OF(box); i++)
        box[i] = list.list.items[i].kind == VALUE_NUMBER ? list.list.items[i].number : -1;

    if (box[0] < 0 || box[1] < 0 || box[2] < 1 || box[3] < 1 || box[0] + box[2] > picture->width ||
        box[1] + box[3] > picture->height)
        refuse(options, "crop", "'crop' is [x, y, width, height], within the picture's %d×%d",
               picture->width, picture->height);
    else
        picture_crop(picture, (int)box[0], (int)box[1], (int)box[2], (int)box[3]);
}

/* Returns `side` × `to` / `from`, to the nearest dot. */
static int64_t in_proportion(int64_t side, int64_t to, int64_t from)
{
    return MAX((side * to + from / 2) / from, 1);
}

/* With only a width or only a height, the picture keeps its shape. */
static void resize(struct call *options, struct picture *picture)
{
    int64_t width = take_between(options, "width", 1, PICTURE_SIDE_LIMIT, 0);
    int64_t height = take_between(options, "height", 1, PICTURE_SIDE_LIMIT, 0);
    if (width == 0 && height == 0)
        return;
    width = width ? width : in_proportion(picture->width, height, picture->height);
    height = height ? height : in_proportion(picture->height, width, picture->width);
    if (MAX(width, height) > PICTURE_SIDE_LIMIT || width * height > PICTURE_PIXEL_LIMIT)
        refuse(options, NULL, "%lld×%lld is too large for a picture", (long long)width,
               (long long)height);
    else
        picture_resize(picture, (int)width, (int)height);
}

static bool read_picture(struct call *options, const struct node *node, struct picture *picture)
{
    const char *path = declared_file(options->compiler, node);
    struct buffer file = {0};
    struct error error;
    bool ok = path && file_read(path, FILE_SIZE_LIMIT, &file, &error);
    if (ok && !picture_decode(buffer_bytes(&file), picture, &error)) {
        error_prefix(&error, path);
        ok = false;
    }
    if (path && !ok)
        report_failure(options->compiler, node->left->location, &error);
    buffer_free(&file);
    return ok;
}

static void warn_if_blank(struct call *options, const struct item *item)
{
    const struct bitmap *dots = &item->dots;
    if (memchr(dots->dots, 1, (size_t)dots->width * (size_t)dots->height))
        return;
    report_warning(options->compiler, WARNING_BLANK_PICTURE, options->location,
                   "'%s' has no lit dots", item->section.symbol.name);
    report_note(options->compiler, options->location,
                "only bright pixels light up: try 'invert: true' or a lower 'threshold'");
}

void store_dots(struct item *item, struct bitmap dots)
{
    struct section *section = &item->section;
    item->dots = dots;
    bitmap_pack_columns(&dots, &section->contents.data);
    section->symbol.width = dots.width;
    section->symbol.height = dots.height;
    section->symbol.size = (int32_t)section->contents.data.size;
}

static struct value load_image(struct compiler *compiler, const struct node *node)
{
    struct call options = bind_options(compiler, node, "image", image_options);
    struct item *item = new_item(compiler, node, SYMBOL_PICTURE);
    take_store(&options, item);
    const enum dither dither = (enum dither)take_word(&options, "dither", DITHER_NONE);
    const int threshold = take_between(&options, "threshold", 1, 255, 128);
    if (is_given(&options, "format"))
        refuse(&options, "format", "%s has only one format of picture", compiler->model->name);

    struct picture picture;
    if (!read_picture(&options, node, &picture))
        return ERROR_VALUE;
    crop(&options, &picture);
    resize(&options, &picture);
    if (take_flag(&options, "invert", false))
        picture_invert(&picture);
    store_dots(item, picture_to_bitmap(&picture, dither, threshold));
    picture_free(&picture);
    if (options.failed)
        return ERROR_VALUE;
    warn_if_blank(&options, item);
    return (struct value){VALUE_IMAGE, .item = item};
}

void declare_image(struct compiler *compiler, const struct node *node)
{
    declare(compiler, node, load_image(compiler, node));
}
