#include "tests/compiler/screening.h"

#include "runtime/vfdrun/scheduler.h"
#include "tests/support/test.h"

#include <stdlib.h>
#include <string.h>

static void add_sending(struct plan *plan, struct bytes bytes, int32_t pause_ms)
{
    APPEND(&plan->steps,
           (struct step){STEP_LIVE, .send = buffer_copy(bytes), .pause_ms = pause_ms});
}

/* The program's bytes go as a stream, so that its instructions take no time. */
static struct scheduler start(const struct trial *trial)
{
    static const struct events no_events;
    struct scheduler scheduler = {module_create(&trial->image.model), &no_events};
    struct error error;
    assert_true(scheduler_load(&scheduler, &trial->image, &error));
    if (scheduler.plan.steps.count == 0)
        scheduler.next_step = 0;

    const struct bytes sent = buffer_bytes(&trial->sent);
    size_t done = 0;
    FOR_EACH (const struct pause, pause, &trial->pauses) {
        add_sending(&scheduler.plan, bytes_slice(sent, done, (size_t)pause->offset - done),
                    pause->milliseconds);
        done = (size_t)pause->offset;
    }
    add_sending(&scheduler.plan, bytes_from(sent, done), 0);
    return scheduler;
}

static char *screens_differ(const struct module *first, const struct module *second)
{
    struct screen a = module_screen(first);
    struct screen b = module_screen(second);
    const long long time = module_time(first);
    const int count = a.canvas.width * a.canvas.height;
    char *fault = NULL;
    if (a.brightness != b.brightness) {
        fault = format_string("the brightness differs at %lld µs", time);
    } else if (memcmp(a.canvas.pixels, b.canvas.pixels, (size_t)count * sizeof(uint32_t)) != 0) {
        int i = 0;
        while (a.canvas.pixels[i] == b.canvas.pixels[i])
            i++;
        fault = format_string("the dot at %d, %d differs at %lld µs", i % a.canvas.width,
                              i / a.canvas.width, time);
    }
    canvas_free(&a.canvas);
    canvas_free(&b.canvas);
    return fault;
}

/* A remark starts with the place of its byte, which differs between builds. */
static const char *gist(const struct remark *remark)
{
    const char *colon = strchr(remark->text, ':');
    return colon ? colon : remark->text;
}

static char *new_remark(const struct module *first, const struct module *second)
{
    const struct remark *remark;
    for (size_t i = 0; (remark = module_remark(second, i)); i++) {
        const struct remark *old;
        size_t j = 0;
        while ((old = module_remark(first, j)) && strcmp(gist(old), gist(remark)) != 0)
            j++;
        if (!old)
            return copy_string(remark->text);
    }
    return NULL;
}

static bool has_cancelled(const struct module *module)
{
    const struct remark *remark;
    size_t i = 0;
    while ((remark = module_remark(module, i)) && !strstr(remark->text, " must be "))
        i++;
    return remark != NULL;
}

/* Looks whenever either does something. */
static char *play_until(struct scheduler *first, struct scheduler *second, int64_t end)
{
    char *fault = NULL;
    for (int64_t time = -1; !fault && time < end;) {
        const int64_t due = MIN(scheduler_next_due(first), scheduler_next_due(second));
        time = MIN(due, end);
        scheduler_run_until(first, time);
        scheduler_run_until(second, time);
        fault = screens_differ(first->module, second->module);
    }
    return fault;
}

char *screenings_differ(const struct trial *first, const struct trial *second, int64_t duration,
                        bool repeats)
{
    struct scheduler schedulers[] = {start(first), start(second)};
    char *fault = play_until(&schedulers[0], &schedulers[1], duration / 2);
    if (repeats) {
        module_receive(schedulers[0].module, buffer_bytes(&first->image.live));
        module_receive(schedulers[1].module, buffer_bytes(&second->image.live));
    }
    fault = fault ? fault : play_until(&schedulers[0], &schedulers[1], duration);
    fault = fault ? fault : new_remark(schedulers[0].module, schedulers[1].module);
    if (has_cancelled(schedulers[0].module)) {
        free(fault);
        fault = NULL;
    }
    for (size_t i = 0; i < COUNT_OF(schedulers); i++) {
        module_free(schedulers[i].module);
        scheduler_free(&schedulers[i]);
    }
    return fault;
}

static struct module *play_to_end(const struct trial *trial)
{
    struct module *module = module_create(&trial->image.model);
    struct plan plan;
    struct error error;
    assert_true(plan_make(&trial->image, &plan, &error));
    FOR_EACH (const struct step, step, &plan.steps) {
        module_receive(module, buffer_bytes(&step->send));
        module_settle(module);
    }
    plan_free(&plan);
    module_receive(module, buffer_bytes(&trial->sent));
    module_settle(module);
    module_end_input(module);
    return module;
}

char *final_screens_differ(const struct trial *first, const struct trial *second, bool is_strict)
{
    struct module *modules[] = {play_to_end(first), play_to_end(second)};
    char *fault = NULL;
    for (size_t i = 0; is_strict && i < COUNT_OF(modules) && !fault; i++) {
        if (module_remark(modules[i], 0))
            fault = format_string("the %s build: %s", i ? "second" : "first",
                                  module_remark(modules[i], 0)->text);
    }
    fault = fault ? fault : screens_differ(modules[0], modules[1]);
    for (size_t i = 0; i < COUNT_OF(modules); i++)
        module_free(modules[i]);
    return fault;
}
