/* Decides what the module does next, and hands each command to its handler. */
#include "runtime/emulator/noritake/noritake.h"

#include <stdlib.h>
#include <string.h>

static const struct handler *const handler_lists[] = {
    action_handlers,        cursor_handlers,     dma_handlers,        macro_handlers,
    picture_handlers,       setup_handlers,      shape_handlers,      text_handlers,
    touch_handlers,         transition_handlers, user_glyph_handlers, window_handlers,
    color_picture_handlers, memory_handlers,     outline_handlers,    panel_handlers,
    sleep_handlers,         rewrite_handlers,
};

static void *power_on(struct module *module)
{
    struct noritake *self = allocate(1, sizeof *self);
    self->module = module;
    self->model = &module->model;
    if (takes_reading(self, READING_MEMORY_IS_WIDER)) {
        self->widened = module->model;
        self->widened.memory_width = module->model.height == 32 ? 256 : 512;
        self->model = &self->widened;
    }
    memcpy(self->fingers, module->fingers, sizeof self->fingers);
    for (size_t i = 0; i < COUNT_OF(handler_lists); i++) {
        for (const struct handler *handler = handler_lists[i]; handler->function; handler++)
            self->handlers[handler->operation] = handler->function;
    }
    setup_restart(self);
    return self;
}

static void power_off(void *state)
{
    struct noritake *self = state;
    canvas_free(&self->memory);
    canvas_free(&self->action.picture);
    buffer_free(&self->ram_macro);
    buffer_free(&self->ram_pictures);
    buffer_free(&self->macro.data);
    macro_drop_checkpoint(self);
    setup_abandon(self);
    outline_free(self->outline_face);
    free(self);
}

void noritake_remark(struct noritake *self, enum remark_kind kind, const char *format, ...)
{
    if (!module_takes_remark(self->module, kind))
        return;
    const struct input *input = &self->module->input;
    struct buffer text = {0};
    if (self->starting)
        buffer_printf(&text, "at power-on: ");
    else if (!macro_runs(self))
        buffer_printf(&text, "byte %zu: ", input->discarded + input->taken);
    else if (self->macro.number == RAM_MACRO)
        buffer_printf(&text, "byte %zu of the RAM macro: ", self->macro.position);
    else
        buffer_printf(&text, "byte %zu of macro %d: ", self->macro.position, self->macro.number);

    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    module_add_remark(self->module, kind, "%s", buffer_string(&text));
    buffer_free(&text);
}

static struct context current_context(struct noritake *self)
{
    const struct area frame = window_current(self)->frame;
    return (struct context){self->model, frame.width, frame.height, self->mode == IN_REWRITE_MODE};
}

void noritake_explain(struct noritake *self, enum remark_kind kind, struct bytes bytes)
{
    if (!module_takes_remark(self->module, kind))
        return;
    const struct context context = current_context(self);
    const struct decoded decoded = decode(&context, bytes);
    struct buffer text = {0};
    decoded_explain(&context, &decoded, bytes, &text);
    noritake_remark(self, kind, "%s", buffer_string(&text));
    buffer_free(&text);
}

/* Assumed: a command that is forbidden in the present mode is read to its end, and ignored. */
static void dispatch(struct noritake *self, const struct command *command,
                     const struct arguments *arguments)
{
    handler_function *const handler = self->handlers[command->operation];
    if (macro_runs(self) && command->forbidden & IN_MACRO) {
        noritake_remark(self, REMARK_REFUSED, "'%s' is not allowed in a macro", command->name);
    } else if (command->forbidden & self->mode) {
        noritake_remark(self, command->operation == OP_SETUP_BEGIN ? REMARK_PROBE : REMARK_REFUSED,
                        "'%s' is ignored %s user setup mode", command->name,
                        self->mode == IN_SETUP_MODE ? "in" : "outside");
    } else if (!handler) {
        noritake_remark(self, REMARK_NOT_EMULATED, "'%s' is not emulated", command->name);
    } else {
        buffer_append(&self->module->replies, pattern_bytes(&command->reply_header));
        self->command = command;
        self->duration = command_duration(command, self->model, arguments);
        handler(self, arguments);
    }
}

static bool asks_for_series(const struct decoded *cancelled)
{
    return cancelled->command && cancelled->command->operation == OP_READ_SWITCH &&
           cancelled->culprit_value == FIRST_UPPER_SWITCH;
}

/* Executes the command or character at the start of `bytes`. Returns its size, which for an
 * incomplete one is a lower bound, and more than `bytes` has. */
static size_t execute(struct noritake *self, struct bytes bytes)
{
    const struct context context = current_context(self);
    const struct decoded decoded = decode(&context, bytes);
    switch (decoded.kind) {
    case DECODED_INCOMPLETE:
    case DECODED_PADDING:
        break;
    case DECODED_CHARACTER:
        text_write(self, bytes.data[0]);
        break;
    case DECODED_COMMAND:
        text_interrupt(self);
        dispatch(self, decoded.command, &decoded.arguments);
        break;
    case DECODED_UNKNOWN:
    case DECODED_CANCELLED:
        noritake_explain(self, asks_for_series(&decoded) ? REMARK_PROBE : REMARK_REFUSED, bytes);
        if (takes_reading(self, READING_BAD_BYTE_IS_INPUT) && decoded.size > 1 &&
            !(decoded.command && decoded.command->ignored_whole))
            return decoded.size - 1;
        break;
    }
    return decoded.size;
}

size_t noritake_execute(struct noritake *self, struct bytes bytes)
{
    const size_t size = execute(self, bytes);
    return size <= bytes.size ? size : 0;
}

static void take_input(struct noritake *self)
{
    struct input *input = &self->module->input;
    /* Assumed: only the host's bytes end a screen saver or auto-off, and not a macro's. */
    self->display.saver = 0;
    self->display.auto_off_due = 0;
    const struct bytes pending = input_pending(input);
    input_take(input, pending.size < input->awaited ? input->awaited : execute(self, pending));
}

static bool input_ends_macro(const struct noritake *self)
{
    if (self->action.kind == ACTION_BLINK && self->model->family->finishes_blink)
        return false;
    return macro_runs(self) && self->macro.interruptible && input_backlog(&self->module->input) > 0;
}

static int64_t next_command_due(const struct noritake *self)
{
    if (self->sleep.asleep)
        return input_backlog(&self->module->input) > 0 ? 0 : TIME_NEVER;
    if (self->starting || input_ends_macro(self))
        return 0;
    if (self->action.kind != ACTION_NONE)
        return self->action.due;
    return macro_runs(self) || input_backlog(&self->module->input) > 0 ? 0 : TIME_NEVER;
}

static int64_t next_due(const void *state)
{
    const int64_t command = next_command_due(state);
    const int64_t sample = touch_next_due(state);
    const int64_t report = panel_next_due(state);
    return MIN(command, MIN(sample, report));
}

/* On a serial line the bytes come one at a time, and one remark does for all of them. */
static void discard_input(struct noritake *self)
{
    struct input *input = &self->module->input;
    if (!self->sleep.has_lost_input)
        module_add_remark(self->module, REMARK_REFUSED,
                          "byte %zu: the module is asleep, and loses what it is sent",
                          input->discarded + input->taken);
    self->sleep.has_lost_input = true;
    input_take(input, input_pending(input).size);
}

static void step(void *state)
{
    struct noritake *self = state;
    if (touch_next_due(self) <= self->module->now) {
        touch_sample(self);
    } else if (panel_next_due(self) <= self->module->now) {
        panel_report(self);
    } else if (self->sleep.asleep) {
        discard_input(self);
    } else if (self->starting) {
        if (!self->module->skips_autostart)
            macro_autostart(self);
        self->starting = false;
    } else if (input_ends_macro(self)) {
        macro_interrupt(self);
    } else if (self->action.kind != ACTION_NONE) {
        action_step(self);
    } else if (macro_runs(self)) {
        macro_step(self);
    } else {
        take_input(self);
    }
}

static bool is_settled(const void *state)
{
    const struct noritake *self = state;
    if (self->starting || input_backlog(&self->module->input) > 0 ||
        touch_next_due(self) != TIME_NEVER)
        return false;
    if (self->sleep.asleep)
        return true;
    return macro_runs(self) ? self->macro.between_passes : self->action.kind == ACTION_NONE;
}

static bool is_occupied(const void *state)
{
    const struct noritake *self = state;
    return self->action.kind != ACTION_NONE && !macro_runs(self);
}

static void sense(void *state)
{
    sleep_sense(state);
    panel_sense(state);
}

static void end_input(void *state)
{
    struct noritake *self = state;
    const struct bytes pending = input_pending(&self->module->input);
    if (input_backlog(&self->module->input) > 0 || macro_runs(self))
        return;
    if (pending.size > 0)
        noritake_explain(self, REMARK_UNFINISHED, pending);
    else if (self->display.text.first_byte)
        noritake_remark(self, REMARK_UNFINISHED, "the bytes end inside a %s character",
                        self->display.text.code_page == PAGE_UTF8 ? "UTF-8" : "two-byte");
}

static void show(const void *state, struct screen *screen)
{
    if (!arrival_show(state, screen))
        screen_show(state, screen);
}

const struct engine noritake_engine = {
    .power_on = power_on,
    .power_off = power_off,
    .next_due = next_due,
    .step = step,
    .is_settled = is_settled,
    .is_occupied = is_occupied,
    .sense = sense,
    .end_input = end_input,
    .show = show,
};
