#include "compiler/evaluate/scope.h"

#include <stdlib.h>
#include <string.h>

struct scope_mark scope_enter(struct scope *scope)
{
    const struct scope_mark mark = {scope->block_base};
    scope->block_base = scope->stack.count;
    scope->block_depth++;
    return mark;
}

void scope_leave(struct scope *scope, struct scope_mark mark)
{
    scope->stack.count = scope->block_base;
    scope->block_base = mark.block_base;
    scope->block_depth--;
}

static struct binding *find_on_stack(const struct scope *scope, size_t first, size_t end,
                                     const char *name)
{
    while (end-- > first) {
        if (strcmp(scope->stack.items[end].name, name) == 0)
            return &scope->stack.items[end];
    }
    return NULL;
}

struct binding *scope_find(const struct scope *scope, const char *name)
{
    const struct frame *frame = scope->frame;
    struct binding *binding =
        find_on_stack(scope, frame ? frame->base : 0, scope->stack.count, name);
    if (!binding && frame)
        binding = find_on_stack(scope, 0, frame->def->visible, name);
    return binding ? binding : map_get(&scope->globals, bytes_of_string(name));
}

struct binding *scope_find_in_block(const struct scope *scope, const char *name)
{
    if (scope->block_depth == 0)
        return map_get(&scope->globals, bytes_of_string(name));
    return find_on_stack(scope, scope->block_base, scope->stack.count, name);
}

void scope_add_global(struct scope *scope, struct arena *arena, struct binding binding)
{
    struct binding *kept = arena_allocate(arena, sizeof *kept);
    *kept = binding;
    map_put(&scope->globals, bytes_of_string(binding.name), kept);
}

void scope_add(struct scope *scope, struct arena *arena, struct binding binding)
{
    if (scope->block_depth == 0)
        scope_add_global(scope, arena, binding);
    else
        APPEND(&scope->stack, binding);
}

static void offer(const struct binding *binding, bool defs, struct suggestion *suggestion)
{
    if (binding && (binding->value.kind == VALUE_DEF) == defs)
        suggest(suggestion, binding->name);
}

void scope_suggest(const struct scope *scope, bool defs, struct suggestion *suggestion)
{
    FOR_EACH (const struct binding, binding, &scope->stack)
        offer(scope_find(scope, binding->name), defs, suggestion);
    for (size_t i = 0; i < scope->globals.capacity; i++)
        offer(scope->globals.entries[i].value, defs, suggestion);
}

void scope_free(struct scope *scope)
{
    map_free(&scope->globals);
    free(scope->stack.items);
}
