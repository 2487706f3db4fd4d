/* Hands each command to its handler. No command takes any time here. */
#include "runtime/emulator/futaba/futaba.h"

#include <stdlib.h>

static const struct futaba_handler *const handler_lists[] = {
    futaba_graph_handlers, futaba_layer_handlers, futaba_register_handlers,
    futaba_text_handlers,  futaba_touch_handlers,
};

static void *power_on(struct module *module)
{
    struct futaba *self = allocate(1, sizeof *self);
    self->module = module;
    self->model = &module->model;
    futaba_reset(self);
    return self;
}

static void power_off(void *state)
{
    struct futaba *self = state;
    canvas_free(&self->lower);
    canvas_free(&self->middle);
    canvas_free(&self->upper);
    free(self);
}

static void remark(struct futaba *self, enum remark_kind kind, const char *what)
{
    const struct input *input = &self->module->input;
    module_add_remark(self->module, kind, "byte %zu: %s", input->discarded + input->taken, what);
}

void futaba_refuse(struct futaba *self, const char *format, ...)
{
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    remark(self, REMARK_REFUSED, buffer_string(&text));
    buffer_free(&text);
}

static void explain(struct futaba *self, enum remark_kind kind, struct bytes bytes)
{
    const struct context context = {self->model};
    const struct decoded decoded = decode(&context, bytes);
    struct buffer text = {0};
    if (decoded.kind == DECODED_CHARACTER)
        buffer_printf(&text, "the bytes end inside a two-byte character");
    else
        decoded_explain(&context, &decoded, bytes, &text);
    remark(self, kind, buffer_string(&text));
    buffer_free(&text);
}

static const struct futaba_handler *find_handler(enum operation operation)
{
    for (size_t i = 0; i < COUNT_OF(handler_lists); i++) {
        for (const struct futaba_handler *each = handler_lists[i]; each->function; each++) {
            if (each->operation == operation)
                return each;
        }
    }
    return NULL;
}

/* Assumed: a command that is not valid where it stands is read to its end, and ignored. */
static void dispatch(struct futaba *self, const struct command *command,
                     const struct arguments *arguments, bool is_first)
{
    const struct futaba_handler *handler = find_handler(command->operation);
    if (command->forbidden & self->mode) {
        futaba_refuse(self, "'%s' is ignored %s register mode", command->name,
                      self->mode == IN_SETUP_MODE ? "in" : "outside");
    } else if (command->operation == OP_SETUP_BEGIN && !is_first) {
        futaba_refuse(self, "'%s' must be the first command after a reset", command->name);
    } else if (!handler) {
        remark(self, REMARK_NOT_EMULATED, "the command is not emulated");
    } else if (command->forbidden & UNDER_OVERLAY && self->upper.pixels) {
        futaba_refuse(self, "'%s' is ignored while the upper layer is open", command->name);
    } else {
        buffer_append(&self->module->replies, pattern_bytes(&command->reply_header));
        handler->function(self, arguments);
    }
}

/* Executes the command or character at the start of `bytes`. Returns its size, which for an
 * incomplete one is a lower bound, and more than `bytes` has.
 * Assumed: a stray 00h does not count as the first command after a reset. */
static size_t execute(struct futaba *self, struct bytes bytes)
{
    const struct decoded decoded = decode(&(struct context){self->model}, bytes);
    const size_t size =
        decoded.kind == DECODED_CHARACTER ? futaba_code_size(bytes.data[0]) : decoded.size;
    if (decoded.kind == DECODED_PADDING && self->module->readings[READING_PADDING_BLOCKS_REGISTER])
        self->just_reset = false;
    if (size > bytes.size || decoded.kind == DECODED_PADDING)
        return size;

    const bool is_first = self->just_reset;
    self->just_reset = false;
    if (decoded.kind == DECODED_COMMAND)
        dispatch(self, decoded.command, &decoded.arguments, is_first);
    else if (decoded.kind != DECODED_CHARACTER)
        explain(self, REMARK_REFUSED, bytes);
    else if (self->mode == IN_SETUP_MODE)
        futaba_refuse(self, "text is ignored in register mode");
    else
        futaba_write(self, (uint16_t)read_big(bytes.data, size));
    return size;
}

static bool is_settled(const void *state)
{
    const struct futaba *self = state;
    return input_backlog(&self->module->input) == 0;
}

static int64_t next_due(const void *state)
{
    return is_settled(state) ? TIME_NEVER : 0;
}

static void step(void *state)
{
    struct futaba *self = state;
    struct input *input = &self->module->input;
    size_t size = input_pending(input).size;
    if (self->calibration.runs)
        futaba_refuse(self, "bytes are ignored during calibration");
    else
        size = size < input->awaited ? input->awaited : execute(self, input_pending(input));
    input_take(input, size);
}

static void sense(void *state)
{
    futaba_sense(state);
}

static void end_input(void *state)
{
    struct futaba *self = state;
    const struct bytes pending = input_pending(&self->module->input);
    if (is_settled(self) && pending.size > 0)
        explain(self, REMARK_UNFINISHED, pending);
}

static void show(const void *state, struct screen *screen)
{
    const struct futaba *self = state;
    struct canvas *canvas = &screen->canvas;
    const struct pen pen = canvas_pen(canvas);
    screen->brightness = self->settings.brightness;
    screen->is_moving = self->settings.scroll.cell != NULL;
    canvas_paste(canvas, &pen, 0, 0, &self->middle);
    futaba_show_scroll_box(self, canvas);
    canvas_paste(canvas, &pen, 0, 0, &self->upper);
    futaba_show_calibration(self, canvas);
}

const struct engine futaba_engine = {
    .power_on = power_on,
    .power_off = power_off,
    .next_due = next_due,
    .step = step,
    .is_settled = is_settled,
    .sense = sense,
    .end_input = end_input,
    .show = show,
};
