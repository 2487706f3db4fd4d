/* Checks that each statement stands where it may. This looks at all of a file, also at the parts
 * that the chosen model will never evaluate. */
#include "compiler/syntax/syntax.h"

#include <string.h>

enum surroundings {
    INSIDE_DEF = 1 << 0,
    INSIDE_MACRO = 1 << 1,
    INSIDE_PROGRAM = 1 << 2,
    INSIDE_LOOP = 1 << 3,
    INSIDE_SWITCH = 1 << 4,
    RIGHT_IN_SWITCH = 1 << 5,
};

static void check_list(const struct node *list, unsigned around, struct diagnostics *diagnostics);

/* Returns what is wrong with where `node` stands, or NULL. */
static const char *misplacement(const struct node *node, unsigned around)
{
    switch (node->kind) {
    case NODE_EXTERN:
        if (node->left->kind == NODE_VAR && (around & ~(unsigned)INSIDE_PROGRAM) == 0)
            return NULL;
        /* fall through */
    case NODE_TARGET:
    case NODE_INCLUDE:
    case NODE_SETTING:
    case NODE_IMAGE:
    case NODE_BLOB:
    case NODE_FONT:
    case NODE_GLYPH:
    case NODE_MACRO:
    case NODE_PROGRAM:
        return around ? "this declaration belongs at the top level of a file" : NULL;
    case NODE_DEF:
        return around & ~(unsigned)INSIDE_PROGRAM
                   ? "a 'def' belongs at the top level of a file or of a program"
                   : NULL;
    case NODE_CASE:
        return around & RIGHT_IN_SWITCH ? NULL : "this label is not directly inside a 'switch'";
    case NODE_BREAK:
        return around & (INSIDE_LOOP | INSIDE_SWITCH) ? NULL : "'break' is outside any loop";
    case NODE_CONTINUE:
        return around & INSIDE_LOOP ? NULL : "'continue' is outside any loop";
    case NODE_RETURN:
        return around & (INSIDE_DEF | INSIDE_PROGRAM) ? NULL : "'return' is outside any 'def'";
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

static void check_statement(const struct node *node, unsigned around,
                            struct diagnostics *diagnostics)
{
    const char *problem = misplacement(node, around);
    if (problem)
        diagnose(diagnostics, SEVERITY_ERROR, node->location, "%s", problem);

    around &= ~(unsigned)RIGHT_IN_SWITCH;
    switch (node->kind) {
    case NODE_IF:
        check_list(node->left, around, diagnostics);
        check_list(node->right, around, diagnostics);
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
        check_list(node->body, around | INSIDE_LOOP, diagnostics);
        break;
    case NODE_SWITCH:
        check_list(node->body, around | INSIDE_SWITCH | RIGHT_IN_SWITCH, diagnostics);
        break;
    default:
        check_list(node->body, around, diagnostics);
    }
}

static void check_list(const struct node *list, unsigned around, struct diagnostics *diagnostics)
{
    for (; list; list = list->next)
        check_statement(list, around, diagnostics);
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
