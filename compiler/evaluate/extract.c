/* Finds the messages for --pot. It reads the syntax tree and evaluates nothing, so it needs neither
 * a model nor the .po files, and it sees the branches and defs that a compilation would skip. */
#include "compiler/evaluate/translation.h"

#include <stdlib.h>
#include <string.h>

struct extraction {
    struct evaluator *evaluator;
    struct template *template;
    ARRAY(const char *) paths; /* the files to read; an `include` adds one */
    bool is_complete;
};

/* Returns the text of a line that has only a // comment, or nothing. */
static struct bytes comment_on(const struct source *source, size_t index)
{
    const struct bytes line = source_line(source, index);
    const struct bytes rest = bytes_from(line, strspn((const char *)line.data, " \t"));
    if (!bytes_start_with(rest, bytes_of_string("//")))
        return (struct bytes){0};
    return bytes_from(rest, strspn((const char *)rest.data, "/ \t"));
}

/* Joins the comments just above a line, from the one that starts with "TRANSLATORS:" on. */
static void put_comment(struct buffer *out, struct location location)
{
    const size_t line = source_line_index(location.source, location.offset);
    size_t first = line;
    while (first > 0 && comment_on(location.source, first - 1).size > 0)
        first--;
    for (; first < line; first++) {
        const struct bytes comment = comment_on(location.source, first);
        if (out->size > 0)
            buffer_put(out, ' ');
        if (out->size > 0 || bytes_start_with(comment, bytes_of_string("TRANSLATORS:")))
            buffer_append(out, comment);
    }
}

static void extract_call(struct extraction *self, const struct node *call)
{
    struct message message;
    if (!read_message(self->evaluator, call, &message))
        return;
    struct buffer comment = {0};
    struct error error;
    put_comment(&comment, call->location);
    if (!template_add(self->template, message, call->location.source->name,
                      location_line(call->location), buffer_bytes(&comment), &error))
        report_failure(self->evaluator->reporter, call->location, &error);
    buffer_free(&comment);
}

static void follow_include(struct extraction *self, const struct node *node)
{
    if (node->left->kind != NODE_STRING) {
        self->is_complete = false;
        report_warning(self->evaluator->reporter, WARNING_UNTRANSLATED, node->left->location,
                       "this name is computed, so --pot reads only the file that this build takes");
        report_note(self->evaluator->reporter, node->left->location,
                    "name the others on the command line");
        return;
    }
    const char *path = declared_file(self->evaluator, node);
    if (path)
        APPEND(&self->paths, path);
}

/* Visits the nodes in the order of the source. A chain such as a + b + c is as deep as it is long,
 * so this keeps a stack of its own. */
static void extract_tree(struct extraction *self, const struct node *statements)
{
    ARRAY(const struct node *) stack = {0};
    if (statements)
        APPEND(&stack, statements);
    while (stack.count > 0 && !self->evaluator->reporter->stopped) {
        const struct node *node = stack.items[--stack.count];
        if (node->kind == NODE_CALL && strcmp(node->name, "tr") == 0)
            extract_call(self, node);
        if (node->kind == NODE_INCLUDE)
            follow_include(self, node);
        const struct node *const last_first[] = {node->next,  node->body, node->list,
                                                 node->right, node->left, node->condition};
        for (size_t i = 0; i < COUNT_OF(last_first); i++) {
            if (last_first[i])
                APPEND(&stack, last_first[i]);
        }
    }
    free(stack.items);
}

bool extract_messages(struct evaluator *evaluator, const char *path, struct template *template)
{
    struct extraction extraction = {evaluator, template, .is_complete = true};
    APPEND(&extraction.paths, path);
    for (size_t i = 0; i < extraction.paths.count; i++)
        extract_tree(&extraction, parse_file(evaluator, extraction.paths.items[i], NOWHERE));
    free(extraction.paths.items);
    return extraction.is_complete;
}
