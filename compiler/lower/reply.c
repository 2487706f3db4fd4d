/* Replies and touches in a program. The work is done by stdlib/builtin/input.vfd. */
#include "compiler/lower/emit.h"

/* The first byte is awaited here, not in the shared routine, so that a time-out names this line. */
struct operand await_reply(struct emitter *out, const struct command *command,
                           const struct draft *draft)
{
    const size_t header_size = MIN(command->reply_header.size, sizeof(int32_t));
    const size_t size = command_reply_size(command, out->model, &draft->arguments);
    if (out->failed)
        return constant(0);
    out->code->awaits_replies = true;
    if (command->operation == OP_READ_TOUCH_SWITCH)
        return CALL_ROUTINE(out, "switch_state", passed(DRAFT_GET(draft, number)));
    const struct operand first = add_result(out->builder, (struct instruction){DO_RECEIVE});
    const int32_t header = (int32_t)read_little(command->reply_header.data, header_size);
    const struct operand last_byte =
        CALL_ROUTINE(out, "finish_reply", passed(first), passed(constant(header)),
                     passed(constant((int32_t)header_size)), passed(constant((int32_t)size)));
    return command->operation == OP_CHARACTERS_AT ? call_routine(out, "reply_word", NULL, 0)
                                                  : last_byte;
}

void start_inputs(struct emitter *out)
{
    const struct code *code = out->code;
    const struct code *live = &out->lowering->live;
    if (code->awaits_replies || code->senses_touch)
        CALL_ROUTINE(out, "start_listening", folded(constant(code->senses_touch)));
    for (int32_t i = 0; code->senses_touch && i < live->touch_area_count; i++) {
        const struct rectangle area = live->touch_areas[i];
        CALL_ROUTINE(out, "define_area", passed(constant(i + 1)), passed(constant(area.x)),
                     passed(constant(area.y)), passed(constant(area.width)),
                     passed(constant(area.height)));
    }
}

void resume_inputs(struct emitter *out, const struct command *command)
{
    const struct model *model = out->model;
    const bool reports = model_has(model, OP_TOUCH_REPORT) || model_has(model, OP_TOUCH_TRANSMIT);
    if (reports && command->effects.modes == MODES_RESET)
        call_routine(out, "set_up_reports", NULL, 0);
}
