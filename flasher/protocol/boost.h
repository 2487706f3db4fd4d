/* Raising the baud rate for the long writes of a flash, on a model that has OP_SERIAL_SETTINGS, and
 * putting it back. The rate is raised only in setup mode. There the screen is blank, so bytes at
 * the wrong rate show nothing, and no restart happens at a rate that the module was not set to. */
#pragma once

#include "flasher/protocol/perform.h"

enum { FASTEST_BAUD = 115200 };

/* Returns the rate to raise the line to, or 0 if it cannot or should not be raised. `asked` is the
 * argument of --flash-baud, or 0 for the default. The connection needs no transport. */
int boost_rate(const struct connection *connection, int asked);
/* True for a step that is sent at the raised rate. */
bool boost_suits(const struct model *model, const struct step *step);
/* Is boost_rate, but 0 if the plan has too few such steps to be worth the change. */
int boost_rate_for_plan(const struct connection *connection, const struct plan *plan, int asked);
/* Estimates for a run that raises the line to `raised`, or leaves it alone if that is 0. */
struct cost boost_step_cost(const struct connection *connection, const struct step *step,
                            int raised);
struct cost boost_plan_cost(const struct connection *connection, const struct plan *plan,
                            int raised);

/* The module is idle. If it or the port does not take the rate, both stay at the present one, and
 * that is no failure. */
bool boost_raise(struct connection *connection, int baud, struct error *error);
/* Undoes boost_raise, if the rate is raised. Ctrl-C does not stop it, and the port is at the usual
 * rate afterwards even if it fails. */
bool boost_lower(struct connection *connection, struct error *error);
/* For a module that was found at another rate than `usual`. Unless DIP switch 5 explains that,
 * whether it is off or leaves the rate to the memory switch, a run was killed while the rate was
 * raised, and it is put back. */
bool boost_recover(struct connection *connection, int usual, struct error *error);
/* Changes the port's settings to match an OP_SERIAL_SETTINGS that has just been sent. */
bool boost_follow(struct connection *connection, const struct line *line, struct error *error);
