/* Binds each extern to its definition, and works out which sections the image needs. */
#include "linker/linker.h"

#include "lib/support/map.h"
#include "lib/support/suggest.h"

#include <stdlib.h>

static bool is_public_definition(const struct input_section *input)
{
    return !(input->section->flags & (SECTION_EXTERN | SECTION_LOCAL));
}

/* True for two equal definitions, as when two sources include the same file of pictures. */
static bool is_duplicate(const struct section *a, const struct section *b)
{
    return (symbol_kind_is_in_memory(a->symbol.kind) || a->symbol.kind == SYMBOL_SETUP) &&
           a->symbol.kind == b->symbol.kind && ((a->flags ^ b->flags) & ~SECTION_ON_DEMAND) == 0 &&
           a->symbol.memory == b->symbol.memory && a->symbol.address == b->symbol.address &&
           a->symbol.width == b->symbol.width && a->symbol.height == b->symbol.height &&
           a->symbol.format == b->symbol.format &&
           bytes_equal(buffer_bytes(&a->contents.data), buffer_bytes(&b->contents.data));
}

static void define(struct linker *linker, struct map *names, struct input_section *input)
{
    const struct section *section = input->section;
    struct input_section *earlier = map_get(names, bytes_of_string(section->symbol.name));
    if (!earlier) {
        map_put(names, bytes_of_string(section->symbol.name), input);
    } else if (is_duplicate(earlier->section, section)) {
        input->definition = earlier;
    } else {
        report_at(linker, SEVERITY_ERROR, &section->origin, "'%s' is defined twice",
                  section->symbol.name);
        report_at(linker, SEVERITY_NOTE, &earlier->section->origin, "it is also defined here; %s",
                  section->symbol.kind == SYMBOL_SETUP
                      ? "a module has only one, so all that goes in it belongs in one source"
                      : "other sources can name it with 'extern'");
    }
}

static void report_undefined(struct linker *linker, const struct section *section)
{
    struct suggestion suggestion = {.typed = section->symbol.name};
    FOR_EACH (const struct input_section, input, &linker->inputs) {
        if (is_public_definition(input))
            suggest(&suggestion, input->section->symbol.name);
    }
    report_at(linker, SEVERITY_ERROR, &section->origin, "no object defines %s '%s'",
              symbol_kind_name(section->symbol.kind), section->symbol.name);
    if (suggestion.best)
        report_at(linker, SEVERITY_NOTE, &section->origin, "did you mean '%s'?", suggestion.best);
}

/* A vendor's Program Macro is stored as a macro, but a source declares it with `program`. */
static enum symbol_kind declared_kind(const struct section *section)
{
    return section->flags & SECTION_PROGRAM_MACRO ? SYMBOL_PROGRAM : section->symbol.kind;
}

static void bind(struct linker *linker, const struct map *names, struct input_section *input)
{
    const struct symbol *wanted = &input->section->symbol;
    struct input_section *definition = map_get(names, bytes_of_string(wanted->name));
    if (!definition) {
        report_undefined(linker, input->section);
        return;
    }

    const struct symbol *found = &definition->section->symbol;
    const enum symbol_kind kind = declared_kind(definition->section);
    if (kind != wanted->kind) {
        report_at(linker, SEVERITY_ERROR, &input->section->origin,
                  "'%s' is declared with 'extern %s', but defined with '%s'", wanted->name,
                  symbol_kind_name(wanted->kind), symbol_kind_name(kind));
    } else if (wanted->width > 0 &&
               (found->width != wanted->width || found->height != wanted->height)) {
        report_at(linker, SEVERITY_ERROR, &input->section->origin,
                  "'%s' is declared as %d×%d, but it is %d×%d", wanted->name, wanted->width,
                  wanted->height, found->width, found->height);
    } else {
        input->definition = definition;
        definition->is_started |= input->is_started;
        return;
    }
    report_at(linker, SEVERITY_NOTE, &definition->section->origin, "it is defined here");
}

void resolve_symbols(struct linker *linker)
{
    struct map names = {0};
    FOR_EACH (struct input_section, input, &linker->inputs) {
        input->definition = input;
        input->is_started = input->section->flags & SECTION_STARTED;
        if (is_public_definition(input))
            define(linker, &names, input);
    }
    FOR_EACH (struct input_section, input, &linker->inputs) {
        if (input->section->flags & SECTION_EXTERN)
            bind(linker, &names, input);
    }
    map_free(&names);
}

static void keep(struct input_section *input, struct input_list *worklist)
{
    if (!input->definition->kept)
        APPEND(worklist, input->definition);
    input->definition->kept = true;
}

static void keep_referenced(const struct contents *contents, struct input_section *inputs,
                            struct input_list *worklist)
{
    FOR_EACH (const struct relocation, relocation, &contents->relocations)
        keep(&inputs[relocation->section], worklist);
}

/* By default every public section stays, even if unreferenced: the host's firmware may use it. */
static bool is_root(const struct linker *linker, const struct input_section *input)
{
    return (input->section->flags & SECTION_AUTOSTART) || input->is_started ||
           input->section->symbol.kind == SYMBOL_SETUP ||
           (is_public_definition(input) && !(input->section->flags & SECTION_ON_DEMAND) &&
            !linker->options->drop_unused);
}

void mark_used_sections(struct linker *linker)
{
    struct input_list worklist = {0};
    for (size_t i = 0; i < linker->object_count; i++)
        keep_referenced(&linker->objects[i].live, object_inputs(linker, i), &worklist);
    FOR_EACH (struct input_section, input, &linker->inputs) {
        if (is_root(linker, input))
            keep(input, &worklist);
    }
    while (worklist.count > 0) {
        const struct input_section *input = worklist.items[--worklist.count];
        keep_referenced(&input->section->contents, input->siblings, &worklist);
    }
    free(worklist.items);
}
