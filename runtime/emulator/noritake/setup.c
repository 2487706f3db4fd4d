/* Resets, user setup mode, status and the ports (5.2.1.1, 5.2.8, 5.2.10, 5.2.12). */
#include "runtime/emulator/noritake/noritake.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void reset_display(struct noritake *self)
{
    self->display = (struct display){0};
    windows_reset(self);
    text_reset(self);
    outline_text_reset(self);
    actions_reset(self);
    panel_reset(self);
}

/* Switches that hold the power-on values of a command's parameters act as that command would. */
static void apply_settings(struct noritake *self, enum operation operation)
{
    struct arguments arguments = {0};
    for (const struct setting *each = self->model->family->settings; each->name; each++) {
        if (each->operation == operation)
            parameter_set(setting_parameter(self->model, each), &arguments,
                          storage_setting(&self->module->storage, each));
    }
    self->handlers[operation](self, &arguments);
}

static void apply_all_settings(struct noritake *self)
{
    for (const struct setting *each = self->model->family->settings; each->name; each++) {
        if (self->handlers[each->operation])
            apply_settings(self, each->operation);
    }
}

/* The display memory is kept as the viewer sees it, so turning changes only its sizes. */
static void make_memory(struct noritake *self)
{
    struct module *module = self->module;
    const int first_firmware = self->model->family->turning_firmware;
    if (first_firmware && self->model->firmware >= first_firmware) {
        const struct setting *setting = model_setting(self->model, SWITCH_ORIENTATION);
        module->model = model_turned(self->model, storage_setting(&module->storage, setting));
    }
    canvas_free(&self->memory);
    self->memory = canvas_make(self->model->memory_width, self->model->memory_height);
}

void setup_restart(struct noritake *self)
{
    self->mode = IN_NORMAL_MODE;
    self->starting = true;
    self->ram_macro.size = 0;
    self->ram_pictures.size = 0;
    self->touch = (struct touch){0};
    self->module->sensed = 0;
    memset(self->ports, 0, sizeof self->ports);
    memset(self->general_ram, 0, sizeof self->general_ram);
    self->font_area_is_open = false;
    module_reset_line(self->module);
    make_memory(self);
    reset_display(self);
    apply_all_settings(self);
    user_glyphs_power_on(self);
}

/* Assumed: this clears the display memory, resets the view and switches the display on. It keeps
 * the RAM macro, the RAM pictures and the touch parameters, and restores no saved characters. In
 * user setup mode it starts no macro. */
static void initialize(struct noritake *self, const struct arguments *arguments)
{
    const struct touch touch = self->touch;
    const struct area screen = {0, 0, self->model->width, self->model->height};
    const bool keeps_hidden = takes_reading(self, READING_INITIALIZE_KEEPS_HIDDEN);
    canvas_fill(&self->memory, keeps_hidden ? screen : canvas_area(&self->memory), PIXEL_DARK);
    if (takes_reading(self, READING_INITIALIZE_CLEARS_RAM))
        self->ram_macro.size = self->ram_pictures.size = 0;
    reset_display(self);
    apply_all_settings(self);
    self->touch.on_samples = touch.on_samples;
    self->touch.off_samples = touch.off_samples;
    self->starting = self->model->family->initialize_runs_autostart && self->mode == IN_NORMAL_MODE;
}

/* Assumed: a value that is staged until setup mode ends can already be read back. */
struct storage *setup_storage(const struct noritake *self)
{
    return self->staged ? self->staged : &self->module->storage;
}

void setup_abandon(struct noritake *self)
{
    if (self->staged)
        storage_free(self->staged);
    free(self->staged);
    self->staged = NULL;
}

static void begin_setup(struct noritake *self, const struct arguments *arguments)
{
    self->mode = IN_SETUP_MODE;
    if (self->model->family->commits_on_leaving_setup) {
        self->staged = allocate(1, sizeof *self->staged);
        storage_init(self->staged, self->model);
        storage_copy_setup(self->staged, &self->module->storage);
        self->staged->revision = 0;
    }
}

/* Assumed: a restart takes no time, unless module_set_delays says so. */
static void restart(struct noritake *self, const struct arguments *arguments)
{
    if (self->staged && self->staged->revision > 0)
        storage_copy_setup(&self->module->storage, self->staged);
    setup_abandon(self);
    setup_restart(self);
    module_stall(self->module, self->module->delays.restart_us, "restarting");
}

static void store_pictures(struct noritake *self, const struct arguments *arguments)
{
    const int32_t unit = model_region(self->model, MEMORY_FROM, arguments->address, 1)->unit;
    const int32_t address = arguments->address - arguments->address % unit;
    storage_write(&self->module->storage, MEMORY_FROM, (size_t)address, arguments->data);
}

static void store_macro(struct noritake *self, const struct arguments *arguments)
{
    storage_set_macro(setup_storage(self), arguments->number, arguments->data, arguments->interval,
                      arguments->idle);
}

static void set_switch(struct noritake *self, const struct arguments *arguments)
{
    storage_set_switch(setup_storage(self), arguments->number, (uint8_t)arguments->value);
}

static void send_switch(struct noritake *self, int number)
{
    const struct storage *storage = takes_reading(self, READING_STAGED_READS_OLD)
                                        ? &self->module->storage
                                        : setup_storage(self);
    buffer_put(&self->module->replies, storage->switches[number]);
}

static void read_switch(struct noritake *self, const struct arguments *arguments)
{
    send_switch(self, arguments->number);
}

static void set_switches(struct noritake *self, const struct arguments *arguments)
{
    const struct bytes pairs = arguments->data;
    for (size_t i = 0; i < pairs.size; i += 2)
        storage_set_switch(setup_storage(self), pairs.data[i], pairs.data[i + 1]);
}

static void read_switches(struct noritake *self, const struct arguments *arguments)
{
    for (size_t i = 0; i < arguments->data.size; i++)
        send_switch(self, arguments->data.data[i]);
}

/* Sends `word`, or `number` if that is NULL, in exactly `size` bytes. */
static void send_padded(struct noritake *self, const char *word, int number, size_t size)
{
    struct buffer *replies = &self->module->replies;
    const bool is_spaced = takes_reading(self, READING_STATUS_PADS_SPACES);
    if (word)
        memcpy(buffer_extend(replies, size, is_spaced ? 0x00 : ' '), word, MIN(strlen(word), size));
    else
        buffer_printf(replies, is_spaced ? "%*d" : "%0*d", (int)size, number);
}

/* Assumed: the specification gives only the sizes of these replies. Numbers are decimal digits
 * after leading zeros, and words are cut or padded with spaces. A turned screen gives its turned
 * size. The boot version is the firmware's, and a touch package's ID is its number. */
static void read_status(struct noritake *self, const struct arguments *arguments)
{
    const struct model *model = self->model;
    const struct model screen =
        takes_reading(self, READING_SIZE_IGNORES_TURNING) ? model_turned(model, 0) : *model;
    const char *product =
        takes_reading(self, READING_PRODUCT_NAMES_FAMILY) ? model->family->name : model->name;
    const char *word = NULL;
    int number = 0;
    char version[32] = "F110";
    if (model->firmware) /* DS-2007-0009 3.7.4.73 */
        snprintf(version, sizeof version, "%d.%02d", model->firmware / 100, model->firmware % 100);

    const struct panel *panel = &self->display.panel;
    struct buffer *replies = &self->module->replies;
    // clang-format off
    switch ((enum status_item)arguments->number) {
    case ITEM_BOOT:
    case ITEM_FIRMWARE:       word = version; break;
    case ITEM_TWO_BYTE_CODE:  word = "MULTI"; break;
    case ITEM_LANGUAGE:       word = "MULTILINGUAL"; break;
    case ITEM_PRODUCT:        word = product; break;
    case ITEM_WIDTH:          number = screen.width; break;
    case ITEM_HEIGHT:         number = screen.height; break;
    case ITEM_SWITCH_COLUMNS: number = model->touch_switches.columns; break;
    case ITEM_SWITCH_ROWS:    number = model->touch_switches.rows; break;
    case ITEM_PACKAGE_NAME:   word = "Noritake"; break;
    case ITEM_PACKAGE_ID:     number = panel->package; break;
    case ITEM_TOUCH_GAIN:     buffer_put(replies, (uint8_t)panel->gain); return;
    case ITEM_TOUCH_THRESHOLD: buffer_put(replies, (uint8_t)panel->threshold); return;
    }
    // clang-format on
    send_padded(self, word, number,
                model_command(model, OP_READ_STATUS)->reply_size(model, arguments));
}

/* Assumed: an output pin reads as the level it was given. */
uint8_t port_read(const struct noritake *self, int number)
{
    const struct port port = self->ports[number];
    return (uint8_t)((port.levels & port.outputs) |
                     (self->module->port_levels[number] & ~port.outputs));
}

/* Assumed: a port that is for input only ignores what would make it an output. */
static bool may_output(struct noritake *self, int number)
{
    const bool input_only = self->model->family->input_only_ports >> number & 1;
    if (input_only)
        noritake_remark(self, REMARK_REFUSED, "port %d is for input only", number);
    return !input_only;
}

static void set_port_direction(struct noritake *self, const struct arguments *arguments)
{
    const struct family *family = self->model->family;
    const int outputs = arguments->value * (family->ports_turn_whole ? family->port_mask : 1);
    if (outputs == 0 || may_output(self, arguments->number))
        self->ports[arguments->number].outputs = (uint8_t)outputs;
}

static void set_port_output(struct noritake *self, const struct arguments *arguments)
{
    if (may_output(self, arguments->number))
        self->ports[arguments->number].levels = (uint8_t)arguments->value;
}

static void read_port(struct noritake *self, const struct arguments *arguments)
{
    buffer_put(&self->module->replies, port_read(self, arguments->number));
}

/* Assumed: the change takes no time, works in user setup mode too, and outlasts ESC @. */
static void set_serial(struct noritake *self, const struct arguments *arguments)
{
    if (self->mode == IN_SETUP_MODE && takes_reading(self, READING_RATE_FIXED_IN_SETUP))
        return;
    uart_set_line(self->module, (struct serial_line){serial_settings_baud(arguments),
                                                     (enum parity)arguments->mode});
}

const struct handler setup_handlers[] = {
    {OP_INITIALIZE, initialize},
    {OP_SETUP_BEGIN, begin_setup},
    {OP_SETUP_END, restart},
    {OP_REWRITE_END, restart},
    {OP_STORE_PICTURES, store_pictures},
    {OP_STORE_MACRO, store_macro},
    {OP_SET_SWITCH, set_switch},
    {OP_READ_SWITCH, read_switch},
    {OP_SET_SWITCHES, set_switches},
    {OP_READ_SWITCHES, read_switches},
    {OP_READ_STATUS, read_status},
    {OP_PORT_DIRECTION, set_port_direction},
    {OP_PORT_OUTPUT, set_port_output},
    {OP_READ_PORT, read_port},
    {OP_SERIAL_SETTINGS, set_serial},
    {0},
};
