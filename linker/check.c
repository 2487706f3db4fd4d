/* Finds what is wrong only once the objects are put together. */
#include "linker/leftovers.h"
#include "linker/linker.h"

#include "lib/target/decode.h"

#include <stdlib.h>

/* Returns the macro that has a part of itself in the slot, or NULL. */
static const struct input_section *macro_in(const struct linker *linker, int slot)
{
    FOR_EACH (const struct input_section, input, &linker->inputs) {
        const struct symbol *symbol = &input->section->symbol;
        if (!input->kept || symbol->kind != SYMBOL_MACRO)
            continue;
        const int span = model_macro_span(linker->model, (size_t)symbol->size);
        if (slot == input->address ||
            (input->address != RAM_MACRO && slot > input->address && slot < input->address + span))
            return input;
    }
    return NULL;
}

/* A slot that the image leaves empty may hold a macro from an earlier one, so that is no error. */
static void check_start(struct linker *linker, const struct origin *origin, const char *starter,
                        int32_t number, int slot)
{
    const struct input_section *macro = macro_in(linker, slot);
    if (!macro || final_address(macro) == (slot | (number & PROGRAM_MACRO_FLAG)))
        return;
    const struct section *section = macro->section;
    const char *how = macro->address != slot          ? "from its middle"
                      : (number & PROGRAM_MACRO_FLAG) ? "as a Program Macro, which it is not"
                                                      : "as commands, but it is a Program Macro";
    report_at(linker, SEVERITY_ERROR, origin ? origin : &section->origin,
              "%s 0x%02X would run '%s' %s", starter, (unsigned)number, section->symbol.name, how);
    report_at(linker, SEVERITY_NOTE, &section->origin, "its number is 0x%02X; %s needs none",
              (unsigned)final_address(macro), origin ? "'autostart: true'" : "'run'");
}

void check_macro_starts(struct linker *linker, const struct image *image)
{
    for (size_t i = 0; i < linker->object_count; i++) {
        FOR_EACH (const struct switch_request, request, &linker->objects[i].switches) {
            const struct memory_switch asked = request->memory_switch;
            for (int slot = 1; slot <= linker->model->macro_slots; slot++) {
                if (asked.number == SWITCH_AUTOSTART && autostart_chooses(asked.value, slot))
                    check_start(linker, &request->origin, "autostart", asked.value, slot);
            }
        }
    }
    for (struct bytes rest = buffer_bytes(&image->live); rest.size > 0 && image->macros.count;) {
        const struct decoded decoded = decode(&(struct context){.model = linker->model}, rest);
        const int32_t number = decoded.arguments.number;
        const enum operation operation =
            decoded.kind == DECODED_COMMAND ? decoded.command->operation : OP_NONE;
        if (operation == OP_STORE_MACRO || operation == OP_DEFINE_RAM_MACRO)
            return; /* from here on the slots are not as the linker has filled them */
        if (operation == OP_RUN_MACRO)
            check_start(linker, NULL, "run_macro", number, number & ~PROGRAM_MACRO_FLAG);
        rest = bytes_from(rest, decoded.size);
    }
}

static bool is_run(const struct linker *linker, const struct image *image,
                   const struct input_section *macro)
{
    FOR_EACH (const struct input_section, input, &linker->inputs) {
        if (input != macro && input->definition == macro)
            return true;
    }
    for (struct bytes rest = buffer_bytes(&image->live); rest.size > 0;) {
        const struct decoded decoded = decode(&(struct context){.model = linker->model}, rest);
        if (decoded.kind == DECODED_COMMAND && decoded.command->operation == OP_RUN_MACRO &&
            decoded.arguments.number == macro->address)
            return true;
        rest = bytes_from(rest, decoded.size);
    }
    return false;
}

void check_power_on_macro_runs(struct linker *linker, const struct image *image)
{
    FOR_EACH (const struct input_section, input, &linker->inputs) {
        const struct section *section = input->section;
        if (!input->kept || !(section->flags & SECTION_RESETS_MODES) ||
            !is_run(linker, image, input))
            continue;
        report_at(linker, SEVERITY_WARNING, &section->origin,
                  "other code runs '%s', which goes back to the power-on modes after each pass",
                  section->symbol.name);
        report_at(linker, SEVERITY_NOTE, &section->origin,
                  "start it by setting the modes and the window that it relies on");
    }
}

void check_power_on_modes(struct linker *linker, const struct image *image)
{
    const struct memory_switch *autostart = image_switch(image, SWITCH_AUTOSTART);
    const struct conditions power_on = conditions_at_power_on(image);
    const struct bytes live = buffer_bytes(&image->live);
    const bool has_program = image_started_program(image);
    FOR_EACH (const struct macro, macro, &image->macros) {
        if (!autostart || macro->number & PROGRAM_MACRO_FLAG ||
            !autostart_chooses(autostart->value, macro->number))
            continue;
        const enum operation mode = mode_set_for_others(
            linker->model, &power_on, buffer_bytes(&macro->data), has_program ? NULL : &live);
        if (mode == OP_NONE)
            continue;
        const struct section *section = macro_in(linker, macro->number)->section;
        const char *name = model_command(linker->model, mode)->name;
        report_at(linker, SEVERITY_WARNING, &section->origin,
                  "'%s' sets '%s' without using it, and the %s puts that mode back",
                  section->symbol.name, name, has_program ? "program" : "live stream");
        report_at(linker, SEVERITY_NOTE, &section->origin,
                  "a module may end a macro before it gets there: set the mode where it is used");
    }
}

static bool has_commands(const struct object *object)
{
    FOR_EACH (const struct section, section, &object->sections) {
        if ((section->symbol.kind == SYMBOL_MACRO || section->symbol.kind == SYMBOL_PROGRAM) &&
            !(section->flags & (SECTION_EXTERN | SECTION_PROGRAM_MACRO)))
            return true;
    }
    return object->live.data.size > 0;
}

static bool sets_switch(const struct object *object, int32_t number)
{
    FOR_EACH (const struct switch_request, request, &object->switches) {
        if (request->memory_switch.number == number)
            return true;
    }
    return false;
}

/* Returns the index of an object that has commands and lacks the setting, or `object_count`. */
static size_t find_unaware(const struct linker *linker, int32_t number)
{
    size_t i = 0;
    while (i < linker->object_count &&
           (sets_switch(&linker->objects[i], number) || !has_commands(&linker->objects[i])))
        i++;
    return i;
}

void check_shared_settings(struct linker *linker)
{
    bool is_reported[SWITCH_LIMIT] = {0};
    for (size_t i = 0; i < linker->object_count; i++) {
        FOR_EACH (const struct switch_request, request, &linker->objects[i].switches) {
            const int32_t number = request->memory_switch.number;
            const size_t unaware = find_unaware(linker, number);
            if (unaware == linker->object_count || is_reported[number] ||
                mode_changed_by(linker->model, request->memory_switch) == OP_NONE)
                continue;
            is_reported[number] = true;
            report_at(linker, SEVERITY_WARNING, &request->origin,
                      "input %zu was compiled without the setting '%s', so it takes that mode to "
                      "be the factory's",
                      unaware + 1, model_setting(linker->model, number)->name);
            report_at(linker, SEVERITY_NOTE, &request->origin,
                      "put the settings in a file that every source includes");
        }
    }
}

static bool check_area(const struct command *command, int32_t memory, int32_t address, int32_t size,
                       struct error *error)
{
    if (memory != CODE_GENERAL_FROM ||
        address % GENERAL_FROM_AREA_SIZE + size <= GENERAL_FROM_AREA_SIZE)
        return true;
    error_set(error, STATUS_BAD_INPUT,
              "this '%s' of %d bytes at 0x%X runs past the end of a 4 KB area of general FROM",
              command->name, size, (unsigned)address);
    return fail_note(error, "split it at 0x%X",
                     (unsigned)(address | (GENERAL_FROM_AREA_SIZE - 1)) + 1);
}

bool check_general_areas(const struct command *command, const struct arguments *arguments,
                         struct error *error)
{
    const enum operation operation = command ? command->operation : OP_NONE;
    if (operation != OP_READ_MEMORY && operation != OP_STORE_MEMORY && operation != OP_COPY_MEMORY)
        return true;
    return check_area(command, arguments->memory, arguments->address, arguments->size, error) &&
           check_area(command, arguments->source_memory, arguments->source_address, arguments->size,
                      error);
}

/* A write that covers all that the area holds of the blob is taken to replace that on purpose. */
static bool erases_part_of(const struct input_section *blob, const struct arguments *write)
{
    const int32_t area = write->address - write->address % GENERAL_FROM_AREA_SIZE;
    const int32_t end = blob->address + blob->section->symbol.size;
    return blob->address < area + GENERAL_FROM_AREA_SIZE && end > area &&
           (MAX(blob->address, area) < write->address ||
            MIN(end, area + GENERAL_FROM_AREA_SIZE) > write->address + write->size);
}

static bool warn_of_erasure(struct linker *linker, const struct input_section *blob,
                            const struct decoded *decoded)
{
    const enum operation operation =
        decoded->kind == DECODED_COMMAND ? decoded->command->operation : OP_NONE;
    if ((operation != OP_STORE_MEMORY && operation != OP_COPY_MEMORY) ||
        decoded->arguments.memory != CODE_GENERAL_FROM ||
        !erases_part_of(blob, &decoded->arguments))
        return false;
    const struct section *section = blob->section;
    report_at(linker, SEVERITY_WARNING, &section->origin,
              "the live stream's '%s' at 0x%X erases its 4 KB area, where '%s' is stored",
              decoded->command->name, (unsigned)decoded->arguments.address, section->symbol.name);
    report_at(linker, SEVERITY_NOTE, &section->origin,
              "write to another area, or give the blob an 'address' in one");
    return true;
}

void check_erased_blobs(struct linker *linker, const struct image *image)
{
    FOR_EACH (const struct input_section, input, &linker->inputs) {
        if (!input->kept || input->section->symbol.memory != MEMORY_GENERAL_FROM)
            continue;
        for (struct bytes rest = buffer_bytes(&image->live); rest.size > 0;) {
            const struct decoded decoded = decode(&(struct context){.model = linker->model}, rest);
            if (warn_of_erasure(linker, input, &decoded))
                break;
            rest = bytes_from(rest, decoded.size);
        }
    }
}
