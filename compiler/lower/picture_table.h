/* Pictures that a program picks from by number, such as the glyphs of a font. Each row of the table
 * is the command with which the model's painter would draw one of them, so one routine draws any
 * picture on any model: draw_picture, in stdlib/builtin/rows.vfd. */
#pragma once

#include "compiler/lower/paint.h"

/* The last three arguments of draw_picture. */
struct picture_table {
    struct routine_argument address, operation, stride;
};

/* Makes the table for the present modes, and for drawing at `y`. An image may be NULL, for nothing.
 * On a model that draws in whole rows, the mix must not be the normal one if a picture is off the
 * grid, because the table has no command to erase behind it. */
struct picture_table make_picture_table(struct emitter *out, struct item *const *images,
                                        size_t count, struct operand y);
/* False if a table cannot be made, because the commands depend on the path that was taken. */
bool can_make_picture_table(const struct emitter *out);
/* Calls a routine that draws from a table. Its first two arguments are the x and y where it starts.
 */
struct operand draw_from_table(struct emitter *out, const char *name,
                               const struct routine_argument *arguments, size_t count);
#define DRAW_FROM_TABLE(out, name, ...)                                        \
    draw_from_table(out, name, (const struct routine_argument[]){__VA_ARGS__}, \
                    COUNT_OF(((const struct routine_argument[]){__VA_ARGS__})))
/* Sends the start of such a command, with its place. Returns how many bytes of a row that covers.
 */
int32_t begin_picture_row(struct emitter *out, enum operation operation, struct operand x,
                          struct operand y);
