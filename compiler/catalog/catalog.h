/* gettext's files: a catalog (.po) has one language's translations, and a template (.pot) lists the
 * messages for a translator to start from. All strings here are UTF-8. */
#pragma once

#include "lib/support/arena.h"
#include "lib/support/error.h"
#include "lib/support/map.h"

/* A text of the source, which is to be translated. */
struct message {
    const char *context; /* tells equal texts apart; or NULL */
    const char *text;
    const char *plural; /* or NULL */
};

/* Returns what identifies the message in a file, in the arena. */
struct bytes message_key(struct message message, struct arena *arena);

/* catalog.c */

enum { FORM_LIMIT = 8 }; /* Arabic has the most plural forms, six */

struct entry {
    int line;
    bool is_fuzzy;
    bool has_plural;
    const char *forms[FORM_LIMIT]; /* empty where the translator has given none */
    size_t form_count;
};

/* Starts zeroed. Its owner calls catalog_free, even after a failure. */
struct catalog {
    struct map entries;       /* by message_key */
    const char *plural_forms; /* the value of that field of the header, or NULL */
    int plural_forms_line;
    struct arena arena;
};

/* Reads a file in the character set that it declares. An error names the file and the line. */
bool catalog_read(struct catalog *catalog, const char *path, struct error *error);
void catalog_free(struct catalog *catalog);

/* po.c */

/* An entry as libgettextpo has parsed it, still in the file's character set. */
struct po_entry {
    struct message message;
    struct entry entry;
};

struct po_entries {
    struct po_entry *items;
    size_t count;
    size_t capacity;
};

/* Appends all but the obsolete entries, with their strings in the arena and no line numbers. The
 * caller frees the items. `path` is for messages. */
bool po_parse(struct bytes text, const char *path, struct arena *arena, struct po_entries *entries,
              struct error *error);

/* placeholder.c */

/* A stretch of a message: plain text, or the name in a placeholder such as {count}. */
struct piece {
    struct bytes text;
    bool is_placeholder;
};

/* Takes a piece off the front of `*rest`, or returns false at its end. A doubled brace stands for
 * one, and a brace that is not part of a placeholder stands for itself. */
bool next_piece(const char **rest, struct piece *piece);
/* True if `text`, which may be NULL, has this placeholder; or any, if `name` is empty. */
bool has_placeholder(const char *text, struct bytes name);

/* template.c */

/* Starts zeroed. Its owner calls template_free. */
struct template
{
    ARRAY(struct template_entry *) entries; /* in the order that they were first met */
    struct map by_key;
    struct arena arena;
};

/* Notes a use of a message, whose strings it copies. `comment` is for the translator, and may be
 * empty. Fails if an earlier use has another plural. */
bool template_add(struct template *template, struct message message, const char *path, int line,
                  struct bytes comment, struct error *error);
void template_write(const struct template *template, struct buffer *out);
void template_free(struct template *template);
