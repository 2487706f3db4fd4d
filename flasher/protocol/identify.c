#include "flasher/protocol/identify.h"

#include "lib/support/options.h"

#include <ctype.h>
#include <string.h>

/* FFh is blank flash. */
static bool is_padding(uint8_t byte)
{
    return byte == ' ' || byte == '\0' || byte == 0xFF;
}

void copy_printable(struct bytes data, char *text, size_t room)
{
    while (data.size > 0 && is_padding(data.data[0]))
        data = bytes_from(data, 1);
    while (data.size > 0 && is_padding(data.data[data.size - 1]))
        data.size--;
    for (size_t i = 0; i < MIN(data.size, room - 1); i++)
        text[i] = (char)(isprint(data.data[i]) ? data.data[i] : '?');
}

bool identify(struct connection *connection, enum expectation expectation,
              struct identity *identity, struct error *error)
{
    const struct model *model = connection->model;
    *identity = (struct identity){.link = connection->transport->link};
    bool ok = probe(connection, expectation, error);
    identity->protocol = protocol_of(connection->model);
    ok = ok && identity->protocol->identify(connection, identity, error);
    connection->model = model;
    return ok;
}

static bool identity_fits(const struct identity *identity, const struct model *model)
{
    const struct protocol_ops *protocol = identity->protocol;
    return protocol_of(model) == protocol && link_suits(identity->link, model) &&
           (!protocol->matches || protocol->matches(identity, model));
}

bool identity_is_other_series(const struct identity *identity, const struct model *model)
{
    struct identity either = *identity;
    either.series = SERIES_NOT_ASKED;
    return !identity_fits(identity, model) && identity_fits(&either, model);
}

const struct model *likely_model(const struct connection *connection,
                                 const struct identity *identity)
{
    for (size_t i = 0; model_at(i); i++) {
        if (identity_fits(identity, model_at(i)))
            return model_at(i);
    }
    if (protocol_of(connection->model) == identity->protocol)
        return connection->model;
    return first_model(identity->protocol, LINK_ANY, false);
}

/* No query tells whether the power-on macro was running, so we assume that it was. */
bool restart_autostart_macro(struct connection *connection, const struct identity *identity,
                             struct error *error)
{
    const struct model *model = likely_model(connection, identity);
    const struct setting *setting = model_setting(model, SWITCH_AUTOSTART);
    if (!setting || setting_decode(model, setting, identity->autostart) == 0)
        return true;
    const struct model *expected = connection->model;
    connection->model = model;
    const bool ok = identity->protocol->run_autostart(connection, error);
    connection->model = expected;
    return ok;
}

/* The reply for F162 is "1.62" (DS-2007-0009 3.7.4.73). */
int identity_firmware(const struct identity *identity)
{
    const char *text = identity->answers[FACT_FIRMWARE].text;
    if (strlen(text) != 4 || text[1] != '.')
        return 0;
    int64_t version;
    const char digits[] = {text[0], text[2], text[3], '\0'};
    return parse_number(digits, 100, 999, &version) ? (int)version : 0;
}

bool model_with_firmware(const struct model *model, int firmware, struct model *result)
{
    struct buffer name = {0};
    struct error ignored;
    model_describe(model, &name);
    buffer_printf(&name, ",firmware=%d", firmware);
    const bool ok = model_parse(buffer_string(&name), result, &ignored);
    buffer_free(&name);
    return ok;
}

struct model identity_model(const struct identity *identity, const struct model *model)
{
    const int firmware = identity_firmware(identity);
    struct model actual;
    return model->firmware != 0 && firmware != 0 && model_with_firmware(model, firmware, &actual)
               ? actual
               : *model;
}

void identity_name(const struct identity *identity, struct buffer *text)
{
    const size_t start = text->size;
    const struct model *model;
    for (size_t i = 0; (model = model_at(i)); i++) {
        if (identity_fits(identity, model))
            buffer_printf(text, "%s%s", text->size > start ? " or " : "", model->name);
    }
    if (text->size > start)
        return;
    if (identity->width > 0 && identity->height > 0)
        buffer_printf(text, "an unknown %dx%d model", identity->width, identity->height);
    else
        buffer_printf(text, "an unknown model");
}

bool identity_check(const struct identity *identity, const struct model *model, struct error *error)
{
    if (identity_fits(identity, model))
        return true;
    struct buffer name = {0};
    identity_name(identity, &name);
    error_set(error, STATUS_WRONG_MODULE, "the module is %s, not %s", buffer_string(&name),
              model->name);
    buffer_free(&name);
    return false;
}

void identity_describe(const struct identity *identity, struct buffer *text)
{
    const struct answer *answers = identity->answers;
    buffer_printf(text, "model:     ");
    identity_name(identity, text);
    buffer_put(text, '\n');
    if (identity->comment[0] != '\0')
        buffer_printf(text, "comment:   %s\n", identity->comment);
    if (identity->width > 0 && identity->height > 0)
        buffer_printf(text, "screen:    %dx%d\n", identity->width, identity->height);
    if (answers[FACT_PRODUCT].given)
        buffer_printf(text, "product:   %s\n", answers[FACT_PRODUCT].text);
    if (answers[FACT_FIRMWARE].given)
        buffer_printf(text, "firmware:  %s\n", answers[FACT_FIRMWARE].text);
    if (identity->has_autostart)
        buffer_printf(text, "autostart: 0x%02X\n", identity->autostart);
}
