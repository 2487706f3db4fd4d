#include "tests/linker/fixture.h"

#include <stdio.h>
#include <stdlib.h>

enum { OBJECT_LIMIT = 3 };

struct fixture {
    struct object objects[OBJECT_LIMIT];
    size_t object_count;
    struct link_options options;
    struct image image, old_image;
};

int fixture_setup(void **state)
{
    *state = allocate(1, sizeof(struct fixture));
    return 0;
}

static void free_objects(struct fixture *fixture)
{
    while (fixture->object_count > 0)
        object_free(&fixture->objects[--fixture->object_count]);
}

int fixture_teardown(void **state)
{
    struct fixture *fixture = *state;
    free_objects(fixture);
    image_free(&fixture->image);
    image_free(&fixture->old_image);
    free(fixture);
    return 0;
}

struct object *add_object(void **state, const char *model)
{
    struct fixture *fixture = *state;
    struct error error;
    assert_true(fixture->object_count < OBJECT_LIMIT);
    struct object *object = &fixture->objects[fixture->object_count++];
    if (!model_parse(model, &object->model, &error))
        fail_test("%s", error.message);
    return object;
}

struct link_options *link_options_of(void **state)
{
    struct fixture *fixture = *state;
    return &fixture->options;
}

int32_t add_section(struct object *object, struct section_spec spec)
{
    const struct buffer data = from_hex(spec.bytes);
    if (!spec.memory && symbol_kind_is_in_memory(spec.kind) && !(spec.flags & SECTION_EXTERN))
        spec.memory = MEMORY_FROM;
    const struct section section = {
        .symbol = {copy_string(spec.name), spec.kind, spec.memory, spec.address, (int32_t)data.size,
                   spec.width, spec.height, spec.format},
        .flags = spec.flags | (spec.is_pinned ? SECTION_PINNED : 0),
        .interval = spec.interval,
        .idle = spec.idle,
        .contents.data = data,
        .origin.text = format_string("%s.vfd:%zu", spec.name, object->sections.count + 1),
    };
    APPEND(&object->sections, section);
    return (int32_t)object->sections.count - 1;
}

void add_switch(struct object *object, int32_t number, int32_t value)
{
    APPEND(&object->switches,
           (struct switch_request){{number, value}, {format_string("value%d.vfd:1", value)}});
}

struct relocation *add_reference(struct object *object, int32_t from, const char *command,
                                 int32_t to)
{
    struct contents *contents =
        from == LIVE ? &object->live : &object->sections.items[from].contents;
    struct buffer bytes = from_hex(command);
    APPEND(&contents->relocations, (struct relocation){(int32_t)contents->data.size, to});
    buffer_append(&contents->data, buffer_bytes(&bytes));
    buffer_free(&bytes);
    if (from != LIVE)
        object->sections.items[from].symbol.size = (int32_t)contents->data.size;
    return LAST(&contents->relocations);
}

const struct image *link_with_messages(void **state, const char *messages)
{
    struct fixture *fixture = *state;
    FILE *stream = tmpfile();
    assert_non_null(stream);
    struct diagnostics diagnostics = {.stream = stream, .tool = "vfdld"};
    const bool linked = link_objects(fixture->objects, fixture->object_count, &fixture->options,
                                     &fixture->image, &diagnostics);

    char printed[2048] = "";
    assert_int_equal(fseek(stream, 0, SEEK_SET), 0);
    assert_true(fread(printed, 1, sizeof printed - 1, stream) < sizeof printed - 1);
    fclose(stream);
    assert_string_equal(printed, messages);
    return linked ? &fixture->image : NULL;
}

const struct image *assert_links(void **state)
{
    const struct image *image = link_with_messages(state, "");
    if (!image)
        fail_test("the link failed without a message");
    return image;
}

void assert_symbols(const struct image *image, const char *symbols)
{
    struct buffer text = {0};
    if (!image)
        fail_test("the link failed");
    FOR_EACH (const struct symbol, symbol, &image->symbols)
        buffer_printf(&text, "%s%s=%X", text.size > 0 ? " " : "", symbol->name,
                      (unsigned)symbol->address);
    assert_string_equal(buffer_string(&text), symbols);
    buffer_free(&text);
}

const struct image *assert_links_as(void **state, const char *symbols)
{
    const struct image *image = assert_links(state);
    assert_symbols(image, symbols);
    return image;
}

void assert_link_fails(void **state, const char *messages)
{
    assert_null(link_with_messages(state, messages));
}

void link_as_old_layout(void **state)
{
    struct fixture *fixture = *state;
    fixture->old_image = *assert_links(state);
    fixture->image = (struct image){0};
    fixture->options.layout = &fixture->old_image;
    free_objects(fixture);
}

void assert_block(const struct image *image, size_t index, int32_t address, const char *bytes)
{
    assert_true(index < image->blocks.count);
    assert_int_equal(image->blocks.items[index].address, address);
    assert_hex(buffer_bytes(&image->blocks.items[index].data), bytes);
}
