/* Translations. Languages are numbered: 0 is the source's own, and each `translation` takes the
 * next number. Outside a program the compiler knows the language, so tr() is a constant. In a
 * program it is a choice among all the languages, whose index is a global.
 *
 * The declarations are grouped by the file that defines them. */
#pragma once

#include "compiler/catalog/catalog.h"
#include "compiler/evaluate/program.h"

struct language {
    const char *name;
    const char *path;
    struct catalog catalog;
    struct def *plural_rule; /* NULL if the file has no Plural-Forms */
    size_t form_count;
    bool has_failed; /* its file could not be read */
};

/* translation.c; evaluator.h has the rest. */

struct value run_use_translation(struct call *call);
struct value evaluate_tr(struct evaluator *evaluator, const struct node *node);

/* message.c */

/* The parameters that every tr() has. Any other name is that of a placeholder. */
enum { TR_TEXT, TR_PLURAL, TR_COUNT, TR_CONTEXT, TR_FIXED_SLOTS };
extern const struct slot tr_slots[TR_FIXED_SLOTS];

/* Finds the message of a call of tr(), without evaluating anything. False after an error. */
bool read_message(struct evaluator *evaluator, const struct node *call, struct message *message);

/* plural.c */

/* Sets the language's rule from its catalog. */
bool read_plural_rule(struct evaluator *evaluator, struct language *language, struct error *error);
/* Returns which form a count takes. `language` is NULL for the source's, which is as in English. */
struct operand plural_form(struct call *call, const struct language *language,
                           struct operand count);

/* extract.c */

/* Adds the message of every tr() in a file, and in those that it includes, whether or not it would
 * be compiled. Returns false if it had to skip an `include` whose file's name is not a string. */
bool extract_messages(struct evaluator *evaluator, const char *path, struct template *template);
