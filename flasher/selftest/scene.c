#include "flasher/selftest/scene.h"

#include "lib/target/encode.h"
#include "lib/target/pixel.h"

#include <stdlib.h>

/* A prediction waits this long for a scene's own pauses. */
enum { SETTLING_US = 2000000 };

static bool has_color(const struct scene *scene)
{
    return scene->model->color_bits > 1;
}

void scene_part(struct scene *scene, bool rush)
{
    APPEND(&scene->parts, (struct part){.rush = rush});
}

void scene_put(struct scene *scene, struct bytes bytes)
{
    buffer_append(&LAST(&scene->parts)->bytes, bytes);
}

void scene_add(struct scene *scene, enum operation operation, struct arguments arguments)
{
    struct error ignored;
    scene->failed |=
        !encode(&LAST(&scene->parts)->bytes, scene->model, operation, &arguments, &ignored);
}

/* ESC @ starts a GU-D's power-on macro. The 00h ends it before it has done much. */
void scene_reset(struct scene *scene)
{
    const struct model *model = scene->model;
    const struct {
        enum operation operation;
        struct arguments arguments;
    } settings[] = {
        {OP_MACRO_END},
        {OP_SELECT_WINDOW},
        {OP_WRITE_SCREEN_MODE, {.mode = SCREEN_DISPLAY}},
        {OP_OVERWRITE_MODE},
        {OP_SHOW_CURSOR},
        {OP_REVERSE},
        {OP_MIX, {.mode = has_color(scene) ? MIX_OPAQUE : MIX_NORMAL}},
        {OP_FONT_SIZE, {.height = model->family->cells[0].height}},
        {OP_MAGNIFY, {.x = 1, .y = 1}},
        {OP_DISPLAY_POWER, {.on = true}},
        {OP_BRIGHTNESS, {.value = model_brightness_level(model, 100)}},
        {OP_CURSOR},
        {OP_CLEAR},
    };
    const bool starts_macro = model->family->initialize_runs_autostart;
    scene_part(scene, starts_macro);
    ADD(scene, OP_INITIALIZE, 0);
    if (starts_macro)
        scene_put(scene, BYTES(0x00, 0x00));
    scene_part(scene, false);
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        if (model_has(model, settings[i].operation))
            scene_add(scene, settings[i].operation, settings[i].arguments);
    }
}

struct scene scene_start(const struct model *model)
{
    struct scene scene = {model, model->color_bits > 1 ? 64 : model->height >= 32 ? 16 : 8};
    scene_reset(&scene);
    return scene;
}

void scene_free(struct scene *scene)
{
    FOR_EACH (struct part, part, &scene->parts)
        buffer_free(&part->bytes);
    free(scene->parts.items);
}

static void add_lit_picture(struct scene *scene, enum operation operation, int x)
{
    const int unit = scene->unit;
    struct buffer dots = {0};
    buffer_extend(&dots, (size_t)(unit * unit / 8), 0xFF);
    ADD(scene, operation, .x = x, .width = unit, .height = unit, .format = FORMAT_MONO,
        .data = buffer_bytes(&dots));
    buffer_free(&dots);
}

void scene_block_at_cursor(struct scene *scene)
{
    add_lit_picture(scene, has_color(scene) ? OP_COLOR_IMAGE : OP_BIT_IMAGE, 0);
}

void scene_block(struct scene *scene, int column)
{
    ADD(scene, OP_CURSOR, .x = column * scene->unit);
    scene_block_at_cursor(scene);
}

void scene_dot_block(struct scene *scene, int column)
{
    const int unit = scene->unit;
    if (model_has(scene->model, OP_SHAPE))
        ADD(scene, OP_SHAPE, .mode = SHAPE_FILLED_BOX, .on = true, .x = column * unit,
            .x2 = (column + 1) * unit - 1, .y2 = unit - 1);
    else
        add_lit_picture(scene, OP_BIT_IMAGE_AT, column * unit);
}

void scene_window(struct scene *scene, int number, int column)
{
    const int unit = scene->unit;
    ADD(scene, OP_DEFINE_WINDOW, .number = number, .x = column * unit, .width = unit,
        .height = unit);
}

void scene_scroll(struct scene *scene, int left, int ticks)
{
    if (has_color(scene))
        ADD(scene, OP_SCROLL_XY, .x = left, .count = 1, .time = ticks);
    else
        ADD(scene, OP_SCROLL_BYTES, .shift = left * scene->model->memory_height / 8, .count = 1,
            .time = ticks);
}

void scene_copy(struct scene *scene, struct area source, int x, int y)
{
    const struct model *model = scene->model;
    ADD(scene, OP_CURSOR, .x = x, .y = y);
    if (model_has(model, OP_COPY_AREA))
        ADD(scene, OP_COPY_AREA, .x = x, .y = y, .source_x = source.x, .source_y = source.y,
            .width = source.width, .height = source.height, .stride = model->memory_height);
    else if (has_color(scene))
        ADD(scene, OP_STORED_COLOR_IMAGE, .memory = CODE_DISPLAY,
            .address = source.y * model->memory_width + source.x, .stride = model->memory_width,
            .width = source.width, .height = source.height, .format = FORMAT_RGB24);
    else
        ADD(scene, OP_STORED_IMAGE, .memory = CODE_DISPLAY,
            .address = (source.x * model->memory_height + source.y) / 8,
            .stride = model->memory_height, .width = source.width, .height = source.height);
}

struct screen scene_predict(const struct scene *scene, enum reading reading, bool other)
{
    struct module *module = module_create(scene->model);
    if (other)
        module_take_reading(module, reading);
    FOR_EACH (const struct part, part, &scene->parts)
        module_receive(module, buffer_bytes(&part->bytes));
    module_run(module, SETTLING_US);
    const struct screen screen = module_screen(module);
    module_free(module);
    return screen;
}

/* The module may still be working on the rush when this returns, so the owner can watch that. */
static bool send_rush(struct performer *performer, struct bytes bytes, struct error *error)
{
    struct connection *connection = performer->connection;
    if (!performer_await_ready(performer, error))
        return false;
    struct burst_cutter cutter = {.connection = connection, .rest = bytes};
    for (struct burst burst; burst_next(&cutter, &burst);)
        connection_expect_busy(connection, burst.busy_us);
    performer->state = MODULE_WORKING;
    return connection_send(connection, bytes, error);
}

bool scene_send(const struct scene *scene, struct performer *performer, struct error *error)
{
    FOR_EACH (const struct part, part, &scene->parts) {
        const struct step step = {.kind = STEP_LIVE, .send = part->bytes};
        if (part->rush ? !send_rush(performer, buffer_bytes(&part->bytes), error)
                       : !performer_step(performer, &step, error))
            return false;
    }
    return true;
}
