#include "flasher/report/report.h"

#include "flasher/report/progress.h"
#include "lib/support/diagnostic.h"
#include "lib/target/packet.h"

#include <string.h>

enum audience { FOR_SCRIPTS, FOR_VERBOSE, FOR_ALL };

static const struct {
    const char *event;
    enum audience audience;
    enum severity severity;
    const char *lead;
} kinds[] = {
    [REPORT_STEP] = {"step", FOR_SCRIPTS},
    [REPORT_NOTE] = {"note", FOR_ALL, SEVERITY_NOTE, ""},
    [REPORT_WARNING] = {"warning", FOR_ALL, SEVERITY_WARNING, ""},
    [REPORT_RETRY] = {"retry", FOR_ALL, SEVERITY_WARNING, ""},
    [REPORT_VERIFIED] = {"verified", FOR_VERBOSE, SEVERITY_NOTE, "verified: "},
    [REPORT_UNVERIFIED] = {"unverified", FOR_VERBOSE, SEVERITY_NOTE, "not verified: "},
};

bool reports_events(const struct reporter *reporter)
{
    return reporter && reporter->events;
}

struct json event_begin(const struct reporter *reporter, const char *name)
{
    struct json event = {0};
    json_begin_object(&event, NULL);
    json_string(&event, "event", name);
    if (reporter && reporter->port)
        json_string(&event, "port", reporter->port);
    if (reporter && reporter->address != NO_ADDRESS)
        json_number(&event, "address", reporter->address);
    return event;
}

/* The line is written in one call, so that the lines of several workers do not mix. */
void event_send(const struct reporter *reporter, struct json *event)
{
    if (reports_events(reporter)) {
        json_end_object(event);
        fprintf(reporter->events, "%s\n", buffer_string(&event->text));
        fflush(reporter->events);
    }
    buffer_free(&event->text);
}

static void print_message(const struct reporter *reporter, enum severity severity, const char *lead,
                          const char *text)
{
    struct diagnostics diagnostics = {.stream = reporter->messages, .tool = "vfdflash"};
    const char *label = reporter->label;
    if (reporter->erases_bar)
        fputs("\r" ERASE_REST_OF_LINE, reporter->messages);
    diagnose(&diagnostics, severity, NOWHERE, "%s%s%s%s", label ? label : "", label ? ": " : "",
             lead, text);
}

static void join(char *list, size_t room, const char *text)
{
    const size_t size = strlen(list);
    snprintf(list + size, room - size, "%s%s", size > 0 ? "; " : "", text);
}

static void count(struct tally *tally, enum report_kind kind, const char *text)
{
    tally->of[kind]++;
    if (kind == REPORT_VERIFIED)
        join(tally->verified, sizeof tally->verified, text);
    else if (kind == REPORT_UNVERIFIED)
        join(tally->unverified, sizeof tally->unverified, text);
}

void report(const struct reporter *reporter, enum report_kind kind, const char *format, ...)
{
    if (!reporter)
        return;
    struct buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);

    if (reporter->tally)
        count(reporter->tally, kind, buffer_string(&text));
    if (kinds[kind].audience >= (reporter->verbose ? FOR_VERBOSE : FOR_ALL))
        print_message(reporter, kinds[kind].severity, kinds[kind].lead, buffer_string(&text));
    struct json event = event_begin(reporter, kinds[kind].event);
    json_string(&event, "text", buffer_string(&text));
    event_send(reporter, &event);
    buffer_free(&text);
}

void report_ending(const struct reporter *reporter, const struct error *error)
{
    if (!reporter || !*error->message)
        return;
    print_message(reporter, SEVERITY_ERROR, "", error->message);
    if (*error->note)
        print_message(reporter, SEVERITY_NOTE, "", error->note);
}
