/* BMP data as a GT-CP reads it from the wire or from flash: uncompressed, with 1, 4, 8, 24 or 32
 * bits to a pixel. stb_image is not used because it accepts other kinds, and truncated files. */
#pragma once

#include "runtime/emulator/graphics/canvas.h"

enum { BMP_SIZE_END = 6 };

/* Returns the size that a file's first BMP_SIZE_END bytes give it, or 0 if it is no BMP file. */
size_t bmp_size(const uint8_t *start);
/* Fails for any other kind, and for a picture larger than `room`. After success the caller calls
 * canvas_free. */
bool bmp_read(struct bytes file, struct area room, struct canvas *picture);
