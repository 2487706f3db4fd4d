/* No specification says whether initializing a module keeps its RAM macro and its RAM pictures. The
 * plan sends those before the live stream, so a live stream that initializes sends them again. */
#include "linker/linker.h"

#include "lib/image/plan.h"
#include "lib/target/decode.h"

#include <stdlib.h>

static enum operation operation_at(const struct model *model, struct bytes stream, size_t *size)
{
    const struct decoded decoded = decode(&(struct context){.model = model}, stream);
    *size = decoded.size;
    return decoded.kind == DECODED_COMMAND ? decoded.command->operation : OP_NONE;
}

/* Appends the commands that load the RAM, which are the plan of an image with nothing else. */
static void put_ram_contents(const struct image *image, struct buffer *out)
{
    struct image ram = {image->model};
    FOR_EACH (const struct block, block, &image->blocks) {
        if (block->memory == MEMORY_RAM)
            APPEND(&ram.blocks, *block);
    }
    if (image->macros.count > 0 && macro_slot(image->macros.items) == RAM_MACRO)
        APPEND(&ram.macros, *image->macros.items);
    struct plan plan;
    struct error ignored; /* image_validate reports it */
    if (plan_make(&ram, &plan, &ignored)) {
        plan_stream(&plan, out);
        plan_free(&plan);
    }
    free(ram.blocks.items);
    free(ram.macros.items);
}

/* A stream that writes the RAM by itself is left alone from there on. */
void reload_ram_after_initialize(struct image *image)
{
    struct buffer contents = {0};
    put_ram_contents(image, &contents);
    if (contents.size == 0)
        return;
    struct buffer live = {0};
    for (struct bytes rest = buffer_bytes(&image->live); rest.size > 0;) {
        size_t size;
        const enum operation operation = operation_at(&image->model, rest, &size);
        buffer_append(&live, bytes_slice(rest, 0, size));
        rest = bytes_from(rest, size);
        if (operation == OP_DEFINE_RAM_MACRO || operation == OP_STORE_RAM_PICTURES)
            contents.size = 0;
        if (operation == OP_INITIALIZE && (rest.size > 0 || image_started_program(image)))
            buffer_append(&live, buffer_bytes(&contents));
    }
    buffer_free(&contents);
    buffer_free(&image->live);
    image->live = live;
}
