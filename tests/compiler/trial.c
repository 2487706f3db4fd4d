#include "tests/compiler/trial.h"

#include "compiler/compile.h"
#include "lib/support/file.h"
#include "linker/link.h"
#include "tests/support/test.h"

#include <stdio.h>
#include <stdlib.h>

static void build(struct trial *trial, const char *model, struct trial_options how)
{
    if (!getenv("SOURCE"))
        fail_test("SOURCE must name the root of the source tree, as `make check` has it");
    char *stdlib = format_string("%s/stdlib", getenv("SOURCE"));
    struct model parsed;
    assert_true(model_parse(model, &parsed, &(struct error){0}));
    const struct compile_options options = {&parsed, .stdlib = stdlib, .optimizes = how.optimizes,
                                            .is_whole_image = true};
    size_t size;
    struct diagnostics diagnostics = {open_memstream(&trial->messages, &size), "vfdc"};
    struct inputs inputs = {0};
    struct object object;
    if (compile("trial.vfd", &options, &inputs, &object, &diagnostics)) {
        trial->is_built = link_objects(&object, 1, &(struct link_options){.layout = how.layout},
                                       &trial->image, &diagnostics);
        object_free(&object);
    }
    assert_int_equal(fclose(diagnostics.stream), 0);
    inputs_free(&inputs);
    free(stdlib);
}

struct host {
    struct trial *trial;
    uint32_t time;
};

static size_t keep_bytes(void *context, const uint8_t *bytes, size_t size)
{
    buffer_append(&((struct host *)context)->trial->sent, (struct bytes){bytes, size});
    return size;
}

static int read_nothing(void *context)
{
    return -1;
}

static uint32_t tell_time(void *context)
{
    return ((struct host *)context)->time;
}

static void keep_emit(void *context, int32_t id, int32_t value)
{
    struct trial *trial = ((struct host *)context)->trial;
    APPEND(&trial->emits, (struct emitted){id, value, trial->sent.size});
}

static void run(struct trial *trial, const struct buffer *code, struct bytes string)
{
    enum { INSTRUCTION_BUDGET = 100000000 };
    struct host host = {trial};
    const struct vfd_host callbacks = {keep_bytes, read_nothing, tell_time, keep_emit, &host};
    const uint32_t words = vfd_memory_words(code->data, code->size);
    int32_t *memory = allocate(words, sizeof *memory);
    struct vfd_runtime runtime;
    assert_int_equal(vfd_load(&runtime, &callbacks, code->data, code->size, memory, words),
                     VFD_FAULT_NONE);
    struct buffer text = buffer_copy(string);
    assert_true(string.size == 0 || vfd_set_string(&runtime, 0, buffer_string(&text)));
    buffer_free(&text);

    enum vfd_state state;
    while ((state = vfd_step(&runtime, INSTRUCTION_BUDGET)) == VFD_SLEEPING ||
           state == VFD_AWAITING) {
        const struct pause pause = {(int32_t)trial->sent.size, (int32_t)vfd_time_left(&runtime)};
        APPEND(&trial->pauses, pause);
        host.time += (uint32_t)pause.milliseconds;
    }
    assert_int_not_equal(state, VFD_RUNNING);
    trial->fault = vfd_get_fault(&runtime);
    free(memory);
}

struct trial trial_run(const char *model, const char *source)
{
    return trial_run_with(model, source, (struct trial_options){0});
}

struct trial trial_run_with(const char *model, const char *source, struct trial_options options)
{
    struct trial trial = {0};
    write_input("trial.vfd", buffer_copy(bytes_of_string(source)));
    build(&trial, model, options);
    const struct program *program = trial.is_built ? image_started_program(&trial.image) : NULL;
    if (program)
        run(&trial, &program->code, options.string);
    return trial;
}

void trial_free(struct trial *trial)
{
    if (trial->is_built)
        image_free(&trial->image);
    buffer_free(&trial->sent);
    free(trial->pauses.items);
    free(trial->emits.items);
    free(trial->messages);
}

void write_input(const char *name, struct buffer contents)
{
    struct error error;
    assert_true(file_write(name, buffer_bytes(&contents), &error));
    buffer_free(&contents);
}

uint64_t seed_count(uint64_t usual)
{
    const char *text = getenv("SEEDS");
    return text ? strtoull(text, NULL, 10) : usual;
}
