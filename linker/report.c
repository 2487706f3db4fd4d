/* The linker's messages. */
#include "linker/linker.h"

#include <stdlib.h>

void report_at(const struct linker *linker, enum severity severity, const struct origin *origin,
               const char *format, ...)
{
    struct buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&message, format, arguments);
    va_end(arguments);

    /* An object read from a file has no source to quote, so its origin replaces the tool's name. */
    const char *tool = linker->diagnostics->tool;
    if (!origin->location.source)
        linker->diagnostics->tool = origin->text;
    diagnose(linker->diagnostics, severity, origin->location, "%s", buffer_string(&message));
    linker->diagnostics->tool = tool;
    buffer_free(&message);
}

static int compare_sizes(const void *a, const void *b)
{
    const struct input_section *first = *(struct input_section *const *)a;
    const struct input_section *second = *(struct input_section *const *)b;
    if (first->section->symbol.size != second->section->symbol.size)
        return first->section->symbol.size > second->section->symbol.size ? -1 : 1;
    return (first > second) - (first < second);
}

void sort_largest_first(struct input_list *inputs)
{
    if (inputs->count > 1)
        qsort(inputs->items, inputs->count, sizeof(struct input_section *), compare_sizes);
}

void note_largest(struct linker *linker, struct input_list *inputs)
{
    enum { SHOWN = 5 };
    sort_largest_first(inputs);
    struct buffer list = {0};
    for (size_t i = 0; i < MIN(inputs->count, SHOWN); i++) {
        const struct symbol *symbol = &inputs->items[i]->section->symbol;
        buffer_printf(&list, "%s'%s' (%d bytes)", i > 0 ? ", " : "", symbol->name, symbol->size);
    }
    diagnose(linker->diagnostics, SEVERITY_NOTE, NOWHERE, "the largest: %s", buffer_string(&list));
    buffer_free(&list);
}
