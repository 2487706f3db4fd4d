#include "compiler/program/table.h"

#include <stdlib.h>

void end_row(struct rows *rows)
{
    APPEND(&rows->ends, rows->contents.data.size);
}

struct operand add_rows(struct builder *builder, struct rows *rows)
{
    enum { OFFSET_SIZE = 3 };
    const size_t first = OFFSET_SIZE * (rows->ends.count + 1);
    struct buffer table = {0};
    buffer_put_little(&table, (uint32_t)first, OFFSET_SIZE);
    FOR_EACH (const size_t, end, &rows->ends)
        buffer_put_little(&table, (uint32_t)(first + *end), OFFSET_SIZE);
    buffer_append(&table, buffer_bytes(&rows->contents.data));

    const size_t count = rows->contents.relocations.count;
    struct relocation *relocations =
        count > 0 ? arena_allocate(&builder->budget->arena, count * sizeof *relocations) : NULL;
    for (size_t i = 0; i < count; i++) {
        relocations[i] = rows->contents.relocations.items[i];
        relocations[i].offset += (int32_t)first;
    }
    const struct operand address = add_result(
        builder, (struct instruction){DO_TABLE, .bytes = buffer_bytes(&table),
                                      .relocation = relocations, .relocation_count = count});
    buffer_free(&table);
    contents_free(&rows->contents);
    free(rows->ends.items);
    return address;
}

struct operand add_table(struct builder *builder, struct bytes bytes)
{
    return add_result(builder, (struct instruction){DO_TABLE, .bytes = bytes});
}

struct operand number_at(struct builder *builder, const int32_t *numbers, size_t count,
                         struct operand index)
{
    if (is_constant(index))
        return constant(numbers[index.number]);
    const int32_t step = count > 1 ? calculate(OPERATOR_SUBTRACT, numbers[1], numbers[0]) : 0;
    bool is_even = true;
    bool fits_bytes = true;
    for (size_t i = 0; i < count; i++) {
        is_even &= i == 0 || calculate(OPERATOR_SUBTRACT, numbers[i], numbers[i - 1]) == step;
        fits_bytes &= numbers[i] >= 0 && numbers[i] <= UINT8_MAX;
    }
    if (is_even && step == 0)
        return constant(numbers[0]);
    if (is_even)
        return compute_with(builder, compute_with(builder, index, OPERATOR_MULTIPLY, step),
                            OPERATOR_ADD, numbers[0]);

    int32_t size = fits_bytes ? 1 : 2;
    for (size_t i = 0; i < count; i++)
        size = numbers[i] < 0 || numbers[i] > UINT16_MAX ? 4 : size;
    struct buffer table = {0};
    for (size_t i = 0; i < count; i++)
        buffer_put_little(&table, (uint32_t)numbers[i], (size_t)size);
    const struct operand offset = compute_with(builder, index, OPERATOR_MULTIPLY, size);
    const struct operand place =
        compute(builder, offset, OPERATOR_ADD, add_table(builder, buffer_bytes(&table)));
    buffer_free(&table);
    return add_result(builder, (struct instruction){DO_READ_POOL, size, OPERANDS(place)});
}

struct operand string_size(struct builder *builder, struct operand string)
{
    return add_result(builder, (struct instruction){DO_FETCH, 1, OPERANDS(string, constant(0))});
}

void set_string_size(struct builder *builder, struct operand string, struct operand size)
{
    add_instruction(builder,
                    (struct instruction){DO_STORE, 1, OPERANDS(size, string, constant(0))});
}
