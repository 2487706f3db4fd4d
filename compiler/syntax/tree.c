/* Builds the syntax tree, or says why it cannot be built. */
#include "compiler/syntax/parse.h"

#include <string.h>

struct node *new_node(struct parser *parser, struct location location, struct node fields)
{
    struct node *node = arena_allocate(parser->arena, sizeof *node);
    *node = fields;
    node->location = location;
    return node;
}

struct node_list list_add(struct node_list list, struct node *node)
{
    if (!node)
        return list;
    if (list.last)
        list.last->next = node;
    return (struct node_list){list.first ? list.first : node, node};
}

struct location location_span(struct location first, struct location last)
{
    first.size = last.offset + last.size - first.offset;
    return first;
}

/* In `image logo = FILE (store: from)` the grammar sees a call of FILE. A last operand that is a
 * call with only named arguments is really a name and the options. */
static struct node *detach_options(struct node *value)
{
    while (value->kind == NODE_BINARY || value->kind == NODE_CONDITIONAL)
        value = value->right;
    if (value->kind != NODE_CALL || !value->list || !value->list->name)
        return NULL;

    struct node *options = value->list;
    value->kind = NODE_NAME;
    value->list = NULL;
    return options;
}

struct node *new_declaration(struct parser *parser, enum node_kind kind, struct location location,
                             const char *name, struct node *value, struct node *options)
{
    options = options ? options : detach_options(value);
    return new_node(parser, location,
                    (struct node){kind, .name = name, .left = value, .list = options});
}

void report_syntax_error(struct parser *parser, const char *expected, bool at_end)
{
    enum { LONGEST_QUOTED_TOKEN = 40 };
    const bool in_block = at_end && strcmp(expected, "a statement") == 0;
    struct location after_previous = parser->previous;
    after_previous.offset += after_previous.size;
    after_previous.size = 0;

    if (parser->has_given_up)
        return;
    if (at_end) {
        diagnose(parser->diagnostics, SEVERITY_ERROR, after_previous,
                 "expected %s before the end of the file", in_block ? "'}'" : expected);
        return;
    }
    /* A missing ';' belongs on the line that lacks it, not on the next. */
    const struct location at = strcmp(expected, "';'") == 0 ? after_previous : parser->latest;
    if (parser->latest.size > LONGEST_QUOTED_TOKEN)
        diagnose(parser->diagnostics, SEVERITY_ERROR, at, "expected %s", expected);
    else
        diagnose(parser->diagnostics, SEVERITY_ERROR, at, "expected %s before '%s'", expected,
                 read_name(parser));
}

const char *operator_spelling(enum operator_kind kind)
{
    static const char *const spellings[] = {
        [OPERATOR_NONE] = "=",
        [OPERATOR_NEGATE] = "-",
        [OPERATOR_NOT] = "!",
        [OPERATOR_COMPLEMENT] = "~",
        [OPERATOR_MULTIPLY] = "*",
        [OPERATOR_DIVIDE] = "/",
        [OPERATOR_REMAINDER] = "%",
        [OPERATOR_ADD] = "+",
        [OPERATOR_SUBTRACT] = "-",
        [OPERATOR_SHIFT_LEFT] = "<<",
        [OPERATOR_SHIFT_RIGHT] = ">>",
        [OPERATOR_LESS] = "<",
        [OPERATOR_LESS_EQUAL] = "<=",
        [OPERATOR_GREATER] = ">",
        [OPERATOR_GREATER_EQUAL] = ">=",
        [OPERATOR_EQUAL] = "==",
        [OPERATOR_NOT_EQUAL] = "!=",
        [OPERATOR_BIT_AND] = "&",
        [OPERATOR_BIT_XOR] = "^",
        [OPERATOR_BIT_OR] = "|",
        [OPERATOR_AND] = "&&",
        [OPERATOR_OR] = "||",
    };
    return spellings[kind];
}
