/* Reads the texts of a tr() from the syntax tree. They must be written out in the call, because
 * --pot has to find them in code that is never evaluated. */
#include "compiler/evaluate/translation.h"

#include <string.h>

const struct slot tr_slots[TR_FIXED_SLOTS] = {
    [TR_TEXT] = {"text", REQUIRED},
    [TR_PLURAL] = {"plural", OPTIONAL},
    [TR_COUNT] = {"count", OPTIONAL},
    [TR_CONTEXT] = {"context", BY_NAME},
};

/* Matches arguments as bind_arguments does, which reports those that do not match. */
static void match_arguments(const struct node *call, const struct node *given[TR_FIXED_SLOTS])
{
    for (const struct node *argument = call->list; argument; argument = argument->next) {
        for (size_t i = 0; i < TR_FIXED_SLOTS; i++) {
            if (argument->name ? strcmp(argument->name, tr_slots[i].name) == 0
                               : !given[i] && tr_slots[i].kind != BY_NAME) {
                given[i] = argument->left;
                break;
            }
        }
    }
}

/* Appends a string, or strings that are joined with '+'. False for anything else. */
static bool put_literal(struct buffer *out, const struct node *node, int depth)
{
    if (node->kind == NODE_STRING)
        buffer_append(out, node->bytes);
    return node->kind == NODE_STRING ||
           (node->kind == NODE_BINARY && node->operator_kind == OPERATOR_ADD &&
            depth < NESTING_LIMIT && put_literal(out, node->left, depth + 1) &&
            put_literal(out, node->right, depth + 1));
}

/* Leaves `*text` as it is if the argument was not given. */
static bool read_text(struct evaluator *evaluator, const struct node *node, const char **text)
{
    if (!node)
        return true;
    struct buffer literal = {0};
    const char *problem = NULL;
    if (!put_literal(&literal, node, 0))
        problem = "'tr' needs a string in quotes here, so that --pot can find it";
    else if (literal.size == 0)
        problem = "an empty string cannot be translated";
    else if (strcspn(buffer_string(&literal), "\4") < literal.size)
        problem = "a .po file cannot hold the characters U+0000 and U+0004";
    else
        *text = arena_string(evaluator->arena, buffer_string(&literal));
    buffer_free(&literal);

    if (problem)
        report_error(evaluator->reporter, node->location, "%s", problem);
    if (problem && node->kind != NODE_STRING)
        report_note(evaluator->reporter, node->location,
                    "write [tr(\"Tea\"), tr(\"Coffee\")][i] to choose a text, and "
                    "tr(\"Hello, {name}\", name: s) to put a value in one");
    return !problem;
}

bool read_message(struct evaluator *evaluator, const struct node *call, struct message *message)
{
    const struct node *given[TR_FIXED_SLOTS] = {0};
    match_arguments(call, given);
    *message = (struct message){0};
    if (!given[TR_TEXT]) {
        report_error(evaluator->reporter, call->location, "'tr' needs 'text'");
        return false;
    }
    if (!read_text(evaluator, given[TR_TEXT], &message->text) ||
        !read_text(evaluator, given[TR_PLURAL], &message->plural) ||
        !read_text(evaluator, given[TR_CONTEXT], &message->context))
        return false;
    if (given[TR_PLURAL] && !given[TR_COUNT]) {
        report_error(evaluator->reporter, given[TR_PLURAL]->location,
                     "a second text is the plural, so 'tr' needs a 'count' too");
        report_note(evaluator->reporter, given[TR_PLURAL]->location,
                    "a context is given by name, as in tr(\"Open\", context: \"door\")");
        return false;
    }
    return true;
}
