/* vfdrun --live on a source: plays it, and starts again whenever one of its files is saved. */
#pragma once

#include "runtime/vfdrun/run.h"

/* Returns the status to exit with: that of the error being shown when the user quit, if any. */
int watch_source(const struct run_options *options);
