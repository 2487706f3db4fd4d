/* vfdrun --live on a source: plays it, and starts again whenever one of its files is saved. */
#pragma once

#include "runtime/vfdrun/run.h"

/* Returns the status to exit with: that of the error on show when the user left, if any. */
int watch(const struct run_options *options);
