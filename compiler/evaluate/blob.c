/* `blob`, and the other things that are stored as they are: bytes whose meaning is not ours. */
#include "compiler/evaluate/call.h"
#include "lib/support/file.h"
#include "lib/target/encode.h"

#include <stdlib.h>

enum blob_store { BLOB_GENERAL, BLOB_FROM2, BLOB_EXTENSION_FONT, BLOB_TOUCH_PACKAGE };

static const struct choice stores[] = {
    {"general", BLOB_GENERAL},
    {"from2", BLOB_FROM2},
    {"extension_font", BLOB_EXTENSION_FONT},
    {"touch_package", BLOB_TOUCH_PACKAGE},
    {0},
};

const struct slot blob_options[] = {
    {"store", BY_NAME, stores}, {"address", BY_NAME}, {"slot", BY_NAME}, {0}};

struct item *new_setup_item(struct compiler *compiler, struct location location, const char *name)
{
    struct item *item =
        new_item(compiler, &(struct node){.location = location, .name = name}, SYMBOL_SETUP);
    item->section.flags = 0;
    item->used = true;
    return item;
}

void add_setup_command(struct compiler *compiler, struct item *item, enum operation operation,
                       struct arguments arguments)
{
    struct section *section = &item->section;
    struct error error;
    if (!encode(&section->contents.data, compiler->model, operation, &arguments, &error))
        report_failure(compiler, section->origin.location, &error);
    section->symbol.size = (int32_t)section->contents.data.size;
}

void declare_comment(struct compiler *compiler, const struct node *node)
{
    const struct value text = evaluate(compiler, node->left);
    if (text.kind == VALUE_ERROR)
        return;
    if ((text.kind != VALUE_STRING && text.kind != VALUE_BYTES) || text.bytes.size > COMMENT_SIZE) {
        report_error(compiler, node->left->location, "the comment is a string of at most %d bytes",
                     COMMENT_SIZE);
        return;
    }
    struct buffer padded = buffer_copy(text.bytes);
    buffer_extend(&padded, COMMENT_SIZE - padded.size, 0);
    add_setup_command(compiler, new_setup_item(compiler, node->location, "comment"),
                      OP_STORE_COMMENT, (struct arguments){.data = buffer_bytes(&padded)});
    buffer_free(&padded);
}

/* One command stores all the glyphs, so it is made anew as each is declared. */
void add_glyph(struct call *options, struct item *glyph)
{
    struct compiler *compiler = options->compiler;
    struct buffer data = {0};
    int32_t count = 0;
    FOR_EACH (struct item *, each, &compiler->items) {
        if ((*each)->store == STORE_GLYPH) {
            buffer_append(&data, buffer_bytes(&(*each)->section.contents.data));
            count++;
        }
    }

    glyph->section.symbol.address = FIRST_GLYPH_CODE + count - 1;
    if (count > GLYPH_LIMIT) {
        refuse(options, NULL, "%s holds only %d coloured characters", compiler->model->name,
               GLYPH_LIMIT);
    } else {
        if (!compiler->glyphs)
            compiler->glyphs = new_setup_item(compiler, options->location, "coloured characters");
        compiler->glyphs->section.contents.data.size = 0;
        add_setup_command(compiler, compiler->glyphs, OP_STORE_GLYPHS,
                          (struct arguments){.count = count, .data = buffer_bytes(&data)});
    }
    buffer_free(&data);
}

static void store_opaque(struct call *options, enum blob_store store, struct bytes data)
{
    struct compiler *compiler = options->compiler;
    const bool is_font = store == BLOB_EXTENSION_FONT;
    const int32_t slot = take_between(options, "slot", 1, 4, 1);
    char *name = is_font ? copy_string("extension font") : format_string("touch package %d", slot);
    add_setup_command(compiler, new_setup_item(compiler, options->location, name),
                      is_font ? OP_STORE_EXTENSION_FONT : OP_STORE_TOUCH_PACKAGE,
                      (struct arguments){.number = slot, .data = data});
    free(name);
}

static struct value load_blob(struct compiler *compiler, const struct node *node)
{
    const struct model *model = compiler->model;
    struct call options = bind_options(compiler, node, "blob", blob_options);
    const enum blob_store store = (enum blob_store)take_word(&options, "store", BLOB_GENERAL);
    if (model_memory_size(model, MEMORY_GENERAL_FROM) == 0)
        return refuse(&options, NULL, "%s has no general-purpose memory for a blob", model->name);
    if (is_given(&options, "slot") && store != BLOB_TOUCH_PACKAGE)
        refuse(&options, "slot", "only a touch package has a slot");
    if (is_given(&options, "address") && store > BLOB_FROM2)
        refuse(&options, "address", "this has a place of its own, and no address");
    const char *path = declared_file(compiler, node);
    if (!path || options.failed)
        return ERROR_VALUE;

    struct item *item = new_item(compiler, node, SYMBOL_BLOB);
    struct buffer *data = &item->section.contents.data;
    struct error error;
    take_address(&options, item);
    if (!file_read(path, ASSET_SIZE_LIMIT, data, &error))
        return report_failure(compiler, node->left->location, &error);
    if (data->size == 0)
        return report_error(compiler, node->left->location, "'%s' is empty", path);
    add_asset_size(compiler, node->location, data->size);

    item->section.symbol.memory = store == BLOB_FROM2 ? MEMORY_FROM : MEMORY_GENERAL_FROM;
    item->section.symbol.size = (int32_t)data->size;
    if (store > BLOB_FROM2) {
        item->is_inline = item->used = true;
        store_opaque(&options, store, buffer_bytes(data));
    }
    return (struct value){VALUE_BLOB, .item = item};
}

void declare_blob(struct compiler *compiler, const struct node *node)
{
    declare(compiler, node, load_blob(compiler, node));
}
