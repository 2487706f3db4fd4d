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
    return memory == MEMORY_GENERAL_FROM || (memory == MEMORY_FROM && model->family->has_from2);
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

/* It asks twice, so that one lost reply does not pass for a module without checksums. */
bool try_sum(struct connection *connection, const struct model *model, struct memory_range range,
             uint32_t *sum, bool *answered, struct error *error)
{
    const struct model *before = connection->model;
    const enum operation operation =
        can_sum(model, range.memory) ? OP_READ_FROM2_CHECKSUM : OP_READ_CHECKSUM;
    const struct arguments arguments = {.address = range.address, .size = range.size};
    struct buffer data = {0};
    bool ok = true;
    *answered = false;
    connection->model = model;
    for (int attempt = 0; ok && !*answered && attempt < 2; attempt++)
        ok = connection_ask_or_ping(connection, operation, &arguments, &data, answered, error);
    connection->model = before;
    *sum = ok && *answered ? read_big(data.data, SUM_SIZE) : 0;
    buffer_free(&data);
    return ok;
}

bool read_sum(struct connection *connection, const struct model *model, struct memory_range range,
              uint32_t *sum, struct error *error)
{
    bool answered;
    return try_sum(connection, model, range, sum, &answered, error) &&
           (answered || fail(error, STATUS_NO_ANSWER, "the module gives no checksum"));
}

bool read_comment(struct connection *connection, struct bytes *comment, struct error *error)
{
    if (!connection_ask(connection, OP_READ_COMMENT, &(struct arguments){0}, NULL, error))
        return false;
    *comment = protocol_of(connection->model)->query_reply(connection);
    return true;
}
