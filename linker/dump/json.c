/* The listing as JSON, an entry to a line. vfddump(1) gives the fields. */
#include "lib/support/json.h"
#include "linker/dump/annotate.h"
#include "linker/dump/bytecode.h"
#include "linker/dump/timeline.h"
#include "linker/dump/unparse.h"

#include <ctype.h>
#include <stdlib.h>

/* Writes `text` as a string, and frees it. */
static void put_buffer(struct json *json, const char *key, struct buffer *text)
{
    json_bytes(json, key, buffer_bytes(text));
    buffer_free(text);
}

static void put_hex(struct json *json, struct bytes bytes)
{
    struct buffer text = {0};
    buffer_put_hex(&text, bytes);
    put_buffer(json, "bytes", &text);
}

/* Starts an object in an array, on a line of its own. */
static void begin_item(struct json *json, int depth)
{
    json_new_line(json, 2 * depth);
    json_begin_object(json, NULL);
}

/* Starts an array in the outermost object, on a line of its own. */
static void begin_list(struct json *json, const char *key)
{
    json_new_line(json, 1);
    json_begin_array(json, key);
}

static void put_argument(struct json *json, const struct model *model,
                         const struct parameter *parameter, int32_t value)
{
    const struct choice *choice = choice_of(parameter->choices, value);
    struct buffer text = {0};
    if (choice && isdigit((unsigned char)*choice->name)) {
        json_number(json, parameter->name, strtol(choice->name, NULL, 10));
    } else if (choice || unit_is_color(parameter->unit)) {
        unparse_value(model, parameter, value, &text);
        put_buffer(json, parameter->name, &text);
    } else if (parameter->unit == UNIT_FLAG) {
        json_bool(json, parameter->name, value);
    } else if (unit_microseconds(parameter->unit, model) > 0) {
        json_number(json, parameter->name, value_milliseconds(model, parameter, value));
    } else {
        json_number(json, parameter->name, value);
    }
}

static void put_arguments(struct json *json, const struct model *model,
                          const struct decoded *decoded)
{
    json_begin_object(json, "arguments");
    FOR_EACH_PARAMETER (parameter, decoded->command) {
        if (parameter_is_written(parameter))
            put_argument(json, model, parameter, parameter_get(parameter, &decoded->arguments));
    }
    json_end_object(json);
    if (decoded->command->payload)
        json_number(json, "data_size", (int64_t)decoded->arguments.data.size);
}

static void put_entry(struct json *json, const struct annotation *annotation,
                      const struct entry *entry)
{
    const struct decoded *decoded = &entry->decoded;
    json_number(json, "offset", (int64_t)entry->offset);
    json_string(json, "kind",
                entry->pause                         ? "pause"
                : decoded->kind == DECODED_COMMAND   ? "command"
                : decoded->kind == DECODED_CHARACTER ? "text"
                : decoded->kind == DECODED_PADDING   ? "padding"
                                                     : "invalid");
    put_hex(json, entry->bytes);
    if (entry->pause)
        json_number(json, "time", entry->pause->milliseconds);
    if (decoded->command)
        json_string(json, "command", decoded->command->name);
    if (decoded->command && decoded->kind == DECODED_COMMAND)
        put_arguments(json, &annotation->dump->model, decoded);
    if (annotation->has_text)
        json_bytes(json, "text", buffer_bytes(&annotation->text));
    if (annotation->symbols.count > 0) {
        json_begin_array(json, "symbols");
        FOR_EACH (const char *const, name, &annotation->symbols)
            json_string(json, NULL, *name);
        json_end_array(json);
    }
    if (annotation->body == BODY_PROGRAM)
        json_bool(json, "program_macro", true);
    if (entry->fault != FAULT_NONE) {
        json_string(json, "fault", fault_name(entry->fault));
        json_bytes(json, "reason", buffer_bytes(&annotation->reason));
    }
}

static void put_entries(struct json *json, struct annotation *annotation,
                        const struct segment *segment, struct walk walk, int depth)
{
    struct timeline timeline = timeline_start(annotation->dump, segment);
    json_begin_array(json, "entries");
    for (struct entry entry; walk_next(&walk, &entry);) {
        annotate(annotation, segment, &walk, &entry);
        begin_item(json, depth);
        put_entry(json, annotation, &entry);
        while (timeline_next_reply(&timeline, entry.offset))
            continue;
        if (timeline.time >= 0)
            json_number(json, "microseconds", timeline.time);
        if (annotation->body == BODY_COMMANDS)
            put_entries(json, annotation, segment, walk_into_macro(&walk, &entry), depth + 1);
        json_end_object(json);
    }
    json_end_array(json);
}

static void put_fragment(struct json *json, const char *key, const struct fragment *fragment)
{
    if (fragment->bytes.size == 0)
        return;
    json_begin_object(json, key);
    json_number(json, "offset", (int64_t)fragment->offset);
    put_hex(json, fragment->bytes);
    json_optional_string(json, "command", fragment->command);
    json_end_object(json);
}

static void put_instruction(struct json *json, struct annotation *annotation,
                            const struct segment *segment, const struct instruction *instruction)
{
    begin_item(json, 2);
    json_number(json, "offset", (int64_t)instruction->offset);
    put_hex(json, instruction->bytes);
    json_optional_string(json, "opcode", instruction->name);
    if (instruction->has_operand)
        json_number(json, "operand", instruction->operand);
    if (instruction->place) {
        json_optional_string(json, "origin", instruction->place->origin);
        json_optional_string(json, "detail", instruction->place->detail);
    }
    json_optional_string(json, "extern", instruction->variable);
    json_optional_string(json, "part_of", instruction->part_of);
    json_optional_string(json, "damage", instruction->damage);
    if (instruction->sends) {
        put_fragment(json, "continues", &instruction->continued);
        put_entries(json, annotation, segment, instruction->whole, 3);
        put_fragment(json, "begins", &instruction->begun);
    }
    json_end_object(json);
}

static void put_extern(struct json *json, const struct program_extern *variable)
{
    begin_item(json, 2);
    if (variable->kind == VFD_EXTERN_STRING) {
        char *text = program_initial_text(variable);
        json_string(json, "text", text);
        free(text);
    } else if (variable->kind == VFD_EXTERN_ARRAY) {
        json_begin_array(json, "values");
        for (uint32_t i = 0; i * sizeof(int32_t) < variable->initial.size; i++)
            json_number(json, NULL, program_initial_number(variable, i));
        json_end_array(json);
    } else {
        json_number(json, "value", program_initial_number(variable, 0));
    }
    if (variable->kind != VFD_EXTERN_NUMBER)
        json_number(json, "size", variable->size);
    json_string(json, "name", variable->name);
    json_end_object(json);
}

static void put_header(struct json *json, const struct bytecode *bytecode)
{
    const struct program_notes *notes = bytecode->segment->notes;
    json_number(json, "version", bytecode->code.version);
    json_number(json, "global_words", notes->memory_words);
    json_number(json, "stack_words", notes->stack_words);
    json_bool(json, "recurses", notes->recurses);
    json_number(json, "pool_size", bytecode->code.pool_size);
    json_begin_array(json, "externs");
    FOR_EACH (const struct program_extern, variable, &bytecode->externs)
        put_extern(json, variable);
    json_end_array(json);
}

static void put_program(struct json *json, struct annotation *annotation,
                        const struct segment *segment)
{
    struct bytecode bytecode = bytecode_open(&annotation->dump->model, segment);
    json_bool(json, "started", segment->is_started);
    if (bytecode.damage) {
        json_string(json, "damage", bytecode.damage);
        put_hex(json, buffer_bytes(&segment->data));
    } else {
        put_header(json, &bytecode);
        json_begin_array(json, "instructions");
        for (struct instruction instruction; bytecode_next(&bytecode, &instruction);)
            put_instruction(json, annotation, segment, &instruction);
        json_end_array(json);
    }
    bytecode_close(&bytecode);
}

static void put_symbols(struct json *json, const struct dump *dump)
{
    begin_list(json, "symbols");
    FOR_EACH (const struct dump_symbol, each, &dump->symbols) {
        const struct symbol *symbol = each->symbol;
        begin_item(json, 1);
        json_string(json, "kind", symbol_kind_name(symbol->kind));
        json_string(json, "name", symbol->name);
        if (each->flags & SECTION_EXTERN)
            json_bool(json, "extern", true);
        else
            json_number(json, "size", symbol->size);
        if (each->is_program_macro)
            json_bool(json, "program_macro", true);
        if (symbol->width > 0) {
            json_number(json, "width", symbol->width);
            json_number(json, "height", symbol->height);
        }
        json_optional_string(json, "format", symbol_format_name(symbol));
        if (symbol_kind_is_in_memory(symbol->kind))
            json_string(json, "memory", memory_name(symbol->memory));
        if (each->flags & SECTION_IN_FROM1)
            json_bool(json, "in_from1", true);
        if (each->is_placed)
            json_number(json, "address", symbol->address);
        json_end_object(json);
    }
    json_end_array(json);
}

static void put_switch(struct json *json, const struct memory_switch *memory_switch)
{
    begin_item(json, 1);
    json_number(json, "number", memory_switch->number);
    json_number(json, "value", memory_switch->value);
    json_end_object(json);
}

static void put_segments(struct json *json, const struct dump *dump)
{
    struct annotation annotation = {dump};
    begin_list(json, "parts");
    FOR_EACH (const struct segment, segment, &dump->segments) {
        begin_item(json, 1);
        json_string(json, "title", segment->title);
        json_number(json, "size", (int64_t)segment->data.size);
        if (segment->kind == SEGMENT_DATA)
            put_hex(json, buffer_bytes(&segment->data));
        else if (segment->kind == SEGMENT_PROGRAM)
            put_program(json, &annotation, segment);
        else
            put_entries(json, &annotation, segment, walk_segment(dump, segment), 2);
        json_end_object(json);
    }
    json_end_array(json);
    annotation_free(&annotation);
}

static void put_replies(struct json *json, const struct dump *dump)
{
    struct timeline timeline = timeline_start(dump, dump->segments.items);
    begin_list(json, "replies");
    for (const struct trace_entry *entry; (entry = timeline_next_reply(&timeline, SIZE_MAX));) {
        begin_item(json, 1);
        json_number(json, "offset", (int64_t)entry->offset);
        json_number(json, "microseconds", entry->time);
        put_hex(json, buffer_bytes(&entry->reply));
        json_end_object(json);
    }
    json_end_array(json);
}

void dump_json(const struct dump *dump, struct buffer *out)
{
    struct json json = {*out};
    struct buffer model = {0};
    model_describe(&dump->model, &model);
    json_begin_object(&json, NULL);
    json_string(&json, "kind", dump_kind_name(dump->kind));
    put_buffer(&json, "model", &model);
    json_string(&json, "family", dump->model.family->name);

    begin_list(&json, "warnings");
    FOR_EACH (char *const, warning, &dump->warnings) {
        json_new_line(&json, 2);
        json_string(&json, NULL, *warning);
    }
    json_end_array(&json);
    put_symbols(&json, dump);

    begin_list(&json, "switches");
    FOR_EACH (const struct switch_request, request, &dump->object.switches)
        put_switch(&json, &request->memory_switch);
    FOR_EACH (const struct memory_switch, memory_switch, &dump->image.switches)
        put_switch(&json, memory_switch);
    json_end_array(&json);

    put_segments(&json, dump);
    if (dump->kind == DUMP_TRACE)
        put_replies(&json, dump);
    json_end_object(&json);
    *out = json.text;
    buffer_put(out, '\n');
}
