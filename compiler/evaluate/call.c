/* Calls: matches the arguments, and runs a built-in statement. */
#include "compiler/evaluate/program.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

void define_words(struct evaluator *evaluator, const struct choice *choices)
{
    for (; choices && choices->name; choices++) {
        if (!isdigit((unsigned char)choices->name[0]))
            map_put(&evaluator->vocabulary.words, bytes_of_string(choices->name), evaluator);
    }
}

void define_statements(struct evaluator *evaluator, const struct statement *statements)
{
    for (; statements->name; statements++) {
        struct vocabulary *vocabulary = &evaluator->vocabulary;
        map_put(statements->is_internal ? &vocabulary->internal_statements
                                        : &vocabulary->statements,
                bytes_of_string(statements->name), (void *)statements);
        for (const struct slot *slot = statements->slots; slot->name; slot++)
            define_words(evaluator, slot->words);
    }
}

void *evaluator_allocate(struct evaluator *evaluator, size_t size)
{
    return arena_allocate(evaluator->arena, size);
}

struct call new_call(struct evaluator *evaluator, const char *name, struct location location,
                     const struct slot *slots)
{
    _Static_assert((int)SLOT_LIMIT >= (int)PARAMETER_COUNT_LIMIT, "a def's parameters are slots");
    return (struct call){emitter_for(evaluator->code, name, location), evaluator,
                         evaluator->typesetter, slots};
}

static void note_usage(const struct call *call)
{
    static const char *const forms[][2] = {
        [REQUIRED] = {"", ""},
        [OPTIONAL] = {"[", "]"},
        [BY_NAME] = {"[", ":]"},
        [THE_REST] = {"", "..."},
    };
    struct buffer usage = {0};
    for (const struct slot *slot = call->slots; slot->name; slot++)
        buffer_printf(&usage, "%s%s%s%s", slot == call->slots ? "" : ", ", forms[slot->kind][0],
                      slot->name, forms[slot->kind][1]);
    add_note(call, NULL, "the form is %s(%s)", call->out.name, buffer_string(&usage));
    buffer_free(&usage);
}

static bool is_filled(const struct call *call, const struct slot *slot)
{
    return call->arguments[slot - call->slots].location.source != NULL;
}

/* Returns NULL after an error. */
static const struct slot *slot_by_name(struct call *call, const struct node *argument)
{
    for (const struct slot *slot = call->slots; slot->name; slot++) {
        if (slot->kind == THE_REST || strcmp(slot->name, argument->name) != 0)
            continue;
        if (!is_filled(call, slot))
            return slot;
        report_error(call->evaluator->reporter, argument->location, "'%s' is given twice",
                     argument->name);
        return NULL;
    }

    struct suggestion suggestion = {.typed = argument->name};
    for (const struct slot *slot = call->slots; slot->name; slot++) {
        if (slot->kind != THE_REST)
            suggest(&suggestion, slot->name);
    }
    report_error(call->evaluator->reporter, argument->location, "'%s' takes no '%s'",
                 call->out.name, argument->name);
    if (suggestion.best)
        report_note(call->evaluator->reporter, argument->location, "did you mean '%s'?",
                    suggestion.best);
    else
        note_usage(call);
    return NULL;
}

/* Returns the first slot still open to an argument without a name, or NULL after an error. */
static const struct slot *slot_by_position(struct call *call, const struct node *argument)
{
    for (const struct slot *slot = call->slots; slot->name; slot++) {
        if (slot->kind != BY_NAME && !is_filled(call, slot))
            return slot;
    }
    report_error(call->evaluator->reporter, argument->location, "'%s' takes no more arguments %s",
                 call->out.name, call->slots[0].kind == BY_NAME ? "without a name" : "here");
    note_usage(call);
    return NULL;
}

/* In mix(xor), `xor` is the word even if the source has declared that name, unless as another word.
 * An undeclared name is taken as a word too, so that the error can list the right ones. */
static struct value evaluate_argument(struct call *call, const struct slot *slot,
                                      const struct node *node)
{
    if (node->kind != NODE_NAME || !slot->words)
        return evaluate(call->evaluator, node);
    const struct binding *binding = scope_find(&call->evaluator->scope, node->name);
    const bool is_word = choice_named(slot->words, node->name)
                             ? !binding || binding->value.kind != VALUE_WORD
                             : !binding && slot->words[1].name;
    return is_word ? (struct value){VALUE_WORD, .bytes = bytes_of_string(node->name)}
                   : evaluate(call->evaluator, node);
}

static struct argument argument_from(const struct node *node, struct value value)
{
    const char *name = node->kind == NODE_NAME ? node->name : NULL;
    return (struct argument){value, node->location, name,
                             node->kind == NODE_NUMBER || (name && strcmp(name, "false") == 0)};
}

void bind_arguments(struct call *call, const struct node *arguments)
{
    for (const struct node *node = arguments; node; node = node->next) {
        const struct slot *slot = (node->name ? slot_by_name : slot_by_position)(call, node);
        if (!slot) {
            call->out.failed = true;
            return;
        }
        const struct argument argument =
            argument_from(node->left, evaluate_argument(call, slot, node->left));
        call->out.failed |= argument.value.kind == VALUE_ERROR;
        if (slot->kind == THE_REST)
            APPEND(&call->rest, argument);
        else
            call->arguments[slot - call->slots] = argument;
    }

    for (const struct slot *slot = call->slots; slot->name; slot++) {
        if (slot->kind == REQUIRED && !is_filled(call, slot)) {
            refuse(call, NULL, "'%s' needs '%s'", call->out.name, slot->name);
            note_usage(call);
            return;
        }
    }
}

struct call bind_options(struct evaluator *evaluator, const struct node *node, const char *keyword,
                         const struct slot *slots)
{
    struct call call = new_call(evaluator, keyword, node->location, slots);
    bind_arguments(&call, node->list);
    return call;
}

struct choice_context {
    const struct call *call;
    struct value (*run)(struct call *call);
    struct value *argument;
};

/* Returns the first argument that is a choice, or NULL. The "parts" of a text do not count,
 * because the typesetter branches on those itself, one part at a time. */
static struct value *find_choice(struct call *call)
{
    for (const struct slot *slot = call->slots; slot->name; slot++) {
        if (call->arguments[slot - call->slots].value.kind == VALUE_CHOICE)
            return &call->arguments[slot - call->slots].value;
        if (slot->kind != THE_REST || strcmp(slot->name, "parts") == 0)
            continue;
        for (size_t i = 0; i < call->rest.count; i++) {
            if (call->rest.items[i].value.kind == VALUE_CHOICE)
                return &call->rest.items[i].value;
        }
    }
    return NULL;
}

static struct value run_chosen(struct evaluator *evaluator, struct value chosen, void *context)
{
    const struct choice_context *choice_context = context;
    *choice_context->argument = chosen;
    struct call call = *choice_context->call;
    const int errors = error_count(evaluator->reporter);
    const bool is_last = !find_choice(&call);
    const struct value result = run_for_each_choice(&call, choice_context->run);
    if (is_last && error_count(evaluator->reporter) > errors)
        report_note(evaluator->reporter, call.out.location,
                    "an argument is chosen at run time, so every choice must suit '%s'",
                    call.out.name);
    return result;
}

struct value run_for_each_choice(struct call *call, struct value (*run)(struct call *call))
{
    call->out.builder->location = call->out.location;
    struct value *argument = find_choice(call);
    if (!argument) {
        const struct value result = run(call);
        return call->out.failed ? ERROR_VALUE : result;
    }
    const struct value choice = *argument;
    const struct value result = branch_on_choice(call->evaluator, choice, run_chosen,
                                                 &(struct choice_context){call, run, argument});
    *argument = choice;
    return result;
}

static struct value call_statement(struct evaluator *evaluator, const struct node *node,
                                   const struct statement *statement)
{
    if (statement->evaluate)
        return statement->evaluate(evaluator, node);
    struct call call = new_call(evaluator, node->name, node->location, statement->slots);
    call.command = statement->command;
    bind_arguments(&call, node->list);
    const struct value result =
        call.out.failed ? ERROR_VALUE : run_for_each_choice(&call, statement->run);
    free(call.rest.items);
    return result;
}

/* Reports a call of a command that only other models have. False if no model has it. */
static bool explain_missing_command(struct evaluator *evaluator, const struct node *call)
{
    const struct model *model;
    for (size_t i = 0; (model = model_at(i)); i++) {
        const struct command *command = model_command_named(model, call->name);
        if (!command)
            continue;
        if (command->no_statement) {
            report_error(evaluator->reporter, call->location,
                         "'%s' can ruin a module, so no statement sends it", call->name);
            return true;
        }
        report_error(evaluator->reporter, call->location, "%s has no '%s'%s",
                     evaluator->model->name, call->name,
                     evaluator->model->dma ? " in Graphic DMA mode" : "");
        report_note(evaluator->reporter, call->location,
                    "other models or firmware have it; 'if (has(\"%s\"))' tells which", call->name);
        return true;
    }
    return false;
}

static struct value refuse_unknown(struct evaluator *evaluator, const struct node *node)
{
    const struct binding *binding = scope_find(&evaluator->scope, node->name);
    if (binding) {
        const enum value_kind kind = binding->value.kind;
        report_error(evaluator->reporter, node->location, "'%s' is %s, which cannot be called",
                     node->name, value_kind_name(kind));
        if (kind == VALUE_MACRO || kind == VALUE_PROGRAM)
            report_note(evaluator->reporter, node->location, "write run(%s), or make it a 'def'",
                        node->name);
        return ERROR_VALUE;
    }
    if (explain_missing_command(evaluator, node))
        return ERROR_VALUE;

    struct suggestion suggestion = {.typed = node->name};
    scope_suggest(&evaluator->scope, true, &suggestion);
    for (size_t i = 0; i < evaluator->vocabulary.statements.capacity; i++) {
        const struct statement *statement = evaluator->vocabulary.statements.entries[i].value;
        if (statement)
            suggest(&suggestion, statement->name);
    }
    report_error(evaluator->reporter, node->location, "there is no statement or def called '%s'",
                 node->name);
    if (strcmp(node->name, "_") == 0 || strstr(node->name, "gettext"))
        suggestion.best = "tr";
    if (suggestion.best)
        report_note(evaluator->reporter, node->location, "did you mean '%s'?", suggestion.best);
    return ERROR_VALUE;
}

const struct statement *find_statement(const struct evaluator *evaluator, const char *name)
{
    const struct vocabulary *vocabulary = &evaluator->vocabulary;
    const struct statement *statement = map_get(&vocabulary->statements, bytes_of_string(name));
    if (statement || scope_realm(&evaluator->scope) != REALM_BUILTIN)
        return statement;
    return map_get(&vocabulary->internal_statements, bytes_of_string(name));
}

struct value evaluate_call(struct evaluator *evaluator, const struct node *node)
{
    const struct binding *binding = scope_find(&evaluator->scope, node->name);
    if (binding && binding->value.kind == VALUE_DEF)
        return call_def(evaluator, node, binding->value.def);

    if (!find_statement(evaluator, node->name) && !require_model(evaluator, node->location))
        return ERROR_VALUE;
    const struct statement *statement = find_statement(evaluator, node->name);
    return statement ? call_statement(evaluator, node, statement) : refuse_unknown(evaluator, node);
}

void run_statement(struct call *call, const char *name, const struct argument *arguments,
                   size_t count)
{
    const struct statement *statement = find_statement(call->evaluator, name);
    struct call inner = {call->out, call->evaluator, call->typesetter, statement->slots};
    memcpy(inner.arguments, arguments, count * sizeof *arguments);
    if (!call->out.failed)
        call->out.failed = run_for_each_choice(&inner, statement->run).kind == VALUE_ERROR;
}
