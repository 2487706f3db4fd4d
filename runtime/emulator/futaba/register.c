/* Resets, the backlight, and what register mode stores (3.6.1, 3.6.3, 3.6.30 to 3.6.37). */
#include "runtime/emulator/futaba/futaba.h"

void futaba_reset(struct futaba *self)
{
    self->mode = IN_NORMAL_MODE;
    self->just_reset = true;
    self->settings = (struct futaba_settings){
        .brightness = 1, .text = futaba_plain_style(self), .scroll.width = 1};
    canvas_free(&self->lower);
    canvas_free(&self->middle);
    canvas_free(&self->upper);
    self->lower = canvas_make(self->model->width, self->model->height);
    self->middle = canvas_make(self->model->width, self->model->height);
}

static void reset(struct futaba *self, const struct arguments *arguments)
{
    futaba_reset(self);
    module_stall(self->module, self->module->delays.restart_us, "restarting");
}

static void set_brightness(struct futaba *self, const struct arguments *arguments)
{
    self->settings.brightness = (double)arguments->value / self->model->family->brightness.steps;
}

static void enter_register_mode(struct futaba *self, const struct arguments *arguments)
{
    self->mode = IN_SETUP_MODE;
}

static void store_jpeg(struct futaba *self, enum memory memory, const struct arguments *arguments)
{
    const size_t slot_size = (size_t)model_region(self->model, memory, 0, 1)->block_size;
    storage_write(&self->module->storage, memory, (size_t)arguments->number * slot_size,
                  arguments->data);
}

static void store_background(struct futaba *self, const struct arguments *arguments)
{
    store_jpeg(self, MEMORY_BACKGROUNDS, arguments);
}

static void store_part(struct futaba *self, const struct arguments *arguments)
{
    store_jpeg(self, MEMORY_PARTS, arguments);
}

/* Assumed: these replace all the glyphs that were stored. */
static void store_glyphs(struct futaba *self, const struct arguments *arguments)
{
    struct buffer file = {0};
    buffer_put(&file, (uint8_t)arguments->count);
    buffer_append(&file, arguments->data);
    storage_set_file(&self->module->storage, STORED_GLYPHS, buffer_bytes(&file));
    buffer_free(&file);
}

static void store_comment(struct futaba *self, const struct arguments *arguments)
{
    storage_set_file(&self->module->storage, STORED_COMMENT, arguments->data);
}

/* Assumed: a comment that was never written reads as erased flash. */
static void read_comment(struct futaba *self, const struct arguments *arguments)
{
    const struct bytes comment = buffer_bytes(&self->module->storage.files[STORED_COMMENT]);
    buffer_append(&self->module->replies, comment);
    buffer_extend(&self->module->replies, COMMENT_SIZE - comment.size, ERASED_BYTE);
}

const struct futaba_handler futaba_register_handlers[] = {
    {OP_INITIALIZE, reset},
    {OP_BRIGHTNESS, set_brightness},
    {OP_SETUP_BEGIN, enter_register_mode},
    {OP_SETUP_END, reset},
    {OP_STORE_BACKGROUND, store_background},
    {OP_STORE_PART, store_part},
    {OP_STORE_GLYPHS, store_glyphs},
    {OP_STORE_COMMENT, store_comment},
    {OP_READ_COMMENT, read_comment},
    {0},
};
