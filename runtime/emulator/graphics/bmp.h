/* BMP files as a module reads them: uncompressed, with 1, 4, 8, 24 or 32 bits to a pixel. It is not
 * stb_image's reader, which takes other kinds too, and a truncated file for a whole one. */
#pragma once

#include "runtime/emulator/graphics/canvas.h"

enum { BMP_SIZE_END = 6 };

/* Returns the size that a file's first BMP_SIZE_END bytes give it, or 0 if it is no BMP file. */
size_t bmp_size(const uint8_t *start);
/* Fails for any other kind, and for a picture larger than `room`. After success the caller calls
 * canvas_free. */
bool bmp_read(struct bytes file, struct area room, struct canvas *picture);
