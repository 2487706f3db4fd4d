#include "flasher/burst.h"

#include "lib/target/decode.h"

/* Assumed: a receive buffer holds this and a status query, 53 bytes in all; and an idle module
 * takes the data of one longer command as fast as it comes. */
enum { BURST_LIMIT = 48 };

/* Assumed: inside a stream, a flash write takes 100 ms for each 4 KB begun and a restart 500 ms.
 * These only say how long to keep quiet; a reply then shows that the module is ready. */
enum { WRITE_US = 100000, WRITE_UNIT = 4096, RESTART_US = 500000 };

/* The widest character: 16 dots, magnified four times (DS-1900-0002 5.2.3.5). */
enum { CHARACTER_WIDTH_LIMIT = 64 };

/* Decodes the next thing that no query may split: a command, or what may be a two-byte character.
 */
static struct decoded next_piece(const struct burst_cutter *cutter)
{
    const struct bytes rest = cutter->rest;
    struct decoded piece = decode(&(struct context){.model = cutter->model}, rest);
    if (piece.kind == DECODED_CHARACTER && rest.size > 1 &&
        two_byte_starts_with(cutter->two_byte_set, rest.data[0]) &&
        two_byte_ends_with(cutter->two_byte_set, rest.data[1]))
        piece.size = 2;
    piece.size = MIN(piece.size, rest.size);
    return piece;
}

/* Any character may scroll its line by its own width (DS-1900-0002 5.2.2.4). */
static int64_t character_time(const struct burst_cutter *cutter)
{
    return (int64_t)cutter->scroll_speed * cutter->model->tick_us * CHARACTER_WIDTH_LIMIT;
}

/* A command takes the sum of its times, as often as its count says. The times of a macro belong to
 * the macro, which the next byte ends. */
static int64_t command_time(const struct model *model, const struct decoded *piece)
{
    const struct command *command = piece->command;
    if (command->forbidden & IN_MACRO)
        return 0;
    int64_t time = 0;
    FOR_EACH_PARAMETER (parameter, command)
        time += (int64_t)parameter_get(parameter, &piece->arguments) *
                unit_microseconds(parameter->unit, model);
    return command_parameter(command, "count") ? time * piece->arguments.count : time;
}

static void follow_state(struct burst_cutter *cutter, const struct decoded *piece)
{
    switch (piece->command->operation) {
    case OP_SCROLL_SPEED:
        cutter->scroll_speed = piece->arguments.speed;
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

    const int64_t time = command_time(cutter->model, piece);
    burst->busy_us += command->operation == OP_TAB ? character_time(cutter) : time;
    burst->restarts = command->operation == OP_SETUP_END;
    if (burst->restarts)
        burst->deaf_us = RESTART_US;
    else if (command->forbidden & IN_NORMAL_MODE)
        burst->deaf_us = WRITE_US * (int64_t)(1 + (piece->size - 1) / WRITE_UNIT);
    if (command_replies(command))
        burst->reply = reply_to(command, cutter->model, &piece->arguments);
    return time > 0 || burst->deaf_us > 0 || command_replies(command);
}

bool burst_next(struct burst_cutter *cutter, struct burst *burst)
{
    *burst = (struct burst){.bytes = {cutter->rest.data, 0}};
    for (bool ended = false; !ended && cutter->rest.size > 0;) {
        const struct decoded piece = next_piece(cutter);
        if (burst->bytes.size > 0 && burst->bytes.size + piece.size > BURST_LIMIT)
            break;
        burst->bytes.size += piece.size;
        cutter->rest = bytes_from(cutter->rest, piece.size);
        if (piece.kind == DECODED_CHARACTER)
            burst->busy_us += character_time(cutter);
        else if (piece.kind == DECODED_COMMAND)
            ended = add_command(cutter, &piece, burst);
    }
    return burst->bytes.size > 0;
}

int64_t stream_wait_us(const struct model *model, struct bytes stream)
{
    struct burst_cutter cutter = {.model = model, .rest = stream};
    int64_t wait = 0;
    for (struct burst burst; burst_next(&cutter, &burst);)
        wait += burst.deaf_us + (cutter.rest.size > 0 ? burst.busy_us : 0);
    return wait;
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
