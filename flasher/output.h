/* What vfdflash prints on standard output: text, or JSON events with --json. */
#pragma once

#include "flasher/protocol/identify.h"
#include "flasher/protocol/perform.h"

bool output_ports(const struct reporter *reporter, struct error *error);
bool output_identity(const struct reporter *reporter, const struct identity *identity,
                     struct error *error);
/* Prints the plan for --dry-run. `flash_baud` is as in struct update_request. The connection needs
 * no transport. */
bool output_plan(const struct connection *connection, const struct plan *plan, int flash_baud,
                 struct error *error);

/* The outcome for one module. */
struct result {
    struct error error; /* STATUS_DONE if there was none */
    struct tally tally;
};

/* The event is sent as soon as a module is finished. The text waits until all are. */
void output_result_event(const struct reporter *reporter, const struct result *result);
void output_result(const struct reporter *reporter, const struct result *result);

struct summary {
    int done, failed;
    enum status status; /* the highest */
};

void summary_add(struct summary *summary, const struct result *result);
/* Returns the exit status: the summary's, or a failure if standard output could not be written. */
int output_summary(const struct reporter *reporter, const struct summary *summary);
