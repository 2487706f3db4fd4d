/* vfdrun --live on a source: plays it, and starts again whenever one of its files is saved. */
#pragma once

#include "runtime/vfdrun/run.h"

/* Returns the status to exit with. If the user quits while an error is shown, it is that error's.
 */
int watch_source(const struct run_options *options);
