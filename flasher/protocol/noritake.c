/* Noritake's protocol: GU-D, GU-39xx, GU-3900B and GT-CP. Every reply starts with a header, and a
 * write to flash has no reply. The product strings of real modules are not documented, so a model
 * is recognised by the size that it reports and by which status queries it answers. */
#include "flasher/protocol/identify.h"
#include "flasher/protocol/memory.h"
#include "lib/support/options.h"
#include "lib/target/encode.h"

#include <string.h>

static const struct {
    enum status_item item;
    bool family_specific; /* only some families answer it */
} queries[FACT_COUNT] = {
    [FACT_PRODUCT] = {ITEM_PRODUCT},
    [FACT_FIRMWARE] = {ITEM_FIRMWARE},
    [FACT_SWITCH_COLUMNS] = {ITEM_SWITCH_COLUMNS, .family_specific = true},
    [FACT_SWITCH_ROWS] = {ITEM_SWITCH_ROWS, .family_specific = true},
};

/* A slow module answers every ping in the end. A ping reads a switch, whose reply has another
 * header than a status, so that those late replies cannot pass for the reply to the query. A 00h
 * goes first, because the byte that ends a running macro may be discarded, and 00h does nothing. */
static bool ping(struct connection *connection, int64_t wait, bool *answered, struct error *error)
{
    return connection_send(connection, BYTES(0x00), error) &&
           connection_try(connection, OP_READ_SWITCH,
                          &(struct arguments){.number = SWITCH_AUTOSTART}, wait, answered, error);
}

/* A reply with a header is always the end of what was received. */
static struct bytes query_reply(const struct connection *connection)
{
    const struct bytes received = buffer_bytes(&connection->received);
    const struct reply reply =
        reply_to(connection->model, OP_READ_STATUS, &noritake_protocol.query_arguments);
    return bytes_from(received, received.size - MIN(reply.header.size + reply.size, received.size));
}

static bool model_answers(const struct model *model, enum status_item item)
{
    const struct command *command = model_command(model, OP_READ_STATUS);
    struct error ignored;
    return command && parameter_check(&(struct context){.model = model}, command,
                                      command_parameter(command, "number"), &(struct arguments){0},
                                      item, &ignored);
}

/* Returns any model whose table has the query, or NULL. */
static const struct model *model_that_answers(enum status_item item)
{
    const struct model *model = model_at(0);
    for (size_t i = 1; model && !model_answers(model, item); i++)
        model = model_at(i);
    return model;
}

static struct answer answer_of(struct bytes data)
{
    struct answer answer = {.given = true};
    copy_printable(data, answer.text, sizeof answer.text);
    return answer;
}

/* Assumed: a size is decimal digits in ASCII, padded with zeros or spaces. */
static bool ask_size(struct connection *connection, enum status_item item, int *size,
                     struct error *error)
{
    struct bytes data;
    if (!connection_ask(connection, OP_READ_STATUS, &(struct arguments){.number = (int32_t)item},
                        &data, error))
        return false;
    const struct answer answer = answer_of(data);
    int64_t number;
    *size = parse_number(answer.text, 1, INT16_MAX, &number) ? (int)number : 0;
    return true;
}

/* Sends a query of `model` that the module may lack. To avoid waiting for a timeout, the width is
 * asked for straight afterwards: once `width_reply` has arrived, so has any answer. Both
 * go in one packet, since the acknowledgement of a second could spoil the first reply.
 * Assumed: a module drops a status query for an item that it lacks, and shows nothing. */
static bool ask_optional(struct connection *connection, const struct model *model,
                         enum operation operation, int32_t number, struct bytes width_reply,
                         struct answer *answer, struct error *error)
{
    const struct arguments arguments = {.number = number};
    struct buffer query = {0};
    const bool ok =
        encode(&query, model, operation, &arguments, error) &&
        encode(&query, model, OP_READ_STATUS, &noritake_protocol.query_arguments, error) &&
        connection_send(connection, buffer_bytes(&query), error) &&
        connection_await(connection, (struct reply){width_reply}, NULL, error);
    buffer_free(&query);
    if (!ok)
        return false;

    const struct bytes before = bytes_slice(buffer_bytes(&connection->received), 0,
                                            connection->received.size - width_reply.size);
    const struct reply reply = reply_to(model, operation, &arguments);
    const size_t end = reply_end(reply, before);
    if (end > 0)
        *answer = answer_of(bytes_slice(before, end - reply.size, reply.size));
    return true;
}

static bool is_of_size(const struct model *model, const struct identity *identity)
{
    return identity->width == model->width && identity->height == model->height;
}

/* Assumed: a screen that the orientation switch has turned may report its size either way round. */
static bool size_fits(const struct identity *identity, const struct model *model)
{
    const struct model turned = model_turned(model, (model->orientation + 90) % 360);
    return is_of_size(model, identity) ||
           (model_setting_named(model, "orientation") && is_of_size(&turned, identity));
}

/* True if the product string, which may be cut short, is the start of the model's name. */
static bool product_names(const struct identity *identity, const struct model *model)
{
    const char *product = identity->answers[FACT_PRODUCT].text;
    return product[0] != '\0' && strncmp(model->name, product, strlen(product)) == 0;
}

/* A query that the module lacks is an invalid command, which is best avoided. So it is sent only if
 * a model of this size has it, and not if the product string names only models without it. */
static bool should_ask(const struct identity *identity, enum status_item item)
{
    bool possible = false;
    bool named_without = false;
    const struct model *model;
    for (size_t i = 0; (model = model_at(i)); i++) {
        if (!size_fits(identity, model))
            continue;
        const bool answers = model_answers(model, item);
        if (answers && product_names(identity, model))
            return true;
        possible |= answers;
        named_without |= product_names(identity, model);
    }
    return possible && !named_without;
}

/* A module that lacks the query about touch switches may show its last byte as a letter. So where a
 * GU-39xx is expected, it is first asked for port 1, which a GU-D lacks and drops without a trace.
 */
static bool ask_second_port(struct connection *connection, const struct identity *identity,
                            struct bytes width_reply, struct answer *port, struct error *error)
{
    const struct model *expected = connection->model;
    return !should_ask(identity, ITEM_SWITCH_COLUMNS) || expected->family->port_count < 2 ||
           ask_optional(connection, expected, OP_READ_PORT, 1, width_reply, port, error);
}

static bool has_upper_switches(const struct model *model)
{
    return model->family->switch_count > FIRST_UPPER_SWITCH;
}

static bool matches(const struct identity *identity, const struct model *model)
{
    for (size_t i = 0; i < FACT_COUNT; i++) {
        if (queries[i].family_specific &&
            identity->answers[i].given != model_answers(model, queries[i].item))
            return false;
    }
    return size_fits(identity, model) &&
           (identity->series == SERIES_NOT_ASKED ||
            (identity->series == SERIES_LATER) == has_upper_switches(model));
}

/* No status tells a GU-3900B from a GU-39xx, but only it has more than 32 memory switches. The
 * number of the 33rd is the code of a space, in case a GU-39xx takes it for a character. */
static bool ask_series(struct connection *connection, struct identity *identity,
                       struct bytes width_reply, struct error *error)
{
    const struct model *first = NULL;
    const struct model *later = NULL;
    for (size_t i = 0; model_at(i); i++) {
        if (protocol_of(model_at(i)) == &noritake_protocol && matches(identity, model_at(i)))
            *(has_upper_switches(model_at(i)) ? &later : &first) = model_at(i);
    }
    if (!first || !later)
        return true;
    struct answer answer = {0};
    const bool ok = ask_optional(connection, later, OP_READ_SWITCH, FIRST_UPPER_SWITCH, width_reply,
                                 &answer, error);
    identity->series = answer.given ? SERIES_LATER : SERIES_FIRST;
    return ok;
}

/* The last thing received is the reply to a query for the width. */
static bool ask_facts(struct connection *connection, struct identity *identity, struct error *error)
{
    struct buffer width_reply = buffer_copy(query_reply(connection));
    const struct bytes width = buffer_bytes(&width_reply);
    struct answer second_port = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < FACT_COUNT; i++) {
        const enum status_item item = queries[i].item;
        if (i == FACT_SWITCH_COLUMNS)
            ok = ask_second_port(connection, identity, width, &second_port, error);
        if (ok &&
            (!queries[i].family_specific || (!second_port.given && should_ask(identity, item))))
            ok = ask_optional(connection, model_that_answers(item), OP_READ_STATUS, (int32_t)item,
                              width, &identity->answers[i], error);
    }
    ok = ok && ask_series(connection, identity, width, error);
    buffer_free(&width_reply);
    return ok;
}

static bool read_identity(struct connection *connection, struct identity *identity,
                          struct error *error)
{
    identity->has_autostart = true;
    return ask_size(connection, ITEM_HEIGHT, &identity->height, error) &&
           ask_size(connection, ITEM_WIDTH, &identity->width, error) &&
           ask_facts(connection, identity, error) &&
           read_switch(connection, SWITCH_AUTOSTART, &identity->autostart, error);
}

/* Where initializing does not run the macro, the restart after entering and leaving setup mode does
 * (DS-954-0001 3.7.4.46). Running it by number would lose its stored interval and idle time. */
static bool run_autostart(struct connection *connection, struct error *error)
{
    if (connection->model->family->initialize_runs_autostart)
        return connection_send_opcode(connection, OP_INITIALIZE, error);
    /* A module that was in setup mode already stays there: leaving might commit half an image. */
    bool entered;
    return connection_send_opcode(connection, OP_SETUP_BEGIN, error) &&
           connection_await_setup(connection, &entered, error) &&
           (!entered || connection_send_opcode(connection, OP_SETUP_END, error));
}

const struct protocol_ops noritake_protocol = {
    .query = OP_READ_STATUS,
    .query_arguments = {.number = ITEM_WIDTH},
    .clear_screen = OP_CLEAR,
    .ping = ping,
    .query_reply = query_reply,
    .identify = read_identity,
    .matches = matches,
    .run_autostart = run_autostart,
};
