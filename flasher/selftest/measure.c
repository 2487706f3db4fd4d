/* What a module's replies show, with no write to its flash. */
#include "flasher/protocol/boost.h"
#include "flasher/protocol/identify.h"
#include "flasher/selftest/tester.h"
#include "lib/target/encode.h"

#include <ctype.h>
#include <string.h>

enum {
    ROUND_TRIPS = 8,
    MARGIN_US = 100000, /* for the adapter's latency, and for the host's own delays */
    /* Queries sent to a waiting module: first a few, and more if its buffer held those. */
    FEW_QUERIES = 64,
    MANY_QUERIES = 512,
};

static const struct arguments width_query = {.number = ITEM_WIDTH};

void add_fact(struct tester *tester, const char *name, const char *format, ...)
{
    buffer_printf(&tester->facts, "%-26s", name);
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&tester->facts, format, arguments);
    va_end(arguments);
    buffer_put(&tester->facts, '\n');
}

bool collect_replies(struct connection *connection, struct error *error)
{
    return connection_send(connection, BYTES(0x00, 0x00), error) &&
           connection_ask(connection, OP_READ_SWITCH, &(struct arguments){0}, NULL, error);
}

static size_t count_replies(const struct connection *connection, enum operation operation,
                            const struct arguments *arguments)
{
    const struct reply reply = reply_to(connection->model, operation, arguments);
    struct bytes rest = buffer_bytes(&connection->received);
    size_t count = 0;
    for (size_t end; (end = reply_end(reply, rest)) > 0; count++)
        rest = bytes_from(rest, end);
    return count;
}

static bool has_status_item(const struct model *model, int32_t item)
{
    struct buffer query = {0};
    struct error ignored;
    const bool has =
        encode(&query, model, OP_READ_STATUS, &(struct arguments){.number = item}, &ignored);
    buffer_free(&query);
    return has;
}

/* Silence gives no bytes, since a module may lack an item that its specification lists. */
static bool ask_status(struct connection *connection, int32_t item, struct bytes *data,
                       struct error *error)
{
    const struct arguments arguments = {.number = item};
    bool answered;
    if (!connection_try(connection, OP_READ_STATUS, &arguments, connection->timeout, &answered,
                        error))
        return false;
    const size_t size = answered ? reply_to(connection->model, OP_READ_STATUS, &arguments).size : 0;
    *data = bytes_from(buffer_bytes(&connection->received), connection->received.size - size);
    return true;
}

static void add_status_fact(struct tester *tester, const char *name, struct bytes data)
{
    struct buffer label = {0};
    struct buffer text = {0};
    buffer_printf(&label, "status %s", name);
    for (size_t i = 0; i < data.size; i++) {
        const uint8_t byte = data.data[i];
        buffer_printf(&text, isprint(byte) && !strchr("\"\\", byte) ? "%c" : "\\x%02X", byte);
    }
    add_fact(tester, buffer_string(&label), data.size > 0 ? "\"%s\"" : "no reply%s",
             buffer_string(&text));
    buffer_free(&label);
    buffer_free(&text);
}

static bool measure_statuses(struct tester *tester, struct error *error)
{
    const struct command *command = model_command(&tester->model, OP_READ_STATUS);
    if (!command)
        return true;
    for (const struct choice *item = command_parameter(command, "number")->choices; item->name;
         item++) {
        struct bytes data;
        if (!has_status_item(&tester->model, item->value))
            continue;
        if (!check_interrupt(error) || !ask_status(tester->connection, item->value, &data, error))
            return false;
        add_status_fact(tester, item->name, data);
    }
    return true;
}

/* Times a query, which the module answers only when it has finished what was sent before. */
static bool time_query(struct connection *connection, int64_t *took, struct error *error)
{
    const int64_t start = connection_now(connection);
    const bool ok = connection_wait_idle(connection, error);
    *took = connection_now(connection) - start;
    return ok;
}

static bool measure_round_trips(struct tester *tester, struct error *error)
{
    int64_t least = INT64_MAX;
    int64_t most = 0;
    for (int i = 0; i < ROUND_TRIPS; i++) {
        int64_t took;
        if (!time_query(tester->connection, &took, error))
            return false;
        least = MIN(least, took);
        most = MAX(most, took);
    }
    add_fact(tester, "query and reply", "%.1f to %.1f ms", (double)least / 1e3, (double)most / 1e3);
    return true;
}

static bool start_wait(struct connection *connection, int32_t count, struct error *error)
{
    if (!connection_command(connection, OP_LONG_WAIT, &(struct arguments){.time = count}, error))
        return false;
    connection_expect_busy(connection, (int64_t)count * connection->model->family->long_wait_us);
    return true;
}

static bool measure_wait(struct tester *tester, struct error *error)
{
    int64_t took;
    if (!start_wait(tester->connection, 1, error) || !time_query(tester->connection, &took, error))
        return false;
    add_fact(tester, "a wait and a query", "%d ms, for a wait of %d ms", (int)(took / 1000),
             tester->model.family->long_wait_us / 1000);
    return true;
}

/* Sends `padding` zeros and `count` queries while the module waits, and counts the replies.
 * Whichever bytes of these a full buffer drops, the rest cannot spell a command that writes. */
static bool count_kept(struct connection *connection, struct bytes query, size_t padding,
                       size_t count, size_t *kept, struct error *error)
{
    struct buffer bytes = {0};
    buffer_extend(&bytes, padding, 0x00);
    for (size_t i = 0; i < count; i++)
        buffer_append(&bytes, query);
    const int64_t sending =
        line_time(&(struct line){connection->baud, connection->parity}, bytes.size);
    const int64_t unit = connection->model->family->long_wait_us;
    const bool sent = check_interrupt(error) &&
                      start_wait(connection, (int32_t)((sending + MARGIN_US) / unit + 1), error) &&
                      connection_send(connection, buffer_bytes(&bytes), error);
    buffer_free(&bytes);
    if (!sent)
        return false;
    /* The replies are a little longer than the queries. */
    connection_expect_busy(connection, sending * 3 / 2 + MARGIN_US);
    if (!connection_wait_timed(connection, error) || !collect_replies(connection, error))
        return false;
    *kept = count_replies(connection, OP_READ_STATUS, &width_query);
    return true;
}

/* The replies count whole queries. Padding then finds how many more bytes there is room for. */
static bool find_buffer_size(struct tester *tester, struct bytes query, struct error *error)
{
    struct connection *connection = tester->connection;
    size_t whole;
    if (!count_kept(connection, query, 0, FEW_QUERIES, &whole, error) ||
        (whole == FEW_QUERIES && !count_kept(connection, query, 0, MANY_QUERIES, &whole, error)))
        return false;
    size_t fits = 0;
    for (size_t too_much = query.size; whole < MANY_QUERIES && fits + 1 < too_much;) {
        const size_t padding = (fits + too_much) / 2;
        size_t kept;
        if (!count_kept(connection, query, padding, whole, &kept, error))
            return false;
        *(kept == whole ? &fits : &too_much) = padding;
    }
    add_fact(tester, "receive buffer", "%s%zu bytes", whole == MANY_QUERIES ? "at least " : "",
             whole * query.size + fits);
    return true;
}

static bool measure_buffer(struct tester *tester, struct error *error)
{
    const struct connection *connection = tester->connection;
    if (connection->transport->read_busy || connection->address != NO_ADDRESS) {
        add_fact(tester, "receive buffer", "not measured with --flow or --address");
        return true;
    }
    struct buffer query = {0};
    const bool ok = encode(&query, &tester->model, OP_READ_STATUS, &width_query, error) &&
                    find_buffer_size(tester, buffer_bytes(&query), error);
    buffer_free(&query);
    return ok;
}

/* Only a wait command can hold a module still while its buffer fills. */
bool measure_facts(struct tester *tester, struct error *error)
{
    return measure_statuses(tester, error) && measure_round_trips(tester, error) &&
           (!model_has(&tester->model, OP_LONG_WAIT) ||
            (measure_wait(tester, error) && measure_buffer(tester, error)));
}

/* Sends and frees the scene. */
static bool play(struct tester *tester, struct scene *scene, struct error *error)
{
    const bool ok = scene_send(scene, &tester->performer, error);
    scene_free(scene);
    return ok;
}

bool measure_empty_scroll(struct tester *tester, struct finding *finding, struct error *error)
{
    enum { TICKS = 70 };
    struct scene scene = scene_start(&tester->model);
    scene_part(&scene, true);
    scene_scroll(&scene, 0, TICKS);
    int64_t took;
    if (!play(tester, &scene, error) || !time_query(tester->connection, &took, error))
        return false;
    *finding = other_if(took < model_ticks(&tester->model, TICKS) / 2);
    return true;
}

/* The byte that ends the macro is the first of a query. */
bool measure_ending_byte(struct tester *tester, struct finding *finding, struct error *error)
{
    struct scene scene = scene_start(&tester->model);
    ADD(&scene, OP_DEFINE_RAM_MACRO, .data = BYTES(' '));
    scene_part(&scene, true);
    ADD(&scene, OP_RUN_MACRO, .number = RAM_MACRO);
    scene_add(&scene, OP_READ_STATUS, width_query);
    if (!play(tester, &scene, error) || !collect_replies(tester->connection, error))
        return false;
    *finding = other_if(count_replies(tester->connection, OP_READ_STATUS, &width_query) == 0);
    return true;
}

/* The macro reads a port, so it replies if it is still there. */
bool measure_ram_macro(struct tester *tester, struct finding *finding, struct error *error)
{
    const struct arguments port = {0};
    struct buffer macro = {0};
    if (!encode(&macro, &tester->model, OP_READ_PORT, &port, error))
        return false;
    struct scene scene = scene_start(&tester->model);
    ADD(&scene, OP_DEFINE_RAM_MACRO, .data = buffer_bytes(&macro));
    buffer_free(&macro);
    scene_reset(&scene);
    scene_part(&scene, true);
    ADD(&scene, OP_RUN_MACRO, .number = RAM_MACRO, .idle = UINT8_MAX);
    if (!play(tester, &scene, error))
        return false;
    connection_pause(tester->connection, MARGIN_US);
    if (!collect_replies(tester->connection, error))
        return false;
    *finding = other_if(count_replies(tester->connection, OP_READ_PORT, &port) == 0);
    return true;
}

bool measure_padding(struct tester *tester, struct finding *finding, struct error *error)
{
    static const enum status_item items[] = {ITEM_HEIGHT, ITEM_TWO_BYTE_CODE, ITEM_LANGUAGE,
                                             ITEM_PRODUCT};
    bool usual = false;
    bool other = false;
    for (size_t i = 0; i < COUNT_OF(items); i++) {
        struct bytes data;
        if (!ask_status(tester->connection, (int32_t)items[i], &data, error))
            return false;
        if (data.size == 0)
            continue;
        const bool is_number = items[i] == ITEM_HEIGHT;
        const uint8_t edge = data.data[is_number ? 0 : data.size - 1];
        usual |= edge == (is_number ? '0' : ' ');
        other |= edge == (is_number ? ' ' : 0x00);
    }
    *finding = usual == other ? (struct finding){VERDICT_NEITHER} : other_if(other);
    return true;
}

/* Several models answer alike, so the name may be that of any. A long name is cut short. */
bool measure_product(struct tester *tester, struct finding *finding, struct error *error)
{
    struct bytes data;
    if (!ask_status(tester->connection, ITEM_PRODUCT, &data, error))
        return false;
    char product[32] = "";
    copy_printable(data, product, sizeof product);
    bool names_model = false;
    for (size_t i = 0; model_at(i); i++)
        names_model |= strncmp(model_at(i)->name, product, data.size) == 0;
    *finding = product[0] == '\0' ? (struct finding){VERDICT_NEITHER} : other_if(!names_model);
    return true;
}

/* The module ignores a ping in register mode (AN-4025D 3.6.31). */
bool measure_register_mode(struct tester *tester, struct finding *finding, struct error *error)
{
    struct connection *connection = tester->connection;
    bool answered;
    if (!connection_command_and_pause(connection, OP_INITIALIZE, &(struct arguments){0}, error) ||
        !connection_send(connection, BYTES(0x00), error))
        return false;
    tester->performer.in_setup = true;
    if (!connection_send_opcode(connection, OP_SETUP_BEGIN, error) ||
        !protocol_of(&tester->model)->ping(connection, 1000000, &answered, error))
        return false;
    *finding = other_if(answered);
    tester->performer.in_setup = !answered;
    return answered || performer_leave_setup(&tester->performer, error);
}

/* Any other rate shows it, so a slow one is used, which every cable can carry. */
bool measure_rate_in_setup(struct tester *tester, struct finding *finding, struct error *error)
{
    struct connection *connection = tester->connection;
    const int usual = connection->baud;
    if (!connection->transport->set_baud || code_of_baud(usual) == 0) {
        finding->reason = "the port's rate cannot be changed and put back";
        return true;
    }
    if (!performer_enter_setup(&tester->performer, error))
        return false;
    const bool ok = boost_raise(connection, usual == 19200 ? 9600 : 19200, error);
    *finding = ok ? other_if(connection->baud == usual) : *finding;
    struct error ignored;
    return boost_lower(connection, ok ? error : &ignored) && ok &&
           performer_leave_setup(&tester->performer, error);
}
