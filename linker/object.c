/* Writes and reads the .vfo file of vfd-object(5). */
#include "linker/object.h"

#include "lib/support/file.h"

#include <stdlib.h>

const struct file_format object_format = {"\x1B\x89VFDOBJ", "object", 2};

void contents_free(struct contents *contents)
{
    buffer_free(&contents->data);
    free(contents->relocations.items);
    free(contents->pauses.items);
    *contents = (struct contents){0};
}

void section_free(struct section *section)
{
    free(section->symbol.name);
    free(section->origin.text);
    contents_free(&section->contents);
    program_notes_free(&section->notes);
}

void object_free(struct object *object)
{
    FOR_EACH (struct section, section, &object->sections)
        section_free(section);
    FOR_EACH (struct switch_request, request, &object->switches)
        free(request->origin.text);
    free(object->sections.items);
    free(object->switches.items);
    constants_free(&object->constants);
    contents_free(&object->live);
    *object = (struct object){0};
}

static void write_contents(const struct contents *contents, struct buffer *out)
{
    record_put_bytes(out, buffer_bytes(&contents->data));
    pauses_write(&contents->pauses, out);
    FOR_EACH (const struct relocation, relocation, &contents->relocations) {
        record_put_number(out, (uint32_t)relocation->offset);
        record_put_number(out, (uint32_t)relocation->section);
        record_put_number(out, (uint32_t)relocation->addend);
        record_put_number(out, (uint32_t)relocation->flags);
    }
}

/* The relocations take up the rest of the record. */
static void read_contents(struct record *record, struct contents *contents)
{
    buffer_append(&contents->data, record_bytes(record));
    pauses_read(record, contents->data.size, &contents->pauses);
    while (record->fields.rest.size > 0 && !record->fields.failed) {
        struct relocation relocation;
        relocation.offset = record_bounded(record, INT32_MAX);
        relocation.section = record_bounded(record, INT32_MAX);
        relocation.addend = record_bounded(record, INT32_MAX);
        relocation.flags = record_bounded(record, RELOCATION_FLAGS);
        APPEND(&contents->relocations, relocation);
    }
}

static void write_section(const struct section *section, struct buffer *out)
{
    const size_t record = record_begin(out, "SECT");
    symbol_write(&section->symbol, out);
    record_put_string(out, section->origin.text);
    record_put_number(out, (uint32_t)section->flags);
    record_put_number(out, (uint32_t)section->interval);
    record_put_number(out, (uint32_t)section->idle);
    if (section->symbol.kind == SYMBOL_PROGRAM)
        program_notes_write(&section->notes, out);
    write_contents(&section->contents, out);
    record_end(out, record);
}

static void read_section(struct record *record, struct object *object)
{
    struct section section = {.symbol = symbol_read(record)};
    section.origin.text = record_string(record);
    section.flags = record_bounded(record, SECTION_FLAGS);
    section.interval = record_bounded(record, UINT8_MAX);
    section.idle = record_bounded(record, UINT8_MAX);
    if (section.symbol.kind == SYMBOL_PROGRAM)
        program_notes_read(record, &section.notes);
    read_contents(record, &section.contents);
    APPEND(&object->sections, section);
}

static void write_switch(const struct switch_request *request, struct buffer *out)
{
    const size_t record = record_begin(out, "SWCH");
    record_put_number(out, (uint32_t)request->memory_switch.number);
    record_put_number(out, (uint32_t)request->memory_switch.value);
    record_put_string(out, request->origin.text);
    record_end(out, record);
}

static void read_switch(struct record *record, struct object *object)
{
    struct switch_request request = {0};
    request.memory_switch.number = record_bounded(record, UINT8_MAX);
    request.memory_switch.value = record_bounded(record, UINT8_MAX);
    request.origin.text = record_string(record);
    record->fields.failed |= request.memory_switch.number >= object->model.family->switch_count;
    APPEND(&object->switches, request);
}

static void write_constant(const struct constant *constant, struct buffer *out)
{
    const size_t record = record_begin(out, "CNST");
    record_put_string(out, constant->name);
    record_put_number(out, (uint32_t)constant->value);
    record_end(out, record);
}

static void read_constant(struct record *record, struct object *object)
{
    struct constant constant = {record_string(record)};
    constant.value = (int32_t)record_number(record);
    APPEND(&object->constants, constant);
}

void object_write(const struct object *object, struct buffer *out)
{
    container_begin(out, &object_format);
    model_record_write(&object->model, out);
    FOR_EACH (const struct section, section, &object->sections)
        write_section(section, out);
    FOR_EACH (const struct switch_request, request, &object->switches)
        write_switch(request, out);
    FOR_EACH (const struct constant, constant, &object->constants)
        write_constant(constant, out);
    if (object->is_exact)
        record_end(out, record_begin(out, "EXCT"));

    const size_t record = record_begin(out, "LIVE");
    write_contents(&object->live, out);
    record_end(out, record);
    container_end(out);
}

static bool read_record(struct record *record, struct object *object, struct error *error)
{
    if (record_is(record, "SECT"))
        read_section(record, object);
    else if (record_is(record, "SWCH"))
        read_switch(record, object);
    else if (record_is(record, "CNST"))
        read_constant(record, object);
    else if (record_is(record, "EXCT"))
        object->is_exact = true;
    else if (record_is(record, "LIVE") && !object->live.data.data && object->live.pauses.count == 0)
        read_contents(record, &object->live);
    else
        return fail(error, STATUS_BAD_INPUT, "it has an unexpected record, %s", record->tag);
    return record_finish(record, error);
}

static bool validate_contents(const struct object *object, const struct contents *contents,
                              struct error *error)
{
    FOR_EACH (const struct relocation, relocation, &contents->relocations) {
        if ((size_t)relocation->offset >= contents->data.size ||
            (size_t)relocation->section >= object->sections.count)
            return fail(error, STATUS_BAD_INPUT, "a relocation points outside it");
    }
    return true;
}

static bool validate_section(const struct object *object, const struct section *section,
                             struct error *error)
{
    const struct symbol *symbol = &section->symbol;
    const bool is_extern = section->flags & SECTION_EXTERN;
    const bool in_memory = symbol_kind_is_in_memory(symbol->kind);
    if ((size_t)symbol->size != section->contents.data.size || is_extern != (symbol->size == 0) ||
        (!is_extern && in_memory != (symbol->memory != MEMORY_NONE)) ||
        (in_memory && section->contents.relocations.count > 0))
        return fail(error, STATUS_BAD_INPUT, "its section '%s' contradicts itself", symbol->name);
    return validate_contents(object, &section->contents, error);
}

bool object_read(struct bytes file, struct object *object, struct error *error)
{
    struct reader records;
    *object = (struct object){0};
    if (!container_open(file, &object_format, &records, error))
        return false;

    bool ok = model_record_read(&records, &object->model, error);
    for (struct record record; ok && container_next(&records, &record);)
        ok = read_record(&record, object, error);
    FOR_EACH (const struct section, section, &object->sections)
        ok = ok && validate_section(object, section, error);
    if (ok && validate_contents(object, &object->live, error))
        return true;

    error_prefix(error, "the object is not valid");
    object_free(object);
    return false;
}

bool object_load(const char *path, struct object *object, struct error *error)
{
    struct buffer file = {0};
    bool ok = file_read(path, FILE_SIZE_LIMIT, &file, error);
    if (ok && !object_read(buffer_bytes(&file), object, error)) {
        error_prefix(error, input_name(path));
        if (!container_is(buffer_bytes(&file), &object_format))
            error_note(error, "'vfdc -c' makes an object from a source");
        ok = false;
    }
    buffer_free(&file);
    return ok;
}
