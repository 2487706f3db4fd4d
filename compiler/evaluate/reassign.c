/* Assignment to a variable of a program that only the compiler holds, such as a string.
 *
 * After `if (alarm) { s = "ALARM"; }`, s is a choice between its old value and the new one, and a
 * hidden variable says which it has. That works because code is compiled in the order that it runs,
 * so each read is compiled after every assignment that can reach it. A loop or a def breaks that
 * order, so neither may assign to such a variable from outside it. */
#include "compiler/evaluate/program.h"

void track_variable(struct evaluator *evaluator, struct binding *binding)
{
    binding->declared_in = evaluator->builder->block;
    if (!has_one_operand(binding->value))
        binding->selector = binding->is_shared
                                ? new_global(evaluator->builder, (struct variable){0})
                                : snapshot(evaluator->builder, constant(0));
}

bool is_uncertain(const struct evaluator *evaluator, const struct binding *binding)
{
    if (binding->is_shared && evaluator->scope.frame)
        return binding->is_uncertain_in_defs;
    return binding->assigned_in && !dominates(evaluator->builder, binding->assigned_in);
}

void share_certainty(struct evaluator *evaluator)
{
    for (size_t i = 0; i < evaluator->scope.shared; i++) {
        struct binding *binding = &evaluator->scope.stack.items[i];
        const bool was_uncertain = binding->is_uncertain_in_defs;
        binding->is_uncertain_in_defs = is_uncertain(evaluator, binding);
        if (binding->is_uncertain_in_defs != was_uncertain)
            forget_specializations(evaluator);
    }
}

void refuse_change(struct evaluator *evaluator, const struct node *assignment, const char *name)
{
    report_error(evaluator->reporter, assignment->location,
                 "'%s' cannot change here: only numbers, times and colours can", name);
    report_note(evaluator->reporter, assignment->location,
                "keep a number, and choose with it from a list, as in names[n]; or give a string "
                "room, as in var s = \"\" (size: 32)");
}

/* Makes the variable a choice among all the values that it has been given, the newest last. */
static void add_option(struct evaluator *evaluator, struct binding *binding, struct value value)
{
    const struct list before =
        binding->assigned_in ? options_of(binding->value) : (struct list){&binding->value, 1};
    const struct value all =
        join_lists(evaluator, evaluator->builder->location, before, (struct list){&value, 1});
    if (all.kind == VALUE_ERROR)
        return;
    move(evaluator->builder, binding->selector, constant((int32_t)before.count));
    binding->value = new_choice(evaluator, binding->selector, all.list);
    binding->assigned_in = binding->value.kind == VALUE_CHOICE ? evaluator->builder->block : NULL;
}

void reassign(struct evaluator *evaluator, const struct node *assignment)
{
    const char *name = assignment->left->name;
    struct binding *binding = scope_find(&evaluator->scope, name);
    if (!binding->declared_in ||
        binding->declared_in->number < evaluator->builder->region->number) {
        refuse_change(evaluator, assignment, name);
        return;
    }

    /* With no branch since the declaration, the old value can never be seen again. */
    const bool always_runs = binding->declared_in == evaluator->builder->block;
    struct value value = assigned_value(evaluator, assignment, NOTHING);

    /* A call on the right may have reallocated the stack of names. */
    binding = scope_find(&evaluator->scope, name);
    value = new_variable(evaluator, value, binding->is_shared);
    if (always_runs)
        binding->value = value;
    else
        add_option(evaluator, binding, value);
    if (binding->is_shared)
        forget_specializations(evaluator);
}
