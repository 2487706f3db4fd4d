/* stb_image inflates all of a PNG's data, even gigabytes of it behind the header of an icon. */
#pragma once

#include "lib/support/buffer.h"

/* True if the data is more than the picture's size calls for, and enough to do harm. */
bool png_is_bomb(struct bytes file);
