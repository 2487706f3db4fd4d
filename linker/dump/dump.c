/* Tells what kind of file it has been given, and cuts it into segments. */
#include "linker/dump/dump.h"

#include "lib/image/plan.h"
#include "lib/target/pixel.h"
#include "linker/dump/bytecode.h"
#include "linker/dump/detect.h"
#include "linker/dump/packets.h"
#include "linker/dump/timeline.h"
#include "linker/dump/walk.h"
#include "linker/link.h"

#include <stdlib.h>

void dump_warn(struct dump *dump, const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    APPEND(&dump->warnings, copy_string(buffer_string(&text)));
    buffer_free(&text);
}

static void note_macro_number(struct dump *dump, int32_t number)
{
    const int32_t slot = number & ~PROGRAM_MACRO_FLAG;
    if ((number & PROGRAM_MACRO_FLAG) && slot <= dump->model.macro_slots)
        dump->program_slots |= 1U << slot;
}

/* A Program Macro is stored like any other. Only the number that starts it tells them apart. */
static void find_program_macros(struct dump *dump, const struct segment *segment)
{
    struct walk walk = walk_start(&dump->model, buffer_bytes(&segment->data), IN_NORMAL_MODE);
    for (struct entry entry; walk_next(&walk, &entry);) {
        const struct arguments *arguments = &entry.decoded.arguments;
        if (entry_operation(&entry) == OP_RUN_MACRO)
            note_macro_number(dump, arguments->number);
        else if (entry_operation(&entry) == OP_SET_SWITCH && arguments->number == SWITCH_AUTOSTART)
            note_macro_number(dump, arguments->value);
    }
}

static struct pauses copy_pauses(const struct pauses *pauses)
{
    struct pauses copy = {0};
    FOR_EACH (const struct pause, pause, pauses)
        APPEND(&copy, *pause);
    return copy;
}

/* The live stream is the end of what a plan sends. */
static struct segment plan_segment(const struct image *image, const struct plan *plan)
{
    struct segment segment = {copy_string("stream"), .pauses = copy_pauses(&image->pauses)};
    plan_stream(plan, &segment.data);
    FOR_EACH (struct pause, pause, &segment.pauses)
        pause->offset += (int32_t)(segment.data.size - image->live.size);
    return segment;
}

static void add_segment(struct dump *dump, struct segment segment)
{
    const char *damage =
        segment.kind == SEGMENT_PROGRAM ? bytecode_damage(&dump->model, &segment) : NULL;
    if (damage)
        dump_warn(dump, "%s is damaged: %s", segment.title, damage);
    APPEND(&dump->segments, segment);
}

static bool add_image_segments(struct dump *dump, struct error *error)
{
    const struct image *image = &dump->image;
    struct plan plan;
    dump->model = image->model;
    FOR_EACH (const struct symbol, symbol, &image->symbols)
        APPEND(&dump->by_address, symbol);
    if (dump->by_address.count > 1)
        qsort(dump->by_address.items, dump->by_address.count, sizeof(struct symbol *),
              symbol_compare_addresses);
    if (!plan_make(image, &plan, error))
        return false;
    APPEND(&dump->segments, plan_segment(image, &plan));
    plan_free(&plan);

    FOR_EACH (const struct macro, macro, &image->macros)
        note_macro_number(dump, macro->number);
    FOR_EACH (const struct named_bytes, item, &image->streams) {
        APPEND(&dump->segments,
               (struct segment){format_string("%s, kept by the host", item->name), SEGMENT_STREAM,
                                buffer_copy(buffer_bytes(&item->data)),
                                copy_pauses(&item->pauses)});
    }
    FOR_EACH (const struct program, program, &image->programs) {
        add_segment(dump,
                    (struct segment){format_string("program %s", program->name), SEGMENT_PROGRAM,
                                     buffer_copy(buffer_bytes(&program->code)),
                                     .notes = &program->notes, .is_started = program->is_started});
    }
    return true;
}

static bool is_program_macro(const struct symbol *symbol, int32_t flags)
{
    return symbol->kind == SYMBOL_MACRO &&
           (flags & SECTION_PROGRAM_MACRO || symbol->address & PROGRAM_MACRO_FLAG);
}

static enum segment_kind segment_kind_of(const struct symbol *symbol)
{
    if (symbol->kind == SYMBOL_MACRO)
        return SEGMENT_MACRO;
    if (symbol->kind == SYMBOL_PROGRAM)
        return SEGMENT_PROGRAM;
    return symbol->kind == SYMBOL_STREAM  ? SEGMENT_STREAM
           : symbol->kind == SYMBOL_SETUP ? SEGMENT_SETUP
                                          : SEGMENT_DATA;
}

static struct segment section_segment(const struct section *section)
{
    const struct symbol *symbol = &section->symbol;
    const bool is_vendors = is_program_macro(symbol, section->flags);
    return (struct segment){
        format_string("%s %s", is_vendors ? "Program Macro" : symbol_kind_name(symbol->kind),
                      symbol->name),
        is_vendors ? SEGMENT_DATA : segment_kind_of(symbol),
        buffer_copy(buffer_bytes(&section->contents.data)),
        copy_pauses(&section->contents.pauses),
        &section->contents,
        &section->notes,
        section->flags & SECTION_STARTED,
    };
}

static void add_object_segments(struct dump *dump)
{
    const struct object *object = &dump->object;
    dump->model = object->model;
    FOR_EACH (const struct section, section, &object->sections) {
        if (!(section->flags & SECTION_EXTERN))
            add_segment(dump, section_segment(section));
    }
    APPEND(&dump->segments, (struct segment){copy_string("live stream"), SEGMENT_STREAM,
                                             buffer_copy(buffer_bytes(&object->live.data)),
                                             copy_pauses(&object->live.pauses), &object->live});
}

static bool read_object(struct bytes file, bool link, struct dump *dump,
                        struct diagnostics *diagnostics, struct error *error)
{
    struct object object;
    if (!object_read(file, &object, error))
        return false;
    if (!link) {
        dump->kind = DUMP_OBJECT;
        dump->object = object;
        add_object_segments(dump);
        return true;
    }

    struct image image;
    const bool linked = link_objects(&object, 1, &(struct link_options){0}, &image, diagnostics);
    object_free(&object);
    if (!linked) {
        error_set(error, STATUS_BAD_INPUT, "the object does not link alone, so it has no stream");
        return fail_note(error, "link it with vfdld, and give vfddump the image");
    }
    dump->kind = DUMP_IMAGE;
    dump->image = image;
    return add_image_segments(dump, error);
}

static bool read_image(struct bytes file, struct dump *dump, struct error *error)
{
    struct image image;
    if (!image_read(file, &image, error))
        return false;
    dump->kind = DUMP_IMAGE;
    dump->image = image;
    return add_image_segments(dump, error);
}

static bool read_stream(struct bytes file, const struct dump_request *request, struct dump *dump,
                        struct error *error)
{
    /* A state file, or an image with a damaged magic number, would only be misread as a stream. */
    if (resembles_our_file(file))
        return fail(error, STATUS_BAD_INPUT, "a damaged vfdtools file, or one of another kind");
    if (!request->model)
        return refuse_without_model(file, error);
    dump->model = *request->model;

    if (request->address == NO_ADDRESS &&
        !(dump->model.family->takes_packets && looks_like_packets(file)))
        APPEND(&dump->segments,
               (struct segment){copy_string("stream"), SEGMENT_STREAM, buffer_copy(file)});
    else if (!add_packet_segments(file, request, dump, error))
        return false;

    FOR_EACH (const struct segment, segment, &dump->segments)
        find_program_macros(dump, segment);
    /* The flasher tells models apart by sending the queries of others. */
    if (dump->kind != DUMP_TRACE)
        warn_of_better_model(dump, buffer_bytes(&dump->segments.items[0].data));
    return true;
}

static bool refuse_model(const struct dump *dump, const struct model *wanted, struct error *error)
{
    struct buffer names = {0};
    model_describe(&dump->model, &names);
    buffer_printf(&names, ", not ");
    model_describe(wanted, &names);
    error_set(error, STATUS_WRONG_MODULE, "it is for %s", buffer_string(&names));
    buffer_free(&names);
    return fail_note(error, "an image or an object needs no --model");
}

/* The trace names the model that the flasher expected, which may be the very mistake. So --model
 * overrides it. */
static bool read_trace(struct bytes file, struct dump_request request, struct dump *dump,
                       struct error *error)
{
    struct model model;
    dump->kind = DUMP_TRACE;
    if (!trace_read(file, &dump->trace, error))
        return false;
    if (!request.model && dump->trace.model) {
        if (!model_parse(dump->trace.model, &model, error))
            return false;
        request.model = &model;
    }
    if (!read_stream(buffer_bytes(&dump->trace.sent), &request, dump, error))
        return false;
    timeline_unwrap(dump);
    return true;
}

bool dump_read(struct bytes file, const struct dump_request *request, struct dump *dump,
               struct diagnostics *diagnostics, struct error *error)
{
    *dump = (struct dump){.address = NO_ADDRESS};
    if (is_trace(file))
        return read_trace(file, *request, dump, error);
    const bool is_image = container_is(file, &image_format);
    if (!is_image && !container_is(file, &object_format))
        return read_stream(file, request, dump, error);

    if (request->address != NO_ADDRESS)
        return fail(error, STATUS_USAGE, "--address is for a raw stream in packets");
    if (!(is_image ? read_image(file, dump, error)
                   : read_object(file, request->one_stream, dump, diagnostics, error)))
        return false;
    return !request->model || models_same_hardware(request->model, &dump->model) ||
           refuse_model(dump, request->model, error);
}

void dump_free(struct dump *dump)
{
    FOR_EACH (struct segment, segment, &dump->segments) {
        free(segment->title);
        buffer_free(&segment->data);
        free(segment->pauses.items);
    }
    FOR_EACH (char *, warning, &dump->warnings)
        free(*warning);
    free(dump->segments.items);
    free(dump->warnings.items);
    free(dump->by_address.items);
    image_free(&dump->image);
    object_free(&dump->object);
    trace_free(&dump->trace);
    *dump = (struct dump){0};
}

const char *dump_kind_name(enum dump_kind kind)
{
    static const char *const names[] = {
        [DUMP_STREAM] = "raw stream",
        [DUMP_IMAGE] = "image",
        [DUMP_OBJECT] = "object",
        [DUMP_TRACE] = "trace",
    };
    return names[kind];
}

const struct symbol *dump_symbol_at(const struct dump *dump, size_t index)
{
    if (index < dump->object.sections.count)
        return &dump->object.sections.items[index].symbol;
    return index < dump->image.symbols.count ? &dump->image.symbols.items[index] : NULL;
}

int32_t dump_symbol_flags(const struct dump *dump, size_t index)
{
    return dump->kind == DUMP_OBJECT ? dump->object.sections.items[index].flags : 0;
}

bool dump_symbol_is_placed(const struct dump *dump, size_t index)
{
    if (dump->kind == DUMP_OBJECT)
        return dump_symbol_flags(dump, index) & SECTION_PINNED;
    const enum symbol_kind kind = dump->image.symbols.items[index].kind;
    return kind != SYMBOL_STREAM && kind != SYMBOL_SETUP && kind != SYMBOL_PROGRAM;
}

bool dump_symbol_is_program_macro(const struct dump *dump, size_t index)
{
    return is_program_macro(dump_symbol_at(dump, index), dump_symbol_flags(dump, index));
}

const char *picture_format_name(const struct symbol *symbol)
{
    const struct choice *format = choice_of(pixel_formats, symbol->format);
    return format && symbol->format != 0 ? format->name : NULL;
}
