/* Helpers for the lexer and the grammar, so that their own actions stay one line long. */
#pragma once

#include "compiler/syntax/syntax.h"

struct parser {
    const struct source *source;
    struct arena *arena;
    struct diagnostics *diagnostics;
    uint32_t offset;                  /* how far the lexer has read */
    struct location latest, previous; /* the last two tokens */
    struct node *statements;
    bool has_given_up; /* at a limit; the lexer then returns the end of the file */
};

struct node_list {
    struct node *first, *last;
};

/* tree.c: for the grammar. */

NEVER_NULL struct node *new_node(struct parser *parser, struct location location,
                                 struct node fields);
/* A NULL `node`, left by a syntax error, is skipped. */
struct node_list list_add(struct node_list list, struct node *node);
struct location location_span(struct location first, struct location last);
/* Builds `KIND name = value (options)`. */
struct node *new_declaration(struct parser *parser, enum node_kind kind, struct location location,
                             const char *name, struct node *value, struct node *options);

/* Reports that `expected`, such as "';'", should have come instead of the latest token. */
void report_syntax_error(struct parser *parser, const char *expected, bool at_end);

/* literal.c: for the lexer. Each takes the latest token, and returns a node even after an error. */

struct node *read_number(struct parser *parser);
struct node *read_color(struct parser *parser);
struct node *read_bytes(struct parser *parser);
/* Returns a copy of the latest token, in the arena. */
const char *token_text(struct parser *parser);
struct bytes token_at(const struct parser *parser, struct location location);
/* Reports a character that starts no token. */
void report_stray_character(struct parser *parser);
size_t count_hex_digits(const char *text);
/* Returns the value of the first `count` hexadecimal digits of `text`, at most 8. */
uint32_t hex_value(const char *text, size_t count);

/* string.c: likewise. */

struct node *read_string(struct parser *parser);
struct node *read_character(struct parser *parser);
/* Reads the strings of an expression again as parts of a file's name, where a backslash may
 * separate folders. Returns the expression. */
struct node *as_file_name(struct parser *parser, struct node *expression);
