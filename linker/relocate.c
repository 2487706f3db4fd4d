/* Fills in the commands that refer to pictures, blobs and macros. */
#include "linker/linker.h"

#include "lib/target/decode.h"
#include "lib/target/encode.h"

#include <string.h>

static void fill_macro(const struct part *part, const struct relocation *relocation,
                       struct arguments *arguments)
{
    arguments->number = part->address;
    if (relocation->flags & RELOCATE_ATTRIBUTES) {
        arguments->interval = part->section->interval;
        arguments->idle = part->section->idle;
    }
}

static void fill_picture_size(const struct model *model, const struct command *command,
                              const struct symbol *picture, struct arguments *arguments)
{
    const struct parameter *height = command_parameter(command, "height");
    const int32_t step = height ? MAX(height->scale, 1) : 1;
    arguments->width = MIN(picture->width, model->memory_width);
    arguments->height = MIN((picture->height + step - 1) / step * step, model->memory_height);
    arguments->stride = (picture->height + 7) / 8 * 8;
    /* For the rectangle that is erased under it. */
    arguments->x2 = MIN(arguments->x + picture->width, model->memory_width) - 1;
    arguments->y2 = MIN(arguments->y + picture->height, model->memory_height) - 1;
}

static void fill_memory(const struct model *model, const struct command *command,
                        const struct part *part, const struct relocation *relocation,
                        struct arguments *arguments)
{
    const struct symbol *symbol = &part->section->symbol;
    arguments->memory = symbol->memory == MEMORY_RAM ? CODE_RAM : CODE_FROM;
    arguments->address = part->address + relocation->addend;
    if (relocation->flags & RELOCATE_ATTRIBUTES)
        fill_picture_size(model, command, symbol, arguments);
}

/* `at` is the command and all that follows it. */
static bool apply(const struct model *model, const struct relocation *relocation,
                  const struct part *part, uint8_t *at, size_t size, struct error *error)
{
    const struct context context = {.model = model};
    struct decoded decoded = decode(&context, (struct bytes){at, size});
    if (decoded.kind != DECODED_COMMAND || relocation->addend >= part->section->symbol.size)
        return fail(error, STATUS_BAD_INPUT, "the reference to it is damaged");

    if (part->section->symbol.kind == SYMBOL_MACRO)
        fill_macro(part, relocation, &decoded.arguments);
    else
        fill_memory(model, decoded.command, part, relocation, &decoded.arguments);

    struct buffer command = {0};
    const bool ok = encode_command(&command, &context, decoded.command, &decoded.arguments, error);
    if (ok)
        memcpy(at, command.data, command.size);
    buffer_free(&command);
    return ok;
}

void relocate(struct linker *linker, const struct contents *contents, const struct part *parts,
              struct buffer *out)
{
    const size_t start = out->size;
    buffer_append(out, buffer_bytes(&contents->data));
    FOR_EACH (const struct relocation, relocation, &contents->relocations) {
        const struct part *part = &parts[relocation->section];
        const size_t offset = start + (size_t)relocation->offset;
        struct error error;
        if (!apply(linker->model, relocation, part->definition, out->data + offset,
                   out->size - offset, &error))
            report_at(linker, SEVERITY_ERROR, &part->section->origin, "cannot use '%s': %s",
                      part->section->symbol.name, error.message);
    }
}
