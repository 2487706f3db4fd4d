/* Finds out what kind of file vfddump has been given, and cuts it into segments. */
#include "linker/dump/dump.h"

#include "lib/image/plan.h"
#include "linker/dump/bytecode.h"
#include "linker/dump/detect.h"
#include "linker/dump/packets.h"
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

/* A Program Macro is stored like any macro. Only the number that runs it shows what it is. */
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

/* Takes ownership of `title`, and copies the rest. */
static struct segment make_segment(char *title, enum segment_kind kind, const struct buffer *data,
                                   const struct pauses *pauses)
{
    struct segment segment = {.kind = kind, .data = buffer_copy(buffer_bytes(data))};
    segment.title = title;
    pauses_append(&segment.pauses, pauses, 0);
    return segment;
}

/* The live stream is the end of what a plan sends. */
static struct segment plan_segment(const struct image *image, const struct plan *plan)
{
    struct segment segment = {copy_string("stream")};
    plan_stream(plan, &segment.data);
    pauses_append(&segment.pauses, &image->pauses, segment.data.size - image->live.size);
    return segment;
}

static void add_symbol(struct dump *dump, const struct symbol *symbol, int32_t flags,
                       bool is_placed)
{
    const bool is_program_macro =
        symbol->kind == SYMBOL_MACRO &&
        (flags & SECTION_PROGRAM_MACRO || symbol->address & PROGRAM_MACRO_FLAG);
    APPEND(&dump->symbols, (struct dump_symbol){symbol, flags, is_placed, is_program_macro});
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
    dump->kind = DUMP_IMAGE;
    dump->model = image->model;
    FOR_EACH (const struct symbol, symbol, &image->symbols) {
        add_symbol(dump, symbol, 0,
                   symbol->kind == SYMBOL_MACRO || symbol_kind_is_in_memory(symbol->kind));
        APPEND(&dump->by_address, symbol);
    }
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
        APPEND(&dump->segments, make_segment(format_string("%s, kept by the host", item->name),
                                             SEGMENT_STREAM, &item->data, &item->pauses));
    }
    FOR_EACH (const struct program, program, &image->programs) {
        add_segment(dump,
                    (struct segment){format_string("program %s", program->name), SEGMENT_PROGRAM,
                                     buffer_copy(buffer_bytes(&program->code)),
                                     .notes = &program->notes, .is_started = program->is_started});
    }
    return true;
}

static struct segment section_segment(const struct section *section, bool is_program_macro)
{
    static const enum segment_kind kinds[SYMBOL_KIND_LIMIT] = {
        [SYMBOL_PICTURE] = SEGMENT_DATA, [SYMBOL_BLOB] = SEGMENT_DATA,
        [SYMBOL_MACRO] = SEGMENT_MACRO,  [SYMBOL_STREAM] = SEGMENT_STREAM,
        [SYMBOL_SETUP] = SEGMENT_SETUP,  [SYMBOL_PROGRAM] = SEGMENT_PROGRAM,
    };
    const struct symbol *symbol = &section->symbol;
    const char *kind = is_program_macro ? "Program Macro" : symbol_kind_name(symbol->kind);
    struct segment segment = make_segment(format_string("%s %s", kind, symbol->name),
                                          is_program_macro ? SEGMENT_DATA : kinds[symbol->kind],
                                          &section->contents.data, &section->contents.pauses);
    segment.source = &section->contents;
    segment.notes = &section->notes;
    segment.is_started = section->flags & SECTION_STARTED;
    return segment;
}

static void add_object_segments(struct dump *dump)
{
    const struct object *object = &dump->object;
    dump->kind = DUMP_OBJECT;
    dump->model = object->model;
    FOR_EACH (const struct section, section, &object->sections) {
        add_symbol(dump, &section->symbol, section->flags, section->flags & SECTION_PINNED);
        if (!(section->flags & SECTION_EXTERN))
            add_segment(dump, section_segment(section, LAST(&dump->symbols)->is_program_macro));
    }
    add_segment(dump, make_segment(copy_string("live stream"), SEGMENT_STREAM, &object->live.data,
                                   &object->live.pauses));
    LAST(&dump->segments)->source = &object->live;
}

static bool read_object(struct bytes file, bool link, struct dump *dump,
                        struct diagnostics *diagnostics, struct error *error)
{
    if (!object_read(file, &dump->object, error))
        return false;
    if (!link) {
        add_object_segments(dump);
        return true;
    }

    const struct link_options options = {0};
    const bool linked = link_objects(&dump->object, 1, &options, &dump->image, diagnostics);
    object_free(&dump->object);
    if (linked)
        return add_image_segments(dump, error);
    error_set(error, STATUS_BAD_INPUT, "the object does not link alone, so it has no stream");
    return fail_note(error, "link it with vfdld, and give vfddump the image");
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
    /* A trace has other models' commands on purpose: the flasher identifies a module with them. */
    struct buffer remark = {0};
    if (dump->kind != DUMP_TRACE &&
        stream_fit(&dump->model, buffer_bytes(&dump->segments.items[0].data), &remark) !=
            STREAM_FITS)
        dump_warn(dump, "%s", buffer_string(&remark));
    buffer_free(&remark);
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

/* A trace names the model that the flasher expected. That may be wrong, so --model overrides it. */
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
    unwrap_trace_offsets(dump);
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
    const bool ok = is_image
                        ? image_read(file, &dump->image, error) && add_image_segments(dump, error)
                        : read_object(file, request->one_stream, dump, diagnostics, error);
    if (!ok)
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
    free(dump->symbols.items);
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
