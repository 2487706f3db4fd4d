/* Constant data that a program picks from at run time. */
#pragma once

#include "compiler/program/builder.h"

/* Rows of bytes, as stdlib/builtin/rows.vfd reads them. Starts zeroed. Append a row's bytes and
 * relocations to `contents`, and then call end_row. */
struct rows {
    struct contents contents;
    ARRAY(size_t) ends;
};

void end_row(struct rows *rows);
/* Returns the table's address in the pool, and frees the rows. */
struct operand add_rows(struct builder *builder, struct rows *rows);
/* Returns the address of the bytes in the pool. Equal bytes are stored once. */
struct operand add_table(struct builder *builder, struct bytes bytes);

/* Returns numbers[index], for an index that is known to be in range. Numbers that are evenly spaced
 * take no table. */
struct operand number_at(struct builder *builder, const int32_t *numbers, size_t count,
                         struct operand index);

/* A string variable has its size in bytes in its first word. */
struct operand string_size(struct builder *builder, struct operand string);
void set_string_size(struct builder *builder, struct operand string, struct operand size);
