/* Reads finished instructions, to find what a source's code may leave behind in the module. */
#include "compiler/lower/peephole.h"

#include "lib/target/decode.h"

#include <string.h>

struct arguments arguments_of(const struct model *model, struct bytes command)
{
    return decode(&(struct context){.model = model}, command).arguments;
}

struct operand sent_argument(const struct instruction *send, const char *name)
{
    size_t offset = send->command->opcode.size;
    FOR_EACH_PARAMETER (parameter, send->command) {
        if (parameter->name && strcmp(parameter->name, name) == 0) {
            for (size_t i = 0; i < send->operand_count; i++) {
                if (send->holes[i].offset == offset)
                    return send->operands[i];
            }
            return constant((int32_t)parameter_read(parameter, send->bytes.data + offset));
        }
        offset += parameter->size;
    }
    return constant(0);
}

bool only_waits(const struct model *model, const struct instruction *instruction)
{
    if (!instruction->command)
        return instruction->action == DO_WAIT;
    const enum operation operation = instruction->command->operation;
    return instruction->command->effects.class == CLASS_WAIT ||
           (operation == OP_SCROLL_BYTES && instruction->operand_count == 0 &&
            is_number(sent_argument(instruction, "shift"), 0));
}

bool is_raw(const struct instruction *instruction)
{
    if (instruction->action != DO_SEND || instruction->command)
        return false;
    for (size_t i = 0; i < instruction->bytes.size; i++) {
        if (instruction->bytes.data[i] < FIRST_CHARACTER)
            return true;
    }
    return false;
}

bool may_switch_reverse(const struct instruction *instruction, const struct arguments *arguments)
{
    const struct bytes data = arguments->data;
    return instruction->command->effects.modes == MODE_FROM_PAYLOAD &&
           (instruction->operand_count > 0 || data.size == 0 ||
            memchr(data.data, CHARACTERS_REVERSE_OFF, data.size) ||
            memchr(data.data, CHARACTERS_REVERSE_ON, data.size));
}

/* True if the code may stop at this instruction. A byte from the host ends a macro whenever the
 * macro waits, and it may wait after each character. */
static bool may_end_at(const struct instruction *instruction, bool is_macro)
{
    const struct command *command = instruction->command;
    const enum command_class class = command ? command->effects.class : CLASS_ANY;
    return (command && command->operation == OP_RUN_MACRO) ||
           (is_macro && (class == CLASS_ANY || class == CLASS_WAIT || class == CLASS_SCROLL));
}

void note_hazards(const struct model *model, const struct instructions *instructions, bool is_macro,
                  struct hazards *hazards)
{
    bool mixes = false;
    bool reverses = false;
    FOR_EACH (const struct instruction, each, instructions) {
        if (is_raw(each))
            *hazards = (struct hazards){true, true, true};
        hazards->leaves_modes |= (mixes || reverses) && may_end_at(each, is_macro);
        if (!each->command)
            continue;

        const enum operation operation = each->command->operation;
        const struct arguments arguments = arguments_of(model, each->bytes);
        mixes = operation == OP_MIX ? arguments.mode != power_on_mode(model, OP_MIX) : mixes;
        reverses = operation == OP_REVERSE ? arguments.on
                                           : reverses || may_switch_reverse(each, &arguments);
        hazards->selects_windows |=
            operation == OP_SELECT_WINDOW || operation == OP_WINDOW_SHORTCUT;
        hazards->hides_cursor |=
            operation == OP_WRITE_SCREEN_MODE ||
            (operation == OP_CURSOR &&
             (each->operand_count > 0 ||
              !lies_on_screen(model, (struct position){arguments.x, arguments.y})));
    }
    hazards->leaves_modes |= mixes || reverses;
}
