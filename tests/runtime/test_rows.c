/* Runs every row of every family in the emulator, and checks what the row claims about the cursor
 * and the time. No command reads the cursor back, so this looks inside the engines. */
#include "lib/target/encode.h"
#include "runtime/emulator/futaba/futaba.h"
#include "runtime/emulator/noritake/noritake.h"
#include "tests/runtime/bench.h"

#include <string.h>

struct cursor {
    int *x, *y;
};

static struct cursor cursor_of(struct module *module)
{
    if (module->model.family->protocol == PROTOCOL_FUTABA) {
        struct futaba *futaba = module->state;
        return (struct cursor){&futaba->settings.x, &futaba->settings.y};
    }
    struct window *window = window_current(module->state);
    return (struct cursor){&window->x, &window->y};
}

/* Returns valid arguments that are small, but not 0 where they need not be. */
static struct arguments sample_arguments(const struct context *context,
                                         const struct command *command)
{
    struct arguments arguments = {0};
    FOR_EACH_PARAMETER (parameter, command) {
        const struct allowed allowed = parameter_allowed(parameter, context, &arguments);
        int32_t value = 8;
        while (value > 0 && !allowed_has(&allowed, value))
            value--;
        parameter_set(parameter, &arguments, value > 0 ? value : allowed_first(&allowed));
    }
    if (context->model->dma)
        arguments.number = BROADCAST_ADDRESS;
    return arguments;
}

/* Sends the command, with a payload of the first byte that is valid there. Returns the arguments,
 * without that payload. */
static struct arguments send_sample(struct module *module, const struct command *command)
{
    static const uint8_t fillers[] = {'A', 5, 1};
    const struct context context = {&module->model};
    struct buffer data = {0}, bytes = {0};
    struct arguments arguments = sample_arguments(&context, command);
    struct error error;
    for (size_t i = 0; i < COUNT_OF(fillers) && bytes.size == 0; i++) {
        if (command->payload) {
            data.size = 0;
            /* In re-write mode, zeros are a right sum. */
            buffer_extend(&data, 128 << 10, command->rewrite_only ? 0 : fillers[i]);
            arguments.data = buffer_bytes(&data);
            arguments.data.size = command->payload(&context, &arguments).size;
        }
        encode_command(&bytes, &context, command, &arguments, &error);
    }
    if (bytes.size == 0)
        fail_msg("%s: found no valid '%s'", module->model.name, command->name);
    bench_send(module, buffer_bytes(&bytes));
    buffer_free(&bytes);
    buffer_free(&data);
    arguments.data = (struct bytes){0};
    return arguments;
}

/* Returns a module that will accept the command, with its cursor at x, 8. */
static struct module *module_for(const struct model *model, const struct command *command, int x)
{
    struct module *module = module_create(model);
    module_settle(module);
    if (command->rewrite_only)
        send_sample(module, model_command(model, OP_REWRITE_BEGIN));
    else if (command->forbidden & IN_NORMAL_MODE)
        send_sample(module, model_command(model, OP_SETUP_BEGIN));
    if (command->effects.cursor == CURSOR_SWITCHED)
        send_sample(module, model_command(model, OP_DEFINE_WINDOW));
    if (command->operation == OP_DEFINE_WINDOW || command->operation == OP_CANCEL_WINDOW)
        send_sample(module, model_command(model, OP_SELECT_WINDOW));
    *cursor_of(module).x = x;
    *cursor_of(module).y = 8;
    return module;
}

static bool show_the_same(const struct module *a, const struct module *b)
{
    struct canvas first = module_screen(a).canvas, second = module_screen(b).canvas;
    const size_t size = (size_t)first.width * (size_t)first.height * sizeof *first.pixels;
    const bool same = memcmp(first.pixels, second.pixels, size) == 0;
    canvas_free(&first);
    canvas_free(&second);
    return same;
}

static bool ignores_cursor(const struct module *module, const struct command *command)
{
    struct module *twin = module_for(&module->model, command, 70);
    send_sample(twin, command);
    const bool same = show_the_same(module, twin);
    module_free(twin);
    return same;
}

/* The cursor was at 40, 8 before the command. */
static bool claim_holds(struct module *module, const struct command *command,
                        const struct arguments *arguments)
{
    const int x = *cursor_of(module).x, y = *cursor_of(module).y;
    const bool stayed = x == 40 && y == 8;
    switch (command->effects.cursor) {
    case CURSOR_IGNORED:
        return stayed && ignores_cursor(module, command);
    case CURSOR_USED:
        return stayed;
    case CURSOR_MOVED:
    case CURSOR_SWITCHED:
        return !stayed || command->operation == OP_RUN_MACRO; /* which finds no macro here */
    case CURSOR_PLACED:
        return x == arguments->x && y == arguments->y;
    case CURSOR_HOMED:
    case CURSOR_RESET:
        return x == 0 && y == 0;
    case CURSOR_UNSET:
        break;
    }
    return false;
}

static void check_rows(const struct model *model)
{
    FOR_EACH_COMMAND (command, model) {
        struct module *module = module_for(model, command, 40);
        const struct arguments arguments = send_sample(module, command);
        if (!claim_holds(module, command, &arguments))
            fail_msg("%s: '%s' does not treat the cursor as its row says", model->name,
                     command->name);
        const struct remark *remark = module_remark(module, 0);
        if (remark && strstr(remark->text, "is not emulated"))
            fail_msg("%s: '%s' has no handler", model->name, command->name);
        /* LC070's times are only the flasher's estimates, which its engine does not spend. */
        const int64_t busy_us = duration_busy_us(command_duration(command, model, &arguments));
        if (model->family->protocol != PROTOCOL_FUTABA && module_time(module) != busy_us)
            fail_msg("%s: '%s' does not last as its row says", model->name, command->name);
        module_free(module);
    }
}

/* The last model of each family has all of the family's rows. */
static void every_row_does_as_it_says(void **state)
{
    for (size_t i = 0; model_at(i); i++) {
        if (!model_at(i + 1) || model_at(i + 1)->family != model_at(i)->family)
            check_rows(model_at(i));
    }
}

static void so_does_every_row_of_dma_mode(void **state)
{
    static const char *const names[] = {"GU256X64D-3900,dma", "GU256X64D-3900B,dma"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        struct module *module = bench_module(names[i]);
        check_rows(module_model(module));
        module_free(module);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_does_as_it_says),
        cmocka_unit_test(so_does_every_row_of_dma_mode),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
