/* An image in forms other than its own file. Each function appends to `out`. */
#pragma once

#include "lib/image/image.h"

/* Where everything went, and what room is left. */
void export_map(const struct image *image, struct buffer *out);
