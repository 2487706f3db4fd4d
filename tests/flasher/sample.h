/* What the flasher's tests flash. */
#pragma once

#include "lib/image/image.h"

/* An image for GU256X64C-D903M with nothing in it. */
struct image blank_image(void);
/* The same with the eight bytes of DS-1900-0002 5.2.10.3 in FROM, and a power-on macro that writes
 * "Hi" and then idles. */
struct image sample_image(void);

/* Appends the bytes that text such as "1F 28" spells. */
void put_hex(struct buffer *out, const char *hex);

#define ENTER_SETUP "1F 28 65 01 49 4E "
#define LEAVE_SETUP "1F 28 65 02 4F 55 54 "
#define SAMPLE_BLOCK "1F 28 65 10 0A 00 01 08 00 00 0A 0B 0C 0D 0E 0F 10 11 "
#define SAMPLE_MACRO "1F 28 65 12 01 03 00 00 64 0B 48 69 "
#define SAMPLE_SWITCH "1F 28 65 03 13 01 "
