/* Statements that only stdlib/builtin may call: they reach the pool, the bytes of strings, and
 * commands that no source could send in parts. Nothing here checks its arguments. */
#include "compiler/lower/picture_table.h"
#include "compiler/statements/statements.h"

static struct operand argument_at(const struct call *call, size_t index)
{
    return operand_of(call->arguments[index].value);
}

static struct value result_of(struct call *call, struct instruction instruction)
{
    return runtime_value(VALUE_NUMBER, add_result(call->out.builder, instruction));
}

static struct value effect_of(struct call *call, struct instruction instruction)
{
    add_instruction(call->out.builder, instruction);
    return NOTHING;
}

static struct value run_pool(struct call *call)
{
    return result_of(call, (struct instruction){DO_READ_POOL, take_number(call, "size", 1),
                                                OPERANDS(argument_at(call, 0))});
}

/* Searches `count` sorted records of `size` bytes by their first bytes. Gives an index, or -1. */
static struct value run_find_record(struct call *call)
{
    const int32_t size = take_number(call, "size", 1);
    const int32_t key_size = take_number(call, "key_size", 1);
    return result_of(call, (struct instruction){DO_SEARCH, 4 * size + key_size - 1,
                                                OPERANDS(argument_at(call, 0), argument_at(call, 1),
                                                         argument_at(call, 4))});
}

static struct value run_send_pool(struct call *call)
{
    return effect_of(call, (struct instruction){
                               DO_SEND_POOL, OPERANDS(argument_at(call, 0), argument_at(call, 1))});
}

static struct value run_string_size(struct call *call)
{
    return runtime_value(VALUE_NUMBER, string_size(call->out.builder, argument_at(call, 0)));
}

static struct value run_set_string_size(struct call *call)
{
    set_string_size(call->out.builder, argument_at(call, 0), argument_at(call, 1));
    return NOTHING;
}

static struct value run_string_byte(struct call *call)
{
    return result_of(call, (struct instruction){DO_FETCH_BYTE, OPERANDS(argument_at(call, 0),
                                                                        argument_at(call, 1))});
}

static struct value run_set_string_byte(struct call *call)
{
    return effect_of(call, (struct instruction){DO_STORE_BYTE,
                                                OPERANDS(argument_at(call, 2), argument_at(call, 0),
                                                         argument_at(call, 1))});
}

/* Takes the value as it is on the wire, where the statement of that name would check a word. */
static struct value run_set_mode(struct call *call)
{
    const struct value name = take_value(call, "command", VALUE_STRING);
    const struct command *command =
        model_command_named(call->out.model, (const char *)name.bytes.data);
    struct draft draft = {0};
    draft_set(&draft, command->parameters[0].offset, argument_at(call, 1));
    emit_command(&call->out, command, &draft);
    return NOTHING;
}

static struct value run_begin_picture_row(struct call *call)
{
    return number_value(begin_picture_row(&call->out,
                                          (enum operation)take_number(call, "operation", OP_NONE),
                                          argument_at(call, 1), argument_at(call, 2)));
}

/* Sends the command for characters at a dot, up to the codes. */
static struct value run_begin_characters(struct call *call)
{
    struct draft draft = {{.data = BYTES(' ')}, .is_open = true};
    DRAFT_SET(&draft, x, argument_at(call, 0));
    DRAFT_SET(&draft, y, argument_at(call, 1));
    DRAFT_SET(&draft, size, argument_at(call, 2));
    emit_draft(&call->out, OP_CHARACTERS_AT, &draft);
    return NOTHING;
}

const struct statement support_statements[] = {
    {"pool", run_pool, SLOTS({"address"}, {"size"}), .is_internal = true},
    {"find_record", run_find_record, SLOTS({"table"}, {"count"}, {"size"}, {"key_size"}, {"key"}),
     .is_internal = true},
    {"send_pool", run_send_pool, SLOTS({"address"}, {"size"}), .is_internal = true},
    {"string_size", run_string_size, SLOTS({"string"}), .is_internal = true},
    {"set_string_size", run_set_string_size, SLOTS({"string"}, {"size"}), .is_internal = true},
    {"string_byte", run_string_byte, SLOTS({"string"}, {"index"}), .is_internal = true},
    {"set_string_byte", run_set_string_byte, SLOTS({"string"}, {"index"}, {"byte"}),
     .is_internal = true},
    {"set_mode", run_set_mode, SLOTS({"command"}, {"value"}), .is_internal = true},
    {"begin_picture_row", run_begin_picture_row, SLOTS({"operation"}, {"x"}, {"y"}),
     .is_internal = true},
    {"begin_characters", run_begin_characters, SLOTS({"x"}, {"y"}, {"size"}), .is_internal = true},
    {0},
};
