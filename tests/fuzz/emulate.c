/* Fuzz targets for what vfdrun reads, and for the runtime of programs. */
#include "runtime/vfdrun/scheduler.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>

/* In microseconds: long enough for a restart and a few waits, short enough for a busy macro. */
enum { RUN_TIME = 1000000, PROGRAM_RUN_TIME = 50000 };

/* Reads the model that the first line names, and leaves the rest in `input`. */
static bool take_model(struct bytes *input, struct model *model)
{
    const uint8_t *end = input->size > 0 ? memchr(input->data, '\n', input->size) : NULL;
    if (!end)
        return false;
    struct buffer name = buffer_copy(bytes_slice(*input, 0, (size_t)(end - input->data)));
    struct error error;
    const bool ok = model_parse(buffer_string(&name), model, &error);
    *input = bytes_from(*input, name.size + 1);
    buffer_free(&name);
    return ok;
}

/* Looks at the screen, sees that the flash would outlive a power cut, and frees the module. */
static void finish(struct module *module)
{
    struct buffer text = {0};
    struct screen screen = module_screen(module);
    canvas_text(&screen.canvas, &text);
    canvas_free(&screen.canvas);
    buffer_free(&text);

    struct buffer state = {0};
    struct error error;
    module_save(module, &state);
    module_free(module);
    module = module_load(buffer_bytes(&state), &error);
    insist(module != NULL, error.message);
    module_free(module);
    buffer_free(&state);
}

void run_image(const struct image *image)
{
    struct module *module = module_create(&image->model);
    struct player player = {image_started_program(image), module};
    struct scheduler scheduler = {module, &(struct events){0}};
    struct error error;
    if (player.program) {
        player_load(&player);
        scheduler.player = &player;
    }
    if (scheduler_load(&scheduler, image, &error))
        scheduler_run_until(&scheduler, PROGRAM_RUN_TIME);
    scheduler_free(&scheduler);
    player_free(&player);
    finish(module);
}

void fuzz_stream(struct bytes input)
{
    struct model model;
    if (!take_model(&input, &model))
        return;
    dump_every_way(input, &model);

    struct module *module = module_create(&model);
    if (model.family->takes_packets && bytes_start_with(input, BYTES(0x02)))
        module_set_address(module, 0);
    /* Half of all inputs get the other readings. A stray 00h at the end switches between the two.
     */
    for (enum reading reading = 0; input.size % 2 == 1 && reading < READING_COUNT; reading++)
        module_take_reading(module, reading);
    module_receive(module, input);
    module_run(module, RUN_TIME);
    module_end_input(module);
    finish(module);
}

static void set_externs(const struct program *program, const struct events *events)
{
    const struct buffer *code = &program->code;
    const uint32_t words = vfd_memory_words(code->data, code->size);
    int32_t *memory = allocate(words, sizeof *memory);
    struct vfd_runtime runtime;
    insist(!vfd_load(&runtime, &(struct vfd_host){0}, code->data, code->size, memory, words),
           "the program of the events loads");
    FOR_EACH (const struct event, event, events) {
        if (event->kind == EVENT_SET)
            extern_value_set(&event->value, &runtime);
    }
    free(memory);
}

void fuzz_events(struct bytes input)
{
    struct model model;
    struct source source;
    struct error error;
    if (!take_model(&input, &model) || !source_decode(&source, "fuzz.events", input, NULL, &error))
        return;

    /* A program that only halts, with a number, an array of 4 and a string of 7 bytes. */
    uint8_t code[] = "VFDP\2\0\0\0\3\10\0\1\0\0"
                     "\0\0\0\1\4\1\0\2\7\5\0";
    char names[][16] = {"temperature", "levels", "title"};
    char *externs[] = {names[0], names[1], names[2]};
    const struct program program = {
        names[0], {code, sizeof code}, .notes.externs = {externs, COUNT_OF(externs)}};
    struct diagnostics diagnostics = unseen_diagnostics();
    struct events events = {0};
    if (events_parse(&source, &model, &program, &(struct constants){0}, &events, &diagnostics)) {
        set_externs(&program, &events);
        struct scheduler scheduler = {module_create(&model), &events};
        scheduler_run_until(&scheduler, RUN_TIME);
        /* The later ones are played at once. */
        while (scheduler.next_event < events.count)
            scheduler_apply(&scheduler, &events.items[scheduler.next_event++]);
        module_run(scheduler.module, RUN_TIME);
        finish(scheduler.module);
    }
    events_free(&events);
    fclose(diagnostics.stream);
    source_free(&source);
}

void fuzz_state(struct bytes input)
{
    struct buffer file = resealed(input);
    struct error error;
    struct module *module = module_load(buffer_bytes(&file), &error);
    buffer_free(&file);
    if (!module)
        return;
    module_run(module, RUN_TIME);
    finish(module);
}

/* The host's context is one number, which each callback changes, so that the line is sometimes
 * full, a reply is sometimes late, and the clock wraps around. */
static uint32_t stir(void *context, uint32_t amount)
{
    return *(uint32_t *)context += amount;
}

static size_t host_write(void *context, const uint8_t *bytes, size_t size)
{
    const size_t room = stir(context, 1U + bytes[0] + bytes[size - 1]) % 8;
    return MIN(size, room);
}

static int host_read(void *context)
{
    const uint32_t number = stir(context, 37);
    return number % 3 == 0 ? -1 : (uint8_t)number;
}

static uint32_t host_clock(void *context)
{
    return stir(context, 101);
}

static void host_emit(void *context, int32_t id, int32_t value)
{
    stir(context, (uint32_t)(id ^ value) % 8);
}

/* Tries the variable as each kind. `size` varies how much is copied. */
static void use_extern(struct vfd_runtime *runtime, uint32_t index, uint32_t size)
{
    static const char title[] = "Ryūichi 坂本龍一 \x1F\x28\xFF\x80\x80\x80\x80\x80 𝄞";
    int32_t *values = allocate(size, sizeof *values);
    char *text = allocate(size, 1);
    vfd_set_extern(runtime, index, (int32_t)size);
    vfd_get_array(runtime, index, size % 3, values, size);
    vfd_set_array(runtime, index, size % 2, values, size);
    if (vfd_get_string(runtime, index, text, size))
        insist(memchr(text, '\0', size), "a string ends within its buffer");
    vfd_set_string(runtime, index, title + size);
    free(text);
    free(values);
}

void fuzz_bytecode(struct bytes input)
{
    enum { WORD_LIMIT = 1 << 16, STEPS = 100, BUDGET = 50 };
    uint32_t context = UINT32_MAX - 1000;
    const struct vfd_host host = {host_write, host_read, host_clock, host_emit, &context};
    const uint32_t words = MIN(vfd_memory_words(input.data, input.size), WORD_LIMIT);
    int32_t *memory = allocate(words, sizeof *memory);
    struct vfd_runtime runtime;
    vfd_load(&runtime, &host, input.data, input.size, memory, words);

    enum vfd_state state = VFD_RUNNING;
    for (int i = 0; i < STEPS && state != VFD_FINISHED && state != VFD_FAILED; i++) {
        use_extern(&runtime, (uint32_t)i % 4, (uint32_t)i / 4);
        if (i == STEPS - 10)
            vfd_stop(&runtime);
        state = vfd_step(&runtime, BUDGET);
        context += vfd_time_left(&runtime) / 2;
    }
    insist((state == VFD_FAILED) == (vfd_get_fault(&runtime) != VFD_FAULT_NONE),
           "a program has a fault if and only if it has failed");
    free(memory);
}
