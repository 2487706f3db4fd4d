/* Records a module's screen as an animated GIF, on the virtual clock. */
#pragma once

#include "runtime/emulator/module.h"

struct recorder;

/* Starts to watch the module. `scale` is as for glass_render, or 0 for plain pixels. */
NEVER_NULL struct recorder *recorder_start(struct module *module, int scale);
/* Appends the GIF file to `out`, and frees the recorder. A screen that appears only at the very end
 * is held for `hold` microseconds. Returns the time at which a limit cut the recording short, or
 * TIME_NEVER. */
int64_t recorder_finish(struct recorder *recorder, int64_t hold, struct buffer *out);
