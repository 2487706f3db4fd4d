/* `blob` and `setting comment`: bytes that are stored as they are. */
#include "compiler/evaluate/evaluator.h"
#include "lib/support/file.h"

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

void declare_comment(struct evaluator *evaluator, const struct node *node)
{
    const struct value text = evaluate(evaluator, node->left);
    if (text.kind == VALUE_ERROR)
        return;
    if ((text.kind != VALUE_STRING && text.kind != VALUE_BYTES) || text.bytes.size > COMMENT_SIZE) {
        report_error(evaluator->reporter, node->left->location,
                     "the comment is a string of at most %d bytes", COMMENT_SIZE);
        return;
    }
    struct buffer padded = buffer_copy(text.bytes);
    buffer_extend(&padded, COMMENT_SIZE - padded.size, 0);
    add_setup_command(evaluator->lowering,
                      new_setup_item(evaluator->lowering, node->location, "comment"),
                      OP_STORE_COMMENT, (struct arguments){.data = buffer_bytes(&padded)});
    buffer_free(&padded);
}

static void store_opaque(struct call *options, enum blob_store store, struct bytes data)
{
    struct evaluator *evaluator = options->evaluator;
    const bool is_font = store == BLOB_EXTENSION_FONT;
    const int32_t slot = take_between(options, "slot", 1, 4, 1);
    char *name = is_font ? copy_string("extension font") : format_string("touch package %d", slot);
    add_setup_command(evaluator->lowering,
                      new_setup_item(evaluator->lowering, options->out.location, name),
                      is_font ? OP_STORE_EXTENSION_FONT : OP_STORE_TOUCH_PACKAGE,
                      (struct arguments){.number = slot, .data = data});
    free(name);
}

struct value load_blob(struct evaluator *evaluator, const struct node *node)
{
    const struct model *model = evaluator->model;
    struct call options = bind_options(evaluator, node, "blob", blob_options);
    const enum blob_store store = (enum blob_store)take_word(&options, "store", BLOB_GENERAL);
    if (model_memory_size(model, MEMORY_GENERAL_FROM) == 0)
        return refuse(&options, NULL, "%s has no general-purpose memory for a blob", model->name);
    if ((store == BLOB_FROM2 && !model->family->has_from2) ||
        (store == BLOB_TOUCH_PACKAGE && !model->has_touch_panel))
        return refuse(&options, "store", "%s stores a blob as 'general' or 'extension_font'",
                      model->name);
    if (is_given(&options, "slot") && store != BLOB_TOUCH_PACKAGE)
        refuse(&options, "slot", "only a touch package has a slot");
    if (is_given(&options, "address") && store > BLOB_FROM2)
        refuse(&options, "address", "this has a place of its own, and no address");
    const char *path = declared_file(evaluator, node);
    if (!path || options.out.failed)
        return ERROR_VALUE;

    struct item *item = declare_item(evaluator, node, SYMBOL_BLOB);
    struct buffer *data = &item->section.contents.data;
    struct error error;
    take_address(&options, item);
    if (!file_read(path, ASSET_SIZE_LIMIT, data, &error))
        return reject_failure(evaluator, node->left->location, &error);
    if (data->size == 0)
        return reject(evaluator, node->left->location, "'%s' is empty", path);
    add_asset_size(evaluator->lowering, node->location, data->size);

    item->section.symbol.memory = store == BLOB_FROM2 ? MEMORY_FROM : MEMORY_GENERAL_FROM;
    item->section.symbol.size = (int32_t)data->size;
    if (store > BLOB_FROM2) {
        item->is_inline = item->used = true;
        store_opaque(&options, store, buffer_bytes(data));
    }
    return (struct value){VALUE_BLOB, .item = item};
}
