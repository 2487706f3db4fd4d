/* What vfdflash shows on standard output: as text, or as events if the reporter has those. */
#pragma once

#include "flasher/protocol/identify.h"
#include "flasher/protocol/perform.h"

bool output_ports(const struct reporter *reporter, struct error *error);
bool output_identity(const struct reporter *reporter, const struct identity *identity,
                     struct error *error);
/* The connection needs no transport. */
bool output_plan(const struct connection *connection, const struct plan *plan, struct error *error);

/* How it went with one module. */
struct result {
    struct error error; /* STATUS_DONE if there was none */
    struct tally tally;
};

/* The event goes as soon as a module is finished, and the text when all are. */
void output_result_event(const struct reporter *reporter, const struct result *result);
void output_result(const struct reporter *reporter, const struct result *result);

struct summary {
    int done, failed;
    enum status status; /* the highest */
};

void summary_add(struct summary *summary, const struct result *result);
/* Returns the status to exit with, which is not 0 if any output was lost. */
int output_summary(const struct reporter *reporter, const struct summary *summary);
