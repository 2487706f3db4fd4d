/* Futaba's protocol: LC070. Its only query asks for the comment, 256 bytes that the user stored.
 * The reply has no header, so it has to be told from the touch reports that may surround it. */
#include "flasher/protocol/identify.h"

/* A report is '0' plus the area, 0 to 64, with the top bit set on release (AN-4025D 3.6.7). */
static bool is_touch_report(uint8_t byte)
{
    const int area = (byte & 0x7F) - '0';
    return area >= 0 && area <= TOUCH_AREA_LIMIT;
}

/* No touch is reported in the middle of a comment (AN-4025D 3.6.30). Reports are stripped from the
 * end first: a comment starts with text, which looks like them, and ends with padding. */
static struct bytes find_comment(const struct connection *connection)
{
    struct bytes rest = buffer_bytes(&connection->received);
    while (rest.size > COMMENT_SIZE && is_touch_report(rest.data[rest.size - 1]))
        rest.size--;
    while (rest.size > COMMENT_SIZE && is_touch_report(rest.data[0]))
        rest = bytes_from(rest, 1);
    return rest.size == COMMENT_SIZE ? rest : (struct bytes){0};
}

/* Any device that sends enough bytes would seem to answer. If they are no comment, they go back to
 * the input, from where an error message can quote them. */
static bool ping(struct connection *connection, int64_t wait, bool *answered, struct error *error)
{
    connection->input.size = 0;
    if (!connection_try(connection, OP_READ_COMMENT, &(struct arguments){0}, wait, answered, error))
        return false;
    if (*answered && find_comment(connection).size == 0) {
        buffer_append(&connection->input, buffer_bytes(&connection->received));
        *answered = false;
    }
    return true;
}

static bool read_identity(struct connection *connection, struct identity *identity,
                          struct error *error)
{
    copy_printable(find_comment(connection), identity->comment, sizeof identity->comment);
    return true;
}

static bool reset(struct connection *connection, struct error *error)
{
    return connection_command_and_pause(connection, OP_INITIALIZE, &(struct arguments){0}, error);
}

/* The query is ignored in register mode, where an interrupted run leaves a module, and while the
 * upper layer is open (AN-4025D 3.6.31, 3.6.27). The way out of each is harmless in the other. */
static bool unblock(struct connection *connection, struct error *error)
{
    return connection_command_and_pause(connection, OP_SETUP_END, &(struct arguments){0}, error) &&
           connection_send_opcode(connection, OP_CLOSE_UPPER, error) && reset(connection, error);
}

const struct protocol_ops futaba_protocol = {
    .query = OP_READ_COMMENT,
    .clear_screen = OP_CLEAR_LAYER,
    .acknowledges_writes = true,
    .ping = ping,
    .query_reply = find_comment,
    .identify = read_identity,
    .unblock = unblock,
    .reset = reset,
};
