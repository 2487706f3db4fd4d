#include "flasher/protocol/explain.h"

enum { GARBAGE_SHOWN = 8 }; /* bytes */

/* Appends the reasons for which a module gives no answer at all. */
static void put_setup_causes(const struct connection *connection, struct buffer *note)
{
    const struct model *model = connection->model;
    const struct family *family = model->family;
    struct error wrong_rate;
    if (!model->is_usb && !model_check_baud(model, connection->baud, &wrong_rate))
        buffer_printf(note, "%s; ", wrong_rate.message);
    if (connection->address != NO_ADDRESS)
        buffer_printf(note, "DIP switch 8 must be on, and switches 1 to 4%s must give address %d; ",
                      model_setting(model, SWITCH_ADDRESS_BASE) ? " with 'address_base'" : "",
                      connection->address);
    if (family->likeliest_silence)
        buffer_printf(note, "%s; ", family->likeliest_silence);
    buffer_printf(note,
                  "check its power, that its transmit line reaches the host, and that it is set "
                  "to %d baud (--baud); a slow one may need a longer --timeout",
                  connection->baud);
    if (connection->address == NO_ADDRESS && family->takes_packets)
        buffer_printf(note, "; with DIP switch 8 on, it needs --address");
    if (model_has(model, OP_MACRO_END))
        buffer_printf(note, "; a macro that only one byte ends needs --end-code");
    if (model_has(model, OP_SLEEP) && !connection->hold.sleeps)
        buffer_printf(note, "; a macro may be finishing a long blink, or have put it to sleep");
}

static bool explain_silence(const struct connection *connection, struct error *error)
{
    struct buffer note = {0};
    if (connection->hold.sleeps)
        buffer_printf(&note, "if a macro has put it to sleep, wake it within --timeout; ");
    if (connection->transport->link == LINK_USB)
        buffer_printf(&note, "cycle its power, and try the other --hid-size; a slow one may need a "
                             "longer --timeout");
    else if (connection->has_answered)
        buffer_printf(&note, "it answered earlier, so it may need a longer --timeout; or check the "
                             "supply and the cable");
    else
        put_setup_causes(connection, &note);
    error_set(error, STATUS_NO_ANSWER, "the module does not answer");
    error_note(error, "%s", buffer_string(&note));
    buffer_free(&note);
    return false;
}

bool explain_no_reply(const struct connection *connection, struct error *error)
{
    if (connection->input.size == 0)
        return explain_silence(connection, error);
    struct buffer hex = {0};
    buffer_put_hex(&hex, bytes_slice(buffer_bytes(&connection->input), 0, GARBAGE_SHOWN));
    error_set(error, STATUS_NO_ANSWER, "the module sends %s%s, which is not an answer",
              buffer_string(&hex), connection->input.size > GARBAGE_SHOWN ? " ..." : "");
    buffer_free(&hex);
    if (connection->transport->link == LINK_USB)
        return fail_note(error, "keep off the touch panel, and try the other --hid-size");
    return fail_note(error,
                     "check that it is set to %d baud (--baud), its parity (--parity), and that "
                     "both ends use RS-232 levels or both logic levels",
                     connection->baud);
}

/* If the reply's header arrived, the baud rate and the levels are right, and the hint differs. */
bool explain_missing(const struct connection *connection, struct reply reply, struct error *error)
{
    const size_t start = reply_end((struct reply){reply.header}, buffer_bytes(&connection->input));
    if (start == 0)
        return explain_no_reply(connection, error);
    error_set(error, STATUS_NO_ANSWER, "the module's reply stops after %zu of %zu bytes",
              connection->input.size - start, reply.size);
    return fail_note(error, "check the supply, the cable and the adapter, which may be losing "
                            "bytes; a lower --baud may help");
}

void explain_unknown_model(const struct connection *connection, struct error *error)
{
    if (connection->transport->link == LINK_USB || connection->address != NO_ADDRESS ||
        connection->send_failed || connection->input.size > 0 || connection->received.size > 0)
        return;
    error_note(error,
               "check its power, that its transmit line reaches the host, and that it is set to %d "
               "baud (--baud); a slow one may need a longer --timeout; a GU-D needs HBUSY "
               "grounded; a GU-39xx in packet mode needs --address; a GT-CP needs jumpers J5 and "
               "J6 shorted, and may need --end-code; an LC070 may need --model; a GU-7000 never "
               "answers: give it a file, or for --self-test name it with --model",
               connection->baud);
}

bool explain_echo(struct error *error)
{
    error_set(error, STATUS_NO_ANSWER, "the line echoes what it is sent");
    return fail_note(error, "check for a loopback plug, a short between TXD and RXD or a "
                            "half-duplex adapter, and that --port is not a modem or a console");
}
