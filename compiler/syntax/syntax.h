/* The syntax tree. The grammar only builds it; all meaning comes in later passes. */
#pragma once

#include "compiler/base/operator.h"
#include "lib/support/arena.h"
#include "lib/support/diagnostic.h"

/* The comments name the fields that each kind uses. */
enum node_kind {
    /* Expressions */
    NODE_NUMBER,      /* number */
    NODE_TIME,        /* number, in milliseconds */
    NODE_COLOR,       /* number, as 0xRRGGBB */
    NODE_STRING,      /* bytes, in UTF-8; name is NULL, or a warning about an escape */
    NODE_BYTES,       /* bytes */
    NODE_NAME,        /* name */
    NODE_LIST,        /* [list] */
    NODE_UNARY,       /* operator left */
    NODE_BINARY,      /* left operator right */
    NODE_CONDITIONAL, /* condition ? left : right */
    NODE_INDEX,       /* left[right] */
    NODE_MEMBER,      /* left.name */
    NODE_CALL,        /* name(list) */
    NODE_ARGUMENT,    /* name: left, where the name may be missing. Also a parameter, name = left */

    /* Declarations; `list` holds their options */
    NODE_TARGET,      /* target left (list) */
    NODE_INCLUDE,     /* include left */
    NODE_IMAGE,       /* image name = left (list) */
    NODE_BLOB,        /* blob name = left (list) */
    NODE_FONT,        /* font name = left (list) */
    NODE_GLYPH,       /* glyph name = left (list) */
    NODE_TRANSLATION, /* translation name = left */
    NODE_SETTING,     /* setting name = left */
    NODE_MACRO,       /* macro name (list) { body } */
    NODE_PROGRAM,     /* program name (list) { body }, or program name = left (list) */
    NODE_EXTERN,      /* extern left, a declaration with no value */
    NODE_CONST,       /* const name = left */
    NODE_VAR,         /* var name[right] = left (list), where any may be missing */
    NODE_DEF,         /* def name(list) { body } */

    /* Statements */
    NODE_ASSIGN,   /* left operator= right */
    NODE_BLOCK,    /* { body } */
    NODE_IF,       /* if (condition) left else right */
    NODE_FOR_IN,   /* for name in left..right { body }, or over the list `left` */
    NODE_LOOP,     /* for (left; condition; right) body, where any of the three may be missing */
    NODE_SWITCH,   /* switch (condition) { body } */
    NODE_CASE,     /* case left:, or default: */
    NODE_BREAK,    /* break */
    NODE_CONTINUE, /* continue */
    NODE_RETURN,   /* return left, which may be missing */
};

enum { PARAMETER_COUNT_LIMIT = 24 };

struct node {
    enum node_kind kind;
    enum operator_kind operator_kind;
    struct location
        location;      /* of the name, where it declares or calls one; or else of all of it */
    struct node *next; /* in a `list` or a `body` */

    const char *name;
    int32_t number;
    struct bytes bytes;
    struct node *condition, *left, *right;
    struct node *list, *body;
};

/* The most bytes that the trees in one arena may take: about a million and a half nodes. */
enum { TREE_SIZE_LIMIT = 176 << 20 };

/* Returns the statements of `source`, in `arena`. Syntax errors go to `diagnostics`. */
struct node *parse_source(const struct source *source, struct arena *arena,
                          struct diagnostics *diagnostics);

/* Reports statements that stand where they cannot, such as `break` outside a loop. */
void check_structure(const struct node *statements, struct diagnostics *diagnostics);

/* True if any of the statements assigns to this name, or to an element of it. */
bool assigns_to(const struct node *statements, const char *name);
