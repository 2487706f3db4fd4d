#include "compiler/lower/picture_table.h"

#include "compiler/program/table.h"

#include <stdlib.h>

struct tabulator {
    struct emitter *out;
    struct item *const *images;
    size_t count;
    struct span tops; /* the values of y within a row of dots that the table is for */
    struct modes modes;
    enum operation operation;
};

/* Lets the painter draw the image into code of its own, and keeps only the picture's command. */
static void put_command(struct tabulator *self, struct item *image, int32_t top, struct rows *rows)
{
    struct emitter *out = self->out;
    struct code scratch = {out->lowering, {out->builder->budget}, .modes = self->modes};
    struct emitter painter = emitter_for(&scratch, out->name, out->location);
    paint_image(&painter, image, 0, top);
    out->failed |= painter.failed;
    FOR_EACH (const struct instruction, each, &scratch.builder.instructions) {
        const struct command *command = each->command;
        if (command && command->operation != OP_SHAPE && (each->relocation || command->payload)) {
            append_send(each, &rows->contents.data, &rows->contents);
            self->operation = command->operation;
        }
    }
    free(scratch.builder.instructions.items);
}

static struct operand tabulate(struct tabulator *self)
{
    struct rows rows = {0};
    for (int32_t top = self->tops.min; top <= self->tops.max; top++) {
        for (size_t i = 0; i < self->count; i++) {
            if (self->images[i] && !self->out->failed)
                put_command(self, self->images[i], top, &rows);
            end_row(&rows);
        }
    }
    return add_rows(self->out->builder, &rows);
}

bool can_make_picture_table(const struct emitter *out)
{
    const struct modes *modes = &out->code->modes;
    return !modes->of[OP_UPPER_BACKGROUND].varies &&
           !(painter_of(out->model)->in_whole_rows && modes->of[OP_MIX].varies);
}

struct picture_table make_picture_table(struct emitter *out, struct item *const *images,
                                        size_t count, struct operand y)
{
    const bool in_rows = painter_of(out->model)->in_whole_rows;
    const int32_t height = in_rows ? out->model->family->row_height : 1;
    const struct span tops = is_constant(y) ? (struct span){y.number % height, y.number % height}
                                            : (struct span){0, height - 1};
    struct tabulator self = {out, images, count, tops, out->code->modes};
    require_known_mode(out, OP_UPPER_BACKGROUND);
    if (in_rows)
        require_known_mode(out, OP_MIX);
    for (enum operation each = OP_NONE; each < OP_COUNT; each++)
        self.modes.of[each].varies = false;
    out->code->reads_state = true;

    /* The dots that pad a picture to whole rows depend on `reverse`. */
    const bool reverse_varies = in_rows && out->code->modes.of[OP_REVERSE].varies;
    if (reverse_varies)
        self.modes.of[OP_REVERSE] = (struct mode){true};
    struct operand address = tabulate(&self);
    if (reverse_varies) {
        self.modes.of[OP_REVERSE].values[0] = true;
        const struct operand reversed = tabulate(&self);
        address = select_if(out->builder, current_mode(out, OP_REVERSE), reversed, address);
    }
    const struct operand stride = constant(tops.min < tops.max ? (int32_t)count : 0);
    return (struct picture_table){passed(address), folded(constant((int32_t)self.operation)),
                                  in_rows ? passed(stride) : folded(stride)};
}

struct operand draw_from_table(struct emitter *out, const char *name,
                               const struct routine_argument *arguments, size_t count)
{
    const struct painter *painter = painter_of(out->model);
    if (!painter->lacks_cursor &&
        !command_parameter(model_command(out->model, painter->command), "x"))
        borrow_cursor(out->code);
    struct instructions *list = &out->builder->instructions;
    const size_t first = list->count;
    const struct operand result = call_routine(out, name, arguments, count);
    for (size_t i = first; i < list->count; i++)
        list->items[i].is_placed = list->items[i].action == DO_CALL;
    return result;
}

/* The commands that draw at the cursor differ only from the last byte of their opcodes on. The
 * others start with x and y. */
int32_t begin_picture_row(struct emitter *out, enum operation operation, struct operand x,
                          struct operand y)
{
    const struct command *command = model_command(out->model, operation);
    if (!command) /* the table has no pictures */
        return 0;
    struct data head = {buffer_copy((struct bytes){command->opcode.data, command->opcode.size})};
    if (command_parameter(command, "x")) {
        for (size_t i = 0; i < 2; i++) {
            data_put(&head, i == 0 ? x : y, command->parameters[i].size);
            LAST(&head.holes)->big_endian = command->parameters[i].big_endian;
        }
    } else {
        struct draft place = {.is_trusted = true};
        DRAFT_SET(&place, x, x);
        DRAFT_SET(&place, y, y);
        add_draft(out, model_command(out->model, OP_CURSOR), &place);
        head.bytes.size--;
    }
    add_instruction(out->builder, (struct instruction){.operands = head.operands.items,
                                                       .operand_count = head.operands.count,
                                                       .command = command,
                                                       .bytes = buffer_bytes(&head.bytes),
                                                       .holes = head.holes.items,
                                                       .is_open = true});
    const int32_t size = (int32_t)head.bytes.size;
    data_free(&head);
    return size;
}
