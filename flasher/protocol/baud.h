/* Finding the baud rate and parity that a module uses, and following it to new ones. */
#pragma once

#include "flasher/protocol/connection.h"
#include "lib/image/image.h"

/* A ping at the wrong rate is noise. If that ends in the first byte of a two-byte character, the
 * module swallows the start of the next ping, so each rate gets two. */
enum { PINGS_PER_RATE = 2 };

/* Changes what the transport can change, and forgets what was heard before. */
bool baud_set(struct connection *connection, int baud, enum parity parity, struct error *error);

/* Calls at the settings of `likely`, whose baud rate is 0 if unknown, and with `everywhere` at all
 * that the model has. It keeps those that are answered, or else goes back to the ones it had. */
bool baud_search(struct connection *connection, const struct line *likely, bool everywhere,
                 bool *found, struct error *error);
/* Finds a module that is restarting with new switches. Its jumpers may overrule the baud rate. */
bool baud_follow(struct connection *connection, const struct line *next, struct error *error);

/* Makes `line` what a switch asks for. Returns false if the switch is not about the line. */
bool line_apply_switch(struct line *line, const struct model *model, struct memory_switch change);
/* Tells the user what writing that switch means for the next run. */
void line_report_change(const struct connection *connection, const struct line *line, int number);
