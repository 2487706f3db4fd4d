/* A program's variables and arrays. Those at its top level, and at the file's, are globals. */
#include "compiler/program/program.h"

#include <stdlib.h>
#include <string.h>

static bool is_zero(struct value value)
{
    return !value.is_varying && is_scalar(value) && value.number == 0;
}

/* Returns the one kind of all the items, or VALUE_ERROR if they do not make an array. A 0 may stand
 * among times or colours, as it does in an array that was given too few. */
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

static struct list options_of(struct value choice)
{
    return (struct list){choice.list.items + 1, choice.list.count - 1};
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

static bool fits(struct value variable, struct value value)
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
        if (!fits(variable, options.items[i]))
            return NOTHING;
    }
    return variable;
}

/* Returns the form of a variable that can hold the value, with no operand yet; or NOTHING. */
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

static void store(struct compiler *compiler, struct runtime array, struct operand index,
                  struct operand value)
{
    add_instruction(compiler, (struct instruction){DO_STORE, array.length,
                                                   OPERANDS(value, array.operand, index)});
}

static struct operand fetch(struct compiler *compiler, struct runtime array, struct operand index)
{
    return add_result(compiler,
                      (struct instruction){DO_FETCH, array.length, OPERANDS(array.operand, index)});
}

struct copying {
    struct runtime to;
    struct value from; /* an array, or a number for every element */
};

static void copy_element(struct compiler *compiler, struct operand index, struct label *exit,
                         void *context)
{
    const struct copying *copying = context;
    store(compiler, copying->to, index,
          copying->from.kind == VALUE_ARRAY ? fetch(compiler, copying->from.runtime, index)
                                            : operand_of(copying->from));
}

static struct value set_to_chosen(struct compiler *compiler, struct value chosen, void *context);

/* `is_clear` says that the variable is all zeros already. */
static void set_all(struct compiler *compiler, struct value variable, struct value value,
                    bool is_clear)
{
    const struct runtime to = variable.runtime;
    if (value.kind == VALUE_CHOICE) {
        over_choice(compiler, value, set_to_chosen, &variable);
        return;
    }
    if (variable.kind == VALUE_RUNTIME) {
        if (!is_clear || !is_zero(value))
            move(compiler, to.operand, operand_of(value));
        return;
    }
    if (value.kind == VALUE_ARRAY || !is_clear)
        add_counted_loop(
            compiler, constant(0), constant(to.length), copy_element,
            &(struct copying){to, value.kind == VALUE_ARRAY ? value : number_value(0)});
    for (size_t i = 0; value.kind == VALUE_LIST && i < value.list.count; i++) {
        if (!is_zero(value.list.items[i]))
            store(compiler, to, constant((int32_t)i), operand_of(value.list.items[i]));
    }
}

static struct value set_to_chosen(struct compiler *compiler, struct value chosen, void *context)
{
    set_all(compiler, *(const struct value *)context, chosen, false);
    return NOTHING;
}

struct value new_variable(struct compiler *compiler, struct value value, bool is_global)
{
    struct value variable = variable_for(value);
    if (variable.kind == VALUE_NOTHING)
        return is_global ? in_globals(compiler, value) : value;
    const int32_t length = variable.runtime.length;
    variable.runtime.operand =
        is_global ? new_global(compiler, (struct variable){length}) : new_local(compiler, length);
    set_all(compiler, variable, value, is_global);
    return variable;
}

void track_variable(struct compiler *compiler, struct binding *binding)
{
    binding->declared_in = compiler->builder->site->block;
    if (binding->value.kind != VALUE_RUNTIME && binding->value.kind != VALUE_ARRAY)
        binding->selector = binding->is_shared ? new_global(compiler, (struct variable){0})
                                               : snapshot(compiler, constant(0));
}

bool is_uncertain(const struct compiler *compiler, const struct binding *binding)
{
    return binding->assigned_in && !dominates(compiler, binding->assigned_in);
}

void refuse_change(struct compiler *compiler, const struct node *assignment, const char *name)
{
    report_error(compiler, assignment->location,
                 "'%s' cannot change here: only numbers, times and colours can", name);
    report_note(compiler, assignment->location,
                "keep a number, and choose with it from a list, as in names[n]");
}

/* Makes the variable a choice among all the values that it has been given, the newest last. */
static void add_option(struct compiler *compiler, struct binding *binding, struct value value)
{
    const struct list before =
        binding->assigned_in ? options_of(binding->value) : (struct list){&binding->value, 1};
    const struct value all =
        new_list(compiler, compiler->builder->location, (int64_t)before.count + 1);
    if (all.kind == VALUE_ERROR)
        return;
    memcpy(all.list.items, before.items, before.count * sizeof value);
    all.list.items[before.count] = value;
    move(compiler, binding->selector, constant((int32_t)before.count));
    binding->value = new_choice(compiler, binding->selector, all.list);
    binding->assigned_in =
        binding->value.kind == VALUE_CHOICE ? compiler->builder->site->block : NULL;
}

/* After `if (alarm) { s = "ALARM"; }`, s is a choice between its old value and the new one. That
 * works because code is compiled in the order that it runs, so each read comes after all the
 * assignments that can reach it. A loop or a def breaks that order, so neither may assign to a
 * variable from outside it. */
void reassign(struct compiler *compiler, const struct node *assignment)
{
    const struct site *site = compiler->builder->site;
    const char *name = assignment->left->name;
    struct binding *binding = scope_find(&compiler->scope, name);
    if (!binding->declared_in || binding->declared_in->number < site->region->number) {
        refuse_change(compiler, assignment, name);
        return;
    }

    const bool always_runs = binding->declared_in == site->block;
    const bool is_compound = assignment->operator_kind != OPERATOR_NONE;
    const struct value old = is_compound ? evaluate(compiler, assignment->left) : NOTHING;
    struct value value = evaluate(compiler, assignment->right);
    if (is_compound)
        value = apply_binary(compiler, assignment, old, value);

    /* A call on the right may have moved the stack of names. */
    binding = scope_find(&compiler->scope, name);
    value = new_variable(compiler, value, binding->is_shared);
    if (always_runs)
        binding->value = value;
    else
        add_option(compiler, binding, value);
    if (binding->is_shared)
        forget_versions(compiler);
}

static struct value new_extern(struct compiler *compiler, const char *name,
                               struct location location, struct value value)
{
    FOR_EACH (const struct variable, global, &compiler->builder->form.globals) {
        if (global->extern_name &&
            bytes_equal(bytes_of_string(global->extern_name), bytes_of_string(name)))
            return report_error(compiler, location, "the host already has a variable called '%s'",
                                name);
    }
    return runtime_value(value.kind,
                         new_global(compiler, (struct variable){0, name, value.number}));
}

void declare_extern_variable(struct compiler *compiler, const struct node *node)
{
    struct value value = node->left ? evaluate(compiler, node->left) : number_value(0);
    if (value.kind != VALUE_ERROR && (node->right || value.is_varying || !is_scalar(value)))
        value =
            report_error(compiler, node->location,
                         "an 'extern var' is one number, time or colour, and starts as a constant");
    if (value.kind != VALUE_ERROR && compiler->builder)
        value = new_extern(compiler, node->name, node->location, value);
    declare(compiler, node, value);
    struct binding *binding = scope_find_in_block(&compiler->scope, node->name);
    binding->is_extern = binding->is_variable;
    if (binding->is_global && binding->is_extern)
        APPEND(&compiler->extern_variables, binding);
}

struct value bound_value(struct compiler *compiler, const struct binding *binding)
{
    struct builder *builder = compiler->builder;
    if (binding->assigned_in && !is_uncertain(compiler, binding))
        return *LAST(&binding->value.list);
    if (!builder || !binding->is_variable || !binding->is_global)
        return binding->value;
    const uintptr_t address = (uintptr_t)binding;
    const struct bytes key = {(const uint8_t *)&address, sizeof address};
    struct value *copy = map_get(&builder->adopted, key);
    if (copy)
        return *copy;

    copy = arena_allocate(&compiler->arena, sizeof *copy);
    map_put(&builder->adopted, arena_copy(&compiler->arena, key), copy);
    *copy = variable_for(binding->value);
    if (copy->kind == VALUE_NOTHING) {
        *copy = binding->value;
    } else if (binding->is_extern) {
        *copy = new_extern(compiler, binding->name, binding->location, binding->value);
    } else {
        copy->runtime.operand = new_global(compiler, (struct variable){copy->runtime.length});
        APPEND(&builder->first_values,
               (struct first_value){*copy, own_copy(compiler, binding->location, binding->value)});
    }
    return *copy;
}

void initialize_adopted(struct compiler *compiler)
{
    FOR_EACH (const struct first_value, each, &compiler->builder->first_values)
        set_all(compiler, each->variable, each->value, true);
}

static void refuse_assignment(struct compiler *compiler, const struct node *node,
                              struct value variable, struct value value)
{
    if (variable.kind == VALUE_ARRAY) {
        report_error(compiler, node->location, "this array takes a list of %d, each %s",
                     variable.runtime.length, value_kind_name(variable.runtime.kind));
        return;
    }
    report_error(compiler, node->location, "this variable holds %s, not %s",
                 value_kind_name(variable.runtime.kind), value_kind_name(type_of(value)));
    report_note(compiler, node->location,
                is_scalar(value) ? "in a program a variable keeps the kind that it starts with, "
                                   "such as 0, 0ms or #000000"
                                 : "keep a number, and choose with it from a list, as in names[n]");
}

struct assigning {
    const struct node *assignment;
    struct value index;
};

static struct value assign_to_chosen(struct compiler *compiler, struct value chosen, void *context)
{
    const struct assigning *assigning = context;
    if (!may_be_array(chosen))
        return report_error(compiler, assigning->assignment->location,
                            "this may be a constant and not a 'var', so it cannot change");
    assign_variable(compiler, assigning->assignment, chosen, assigning->index);
    return NOTHING;
}

void assign_variable(struct compiler *compiler, const struct node *assignment, struct value target,
                     struct value index)
{
    if (target.kind == VALUE_CHOICE) {
        over_choice(compiler, target, assign_to_chosen, &(struct assigning){assignment, index});
        return;
    }
    const bool is_element = index.kind != VALUE_NOTHING;
    const struct value variable =
        is_element ? runtime_value(target.runtime.kind, constant(0)) : target;
    struct value old = NOTHING;
    compiler->builder->location = assignment->location;
    if (assignment->operator_kind != OPERATOR_NONE)
        old =
            is_element ? vary_index(compiler, target, index) : evaluate(compiler, assignment->left);
    struct value value = evaluate(compiler, assignment->right);
    if (assignment->operator_kind != OPERATOR_NONE)
        value = apply_binary(compiler, assignment, old, value);

    compiler->builder->location = assignment->location;
    if (value.kind == VALUE_ERROR)
        return;
    if (!fits(variable, value))
        refuse_assignment(compiler, assignment, variable, value);
    else if (is_element)
        store(compiler, target.runtime, operand_of(index),
              operand_of(value.kind == VALUE_CHOICE
                             ? new_variable(compiler, value, scope_is_shared(&compiler->scope))
                             : value));
    else
        set_all(compiler, target, value, false);
}

bool check_index(struct compiler *compiler, const struct node *index, struct value array)
{
    if (index->kind != NODE_NUMBER || array.kind != VALUE_ARRAY ||
        (index->number >= 0 && index->number < array.runtime.length))
        return true;
    report_error(compiler, index->location, "index %d is outside a list of %d", index->number,
                 array.runtime.length);
    return false;
}

static struct value look_up(struct compiler *compiler, struct list list, struct operand index)
{
    struct buffer words = {0};
    for (size_t i = 0; i < list.count; i++)
        buffer_put_little(&words, (uint32_t)list.items[i].number, sizeof(int32_t));
    const struct operand word =
        add_result(compiler, (struct instruction){DO_LOOK_UP, (int32_t)list.count, OPERANDS(index),
                                                  .bytes = buffer_bytes(&words)});
    buffer_free(&words);
    return runtime_value(element_kind(list), word);
}

struct value vary_index(struct compiler *compiler, struct value list, struct value index)
{
    const struct operand at = operand_of(index);
    if (list.kind == VALUE_ARRAY)
        return runtime_value(list.runtime.kind, fetch(compiler, list.runtime, at));
    if (list.list.count == 0)
        return report_error(compiler, compiler->builder->location, "the list is empty");
    if (!list.is_varying && element_kind(list.list) != VALUE_ERROR)
        return look_up(compiler, list.list, at);

    require(compiler, within(compiler, at, constant(0), constant((int32_t)list.list.count - 1)),
            FAULT_INDEX, "the index is outside a list of %zu", list.list.count);
    return settle_choice(compiler, new_choice(compiler, at, list.list));
}
