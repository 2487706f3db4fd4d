#include "flasher/burst.h"

#include "lib/image/plan.h"
#include "lib/target/decode.h"

/* Assumed: a receive buffer of unknown size holds this and a status query, 53 bytes in all or 63 in
 * packets; and an idle module takes the data of one longer command as fast as it comes. */
enum { BURST_LIMIT = 48 };

/* Assumed: where no reply can show that a module is ready, it is ready a second after the likely
 * end of a write or a restart. Its timed commands overrun by an eighth at most, and it works off
 * its receive buffer at 100 µs a byte. */
enum { UNHEARD_MARGIN_US = 1000000, OVERRUN_DIVISOR = 8, BYTE_US = 100 };

/* DS-954-0001 3.7.4.15, and 3.7.4.21 to 3.7.4.23 */
enum { MAGNIFICATION_LIMIT = 4, CURTAIN_STEPS = 16, RANDOM_TICKS = 8 * 4 };

/* Decodes the next thing that no query may split: a command, or what may be a two-byte character.
 */
static struct decoded next_piece(const struct burst_cutter *cutter)
{
    const struct bytes rest = cutter->rest;
    struct decoded piece = decode(&(struct context){.model = cutter->connection->model}, rest);
    if (piece.kind == DECODED_CHARACTER && rest.size > 1 &&
        two_byte_starts_with(cutter->two_byte_set, rest.data[0]) &&
        two_byte_ends_with(cutter->two_byte_set, rest.data[1]))
        piece.size = 2;
    piece.size = MIN(piece.size, rest.size);
    return piece;
}

/* Speed n is n - 1 ticks a dot, and those below 2 are at most one (DS-954-0001 3.7.4.11). */
static int64_t scroll_time(const struct model *model, int32_t speed, int32_t dots)
{
    return (int64_t)MAX(speed - 1, 1) * model->tick_us * dots;
}

/* Any code may scroll its line by the width of a cell (DS-1900-0002 5.2.2.4). */
static int64_t character_time(const struct burst_cutter *cutter)
{
    const struct model *model = cutter->connection->model;
    if (cutter->scroll_speed == 0)
        return 0;
    int width = 0;
    for (const struct cell *cell = model->family->cells; cell->height; cell++)
        width = MAX(width, cell->width);
    const int at_power_on = model_setting_named(model, "magnify_x") ? MAGNIFICATION_LIMIT : 1;
    return scroll_time(model, cutter->scroll_speed,
                       width * (cutter->magnification ? cutter->magnification : at_power_on));
}

/* Most commands take the sum of their times, as often as their count says. The times of a macro
 * belong to the macro, which the next byte ends. */
static int64_t command_time(const struct model *model, const struct decoded *piece)
{
    const struct command *command = piece->command;
    if (command->forbidden & IN_MACRO)
        return 0;
    int64_t time = 0;
    FOR_EACH_PARAMETER (parameter, command)
        time += (int64_t)parameter_get(parameter, &piece->arguments) *
                unit_microseconds(parameter->unit, model);

    switch (command->operation) {
    case OP_CURTAIN:
    case OP_SPRING:
        return time * CURTAIN_STEPS;
    case OP_RANDOM:
        return (int64_t)model->tick_us * RANDOM_TICKS;
    case OP_SCROLL_IMAGE:
        return scroll_time(model, piece->arguments.speed, piece->arguments.width);
    default:
        return command_parameter(command, "count") ? time * piece->arguments.count : time;
    }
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
    case OP_SETUP_BEGIN:
        cutter->in_setup = true;
        break;
    case OP_SETUP_END:
    case OP_INITIALIZE:
        cutter->in_setup &= piece->command->operation != OP_SETUP_END;
        cutter->scroll_speed = 0;
        cutter->magnification = 0;
        cutter->two_byte_set = SET_JAPANESE;
        break;
    default:
        break;
    }
}

/* Adds what a command asks of the sender. Returns true if the burst must end with it. */
static bool add_command(struct burst_cutter *cutter, const struct decoded *piece,
                        struct burst *burst)
{
    const struct command *command = piece->command;
    if (command->forbidden & (cutter->in_setup ? IN_SETUP_MODE : IN_NORMAL_MODE))
        return false;
    follow_state(cutter, piece);

    const int64_t time = command_time(cutter->connection->model, piece);
    burst->busy_us += command->operation == OP_TAB ? character_time(cutter) : time;
    burst->restarts = command->operation == OP_SETUP_END;
    if (command->forbidden & IN_NORMAL_MODE) {
        const int64_t likely_ms =
            burst->restarts ? RESTART_MS : flash_write_ms(piece->arguments.data.size);
        burst->deaf_us = likely_ms * 1000 + unheard_margin_us(cutter->connection);
    }
    if (command_replies(command) && connection_hears(cutter->connection))
        burst->reply = reply_to(command, cutter->connection->model, &piece->arguments);
    return time > 0 || burst->deaf_us > 0 || command_replies(command);
}

/* Where a reply paces the bursts, the query for it needs room in the buffer too. */
static size_t burst_limit(const struct connection *connection)
{
    const int buffer = connection->model->family->receive_buffer;
    return buffer > 0 && !model_replies(connection->model) ? (size_t)buffer : BURST_LIMIT;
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
    if (!connection_hears(cutter->connection))
        burst->busy_us +=
            burst->busy_us / OVERRUN_DIVISOR + (int64_t)MIN(burst->bytes.size, limit) * BYTE_US;
    return burst->bytes.size > 0;
}

int64_t unheard_margin_us(const struct connection *connection)
{
    return connection_hears(connection) ? 0 : UNHEARD_MARGIN_US;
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
