/* stb_image inflates all of a PNG's data, even gigabytes of it behind the header of an icon. */
#pragma once

#include "lib/support/buffer.h"

/* True if the data is more than the picture's size calls for, and enough to do harm.
 *
 * To find that out is to inflate it. So that stb_image need not do so again, `unpacked`, which
 * starts empty or is NULL, may be given the same picture uncompressed. The caller frees it. */
bool png_is_bomb(struct bytes file, struct buffer *unpacked);
