/* The state file: a module's storage as a list of records. vfd-state(5) describes it. */
#include "lib/image/image.h"
#include "lib/target/charset.h"
#include "runtime/emulator/core/engine.h"
#include "runtime/emulator/module.h"

static const struct file_format state_format = {"\x1B\x89VFDSTA", "state file", 1};

static void write_pages(const struct storage *storage, const char *tag, struct buffer *out)
{
    for (enum memory memory = 0; memory < MEMORY_COUNT; memory++) {
        for (size_t i = 0; i < storage->memories[memory].page_count; i++) {
            const uint8_t *page = storage->memories[memory].pages[i];
            size_t size = page ? STORAGE_PAGE_SIZE : 0;
            while (size > 0 && page[size - 1] == ERASED_BYTE)
                size--;
            if (size == 0)
                continue;
            const size_t record = record_begin(out, tag);
            record_put_number(out, memory);
            record_put_number(out, (uint32_t)(i * STORAGE_PAGE_SIZE));
            record_put_bytes(out, (struct bytes){page, size});
            record_end(out, record);
        }
    }
}

static bool read_page(struct record *record, struct storage *storage)
{
    const enum memory memory = (enum memory)record_bounded(record, MEMORY_COUNT - 1);
    const uint32_t address = record_number(record);
    const struct bytes data = record_bytes(record);
    const bool in_font_area = memory == MEMORY_FROM && storage->model->family->has_from2 &&
                              address >= FROM2_FONT_AREA && address + data.size <= FROM2_SIZE;
    if (memory == MEMORY_RAM ||
        !(in_font_area || model_region(storage->model, memory, address, (int64_t)data.size)))
        return false;
    storage_put(storage, memory, address, data);
    return true;
}

static void write_macros(const struct storage *storage, const char *tag, struct buffer *out)
{
    for (int slot = 1; slot <= storage->model->macro_slots; slot++) {
        const struct stored_macro *macro = &storage->macros[slot];
        if (macro->data.size == 0)
            continue;
        const size_t record = record_begin(out, tag);
        record_put_number(out, (uint32_t)slot);
        record_put_number(out, (uint32_t)macro->interval);
        record_put_number(out, (uint32_t)macro->idle);
        record_put_bytes(out, buffer_bytes(&macro->data));
        record_end(out, record);
    }
}

static bool read_macro(struct record *record, struct storage *storage)
{
    const int slot = record_bounded(record, storage->model->macro_slots);
    const int32_t interval = record_bounded(record, UINT8_MAX);
    const int32_t idle = record_bounded(record, UINT8_MAX);
    const struct bytes data = record_bytes(record);
    if (slot == RAM_MACRO || data.size > (size_t)model_macro_room(storage->model, slot))
        return false;
    storage_set_macro(storage, slot, data, interval, idle);
    return true;
}

static void write_switches(const struct storage *storage, const char *tag, struct buffer *out)
{
    const size_t record = record_begin(out, tag);
    record_put_bytes(
        out, (struct bytes){storage->switches, (size_t)storage->model->family->switch_count});
    record_end(out, record);
}

static bool read_switches(struct record *record, struct storage *storage)
{
    const struct bytes values = record_bytes(record);
    if (values.size != (size_t)storage->model->family->switch_count)
        return false;
    for (size_t i = 0; i < values.size; i++)
        storage_set_switch(storage, (int)i, values.data[i]);
    return true;
}

static void write_download_set(const struct download_set *set, const char *tag, struct buffer *out)
{
    for (const struct download *item = set->items; item < set->items + set->count; item++) {
        const struct glyph *glyph = &item->glyph;
        const size_t record = record_begin(out, tag);
        record_put_number(out, (uint32_t)glyph->height);
        record_put_number(out, item->code);
        record_put_bytes(
            out, (struct bytes){glyph->columns, (size_t)(glyph->width * glyph->height / 8)});
        record_end(out, record);
    }
}

static void write_characters(const struct storage *storage, const char *tag, struct buffer *out)
{
    for (size_t kind = 0; kind < COUNT_OF(storage->downloads.sets); kind++) {
        for (size_t size = 0; size < FONT_SIZE_COUNT; size++)
            write_download_set(&storage->downloads.sets[kind][size], tag, out);
    }
}

static bool read_character(struct record *record, struct storage *storage)
{
    const int height = record_bounded(record, GLYPH_SIZE_LIMIT);
    const uint16_t code = (uint16_t)record_bounded(record, UINT16_MAX);
    const struct bytes columns = record_bytes(record);
    const bool two_byte = code > UINT8_MAX;
    const size_t width =
        (size_t)family_cell_width(storage->model->family, height) * (two_byte ? 2 : 1);
    const size_t stride = (size_t)height / 8;
    return model_has(storage->model, OP_SAVE_CHARACTERS) && width > 0 && stride > 0 &&
           columns.size % stride == 0 && columns.size <= width * stride &&
           download_define(downloads_of_size(&storage->downloads, height, two_byte),
                           storage->model->family->download_characters, code, height, columns);
}

static void write_user_fonts(const struct storage *storage, const char *tag, struct buffer *out)
{
    for (int height = 8; height <= GLYPH_SIZE_LIMIT; height += 8) {
        const struct bytes font = storage_user_font(storage, height);
        if (font.size == 0)
            continue;
        const size_t record = record_begin(out, tag);
        record_put_number(out, (uint32_t)height);
        record_put_bytes(out, font);
        record_end(out, record);
    }
}

static bool read_user_font(struct record *record, struct storage *storage)
{
    const int height = record_bounded(record, GLYPH_SIZE_LIMIT);
    const struct bytes font = record_bytes(record);
    const size_t glyph_size =
        (size_t)family_cell_width(storage->model->family, height) * (size_t)height / 8;
    if (!model_has(storage->model, OP_STORE_USER_FONT) || glyph_size == 0 ||
        font.size != glyph_size * (256 - FIRST_PAGED_CODE))
        return false;
    storage_set_user_font(storage, height, font);
    return true;
}

static void write_files(const struct storage *storage, const char *tag, struct buffer *out)
{
    for (enum stored_file file = 0; file < STORED_FILE_COUNT; file++) {
        if (storage->files[file].size == 0)
            continue;
        const size_t record = record_begin(out, tag);
        record_put_number(out, file);
        record_put_bytes(out, buffer_bytes(&storage->files[file]));
        record_end(out, record);
    }
}

/* The contents are checked as a payload of the command that stores this kind of file. */
static bool read_file(struct record *record, struct storage *storage)
{
    const enum stored_file file = (enum stored_file)record_bounded(record, STORED_FILE_COUNT - 1);
    const struct bytes data = record_bytes(record);
    const struct command *command =
        model_command(storage->model, file == STORED_EXTENSION_FONT ? OP_STORE_EXTENSION_FONT
                                      : file == STORED_GLYPHS       ? OP_STORE_GLYPHS
                                      : file == STORED_COMMENT      ? OP_STORE_COMMENT
                                                                    : OP_STORE_TOUCH_PACKAGE);
    if (!command || data.size == 0)
        return false;
    const struct arguments arguments = {.count = data.data[0],
                                        .data = bytes_from(data, file == STORED_GLYPHS)};
    const struct extent extent = command->payload(&(struct context){storage->model}, &arguments);
    storage_set_file(storage, file, data);
    return !extent.cancelled && extent.size == arguments.data.size;
}

static const struct {
    const char *tag;
    void (*write)(const struct storage *storage, const char *tag, struct buffer *out);
    bool (*read)(struct record *record, struct storage *storage); /* false if it does not fit */
} kinds[] = {
    {"PAGE", write_pages, read_page},           {"MACR", write_macros, read_macro},
    {"SWCH", write_switches, read_switches},    {"CHAR", write_characters, read_character},
    {"FONT", write_user_fonts, read_user_font}, {"FILE", write_files, read_file},
};

void module_save(const struct module *module, struct buffer *out)
{
    container_begin(out, &state_format);
    const struct model upright = model_turned(&module->model, 0); /* a switch has the angle */
    model_record_write(&upright, out);
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        kinds[i].write(&module->storage, kinds[i].tag, out);
    container_end(out);
}

/* An unknown record is an error: to skip it would lose it at the next save. */
static bool read_record(struct record *record, struct storage *storage, struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        if (record_is(record, kinds[i].tag)) {
            if (!kinds[i].read(record, storage))
                record->fields.failed = true;
            return record_finish(record, error);
        }
    }
    return fail(error, STATUS_BAD_INPUT, "it has a %s record, which this release does not know",
                record->tag);
}

struct module *module_load(struct bytes state, struct error *error)
{
    struct reader records;
    struct model model;
    if (!container_open(state, &state_format, &records, error) ||
        !model_record_read(&records, &model, error))
        return NULL;

    struct module *module = module_create(&model);
    for (struct record record; container_next(&records, &record);) {
        if (!read_record(&record, &module->storage, error)) {
            module_free(module);
            return NULL;
        }
    }
    module_power_cycle(module);
    return module;
}
