/* The listing: a line for each entry, marked with '!' if the module would not carry it out.
 *
 *     000000   1F 24 04 00 01 00                    cursor(x: 4, y: 8)
 *     000006 ! 1F 58 09                             brightness_level  ; out of range: …
 */
#include "lib/support/plural.h"
#include "linker/dump/annotate.h"
#include "linker/dump/bytecode.h"
#include "linker/dump/timeline.h"
#include "linker/dump/unparse.h"

#include <stdlib.h>
#include <string.h>

enum { BYTES_PER_LINE = 12, BYTES_WIDTH = 3 * BYTES_PER_LINE, LINES_PER_ENTRY = 5 };

/* The indent of the commands that a program sends, under the instruction that sends them. */
enum { SENT_INDENT = 10 };

struct lister {
    struct annotation annotation;
    struct buffer *out;
    size_t faults;
    struct timeline timeline;
};

static void list_bytes(struct buffer *out, size_t offset, char mark, struct bytes bytes)
{
    buffer_printf(out, "%06zX %c ", offset, mark);
    buffer_put_hex(out, bytes_slice(bytes, 0, BYTES_PER_LINE));
}

/* Lists `bytes` from line `first` on. Of long data only the start is shown. */
static void list_lines(struct buffer *out, size_t offset, struct bytes bytes, size_t first)
{
    for (size_t line = first; line * BYTES_PER_LINE < bytes.size; line++) {
        const struct bytes rest = bytes_from(bytes, line * BYTES_PER_LINE);
        if (line + 1 == LINES_PER_ENTRY && rest.size > BYTES_PER_LINE) {
            buffer_printf(out, "%06zX   ... %zu more bytes\n", offset + line * BYTES_PER_LINE,
                          rest.size);
            return;
        }
        list_bytes(out, offset + line * BYTES_PER_LINE, ' ', rest);
        buffer_put(out, '\n');
    }
}

/* Lists the first line of `bytes`, and pads it up to the column of their meaning. */
static void start_line(struct buffer *out, size_t offset, bool marked, struct bytes bytes,
                       int indent)
{
    list_bytes(out, offset, marked ? '!' : ' ', bytes);
    buffer_printf(out, "%*s",
                  BYTES_WIDTH + 1 + indent - MAX(3 * (int)MIN(bytes.size, BYTES_PER_LINE) - 1, 0),
                  "");
}

static void list_time(struct buffer *out, int64_t time)
{
    trace_put_time(out, time);
    buffer_printf(out, "  ");
}

/* Lists what a module sent before it was sent the byte at `offset`. */
static void list_replies(struct lister *lister, size_t offset)
{
    struct buffer *out = lister->out;
    for (const struct trace_entry *entry;
         (entry = timeline_next_reply(&lister->timeline, offset));) {
        const struct bytes shown = bytes_slice(buffer_bytes(&entry->reply), 0, BYTES_PER_LINE);
        buffer_printf(out, "       < ");
        buffer_put_hex(out, shown);
        buffer_printf(out, "%*s", BYTES_WIDTH + 2 - 3 * (int)shown.size, "");
        list_time(out, entry->time);
        buffer_printf(out, "reply of %zu byte%s\n", entry->reply.size, plural(entry->reply.size));
    }
}

static void list_entries(struct lister *lister, const struct segment *segment, struct walk walk,
                         int indent)
{
    struct annotation *annotation = &lister->annotation;
    struct buffer *out = lister->out;
    for (struct entry entry; walk_next(&walk, &entry);) {
        annotate(annotation, segment, &walk, &entry);
        const bool has_body = annotation->body == BODY_COMMANDS;
        const struct bytes own = bytes_slice(
            entry.bytes, 0, entry.bytes.size - (has_body ? entry.decoded.arguments.data.size : 0));
        lister->faults += entry.fault != FAULT_NONE;

        list_replies(lister, entry.offset);
        start_line(out, entry.offset, entry.fault != FAULT_NONE, own, 0);
        if (lister->timeline.time >= 0)
            list_time(out, lister->timeline.time);
        buffer_printf(out, "%*s", indent, "");
        describe_entry(annotation, &entry, out);
        describe_remarks(annotation, &entry, "  ; ", out);
        buffer_put(out, '\n');
        list_lines(out, entry.offset, own, 1);
        if (has_body)
            list_entries(lister, segment, walk_into_macro(&walk, &entry), indent + 4);
    }
}

static void list_fragment(const struct fragment *fragment, const char *lead, struct buffer *out)
{
    if (fragment->bytes.size == 0)
        return;
    start_line(out, fragment->offset, false, fragment->bytes, SENT_INDENT);
    buffer_printf(out, "%s %s\n", lead, fragment->command);
    list_lines(out, fragment->offset, fragment->bytes, 1);
}

static void list_instruction(const struct instruction *instruction, struct buffer *out)
{
    start_line(out, instruction->offset, instruction->damage, instruction->bytes, 0);
    buffer_printf(out, "%4zu  %s", instruction->position, instruction->name);
    if (instruction->has_operand)
        buffer_printf(out, " %d", instruction->operand);
    if (instruction->variable)
        buffer_printf(out, "  ; <%s>", instruction->variable);
    if (instruction->part_of)
        buffer_printf(out, "  ; part of %s", instruction->part_of);
    if (instruction->damage)
        buffer_printf(out, "  ; damaged: %s", instruction->damage);
    buffer_put(out, '\n');
}

static void list_extern(const struct program_extern *variable, struct buffer *out)
{
    buffer_printf(out, "  extern %u: %s", variable->index, variable->name);
    if (variable->kind == VFD_EXTERN_STRING) {
        char *text = program_initial_text(variable);
        buffer_printf(out, " = \"");
        put_printable(out, text);
        buffer_printf(out, "\" (size: %u)", variable->size);
        free(text);
    } else if (variable->kind == VFD_EXTERN_ARRAY) {
        buffer_printf(out, "[%u]", variable->size);
        for (uint32_t i = 0; i * sizeof(int32_t) < variable->initial.size; i++)
            buffer_printf(out, "%s%d", i == 0 ? " = " : ", ", program_initial_number(variable, i));
    } else {
        buffer_printf(out, " = %d", program_initial_number(variable, 0));
    }
    buffer_put(out, '\n');
}

static void list_header(const struct bytecode *bytecode, struct buffer *out)
{
    const struct program_notes *notes = bytecode->segment->notes;
    const struct vfd_code *code = &bytecode->code;
    if (code->version == 1)
        buffer_printf(out, "  version 1; instructions: %u", code->length);
    else
        buffer_printf(out, "  version %u; bytes of instructions: %u; phrases: %u", code->version,
                      code->length, code->phrase_count);
    buffer_printf(out, "; bytes in the pool: %u\n", code->pool_size);
    buffer_printf(out, "  words of globals: %d; of stack: %d%s\n", notes->memory_words,
                  notes->stack_words, notes->recurses ? " (a limit: it recurses)" : "");
    FOR_EACH (const struct program_extern, variable, &bytecode->externs)
        list_extern(variable, out);
}

static void list_program(struct lister *lister, const struct segment *segment)
{
    struct buffer *out = lister->out;
    struct bytecode bytecode = bytecode_open(&lister->annotation.dump->model, segment);
    if (segment->is_started)
        buffer_printf(out, "  the host runs it after the live stream\n");
    if (bytecode.damage) {
        buffer_printf(out, "  damaged: %s\n", bytecode.damage);
        list_lines(out, 0, buffer_bytes(&segment->data), 0);
    } else {
        list_header(&bytecode, out);
    }

    const char *origin = "";
    for (struct instruction instruction; bytecode_next(&bytecode, &instruction);) {
        if (instruction.place && strcmp(origin, instruction.place->origin) != 0) {
            origin = instruction.place->origin;
            buffer_printf(out, "  %s:\n", origin);
        }
        list_instruction(&instruction, out);
        if (instruction.sends) {
            list_fragment(&instruction.continued, "more of", out);
            list_entries(lister, segment, instruction.whole, SENT_INDENT);
            list_fragment(&instruction.begun, "the start of", out);
        }
    }
    bytecode_close(&bytecode);
}

static void list_place(const struct model *model, const struct symbol *symbol, struct buffer *out)
{
    const struct region *region = model_region(model, symbol->memory, symbol->address, 1);
    if (!symbol_kind_is_in_memory(symbol->kind))
        buffer_printf(out, ", number %d", symbol->address);
    else if (region && region->packing == PACK_IN_SLOTS)
        buffer_printf(out, ", in slot %d of the %s", symbol->address / region->block_size,
                      memory_name(symbol->memory));
    else
        buffer_printf(out, ", at %s 0x%06X", memory_name(symbol->memory),
                      (unsigned)symbol->address);
}

static void list_symbols(const struct dump *dump, struct buffer *out)
{
    FOR_EACH (const struct dump_symbol, each, &dump->symbols) {
        const struct symbol *symbol = each->symbol;
        buffer_printf(out, "%s  %s %s: ", each == dump->symbols.items ? "\nsymbols:\n" : "",
                      symbol_kind_name(symbol->kind), symbol->name);
        if (each->flags & SECTION_EXTERN)
            buffer_printf(out, "extern");
        else
            buffer_printf(out, "%d byte%s", symbol->size, plural((size_t)symbol->size));
        if (each->is_program_macro)
            buffer_printf(out, ", a Program Macro");
        if (symbol->width > 0)
            buffer_printf(out, ", %d by %d", symbol->width, symbol->height);
        if (symbol_format_name(symbol))
            buffer_printf(out, ", %s", symbol_format_name(symbol));
        if (each->is_placed)
            list_place(&dump->model, symbol, out);
        else if (each->flags & SECTION_IN_FROM1)
            buffer_printf(out, ", for FROM1");
        buffer_put(out, '\n');
    }
}

/* An image's switches need no list: they are in its stream. */
static void list_switches(const struct object *object, struct buffer *out)
{
    FOR_EACH (const struct switch_request, request, &object->switches) {
        const struct memory_switch *each = &request->memory_switch;
        buffer_printf(out, "%s  ", request == object->switches.items ? "\nswitches:\n" : "");
        if (!unparse_setting(&object->model, each->number, each->value, out))
            buffer_printf(out, "switch %d = 0x%02X", each->number, (unsigned)each->value);
        buffer_put(out, '\n');
    }
}

void dump_listing(const struct dump *dump, struct buffer *out)
{
    buffer_printf(out, "%s for ", dump_kind_name(dump->kind));
    model_describe(&dump->model, out);
    buffer_put(out, '\n');
    list_symbols(dump, out);
    list_switches(&dump->object, out);

    struct lister lister = {{dump}, out};
    FOR_EACH (const struct segment, segment, &dump->segments) {
        buffer_printf(out, "\n%s, %zu byte%s:\n", segment->title, segment->data.size,
                      plural(segment->data.size));
        lister.timeline = timeline_start(dump, segment);
        if (segment->kind == SEGMENT_DATA)
            list_lines(out, 0, buffer_bytes(&segment->data), 0);
        else if (segment->kind == SEGMENT_PROGRAM)
            list_program(&lister, segment);
        else
            list_entries(&lister, segment, walk_segment(dump, segment), 0);
        list_replies(&lister, SIZE_MAX);
    }
    if (lister.faults > 0)
        buffer_printf(out, "\nThe module would cancel or ignore the %zu marked '!'.\n",
                      lister.faults);
    annotation_free(&lister.annotation);
}
