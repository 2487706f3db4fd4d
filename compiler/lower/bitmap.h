/* Rectangles, and the operations on bitmaps that painting needs. */
#pragma once

#include "compiler/asset/asset.h"
#include "compiler/lower/state.h"

/* Returns the rectangle that has these two among its corners. */
struct rectangle rectangle_between(struct position a, struct position b);
/* Returns the bottom right dot. */
struct position far_corner(struct rectangle area);
/* Rounds a height up to a multiple of eight dots. */
int32_t whole_rows(int32_t height);

/* Returns a bitmap that has the `part` of another. Rows above and below the other are `padding`. */
struct bitmap bitmap_part(const struct bitmap *bitmap, struct rectangle part, bool padding);
/* Returns the rectangle of the lit dots. Its width is 0 if there are none. */
struct rectangle lit_part(const struct bitmap *bitmap);
void bitmap_invert(struct bitmap *bitmap);
/* The inverse of bitmap_pack_columns. */
struct bitmap bitmap_unpack_columns(struct bytes data, int32_t width, int32_t height);
bool rectangles_overlap(struct rectangle a, struct rectangle b);
