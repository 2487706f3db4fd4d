/* Checks that each statement is allowed where it stands, such as `break` in a loop or a switch.
 * It covers the whole file, even branches that are never evaluated for the chosen model. */
#include "compiler/syntax/syntax.h"

#include <string.h>

enum context {
    INSIDE_DEF = 1 << 0,
    INSIDE_MACRO = 1 << 1,
    INSIDE_PROGRAM = 1 << 2,
    INSIDE_LOOP = 1 << 3,
    INSIDE_SWITCH = 1 << 4,
    DIRECTLY_IN_SWITCH = 1 << 5,
};

static void check_list(const struct node *list, unsigned context, struct diagnostics *diagnostics);

/* Returns what is wrong with where `node` stands, or NULL. */
static const char *placement_error(const struct node *node, unsigned context)
{
    switch (node->kind) {
    case NODE_EXTERN:
        if (node->left->kind == NODE_VAR && (context & ~(unsigned)INSIDE_PROGRAM) == 0)
            return NULL;
        /* fall through */
    case NODE_TARGET:
    case NODE_INCLUDE:
    case NODE_SETTING:
    case NODE_IMAGE:
    case NODE_BLOB:
    case NODE_FONT:
    case NODE_GLYPH:
    case NODE_TRANSLATION:
    case NODE_MACRO:
    case NODE_PROGRAM:
        return context ? "this declaration belongs at the top level of a file" : NULL;
    case NODE_DEF:
        return context & ~(unsigned)INSIDE_PROGRAM
                   ? "a 'def' belongs at the top level of a file or of a program"
                   : NULL;
    case NODE_CASE:
        return context & DIRECTLY_IN_SWITCH ? NULL : "this label is not directly inside a 'switch'";
    case NODE_BREAK:
        return context & (INSIDE_LOOP | INSIDE_SWITCH) ? NULL : "'break' is outside any loop";
    case NODE_CONTINUE:
        return context & INSIDE_LOOP ? NULL : "'continue' is outside any loop";
    case NODE_RETURN:
        return context & (INSIDE_DEF | INSIDE_PROGRAM) ? NULL : "'return' is outside any 'def'";
    default:
        return NULL;
    }
}

static void check_parameters(const struct node *def, struct diagnostics *diagnostics)
{
    size_t count = 0;
    for (const struct node *parameter = def->list; parameter; parameter = parameter->next) {
        if (++count > PARAMETER_COUNT_LIMIT) {
            diagnose(diagnostics, SEVERITY_ERROR, parameter->location,
                     "a 'def' has at most %d parameters", PARAMETER_COUNT_LIMIT);
            return;
        }
        for (const struct node *other = def->list; other != parameter; other = other->next) {
            if (strcmp(other->name, parameter->name) == 0)
                diagnose(diagnostics, SEVERITY_ERROR, parameter->location,
                         "two parameters are called '%s'", parameter->name);
        }
    }
}

static void check_statement(const struct node *node, unsigned context,
                            struct diagnostics *diagnostics)
{
    const char *problem = placement_error(node, context);
    if (problem)
        diagnose(diagnostics, SEVERITY_ERROR, node->location, "%s", problem);

    context &= ~(unsigned)DIRECTLY_IN_SWITCH;
    switch (node->kind) {
    case NODE_IF:
        check_list(node->left, context, diagnostics);
        check_list(node->right, context, diagnostics);
        break;
    case NODE_DEF:
        check_parameters(node, diagnostics);
        check_list(node->body, INSIDE_DEF, diagnostics);
        break;
    case NODE_MACRO:
    case NODE_PROGRAM:
        check_list(node->body, node->kind == NODE_MACRO ? INSIDE_MACRO : INSIDE_PROGRAM,
                   diagnostics);
        break;
    case NODE_FOR_IN:
    case NODE_LOOP:
        check_list(node->body, context | INSIDE_LOOP, diagnostics);
        break;
    case NODE_SWITCH:
        check_list(node->body, context | INSIDE_SWITCH | DIRECTLY_IN_SWITCH, diagnostics);
        break;
    default:
        check_list(node->body, context, diagnostics);
    }
}

static void check_list(const struct node *list, unsigned context, struct diagnostics *diagnostics)
{
    for (; list; list = list->next)
        check_statement(list, context, diagnostics);
}

void check_structure(const struct node *statements, struct diagnostics *diagnostics)
{
    check_list(statements, 0, diagnostics);
}

bool assigns_to(const struct node *statements, const char *name)
{
    for (const struct node *node = statements; node; node = node->next) {
        const bool nests = node->kind == NODE_IF || node->kind == NODE_LOOP;
        if (node->kind == NODE_ASSIGN &&
            strcmp((node->left->kind == NODE_INDEX ? node->left->left : node->left)->name, name) ==
                0)
            return true;
        if (assigns_to(node->body, name) ||
            (nests && (assigns_to(node->left, name) || assigns_to(node->right, name))))
            return true;
    }
    return false;
}
