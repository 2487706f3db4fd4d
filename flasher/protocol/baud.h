/* Finding the baud rate and parity that a module uses, and following it to new ones. */
#pragma once

#include "flasher/protocol/connection.h"
#include "lib/image/image.h"

/* A ping at the wrong rate is noise. If that ends in the first byte of a two-byte character, the
 * module swallows the start of the next ping, so each rate gets two. */
enum { PINGS_PER_RATE = 2 };

/* Fails with STATUS_USAGE for a rate that the model lacks, if it never replies. A broadcast gets a
 * warning. The connection needs no transport. */
bool baud_check(const struct connection *connection, struct error *error);

/* Sets the baud rate and parity, if the transport has such settings, and discards pending input. */
bool baud_set(struct connection *connection, int baud, enum parity parity, struct error *error);

/* Pings with the settings in `likely`, and at the present baud rate. It also tries the model's
 * other rates if `likely->baud` is 0, and every rate and parity if `everywhere` is set. It keeps
 * the settings that were answered, or else restores the present ones. */
bool baud_search(struct connection *connection, const struct line *likely, bool everywhere,
                 bool *found, struct error *error);
/* Finds a module that is restarting with new settings. It may stay at the old baud rate, since its
 * jumpers can overrule the switch. */
bool baud_follow(struct connection *connection, const struct line *next, struct error *error);

/* Updates `line` from a switch for the baud rate or parity. Returns false for any other switch. */
bool line_apply_switch(struct line *line, const struct model *model, struct memory_switch change);
/* Tells the user which --baud or --parity the next run needs, now that switch `number` changes. */
void line_report_change(const struct connection *connection, const struct line *line, int number);
