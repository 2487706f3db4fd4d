/* Graphic DMA mode (DS-954-0001 4.4, DS-1600-0008 5.4). Every command names the module that it is
 * for. */
#include "runtime/emulator/noritake/noritake.h"

static void write_memory(struct noritake *self, const struct arguments *arguments)
{
    if (!module_is_addressed(self->module, arguments->number))
        return;
    const struct pen pen = canvas_pen(&self->memory);
    const int rows = self->memory.height / 8;
    for (int32_t i = 0; i < arguments->size; i++) {
        const int32_t address = arguments->address + i;
        const struct bitmap byte = {arguments->data.data + i, 1, .width = 1, .height = 8};
        canvas_draw(&self->memory, &pen, address / rows, address % rows * 8, &byte);
    }
}

/* Assumed: the bytes of a box go column by column, as those of every other picture do. */
static void write_box(struct noritake *self, const struct arguments *arguments)
{
    if (!module_is_addressed(self->module, arguments->number))
        return;
    const struct pen pen = canvas_pen(&self->memory);
    const int rows = self->memory.height / 8;
    const struct bitmap box = {arguments->data.data, (size_t)arguments->height / 8,
                               .width = arguments->width, .height = arguments->height};
    canvas_draw(&self->memory, &pen, arguments->address / rows, arguments->address % rows * 8,
                &box);
}

static void set_start(struct noritake *self, const struct arguments *arguments)
{
    if (module_is_addressed(self->module, arguments->number))
        self->display.view = arguments->address;
}

/* Assumed: the refreshes are counted from power-on. */
static void synchronize(struct noritake *self, const struct arguments *arguments)
{
    const int64_t period = self->duration.step_us;
    if (module_is_addressed(self->module, arguments->number))
        action_wait(self, period - self->module->now % period);
}

static void set_brightness(struct noritake *self, const struct arguments *arguments)
{
    if (module_is_addressed(self->module, arguments->number))
        self->handlers[OP_BRIGHTNESS](self, arguments);
}

const struct handler dma_handlers[] = {
    {OP_DMA_WRITE, write_memory},        {OP_DMA_BOX, write_box},
    {OP_DMA_START, set_start},           {OP_DMA_SYNCHRONIZE, synchronize},
    {OP_DMA_BRIGHTNESS, set_brightness}, {0},
};
