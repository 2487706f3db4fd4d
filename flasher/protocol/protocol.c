#include "flasher/protocol/protocol.h"

static const struct protocol_ops write_only_protocol = {.query = OP_NONE};

static const struct protocol_ops *const protocols[PROTOCOL_COUNT] = {
    [PROTOCOL_NORITAKE] = &noritake_protocol,
    [PROTOCOL_NORITAKE_WRITE_ONLY] = &write_only_protocol,
    [PROTOCOL_NORITAKE_DMA] = &write_only_protocol,
    [PROTOCOL_FUTABA] = &futaba_protocol,
};

const struct protocol_ops *protocol_of(const struct model *model)
{
    return protocols[model->family->protocol];
}

bool model_replies(const struct model *model)
{
    return protocol_of(model)->query != OP_NONE;
}
