/* The walk over the syntax tree. Each group is named for the file that has it. */
#pragma once

#include "compiler/compiler.h"

struct call;

/* expression.c */

struct value evaluate(struct compiler *compiler, const struct node *node);
/* Returns a VALUE_ERROR for any other kind. `what` is how a message calls the expression. */
struct value evaluate_as(struct compiler *compiler, const struct node *node, enum value_kind kind,
                         const char *what);
/* Counts one step, and one level of nesting that the caller undoes. False past a limit. */
bool enter_node(struct compiler *compiler, const struct node *node);
/* Returns the place of an element, or NULL after an error. */
struct value *list_element(struct compiler *compiler, const struct node *index_node,
                           struct list list, struct value index);

/* These copy into the arena, within the limits. */
struct value new_bytes(struct compiler *compiler, struct location location, enum value_kind kind,
                       struct bytes bytes);
struct value new_list(struct compiler *compiler, struct location location, int64_t count);

/* operator.c. `node` has the operator; `&&` and `||` are not among these. */

struct value apply_unary(struct compiler *compiler, const struct node *node, struct value operand);
struct value apply_binary(struct compiler *compiler, const struct node *node, struct value left,
                          struct value right);

/* statement.c */

/* How a statement ended. */
enum flow { FLOW_ON, FLOW_BREAK, FLOW_CONTINUE, FLOW_RETURN };

enum flow execute_list(struct compiler *compiler, const struct node *statements);
/* The same, where a `def` may be called from above the place that it stands. */
enum flow execute_with_defs(struct compiler *compiler, const struct node *statements);

/* declaration.c */

void execute_declaration(struct compiler *compiler, const struct node *node);
/* Gives the name of `node` a meaning in the innermost block. */
void declare(struct compiler *compiler, const struct node *node, struct value value);
void declare_override(struct compiler *compiler, const struct node *node, struct value value);

/* target.c */

void declare_target(struct compiler *compiler, const struct node *node);
/* Sets the memory switch that turns the screen as the model says. */
void request_orientation(struct compiler *compiler);

/* item.c */

/* Returns a new item with the name and place of `node`. The compiler owns it. */
struct item *new_item(struct compiler *compiler, const struct node *node, enum symbol_kind kind);
/* An item that is stored like `original`, and linked only if used. No source can spell `name`. */
struct item *new_derived_item(struct compiler *compiler, const struct item *original,
                              const char *name);
struct item *find_derived_item(const struct compiler *compiler, const char *name);
struct origin new_origin(struct location location);
/* Takes the option "address". */
void take_address(struct call *options, struct item *item);
/* The way out, for what a model with no storage was asked to store. */
void note_host_can_keep(struct call *call, const char *option);
void declare_macro(struct compiler *compiler, const struct node *node);
void declare_extern(struct compiler *compiler, const struct node *node);
/* Returns the path of the file that `node` names as its value, or NULL after an error. */
const char *declared_file(struct compiler *compiler, const struct node *node);
/* Moves the stored items to the object. */
void finish_items(struct compiler *compiler);

/* image.c */

void declare_image(struct compiler *compiler, const struct node *node);
struct value extern_image(struct compiler *compiler, const struct node *node);
/* Makes `asset`, which the item now owns, its picture. */
void store_asset(struct item *item, struct asset asset);

/* blob.c */

void declare_blob(struct compiler *compiler, const struct node *node);
void declare_comment(struct compiler *compiler, const struct node *node);
/* Gives a picture with STORE_GLYPH its code, as its address. */
void add_glyph(struct call *options, struct item *glyph);
/* An item that is commands for setup mode. An image has at most one of each name. */
struct item *new_setup_item(struct compiler *compiler, struct location location, const char *name);
void add_setup_command(struct compiler *compiler, struct item *item, enum operation operation,
                       struct arguments arguments);

/* builtin.c */

/* Defines the names that mean the same on every model. */
void define_language(struct compiler *compiler);
void define_model_constants(struct compiler *compiler);
