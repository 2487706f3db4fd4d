#include "tests/runtime/scene.h"

#include "lib/target/decode.h"

#include <stdlib.h>
#include <string.h>

/* The scenes that one test is about. */
struct script {
    const char *model;
    const struct scene *scenes;
    size_t count;
};

static void play_cue(struct module *module, const struct cue *cue)
{
    if (cue->finger == 0 && cue->sent.size == 0)
        return;
    module_settle(module);
    if (cue->finger == 0)
        module_receive(module, cue->sent);
    else if (cue->x == LIFTED)
        module_release(module, cue->finger);
    else
        module_touch(module, cue->finger, cue->x, cue->y);
}

static void play(void **state)
{
    const struct script *script = *state;
    const struct scene *scene = script->scenes;
    struct module *module = bench_module(scene->model ? scene->model : script->model);
    /* A scene about touch switches has a finger on switch 10. */
    if (model_touch_switch_count(module_model(module)) > 0)
        module_touch_switch(module, 10,
                            memmem(scene->sent.data, scene->sent.size, "\x1F\x4B", 2) != NULL);
    module_receive(module, scene->sent);
    for (size_t i = 0; i < COUNT_OF(scene->cues); i++)
        play_cue(module, &scene->cues[i]);
    if (scene->at)
        module_run(module, MS(scene->at));
    else
        module_settle(module);

    assert_remark(module, scene->remark);
    assert_replies(module, scene->replies);
    if (scene->text)
        assert_text(module, scene->text);
    if (scene->dots)
        assert_dots(module, scene->dots);
    for (const struct spot *spot = scene->spots; spot < scene->spots + COUNT_OF(scene->spots);
         spot++) {
        if (spot->x || spot->y || spot->color)
            assert_pixel(module, spot->x, spot->y, spot->color);
    }
    if (scene->takes)
        assert_int_equal(module_time(module), MS(scene->takes));
    if (scene->brightness > 0) {
        struct screen screen = module_screen(module);
        assert_true(screen.brightness == scene->brightness);
        canvas_free(&screen.canvas);
    }
    module_free(module);
}

static void every_command_has_a_scene(void **state)
{
    const struct script *script = *state;
    struct module *module = bench_module(script->model);
    struct context context = {module_model(module)};
    bool seen[OP_COUNT] = {0};
    for (size_t i = 0; i < script->count; i++) {
        context.rewriting = false;
        for (struct bytes rest = script->scenes[i].sent; rest.size > 0;) {
            const struct decoded decoded = decode(&context, rest);
            if (decoded.kind == DECODED_COMMAND) {
                seen[decoded.command->operation] = true;
                context.rewriting = decoded.command->operation == OP_REWRITE_BEGIN;
            }
            rest = bytes_from(rest, decoded.size);
        }
    }
    FOR_EACH_COMMAND (command, context.model) {
        if (!seen[command->operation])
            fail_msg("no scene has '%s'", command->name);
    }
    module_free(module);
}

int scenes_run(const char *model, const struct scene *scenes, size_t count)
{
    struct script *scripts = allocate(count + 1, sizeof *scripts);
    struct CMUnitTest *tests = allocate(count + 1, sizeof *tests);
    for (size_t i = 0; i < count; i++) {
        scripts[i] = (struct script){model, &scenes[i], 1};
        tests[i] = (struct CMUnitTest){scenes[i].name, play, .initial_state = &scripts[i]};
    }
    scripts[count] = (struct script){model, scenes, count};
    tests[count] =
        (struct CMUnitTest)cmocka_unit_test_prestate(every_command_has_a_scene, &scripts[count]);
    const int failures = _cmocka_run_group_tests(model, tests, count + 1, NULL, NULL);
    free(tests);
    free(scripts);
    return failures;
}
