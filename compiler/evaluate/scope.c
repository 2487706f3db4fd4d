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

struct scope_mark scope_enter_program(struct scope *scope)
{
    scope->is_in_program = true;
    scope->shared = 0;
    return scope_enter(scope);
}

bool scope_is_shared(const struct scope *scope)
{
    return scope->is_in_program && scope->block_depth == 1;
}

enum realm scope_realm(const struct scope *scope)
{
    return scope->frame ? scope->frame->def->realm : scope->realm;
}

void scope_leave(struct scope *scope, struct scope_mark mark)
{
    scope->stack.count = scope->block_base;
    scope->block_base = mark.block_base;
    scope->block_depth--;
    scope->is_in_program &= scope->block_depth > 0;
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

static struct binding *find_global(const struct scope *scope, enum realm realm, const char *name)
{
    struct binding *binding = map_get(&scope->globals[realm], bytes_of_string(name));
    return binding ? binding : map_get(&scope->globals[REALM_LIBRARY], bytes_of_string(name));
}

struct binding *scope_find_around(const struct scope *scope, const struct def *def,
                                  const char *name)
{
    struct binding *binding = find_on_stack(scope, 0, def->is_in_program ? scope->shared : 0, name);
    return binding ? binding : find_global(scope, def->realm, name);
}

struct binding *scope_find(const struct scope *scope, const char *name)
{
    const struct frame *frame = scope->frame;
    struct binding *binding =
        find_on_stack(scope, frame ? frame->base : 0, scope->stack.count, name);
    if (binding)
        return binding;
    return frame ? scope_find_around(scope, frame->def, name)
                 : find_global(scope, scope->realm, name);
}

struct binding *scope_find_in_block(const struct scope *scope, const char *name)
{
    if (scope->block_depth == 0)
        return map_get(&scope->globals[scope->realm], bytes_of_string(name));
    return find_on_stack(scope, scope->block_base, scope->stack.count, name);
}

void scope_add_global(struct scope *scope, struct arena *arena, enum realm realm,
                      struct binding binding)
{
    struct binding *kept = arena_allocate(arena, sizeof *kept);
    *kept = binding;
    kept->is_global = true;
    map_put(&scope->globals[realm], bytes_of_string(binding.name), kept);
}

void scope_add(struct scope *scope, struct arena *arena, struct binding binding)
{
    binding.is_shared = scope_is_shared(scope);
    if (scope->block_depth == 0)
        scope_add_global(scope, arena, scope->realm, binding);
    else
        APPEND(&scope->stack, binding);
    if (scope_is_shared(scope))
        scope->shared = scope->stack.count;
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
    for (enum realm realm = REALM_USER; realm <= REALM_LIBRARY; realm++) {
        for (size_t i = 0; i < scope->globals[realm].capacity; i++)
            offer(scope->globals[realm].entries[i].value, defs, suggestion);
    }
}

void scope_free(struct scope *scope)
{
    for (size_t i = 0; i < REALM_COUNT; i++)
        map_free(&scope->globals[i]);
    free(scope->stack.items);
}
