/* A program's variables and arrays. Those at its top level, and at the file's, are globals. */
#include "compiler/evaluate/program.h"

static bool is_zero(struct value value)
{
    return !value.is_varying && is_scalar(value) && value.number == 0;
}

/* Returns the kind that all the items share, or VALUE_ERROR if they cannot make an array. A plain 0
 * may stand among times or colours, because a short initialiser is padded with zeros. */
static enum value_kind element_kind(struct list list)
{
    enum value_kind kind = VALUE_NOTHING;
    for (size_t i = 0; i < list.count; i++) {
        const struct value item = list.items[i];
        if (item.kind == VALUE_NUMBER && item.number == 0)
            continue;
        if (!is_scalar(item) || (kind != VALUE_NOTHING && type_of(item) != kind))
            return VALUE_ERROR;
        kind = type_of(item);
    }
    return list.count == 0 ? VALUE_ERROR : kind == VALUE_NOTHING ? VALUE_NUMBER : kind;
}

bool may_be_array(struct value value)
{
    for (size_t i = 1; value.kind == VALUE_CHOICE && i < value.list.count; i++) {
        if (may_be_array(value.list.items[i]))
            return true;
    }
    return value.kind == VALUE_ARRAY;
}

static struct value variable_for(struct value value);

static bool can_hold(struct value variable, struct value value)
{
    const struct value wanted = variable_for(value);
    return wanted.kind == variable.kind && wanted.runtime.length == variable.runtime.length &&
           (wanted.runtime.kind == variable.runtime.kind ||
            (value.kind == VALUE_NUMBER && value.number == 0));
}

static struct value variable_for_any(struct list options)
{
    if (element_kind(options) != VALUE_ERROR)
        return runtime_value(element_kind(options), constant(0));
    const struct value variable = variable_for(options.items[0]);
    for (size_t i = 1; variable.kind != VALUE_NOTHING && i < options.count; i++) {
        if (!can_hold(variable, options.items[i]))
            return NOTHING;
    }
    return variable;
}

/* Returns the type of variable that can hold the value, as a value with no operand; or NOTHING. */
static struct value variable_for(struct value value)
{
    if (is_scalar(value))
        return runtime_value(type_of(value), constant(0));
    if (value.kind == VALUE_CHOICE)
        return variable_for_any(options_of(value));
    if (value.kind == VALUE_LIST && element_kind(value.list) != VALUE_ERROR)
        return (struct value){
            VALUE_ARRAY, true,
            .runtime = {element_kind(value.list), .length = (int32_t)value.list.count}};
    return value.kind == VALUE_ARRAY ? value : NOTHING;
}

static void store(struct evaluator *evaluator, struct runtime array, struct operand index,
                  struct operand value)
{
    add_instruction(
        evaluator->builder,
        (struct instruction){DO_STORE, array.length, OPERANDS(value, array.operand, index)});
}

static struct operand fetch(struct evaluator *evaluator, struct runtime array, struct operand index)
{
    return add_result(evaluator->builder,
                      (struct instruction){DO_FETCH, array.length, OPERANDS(array.operand, index)});
}

struct copying {
    struct evaluator *evaluator;
    struct runtime to;
    struct value from; /* an array, or a number for every element */
};

static void copy_element(struct operand index, struct label *exit, void *context)
{
    const struct copying *copying = context;
    struct evaluator *evaluator = copying->evaluator;
    store(evaluator, copying->to, index,
          copying->from.kind == VALUE_ARRAY ? fetch(evaluator, copying->from.runtime, index)
                                            : operand_of(copying->from));
}

static struct value set_to_chosen(struct evaluator *evaluator, struct value chosen, void *context);

/* `is_clear` says that the variable is all zeros already. */
static void assign_whole(struct evaluator *evaluator, struct value variable, struct value value,
                         bool is_clear)
{
    const struct runtime to = variable.runtime;
    if (variable.kind == VALUE_STRING_VARIABLE) {
        assign_string(evaluator, evaluator->builder->location, variable, value);
        return;
    }
    if (value.kind == VALUE_CHOICE) {
        branch_on_choice(evaluator, value, set_to_chosen, &variable);
        return;
    }
    if (variable.kind == VALUE_RUNTIME) {
        if (!is_clear || !is_zero(value))
            move(evaluator->builder, to.operand, operand_of(value));
        return;
    }
    if (value.kind == VALUE_ARRAY || !is_clear)
        add_counted_loop(
            evaluator->code, constant(0), constant(to.length), copy_element,
            &(struct copying){evaluator, to, value.kind == VALUE_ARRAY ? value : number_value(0)});
    for (size_t i = 0; value.kind == VALUE_LIST && i < value.list.count; i++) {
        if (!is_zero(value.list.items[i]))
            store(evaluator, to, constant((int32_t)i), operand_of(value.list.items[i]));
    }
}

static struct value set_to_chosen(struct evaluator *evaluator, struct value chosen, void *context)
{
    assign_whole(evaluator, *(const struct value *)context, chosen, false);
    return NOTHING;
}

struct value new_variable(struct evaluator *evaluator, struct value value, bool is_global)
{
    const enum lifetime lifetime = is_global ? FOR_PROGRAM : FOR_FUNCTION;
    if (value.kind == VALUE_STRING_VARIABLE)
        return copy_of_string(evaluator, value, lifetime);
    struct value variable = variable_for(value);
    if (variable.kind == VALUE_NOTHING) {
        value = keep_strings(evaluator, value, lifetime);
        return is_global ? copy_to_globals(evaluator, value) : value;
    }
    const int32_t length = variable.runtime.length;
    variable.runtime.operand = is_global ? new_global(evaluator->builder, (struct variable){length})
                                         : new_local(evaluator->builder, length);
    assign_whole(evaluator, variable, value, is_global);
    return variable;
}

void declare_string_variable(struct evaluator *evaluator, const struct node *node)
{
    struct value value = initial_value(evaluator, node);
    const int32_t size = take_string_size(evaluator, node, value);
    if (size > 0 && evaluator->program) {
        const struct value variable = new_string(
            evaluator, size, scope_is_shared(&evaluator->scope) ? FOR_PROGRAM : FOR_FUNCTION);
        assign_string(evaluator, node->location, variable, value);
        value = variable;
    }
    declare(evaluator, node, size > 0 ? value : ERROR_VALUE);
    scope_find_in_block(&evaluator->scope, node->name)->string_size = size;
}

/* `value` is a constant; a string has a `string_size`. */
static struct value new_extern(struct evaluator *evaluator, const char *name,
                               struct location location, struct value value, int32_t string_size)
{
    struct variables *globals = &evaluator->builder->ir->globals;
    FOR_EACH (const struct variable, global, globals) {
        if (global->extern_name &&
            bytes_equal(bytes_of_string(global->extern_name), bytes_of_string(name)))
            return reject(evaluator, location, "the host already has a variable called '%s'", name);
    }
    struct value variable = variable_for(value);
    struct buffer initial = {0};
    if (string_size > 0) {
        variable = new_string(evaluator, string_size, FOR_PROGRAM);
        variable.runtime.is_extern = true;
        buffer_append(&initial, value.bytes);
    } else {
        variable.runtime.operand =
            new_global(evaluator->builder, (struct variable){variable.runtime.length});
        for (size_t i = 0; value.kind == VALUE_LIST && i < value.list.count; i++)
            buffer_put_little(&initial, (uint32_t)value.list.items[i].number, sizeof(int32_t));
    }
    struct variable *global = &globals->items[variable.runtime.operand.number];
    global->extern_name = name;
    global->string_size = string_size;
    global->initial = is_scalar(value) ? value.number : 0;
    global->initial_bytes = arena_copy(evaluator->arena, buffer_bytes(&initial));
    buffer_free(&initial);
    return variable;
}

static struct value check_extern(struct evaluator *evaluator, const struct node *node,
                                 struct value value)
{
    if (value.kind == VALUE_STRING && !node->list) {
        report_error(evaluator->reporter, node->location, "a string from the host needs a 'size'");
        report_note(evaluator->reporter, node->location,
                    "give the most bytes that it may have, as in extern var %s = \"\" (size: 32)",
                    node->name);
        return ERROR_VALUE;
    }
    const bool can_be_held =
        value.kind == VALUE_STRING || variable_for(value).kind != VALUE_NOTHING;
    if (value.kind == VALUE_ERROR || (can_be_held && !value.is_varying))
        return value;
    return reject(evaluator, node->location,
                  "an 'extern var' is a number, a time, a colour, an array of one of those or a "
                  "string, and starts as a constant");
}

void declare_extern_variable(struct evaluator *evaluator, const struct node *node)
{
    struct value value = check_extern(evaluator, node, initial_value(evaluator, node));
    const int32_t size = node->list ? take_string_size(evaluator, node, value) : 0;
    if (node->list && size == 0)
        value = ERROR_VALUE;
    if (value.kind != VALUE_ERROR && evaluator->program)
        value = new_extern(evaluator, node->name, node->location, value, size);
    declare(evaluator, node, value);
    struct binding *binding = scope_find_in_block(&evaluator->scope, node->name);
    binding->is_extern = binding->is_variable;
    binding->string_size = size;
    if (binding->is_global && binding->is_extern)
        APPEND(&evaluator->programs.extern_variables, binding);
}

struct value bound_value(struct evaluator *evaluator, const struct binding *binding)
{
    struct program_state *program = evaluator->program;
    if (binding->assigned_in && !is_uncertain(evaluator, binding))
        return *LAST(&binding->value.list);
    if (!program || !binding->is_variable || !binding->is_global)
        return binding->value;
    const uintptr_t address = (uintptr_t)binding;
    const struct bytes key = {(const uint8_t *)&address, sizeof address};
    struct value *copy = map_get(&program->copies, key);
    if (copy)
        return *copy;

    copy = arena_allocate(evaluator->arena, sizeof *copy);
    map_put(&program->copies, arena_copy(evaluator->arena, key), copy);
    *copy = variable_for(binding->value);
    const int32_t string_size = binding->value.kind == VALUE_STRING ? binding->string_size : 0;
    if (copy->kind == VALUE_NOTHING && string_size == 0) {
        *copy = binding->value;
    } else if (binding->is_extern) {
        *copy =
            new_extern(evaluator, binding->name, binding->location, binding->value, string_size);
    } else {
        if (string_size > 0)
            *copy = new_string(evaluator, string_size, FOR_PROGRAM);
        else
            copy->runtime.operand =
                new_global(evaluator->builder, (struct variable){copy->runtime.length});
        APPEND(&program->captures,
               (struct captured){*copy, own_copy(evaluator, binding->location, binding->value)});
    }
    return *copy;
}

void initialize_captures(struct evaluator *evaluator)
{
    FOR_EACH (const struct captured, each, &evaluator->program->captures)
        assign_whole(evaluator, each->variable, each->first_value, true);
}

static void refuse_assignment(struct evaluator *evaluator, const struct node *node,
                              struct value variable, struct value value)
{
    if (variable.kind == VALUE_ARRAY) {
        report_error(evaluator->reporter, node->location, "this array takes a list of %d, each %s",
                     variable.runtime.length, value_kind_name(variable.runtime.kind));
        return;
    }
    report_error(evaluator->reporter, node->location, "this variable holds %s, not %s",
                 value_kind_name(variable.runtime.kind), value_kind_name(type_of(value)));
    report_note(evaluator->reporter, node->location,
                is_scalar(value) ? "in a program a variable keeps the kind that it starts with, "
                                   "such as 0, 0ms or #000000"
                                 : "keep a number, and choose with it from a list, as in names[n]");
}

struct assigning {
    const struct node *assignment;
    struct value index;
};

static struct value assign_to_chosen(struct evaluator *evaluator, struct value chosen,
                                     void *context)
{
    const struct assigning *assigning = context;
    if (!may_be_array(chosen))
        return reject(evaluator, assigning->assignment->location,
                      "this may be a constant and not a 'var', so it cannot change");
    assign_variable(evaluator, assigning->assignment, chosen, assigning->index);
    return NOTHING;
}

void assign_variable(struct evaluator *evaluator, const struct node *assignment,
                     struct value target, struct value index)
{
    if (target.kind == VALUE_CHOICE) {
        branch_on_choice(evaluator, target, assign_to_chosen,
                         &(struct assigning){assignment, index});
        return;
    }
    const bool is_element = index.kind != VALUE_NOTHING;
    const struct value variable =
        is_element ? runtime_value(target.runtime.kind, constant(0)) : target;
    evaluator->builder->location = assignment->location;
    const bool reads_element = is_element && assignment->operator_kind != OPERATOR_NONE;
    const struct value value = assigned_value(
        evaluator, assignment, reads_element ? compile_index(evaluator, target, index) : NOTHING);

    evaluator->builder->location = assignment->location;
    if (value.kind == VALUE_ERROR)
        return;
    if (variable.kind != VALUE_STRING_VARIABLE && !can_hold(variable, value))
        refuse_assignment(evaluator, assignment, variable, value);
    else if (is_element)
        store(evaluator, target.runtime, operand_of(index),
              operand_of(value.kind == VALUE_CHOICE
                             ? new_variable(evaluator, value, scope_is_shared(&evaluator->scope))
                             : value));
    else
        assign_whole(evaluator, target, value, false);
}

bool check_index(struct evaluator *evaluator, const struct node *index, struct value array)
{
    if (index->kind != NODE_NUMBER || array.kind != VALUE_ARRAY ||
        (index->number >= 0 && index->number < array.runtime.length))
        return true;
    report_error(evaluator->reporter, index->location, "index %d is outside a list of %d",
                 index->number, array.runtime.length);
    return false;
}

static struct value look_up(struct evaluator *evaluator, struct list list, struct operand index)
{
    struct buffer words = {0};
    for (size_t i = 0; i < list.count; i++)
        buffer_put_little(&words, (uint32_t)list.items[i].number, sizeof(int32_t));
    const struct operand word = add_result(
        evaluator->builder, (struct instruction){DO_LOOK_UP, (int32_t)list.count, OPERANDS(index),
                                                 .bytes = buffer_bytes(&words)});
    buffer_free(&words);
    return runtime_value(element_kind(list), word);
}

struct value compile_index(struct evaluator *evaluator, struct value list, struct value index)
{
    const struct operand at = operand_of(index);
    if (list.kind == VALUE_ARRAY)
        return runtime_value(list.runtime.kind, fetch(evaluator, list.runtime, at));
    if (list.list.count == 0)
        return reject(evaluator, evaluator->builder->location, "the list is empty");
    if (!list.is_varying && element_kind(list.list) != VALUE_ERROR)
        return look_up(evaluator, list.list, at);

    require(evaluator->builder,
            in_range(evaluator->builder, at, constant(0), constant((int32_t)list.list.count - 1)),
            FAULT_INDEX, "the index is outside a list of %zu", list.list.count);
    return choice_as_scalar(evaluator, new_choice(evaluator, at, list.list));
}
