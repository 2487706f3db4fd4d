#include "runtime/emulator/core/uart.h"

#include "runtime/emulator/core/engine.h"

#include <string.h>

enum { BITS_PER_BYTE = 10, SECOND_US = 1000000 };

/* Returns when the wire has carried `count` bytes since its last gap. */
static int64_t wire_time(const struct module *module, const struct wire *wire, int64_t count)
{
    const int baud = module->uart.line.baud ? module->uart.line.baud : module->cable.baud;
    return wire->start + count * BITS_PER_BYTE * SECOND_US / baud;
}

static int64_t wire_next_due(const struct module *module, const struct wire *wire, bool may_start)
{
    if (wire->carries_byte)
        return wire_time(module, wire, wire->count + 1);
    return may_start ? 0 : TIME_NEVER;
}

static void start_byte(const struct module *module, struct wire *wire)
{
    if (wire_time(module, wire, wire->count) != module->now)
        *wire = (struct wire){.start = module->now};
    wire->carries_byte = true;
}

static void finish_byte(const struct module *module, struct wire *wire,
                        enum trace_direction direction, struct bytes byte)
{
    module_tell_listener(module, direction, byte, wire_time(module, wire, wire->count));
    wire->carries_byte = false;
    wire->count++;
}

void uart_send(struct module *module, struct bytes bytes)
{
    struct uart *uart = &module->uart;
    if (uart->sent > uart->queue.size / 2) {
        buffer_consume(&uart->queue, uart->sent);
        uart->sent = 0;
    }
    buffer_append(&uart->queue, bytes);
}

size_t uart_unsent(const struct module *module)
{
    return module->uart.queue.size - module->uart.sent;
}

/* A byte that is on its way starts again at the new rate. */
void uart_set_line(struct module *module, struct serial_line line)
{
    struct uart *uart = &module->uart;
    if (line.baud != uart->line.baud)
        uart->to_module = uart->to_host = (struct wire){.start = module->now};
    uart->line = line;
}

void uart_reply_first(struct module *module, uint8_t byte)
{
    const size_t first = module->uart.replies_received + module->uart.to_host.carries_byte;
    struct buffer *replies = &module->replies;
    buffer_put(replies, byte);
    memmove(replies->data + first + 1, replies->data + first, replies->size - 1 - first);
    replies->data[first] = byte;
}

size_t uart_replies_waiting(const struct module *module)
{
    return module->replies.size - module->uart.replies_received;
}

/* Returns the replies that may go out. The reply to a flash write waits until the write is over. */
static struct bytes replies_to_send(const struct module *module)
{
    const size_t end = module->stall.cause ? module->stall.first_reply : module->replies.size;
    return bytes_from((struct bytes){module->replies.data, end}, module->uart.replies_received);
}

static void pass_replies_at_once(struct module *module)
{
    const struct bytes replies = replies_to_send(module);
    module_tell_listener(module, FROM_MODULE, replies, module->now);
    module->uart.replies_received += replies.size;
}

void uart_take_replies(struct module *module, struct buffer *out)
{
    struct uart *uart = &module->uart;
    if (module->cable.baud == 0)
        pass_replies_at_once(module);
    const struct bytes received = {module->replies.data, uart->replies_received};
    buffer_append(out, bytes_from(received, uart->replies_taken));
    uart->replies_taken = received.size;

    if (received.size > module->replies.size / 2) {
        buffer_consume(&module->replies, received.size);
        module->stall.first_reply -= MIN(module->stall.first_reply, received.size);
        uart->replies_received = 0;
        uart->replies_taken = 0;
    }
}

/* The host looks at the busy line before each byte, as a UART with CTS flow control does. */
static int64_t next_to_module(const struct module *module)
{
    const bool may_start =
        uart_unsent(module) > 0 && (module->cable.lacks_busy_line || !receiver_is_busy(module));
    return wire_next_due(module, &module->uart.to_module, may_start);
}

static int64_t next_to_host(const struct module *module)
{
    return wire_next_due(module, &module->uart.to_host, replies_to_send(module).size > 0);
}

int64_t uart_next_due(const struct module *module)
{
    /* With no baud rate, only a listener cares when a reply is passed on. */
    if (module->cable.baud == 0)
        return module->cable.listener && replies_to_send(module).size > 0 ? 0 : TIME_NEVER;
    const int64_t to_module = next_to_module(module);
    const int64_t to_host = next_to_host(module);
    return MIN(to_module, to_host);
}

static void step_to_module(struct module *module)
{
    struct uart *uart = &module->uart;
    if (!uart->to_module.carries_byte) {
        start_byte(module, &uart->to_module);
        return;
    }
    const struct bytes byte = {uart->queue.data + uart->sent++, 1};
    finish_byte(module, &uart->to_module, TO_MODULE, byte);
    receiver_accept(module, byte);
}

static void step_to_host(struct module *module)
{
    struct uart *uart = &module->uart;
    if (!uart->to_host.carries_byte) {
        start_byte(module, &uart->to_host);
        return;
    }
    const struct bytes byte = {module->replies.data + uart->replies_received++, 1};
    finish_byte(module, &uart->to_host, FROM_MODULE, byte);
}

void uart_step(struct module *module)
{
    if (module->cable.baud == 0)
        pass_replies_at_once(module);
    else if (next_to_host(module) <= module->now)
        step_to_host(module);
    else
        step_to_module(module);
}
