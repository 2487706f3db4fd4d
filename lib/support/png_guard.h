/* Detects decompression bombs. stb_image inflates all of a PNG's data, even if that is gigabytes
 * and the header describes a small icon. */
#pragma once

#include "lib/support/buffer.h"

/* True if the file is large enough to do harm, and inflates to more than its picture needs.
 *
 * The check has to inflate the data. To save stb_image from doing that again, it may put an
 * uncompressed PNG of the same picture in `unpacked`, which must be empty or NULL. The caller frees
 * that buffer. */
bool png_is_bomb(struct bytes file, struct buffer *unpacked);
/* The same check for a file of any size. The frames of an animation are harmless only singly. */
bool png_has_excess_data(struct bytes file);
