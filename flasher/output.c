#include "flasher/output.h"

#include "flasher/protocol/boost.h"
#include "lib/support/file.h"

static void send_identity(const struct reporter *reporter, const struct identity *identity)
{
    struct json event = event_begin(reporter, "identity");
    struct buffer name = {0};
    identity_name(identity, &name);
    json_string(&event, "model", buffer_string(&name));
    buffer_free(&name);
    if (identity->width > 0 && identity->height > 0) {
        json_number(&event, "width", identity->width);
        json_number(&event, "height", identity->height);
    }
    json_optional_string(&event, "product", identity->answers[FACT_PRODUCT].text);
    json_optional_string(&event, "firmware", identity->answers[FACT_FIRMWARE].text);
    json_optional_string(&event, "comment", identity->comment);
    if (identity->has_autostart)
        json_number(&event, "autostart", identity->autostart);
    event_send(reporter, &event);
}

bool output_identity(const struct reporter *reporter, const struct identity *identity,
                     struct error *error)
{
    if (reports_events(reporter)) {
        send_identity(reporter, identity);
        return true;
    }
    struct buffer text = {0};
    if (reporter && reporter->label)
        buffer_printf(&text, "port:      %s\n", reporter->label);
    identity_describe(identity, &text);
    const bool ok = file_write("-", buffer_bytes(&text), error);
    buffer_free(&text);
    return ok;
}

static void output_cost(const struct reporter *reporter, const char *name, const char *what,
                        struct cost cost)
{
    if (!reports_events(reporter)) {
        printf("%8zu %8.2f  %s\n", cost.bytes, cost.seconds, what);
        return;
    }
    struct json event = event_begin(reporter, name);
    json_string(&event, "text", what);
    json_number(&event, "bytes", (int64_t)cost.bytes);
    json_number(&event, "milliseconds", (int64_t)(cost.seconds * 1000));
    event_send(reporter, &event);
}

bool output_plan(const struct connection *connection, const struct plan *plan, int flash_baud,
                 struct error *error)
{
    const struct reporter *reporter = connection->reporter;
    const int raised = boost_rate_for_plan(connection, plan, flash_baud);
    if (!reports_events(reporter)) {
        printf("%s %s %d baud", connection->model->name,
               connection->model->is_usb ? "over USB, timed as at" : "at", connection->baud);
        if (raised != 0)
            printf(", raised to %d for the writes", raised);
        if (connection->address != NO_ADDRESS)
            printf(", in packets to address %d", connection->address);
        printf("\n%8s %8s  step\n", "bytes", "seconds");
    }
    FOR_EACH (const struct step, step, &plan->steps)
        output_cost(reporter, "planned", step->what, boost_step_cost(connection, step, raised));
    output_cost(reporter, "estimate", "in all", boost_plan_cost(connection, plan, raised));
    return flush_standard_output(error);
}

void output_result_event(const struct reporter *reporter, const struct result *result)
{
    struct json event = event_begin(reporter, "result");
    json_number(&event, "status", result->error.status);
    json_optional_string(&event, "error", result->error.message);
    json_optional_string(&event, "note", result->error.note);
    json_number(&event, "warnings", result->tally.of[REPORT_WARNING]);
    json_number(&event, "retries", result->tally.of[REPORT_RETRY]);
    json_optional_string(&event, "verified", result->tally.verified);
    json_optional_string(&event, "unverified", result->tally.unverified);
    event_send(reporter, &event);
}

static void print_count(int count, const char *one, const char *many)
{
    if (count > 0)
        printf(", %d %s", count, count == 1 ? one : many);
}

void output_result(const struct reporter *reporter, const struct result *result)
{
    report_ending(reporter, &result->error);
    if (!reporter->label || reports_events(reporter))
        return;
    if (result->error.status == STATUS_DONE)
        printf("%s: done", reporter->label);
    else
        printf("%s: FAILED with status %d", reporter->label, (int)result->error.status);
    print_count(result->tally.of[REPORT_WARNING], "warning", "warnings");
    print_count(result->tally.of[REPORT_RETRY], "retry", "retries");
    printf("\n");
    if (*result->tally.verified)
        printf("    verified: %s\n", result->tally.verified);
    if (*result->tally.unverified)
        printf("    not verified: %s\n", result->tally.unverified);
    fflush(stdout);
}

void summary_add(struct summary *summary, const struct result *result)
{
    const enum status status = result->error.status;
    summary->done += status == STATUS_DONE;
    summary->failed += status != STATUS_DONE;
    summary->status = MAX(summary->status, status);
}

int output_summary(const struct reporter *reporter, const struct summary *summary)
{
    struct json event = event_begin(reporter, "summary");
    json_number(&event, "status", summary->status);
    json_number(&event, "done", summary->done);
    json_number(&event, "failed", summary->failed);
    event_send(reporter, &event);

    struct error error;
    if (summary->status == STATUS_DONE && !flush_standard_output(&error))
        return error_report("vfdflash", &error);
    return (int)summary->status;
}

struct port_listing {
    const struct reporter *reporter;
    size_t count;
};

static void output_port(void *context, const struct port_info *port)
{
    struct port_listing *listing = context;
    const struct reporter *reporter = listing->reporter;
    listing->count++;
    const struct {
        const char *key, *lead, *text;
    } fields[] = {
        {"port", "", port->name},        {"description", "  ", port->description},
        {"usb", "  USB ", port->usb_id}, {"serial", "  serial ", port->serial_number},
        {"link", "\n    ", port->link},
    };
    struct json event = event_begin(reporter, "port");
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        if (fields[i].text && reports_events(reporter))
            json_string(&event, fields[i].key, fields[i].text);
        else if (fields[i].text)
            printf("%s%s", fields[i].lead, fields[i].text);
    }
    if (!reports_events(reporter))
        printf("\n");
    event_send(reporter, &event);
}

bool output_ports(const struct reporter *reporter, struct error *error)
{
    struct port_listing listing = {reporter};
    if (!transport_list(output_port, &listing, error))
        return false;
    if (listing.count == 0)
        report(reporter, REPORT_NOTE, "there is no serial port, and no USB module");
    return flush_standard_output(error);
}
