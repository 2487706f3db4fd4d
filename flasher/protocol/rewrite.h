/* Writes a GU-79xx's FROM in memory re-write mode. docs/flashing.md explains the precautions. */
#pragma once

#include "flasher/protocol/connection.h"
#include "lib/image/plan.h"

/* Refuses a plan that enters the mode, unless the user has accepted the risk and has a busy line.
 */
bool rewrite_check_plan(const struct plan *plan, bool risk_is_accepted, enum flow flow,
                        struct error *error);

/* Performs a STEP_REWRITE. Nothing but a failure of the line stops it inside the mode. */
bool rewrite_bank(struct connection *connection, const struct step *step, struct error *error);
/* Returns about how long its checks take, beyond the step itself. */
int64_t rewrite_checks_us(const struct model *model);
