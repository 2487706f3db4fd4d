/* Makes a statement of every row in the model's command table. Each sends exactly its command. */
#include "compiler/statements/statements.h"
#include "lib/target/encode.h"

#include <stdlib.h>

static void check_argument(struct call *call, const struct parameter *parameter,
                           const struct arguments *arguments)
{
    struct error error;
    if (parameter_check(&(struct context){.model = call->out.model}, call->command, parameter,
                        arguments, parameter_get(parameter, arguments), &error))
        return;
    refuse(call, parameter->name, "%s", error.message);
    if (call->command->operation == OP_CURSOR && model_has(call->out.model, OP_CHARACTERS_AT) &&
        parameter->scale > 1 && arguments->y % parameter->scale != 0)
        add_note(call, parameter->name,
                 "the cursor moves in rows; text(…, x: %d, y: %d) writes at any dot", arguments->x,
                 arguments->y);
}

/* Returns a run-time number as a choice among the parameter's words, read as take_word would. */
static struct value choose_word(struct call *call, const struct parameter *parameter,
                                struct operand number)
{
    struct builder *builder = call->out.builder;
    const struct allowed allowed = parameter_allowed(
        parameter, &(struct context){.model = call->out.model}, &(struct arguments){0});
    ARRAY(struct value) words = {0};
    struct buffer numbers = {0};
    struct operand found = constant(0);
    for (const struct choice *choice = parameter->choices; choice->name; choice++) {
        if (!allowed_has(&allowed, choice->value) ||
            choice_of(parameter->choices, choice->value) != choice)
            continue;
        char *end;
        const long spelled = strtol(choice->name, &end, 10);
        const int32_t key = *end ? choice->value : (int32_t)spelled;
        APPEND(&words, (struct value){VALUE_WORD, .bytes = bytes_of_string(choice->name)});
        buffer_printf(&numbers, "%s%d", numbers.size ? ", " : "", key);
        found = compute(builder, found, OPERATOR_ADD,
                        compute_with(builder, compute_with(builder, number, OPERATOR_EQUAL, key),
                                     OPERATOR_MULTIPLY, (int32_t)words.count));
    }
    require(builder, found, FAULT_RANGE, "'%s' of '%s' must be one of %s", parameter->name,
            call->out.name, buffer_string(&numbers));
    const struct value choice =
        new_choice(call->evaluator, compute_with(builder, found, OPERATOR_SUBTRACT, 1),
                   (struct list){words.items, words.count});
    free(words.items);
    buffer_free(&numbers);
    return choice;
}

struct value send_and_await(struct call *call, const struct command *command, struct draft *draft)
{
    emit_command(&call->out, command, draft);
    if (!is_program(call->out.code))
        return NOTHING;
    resume_inputs(&call->out, command);
    if (!command_replies(command) ||
        command_reply_size(command, call->out.model, &draft->arguments) == 0)
        return NOTHING;
    return runtime_value(VALUE_NUMBER, await_reply(&call->out, command, draft));
}

/* A module takes such a command, but its pins are not made to be driven (DS-954-0001 3.7.4.47). */
static void protect_input_ports(struct call *call, const struct draft *draft)
{
    struct builder *builder = call->out.builder;
    const struct family *family = call->out.model->family;
    if (call->command->operation != OP_PORT_DIRECTION || call->out.lowering->is_exact)
        return;
    for (int port = 0; port < family->port_count && !call->out.failed; port++) {
        if (!(family->input_only_ports >> port & 1))
            continue;
        const struct operand is_other =
            compute_with(builder, DRAFT_GET(draft, number), OPERATOR_NOT_EQUAL, port);
        const struct operand is_input =
            compute_with(builder, DRAFT_GET(draft, value), OPERATOR_EQUAL, 0);
        const struct operand is_safe = compute(builder, is_other, OPERATOR_BIT_OR, is_input);
        if (is_constant(is_safe) && !is_safe.number)
            refuse(call, "number", "port %d of %s is for input only", port, call->out.model->name);
        else
            require(builder, is_safe, FAULT_RANGE, "port %d is for input only", port);
    }
}

static struct operand take_or_least(struct call *call, const struct parameter *parameter,
                                    const struct arguments *earlier)
{
    if (!parameter->optional || is_given(call, parameter->name))
        return take_parameter(call, parameter->name, parameter);
    const struct allowed allowed =
        parameter_allowed(parameter, &(struct context){.model = call->out.model}, earlier);
    return constant(MAX(allowed_first(&allowed), 0));
}

/* Returns a bit for each code page if the command selects one, and all are below 32; or else 0.
 * Nothing else depends on which of those is selected, so the command needs no branch for each. */
static int32_t plain_pages(const struct call *call, const struct parameter *parameter)
{
    const struct allowed allowed = parameter_allowed(
        parameter, &(struct context){.model = call->out.model}, &(struct arguments){0});
    uint32_t pages = 0;
    for (const struct choice *choice = parameter->choices; choice->name; choice++) {
        if (!allowed_has(&allowed, choice->value))
            continue;
        if (call->command->operation != OP_CODE_PAGE || choice->value >= PAGE_LIMIT)
            return 0;
        pages |= 1U << choice->value;
    }
    return (int32_t)pages;
}

static struct value select_page(struct call *call, struct operand number, int32_t pages)
{
    struct builder *builder = call->out.builder;
    const struct operand bit = compute(builder, constant(pages), OPERATOR_SHIFT_RIGHT, number);
    require(builder,
            compute(builder, bit, OPERATOR_BIT_AND,
                    in_range(builder, number, constant(0), constant(PAGE_LIMIT))),
            FAULT_RANGE, "'number' of '%s' must be that of a code page", call->out.name);
    struct draft draft = {.is_trusted = true};
    DRAFT_SET(&draft, number, number);
    return send_and_await(call, call->command, &draft);
}

static struct value run_command(struct call *call)
{
    const struct command *command = call->command;
    FOR_EACH_PARAMETER (parameter, command) {
        struct argument *argument =
            parameter->choices ? (struct argument *)argument_named(call, parameter->name) : NULL;
        if (argument && argument->value.kind == VALUE_RUNTIME &&
            type_of(argument->value) == VALUE_NUMBER) {
            if (plain_pages(call, parameter))
                return select_page(call, operand_of(argument->value), plain_pages(call, parameter));
            argument->value = choose_word(call, parameter, operand_of(argument->value));
            return run_for_each_choice(call, run_command);
        }
    }

    /* A def of the standard library promises a result, and not its bytes. */
    const struct call_site *caller = call->out.lowering->reporter->calls;
    struct draft draft = {.is_verbatim = !caller || !caller->is_library};
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter_is_written(parameter))
            draft_set(&draft, parameter->offset, take_or_least(call, parameter, &draft.arguments));
    }
    take_data(call, &draft.data, 0);
    draft_fill_in(call->out.model, command, &draft);
    /* A range may depend on earlier parameters, so the first wrong one ends the checks. */
    FOR_EACH_PARAMETER (parameter, command) {
        /* If the range may depend on a run-time value, emit_command checks it. */
        const bool is_deferred = parameter->limit && draft.varying_count > 0 &&
                                 draft.varying[0].offset != parameter->offset;
        if (parameter_is_written(parameter) && !is_deferred && !call->out.failed)
            check_argument(call, parameter, &draft.arguments);
    }
    protect_input_ports(call, &draft);
    return send_and_await(call, command, &draft);
}

void define_command(struct evaluator *evaluator, const struct command *command)
{
    struct slot *slots = evaluator_allocate(evaluator, (PARAMETER_LIMIT + 2) * sizeof *slots);
    size_t count = 0;
    FOR_EACH_PARAMETER (parameter, command) {
        if (parameter_is_written(parameter))
            slots[count++] = (struct slot){
                parameter->name, parameter->optional ? OPTIONAL : REQUIRED, parameter->choices};
    }
    /* An optional parameter in the middle would swallow an argument meant for the next. */
    for (size_t i = count; i-- > 1;) {
        if (slots[i - 1].kind == OPTIONAL && slots[i].kind != OPTIONAL)
            slots[i - 1].kind = BY_NAME;
    }
    if (command->payload)
        slots[count] = (struct slot){"data", THE_REST};

    struct statement *statements = evaluator_allocate(evaluator, 2 * sizeof *statements);
    statements[0] = (struct statement){command->name, run_command, slots, command};
    define_statements(evaluator, statements);
}
