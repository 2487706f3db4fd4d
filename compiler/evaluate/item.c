/* Items: the macros, blobs and images that become sections of the object. */
#include "compiler/lower/lower.h"
#include "lib/support/file.h"
#include "lib/support/unicode.h"

#include <stdlib.h>
#include <string.h>

char *make_printable(char *text)
{
    /* A file's name need not be UTF-8, but a string in an object is. */
    const bool is_utf8 = utf8_valid_size(bytes_of_string(text)) == bytes_of_string(text).size;
    for (char *each = text; *each; each++) {
        if ((unsigned char)*each < ' ' || (!is_utf8 && (unsigned char)*each > '~'))
            *each = '?';
    }
    return text;
}

struct origin new_origin(struct location location)
{
    char *text =
        format_string("%s:%d", path_base_name(location.source->name), location_line(location));
    return (struct origin){make_printable(text), location};
}

struct item *new_item(struct compiler *compiler, const struct node *node, enum symbol_kind kind)
{
    struct item *item = arena_allocate(&compiler->arena, sizeof *item);
    item->section.symbol = (struct symbol){copy_string(node->name), kind};
    item->section.flags = compiler->scope.realm != REALM_USER ? SECTION_LOCAL : 0;
    item->section.origin = new_origin(node->location);
    item->index = (int32_t)compiler->items.count;
    APPEND(&compiler->items, item);
    return item;
}

struct item *new_derived_item(struct compiler *compiler, const struct item *original,
                              const char *name)
{
    const struct section *model = &original->section;
    const struct node node = {.location = model->origin.location, .name = name};
    struct item *item = new_item(compiler, &node, model->symbol.kind);
    item->section.symbol.memory = model->symbol.memory;
    item->section.flags = SECTION_LOCAL;
    map_put(&compiler->derived_items, bytes_of_string(item->section.symbol.name), item);
    return item;
}

struct item *find_derived_item(const struct compiler *compiler, const char *name)
{
    return map_get(&compiler->derived_items, bytes_of_string(name));
}

void note_host_can_keep(struct call *call, const char *option)
{
    report_note(call->compiler, argument_location(call, option),
                "the host's firmware can keep the bytes and send them: see --format c");
}

/* In "icons\x32\ok.png" the lexer saw an escape, so such a path is read again from the source. */
static struct bytes path_as_written(const struct node *node, struct bytes value)
{
    if (node->kind != NODE_STRING)
        return value;
    const struct bytes written = bytes_slice(buffer_bytes(&node->location.source->text),
                                             node->location.offset + 1, node->location.size - 2);
    return memmem(written.data, written.size, "\\x", 2) ? written : value;
}

const char *declared_file(struct compiler *compiler, const struct node *node)
{
    const struct value name = evaluate_as(compiler, node->left, VALUE_STRING, "a file's name");
    return name.kind == VALUE_STRING
               ? find_file(compiler, path_as_written(node->left, name.bytes), node->left->location)
               : NULL;
}

void take_address(struct call *options, struct item *item)
{
    item->section.symbol.address = take_between(options, "address", 0, INT32_MAX / 2, 0);
    item->section.flags |= is_given(options, "address") ? SECTION_PINNED : 0;
}

static int32_t take_macro_time(struct call *options, const char *name)
{
    const struct model *model = options->compiler->model;
    const int32_t ticks = take_ticks(options, name, model->tick_us, 0);
    if (ticks > UINT8_MAX)
        refuse(options, name, "'%s' can be at most %dms on %s", name,
               UINT8_MAX * model->tick_us / 1000, model->name);
    return MIN(ticks, UINT8_MAX);
}

const struct slot macro_options[] = {{"slot", BY_NAME},      {"ram", BY_NAME},
                                     {"autostart", BY_NAME}, {"interval", BY_NAME},
                                     {"idle", BY_NAME},      {0}};

void take_macro_options(struct call *options, struct section *section)
{
    const bool in_ram = take_flag(options, "ram", false);
    const bool autostart = take_flag(options, "autostart", false);
    if (in_ram && is_given(options, "slot"))
        refuse(options, "slot", "a macro in RAM has no slot");
    if (in_ram && autostart)
        refuse(options, "autostart", "a macro in RAM is gone at power-on, so it cannot start then");

    section->symbol.address =
        take_between(options, "slot", 1, options->compiler->model->macro_slots, RAM_MACRO);
    section->flags |= in_ram || is_given(options, "slot") ? SECTION_PINNED : 0;
    section->flags |= autostart ? SECTION_AUTOSTART : 0;
    section->interval = take_macro_time(options, "interval");
    section->idle = take_macro_time(options, "idle");
}

/* `ram` and `idle` ask nothing that one pass, sent by the host, does not give. */
static void refuse_storage_options(struct call *options)
{
    const char *option = is_given(options, "slot")                       ? "slot"
                         : take_flag(options, "autostart", false)        ? "autostart"
                         : take_milliseconds(options, "interval", 0) > 0 ? "interval"
                                                                         : NULL;
    if (option) {
        refuse(options, option, "%s stores no macros, so one cannot have '%s'",
               options->compiler->model->name, option);
        note_host_can_keep(options, option);
    }
}

void declare_macro(struct compiler *compiler, const struct node *node)
{
    struct call options = bind_options(compiler, node, "macro", macro_options);
    const bool is_stored = compiler->model->macro_slots > 0;
    struct item *item = new_item(compiler, node, is_stored ? SYMBOL_MACRO : SYMBOL_STREAM);
    if (is_stored)
        take_macro_options(&options, &item->section);
    else
        refuse_storage_options(&options);
    declare(compiler, node, (struct value){VALUE_MACRO, .item = item});

    const int errors = compiler->diagnostics->errors;
    item->code = arena_allocate(&compiler->arena, sizeof *item->code);
    item->code->is_macro = true;
    const struct scope_mark mark = scope_enter(&compiler->scope);
    compiler->code = item->code;
    execute_list(compiler, node->body);
    compiler->code = &compiler->live;
    scope_leave(&compiler->scope, mark);

    code_finish(compiler, item->code, &item->section.contents);
    item->section.symbol.size = (int32_t)item->section.contents.data.size;
    if (item->section.symbol.size == 0 && compiler->diagnostics->errors == errors)
        report_error(compiler, node->location, "'%s' is empty, and a module has no empty macros",
                     node->name);
}

void declare_extern(struct compiler *compiler, const struct node *node)
{
    node = node->left;
    if (node->kind == NODE_VAR) {
        declare_extern_variable(compiler, node);
        return;
    }

    struct value value;
    if (node->kind == NODE_IMAGE)
        value = extern_image(compiler, node);
    else if (bind_options(compiler, node, "extern", NO_SLOTS).failed)
        value = ERROR_VALUE;
    else if (node->kind == NODE_MACRO && compiler->model->macro_slots == 0)
        value = report_error(compiler, node->location, "%s stores no macros, so none can be extern",
                             compiler->model->name);
    else if (node->kind == NODE_MACRO)
        value = (struct value){VALUE_MACRO, .item = new_item(compiler, node, SYMBOL_MACRO)};
    else if (node->kind == NODE_PROGRAM)
        value = (struct value){VALUE_PROGRAM, .item = new_item(compiler, node, SYMBOL_PROGRAM)};
    else
        value = (struct value){VALUE_BLOB, .item = new_item(compiler, node, SYMBOL_BLOB)};

    if (value.kind != VALUE_ERROR)
        value.item->section.flags = SECTION_EXTERN;
    declare(compiler, node, value);
}

/* An extern that nothing uses is left out, so that it need not be defined. */
static bool becomes_section(const struct item *item)
{
    return !item->is_inline && (item->used || !(item->section.flags & SECTION_EXTERN));
}

/* Until now a relocation has named its item by that item's place among all the items. */
static void renumber(const struct compiler *compiler, struct contents *contents)
{
    FOR_EACH (struct relocation, relocation, &contents->relocations)
        relocation->section = compiler->items.items[relocation->section]->index;
}

void finish_items(struct compiler *compiler)
{
    struct object *object = compiler->object;
    FOR_EACH (struct item *, each, &compiler->items) {
        struct item *item = *each;
        const struct section *section = &item->section;
        if (!item->used && !(section->flags & (SECTION_LOCAL | SECTION_AUTOSTART | SECTION_EXTERN)))
            report_warning(compiler, WARNING_UNUSED, section->origin.location,
                           "this source does not use '%s'", section->symbol.name);
        if (becomes_section(item)) {
            item->index = (int32_t)object->sections.count;
            APPEND(&object->sections, item->section);
            item->section = (struct section){0};
        }
    }
    FOR_EACH (struct section, section, &object->sections)
        renumber(compiler, &section->contents);
    renumber(compiler, &object->live);
}
