/* We ask for setup mode again, which only a module in normal mode acknowledges. Silence is the good
 * answer, so a fault on the line must not pass for it: the request is made twice, and a damaged
 * acknowledgement counts as one. */
#include "flasher/update/restart.h"

enum { REQUEST_COUNT = 2 };

/* True if `heard` is `whole` without its first bytes, or with one byte changed. */
static bool is_damaged_copy(struct bytes heard, struct bytes whole)
{
    if (heard.size == 0 || heard.size > whole.size)
        return false;
    const struct bytes end = bytes_from(whole, whole.size - heard.size);
    size_t changed = 0;
    for (size_t i = 0; i < heard.size; i++)
        changed += heard.data[i] != end.data[i];
    return changed <= (heard.size == whole.size);
}

/* A module that is entering setup mode may lose the query, which does not matter then. */
static bool request_setup(struct connection *connection, bool *acknowledged, struct error *error)
{
    const struct reply reply = reply_to(connection->model, OP_SETUP_BEGIN, &(struct arguments){0});
    if (!connection_send_opcode(connection, OP_SETUP_BEGIN, error))
        return false;
    const bool answered = connection_wait_idle(connection, error);
    const struct bytes heard =
        answered ? bytes_slice(buffer_bytes(&connection->received), 0, connection->reply_start)
                 : buffer_bytes(&connection->input);
    *acknowledged =
        reply_end(reply, heard) > 0 || (answered && is_damaged_copy(heard, reply.header));
    return answered || *acknowledged;
}

bool check_no_restart(struct connection *connection, struct error *error)
{
    bool restarted = false;
    for (int i = 0; i < REQUEST_COUNT && !restarted; i++) {
        if (!request_setup(connection, &restarted, error))
            return false;
    }
    if (!restarted)
        return true;
    error_set(error, STATUS_NOT_VERIFIED, "the module restarted while it was being written");
    return fail_note(error, "check its supply, and flash again");
}
