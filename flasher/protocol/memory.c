#include "flasher/protocol/memory.h"

bool read_switch(struct connection *connection, int number, uint8_t *value, struct error *error)
{
    struct bytes data;
    if (!connection_ask(connection, OP_READ_SWITCH, &(struct arguments){.number = number}, &data,
                        error))
        return false;
    *value = data.data[0];
    return true;
}

bool can_read(const struct model *model, enum memory memory)
{
    return memory != MEMORY_RAM && model_has(model, OP_READ_MEMORY);
}

bool can_sum(const struct model *model, enum memory memory)
{
    return memory == MEMORY_FROM && model_has(model, OP_READ_FROM2_CHECKSUM);
}

struct memory_range range_of(const struct block *block)
{
    return (struct memory_range){block->memory, block->address, (int32_t)block->data.size};
}

struct arguments read_memory_arguments(const struct model *model, struct memory_range range)
{
    struct arguments arguments = {.address = range.address, .size = range.size};
    arguments.memory = model_memory_code(model, range.memory, &arguments.address);
    return arguments;
}

bool read_memory(struct connection *connection, struct memory_range range, struct bytes *data,
                 struct error *error)
{
    const struct arguments arguments = read_memory_arguments(connection->model, range);
    return connection_ask(connection, OP_READ_MEMORY, &arguments, data, error);
}

bool read_sum(struct connection *connection, const struct model *model, struct memory_range range,
              uint32_t *sum, struct error *error)
{
    const struct model *before = connection->model;
    const struct arguments arguments = {.address = range.address, .size = range.size};
    struct bytes data;
    connection->model = model;
    const bool ok = connection_ask(
        connection, can_sum(model, range.memory) ? OP_READ_FROM2_CHECKSUM : OP_READ_CHECKSUM,
        &arguments, &data, error);
    connection->model = before;
    if (ok)
        *sum = read_big(data.data, SUM_SIZE);
    return ok;
}

bool read_comment(struct connection *connection, struct bytes *comment, struct error *error)
{
    if (!connection_ask(connection, OP_READ_COMMENT, &(struct arguments){0}, NULL, error))
        return false;
    *comment = protocol_of(connection->model)->query_reply(connection);
    return true;
}
