/* Plays a run in real time in the terminal, with the keys and the mouse as fingers. */
#pragma once

#include "runtime/drive.h"

/* Fails unless standard input and standard output are both a terminal. */
bool live_check_terminal(struct error *error);

/* Plays until the user leaves, a signal comes, the program fails or it is `until`. The terminal is
 * then as it was before. */
bool live_play(struct drive *drive, int64_t until, struct error *error);
