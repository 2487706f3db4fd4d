/* Builds the syntax tree, and words syntax errors. */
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

/* In `image logo = FILE (store: from)` the grammar sees a call of FILE. So if the value ends in a
 * call whose first argument is named, this turns the call into a name and returns its arguments. */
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
    if (kind != NODE_TARGET && kind != NODE_GLYPH)
        as_file_name(parser, value);
    return new_node(parser, location,
                    (struct node){kind, .name = name, .left = value, .list = options});
}

/* If the last two tokens look like C, such as `int n`, returns what to write instead; or NULL. */
static const char *hint_for_c_syntax(const struct parser *parser)
{
    static const char *const words[][2] = {
        {"int char bool long short unsigned float double static int8_t uint8_t int16_t uint16_t "
         "int32_t uint32_t",
         "there are no types: write 'var n = 0;', 'const N = 1;' or 'def name(a, b) { … }'"},
        {"void", "a function is 'def name(a, b) { … }'"},
        {"enum", "there is no 'enum': write 'const NAME = 1;' for each"},
        {"do", "there is no 'do': write 'loop { … if (done) break; }'"},
    };
    const struct bytes previous = token_at(parser, parser->previous);
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        for (const char *word = words[i][0]; *word; word += strspn(word, " ")) {
            const size_t size = strcspn(word, " ");
            if (bytes_equal(previous, (struct bytes){(const uint8_t *)word, size}))
                return words[i][1];
            word += size;
        }
    }
    const bool opens_list = bytes_equal(previous, bytes_of_string("=")) &&
                            bytes_equal(token_at(parser, parser->latest), bytes_of_string("{"));
    return opens_list ? "a list is in square brackets, as in [1, 2, 3]" : NULL;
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
                 token_text(parser));
    const char *advice = hint_for_c_syntax(parser);
    if (advice)
        diagnose(parser->diagnostics, SEVERITY_NOTE, at, "%s", advice);
}
