/* A module inside a half-sent command takes every ping for more of that command's data, and nothing
 * cancels a command. The way out is to send filler until the command is complete. The filler is
 * 00h, which does nothing once the command is over. */
#include "flasher/update/recover.h"

#include "flasher/protocol/baud.h"
#include "flasher/protocol/boost.h"
#include "flasher/protocol/explain.h"

/* In bytes. The filler between two pings grows, since each ping costs a wait. */
enum { FILLER_PIECE = 256, FIRST_FILLER = 1 << 10, LONGEST_FILLER = 64 << 10 };
/* Filler may complete a write of megabytes, which is given this many times its likely time. */
enum { LONG_WRITE_FACTOR = 4 };

/* Returns the most data that one of our writes can have. If its length was damaged on the way, the
 * module may wait for as much as its memory holds. */
static size_t longest_write(const struct model *model, bool damaged)
{
    int32_t longest = model_macro_room(model, 1);
    for (const struct region *region = model->family->regions; region->size; region++) {
        const bool whole = region->block_size == 0 || (damaged && region->packing == PACK_TIGHTLY);
        longest = MAX(longest, whole ? region->size : region->block_size);
    }
    return (size_t)longest;
}

/* `before` is how much has been sent already. */
static bool send_filler(struct connection *connection, size_t before, size_t size,
                        struct error *error)
{
    static const uint8_t zeros[FILLER_PIECE];
    connection->was_stuck = true;
    for (size_t sent = 0; sent < size; sent += sizeof zeros) {
        connection->busy_until =
            connection_now(connection) + LONG_WRITE_FACTOR * flash_write_us(before + sent);
        if (!check_interrupt(error) ||
            !connection_send(connection, (struct bytes){zeros, sizeof zeros}, error))
            return false;
    }
    return true;
}

static void report_filler(const struct connection *connection, size_t size)
{
    if (connection->hold.sleeps)
        report(connection->reporter, REPORT_NOTE,
               "a macro may have put the module to sleep; wake it");
    if (connection->transport->link == LINK_SERIAL)
        report(connection->reporter, REPORT_RETRY,
               "no answer yet; finishing any half-sent command, which takes up to %d s (cycling "
               "the module's power is quicker)",
               (int)(line_time(&(struct line){connection->baud}, size) / 1000000) + 1);
}

/* Sends filler until the module answers. Any other input also stops it, as a sign that the module
 * is not waiting for data. But if a write is known to be open and the protocol does not acknowledge
 * writes, such input is probably a touch report, and is ignored. `*worthwhile` tells whether
 * identifying again might succeed. */
static bool fill(struct connection *connection, bool cut_short, bool *worthwhile,
                 struct error *error)
{
    const bool stops_on_input = !cut_short || protocol_of(connection->model)->acknowledges_writes;
    const size_t limit = longest_write(connection->model, cut_short);
    size_t sent = 0;
    for (size_t size = FIRST_FILLER;; size = MIN(size * 4, LONGEST_FILLER)) {
        bool answered;
        connection->input.size = 0;
        if (!connection_ping(connection, &answered, error))
            return false;
        connection->busy_until = 0;
        *worthwhile = answered || sent > 0 || cut_short;
        if (answered || (stops_on_input && connection->input.size > 0) || sent >= limit)
            return true;
        if (sent == 0)
            report_filler(connection, limit);
        const size_t part = MIN(size, limit - sent);
        if (!send_filler(connection, sent, part, error))
            return false;
        sent += part;
    }
}

/* Tries the baud rate and parity that the image sets, since the module may hold it already. With
 * `options->search`, tries all the others too. */
static bool search(struct connection *connection, const struct connect_options *options,
                   bool *found, struct error *error)
{
    const struct line present = {connection->baud, connection->parity};
    struct line likely = present;
    for (size_t i = 0; options->image && i < options->image->switches.count; i++)
        line_apply_switch(&likely, connection->model, options->image->switches.items[i]);
    *found = false;
    if (!options->search && likely.baud == present.baud && likely.parity == present.parity)
        return true;
    if (!baud_search(connection, &likely, options->search, found, error))
        return false;
    if (connection->baud != present.baud || connection->parity != present.parity)
        report(connection->reporter, REPORT_NOTE, "the module answers at --baud %d --parity %s",
               connection->baud, parity_names[connection->parity]);
    return true;
}

/* A run that was killed may have left the module at a raised rate, and inside a write. Slower
 * filler would reach it as framing errors, which it need not count. */
static bool search_raised(struct connection *connection, const struct connect_options *options,
                          bool *found, struct error *error)
{
    const int usual = connection->baud;
    const int raised = boost_rate(connection, options->flash_baud);
    struct error refusal;
    bool worthwhile;
    if (raised == 0 || !baud_set(connection, raised, connection->parity, &refusal))
        return true;
    if (!connection_ping(connection, found, error) ||
        (!*found && options->image && !fill(connection, options->cut_short, &worthwhile, error)) ||
        (!*found && !connection_ping(connection, found, error)))
        return false;
    return *found || baud_set(connection, usual, connection->parity, error);
}

/* The module may not have needed the filler, but only the time, to finish a blink in its power-on
 * macro. It will blink again after each restart, and gets as long then. */
static void expect_unknown_macro(struct connection *connection)
{
    const size_t filler = longest_write(connection->model, false);
    const struct hold hold = {line_time(&(struct line){connection->baud}, filler)};
    connection->hold = hold_merge(connection->hold, hold);
}

/* Filler at the wrong rate arrives as noise, which completes a command just as well. So the search
 * is repeated after it. */
static bool recover(struct connection *connection, const struct connect_options *options,
                    struct identity *identity, struct error *error)
{
    bool worth_retrying;
    const int usual = connection->baud;
    if (!search(connection, options, &worth_retrying, error) ||
        (!worth_retrying && !search_raised(connection, options, &worth_retrying, error)))
        return false;
    if (!worth_retrying && options->image) {
        bool found;
        if (!fill(connection, options->cut_short, &worth_retrying, error) ||
            (worth_retrying && !search(connection, options, &found, error)))
            return false;
    }
    if (!worth_retrying || !identify(connection, options->expectation, identity, error) ||
        (identity->series != SERIES_FIRST && !boost_recover(connection, usual, error)))
        return false;
    if (connection->was_stuck && identity->autostart != 0)
        expect_unknown_macro(connection);
    return true;
}

/* If recovery fails too, the first error is the one reported, since it says best what is wrong. */
bool connect_module(struct connection *connection, const struct connect_options *options,
                    struct identity *identity, struct error *error)
{
    struct error ignored;
    connection->interruptible = true;
    const bool ok = identify(connection, options->expectation, identity, error) ||
                    (check_interrupt(error) && recover(connection, options, identity, &ignored));
    connection->interruptible = false;
    if (ok)
        *error = (struct error){0};
    else if (check_interrupt(error) && options->expectation != EXPECT_MODEL)
        explain_unknown_model(connection, error);
    return ok;
}
