/* The walk over the syntax tree. Each group is named for the file that has it. */
#pragma once

#include "compiler/compiler.h"

struct call;

/* expression.c */

struct value evaluate(struct compiler *compiler, const struct node *node);
/* Returns a VALUE_ERROR for any other kind. `what` is how a message calls the expression. */
struct value evaluate_as(struct compiler *compiler, const struct node *node, enum value_kind kind,
                         const char *what);
/* The same for a number, which in a program need not be known yet. */
struct value evaluate_varying(struct compiler *compiler, const struct node *node, const char *what);
/* Counts one step, and one level of nesting that the caller undoes. False past a limit. */
bool enter_node(struct compiler *compiler, const struct node *node);
/* Returns the place of an element, or NULL after an error. */
struct value *list_element(struct compiler *compiler, const struct node *index_node,
                           struct list list, struct value index);

/* These copy into the arena, within the limits. */
struct value new_bytes(struct compiler *compiler, struct location location, enum value_kind kind,
                       struct bytes bytes);
struct value new_list(struct compiler *compiler, struct location location, int64_t count);
/* A variable has a list of its own, so that changing an element changes nothing else. */
struct value own_copy(struct compiler *compiler, struct location location, struct value value);

/* operator.c. `node` has the operator; `&&` and `||` are not among these. */

/* `right` counts only for a binary operator, and is not 0 in a division. */
int32_t calculate(enum operator_kind kind, int64_t left, int64_t right);
struct value apply_unary(struct compiler *compiler, const struct node *node, struct value operand);
struct value apply_binary(struct compiler *compiler, const struct node *node, struct value left,
                          struct value right);

/* statement.c */

/* How a statement ended. */
enum flow { FLOW_ON, FLOW_BREAK, FLOW_CONTINUE, FLOW_RETURN };

enum flow execute(struct compiler *compiler, const struct node *node);
enum flow execute_list(struct compiler *compiler, const struct node *statements);
enum flow execute_in_scope(struct compiler *compiler, const struct node *statements);
/* The same, where a `def` may be called from above the place that it stands. */
enum flow execute_with_defs(struct compiler *compiler, const struct node *statements);

/* def.c */

void declare_def(struct compiler *compiler, const struct node *node);
struct value call_def(struct compiler *compiler, const struct node *call, struct def *def);
/* Runs the body. `arguments` has one for each parameter, where a VALUE_ERROR means its default. */
struct value run_def(struct compiler *compiler, const struct node *call, struct def *def,
                     const struct value *arguments, bool is_in_place);

/* Calls a def of stdlib/builtin on behalf of a statement. */
#define CALL_BUILTIN(call, name, ...) \
    call_builtin(call, name, (const struct value[PARAMETER_COUNT_LIMIT]){__VA_ARGS__})
struct value call_builtin(struct call *call, const char *name, const struct value *arguments);
/* The same in a program, but with the body in the place of the call. */
struct value expand_builtin(struct call *call, const char *name, struct value argument);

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
/* Replaces what a string in an object cannot hold, and returns the text. */
char *make_printable(char *text);
void take_macro_options(struct call *options, struct section *section);
void declare_macro(struct compiler *compiler, const struct node *node);
void declare_extern(struct compiler *compiler, const struct node *node);
/* Returns the path of the file that `node` names as its value, or NULL after an error. */
const char *declared_file(struct compiler *compiler, const struct node *node);
/* Moves the stored items to the object. */
void finish_items(struct compiler *compiler);

/* image.c */

void declare_image(struct compiler *compiler, const struct node *node);
struct value extern_image(struct compiler *compiler, const struct node *node);
/* True for a list of one or more images. */
bool is_frames(struct value value);
/* `node` names the member. Frames have the size of the largest, and the time of them all. */
struct value image_member(struct compiler *compiler, const struct node *node,
                          const struct item *image);
struct value frames_member(struct compiler *compiler, const struct node *node, struct list frames);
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

/* format.c */

enum { DIGITS_NUMBER, DIGITS_WIDTH, DIGITS_ZEROS, DIGITS_BASE, DIGITS_DECIMALS, DIGITS_FIELDS };

/* Joins the rest of the arguments: into a string, or in a program perhaps into a VALUE_TEXT. */
struct value take_parts(struct call *call);
struct value join_texts(struct compiler *compiler, struct location location, struct value left,
                        struct value right);
/* Returns a VALUE_RUNTIME as text that has only strings and VALUE_DIGITS in it. */
struct value spell_out(struct call *call, struct value value);
struct value run_format(struct call *call);

/* builtin.c */

/* Defines the names that mean the same on every model. */
void define_language(struct compiler *compiler);
void define_model_constants(struct compiler *compiler);
