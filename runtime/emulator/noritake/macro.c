/* Running macros, and choosing the one for power-on (5.2.9, 6.2.1). */
#include "runtime/emulator/noritake/noritake.h"

#include <string.h>

bool macro_runs(const struct noritake *self)
{
    return self->macro.data.size > 0;
}

/* Assumed: a byte from the host ends a macro no sooner than its first wait or the end of its first
 * pass, since a byte takes time to arrive and commands take none. */
static void start(struct noritake *self, int number, int32_t interval, int32_t idle)
{
    const int slot = number & ~PROGRAM_MACRO_FLAG;
    const struct buffer *data =
        slot == RAM_MACRO ? &self->ram_macro : &self->module->storage.macros[slot].data;
    if (data->size == 0 && slot == RAM_MACRO) {
        noritake_remark(self, REMARK_REFUSED, "the RAM macro is not defined");
    } else if (data->size == 0) {
        noritake_remark(self, REMARK_REFUSED, "macro %d is not defined", slot);
    } else if (number & PROGRAM_MACRO_FLAG) {
        noritake_remark(self, REMARK_NOT_EMULATED,
                        "Program Macro %02Xh is stored, but the emulator cannot execute it",
                        (unsigned)number);
    } else {
        self->macro = (struct running_macro){
            .data = buffer_copy(buffer_bytes(data)),
            .number = number,
            .interval_us = model_ticks(self->model, interval),
            .idle_us = model_ticks(self->model, idle),
            .pass_start = self->module->now,
        };
    }
}

/* Returns the slot whose pin alone is low, or 0. */
static int slot_by_port(const struct noritake *self)
{
    const int low = ~port_read(self, 0) & self->model->family->port_mask;
    for (int slot = 1; slot <= self->model->macro_slots; slot++) {
        if (low == 1 << (slot - 1))
            return slot;
    }
    return 0;
}

void macro_autostart(struct noritake *self)
{
    const struct storage *storage = &self->module->storage;
    const struct setting *setting = model_setting(self->model, SWITCH_AUTOSTART);
    const int32_t value = setting ? storage_setting(storage, setting) : 0;
    const int32_t choice = value & ~PROGRAM_MACRO_FLAG;
    const int slot = choice == AUTOSTART_BY_PORT ? slot_by_port(self) : choice;
    if (slot > 0)
        start(self, slot | (value & PROGRAM_MACRO_FLAG), storage->macros[slot].interval,
              storage->macros[slot].idle);
}

/* Assumed: a pass that would take no time at all takes one tick. */
static void end_pass(struct noritake *self)
{
    struct running_macro *macro = &self->macro;
    const bool instant = macro->idle_us == 0 && macro->pass_start == self->module->now;
    action_wait(self, instant ? model_ticks(self->model, 1) : macro->idle_us);
    macro->position = 0;
    macro->between_passes = true;
}

/* Assumed: a command that the end of the macro cuts short is dropped. */
static void take_next(struct noritake *self)
{
    struct running_macro *macro = &self->macro;
    const struct bytes rest = bytes_from(buffer_bytes(&macro->data), macro->position);
    const size_t size = noritake_execute(self, rest);
    if (size == 0)
        noritake_explain(self, REMARK_REFUSED, rest);
    macro->position += size > 0 ? size : rest.size;
    macro->owes_interval = rest.data[0] >= FIRST_CHARACTER && !self->display.text.first_byte;
}

/* Like take_next, but returns true if that changed a mode or a window. */
static bool take_next_and_compare(struct noritake *self)
{
    const struct bytes rest = bytes_from(buffer_bytes(&self->macro.data), self->macro.position);
    const struct command *command = decode(&(struct context){self->model}, rest).command;
    uint8_t before[sizeof self->display];
    memcpy(before, &self->display, sizeof before);
    take_next(self);
    return command &&
           (command->effects.modes != MODES_KEPT || command->effects.cursor == CURSOR_SWITCHED) &&
           memcmp(before, (const uint8_t *)&self->display, sizeof before) != 0;
}

void macro_step(struct noritake *self)
{
    struct running_macro *macro = &self->macro;
    const bool ends_anywhere = takes_reading(self, READING_MACRO_ENDS_ANYWHERE);
    const int cut = ends_anywhere ? self->module->macro_cut : 0;
    if (macro->between_passes) {
        macro->between_passes = false;
        macro->pass_start = self->module->now;
        macro_skip_cycles(self);
    }
    if (macro->owes_interval) {
        /* Assumed: the interval follows every character, the last one too. */
        action_wait(self, macro->interval_us);
        macro->owes_interval = false;
    } else if (macro->position == macro->data.size) {
        end_pass(self);
    } else if (macro->interruptible || !ends_anywhere) {
        take_next(self);
    } else if (cut > 0) {
        take_next(self);
        macro->interruptible = ++macro->executed >= cut;
    } else {
        macro->interruptible = take_next_and_compare(self);
    }
    macro->interruptible |= cut == 0 && self->action.kind != ACTION_NONE;
}

/* Assumed: the byte that ends a macro is then read as ordinary input. */
void macro_interrupt(struct noritake *self)
{
    const struct macro_end end = self->display.macro_end;
    struct input *input = &self->module->input;
    if (end.by_code && input_pending(input).data[0] != end.code) {
        if (input_pending(input).data[0] != 0x00)
            module_add_remark(
                self->module, REMARK_REFUSED,
                "the host's bytes are ignored while a macro runs, until %02Xh ends it", end.code);
        input_take(input, 1);
        return;
    }
    if (takes_reading(self, READING_MACRO_EATS_BYTE))
        input_take(input, 1);
    buffer_free(&self->macro.data);
    self->display.text.first_byte = 0;
    action_stop(self);
    if (!end.keeps_screen)
        window_clear(self);
}

static void set_macro_end(struct noritake *self, const struct arguments *arguments)
{
    self->display.macro_end =
        (struct macro_end){arguments->on, arguments->keep, (uint8_t)arguments->code};
}

static void run_macro(struct noritake *self, const struct arguments *arguments)
{
    start(self, arguments->number, arguments->interval, arguments->idle);
}

static void define_ram_macro(struct noritake *self, const struct arguments *arguments)
{
    self->ram_macro.size = 0;
    buffer_append(&self->ram_macro, arguments->data);
}

const struct handler macro_handlers[] = {
    {OP_RUN_MACRO, run_macro},
    {OP_DEFINE_RAM_MACRO, define_ram_macro},
    {OP_MACRO_END, set_macro_end},
    {0},
};
