/* Works out the values of expressions. */
#include "compiler/evaluate/program.h"

#include <string.h>

struct value new_bytes(struct evaluator *evaluator, struct location location, enum value_kind kind,
                       struct bytes bytes)
{
    if (bytes.size > STRING_LIMIT)
        return reject(evaluator, location, "this is %zu bytes long, and the limit is %d",
                      bytes.size, STRING_LIMIT);
    return (struct value){kind, .bytes = arena_copy(evaluator->arena, bytes)};
}

struct value new_list(struct evaluator *evaluator, struct location location, int64_t count)
{
    if (count < 0 || count > STRING_LIMIT)
        return reject(evaluator, location, "a list has 0 to %d items, not %lld", STRING_LIMIT,
                      (long long)count);
    struct value *items = arena_allocate(evaluator->arena, (size_t)count * sizeof *items);
    for (int64_t i = 0; i < count; i++)
        items[i] = number_value(0);
    return (struct value){VALUE_LIST, .list = {items, (size_t)count}};
}

struct value join_lists(struct evaluator *evaluator, struct location location, struct list first,
                        struct list second)
{
    struct value both = new_list(evaluator, location, (int64_t)(first.count + second.count));
    if (both.kind == VALUE_ERROR)
        return both;
    for (size_t i = 0; i < first.count; i++)
        both.list.items[i] = first.items[i];
    for (size_t i = 0; i < second.count; i++)
        both.list.items[first.count + i] = second.items[i];
    FOR_EACH (const struct value, item, &both.list)
        both.is_varying |= item->is_varying;
    return both;
}

struct value own_copy(struct evaluator *evaluator, struct location location, struct value value)
{
    if (value.kind == VALUE_LIST) {
        value.list = join_lists(evaluator, location, value.list, (struct list){0}).list;
        value.is_owned = true;
    }
    return value;
}

static struct value read_binding(struct evaluator *evaluator, const struct node *node,
                                 const struct binding *binding)
{
    if (binding->is_extern && !require_program(evaluator, node->location, node->name))
        return ERROR_VALUE;
    if (binding->translated)
        return translate_constant(evaluator, binding);
    struct value value = bound_value(evaluator, binding);
    const bool may_change = (value.kind == VALUE_RUNTIME && binding->is_variable) ||
                            (evaluator->program && is_uncertain(evaluator, binding));
    return may_change ? snapshot_value(evaluator, value) : value;
}

static struct value evaluate_name(struct evaluator *evaluator, const struct node *node)
{
    const struct bytes name = bytes_of_string(node->name);
    const struct binding *binding = scope_find(&evaluator->scope, node->name);
    if (!binding && !map_get(&evaluator->vocabulary.words, name)) {
        if (!require_model(evaluator, node->location))
            return ERROR_VALUE;
        binding = scope_find(&evaluator->scope, node->name);
    }
    if (binding && binding->value.kind == VALUE_DEF)
        return reject(evaluator, node->location, "'%s' is a def; call it, as in %s()", node->name,
                      node->name);
    if (binding)
        return read_binding(evaluator, node, binding);
    if (map_get(&evaluator->vocabulary.words, name))
        return (struct value){VALUE_WORD, .bytes = name};

    /* FFh, a byte as the specifications write it, is lexed as a name and gets a hint. A longer name
     * that ends in h, such as "each", is more likely a word. */
    struct error error;
    if (name.size == strlen("FFh") && !check_hex_suffix(name, &error))
        return reject_failure(evaluator, node->location, &error);

    struct suggestion suggestion = {.typed = node->name};
    scope_suggest(&evaluator->scope, false, &suggestion);
    report_error(evaluator->reporter, node->location, "'%s' is not declared", node->name);
    if (suggestion.best)
        report_note(evaluator->reporter, node->location, "did you mean '%s'?", suggestion.best);
    return ERROR_VALUE;
}

static struct value evaluate_list(struct evaluator *evaluator, const struct node *node)
{
    int64_t count = 0;
    for (const struct node *element = node->list; element; element = element->next)
        count++;
    struct value list = new_list(evaluator, node->location, count);
    if (list.kind == VALUE_ERROR)
        return list;

    bool failed = false;
    struct value *item = list.list.items;
    for (const struct node *element = node->list; element; element = element->next) {
        *item = evaluate(evaluator, element->left);
        list.is_varying |= item->is_varying;
        failed |= item++->kind == VALUE_ERROR;
    }
    return failed ? ERROR_VALUE : list;
}

struct value *list_element(struct evaluator *evaluator, const struct node *index_node,
                           struct list list, struct value index)
{
    if (index.kind == VALUE_ERROR)
        return NULL;
    if (index.number >= 0 && (size_t)index.number < list.count)
        return &list.items[index.number];
    report_error(evaluator->reporter, index_node->location, "index %d is outside a list of %zu",
                 index.number, list.count);
    return NULL;
}

struct indexing {
    const struct node *node;
    struct value index;
};

static struct value index_into(struct evaluator *evaluator, struct value list, void *context)
{
    const struct indexing *indexing = context;
    const struct node *node = indexing->node;
    if (list.kind == VALUE_CHOICE) {
        evaluator->builder->location = node->location;
        const struct value flat = index_string_rows(evaluator, list, indexing->index);
        return flat.kind != VALUE_NOTHING ? flat
                                          : branch_on_choice(evaluator, list, index_into, context);
    }
    if (list.kind == VALUE_ERROR || indexing->index.kind == VALUE_ERROR)
        return ERROR_VALUE;
    if (type_of(list) != VALUE_LIST)
        return reject(evaluator, node->left->location, "what is indexed must be a list, not %s",
                      value_kind_name(type_of(list)));
    if (list.kind == VALUE_ARRAY || indexing->index.is_varying) {
        evaluator->builder->location = node->location;
        return check_index(evaluator, node->right, list)
                   ? compile_index(evaluator, list, indexing->index)
                   : ERROR_VALUE;
    }
    const struct value *element = list_element(evaluator, node->right, list.list, indexing->index);
    return element ? *element : ERROR_VALUE;
}

static struct value evaluate_index(struct evaluator *evaluator, const struct node *node)
{
    const struct value list = evaluate(evaluator, node->left);
    return index_into(
        evaluator, list,
        &(struct indexing){node, evaluate_varying(evaluator, node->right, "an index")});
}

static struct value member_of(struct evaluator *evaluator, struct value value, void *context)
{
    const struct node *node = context;
    if (value.kind == VALUE_CHOICE)
        return branch_on_choice(evaluator, value, member_of, context);
    if (value.kind == VALUE_ERROR)
        return value;

    if (value.kind == VALUE_IMAGE)
        return image_member(evaluator, node, value.item);
    if (is_frames(value))
        return frames_member(evaluator, node, value.list);
    if (value.kind == VALUE_FONT && strcmp(node->name, "height") == 0)
        return number_value(value.font->item->section.symbol.height);
    if (value.kind == VALUE_BLOB && strcmp(node->name, "size") == 0 &&
        value.item->section.symbol.size > 0)
        return number_value(value.item->section.symbol.size);

    return reject(evaluator, node->location, "%s has no '%s'", value_kind_name(value.kind),
                  node->name);
}

static struct value evaluate_logical(struct evaluator *evaluator, const struct node *node)
{
    struct value value = evaluate_varying(evaluator, node->left, "a condition");
    if (value.is_varying)
        return compile_logical(evaluator, node, value);
    if (value.kind == VALUE_NUMBER && (value.number != 0) == (node->operator_kind == OPERATOR_AND))
        value = evaluate_varying(evaluator, node->right, "a condition");
    return truth_of(evaluator, value);
}

static struct value evaluate_binary(struct evaluator *evaluator, const struct node *node)
{
    if (node->operator_kind == OPERATOR_AND || node->operator_kind == OPERATOR_OR)
        return evaluate_logical(evaluator, node);
    const struct value left = evaluate(evaluator, node->left);
    return apply_binary(evaluator, node, left, evaluate(evaluator, node->right));
}

static struct value evaluate_conditional(struct evaluator *evaluator, const struct node *node)
{
    const struct value test = evaluate_varying(evaluator, node->condition, "a condition");
    if (test.is_varying)
        return compile_conditional(evaluator, node, test);
    return test.kind == VALUE_ERROR ? test
                                    : evaluate(evaluator, test.number ? node->left : node->right);
}

static struct value evaluate_node(struct evaluator *evaluator, const struct node *node)
{
    switch (node->kind) {
    case NODE_NUMBER:
        return number_value(node->number);
    case NODE_TIME:
        return (struct value){VALUE_TIME, .number = node->number};
    case NODE_COLOR:
        return (struct value){VALUE_COLOR, .number = node->number};
    case NODE_STRING:
        if (node->name)
            report_warning(evaluator->reporter, WARNING_ESCAPE, node->location, "%s", node->name);
        return (struct value){VALUE_STRING, .bytes = node->bytes};
    case NODE_BYTES:
        return (struct value){VALUE_BYTES, .bytes = node->bytes};
    case NODE_NAME:
        return evaluate_name(evaluator, node);
    case NODE_LIST:
        return evaluate_list(evaluator, node);
    case NODE_UNARY:
        return apply_unary(evaluator, node, evaluate(evaluator, node->left));
    case NODE_BINARY:
        return evaluate_binary(evaluator, node);
    case NODE_CONDITIONAL:
        return evaluate_conditional(evaluator, node);
    case NODE_INDEX:
        return evaluate_index(evaluator, node);
    case NODE_MEMBER:
        return member_of(evaluator, evaluate(evaluator, node->left), (void *)node);
    default:
        return evaluate_call(evaluator, node);
    }
}

struct value evaluate(struct evaluator *evaluator, const struct node *node)
{
    const struct value value = begin_step(evaluator->budget, node->location)
                                   ? evaluate_node(evaluator, node)
                                   : ERROR_VALUE;
    end_step(evaluator->budget);
    return value;
}

static struct value expect(struct evaluator *evaluator, const struct node *node, struct value value,
                           enum value_kind kind, const char *what)
{
    if (type_of(value) == kind || value.kind == VALUE_ERROR)
        return value;
    return reject(evaluator, node->location, "%s must be %s, not %s", what, value_kind_name(kind),
                  value_kind_name(type_of(value)));
}

struct value evaluate_as(struct evaluator *evaluator, const struct node *node, enum value_kind kind,
                         const char *what)
{
    const struct value value = expect(evaluator, node, evaluate(evaluator, node), kind, what);
    if (value.kind != kind && value.kind != VALUE_ERROR)
        return reject(evaluator, node->location, "%s must be known when compiling", what);
    return value;
}

struct value evaluate_varying(struct evaluator *evaluator, const struct node *node,
                              const char *what)
{
    return expect(evaluator, node, evaluate(evaluator, node), VALUE_NUMBER, what);
}
