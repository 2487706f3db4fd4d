#include "runtime/emulator/core/receiver.h"

#include "runtime/emulator/core/engine.h"

#include <stdlib.h>

static void enqueue(struct input *input, struct bytes bytes)
{
    /* Moving the rest down only when half is taken keeps the cost per byte constant. */
    if (input->taken > input->queue.size / 2) {
        buffer_consume(&input->queue, input->taken);
        input->discarded += input->taken;
        input->seen -= input->taken;
        input->taken = 0;
    }
    buffer_append(&input->queue, bytes);
}

static void remark_on_packet(struct module *module, enum remark_kind kind, const char *what)
{
    module_add_remark(module, kind, "byte %zu on the line: %s", module->input.packet_offset, what);
}

static void receive_packets(struct module *module, struct bytes bytes)
{
    struct input *input = &module->input;
    buffer_append(&input->packet, bytes);
    struct bytes rest = buffer_bytes(&input->packet);
    bool in_noise = false;
    for (struct packet packet; (packet = packet_read(rest)).kind != PACKET_INCOMPLETE;) {
        if (packet.kind == PACKET_GOOD && module_is_addressed(module, packet.address)) {
            enqueue(input, packet.data);
            /* Only module 0 answers a broadcast (DS-1600-0008 4.6.2). */
            if (module->acknowledges_packets &&
                (packet.address != BROADCAST_ADDRESS || module->address == 0))
                uart_reply_first(module, PACKET_ACKNOWLEDGEMENT);
        } else if (packet.kind == PACKET_DAMAGED) {
            remark_on_packet(module, REMARK_REFUSED,
                             "the packet has a wrong length, ETX or check byte");
        } else if (packet.kind == PACKET_NOISE && rest.data[0] != 0x00 && !in_noise) {
            remark_on_packet(module, REMARK_REFUSED, "bytes outside a packet are ignored");
            in_noise = true;
        }
        in_noise &= packet.kind == PACKET_NOISE;
        input->packet_offset += packet.size;
        rest = bytes_from(rest, packet.size);
    }
    buffer_consume(&input->packet, input->packet.size - rest.size);
}

static char *describe_loss(const struct module *module, const struct loss *loss)
{
    struct buffer text = {0};
    buffer_printf(&text, "byte %zu on the line, at %.3fs: %zu %s lost, because ", loss->offset,
                  (double)loss->time / 1e6, loss->count,
                  loss->count == 1 ? "byte is" : "bytes are");
    if (loss->cause)
        buffer_printf(&text, "the module is %s", loss->cause);
    else
        buffer_printf(&text, "the receive buffer of %zu bytes is full", module->buffer_size);
    return (char *)buffer_string(&text);
}

/* A module that falls behind loses a few bytes for each that it takes. They share one remark, which
 * is rewritten as the count grows. */
static void lose(struct module *module, size_t count)
{
    struct receiver *receiver = &module->receiver;
    struct loss *loss = &receiver->loss;
    if (loss->count == 0 || loss->cause != module->stall.cause) {
        *loss = (struct loss){0, receiver->arrived, module->now, module->stall.cause, SIZE_MAX};
        if (module_takes_remark(module, REMARK_LOST)) {
            loss->remark = module->remarks.count;
            APPEND(&module->remarks, (struct remark){REMARK_LOST});
            module->remark_counts[REMARK_LOST]++;
        }
    }
    loss->count += count;
    receiver->lost += count;
    receiver->arrived += count;
    if (loss->remark != SIZE_MAX) {
        struct remark *remark = &module->remarks.items[loss->remark];
        free(remark->text);
        remark->text = describe_loss(module, loss);
    }
}

/* Returns how many bytes are in the receive buffer.
 * Assumed: a module takes each byte of a command or a packet from there as soon as it is free to,
 * so either may be longer than the buffer. */
static size_t waiting_bytes(const struct module *module)
{
    const struct input *input = &module->input;
    const bool packet_waits = input->packet.size > 0 && module->engine->is_occupied(module->state);
    return input_backlog(input) + (packet_waits ? input->packet.size : 0);
}

size_t receiver_room(const struct module *module)
{
    if (module->stall.cause)
        return 0;
    const size_t size = module->buffer_size;
    return size == 0 ? SIZE_MAX : size - MIN(size, waiting_bytes(module));
}

void receiver_accept(struct module *module, struct bytes bytes)
{
    const struct bytes kept = {bytes.data, MIN(bytes.size, receiver_room(module))};
    if (kept.size > 0 && waiting_bytes(module) == 0)
        module->receiver.loss.count = 0;
    if (module->model.family->takes_packets && module->address != NO_ADDRESS)
        receive_packets(module, kept);
    else
        enqueue(&module->input, kept);
    module->receiver.arrived += kept.size;
    if (kept.size < bytes.size)
        lose(module, bytes.size - kept.size);
}

void receiver_end_input(struct module *module)
{
    if (module->input.packet.size > 0)
        remark_on_packet(module, REMARK_UNFINISHED, "the bytes end inside a packet");
}

/* Assumed: a GT-CP is ready again as soon as it has more than `busy_room` bytes free. Where no data
 * sheet says when the line is on, it is on while any byte is in the buffer, as on a GU-D. */
bool receiver_is_busy(const struct module *module)
{
    const size_t busy_room = (size_t)module->model.family->busy_room;
    if (busy_room > 0 && module->buffer_size > busy_room)
        return receiver_room(module) <= busy_room;
    return module->stall.cause || waiting_bytes(module) > 0;
}
