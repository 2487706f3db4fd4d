#include "flasher/protocol/burst.h"

#include "lib/target/decode.h"
#include "lib/target/duration.h"

/* Assumed: a receive buffer of unknown size holds this many bytes and a status query, which makes
 * 53, or 63 in packets. An idle module takes the data of one longer command as fast as it comes. */
enum { BURST_LIMIT = 48 };

/* Assumed: a module that cannot reply is ready a second after the likely end of a write or a
 * restart, and empties its receive buffer at 100 µs a byte. */
enum { NO_REPLY_MARGIN_US = 1000000, BYTE_US = 100 };

/* The most that characters can be magnified (DS-954-0001 3.7.4.15). */
enum { MAGNIFICATION_LIMIT = 4 };

/* Left free in a receive buffer of known size, so that a query fits before the module turns
 * busy. */
enum { BUFFER_RESERVE = 128 };

static size_t character_size(const struct burst_cutter *cutter)
{
    const struct bytes rest = cutter->rest;
    size_t size = 1;
    if (cutter->utf8) {
        while (size < MIN(rest.size, 4) && (rest.data[size] & 0xC0) == 0x80)
            size++;
    } else if (rest.size > 1 && two_byte_starts_with(cutter->two_byte_set, rest.data[0]) &&
               two_byte_ends_with(cutter->two_byte_set, rest.data[1])) {
        size = 2;
    }
    return size;
}

/* Decodes the next command, or the bytes of what may be one character. No query may split it. */
static struct decoded next_piece(const struct burst_cutter *cutter)
{
    const struct bytes rest = cutter->rest;
    struct decoded piece = decode(&(struct context){.model = cutter->connection->model}, rest);
    piece.size =
        piece.kind == DECODED_CHARACTER ? character_size(cutter) : MIN(piece.size, rest.size);
    return piece;
}

/* Returns the longest that one character takes. In horizontal scroll mode, each may scroll its line
 * by the width of a cell (DS-1900-0002 5.2.2.4). */
static int64_t character_time(const struct burst_cutter *cutter)
{
    const struct model *model = cutter->connection->model;
    int width = 0;
    for (const struct cell *cell = model->family->cells; cell->height; cell++)
        width = MAX(width, cell->width);
    const int at_power_on = model_setting_named(model, "magnify_x") ? MAGNIFICATION_LIMIT : 1;
    width *= cutter->magnification ? cutter->magnification : at_power_on;
    return duration_busy_us(
        scroll_duration(model, cutter->scroll_speed, MAX(width, cutter->outline_width)));
}

static void follow_state(struct burst_cutter *cutter, const struct decoded *piece)
{
    switch (piece->command->operation) {
    case OP_SCROLL_SPEED:
        cutter->scroll_speed = piece->arguments.speed;
        break;
    case OP_MAGNIFY:
        cutter->magnification = piece->arguments.x;
        break;
    case OP_TWO_BYTE_SET:
        cutter->two_byte_set = (enum two_byte_set)piece->arguments.number;
        break;
    case OP_CODE_PAGE:
        cutter->utf8 = piece->arguments.number == PAGE_UTF8;
        break;
    case OP_OUTLINE_SIZE:
        cutter->outline_width =
            MAX(piece->arguments.line_height, MAX(piece->arguments.width, piece->arguments.height));
        break;
    case OP_UPPER_BACKGROUND:
    case OP_CLOSE_UPPER:
        cutter->in_upper_layer = piece->command->operation == OP_UPPER_BACKGROUND;
        break;
    case OP_SETUP_BEGIN:
        cutter->in_setup = true;
        break;
    case OP_SETUP_END:
    case OP_INITIALIZE:
        *cutter = (struct burst_cutter){cutter->connection, cutter->rest,
                                        .in_setup = cutter->in_setup &&
                                                    piece->command->operation != OP_SETUP_END};
        break;
    default:
        break;
    }
}

/* Adds a command's duration and reply to the burst. Returns true if the burst must end with it. */
static bool add_command(struct burst_cutter *cutter, const struct decoded *piece,
                        struct burst *burst)
{
    const struct command *command = piece->command;
    if (command->forbidden & (cutter->in_setup ? IN_SETUP_MODE : IN_NORMAL_MODE))
        return false;
    follow_state(cutter, piece);

    const struct duration duration =
        command_duration(command, cutter->connection->model, &piece->arguments);
    const int64_t time = duration_busy_us(duration);
    burst->busy_us += duration.may_scroll ? character_time(cutter) : time;
    burst->last = command->operation;
    burst->sleeps = duration.sleeps;
    burst->deaf_us = duration.deaf_us;
    if (burst->deaf_us > 0)
        burst->deaf_us += no_reply_margin_us(cutter->connection);
    if (command_replies(command) && connection_gets_replies(cutter->connection))
        burst->reply = reply_to(cutter->connection->model, command->operation, &piece->arguments);
    return time > 0 || burst->sleeps || burst->deaf_us > 0 || command_replies(command);
}

/* A module that replies is sent a query after each burst, which needs room in the buffer too. */
size_t burst_limit(const struct connection *connection)
{
    const int buffer = connection->model->family->receive_buffer;
    if (buffer <= BUFFER_RESERVE)
        return BURST_LIMIT;
    return (size_t)(model_replies(connection->model) ? buffer - BUFFER_RESERVE : buffer);
}

/* True if no query may be sent at this point of the stream. An LC070 ignores its query in register
 * mode and while the upper layer is open. It also enters register mode only if that is the first
 * command after a reset (AN-4025D 3.6.27, 3.6.31). */
static bool forbids_query(const struct burst_cutter *cutter)
{
    const struct model *model = cutter->connection->model;
    if (!connection_gets_replies(cutter->connection) || cutter->in_upper_layer)
        return true;
    if (cutter->in_setup)
        return model_command(model, protocol_of(model)->query)->forbidden & IN_SETUP_MODE;
    return model->family->setup_follows_reset &&
           bytes_start_with(cutter->rest,
                            pattern_bytes(&model_command(model, OP_SETUP_BEGIN)->opcode));
}

bool burst_next(struct burst_cutter *cutter, struct burst *burst)
{
    const size_t limit = burst_limit(cutter->connection);
    *burst = (struct burst){.bytes = {cutter->rest.data, 0}};
    for (bool ended = false; !ended && cutter->rest.size > 0;) {
        const struct decoded piece = next_piece(cutter);
        if (burst->bytes.size > 0 && burst->bytes.size + piece.size > limit)
            break;
        burst->bytes.size += piece.size;
        cutter->rest = bytes_from(cutter->rest, piece.size);
        if (piece.kind == DECODED_CHARACTER)
            burst->busy_us += character_time(cutter) * (int64_t)piece.size;
        else if (piece.kind == DECODED_COMMAND)
            ended = add_command(cutter, &piece, burst);
    }
    burst->no_query = forbids_query(cutter);
    if (burst->no_query)
        burst->busy_us +=
            burst->busy_us / OVERRUN_DIVISOR + (int64_t)MIN(burst->bytes.size, limit) * BYTE_US;
    return burst->bytes.size > 0;
}

int64_t no_reply_margin_us(const struct connection *connection)
{
    return connection_gets_replies(connection) ? 0 : NO_REPLY_MARGIN_US;
}

struct cost stream_cost(const struct connection *connection, struct bytes stream)
{
    struct burst_cutter cutter = {.connection = connection, .rest = stream};
    size_t bytes = 0;
    int64_t wait = 0;
    for (struct burst burst; burst_next(&cutter, &burst);) {
        bytes += connection_wire_size(connection, burst.bytes.size);
        wait += burst.deaf_us + (cutter.rest.size > 0 ? burst.busy_us : 0);
    }
    wait += line_time(&(struct line){connection->baud}, bytes);
    return (struct cost){bytes, (double)wait / 1e6};
}

bool stream_check(const struct model *model, struct bytes stream, bool force, struct error *error)
{
    for (size_t offset = 0; offset < stream.size;) {
        const struct decoded piece =
            decode(&(struct context){.model = model}, bytes_from(stream, offset));
        if (piece.kind == DECODED_COMMAND && piece.command->operation == OP_REWRITE_BEGIN) {
            error_set(error, STATUS_BAD_INPUT,
                      "the stream enters memory re-write mode at offset %zu", offset);
            return fail_note(error, "that mode is the factory's, and can ruin a module");
        }
        if (piece.kind == DECODED_INCOMPLETE && !force) {
            error_set(error, STATUS_BAD_INPUT, "the stream ends inside the command at offset %zu",
                      offset);
            return fail_note(error, "the module would take whatever comes next for the rest of "
                                    "it; --force sends it all the same");
        }
        offset += piece.size;
    }
    return true;
}
