#include "flasher/protocol/identify.h"

#include "flasher/update/verify.h"
#include "lib/support/options.h"
#include "lib/target/encode.h"

#include <ctype.h>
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

/* FFh is blank flash. */
static bool is_padding(uint8_t byte)
{
    return byte == ' ' || byte == '\0' || byte == 0xFF;
}

/* `text` is zeroed, and has `room` bytes. */
static void copy_printable(struct bytes data, char *text, size_t room)
{
    while (data.size > 0 && is_padding(data.data[0]))
        data = bytes_from(data, 1);
    while (data.size > 0 && is_padding(data.data[data.size - 1]))
        data.size--;
    for (size_t i = 0; i < MIN(data.size, room - 1); i++)
        text[i] = (char)(isprint(data.data[i]) ? data.data[i] : '?');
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

/* Asks what the module may not know. Rather than wait out a silence, it asks for the width again:
 * once `width_reply` has come, so has any answer. Assumed: a module drops a status query for an
 * item that it lacks, and shows nothing. */
static bool ask_optional(struct connection *connection, enum status_item item,
                         struct bytes width_reply, struct answer *answer, struct error *error)
{
    const struct model *model = model_that_answers(item);
    if (!model)
        return true;

    const struct arguments arguments = {.number = (int32_t)item};
    struct buffer query = {0};
    const bool ok = encode(&query, model, OP_READ_STATUS, &arguments, error) &&
                    connection_send(connection, buffer_bytes(&query), error) &&
                    connection_command(connection, OP_READ_STATUS,
                                       &(struct arguments){.number = ITEM_WIDTH}, error) &&
                    connection_await(connection, (struct reply){width_reply}, NULL, error);
    buffer_free(&query);
    if (!ok)
        return false;

    const struct bytes before = bytes_slice(buffer_bytes(&connection->received), 0,
                                            connection->received.size - width_reply.size);
    const struct reply reply = reply_to(model_command(model, OP_READ_STATUS), model, &arguments);
    const size_t end = reply_end(reply, before);
    if (end > 0)
        *answer = answer_of(bytes_slice(before, end - reply.size, reply.size));
    return true;
}

static bool is_of_size(const struct model *model, const struct identity *identity)
{
    return identity->width == model->width && identity->height == model->height;
}

/* Assumed: a screen that a switch has turned may report its size either way round. */
static bool size_fits(const struct identity *identity, const struct model *model)
{
    const struct model turned = model_turned(model, (model->orientation + 90) % 360);
    return is_of_size(model, identity) ||
           (model_setting_named(model, "orientation") && is_of_size(&turned, identity));
}

/* The product string may be cut short. */
static bool product_names(const struct identity *identity, const struct model *model)
{
    const char *product = identity->answers[FACT_PRODUCT].text;
    return product[0] != '\0' && strncmp(model->name, product, strlen(product)) == 0;
}

/* A module cancels a query that it lacks. So one is sent only if a model of this size has it, and
 * the product string does not point away from all such models. */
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

/* The last thing heard is the reply to a query for the width. */
static bool ask_facts(struct connection *connection, struct identity *identity, struct error *error)
{
    const size_t size =
        command_reply_size(model_command(connection->model, OP_READ_STATUS), connection->model,
                           &(struct arguments){.number = ITEM_WIDTH});
    struct buffer width_reply = buffer_copy(
        bytes_from(buffer_bytes(&connection->received), connection->received.size - size));
    bool ok = true;
    for (size_t i = 0; ok && i < FACT_COUNT; i++) {
        if (!queries[i].family_specific || should_ask(identity, queries[i].item))
            ok = ask_optional(connection, queries[i].item, buffer_bytes(&width_reply),
                              &identity->answers[i], error);
    }
    buffer_free(&width_reply);
    return ok;
}

/* The connection's model speaks the module's protocol, and the module has just answered. */
static bool read_identity(struct connection *connection, struct identity *identity,
                          struct error *error)
{
    if (!model_has_status(connection->model)) {
        identity->has_comment = true;
        copy_printable(connection_comment(connection), identity->comment, sizeof identity->comment);
        return true;
    }
    return ask_size(connection, ITEM_HEIGHT, &identity->height, error) &&
           ask_size(connection, ITEM_WIDTH, &identity->width, error) &&
           ask_facts(connection, identity, error) &&
           read_switch(connection, SWITCH_AUTOSTART, &identity->autostart, error);
}

bool identify(struct connection *connection, enum expectation expectation,
              struct identity *identity, struct error *error)
{
    const struct model *model = connection->model;
    *identity = (struct identity){.link = connection->transport->link};
    const bool ok =
        probe(connection, expectation, error) && read_identity(connection, identity, error);
    connection->model = model;
    return ok;
}

static bool identity_fits(const struct identity *identity, const struct model *model)
{
    if (!link_suits(identity->link, model))
        return false;
    if (identity->has_comment)
        return model_has(model, OP_READ_COMMENT);
    for (size_t i = 0; i < FACT_COUNT; i++) {
        if (queries[i].family_specific &&
            identity->answers[i].given != model_answers(model, queries[i].item))
            return false;
    }
    return model_has_status(model) && size_fits(identity, model);
}

const struct model *likely_model(const struct connection *connection,
                                 const struct identity *identity)
{
    for (size_t i = 0; model_at(i); i++) {
        if (identity_fits(identity, model_at(i)))
            return model_at(i);
    }
    return model_has_status(connection->model) ? connection->model : first_model_with_status(false);
}

static bool restart(struct connection *connection, struct error *error)
{
    if (connection->model->family->initialize_runs_autostart)
        return connection_send_opcode(connection, OP_INITIALIZE, error);
    /* One that was in setup mode already stays there: leaving might commit half an image. */
    bool entered;
    return connection_send_opcode(connection, OP_SETUP_BEGIN, error) &&
           connection_await_setup(connection, &entered, error) &&
           (!entered || connection_send_opcode(connection, OP_SETUP_END, error));
}

/* No query tells whether the power-on macro was running, so we take it that it was. Where
 * initializing does not run it, the restart after an empty visit to setup mode does
 * (DS-954-0001 3.7.4.46). Running it by number would lose its stored interval and idle time. */
bool restart_autostart_macro(struct connection *connection, const struct identity *identity,
                             struct error *error)
{
    const struct model *model = likely_model(connection, identity);
    const struct setting *setting = model_setting(model, SWITCH_AUTOSTART);
    if (!setting || setting_decode(model, setting, identity->autostart) == 0)
        return true;
    const struct model *expected = connection->model;
    connection->model = model;
    const bool ok = restart(connection, error);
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

struct model identity_model(const struct identity *identity, const struct model *model)
{
    struct model actual = *model;
    if (model->firmware == 0 || identity_firmware(identity) == 0)
        return actual;
    struct buffer name = {0};
    struct error ignored;
    model_describe(model, &name);
    buffer_printf(&name, ",firmware=%d", identity_firmware(identity));
    if (!model_parse(buffer_string(&name), &actual, &ignored))
        actual = *model;
    buffer_free(&name);
    return actual;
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
    if (identity->has_comment) {
        if (identity->comment[0] != '\0')
            buffer_printf(text, "comment:   %s\n", identity->comment);
        return;
    }
    if (identity->width > 0 && identity->height > 0)
        buffer_printf(text, "screen:    %dx%d\n", identity->width, identity->height);
    if (answers[FACT_PRODUCT].given)
        buffer_printf(text, "product:   %s\n", answers[FACT_PRODUCT].text);
    if (answers[FACT_FIRMWARE].given)
        buffer_printf(text, "firmware:  %s\n", answers[FACT_FIRMWARE].text);
    buffer_printf(text, "autostart: 0x%02X\n", identity->autostart);
}
