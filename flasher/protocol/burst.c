#include "flasher/protocol/burst.h"

#include "lib/image/plan.h"
#include "lib/target/decode.h"
#include "lib/target/duration.h"
#include "lib/target/rewrite.h"

/* Assumed: a receive buffer of unknown size holds this many bytes and a status query, which makes
 * 53, or 63 in packets. An idle module takes the data of one longer command as fast as it comes. */
enum { BURST_LIMIT = 48 };

/* Assumed: a module that cannot reply is ready a second after the likely end of a write or a
 * restart, and empties its receive buffer at 100 µs a byte. */
enum { NO_REPLY_MARGIN_US = 1000000, BYTE_US = 100 };

/* Assumed: a timed command overruns its duration by an eighth at most. Where a reply will end the
 * wait, allowing more costs nothing, and a GU-39xx's curtain takes twice as long on a GU-3900B.
 */
enum { OVERRUN_DIVISOR = 8, QUERIED_OVERRUN_FACTOR = 2 };

/* The most that characters can be magnified (DS-954-0001 3.7.4.15). */
enum { MAGNIFICATION_LIMIT = 4 };

/* Left free in a receive buffer of known size, so that a query fits before the module turns
 * busy. */
enum { BUFFER_RESERVE = 128 };

static size_t character_size(const struct burst_cutter *cutter)
{
    const struct bytes rest = cutter->rest;
    size_t size = 1;
    if (cutter->modes.utf8) {
        while (size < MIN(rest.size, 4) && (rest.data[size] & 0xC0) == 0x80)
            size++;
    } else if (rest.size > 1 && two_byte_starts_with(cutter->modes.two_byte_set, rest.data[0]) &&
               two_byte_ends_with(cutter->modes.two_byte_set, rest.data[1])) {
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

static struct text_modes slowest_of(struct text_modes a, const struct text_modes *b)
{
    a.may_scroll |= b->may_scroll;
    a.scroll_speed = MAX(a.scroll_speed, b->scroll_speed);
    a.magnification = MAX(a.magnification, b->magnification);
    a.outline_width = MAX(a.outline_width, b->outline_width);
    return a;
}

/* Returns the longest that one character takes. In horizontal scroll mode, each may scroll its line
 * by the width of a cell (DS-1900-0002 5.2.2.4). */
static int64_t character_time(const struct burst_cutter *cutter)
{
    const struct model *model = cutter->connection->model;
    struct text_modes modes = cutter->modes;
    if (modes.magnification == 0)
        modes.magnification = model_setting_named(model, "magnify_x") ? MAGNIFICATION_LIMIT : 1;
    modes = slowest_of(modes, &cutter->from_macros);
    if (!modes.may_scroll)
        return 0;
    int width = modes.outline_width;
    for (const struct cell *cell = model->family->cells; cell->height; cell++)
        width = MAX(width, cell->width * modes.magnification);
    return duration_busy_us(scroll_duration(model, modes.scroll_speed, width));
}

/* A stream that sets the scroll speed may rely on a mode that an earlier one selected. */
static void follow_modes(struct text_modes *modes, enum operation operation,
                         const struct arguments *arguments)
{
    switch (operation) {
    case OP_HORIZONTAL_SCROLL_MODE:
    case OP_SCROLL_ON_MODE:
        modes->may_scroll = true;
        break;
    case OP_SCROLL_SPEED:
        modes->may_scroll = true;
        modes->scroll_speed = arguments->speed;
        break;
    case OP_MAGNIFY:
        modes->magnification = arguments->x;
        break;
    case OP_TWO_BYTE_SET:
        modes->two_byte_set = (enum two_byte_set)arguments->number;
        break;
    case OP_CODE_PAGE:
        modes->utf8 = arguments->number == PAGE_UTF8;
        break;
    case OP_OUTLINE_SIZE:
        modes->outline_width =
            MAX(arguments->line_height, MAX(arguments->width, arguments->height));
        break;
    default:
        break;
    }
}

/* Returns the slowest modes that are in force at any point of `bytes`. */
static struct text_modes slowest_in(const struct model *model, struct bytes bytes)
{
    struct text_modes slowest = {0};
    while (bytes.size > 0) {
        const struct decoded piece = decode(&(struct context){.model = model}, bytes);
        struct text_modes modes = {0};
        if (piece.kind == DECODED_COMMAND)
            follow_modes(&modes, piece.command->operation, &piece.arguments);
        slowest = slowest_of(slowest, &modes);
        bytes = bytes_from(bytes, piece.size);
    }
    return slowest;
}

/* This is a worst case, which only lengthens a timeout. A broadcast would have to sit it out. */
static void note_macro(struct burst_cutter *cutter, struct bytes macro)
{
    if (connection_gets_replies(cutter->connection))
        cutter->from_macros =
            slowest_of(slowest_in(cutter->connection->model, macro), &cutter->from_macros);
}

/* The magnification has two switches, and is taken at its largest instead. */
static void note_switch(struct burst_cutter *cutter, struct memory_switch held)
{
    const struct model *model = cutter->connection->model;
    const struct setting *setting = model_setting(model, held.number);
    if (!setting || setting->operation == OP_NONE || setting->operation == OP_MAGNIFY)
        return;
    struct arguments arguments = {0};
    parameter_set(setting_parameter(model, setting), &arguments,
                  setting_decode(model, setting, (uint8_t)held.value));
    follow_modes(&cutter->power_on, setting->operation, &arguments);
    cutter->power_on.may_scroll = false;
}

void burst_expect_switch(struct burst_cutter *cutter, struct memory_switch held)
{
    note_switch(cutter, held);
    cutter->modes = slowest_of(cutter->power_on, &cutter->left_over);
}

void burst_expect_image(struct burst_cutter *cutter, const struct image *image)
{
    /* Only storing something restarts the module. */
    if (!has_flash_contents(image)) {
        struct text_modes *left = &cutter->left_over;
        *left = slowest_in(&image->model, buffer_bytes(&image->live));
        left->magnification = left->magnification > 1 ? MAGNIFICATION_LIMIT : 0;
        cutter->modes = *left;
    }
    FOR_EACH (const struct memory_switch, each, &image->switches)
        burst_expect_switch(cutter, *each);
    FOR_EACH (const struct macro, macro, &image->macros) {
        if (!(macro->number & PROGRAM_MACRO_FLAG))
            note_macro(cutter, buffer_bytes(&macro->data));
    }
}

void burst_expect_scrolling(struct burst_cutter *cutter, int32_t speed)
{
    const struct text_modes modes = {
        .may_scroll = true, .scroll_speed = speed, .magnification = MAGNIFICATION_LIMIT};
    cutter->from_macros = slowest_of(modes, &cutter->from_macros);
}

struct text_modes slowest_text_modes(const struct image *image)
{
    struct text_modes slowest = slowest_in(&image->model, buffer_bytes(&image->live));
    FOR_EACH (const struct macro, macro, &image->macros) {
        if (!(macro->number & PROGRAM_MACRO_FLAG))
            slowest = slowest_of(slowest_in(&image->model, buffer_bytes(&macro->data)), &slowest);
    }
    return slowest;
}

bool burst_may_scroll(const struct burst_cutter *cutter, struct bytes stream)
{
    return cutter->from_macros.may_scroll ||
           slowest_in(cutter->connection->model, stream).may_scroll;
}

static void follow_state(struct burst_cutter *cutter, const struct decoded *piece)
{
    const enum operation operation = piece->command->operation;
    const struct arguments *arguments = &piece->arguments;
    switch (operation) {
    case OP_SET_SWITCH:
        note_switch(cutter, (struct memory_switch){arguments->number, arguments->value});
        break;
    case OP_STORE_MACRO:
    case OP_DEFINE_RAM_MACRO:
        note_macro(cutter, arguments->data);
        break;
    case OP_UPPER_BACKGROUND:
    case OP_CLOSE_UPPER:
        cutter->in_upper_layer = operation == OP_UPPER_BACKGROUND;
        break;
    case OP_SETUP_BEGIN:
        cutter->in_setup = true;
        break;
    case OP_SETUP_END:
    case OP_INITIALIZE:
        cutter->in_setup &= operation != OP_SETUP_END;
        cutter->in_upper_layer = false;
        cutter->modes = cutter->power_on;
        break;
    default:
        follow_modes(&cutter->modes, operation, arguments);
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
    burst->holds = command->operation == OP_RUN_MACRO && !hold_is_none(cutter->connection->hold);
    if (command->operation == OP_SERIAL_SETTINGS) {
        burst->line = (struct line){serial_settings_baud(&piece->arguments),
                                    (enum parity)piece->arguments.mode};
        return true;
    }
    return time > 0 || burst->sleeps || burst->holds || burst->deaf_us > 0 ||
           command_replies(command);
}

/* A module that replies is sent a query after each burst, which needs room in the buffer too. */
size_t burst_limit(const struct connection *connection)
{
    const size_t buffer = model_receive_buffer(connection->model);
    if (buffer <= BUFFER_RESERVE)
        return MIN(buffer, BURST_LIMIT);
    return model_replies(connection->model) ? buffer - BUFFER_RESERVE : buffer;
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
        /* No query could follow this command, to show that the text before it has been written. */
        if (burst->busy_us > 0 && piece.kind == DECODED_COMMAND &&
            ends_at_any_byte(piece.command->operation))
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
    burst->limit_us = burst->busy_us * (burst->no_query ? 1 : QUERIED_OVERRUN_FACTOR);
    return burst->bytes.size > 0;
}

bool ends_at_any_byte(enum operation operation)
{
    return operation == OP_RUN_MACRO || operation == OP_INITIALIZE ||
           operation == OP_SCREEN_SAVER || operation == OP_AUTO_OFF;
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
        wait += burst.deaf_us + (cutter.rest.size > 0 || burst.no_query ? burst.busy_us : 0);
    }
    wait += line_time(&(struct line){connection->baud}, bytes);
    return (struct cost){bytes, (double)wait / 1e6};
}

bool stream_check(const struct model *model, struct bytes stream, bool force, struct error *error)
{
    size_t matched = 0;
    const size_t entry_end = rewrite_find_entry(model, stream, &matched);
    if (entry_end > 0) {
        error_set(error, STATUS_BAD_INPUT, "the stream enters memory re-write mode at offset %zu",
                  entry_end - model_command(model, OP_REWRITE_BEGIN)->opcode.size);
        return fail_note(error, "that mode is the factory's, and can ruin a module");
    }
    for (size_t offset = 0; offset < stream.size;) {
        const struct decoded piece =
            decode(&(struct context){.model = model}, bytes_from(stream, offset));
        if (piece.kind == DECODED_INCOMPLETE && matched > 0 && offset + matched == stream.size) {
            error_set(error, STATUS_BAD_INPUT,
                      "the stream starts to enter memory re-write mode at offset %zu", offset);
            return fail_note(error, "the next stream could finish that, which can ruin a module");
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
