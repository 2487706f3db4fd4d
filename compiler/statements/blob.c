/* Statements that use a stored blob. */
#include "compiler/statements/statements.h"

static struct item *take_stored_blob(struct call *call)
{
    const struct value blob = take_value(call, "blob", VALUE_BLOB);
    if (blob.kind == VALUE_BLOB && blob.item->is_inline)
        refuse(call, "blob", "'%s' is not in general memory", blob.item->section.symbol.name);
    return call->out.failed ? NULL : blob.item;
}

int32_t any_blob_memory(const struct model *model)
{
    return model->family->has_from2 ? CODE_FROM2 : CODE_GENERAL_FROM;
}

/* Returns how many of `size` bytes one command can read. A GU-3900B reads within one area of its
 * general FROM, and the linker starts a blob that would cross an area at the start of one. */
static int32_t readable_size(const struct model *model, const struct section *blob, int32_t offset,
                             int32_t size)
{
    if (model->family->has_from2)
        return size;
    const int32_t start = blob->flags & SECTION_PINNED ? blob->symbol.address : 0;
    return MIN(size, GENERAL_FROM_AREA_SIZE - (start + offset) % GENERAL_FROM_AREA_SIZE);
}

static struct value run_read_blob(struct call *call)
{
    struct item *blob = take_stored_blob(call);
    if (!blob)
        return ERROR_VALUE;
    if (is_program(call->out.code))
        return refuse(call, NULL, "a program reads a blob with peek(blob, offset)");
    const int32_t known = blob->section.symbol.size;
    const int32_t size = known > 0 ? known : FROM2_BANK_SIZE - 1;
    const int32_t offset = take_between(call, "offset", 0, size - 1, 0);
    if (known == 0 && !is_given(call, "size"))
        return refuse(call, NULL, "the size of an extern blob is not known here: give 'size'");
    const struct model *model = call->out.model;
    const int32_t end = offset + take_between(call, "size", 1, size - offset, size - offset);
    for (int32_t at = offset, piece; at < end && !call->out.failed; at += piece) {
        piece = readable_size(model, &blob->section, at, end - at);
        emit_reference(&call->out, OP_READ_MEMORY,
                       (struct arguments){.memory = any_blob_memory(model), .size = piece},
                       (struct reference){blob, at});
    }
    return NOTHING;
}

static struct value run_outline_font_from(struct call *call)
{
    struct item *blob = take_stored_blob(call);
    if (blob && blob->section.symbol.memory == MEMORY_GENERAL_FROM)
        refuse(call, "blob", "a font file needs 'store: from2'");
    else if (blob)
        load_outline_file(&call->out, blob);
    return NOTHING;
}

const struct statement blob_statements[] = {
    {"read_blob", run_read_blob, SLOTS({"blob"}, {"offset", OPTIONAL}, {"size", OPTIONAL})},
    {"outline_font_from", run_outline_font_from, SLOTS({"blob"})},
    {0},
};
