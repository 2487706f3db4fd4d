/* Carries out a flash plan. */
#pragma once

#include "flasher/connection.h"
#include "lib/image/plan.h"

/* After a failure it still tries to leave setup mode. After success the plan's last byte was the
 * last one sent, so a macro that it started is still running. */
bool perform(struct connection *connection, const struct plan *plan, struct error *error);

/* Returns how long a step should take, with the waits in a live stream. */
double step_duration(const struct step *step, const struct model *model, int baud);
double plan_duration(const struct plan *plan, const struct model *model, int baud);
