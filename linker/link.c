/* Runs the linker's stages, and gathers the image. */
#include "linker/linker.h"

#include "linker/leftovers.h"

#include <stdlib.h>

struct input_section *object_inputs(const struct linker *linker, size_t object_index)
{
    size_t first = 0;
    for (size_t i = 0; i < object_index; i++)
        first += linker->objects[i].sections.count;
    return linker->inputs.items ? linker->inputs.items + first : NULL;
}

int32_t final_address(const struct input_section *input)
{
    return input->address |
           (input->section->flags & SECTION_PROGRAM_MACRO ? PROGRAM_MACRO_FLAG : 0);
}

static void check_models(struct linker *linker)
{
    for (size_t i = 1; i < linker->object_count; i++) {
        if (models_equal(&linker->objects[i].model, linker->model))
            continue;
        struct buffer message = {0};
        buffer_printf(&message, "input %zu is for ", i + 1);
        model_describe(&linker->objects[i].model, &message);
        buffer_printf(&message, ", but the first is for ");
        model_describe(linker->model, &message);
        diagnose(linker->diagnostics, SEVERITY_ERROR, NOWHERE, "%s", buffer_string(&message));
        buffer_free(&message);
    }
}

static void check_layout(struct linker *linker)
{
    const struct image *old = linker->options->layout;
    if (old && !models_same_hardware(&old->model, linker->model))
        diagnose(linker->diagnostics, SEVERITY_ERROR, NOWHERE,
                 "the image of --keep-layout is for %s, not %s", old->model.name,
                 linker->model->name);
}

static void collect_inputs(struct linker *linker)
{
    for (size_t i = 0; i < linker->object_count; i++) {
        FOR_EACH (struct section, section, &linker->objects[i].sections)
            APPEND(&linker->inputs, (struct input_section){.section = section});
    }
    for (size_t i = 0; i < linker->object_count; i++) {
        struct input_section *siblings = object_inputs(linker, i);
        for (size_t j = 0; j < linker->objects[i].sections.count; j++)
            siblings[j].siblings = siblings;
    }
}

/* The value of each memory switch, and where it was asked for; NULL if it was not. */
struct switch_table {
    int32_t values[SWITCH_LIMIT];
    const struct origin *origins[SWITCH_LIMIT];
};

static void request_switch(struct linker *linker, struct switch_table *table,
                           struct memory_switch request, const struct origin *origin)
{
    const struct origin *earlier = table->origins[request.number];
    if (earlier && table->values[request.number] != request.value) {
        const struct setting *setting = model_setting(linker->model, request.number);
        report_at(linker, SEVERITY_ERROR, origin, "memory switch %d (%s) is given two values",
                  request.number, setting ? setting->name : "reserved");
        report_at(linker, SEVERITY_NOTE, earlier, "the other is given here");
    }
    table->values[request.number] = request.value;
    table->origins[request.number] = origin;
}

static void add_switches(struct linker *linker, struct image *image)
{
    struct switch_table table = {0};
    for (size_t i = 0; i < linker->object_count; i++) {
        FOR_EACH (const struct switch_request, request, &linker->objects[i].switches)
            request_switch(linker, &table, request->memory_switch, &request->origin);
    }
    FOR_EACH (const struct input_section, input, &linker->inputs) {
        if (input->kept && (input->section->flags & SECTION_AUTOSTART))
            request_switch(linker, &table,
                           (struct memory_switch){SWITCH_AUTOSTART, final_address(input)},
                           &input->section->origin);
    }

    /* An autostart left by an earlier image would run whichever macro takes its slot: clear it. */
    const bool replaces_macros =
        image->macros.count > 0 && macro_slot(LAST(&image->macros)) != RAM_MACRO;
    for (int32_t number = 0; number < SWITCH_LIMIT; number++) {
        if (table.origins[number] || (number == SWITCH_AUTOSTART && replaces_macros))
            APPEND(&image->switches, (struct memory_switch){number, table.values[number]});
    }
}

static void add_macros(struct linker *linker, struct image *image)
{
    for (int slot = RAM_MACRO; slot <= MACRO_SLOT_LIMIT; slot++) {
        FOR_EACH (const struct input_section, input, &linker->inputs) {
            const struct section *section = input->section;
            if (!input->kept || section->symbol.kind != SYMBOL_MACRO || input->address != slot)
                continue;
            struct macro macro = {final_address(input), section->interval, section->idle};
            relocate(linker, &section->contents, input->siblings, &macro.data, NULL);
            APPEND(&image->macros, macro);
        }
    }
}

static void add_named_bytes(struct linker *linker, struct image *image)
{
    FOR_EACH (const struct input_section, input, &linker->inputs) {
        const enum symbol_kind kind = input->section->symbol.kind;
        if (!input->kept || (kind != SYMBOL_STREAM && kind != SYMBOL_SETUP))
            continue;
        struct named_bytes item = {copy_string(input->section->symbol.name)};
        relocate(linker, &input->section->contents, input->siblings, &item.data, &item.pauses);
        if (kind == SYMBOL_STREAM)
            APPEND(&image->streams, item);
        else
            APPEND(&image->setups, item);
    }
}

static void add_constants(const struct linker *linker, struct image *image)
{
    for (size_t i = 0; i < linker->object_count; i++) {
        FOR_EACH (const struct constant, each, &linker->objects[i].constants)
            APPEND(&image->constants, (struct constant){copy_string(each->name), each->value});
    }
}

static void add_programs(struct linker *linker, struct image *image)
{
    FOR_EACH (const struct input_section, input, &linker->inputs) {
        const struct section *section = input->section;
        if (!input->kept || section->symbol.kind != SYMBOL_PROGRAM)
            continue;
        struct program program = {
            .name = copy_string(section->symbol.name),
            .notes = program_notes_copy(&section->notes),
            .is_started = input->is_started,
        };
        relocate(linker, &section->contents, input->siblings, &program.code, NULL);
        APPEND(&image->programs, program);
    }
}

static void check_autostart(struct linker *linker, const struct input_section *macro)
{
    FOR_EACH (const struct relocation, relocation, &macro->section->contents.relocations) {
        const struct symbol *symbol =
            &macro->siblings[relocation->section].definition->section->symbol;
        if (symbol->memory == MEMORY_RAM) {
            report_at(linker, SEVERITY_ERROR, &macro->section->origin,
                      "'%s' starts at power-on, when '%s' is no longer in RAM",
                      macro->section->symbol.name, symbol->name);
            return;
        }
    }
}

static void add_symbols(const struct linker *linker, struct image *image)
{
    FOR_EACH (const struct input_section, input, &linker->inputs) {
        if (!input->kept)
            continue;
        struct symbol symbol = input->section->symbol;
        symbol.name = copy_string(symbol.name);
        symbol.address = final_address(input);
        symbol.is_local = input->section->flags & SECTION_LOCAL;
        APPEND(&image->symbols, symbol);
    }
}

/* True if a program is started that was compiled without the power-on macro in sight. One that was
 * compiled with it undoes the macro by itself, and so lets it run until the program first sends. */
static bool program_relies_on_live_stream(const struct linker *linker)
{
    const struct input_section *program = NULL;
    const struct input_section *macro = NULL;
    FOR_EACH (const struct input_section, input, &linker->inputs) {
        if (input->kept && input->is_started && input->section->symbol.kind == SYMBOL_PROGRAM)
            program = input;
        if (input->section->flags & SECTION_AUTOSTART)
            macro = input;
    }
    return program && !(macro && macro->siblings == program->siblings &&
                        (program->section->flags & SECTION_STARTED));
}

/* True if a source is exact, and no other has a part in the live stream. */
static bool is_live_stream_exact(const struct linker *linker)
{
    bool is_exact = false;
    for (size_t i = 0; i < linker->object_count; i++) {
        const struct object *object = &linker->objects[i];
        if (!object->is_exact && object->live.data.size > 0)
            return false;
        is_exact |= object->is_exact;
    }
    return is_exact;
}

static bool run_stages(struct linker *linker, struct image *image)
{
    const int errors = linker->diagnostics->errors;
    check_models(linker);
    check_layout(linker);
    collect_inputs(linker);
    resolve_symbols(linker);
    if (linker->diagnostics->errors > errors)
        return false;

    mark_used_sections(linker);
    FOR_EACH (const struct input_section, input, &linker->inputs) {
        if (input->section->flags & SECTION_AUTOSTART)
            check_autostart(linker, input);
    }
    for (enum memory memory = MEMORY_NONE + 1; memory < MEMORY_COUNT; memory++)
        place_memory(linker, memory, image);
    assign_slots(linker);
    if (linker->diagnostics->errors > errors)
        return false;

    add_macros(linker, image);
    add_named_bytes(linker, image);
    add_programs(linker, image);
    add_switches(linker, image);
    for (size_t i = 0; i < linker->object_count; i++)
        relocate(linker, &linker->objects[i].live, object_inputs(linker, i), &image->live,
                 &image->pauses);
    add_symbols(linker, image);
    add_constants(linker, image);
    check_macro_starts(linker, image);
    check_shared_settings(linker);
    check_erased_blobs(linker, image);
    check_power_on_macro_runs(linker, image);
    if (!is_live_stream_exact(linker)) {
        check_power_on_modes(linker, image);
        reload_ram_after_initialize(image);
        undo_macros_in_live_stream(image, program_relies_on_live_stream(linker));
    }

    struct error error;
    if (linker->diagnostics->errors == errors && !image_validate(image, &error))
        diagnose_error(linker->diagnostics, NOWHERE, &error);
    return linker->diagnostics->errors == errors;
}

bool link_objects(struct object *objects, size_t count, const struct link_options *options,
                  struct image *image, struct diagnostics *diagnostics)
{
    struct linker linker = {
        .model = &objects[0].model,
        .options = options,
        .objects = objects,
        .object_count = count,
        .diagnostics = diagnostics,
    };
    *image = (struct image){.model = objects[0].model};
    const bool ok = run_stages(&linker, image);
    free(linker.inputs.items);
    if (!ok)
        image_free(image);
    return ok;
}

static void ignore_diagnostic(void *context, const struct diagnostic *diagnostic)
{
}

bool object_fits(struct object *object)
{
    struct linker linker = {
        .model = &object->model,
        .options = &(struct link_options){0},
        .objects = object,
        .object_count = 1,
        .diagnostics = &(struct diagnostics){.handler = ignore_diagnostic},
    };
    collect_inputs(&linker);
    resolve_symbols(&linker);
    bool fits = linker.diagnostics->errors == 0;
    if (fits)
        mark_used_sections(&linker);
    for (enum memory memory = MEMORY_NONE + 1; fits && memory < MEMORY_COUNT; memory++)
        fits = memory_has_room(&linker, memory);
    free(linker.inputs.items);
    return fits;
}
