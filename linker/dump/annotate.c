#include "linker/dump/annotate.h"

#include "lib/support/plural.h"
#include "lib/support/unicode.h"
#include "lib/target/pixel.h"
#include "linker/dump/unparse.h"

#include <stdlib.h>

struct walk walk_segment(const struct dump *dump, const struct segment *segment)
{
    const enum place place = segment->kind == SEGMENT_MACRO   ? IN_MACRO
                             : segment->kind == SEGMENT_SETUP ? IN_SETUP_MODE
                                                              : IN_NORMAL_MODE;
    struct walk walk = walk_start(&dump->model, buffer_bytes(&segment->data), place);
    walk.pauses = segment->pauses;
    return walk;
}

/* Returns 0 if the code has no character. */
static uint32_t character_of(struct charsets *charsets, const struct walk *walk, struct bytes code)
{
    const struct modes *modes = &walk->modes;
    uint32_t character;
    if (modes->of[OP_CODE_PAGE] == PAGE_UTF8)
        return utf8_next(&code, &character) ? character : 0;
    if (walk->model->family->always_shift_jis)
        return shift_jis_character(charsets, (uint16_t)read_big(code.data, code.size));
    if (code.size == 2)
        return two_byte_character((enum two_byte_set)modes->of[OP_TWO_BYTE_SET],
                                  (uint16_t)read_big(code.data, code.size));
    if (code.data[0] >= FIRST_PAGED_CODE)
        return page_character(charsets, modes->of[OP_CODE_PAGE], code.data[0]);
    if (code.data[0] >= ' ' && code.data[0] <= '~')
        return international_character(modes->of[OP_INTERNATIONAL_SET], code.data[0]);
    return 0;
}

static void read_text(struct annotation *annotation, const struct walk *walk, struct bytes codes)
{
    annotation->has_text = true;
    while (codes.size > 0) {
        const struct bytes code = bytes_slice(codes, 0, walk_code_size(walk, codes));
        const uint32_t character = character_of(&annotation->charsets, walk, code);
        if (code.data[0] != CHARACTERS_REVERSE_OFF && code.data[0] != CHARACTERS_REVERSE_ON)
            utf8_put(&annotation->text, is_control(character) ? REPLACEMENT_CHARACTER : character);
        codes = bytes_from(codes, code.size);
    }
}

/* What a command stores to or reads from. `memory` is MEMORY_NONE if there is no such place. */
struct memory_address {
    enum memory memory;
    int64_t address;
};

static struct memory_address address_by_code(int32_t code, int32_t address)
{
    if (code >= CODE_FROM2 && code <= CODE_FROM2_LAST)
        return (struct memory_address){MEMORY_FROM,
                                       (int64_t)(code - CODE_FROM2) * FROM2_BANK_SIZE + address};
    return (struct memory_address){code == CODE_RAM            ? MEMORY_RAM
                                   : code == CODE_FROM         ? MEMORY_FROM
                                   : code == CODE_GENERAL_FROM ? MEMORY_GENERAL_FROM
                                                               : MEMORY_NONE,
                                   address};
}

static struct memory_address address_by_slot(const struct model *model, enum memory memory,
                                             int32_t slot)
{
    return (struct memory_address){memory,
                                   (int64_t)slot * model_region(model, memory, 0, 1)->block_size};
}

static struct memory_address address_used(const struct model *model, const struct command *command,
                                          const struct arguments *arguments)
{
    switch (command->operation) {
    case OP_STORED_IMAGE_AT:
        return address_by_code(command_parameter(command, "memory") ? arguments->memory : CODE_FROM,
                               arguments->address);
    case OP_STORE_PICTURES:
    case OP_OUTLINE_FILE:
        return (struct memory_address){MEMORY_FROM, arguments->address};
    case OP_STORE_RAM_PICTURES:
        return (struct memory_address){MEMORY_RAM, arguments->address};
    case OP_STORE_BACKGROUND:
    case OP_SHOW_BACKGROUND:
    case OP_UPPER_BACKGROUND:
        return address_by_slot(model, MEMORY_BACKGROUNDS, arguments->number);
    case OP_STORE_PART:
    case OP_SHOW_PART:
    case OP_UPPER_PART:
        return address_by_slot(model, MEMORY_PARTS, arguments->number);
    case OP_STORED_PACKAGE:
        return address_by_code(arguments->memory,
                               arguments->address + arguments->number * INDEX_ENTRY_SIZE);
    case OP_COPY_MEMORY:
        return address_by_code(arguments->source_memory, arguments->source_address);
    default:
        return command_parameter(command, "memory")
                   ? address_by_code(arguments->memory, arguments->address)
                   : (struct memory_address){MEMORY_NONE};
    }
}

/* Returns the slot of the macro that the command stores or starts, or -1. */
static int32_t slot_used(const struct command *command, const struct arguments *arguments)
{
    const enum operation operation = command->operation;
    if (operation == OP_STORE_MACRO || operation == OP_RUN_MACRO)
        return arguments->number & ~PROGRAM_MACRO_FLAG;
    if (operation == OP_SET_SWITCH && arguments->number == SWITCH_AUTOSTART && arguments->value)
        return arguments->value & ~PROGRAM_MACRO_FLAG;
    return operation == OP_DEFINE_RAM_MACRO ? RAM_MACRO : -1;
}

/* Returns the index of the first symbol that ends after the address. */
static size_t first_symbol_at(const struct dump *dump, struct memory_address target)
{
    size_t low = 0;
    for (size_t high = dump->by_address.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        const struct symbol *symbol = dump->by_address.items[middle];
        if (symbol->memory < target.memory ||
            (symbol->memory == target.memory &&
             (int64_t)symbol->address + symbol->size <= target.address))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void find_symbols(struct annotation *annotation, const struct decoded *decoded)
{
    const struct memory_address target =
        address_used(&annotation->dump->model, decoded->command, &decoded->arguments);
    const int32_t slot = slot_used(decoded->command, &decoded->arguments);
    const int64_t end = target.address + (int64_t)MAX(decoded->arguments.data.size, 1);
    const struct dump *dump = annotation->dump;
    if (target.memory == MEMORY_NONE && slot < 0)
        return;
    /* Macros are in no memory, so they come first. */
    for (size_t i = slot < 0 ? first_symbol_at(dump, target) : 0; i < dump->by_address.count; i++) {
        const struct symbol *symbol = dump->by_address.items[i];
        if (symbol->memory != target.memory || (slot < 0 && symbol->address >= end))
            break;
        if (slot < 0 ||
            (symbol->kind == SYMBOL_MACRO && (symbol->address & ~PROGRAM_MACRO_FLAG) == slot))
            APPEND(&annotation->symbols, symbol->name);
    }
}

/* A setup has no address, so it is known by its commands. */
static void find_setups(struct annotation *annotation, struct bytes command)
{
    const struct dump *dump = annotation->dump;
    FOR_EACH (const struct named_bytes, setup, &dump->image.setups) {
        struct walk walk = walk_start(&dump->model, buffer_bytes(&setup->data), IN_SETUP_MODE);
        bool found = false;
        for (struct entry entry; !found && walk_next(&walk, &entry);)
            found = bytes_equal(entry.bytes, command);
        if (found)
            APPEND(&annotation->symbols, setup->name);
    }
}

static void find_relocations(struct annotation *annotation, const struct contents *contents,
                             size_t offset)
{
    FOR_EACH (const struct relocation, relocation, &contents->relocations) {
        if ((size_t)relocation->offset == offset)
            APPEND(&annotation->symbols,
                   annotation->dump->object.sections.items[relocation->section].symbol.name);
    }
}

void annotate(struct annotation *annotation, const struct segment *segment, const struct walk *walk,
              const struct entry *entry)
{
    const struct arguments *arguments = &entry->decoded.arguments;
    const enum operation operation = entry_operation(entry);
    annotation->has_text = false;
    annotation->text.size = annotation->setting.size = annotation->reason.size = 0;
    annotation->symbols.count = 0;
    annotation->body = BODY_NONE;

    if (entry->fault != FAULT_NONE)
        fault_explain(walk, entry, &annotation->reason);
    if (entry->decoded.kind == DECODED_CHARACTER)
        read_text(annotation, walk, entry->bytes);
    if (operation == OP_NONE)
        return;

    if (segment->source)
        find_relocations(annotation, segment->source, entry->offset);
    else
        find_symbols(annotation, &entry->decoded);
    if (walk->place == IN_SETUP_MODE)
        find_setups(annotation, entry->bytes);

    if (operation == OP_CHARACTERS_AT)
        read_text(annotation, walk, arguments->data);
    if (operation == OP_SET_SWITCH)
        unparse_setting(walk->model, arguments->number, arguments->value, &annotation->setting);
    /* A macro within a macro is never defined, so it is left as data. */
    if ((operation == OP_STORE_MACRO || operation == OP_DEFINE_RAM_MACRO) &&
        walk->place != IN_MACRO && arguments->data.size > 0) {
        const int32_t slot = slot_used(entry->decoded.command, arguments);
        annotation->body =
            annotation->dump->program_slots >> slot & 1 ? BODY_PROGRAM : BODY_COMMANDS;
    }
}

void annotation_free(struct annotation *annotation)
{
    buffer_free(&annotation->text);
    buffer_free(&annotation->setting);
    buffer_free(&annotation->reason);
    free(annotation->symbols.items);
}

static void describe_command(const struct annotation *annotation, const struct decoded *decoded,
                             struct buffer *out)
{
    const size_t size = decoded->arguments.data.size;
    buffer_printf(out, "%s(", decoded->command->name);
    if (unparse_arguments(&annotation->dump->model, decoded->command, &decoded->arguments, out) >
            0 &&
        decoded->command->payload)
        buffer_printf(out, ", ");
    if (annotation->has_text)
        unparse_string(buffer_bytes(&annotation->text), out);
    else if (decoded->command->payload)
        buffer_printf(out, "%zu byte%s", size, plural(size));
    buffer_put(out, ')');
}

void describe_entry(const struct annotation *annotation, const struct entry *entry,
                    struct buffer *out)
{
    const struct decoded *decoded = &entry->decoded;
    if (entry->pause)
        buffer_printf(out, "wait(%dms)", entry->pause->milliseconds);
    else if (decoded->kind == DECODED_COMMAND)
        describe_command(annotation, decoded, out);
    else if (decoded->kind == DECODED_CHARACTER)
        unparse_string(buffer_bytes(&annotation->text), out);
    else if (decoded->kind == DECODED_PADDING)
        buffer_printf(out, "padding");
    else
        buffer_printf(out, "%s", decoded->command ? decoded->command->name : "?");
}

void describe_remarks(const struct annotation *annotation, const struct entry *entry,
                      const char *lead, struct buffer *out)
{
    const size_t start = out->size;
    if (annotation->setting.size > 0) {
        buffer_printf(out, "%s", lead);
        buffer_append(out, buffer_bytes(&annotation->setting));
        lead = " ";
    }
    FOR_EACH (const char *const, name, &annotation->symbols) {
        buffer_printf(out, "%s<%s>", lead, *name);
        lead = " ";
    }
    if (entry->pause)
        buffer_printf(out, "%sthe host waits", lead);
    if (annotation->body == BODY_PROGRAM) {
        buffer_printf(out, "%sa Program Macro", lead);
        lead = " ";
    }
    if (entry->fault != FAULT_NONE) {
        buffer_printf(out, "%s%s: ", out->size > start ? "; " : lead, fault_name(entry->fault));
        buffer_append(out, buffer_bytes(&annotation->reason));
    }
}
