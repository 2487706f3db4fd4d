/* Fills in the commands that refer to pictures, blobs and macros. */
#include "linker/linker.h"

#include "lib/target/decode.h"
#include "lib/target/encode.h"

#include <string.h>

static void fill_macro(const struct input_section *input, const struct relocation *relocation,
                       struct arguments *arguments)
{
    arguments->number = final_address(input);
    if (relocation->flags & RELOCATE_ATTRIBUTES) {
        arguments->interval = input->section->interval;
        arguments->idle = input->section->idle;
    }
}

/* An LC070 stores backgrounds and parts apart. Only the commands for a part take a position. */
static bool fill_slot(const struct region *region, const struct input_section *input,
                      struct decoded *decoded, struct error *error)
{
    const bool wants_part = command_parameter(decoded->command, "x") != NULL;
    decoded->arguments.number = input->address / region->block_size;
    return wants_part == (region->memory == MEMORY_PARTS) ||
           fail(error, STATUS_BAD_INPUT, "its 'extern' needs 'store: %s'",
                wants_part ? "background" : "part");
}

static bool fill_memory(const struct model *model, const struct input_section *input,
                        const struct relocation *relocation, struct decoded *decoded,
                        struct error *error)
{
    const struct symbol *symbol = &input->section->symbol;
    const struct region *region = model_region(model, symbol->memory, input->address, 1);
    if (region->packing == PACK_IN_SLOTS)
        return fill_slot(region, input, decoded, error);

    struct arguments *arguments = &decoded->arguments;
    arguments->address = input->address + relocation->addend;
    if (input->section->flags & SECTION_IN_FROM1)
        arguments->memory = CODE_FROM;
    else if (command_parameter(decoded->command, "memory"))
        arguments->memory = model_memory_code(model, symbol->memory, &arguments->address);
    else if (symbol->memory != MEMORY_FROM && command_parameter(decoded->command, "address"))
        return fail(error, STATUS_BAD_INPUT, "'%s' cannot reach %s", decoded->command->name,
                    memory_name(symbol->memory));

    if (relocation->flags & RELOCATE_ATTRIBUTES) {
        const enum operation operation =
            symbol_fill_arguments(symbol, model, decoded->command->operation, arguments);
        if (operation != decoded->command->operation)
            decoded->command = model_command(model, operation);
    }
    if (decoded->command && decoded->command->operation == OP_STORED_PACKAGE &&
        symbol_is_packaged(symbol) && !input->has_own_index)
        package_fill_arguments(arguments);
    /* No command has such a size. This says why better than the encoder does. */
    return arguments->size <= GENERAL_FROM_AREA_SIZE ||
           check_general_areas(decoded->command, arguments, error);
}

/* Only a read can refer to a blob, so the worst that can happen is that no reply comes. */
static void warn_across_areas(const struct linker *linker, const struct input_section *input,
                              struct bytes bytes)
{
    const struct decoded decoded = decode(&(struct context){.model = linker->model}, bytes);
    struct error error;
    if (check_general_areas(decoded.command, &decoded.arguments, &error))
        return;
    report_at(linker, SEVERITY_WARNING, &input->section->origin,
              "a module may ignore a read of '%s': %s", input->section->symbol.name, error.message);
    report_at(linker, SEVERITY_NOTE, &input->section->origin, "%s", error.note);
}

/* Rewrites the command at `at`, where `size` bytes are left. If it becomes shorter, the rest is
 * filled with 00h, which a module ignores. */
static bool apply(const struct model *model, const struct relocation *relocation,
                  const struct input_section *input, uint8_t *at, size_t size, struct error *error)
{
    const struct context context = {.model = model};
    const struct symbol *symbol = &input->section->symbol;
    struct decoded decoded = decode(&context, (struct bytes){at, size});
    if (decoded.kind == DECODED_COMMAND && symbol->kind == SYMBOL_PROGRAM) {
        /* `run` of an extern program compiles as if for a Program Macro, but the host runs this. */
        memset(at, 0x00, decoded.size);
        return input->is_started ||
               fail(error, STATUS_BAD_INPUT,
                    "only a top-level 'run' starts a program that the host runs");
    }
    if (decoded.kind != DECODED_COMMAND ||
        (symbol->kind != SYMBOL_MACRO && !symbol_kind_is_in_memory(symbol->kind)))
        return fail(error, STATUS_BAD_INPUT, "the reference to it is damaged");
    if (relocation->addend >= symbol->size)
        return fail(error, STATUS_BAD_INPUT, "it has only %d bytes", symbol->size);

    if (symbol->kind == SYMBOL_MACRO)
        fill_macro(input, relocation, &decoded.arguments);
    else if (!fill_memory(model, input, relocation, &decoded, error))
        return false;

    struct buffer command = {0};
    const bool ok = encode_command(&command, &context, decoded.command, &decoded.arguments, error);
    if (ok) {
        memset(at, 0x00, decoded.size);
        memcpy(at, command.data, MIN(command.size, decoded.size));
    }
    buffer_free(&command);
    return ok;
}

void relocate(struct linker *linker, const struct contents *contents,
              const struct input_section *inputs, struct buffer *out, struct pauses *pauses)
{
    const size_t start = out->size;
    buffer_append(out, buffer_bytes(&contents->data));
    if (pauses)
        pauses_append(pauses, &contents->pauses, start);

    FOR_EACH (const struct relocation, relocation, &contents->relocations) {
        const struct input_section *input = &inputs[relocation->section];
        const size_t offset = start + (size_t)relocation->offset;
        struct error error;
        if (!apply(linker->model, relocation, input->definition, out->data + offset,
                   out->size - offset, &error))
            report_at(linker, SEVERITY_ERROR, &input->section->origin, "cannot use '%s': %s",
                      input->section->symbol.name, error.message);
        else if (input->definition->section->symbol.memory == MEMORY_GENERAL_FROM)
            warn_across_areas(linker, input, bytes_from(buffer_bytes(out), offset));
    }
}
