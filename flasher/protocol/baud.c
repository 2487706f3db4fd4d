#include "flasher/protocol/baud.h"

#include <stdlib.h>

enum { PARITY_COUNT = PARITY_ODD + 1 };

/* A UART samples the middle of each of ten bits, so it follows a rate that is off by up to 5 %. */
static bool is_near_a_rate(const struct model *model, int baud)
{
    for (const int *rate = model->family->bauds; *rate; rate++) {
        if (abs(baud - *rate) <= *rate / 20)
            return true;
    }
    return false;
}

/* The rate may be that of a later version of the module, or of a bridge on the way. So it is
 * refused only for a model that can never show whether it works. */
bool baud_check(const struct connection *connection, struct error *error)
{
    const struct model *model = connection->model;
    struct error wrong_rate;
    if (model->is_usb || connection_gets_replies(connection) ||
        is_near_a_rate(model, connection->baud) ||
        model_check_baud(model, connection->baud, &wrong_rate))
        return true;
    if (model_replies(model)) {
        report(connection->reporter, REPORT_WARNING, "%s", wrong_rate.message);
        return true;
    }
    *error = wrong_rate;
    return fail_note(error, "--force uses this rate all the same");
}

bool baud_set(struct connection *connection, int baud, enum parity parity, struct error *error)
{
    struct transport *transport = connection->transport;
    if (baud != connection->baud && transport->set_baud) {
        if (!transport->set_baud(transport, baud, error))
            return false;
        connection->baud = baud;
    }
    if (parity != connection->parity && transport->set_parity) {
        if (!transport->set_parity(transport, parity, error))
            return false;
        connection->parity = parity;
    }
    connection->input.size = 0;
    return true;
}

/* Pings with one setting, unless the module has been found. A setting that the port refuses is
 * skipped. */
static bool ping_at(struct connection *connection, int baud, enum parity parity, bool *found,
                    struct error *error)
{
    struct error ignored;
    if (*found || !baud_set(connection, baud, parity, &ignored) || connection->parity != parity)
        return true;
    for (int i = 0; i < PINGS_PER_RATE && !*found; i++) {
        if (!connection_ping(connection, found, error))
            return false;
    }
    return true;
}

/* `likely` may be 0. */
static bool ping_at_rates(struct connection *connection, int likely, int present, bool all,
                          enum parity parity, bool *found, struct error *error)
{
    if ((likely != 0 && likely != present && !ping_at(connection, likely, parity, found, error)) ||
        !ping_at(connection, present, parity, found, error))
        return false;
    for (const int *baud = connection->model->family->bauds; all && *baud; baud++) {
        if (*baud != likely && *baud != present &&
            !ping_at(connection, *baud, parity, found, error))
            return false;
    }
    return true;
}

bool baud_search(struct connection *connection, const struct line *likely, bool everywhere,
                 bool *found, struct error *error)
{
    const int baud = connection->baud;
    const enum parity parity = connection->parity;
    const bool any_parity = everywhere && model_setting(connection->model, SWITCH_PARITY);
    *found = false;
    if (!connection->transport->set_baud)
        return true;
    for (int i = 0; i < (any_parity ? PARITY_COUNT : 1); i++) {
        if (!ping_at_rates(connection, likely->baud, baud, everywhere || likely->baud == 0,
                           (enum parity)(((int)likely->parity + i) % PARITY_COUNT), found, error))
            return false;
    }
    return *found || baud_set(connection, baud, parity, error);
}

bool baud_follow(struct connection *connection, const struct line *next, struct error *error)
{
    const int64_t deadline =
        connection_now(connection) + connection->hold.busy_us + connection->timeout;
    for (bool found = false; !found;) {
        const int64_t start = connection_now(connection);
        if (!baud_search(connection, next, false, &found, error) ||
            (!found && !check_interrupt(error)))
            return false;
        if (!found && (start >= deadline || connection_now(connection) == start)) {
            error_set(error, STATUS_NO_ANSWER, "the module does not answer with its new settings");
            return fail_note(error, "cycle its power, and flash again with --search-baud");
        }
    }
    return connection_wait_idle(connection, error);
}

bool line_apply_switch(struct line *line, const struct model *model, struct memory_switch change)
{
    const struct setting *setting = model_setting(model, change.number);
    if (!setting || (change.number != SWITCH_BAUD && change.number != SWITCH_PARITY))
        return false;
    const int32_t value = setting_decode(model, setting, (uint8_t)change.value);
    if (change.number == SWITCH_BAUD)
        line->baud = baud_of_code(value);
    else
        line->parity = (enum parity)value;
    return true;
}

void line_report_change(const struct connection *connection, const struct line *line, int number)
{
    if (number == SWITCH_PARITY)
        report(connection->reporter, REPORT_NOTE,
               "the parity changes: from now on, use --parity %s", parity_names[line->parity]);
    else if (line->baud != 0)
        report(connection->reporter, REPORT_NOTE,
               "the baud rate changes, if the jumpers leave it to the switch: then use --baud %d",
               line->baud);
    else
        report(connection->reporter, REPORT_NOTE,
               "the baud rate goes back to the factory's, if the jumpers leave it to the switch");
}
