#include "runtime/emulator/core/engine.h"

#include <string.h>

enum { REMARK_LIMIT = 100 };

struct bytes input_pending(const struct input *input)
{
    return bytes_from(buffer_bytes(&input->queue), input->taken);
}

void input_take(struct input *input, size_t size)
{
    /* A short command is decoded again after each byte, because a list such as that of set_switches
     * can be cancelled partway. For a long one that would take quadratic time. */
    enum { LONGEST_LIST = 1024 };
    if (size > input_pending(input).size) {
        input->seen = input->queue.size;
        input->awaited = size > LONGEST_LIST ? size : 0;
    } else {
        input->taken += size;
        input->seen = input->taken;
        input->awaited = 0;
    }
}

size_t input_backlog(const struct input *input)
{
    return input->queue.size - input->seen;
}

bool module_is_addressed(const struct module *module, int address)
{
    return address == BROADCAST_ADDRESS || address == MAX(module->address, 0);
}

/* Assumed: a restart undoes OP_SERIAL_SETTINGS, as it does every other setting. */
void module_reset_line(struct module *module)
{
    const struct setting *base = model_setting(&module->model, SWITCH_ADDRESS_BASE);
    const struct setting *acknowledges = model_setting(&module->model, SWITCH_ACKNOWLEDGE_PACKETS);
    module->address = module->dip_address;
    if (base && module->address != NO_ADDRESS)
        module->address =
            packet_address_of(module->address, storage_setting(&module->storage, base));
    module->acknowledges_packets = acknowledges && storage_setting(&module->storage, acknowledges);
    uart_set_line(module, (struct serial_line){0});
}

void module_stall(struct module *module, int64_t duration, const char *cause)
{
    struct stall *stall = &module->stall;
    if (duration == 0)
        return;
    stall->end = (stall->cause ? stall->end : module->now) + duration;
    stall->cause = cause;
}

void module_tell_listener(const struct module *module, enum trace_direction direction,
                          struct bytes bytes, int64_t start)
{
    struct listener *listener = module->cable.listener;
    if (listener && bytes.size > 0)
        listener->hear(listener, direction, bytes, start, module->now);
}

bool module_takes_remark(const struct module *module, enum remark_kind kind)
{
    return module->remark_counts[kind] < REMARK_LIMIT;
}

void module_add_remark(struct module *module, enum remark_kind kind, const char *format, ...)
{
    if (!module_takes_remark(module, kind))
        return;
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);

    bool is_new = true;
    FOR_EACH (const struct remark, remark, &module->remarks)
        is_new &= strcmp(remark->text, buffer_string(&text)) != 0;
    if (is_new) {
        APPEND(&module->remarks, (struct remark){kind, copy_string(buffer_string(&text))});
        module->remark_counts[kind]++;
    }
    buffer_free(&text);
}
