/* Works out the values of expressions. */
#include "compiler/program/program.h"

#include <string.h>

bool enter_node(struct compiler *compiler, const struct node *node)
{
    if (++compiler->nesting > NESTING_LIMIT)
        report_fatal(compiler, node->location,
                     "calls, blocks and operators are nested more than %d deep", NESTING_LIMIT);
    else if (++compiler->steps > STEP_LIMIT)
        report_fatal(compiler, node->location,
                     "compiling takes more than %d steps; does a loop never end?", STEP_LIMIT);
    else if (compiler->arena.total > MEMORY_LIMIT)
        report_fatal(compiler, node->location, "values and commands take more than %d MB",
                     MEMORY_LIMIT >> 20);
    return !compiler->stopped;
}

struct value new_bytes(struct compiler *compiler, struct location location, enum value_kind kind,
                       struct bytes bytes)
{
    if (bytes.size > STRING_LIMIT)
        return report_error(compiler, location, "this is %zu bytes long, and the limit is %d",
                            bytes.size, STRING_LIMIT);
    return (struct value){kind, .bytes = arena_copy(&compiler->arena, bytes)};
}

struct value new_list(struct compiler *compiler, struct location location, int64_t count)
{
    if (count < 0 || count > STRING_LIMIT)
        return report_error(compiler, location, "a list has 0 to %d items, not %lld", STRING_LIMIT,
                            (long long)count);
    struct value *items = arena_allocate(&compiler->arena, (size_t)count * sizeof *items);
    for (int64_t i = 0; i < count; i++)
        items[i] = number_value(0);
    return (struct value){VALUE_LIST, .list = {items, (size_t)count}};
}

struct value own_copy(struct compiler *compiler, struct location location, struct value value)
{
    if (value.kind != VALUE_LIST)
        return value;
    const struct value copy = new_list(compiler, location, (int64_t)value.list.count);
    memcpy(copy.list.items, value.list.items, value.list.count * sizeof *value.list.items);
    value.list = copy.list;
    value.is_owned = true;
    return value;
}

static struct value read_binding(struct compiler *compiler, const struct node *node,
                                 const struct binding *binding)
{
    if (binding->is_extern && !require_program(compiler, node->location, node->name))
        return ERROR_VALUE;
    struct value value = bound_value(compiler, binding);
    const bool may_change = (value.kind == VALUE_RUNTIME && binding->is_variable) ||
                            (compiler->builder && is_uncertain(compiler, binding));
    return may_change ? snapshot_value(compiler, value) : value;
}

static struct value evaluate_name(struct compiler *compiler, const struct node *node)
{
    const struct bytes name = bytes_of_string(node->name);
    const struct binding *binding = scope_find(&compiler->scope, node->name);
    if (!binding && !map_get(&compiler->words, name)) {
        if (!require_model(compiler, node->location))
            return ERROR_VALUE;
        binding = scope_find(&compiler->scope, node->name);
    }
    if (binding && binding->value.kind == VALUE_DEF)
        return report_error(compiler, node->location, "'%s' is a def; call it, as in %s()",
                            node->name, node->name);
    if (binding)
        return read_binding(compiler, node, binding);
    if (map_get(&compiler->words, name))
        return (struct value){VALUE_WORD, .bytes = name};

    /* A byte such as FFh reads as a name, unlike 1Fh. A longer one may be a word: "each". */
    struct error error;
    if (name.size == strlen("FFh") && !check_hex_suffix(name, &error))
        return report_failure(compiler, node->location, &error);

    struct suggestion suggestion = {.typed = node->name};
    scope_suggest(&compiler->scope, false, &suggestion);
    report_error(compiler, node->location, "'%s' is not declared", node->name);
    if (suggestion.best)
        report_note(compiler, node->location, "did you mean '%s'?", suggestion.best);
    return ERROR_VALUE;
}

static struct value evaluate_list(struct compiler *compiler, const struct node *node)
{
    int64_t count = 0;
    for (const struct node *element = node->list; element; element = element->next)
        count++;
    struct value list = new_list(compiler, node->location, count);
    if (list.kind == VALUE_ERROR)
        return list;

    bool failed = false;
    struct value *item = list.list.items;
    for (const struct node *element = node->list; element; element = element->next) {
        *item = evaluate(compiler, element->left);
        list.is_varying |= item->is_varying;
        failed |= item++->kind == VALUE_ERROR;
    }
    return failed ? ERROR_VALUE : list;
}

struct value *list_element(struct compiler *compiler, const struct node *index_node,
                           struct list list, struct value index)
{
    if (index.kind == VALUE_ERROR)
        return NULL;
    if (index.number >= 0 && (size_t)index.number < list.count)
        return &list.items[index.number];
    report_error(compiler, index_node->location, "index %d is outside a list of %zu", index.number,
                 list.count);
    return NULL;
}

struct indexing {
    const struct node *node;
    struct value index;
};

static struct value index_into(struct compiler *compiler, struct value list, void *context)
{
    const struct indexing *indexing = context;
    const struct node *node = indexing->node;
    if (list.kind == VALUE_CHOICE)
        return over_choice(compiler, list, index_into, context);
    if (list.kind == VALUE_ERROR || indexing->index.kind == VALUE_ERROR)
        return ERROR_VALUE;
    if (type_of(list) != VALUE_LIST)
        return report_error(compiler, node->left->location,
                            "what is indexed must be a list, not %s",
                            value_kind_name(type_of(list)));
    if (list.kind == VALUE_ARRAY || indexing->index.is_varying) {
        compiler->builder->location = node->location;
        return check_index(compiler, node->right, list)
                   ? vary_index(compiler, list, indexing->index)
                   : ERROR_VALUE;
    }
    const struct value *element = list_element(compiler, node->right, list.list, indexing->index);
    return element ? *element : ERROR_VALUE;
}

static struct value evaluate_index(struct compiler *compiler, const struct node *node)
{
    const struct value list = evaluate(compiler, node->left);
    return index_into(
        compiler, list,
        &(struct indexing){node, evaluate_varying(compiler, node->right, "an index")});
}

static struct value member_of(struct compiler *compiler, struct value value, void *context)
{
    const struct node *node = context;
    if (value.kind == VALUE_CHOICE)
        return over_choice(compiler, value, member_of, context);
    if (value.kind == VALUE_ERROR)
        return value;

    if (value.kind == VALUE_IMAGE)
        return image_member(compiler, node, value.item);
    if (is_frames(value))
        return frames_member(compiler, node, value.list);
    if (value.kind == VALUE_FONT && strcmp(node->name, "height") == 0)
        return number_value(value.item->section.symbol.height);
    if (value.kind == VALUE_BLOB && strcmp(node->name, "size") == 0 &&
        value.item->section.symbol.size > 0)
        return number_value(value.item->section.symbol.size);

    report_error(compiler, node->location, "%s has no '%s'", value_kind_name(value.kind),
                 node->name);
    return ERROR_VALUE;
}

static struct value evaluate_logical(struct compiler *compiler, const struct node *node)
{
    struct value value = evaluate_varying(compiler, node->left, "a condition");
    if (value.is_varying)
        return vary_logical(compiler, node, value);
    if (value.kind == VALUE_NUMBER && (value.number != 0) == (node->operator_kind == OPERATOR_AND))
        value = evaluate_varying(compiler, node->right, "a condition");
    return value.kind == VALUE_ERROR
               ? value
               : scalar_value(VALUE_NUMBER,
                              compute_with(compiler, operand_of(value), OPERATOR_NOT_EQUAL, 0));
}

static struct value evaluate_binary(struct compiler *compiler, const struct node *node)
{
    if (node->operator_kind == OPERATOR_AND || node->operator_kind == OPERATOR_OR)
        return evaluate_logical(compiler, node);
    const struct value left = evaluate(compiler, node->left);
    return apply_binary(compiler, node, left, evaluate(compiler, node->right));
}

static struct value evaluate_conditional(struct compiler *compiler, const struct node *node)
{
    const struct value test = evaluate_varying(compiler, node->condition, "a condition");
    if (test.is_varying)
        return vary_conditional(compiler, node, test);
    return test.kind == VALUE_ERROR ? test
                                    : evaluate(compiler, test.number ? node->left : node->right);
}

static struct value evaluate_node(struct compiler *compiler, const struct node *node)
{
    switch (node->kind) {
    case NODE_NUMBER:
        return number_value(node->number);
    case NODE_TIME:
        return (struct value){VALUE_TIME, .number = node->number};
    case NODE_COLOR:
        return (struct value){VALUE_COLOR, .number = node->number};
    case NODE_STRING:
        return (struct value){VALUE_STRING, .bytes = node->bytes};
    case NODE_BYTES:
        return (struct value){VALUE_BYTES, .bytes = node->bytes};
    case NODE_NAME:
        return evaluate_name(compiler, node);
    case NODE_LIST:
        return evaluate_list(compiler, node);
    case NODE_UNARY:
        return apply_unary(compiler, node, evaluate(compiler, node->left));
    case NODE_BINARY:
        return evaluate_binary(compiler, node);
    case NODE_CONDITIONAL:
        return evaluate_conditional(compiler, node);
    case NODE_INDEX:
        return evaluate_index(compiler, node);
    case NODE_MEMBER:
        return member_of(compiler, evaluate(compiler, node->left), (void *)node);
    default:
        return evaluate_call(compiler, node);
    }
}

struct value evaluate(struct compiler *compiler, const struct node *node)
{
    const struct value value =
        enter_node(compiler, node) ? evaluate_node(compiler, node) : ERROR_VALUE;
    compiler->nesting--;
    return value;
}

static struct value expect(struct compiler *compiler, const struct node *node, struct value value,
                           enum value_kind kind, const char *what)
{
    if (type_of(value) == kind || value.kind == VALUE_ERROR)
        return value;
    return report_error(compiler, node->location, "%s must be %s, not %s", what,
                        value_kind_name(kind), value_kind_name(type_of(value)));
}

struct value evaluate_as(struct compiler *compiler, const struct node *node, enum value_kind kind,
                         const char *what)
{
    const struct value value = expect(compiler, node, evaluate(compiler, node), kind, what);
    if (value.kind != kind && value.kind != VALUE_ERROR)
        return report_error(compiler, node->location, "%s must be known when compiling", what);
    return value;
}

struct value evaluate_varying(struct compiler *compiler, const struct node *node, const char *what)
{
    return expect(compiler, node, evaluate(compiler, node), VALUE_NUMBER, what);
}
