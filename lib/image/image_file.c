/* Writes and reads the .bin file of vfd-image(5). */
#include "lib/image/image.h"

#include "lib/support/file.h"

#include <stdlib.h>

/* 1Bh 89h is not a command in any family, so an image cannot be mistaken for a raw stream. */
const struct file_format image_format = {"\x1B\x89VFDBIN", "image", 1};

void model_record_write(const struct model *model, struct buffer *out)
{
    struct buffer text = {0};
    model_describe(model, &text);
    const size_t record = record_begin(out, "MODL");
    record_put_bytes(out, buffer_bytes(&text));
    record_end(out, record);
    buffer_free(&text);
}

bool model_record_read(struct reader *records, struct model *model, struct error *error)
{
    struct record record;
    if (!container_next(records, &record) || !record_is(&record, "MODL"))
        return fail(error, STATUS_BAD_INPUT, "it does not name its model");
    char *text = record_string(&record);
    const bool ok = record_finish(&record, error) && model_parse(text, model, error);
    free(text);
    return ok;
}

static void write_block(const struct block *block, struct buffer *out)
{
    const size_t record = record_begin(out, "BLCK");
    record_put_number(out, block->memory);
    record_put_number(out, (uint32_t)block->address);
    record_put_bytes(out, buffer_bytes(&block->data));
    record_end(out, record);
}

static void read_block(struct record *record, struct image *image)
{
    struct block block;
    block.memory = (enum memory)record_bounded(record, MEMORY_COUNT - 1);
    block.address = record_bounded(record, INT32_MAX);
    block.data = buffer_copy(record_bytes(record));
    APPEND(&image->blocks, block);
}

static void write_macro(const struct macro *macro, struct buffer *out)
{
    const size_t record = record_begin(out, "MACR");
    record_put_number(out, (uint32_t)macro->number);
    record_put_number(out, (uint32_t)macro->interval);
    record_put_number(out, (uint32_t)macro->idle);
    record_put_bytes(out, buffer_bytes(&macro->data));
    record_end(out, record);
}

static void read_macro(struct record *record, struct image *image)
{
    struct macro macro;
    macro.number = record_bounded(record, UINT8_MAX);
    macro.interval = record_bounded(record, UINT8_MAX);
    macro.idle = record_bounded(record, UINT8_MAX);
    macro.data = buffer_copy(record_bytes(record));
    APPEND(&image->macros, macro);
}

static void write_switch(const struct memory_switch *memory_switch, struct buffer *out)
{
    const size_t record = record_begin(out, "SWCH");
    record_put_number(out, (uint32_t)memory_switch->number);
    record_put_number(out, (uint32_t)memory_switch->value);
    record_end(out, record);
}

static void read_switch(struct record *record, struct image *image)
{
    struct memory_switch memory_switch;
    memory_switch.number = record_bounded(record, UINT8_MAX);
    memory_switch.value = record_bounded(record, UINT8_MAX);
    APPEND(&image->switches, memory_switch);
}

void pauses_write(const struct pauses *pauses, struct buffer *out)
{
    record_put_number(out, (uint32_t)pauses->count);
    FOR_EACH (const struct pause, pause, pauses) {
        record_put_number(out, (uint32_t)pause->offset);
        record_put_number(out, (uint32_t)pause->milliseconds);
    }
}

void pauses_read(struct record *record, size_t size, struct pauses *pauses)
{
    for (uint32_t count = record_number(record); count > 0 && !record->fields.failed; count--) {
        struct pause pause;
        pause.offset = record_bounded(record, (int32_t)MIN(size, INT32_MAX));
        pause.milliseconds = record_bounded(record, INT32_MAX);
        record->fields.failed |= pauses->count > 0 && pause.offset < LAST(pauses)->offset;
        APPEND(pauses, pause);
    }
}

static void read_pauses(struct record *record, struct image *image)
{
    pauses_read(record, image->live.size, &image->pauses);
}

static void read_live(struct record *record, struct image *image)
{
    buffer_append(&image->live, record_bytes(record));
}

static void write_named_bytes(const char *tag, const struct named_bytes *item, struct buffer *out)
{
    const size_t record = record_begin(out, tag);
    record_put_string(out, item->name);
    record_put_bytes(out, buffer_bytes(&item->data));
    pauses_write(&item->pauses, out);
    record_end(out, record);
}

static struct named_bytes read_named_bytes(struct record *record)
{
    struct named_bytes item = {0};
    item.name = record_string(record);
    item.data = buffer_copy(record_bytes(record));
    pauses_read(record, item.data.size, &item.pauses);
    return item;
}

static void read_setup(struct record *record, struct image *image)
{
    APPEND(&image->setups, read_named_bytes(record));
}

static void read_stream(struct record *record, struct image *image)
{
    APPEND(&image->streams, read_named_bytes(record));
}

static void write_program(const struct program *program, struct buffer *out)
{
    const size_t record = record_begin(out, "PROG");
    record_put_string(out, program->name);
    record_put_number(out, program->is_started);
    record_put_bytes(out, buffer_bytes(&program->code));
    program_notes_write(&program->notes, out);
    record_end(out, record);
}

static void read_program(struct record *record, struct image *image)
{
    struct program program = {0};
    program.name = record_string(record);
    program.is_started = record_bounded(record, true);
    program.code = buffer_copy(record_bytes(record));
    program_notes_read(record, &program.notes);
    APPEND(&image->programs, program);
}

void symbol_write(const struct symbol *symbol, struct buffer *out)
{
    record_put_string(out, symbol->name);
    record_put_number(out, symbol->kind);
    record_put_number(out, symbol->memory);
    record_put_number(out, (uint32_t)symbol->address);
    record_put_number(out, (uint32_t)symbol->size);
    record_put_number(out, (uint32_t)symbol->width);
    record_put_number(out, (uint32_t)symbol->height);
    record_put_number(out, (uint32_t)symbol->format);
}

struct symbol symbol_read(struct record *record)
{
    struct symbol symbol = {0};
    symbol.name = record_string(record);
    symbol.kind = (enum symbol_kind)record_bounded(record, SYMBOL_KIND_LIMIT - 1);
    symbol.memory = (enum memory)record_bounded(record, MEMORY_COUNT - 1);
    symbol.address = record_bounded(record, INT32_MAX);
    symbol.size = record_bounded(record, INT32_MAX - symbol.address);
    symbol.width = record_bounded(record, UINT16_MAX);
    symbol.height = record_bounded(record, UINT16_MAX);
    symbol.format = record_bounded(record, UINT16_MAX);
    record->fields.failed |= symbol.kind < SYMBOL_PICTURE;
    return symbol;
}

static void write_symbol(const struct symbol *symbol, struct buffer *out)
{
    const size_t record = record_begin(out, "SYMB");
    symbol_write(symbol, out);
    record_end(out, record);
}

static void read_symbol(struct record *record, struct image *image)
{
    APPEND(&image->symbols, symbol_read(record));
}

/* `to_empty` is NULL, or the image's own blocks if their data is to be freed on the way. */
static void write_image(const struct image *image, struct block *to_empty, struct buffer *out)
{
    size_t released = 0;
    container_begin(out, &image_format);
    model_record_write(&image->model, out);
    for (size_t i = 0; i < image->blocks.count; i++) {
        write_block(&image->blocks.items[i], out);
        if (to_empty)
            buffer_release(&to_empty[i].data, &released);
    }
    FOR_EACH (const struct macro, macro, &image->macros)
        write_macro(macro, out);
    FOR_EACH (const struct memory_switch, memory_switch, &image->switches)
        write_switch(memory_switch, out);
    FOR_EACH (const struct named_bytes, setup, &image->setups)
        write_named_bytes("SETU", setup, out);
    if (image->live.size > 0) {
        const size_t record = record_begin(out, "LIVE");
        record_put_bytes(out, buffer_bytes(&image->live));
        record_end(out, record);
    }
    if (image->pauses.count > 0) {
        const size_t record = record_begin(out, "PAUS");
        pauses_write(&image->pauses, out);
        record_end(out, record);
    }
    FOR_EACH (const struct named_bytes, stream, &image->streams)
        write_named_bytes("STRM", stream, out);
    FOR_EACH (const struct program, program, &image->programs)
        write_program(program, out);
    FOR_EACH (const struct symbol, symbol, &image->symbols)
        write_symbol(symbol, out);
    container_end(out);
}

void image_write(const struct image *image, struct buffer *out)
{
    write_image(image, NULL, out);
}

void image_write_and_release(struct image *image, struct buffer *out)
{
    write_image(image, image->blocks.items, out);
}

static bool read_record(struct record *record, struct image *image, struct error *error)
{
    static const struct {
        const char *tag;
        void (*read)(struct record *, struct image *);
    } readers[] = {
        {"BLCK", read_block},  {"MACR", read_macro},   {"SWCH", read_switch},
        {"LIVE", read_live},   {"SETU", read_setup},   {"PAUS", read_pauses},
        {"STRM", read_stream}, {"PROG", read_program}, {"SYMB", read_symbol},
    };
    for (size_t i = 0; i < COUNT_OF(readers); i++) {
        if (record_is(record, readers[i].tag)) {
            readers[i].read(record, image);
            return record_finish(record, error);
        }
    }
    return fail(error, STATUS_BAD_INPUT, "it has an unknown record, %s", record->tag);
}

bool image_read(struct bytes file, struct image *image, struct error *error)
{
    struct reader records;
    *image = (struct image){0};
    if (!container_open(file, &image_format, &records, error))
        return false;

    bool ok = model_record_read(&records, &image->model, error);
    for (struct record record; ok && container_next(&records, &record);)
        ok = read_record(&record, image, error);
    if (ok && image_validate(image, error))
        return true;

    error_prefix(error, "the image is not valid");
    image_free(image);
    return false;
}

bool resembles_our_file(struct bytes file)
{
    const struct bytes magic = bytes_of_string(image_format.magic);
    size_t same = 0;
    for (size_t i = 0; i < MIN(file.size, magic.size); i++)
        same += file.data[i] == magic.data[i];
    return same >= 5;
}

bool image_or_stream(struct bytes file, const struct model *model, struct image *image,
                     struct error *error)
{
    const bool is_stream = !container_is(file, &image_format);
    if (is_stream && (!model || resembles_our_file(file))) {
        error_set(error, STATUS_BAD_INPUT, "not a vfdtools image");
        return fail_note(error, model ? "an object must be linked first, with vfdld"
                                      : "vfdc makes an image; a raw stream needs --model");
    }
    if (is_stream) {
        *image = (struct image){.model = *model, .live = buffer_copy(file), .is_raw = true};
        return true;
    }

    if (!image_read(file, image, error))
        return false;
    if (!model || models_same_hardware(model, &image->model))
        return true;
    struct buffer names = {0};
    model_describe(&image->model, &names);
    buffer_printf(&names, ", not ");
    model_describe(model, &names);
    error_set(error, STATUS_WRONG_MODULE, "the image is for %s", buffer_string(&names));
    buffer_free(&names);
    image_free(image);
    return fail_note(error, "compile it again with the same --model");
}

bool image_load(const char *path, struct image *image, struct error *error)
{
    struct buffer file = {0};
    bool ok = file_read(path, FILE_SIZE_LIMIT, &file, error);
    if (ok && !image_or_stream(buffer_bytes(&file), NULL, image, error)) {
        error_prefix(error, input_name(path));
        ok = false;
    }
    buffer_free(&file);
    return ok;
}
