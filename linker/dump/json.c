/* The listing as JSON, an entry to a line. vfddump(1) gives the fields. */
#include "linker/dump/annotate.h"
#include "linker/dump/bytecode.h"
#include "linker/dump/timeline.h"
#include "linker/dump/unparse.h"

#include <ctype.h>
#include <inttypes.h>

/* Starts a member that is not the first of its object. */
static void put_string(struct buffer *out, const char *key, struct bytes text)
{
    buffer_printf(out, ", \"%s\": ", key);
    unparse_string(text, out);
}

static void put_hex(struct buffer *out, struct bytes bytes)
{
    buffer_printf(out, ", \"bytes\": \"");
    buffer_put_hex(out, bytes);
    buffer_put(out, '"');
}

/* Starts item `index` of an array on a line of its own. */
static void start_item(struct buffer *out, size_t index, int depth)
{
    buffer_printf(out, "%s\n%*s", index > 0 ? "," : "", 2 * depth, "");
}

static void put_value(const struct model *model, const struct parameter *parameter, int32_t value,
                      struct buffer *out)
{
    const struct choice *choice = choice_of(parameter->choices, value);
    const bool is_word =
        choice ? !isdigit((unsigned char)*choice->name) : unit_is_color(parameter->unit);
    const char *quote = is_word ? "\"" : "";
    buffer_printf(out, "%s", quote);
    if (is_word || choice || parameter->unit == UNIT_FLAG)
        unparse_value(model, parameter, value, out);
    else if (unit_microseconds(parameter->unit, model) > 0)
        buffer_printf(out, "%" PRId64, value_milliseconds(model, parameter, value));
    else
        buffer_printf(out, "%d", value);
    buffer_printf(out, "%s", quote);
}

static void put_arguments(const struct model *model, const struct decoded *decoded,
                          struct buffer *out)
{
    const char *separator = "";
    buffer_printf(out, ", \"arguments\": {");
    FOR_EACH_PARAMETER (parameter, decoded->command) {
        if (!parameter_is_written(parameter))
            continue;
        buffer_printf(out, "%s\"%s\": ", separator, parameter->name);
        put_value(model, parameter, parameter_get(parameter, &decoded->arguments), out);
        separator = ", ";
    }
    buffer_put(out, '}');
    if (decoded->command->payload)
        buffer_printf(out, ", \"data_size\": %zu", decoded->arguments.data.size);
}

static void put_entry(const struct annotation *annotation, const struct entry *entry,
                      struct buffer *out)
{
    const struct decoded *decoded = &entry->decoded;
    buffer_printf(out, "\"offset\": %zu, \"kind\": \"%s\"", entry->offset,
                  entry->pause                         ? "pause"
                  : decoded->kind == DECODED_COMMAND   ? "command"
                  : decoded->kind == DECODED_CHARACTER ? "text"
                  : decoded->kind == DECODED_PADDING   ? "padding"
                                                       : "invalid");
    put_hex(out, entry->bytes);
    if (entry->pause)
        buffer_printf(out, ", \"time\": %d", entry->pause->milliseconds);
    if (decoded->command)
        put_string(out, "command", bytes_of_string(decoded->command->name));
    if (decoded->command && decoded->kind == DECODED_COMMAND)
        put_arguments(&annotation->dump->model, decoded, out);
    if (annotation->has_text)
        put_string(out, "text", buffer_bytes(&annotation->text));
    for (size_t i = 0; i < annotation->symbols.count; i++) {
        buffer_printf(out, "%s", i == 0 ? ", \"symbols\": [" : ", ");
        unparse_string(bytes_of_string(annotation->symbols.items[i]), out);
        buffer_printf(out, "%s", i + 1 == annotation->symbols.count ? "]" : "");
    }
    if (annotation->body == BODY_PROGRAM)
        buffer_printf(out, ", \"program_macro\": true");
    if (entry->fault != FAULT_NONE) {
        put_string(out, "fault", bytes_of_string(fault_name(entry->fault)));
        put_string(out, "reason", buffer_bytes(&annotation->reason));
    }
}

static void put_entries(struct annotation *annotation, const struct segment *segment,
                        struct walk walk, int depth, struct buffer *out)
{
    size_t count = 0;
    struct timeline timeline = timeline_start(annotation->dump, segment);
    buffer_printf(out, ", \"entries\": [");
    for (struct entry entry; walk_next(&walk, &entry);) {
        annotate(annotation, segment, &walk, &entry);
        start_item(out, count++, depth);
        buffer_put(out, '{');
        put_entry(annotation, &entry, out);
        while (timeline_next_reply(&timeline, entry.offset))
            continue;
        if (timeline.time >= 0)
            buffer_printf(out, ", \"microseconds\": %" PRId64, timeline.time);
        if (annotation->body == BODY_COMMANDS)
            put_entries(annotation, segment, walk_into_macro(&walk, &entry), depth + 1, out);
        buffer_put(out, '}');
    }
    buffer_put(out, ']');
}

/* Leaves the member out if there is no text. */
static void put_optional(struct buffer *out, const char *key, const char *text)
{
    if (text && *text)
        put_string(out, key, bytes_of_string(text));
}

static void put_fragment(struct buffer *out, const char *key, const struct fragment *fragment)
{
    if (fragment->bytes.size == 0)
        return;
    buffer_printf(out, ", \"%s\": {\"offset\": %zu", key, fragment->offset);
    put_hex(out, fragment->bytes);
    put_optional(out, "command", fragment->command);
    buffer_put(out, '}');
}

static void put_instruction(struct annotation *annotation, const struct segment *segment,
                            const struct instruction *instruction, struct buffer *out)
{
    buffer_printf(out, "{\"offset\": %zu", instruction->offset);
    put_hex(out, instruction->bytes);
    put_optional(out, "opcode", instruction->name);
    if (instruction->has_operand)
        buffer_printf(out, ", \"operand\": %d", instruction->operand);
    if (instruction->place) {
        put_optional(out, "origin", instruction->place->origin);
        put_optional(out, "detail", instruction->place->detail);
    }
    put_optional(out, "extern", instruction->variable);
    put_optional(out, "part_of", instruction->part_of);
    put_optional(out, "damage", instruction->damage);
    if (instruction->sends) {
        put_fragment(out, "continues", &instruction->continued);
        put_entries(annotation, segment, instruction->whole, 3, out);
        put_fragment(out, "begins", &instruction->begun);
    }
    buffer_put(out, '}');
}

static void put_header(const struct bytecode *bytecode, struct buffer *out)
{
    const struct program_notes *notes = bytecode->segment->notes;
    const uint32_t *header = bytecode->header;
    buffer_printf(out, ", \"version\": %u, \"global_words\": %u, \"stack_words\": %u",
                  header[VFD_HEADER_VERSION], header[VFD_HEADER_GLOBALS], header[VFD_HEADER_STACK]);
    buffer_printf(out, ", \"recurses\": %s, \"pool_size\": %u, \"externs\": [",
                  notes->recurses ? "true" : "false", header[VFD_HEADER_POOL]);
    for (size_t i = 0; i < notes->externs.count; i++) {
        start_item(out, i, 2);
        buffer_printf(out, "{\"value\": %d", bytecode_initial_value(bytecode, i));
        put_string(out, "name", bytes_of_string(notes->externs.items[i]));
        buffer_put(out, '}');
    }
    buffer_put(out, ']');
}

static void put_program(struct annotation *annotation, const struct segment *segment,
                        struct buffer *out)
{
    struct bytecode bytecode = bytecode_open(&annotation->dump->model, segment);
    buffer_printf(out, ", \"started\": %s", segment->is_started ? "true" : "false");
    if (bytecode.damage) {
        put_optional(out, "damage", bytecode.damage);
        put_hex(out, buffer_bytes(&segment->data));
    } else {
        put_header(&bytecode, out);
        buffer_printf(out, ", \"instructions\": [");
        for (struct instruction instruction; bytecode_next(&bytecode, &instruction);) {
            start_item(out, instruction.index, 2);
            put_instruction(annotation, segment, &instruction, out);
        }
        buffer_put(out, ']');
    }
    bytecode_close(&bytecode);
}

static void put_symbols(const struct dump *dump, struct buffer *out)
{
    const struct symbol *symbol;
    buffer_printf(out, ",\n \"symbols\": [");
    for (size_t i = 0; (symbol = dump_symbol_at(dump, i)); i++) {
        start_item(out, i, 1);
        buffer_printf(out, "{\"kind\": \"%s\"", symbol_kind_name(symbol->kind));
        put_string(out, "name", bytes_of_string(symbol->name));
        if (dump_symbol_flags(dump, i) & SECTION_EXTERN)
            buffer_printf(out, ", \"extern\": true");
        else
            buffer_printf(out, ", \"size\": %d", symbol->size);
        if (dump_symbol_is_program_macro(dump, i))
            buffer_printf(out, ", \"program_macro\": true");
        if (symbol->width > 0)
            buffer_printf(out, ", \"width\": %d, \"height\": %d", symbol->width, symbol->height);
        if (picture_format_name(symbol))
            put_string(out, "format", bytes_of_string(picture_format_name(symbol)));
        if (symbol_kind_is_in_memory(symbol->kind))
            put_string(out, "memory", bytes_of_string(memory_name(symbol->memory)));
        if (dump_symbol_flags(dump, i) & SECTION_IN_FROM1)
            buffer_printf(out, ", \"in_from1\": true");
        if (dump_symbol_is_placed(dump, i))
            buffer_printf(out, ", \"address\": %d", symbol->address);
        buffer_put(out, '}');
    }
    buffer_put(out, ']');
}

static void put_switches(const struct dump *dump, struct buffer *out)
{
    const bool in_object = dump->kind == DUMP_OBJECT;
    const size_t count = in_object ? dump->object.switches.count : dump->image.switches.count;
    buffer_printf(out, ",\n \"switches\": [");
    for (size_t i = 0; i < count; i++) {
        const struct memory_switch *each = in_object ? &dump->object.switches.items[i].memory_switch
                                                     : &dump->image.switches.items[i];
        start_item(out, i, 1);
        buffer_printf(out, "{\"number\": %d, \"value\": %d}", each->number, each->value);
    }
    buffer_put(out, ']');
}

static void put_segments(const struct dump *dump, struct buffer *out)
{
    struct annotation annotation = {dump};
    buffer_printf(out, ",\n \"parts\": [");
    for (size_t i = 0; i < dump->segments.count; i++) {
        const struct segment *segment = &dump->segments.items[i];
        start_item(out, i, 1);
        buffer_printf(out, "{\"title\": ");
        unparse_string(bytes_of_string(segment->title), out);
        buffer_printf(out, ", \"size\": %zu", segment->data.size);
        if (segment->kind == SEGMENT_DATA)
            put_hex(out, buffer_bytes(&segment->data));
        else if (segment->kind == SEGMENT_PROGRAM)
            put_program(&annotation, segment, out);
        else
            put_entries(&annotation, segment, walk_segment(dump, segment), 2, out);
        buffer_put(out, '}');
    }
    buffer_put(out, ']');
    annotation_free(&annotation);
}

static void put_replies(const struct dump *dump, struct buffer *out)
{
    struct timeline timeline = timeline_start(dump, dump->segments.items);
    buffer_printf(out, ",\n \"replies\": [");
    const struct moment *moment;
    for (size_t i = 0; (moment = timeline_next_reply(&timeline, SIZE_MAX)); i++) {
        start_item(out, i, 1);
        buffer_printf(out, "{\"offset\": %zu, \"microseconds\": %" PRId64, moment->offset,
                      moment->time);
        put_hex(out, buffer_bytes(&moment->reply));
        buffer_put(out, '}');
    }
    buffer_put(out, ']');
}

void dump_json(const struct dump *dump, struct buffer *out)
{
    buffer_printf(out, "{\"kind\": \"%s\", \"model\": \"", dump_kind_name(dump->kind));
    model_describe(&dump->model, out);
    buffer_printf(out, "\", \"family\": \"%s\",\n \"warnings\": [", dump->model.family->name);
    for (size_t i = 0; i < dump->warnings.count; i++) {
        start_item(out, i, 1);
        unparse_string(bytes_of_string(dump->warnings.items[i]), out);
    }
    buffer_put(out, ']');
    put_symbols(dump, out);
    put_switches(dump, out);
    put_segments(dump, out);
    if (dump->kind == DUMP_TRACE)
        put_replies(dump, out);
    buffer_printf(out, "}\n");
}
